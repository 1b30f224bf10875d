PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DOCDIR ?= $(PREFIX)/share/doc/glurbs
CFLAGS ?= -O2 -Wall -Wextra

VERSION := $(shell sed -n '/^.workspace.package/,/^$$/s/^version = "\(.*\)"/\1/p' Cargo.toml)
TARGET_DIR := $(abspath $(or $(CARGO_TARGET_DIR),target))
OUT := $(TARGET_DIR)/release
SOURCES := $(shell find src crates -type f) Cargo.toml Cargo.lock build.rs
SHARED := libglurbs libglurbs_glut
C_EXAMPLES := $(patsubst examples/c/%.c,$(OUT)/%,$(wildcard examples/c/*.c))
C_SOURCES := $(shell find benches examples tests -name '*.[ch]' -o -name '*.cpp')

DEMO_PACKAGES := gcc libc6-dev libgl-dev libegl-dev libegl-mesa0 libgl1-mesa-dri libglut-dev \
	libxcursor1 libxi6 libx11-xcb1 libxkbcommon-x11-0
# The system's GLU is the peer of the benchmarks and the tests.
BENCH_PACKAGES := $(DEMO_PACKAGES) libglu1-mesa-dev
TEST_PACKAGES := $(BENCH_PACKAGES) g++ binutils libgles-dev libglx-mesa0 libx11-dev libwayland-egl1 \
	clang clang-format cmake pkgconf valgrind weston xdotool xvfb

.PHONY: all demo examples test format bench header install uninstall dist distcheck

all: $(OUT)/libglurbs.so.0 $(OUT)/glu/libGLU.so.1

$(OUT)/libglurbs.so.0: $(SOURCES)
	cargo build --release --locked
	for library in $(SHARED); do ln -sf $$library.so $(OUT)/$$library.so.0; done
	touch $(OUT)/libglurbs.so

# A libGLU with no code, which only depends on glurbs. The linker does not look through a
# dependency, so the name for -lGLU is glurbs itself. What is linked so finds glurbs there too.
$(OUT)/glu/libGLU.so.1: $(OUT)/libglurbs.so.0
	mkdir -p $(@D)
	rm -f $(@D)/*
	$(CC) -shared -nostdlib -x c /dev/null -x none -o $@ \
		-Wl,-soname,libGLU.so.1,-rpath,'$$ORIGIN/..',--no-as-needed $(OUT)/libglurbs.so
	ln -s ../libglurbs.so.0 $(@D)/libGLU.so
	ln -s ../libglurbs.so.0 $(@D)/libglurbs.so.0

$(C_EXAMPLES): $(OUT)/%: examples/c/%.c $(wildcard examples/c/support/*) $(OUT)/libglurbs.so.0
	$(CC) $(CFLAGS) -Iinclude -Iinclude/glurbs $< $(wildcard examples/c/support/*.c) -o $@ \
		-L$(OUT) -Wl,--disable-new-dtags,-rpath,'$$ORIGIN' -lglurbs_glut -lglurbs -lEGL -lm

examples: $(C_EXAMPLES)

demo:
	@scripts/need-packages $(DEMO_PACKAGES)
	@$(MAKE) --no-print-directory $(OUT)/demo
	$(OUT)/demo

test:
	@scripts/need-packages $(TEST_PACKAGES)
	cargo fmt --all --check
	cargo fmt --manifest-path fuzz/Cargo.toml --check
	clang-format --dry-run --Werror $(C_SOURCES)
	@# clang-format cannot see statements that are chained by commas.
	clang -fsyntax-only -Werror=comma -Iinclude -Iexamples/c/support -Itests/c/support \
		$(filter %.c,$(C_SOURCES))
	cargo clippy --workspace --all-targets -- -D warnings
	cargo clippy --package glurbs --no-default-features -- -D warnings
	cargo clippy --manifest-path fuzz/Cargo.toml --target-dir $(TARGET_DIR) \
		--locked --no-default-features -- -D warnings
	@$(MAKE) --no-print-directory all examples
	cargo build --release --locked --workspace
	env -u DISPLAY -u WAYLAND_DISPLAY cargo test --workspace

format:
	cargo fmt --all
	cargo fmt --manifest-path fuzz/Cargo.toml
	clang-format -i $(C_SOURCES)

# The benchmarks' own code is built apart. The library that they measure is built as it ships.
bench:
	@scripts/need-packages $(BENCH_PACKAGES)
	cargo bench --target-dir $(TARGET_DIR)/bench

header:
	GLURBS_WRITE_HEADER=1 cargo test --test header the_header_is_current

TEMPLATES := pkgconfig/glurbs.pc pkgconfig/glurbs-glut.pc cmake/glurbs/glurbsConfig.cmake cmake/glurbs/glurbsConfigVersion.cmake

install: all
	install -Dm644 include/glurbs.h "$(DESTDIR)$(INCLUDEDIR)/glurbs.h"
	install -Dm644 include/glurbs/GL/glu.h "$(DESTDIR)$(INCLUDEDIR)/glurbs/GL/glu.h"
	install -Dm644 crates/glut/LICENSE-FONTS "$(DESTDIR)$(DOCDIR)/LICENSE-FONTS"
	install -Dm644 $(OUT)/libglurbs.a "$(DESTDIR)$(LIBDIR)/libglurbs.a"
	set -e; for library in $(SHARED); do \
		install -m755 $(OUT)/$$library.so "$(DESTDIR)$(LIBDIR)/$$library.so.$(VERSION)"; \
		ln -sf $$library.so.$(VERSION) "$(DESTDIR)$(LIBDIR)/$$library.so.0"; \
		ln -sf $$library.so.0 "$(DESTDIR)$(LIBDIR)/$$library.so"; \
	done
	install -d "$(DESTDIR)$(LIBDIR)/glurbs" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(LIBDIR)/cmake/glurbs"
	@# An older installation may have left this link.
	rm -f "$(DESTDIR)$(LIBDIR)/glurbs/libGLU-system.so.1"
	cp -P --remove-destination $(OUT)/glu/* "$(DESTDIR)$(LIBDIR)/glurbs"
	install -d "$(DESTDIR)$(BINDIR)"
	@# The launcher finds the library from its own place: in ../lib, or else in the folder above.
	if [ "$(DESTDIR)$(BINDIR)/../lib" -ef "$(DESTDIR)$(LIBDIR)" ]; then \
		install -m755 $(OUT)/glurbs-run "$(DESTDIR)$(BINDIR)"; \
	else \
		install -m755 $(OUT)/glurbs-run "$(DESTDIR)$(LIBDIR)/glurbs" && \
		ln -sfr "$(DESTDIR)$(LIBDIR)/glurbs/glurbs-run" "$(DESTDIR)$(BINDIR)"; \
	fi
	set -e; for file in $(TEMPLATES); do \
		sed 's|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|; s|@VERSION@|$(VERSION)|' \
			packaging/$$(basename $$file).in >"$(DESTDIR)$(LIBDIR)/$$file"; \
	done
	$(if $(DESTDIR),,[ "$$(id -u)" != 0 ] || ldconfig)

uninstall:
	rm -f "$(DESTDIR)$(INCLUDEDIR)/glurbs.h" "$(DESTDIR)$(BINDIR)/glurbs-run"
	rm -f "$(DESTDIR)$(INCLUDEDIR)/glurbs/GL/glu.h" "$(DESTDIR)$(DOCDIR)/LICENSE-FONTS"
	set -e; for folder in "$(INCLUDEDIR)/glurbs/GL" "$(INCLUDEDIR)/glurbs" "$(DOCDIR)"; do \
		[ ! -d "$(DESTDIR)$$folder" ] || rmdir --ignore-fail-on-non-empty "$(DESTDIR)$$folder"; \
	done
	[ ! -d "$(DESTDIR)$(LIBDIR)" ] || { cd "$(DESTDIR)$(LIBDIR)" && \
		rm -f libglurbs.a $(TEMPLATES) $(foreach library,$(SHARED),$(library).so $(library).so.0 $(library).so.$(VERSION)) \
			glurbs/libGLU.so glurbs/libGLU.so.1 glurbs/libGLU-system.so.1 glurbs/libglurbs.so.0 glurbs/glurbs-run && \
		for folder in glurbs cmake/glurbs; do [ ! -d $$folder ] || rmdir $$folder; done; }
	$(if $(DESTDIR),,[ "$$(id -u)" != 0 ] || ldconfig)

TARBALL := glurbs-$(VERSION).tar.gz

dist:
	git archive --prefix=glurbs-$(VERSION)/ --output=$(TARBALL) HEAD
	@echo "wrote $(TARBALL)"

distcheck: dist
	scripts/distcheck $(TARBALL)
