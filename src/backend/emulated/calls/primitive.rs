//! `glBegin`, `glEnd` and the calls between them.
//!
//! Within a display list, a primitive waits after its `glEnd` for others of its mode, and all are
//! one draw. Outside a list none can wait: the program's next call may be one that goes straight to
//! the driver, such as a swap, or the binding of a framebuffer.
#![forbid(unsafe_code)]

use crate::backend::emulated::interest::Interest;
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::state::{Primitives, VertexCall, spell_out};
use crate::evaluator::Arity;
use crate::fixed::Values;
use crate::gl_error::{GlError, GlResult, require};
use crate::immediate::{Attribute, Mode};
use glam::Vec4;

/// With this many vertices, the fixed cost of a draw is about a hundredth of the whole.
const MOST_WAITING: usize = 1 << 14;

impl Layer {
    pub fn begin(&mut self, mode: u32) -> GlResult {
        require(!self.is_in_primitive(), GlError::InvalidOperation)?;
        let mode = Mode::from_token(mode)?;
        Interest::IN_USE.raise();
        if mode != self.primitives.mode {
            self.draw_ended();
        }
        self.primitives.mode = mode;
        self.primitives.is_open = true;
        Ok(())
    }

    pub fn end(&mut self) -> GlResult {
        require(self.is_in_primitive(), GlError::InvalidOperation)?;
        let Primitives {
            is_open, vertices, ..
        } = &mut self.primitives;
        *is_open = false;
        if vertices.count() > vertices.ends.last().copied().unwrap_or(0) {
            vertices.ends.push(vertices.count());
        }
        // Sides of different modes are drawn one after the other, which would change the order.
        let [front, back] = self.state.polygon_modes;
        if self.nesting.depth == 0 || front != back || vertices.count() >= MOST_WAITING {
            self.draw_ended();
        }
        Ok(())
    }

    /// Ends the open primitive, and begins another of its kind.
    pub(super) fn restart_primitive(&mut self) -> GlResult {
        let mode = self.primitives.mode;
        self.end()?;
        self.begin(mode as u32)
    }

    /// Runs or records `calls`.
    #[inline(never)]
    pub fn give(&mut self, calls: &[VertexCall]) {
        if self.is_compiling() {
            let calls = Box::<[_]>::from(calls);
            self.command_anywhere(move |layer| layer.run_vertex_calls(&calls));
        } else {
            let outcome = self.run_vertex_calls(calls);
            self.report(outcome);
        }
    }

    #[inline(never)]
    pub(super) fn run_vertex_calls(&mut self, calls: &[VertexCall]) -> GlResult {
        let mut outcome = Ok(());
        let arities = [Arity::Curve, Arity::Surface];
        let has_vertex_map = arities.map(|arity| self.evaluator.settings.has_vertex_map(arity));
        for &call in calls {
            let added = match call {
                VertexCall::Attribute(Attribute::Position, position) => {
                    self.primitives.add(position, &self.state)
                }
                VertexCall::Attribute(attribute, value) => {
                    self.set_current(attribute, value);
                    continue;
                }
                VertexCall::Parameters(arity, _) | VertexCall::GridPoint(arity, _)
                    if !has_vertex_map[arity as usize] =>
                {
                    continue;
                }
                VertexCall::Parameters(arity, at) => {
                    self.primitives.add_unevaluated(arity, at, &self.state)
                }
                VertexCall::GridPoint(arity, indices) => {
                    let at = self.evaluator.settings.grid_point(arity, indices).as_vec2();
                    self.primitives
                        .add_unevaluated(arity, at.into(), &self.state)
                }
            };
            outcome = outcome.and(added);
        }
        outcome
    }

    #[inline]
    fn set_current(&mut self, attribute: Attribute, value: [f32; 4]) {
        let current = &mut self.state.current.values[attribute as usize];
        if Vec4::from(value) == Vec4::from(*current) {
            return;
        }
        let vertices = &mut self.primitives.vertices;
        let count = vertices.count();
        spell_out(&mut vertices.arrays[attribute as usize], count, *current);
        *current = value;
        if attribute == Attribute::Color {
            self.state.apply_color_material();
        }
    }

    pub fn set_material(&mut self, face: u32, name: u32, values: &Values) -> GlResult {
        // Between primitives, another draw is cheaper than a material for each vertex.
        self.draw_ended();
        let vertices = &mut self.primitives.vertices;
        let count = vertices.count();
        spell_out(
            &mut vertices.materials,
            count,
            self.state.lighting.materials,
        );
        self.state.lighting.set_material(face, name, values)?;
        self.state.apply_color_material();
        Ok(())
    }

    pub fn set_edge_flag(&mut self, flag: bool) -> GlResult {
        let vertices = &mut self.primitives.vertices;
        let count = vertices.count();
        spell_out(
            &mut vertices.edge_flags,
            count,
            self.state.current.edge_flag,
        );
        self.state.current.edge_flag = flag;
        Ok(())
    }

    pub fn rectangle(&mut self, corners: [[impl Into<f64>; 2]; 2]) -> GlResult {
        let [[x1, y1], [x2, y2]] = corners.map(|corner| corner.map(|value| value.into() as f32));
        let corner = |(x, y)| VertexCall::Attribute(Attribute::Position, [x, y, 0.0, 1.0]);
        self.begin(Mode::Quads as u32)?;
        let added = self.run_vertex_calls(&[(x1, y1), (x2, y1), (x2, y2), (x1, y2)].map(corner));
        self.end().and(added)
    }
}
