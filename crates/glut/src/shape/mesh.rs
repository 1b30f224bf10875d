//! A shape as primitives, before anything is drawn.

use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec3};
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Solid,
    Wire,
}

#[derive(Clone, Copy, Debug, Pod, Zeroable)]
#[repr(C)]
pub struct Vertex {
    pub position: Vec3,
    pub normal: Vec3,
    pub texture: Vec2,
}

impl Vertex {
    pub fn new(position: Vec3, normal: Vec3) -> Self {
        Self {
            position,
            normal,
            texture: Vec2::ZERO,
        }
    }
}

/// What one `glBegin` or `glDrawArrays` draws.
#[derive(Clone, Debug)]
pub struct Primitive {
    pub mode: u32,
    pub vertices: Range<usize>,
}

#[derive(Clone, Debug, Default)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    pub primitives: Vec<Primitive>,
    /// Without coordinates of its own, a shape is textured with the program's current ones.
    pub is_textured: bool,
}

impl Mesh {
    pub fn push(&mut self, mode: u32, vertices: impl IntoIterator<Item = Vertex>) {
        let first = self.vertices.len();
        self.vertices.extend(vertices);
        self.primitives.push(Primitive {
            mode,
            vertices: first..self.vertices.len(),
        });
    }

    /// Fills the band between two rows. It faces the side from which they run to the right with
    /// `upper` on top.
    pub fn push_band(&mut self, upper: &[Vertex], lower: &[Vertex]) {
        let pairs = upper.iter().zip(lower);
        self.push(glow::TRIANGLE_STRIP, pairs.flat_map(|(&a, &b)| [a, b]));
    }
}
