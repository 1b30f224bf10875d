//! The Utah teapot, from Martin Newell's measurements of 1975. It is evaluated here, so that the
//! program's own evaluator maps are left alone.

use super::mesh::{Mesh, Style, Vertex};
use glam::{Vec2, Vec3};
use std::sync::LazyLock;

/// From the bottom to the top of the knob.
const HEIGHT: f32 = 3.15;

/// How far inside a patch the normals of its first and last row are taken, since the rows at the
/// knob and the bottom are single points. It turns a normal by about a tenth of a degree.
const INSET: f32 = 1e-3;

/// How far along its tangent the inner control point of a quarter circle lies.
const ROUNDNESS: f32 = 0.56;

/// Profiles (radius, height) that are turned about the vertical axis: the rim, the body and the
/// bottom; and the lid. Each run of four points, sharing its ends, is one cubic.
const PROFILES: [&[[f32; 2]]; 2] = [
    &[
        [1.4, 2.4],
        [1.3375, 2.53125],
        [1.4375, 2.53125],
        [1.5, 2.4],
        [1.75, 1.875],
        [2.0, 1.35],
        [2.0, 0.9],
        [2.0, 0.45],
        [1.5, 0.225],
        [1.5, 0.15],
        [1.5, 0.075],
        [1.425, 0.0],
        [0.0, 0.0],
    ],
    &[
        [0.0, 3.15],
        [0.8, 3.15],
        [0.0, 2.85],
        [0.2, 2.7],
        [0.4, 2.55],
        [1.3, 2.55],
        [1.3, 2.4],
    ],
];

/// The handle and the spout, as sections: x and height of one side, the same of the other, and the
/// bulge between them.
const TUBES: [[[f32; 5]; 7]; 2] = [
    [
        [-1.6, 2.025, -1.5, 2.25, 0.3],
        [-2.3, 2.025, -2.5, 2.25, 0.3],
        [-2.7, 2.025, -3.0, 2.25, 0.3],
        [-2.7, 1.8, -3.0, 1.8, 0.3],
        [-2.7, 1.575, -3.0, 1.35, 0.3],
        [-2.5, 1.125, -2.65, 0.9375, 0.3],
        [-2.0, 0.9, -1.9, 0.6, 0.3],
    ],
    [
        [1.7, 1.425, 1.7, 0.6, 0.66],
        [2.6, 1.425, 3.1, 0.825, 0.66],
        [2.3, 2.1, 2.4, 2.025, 0.25],
        [2.7, 2.4, 3.3, 2.4, 0.25],
        [2.8, 2.475, 3.525, 2.49375, 0.25],
        [2.9, 2.475, 3.45, 2.5125, 0.15],
        [2.8, 2.4, 3.2, 2.4, 0.15],
    ],
];

/// Four rows of four points, with z up.
type Patch = [[[f32; 3]; 4]; 4];

/// The mirror image of `patch` across the plane where `axis` is zero, still facing outward.
fn mirrored(mut patch: Patch, axis: usize) -> Patch {
    for row in &mut patch {
        row.reverse();
        row.iter_mut().for_each(|point| point[axis] = -point[axis]);
    }
    patch
}

/// All 32 patches.
fn patches() -> impl Iterator<Item = Patch> {
    let quarter = |[radius, z]: [f32; 2]| {
        [
            [1.0, 0.0],
            [1.0, -ROUNDNESS],
            [ROUNDNESS, -1.0],
            [0.0, -1.0],
        ]
        .map(|[x, y]| [radius * x, radius * y, z])
    };
    let half = |[x1, z1, x2, z2, bulge]: [f32; 5]| {
        [
            [x1, 0.0, z1],
            [x1, -bulge, z1],
            [x2, -bulge, z2],
            [x2, 0.0, z2],
        ]
    };
    let turned = PROFILES
        .into_iter()
        .flat_map(|profile| profile.windows(4).step_by(3))
        .map(move |rows| [0, 1, 2, 3].map(|k| quarter(rows[k])));
    let tubes = TUBES
        .iter()
        .flat_map(|tube| tube.windows(4).step_by(3))
        .map(move |rows| [0, 1, 2, 3].map(|k| half(rows[k])));
    turned
        .flat_map(|patch| [patch, mirrored(patch, 0)])
        .chain(tubes)
        .flat_map(|patch| [patch, mirrored(patch, 1)])
}

/// A point of a cubic Bézier curve, and a vector along it, by de Casteljau's construction.
fn on_cubic([a, b, c, d]: [Vec3; 4], t: f32) -> [Vec3; 2] {
    let middle = b.lerp(c, t);
    let before = a.lerp(b, t).lerp(middle, t);
    let after = middle.lerp(c.lerp(d, t), t);
    [before.lerp(after, t), after - before]
}

/// The vertex at `u` along the rows and `v` across them. The pot is stood up along y, about the
/// origin, with a body of radius 1.
fn vertex(patch: &Patch, u: f32, v: f32) -> Vertex {
    let place = |[x, y, z]: [f32; 3]| Vec3::new(x, z - HEIGHT / 2.0, -y) / 2.0;
    let rows = patch.map(|row| on_cubic(row.map(place), u));
    let points = rows.map(|[point, _]| point);
    let inside = v.clamp(INSET, 1.0 - INSET);
    let [along, _] = on_cubic(rows.map(|[_, along]| along), inside);
    let [_, across] = on_cubic(points, inside);
    Vertex {
        position: on_cubic(points, v)[0],
        normal: along.cross(across).normalize_or_zero(),
        texture: Vec2::new(v, u),
    }
}

/// With `steps` by `steps` cells a patch.
fn tessellate(style: Style, steps: u8) -> Mesh {
    let parameters = || (0..=steps).map(|step| f32::from(step) / f32::from(steps));
    let mut mesh = Mesh {
        is_textured: true,
        ..Mesh::default()
    };
    for patch in patches() {
        let row = |v| parameters().map(|u| vertex(&patch, u, v)).collect();
        let rows: Vec<Vec<_>> = parameters().map(row).collect();
        match style {
            Style::Solid => {
                for pair in rows.windows(2) {
                    mesh.push_band(&pair[0], &pair[1]);
                }
            }
            Style::Wire => {
                for (index, row) in rows.iter().enumerate() {
                    mesh.push(glow::LINE_STRIP, row.iter().copied());
                    mesh.push(glow::LINE_STRIP, rows.iter().map(|row| row[index]));
                }
            }
        }
    }
    mesh
}

/// As in every GLUT, its front faces are clockwise.
pub fn teapot(style: Style, size: f32) -> Mesh {
    // The steps are freeglut's.
    static SOLID: LazyLock<Mesh> = LazyLock::new(|| tessellate(Style::Solid, 7));
    static WIRE: LazyLock<Mesh> = LazyLock::new(|| tessellate(Style::Wire, 9));
    let mut mesh = match style {
        Style::Solid => SOLID.clone(),
        Style::Wire => WIRE.clone(),
    };
    for vertex in &mut mesh.vertices {
        vertex.position *= size;
    }
    mesh
}
