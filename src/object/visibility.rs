//! Which parts of an object are in view, and how large they appear.
#![forbid(unsafe_code)]

use super::definition::Definition;
use super::resident::Resident;
use glurbs_core::geometry::{Bounds, Rect};
use glurbs_core::tessellate::View;

/// An object that reaches from near the eye to far from it is measured in up to two to this power
/// parts. Its box alone would often hold the eye.
const HALVINGS: u32 = 10;

/// However small the view is, it can touch the boxes of about this many parts.
const WINDOW_PARTS: usize = 24;

/// One object in one view.
#[derive(Clone, Copy, Debug)]
pub struct Visibility<'a> {
    pub view: &'a View,
    pub definition: &'a Definition,
    pub object: &'a Resident,
}

impl Visibility<'_> {
    /// Around the part of the surface over `places`.
    pub fn bounds(&self, places: Rect) -> Bounds {
        let Resident { rect, bends, .. } = self.object;
        let middle = rect.min + rect.size() * places.min.midpoint(places.max);
        let ball = Bounds::around([self.definition.point(middle)]);
        let ball = ball.grown(bends.reach(places).element_sum());
        Bounds {
            min: ball.min.max(bends.bounds.min),
            max: ball.max.min(bends.bounds.max),
        }
    }

    /// The most pixels that a unit length covers on the object, unless it is out of view.
    pub fn scale(&self) -> Option<f64> {
        let mut greatest = None;
        self.measure(
            Rect::UNIT,
            &self.object.bends.bounds,
            HALVINGS,
            &mut greatest,
        );
        greatest
    }

    fn measure(&self, places: Rect, bounds: &Bounds, halvings: u32, greatest: &mut Option<f64>) {
        let scale = self.view.scale(bounds);
        if scale <= *greatest || self.view.culls(bounds) {
            return;
        } else if halvings == 0 || self.view.has_even_depth(bounds) {
            *greatest = scale;
            return;
        }
        for half in self.halves(places) {
            self.measure(half, &self.bounds(half), halvings - 1, greatest);
        }
    }

    /// The halves of `places`, along the axis that is the longer in space.
    fn halves(&self, places: Rect) -> [Rect; 2] {
        let axis = self.object.bends.reach(places).max_position();
        let [mut lower, mut upper] = [places; 2];
        lower.max[axis] = places.min[axis].midpoint(places.max[axis]);
        upper.min[axis] = lower.max[axis];
        [lower, upper]
    }

    /// Around those of `places` that are in view. The parts in view are halved until they are many,
    /// which leaves a margin of a few of them.
    pub fn window(&self, places: Rect) -> Rect {
        let mut parts = vec![places];
        // Each axis has the digits of single precision.
        for _ in 0..2 * f32::MANTISSA_DIGITS {
            if parts.len() > WINDOW_PARTS {
                break;
            }
            let halves = parts.iter().flat_map(|&part| self.halves(part));
            parts = halves
                .filter(|&half| !self.view.culls(&self.bounds(half)))
                .collect();
        }
        Rect::around(parts.iter().flat_map(|part| [part.min, part.max]))
    }
}
