//! Drawing with another program than the application's, and leaving that as it was.
//!
//! `glUseProgram` does more than switch: it fails during transform feedback, frees a program that
//! was deleted while in use, and resets subroutine uniforms.

use crate::host::{Dialect, Version, gl};

/// The stages, and the version that brought each.
const STAGES: [(u32, Version); 6] = [
    (gl::VERTEX_SHADER, (2, 0)),
    (gl::FRAGMENT_SHADER, (2, 0)),
    (gl::GEOMETRY_SHADER, (3, 2)),
    (gl::TESS_CONTROL_SHADER, (4, 0)),
    (gl::TESS_EVALUATION_SHADER, (4, 0)),
    (gl::COMPUTE_SHADER, (4, 3)),
];

/// What the application draws with: a program, or without one a program pipeline, or neither.
#[derive(Clone, Copy, Debug)]
pub struct ProgramInUse {
    program: u32,
    pipeline: u32,
}

impl ProgramInUse {
    /// The context must have shaders.
    pub fn current(dialect: &Dialect) -> Self {
        let program = gl::name(gl::CURRENT_PROGRAM);
        let pipeline = if program == 0 && dialect.has_program_pipelines {
            gl::name(gl::PROGRAM_PIPELINE_BINDING)
        } else {
            0
        };
        Self { program, pipeline }
    }

    pub fn exists(self) -> bool {
        self.program != 0 || self.pipeline != 0
    }

    /// The subroutine of each location, if `stage` has any.
    fn subroutines(self, stage: u32) -> Option<Vec<u32>> {
        let program = match self.program {
            0 => gl::pipeline_parameter::<1>(self.pipeline, stage)[0] as u32,
            program => program,
        };
        let count = |name| gl::stage_parameter::<1>(program, stage, name)[0];
        let subroutine = |location| {
            let mut index = 0;
            // SAFETY: there is room for one index.
            unsafe { gl::GetUniformSubroutineuiv(stage, location, &mut index) };
            index
        };
        (program != 0 && count(gl::ACTIVE_SUBROUTINE_UNIFORMS) > 0).then(|| {
            let locations = 0..count(gl::ACTIVE_SUBROUTINE_UNIFORM_LOCATIONS);
            locations.map(subroutine).collect()
        })
    }

    /// A new pipeline that holds on to the program, if only being in use keeps that alive.
    fn keeper(self) -> Option<u32> {
        let is_deleted =
            self.program != 0 && gl::program_parameter(self.program, gl::DELETE_STATUS) != [0];
        is_deleted.then(|| {
            let mut pipeline = 0;
            // SAFETY: there is room for one name.
            unsafe { gl::GenProgramPipelines(1, &mut pipeline) };
            gl::ActiveShaderProgram(pipeline, self.program);
            pipeline
        })
    }
}

/// A program that is in use until this is dropped.
#[derive(Debug)]
pub struct ActiveProgram {
    outer: ProgramInUse,
    has_paused_feedback: bool,
    keeper: Option<u32>,
    /// By stage.
    subroutines: Vec<(u32, Vec<u32>)>,
    /// The driver's capabilities that were changed, and whether each was enabled.
    changed: Vec<(u32, bool)>,
}

impl ActiveProgram {
    /// Switches to `handle`. `None`, after the driver's error, if it refuses.
    pub fn new(dialect: &Dialect, handle: glow::Program) -> Option<Self> {
        let mut active = Self {
            outer: ProgramInUse::current(dialect),
            has_paused_feedback: false,
            keeper: None,
            subroutines: Vec::new(),
            changed: Vec::new(),
        };
        let displaces = active.outer.exists();
        if displaces {
            active.save_outer(dialect);
        }
        gl::UseProgram(handle.0.get());
        (!displaces || gl::name(gl::CURRENT_PROGRAM) == handle.0.get()).then_some(active)
    }

    fn save_outer(&mut self, dialect: &Dialect) {
        self.has_paused_feedback = dialect.has_feedback_objects
            && gl::integer(gl::TRANSFORM_FEEDBACK_ACTIVE) != 0
            && gl::integer(gl::TRANSFORM_FEEDBACK_PAUSED) == 0;
        if self.has_paused_feedback {
            gl::PauseTransformFeedback();
        }
        if dialect.has_program_pipelines {
            self.keeper = self.outer.keeper();
        }
        for (stage, since) in STAGES {
            if dialect.has_subroutines && dialect.version >= since {
                let indices = self.outer.subroutines(stage);
                self.subroutines.extend(indices.map(|it| (stage, it)));
            }
        }
    }

    pub fn displaces_another(&self) -> bool {
        self.outer.exists()
    }

    /// Sets the driver's `capability` for as long as this program is in use.
    pub fn set_enabled(&mut self, capability: u32, enabled: bool) {
        if gl::is_enabled(capability) != enabled {
            gl::set_enabled(capability, enabled);
            self.changed.push((capability, !enabled));
        }
    }
}

impl Drop for ActiveProgram {
    fn drop(&mut self) {
        // Without a keeper, a program that was deleted while in use went when it was left.
        // Nor can one be taken up again whose latest link failed.
        let is_usable = |&program: &u32| {
            gl::IsProgram(program) != 0 && gl::program_parameter(program, gl::LINK_STATUS) != [0]
        };
        let outer = Some(self.outer.program).filter(is_usable);
        gl::UseProgram(outer.unwrap_or(0));
        for (stage, indices) in &self.subroutines {
            // SAFETY: the count is that of the indices.
            unsafe { gl::UniformSubroutinesuiv(*stage, indices.len() as i32, indices.as_ptr()) };
        }
        if let Some(pipeline) = self.keeper {
            // SAFETY: one name.
            unsafe { gl::DeleteProgramPipelines(1, &pipeline) };
        }
        if self.has_paused_feedback {
            gl::ResumeTransformFeedback();
        }
        for &(capability, was_enabled) in &self.changed {
            gl::set_enabled(capability, was_enabled);
        }
    }
}
