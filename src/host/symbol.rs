//! Finding the driver's functions, each when it is first called.

use std::ffi::{CStr, c_char, c_void};
use std::ptr::NonNull;
use std::sync::atomic::{AtomicPtr, Ordering};

/// Where a function is.
pub type Address = NonNull<c_void>;

const EGL_LIBRARIES: &[&CStr] = &[c"libEGL.so.1"];
const GLX_LIBRARIES: &[&CStr] = &[c"libGLX.so.0", c"libGL.so.1"];
const OSMESA_LIBRARIES: &[&CStr] = &[c"libOSMesa.so.8"];
const GL_LIBRARIES: &[&CStr] = &[c"libGL.so.1", c"libOpenGL.so.0", c"libGLESv2.so.2"];

/// A function of the driver or the window system.
#[derive(Debug)]
pub struct Symbol {
    address: AtomicPtr<c_void>,
    name: &'static CStr,
}

impl Symbol {
    /// `name` ends with a NUL.
    pub const fn new(name: &'static str) -> Self {
        let Ok(name) = CStr::from_bytes_with_nul(name.as_bytes()) else {
            panic!("a symbol's name must end with a NUL")
        };
        Self {
            address: AtomicPtr::new(std::ptr::null_mut()),
            name,
        }
    }

    /// The function, if it has been looked up before.
    #[inline(always)]
    pub fn known(&self) -> Option<Address> {
        NonNull::new(self.address.load(Ordering::Relaxed))
    }

    /// The function, loading its library if need be.
    #[inline(always)]
    pub fn get(&self) -> Option<Address> {
        self.known().or_else(|| self.resolve(true))
    }

    /// The function, if its library is in the process already.
    pub fn get_if_loaded(&self) -> Option<Address> {
        self.known().or_else(|| self.resolve(false))
    }

    #[cold]
    fn resolve(&self, may_load: bool) -> Option<Address> {
        find(self.name, may_load)
            .inspect(|address| self.address.store(address.as_ptr(), Ordering::Relaxed))
    }
}

/// Looks `name` up, never among this library's own exports.
pub fn find(name: &CStr, may_load: bool) -> Option<Address> {
    let starts_with = |prefix: &str| name.to_bytes().starts_with(prefix.as_bytes());
    let (libraries, is_gl) = match () {
        () if starts_with("egl") => (EGL_LIBRARIES, false),
        () if starts_with("glX") => (GLX_LIBRARIES, false),
        () if starts_with("OSMesa") => (OSMESA_LIBRARIES, false),
        () => (GL_LIBRARIES, true),
    };
    let in_libraries = |flags| {
        libraries
            .iter()
            .find_map(|library| in_library(library, flags, name))
    };
    // RTLD_NEXT finds nothing when the driver comes before this library, or was opened privately.
    let found = lookup(libc::RTLD_NEXT, name)
        .or_else(|| {
            if is_gl {
                through_loader(name)
            } else {
                in_libraries(libc::RTLD_NOLOAD)
            }
        })
        .or_else(|| if may_load { in_libraries(0) } else { None });
    // SAFETY: takes no arguments. It drops the messages of the lookups that failed.
    unsafe { libc::dlerror() };
    found
}

fn lookup(handle: *mut c_void, name: &CStr) -> Option<Address> {
    // SAFETY: `handle` is RTLD_NEXT or an open library, and `name` ends with a NUL.
    NonNull::new(unsafe { libc::dlsym(handle, name.as_ptr()) })
}

/// The library stays open, since its function is kept.
fn in_library(library: &CStr, flags: i32, name: &CStr) -> Option<Address> {
    // SAFETY: `library` ends with a NUL, and names a system GL library, which is safe to load.
    let handle = NonNull::new(unsafe {
        libc::dlopen(library.as_ptr(), libc::RTLD_LAZY | libc::RTLD_LOCAL | flags)
    })?;
    lookup(handle.as_ptr(), name)
}

fn through_loader(name: &CStr) -> Option<Address> {
    static LOADERS: [Symbol; 3] = [
        Symbol::new("eglGetProcAddress\0"),
        Symbol::new("glXGetProcAddressARB\0"),
        Symbol::new("OSMesaGetProcAddress\0"),
    ];
    let loader = LOADERS
        .iter()
        .find_map(Symbol::known)
        .or_else(|| LOADERS.iter().find_map(Symbol::get_if_loaded))?;
    // SAFETY: each loader takes a C string and returns a function or null.
    NonNull::new(unsafe {
        std::mem::transmute::<Address, unsafe extern "C" fn(*const c_char) -> *mut c_void>(loader)(
            name.as_ptr(),
        )
    })
}

/// Calls the driver's function `$name`. Without a driver the result is zero, as it is without a
/// context. The caller vouches for the signature and the arguments, in an `unsafe` block.
///
/// The call may unwind: the driver runs the program's debug and error callbacks, which may throw.
macro_rules! call_driver {
    ($name:expr, ($($argument:ident: $type:ty),*) $(-> $result:ty)?) => {{
        use $crate::host::symbol::{Address, Symbol};
        static SYMBOL: Symbol = Symbol::new(concat!($name, "\0"));
        type Function = unsafe extern "C-unwind" fn($($type),*) $(-> $result)?;
        match SYMBOL.get() {
            Some(address) => std::mem::transmute::<Address, Function>(address)($($argument),*),
            None => Default::default(),
        }
    }};
}
pub(crate) use call_driver;
