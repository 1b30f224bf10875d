//! Primitives: from `glBegin` and `glEnd`, rectangles, and vertex arrays.

use super::evaluators::{begins_watched, ends_watched};
use crate::backend::{ArrayKind, Elements, Interest, Layer};
use crate::capi::memory::array;
use crate::capi::route::stop_watching;
use crate::context::{self, Route};
use crate::gl_error::GlResult;
use crate::host::gl;
use std::ffi::c_void;

const ARRAYS: Interest = Interest::ARRAYS;

/// Has the layer run or record `call`, and sends the calls that follow by `route`.
fn bracket(
    layer: &mut Layer,
    route: Route,
    call: impl Fn(&mut Layer) -> GlResult + Send + Sync + 'static,
) -> GlResult {
    layer.command_anywhere(call);
    context::set_route(if layer.is_in_primitive() || layer.is_compiling() {
        route
    } else {
        Route::Layer
    });
    Ok(())
}

/// # Safety
/// Each pointer is null, or two values can be read there.
unsafe fn corners<T: Copy + Into<f64>>(
    first: *const T,
    second: *const T,
) -> GlResult<[[f64; 2]; 2]> {
    // SAFETY: the caller vouches for both.
    Ok(unsafe { [array(first)?, array(second)?] }.map(|corner| corner.map(T::into)))
}

/// # Safety
/// `indices` and the enabled arrays are as `glDrawElements` requires.
unsafe fn draw_elements(
    layer: &mut Layer,
    mode: u32,
    count: i32,
    kind: u32,
    indices: *const c_void,
    forward: impl FnOnce(),
) -> GlResult {
    if !layer.takes_array_draws() {
        forward();
        return Ok(());
    }
    let elements = Elements::bound(count, kind, indices.expose_provenance())?;
    // SAFETY: the caller vouches for the indices and the arrays.
    unsafe { layer.draw_elements(mode, elements) }
}

functions! {
    |layer, forward|
    custom glBegin(mode: u32),
        first {
            if begins_watched(mode) {
                return;
            }
        }
        => bracket(layer, Route::LayerPrimitive, move |layer| layer.begin(mode));
    custom glEnd(),
        first {
            if ends_watched() {
                return;
            }
        }
        => bracket(layer, Route::Layer, Layer::end);
    anywhere glEdgeFlag(flag: u8) => layer.set_edge_flag(flag != 0);
    anywhere glEdgeFlagv(flag: *const u8), with [flag] = array(flag)
        => layer.set_edge_flag(flag != 0);

    command glRectd(x1: f64, y1: f64, x2: f64, y2: f64) => layer.rectangle([[x1, y1], [x2, y2]]);
    command glRectf(x1: f32, y1: f32, x2: f32, y2: f32) => layer.rectangle([[x1, y1], [x2, y2]]);
    command glRecti(x1: i32, y1: i32, x2: i32, y2: i32) => layer.rectangle([[x1, y1], [x2, y2]]);
    command glRects(x1: i16, y1: i16, x2: i16, y2: i16) => layer.rectangle([[x1, y1], [x2, y2]]);
    command glRectdv(first: *const f64, second: *const f64), with both = corners(first, second)
        => layer.rectangle(both);
    command glRectfv(first: *const f32, second: *const f32), with both = corners(first, second)
        => layer.rectangle(both);
    command glRectiv(first: *const i32, second: *const i32), with both = corners(first, second)
        => layer.rectangle(both);
    command glRectsv(first: *const i16, second: *const i16), with both = corners(first, second)
        => layer.rectangle(both);

    at_once glEnableClientState(array: u32) => layer.arrays.set_enabled(array, true);
    at_once glDisableClientState(array: u32) => layer.arrays.set_enabled(array, false);
    at_once glClientActiveTexture(unit: u32) => layer.arrays.set_unit(unit);
    at_once glClientActiveTextureARB(unit: u32) => layer.arrays.set_unit(unit);
    at_once glVertexPointer(size: i32, kind: u32, stride: i32, pointer: *const c_void)
        => layer.arrays.set_pointer(
            ArrayKind::Vertex,
            size,
            kind,
            stride,
            pointer.expose_provenance(),
        );
    at_once glNormalPointer(kind: u32, stride: i32, pointer: *const c_void)
        => layer.arrays.set_pointer(
            ArrayKind::Normal,
            3,
            kind,
            stride,
            pointer.expose_provenance(),
        );
    at_once glColorPointer(size: i32, kind: u32, stride: i32, pointer: *const c_void)
        => layer.arrays.set_pointer(
            ArrayKind::Color,
            size,
            kind,
            stride,
            pointer.expose_provenance(),
        );
    at_once glIndexPointer(kind: u32, stride: i32, pointer: *const c_void)
        => layer.arrays.set_pointer(ArrayKind::Index, 1, kind, stride, pointer.expose_provenance());
    at_once glTexCoordPointer(size: i32, kind: u32, stride: i32, pointer: *const c_void)
        => layer.arrays.set_pointer(
            ArrayKind::TexCoord,
            size,
            kind,
            stride,
            pointer.expose_provenance(),
        );
    at_once glEdgeFlagPointer(stride: i32, pointer: *const c_void)
        => layer.arrays.set_pointer(
            ArrayKind::EdgeFlag,
            1,
            gl::UNSIGNED_BYTE,
            stride,
            pointer.expose_provenance(),
        );
    at_once glInterleavedArrays(format: u32, stride: i32, pointer: *const c_void)
        => layer.arrays.set_interleaved(format, stride, pointer.expose_provenance());

    custom glArrayElement(index: i32), first { stop_watching() } => layer.array_element(index);
    custom glArrayElementEXT(index: i32), first { stop_watching() } => layer.array_element(index);
    custom glDrawArrays(mode: u32, first: i32, count: i32), modern(ARRAYS, |_| false)
        => if layer.takes_array_draws() {
            layer.draw_arrays(mode, first, count)
        } else {
            Ok(forward())
        };
    custom glDrawElements(mode: u32, count: i32, kind: u32, indices: *const c_void),
        modern(ARRAYS, |_| false)
        => draw_elements(layer, mode, count, kind, indices, forward);
    custom glDrawRangeElements(
        mode: u32, least: u32, greatest: u32, count: i32, kind: u32, indices: *const c_void,
    ), modern(ARRAYS, |_| false)
        => if least <= greatest {
            draw_elements(layer, mode, count, kind, indices, forward)
        } else {
            Ok(forward())
        };
}
