//! Finding functions by name.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::NonNull;

pub type Address = NonNull<c_void>;

/// A handle of the dynamic loader. It is never closed.
#[derive(Clone, Copy, Debug)]
struct Library(*mut c_void);

impl Library {
    /// All that comes after this library in the loader's order of search.
    const NEXT: Self = Self(libc::RTLD_NEXT);

    /// One that is in the process already.
    fn loaded(name: &CStr) -> Option<Self> {
        // SAFETY: `name` is a C string, and nothing is loaded.
        let handle = unsafe { libc::dlopen(name.as_ptr(), libc::RTLD_LAZY | libc::RTLD_NOLOAD) };
        (!handle.is_null()).then_some(Self(handle))
    }

    /// The one that `address` lies in.
    fn holding(address: *const c_void) -> Option<Self> {
        // SAFETY: all zeros is a valid `Dl_info`. On success its name is a C string that lasts as
        // long as the library.
        unsafe {
            let mut info: libc::Dl_info = std::mem::zeroed();
            let is_found = libc::dladdr(address, &raw mut info) != 0;
            Self::loaded(is_found.then(|| CStr::from_ptr(info.dli_fname))?)
        }
    }

    fn find(self, name: &CStr) -> Option<Address> {
        // SAFETY: the handle is RTLD_NEXT or an open library, and `name` is a C string.
        NonNull::new(unsafe { libc::dlsym(self.0, name.as_ptr()) })
    }
}

/// One of this library's own exports.
pub fn own(name: &CStr) -> Option<Address> {
    // The search would go on into the C library.
    let is_ours = name.to_bytes().starts_with(b"gl");
    let library = Library::holding(own as *const c_void).filter(|_| is_ours)?;
    library.find(name)
}

/// The driver's function, from a window system that is loaded.
///
/// Under `glurbs-run`, a stand-in has the window system's soname and leads to libglurbs. The real
/// library is then the one that holds a function which libglurbs lacks.
fn of_driver(name: &CStr) -> Option<Address> {
    type GetProcAddress = unsafe extern "C" fn(*const c_char) -> *mut c_void;
    let systems = [
        [c"libEGL.so.1", c"eglInitialize", c"eglGetProcAddress"],
        [c"libGL.so.1", c"glXQueryVersion", c"glXGetProcAddressARB"],
    ];
    systems.into_iter().find_map(|[soname, witness, loader]| {
        let real = Library::holding(Library::loaded(soname)?.find(witness)?.as_ptr())?;
        // SAFETY: both loaders have this signature, and `name` is a C string.
        NonNull::new(unsafe {
            std::mem::transmute::<Address, GetProcAddress>(real.find(loader)?)(name.as_ptr())
        })
    })
}

/// The function that this library's export of that name hides. As a rule it is libglurbs's. Where
/// that is preloaded, it comes first and calls the export, and then it is the driver's.
pub fn hidden(name: &CStr) -> Option<Address> {
    Library::NEXT.find(name).or_else(|| of_driver(name))
}
