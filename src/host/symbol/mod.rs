//! Finding the driver's functions, each when it is first called.

mod library;
mod pin;

pub use library::Address;

use library::{Library, is_in_glurbs, load_count};
use pin::pin;
use std::ffi::{CStr, c_char, c_void};
use std::ptr::NonNull;
use std::sync::atomic::{AtomicPtr, AtomicU64, Ordering};

const GL_LIBRARIES: &[&CStr] = &[c"libGL.so.1", c"libOpenGL.so.0", c"libGLESv2.so.2"];

/// The [`Symbol`] of that name, as a constant.
macro_rules! symbol {
    ($name:expr) => {{
        use $crate::host::symbol::{Symbol, SymbolSlot};
        static SLOT: SymbolSlot = SymbolSlot::new(std::ptr::null_mut());
        const { Symbol::new(&SLOT, concat!($name, "\0")) }
    }};
}
pub(crate) use symbol;

static WINDOW_SYSTEMS: [WindowSystem; 3] = [
    WindowSystem {
        prefix: b"egl",
        libraries: &[c"libEGL.so.1"],
        get_proc_address: symbol!("eglGetProcAddress"),
        absent_at: AtomicU64::new(u64::MAX),
    },
    WindowSystem {
        prefix: b"glX",
        libraries: &[c"libGLX.so.0", c"libGL.so.1"],
        get_proc_address: symbol!("glXGetProcAddressARB"),
        absent_at: AtomicU64::new(u64::MAX),
    },
    WindowSystem {
        prefix: b"OSMesa",
        libraries: &[c"libOSMesa.so.8"],
        get_proc_address: symbol!("OSMesaGetProcAddress"),
        absent_at: AtomicU64::new(u64::MAX),
    },
];

/// Where the address of a function is kept, once it is known.
pub type SymbolSlot = AtomicPtr<c_void>;

/// A function of the driver or the window system. [`symbol`] makes one.
#[derive(Clone, Copy, Debug)]
pub struct Symbol {
    slot: &'static SymbolSlot,
    name: &'static CStr,
}

impl Symbol {
    /// `name` ends with a NUL.
    pub const fn new(slot: &'static SymbolSlot, name: &'static str) -> Self {
        let Ok(name) = CStr::from_bytes_with_nul(name.as_bytes()) else {
            panic!("a symbol's name must end with a NUL")
        };
        Self { slot, name }
    }

    /// The function, if it has been looked up before.
    #[inline(always)]
    pub fn known(self) -> Option<Address> {
        NonNull::new(self.slot.load(Ordering::Relaxed))
    }

    /// The function, loading its library if need be.
    #[inline(always)]
    pub fn get(self) -> Option<Address> {
        // SAFETY: the name is a C string.
        self.known()
            .or_else(|| unsafe { load(self.slot, self.name.as_ptr()) })
    }

    /// The function, if its library is in the process already.
    pub fn get_if_loaded(self) -> Option<Address> {
        self.known()
            .or_else(|| resolve(self.slot, self.name, false))
    }

    /// The function of the library `soname`, if that is in the process. It is then kept there.
    pub fn get_from_loaded(self, soname: &CStr) -> Option<Address> {
        self.known().or_else(|| {
            let library = Library::open(soname, false);
            let found = library.and_then(|library| library.lookup_past_glurbs(soname, self.name));
            // SAFETY: takes no arguments. It drops the message of a lookup that failed.
            unsafe { libc::dlerror() };
            found.inspect(|address| self.slot.store(address.as_ptr(), Ordering::Relaxed))
        })
    }
}

/// Over a thousand places call it, so it takes the least that it can: not even the name's length.
///
/// # Safety
/// `name` is a C string.
#[cold]
#[inline(never)]
unsafe fn load(slot: &SymbolSlot, name: *const c_char) -> Option<Address> {
    // SAFETY: the caller vouches for the name.
    resolve(slot, unsafe { CStr::from_ptr(name) }, true)
}

fn resolve(slot: &SymbolSlot, name: &CStr, may_load: bool) -> Option<Address> {
    let (address, is_lasting) = find_and_pin(name, may_load)?;
    if is_lasting {
        slot.store(address.as_ptr(), Ordering::Relaxed);
    }
    Some(address)
}

/// Looks `name` up, never among this library's own exports, and keeps its library loaded.
pub fn find(name: &CStr, may_load: bool) -> Option<Address> {
    find_and_pin(name, may_load).map(|(address, _)| address)
}

