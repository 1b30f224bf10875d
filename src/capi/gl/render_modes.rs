//! Selection and feedback.

use crate::backend::Layer;
use crate::capi::memory::store;
use crate::gl_error::GlResult;

/// # Safety
/// The buffer of the mode that ends has the size that the program gave with it.
unsafe fn set_render_mode(layer: &mut Layer, mode: u32) -> GlResult<i32> {
    let (count, records) = layer.set_render_mode(mode)?;
    let address = records.buffer.unwrap_or_default().address;
    // SAFETY: the caller vouches for the buffer, and there are no more words than its size.
    unsafe {
        store(
            std::ptr::with_exposed_provenance_mut(address),
            records.words,
        )
    };
    Ok(count)
}

functions! {
    |layer, forward|
    at_once glRenderMode(mode: u32) -> i32 => set_render_mode(layer, mode);

    at_once glSelectBuffer(size: i32, buffer: *mut u32)
        => layer.set_select_buffer(size, buffer.expose_provenance());
    command glInitNames() => layer.change_names(|selector| selector.clear_names());
    command glLoadName(name: u32) => layer.change_names(|selector| selector.load_name(name));
    command glPushName(name: u32) => layer.change_names(|selector| selector.push_name(name));
    command glPopName() => layer.change_names(|selector| selector.pop_name());

    at_once glFeedbackBuffer(size: i32, kind: u32, buffer: *mut f32)
        => layer.set_feedback_buffer(size, kind, buffer.expose_provenance());
    command glPassThrough(value: f32) => layer.pass_through(value);
}
