//! What evaluators, GLU and NURBS objects ask of a context, whoever has its fixed pipeline.
#![forbid(unsafe_code)]

use crate::evaluator::{Arity, MapCall, ShapeMaps, Sources, Target};
use crate::fixed::Scene;
use crate::gl_error::{GlError, GlResult};
use crate::glu::quadric::Quadric;
use crate::host::{PendingError, gl};
use crate::immediate::Batch;
use crate::nurbs::{Camera, Model, Request, Scratch};
use crate::tokens::GL_AUTO_NORMAL;
use glam::Mat4;
use glurbs_core::tessellate::Shape;

/// The interface that a NURBS shape came through.
#[derive(Clone, Copy, Debug)]
pub enum Origin {
    /// It has a polygon mode of its own, and the program's enabled maps apply to it.
    Glu { maps: ShapeMaps, polygon_mode: u32 },
    /// It has the normals of its surface even while `GL_AUTO_NORMAL` is off. It leaves no copy in
    /// the driver's buffers, since that would outlive it.
    Object,
}

impl Origin {
    /// The vertices of `model`, under the evaluator state in which `is_enabled(token)`.
    pub(super) fn batch(self, model: &Model, is_enabled: impl Fn(u32) -> bool) -> Batch<'_> {
        match self {
            Self::Glu { polygon_mode, .. } => {
                model.batch(is_enabled(GL_AUTO_NORMAL), Some(polygon_mode))
            }
            Self::Object => model.batch(true, None),
        }
    }

    /// The program's maps that apply, in that state.
    pub(super) fn other_maps(self, is_enabled: impl Fn(u32) -> bool) -> Option<Sources> {
        match self {
            Self::Glu { maps, .. } => maps.others(is_enabled),
            Self::Object => None,
        }
    }
}

/// How the mesh of a NURBS shape is drawn.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    pub origin: Origin,
    /// Whether the draw is a part of the display list that is being compiled.
    pub in_list: bool,
}

/// Draws by a scene, on the back end that the scene is from.
pub type SceneUser<'a> = &'a mut dyn FnMut(&mut dyn Backend, Scene) -> GlResult;

/// The fixed pipeline of the current context. A call that changes state or draws is recorded in
/// display lists as OpenGL's own is, and raises its own errors.
pub trait Backend {
    fn error(&mut self) -> &mut PendingError;

    fn raise(&mut self, error: GlError) {
        self.error().raise(error);
    }

    /// Whether this call comes between `glBegin` and `glEnd`.
    fn is_in_primitive(&self) -> bool;

    /// Whether a display list is being compiled.
    fn is_compiling(&self) -> bool;

    /// The modelview and the projection matrix.
    fn matrices(&self) -> [Mat4; 2];

    fn camera(&self) -> Camera {
        let [modelview, projection] = self.matrices();
        Camera {
            modelview,
            projection,
            viewport: gl::integers(gl::VIEWPORT),
        }
    }

    /// `glMap`.
    fn define_map(&mut self, call: &MapCall);

    /// `glGetMap`.
    fn query_map(&mut self, target: Target, query: u32) -> GlResult<Vec<f64>>;

    /// `glEvalMesh`, from the first to the last grid point of each of `ranges`.
    fn evaluate_mesh(&mut self, arity: Arity, mode: u32, ranges: [[i32; 2]; 2]);

    /// Adds to `request` what [`Backend::draw_model`] will need of the mesh of `shape`.
    fn complete_request(&self, shape: &Shape, style: Style, request: &mut Request);

    /// Draws what was last `made`.
    fn draw_model(&mut self, made: &Scratch, style: Style);

    /// Draws `quadric`, and leaves its last normal and texture coordinate current.
    fn draw_quadric(&mut self, quadric: &Quadric);

    /// Gives `user` the state that a draw would go by now, with its texture ready on unit 0.
    fn with_scene(&mut self, user: SceneUser) -> GlResult;

    /// Whether any draw made now would go into a display list, even one that must not.
    fn records_every_draw(&self) -> bool;

    /// Whether a draw by shaders would do all that `scene` asks: the library's shaders, or with
    /// `is_own_program` the program's.
    fn admits_shaders(&self, scene: &Scene, is_own_program: bool) -> bool;
}
