//! The box filter, along one axis: a new pixel is the mean of the old image over an interval.
//!
//! ```text
//! old   |   0   |   1   |   2   |   3   |   4   |
//! box             [===================]
//!                  first   inner  last
//! ```

/// How wide the box is. The two differ only where an image is enlarged, and Mesa has both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    /// As wide as the new pixel.
    Area,
    /// At least as wide as an old pixel, which makes it a linear interpolation. It wraps around
    /// the edges.
    Linear,
}

/// The old pixels that a box covers.
#[derive(Clone, Copy, Debug, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
pub struct Span {
    /// The first and the last. If they are the same, each has half the weight.
    pub ends: [u32; 2],
    pub end_weights: [f32; 2],
    /// How many follow the first and are covered whole, each with [`Axis::inner_weight`].
    pub inner: u32,
}

impl Span {
    /// How many pixels it has.
    pub fn taps(&self) -> u32 {
        self.inner + 1 + u32::from(self.ends[0] != self.ends[1])
    }
}

/// The boxes along one axis.
///
/// Lengths are in units of 1 / (2 `new` `old`) of the image. An old pixel then has 2 `new` of them
/// and a new pixel 2 `old`, so that every edge and centre is an integer.
#[derive(Clone, Copy, Debug)]
pub struct Axis {
    old: u32,
    old_pixel: u64,
    half_box: u64,
    weight_per_unit: f64,
}

impl Axis {
    /// From `old` pixels to `new` ones.
    #[inline(never)]
    pub fn new(old: usize, new: usize, filter: Filter) -> Self {
        let half_box = match filter {
            Filter::Area => old as u32,
            Filter::Linear => old.max(new) as u32,
        };
        Self {
            old: old as u32,
            old_pixel: 2 * new as u64,
            half_box: half_box.into(),
            weight_per_unit: 0.5 / f64::from(half_box),
        }
    }

    fn weight(&self, length: u64) -> f32 {
        (f64::from(length as u32) * self.weight_per_unit) as f32
    }

    pub fn inner_weight(&self) -> f32 {
        self.weight(self.old_pixel)
    }

    /// Of the new pixel `index`.
    #[inline(never)]
    pub fn span(&self, index: usize) -> Span {
        if self.old_pixel == 2 * u64::from(self.old) {
            return Span {
                ends: [index as u32; 2],
                end_weights: [0.5; 2],
                inner: 0,
            };
        }
        // Counted from one old pixel before the image, where a box may start.
        let centre = self.old_pixel + (2 * index as u64 + 1) * u64::from(self.old);
        let [start, end] = [centre - self.half_box, centre + self.half_box];
        let [first, last] = [start / self.old_pixel, (end - 1) / self.old_pixel];
        let wrapped = |pixel: u64| match pixel as u32 {
            0 => self.old - 1,
            pixel if pixel > self.old => 0,
            pixel => pixel - 1,
        };
        let lengths = if first == last {
            [self.half_box; 2]
        } else {
            [
                (first + 1) * self.old_pixel - start,
                end - last * self.old_pixel,
            ]
        };
        Span {
            ends: [wrapped(first), wrapped(last)],
            end_weights: lengths.map(|length| self.weight(length)),
            inner: (last - first).saturating_sub(1) as u32,
        }
    }

    /// The old pixel and the weight of a `tap` of `span`.
    #[inline(never)]
    pub fn tap(&self, span: &Span, tap: u32) -> (usize, f32) {
        let [first, last] = span.ends;
        match tap {
            _ if span.taps() == 1 => (first as usize, 1.0),
            0 => (first as usize, span.end_weights[0]),
            _ if tap <= span.inner => ((first + tap) as usize, self.inner_weight()),
            _ => (last as usize, span.end_weights[1]),
        }
    }
}
