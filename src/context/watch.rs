//! `glEvalCoord` between the driver's `glBegin` and `glEnd`.
//!
//! The library evaluates, and sends the result as an ordinary vertex. That changes the current
//! values, which an evaluated vertex must not, so they are put back before anything else reaches
//! the driver. They cannot be queried here, so the library watches the calls that set them.

use super::native::{Native, is_compiling};
use crate::evaluator::{Arity, Sources};
use crate::host::gl;
use crate::tessellate::Attribute;
use glam::DVec2;

const CURRENT_VALUES: [(Attribute, u32); 4] = [
    (Attribute::Normal, gl::CURRENT_NORMAL),
    (Attribute::Color, gl::CURRENT_COLOR),
    (Attribute::TexCoord, gl::CURRENT_TEXTURE_COORDS),
    (Attribute::ColorIndex, gl::CURRENT_INDEX),
];

/// The state of one primitive.
#[derive(Debug, Default)]
pub struct Watch {
    /// By arity.
    sources: [Option<Sources>; 2],
    /// The program's current values, of the attributes that maps give.
    current: [[f32; 4]; Attribute::COUNT],
    /// Which of them the driver has lost.
    lost: [bool; Attribute::COUNT],
}

#[inline]
fn send(attribute: Attribute, value: &[f32; 4]) {
    match attribute {
        Attribute::Position if value[3] == 1.0 => gl::Vertex3fv(value),
        Attribute::Position => gl::Vertex4fv(value),
        Attribute::Normal => gl::Normal3fv(value),
        Attribute::Color => gl::Color4fv(value),
        Attribute::TexCoord => gl::TexCoord4fv(value),
        Attribute::ColorIndex => gl::Indexf(value[0]),
    }
}

impl Native {
    /// Reads what the primitive about to begin needs. Returns whether it has to be watched.
    pub fn prepare_primitive(&mut self) -> bool {
        let sources = [Arity::Curve, Arity::Surface].map(|arity| self.read(arity));
        if sources == [None, None] || is_compiling() {
            return false;
        }
        self.watch = Watch { sources, ..Watch::default() };
        for (attribute, name) in CURRENT_VALUES {
            if sources.iter().flatten().any(|sources| sources.gives(attribute)) {
                self.watch.current[attribute as usize] = gl::floats(name);
            }
        }
        true
    }

    pub fn grid_point(&self, arity: Arity, indices: [i32; 2]) -> DVec2 {
        self.mirror.settings.grid_point(arity, indices)
    }

    pub fn evaluate_at(&mut self, arity: Arity, at: DVec2) {
        let Some(sources) = self.watch.sources[arity as usize] else {
            return;
        };
        let vertex = self.mirror.evaluate(&sources, at);
        // The position comes last, since it makes the vertex.
        for attribute in Attribute::ALL.into_iter().rev() {
            let index = attribute as usize;
            if let Some(value) = vertex[index].as_ref().or(self.watch.lost[index].then_some(&self.watch.current[index]))
            {
                send(attribute, value);
            }
            self.watch.lost[index] = vertex[index].is_some() && attribute != Attribute::Position;
        }
    }

    /// Gives the driver the program's current values again.
    pub fn restore_current_values(&mut self) {
        for attribute in Attribute::ALL {
            if std::mem::take(&mut self.watch.lost[attribute as usize]) {
                send(attribute, &self.watch.current[attribute as usize]);
            }
        }
    }

    /// Hears that the program is setting a current value, or giving a vertex.
    pub fn note_attribute(&mut self, attribute: Attribute, value: [f32; 4]) {
        if attribute == Attribute::Position {
            self.restore_current_values();
        } else {
            (self.watch.current[attribute as usize], self.watch.lost[attribute as usize]) = (value, false);
        }
    }
}
