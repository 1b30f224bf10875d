//! The functions that evaluate the maps: grids, meshes and single vertices.

use super::maps::HAS_MAPS;
use crate::backend::{AnyBackend, Layer, try_add_vertex};
use crate::capi::memory;
use crate::capi::route::{self, with_watch};
use crate::context::current::{self, Certainty, Route};
use crate::evaluator::{Arity, GridAxis};
use crate::host::gl;
use crate::immediate::Mode;
use glam::DVec2;
use std::sync::atomic::Ordering;

/// Begins a primitive under watch, if a compatibility context has a vertex map enabled. Returns
/// whether it did.
#[inline]
pub fn before_begin(mode: u32) -> bool {
    let watched = HAS_MAPS.load(Ordering::Relaxed)
        && matches!(current::route(), Route::Direct | Route::Unknown)
        && current::with_context(Certainty::Profile, |context| match &mut context.backend {
            AnyBackend::Native(native) => {
                Mode::from_token(mode).is_ok_and(|mode| native.prepare_primitive(mode))
            }
            AnyBackend::Emulated(_) => false,
        }) == Some(true);
    if watched {
        gl::Begin(mode);
        current::set_route(Route::Watched);
    }
    watched
}

fn set_grid(arity: Arity, grid: [GridAxis; 2]) {
    let [
        GridAxis {
            steps: un,
            ends: [u1, u2],
        },
        GridAxis {
            steps: vn,
            ends: [v1, v2],
        },
    ] = grid;
    route::call(
        |layer| layer.command(move |layer| layer.evaluator.settings.set_grid(arity, grid)),
        || match arity {
            Arity::Curve => gl::MapGrid1f(un, u1, u2),
            Arity::Surface => gl::MapGrid2f(un, u1, u2, vn, v1, v2),
        },
    );
}

/// Sets the one-dimensional grid: `un` steps from `u1` to `u2`.
#[unsafe(no_mangle)]
pub extern "C" fn glMapGrid1f(un: i32, u1: f32, u2: f32) {
    set_grid(
        Arity::Curve,
        [
            GridAxis {
                steps: un,
                ends: [u1, u2],
            },
            GridAxis::default(),
        ],
    );
}

/// As `glMapGrid1f`.
#[unsafe(no_mangle)]
pub extern "C" fn glMapGrid1d(un: i32, u1: f64, u2: f64) {
    set_grid(
        Arity::Curve,
        [
            GridAxis {
                steps: un,
                ends: [u1 as f32, u2 as f32],
            },
            GridAxis::default(),
        ],
    );
}

/// Sets the two-dimensional grid.
#[unsafe(no_mangle)]
pub extern "C" fn glMapGrid2f(un: i32, u1: f32, u2: f32, vn: i32, v1: f32, v2: f32) {
    set_grid(
        Arity::Surface,
        [
            GridAxis {
                steps: un,
                ends: [u1, u2],
            },
            GridAxis {
                steps: vn,
                ends: [v1, v2],
            },
        ],
    );
}

/// As `glMapGrid2f`.
#[unsafe(no_mangle)]
pub extern "C" fn glMapGrid2d(un: i32, u1: f64, u2: f64, vn: i32, v1: f64, v2: f64) {
    let axis = |steps, start: f64, end: f64| GridAxis {
        steps,
        ends: [start as f32, end as f32],
    };
    set_grid(Arity::Surface, [axis(un, u1, u2), axis(vn, v1, v2)]);
}

#[inline]
fn evaluate_mesh(arity: Arity, mode: u32, ranges: [[i32; 2]; 2]) {
    current::with_context(Certainty::Profile, |context| {
        context.backend.evaluate_mesh(arity, mode, ranges)
    });
}

/// Draws the grid points `i1` to `i2` as `GL_POINT` or `GL_LINE`.
#[unsafe(no_mangle)]
pub extern "C" fn glEvalMesh1(mode: u32, i1: i32, i2: i32) {
    evaluate_mesh(Arity::Curve, mode, [[i1, i2], [0, 0]]);
}

/// Draws a rectangle of the grid as `GL_POINT`, `GL_LINE` or `GL_FILL`.
#[unsafe(no_mangle)]
pub extern "C" fn glEvalMesh2(mode: u32, i1: i32, i2: i32, j1: i32, j2: i32) {
    evaluate_mesh(Arity::Surface, mode, [[i1, i2], [j1, j2]]);
}

/// A place to evaluate at.
#[derive(Clone, Copy)]
enum Place {
    Parameters(DVec2),
    OnGrid([i32; 2]),
}

#[inline(always)]
fn evaluate(arity: Arity, place: Place) {
    if !matches!(place, Place::Parameters(at) if try_add_vertex(arity, at.as_vec2().into())) {
        evaluate_by_route(arity, place);
    }
}

