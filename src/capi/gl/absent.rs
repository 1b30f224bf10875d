//! Calls that only a compatibility context can serve. Elsewhere they raise `GL_INVALID_OPERATION`.

use crate::capi::route::stop_watching;
use std::ffi::c_void;

functions! {
    |layer, forward|
    // Accumulation.
    absent glAccum(operation: u32, value: f32);
    absent glClearAccum(red: f32, green: f32, blue: f32, alpha: f32);
    // Selection and feedback.
    absent glFeedbackBuffer(size: i32, kind: u32, buffer: *mut f32);
    absent glInitNames();
    absent glLoadName(name: u32);
    absent glPassThrough(token: f32);
    absent glPopName();
    absent glPushName(name: u32);
    absent glRenderMode(mode: u32) -> i32;
    absent glSelectBuffer(size: i32, buffer: *mut u32);
    // Stipple.
    absent glGetPolygonStipple(mask: *mut u8);
    absent glLineStipple(factor: i32, pattern: u16);
    absent glPolygonStipple(mask: *const u8);
    // Colour index.
    absent glClearIndex(index: f32);
    absent glIndexMask(mask: u32);
    absent glIndexd(index: f64), first { stop_watching() };
    absent glIndexdv(index: *const f64), first { stop_watching() };
    absent glIndexf(index: f32), first { stop_watching() };
    absent glIndexfv(index: *const f32), first { stop_watching() };
    absent glIndexi(index: i32), first { stop_watching() };
    absent glIndexiv(index: *const i32), first { stop_watching() };
    absent glIndexs(index: i16), first { stop_watching() };
    absent glIndexsv(index: *const i16), first { stop_watching() };
    absent glIndexub(index: u8), first { stop_watching() };
    absent glIndexubv(index: *const u8), first { stop_watching() };
    // Pixel drawing.
    absent glBitmap(width: i32, height: i32, x: f32, y: f32, step_x: f32, step_y: f32, bitmap: *const u8);
    absent glCopyPixels(x: i32, y: i32, width: i32, height: i32, kind: u32);
    absent glDrawPixels(width: i32, height: i32, format: u32, kind: u32, pixels: *const c_void);
    absent glGetPixelMapfv(map: u32, values: *mut f32);
    absent glGetPixelMapuiv(map: u32, values: *mut u32);
    absent glGetPixelMapusv(map: u32, values: *mut u16);
    absent glPixelMapfv(map: u32, size: i32, values: *const f32);
    absent glPixelMapuiv(map: u32, size: i32, values: *const u32);
    absent glPixelMapusv(map: u32, size: i32, values: *const u16);
    absent glPixelTransferf(name: u32, value: f32);
    absent glPixelTransferi(name: u32, value: i32);
    absent glPixelZoom(x: f32, y: f32);
    absent glRasterPos2d(x: f64, y: f64);
    absent glRasterPos2dv(position: *const f64);
    absent glRasterPos2f(x: f32, y: f32);
    absent glRasterPos2fv(position: *const f32);
    absent glRasterPos2i(x: i32, y: i32);
    absent glRasterPos2iv(position: *const i32);
    absent glRasterPos2s(x: i16, y: i16);
    absent glRasterPos2sv(position: *const i16);
    absent glRasterPos3d(x: f64, y: f64, z: f64);
    absent glRasterPos3dv(position: *const f64);
    absent glRasterPos3f(x: f32, y: f32, z: f32);
    absent glRasterPos3fv(position: *const f32);
    absent glRasterPos3i(x: i32, y: i32, z: i32);
    absent glRasterPos3iv(position: *const i32);
    absent glRasterPos3s(x: i16, y: i16, z: i16);
    absent glRasterPos3sv(position: *const i16);
    absent glRasterPos4d(x: f64, y: f64, z: f64, w: f64);
    absent glRasterPos4dv(position: *const f64);
    absent glRasterPos4f(x: f32, y: f32, z: f32, w: f32);
    absent glRasterPos4fv(position: *const f32);
    absent glRasterPos4i(x: i32, y: i32, z: i32, w: i32);
    absent glRasterPos4iv(position: *const i32);
    absent glRasterPos4s(x: i16, y: i16, z: i16, w: i16);
    absent glRasterPos4sv(position: *const i16);
}
