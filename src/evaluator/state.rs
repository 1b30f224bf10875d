//! All the evaluator state of a context, and the vertex that it gives at one place.

use super::map::{Kind, Map, Target};
use super::settings::{Settings, Sources};
use crate::immediate::Attribute;
use glam::DVec2;

/// What one evaluated vertex has, by [`Attribute`].
pub type Evaluated = [Option<[f32; 4]>; Attribute::COUNT];

/// The eighteen maps, and the settings that choose among them.
#[derive(Clone, Debug)]
pub struct Evaluator {
    maps: [[Map; Kind::ALL.len()]; 2],
    pub settings: Settings,
}

impl Default for Evaluator {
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

    /// The vertex that `glEvalCoord` gives at `at`.
    pub fn evaluate(&self, sources: &Sources, at: DVec2) -> Evaluated {
        let mut vertex = [None; Attribute::COUNT];
        for target in sources.targets() {
            let map = self.map(target);
            let attribute = target.kind.attribute();
            let local = DVec2::new(map.local(0, at.x), map.local(1, at.y));
            let mut value = if attribute == Attribute::Position && sources.auto_normal {
                let (point, normal) = map.patch().point_and_normal(local, map.normal_scale());
                vertex[Attribute::Normal as usize] = Some(normal.as_vec3().extend(0.0).to_array());
                point
            } else {
                map.patch().point(local)
            };
            if !map.is_weighted() {
                value.w = 1.0;
            }
            vertex[attribute as usize] = Some(value.as_vec4().to_array());
        }
        vertex
    }
}
