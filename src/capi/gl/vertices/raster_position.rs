//! Every form of `glRasterPos` and `glWindowPos`.

use super::forms::{both_forms, plain};
use crate::backend::Layer;
use crate::capi::route;
use crate::gl_error::GlResult;

type Setter = fn(&mut Layer, [f32; 4]) -> GlResult;

#[inline]
fn place(set: Setter, position: [f32; 4], forward: impl FnOnce()) {
    if !takes_position(set, position) {
        forward();
    }
}

#[inline(never)]
fn takes_position(set: Setter, position: [f32; 4]) -> bool {
    let emulate = |layer: &mut Layer| {
        layer.command(move |layer| set(layer, position));
        true
    };
    route::call_old(emulate, || false)
}

/// Each row has a method of the layer, and the names of the scalar and the vector form.
macro_rules! positions {
    ($($method:ident $scalars:ident $vector:ident $components:tt: $type:ty;)*) => {
        $(both_forms!($scalars $vector [] $components: $type => place(Layer::$method, plain));)*
        entries!($($scalars, $vector),*);
    };
}

positions! {
    set_raster_position glRasterPos2d glRasterPos2dv(x, y): f64;
    set_raster_position glRasterPos2f glRasterPos2fv(x, y): f32;
    set_raster_position glRasterPos2i glRasterPos2iv(x, y): i32;
    set_raster_position glRasterPos2s glRasterPos2sv(x, y): i16;
    set_raster_position glRasterPos3d glRasterPos3dv(x, y, z): f64;
    set_raster_position glRasterPos3f glRasterPos3fv(x, y, z): f32;
    set_raster_position glRasterPos3i glRasterPos3iv(x, y, z): i32;
    set_raster_position glRasterPos3s glRasterPos3sv(x, y, z): i16;
    set_raster_position glRasterPos4d glRasterPos4dv(x, y, z, w): f64;
    set_raster_position glRasterPos4f glRasterPos4fv(x, y, z, w): f32;
    set_raster_position glRasterPos4i glRasterPos4iv(x, y, z, w): i32;
    set_raster_position glRasterPos4s glRasterPos4sv(x, y, z, w): i16;
    set_window_position glWindowPos2d glWindowPos2dv(x, y): f64;
    set_window_position glWindowPos2f glWindowPos2fv(x, y): f32;
    set_window_position glWindowPos2i glWindowPos2iv(x, y): i32;
    set_window_position glWindowPos2s glWindowPos2sv(x, y): i16;
    set_window_position glWindowPos3d glWindowPos3dv(x, y, z): f64;
    set_window_position glWindowPos3f glWindowPos3fv(x, y, z): f32;
    set_window_position glWindowPos3i glWindowPos3iv(x, y, z): i32;
    set_window_position glWindowPos3s glWindowPos3sv(x, y, z): i16;
    set_window_position glWindowPos2dARB glWindowPos2dvARB(x, y): f64;
    set_window_position glWindowPos2fARB glWindowPos2fvARB(x, y): f32;
    set_window_position glWindowPos2iARB glWindowPos2ivARB(x, y): i32;
    set_window_position glWindowPos2sARB glWindowPos2svARB(x, y): i16;
    set_window_position glWindowPos3dARB glWindowPos3dvARB(x, y, z): f64;
    set_window_position glWindowPos3fARB glWindowPos3fvARB(x, y, z): f32;
    set_window_position glWindowPos3iARB glWindowPos3ivARB(x, y, z): i32;
    set_window_position glWindowPos3sARB glWindowPos3svARB(x, y, z): i16;
}
