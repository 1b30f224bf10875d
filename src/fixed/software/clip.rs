//! Clipping to the view volume and the program's planes.

use super::vertex::Processed;
use crate::fixed::state::State;
use crate::host::{Dialect, gl};
use glam::Vec4;

/// A bit for each plane of a [`Volume`] that a vertex is outside of.
pub type Outcode = u16;

/// A corner of a polygon, and whether the edge that starts there is drawn in an outline.
pub type Corner = (Processed, bool);

/// The near and the far plane come last.
const FRUSTUM: [Vec4; 6] = [
    Vec4::new(-1.0, 0.0, 0.0, 1.0),
    Vec4::new(1.0, 0.0, 0.0, 1.0),
    Vec4::new(0.0, -1.0, 0.0, 1.0),
    Vec4::new(0.0, 1.0, 0.0, 1.0),
    Vec4::new(0.0, 0.0, 1.0, 1.0),
    Vec4::new(0.0, 0.0, -1.0, 1.0),
];

#[derive(Clone, Copy, Debug)]
enum Plane {
    /// In clip space.
    OfView(Vec4),
    /// In eye space.
    OfProgram(Vec4),
}

impl Plane {
    /// It is negative outside.
    #[inline]
    fn distance(self, vertex: &Processed) -> f32 {
        match self {
            Self::OfView(equation) => equation.dot(vertex.clip),
            Self::OfProgram(equation) => equation.dot(vertex.eye),
        }
    }

    /// Where the segment between two vertices meets it. Going from the one inside makes that the
    /// same point for both polygons of an edge.
    fn crossing(self, inside: &Processed, outside: &Processed) -> Processed {
        let distance = self.distance(inside);
        inside.toward(outside, distance / (distance - self.distance(outside)))
    }
}

/// The half-spaces that primitives are cut to.
#[derive(Debug)]
pub struct Volume(Vec<Plane>);

impl Volume {
    pub fn current(dialect: &Dialect, state: &State) -> Self {
        let clamps_depth = dialect.has_depth_clamp() && gl::is_enabled(gl::DEPTH_CLAMP);
        let of_view = &FRUSTUM[..if clamps_depth { 4 } else { 6 }];
        let mut planes: Vec<_> = of_view.iter().copied().map(Plane::OfView).collect();
        planes.extend(state.enabled_clip_planes().map(Plane::OfProgram));
        Self(planes)
    }

    /// A vertex that is not finite has every bit.
    pub fn outcode(&self, vertex: &Processed) -> Outcode {
        if !vertex.clip.is_finite() {
            return Outcode::MAX;
        }
        let bit = |(k, plane): (usize, &Plane)| Outcode::from(plane.distance(vertex) < 0.0) << k;
        self.0.iter().enumerate().map(bit).sum()
    }

    fn planes_in(&self, outcode: Outcode) -> impl Iterator<Item = Plane> {
        let is_in = move |&(k, _): &(usize, &Plane)| outcode >> k & 1 == 1;
        self.0
            .iter()
            .enumerate()
            .filter(is_in)
            .map(|(_, plane)| *plane)
    }

    /// Cuts a segment by the planes in `outcode`. Returns whether any of it is left.
    pub fn clip_segment(&self, ends: &mut [Processed; 2], outcode: Outcode) -> bool {
        for plane in self.planes_in(outcode) {
            match ends.each_ref().map(|end| plane.distance(end) >= 0.0) {
                [true, true] => {}
                [true, false] => ends[1] = plane.crossing(&ends[0], &ends[1]),
                [false, true] => ends[0] = plane.crossing(&ends[1], &ends[0]),
                [false, false] => return false,
            }
        }
        true
    }

    /// Cuts a polygon by the planes in `outcode` (Sutherland and Hodgman, 1974).
    ///
    /// An outline shows the new edge along a plane of the program's. As in Mesa, it shows none
    /// along the view volume.
    pub fn clip_polygon(&self, corners: &mut Vec<Corner>, outcode: Outcode) {
        for plane in self.planes_in(outcode) {
            let count = corners.len();
            for k in 0..count {
                let (start, is_drawn) = corners[k];
                let (end, _) = corners[(k + 1) % count];
                let is_inside = [&start, &end].map(|corner| plane.distance(corner) >= 0.0);
                if is_inside[0] {
                    corners.push((start, is_drawn));
                }
                let shows_cut = matches!(plane, Plane::OfProgram(_));
                match is_inside {
                    [true, false] => corners.push((plane.crossing(&start, &end), shows_cut)),
                    [false, true] => corners.push((plane.crossing(&end, &start), is_drawn)),
                    _ => {}
                }
            }
            corners.drain(..count);
        }
    }
}
