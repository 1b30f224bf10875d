//! Drawing by the layer's state.
#![forbid(unsafe_code)]

use crate::backend::emulated::interest::Interest;
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::state::Primitives;
use crate::evaluator::{Arity, MeshMode};
use crate::fixed::{MAX_CLIP_PLANES, Scene, State};
use crate::gl_error::GlResult;
use crate::host::gl;
use crate::immediate::{Mode, Vertices};

/// The room for more than this many vertices is given back after a draw.
const KEPT_VERTICES: usize = 1 << 18;

impl Layer {
    /// The layer's state, with the parts that the driver keeps: calls that set those need not pass
    /// through the layer.
    pub(super) fn whole_state(&self) -> State {
        let mut state = self.state.clone();
        if self.dialect.has_clip_distances {
            for plane in gl::CLIP_DISTANCE0..gl::CLIP_DISTANCE0 + MAX_CLIP_PLANES as u32 {
                state.switches.set(plane, gl::is_enabled(plane));
            }
        }
        if !self.is_es() {
            [state.point_size] = gl::floats(gl::POINT_SIZE);
        }
        state.polygon_modes = self.polygon_modes();
        state
    }

    /// The state for a draw. Its texture is ready until the guard is dropped.
    pub fn scene(&mut self) -> (Scene, impl Sized + use<>) {
        Interest::IN_USE.raise();
        let (texture, guard) = self.prepare_texture().unzip();
        let [modelview, projection, texture_matrix] = *self.matrices.tops();
        (
            Scene {
                state: self.whole_state(),
                modelview,
                projection,
                texture_matrix,
                texture,
            },
            guard,
        )
    }

    pub(super) fn draw_vertices(&mut self, mode: Mode, vertices: &Vertices) {
        let (scene, _texture) = self.scene();
        let batch = vertices.batch(mode, &mut self.sequence);
        self.renderer.draw(&scene, &batch);
        if self.sequence.len() > KEPT_VERTICES {
            self.sequence = Vec::new();
        }
    }

    #[inline(never)]
    pub fn draw_primitives(&mut self) {
        self.primitives.evaluate(&self.evaluator, &self.state);
        // If the draw panics, the vertices are gone.
        let mut vertices = std::mem::take(&mut self.primitives.vertices);
        self.draw_vertices(self.primitives.mode, &vertices);
        if vertices.count() <= KEPT_VERTICES {
            vertices.clear();
            self.primitives.vertices = vertices;
        } else {
            self.primitives = Primitives::default();
        }
    }

    /// `glEvalMesh`.
    pub fn draw_mesh(&mut self, arity: Arity, mode: u32, ranges: [[i32; 2]; 2]) -> GlResult {
        let mode = MeshMode::from_token(mode, arity)?;
        let Some(sources) = self.evaluator.settings.sources(arity) else {
            return Ok(());
        };
        let (scene, _texture) = self.scene();
        self.mesher
            .run(&self.evaluator, &sources, mode, ranges, &mut |batch, _| {
                self.renderer.draw(&scene, batch)
            })
    }
}