#[inline(never)]
fn evaluate_by_route(arity: Arity, place: Place) {
    if current::route() == Route::Watched {
        return with_watch(|primitive| match place {
            Place::Parameters(at) => primitive.add_vertex(arity, at.as_vec2().into()),
            Place::OnGrid(indices) => {
                primitive.add_vertex(arity, primitive.grid_point(arity, indices))
            }
        });
    }
    let emulate = move |layer: &mut Layer| match place {
        Place::Parameters(at) => layer.evaluate_at(arity, at),
        Place::OnGrid(indices) => {
            layer.evaluate_at(arity, layer.evaluator.settings.grid_point(arity, indices))
        }
    };
    if route::try_layer(|layer| layer.command_per_vertex(emulate)) {
        return;
    }
    match (arity, place) {
        (Arity::Curve, Place::Parameters(at)) => gl::EvalCoord1d(at.x),
        (Arity::Surface, Place::Parameters(at)) => gl::EvalCoord2d(at.x, at.y),
        (Arity::Curve, Place::OnGrid([i, _])) => gl::EvalPoint1(i),
        (Arity::Surface, Place::OnGrid([i, j])) => gl::EvalPoint2(i, j),
    }
}

/// # Safety
/// `at` is null, or has `N` values.
#[inline]
unsafe fn evaluate_behind<T: Copy + Into<f64>, const N: usize>(arity: Arity, at: *const T) {
    // SAFETY: the caller vouches for the values.
    if let Ok(at) = unsafe { memory::array::<T, N>(at) } {
        evaluate(
            arity,
            Place::Parameters(DVec2::new(
                at[0].into(),
                at.get(1).map_or(0.0, |&v| v.into()),
            )),
        );
    }
}

/// Gives the vertex of the enabled one-dimensional maps at `u`.
#[unsafe(no_mangle)]
pub extern "C" fn glEvalCoord1f(u: f32) {
    evaluate(Arity::Curve, Place::Parameters(DVec2::new(u.into(), 0.0)));
}

/// As `glEvalCoord1f`.
#[unsafe(no_mangle)]
pub extern "C" fn glEvalCoord1d(u: f64) {
    evaluate(Arity::Curve, Place::Parameters(DVec2::new(u, 0.0)));
}

/// Gives the vertex of the enabled two-dimensional maps at `u` and `v`.
#[unsafe(no_mangle)]
pub extern "C" fn glEvalCoord2f(u: f32, v: f32) {
    evaluate(
        Arity::Surface,
        Place::Parameters(DVec2::new(u.into(), v.into())),
    );
}

/// As `glEvalCoord2f`.
#[unsafe(no_mangle)]
pub extern "C" fn glEvalCoord2d(u: f64, v: f64) {
    evaluate(Arity::Surface, Place::Parameters(DVec2::new(u, v)));
}

/// As `glEvalCoord1f`.
///
/// # Safety
/// `u` is null, or points to one value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glEvalCoord1fv(u: *const f32) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { evaluate_behind::<_, 1>(Arity::Curve, u) }
}

/// As `glEvalCoord1f`.
///
/// # Safety
/// `u` is null, or points to one value.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glEvalCoord1dv(u: *const f64) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { evaluate_behind::<_, 1>(Arity::Curve, u) }
}

/// As `glEvalCoord2f`.
///
/// # Safety
/// `u` is null, or points to two values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glEvalCoord2fv(u: *const f32) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { evaluate_behind::<_, 2>(Arity::Surface, u) }
}

/// As `glEvalCoord2f`.
///
/// # Safety
/// `u` is null, or points to two values.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn glEvalCoord2dv(u: *const f64) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { evaluate_behind::<_, 2>(Arity::Surface, u) }
}

/// Gives the vertex at point `i` of the one-dimensional grid.
#[unsafe(no_mangle)]
pub extern "C" fn glEvalPoint1(i: i32) {
    evaluate(Arity::Curve, Place::OnGrid([i, 0]));
}

/// Gives the vertex at point `i`, `j` of the two-dimensional grid.
#[unsafe(no_mangle)]
pub extern "C" fn glEvalPoint2(i: i32, j: i32) {
    evaluate(Arity::Surface, Place::OnGrid([i, j]));
}

entries! {
    glMapGrid1f, glMapGrid1d, glMapGrid2f, glMapGrid2d, glEvalMesh1, glEvalMesh2, glEvalCoord1f,
    glEvalCoord1d, glEvalCoord2f, glEvalCoord2d, glEvalCoord1fv, glEvalCoord1dv, glEvalCoord2fv,
    glEvalCoord2dv, glEvalPoint1, glEvalPoint2,
}
