//! Display lists.

use crate::backend::{offset_size, read_offset};
use crate::capi::memory::slice;
use crate::capi::route::stop_watching;
use crate::context::Context;
use crate::context::current;
use crate::gl_error::{GlError, GlResult};
use crate::host::gl;
use crate::object::Drawer;
use std::ffi::c_void;

/// # Safety
/// `offsets` is null, or has `count` elements of the type `kind`.
unsafe fn copy_offsets(count: i32, kind: u32, offsets: *const c_void) -> GlResult<Vec<u32>> {
    let size = offset_size(kind)?;
    let count = usize::try_from(count).map_err(|_| GlError::InvalidValue)?;
    // SAFETY: the caller vouches for these bytes.
    let bytes = unsafe {
        slice(
            offsets.cast::<u8>(),
            if offsets.is_null() { 0 } else { count * size },
        )
    }?;
    Ok(bytes
        .chunks_exact(size)
        .map(|offset| read_offset(kind, offset))
        .collect())
}

/// Ends a list during which NURBS objects were drawn. Returns whether it was one.
fn ends_with_postponed_draws() -> bool {
    let end = |context: &mut Context| {
        let has_draws = context.drawer.has_postponed_draws();
        if has_draws {
            gl::EndList();
            context.with_store(|context, store| {
                context.drawer.draw_postponed(&mut *context.backend, store)
            });
        }
        has_draws
    };
    Drawer::has_ever_postponed() && current::with_known_context(end) == Some(true)
}

functions! {
    |layer, forward|
    at_once glGenLists(count: i32) -> u32 => layer.generate_lists(count);
    at_once glDeleteLists(first: u32, count: i32) => layer.delete_lists(first, count);
    at_once glIsList(name: u32) -> u8 => Ok(layer.is_list(name).into());
    at_once glNewList(name: u32, mode: u32) => layer.new_list(name, mode);
    at_once glEndList(),
        first {
            if ends_with_postponed_draws() {
                return;
            }
        }
        => layer.end_list();
    command glListBase(base: u32) => layer.set_list_base(base);
    anywhere glCallList(name: u32), first { stop_watching() } => layer.call_lists(0, &[name]);
    anywhere glCallLists(count: i32, kind: u32, offsets: *const c_void), first { stop_watching() },
        with offsets = copy_offsets(count, kind, offsets)
        => layer.call_lists(layer.state.list_base, &offsets);
}
