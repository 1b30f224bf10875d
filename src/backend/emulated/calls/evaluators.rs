//! `glEvalMesh`.
#![forbid(unsafe_code)]

use crate::backend::emulated::layer::Layer;
use crate::evaluator::{Arity, MeshMode};
use crate::gl_error::GlResult;

impl Layer {
    pub fn draw_mesh(&mut self, arity: Arity, mode: u32, ranges: [[i32; 2]; 2]) -> GlResult {
        let mode = MeshMode::from_token(mode, arity)?;
        let Some(sources) = self.evaluator.settings.sources(arity) else {
            return Ok(());
        };
        let (scene, _texture) = self.scene();
        self.mesher
            .run(&self.evaluator, &sources, mode, ranges, |batch, _| {
                self.renderer.draw(&scene, batch)
            })
    }
}
