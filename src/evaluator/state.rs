//! All the evaluator state of a context.

use super::map::{Kind, Map, Target};
use super::settings::Settings;

/// The eighteen maps, and the settings that choose among them.
#[derive(Clone, Debug)]
pub struct Evaluator {
    maps: [[Map; Kind::ALL.len()]; 2],
    pub settings: Settings,
}

impl Default for Evaluator {
    #[inline(never)]
    fn default() -> Self {
        Self {
            maps: [(); 2].map(|()| Kind::ALL.map(Map::initial)),
            settings: Settings::default(),
        }
    }
}

impl Evaluator {
    #[inline]
    pub fn map(&self, target: Target) -> &Map {
        &self.maps[target.arity as usize][target.kind as usize]
    }

    pub fn map_mut(&mut self, target: Target) -> &mut Map {
        &mut self.maps[target.arity as usize][target.kind as usize]
    }
}
