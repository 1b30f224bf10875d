//! Which context is current on this thread.

use crate::host::symbol::{Address, Symbol, symbol};
use std::ffi::c_void;
use std::sync::atomic::{AtomicUsize, Ordering};

/// A context as EGL, GLX or OSMesa names it. A destroyed context's name can come back.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ContextHandle(usize);

static QUERIES: [Symbol; 3] = [
    symbol!("eglGetCurrentContext"),
    symbol!("glXGetCurrentContext"),
    symbol!("OSMesaGetCurrentContext"),
];

/// The query that answered last. Each costs a system call, and an absent one a failed lookup.
static LIKELIEST: AtomicUsize = AtomicUsize::new(0);

/// # Safety
/// `query` is a function that takes nothing, and returns a pointer.
#[inline]
unsafe fn ask(query: Address) -> *mut c_void {
    // SAFETY: the caller vouches for the signature.
    unsafe { std::mem::transmute::<Address, unsafe extern "C" fn() -> *mut c_void>(query)() }
}

impl ContextHandle {
    pub fn new(context: *mut c_void) -> Self {
        Self(context.addr())
    }

    /// Asks the window systems that are loaded. None is loaded for the asking.
    pub fn current() -> Option<Self> {
        let first = LIKELIEST.load(Ordering::Relaxed);
        (first..first + QUERIES.len())
            .map(|index| index % QUERIES.len())
            .find_map(|index| {
                let query = QUERIES[index].get_if_loaded()?;
                // SAFETY: each of the queries is such a function.
                let context = unsafe { ask(query) };
                (!context.is_null()).then(|| {
                    if index != first {
                        LIKELIEST.store(index, Ordering::Relaxed);
                    }
                    Self::new(context)
                })
            })
    }

    /// The display of the current context, if that is an EGL context.
    pub fn current_egl_display() -> Option<usize> {
        static QUERY: Symbol = symbol!("eglGetCurrentDisplay");
        let query = QUERIES[0].known().and_then(|_| QUERY.get_if_loaded())?;
        // SAFETY: it is such a function.
        let display = unsafe { ask(query) };
        (!display.is_null()).then(|| display.addr())
    }
}
