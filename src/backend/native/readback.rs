//! Reading a scene from the driver of a compatibility context, so that the layer's shaders can draw
//! there as its fixed pipeline would.
#![forbid(unsafe_code)]

use crate::fixed::{
    BaseFormat, Generator, MAX_CLIP_PLANES, MAX_LIGHTS, SHININESS, Sampled, Scene, State,
    is_complete,
};
use crate::host::{Version, gl};
use crate::immediate::Attribute;
use glam::{DVec4, Mat4, Vec4};

/// Only what is enabled is read. The alpha test is left to the driver, which applies it after
/// any shader.
pub fn read_scene(version: Version) -> Scene {
    let mut state = State::default();
    let [modelview, projection] = [gl::MODELVIEW_MATRIX, gl::PROJECTION_MATRIX].map(matrix);
    if version < (3, 3) {
        // No shader will draw this scene, and the driver may not know what is asked below.
        return Scene {
            state,
            modelview,
            projection,
            texture_matrix: Mat4::IDENTITY,
            texture: None,
        };
    }
    let _unit = gl::activate_for_now(gl::TEXTURE0);
    for capability in [gl::NORMALIZE, gl::RESCALE_NORMAL] {
        mirror(&mut state, capability);
    }
    for (attribute, name) in [
        (Attribute::Color, gl::CURRENT_COLOR),
        (Attribute::TexCoord, gl::CURRENT_TEXTURE_COORDS),
    ] {
        state.current.values[attribute as usize] = gl::floats(name);
    }
    state.lighting.shade_model = gl::name(gl::SHADE_MODEL);
    if mirror(&mut state, gl::LIGHTING) {
        read_lighting(&mut state);
    }
    if mirror(&mut state, gl::FOG) {
        let fog = &mut state.fog;
        fog.mode = gl::name(gl::FOG_MODE);
        fog.color = gl::floats(gl::FOG_COLOR).into();
        [[fog.density], [fog.start], [fog.end]] =
            [gl::FOG_DENSITY, gl::FOG_START, gl::FOG_END].map(gl::floats);
    }
    for index in 0..MAX_CLIP_PLANES {
        if mirror(&mut state, gl::CLIP_PLANE0 + index as u32) {
            state.clip_planes[index] =
                DVec4::from(gl::clip_plane(gl::CLIP_PLANE0 + index as u32)).as_vec4();
        }
    }
    let texture = read_texturing(&mut state);
    Scene {
        state,
        modelview,
        projection,
        texture_matrix: matrix(gl::TEXTURE_MATRIX),
        texture,
    }
}

#[inline(never)]
fn matrix(name: u32) -> Mat4 {
    Mat4::from_cols_array(&gl::floats(name))
}

/// Copies one capability, and returns it.
#[inline(never)]
fn mirror(state: &mut State, capability: u32) -> bool {
    let enabled = gl::is_enabled(capability);
    state.switches.set(capability, enabled);
    enabled
}

fn read_lighting(state: &mut State) {
    for index in 0..MAX_LIGHTS {
        let name = gl::LIGHT0 + index as u32;
        if mirror(state, name) {
            let light = &mut state.lighting.lights[index];
            let scalar = |parameter| gl::light::<1>(name, parameter)[0];
            light.colors =
                [gl::AMBIENT, gl::DIFFUSE, gl::SPECULAR].map(|color| gl::light(name, color).into());
            light.position = gl::light(name, gl::POSITION).into();
            light.spot_direction = gl::light(name, gl::SPOT_DIRECTION).into();
            light.spot_exponent = scalar(gl::SPOT_EXPONENT);
            light.spot_cutoff = scalar(gl::SPOT_CUTOFF);
            light.attenuation = [
                gl::CONSTANT_ATTENUATION,
                gl::LINEAR_ATTENUATION,
                gl::QUADRATIC_ATTENUATION,
            ]
            .map(scalar);
        }
    }
    // The colour is the same for a whole draw, so the materials already show what follows it.
    let lighting = &mut state.lighting;
    for (side, face) in [gl::FRONT, gl::BACK].into_iter().enumerate() {
        lighting.materials[4 * side..][..4].copy_from_slice(
            &[gl::AMBIENT, gl::DIFFUSE, gl::SPECULAR, gl::EMISSION]
                .map(|color| gl::material(face, color)),
        );
        [lighting.materials[SHININESS][side]] = gl::material(face, gl::SHININESS);
    }
    lighting.ambient = gl::floats(gl::LIGHT_MODEL_AMBIENT).into();
    lighting.local_viewer = gl::integer(gl::LIGHT_MODEL_LOCAL_VIEWER) != 0;
    lighting.two_sided = gl::integer(gl::LIGHT_MODEL_TWO_SIDE) != 0;
    lighting.color_control = gl::name(gl::LIGHT_MODEL_COLOR_CONTROL);
}

fn read_texturing(state: &mut State) -> Option<Sampled> {
    let target = [gl::TEXTURE_2D, gl::TEXTURE_1D]
        .into_iter()
        .find(|&target| gl::is_enabled(target))
        .filter(|&target| is_complete(target))?;
    state.texturing.mode =
        gl::texture_environment::<1>(gl::TEXTURE_ENV, gl::TEXTURE_ENV_MODE)[0] as u32;
    state.texturing.color = gl::texture_environment(gl::TEXTURE_ENV, gl::TEXTURE_ENV_COLOR).into();
    for index in 0..4 {
        if mirror(state, gl::TEXTURE_GEN_S + index) {
            let [mode, object_plane, eye_plane] =
                [gl::TEXTURE_GEN_MODE, gl::OBJECT_PLANE, gl::EYE_PLANE]
                    .map(|name| Vec4::from(gl::texture_generation(gl::S + index, name)));
            state.texturing.generators[index as usize] = Generator {
                mode: mode.x as u32,
                object_plane,
                eye_plane,
            };
        }
    }
    let [internal] = gl::level_parameter(target, 0, gl::TEXTURE_INTERNAL_FORMAT);
    Some(Sampled {
        target,
        format: BaseFormat::of(internal as u32).unwrap_or_default(),
        borders: [false; 2],
        border_color: Vec4::ZERO,
    })
}
