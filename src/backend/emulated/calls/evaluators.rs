//! Evaluators and NURBS models on the layer.
#![forbid(unsafe_code)]

use crate::backend::emulated::layer::Layer;
use crate::evaluator::{Arity, Map, MeshMode, Target};
use crate::gl_error::GlResult;
use crate::nurbs::Model;
use crate::tokens::GL_AUTO_NORMAL;
use glam::DVec2;

impl Layer {
    /// Runs or records `glMap`, with `component(i, j, k)` of each control point.
    pub fn define_map(
        &mut self,
        target: Target,
        order: [usize; 2],
        domain: [[f32; 2]; 2],
        component: impl Fn(usize, usize, usize) -> f32,
    ) {
        if self.is_compiling() || self.is_in_primitive() {
            let map = Map::new(target.kind, order, domain, component);
            self.command(move |layer| {
                layer.evaluator.map_mut(target).clone_from(&map);
                Ok(())
            });
        } else {
            self.evaluator.map_mut(target).define(target.kind, order, domain, component);
        }
    }

    pub fn evaluate_at(&mut self, arity: Arity, at: DVec2) -> GlResult {
        match self.evaluator.settings.sources(arity) {
            Some(sources) => self.add_vertex(&self.evaluator.evaluate(&sources, at)),
            None => Ok(()),
        }
    }

    pub fn evaluate_mesh(&mut self, arity: Arity, mode: u32, ranges: [[i32; 2]; 2]) -> GlResult {
        let mode = MeshMode::from_token(mode, arity)?;
        let Some(sources) = self.evaluator.settings.sources(arity) else {
            return Ok(());
        };
        let (scene, _texture) = self.scene();
        self.mesher
            .run(&self.evaluator, &sources, mode, ranges, |batch, _| self.renderer.draw(self.dialect, &scene, batch))
    }

    pub fn draw_model(&mut self, model: &Model, wireframe: bool) -> GlResult {
        self.draw(&model.batch(self.evaluator.settings.is_enabled(GL_AUTO_NORMAL) == Some(true), wireframe));
        Ok(())
    }
}
