//! Polygon modes other than fill. ES has none, and a core driver would show the diagonals of quads
//! and know nothing of edge flags, so facing and culling are decided here.
#![forbid(unsafe_code)]

use crate::fixed::Scene;
use crate::host::gl;
use crate::immediate::{Attribute, Batch, Polygon, Vertices, for_each_polygon};
use glam::{Mat4, Vec4, Vec4Swizzles};

/// Vertices that are collected before they are drawn.
const CHUNK: usize = 1 << 16;

/// Tells the front of a polygon from its back.
pub struct Facing {
    to_clip: Mat4,
    front_is_clockwise: bool,
    /// For the front and the back.
    culled: [bool; 2],
}

impl Facing {
    pub fn current(scene: &Scene) -> Self {
        let face = if gl::is_enabled(gl::CULL_FACE) {
            gl::name(gl::CULL_FACE_MODE)
        } else {
            gl::NONE
        };
        let culled = [gl::FRONT, gl::BACK].map(|side| face == side || face == gl::FRONT_AND_BACK);
        Self {
            to_clip: scene.projection * scene.modelview,
            front_is_clockwise: gl::name(gl::FRONT_FACE) == gl::CW,
            culled,
        }
    }

    /// Visits the polygons that show `side`, 0 for the front and 1 for the back, unless it is
    /// culled.
    pub fn for_each_showing(&self, side: usize, batch: &Batch, mut visit: impl FnMut(Polygon)) {
        if self.culled[side] {
            return;
        }
        for_each_polygon(batch, |polygon| {
            // The determinant of (x, y, w) has the sign of the area on screen, and needs no
            // division.
            let corner = |index: u32| {
                (self.to_clip * Vec4::from(batch.positions()[index as usize]))
                    .xyw()
                    .as_dvec3()
            };
            let first = corner(polygon.corners[0]);
            let area: f64 = polygon.corners[1..]
                .windows(2)
                .map(|pair| first.dot(corner(pair[0]).cross(corner(pair[1]))))
                .sum();
            if usize::from((area < 0.0) != self.front_is_clockwise) == side {
                visit(polygon);
            }
        });
    }
}

/// Collects the edges of polygons, or with `as_points` their corners, and hands them to `draw`.
pub struct Outlines<'a, F: FnMut(&Vertices)> {
    pub batch: &'a Batch<'a>,
    pub as_points: bool,
    pub flat: bool,
    /// The edge flag of vertices that have none of their own.
    pub edge_flag: bool,
    pub vertices: &'a mut Vertices,
    pub draw: F,
}

impl<F: FnMut(&Vertices)> Outlines<'_, F> {
    pub fn add(&mut self, polygon: Polygon) {
        let corners = polygon.corners;
        for (k, &start) in corners.iter().enumerate() {
            if !polygon.flagged
                || self
                    .batch
                    .edge_flags
                    .get(start as usize)
                    .copied()
                    .unwrap_or(self.edge_flag)
            {
                for &corner in
                    &[start, corners[(k + 1) % corners.len()]][..2 - usize::from(self.as_points)]
                {
                    self.push(
                        corner as usize,
                        if self.flat {
                            corners[polygon.provoking]
                        } else {
                            corner
                        } as usize,
                    );
                }
            }
        }
        if self.vertices.count() >= CHUNK {
            self.flush();
        }
    }

    /// A flat outline has the colour of its polygon, so all that decides it comes from `shading`.
    fn push(&mut self, corner: usize, shading: usize) {
        for ((array, source), attribute) in self
            .vertices
            .arrays
            .iter_mut()
            .zip(self.batch.arrays)
            .zip(Attribute::ALL)
        {
            array.extend(source.get(
                if matches!(attribute, Attribute::Normal | Attribute::Color) {
                    shading
                } else {
                    corner
                },
            ));
        }
        self.vertices
            .materials
            .extend(self.batch.materials.get(shading));
    }

    pub fn flush(&mut self) {
        (self.draw)(self.vertices);
        self.vertices.clear();
    }
}
