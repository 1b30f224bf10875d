//! The state of a quadric object, and what can be wrong in a call on it.

use crate::tokens::{
    GLU_FILL, GLU_FLAT, GLU_INSIDE, GLU_INVALID_ENUM, GLU_INVALID_VALUE, GLU_LINE, GLU_NONE,
    GLU_OUTSIDE, GLU_POINT, GLU_SILHOUETTE, GLU_SMOOTH,
};
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::Relaxed};

/// Its discriminant is its token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuadricError {
    InvalidEnum = GLU_INVALID_ENUM as isize,
    InvalidValue = GLU_INVALID_VALUE as isize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DrawStyle {
    #[default]
    Fill,
    Line,
    /// Lines, but none between two faces in one plane.
    Silhouette,
    Point,
}

impl DrawStyle {
    fn from_token(token: u32) -> Result<Self, QuadricError> {
        match token {
            GLU_FILL => Ok(Self::Fill),
            GLU_LINE => Ok(Self::Line),
            GLU_SILHOUETTE => Ok(Self::Silhouette),
            GLU_POINT => Ok(Self::Point),
            _ => Err(QuadricError::InvalidEnum),
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Normals {
    /// Those of the surface.
    #[default]
    Smooth,
    /// Those of the faces.
    Flat,
    None,
}

impl Normals {
    fn from_token(token: u32) -> Result<Self, QuadricError> {
        match token {
            GLU_SMOOTH => Ok(Self::Smooth),
            GLU_FLAT => Ok(Self::Flat),
            GLU_NONE => Ok(Self::None),
            _ => Err(QuadricError::InvalidEnum),
        }
    }
}

/// The side that is the front, and that normals point to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Orientation {
    #[default]
    Outside,
    Inside,
}

impl Orientation {
    fn from_token(token: u32) -> Result<Self, QuadricError> {
        match token {
            GLU_OUTSIDE => Ok(Self::Outside),
            GLU_INSIDE => Ok(Self::Inside),
            _ => Err(QuadricError::InvalidEnum),
        }
    }
}

/// How an object draws its shapes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub style: DrawStyle,
    pub normals: Normals,
    pub orientation: Orientation,
    pub is_textured: bool,
}

/// [`Options`] that are set and read with no lock, which would be a tenth of a small shape's time.
/// Each is kept as its token, or as zero while it has its default.
#[derive(Debug, Default)]
pub struct Settings {
    style: AtomicU32,
    normals: AtomicU32,
    orientation: AtomicU32,
    is_textured: AtomicBool,
}

impl Settings {
    pub fn set_style(&self, token: u32) -> Result<(), QuadricError> {
        DrawStyle::from_token(token).map(|_| self.style.store(token, Relaxed))
    }

    pub fn set_normals(&self, token: u32) -> Result<(), QuadricError> {
        Normals::from_token(token).map(|_| self.normals.store(token, Relaxed))
    }

    pub fn set_orientation(&self, token: u32) -> Result<(), QuadricError> {
        Orientation::from_token(token).map(|_| self.orientation.store(token, Relaxed))
    }

    pub fn set_textured(&self, is_textured: bool) {
        self.is_textured.store(is_textured, Relaxed);
    }

    pub fn reset(&self) {
        for token in [&self.style, &self.normals, &self.orientation] {
            token.store(0, Relaxed);
        }
        self.set_textured(false);
    }

    pub fn options(&self) -> Options {
        let [style, normals, orientation] =
            [&self.style, &self.normals, &self.orientation].map(|token| token.load(Relaxed));
        Options {
            style: DrawStyle::from_token(style).unwrap_or_default(),
            normals: Normals::from_token(normals).unwrap_or_default(),
            orientation: Orientation::from_token(orientation).unwrap_or_default(),
            is_textured: self.is_textured.load(Relaxed),
        }
    }
}
