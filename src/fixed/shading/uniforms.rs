//! A scene as a shader sees it: the variant that its switches select, and one array of vectors.
#![forbid(unsafe_code)]

use crate::fixed::state::{BaseFormat, MAX_CLIP_PLANES, MAX_LIGHTS, SHININESS, Scene};
use crate::host::gl;
use crate::immediate::Attribute;
use glam::{Mat3, Mat4, Vec4};
use std::fmt::Write;

/// What the vertices of a draw bring of their own.
#[derive(Clone, Copy, Debug, Default)]
pub struct Inputs {
    /// Normals, colours and texture coordinates.
    pub arrays: [bool; 3],
    pub materials: bool,
    pub points: bool,
    /// Whether lines and points are lit as the back of a polygon.
    pub back: bool,
}

/// How vertices are lit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Lit {
    lights: usize,
    two_sided: bool,
    local_viewer: bool,
    separate_specular: bool,
    /// A bit for each material colour that follows the vertex's.
    tracked: u32,
    per_vertex_materials: bool,
}

/// How fragments are textured.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Textured {
    target: u32,
    format: BaseFormat,
    mode: u32,
    borders: [bool; 2],
    /// For each coordinate, its mode of generation, or zero.
    generation: [u32; 4],
}

/// All that is compiled into a program. State that has no effect is left out, to keep programs few.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variant {
    lit: Option<Lit>,
    textured: Option<Textured>,
    normalize: bool,
    flat: bool,
    clip_planes: usize,
    /// Zero without fog.
    fog: u32,
    alpha_test: u32,
}

impl Variant {
    pub fn of(scene: &Scene, inputs: &Inputs) -> Self {
        let state = &scene.state;
        let lighting = &scene.state.lighting;
        let on = |capability| state.switches.is_on(capability);
        let count = |first: u32, most: usize| {
            (first..first + most as u32)
                .filter(|&capability| on(capability))
                .count()
        };
        let lit = on(gl::LIGHTING).then(|| Lit {
            lights: count(gl::LIGHT0, MAX_LIGHTS),
            two_sided: lighting.two_sided,
            local_viewer: lighting.local_viewer,
            separate_specular: lighting.color_control == gl::SEPARATE_SPECULAR_COLOR,
            tracked: lighting
                .tracked()
                .filter(|_| on(gl::COLOR_MATERIAL))
                .map(|index| 1 << index)
                .sum(),
            per_vertex_materials: inputs.materials,
        });
        let textured = scene.texture.map(|texture| Textured {
            target: texture.target,
            format: texture.format,
            mode: state.texturing.mode,
            borders: texture.borders,
            generation: std::array::from_fn(|k| {
                if on(gl::TEXTURE_GEN_S + k as u32) {
                    state.texturing.generators[k].mode
                } else {
                    0
                }
            }),
        });
        Self {
            lit,
            textured,
            normalize: on(gl::NORMALIZE),
            flat: lighting.shade_model == gl::FLAT,
            clip_planes: count(gl::CLIP_PLANE0, MAX_CLIP_PLANES),
            fog: if on(gl::FOG) { state.fog.mode } else { 0 },
            alpha_test: if on(gl::ALPHA_TEST) {
                state.alpha_test.0
            } else {
                gl::ALWAYS
            },
        }
    }

    /// The macros that `shaders/common.glsl` expects. Modes are given as their tokens.
    pub fn defines(&self) -> String {
        let lit = |value: fn(Lit) -> u32| self.lit.map_or(0, value);
        let textured = |value: &dyn Fn(Textured) -> u32| self.textured.map_or(0, value);
        let mut text = String::new();
        for (name, value) in [
            ("LIT", lit(|_| 1)),
            ("LIGHTS", lit(|lit| lit.lights as u32)),
            ("TWO_SIDED", lit(|lit| lit.two_sided.into())),
            ("LOCAL_VIEWER", lit(|lit| lit.local_viewer.into())),
            ("SEPARATE_SPECULAR", lit(|lit| lit.separate_specular.into())),
            ("TRACKED", lit(|lit| lit.tracked)),
            (
                "PER_VERTEX_MATERIALS",
                lit(|lit| lit.per_vertex_materials.into()),
            ),
            ("TEXTURE", textured(&|texture| texture.target)),
            ("FORMAT", textured(&|texture| texture.format as u32)),
            ("ENVIRONMENT", textured(&|texture| texture.mode)),
            ("BORDER_S", textured(&|texture| texture.borders[0].into())),
            ("BORDER_T", textured(&|texture| texture.borders[1].into())),
            ("GENERATE_S", textured(&|texture| texture.generation[0])),
            ("GENERATE_T", textured(&|texture| texture.generation[1])),
            ("GENERATE_R", textured(&|texture| texture.generation[2])),
            ("GENERATE_Q", textured(&|texture| texture.generation[3])),
            ("NORMALIZE", self.normalize.into()),
            ("FLAT_SHADED", self.flat.into()),
            ("CLIP_PLANES", self.clip_planes as u32),
            ("FOG", self.fog),
            ("ALPHA_TEST", self.alpha_test),
        ] {
            // Writing to a string cannot fail.
            let _ = writeln!(text, "#define {name} {value}");
        }
        text
    }
}

