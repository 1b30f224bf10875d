//! The functions of GLX and EGL that the library listens in on, and their GetProcAddress.

use super::table::Entries;
use super::{gl, glu};
use crate::context;
use crate::context::current;
use crate::erase::{Work, erased};
use crate::host::{ContextHandle, call_driver, guard};
use std::ffi::{CStr, c_char, c_ulong, c_void};

type Pointer = *mut c_void;

/// Defines an export that makes the window system's call, and then runs `$after` on its result.
macro_rules! listen {
    ($($name:ident($($argument:ident: $type:ty),*) -> $result:ty
       => |$outcome:pat_param| $after:expr;)*) => {$(
        /// # Safety
        /// The arguments are as the window system requires.
        #[unsafe(no_mangle)]
        pub unsafe extern "C-unwind" fn $name($($argument: $type),*) -> $result {
            // SAFETY: the row has the window system's signature, and the caller vouches for the
            // arguments.
            let result = unsafe {
                call_driver!(stringify!($name), ($($argument: $type),*) -> $result)
            };
            let $outcome = result;
            erased(|_: &mut ()| $after, guarded);
            result
        }
    )*};
}

// Inlined, the guard would be repeated in each export.
#[inline(never)]
fn guarded(work: &mut dyn Work<()>) {
    guard(|| work.run(&mut ()));
}

fn handle_of(context: Pointer) -> Option<ContextHandle> {
    (!context.is_null()).then(|| ContextHandle::new(context))
}

#[inline(never)]
fn created(context: Pointer, share: Pointer, egl_display: Option<usize>) {
    if let Some(handle) = handle_of(context) {
        current::announce_creation(handle);
        context::created(handle, handle_of(share), egl_display);
    }
}

#[inline(never)]
fn switched(succeeded: bool, context: Pointer) {
    if succeeded {
        current::announce_switch(handle_of(context));
    }
}

listen! {
    glXCreateContext(display: Pointer, visual: Pointer, share: Pointer, direct: i32) -> Pointer
        => |context| created(context, share, None);
    glXCreateNewContext(display: Pointer, config: Pointer, kind: i32, share: Pointer, direct: i32)
        -> Pointer => |context| created(context, share, None);
    glXCreateContextAttribsARB(
        display: Pointer, config: Pointer, share: Pointer, direct: i32, attributes: Pointer
    ) -> Pointer => |context| created(context, share, None);
    eglCreateContext(display: Pointer, config: Pointer, share: Pointer, attributes: Pointer)
        -> Pointer => |context| created(context, share, Some(display.addr()));
    glXMakeCurrent(display: Pointer, drawable: c_ulong, context: Pointer) -> i32
        => |done| switched(done != 0, context);
    glXMakeContextCurrent(display: Pointer, draw: c_ulong, read: c_ulong, context: Pointer) -> i32
        => |done| switched(done != 0, context);
    glXDestroyContext(display: Pointer, context: Pointer) -> ()
        => |()| context::forget(ContextHandle::new(context));
    eglMakeCurrent(display: Pointer, draw: Pointer, read: Pointer, context: Pointer) -> u32
        => |done| switched(done != 0, context);
    eglReleaseThread() -> u32
        => |done| switched(done != 0, std::ptr::null_mut());
    eglDestroyContext(display: Pointer, context: Pointer) -> u32
        => |done| (done != 0).then(|| context::forget(ContextHandle::new(context)));
    eglTerminate(display: Pointer) -> u32
        => |done| (done != 0).then(|| context::forget_display(display.addr()));
}

/// The library's own function called `name`.
///
/// # Safety
/// `name` is null or a C string.
unsafe fn own_function(name: *const c_char) -> Option<*const c_void> {
    if name.is_null() {
        return Some(std::ptr::null());
    }
    // SAFETY: not null, so the caller vouches for it.
    let name = unsafe { CStr::from_ptr(name) }.to_bytes();
    find_entry(&gl::TABLES, name)
        .or_else(|| find_entry(&glu::TABLES, name))
        .or_else(|| find_entry(&[ENTRIES], name))
}

// Inlined, it would be unrolled over every name.
#[inline(never)]
fn find_entry(tables: &[Entries], name: &[u8]) -> Option<*const c_void> {
    tables.iter().find_map(|table| table.find(name))
}

macro_rules! loaders {
    ($($name:ident)*) => {$(
        /// # Safety
        /// `name` is null or a C string.
        #[unsafe(no_mangle)]
        pub unsafe extern "C-unwind" fn $name(name: *const c_char) -> *const c_void {
            // SAFETY: the signature is the window system's, and the caller vouches for the name.
            unsafe {
                own_function(name).unwrap_or_else(|| {
                    call_driver!(stringify!($name), (name: *const c_char) -> *const c_void)
                })
            }
        }
    )*};
}

loaders!(eglGetProcAddress glXGetProcAddress glXGetProcAddressARB);

entries! {
    eglCreateContext, eglDestroyContext, eglGetProcAddress, eglMakeCurrent, eglReleaseThread,
    eglTerminate, glXCreateContext, glXCreateContextAttribsARB, glXCreateNewContext,
    glXDestroyContext, glXGetProcAddress, glXGetProcAddressARB, glXMakeContextCurrent,
    glXMakeCurrent,
}
