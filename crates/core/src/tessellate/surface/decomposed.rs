//! The maps of a shape as Bézier patches on common breaks, over the part of the domain in use.

use crate::geometry::{Bounds, HAIR, Knots, NormalScale, Quilt, Spline, project};
use crate::tessellate::channel::Channel;
use crate::tessellate::error::Error;
use crate::tessellate::limits::MAX_BEZIER_POINTS;
use crate::tessellate::mesh::Mesh;
use crate::tessellate::shape::Shape;
use glam::{DMat3, DVec2, DVec3};

/// A rectangle of the domain.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub min: DVec2,
    pub max: DVec2,
}

impl Rect {
    pub fn size(&self) -> DVec2 {
        self.max - self.min
    }

    pub fn clamp(&self, point: DVec2) -> DVec2 {
        point.max(self.min).min(self.max)
    }

    /// The parameters at which every map of `shape` is defined.
    pub fn domain_of(shape: &Shape) -> Result<Self, Error> {
        let mut domain = Self { min: DVec2::NEG_INFINITY, max: DVec2::INFINITY };
        for (_, spline) in shape.maps() {
            let [u, v] = spline.knots.map(|knots| knots.domain());
            domain = Self { min: domain.min.max(DVec2::new(u[0], v[0])), max: domain.max.min(DVec2::new(u[1], v[1])) };
        }
        if domain.min.cmplt(domain.max).all() && domain.size().is_finite() {
            Ok(domain)
        } else {
            Err(Error::DisjointMaps)
        }
    }
}

/// Sets `breaks` to the two ends, and the distinct knots between them. Those of the first vector
/// all count; those of the others only if they are more than a hair from any break so far.
pub fn set_breaks<'a>(breaks: &mut Vec<f64>, [start, end]: [f64; 2], knots: impl Iterator<Item = Knots<'a>>) {
    breaks.clear();
    breaks.extend([start, end]);
    for (index, knots) in knots.enumerate() {
        let (known, hair) = (breaks.len(), if index == 0 { 0.0 } else { HAIR * (end - start) });
        for &knot in knots.values.iter().filter(|&&knot| start < knot && knot < end) {
            let after = breaks[..known].partition_point(|&cut| cut < knot);
            if (knot - breaks[after - 1]).min(breaks[after] - knot) > hair && breaks.last() != Some(&knot) {
                breaks.push(knot);
            }
        }
        breaks.sort_unstable_by(f64::total_cmp);
    }
}

/// Decomposes a rational spline into patches with positive weights.
///
/// A control point may have a weight of zero or less (a half circle in one piece has one) as long
/// as the weight of the spline itself stays positive. Halving the spans then brings that out.
pub fn decompose_bounded(quilt: &mut Quilt, spline: &Spline, breaks: &mut [Vec<f64>; 2]) -> Result<(), Error> {
    for attempt in 0..5 {
        let cuts = [&breaks[0][..], &breaks[1][..]];
        if Quilt::size_of(spline, cuts) > MAX_BEZIER_POINTS >> (4 * attempt.min(1)) {
            return Err(if attempt == 0 { Error::TooLarge } else { Error::Weights });
        }
        quilt.decompose(spline, cuts);
        if quilt.make_weights_positive() {
            return Ok(());
        }
        for (cuts, _) in breaks.iter_mut().zip(spline.knots).filter(|(_, knots)| knots.order > 1) {
            for i in 1..cuts.len() {
                cuts.push(f64::midpoint(cuts[i - 1], cuts[i]));
            }
            cuts.sort_unstable_by(f64::total_cmp);
            cuts.dedup();
        }
    }
    Err(Error::Weights)
}

/// How many of the increasing `values` are at most `limit`.
#[inline(always)]
pub fn count_up_to(values: &[f64], limit: f64) -> usize {
    // Counting a few is quicker than the chain of dependent loads in a search.
    if values.len() <= 16 {
        values.iter().filter(|&&value| value <= limit).count()
    } else {
        values.partition_point(|&value| value <= limit)
    }
}

/// The span that holds `at`, and its ends. On a break, the one on the side of `toward`.
#[inline(always)]
fn span_of(breaks: &[f64], at: f64, toward: f64) -> (usize, [f64; 2]) {
    if let [start, end] = *breaks {
        return (0, [start, end]);
    }
    let span = count_up_to(&breaks[1..breaks.len() - 1], at);
    let span = span - usize::from(toward < at && span > 0 && breaks[span] == at);
    (span, [breaks[span], breaks[span + 1]])
}

