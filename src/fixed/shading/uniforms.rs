//! A scene as a shader sees it: the variant that its switches select, and one array of vectors.
#![forbid(unsafe_code)]

use crate::fixed::state::{BaseFormat, MAX_CLIP_PLANES, MAX_LIGHTS, SHININESS, Scene};
use crate::host::gl;
use crate::immediate::{Attribute, Mode};
use glam::{Mat4, Vec2, Vec4};
use std::fmt::Write;

/// How much of the pipeline is left for the shaders.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Content {
    Unprocessed,
    /// The vertices are lit and clipped already. In a normal's place they have their highlight, and
    /// then their z in eye space.
    Processed,
    /// The same, but fragments take their colours from an image. In a colour's place are the window
    /// coordinates of its origin, and then the zoom.
    Pixels,
}

/// What a draw brings of its own.
#[derive(Clone, Copy, Debug)]
pub struct Inputs {
    /// Normals, colours and texture coordinates.
    pub arrays: [bool; 3],
    pub materials: bool,
    /// Points, lines or triangles.
    pub mode: Mode,
    pub content: Content,
}

impl Default for Inputs {
    fn default() -> Self {
        Self {
            arrays: [false; 3],
            materials: false,
            mode: Mode::Triangles,
            content: Content::Unprocessed,
        }
    }
}

impl Inputs {
    fn is_stippled(&self, scene: &Scene) -> bool {
        scene.state.switches.is_on(gl::POLYGON_STIPPLE)
            && self.mode == Mode::Triangles
            && self.content == Content::Unprocessed
    }
}

/// How vertices are lit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Lit {
    lights: usize,
    two_sided: bool,
    local_viewer: bool,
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
    content: Content,
    lit: Option<Lit>,
    separate_specular: bool,
    textured: Option<Textured>,
    normalize: bool,
    flat: bool,
    pub clip_planes: u32,
    stippled: bool,
    points: bool,
    round_points: bool,
    /// Zero without fog.
    fog: u32,
    alpha_test: u32,
}

impl Variant {
    pub fn of(scene: &Scene, inputs: &Inputs) -> Self {
        let state = &scene.state;
        let lighting = &scene.state.lighting;
        let on = |capability| state.switches.is_on(capability);
        let is_unprocessed = inputs.content == Content::Unprocessed;
        let on_vertices = |capability| is_unprocessed && on(capability);
        let count = |first: u32, most: usize| {
            (first..first + most as u32)
                .filter(|&capability| on_vertices(capability))
                .count()
        };
        let lit = on_vertices(gl::LIGHTING).then(|| Lit {
            lights: count(gl::LIGHT0, MAX_LIGHTS),
            two_sided: lighting.two_sided && inputs.mode == Mode::Triangles,
            local_viewer: lighting.local_viewer,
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
                if on_vertices(gl::TEXTURE_GEN_S + k as u32) {
                    state.texturing.generators[k].mode
                } else {
                    0
                }
            }),
        });
        Self {
            content: inputs.content,
            lit,
            separate_specular: state.has_separate_highlights(),
            textured,
            normalize: on_vertices(gl::NORMALIZE),
            flat: match inputs.content {
                Content::Unprocessed => lighting.shade_model == gl::FLAT,
                Content::Processed => false,
                Content::Pixels => true,
            },
            clip_planes: count(gl::CLIP_PLANE0, MAX_CLIP_PLANES) as u32,
            stippled: inputs.is_stippled(scene),
            points: inputs.mode == Mode::Points,
            round_points: inputs.mode == Mode::Points && on(gl::POINT_SMOOTH),
            fog: if on(gl::FOG) { state.fog.mode } else { 0 },
            alpha_test: if on(gl::ALPHA_TEST) {
                state.alpha_test.0
            } else {
                gl::ALWAYS
            },
        }
    }

    /// The macros that `shaders/common.glsl` expects. Modes are given as their tokens.
    pub fn defines(&self, clips_by_distances: bool) -> String {
        let lit = |value: fn(Lit) -> u32| self.lit.map_or(0, value);
        let textured = |value: &dyn Fn(Textured) -> u32| self.textured.map_or(0, value);
        let mut text = String::new();
        for (name, value) in [
            ("PROCESSED", (self.content != Content::Unprocessed).into()),
            ("PIXELS", (self.content == Content::Pixels).into()),
            ("LIT", lit(|_| 1)),
            ("LIGHTS", lit(|lit| lit.lights as u32)),
            ("TWO_SIDED", lit(|lit| lit.two_sided.into())),
            ("LOCAL_VIEWER", lit(|lit| lit.local_viewer.into())),
            ("SEPARATE_SPECULAR", self.separate_specular.into()),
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
            ("CLIP_PLANES", self.clip_planes),
            ("CLIP_DISTANCES", clips_by_distances.into()),
            ("STIPPLED", self.stippled.into()),
            ("POINTS", self.points.into()),
            ("ROUND_POINTS", self.round_points.into()),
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
    let columns = |matrix: Mat4| [matrix.x_axis, matrix.y_axis, matrix.z_axis, matrix.w_axis];
    vectors.clear();
    vectors.extend(
        [
            scene.projection * scene.modelview,
            scene.modelview,
            Mat4::from_mat3(scene.normal_matrix()),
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
        state.point_size.max(1.0),
    ));
    vectors.extend(
        lighting.materials[..SHININESS]
            .iter()
            .map(|&color| Vec4::from(color)),
    );
    let [front, back, ..] = lighting.materials[SHININESS];
    vectors.push(Vec4::new(front, back, state.alpha_test.1, 0.0));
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
    if inputs.is_stippled(scene) {
        let halves = |row: u32| Vec2::new((row & 0xFFFF) as f32, (row >> 16) as f32);
        for rows in state.raster.polygon_stipple.chunks_exact(2) {
            vectors.push((halves(rows[0]), halves(rows[1])).into());
        }
    }
    vectors.extend(state.enabled_clip_planes());
    for light in state.active_lights() {
        vectors.extend(light.colors);
        vectors.extend([light.place, light.spot, light.falloff]);
    }
}