/// Fills `vectors` in the order that `shaders/common.glsl` names.
pub fn pack(scene: &Scene, inputs: &Inputs, vectors: &mut Vec<Vec4>) {
    let state = &scene.state;
    let lighting = &scene.state.lighting;
    let on = |capability| state.switches.is_on(capability);
    let columns = |matrix: Mat4| [matrix.x_axis, matrix.y_axis, matrix.z_axis, matrix.w_axis];
    vectors.clear();
    vectors.extend(
        [
            scene.projection * scene.modelview,
            scene.modelview,
            Mat4::from_mat3(normal_matrix(scene)),
            scene.texture_matrix,
        ]
        .into_iter()
        .flat_map(columns),
    );
    vectors.extend(
        [Attribute::Normal, Attribute::Color, Attribute::TexCoord]
            .map(|attribute| Vec4::from(state.current.values[attribute as usize])),
    );
    let [normals, colors, texcoords] = inputs.arrays.map(f32::from);
    vectors.push(Vec4::new(
        normals,
        colors,
        texcoords,
        if inputs.points { state.point_size } else { 0.0 },
    ));
    vectors.extend(
        lighting.materials[..SHININESS]
            .iter()
            .map(|&color| Vec4::from(color)),
    );
    let [front, back, ..] = lighting.materials[SHININESS];
    vectors.push(Vec4::new(
        front,
        back,
        state.alpha_test.1,
        inputs.back.into(),
    ));
    vectors.push(lighting.ambient);
    let fog = &state.fog;
    let depth = state.fog.end - state.fog.start;
    vectors.extend([
        fog.color,
        Vec4::new(
            fog.end,
            if depth == 0.0 { 1.0 } else { depth.recip() },
            fog.density,
            0.0,
        ),
    ]);
    vectors.extend([
        state.texturing.color,
        scene
            .texture
            .map_or(Vec4::ZERO, |texture| texture.border_color),
    ]);
    vectors.extend(state.texturing.generators.map(|generator| {
        if generator.mode == gl::OBJECT_LINEAR {
            generator.object_plane
        } else {
            generator.eye_plane
        }
    }));
    vectors.extend(
        (gl::CLIP_PLANE0..)
            .zip(state.clip_planes)
            .filter(|&(plane, _)| on(plane))
            .map(|(_, equation)| equation),
    );
    for (_, light) in (gl::LIGHT0..)
        .zip(&lighting.lights)
        .filter(|&(light, _)| on(gl::LIGHTING) && on(light))
    {
        let position = match light.position.w {
            0.0 => light.position.truncate().normalize_or_zero().extend(0.0),
            w => light.position / w,
        };
        // A cosine below -1 stands for no cone.
        let cone = if light.spot_cutoff == 180.0 {
            -2.0
        } else {
            light.spot_cutoff.to_radians().cos()
        };
        vectors.extend(light.colors);
        vectors.extend([
            position,
            light.spot_direction.normalize_or_zero().extend(cone),
            glam::Vec3::from(light.attenuation).extend(light.spot_exponent),
        ]);
    }
}

fn normal_matrix(scene: &Scene) -> Mat3 {
    let linear = Mat3::from_mat4(scene.modelview).as_dmat3();
    let matrix = if linear.determinant() == 0.0 {
        glam::DMat3::IDENTITY
    } else {
        linear.inverse().transpose()
    };
    let switches = scene.state.switches;
    // Where the shader normalises, the scale is free, and unit scale keeps it from overflowing.
    let rescales = switches.is_on(gl::RESCALE_NORMAL) || switches.is_on(gl::NORMALIZE);
    (if rescales {
        matrix * matrix.z_axis.length_recip()
    } else {
        matrix
    })
    .as_mat3()
}
