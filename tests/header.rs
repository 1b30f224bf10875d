//! `include/glurbs.h` is what the source says, and compiles wherever it may be included.

mod support;

use std::process::Command;
use support::{root, run};

const SOURCES: [&str; 9] = [
    "tokens.rs",
    "capi/gl/maps.rs",
    "capi/gl/evaluators.rs",
    "capi/glu/nurbs/exports.rs",
    "capi/glu/polygons/exports.rs",
    "capi/glu/quadrics/exports.rs",
    "capi/glu/images/exports.rs",
    "capi/glu/helpers.rs",
    "capi/glu/objects.rs",
];

/// cbindgen's output, in OpenGL's types and with each token yielding to the system's headers.
fn generated() -> String {
    let config = cbindgen::Config::from_file(root().join("cbindgen.toml")).unwrap();
    let builder = SOURCES
        .iter()
        .fold(cbindgen::Builder::new(), |builder, file| {
            builder.with_src(root().join("src").join(file))
        });
    let mut bytes = Vec::new();
    builder
        .with_config(config)
        .generate()
        .unwrap()
        .write(&mut bytes);
    let text = String::from_utf8(bytes).unwrap();
    let (preamble, rest) = text.split_at(text.find("#define GL_MAP1_COLOR_4").unwrap());
    let (tokens, functions) = rest.split_at(rest.find("#ifdef __cplusplus").unwrap());
    let guarded = |line: &str| {
        format!(
            "#ifndef {}\n{line}\n#endif\n",
            line.split(' ').nth(1).unwrap()
        )
    };
    let tokens: String = tokens
        .lines()
        .filter(|line| line.starts_with("#define"))
        .map(guarded)
        .collect();
    let declaration = |line: &str| {
        let types = [
            ("uint32_t", "GLenum"),
            ("int32_t", "GLint"),
            ("uint8_t", "GLubyte"),
            ("float ", "GLfloat "),
            ("double ", "GLdouble "),
        ];
        let line = types
            .iter()
            .fold(line.to_owned(), |line, (from, to)| line.replace(from, to));
        line.split(" //")
            .next()
            .unwrap()
            .replace("# Safety", "Requires:")
            + "\n"
    };
    format!(
        "{preamble}{tokens}\n{}",
        functions.lines().map(declaration).collect::<String>()
    )
}

#[test]
fn the_header_is_current() {
    let path = root().join("include/glurbs.h");
    let text = generated();
    if std::env::var_os("GLURBS_WRITE_HEADER").is_some() {
        std::fs::write(&path, &text).unwrap();
    }
    assert!(
        std::fs::read_to_string(path).unwrap() == text,
        "run `make header`"
    );
}

#[test]
fn the_header_compiles_cleanly_alone_and_beside_the_system_headers() {
    let orders: [&[&str]; 5] = [
        &["glurbs.h"],
        &["glurbs.h", "GL/gl.h", "GL/glu.h"],
        &["GL/gl.h", "GL/glu.h", "glurbs.h"],
        &["GL/gl.h", "glurbs.h", "GL/glu.h"],
        &["GLES3/gl3.h", "glurbs.h"],
    ];
    for (compiler, language, standard) in [("cc", "c", "-std=c89"), ("c++", "c++", "-std=c++17")] {
        for (index, order) in orders.iter().enumerate() {
            let source = support::scratch(&format!("header-{index}.{language}"));
            let includes: String = order
                .iter()
                .map(|header| format!("#include <{header}>\n"))
                .collect();
            let body = "int main(void) {
                GLUnurbsObj *nurbs = gluNewNurbsRenderer();
                gluNurbsCallback(nurbs, GLU_ERROR, (_GLUfuncptr)0);
                return 0;
            }\n";
            std::fs::write(&source, includes + body).unwrap();
            let flags = [
                "-x",
                language,
                standard,
                "-Wall",
                "-Wextra",
                "-pedantic",
                "-Werror",
                "-fsyntax-only",
                "-I",
            ];
            run(Command::new(compiler)
                .args(flags)
                .arg(root().join("include"))
                .arg(source));
        }
    }
}
