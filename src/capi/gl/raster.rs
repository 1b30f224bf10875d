//! Bitmaps, images and stipples.

use crate::backend::Pixels;
use crate::fixed::LineStipple;
use glam::{IVec2, Vec2};
use std::ffi::c_void;

functions! {
    |layer, forward|
    command glBitmap(
        width: i32, height: i32, x: f32, y: f32, step_x: f32, step_y: f32, bitmap: *const u8,
    ), with bits = layer.read_bitmap([width, height], bitmap.expose_provenance())
        => layer.draw_bitmap(bits.as_ref(), Vec2::new(x, y), Vec2::new(step_x, step_y));
    command glDrawPixels(width: i32, height: i32, format: u32, kind: u32, pixels: *const c_void),
        with rgba = layer.read_image(
            Pixels::rectangle([width, height], 0, format, kind),
            pixels.expose_provenance(),
        )
        => layer.draw_pixels([width, height], &rgba);
    command glCopyPixels(x: i32, y: i32, width: i32, height: i32, kind: u32)
        => layer.copy_pixels(IVec2::new(x, y), IVec2::new(width, height), kind);
    command glPixelZoom(x: f32, y: f32) => {
        layer.state.raster.zoom = Vec2::new(x, y);
        Ok(())
    };

    command glLineStipple(repeat: i32, pattern: u16) => {
        layer.state.raster.line_stipple = LineStipple::new(repeat, pattern);
        Ok(())
    };
    command glPolygonStipple(mask: *const u8),
        with given = layer.read_stipple(mask.expose_provenance())
        => {
            let kept = &mut layer.state.raster.polygon_stipple;
            *kept = given.unwrap_or(*kept);
            Ok(())
        };
    at_once glGetPolygonStipple(mask: *mut u8) => layer.get_stipple(mask);
}
