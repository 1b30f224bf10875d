//! A quadric that is ready to be drawn: call by call, or in batches.

use super::geometry::Geometry;
use super::options::DrawStyle;
use super::shape::Quadric;
use super::topology::{Facing, Part, Topology};
use crate::immediate::{Attribute, Batch, Mode, Shading, append_simple};
use glurbs_core::Error;
use glurbs_core::runs::runs;

/// One call of OpenGL's immediate mode.
#[derive(Clone, Copy, Debug)]
pub enum Call<'a> {
    Begin(Mode),
    /// Sets a current value, or for the position, adds a vertex.
    Give(Attribute, &'a [f32; 4]),
    End,
}

/// The vertices and the primitives of a quadric.
#[derive(Debug, Default)]
pub struct Mesh {
    quadric: Quadric,
    topology: Topology,
    geometry: Geometry,
    /// The faces as separate triangles, once they were asked for.
    triangles: Vec<u32>,
}

impl Mesh {
    /// The crossings that it has memory for.
    pub(super) fn capacity(&self) -> usize {
        self.topology.capacity()
    }

    /// Makes this the mesh of `quadric`, with no more work than the difference needs. Where memory
    /// is short it has fewer stacks, and at worst no vertex.
    pub(super) fn update(&mut self, quadric: &Quadric) {
        let mut quadric = *quadric;
        while quadric.layout.stacks > 0 && self.try_update(&quadric).is_err() {
            *self = Self::default();
            quadric.layout.stacks /= 2;
        }
    }

    fn try_update(&mut self, quadric: &Quadric) -> Result<(), Error> {
        let has_layout = self.quadric.layout == quadric.layout;
        if has_layout && self.quadric.dimensions == quadric.dimensions {
            return Ok(());
        }
        if !has_layout {
            self.topology.build(quadric.layout)?;
            self.geometry
                .reserve(quadric.layout, self.topology.nodes.len())?;
            self.triangles.clear();
        }
        if !has_layout || self.quadric.dimensions.sector != quadric.dimensions.sector {
            self.geometry.set_angles(quadric);
        }
        self.geometry
            .place(quadric, &self.topology.nodes, !has_layout);
        self.quadric = *quadric;
        Ok(())
    }

    /// Makes the calls that draw it. It does no arithmetic.
    #[inline(always)]
    pub fn replay(&self, mut call: impl FnMut(Call)) {
        let geometry = &self.geometry;
        if let Some(normal) = &geometry.common_normal {
            call(Call::Give(Attribute::Normal, normal));
        }
        let facing_of = |index: u32| self.topology.nodes[index as usize].facing;
        let mut facing = Facing::INHERITED;
        let mut turn_to = |index: u32| {
            let normal = geometry.normals.get(index as usize)?;
            let outer = std::mem::replace(&mut facing, facing_of(index));
            (facing != outer).then_some(Call::Give(Attribute::Normal, normal))
        };
        for part in &self.topology.parts {
            for run in runs(&part.indices, &part.ends) {
                // A normal of a whole line comes before it. A list of Mesa's then does not join the
                // line with the next, which would show in its stipple.
                if let [first, .., last] = *run
                    && facing_of(first) == facing_of(last)
                {
                    turn_to(first).into_iter().for_each(&mut call);
                }
                call(Call::Begin(part.mode));
                for &index in run {
                    turn_to(index).into_iter().for_each(&mut call);
                    let index = index as usize;
                    if let Some(texcoord) = geometry.texcoords.get(index) {
                        call(Call::Give(Attribute::TexCoord, texcoord));
                    }
                    call(Call::Give(Attribute::Position, &geometry.positions[index]));
                }
                call(Call::End);
            }
        }
    }

    /// Gives the normal from before the call to the vertices that come before its first own.
    pub fn inherit_normal(&mut self, current: impl Fn() -> [f32; 4]) {
        let vertices = self.topology.nodes.iter().zip(&mut self.geometry.normals);
        for (_, normal) in vertices.take_while(|(node, _)| node.facing == Facing::INHERITED) {
            *normal = current();
        }
    }

    /// The normal and the texture coordinate that the calls would leave current. A batch needs
    /// them to be so while it is drawn.
    #[inline(never)]
    pub fn last_values(&self) -> [Option<[f32; 4]>; 2] {
        let [fans, rest] = &self.topology.parts;
        let last = rest.indices.last().or(fans.indices.last());
        let of_last = |array: &[[f32; 4]]| array.get(*last? as usize).copied();
        let geometry = &self.geometry;
        [
            of_last(&geometry.normals).or(geometry.common_normal),
            of_last(&geometry.texcoords),
        ]
    }

    /// Hands its batches to `draw`. Its faces are one, if the state `admits_triangles`: if both
    /// sides are filled, and the last vertex of a primitive is the provoking one.
    #[inline]
    pub fn draw(&mut self, admits_triangles: impl FnOnce() -> bool, mut draw: impl FnMut(&Batch)) {
        if self.quadric.layout.options.style == DrawStyle::Fill
            && admits_triangles()
            && let Some(triangles) = self.triangles()
        {
            draw(&triangles);
        } else {
            for batch in self.batches() {
                draw(&batch);
            }
        }
    }

    /// The very primitives of the calls, in one batch for each mode.
    fn batches(&self) -> impl Iterator<Item = Batch<'_>> {
        let parts = self.topology.parts.iter();
        parts
            .filter(|part| !part.indices.is_empty())
            .map(|part| self.batch_of(part))
    }

    /// All its faces in one batch, if there is memory for that.
    #[inline(never)]
    fn triangles(&mut self) -> Option<Batch<'_>> {
        if self.triangles.is_empty() {
            let mut triangles = std::mem::take(&mut self.triangles);
            for batch in self.batches() {
                triangles.try_reserve(3 * batch.simple_count()).ok()?;
                append_simple(&batch, Shading::FlatByLast, &mut triangles);
            }
            self.triangles = triangles;
        }
        Some(Batch {
            mode: Mode::Triangles,
            indices: &self.triangles,
            ..self.vertices()
        })
    }

    #[inline(never)]
    fn batch_of<'a>(&'a self, part: &'a Part) -> Batch<'a> {
        Batch {
            mode: part.mode,
            indices: &part.indices,
            ends: &part.ends,
            // No point is drawn twice.
            is_sequential: part.mode == Mode::Points,
            ..self.vertices()
        }
    }

    fn vertices(&self) -> Batch<'_> {
        let mut batch = Batch::default();
        batch.arrays[Attribute::Position as usize] = &self.geometry.positions;
        batch.arrays[Attribute::Normal as usize] = &self.geometry.normals;
        batch.arrays[Attribute::TexCoord as usize] = &self.geometry.texcoords;
        batch
    }
}
