//! The draws from vertex arrays. Each is the driver's while the program has shaders in use.

use crate::backend::{Elements, Interest, Layer, VertexRange};
use crate::capi::memory::slice;
use crate::capi::route::{self, is_direct};
use crate::gl_error::{GlError, GlResult};
use std::ffi::c_void;
use std::ptr::null;

/// Returns whether the layer takes a draw from arrays, which is then `draw`. If not, it is the
/// driver's.
#[inline(never)]
fn takes(draw: &dyn Fn(&mut Layer) -> GlResult) -> bool {
    let emulate = |layer: &mut Layer| {
        let is_taken = layer.takes_array_draws();
        if is_taken {
            let outcome = draw(layer);
            layer.report(outcome);
        }
        is_taken
    };
    route::call_modern(Interest::ARRAYS, &|_| false, emulate, || false)
}

/// `instances` is `None` unless the call is an instanced one.
///
/// # Safety
/// Here and in the next four, the pointers and the enabled arrays are as the calls require.
#[inline(never)]
unsafe fn takes_arrays(mode: u32, first: i32, count: i32, instances: Option<i32>) -> bool {
    // SAFETY: the caller vouches for the arrays.
    takes(&|layer| unsafe { layer.draw_arrays(mode, &[VertexRange { first, count }], instances) })
}

#[inline(never)]
unsafe fn takes_elements(
    mode: u32,
    count: i32,
    kind: u32,
    indices: *const c_void,
    base: i32,
    instances: Option<i32>,
) -> bool {
    takes(&|layer| {
        let elements = Elements::bound(count, kind, indices.expose_provenance(), base)?;
        // SAFETY: the caller vouches for the indices and the arrays.
        unsafe { layer.draw_elements(mode, &[elements], instances) }
    })
}

#[inline(never)]
unsafe fn takes_many_arrays(mode: u32, firsts: *const i32, counts: *const i32, draws: i32) -> bool {
    // SAFETY: the caller vouches for the pointers and the arrays.
    takes(&|layer| unsafe {
        let [firsts, counts] = [slice(firsts, draws)?, slice(counts, draws)?];
        let range = |(&first, &count)| VertexRange { first, count };
        let ranges: Vec<_> = firsts.iter().zip(&*counts).map(range).collect();
        layer.draw_arrays(mode, &ranges, None)
    })
}

/// `bases` is null for none.
#[inline(never)]
unsafe fn takes_many_elements(
    mode: u32,
    counts: *const i32,
    kind: u32,
    indices: *const *const c_void,
    draws: i32,
    bases: *const i32,
) -> bool {
    // SAFETY: the caller vouches for the pointers and the arrays.
    takes(&|layer| unsafe {
        let bases = slice(bases, draws).unwrap_or_default();
        let indices = slice(indices, draws)?;
        let mut all = Vec::new();
        for (k, &count) in slice(counts, draws)?.iter().enumerate() {
            let base = bases.get(k).copied().unwrap_or(0);
            all.push(Elements::bound(
                count,
                kind,
                indices[k].expose_provenance(),
                base,
            )?);
        }
        layer.draw_elements(mode, &all, None)
    })
}

/// `IBM_multimode_draw_arrays`, whose `modes` are `stride` bytes apart. Each primitive that has
/// vertices goes to `takes_one(mode, count, start)`. The layer takes all, or refuses the first.
unsafe fn takes_each<T: Copy>(
    modes: *const u32,
    stride: i32,
    counts: *const i32,
    starts: *const T,
    draws: i32,
    takes_one: impl Fn(u32, i32, T) -> bool,
) -> bool {
    // SAFETY: the caller vouches for the pointers.
    let arrays = unsafe { (slice(counts, draws), slice(starts, draws)) };
    let ((Ok(counts), Ok(starts)), false) = (arrays, modes.is_null()) else {
        return takes(&|_| Err(GlError::InvalidValue));
    };
    (0..counts.len()).filter(|&k| counts[k] > 0).all(|k| {
        // SAFETY: not null, and the caller vouches for a mode for each primitive.
        let mode = unsafe {
            modes
                .byte_offset(k as isize * stride as isize)
                .read_unaligned()
        };
        takes_one(mode, counts[k], starts[k])
    })
}

