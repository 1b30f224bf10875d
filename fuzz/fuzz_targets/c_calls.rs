//! What the targets that make C calls share: a core context, and numbers.

use arbitrary::Arbitrary;
use std::ffi::c_void;

type Handle = *mut c_void;

#[link(name = "EGL")]
unsafe extern "C" {
    fn eglGetPlatformDisplay(platform: u32, native: Handle, attributes: *const isize) -> Handle;
    fn eglInitialize(display: Handle, major: *mut i32, minor: *mut i32) -> u32;
    fn eglBindAPI(api: u32) -> u32;
    fn eglCreateContext(
        display: Handle,
        config: Handle,
        share: Handle,
        attributes: *const i32,
    ) -> Handle;
}

// These are the library's.
unsafe extern "C" {
    fn eglMakeCurrent(display: Handle, draw: Handle, read: Handle, context: Handle) -> u32;
    pub safe fn glViewport(x: i32, y: i32, width: i32, height: i32);
}

/// A context with no framebuffer: the driver takes the calls and rasterises nothing.
pub fn open_context() {
    const SURFACELESS: u32 = 0x31DD;
    const OPENGL_API: u32 = 0x30A2;
    const VERSION_3_3: [i32; 5] = [0x3098, 3, 0x30FB, 3, 0x3038];
    let none = std::ptr::null_mut();
    // SAFETY: every pointer is null where EGL allows that, or comes from EGL.
    unsafe {
        let display = eglGetPlatformDisplay(SURFACELESS, none, std::ptr::null());
        assert!(
            eglInitialize(display, none.cast(), none.cast()) != 0 && eglBindAPI(OPENGL_API) != 0
        );
        assert!(
            eglMakeCurrent(
                display,
                none,
                none,
                eglCreateContext(display, none, none, VERSION_3_3.as_ptr())
            ) != 0
        );
    }
    glViewport(0, 0, 64, 64);
}

/// Mostly a small number, and sometimes an extreme one.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct Number(u8);

impl Number {
    pub fn value(self) -> f32 {
        let extremes = [
            f32::NAN,
            f32::INFINITY,
            f32::MAX,
            f32::MIN,
            1e-45,
            -0.0,
            1e-20,
            1e-7,
            1.000_000_1,
            1e6,
            1e19,
        ];
        extremes
            .get(usize::from(255 - self.0))
            .copied()
            .unwrap_or(f32::from(self.0 as i8 % 48) / 16.0)
    }
}
