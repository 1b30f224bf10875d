//! Vertex arrays, and the draws from them.

use crate::backend::{ArrayKind, Elements, Interest, Layer};
use crate::capi::route::stop_watching;
use crate::gl_error::GlResult;
use crate::host::gl;
use std::ffi::c_void;

const ARRAYS: Interest = Interest::ARRAYS;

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
