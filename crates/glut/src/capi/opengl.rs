//! The functions about OpenGL itself.

use super::strings::Text;
use crate::context::front_buffer;
use crate::context::lookup::{self, Address};
use crate::{app, gl};
use glutin::config::Config;
use std::ffi::CStr;
use std::ptr::NonNull;
use std::sync::OnceLock;

#[unsafe(no_mangle)]
extern "C-unwind" fn glutExtensionSupported(name: Text) -> i32 {
    let list = gl::glGetString(glow::EXTENSIONS);
    if list.is_null() || name.bytes().is_empty() {
        return 0;
    }
    // SAFETY: it is a C string that lasts as long as the context.
    let list = unsafe { CStr::from_ptr(list) }.to_bytes();
    let mut names = list.split(|&byte| byte == b' ');
    names.any(|known| known == name.bytes()).into()
}

#[unsafe(no_mangle)]
extern "C-unwind" fn glutReportErrors() {
    gl::report_errors();
}

/// A function of GLUT, of libglurbs or of the driver, sought in that order.
#[unsafe(no_mangle)]
extern "C" fn glutGetProcAddress(name: Text) -> Option<Address> {
    let name = name.as_c_str();
    // GLX has an address for any name at all.
    if name.is_empty() || name.to_bytes().starts_with(b"glut") {
        return lookup::own(name);
    }
    let is_egl =
        app::with_window(|window| matches!(window.drawable.context.config, Config::Egl(_)));
    // SAFETY: the name is a C string.
    let ask = || unsafe {
        match is_egl {
            Some(true) => gl::eglGetProcAddress(name.as_ptr()),
            _ => gl::glXGetProcAddressARB(name.as_ptr()),
        }
    };
    lookup::own(name).or_else(|| NonNull::new(ask()))
}

/// Each row stands in front of a function of OpenGL that takes the name of a colour buffer. Only
/// GLUT knows whether a window's front buffer is emulated, and the driver would draw unseen to its
/// own.
macro_rules! buffer_selectors {
    ($($name:ident: $symbol:literal;)*) => {$(
        #[unsafe(no_mangle)]
        extern "C-unwind" fn $name(buffer: u32) {
            static HIDDEN: OnceLock<Selector> = OnceLock::new();
            select_buffer(&HIDDEN, $symbol, buffer);
        }
    )*};
}

type Selector = extern "C-unwind" fn(u32);

fn select_buffer(hidden: &OnceLock<Selector>, name: &CStr, buffer: u32) {
    let find = || {
        // SAFETY: both functions have this signature.
        let found = unsafe { std::mem::transmute::<Address, Selector>(lookup::hidden(name)?) };
        Some(hidden.get_or_init(|| found))
    };
    // With no OpenGL in the process, there is no context either.
    if let Some(select) = hidden.get().or_else(find) {
        select(front_buffer::real_name(buffer));
    }
}

buffer_selectors! {
    glDrawBuffer: c"glDrawBuffer";
    glReadBuffer: c"glReadBuffer";
}
