//! The primitives of a quadric, and the normal that each of their vertices has.
//!
//! The specification leaves these open. They are Mesa's, in Mesa's order, since flat shading,
//! outlines, stipple, blending and feedback all show them.

use super::options::{DrawStyle, Normals, Orientation};
use super::shape::{Hole, Layout, Surface};
use crate::immediate::Mode;
use glurbs_core::Error;
use glurbs_core::polygon::Room;
use std::ops::Range;

/// A place on a ring or a spoke, or halfway between two.
///
/// ```text
///   ring or spoke       0       1       2
///   half step       0   1   2   3   4   5
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct HalfStep(u16);

impl HalfStep {
    pub fn at(step: u32) -> Self {
        Self(2 * step as u16 + 1)
    }

    pub fn before(step: u32) -> Self {
        Self(2 * step as u16)
    }

    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// Where on the surface a normal is taken.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(4))]
pub struct Facing {
    /// A straight profile has the normals of its first ring everywhere.
    pub ring: HalfStep,
    pub spoke: HalfStep,
}

impl Facing {
    /// Stands for the normal that was current before the call. It is on no surface.
    pub const INHERITED: Self = Self {
        ring: HalfStep(u16::MAX),
        spoke: HalfStep(u16::MAX),
    };
}

/// A vertex, whatever the dimensions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Node {
    pub ring: u32,
    pub spoke: u32,
    /// Those that inherit their normal come first.
    pub facing: Facing,
}

/// Primitives of one mode.
#[derive(Debug, Default)]
pub struct Part {
    pub mode: Mode,
    pub indices: Vec<u32>,
    /// Where in `indices` each primitive ends.
    pub ends: Vec<usize>,
}

/// How the vertices of a layout are joined.
#[derive(Debug, Default)]
pub struct Topology {
    /// In the order of their first use.
    pub nodes: Vec<Node>,
    /// The fans, and then all else.
    pub parts: [Part; 2],
    /// For each crossing, the latest node there.
    latest: Vec<u32>,
}

impl Topology {
    #[inline(never)]
    pub fn build(&mut self, layout: Layout) -> Result<(), Error> {
        // A crossing is on two strips, or on a ring and a spoke, and each may need its own node.
        let most = 2 * layout.crossings();
        self.nodes.renew(most)?;
        self.latest.renew(layout.crossings())?;
        self.latest.resize(layout.crossings(), u32::MAX);
        let [fans, rest] = &mut self.parts;
        fans.indices.clear();
        fans.ends.clear();
        rest.indices.renew(most)?;
        rest.ends
            .renew((layout.slices + layout.stacks + 2) as usize)?;
        let mut builder = Builder {
            topology: self,
            layout,
            mode: Mode::Points,
            facing: Facing::INHERITED,
        };
        match layout.options.style {
            DrawStyle::Fill => builder.faces(),
            DrawStyle::Line => builder.lines(true),
            DrawStyle::Silhouette => builder.lines(false),
            DrawStyle::Point => builder.points(),
        }
        Ok(())
    }

    /// The crossings that it has memory for.
    pub fn capacity(&self) -> usize {
        self.latest.capacity()
    }
}

struct Builder<'a> {
    topology: &'a mut Topology,
    layout: Layout,
    mode: Mode,
    /// Of the last vertex.
    facing: Facing,
}

