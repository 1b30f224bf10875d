//! Primitives: from `glBegin` and `glEnd`, rectangles, and vertex arrays.

use super::evaluators::before_begin;
use crate::backend::{ArrayKind, Layer};
use crate::capi::memory::array;
use crate::capi::route::{ends_watched, stop_watching};
use crate::context::current::{self, Route};
use crate::gl_error::GlResult;
use crate::host::gl;
use std::ffi::c_void;

/// Has the layer run or record `call`, and sends the calls that follow by `route`.
fn bracket(
    layer: &mut Layer,
    route: Route,
    call: impl Fn(&mut Layer) -> GlResult + Send + Sync + 'static,
) -> GlResult {
    layer.command_anywhere(call);
    current::set_route(if layer.is_in_primitive() || layer.is_compiling() {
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

functions! {
    |layer, forward|
    custom glBegin(mode: u32),
        first {
            if before_begin(mode) {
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
    custom glDrawArrays(mode: u32, first: i32, count: i32)
        => if layer.takes_array_draws() {
            layer.draw_arrays(mode, first, count)
        } else {
            Ok(forward())
        };
    custom glDrawElements(mode: u32, count: i32, kind: u32, indices: *const c_void)
        => if layer.takes_array_draws() {
            layer.draw_elements(mode, count, kind, indices.expose_provenance())
        } else {
            Ok(forward())
        };
}
