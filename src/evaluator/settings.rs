//! The evaluator state of `GL_EVAL_BIT`: what is enabled, and the grids.

use super::map::{Arity, Kind, Target};
use crate::gl_error::{GlError, GlResult, require};
use crate::immediate::Attribute;
use crate::tokens::GL_AUTO_NORMAL;
use glam::DVec2;

/// One axis of a grid.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GridAxis {
    pub steps: i32,
    pub ends: [f32; 2],
}

impl Default for GridAxis {
    fn default() -> Self {
        Self {
            steps: 1,
            ends: [0.0, 1.0],
        }
    }
}

impl GridAxis {
    #[inline]
    pub fn new(steps: i32, start: f32, end: f32) -> Self {
        Self {
            steps,
            ends: [start, end],
        }
    }

    /// The parameter at `index`, which is exactly an end at 0 and at `steps`.
    #[inline]
    pub fn at(&self, index: i64) -> f64 {
        let [start, end] = self.ends.map(f64::from);
        if index == i64::from(self.steps) {
            end
        } else {
            start + (end - start) * (index as f64 / f64::from(self.steps))
        }
    }
}

/// The maps that an evaluation uses, after the rules of priority.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sources {
    pub arity: Arity,
    kinds: [Option<Kind>; Attribute::COUNT],
    /// Whether normals come from the position map.
    pub auto_normal: bool,
}

impl Sources {
    /// Chooses among the maps for which `is_enabled(token)`. Without a position there is no vertex.
    #[inline]
    pub fn choose(arity: Arity, is_enabled: impl Fn(u32) -> bool) -> Option<Self> {
        let mut positions = [Kind::Vertex4, Kind::Vertex3].into_iter();
        let position = positions.find(|&kind| is_enabled(Target { arity, kind }.token()))?;
        let mut sources = Self::of_attributes(arity, is_enabled);
        sources.kinds[Attribute::Position as usize] = Some(position);
        Some(sources)
    }

    /// The same for vertices that have their positions, and any automatic normals, from elsewhere.
    /// Only the kinds that are `wanted` are kept. `None` if that leaves none.
    pub(super) fn beside_positions(
        arity: Arity,
        is_enabled: impl Fn(u32) -> bool,
        wanted: impl Fn(Kind) -> bool,
    ) -> Option<Self> {
        let enabled = Self::of_attributes(arity, is_enabled).kinds;
        let kinds = enabled.map(|kind| kind.filter(|&kind| wanted(kind)));
        kinds.iter().any(Option::is_some).then_some(Self {
            arity,
            kinds,
            auto_normal: false,
        })
    }

    #[inline]
    fn of_attributes(arity: Arity, is_enabled: impl Fn(u32) -> bool) -> Self {
        use Kind::*;
        let auto_normal = arity == Arity::Surface && is_enabled(GL_AUTO_NORMAL);
        let mut kinds = [None; Attribute::COUNT];
        // For each attribute, the first of these that is enabled.
        for kind in [
            Normal, Color4, TexCoord4, TexCoord3, TexCoord2, TexCoord1, Index,
        ] {
            let chosen = &mut kinds[kind.attribute() as usize];
            let is_taken = chosen.is_some() || (kind == Normal && auto_normal);
            if !is_taken && is_enabled(Target { arity, kind }.token()) {
                *chosen = Some(kind);
            }
        }
        Self {
            arity,
            kinds,
            auto_normal,
        }
    }

    #[inline]
    pub fn targets(&self) -> impl Iterator<Item = Target> {
        self.kinds.iter().flatten().map(|&kind| Target {
            arity: self.arity,
            kind,
        })
    }

    pub fn gives(&self, attribute: Attribute) -> bool {
        self.kinds[attribute as usize].is_some()
            || (attribute == Attribute::Normal && self.auto_normal)
    }
}

/// Everything but the maps themselves.
#[derive(Clone, Copy, Debug, Default)]
pub struct Settings {
    /// A bit for each target, and one for `GL_AUTO_NORMAL`.
    pub enabled: u32,
    /// By arity, then by axis.
    grids: [[GridAxis; 2]; 2],
}

impl Settings {
    #[inline]
    fn bit(capability: u32) -> Option<u32> {
        let of_target = Target::from_token(capability)
            .map(|target| target.arity as u32 * 16 + target.kind as u32);
        of_target
            .or((capability == GL_AUTO_NORMAL).then_some(31))
            .map(|bit| 1 << bit)
    }

    #[inline]
    pub fn is_capability(capability: u32) -> bool {
        Self::bit(capability).is_some()
    }

    /// `None` if `capability` is not the evaluators'.
    pub fn is_enabled(&self, capability: u32) -> Option<bool> {
        Self::bit(capability).map(|bit| self.enabled & bit != 0)
    }

    /// Returns whether `capability` is the evaluators'.
    pub fn set_enabled(&mut self, capability: u32, enabled: bool) -> bool {
        Self::bit(capability)
            .map(|bit| self.enabled = self.enabled & !bit | if enabled { bit } else { 0 })
            .is_some()
    }

    /// Whether the evaluators of `arity` give vertices at all.
    pub fn has_vertex_map(&self, arity: Arity) -> bool {
        let is_enabled = |kind| self.is_enabled(Target { arity, kind }.token()) == Some(true);
        is_enabled(Kind::Vertex3) || is_enabled(Kind::Vertex4)
    }

    pub fn sources(&self, arity: Arity) -> Option<Sources> {
        Sources::choose(arity, |capability| {
            self.is_enabled(capability) == Some(true)
        })
    }

    pub fn grid(&self, arity: Arity) -> &[GridAxis; 2] {
        &self.grids[arity as usize]
    }

    pub fn set_grid(&mut self, arity: Arity, grid: [GridAxis; 2]) -> GlResult {
        require(
            grid.iter().all(|axis| axis.steps >= 1),
            GlError::InvalidValue,
        )?;
        self.grids[arity as usize] = grid;
        Ok(())
    }

    /// The parameters of `glEvalPoint`.
    pub fn grid_point(&self, arity: Arity, [i, j]: [i32; 2]) -> DVec2 {
        let [u, v] = self.grid(arity);
        DVec2::new(u.at(i.into()), v.at(j.into()))
    }
}
