//! The raster position, and the bitmaps and images that are drawn there.

use crate::backend::emulated::bitmaps::{BitLayout, Bitmap, STIPPLE_SIZE};
use crate::backend::emulated::draw::{Image, RenderMode};
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::pixels::{Pixels, check_size};
use crate::backend::emulated::state::with_bytes;
use crate::fixed::{PolygonStipple, Processor, RasterPosition, Viewport, Volume, absent};
use crate::gl_error::GlResult;
use crate::host::gl;
use crate::immediate::{Attribute, Batch};
use crate::pixels::Storage;
use glam::{IVec2, Vec2, Vec3, Vec4};

/// Reads the `length` bytes at `pointer`, in the unpack buffer if one is bound. `None` if there is
/// nothing there.
///
/// # Safety
/// Without a buffer, `pointer` is null or the exposed address of that many bytes.
unsafe fn unpack<R>(
    pointer: usize,
    length: usize,
    read: impl FnOnce(&[u8]) -> R,
) -> GlResult<Option<R>> {
    let buffer = gl::name(gl::PIXEL_UNPACK_BUFFER_BINDING);
    let exists = length > 0 && (buffer != 0 || pointer != 0);
    // SAFETY: the caller vouches for the bytes.
    exists
        .then(|| unsafe { with_bytes(buffer, pointer, length, read) })
        .transpose()
}

impl Layer {
    /// `glRasterPos`.
    pub fn set_raster_position(&mut self, position: [f32; 4]) -> GlResult {
        let (scene, _texture) = self.scene();
        let mut batch = Batch::default();
        batch.arrays[Attribute::Position as usize] = std::slice::from_ref(&position);
        let (vertex, _) = Processor::new(&scene).process(&batch, 0);
        let window = Viewport::current().to_window(vertex.clip);
        if Volume::current(&self.dialect, &scene.state).outcode(&vertex) != 0 || window.is_nan() {
            self.state.raster.position.is_valid = false;
            return Ok(());
        }
        self.place_raster(RasterPosition {
            is_valid: true,
            window: window.extend(vertex.clip.w),
            distance: vertex.eye.truncate().length(),
            color: vertex.color,
            highlight: vertex.highlight,
            texcoord: vertex.texcoord,
        })
    }

    /// `glWindowPos`.
    pub fn set_window_position(&mut self, [x, y, z, _]: [f32; 4]) -> GlResult {
        let [near, far] = gl::floats(gl::DEPTH_RANGE);
        let current = self.state.current.values.map(Vec4::from);
        self.place_raster(RasterPosition {
            window: Vec3::new(x, y, near + z.clamp(0.0, 1.0) * (far - near)).extend(1.0),
            color: current[Attribute::Color as usize].clamp(Vec4::ZERO, Vec4::ONE),
            texcoord: current[Attribute::TexCoord as usize],
            ..RasterPosition::default()
        })
    }

    fn place_raster(&mut self, position: RasterPosition) -> GlResult {
        self.state.raster.position = position;
        if self.renderer.mode == RenderMode::Select {
            self.renderer.selector.hit(position.window.z);
        }
        Ok(())
    }

    /// Whether pixels are to be drawn now. In feedback, `token` takes their place.
    pub(super) fn draws_pixels(&mut self, token: u32) -> bool {
        let position = &self.state.raster.position;
        if position.is_valid && self.renderer.mode == RenderMode::Feedback {
            let feedback = &mut self.renderer.feedback;
            feedback.write(&[token as f32]);
            feedback.write_vertex(position.window, position.color, position.texcoord);
        }
        position.is_valid && self.renderer.mode == RenderMode::Render
    }

    fn unpacked_bits(&self, size: [i32; 2]) -> GlResult<BitLayout> {
        BitLayout::new(
            size,
            Storage::for_unpacking(),
            self.mode(gl::UNPACK_LSB_FIRST) != 0,
        )
    }

