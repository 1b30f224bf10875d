//! The exported C symbols: pointers to slices, tokens to types, and one call inward.
#![allow(non_snake_case, clippy::too_many_arguments)]

#[macro_use]
mod table;

mod gl;
mod glu;
mod memory;
mod route;
mod window_system;

/// Runs when the library is loaded, so that a user can tell whether a preload took.
// SAFETY: the section holds pointers to functions that the loader calls, and this is one.
#[unsafe(link_section = ".init_array")]
#[used]
static ANNOUNCE: extern "C" fn() = {
    extern "C" fn announce() {
        crate::host::log!(
            "version {} is active, at SIMD level {}",
            env!("CARGO_PKG_VERSION"),
            glurbs_core::geometry::InstructionSet::default().name()
        );
    }
    announce
};
