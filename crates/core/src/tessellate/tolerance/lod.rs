//! The level-of-detail queries that a tessellation put to its view.

use super::view::{LodKey, View};
use crate::geometry::Bounds;
use crate::runs::runs;

/// Steps of scale in an octave, for a surface and for an edge. An edge's are coarser: its vertices
/// are few, and each change of step while a model turns means another mesh.
const SURFACE_STEPS: f64 = 8.0;
const EDGE_STEPS: f64 = 2.0;

/// Groups of boxes: first around the surface, then around each of its edges. Views that give the
/// same keys for them, the first not uneven, give the same boxes and the same mesh.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct LodQueries {
    boxes: Vec<Bounds>,
    ends: Vec<usize>,
}

fn key_of(view: &View, boxes: &[Bounds], group: usize) -> LodKey {
    let steps = if group == 0 {
        SURFACE_STEPS
    } else {
        EDGE_STEPS
    };
    view.lod_key(boxes, steps)
}

impl LodQueries {
    /// Keeps the first `groups`.
    pub fn truncate(&mut self, groups: usize) {
        self.ends.truncate(groups);
        self.boxes.truncate(self.ends.last().copied().unwrap_or(0));
    }

    /// Adds a group, and returns how it appears.
    pub fn ask(&mut self, view: &View, boxes: impl Iterator<Item = Bounds>) -> LodKey {
        let start = self.boxes.len();
        self.boxes.extend(boxes);
        self.ends.push(self.boxes.len());
        key_of(view, &self.boxes[start..], self.ends.len() - 1)
    }

    /// How each group appears in `view`.
    pub fn lod_keys<'a>(&'a self, view: &'a View) -> impl Iterator<Item = LodKey> + 'a {
        runs(&self.boxes, &self.ends)
            .enumerate()
            .map(|(group, boxes)| key_of(view, boxes, group))
    }

    /// The memory that a copy takes.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.boxes[..]) + size_of_val(&self.ends[..])
    }
}
