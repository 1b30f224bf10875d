//! The objects of the system's GLU, which can arrive here under a preload.
//!
//! A program that opens that library itself gets all its functions from it. But some of those call
//! others by name: its `gluDisk` calls `gluPartialDisk`, and its `gluEndPolygon` calls
//! `gluTessEndPolygon`. The loader gives them glurbs's, which must hand such a call back.

use super::handles::may_be_allocated;
use crate::host::symbol::{Address, Symbol};

/// Returns from an export with what the system's function of that name does, if the object can be
/// one of its own.
macro_rules! hand_back {
    ($name:ident($object:ident $(, $argument:ident: $type:ty)*)) => {
        use $crate::host::symbol::{Address, symbol};
        use std::ffi::c_void;
        let symbol = symbol!(stringify!($name));
        if let Some(address) = $crate::capi::glu::foreign::maker_of($object.addr(), symbol) {
            type Function = unsafe extern "C-unwind" fn(*mut c_void $(, $type)*);
            // SAFETY: this is the signature that GLU gives the function, and without glurbs the
            // call would have gone there too.
            return unsafe {
                std::mem::transmute::<Address, Function>(address)($object.cast() $(, $argument)*)
            };
        }
    };
}
pub(super) use hand_back;

/// The `function` of the system's GLU, if that is loaded and can have made the object at `address`.
#[inline(always)]
pub fn maker_of(address: usize, function: Symbol) -> Option<Address> {
    may_be_allocated(address)
        .then(|| find(address, function))
        .flatten()
}

#[cold]
#[inline(never)]
fn find(address: usize, function: Symbol) -> Option<Address> {
    // SAFETY: neither call touches the memory, and `mincore` writes one byte for the one page.
    let is_mapped = unsafe {
        let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let start = std::ptr::without_provenance_mut(address - address % page);
        libc::mincore(start, 1, &mut 0) == 0
    };
    is_mapped
        .then(|| function.get_from_loaded(c"libGLU.so.1"))
        .flatten()
}
