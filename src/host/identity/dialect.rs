//! What a context understands. With a dispatching libGL every function seems to exist, so only the
//! context itself can say.
#![forbid(unsafe_code)]

use super::fingerprint::{Fingerprint, Version};
use crate::host::gl;

/// The kind of a context.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Profile {
    /// The driver has the fixed pipeline.
    Compatibility,
    Core,
    /// OpenGL ES 3.0 or later.
    Es,
    /// OpenGL ES before 3.0. The library forwards every call and draws nothing.
    Unsupported,
}

/// A profile, a version, and the optional features that the library asks about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dialect {
    pub profile: Profile,
    pub version: Version,
    /// `GL_CLIP_DISTANCE0`, which is `GL_CLIP_PLANE0`.
    pub has_clip_distances: bool,
    /// Whether `glLineWidth` takes more than 1.
    pub has_wide_lines: bool,
    pub has_border_colors: bool,
    /// Images of floats in the unsized formats.
    pub has_float_images: bool,
    pub has_rectangle_textures: bool,
    /// `KHR_debug`.
    pub has_debug_output: bool,
    /// `ARB_vertex_program` and `ARB_fragment_program`.
    pub has_assembly_programs: bool,
    pub has_program_pipelines: bool,
    pub has_subroutines: bool,
    /// Transform feedback that can be paused.
    pub has_feedback_objects: bool,
    /// `GL_PRIMITIVE_RESTART_FIXED_INDEX`.
    pub has_fixed_restart: bool,
    /// Buffers that stay mapped while they are drawn from.
    pub has_buffer_storage: bool,
}

impl Dialect {
    /// What every core context has. A call that this and [`Self::LEAST_ES`] take, all contexts do.
    pub const LEAST_CORE: Self = Self::least(Profile::Core);
    pub const LEAST_ES: Self = Self::least(Profile::Es);

    const fn least(profile: Profile) -> Self {
        let is_es = matches!(profile, Profile::Es);
        Self {
            profile,
            version: (3, 0),
            has_clip_distances: !is_es,
            has_wide_lines: is_es,
            has_border_colors: !is_es,
            has_float_images: !is_es,
            has_rectangle_textures: false,
            has_debug_output: false,
            has_assembly_programs: false,
            has_program_pipelines: false,
            has_subroutines: false,
            has_feedback_objects: is_es,
            has_fixed_restart: is_es,
            has_buffer_storage: false,
        }
    }

    /// The dialect of the current context, which has `fingerprint`.
    pub fn of_current(fingerprint: &Fingerprint) -> Self {
        let version = fingerprint.version();
        if fingerprint.is_es() && version < (3, 0) {
            return Self {
                version,
                ..Self::least(Profile::Unsupported)
            };
        }
        let extensions = gl::extensions(version >= (3, 0));
        let has = |suffix: &str| has_extension(&extensions, suffix);
        if fingerprint.is_es() {
            return Self {
                version,
                has_clip_distances: has("_clip_cull_distance"),
                has_border_colors: version >= (3, 2) || has("_texture_border_clamp"),
                has_float_images: has("_OES_texture_float"),
                has_debug_output: version >= (3, 2) || has("_KHR_debug"),
                has_program_pipelines: version >= (3, 1),
                has_buffer_storage: version >= (3, 1) && has("_EXT_buffer_storage"),
                ..Self::LEAST_ES
            };
        }
        let flags = fingerprint.flags();
        let is_core = flags.is_core
            || flags.is_forward_compatible
            || (version == (3, 1) && !has("_ARB_compatibility"));
        Self {
            profile: if is_core {
                Profile::Core
            } else {
                Profile::Compatibility
            },
            version,
            has_wide_lines: !flags.is_forward_compatible,
            has_rectangle_textures: version >= (3, 1) || has("_texture_rectangle"),
            has_debug_output: version >= (4, 3) || has("_KHR_debug"),
            has_assembly_programs: has("_ARB_vertex_program") && has("_ARB_fragment_program"),
            has_program_pipelines: version >= (4, 1) || has("_ARB_separate_shader_objects"),
            has_subroutines: version >= (4, 0) || has("_ARB_shader_subroutine"),
            has_feedback_objects: version >= (4, 0) || has("_ARB_transform_feedback2"),
            has_fixed_restart: version >= (4, 3) || has("_ARB_ES3_compatibility"),
            has_buffer_storage: version >= (4, 4) || has("_ARB_buffer_storage"),
            ..Self::LEAST_CORE
        }
    }

    #[inline]
    pub fn is_es(&self) -> bool {
        self.profile == Profile::Es
    }

    /// Whether the driver lacks the fixed pipeline, and has what it takes to emulate one.
    #[inline]
    pub fn needs_layer(&self) -> bool {
        matches!(self.profile, Profile::Core | Profile::Es)
    }

    /// Whether `GL_PRIMITIVE_RESTART` exists, with an index of the program's choice.
    #[inline]
    pub fn has_restart_index(&self) -> bool {
        !self.is_es() && self.version >= (3, 1)
    }

    /// Whether `GL_DEPTH_CLAMP` exists.
    #[inline]
    pub fn has_depth_clamp(&self) -> bool {
        !self.is_es() && self.version >= (3, 2)
    }

    /// Whether `glProvokingVertex` exists.
    #[inline]
    pub fn has_provoking_vertex(&self) -> bool {
        !self.is_es() && self.version >= (3, 2)
    }

    /// Whether sampler objects exist.
    #[inline]
    pub fn has_samplers(&self) -> bool {
        self.is_es() || self.version >= (3, 3)
    }

    /// Whether an instanced draw can start at any instance.
    #[inline]
    pub fn has_base_instance(&self) -> bool {
        !self.is_es() && self.version >= (4, 2)
    }

    /// Whether `glGetTexLevelParameter` exists.
    #[inline]
    pub fn tells_of_images(&self) -> bool {
        !self.is_es() || self.version >= (3, 1)
    }
}

/// Whether one of `extensions`, of whatever vendor, ends with `suffix`.
#[inline(never)]
fn has_extension(extensions: &str, suffix: &str) -> bool {
    extensions.split(' ').any(|name| name.ends_with(suffix))
}
