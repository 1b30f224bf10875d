//! The vertices between `glBegin` and `glEnd`, and those of ended primitives that wait for more.
#![forbid(unsafe_code)]

use crate::evaluator::{Arity, Evaluator, Points};
use crate::fixed::State;
use crate::gl_error::{GlError, GlResult, require};
use crate::immediate::{Attribute, Mode, Vertices};

/// Vertices between one `glBegin` and its `glEnd`, or in one draw from arrays.
pub const MAX_VERTICES: usize = 1 << 24;

/// A call that may come for each vertex.
#[derive(Clone, Copy, Debug)]
pub enum VertexCall {
    /// Sets a current value, or for the position, adds a vertex.
    Attribute(Attribute, [f32; 4]),
    /// `glEvalCoord`.
    Parameters(Arity, [f32; 2]),
    /// `glEvalPoint`.
    GridPoint(Arity, [i32; 2]),
}

/// The vertices that the maps of one arity have yet to give.
#[derive(Debug, Default)]
struct Unevaluated {
    points: Points,
    /// For each of the points, the index of its vertex.
    indices: Vec<u32>,
}

/// Primitives of one mode, on their way to one draw.
///
/// A value gets an array only once it changes between two vertices. Until then all have the current
/// one, which the draw finds in the state.
#[derive(Debug, Default)]
pub struct Primitives {
    pub mode: Mode,
    /// Whether the last one awaits its `glEnd`.
    pub is_open: bool,
    pub vertices: Vertices,
    /// By arity.
    unevaluated: [Unevaluated; 2],
}

/// Gives all `count` vertices the value that has been `current`, unless they have their own.
#[inline]
pub fn spell_out<T: Copy>(array: &mut Vec<T>, count: usize, current: T) {
    if array.is_empty() {
        array.resize(count, current);
    }
}

#[inline(always)]
fn push_if_varying<T: Copy>(array: &mut Vec<T>, current: &T) {
    if !array.is_empty() {
        array.push(*current);
    }
}

impl Primitives {
    /// Adds a vertex with the current values of `state`. Outside a primitive it is lost.
    #[inline(always)]
    pub fn add(&mut self, position: [f32; 4], state: &State) -> GlResult {
        if !self.is_open {
            return Ok(());
        }
        let vertices = &mut self.vertices;
        require(vertices.count() < MAX_VERTICES, GlError::OutOfMemory)?;
        vertices.arrays[Attribute::Position as usize].push(position);
        if vertices.has_more_than_positions() {
            self.add_varying_values(state);
        }
        Ok(())
    }

    #[inline(always)]
    fn add_varying_values(&mut self, state: &State) {
        let vertices = &mut self.vertices;
        for attribute in [Attribute::Normal, Attribute::Color, Attribute::TexCoord] {
            let index = attribute as usize;
            push_if_varying(&mut vertices.arrays[index], &state.current.values[index]);
        }
        push_if_varying(&mut vertices.edge_flags, &state.current.edge_flag);
        push_if_varying(&mut vertices.materials, &state.lighting.materials);
    }

    /// The same for a vertex that the maps of `arity` give at `parameters`.
    #[inline]
    pub fn add_unevaluated(
        &mut self,
        arity: Arity,
        parameters: [f32; 2],
        state: &State,
    ) -> GlResult {
        if !self.is_open {
            return Ok(());
        }
        let index = self.vertices.count() as u32;
        self.add([0.0; 4], state)?;
        let waiting = &mut self.unevaluated[arity as usize];
        waiting.points.parameters.push(parameters);
        waiting.indices.push(index);
        Ok(())
    }

    /// Evaluates all that waits, many points at a time.
    pub fn evaluate(&mut self, evaluator: &Evaluator, state: &State) {
        let count = self.vertices.count();
        let arities = [Arity::Curve, Arity::Surface];
        for (arity, waiting) in arities.into_iter().zip(&mut self.unevaluated) {
            if !waiting.indices.is_empty()
                && let Some(sources) = evaluator.settings.sources(arity)
            {
                let evaluated = waiting.points.evaluate(evaluator, &sources, self.mode);
                for (k, values) in evaluated.arrays.into_iter().enumerate() {
                    let array = &mut self.vertices.arrays[k];
                    if !values.is_empty() {
                        spell_out(array, count, state.current.values[k]);
                    }
                    for (&index, &value) in waiting.indices.iter().zip(values) {
                        array[index as usize] = value;
                    }
                }
            }
            waiting.points.parameters.clear();
            waiting.indices.clear();
        }
    }
}
