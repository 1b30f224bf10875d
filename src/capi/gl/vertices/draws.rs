//! The draws from vertex arrays. Each is the driver's while the program has shaders in use.

use crate::backend::{Elements, Interest, Layer, Range};
use crate::capi::memory::{array, slice};
use crate::capi::route::{self, is_direct};
use crate::gl_error::{GlError, GlResult, require};
use std::ffi::c_void;
use std::ptr::null;

/// A call, with the parameters that some of its forms leave out.
#[derive(Clone, Copy)]
struct Draw {
    mode: u32,
    source: Source,
    /// `None` unless the call is an instanced one.
    instances: Option<i32>,
}

/// Which vertices are drawn. Those with pointers are for `draws` primitives.
#[derive(Clone, Copy)]
enum Source {
    Range(Range),
    Ranges {
        firsts: *const i32,
        counts: *const i32,
        draws: i32,
    },
    Indices {
        count: i32,
        kind: u32,
        indices: *const c_void,
        base: i32,
    },
    ManyIndices {
        counts: *const i32,
        kind: u32,
        indices: *const *const c_void,
        draws: i32,
        /// Null for none.
        bases: *const i32,
    },
}

impl Source {
    /// # Safety
    /// The pointers and the enabled arrays are as the call requires.
    unsafe fn draw(self, layer: &mut Layer, mode: u32) -> GlResult {
        let elements = |count, kind, indices: *const c_void, base| {
            Elements::bound(count, kind, indices.expose_provenance(), base)
        };
        // SAFETY: the caller vouches for the pointers and the arrays.
        unsafe {
            match self {
                Self::Range(range) => layer.draw_arrays(mode, &[range]),
                Self::Ranges {
                    firsts,
                    counts,
                    draws,
                } => {
                    let [firsts, counts] = [slice(firsts, draws)?, slice(counts, draws)?];
                    let range = |(&first, &count)| Range { first, count };
                    layer.draw_arrays(
                        mode,
                        &Vec::from_iter(firsts.iter().zip(&*counts).map(range)),
                    )
                }
                Self::Indices {
                    count,
                    kind,
                    indices,
                    base,
                } => layer.draw_elements(mode, &[elements(count, kind, indices, base)?]),
                Self::ManyIndices {
                    counts,
                    kind,
                    indices,
                    draws,
                    bases,
                } => {
                    let bases = slice(bases, draws).unwrap_or_default();
                    let indices = slice(indices, draws)?;
                    let mut all = Vec::new();
                    for (k, &count) in slice(counts, draws)?.iter().enumerate() {
                        all.push(elements(
                            count,
                            kind,
                            indices[k],
                            *bases.get(k).unwrap_or(&0),
                        )?);
                    }
                    layer.draw_elements(mode, &all)
                }
            }
        }
    }
}

impl Draw {
    fn arrays(mode: u32, first: i32, count: i32) -> Self {
        Self::of(mode, Source::Range(Range { first, count }))
    }

    fn elements(mode: u32, count: i32, kind: u32, indices: *const c_void, base: i32) -> Self {
        Self::of(
            mode,
            Source::Indices {
                count,
                kind,
                indices,
                base,
            },
        )
    }

    fn many_elements(
        mode: u32,
        counts: *const i32,
        kind: u32,
        indices: *const *const c_void,
        draws: i32,
        bases: *const i32,
    ) -> Self {
        Self::of(
            mode,
            Source::ManyIndices {
                counts,
                kind,
                indices,
                draws,
                bases,
            },
        )
    }

    fn of(mode: u32, source: Source) -> Self {
        Self {
            mode,
            source,
            instances: None,
        }
    }

    fn times(self, instances: i32) -> Self {
        Self {
            instances: Some(instances),
            ..self
        }
    }

    /// The range that the program promises for its indices is of no use, but must be one.
    fn within(self, least: u32, greatest: u32) -> GlResult<Self> {
        require(least <= greatest, GlError::InvalidValue).map(|()| self)
    }
}

/// Returns whether the layer took the draw; if not, it is the driver's.
///
/// # Safety
/// The pointers and the enabled arrays are as the call requires.
#[inline(never)]
unsafe fn takes(draw: GlResult<Draw>) -> bool {
    let emulate = |layer: &mut Layer| {
        let is_taken = layer.takes_array_draws();
        if is_taken {
            let outcome = draw.and_then(
                |Draw {
                     mode,
                     source,
                     instances,
                 }| {
                    // SAFETY: the caller vouches for the call.
                    let once = |layer: &mut Layer| unsafe { source.draw(layer, mode) };
                    match instances {
                        Some(instances) => layer.draw_instances(instances, &once),
                        None => once(layer),
                    }
                },
            );
            layer.report(outcome);
        }
        is_taken
    };
    route::call_modern(Interest::ARRAYS, &|_| false, emulate, || false)
}

