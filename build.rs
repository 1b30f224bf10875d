//! Gives the shared library its soname, binds its calls to its own symbols, and packs its
//! relocations.

use std::env::{var, var_os};
use std::process::Command;

/// The loader of glibc reads packed relocations from 2.36 on. They are 80 kB less for every
/// preloaded process to read. A cross build cannot tell its target's version.
fn can_pack_relocations() -> Option<bool> {
    let answer = Command::new("getconf")
        .arg("GNU_LIBC_VERSION")
        .output()
        .ok()?;
    let answer = String::from_utf8(answer.stdout).ok()?;
    let mut version = answer.trim().strip_prefix("glibc 2.")?.split('.');
    let minor: u32 = version.next()?.parse().ok()?;
    Some(minor >= 36 && var("HOST") == var("TARGET"))
}

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is_elf = var("CARGO_CFG_TARGET_OS").is_ok_and(|os| os == "linux");
    if is_elf && var_os("CARGO_FEATURE_CAPI").is_some() {
        // `nodelete`: thread-local destructors and handed-out pointers outlive a dlclose.
        println!("cargo::rustc-link-arg-cdylib=-Wl,-soname,libglurbs.so.0,-Bsymbolic,-z,nodelete");
        if can_pack_relocations() == Some(true) {
            println!("cargo::rustc-link-arg-cdylib=-Wl,-z,pack-relative-relocs");
        }
    }
}
