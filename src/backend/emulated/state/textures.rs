//! The layer's own state of textures: their extras, the names that programs make up, and bindings.
#![forbid(unsafe_code)]

use crate::backend::emulated::interest::Interest;
use crate::host::gl;
use foldhash::HashMap;
use glam::Vec4;

/// What the layer knows of a texture beyond what the driver does.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Extras {
    /// The internal format that the program asked for, where the driver would not tell it.
    pub internal: Option<u32>,
    /// Whether the layer converts the images.
    pub is_converted: bool,
    pub generates_mipmaps: bool,
    /// For s and t, whether the wrap mode is `GL_CLAMP`.
    pub clamps: [bool; 2],
    /// On a driver that has none.
    pub border_color: Vec4,
    pub priority: Option<f32>,
}

/// The textures of a share group.
#[derive(Debug, Default)]
pub struct Textures {
    /// By the driver's name.
    pub extras: HashMap<u32, Extras>,
    /// The driver's name for each name that the program made up.
    pub aliases: HashMap<u32, u32>,
    /// The program's name, or 0, for each of the driver's names that the program was never given.
    pub hidden: HashMap<u32, u32>,
}

impl Textures {
    /// `None` if the name is one that only the library may use.
    pub fn driver_name(&self, name: u32) -> Option<u32> {
        self.aliases
            .get(&name)
            .copied()
            .or((!self.hidden.contains_key(&name)).then_some(name))
    }

    pub fn hide_new(&mut self, name: u32) -> u32 {
        Interest::IN_USE.raise();
        let texture = gl::new_texture();
        self.hidden.insert(texture, name);
        if name != 0 {
            self.aliases.insert(name, texture);
        }
        texture
    }
}

/// Has the driver give out `name`, which the program made up, so that every call takes it. Drivers
/// count upward, and the names on the way stay given out. Returns whether it did.
pub fn claim(name: u32) -> bool {
    /// Each name on the way costs the driver about a kilobyte.
    const MOST: u32 = 4096;
    let mut fresh = std::iter::repeat_with(gl::new_texture).take(MOST as usize);
    name <= MOST && fresh.find(|&fresh| fresh >= name) == Some(name)
}

/// The texture state of one context.
#[derive(Debug, Default)]
pub struct Bindings {
    /// Of texture object 0, 1D and 2D.
    pub defaults: [Extras; 2],
    /// ES keeps a 1D texture as a 2D texture one texel high, and binds it only while it is used.
    pub es_bound_1d: u32,
    pub es_default_1d: Option<u32>,
}
