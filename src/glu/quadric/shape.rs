//! The arguments of a shape: checked, limited, and split into what decides how its vertices are
//! joined and what decides where they are.

use super::options::{Options, QuadricError};

/// Mesa draws no more slices than this, nor stacks of a sphere, and programs that ask for more
/// rely on its picture and its speed.
const MOST_STEPS: u32 = 239;
/// A cylinder or a disk with more crossings than this gets fewer stacks. Its profile is straight,
/// so the surface stays the same.
const MOST_CROSSINGS: u32 = 1 << 20;
/// In degrees.
const FULL_TURN: f64 = 360.0;

/// As the program gives it. Angles are in degrees.
#[derive(Clone, Copy, Debug)]
pub enum Shape {
    Sphere {
        radius: f64,
    },
    Cylinder {
        base: f64,
        top: f64,
        height: f64,
    },
    Disk {
        inner: f64,
        outer: f64,
        sector: Sector,
    },
}

impl Shape {
    pub fn disk(inner: f64, outer: f64) -> Self {
        let sector = Sector::FULL;
        Self::Disk {
            inner,
            outer,
            sector,
        }
    }

    pub fn partial_disk(inner: f64, outer: f64, start: f64, sweep: f64) -> Self {
        let sector = Sector { start, sweep };
        Self::Disk {
            inner,
            outer,
            sector,
        }
    }

    /// As on Mesa, NaN passes.
    fn is_invalid(self) -> bool {
        match self {
            Self::Sphere { radius } => radius < 0.0,
            Self::Cylinder { base, top, height } => {
                let has_no_side = (base - top) as f32 == 0.0 && height as f32 == 0.0;
                base < 0.0 || top < 0.0 || height < 0.0 || has_no_side
            }
            Self::Disk { inner, outer, .. } => outer <= 0.0 || inner < 0.0 || inner > outer,
        }
    }
}

/// The angles that a profile is swept through, in degrees.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Sector {
    pub start: f64,
    pub sweep: f64,
}

impl Sector {
    const FULL: Self = Self {
        start: 0.0,
        sweep: FULL_TURN,
    };

    /// The same sector, with a sweep from 0 to a full turn.
    fn forward(self) -> Self {
        let Self { start, sweep } = self;
        if sweep.abs() > FULL_TURN {
            Self {
                start,
                ..Self::FULL
            }
        } else {
            Self {
                start: start + sweep.min(0.0),
                sweep: sweep.abs(),
            }
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Surface {
    #[default]
    Sphere,
    Cylinder,
    Disk(Hole),
}

/// How much of a disk its inner radius takes away.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hole {
    None,
    Part,
    Whole,
}

/// What decides how the vertices are joined. The default is no quadric's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Layout {
    /// The last spoke's number.
    pub slices: u32,
    /// The last ring's number.
    pub stacks: u32,
    pub surface: Surface,
    /// Whether the last spoke lies on the first.
    pub is_closed: bool,
    pub options: Options,
}

impl Layout {
    /// Of rings and spokes.
    pub fn crossings(&self) -> usize {
        (self.slices as usize + 1) * (self.stacks as usize + 1)
    }
}

/// What decides where the vertices of a layout are.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Dimensions {
    /// Of the first and the last ring. For a sphere, both are its own.
    pub radii: [f64; 2],
    pub height: f64,
    pub sector: Sector,
}

/// All that one call draws.
#[derive(Clone, Copy, Debug, Default)]
pub struct Quadric {
    pub layout: Layout,
    pub dimensions: Dimensions,
}

impl Quadric {
    pub fn new(
        shape: Shape,
        [slices, stacks]: [i32; 2],
        options: Options,
    ) -> Result<Self, QuadricError> {
        if slices < 2 || stacks < 1 || shape.is_invalid() {
            return Err(QuadricError::InvalidValue);
        }
        let (surface, radii, height, sector) = match shape {
            Shape::Sphere { radius } => (Surface::Sphere, [radius; 2], 0.0, Sector::FULL),
            Shape::Cylinder { base, top, height } => {
                (Surface::Cylinder, [base, top], height, Sector::FULL)
            }
            Shape::Disk {
                inner,
                outer,
                sector,
            } => {
                let hole = match inner {
                    0.0 => Hole::None,
                    _ if inner == outer => Hole::Whole,
                    _ => Hole::Part,
                };
                (Surface::Disk(hole), [outer, inner], 0.0, sector.forward())
            }
        };
        let slices = MOST_STEPS.min(slices as u32);
        let most_stacks = match surface {
            Surface::Sphere => MOST_STEPS,
            _ => MOST_CROSSINGS / (slices + 1) - 1,
        };
        Ok(Self {
            layout: Layout {
                slices,
                stacks: most_stacks.min(stacks as u32),
                surface,
                is_closed: sector.sweep == FULL_TURN,
                options,
            },
            dimensions: Dimensions {
                radii,
                height,
                sector,
            },
        })
    }
}
