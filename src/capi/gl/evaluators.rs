//! The functions that evaluate the maps: grids, meshes and single vertices.

use crate::backend::{
    AnyBackend, Backend, VertexCall, credit, inbox, is_small_mesh, keeps_maps, try_add_vertex,
};
use crate::capi::memory;
use crate::capi::route::{self, is_direct, with_watch};
use crate::context::current::{self, Certainty};
use crate::context::{self, Context, Route};
use crate::erase::erased;
use crate::evaluator::{Arity, GridAxis};
use crate::host::gl;
use crate::immediate::Mode;
use glam::DVec2;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// By arity. Mesa's initial grids have steps of no length, so it gets no mesh before it has a grid.
static HAS_SET_GRID: [AtomicBool; 2] = [const { AtomicBool::new(false) }; 2];

/// Begins a primitive under watch, if that pays on a compatibility context. Returns whether it did.
#[inline]
pub fn begins_watched(mode: u32) -> bool {
    (credit::spend() || keeps_maps()) && try_to_watch(mode)
}

#[inline(never)]
fn try_to_watch(mode: u32) -> bool {
    let prepare = |context: &mut Context| match &mut context.backend {
        AnyBackend::Native(native) => {
            Mode::from_token(mode).is_ok_and(|mode| native.prepare_primitive(mode))
        }
        AnyBackend::Emulated(_) => false,
    };
    let watched = matches!(
        context::route(),
        Route::Direct | Route::Doubted | Route::Unknown
    ) && current::with_context(Certainty::Profile, prepare) == Some(true);
    if watched {
        gl::Begin(mode);
        context::set_route(Route::Watched);
    }
    watched
}

/// Ends the primitive, if it is watched. Returns whether it was.
#[inline]
pub fn ends_watched() -> bool {
    let is_watched = !is_direct() && context::route() == Route::Watched;
    if is_watched {
        end_watched();
    }
    is_watched
}

#[inline(never)]
fn end_watched() {
    let mut has_draw = false;
    with_watch(|primitive| has_draw = primitive.end());
    context::set_route(Route::Direct);
    gl::End();
    let draw = |context: &mut Context| {
        if let AnyBackend::Native(native) = &mut context.backend {
            native.watched().draw();
        }
    };
    if has_draw {
        erased(draw, current::enter_unchecked);
    }
}

fn set_grid(arity: Arity, grid: [GridAxis; 2]) {
    let [un, vn] = grid.map(|axis| axis.steps);
    let [[u1, u2], [v1, v2]] = grid.map(|axis| axis.ends);
    if !HAS_SET_GRID[arity as usize].load(Relaxed) {
        HAS_SET_GRID[arity as usize].store(true, Relaxed);
    }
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
pub extern "C-unwind" fn glMapGrid1f(un: i32, u1: f32, u2: f32) {
    let u = GridAxis::new(un, u1, u2);
    set_grid(Arity::Curve, [u, GridAxis::default()]);
}

/// As `glMapGrid1f`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn glMapGrid1d(un: i32, u1: f64, u2: f64) {
    let u = GridAxis::new(un, u1 as f32, u2 as f32);
    set_grid(Arity::Curve, [u, GridAxis::default()]);
}

/// Sets the two-dimensional grid.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn glMapGrid2f(un: i32, u1: f32, u2: f32, vn: i32, v1: f32, v2: f32) {
    let grid = [GridAxis::new(un, u1, u2), GridAxis::new(vn, v1, v2)];
    set_grid(Arity::Surface, grid);
}

/// As `glMapGrid2f`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn glMapGrid2d(un: i32, u1: f64, u2: f64, vn: i32, v1: f64, v2: f64) {
    let u = GridAxis::new(un, u1 as f32, u2 as f32);
    let v = GridAxis::new(vn, v1 as f32, v2 as f32);
    set_grid(Arity::Surface, [u, v]);
}

#[inline]
fn evaluate_mesh(arity: Arity, mode: u32, ranges: [[i32; 2]; 2]) {
    let is_drivers = is_small_mesh(arity, ranges) && HAS_SET_GRID[arity as usize].load(Relaxed);
    if !is_drivers || keeps_maps() {
        let evaluate = |context: &mut Context| context.backend.evaluate_mesh(arity, mode, ranges);
        current::with_context(Certainty::Profile, evaluate);
        return;
    }
    let [[i1, i2], [j1, j2]] = ranges;
    route::call(
        |layer| layer.evaluate_mesh(arity, mode, ranges),
        || match arity {
            Arity::Curve => gl::EvalMesh1(mode, i1, i2),
            Arity::Surface => gl::EvalMesh2(mode, i1, i2, j1, j2),
        },
    );
}

/// Draws the grid points `i1` to `i2` as `GL_POINT` or `GL_LINE`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn glEvalMesh1(mode: u32, i1: i32, i2: i32) {
    evaluate_mesh(Arity::Curve, mode, [[i1, i2], [0, 0]]);
}

