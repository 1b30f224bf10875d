//! Gives the shared library its soname, and binds its calls to its own symbols.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_elf = std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux");
    if is_elf && std::env::var_os("CARGO_FEATURE_CAPI").is_some() {
        // `nodelete`: thread-local destructors and handed-out pointers outlive a dlclose.
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libglurbs.so.0,-Bsymbolic,-z,nodelete");
    }
}
