//! The program's own maps on a curve or surface of GLU's.
//!
//! GLU is specified as drawing through the evaluators, so any map that the program has enabled
//! gives its attribute there too, at the parameters of the shape.

use super::map::{Arity, Kind, Target};
use super::points::Points;
use super::settings::Sources;
use super::state::Evaluator;
use crate::immediate::{Attribute, Batch};

/// The maps that were given to GLU for one shape.
#[derive(Clone, Copy, Debug, Default)]
pub struct ShapeMaps {
    pub arity: Arity,
    /// By attribute.
    pub kinds: [Option<Kind>; Attribute::COUNT],
}

impl ShapeMaps {
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        let arity = self.arity;
        self.kinds
            .iter()
            .flatten()
            .map(move |&kind| Target { arity, kind })
    }

    /// Whether a map of `kind` takes the place of the shape's for its attribute, as one with more
    /// components does.
    pub fn yields_to(&self, kind: Kind) -> bool {
        self.kinds[kind.attribute() as usize].is_none_or(|own| kind.components() > own.components())
    }

    /// The program's maps that apply, of those for which `is_enabled(token)`.
    pub fn others(&self, is_enabled: impl Fn(u32) -> bool) -> Option<Sources> {
        Sources::beside_positions(self.arity, is_enabled, |kind| self.yields_to(kind))
    }
}

/// Runs `draw` on `batch`, with the attributes of `sources` evaluated at its `parameters`.
pub fn with_other_maps(
    evaluator: &Evaluator,
    sources: &Sources,
    parameters: &[[f32; 2]],
    batch: &Batch,
    draw: impl FnOnce(&Batch),
) {
    if parameters.is_empty() {
        return;
    }
    let mut points = Points::default();
    points.parameters.extend_from_slice(parameters);
    let others = points.evaluate(evaluator, sources, batch.mode);
    let array = |attribute: Attribute| {
        let giver = if others.has(attribute) {
            &others
        } else {
            batch
        };
        giver.arrays[attribute as usize]
    };
    draw(&Batch {
        arrays: Attribute::ALL.map(array),
        ..*batch
    });
}
