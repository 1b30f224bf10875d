//! What an OpenGL vertex is made of.
#![forbid(unsafe_code)]

use glurbs_core::tessellate::Channel;

/// One value of a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attribute {
    Position,
    Normal,
    Color,
    TexCoord,
    ColorIndex,
}

impl Attribute {
    pub const COUNT: usize = 5;
    pub const ALL: [Self; Self::COUNT] = [
        Self::Position,
        Self::Normal,
        Self::Color,
        Self::TexCoord,
        Self::ColorIndex,
    ];

    /// The tessellator's channel that carries it.
    #[inline]
    pub const fn channel(self) -> Channel {
        Channel::new(self as usize)
    }
}

const _: () = assert!(Attribute::Position.channel().index() == Channel::POSITION.index());
