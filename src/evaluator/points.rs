//! `glEvalCoord` for many points at once.

use super::map::Map;
use super::settings::Sources;
use super::state::Evaluator;
use crate::immediate::{Attribute, Batch, Mode};
use glurbs_core::geometry::{InstructionSet, LANES, Nets, Output, Scatter, Weight};

/// The arrays that the maps of one draw are evaluated into.
#[derive(Clone, Debug, Default)]
pub struct Outputs([Vec<[f32; 4]>; Attribute::COUNT]);

impl Outputs {
    /// Where the map of `attribute` goes, with room for `count` vertices.
    #[inline]
    pub fn output<'a>(
        &'a mut self,
        attribute: Attribute,
        map: &'a Map,
        auto_normal: bool,
        count: usize,
    ) -> Output<'a> {
        let with_room = |array: &'a mut Vec<[f32; 4]>| {
            if array.len() < count + LANES {
                array.resize(count + LANES, [0.0; 4]);
            }
            &mut array[..]
        };
        let weight = if map.is_weighted() {
            Weight::Keep
        } else {
            Weight::One
        };
        if attribute == Attribute::Position && auto_normal {
            let [positions, normals, ..] = &mut self.0;
            Output {
                values: with_room(positions),
                weight,
                normals: Some((with_room(normals), map.normal_scale())),
            }
        } else {
            Output {
                values: with_room(&mut self.0[attribute as usize]),
                weight,
                normals: None,
            }
        }
    }

    /// The first `count` vertices, with no indices yet.
    #[inline]
    pub fn batch(
        &self,
        evaluator: &Evaluator,
        sources: &Sources,
        mode: Mode,
        count: usize,
    ) -> Batch<'_> {
        let arrays = Attribute::ALL.map(|attribute| {
            if sources.gives(attribute) {
                &self.0[attribute as usize][..count]
            } else {
                &[]
            }
        });
        let homogeneous = sources
            .targets()
            .next()
            .is_some_and(|position| evaluator.map(position).is_weighted());
        Batch {
            mode,
            arrays,
            homogeneous,
            ..Batch::default()
        }
    }
}

/// Parameters that wait to be evaluated together.
#[derive(Clone, Debug, Default)]
pub struct Points {
    pub parameters: Vec<[f32; 2]>,
    simd: InstructionSet,
    nets: Nets,
    /// Of the map that the nets were made of.
    revision: Option<u64>,
    arrays: Outputs,
    sequence: Vec<u32>,
}

impl Points {
    /// Evaluates the parameters, of which there is at least one, and forgets them.
    pub fn evaluate(&mut self, evaluator: &Evaluator, sources: &Sources, mode: Mode) -> Batch<'_> {
        let count = self.parameters.len();
        self.parameters
            .resize(count.next_multiple_of(LANES), self.parameters[count - 1]);
        for target in sources.targets() {
            let map = evaluator.map(target);
            if self.revision.replace(map.revision()) != Some(map.revision()) {
                self.nets.set(&map.patch(), map.normal_scale());
            }
            let scatter = Scatter {
                patch: map.patch(),
                nets: &self.nets,
                domain: map.domain(),
                parameters: &self.parameters,
            };
            self.simd.evaluate_scatter(
                &scatter,
                self.arrays
                    .output(target.kind.attribute(), map, sources.auto_normal, count),
            );
        }
        self.parameters.clear();
        self.sequence
            .extend(self.sequence.len() as u32..count as u32);
        Batch {
            indices: &self.sequence[..count],
            is_sequential: true,
            ..self.arrays.batch(evaluator, sources, mode, count)
        }
    }
}
