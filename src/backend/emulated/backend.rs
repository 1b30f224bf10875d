//! The layer as a back end.
#![forbid(unsafe_code)]

use super::layer::Layer;
use crate::backend::interface::{Backend, Origin, SceneUser, Style};
use crate::evaluator::{Arity, Map, MapCall, Target, with_other_maps};
use crate::fixed::Scene;
use crate::gl_error::{GlError, GlResult, require};
use crate::glu::quadric::{Loan, Quadric};
use crate::host::{PendingError, gl};
use crate::immediate::{Attribute, Batch, Mode, Shading};
use crate::nurbs::{Model, Request, Scratch};
use glam::Mat4;
use glurbs_core::tessellate::Shape;

impl Layer {
    #[inline(never)]
    fn is_evaluator_enabled(&self, capability: u32) -> bool {
        self.evaluator.settings.is_enabled(capability) == Some(true)
    }

    fn draw_styled(&mut self, model: &Model, origin: Origin) -> GlResult {
        let batch = origin.batch(model, |capability| self.is_evaluator_enabled(capability));
        let others = origin.other_maps(|capability| self.is_evaluator_enabled(capability));
        let (scene, _texture) = self.scene();
        let mut draw = |batch: &Batch| self.renderer.draw(&scene, batch);
        match others {
            Some(others) => with_other_maps(
                &self.evaluator,
                &others,
                &model.mesh.parameters,
                &batch,
                draw,
            ),
            None => draw(&batch),
        }
        Ok(())
    }

    fn draw_quadric_now(&mut self, quadric: &Quadric) {
        let mut mesh = Loan::of(quadric);
        let current = &mut self.state.current.values;
        mesh.inherit_normal(|| current[Attribute::Normal as usize]);
        let attributes = [Attribute::Normal, Attribute::TexCoord];
        for (attribute, last) in attributes.into_iter().zip(mesh.last_values()) {
            if let Some(last) = last {
                current[attribute as usize] = last;
            }
        }
        let (scene, _texture) = self.scene();
        let admits_triangles = scene.state.polygon_modes == [gl::FILL; 2]
            && scene.state.shading(&self.dialect) != Shading::FlatByFirst;
        mesh.draw(
            || admits_triangles,
            |batch| self.renderer.draw(&scene, batch),
        );
        mesh.give_back();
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

    /// In a list, any map may turn out to be enabled.
    fn complete_request(&self, _: &Shape, style: Style, request: &mut Request) {
        let others = style
            .origin
            .other_maps(|capability| self.is_evaluator_enabled(capability));
        request.with_parameters = style.in_list || others.is_some();
    }

    fn draw_model(&mut self, made: &Scratch, style: Style) {
        let origin = style.origin;
        if style.in_list {
            let model = made.model().share();
            self.command(move |layer| layer.draw_styled(&model, origin));
        } else {
            self.at_once(|layer| layer.draw_styled(made.model().get(), origin));
        }
    }

    /// A list keeps only the arguments.
    ///
    /// Programs do put a quadric between `glBegin` and `glEnd`. On Mesa that is an error, ends
    /// their primitive, and is drawn.
    fn draw_quadric(&mut self, &quadric: &Quadric) {
        self.command_anywhere(move |layer| {
            let was_in_primitive = layer.end().is_ok();
            layer.draw_ended();
            layer.draw_quadric_now(&quadric);
            require(!was_in_primitive, GlError::InvalidOperation)
        });
    }

    fn with_scene(&mut self, user: SceneUser) -> GlResult {
        let (scene, _texture) = self.scene();
        user(self, scene)
    }

    /// The lists are the layer's own, and it chooses what goes into them.
    fn records_every_draw(&self) -> bool {
        false
    }

    fn admits_shaders(&self, scene: &Scene, is_own_program: bool) -> bool {
        let state = &scene.state;
        let modes = if is_own_program {
            [gl::FILL; 2]
        } else {
            state.polygon_modes
        };
        self.renderer.is_for_shaders(Mode::Triangles, state, modes)
    }
}
