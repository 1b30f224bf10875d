//! A vertex after transformation and lighting.

use glam::Vec4;

/// All its values are linear in clip space.
#[derive(Clone, Copy, Debug, Default)]
pub struct Processed {
    pub clip: Vec4,
    pub eye: Vec4,
    pub color: Vec4,
    /// The specular colour, where that is added after texturing. Its fourth component is zero.
    pub highlight: Vec4,
    pub texcoord: Vec4,
}

impl Processed {
    /// The vertex at `share` of the way to `other`, in clip space.
    pub fn toward(&self, other: &Self, share: f32) -> Self {
        let mix = |from: Vec4, to: Vec4| from + (to - from) * share;
        Self {
            clip: mix(self.clip, other.clip),
            eye: mix(self.eye, other.eye),
            color: mix(self.color, other.color),
            highlight: mix(self.highlight, other.highlight),
            texcoord: mix(self.texcoord, other.texcoord),
        }
    }
}