/// The function, and whether it will outlast a `dlclose` that is under way.
fn find_and_pin(name: &CStr, may_load: bool) -> Option<(Address, bool)> {
    let system = WINDOW_SYSTEMS
        .iter()
        .find(|system| name.to_bytes().starts_with(system.prefix));
    let in_loaded_libraries = || match system {
        Some(system) => system.find(name, false),
        None => ask(any_get_proc_address()?, name),
    };
    let in_new_libraries = || match system {
        _ if !may_load => None,
        Some(system) => system.find(name, true),
        None => GL_LIBRARIES
            .iter()
            .find_map(|soname| Library::open(soname, true)?.lookup_past_glurbs(soname, name)),
    };
    // Nothing is next when the driver comes before this library, or was opened privately.
    let found = Library::NEXT
        .lookup(name)
        .or_else(in_loaded_libraries)
        .or_else(in_new_libraries)
        .map(|address| (address, pin(address)));
    // SAFETY: takes no arguments. It drops the messages of the lookups that failed.
    unsafe { libc::dlerror() };
    found
}

/// Where the functions whose names start with `prefix` are.
struct WindowSystem {
    prefix: &'static [u8],
    libraries: &'static [&'static CStr],
    get_proc_address: Symbol,
    /// The [`load_count`] at which none of the libraries was in the process. The loader searches
    /// the file system before it says so, and a thread without a context asks at every call.
    absent_at: AtomicU64,
}

impl WindowSystem {
    fn find(&self, name: &CStr, may_load: bool) -> Option<Address> {
        let loads = load_count();
        if !may_load && self.absent_at.load(Ordering::Relaxed) == loads {
            return None;
        }
        let mut is_present = false;
        let exported = self.libraries.iter().find_map(|soname| {
            let library = Library::open(soname, may_load)?;
            is_present = true;
            library.lookup_past_glurbs(soname, name)
        });
        if !is_present {
            self.absent_at.store(loads, Ordering::Relaxed);
            return None;
        }
        if exported.is_some() || name == self.get_proc_address.name {
            return exported;
        }
        // No library has to export an extension's functions.
        ask(self.get_proc_address.get_if_loaded()?, name)
    }
}

/// The GetProcAddress of a window system that is loaded. Any of them knows GL's own functions.
fn any_get_proc_address() -> Option<Address> {
    let symbols = || WINDOW_SYSTEMS.iter().map(|system| system.get_proc_address);
    symbols()
        .find_map(Symbol::known)
        .or_else(|| symbols().find_map(Symbol::get_if_loaded))
}

fn ask(get_proc_address: Address, name: &CStr) -> Option<Address> {
    type GetProcAddress = unsafe extern "C" fn(*const c_char) -> *mut c_void;
    // SAFETY: each GetProcAddress takes a C string and returns a function or null.
    let answer =
        unsafe { std::mem::transmute::<Address, GetProcAddress>(get_proc_address)(name.as_ptr()) };
    // A driver that does not bind its symbols to itself answers with those that override them.
    NonNull::new(answer).filter(|&address| !is_in_glurbs(address))
}

/// Calls the driver's function `$name`. Without a driver the result is zero, as it is without a
/// context. The caller vouches for the signature and the arguments, in an `unsafe` block.
///
/// The call may unwind: the driver runs the program's debug and error callbacks, which may throw.
macro_rules! call_driver {
    ($name:expr, ($($argument:ident: $type:ty),*) $(-> $result:ty)?) => {{
        use $crate::host::symbol::{Address, symbol};
        type Function = unsafe extern "C-unwind" fn($($type),*) $(-> $result)?;
        match symbol!($name).get() {
            Some(address) => std::mem::transmute::<Address, Function>(address)($($argument),*),
            None => Default::default(),
        }
    }};
}
pub(crate) use call_driver;

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_extension_that_no_library_exports_is_found() {
        for (soname, name) in [
            (c"libEGL.so.1", c"eglCreateImageKHR"),
            (c"libGLX.so.0", c"glXCreateContextAttribsARB"),
        ] {
            let library = Library::open(soname, true).unwrap();
            assert_eq!(library.lookup(name), None);
            assert!(find(name, false).is_some(), "{name:?}");
        }
        assert_eq!(find(c"eglNoSuchFunction", true), None);
    }
}
