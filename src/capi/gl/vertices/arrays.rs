//! The state of vertex arrays, and their single elements.

use crate::backend::ArrayKind;
use crate::capi::route::stop_watching;
use crate::host::gl;
use std::ffi::c_void;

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
}