/// `IBM_multimode_draw_arrays`: takes `draw(k, mode, count)` for each primitive that has vertices.
///
/// # Safety
/// `modes` and `counts` are null or have `draws` elements, the former `stride` bytes apart, and
/// each draw is as its call requires.
unsafe fn takes_each(
    modes: *const u32,
    stride: i32,
    counts: *const i32,
    draws: i32,
    draw: &dyn Fn(usize, u32, i32) -> GlResult<Draw>,
) -> bool {
    // SAFETY: the caller vouches for the arrays and the draws.
    unsafe {
        let counts = slice(counts, draws).unwrap_or_default();
        let mode = |k| array(modes.wrapping_byte_offset(k as isize * stride as isize));
        if modes.is_null() {
            return true;
        }
        let mut primitives = counts.iter().enumerate().filter(|&(_, &count)| count > 0);
        // Either the layer takes them all, or it refuses the first.
        primitives.all(|(k, &count)| takes(mode(k).and_then(|[mode]| draw(k, mode, count))))
    }
}

/// Each row has the names of a call, its parameters, and whether the layer takes it.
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
        => takes(Ok(Draw::arrays(mode, first, count)));
    [glDrawArraysInstanced, glDrawArraysInstancedARB](
        mode: u32, first: i32, count: i32, instances: i32
    ) => takes(Ok(Draw::arrays(mode, first, count).times(instances)));
    [glDrawArraysInstancedBaseInstance](
        mode: u32, first: i32, count: i32, instances: i32, first_instance: u32
    ) => takes(Ok(Draw::arrays(mode, first, count).times(instances)));
    [glMultiDrawArrays, glMultiDrawArraysEXT](
        mode: u32, firsts: *const i32, counts: *const i32, draws: i32
    ) => takes(Ok(Draw::of(mode, Source::Ranges { firsts, counts, draws })));

    [glDrawElements](mode: u32, count: i32, kind: u32, indices: *const c_void)
        => takes(Ok(Draw::elements(mode, count, kind, indices, 0)));
    [glDrawElementsBaseVertex](mode: u32, count: i32, kind: u32, indices: *const c_void, base: i32)
        => takes(Ok(Draw::elements(mode, count, kind, indices, base)));
    [glDrawRangeElements, glDrawRangeElementsEXT](
        mode: u32, least: u32, greatest: u32, count: i32, kind: u32, indices: *const c_void
    ) => takes(Draw::elements(mode, count, kind, indices, 0).within(least, greatest));
    [glDrawRangeElementsBaseVertex](
        mode: u32, least: u32, greatest: u32, count: i32, kind: u32, indices: *const c_void,
        base: i32
    ) => takes(Draw::elements(mode, count, kind, indices, base).within(least, greatest));
    [glDrawElementsInstanced, glDrawElementsInstancedARB](
        mode: u32, count: i32, kind: u32, indices: *const c_void, instances: i32
    ) => takes(Ok(Draw::elements(mode, count, kind, indices, 0).times(instances)));
    [glDrawElementsInstancedBaseInstance](
        mode: u32, count: i32, kind: u32, indices: *const c_void, instances: i32,
        first_instance: u32
    ) => takes(Ok(Draw::elements(mode, count, kind, indices, 0).times(instances)));
    [glDrawElementsInstancedBaseVertex](
        mode: u32, count: i32, kind: u32, indices: *const c_void, instances: i32, base: i32
    ) => takes(Ok(Draw::elements(mode, count, kind, indices, base).times(instances)));
    [glDrawElementsInstancedBaseVertexBaseInstance](
        mode: u32, count: i32, kind: u32, indices: *const c_void, instances: i32, base: i32,
        first_instance: u32
    ) => takes(Ok(Draw::elements(mode, count, kind, indices, base).times(instances)));
    [glMultiDrawElements, glMultiDrawElementsEXT](
        mode: u32, counts: *const i32, kind: u32, indices: *const *const c_void, draws: i32
    ) => takes(Ok(Draw::many_elements(mode, counts, kind, indices, draws, null())));
    [glMultiDrawElementsBaseVertex](
        mode: u32, counts: *const i32, kind: u32, indices: *const *const c_void, draws: i32,
        bases: *const i32
    ) => takes(Ok(Draw::many_elements(mode, counts, kind, indices, draws, bases)));

    [glMultiModeDrawArraysIBM](
        modes: *const u32, firsts: *const i32, counts: *const i32, draws: i32, stride: i32
    ) => takes_each(modes, stride, counts, draws, &|k, mode, count| {
        Ok(Draw::arrays(mode, slice(firsts, draws)?[k], count))
    });
    [glMultiModeDrawElementsIBM](
        modes: *const u32, counts: *const i32, kind: u32, indices: *const *const c_void, draws: i32,
        stride: i32
    ) => takes_each(modes, stride, counts, draws, &|k, mode, count| {
        Ok(Draw::elements(mode, count, kind, slice(indices, draws)?[k], 0))
    });
}
