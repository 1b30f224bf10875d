//! The layer as a back end.
#![forbid(unsafe_code)]

use super::layer::Layer;
use crate::backend::interface::{Backend, SceneUser, Style};
use crate::evaluator::{Arity, Map, MapCall, Target};
use crate::fixed::Scene;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::{PendingError, gl};
use crate::nurbs::{Model, ModelRef};
use crate::tokens::GL_AUTO_NORMAL;
use glam::Mat4;

impl Layer {
    fn draw_styled(&mut self, model: &Model, style: Style) -> GlResult {
        let auto_normal = self.evaluator.settings.is_enabled(GL_AUTO_NORMAL) == Some(true);
        self.draw(&model.batch(auto_normal || style.is_object, style.wireframe));
        Ok(())
    }
}

impl Backend for Layer {
    fn error(&mut self) -> &mut PendingError {
        &mut self.error
    }

    fn is_in_primitive(&self) -> bool {
        Layer::is_in_primitive(self)
    }

    fn is_compiling(&self) -> bool {
        Layer::is_compiling(self)
    }

    fn matrices(&self) -> [Mat4; 2] {
        let [modelview, projection, _] = *self.matrices.tops();
        [modelview, projection]
    }

    fn define_map(&mut self, call: &MapCall) {
        let target = call.target;
        if self.is_compiling() || self.is_in_primitive() {
            let map = Map::new(&call.read(&mut self.coefficients));
            self.command(move |layer| {
                layer.evaluator.map_mut(target).clone_from(&map);
                Ok(())
            });
        } else {
            self.evaluator
                .map_mut(target)
                .define(&call.read(&mut self.coefficients));
        }
    }

    fn query_map(&mut self, target: Target, query: u32) -> GlResult<Vec<f64>> {
        require(!self.is_in_primitive(), GlError::InvalidOperation)?;
        self.evaluator.map(target).query(target, query)
    }

    fn evaluate_mesh(&mut self, arity: Arity, mode: u32, ranges: [[i32; 2]; 2]) {
        self.command(move |layer| layer.draw_mesh(arity, mode, ranges));
    }

    fn draw_model(&mut self, model: ModelRef, style: Style) {
        if style.in_list {
            let model = model.share();
            self.command(move |layer| layer.draw_styled(&model, style));
        } else {
            self.at_once(|layer| layer.draw_styled(model.get(), style));
        }
    }

    fn with_scene(&mut self, user: SceneUser) -> GlResult {
        let (scene, _texture) = self.scene();
        user(self, scene)
    }

    /// The lists are the layer's own, and it chooses what goes into them.
    fn records_every_draw(&self) -> bool {
        false
    }

    /// The layer outlines polygons on the CPU, since ES has no polygon mode.
    fn admits_shaders(&self, scene: &Scene, is_own_program: bool) -> bool {
        is_own_program || scene.state.polygon_modes == [gl::FILL; 2]
    }
}
