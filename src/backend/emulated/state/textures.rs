//! What the layer knows of textures beyond what the driver does.
#![forbid(unsafe_code)]

use crate::fixed::BaseFormat;
use crate::host::gl;
use glam::Vec4;
use std::collections::BTreeMap;

/// What the layer knows of a texture beyond what the driver does.
#[derive(Clone, Copy, Debug, Default)]
pub struct Extras {
    pub format: BaseFormat,
    /// The internal format that the program asked for, if the layer converts the images.
    pub converted_from: Option<u32>,
    pub has_image: bool,
    /// Whether the internal format is one of the RGB and RGBA formats of OpenGL 1.1.
    pub is_color: bool,
    pub generates_mipmaps: bool,
    /// For s and t, whether the wrap mode is `GL_CLAMP`.
    pub clamps: [bool; 2],
    pub border_color: Vec4,
    pub priority: Option<f32>,
}

/// The textures of a share group.
#[derive(Debug, Default)]
pub struct Textures {
    /// By the driver's name.
    pub extras: BTreeMap<u32, Extras>,
    /// The driver's name for each name that the program made up.
    pub aliases: BTreeMap<u32, u32>,
    /// The program's name, or 0, for each of the driver's names that the program was never given.
    pub hidden: BTreeMap<u32, u32>,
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
        let texture = gl::new_texture();
        self.hidden.insert(texture, name);
        if name != 0 {
            self.aliases.insert(name, texture);
        }
        texture
    }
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
