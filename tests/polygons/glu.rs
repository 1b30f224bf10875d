//! The same contours through the C interface, which joins triangles and has a short cut for fans.

use super::oracle::{Contour, assert_enclose_what_is_kept, turn};
use super::winding::sides;
use glam::DVec2;
use glurbs::WindingRule;
use std::ffi::c_void;

const WINDING_RULE: u32 = 100_140;
const BOUNDARY_ONLY: u32 = 100_141;
const FIRST_RULE: u32 = 100_130;
const BEGIN_DATA: u32 = 100_106;
const VERTEX_DATA: u32 = 100_107;
const ERROR_DATA: u32 = 100_109;
const COMBINE_DATA: u32 = 100_111;
const LINE_LOOP: u32 = 2;
const TRIANGLES: u32 = 4;
const TRIANGLE_STRIP: u32 = 5;
const TRIANGLE_FAN: u32 = 6;

type Tess = *mut c_void;

// SAFETY: these are the signatures of GLU 1.3, with integers of a pointer's size for vertex data.
// The library ignores a pointer to a tessellator that it did not make.
unsafe extern "C" {
    safe fn gluNewTess() -> Tess;
    safe fn gluDeleteTess(tess: Tess);
    safe fn gluTessProperty(tess: Tess, which: u32, value: f64);
    safe fn gluTessNormal(tess: Tess, x: f64, y: f64, z: f64);
    fn gluTessCallback(tess: Tess, which: u32, callback: *const ());
    fn gluTessBeginPolygon(tess: Tess, data: *mut c_void);
    safe fn gluTessBeginContour(tess: Tess);
    safe fn gluTessVertex(tess: Tess, location: &[f64; 3], data: usize);
    safe fn gluTessEndContour(tess: Tess);
    safe fn gluTessEndPolygon(tess: Tess);
}

#[derive(Default)]
struct Collected {
    /// The data of a vertex is its index here, plus one.
    points: Vec<DVec2>,
    primitives: Vec<(u32, Contour)>,
    errors: Vec<u32>,
}

extern "C" fn begin(mode: u32, collected: &mut Collected) {
    collected.primitives.push((mode, Vec::new()));
}

extern "C" fn vertex(data: usize, collected: &mut Collected) {
    let point = collected.points[data - 1];
    collected.primitives.last_mut().unwrap().1.push(point);
}

extern "C" fn error(code: u32, collected: &mut Collected) {
    collected.errors.push(code);
}

extern "C" fn combine(
    at: &[f64; 3],
    _: &[usize; 4],
    _: &[f32; 4],
    data: &mut usize,
    collected: &mut Collected,
) {
    collected.points.push(DVec2::from_slice(at));
    *data = collected.points.len();
}

/// The normal is 0 but for `normal_z`.
fn collect(
    contours: &[Contour],
    rule: WindingRule,
    boundary_only: bool,
    normal_z: f64,
) -> Collected {
    let mut collected = Collected {
        points: contours.concat(),
        ..Collected::default()
    };
    let tess = gluNewTess();
    gluTessProperty(tess, WINDING_RULE, (FIRST_RULE + rule as u32).into());
    gluTessProperty(tess, BOUNDARY_ONLY, u8::from(boundary_only).into());
    gluTessNormal(tess, 0.0, 0.0, normal_z);
    // SAFETY: each has the signature of its token, and nothing else uses `collected` meanwhile.
    unsafe {
        gluTessCallback(tess, BEGIN_DATA, begin as *const ());
        gluTessCallback(tess, VERTEX_DATA, vertex as *const ());
        gluTessCallback(tess, ERROR_DATA, error as *const ());
        gluTessCallback(tess, COMBINE_DATA, combine as *const ());
        gluTessBeginPolygon(tess, (&raw mut collected).cast());
    }
    let mut data = 1..;
    for contour in contours {
        gluTessBeginContour(tess);
        for (point, data) in contour.iter().zip(&mut data) {
            gluTessVertex(tess, &[point.x, point.y, 0.0], data);
        }
        gluTessEndContour(tess);
    }
    gluTessEndPolygon(tess);
    gluDeleteTess(tess);
    collected
}

/// The triangles of a primitive, or its loop.
fn cycles((mode, points): &(u32, Contour)) -> Vec<Contour> {
    let corners = |k: usize| match *mode {
        TRIANGLE_FAN => [0, k + 1, k + 2],
        TRIANGLE_STRIP => [k + k % 2, k + 1 - k % 2, k + 2],
        _ => panic!("no such primitive: {mode}"),
    };
    match *mode {
        LINE_LOOP => vec![points.clone()],
        TRIANGLES => points.chunks(3).map(<[_]>::to_vec).collect(),
        _ => (0..points.len() - 2)
            .map(|k| corners(k).map(|it| points[it]).to_vec())
            .collect(),
    }
}

/// Seen from +z, and from the side that GLU finds: that where the area is positive.
pub fn assert_callbacks_are_right(contours: &[Contour], rule: WindingRule) {
    /// Of the unit square, and far above the rounding of a sum of areas.
    const CLEAR_AREA: f64 = 1e-9;
    let area: f64 = sides(contours)
        .iter()
        .map(|[from, to]| from.perp_dot(*to))
        .sum();
    assert_right_along(1.0, 1.0, contours, rule);
    if area.abs() > CLEAR_AREA {
        assert_right_along(0.0, area.signum(), contours, rule);
    }
}

/// `side` is the sign of z from which the polygon is to be seen.
fn assert_right_along(normal_z: f64, side: f64, contours: &[Contour], rule: WindingRule) {
    let as_seen = |mut cycle: Contour| {
        if side < 0.0 {
            cycle.reverse();
        }
        cycle
    };
    let seen: Vec<Contour> = contours.iter().cloned().map(as_seen).collect();
    for boundary_only in [false, true] {
        let collected = collect(contours, rule, boundary_only, normal_z);
        assert_eq!(collected.errors, []);
        let made = collected.primitives.iter().flat_map(cycles);
        let made: Vec<Contour> = made.map(as_seen).collect();
        assert!(
            boundary_only
                || made
                    .iter()
                    .all(|it| turn(it[..].try_into().unwrap()) >= 0.0)
        );
        assert_enclose_what_is_kept(&made, &seen, rule);
    }
}
