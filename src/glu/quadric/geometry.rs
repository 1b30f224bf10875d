//! The positions, normals and texture coordinates of a quadric's vertices.
//!
//! A vertex on a ring of radius r at the height z, and on a spoke at the angle θ, is at
//! (r sin θ, r cos θ, z). Normals are swept in the same way. So sines are needed only for each ring
//! and each spoke, and not again while only the size changes.

use super::options::{Normals, Orientation};
use super::shape::{Dimensions, Layout, Quadric, Sector, Surface};
use super::topology::{HalfStep, Node};
use glam::{DVec2, Vec2};
use glurbs_core::Error;
use glurbs_core::polygon::Room;

/// A sphere's profile, from pole to pole.
const MERIDIAN: Sector = Sector {
    start: 0.0,
    sweep: 180.0,
};

/// Vertices, in the order of their nodes. An attribute that they do not have is empty.
#[derive(Debug, Default)]
pub struct Geometry {
    pub positions: Vec<[f32; 4]>,
    pub normals: Vec<[f32; 4]>,
    pub texcoords: Vec<[f32; 4]>,
    /// The normal of a disk, which takes the place of an array.
    pub common_normal: Option<[f32; 4]>,
    /// Sine and cosine, by the spokes' half steps.
    directions: Vec<Vec2>,
    /// The radial and the axial part of the outward normal, by the rings' half steps.
    slopes: Vec<Vec2>,
    /// Radius and height, by ring.
    profile: Vec<Vec2>,
}

/// Fills `table` with the sine and the cosine at each half step. Only flat normals need those
/// between two steps.
#[inline(never)]
fn tabulate(table: &mut Vec<Vec2>, sector: Sector, steps: u32, normals: Normals) {
    let start = sector.start.to_radians();
    let half_step = sector.sweep.to_radians() / f64::from(2 * steps);
    table.clear();
    table.extend((0..HalfStep::at(steps).index() as i32 + 1).map(|index| {
        if index % 2 == 0 && normals != Normals::Flat {
            return Vec2::ZERO;
        }
        // With Mesa's single-precision angles, a vertex between two pixels falls as there.
        let angle = (start + half_step * f64::from(index - 1)) as f32;
        Vec2::from(angle.sin_cos())
    }));
}

/// Turns the radial and the axial part of `in_plane` to `direction`.
fn sweep(in_plane: Vec2, direction: Vec2, w: f32) -> [f32; 4] {
    let Vec2 { x, y } = direction * in_plane.x;
    [x, y, in_plane.y, w]
}

impl Geometry {
    /// Makes room for `vertices` of a new `layout`.
    pub fn reserve(&mut self, layout: Layout, vertices: usize) -> Result<(), Error> {
        let has_normals = layout.options.normals != Normals::None;
        for (array, is_used) in [
            (&mut self.positions, true),
            (&mut self.normals, has_normals),
            (&mut self.texcoords, layout.options.is_textured),
        ] {
            array.renew(usize::from(is_used) * vertices)?;
        }
        self.profile.renew(layout.stacks as usize + 1)
    }

    /// Works out the angles of `quadric`, which do not depend on its radii and its height.
    pub fn set_angles(&mut self, Quadric { layout, dimensions }: &Quadric) {
        let normals = layout.options.normals;
        tabulate(
            &mut self.directions,
            dimensions.sector,
            layout.slices,
            normals,
        );
        // No rounding may open the seam, or a pole.
        if layout.is_closed {
            let first = self.directions[HalfStep::at(0).index()];
            self.directions[HalfStep::at(layout.slices).index()] = first;
        }
        if layout.surface == Surface::Sphere {
            tabulate(&mut self.slopes, MERIDIAN, layout.stacks, normals);
            self.slopes[HalfStep::at(layout.stacks).index()] = Vec2::NEG_Y;
        }
    }

