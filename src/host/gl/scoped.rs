//! Changes to the driver's state that undo themselves.
#![forbid(unsafe_code)]

use super::enums::*;
use super::functions::*;
use super::wrappers::{floats, integer, is_enabled, name, set_enabled};

/// Restores a piece of the driver's state when dropped.
#[must_use]
pub struct Restore<F: FnMut()>(pub F);

impl<F: FnMut()> Drop for Restore<F> {
    #[inline]
    fn drop(&mut self) {
        (self.0)();
    }
}

/// Binds `buffer` to `target`, whose binding is queried by `binding`, until the result is dropped.
#[inline]
pub fn bind_buffer_for_now(target: u32, binding: u32, buffer: u32) -> Restore<impl FnMut()> {
    let outer = name(binding);
    let bind = move |name| {
        if outer != buffer {
            BindBuffer(target, name);
        }
    };
    bind(buffer);
    Restore(move || bind(outer))
}

/// Binds what is bound to `target` now, by the query `binding`, again when the result is dropped.
#[inline]
pub fn keep_buffer_binding(target: u32, binding: u32) -> Restore<impl FnMut()> {
    let outer = name(binding);
    Restore(move || BindBuffer(target, outer))
}

/// Binds the vertex array object `array` until the result is dropped.
#[inline]
pub fn bind_vertex_array_for_now(array: u32) -> Option<Restore<impl FnMut()>> {
    let outer = name(VERTEX_ARRAY_BINDING);
    (outer != array).then(|| {
        BindVertexArray(array);
        Restore(move || BindVertexArray(outer))
    })
}

/// Binds the 2D `texture` on the active unit until the result is dropped.
pub fn bind_2d_for_now(texture: u32) -> impl Sized {
    let outer = name(TEXTURE_BINDING_2D);
    BindTexture(TEXTURE_2D, texture);
    Restore(move || BindTexture(TEXTURE_2D, outer))
}

/// Turns `capability` off until the result is dropped.
#[inline]
pub fn disable_for_now(capability: u32) -> Option<Restore<impl FnMut()>> {
    is_enabled(capability).then(|| {
        Disable(capability);
        Restore(move || Enable(capability))
    })
}

/// Has the driver cull `face`, and no other, until the result is dropped.
pub fn cull_for_now(face: u32) -> impl Sized {
    let was_enabled = is_enabled(CULL_FACE);
    let outer = name(CULL_FACE_MODE);
    Enable(CULL_FACE);
    CullFace(face);
    Restore(move || {
        set_enabled(CULL_FACE, was_enabled);
        CullFace(outer);
    })
}

/// Makes texture uploads read tightly packed client memory until the result is dropped.
pub fn unpack_tightly() -> impl Sized {
    store_tightly(
        UNPACK_ROW_LENGTH,
        PIXEL_UNPACK_BUFFER,
        PIXEL_UNPACK_BUFFER_BINDING,
    )
}

/// The same for what `glReadPixels` writes.
pub fn pack_tightly() -> impl Sized {
    store_tightly(
        PACK_ROW_LENGTH,
        PIXEL_PACK_BUFFER,
        PIXEL_PACK_BUFFER_BINDING,
    )
}

/// The tokens of the skipped rows, the skipped pixels and the alignment follow `row_length`.
#[inline(never)]
fn store_tightly(row_length: u32, target: u32, binding: u32) -> impl Sized {
    let set = move |values: [i32; 4]| {
        (row_length..)
            .zip(values)
            .for_each(|(name, value)| PixelStorei(name, value))
    };
    let outer = [0, 1, 2, 3].map(|k| integer(row_length + k));
    set([0, 0, 0, 1]);
    (
        bind_buffer_for_now(target, binding, 0),
        Restore(move || set(outer)),
    )
}

/// Keeps desktop OpenGL from swapping the bytes of an upload until the result is dropped.
pub fn unpack_unswapped() -> Option<Restore<impl FnMut()>> {
    (integer(UNPACK_SWAP_BYTES) != 0).then(|| {
        PixelStorei(UNPACK_SWAP_BYTES, 0);
        Restore(|| PixelStorei(UNPACK_SWAP_BYTES, 1))
    })
}

/// Keeps a compatibility context from scaling, biasing or mapping the colours of an upload until
/// the result is dropped.
pub fn without_pixel_transfer() -> Restore<impl FnMut()> {
    let scales = [RED_SCALE, GREEN_SCALE, BLUE_SCALE, ALPHA_SCALE].map(|name| (name, 1.0));
    let others = [RED_BIAS, GREEN_BIAS, BLUE_BIAS, ALPHA_BIAS, MAP_COLOR].map(|name| (name, 0.0));
    let mut changed = Vec::new();
    for &(name, neutral) in [&scales[..], &others].into_iter().flatten() {
        let [outer] = floats(name);
        if outer != neutral {
            PixelTransferf(name, neutral);
            changed.push((name, outer));
        }
    }
    Restore(move || {
        changed
            .iter()
            .for_each(|&(name, outer)| PixelTransferf(name, outer))
    })
}

/// Makes `unit` the active texture unit until the result is dropped.
pub fn activate_for_now(unit: u32) -> impl Sized {
    let outer = name(ACTIVE_TEXTURE);
    (outer != unit).then(|| {
        ActiveTexture(unit);
        Restore(move || ActiveTexture(outer))
    })
}
