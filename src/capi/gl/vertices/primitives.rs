//! Primitives from `glBegin` and `glEnd`, and rectangles.

use crate::backend::Layer;
use crate::capi::gl::evaluators::{begins_watched, ends_watched};
use crate::capi::memory::array;
use crate::context::{self, Route};
use crate::gl_error::GlResult;

/// Has the layer run or record `call`, and sends the calls that follow by `route`.
fn bracket(
    layer: &mut Layer,
    route: Route,
    call: impl Fn(&mut Layer) -> GlResult + Send + Sync + 'static,
) -> GlResult {
    layer.command_anywhere(call);
    context::set_route(route);
    Ok(())
}

/// # Safety
/// Each pointer is null, or two values can be read there.
unsafe fn corners<T: Copy + Into<f64>>(
    first: *const T,
    second: *const T,
) -> GlResult<[[f64; 2]; 2]> {
    // SAFETY: the caller vouches for both.
    Ok(unsafe { [array(first)?, array(second)?] }.map(|corner| corner.map(T::into)))
}

functions! {
    |layer, forward|
    custom glBegin(mode: u32),
        first {
            if begins_watched(mode) {
                return;
            }
        }
        => bracket(layer, Route::LayerPrimitive, move |layer| layer.begin(mode));
    custom glEnd(),
        first {
            if ends_watched() {
                return;
            }
        }
        => bracket(layer, Route::Layer, Layer::end);
    anywhere glEdgeFlag(flag: u8) => layer.set_edge_flag(flag != 0);
    anywhere glEdgeFlagv(flag: *const u8), with [flag] = array(flag)
        => layer.set_edge_flag(flag != 0);

    anywhere glRectd(x1: f64, y1: f64, x2: f64, y2: f64) => layer.rectangle([[x1, y1], [x2, y2]]);
    anywhere glRectf(x1: f32, y1: f32, x2: f32, y2: f32) => layer.rectangle([[x1, y1], [x2, y2]]);
    anywhere glRecti(x1: i32, y1: i32, x2: i32, y2: i32) => layer.rectangle([[x1, y1], [x2, y2]]);
    anywhere glRects(x1: i16, y1: i16, x2: i16, y2: i16) => layer.rectangle([[x1, y1], [x2, y2]]);
    anywhere glRectdv(first: *const f64, second: *const f64), with both = corners(first, second)
        => layer.rectangle(both);
    anywhere glRectfv(first: *const f32, second: *const f32), with both = corners(first, second)
        => layer.rectangle(both);
    anywhere glRectiv(first: *const i32, second: *const i32), with both = corners(first, second)
        => layer.rectangle(both);
    anywhere glRectsv(first: *const i16, second: *const i16), with both = corners(first, second)
        => layer.rectangle(both);
}
