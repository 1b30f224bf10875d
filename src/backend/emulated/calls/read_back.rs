//! Reading the framebuffer: `glCopyPixels`, and `glReadPixels` in the forms that ES lacks.

use crate::backend::emulated::draw::Image;
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::pixels::{Pixels, check_size};
use crate::fixed::absent;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use crate::pixels::{Storage, room_for};
use glam::IVec2;

/// A format and a type of four bytes a pixel.
type Form = (u32, u32);

/// Every context gives this of a buffer of normalised colours.
const COLORS: Form = (gl::RGBA, gl::UNSIGNED_BYTE);

/// ES gives this where it has `NV_read_depth`.
const DEPTHS: Form = (gl::DEPTH_COMPONENT, gl::UNSIGNED_INT);

/// The pixels of a rectangle. Where the driver writes none, each byte is `filler`.
#[inline(never)]
fn read(corner: IVec2, size: IVec2, (format, kind): Form, filler: u8) -> GlResult<Vec<[u8; 4]>> {
    let count = size.x as usize * size.y as usize;
    let mut pixels = room_for(count)?;
    pixels.resize(count, [filler; 4]);
    let _tight = gl::pack_tightly();
    let room = pixels.as_mut_ptr().cast();
    // SAFETY: there is room for that many pixels of four bytes, and they are packed tightly.
    unsafe { gl::ReadPixels(corner.x, corner.y, size.x, size.y, format, kind, room) };
    Ok(pixels)
}

/// How many of the pixels of a row or a column, from `corner` on, are within the read buffer.
///
/// OpenGL does not tell the size of a window, but drivers write nothing for the pixels beyond it.
/// One that did would only make the answer larger.
fn count_within(corner: IVec2, size: IVec2) -> GlResult<i32> {
    let first = read(corner, size, COLORS, 0)?;
    let second = read(corner, size, COLORS, u8::MAX)?;
    Ok(first
        .iter()
        .zip(&second)
        .take_while(|(a, b)| a == b)
        .count() as i32)
}

impl Layer {
    /// `glCopyPixels`.
    pub fn copy_pixels(&mut self, corner: IVec2, size: IVec2, kind: u32) -> GlResult {
        require(size.min_element() >= 0, GlError::InvalidValue)?;
        if matches!(kind, gl::DEPTH | gl::STENCIL | gl::DEPTH_STENCIL) {
            return absent("glCopyPixels of depth or stencil");
        }
        require(kind == gl::COLOR, GlError::InvalidEnum)?;
        if !self.draws_pixels(gl::COPY_PIXEL_TOKEN) {
            return Ok(());
        }
        let start = corner.max(IVec2::ZERO);
        let end = corner
            .saturating_add(size)
            .min(gl::integers(gl::MAX_VIEWPORT_DIMS).into());
        if start.cmplt(end).all() {
            let width = count_within(start, (end - start).with_y(1))?;
            let height = count_within(start, (end - start).with_x(1))?;
            let size = IVec2::new(width, height);
            self.draw_image(Image {
                skipped: start - corner,
                size,
                pixels: &read(start, size, COLORS, 0)?,
            });
        }
        Ok(())
    }

    /// `glReadPixels`, of which `forward` makes the driver's call.
    ///
    /// # Safety
    /// `pointer` is as that call requires, or null.
    pub unsafe fn read_pixels(
        &mut self,
        corner: IVec2,
        pixels: Pixels,
        pointer: *mut u8,
        forward: &dyn Fn(),
    ) -> GlResult {
        let is_depth = pixels.format == gl::DEPTH_COMPONENT;
        let format = if is_depth { gl::RED } else { pixels.format };
        let may_convert = self.is_es()
            && (gl::BYTE..=gl::FLOAT).contains(&pixels.kind)
            && !pointer.is_null()
            && gl::name(gl::PIXEL_PACK_BUFFER_BINDING) == 0;
        let swaps = || self.mode(gl::PACK_SWAP_BYTES) != 0;
        let layout = || {
            Pixels { format, ..pixels }
                .layout(Storage::for_packing(), swaps())
                .ok()
        };
        let Some(layout) = may_convert.then(layout).flatten() else {
            forward();
            return Ok(());
        };
        if self.error.attempt(forward) {
            return Ok(());
        }
        check_size(pixels.size)?;
        let form = if is_depth { DEPTHS } else { COLORS };
        let mut words = Ok(Vec::new());
        if !self
            .error
            .attempt(|| words = read(corner, pixels.size.into(), form, 0))
        {
            return absent("glReadPixels of this buffer on ES");
        }
        let words = words?;
        let components = |k: usize| match words[k] {
            word if is_depth => [f64::from(u32::from_ne_bytes(word)) / f64::from(u32::MAX); 4],
            word => word.map(|byte| f64::from(byte) / f64::from(u8::MAX)),
        };
        // SAFETY: not null, so the caller vouches for the room, whose extent this is.
        let memory = unsafe { std::slice::from_raw_parts_mut(pointer, layout.extent()) };
        layout.write(&components, memory);
        Ok(())
    }
}
