//! Transformation, lighting and texture coordinates, as in chapter 2 of OpenGL 2.1.
//! `fixed.vert.glsl` does the same on the GPU.

use super::vertex::Processed;
use crate::fixed::state::{PreparedLight, SHININESS, Scene};
use crate::host::gl;
use crate::immediate::{Attribute, Batch, Materials};
use glam::{Mat3, Mat4, Vec3, Vec4};

/// A colour, and the highlight that is added to it after texturing.
pub type Colors = (Vec4, Vec4);

/// Processes vertices under one scene.
pub struct Processor<'a> {
    scene: &'a Scene,
    to_clip: Mat4,
    /// `None` if only positions are wanted.
    normal_matrix: Option<Mat3>,
    lights: Vec<PreparedLight>,
}

/// As `powf`, but with a negative base taken as 0.
fn raised(base: f32, exponent: f32) -> f32 {
    base.max(0.0).powf(exponent)
}

impl<'a> Processor<'a> {
    pub fn for_positions(scene: &'a Scene) -> Self {
        Self {
            scene,
            to_clip: scene.projection * scene.modelview,
            normal_matrix: None,
            lights: Vec::new(),
        }
    }

    pub fn new(scene: &'a Scene) -> Self {
        Self {
            normal_matrix: Some(scene.normal_matrix()),
            lights: scene.state.active_lights().collect(),
            ..Self::for_positions(scene)
        }
    }

    pub fn scene(&self) -> &'a Scene {
        self.scene
    }

    /// One vertex of `batch` with the colours of a front, and its colours as a part of a back.
    pub fn process(&self, batch: &Batch, index: usize) -> (Processed, Colors) {
        let state = &self.scene.state;
        let value = |attribute: Attribute| {
            let own = batch.arrays[attribute as usize].get(index);
            Vec4::from(*own.unwrap_or(&state.current.values[attribute as usize]))
        };
        let position = value(Attribute::Position);
        let mut vertex = Processed {
            clip: self.to_clip * position,
            eye: self.scene.modelview * position,
            ..Processed::default()
        };
        let Some(normal_matrix) = self.normal_matrix else {
            return (vertex, Colors::default());
        };

        let eye = vertex.eye;
        let mut normal = normal_matrix * value(Attribute::Normal).truncate();
        if state.switches.is_on(gl::NORMALIZE) {
            normal = normal.normalize_or_zero();
        }
        let texcoord = self.generate(value(Attribute::TexCoord), position, eye, normal);
        vertex.texcoord = self.scene.texture_matrix * texcoord;

        let color = value(Attribute::Color);
        let mut sides = [(color.clamp(Vec4::ZERO, Vec4::ONE), Vec4::ZERO); 2];
        if state.switches.is_on(gl::LIGHTING) {
            let mut materials = *batch
                .materials
                .get(index)
                .unwrap_or(&state.lighting.materials);
            if state.switches.is_on(gl::COLOR_MATERIAL) {
                state
                    .lighting
                    .tracked()
                    .for_each(|k| materials[k] = color.into());
            }
            sides = [self.light(0, &materials, eye.truncate(), normal); 2];
            if state.lighting.two_sided {
                sides[1] = self.light(1, &materials, eye.truncate(), -normal);
            }
        }
        (vertex.color, vertex.highlight) = sides[0];
        (vertex, sides[1])
    }

    fn generate(&self, mut texcoord: Vec4, position: Vec4, eye: Vec4, normal: Vec3) -> Vec4 {
        let state = &self.scene.state;
        for (axis, generator) in state.texturing.generators.iter().enumerate() {
            if !state.switches.is_on(gl::TEXTURE_GEN_S + axis as u32) {
                continue;
            }
            texcoord[axis] = match generator.mode {
                gl::OBJECT_LINEAR => generator.object_plane.dot(position),
                gl::EYE_LINEAR => generator.eye_plane.dot(eye),
                _ => {
                    let mirrored = eye.truncate().normalize_or_zero().reflect(normal);
                    0.5 * (mirrored + Vec3::Z).normalize_or_zero()[axis] + 0.5
                }
            };
        }
        texcoord
    }

    /// `side` is 0 for the front and 1 for the back.
    #[inline(never)]
    fn light(&self, side: usize, materials: &Materials, position: Vec3, normal: Vec3) -> Colors {
        let lighting = &self.scene.state.lighting;
        let [ambient, diffuse, specular, emission] =
            std::array::from_fn(|k| Vec4::from(materials[4 * side + k]));
        let to_viewer = if lighting.local_viewer {
            -position.normalize_or_zero()
        } else {
            Vec3::Z
        };
        let mut sum = emission + ambient * lighting.ambient;
        let mut highlight = Vec4::ZERO;
        for light in &self.lights {
            let (to_light, strength) = light.at(position);
            let facing = normal.dot(to_light).max(0.0);
            sum += strength * (ambient * light.colors[0] + facing * diffuse * light.colors[1]);
            let gloss = specular * light.colors[2];
            if facing > 0.0 && gloss.truncate() != Vec3::ZERO {
                let halfway = (to_light + to_viewer).normalize_or_zero();
                highlight +=
                    strength * raised(normal.dot(halfway), materials[SHININESS][side]) * gloss;
            }
        }
        if lighting.color_control == gl::SINGLE_COLOR {
            sum += std::mem::take(&mut highlight);
        }
        let clamped = |color: Vec4| color.clamp(Vec4::ZERO, Vec4::ONE);
        (
            clamped(sum.with_w(diffuse.w)),
            clamped(highlight.with_w(0.0)),
        )
    }
}

impl PreparedLight {
    /// The direction to the light from `position`, and how much of it arrives there.
    fn at(&self, position: Vec3) -> (Vec3, f32) {
        let mut to_light = self.place.truncate();
        let mut strength = 1.0;
        if self.place.w != 0.0 {
            let reach = to_light.distance(position);
            to_light = (to_light - position).normalize_or_zero();
            strength /= self
                .falloff
                .truncate()
                .dot(Vec3::new(1.0, reach, reach * reach));
        }
        if self.spot.w >= -1.0 {
            let cosine = -to_light.dot(self.spot.truncate());
            let is_in_cone = cosine >= self.spot.w;
            strength *= if is_in_cone {
                raised(cosine, self.falloff.w)
            } else {
                0.0
            };
        }
        (to_light, strength)
    }
}
