//! Covering the triangles of the band with fans.
//!
//! A fan grows from a seed triangle around whichever of its corners gathers the most triangles. It
//! crosses no constraint, so it stays on one side of every crease.

use crate::triangulation::{Cdt, ConstraintKind, Edge, next, previous};

/// The triangles that lie side by side around one vertex.
#[derive(Clone, Copy, Debug)]
pub struct Fan {
    /// The half-edge from the centre that has the first triangle on its left.
    pub first_spoke: Edge,
    pub triangles: usize,
}

/// The spoke after `spoke`, counter-clockwise around its origin.
#[inline]
pub fn next_spoke(cdt: &Cdt, spoke: Edge) -> Edge {
    cdt.twin(previous(spoke))
}

/// Which triangles are in a fan already, or are not kept at all.
#[derive(Clone, Debug, Default)]
pub struct FanCover {
    taken: Vec<bool>,
}

impl FanCover {
    pub fn reset(&mut self, cdt: &Cdt) {
        self.taken.clear();
        self.taken
            .extend((0..cdt.triangle_count()).map(|triangle| cdt.winding(triangle) <= 0));
    }

    /// Takes the largest fan that holds the triangle `seed`, unless that is taken.
    ///
    /// The two fans that are passed over are no larger, so covering a band takes linear time.
    #[inline]
    pub fn take(&mut self, cdt: &Cdt, seed: u32) -> Option<Fan> {
        if self.taken[seed as usize] {
            return None;
        }
        let fan = (3 * seed..3 * seed + 3)
            .map(|spoke| self.around(cdt, spoke))
            .max_by_key(|fan| fan.triangles)?;
        let mut spoke = fan.first_spoke;
        for _ in 0..fan.triangles {
            self.taken[spoke as usize / 3] = true;
            spoke = next_spoke(cdt, spoke);
        }
        Some(fan)
    }

    /// The twin of `edge`, if a fan may go on into its triangle.
    #[inline]
    fn across(&self, cdt: &Cdt, edge: Edge) -> Option<Edge> {
        let twin = cdt.twin(edge);
        let is_free = cdt.constraint_kind(edge) == ConstraintKind::Free;
        (is_free && !self.taken[twin as usize / 3]).then_some(twin)
    }

    /// The fan around the origin of `spoke` that holds its triangle.
    #[inline]
    fn around(&self, cdt: &Cdt, spoke: Edge) -> Fan {
        let mut fan = Fan {
            first_spoke: spoke,
            triangles: 1,
        };
        while let Some(before) = self.across(cdt, fan.first_spoke).map(next) {
            if before == spoke {
                return fan;
            }
            fan.first_spoke = before;
            fan.triangles += 1;
        }
        let mut last = spoke;
        while let Some(after) = self.across(cdt, previous(last)) {
            last = after;
            fan.triangles += 1;
        }
        fan
    }
}
