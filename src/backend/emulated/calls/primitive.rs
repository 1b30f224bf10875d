//! `glBegin`, `glEnd` and the calls between them.
#![forbid(unsafe_code)]

use crate::backend::emulated::interest::Interest;
use crate::backend::emulated::layer::Layer;
use crate::evaluator::Evaluated;
use crate::fixed::Values;
use crate::gl_error::{GlError, GlResult, require};
use crate::immediate::{Attribute, Mode, Vertices};

/// Vertices between one `glBegin` and its `glEnd`, or in one draw from arrays.
pub const MAX_VERTICES: usize = 1 << 24;
/// The room for more than this many is given back afterwards.
const KEPT_VERTICES: usize = 1 << 18;

impl Layer {
    pub fn begin(&mut self, mode: u32) -> GlResult {
        require(!self.is_in_primitive(), GlError::InvalidOperation)?;
        self.primitive.mode = Some(Mode::from_token(mode)?);
        Interest::IN_USE.raise();
        self.primitive.vertices.clear();
        self.primitive.has_materials = false;
        Ok(())
    }

    pub fn end(&mut self) -> GlResult {
        let mode = self
            .primitive
            .mode
            .take()
            .ok_or(GlError::InvalidOperation)?;
        let vertices = std::mem::take(&mut self.primitive.vertices);
        self.draw_vertices(mode, &vertices);
        if vertices.count() <= KEPT_VERTICES {
            self.primitive.vertices = vertices;
        }
        Ok(())
    }

    /// Ends the open primitive, and begins another of its kind.
    pub(super) fn restart_primitive(&mut self) -> GlResult {
        let mode = self.primitive.mode.ok_or(GlError::InvalidOperation)?;
        self.end()?;
        self.begin(mode as u32)
    }

    pub fn draw_vertices(&mut self, mode: Mode, vertices: &Vertices) {
        let mut sequence = std::mem::take(&mut self.primitive.sequence);
        self.draw(&vertices.batch(mode, &mut sequence));
        if sequence.len() <= KEPT_VERTICES {
            self.primitive.sequence = sequence;
        }
    }

    /// Sets a current value, or for the position, adds a vertex.
    #[inline]
    pub fn set_attribute(&mut self, attribute: Attribute, value: [f32; 4]) -> GlResult {
        self.state.current.values[attribute as usize] = value;
        match attribute {
            Attribute::Position => return self.add_vertex(&[None; Attribute::COUNT]),
            Attribute::Color => self.state.apply_color_material(),
            _ => {}
        }
        Ok(())
    }

    /// Adds a vertex, with the current values for what `own` lacks. Outside a primitive it is lost.
    #[inline]
    pub fn add_vertex(&mut self, own: &Evaluated) -> GlResult {
        let vertices = &mut self.primitive.vertices;
        let current = &self.state.current;
        if self.primitive.mode.is_some() {
            require(vertices.count() < MAX_VERTICES, GlError::OutOfMemory)?;
            for (index, own) in own.iter().enumerate().take(Attribute::ColorIndex as usize) {
                vertices.arrays[index].push(own.unwrap_or(current.values[index]));
            }
            vertices.edge_flags.push(current.edge_flag);
            if self.primitive.has_materials {
                vertices.materials.push(self.state.lighting.materials);
            }
        }
        Ok(())
    }

    pub fn set_material(&mut self, face: u32, name: u32, values: &Values) -> GlResult {
        let primitive = &mut self.primitive;
        if primitive.mode.is_some()
            && primitive.vertices.count() > 0
            && !std::mem::replace(&mut primitive.has_materials, true)
        {
            primitive
                .vertices
                .materials
                .resize(primitive.vertices.count(), self.state.lighting.materials);
        }
        self.state.lighting.set_material(face, name, values)?;
        self.state.apply_color_material();
        Ok(())
    }

    pub fn set_edge_flag(&mut self, flag: bool) -> GlResult {
        self.state.current.edge_flag = flag;
        Ok(())
    }

    pub fn rectangle(&mut self, corners: [[impl Into<f64>; 2]; 2]) -> GlResult {
        let [[x1, y1], [x2, y2]] = corners.map(|corner| corner.map(|value| value.into() as f32));
        self.begin(Mode::Quads as u32)?;
        [(x1, y1), (x2, y1), (x2, y2), (x1, y2)]
            .into_iter()
            .try_for_each(|(x, y)| self.set_attribute(Attribute::Position, [x, y, 0.0, 1.0]))?;
        self.end()
    }
}