impl Builder<'_> {
    fn part(&mut self) -> &mut Part {
        &mut self.topology.parts[usize::from(self.mode != Mode::TriangleFan)]
    }

    #[inline(never)]
    fn vertex(&mut self, ring: u32, spoke: u32, facing: Facing) {
        self.facing = facing;
        let node = Node {
            ring,
            spoke,
            facing,
        };
        let Topology { nodes, latest, .. } = self.topology;
        let latest = &mut latest[(ring * (self.layout.slices + 1) + spoke) as usize];
        if nodes.get(*latest as usize) != Some(&node) {
            *latest = nodes.len() as u32;
            nodes.push(node);
        }
        let index = *latest;
        self.part().indices.push(index);
    }

    /// Ends a primitive.
    #[inline(never)]
    fn end(&mut self) {
        let mode = self.mode;
        let part = self.part();
        part.mode = mode;
        part.ends.push(part.indices.len());
    }

    fn is_sphere(&self) -> bool {
        self.layout.surface == Surface::Sphere
    }

    fn is_flat(&self) -> bool {
        self.layout.options.normals == Normals::Flat
    }

    /// The spokes that do not lie on another.
    fn distinct_spokes(&self) -> u32 {
        self.layout.slices + u32::from(!self.layout.is_closed)
    }

    /// The ring whose normals `ring` has.
    fn normal_ring(&self, ring: u32) -> u32 {
        if self.is_sphere() { ring } else { 0 }
    }

    fn smooth(&self, ring: u32, spoke: u32) -> Facing {
        Facing {
            ring: HalfStep::at(self.normal_ring(ring)),
            spoke: HalfStep::at(spoke),
        }
    }

    /// For a vertex that is reached along its ring. A flat normal is that of the edge that it ends.
    fn along_ring(&self, ring: u32, spoke: u32) -> Facing {
        let mut facing = self.smooth(ring, spoke);
        if self.is_flat() {
            facing.spoke = HalfStep::before(spoke);
        }
        facing
    }

    /// The same along its spoke. On a cylinder, such an edge has a normal of its own in any case.
    fn along_spoke(&self, ring: u32, spoke: u32) -> Facing {
        let mut facing = self.smooth(ring, spoke);
        if self.is_flat() || self.layout.surface == Surface::Cylinder {
            facing.ring = HalfStep::before(self.normal_ring(ring));
        }
        facing
    }

    /// For a vertex of a polygon. The faces of a flat sphere each have a normal, which comes with
    /// the vertex that `completes` the face before that ring and that spoke. Any other vertex
    /// keeps the normal of the one before it.
    #[inline]
    fn corner(&mut self, ring: u32, spoke: u32, completes: Option<[u32; 2]>) {
        let facing = if self.is_flat() && self.is_sphere() {
            completes.map_or(self.facing, |[ring, spoke]| Facing {
                ring: HalfStep::before(ring),
                spoke: HalfStep::before(spoke),
            })
        } else {
            self.along_ring(ring, spoke)
        };
        self.vertex(ring, spoke, facing);
    }

    fn faces(&mut self) {
        let Layout {
            stacks,
            surface,
            options,
            ..
        } = self.layout;
        // Seen from outside, a sphere's rings follow each other the other way than the others' do.
        let is_mirrored = self.is_sphere() != (options.orientation == Orientation::Inside);
        // A texture has many coordinates at a pole, and a fan only one.
        let has_caps = self.is_sphere() && !options.is_textured;
        let mut bands = 0..stacks;
        if has_caps {
            self.fan([0, 1], is_mirrored);
            bands.start += 1;
        }
        if has_caps || surface == Surface::Disk(Hole::None) {
            self.fan([stacks, stacks - 1], !is_mirrored);
            bands.end -= 1;
        }
        for band in bands {
            self.strip(band, is_mirrored);
        }
    }

    /// Fills the band between the ring `apex`, which is a point, and the ring `rim`.
    #[inline(never)]
    fn fan(&mut self, [apex, rim]: [u32; 2], is_backward: bool) {
        let slices = self.layout.slices;
        self.mode = Mode::TriangleFan;
        self.corner(apex, 0, None);
        for step in 0..slices + 1 {
            let spoke = if is_backward { slices - step } else { step };
            let face = spoke + u32::from(is_backward);
            let completes = (face <= slices).then_some([apex.max(rim), face]);
            self.corner(rim, spoke, completes);
        }
        self.end();
    }

    /// Fills the band after the ring `band`.
    fn strip(&mut self, band: u32, is_mirrored: bool) {
        let first = band + u32::from(is_mirrored);
        let second = band + u32::from(!is_mirrored);
        self.mode = Mode::QuadStrip;
        for spoke in 0..self.layout.slices + 1 {
            self.corner(first, spoke, None);
            self.corner(second, spoke, Some([band + 1, spoke]));
        }
        self.end();
    }

    fn lines(&mut self, with_flat_edges: bool) {
        let Layout { slices, stacks, .. } = self.layout;
        let spokes = 0..self.distinct_spokes();
        self.mode = Mode::LineStrip;
        match self.layout.surface {
            Surface::Sphere => {
                self.rings(1..stacks);
                self.spokes(spokes);
            }
            Surface::Cylinder => {
                if with_flat_edges {
                    self.rings(1..stacks);
                }
                self.rings(0..1);
                self.rings(stacks..stacks + 1);
                self.spokes(spokes);
            }
            Surface::Disk(Hole::Whole) if with_flat_edges => self.rings(0..1),
            Surface::Disk(_) if with_flat_edges => {
                self.rings(0..stacks + 1);
                self.spokes(spokes);
            }
            Surface::Disk(hole) => {
                if !self.layout.is_closed {
                    self.spokes(0..1);
                    self.spokes(slices..slices + 1);
                }
                self.rings(0..1);
                if hole != Hole::Whole {
                    self.rings(stacks..stacks + 1);
                }
            }
        }
    }

    #[inline(never)]
    fn rings(&mut self, rings: Range<u32>) {
        for ring in rings {
            for spoke in 0..self.layout.slices + 1 {
                self.vertex(ring, spoke, self.along_ring(ring, spoke));
            }
            self.end();
        }
    }

    #[inline(never)]
    fn spokes(&mut self, spokes: Range<u32>) {
        for spoke in spokes {
            for ring in 0..self.layout.stacks + 1 {
                self.vertex(ring, spoke, self.along_spoke(ring, spoke));
            }
            self.end();
        }
    }

    /// A point has no face, so its normal is always the surface's.
    fn points(&mut self) {
        let rings = self.layout.stacks + 1;
        let spokes = self.distinct_spokes();
        for point in 0..rings * spokes {
            let (ring, spoke) = if self.is_sphere() {
                (point / spokes, point % spokes)
            } else {
                (point % rings, point / rings)
            };
            self.vertex(ring, spoke, self.smooth(ring, spoke));
        }
        self.end();
    }
}
