//! Calls that every driver has, or has in another form.

use crate::capi::route::check_context;
use std::ffi::c_void;

functions! {
    |layer, forward|
    listed glBlendFunc(source: u32, destination: u32);
    listed glClearColor(red: f32, green: f32, blue: f32, alpha: f32);
    listed glClearStencil(value: i32);
    listed glColorMask(red: u8, green: u8, blue: u8, alpha: u8);
    listed glCullFace(face: u32);
    listed glDepthFunc(function: u32);
    listed glDepthMask(flag: u8);
    listed glFrontFace(direction: u32);
    listed glLineWidth(width: f32);
    listed glPolygonOffset(factor: f32, units: f32);
    listed glScissor(x: i32, y: i32, width: i32, height: i32);
    listed glStencilFunc(function: u32, reference: i32, mask: u32);
    listed glStencilMask(mask: u32);
    listed glStencilOp(fail: u32, depth_fail: u32, pass: u32);
    listed glViewport(x: i32, y: i32, width: i32, height: i32), first { check_context() };
    unlisted glFinish();
    unlisted glFlush();
    unlisted glReadPixels(
        x: i32, y: i32, width: i32, height: i32, format: u32, kind: u32, pixels: *mut c_void,
    );

    command glClear(mask: u32), first { check_context() } => layer.clear(mask);
    command glClearDepth(depth: f64) => layer.clear_depth(depth);
    command glDepthRange(near: f64, far: f64) => layer.depth_range(near, far);
    command glDrawBuffer(buffer: u32) => layer.draw_buffer(buffer);
    command glHint(target: u32, mode: u32) => layer.hint(target, mode);
    command glLogicOp(operation: u32) => layer.on_desktop("glLogicOp", forward);
    command glPointSize(size: f32) => layer.point_size(size);
    command glPolygonMode(face: u32, mode: u32) => layer.polygon_mode(face, mode);
    command glReadBuffer(buffer: u32) => layer.read_buffer(buffer);
    at_once glPixelStoref(name: u32, value: f32) => layer.pixel_store(name, value.round() as i32);
    at_once glPixelStorei(name: u32, value: i32) => layer.pixel_store(name, value);
}
