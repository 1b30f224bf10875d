//! The programs that stand in for the fixed pipeline, compiled as they are needed.

use super::active_program::ActiveProgram;
use super::uniforms::{Inputs, Variant, pack};
use crate::fixed::state::{MAX_CLIP_PLANES, Scene};
use crate::host::{Gpu, gl, log};
use foldhash::HashMap;
use glam::Vec4;
use glow::HasContext;

/// A program that cycles through more variants than this compiles them again.
const MOST_PROGRAMS: usize = 256;

/// The texture unit of an image that is drawn. The program's texture is on unit 0.
pub const PIXELS_UNIT: u32 = 1;

/// Where vertices come from: GLSL that defines `Vertex fetch()`, and perhaps `CUT` for fragments.
#[derive(Debug)]
pub struct Source {
    pub vertex: &'static [&'static str],
    pub fragment: &'static [&'static str],
    pub attributes: &'static [(u32, &'static str)],
}

#[derive(Debug)]
struct Program {
    handle: glow::Program,
    location: Option<glow::UniformLocation>,
    uploaded: Vec<Vec4>,
    /// The one for pixels, until the program is first used.
    unset_sampler: Option<glow::UniformLocation>,
}

/// The programs of some sources, for contexts of one dialect that share them.
#[derive(Debug)]
pub struct Pipeline {
    sources: &'static [Source],
    /// By the variant and the index of the source. `None` for one that did not compile.
    programs: HashMap<(Variant, usize), Option<Program>>,
    /// Of the scene that is loaded.
    variant: Option<Variant>,
    vectors: Vec<Vec4>,
}

impl Pipeline {
    pub fn new(sources: &'static [Source]) -> Self {
        Self {
            sources,
            programs: HashMap::default(),
            variant: None,
            vectors: Vec::new(),
        }
    }

    /// Puts the program of the first source for `scene` in use, with its uniforms set.
    pub fn activate(&mut self, gpu: &Gpu, scene: &Scene, inputs: &Inputs) -> Option<ActiveProgram> {
        let mut active = None;
        self.load(scene, inputs);
        self.select(gpu, 0, &mut active).and(active)
    }

    /// Makes `scene` the one that programs are selected for.
    #[inline]
    pub fn load(&mut self, scene: &Scene, inputs: &Inputs) {
        self.variant = Some(Variant::of(scene, inputs));
        pack(scene, inputs, &mut self.vectors);
    }

    /// Makes the program of one `source` for the scene that is loaded, unless it exists.
    #[inline]
    pub fn build(&mut self, gpu: &Gpu, source: usize) {
        if let Some(variant) = self.variant
            && !self.programs.contains_key(&(variant, source))
        {
            self.add(gpu, variant, source);
        }
    }

    #[cold]
    fn add(&mut self, gpu: &Gpu, variant: Variant, source: usize) {
        if self.programs.len() >= MOST_PROGRAMS * self.sources.len() {
            // SAFETY: the context is current, and the programs are this pipeline's.
            self.programs
                .drain()
                .filter_map(|(_, program)| program)
                .for_each(|program| unsafe { gpu.glow.delete_program(program.handle) });
        }
        let program = link(gpu, &self.sources[source], &variant)
            .inspect_err(|message| log!("a shader failed to build: {message}"));
        self.programs.insert((variant, source), program.ok());
    }

    /// Puts the program of one `source` in use, with its uniforms set, until `active` is dropped.
    /// If that holds an earlier one, the application's state is not saved again.
    pub fn select(
        &mut self,
        gpu: &Gpu,
        source: usize,
        active: &mut Option<ActiveProgram>,
    ) -> Option<glow::Program> {
        let key = (self.variant?, source);
        let program = match self.programs.get_mut(&key) {
            Some(program) => program,
            None => {
                self.add(gpu, key.0, source);
                self.programs.get_mut(&key)?
            }
        };
        let program = program.as_mut()?;
        if active.is_some() {
            gl::UseProgram(program.handle.0.get());
        } else {
            let active = active.insert(ActiveProgram::new(&gpu.dialect, program.handle)?);
            // The shaders number the enabled planes from 0.
            let planes = if clips_by_distances(gpu) {
                key.0.clip_planes
            } else {
                0
            };
            for plane in (0..MAX_CLIP_PLANES as u32).filter(|_| gpu.dialect.has_clip_distances) {
                active.set_enabled(gl::CLIP_DISTANCE0 + plane, plane < planes);
            }
        }
        if let Some(sampler) = program.unset_sampler.take() {
            // SAFETY: the program is in use, and the location is its sampler.
            unsafe { gpu.glow.uniform_1_i32(Some(&sampler), PIXELS_UNIT as i32) };
        }
        if self.vectors != program.uploaded {
            // SAFETY: the program is in use, and the location is its array of vectors.
            unsafe {
                gpu.glow.uniform_4_f32_slice(
                    program.location.as_ref(),
                    bytemuck::cast_slice(&self.vectors),
                )
            };
            program.uploaded.clone_from(&self.vectors);
        }
        Some(program.handle)
    }
}

/// Where not, the fragment shader clips.
fn clips_by_distances(gpu: &Gpu) -> bool {
    !gpu.dialect.is_es()
}

fn link(gpu: &Gpu, source: &Source, variant: &Variant) -> Result<Program, String> {
    let glow = &gpu.glow;
    let head = [
        gpu.preamble(),
        &variant.defines(clips_by_distances(gpu)),
        include_str!("shaders/common.glsl"),
    ]
    .concat();
    let stages = [
        (
            gl::VERTEX_SHADER,
            source.vertex,
            include_str!("shaders/fixed.vert.glsl"),
        ),
        (
            gl::FRAGMENT_SHADER,
            source.fragment,
            include_str!("shaders/fixed.frag.glsl"),
        ),
    ];
    // SAFETY: the context is current, and every object is made here.
    unsafe {
        let handle = glow.create_program()?;
        let mut messages = String::new();
        for (stage, own, main) in stages {
            let shader = glow.create_shader(stage)?;
            glow.shader_source(shader, &[&head, &own.concat(), main].concat());
            glow.compile_shader(shader);
            messages += &glow.get_shader_info_log(shader);
            glow.attach_shader(handle, shader);
            glow.delete_shader(shader);
        }
        source
            .attributes
            .iter()
            .for_each(|&(location, name)| glow.bind_attrib_location(handle, location, name));
        glow.link_program(handle);
        if !glow.get_program_link_status(handle) {
            messages += &glow.get_program_info_log(handle);
            glow.delete_program(handle);
            return Err(messages);
        }
        Ok(Program {
            handle,
            location: glow.get_uniform_location(handle, "state"),
            uploaded: Vec::new(),
            unset_sampler: glow.get_uniform_location(handle, "pixels"),
        })
    }
}
