//! The circle that stands for a stretch of an edge.

use super::path::Sample;
use crate::tessellate::tolerance::{AIM, Limits};

/// Parts are cut for this share of the limit that they are then judged by. Nearer to it, many would
/// fail narrowly and be halved, and the proofs of the rest would be long.
const SPARING: f64 = AIM;

/// The arc of a circle from one point through a second to a third.
#[derive(Clone, Copy, Debug)]
pub struct CircularArc {
    pub chord: f64,
    pub sagitta: f64,
    /// The angle between the tangents at its ends.
    pub turn: f64,
}

impl CircularArc {
    #[inline]
    pub fn through([start, middle, end]: [&Sample; 3]) -> Self {
        let chord = start.point.distance(end.point);
        let sagitta = middle.point.distance(start.point.midpoint(end.point));
        Self {
            chord,
            sagitta,
            turn: 4.0 * (2.0 * sagitta).atan2(chord),
        }
    }

    /// How many equal chords meet `limits`. One that turns by φ has a sagitta of at most r φ² / 8.
    #[inline]
    pub fn parts(&self, limits: &Limits) -> f64 {
        if self.sagitta <= limits.deviation
            && self.chord <= limits.length
            && self.turn <= limits.angle
        {
            return 1.0;
        }
        let radius = self.sagitta / 2.0 + self.chord * self.chord / (8.0 * self.sagitta);
        let length = self.chord.max(radius * self.turn);
        let for_deviation = (length * self.turn / (8.0 * SPARING * limits.deviation)).sqrt();
        let parts = for_deviation.max(length / limits.length);
        parts.max(self.turn / limits.angle).ceil().max(2.0)
    }

    /// How far the arc may reach beyond the box around its three points: a whole circle by its
    /// radius. The rest is room for an edge that is no arc, and for the triangles beside it.
    pub fn reach(&self) -> f64 {
        self.sagitta / 2.0 + self.chord / 16.0
    }

    /// `|PA| / (|PA| + |PB|)` at a `share` of the way.
    #[inline]
    pub fn ratio_at(&self, share: f64) -> f64 {
        let half_turn = 0.5 * self.turn.max(f64::EPSILON);
        let [before, after] = [share, 1.0 - share].map(|share| (share * half_turn).sin());
        before / (before + after)
    }
}
