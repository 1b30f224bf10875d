//! Winding numbers in the unit square, found along lines of constant v.

use glam::{DVec2, DVec3};

pub type Segment = [DVec2; 2];

/// The sides of closed polygons.
pub fn sides(polygons: &[Vec<DVec2>]) -> Vec<Segment> {
    let closed = |points: &Vec<DVec2>| -> Vec<_> {
        (0..points.len())
            .map(|k| [points[k], points[(k + 1) % points.len()]])
            .collect()
    };
    polygons.iter().flat_map(closed).collect()
}

/// The point of the segment from `a` to `b` that is nearest to `point`.
pub fn nearest_on_segment(point: DVec3, a: DVec3, b: DVec3) -> DVec3 {
    let share = (point - a).dot(b - a) / a.distance_squared(b);
    if share > 0.0 {
        a.lerp(b, share.min(1.0))
    } else {
        a
    }
}

/// The distance from `point` to a segment.
pub fn distance_to([start, end]: Segment, point: DVec2) -> f64 {
    let [start, end, point] = [start, end, point].map(|at| at.extend(0.0));
    nearest_on_segment(point, start, end).distance(point)
}

/// The distance from `point` to the nearest of `segments`.
pub fn distance_to_any(segments: &[Segment], point: DVec2) -> f64 {
    segments
        .iter()
        .map(|&segment| distance_to(segment, point))
        .fold(f64::INFINITY, f64::min)
}

/// Where segments cross one line, and how each changes the winding number.
#[derive(Clone, Default)]
pub struct Scanline(Vec<(f64, i32)>);

impl Scanline {
    /// The lines at `heights`, which increase.
    pub fn at_each(heights: &[f64], segments: impl IntoIterator<Item = Segment>) -> Vec<Self> {
        let mut lines = vec![Self::default(); heights.len()];
        for [start, end] in segments {
            // From its lower end, so that a segment and its reverse cancel exactly.
            let (low, high, delta) = if end.y < start.y {
                (end, start, 1)
            } else {
                (start, end, -1)
            };
            let [first, last] =
                [low.y, high.y].map(|v| heights.partition_point(|&height| height < v));
            for k in first..last {
                let u = low.x + (heights[k] - low.y) / (high.y - low.y) * (high.x - low.x);
                lines[k].0.push((u, delta));
            }
        }
        for line in &mut lines {
            line.0.sort_by(|a, b| a.0.total_cmp(&b.0));
        }
        lines
    }

    pub fn winding_at(&self, u: f64) -> i32 {
        self.0
            .iter()
            .take_while(|crossing| crossing.0 < u)
            .map(|crossing| crossing.1)
            .sum()
    }

    /// The stretches between crossings that lie in the square, each with its winding number.
    pub fn spans(&self) -> impl Iterator<Item = ([f64; 2], i32)> {
        let mut winding = 0;
        let spans = self.0.windows(2).map(move |pair| {
            winding += pair[0].1;
            ([pair[0].0, pair[1].0].map(|u| u.clamp(0.0, 1.0)), winding)
        });
        spans.filter(|([start, end], _)| start < end)
    }
}

/// `count` places that are spread over 0 to 1, and off every simple fraction.
pub fn spread(count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |k| (k as f64 + std::f64::consts::FRAC_1_SQRT_2) / count as f64)
}