/// A shape's maps, ready to evaluate anywhere in [`Sheet::rect`].
#[derive(Clone, Debug, Default)]
pub struct Sheet {
    pub rect: Rect,
    pub breaks: [Vec<f64>; 2],
    /// The inner breaks across which a normal or a channel may jump. No triangle crosses one.
    pub creases: [Vec<f64>; 2],
    /// Whether the position itself may jump at a crease.
    pub torn: bool,
    /// Whether any weight is not 1. Patches agree on their common edges only if they agree on this.
    pub rational: bool,
    /// Around the measured surface.
    pub bounds: Bounds,
    quilts: [Quilt; Channel::COUNT],
    channels: Vec<Channel>,
    /// The positions in the space in which lengths are measured, if that is not object space.
    stretched: Quilt,
    pub stretch: Option<DMat3>,
    /// For each patch, u-major; empty for a curve.
    scales: Vec<NormalScale>,
}

impl Sheet {
    /// Decomposes `shape` over `rect`. With `crease_all`, every break counts as a crease.
    pub fn rebuild(
        &mut self,
        shape: &Shape,
        rect: Rect,
        stretch: Option<DMat3>,
        crease_all: bool,
    ) -> Result<(), Error> {
        let position = shape.map(Channel::POSITION).ok_or(Error::PointCount)?;
        let [u, v] = [0, 1].map(|axis| position.knots[axis].without_hairs([rect.min[axis], rect.max[axis]]));
        self.rect = Rect { min: DVec2::new(u[0], v[0]), max: DVec2::new(u[1], v[1]) };
        for (axis, breaks) in self.breaks.iter_mut().enumerate() {
            set_breaks(breaks, [u, v][axis], shape.maps().map(|(_, spline)| spline.knots[axis]));
        }
        self.channels.clear();
        for (channel, spline) in shape.maps() {
            let (quilt, breaks) = (&mut self.quilts[channel.index()], [&self.breaks[0][..], &self.breaks[1][..]]);
            if channel == Channel::POSITION {
                decompose_bounded(quilt, &spline, &mut self.breaks)?;
            } else if Quilt::size_of(&spline, breaks) <= MAX_BEZIER_POINTS {
                quilt.decompose(&spline, breaks);
            } else {
                return Err(Error::TooLarge);
            }
            self.channels.push(channel);
        }

        self.torn = false;
        for (axis, (breaks, creases)) in self.breaks.iter().zip(&mut self.creases).enumerate() {
            creases.clear();
            for &cut in &breaks[1..breaks.len() - 1] {
                let jumps = |spline: &Spline| spline.knots[axis].multiplicity(cut) == spline.knots[axis].order;
                let torn = shape.maps().any(|(_, spline)| jumps(&spline));
                self.torn |= torn;
                if crease_all || torn || position.knots[axis].multiplicity(cut) + 1 >= position.knots[axis].order.max(2)
                {
                    creases.push(cut);
                }
            }
        }

        let positions = &self.quilts[Channel::POSITION.index()];
        self.stretch = stretch;
        if let Some(stretch) = stretch {
            self.stretched.set_mapped(positions, |point| (stretch * point.truncate()).extend(point.w));
        }
        self.scales.clear();
        if !shape.is_curve() {
            let spans = self.spans();
            self.scales
                .extend((0..spans[0] * spans[1]).map(|k| positions.patch([k / spans[1], k % spans[1]]).normal_scale()));
        }
        self.rational = positions.points().iter().any(|point| point.w != 1.0);
        self.bounds = Bounds::around(self.measured().points().iter().copied().map(project));
        Ok(())
    }

    pub fn spans(&self) -> [usize; 2] {
        [self.breaks[0].len() - 1, self.breaks[1].len() - 1]
    }

    /// A few boxes that together hold the measured surface, more tightly than one does.
    pub fn boxes(&self) -> impl Iterator<Item = Bounds> {
        const ALONG_A_SIDE: usize = 5;
        let groups = |spans: usize| {
            (0..spans)
                .step_by(spans.div_ceil(ALONG_A_SIDE))
                .map(move |start| start..spans.min(start + spans.div_ceil(ALONG_A_SIDE)))
        };
        let [columns, rows] = self.spans();
        groups(columns).flat_map(move |columns| groups(rows).map(move |rows| (columns.clone(), rows))).map(
            move |(columns, rows)| {
                let patches = columns.flat_map(|i| rows.clone().map(move |j| self.measured().patch([i, j])));
                Bounds::around(patches.flat_map(|patch| patch.points).copied().map(project))
            },
        )
    }