/// Draws a rectangle of the grid as `GL_POINT`, `GL_LINE` or `GL_FILL`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn glEvalMesh2(mode: u32, i1: i32, i2: i32, j1: i32, j2: i32) {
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
    if is_direct() {
        forward(arity, place);
    } else if !matches!(place, Place::Parameters(at) if try_add_vertex(arity, at.as_vec2().into()))
    {
        match place {
            Place::Parameters(at) => evaluate_parameters(arity, at.x, at.y),
            Place::OnGrid(_) => evaluate_by_route(arity, place),
        }
    }
}

// Its arguments travel in registers, so that the exports need no stack for a `Place`.
#[inline(never)]
fn evaluate_parameters(arity: Arity, u: f64, v: f64) {
    evaluate_by_route(arity, Place::Parameters(DVec2::new(u, v)));
}

/// Maps are kept in single precision, as in every driver.
#[inline(always)]
fn forward(arity: Arity, place: Place) {
    credit::earn(1);
    match (arity, place) {
        (Arity::Curve, Place::Parameters(at)) => gl::EvalCoord1f(at.x as f32),
        (Arity::Surface, Place::Parameters(at)) => gl::EvalCoord2f(at.x as f32, at.y as f32),
        (Arity::Curve, Place::OnGrid([i, _])) => gl::EvalPoint1(i),
        (Arity::Surface, Place::OnGrid([i, j])) => gl::EvalPoint2(i, j),
    }
}

#[inline(never)]
fn evaluate_by_route(arity: Arity, place: Place) {
    if context::route() == Route::Watched {
        return with_watch(|primitive| match place {
            Place::Parameters(at) => primitive.add_vertex(arity, at.as_vec2().into()),
            Place::OnGrid(indices) => {
                primitive.add_vertex(arity, primitive.grid_point(arity, indices))
            }
        });
    }
    let call = match place {
        Place::Parameters(at) => VertexCall::Parameters(arity, at.as_vec2().into()),
        Place::OnGrid(indices) => VertexCall::GridPoint(arity, indices),
    };
    if !inbox::try_to_leave(call) && !route::offer_vertex(call) {
        forward(arity, place);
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
pub extern "C-unwind" fn glEvalCoord1f(u: f32) {
    evaluate(Arity::Curve, Place::Parameters(DVec2::new(u.into(), 0.0)));
}

/// As `glEvalCoord1f`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn glEvalCoord1d(u: f64) {
    evaluate(Arity::Curve, Place::Parameters(DVec2::new(u, 0.0)));
}

/// Gives the vertex of the enabled two-dimensional maps at `u` and `v`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn glEvalCoord2f(u: f32, v: f32) {
    evaluate(
        Arity::Surface,
        Place::Parameters(DVec2::new(u.into(), v.into())),
    );
}

/// As `glEvalCoord2f`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn glEvalCoord2d(u: f64, v: f64) {
    evaluate(Arity::Surface, Place::Parameters(DVec2::new(u, v)));
}

/// As `glEvalCoord1f`.
///
/// # Safety
/// `u` is null, or points to one value.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glEvalCoord1fv(u: *const f32) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { evaluate_behind::<_, 1>(Arity::Curve, u) }
}

/// As `glEvalCoord1f`.
///
/// # Safety
/// `u` is null, or points to one value.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glEvalCoord1dv(u: *const f64) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { evaluate_behind::<_, 1>(Arity::Curve, u) }
}

/// As `glEvalCoord2f`.
///
/// # Safety
/// `u` is null, or points to two values.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glEvalCoord2fv(u: *const f32) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { evaluate_behind::<_, 2>(Arity::Surface, u) }
}

/// As `glEvalCoord2f`.
///
/// # Safety
/// `u` is null, or points to two values.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glEvalCoord2dv(u: *const f64) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { evaluate_behind::<_, 2>(Arity::Surface, u) }
}

/// Gives the vertex at point `i` of the one-dimensional grid.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn glEvalPoint1(i: i32) {
    evaluate(Arity::Curve, Place::OnGrid([i, 0]));
}

/// Gives the vertex at point `i`, `j` of the two-dimensional grid.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn glEvalPoint2(i: i32, j: i32) {
    evaluate(Arity::Surface, Place::OnGrid([i, j]));
}

entries! {
    glMapGrid1f, glMapGrid1d, glMapGrid2f, glMapGrid2d, glEvalMesh1, glEvalMesh2, glEvalCoord1f,
    glEvalCoord1d, glEvalCoord2f, glEvalCoord2d, glEvalCoord1fv, glEvalCoord1dv, glEvalCoord2fv,
    glEvalCoord2dv, glEvalPoint1, glEvalPoint2,
}
