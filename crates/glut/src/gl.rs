//! The functions of libglurbs that this library calls, and the tokens that glow lacks.

use crate::report::warn;
use std::ffi::{c_char, c_void};

pub const CURRENT_BIT: u32 = 0x1;
pub const CLIENT_PIXEL_STORE_BIT: u32 = 0x1;
pub const CURRENT_NORMAL: u32 = 0x0B02;

// Each signature is that of OpenGL 1.1, EGL or GLX. Those that take only plain values are safe to
// call.
unsafe extern "C-unwind" {
    pub safe fn glBegin(mode: u32);
    pub fn glBitmap(width: i32, height: i32, x: f32, y: f32, dx: f32, dy: f32, bits: *const u8);
    pub safe fn glEnd();
    pub safe fn glFlush();
    pub safe fn glGetError() -> u32;
    pub fn glGetFloatv(name: u32, values: *mut f32);
    pub safe fn glGetString(name: u32) -> *const c_char;
    pub safe fn glNormal3f(x: f32, y: f32, z: f32);
    pub safe fn glPixelStorei(name: u32, value: i32);
    pub safe fn glPopAttrib();
    pub safe fn glPopClientAttrib();
    pub safe fn glPushAttrib(mask: u32);
    pub safe fn glPushClientAttrib(mask: u32);
    pub safe fn glTexCoord2f(s: f32, t: f32);
    pub safe fn glTranslatef(x: f32, y: f32, z: f32);
    pub safe fn glVertex3f(x: f32, y: f32, z: f32);
    pub safe fn glViewport(x: i32, y: i32, width: i32, height: i32);

    pub fn eglGetProcAddress(name: *const c_char) -> *mut c_void;
    pub fn glXGetProcAddressARB(name: *const c_char) -> *mut c_void;
}

/// Prints and clears OpenGL's errors.
pub fn report_errors() {
    /// From `GL_INVALID_ENUM` on.
    const NAMES: [&str; 8] = [
        "invalid enumerant",
        "invalid value",
        "invalid operation",
        "stack overflow",
        "stack underflow",
        "out of memory",
        "invalid framebuffer operation",
        "context lost",
    ];
    // There is a flag for each kind. After `glBegin`, asking is itself an error, without end.
    let errors = NAMES.iter().map(|_| glGetError());
    for error in errors.take_while(|&error| error != glow::NO_ERROR) {
        let name = NAMES.get(error.wrapping_sub(glow::INVALID_ENUM) as usize);
        warn(format_args!("GL error: {}", name.unwrap_or(&"unknown")));
    }
}