    /// The channels that have a map, the position first.
    pub fn channels(&self) -> &[Channel] {
        &self.channels
    }

    pub fn quilt(&self, channel: Channel) -> &Quilt {
        &self.quilts[channel.index()]
    }

    /// The surface in the space in which lengths are measured.
    #[inline]
    pub fn measured(&self) -> &Quilt {
        if self.stretch.is_some() { &self.stretched } else { self.quilt(Channel::POSITION) }
    }

    #[inline]
    pub fn normal_scale(&self, [i, j]: [usize; 2]) -> Option<&NormalScale> {
        self.scales.get(i * self.spans()[1] + j)
    }

    /// `at`, moved onto any crease that it misses by a hair, so that its side is never in doubt.
    #[inline]
    pub fn snap_to_creases(&self, mut at: DVec2) -> DVec2 {
        for (axis, creases) in self.creases.iter().enumerate().filter(|(_, creases)| !creases.is_empty()) {
            let after = count_up_to(creases, at[axis]);
            let mut around = creases[after.saturating_sub(1)..]
                .iter()
                .take(2)
                .filter(|&&crease| (crease - at[axis]).abs() <= 0.01 * HAIR * self.rect.size()[axis]);
            // Between two creases that near, or one and the edge, there is real geometry.
            if let (Some(&crease), None) = (around.next(), around.next())
                && self.rect.min[axis] < at[axis]
                && at[axis] < self.rect.max[axis]
            {
                at[axis] = crease;
            }
        }
        at
    }

    /// Where `parameter` lies within `span`, from 0 to 1.
    #[inline]
    pub fn local(&self, axis: usize, span: usize, parameter: f64) -> f64 {
        let breaks = &self.breaks[axis];
        (parameter - breaks[span]) / (breaks[span + 1] - breaks[span])
    }

    /// The patch that holds `at`, and the place in it. On a break, the one on the side of `toward`.
    #[inline(always)]
    pub fn locate(&self, at: DVec2, toward: DVec2) -> ([usize; 2], DVec2) {
        let ((i, across), (j, along)) =
            (span_of(&self.breaks[0], at.x, toward.x), span_of(&self.breaks[1], at.y, toward.y));
        let (start, end) = (DVec2::new(across[0], along[0]), DVec2::new(across[1], along[1]));
        ([i, j], (at - start) / (end - start))
    }

    /// The measured surface at `at`.
    #[inline]
    pub fn measure(&self, at: DVec2, toward: DVec2) -> DVec3 {
        let (patch, local) = self.locate(at, toward);
        let point = self.measured().patch(patch).point(local);
        if self.rational { project(point) } else { point.truncate() }
    }

    /// A normal of the measured surface at `at`, of any length.
    pub fn measure_normal(&self, at: DVec2, toward: DVec2) -> DVec3 {
        let (patch, local) = self.locate(at, toward);
        let (_, [along_u, along_v]) = self.measured().patch(patch).point_and_tangents(local);
        along_u.normalize_or_zero().cross(along_v.normalize_or_zero())
    }

    /// Appends the vertex at `at` to `mesh`, and returns its index.
    pub fn push_vertex(&self, at: DVec2, toward: DVec2, mesh: &mut Mesh) -> u32 {
        let (index, local) = self.locate(at, toward);
        let patch = self.quilt(Channel::POSITION).patch(index);
        let point = match self.normal_scale(index) {
            Some(scale) => {
                let (point, normal) = patch.point_and_normal(local, scale);
                mesh.normals.push(normal.as_vec3().extend(0.0).to_array());
                point
            }
            None => patch.point(local),
        };
        // Adding zero turns -0 into 0, so that equal positions have equal bits.
        mesh.values[Channel::POSITION.index()].push((project(point).as_vec3() + 0.0).extend(1.0).to_array());
        for &channel in &self.channels[1..] {
            mesh.values[channel.index()].push(self.quilt(channel).patch(index).point(local).as_vec4().to_array());
        }
        mesh.positions().len() as u32 - 1
    }
}
