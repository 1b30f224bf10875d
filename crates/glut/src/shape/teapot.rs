//! The Utah teapot, from Martin Newell's measurements of 1975, drawn with evaluators.

use crate::gl;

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

/// Draws the teapot upright, in the place and at the size at which every GLUT has it. As there, its
/// front faces are clockwise.
pub fn draw(size: f64, mode: u32, steps: i32) {
    let place =
        |[x, y, z]: [f32; 3]| [x, z - 1.5, -y].map(|coordinate| coordinate * 0.5 * size as f32);
    let corners = [0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    gl::glPushAttrib(gl::ENABLE_BIT | gl::EVAL_BIT);
    [
        gl::AUTO_NORMAL,
        gl::NORMALIZE,
        gl::MAP2_VERTEX_3,
        gl::MAP2_TEXTURE_COORD_2,
    ]
    .into_iter()
    .for_each(|capability| gl::glEnable(capability));
    gl::glMapGrid2f(steps, 0.0, 1.0, steps, 0.0, 1.0);
    // SAFETY: two by two points of two components.
    unsafe {
        gl::glMap2f(
            gl::MAP2_TEXTURE_COORD_2,
            0.0,
            1.0,
            2,
            2,
            0.0,
            1.0,
            4,
            2,
            corners.as_ptr(),
        )
    };
    for patch in patches() {
        let points = patch.map(|row| row.map(place));
        // SAFETY: four by four points of three components.
        unsafe {
            gl::glMap2f(
                gl::MAP2_VERTEX_3,
                0.0,
                1.0,
                3,
                4,
                0.0,
                1.0,
                12,
                4,
                points.as_ptr().cast(),
            )
        };
        gl::glEvalMesh2(mode, 0, steps, 0, steps);
    }
    gl::glPopAttrib();
}