/// Each row has the names of a call, its parameters, and whether the layer takes it. A range
/// of indices that is none is left to the driver, for its error.
macro_rules! draws {
    ($([$($name:ident),+] $parameters:tt => $is_taken:expr;)*) => {
        $($(export!(
            $name $parameters,
            if !Interest::ARRAYS.is_raised() || is_direct(),
            |forward| if !$is_taken { forward() }
        );)+)*
        entries!($($($name),+),*);
    };
}

draws! {
    [glDrawArrays, glDrawArraysEXT](mode: u32, first: i32, count: i32)
        => takes_arrays(mode, first, count, None);
    [glDrawArraysInstanced, glDrawArraysInstancedARB](
        mode: u32, first: i32, count: i32, instances: i32
    ) => takes_arrays(mode, first, count, Some(instances));
    [glDrawArraysInstancedBaseInstance](
        mode: u32, first: i32, count: i32, instances: i32, first_instance: u32
    ) => takes_arrays(mode, first, count, Some(instances));
    [glMultiDrawArrays, glMultiDrawArraysEXT](
        mode: u32, firsts: *const i32, counts: *const i32, draws: i32
    ) => takes_many_arrays(mode, firsts, counts, draws);

    [glDrawElements](mode: u32, count: i32, kind: u32, indices: *const c_void)
        => takes_elements(mode, count, kind, indices, 0, None);
    [glDrawElementsBaseVertex](mode: u32, count: i32, kind: u32, indices: *const c_void, base: i32)
        => takes_elements(mode, count, kind, indices, base, None);
    [glDrawRangeElements, glDrawRangeElementsEXT](
        mode: u32, least: u32, greatest: u32, count: i32, kind: u32, indices: *const c_void
    ) => least <= greatest && takes_elements(mode, count, kind, indices, 0, None);
    [glDrawRangeElementsBaseVertex](
        mode: u32, least: u32, greatest: u32, count: i32, kind: u32, indices: *const c_void,
        base: i32
    ) => least <= greatest && takes_elements(mode, count, kind, indices, base, None);
    [glDrawElementsInstanced, glDrawElementsInstancedARB](
        mode: u32, count: i32, kind: u32, indices: *const c_void, instances: i32
    ) => takes_elements(mode, count, kind, indices, 0, Some(instances));
    [glDrawElementsInstancedBaseInstance](
        mode: u32, count: i32, kind: u32, indices: *const c_void, instances: i32,
        first_instance: u32
    ) => takes_elements(mode, count, kind, indices, 0, Some(instances));
    [glDrawElementsInstancedBaseVertex](
        mode: u32, count: i32, kind: u32, indices: *const c_void, instances: i32, base: i32
    ) => takes_elements(mode, count, kind, indices, base, Some(instances));
    [glDrawElementsInstancedBaseVertexBaseInstance](
        mode: u32, count: i32, kind: u32, indices: *const c_void, instances: i32, base: i32,
        first_instance: u32
    ) => takes_elements(mode, count, kind, indices, base, Some(instances));
    [glMultiDrawElements, glMultiDrawElementsEXT](
        mode: u32, counts: *const i32, kind: u32, indices: *const *const c_void, draws: i32
    ) => takes_many_elements(mode, counts, kind, indices, draws, null());
    [glMultiDrawElementsBaseVertex](
        mode: u32, counts: *const i32, kind: u32, indices: *const *const c_void, draws: i32,
        bases: *const i32
    ) => takes_many_elements(mode, counts, kind, indices, draws, bases);

    [glMultiModeDrawArraysIBM](
        modes: *const u32, firsts: *const i32, counts: *const i32, draws: i32, stride: i32
    ) => takes_each(modes, stride, counts, firsts, draws, |mode, count, first| {
        takes_arrays(mode, first, count, None)
    });
    [glMultiModeDrawElementsIBM](
        modes: *const u32, counts: *const i32, kind: u32, indices: *const *const c_void, draws: i32,
        stride: i32
    ) => takes_each(modes, stride, counts, indices, draws, |mode, count, indices| {
        takes_elements(mode, count, kind, indices, 0, None)
    });
}
