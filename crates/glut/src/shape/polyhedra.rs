//! The convex solids. Only their corners are given: the faces are those of the hull.

use super::mesh::{Mesh, Style, Vertex};
use glam::{Vec2, Vec3};
use std::f32::consts::{FRAC_1_SQRT_2, TAU};
use std::sync::LazyLock;

/// A corner this near a plane is on it. In these solids any other is more than 0.1 away from a
/// face, and rounding errs by less than a millionth.
const ON_PLANE: f32 = 1e-3;

/// A sponge has 4ⁿ tetrahedra of 12 vertices, so this bounds it to under 2²⁰ vertices.
const MOST_LEVELS: i32 = 8;

#[derive(Debug)]
struct Face {
    normal: Vec3,
    /// Anticlockwise, seen from outside.
    corners: Vec<Vec3>,
}

#[derive(Debug)]
pub struct Polyhedron {
    corners: Vec<Vec3>,
    faces: Vec<Face>,
}

pub static CUBE: LazyLock<Polyhedron> =
    LazyLock::new(|| Polyhedron::hull(mirror_images(&[Vec3::splat(0.5)])));

/// Its radius is 1, with a corner on +x. Any two corners have the dot product -1/3.
pub static TETRAHEDRON: LazyLock<Polyhedron> = LazyLock::new(|| {
    let base = ring(3, -1.0 / 3.0);
    Polyhedron::hull(base.chain([Vec3::X]).collect())
});

pub static OCTAHEDRON: LazyLock<Polyhedron> =
    LazyLock::new(|| Polyhedron::hull(mirror_images(&Vec3::AXES)));

/// Its radius is √3: the corners of a cube, and of three golden rectangles.
pub static DODECAHEDRON: LazyLock<Polyhedron> = LazyLock::new(|| {
    let long = (1.0 + 5_f32.sqrt()) / 2.0;
    let short = 1.0 / long;
    Polyhedron::hull(mirror_images(&[
        Vec3::ONE,
        Vec3::new(0.0, long, short),
        Vec3::new(short, 0.0, long),
        Vec3::new(long, short, 0.0),
    ]))
});

/// Its radius is 1, with a corner on +x. Neighbours have the dot product 1/√5.
pub static ICOSAHEDRON: LazyLock<Polyhedron> = LazyLock::new(|| {
    let half = ring(5, 5_f32.sqrt().recip()).chain([Vec3::X]);
    Polyhedron::hull(half.flat_map(|corner| [corner, -corner]).collect())
});

/// The corners of an octahedron of radius 1 and of a cube of side 1, turned by 45° about z.
pub static RHOMBIC_DODECAHEDRON: LazyLock<Polyhedron> = LazyLock::new(|| {
    Polyhedron::hull(mirror_images(&[
        Vec3::Z,
        Vec3::new(FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0),
        Vec3::new(FRAC_1_SQRT_2, 0.0, 0.5),
        Vec3::new(0.0, FRAC_1_SQRT_2, 0.5),
    ]))
});

/// `count` points of the unit sphere at `x`, evenly spaced from the one towards +y.
fn ring(count: u8, x: f32) -> impl Iterator<Item = Vec3> {
    (0..count).map(move |step| {
        let heading = Vec2::from_angle(TAU * f32::from(step) / f32::from(count));
        let across = heading * (1.0 - x * x).sqrt();
        Vec3::new(x, across.x, across.y)
    })
}

/// `seeds`, and their images in the three planes of the axes.
fn mirror_images(seeds: &[Vec3]) -> Vec<Vec3> {
    let mut points = seeds.to_vec();
    for axis in Vec3::AXES {
        let off_plane = points.iter().filter(|point| point.dot(axis) != 0.0);
        let images: Vec<_> = off_plane.map(|point| point.reflect(axis)).collect();
        points.extend(images);
    }
    points
}

impl Face {
    /// The face of the hull of `corners` that `a`, `b` and `c` lie on, if there is one. The origin
    /// is inside the hull.
    fn through([a, b, c]: [Vec3; 3], corners: &[Vec3]) -> Option<Self> {
        let across = (b - a).cross(c - a).try_normalize()?;
        let normal = across * across.dot(a).signum();
        let height = |corner: &Vec3| normal.dot(*corner - a);
        if corners.iter().any(|corner| height(corner) > ON_PLANE) {
            return None;
        }
        let on_plane = corners.iter().filter(|corner| height(corner) > -ON_PLANE);
        let mut corners: Vec<_> = on_plane.copied().collect();
        let right = a.reject_from_normalized(normal);
        let up = normal.cross(right);
        let angle = |corner: &Vec3| corner.dot(up).atan2(corner.dot(right));
        corners.sort_by(|first, second| angle(first).total_cmp(&angle(second)));
        Some(Self { normal, corners })
    }
}

impl Polyhedron {
    /// Tries the plane of every three corners, of which the dodecahedron has 1140.
    fn hull(corners: Vec<Vec3>) -> Self {
        let count = corners.len();
        let triples = (0..count)
            .flat_map(|a| (0..a).flat_map(move |b| (0..b).map(move |c| [a, b, c])))
            .map(|triple| triple.map(|index| corners[index]));
        let mut faces = Vec::<Face>::new();
        for face in triples.filter_map(|triple| Face::through(triple, &corners)) {
            let is_same = |known: &Face| known.normal.abs_diff_eq(face.normal, ON_PLANE);
            if !faces.iter().any(is_same) {
                faces.push(face);
            }
        }
        Self { corners, faces }
    }

    fn add_to(&self, mesh: &mut Mesh, style: Style, centre: Vec3, scale: f32) {
        let vertex = |face: &Face, corner: usize| {
            Vertex::new(centre + face.corners[corner] * scale, face.normal)
        };
        match style {
            Style::Solid => {
                let triangles = self.faces.iter().flat_map(|face| {
                    let fan = (2..face.corners.len()).flat_map(|last| [0, last - 1, last]);
                    fan.map(|corner| vertex(face, corner))
                });
                mesh.push(glow::TRIANGLES, triangles);
            }
            Style::Wire => {
                for face in &self.faces {
                    let outline = (0..face.corners.len()).map(|corner| vertex(face, corner));
                    mesh.push(glow::LINE_LOOP, outline);
                }
            }
        }
    }

    pub fn mesh(&self, style: Style, scale: f32) -> Mesh {
        let mut mesh = Mesh::default();
        self.add_to(&mut mesh, style, Vec3::ZERO, scale);
        mesh
    }
}

/// Sierpinski's tetrahedron: at each level, four of half the size stand in the corners of one.
pub fn sponge(style: Style, levels: i32, centre: Vec3, mut scale: f32) -> Option<Mesh> {
    if levels < 0 {
        return None;
    }
    let mut centres = vec![centre];
    for _ in 0..levels.min(MOST_LEVELS) {
        scale /= 2.0;
        let corners = || TETRAHEDRON.corners.iter();
        let quarters = |centre: Vec3| corners().map(move |&corner| centre + corner * scale);
        centres = centres.into_iter().flat_map(quarters).collect();
    }
    let mut mesh = Mesh::default();
    for centre in centres {
        TETRAHEDRON.add_to(&mut mesh, style, centre, scale);
    }
    Some(mesh)
}
