//! The libraries in the process, as the dynamic loader shows them.

use std::ffi::{CStr, CString, c_int, c_void};
use std::ptr::NonNull;

/// Where a function is.
pub type Address = NonNull<c_void>;

/// An open library. Dropping it does not close it.
#[derive(Clone, Copy, Debug)]
pub struct Library(*mut c_void);

impl Library {
    /// All that comes after glurbs in the loader's order of search.
    pub const NEXT: Self = Self(libc::RTLD_NEXT);

    /// `name` is a library of the system, or one that is in the process already.
    pub fn open(name: &CStr, may_load: bool) -> Option<Self> {
        let only_if_loaded = if may_load { 0 } else { libc::RTLD_NOLOAD };
        let flags = libc::RTLD_LAZY | libc::RTLD_LOCAL | only_if_loaded;
        // SAFETY: `name` ends with a NUL, and the system's libraries are safe to load.
        let handle = unsafe { libc::dlopen(name.as_ptr(), flags) };
        (!handle.is_null()).then_some(Self(handle))
    }

    /// # Safety
    /// It came from [`Self::open`], and neither it nor its functions are used again.
    pub unsafe fn close(self) {
        // SAFETY: the caller vouches for the handle.
        unsafe { libc::dlclose(self.0) };
    }

    /// The function `name` of this library or of its dependencies, which may include glurbs.
    pub fn lookup(self, name: &CStr) -> Option<Address> {
        // SAFETY: the handle is RTLD_NEXT or an open library, and `name` ends with a NUL.
        NonNull::new(unsafe { libc::dlsym(self.0, name.as_ptr()) })
    }

    /// The function `name` of this library, opened as `soname`, or of the one it stands in for.
    ///
    /// A stand-in of `glurbs-run` answers to the real library's soname, and depends on glurbs
    /// first. The real library is then loaded too, but only its path leads to it.
    pub fn lookup_past_glurbs(self, soname: &CStr, name: &CStr) -> Option<Address> {
        let address = self.lookup(name)?;
        if !is_in_glurbs(address) {
            return Some(address);
        }
        paths_where(&|object| object.file_name().starts_with(soname.to_bytes()))
            .iter()
            .filter_map(|path| Self::open(path, false)?.lookup(name))
            .find(|&address| !is_in_glurbs(address))
    }
}

/// Whether `address` is in the same file as this code.
pub fn is_in_glurbs(address: Address) -> bool {
    let here = is_in_glurbs as *const () as usize;
    !paths_where(&|object| object.holds(here) && object.holds(address.addr().get())).is_empty()
}

/// The path of the library that holds `address`.
pub fn owner_of(address: Address) -> Option<CString> {
    paths_where(&|object| object.holds(address.addr().get())).pop()
}

/// A number that grows whenever the loader adds a library to the process.
pub fn load_count() -> u64 {
    unsafe extern "C" fn visit(
        info: *mut libc::dl_phdr_info,
        _: usize,
        count: *mut c_void,
    ) -> c_int {
        // SAFETY: `count` is the one passed below, and the loader's `info` lasts for this call.
        unsafe { *count.cast::<u64>() = (*info).dlpi_adds };
        // Every object has the same count, so the walk ends at the first.
        1
    }
    let mut count = 0_u64;
    // SAFETY: `visit` takes its last argument as a `u64`, which outlives the call.
    unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut count).cast()) };
    count
}

/// The program or one of its libraries, as it is mapped.
struct Object<'a> {
    path: &'a CStr,
    /// What is added to the addresses in `segments`.
    bias: usize,
    segments: &'a [Segment],
}

#[cfg(target_pointer_width = "64")]
type Segment = libc::Elf64_Phdr;
#[cfg(target_pointer_width = "32")]
type Segment = libc::Elf32_Phdr;

impl Object<'_> {
    fn file_name(&self) -> &[u8] {
        let mut components = self.path.to_bytes().rsplit(|&byte| byte == b'/');
        components.next().unwrap_or_default()
    }

    fn holds(&self, address: usize) -> bool {
        self.segments.iter().any(|segment| {
            let start = self.bias.wrapping_add(segment.p_vaddr as usize);
            segment.p_type == libc::PT_LOAD
                && address.wrapping_sub(start) < segment.p_memsz as usize
        })
    }
}

/// The paths of the objects that are `wanted`. They are copied out, because the loader holds a
/// lock during the walk under which `dlopen` can deadlock.
fn paths_where(wanted: &dyn Fn(&Object) -> bool) -> Vec<CString> {
    struct Walk<'a> {
        wanted: &'a dyn Fn(&Object) -> bool,
        paths: Vec<CString>,
    }

    unsafe extern "C" fn visit(
        info: *mut libc::dl_phdr_info,
        _: usize,
        walk: *mut c_void,
    ) -> c_int {
        // SAFETY: `walk` is the one passed below. The loader describes an object that stays mapped
        // during this call, by a C string and `dlpi_phnum` program headers.
        let (walk, object) = unsafe {
            let info = &*info;
            let object = Object {
                path: CStr::from_ptr(info.dlpi_name),
                bias: info.dlpi_addr as usize,
                segments: std::slice::from_raw_parts(info.dlpi_phdr, info.dlpi_phnum.into()),
            };
            (&mut *walk.cast::<Walk>(), object)
        };
        if (walk.wanted)(&object) {
            walk.paths.push(object.path.to_owned());
        }
        0
    }

    let paths = Vec::new();
    let mut walk = Walk { wanted, paths };
    // SAFETY: `visit` takes its last argument as a `Walk`, which outlives the call.
    unsafe { libc::dl_iterate_phdr(Some(visit), (&raw mut walk).cast()) };
    walk.paths
}
