//! One Bézier curve of a trim loop.

use crate::geometry::{MAX_ORDER, Rect, for_each_crossing, horner, project};
use glam::{DVec2, DVec4};

/// The control points `(wu, wv, 0, w)`. A straight piece has two, of weight 1.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'a>(pub &'a [DVec4]);

#[inline]
pub fn planar(point: DVec4) -> DVec2 {
    project(point).truncate()
}

#[inline]
fn weighted(point: DVec4) -> DVec2 {
    DVec2::new(point.x, point.y)
}

impl Piece<'_> {
    #[inline]
    pub fn start(&self) -> DVec2 {
        planar(self.0[0])
    }

    #[inline]
    pub fn end(&self) -> DVec2 {
        planar(self.0[self.0.len() - 1])
    }

    #[inline]
    pub fn is_straight(&self) -> bool {
        self.0.len() == 2
    }

    /// The start and the end, if this is straight.
    #[inline]
    pub fn ends_of_line(&self) -> [DVec2; 2] {
        [weighted(self.0[0]), weighted(self.0[1])]
    }

    /// For a straight piece that runs along an axis, that axis.
    #[inline]
    pub fn axis(&self) -> Option<usize> {
        (0..2).find(|&axis| self.is_straight() && self.0[0][1 - axis] == self.0[1][1 - axis])
    }

    #[inline]
    pub fn at(&self, t: f64) -> DVec2 {
        if let [start, end] = *self.0 {
            // This form keeps a constant coordinate exactly constant.
            return weighted(start) + (weighted(end) - weighted(start)) * t;
        }
        planar(horner(self.0.len(), t, |i| self.0[i]))
    }

    #[inline]
    pub fn hull(&self) -> Rect {
        Rect::around(self.0.iter().copied().map(planar))
    }

    /// The sides of the control polygon.
    #[inline]
    pub fn legs(&self) -> impl DoubleEndedIterator<Item = DVec2> {
        let legs = self.0.windows(2);
        legs.map(|leg| planar(leg[1]) - planar(leg[0]))
    }

    /// For u and for v, a bound on the second derivative. With `γ = R / w`, the quotient rule gives
    /// `γ' = (R' - γ w') / w` and `γ'' = (R'' - γ w'' - 2 γ' w') / w`, for `γ` anywhere in `hull`.
    pub fn acceleration(&self, hull: &Rect) -> DVec2 {
        let centre = (hull.min + hull.max) * 0.5;
        let reach = hull.size() * 0.5;
        let bound = |d: DVec4| (weighted(d) - centre * d.w).abs() + reach * d.w.abs();
        let [mut first, mut second] = [DVec2::ZERO; 2];
        let mut least_weight = self.0[0].w;
        let mut slope_of_weight = 0.0_f64;
        let mut leg_before = self.0[1] - self.0[0];
        for ends in self.0.windows(2) {
            let leg = ends[1] - ends[0];
            first = first.max(bound(leg));
            second = second.max(bound(leg - leg_before));
            least_weight = least_weight.min(ends[1].w);
            slope_of_weight = slope_of_weight.max(leg.w.abs());
            leg_before = leg;
        }
        let degree = (self.0.len() - 1) as f64;
        let factor = degree / least_weight;
        let velocity = first * factor;
        (second * (degree - 1.0) + velocity * (2.0 * slope_of_weight)) * factor
    }

    /// Visits the parameters at which the coordinate on `axis` passes `line`.
    pub fn for_each_crossing(&self, axis: usize, line: f64, mut visit: impl FnMut(f64)) {
        if let [start, end] = *self.0 {
            return visit((line - start[axis]) / (end[axis] - start[axis]));
        }
        let mut offsets = [0.0; MAX_ORDER];
        for (offset, point) in offsets.iter_mut().zip(self.0) {
            *offset = point[axis] - line * point.w;
        }
        for_each_crossing(&offsets[..self.0.len()], &mut visit);
    }
}
