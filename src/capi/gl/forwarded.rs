//! Calls that every driver has, or has in another form.

use crate::backend::{Interest, Pixels, lacks, unseen};
use crate::capi::route::{doubt_context, doubt_unannounced_context};
use crate::host::gl;
use glam::IVec2;
use std::ffi::c_void;

const IN_USE: Interest = Interest::IN_USE;

functions! {
    |layer, forward|
    listed glBlendFunc(source: u32, destination: u32), modern(IN_USE, |_| false);
    listed glClearColor(red: f32, green: f32, blue: f32, alpha: f32), modern(IN_USE, |_| false);
    listed glClearStencil(value: i32), modern(IN_USE, |_| false);
    listed glColorMask(red: u8, green: u8, blue: u8, alpha: u8), modern(IN_USE, |_| false);
    listed glCullFace(face: u32), modern(IN_USE, |_| false);
    listed glDepthFunc(function: u32), modern(IN_USE, |_| false);
    listed glDepthMask(flag: u8), modern(IN_USE, |_| false);
    listed glFrontFace(direction: u32), modern(IN_USE, |_| false);
    listed glPolygonOffset(factor: f32, units: f32), modern(IN_USE, |_| false);
    listed glScissor(x: i32, y: i32, width: i32, height: i32), modern(IN_USE, |_| false);
    listed glStencilFunc(function: u32, reference: i32, mask: u32), modern(IN_USE, |_| false);
    listed glStencilMask(mask: u32), modern(IN_USE, |_| false);
    listed glStencilOp(fail: u32, depth_fail: u32, pass: u32), modern(IN_USE, |_| false);
    listed glViewport(x: i32, y: i32, width: i32, height: i32),
        first { doubt_unannounced_context() },
        modern(IN_USE, |_| false);
    unlisted glFinish(), modern(IN_USE, |_| false);
    unlisted glFlush(), modern(IN_USE, |_| false);

    command glClear(mask: u32),
        first {
            doubt_context();
            unseen::note_frame();
        },
        modern(IN_USE, |_| mask & gl::ACCUM_BUFFER_BIT != 0)
        => layer.clear(mask);
    command glClearDepth(depth: f64), modern(IN_USE, |dialect| dialect.is_es())
        => layer.clear_depth(depth);
    command glDepthRange(near: f64, far: f64), modern(IN_USE, |dialect| dialect.is_es())
        => layer.depth_range(near, far);
    command glDrawBuffer(buffer: u32), modern(IN_USE, |dialect| dialect.is_es())
        => layer.draw_buffer(buffer);
    command glHint(target: u32, mode: u32), modern(IN_USE, |dialect| lacks::hint(dialect, target))
        => layer.hint(target, mode);
    command glLineWidth(width: f32),
        modern(IN_USE.or(Interest::STAND_INS), |dialect| lacks::line_width(dialect, width))
        => layer.line_width(width);
    command glLogicOp(operation: u32), modern(IN_USE, |dialect| dialect.is_es())
        => layer.on_desktop("glLogicOp", forward);
    command glPointSize(size: f32), modern(IN_USE, |dialect| dialect.is_es())
        => layer.point_size(size);
    command glPolygonMode(face: u32, mode: u32),
        modern(
            IN_USE.or(Interest::STAND_INS),
            |dialect| dialect.is_es() || matches!(face, gl::FRONT | gl::BACK),
        )
        => layer.polygon_mode(face, mode);
    command glReadBuffer(buffer: u32),
        modern(IN_USE, |dialect| lacks::color_buffer(dialect, buffer))
        => layer.read_buffer(buffer);
    at_once glReadPixels(
        x: i32, y: i32, width: i32, height: i32, format: u32, kind: u32, pixels: *mut c_void,
    ), modern(IN_USE, |_| false)
        => layer.read_pixels(
            IVec2::new(x, y),
            Pixels::rectangle([width, height], 0, format, kind),
            pixels.cast(),
            &forward,
        );
    at_once glPixelStoref(name: u32, value: f32), modern(IN_USE, |dialect| dialect.is_es())
        => layer.pixel_store(name, value.round() as i32);
    at_once glPixelStorei(name: u32, value: i32),
        modern(IN_USE, |dialect| lacks::pixel_storage(dialect, name))
        => layer.pixel_store(name, value);
}
