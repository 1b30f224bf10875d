//! Calls that only a compatibility context can serve. Elsewhere they raise `GL_INVALID_OPERATION`.

use crate::capi::route::{is_direct, refuses, stop_watching};
use std::ffi::c_void;

/// Each row has a signature, and perhaps a block to run `first` on every context.
macro_rules! absent {
    ($($name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)?
       $(, first $first:block)?;)*) => {
        $(export!(
            $name($($argument: $type),*) $(-> $result)? $(, first $first)?, if is_direct(),
            |forward| if refuses(stringify!($name)) { Default::default() } else { forward() }
        );)*
        entries!($($name),*);
    };
}

absent! {
    // Accumulation.
    glAccum(operation: u32, value: f32);
    glClearAccum(red: f32, green: f32, blue: f32, alpha: f32);
    // Selection and feedback.
    glFeedbackBuffer(size: i32, kind: u32, buffer: *mut f32);
    glInitNames();
    glLoadName(name: u32);
    glPassThrough(token: f32);
    glPopName();
    glPushName(name: u32);
    glRenderMode(mode: u32) -> i32;
    glSelectBuffer(size: i32, buffer: *mut u32);
    // Stipple.
    glGetPolygonStipple(mask: *mut u8);
    glLineStipple(factor: i32, pattern: u16);
    glPolygonStipple(mask: *const u8);
    // Colour index.
    glClearIndex(index: f32);
    glIndexMask(mask: u32);
    glIndexd(index: f64), first { stop_watching() };
    glIndexdv(index: *const f64), first { stop_watching() };
    glIndexf(index: f32), first { stop_watching() };
    glIndexfv(index: *const f32), first { stop_watching() };
    glIndexi(index: i32), first { stop_watching() };
    glIndexiv(index: *const i32), first { stop_watching() };
    glIndexs(index: i16), first { stop_watching() };
    glIndexsv(index: *const i16), first { stop_watching() };
    glIndexub(index: u8), first { stop_watching() };
    glIndexubv(index: *const u8), first { stop_watching() };
    // Pixel drawing.
    glBitmap(width: i32, height: i32, x: f32, y: f32, step_x: f32, step_y: f32, bitmap: *const u8);
    glCopyPixels(x: i32, y: i32, width: i32, height: i32, kind: u32);
    glDrawPixels(width: i32, height: i32, format: u32, kind: u32, pixels: *const c_void);
    glGetPixelMapfv(map: u32, values: *mut f32);
    glGetPixelMapuiv(map: u32, values: *mut u32);
    glGetPixelMapusv(map: u32, values: *mut u16);
    glPixelMapfv(map: u32, size: i32, values: *const f32);
    glPixelMapuiv(map: u32, size: i32, values: *const u32);
    glPixelMapusv(map: u32, size: i32, values: *const u16);
    glPixelTransferf(name: u32, value: f32);
    glPixelTransferi(name: u32, value: i32);
    glPixelZoom(x: f32, y: f32);
    glRasterPos2d(x: f64, y: f64);
    glRasterPos2dv(position: *const f64);
    glRasterPos2f(x: f32, y: f32);
    glRasterPos2fv(position: *const f32);
    glRasterPos2i(x: i32, y: i32);
    glRasterPos2iv(position: *const i32);
    glRasterPos2s(x: i16, y: i16);
    glRasterPos2sv(position: *const i16);
    glRasterPos3d(x: f64, y: f64, z: f64);
    glRasterPos3dv(position: *const f64);
    glRasterPos3f(x: f32, y: f32, z: f32);
    glRasterPos3fv(position: *const f32);
    glRasterPos3i(x: i32, y: i32, z: i32);
    glRasterPos3iv(position: *const i32);
    glRasterPos3s(x: i16, y: i16, z: i16);
    glRasterPos3sv(position: *const i16);
    glRasterPos4d(x: f64, y: f64, z: f64, w: f64);
    glRasterPos4dv(position: *const f64);
    glRasterPos4f(x: f32, y: f32, z: f32, w: f32);
    glRasterPos4fv(position: *const f32);
    glRasterPos4i(x: i32, y: i32, z: i32, w: i32);
    glRasterPos4iv(position: *const i32);
    glRasterPos4s(x: i16, y: i16, z: i16, w: i16);
    glRasterPos4sv(position: *const i16);
}
