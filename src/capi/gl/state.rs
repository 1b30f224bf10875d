//! Fixed-function state: capabilities, matrices, lighting, fog and the attribute stacks.

use crate::backend::{Interest, Layer, lacks, unseen};
use crate::capi::memory::{array, parameter};
use crate::capi::route::doubt_unannounced_context;
use crate::context::probation;
use crate::fixed::Values;
use crate::gl_error::GlResult;
use glam::{DMat4, DVec3, DVec4, Mat4};

fn set_light(layer: &mut Layer, light: u32, name: u32, values: &Values) -> GlResult {
    layer
        .state
        .lighting
        .light(light)?
        .set(name, values, layer.matrices.modelview())
}

functions! {
    |layer, forward|
    command glEnable(capability: u32),
        first { unseen::note_enabled(capability) },
        modern(Interest::IN_USE, |dialect| lacks::capability(dialect, capability))
        => layer.set_enabled(capability, true);
    command glDisable(capability: u32),
        modern(Interest::IN_USE, |dialect| lacks::capability(dialect, capability))
        => layer.set_enabled(capability, false);
    command glPushAttrib(mask: u32) => layer.push_attrib(mask);
    command glPopAttrib() => layer.pop_attrib();
    at_once glPushClientAttrib(mask: u32) => layer.push_client_attrib(mask);
    at_once glPopClientAttrib() => layer.pop_client_attrib();

    command glMatrixMode(mode: u32),
        first {
            // The check is a stall, which only a program with contexts of both kinds keeps paying.
            if Interest::AWAKE.is_raised() || probation::takes_check() {
                doubt_unannounced_context();
            }
        }
        => layer.matrices.set_mode(mode);
    command glPushMatrix() => layer.matrices.push();
    command glPopMatrix() => layer.matrices.pop();
    command glLoadIdentity() => layer.matrices.load(Mat4::IDENTITY);
    command glLoadMatrixf(matrix: *const f32), with columns = array(matrix)
        => layer.matrices.load(Mat4::from_cols_array(&columns));
    command glMultMatrixf(matrix: *const f32), with columns = array(matrix)
        => layer.matrices.multiply(Mat4::from_cols_array(&columns));
    command glLoadMatrixd(matrix: *const f64), with columns = array(matrix)
        => layer.matrices.load(DMat4::from_cols_array(&columns).as_mat4());
    command glMultMatrixd(matrix: *const f64), with columns = array(matrix)
        => layer.matrices.multiply(DMat4::from_cols_array(&columns).as_mat4());
    command glTranslatef(x: f32, y: f32, z: f32)
        => layer.matrices.translate([x, y, z].map(f64::from));
    command glTranslated(x: f64, y: f64, z: f64) => layer.matrices.translate([x, y, z]);
    command glScalef(x: f32, y: f32, z: f32) => layer.matrices.scale([x, y, z].map(f64::from));
    command glScaled(x: f64, y: f64, z: f64) => layer.matrices.scale([x, y, z]);
    command glRotatef(degrees: f32, x: f32, y: f32, z: f32)
        => layer.matrices.rotate(degrees.into(), [x, y, z].map(f64::from));
    command glRotated(degrees: f64, x: f64, y: f64, z: f64)
        => layer.matrices.rotate(degrees, [x, y, z]);
    command glOrtho(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64)
        => layer.matrices.ortho(DVec3::new(left, bottom, near), DVec3::new(right, top, far));
    command glFrustum(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64)
        => layer.matrices.frustum(DVec3::new(left, bottom, near), DVec3::new(right, top, far));
    command glClipPlane(plane: u32, equation: *const f64), with equation = array(equation)
        => layer.state.clip_plane(plane).map(|kept| {
            *kept = layer.matrices.plane_to_eye(DVec4::from_array(equation).as_vec4())
        });

    command glLightf(light: u32, name: u32, value: f32)
        => set_light(layer, light, name, &Values::one(value));
    command glLighti(light: u32, name: u32, value: i32)
        => set_light(layer, light, name, &Values::one(value));
    command glLightfv(light: u32, name: u32, values: *const f32),
        with values = parameter(name, values)
        => set_light(layer, light, name, &values);
    command glLightiv(light: u32, name: u32, values: *const i32),
        with values = parameter(name, values)
        => set_light(layer, light, name, &values);
    command glLightModelf(name: u32, value: f32)
        => layer.state.lighting.set_model(name, &Values::one(value));
    command glLightModeli(name: u32, value: i32)
        => layer.state.lighting.set_model(name, &Values::one(value));
    command glLightModelfv(name: u32, values: *const f32), with values = parameter(name, values)
        => layer.state.lighting.set_model(name, &values);
    command glLightModeliv(name: u32, values: *const i32), with values = parameter(name, values)
        => layer.state.lighting.set_model(name, &values);
    anywhere glMaterialf(face: u32, name: u32, value: f32)
        => layer.set_material(face, name, &Values::one(value));
    anywhere glMateriali(face: u32, name: u32, value: i32)
        => layer.set_material(face, name, &Values::one(value));
    anywhere glMaterialfv(face: u32, name: u32, values: *const f32),
        with values = parameter(name, values)
        => layer.set_material(face, name, &values);
    anywhere glMaterialiv(face: u32, name: u32, values: *const i32),
        with values = parameter(name, values)
        => layer.set_material(face, name, &values);
    command glColorMaterial(face: u32, name: u32)
        => layer
            .state
            .lighting
            .set_color_material(face, name)
            .map(|()| layer.state.apply_color_material());
    command glShadeModel(model: u32) => layer.state.lighting.set_shade_model(model);

    command glFogf(name: u32, value: f32) => layer.state.fog.set(name, &Values::one(value));
    command glFogi(name: u32, value: i32) => layer.state.fog.set(name, &Values::one(value));
    command glFogfv(name: u32, values: *const f32), with values = parameter(name, values)
        => layer.state.fog.set(name, &values);
    command glFogiv(name: u32, values: *const i32), with values = parameter(name, values)
        => layer.state.fog.set(name, &values);
    command glAlphaFunc(function: u32, reference: f32)
        => layer.state.set_alpha_test(function, reference);
}