    /// # Safety
    /// `pointer` is as `glBitmap` requires, or null.
    pub unsafe fn read_bitmap(&self, size: [i32; 2], pointer: usize) -> GlResult<Option<Bitmap>> {
        let layout = self.unpacked_bits(size)?;
        // SAFETY: the caller vouches for the bitmap, whose extent this is.
        unsafe { unpack(pointer, layout.extent(), |memory| layout.to_bitmap(memory)) }?.transpose()
    }

    /// `glBitmap`.
    pub fn draw_bitmap(
        &mut self,
        bitmap: Option<&Bitmap>,
        origin: Vec2,
        advance: Vec2,
    ) -> GlResult {
        if self.draws_pixels(gl::BITMAP_TOKEN)
            && let Some(bitmap) = bitmap
        {
            let (scene, _texture) = self.scene();
            self.renderer.draw_bitmap(&scene, bitmap, origin);
        }
        let position = &mut self.state.raster.position;
        if position.is_valid {
            position.window += advance.extend(0.0).extend(0.0);
        }
        Ok(())
    }

    /// # Safety
    /// `pointer` is as `glDrawPixels` requires, or null.
    pub unsafe fn read_image(&self, pixels: Pixels, pointer: usize) -> GlResult<Vec<[u8; 4]>> {
        check_size(pixels.size)?;
        if matches!(
            pixels.format,
            gl::DEPTH_COMPONENT | gl::STENCIL_INDEX | gl::DEPTH_STENCIL
        ) {
            return absent("glDrawPixels of depth or stencil");
        }
        let layout = pixels.layout(Storage::for_unpacking(), self.swaps_unpacked_bytes())?;
        // SAFETY: the caller vouches for the image, whose extent this is.
        let rgba = unsafe { unpack(pointer, layout.extent(), |memory| layout.to_rgba(memory)) }?;
        rgba.unwrap_or(Ok(Vec::new()))
    }

    /// `glDrawPixels`. `rgba` has all the pixels, or none.
    pub fn draw_pixels(&mut self, size: [i32; 2], rgba: &[[u8; 4]]) -> GlResult {
        if self.draws_pixels(gl::DRAW_PIXEL_TOKEN) && !rgba.is_empty() {
            self.draw_image(Image {
                skipped: IVec2::ZERO,
                size: size.into(),
                pixels: rgba,
            });
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn draw_image(&mut self, image: Image) {
        let (scene, _texture) = self.scene();
        self.renderer.draw_image(&scene, image);
    }

    /// # Safety
    /// `pointer` is as `glPolygonStipple` requires, or null.
    pub unsafe fn read_stipple(&self, pointer: usize) -> GlResult<Option<PolygonStipple>> {
        let layout = self.unpacked_bits(STIPPLE_SIZE)?;
        // SAFETY: the caller vouches for the pattern, whose extent this is.
        unsafe { unpack(pointer, layout.extent(), |memory| layout.to_stipple(memory)) }
    }

    /// `glGetPolygonStipple`.
    ///
    /// # Safety
    /// `pointer` is null, or has room for the pattern.
    pub unsafe fn get_stipple(&self, pointer: *mut u8) -> GlResult {
        if gl::name(gl::PIXEL_PACK_BUFFER_BINDING) != 0 {
            return absent("glGetPolygonStipple into a buffer");
        }
        let is_lsb_first = self.mode(gl::PACK_LSB_FIRST) != 0;
        let layout = BitLayout::new(STIPPLE_SIZE, Storage::for_packing(), is_lsb_first)?;
        if !pointer.is_null() {
            // SAFETY: not null, so the caller vouches for the room, whose extent this is.
            let memory = unsafe { std::slice::from_raw_parts_mut(pointer, layout.extent()) };
            layout.write_stipple(&self.state.raster.polygon_stipple, memory);
        }
        Ok(())
    }
}
