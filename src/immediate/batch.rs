//! Vertices on their way to be drawn.
#![forbid(unsafe_code)]

use super::attribute::Attribute;
use crate::gl_error::{GlError, GlResult};

/// A primitive of `glBegin`. Its discriminant is its token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Mode {
    #[default]
    Points,
    Lines,
    LineLoop,
    LineStrip,
    Triangles,
    TriangleStrip,
    TriangleFan,
    Quads,
    QuadStrip,
    Polygon,
}

impl Mode {
    pub fn from_token(token: u32) -> GlResult<Self> {
        use Mode::*;
        let all = [
            Points,
            Lines,
            LineLoop,
            LineStrip,
            Triangles,
            TriangleStrip,
            TriangleFan,
            Quads,
            QuadStrip,
            Polygon,
        ];
        all.get(token as usize).copied().ok_or(GlError::InvalidEnum)
    }

    /// Whether core and ES contexts have it too.
    pub fn is_modern(self) -> bool {
        !matches!(self, Self::Quads | Self::QuadStrip | Self::Polygon)
    }

    /// The separate points, lines or triangles that this is made of.
    pub fn simple(self) -> Self {
        match self {
            Self::Points => Self::Points,
            Self::Lines | Self::LineLoop | Self::LineStrip => Self::Lines,
            _ => Self::Triangles,
        }
    }
}

/// Both materials at one vertex: ambient, diffuse, specular and emission of the front, the same of
/// the back, and the two shininesses.
pub type Materials = [[f32; 4]; 9];

/// Borrowed vertices. An empty array means that the current value applies.
#[derive(Clone, Copy, Debug, Default)]
pub struct Batch<'a> {
    pub mode: Mode,
    pub arrays: [&'a [[f32; 4]]; Attribute::COUNT],
    /// Whether a position can have a w other than 1.
    pub homogeneous: bool,
    pub edge_flags: &'a [bool],
    pub materials: &'a [Materials],
    /// Every index is below the number of positions.
    pub indices: &'a [u32],
    /// Whether the indices are 0, 1, 2 and so on.
    pub is_sequential: bool,
    /// Where in `indices` each primitive ends. Empty if there is just one.
    pub ends: &'a [usize],
    /// Whether it stands in for strips, which ignore the current edge flag.
    pub is_mesh: bool,
    /// Takes the place of the program's, for both faces.
    pub polygon_mode: Option<u32>,
}

impl<'a> Batch<'a> {
    pub fn positions(&self) -> &'a [[f32; 4]] {
        self.arrays[Attribute::Position as usize]
    }

    pub fn has(&self, attribute: Attribute) -> bool {
        !self.arrays[attribute as usize].is_empty()
    }

    /// At most how many points, lines or triangles it makes. A strip makes one or two fewer.
    pub fn simple_count(&self) -> usize {
        match self.mode {
            Mode::Triangles => self.indices.len() / 3,
            Mode::Lines | Mode::Quads => self.indices.len() / 2,
            _ => self.indices.len(),
        }
    }

    /// The indices of each primitive.
    pub fn runs(&self) -> impl Iterator<Item = &'a [u32]> {
        let indices = self.indices;
        let whole = self.ends.is_empty().then_some(self.indices.len());
        self.ends
            .iter()
            .copied()
            .chain(whole)
            .scan(0, move |start, end| {
                Some(&indices[std::mem::replace(start, end)..end])
            })
    }
}

/// Owned vertices, drawn in the order in which they were added.
#[derive(Clone, Debug, Default)]
pub struct Vertices {
    pub arrays: [Vec<[f32; 4]>; Attribute::COUNT],
    pub edge_flags: Vec<bool>,
    pub materials: Vec<Materials>,
    /// As [`Batch::ends`].
    pub ends: Vec<usize>,
}

impl Vertices {
    pub fn count(&self) -> usize {
        self.arrays[Attribute::Position as usize].len()
    }

    #[inline]
    pub fn has_more_than_positions(&self) -> bool {
        let others = self.arrays[1..].iter().map(Vec::len);
        others.fold(
            self.edge_flags.len() | self.materials.len(),
            |any, length| any | length,
        ) != 0
    }

    pub fn clear(&mut self) {
        self.arrays.iter_mut().for_each(Vec::clear);
        self.edge_flags.clear();
        self.materials.clear();
        self.ends.clear();
    }

    /// `sequence` is scratch space for the indices 0, 1, 2 and so on.
    pub fn batch<'a>(&'a self, mode: Mode, sequence: &'a mut Vec<u32>) -> Batch<'a> {
        sequence.extend(sequence.len() as u32..self.count() as u32);
        Batch {
            mode,
            arrays: self.arrays.each_ref().map(Vec::as_slice),
            homogeneous: true,
            edge_flags: &self.edge_flags,
            materials: &self.materials,
            indices: &sequence[..self.count()],
            is_sequential: true,
            ends: &self.ends,
            ..Batch::default()
        }
    }
}
