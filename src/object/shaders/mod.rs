//! The GLSL that programs paste into their own shaders, and the library's programs made of it.
//!
//! The pasted text decides everything as it runs. Each of the library's programs is made for one
//! [`Class`] of instances, so that it holds no loop and no `discard` that those do not need.
#![forbid(unsafe_code)]

use crate::fixed::Source;
use glurbs_core::tessellate::retained::MOST_SPLINE_ORDER;

/// Defines `evaluate_surface()`. It ends with a NUL.
pub const EVALUATE_SHADER: &str = concat!(
    include_str!("pool.glsl"),
    include_str!("surface.glsl"),
    include_str!("evaluate.glsl"),
    "\0"
);
/// Defines `perform_trimming()`. It ends with a NUL.
pub const TRIMMING_SHADER: &str =
    concat!(include_str!("pool.glsl"), include_str!("trim.glsl"), "\0");

/// What an instance is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// A tile that no trim cuts.
    Whole,
    Cut,
    Skirt,
}

/// How a surface is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Orders {
    /// At most 3, as those of planes, cylinders, cones, spheres and tori are.
    Quadratic,
    Cubic,
    Any,
}

const ORDERS: usize = Orders::Any as usize + 1;

impl Orders {
    pub fn of(order: [usize; 2]) -> Self {
        match order[0].max(order[1]) {
            ..=3 => Self::Quadratic,
            4..=MOST_SPLINE_ORDER => Self::Cubic,
            _ => Self::Any,
        }
    }
}

/// The instances that one program draws.
#[derive(Clone, Copy, Debug)]
pub struct Class(pub Part, pub Orders);

impl Class {
    /// Its place in [`SOURCES`]. Skirts come last, so that the depth test spares most of them.
    pub fn index(self) -> usize {
        ORDERS * self.0 as usize + self.1 as usize
    }

    pub fn is_skirt(index: usize) -> bool {
        index >= ORDERS * Part::Skirt as usize
    }

    /// For the `index` of whole tiles that of cut ones with the same orders, and the reverse.
    pub fn other_tiles(index: usize) -> Option<usize> {
        (!Self::is_skirt(index)).then_some((index + ORDERS) % (2 * ORDERS))
    }
}

const fn without_nul(text: &str) -> &str {
    text.split_at(text.len() - 1).0
}

const TILE: &str = "#define glurbs_IS_SKIRT false\n";
const SKIRT: &str = "#define glurbs_IS_SKIRT true\n";
const QUADRATIC: &str = "#define glurbs_LOW 3\n#define glurbs_IS_LOW(order) true\n";
const CUBIC: &str = "#define glurbs_LOW 4\n#define glurbs_IS_LOW(order) true\n";
const ANY: &str = "#define glurbs_LOW 4\n#define glurbs_IS_LOW(order) false\n";
const CUT: &[&str] = &[
    without_nul(TRIMMING_SHADER),
    "#define CUT perform_trimming()\n",
];

macro_rules! sources {
    ($($part:ident $fragment:expr),*) => {[$(
        sources!(@ $part QUADRATIC $fragment),
        sources!(@ $part CUBIC $fragment),
        sources!(@ $part ANY $fragment),
    )*]};
    (@ $part:ident $orders:ident $fragment:expr) => {
        Source {
            vertex: &[$part, $orders, without_nul(EVALUATE_SHADER), include_str!("fetch.glsl")],
            fragment: $fragment,
            attributes: &[],
        }
    };
}

/// By the index of their class.
pub static SOURCES: [Source; 9] = sources!(TILE &[], TILE CUT, SKIRT &[]);
