//! What a framebuffer configuration has.

use glutin::config::{AsRawConfig, ColorBufferType, Config, GlConfig, RawConfig};
use glutin::display::{AsRawDisplay, GetGlDisplay, GlDisplay, RawDisplay};
use std::ffi::c_void;

const GLX_DOUBLEBUFFER: i32 = 5;
/// Green, blue and alpha follow.
const GLX_ACCUM_RED_SIZE: i32 = 14;
const GLX_FBCONFIG_ID: i32 = 0x8013;

/// Sizes are in bits. Colours are red, green, blue and alpha.
#[derive(Clone, Copy, Debug)]
pub struct Format {
    pub color: [i32; 4],
    pub accumulation: [i32; 4],
    pub depth: i32,
    pub stencil: i32,
    pub samples: i32,
    pub is_srgb_capable: bool,
    pub has_back_buffer: bool,
    pub is_see_through: bool,
    /// GLX's number for it, or 0.
    pub id: i32,
}

/// An attribute that glutin does not tell. `None` on EGL, which has none of them.
fn glx_attribute(config: &Config, name: i32) -> Option<i32> {
    type Query = unsafe extern "C" fn(*const c_void, *const c_void, i32, &mut i32) -> i32;
    let display = config.display();
    let (RawDisplay::Glx(raw_display), RawConfig::Glx(raw_config)) =
        (display.raw_display(), config.raw_config())
    else {
        return None;
    };
    let address = display.get_proc_address(c"glXGetFBConfigAttrib");
    let mut value = 0;
    // SAFETY: this is the function's signature in GLX 1.3, which glutin requires, and the
    // configuration belongs to the display.
    unsafe {
        let query = std::mem::transmute::<*const c_void, Option<Query>>(address)?;
        query(raw_display, raw_config, name, &mut value);
    }
    Some(value)
}

impl Format {
    pub fn of(config: &Config) -> Self {
        let color = match config.color_buffer_type() {
            Some(ColorBufferType::Rgb {
                r_size,
                g_size,
                b_size,
            }) => [r_size, g_size, b_size, config.alpha_size()],
            _ => [0; 4],
        };
        let accumulation = |channel| glx_attribute(config, GLX_ACCUM_RED_SIZE + channel);
        Self {
            color: color.map(i32::from),
            accumulation: [0, 1, 2, 3].map(|channel| accumulation(channel).unwrap_or(0)),
            depth: config.depth_size().into(),
            stencil: config.stencil_size().into(),
            samples: config.num_samples().into(),
            is_srgb_capable: config.srgb_capable(),
            has_back_buffer: glx_attribute(config, GLX_DOUBLEBUFFER) != Some(0),
            is_see_through: config.supports_transparency() == Some(true),
            id: glx_attribute(config, GLX_FBCONFIG_ID).unwrap_or(0),
        }
    }

    /// All the channels of colour together.
    pub fn buffer_size(&self) -> i32 {
        self.color.iter().sum()
    }
}