    /// Makes a vertex for each of `nodes`, at the angles that were set. While the nodes stay the
    /// same, so do the normals of all but a cone, and the texture coordinates of all but a disk.
    #[inline(never)]
    pub fn place(&mut self, quadric: &Quadric, nodes: &[Node], are_new: bool) {
        let Layout {
            options, surface, ..
        } = quadric.layout;
        self.set_profile(quadric);
        self.positions.clear();
        self.positions.extend(nodes.iter().map(|node| {
            let direction = self.directions[HalfStep::at(node.spoke).index()];
            sweep(self.profile[node.ring as usize], direction, 1.0)
        }));
        if are_new || surface == Surface::Cylinder {
            self.normals.clear();
            self.common_normal = None;
            if options.normals != Normals::None {
                self.add_normals(quadric, nodes);
            }
        }
        if are_new || matches!(surface, Surface::Disk(_)) {
            self.texcoords.clear();
            if options.is_textured {
                self.add_texcoords(quadric, nodes);
            }
        }
    }

    fn set_profile(&mut self, Quadric { layout, dimensions }: &Quadric) {
        let [first, last] = dimensions.radii;
        self.profile.clear();
        self.profile.extend((0..layout.stacks + 1).map(|ring| {
            let point = if layout.surface == Surface::Sphere {
                self.slopes[HalfStep::at(ring).index()].as_dvec2() * first
            } else {
                let share = f64::from(ring) / f64::from(layout.stacks);
                DVec2::new(
                    first * (1.0 - share) + last * share,
                    dimensions.height * share,
                )
            };
            point.as_vec2()
        }));
    }

    fn add_normals(&mut self, Quadric { layout, dimensions }: &Quadric, nodes: &[Node]) {
        let side = match layout.options.orientation {
            Orientation::Outside => 1.0,
            Orientation::Inside => -1.0,
        };
        let signs = match layout.surface {
            Surface::Sphere => Vec2::splat(side),
            // As on Mesa, the inside of a cone has the axial part of its outside.
            Surface::Cylinder => {
                self.set_cone_slopes(dimensions);
                Vec2::new(side, 1.0)
            }
            Surface::Disk(_) => {
                self.common_normal = Some([0.0, 0.0, side, 0.0]);
                return;
            }
        };
        self.normals.extend(nodes.iter().map(|node| {
            let slope = self.slopes.get(node.facing.ring.index());
            let direction = self.directions.get(node.facing.spoke.index());
            match slope.zip(direction) {
                Some((&slope, &direction)) => sweep(slope * signs, direction, 0.0),
                // It is inherited.
                None => [0.0; 4],
            }
        }));
    }

    /// As on Mesa, the lines from base to top have only the radial part of the normal. Theirs is
    /// the half step before the first ring.
    fn set_cone_slopes(&mut self, dimensions: &Dimensions) {
        let [base, top] = dimensions.radii;
        let normal = DVec2::new(dimensions.height, base - top);
        let slope = (normal / normal.length()).as_vec2();
        self.slopes.clear();
        self.slopes.extend([slope.with_y(0.0), slope]);
    }

    /// A disk is cut from the middle of the texture. The others are wrapped in it, with t rising
    /// along z.
    fn add_texcoords(&mut self, Quadric { layout, dimensions }: &Quadric, nodes: &[Node]) {
        let Layout { slices, stacks, .. } = *layout;
        let steps = Vec2::new(slices as f32, stacks as f32);
        let diameter = 2.0 * dimensions.radii[0] as f32;
        let vertices = nodes.iter().zip(&self.positions);
        self.texcoords.extend(vertices.map(|(node, position)| {
            let shares = Vec2::new(node.spoke as f32, node.ring as f32) / steps;
            let Vec2 { x: s, y: t } = match layout.surface {
                Surface::Sphere => 1.0 - shares,
                Surface::Cylinder => shares.with_x(1.0 - shares.x),
                Surface::Disk(_) => Vec2::from_slice(position) / diameter + 0.5,
            };
            [s, t, 0.0, 1.0]
        }));
    }
}
