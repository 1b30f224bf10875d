//! The input: the maps and trim loops of one curve or surface, checked and held in flat buffers.

use super::channel::Channel;
use super::limits::{MAX_CONTROL_POINTS, MAX_TRIM_POINTS};
use crate::error::Error;
use crate::geometry::{Knots, Rect, Spline, merge_close_knots};
use crate::runs::runs;
use glam::{DVec2, DVec4};

/// The share of its neighbours that a point of weight zero gains. All eight together then move the
/// shape by a thousandth of the distance to them, about a pixel when it fills the screen.
const TRACE: f64 = 1e-3 / 8.0;

/// Where one spline lies in the buffers. An axis of order 0 has no knots.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Record {
    order: [u32; 2],
    knots: [u32; 3],
    points: [u32; 2],
}

/// One curve of a trim loop, with points `(wu, wv, 0, w)`.
#[derive(Clone, Copy, Debug)]
pub enum TrimCurve<'a> {
    Polyline(&'a [DVec4]),
    Spline(Spline<'a>),
}

/// A curve or trimmed surface. A call that fails leaves it as it was.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shape {
    knots: Vec<f64>,
    points: Vec<DVec4>,
    maps: [Option<Record>; Channel::COUNT],
    trims: Vec<Record>,
    loop_ends: Vec<usize>,
    trim_points: usize,
}

/// Numbers too small for single precision become zero, so that no product in a predicate
/// underflows.
#[inline]
fn flushed(value: f64) -> f64 {
    if value.abs() < 1e-45 { 0.0 } else { value }
}

impl Shape {
    /// Empties the shape and keeps its buffers.
    pub fn clear(&mut self) {
        self.knots.clear();
        self.points.clear();
        self.maps = [None; Channel::COUNT];
        self.trims.clear();
        self.loop_ends.clear();
        self.trim_points = 0;
    }

    /// Sets a map from its knots, its order and `point(i, j)`. A curve has no second axis.
    pub fn set_map<K: Copy + Into<f64>>(
        &mut self,
        channel: Channel,
        axes: &[(&[K], usize)],
        point: impl Fn(usize, usize) -> DVec4,
    ) -> Result<(), Error> {
        let room = MAX_CONTROL_POINTS.saturating_sub(self.points.len() - self.trim_points);
        self.maps[channel.index()] = Some(self.record(axes, 1, room, point)?);
        Ok(())
    }

    /// Adds a spline to the open trim loop.
    pub fn add_trim_spline<K: Copy + Into<f64>>(
        &mut self,
        knots: &[K],
        order: usize,
        point: impl Fn(usize) -> DVec4,
    ) -> Result<(), Error> {
        self.add_trim(&[(knots, order)], 0, point)
    }

    /// Adds a polyline to the open trim loop.
    pub fn add_trim_polyline(
        &mut self,
        count: usize,
        point: impl Fn(usize) -> DVec4,
    ) -> Result<(), Error> {
        if count == 0 {
            Ok(())
        } else {
            self.add_trim::<f64>(&[], count, point)
        }
    }

    /// Closes the open trim loop. One without curves is forgotten.
    pub fn end_loop(&mut self) {
        if self.trims.len() > self.loop_ends.last().copied().unwrap_or(0) {
            self.loop_ends.push(self.trims.len());
        }
    }

    /// How many more trim points the shape takes.
    pub fn trim_room(&self) -> usize {
        MAX_TRIM_POINTS - self.trim_points
    }

    fn add_trim<K: Copy + Into<f64>>(
        &mut self,
        axes: &[(&[K], usize)],
        count: usize,
        point: impl Fn(usize) -> DVec4,
    ) -> Result<(), Error> {
        let record = self.record(axes, count, self.trim_room(), |i, _| point(i))?;
        self.trim_points += (record.points[1] - record.points[0]) as usize;
        self.trims.push(record);
        Ok(())
    }

    /// `rows` counts the points where there is no axis to say it.
    fn record<K: Copy + Into<f64>>(
        &mut self,
        axes: &[(&[K], usize)],
        rows: usize,
        room: usize,
        point: impl Fn(usize, usize) -> DVec4,
    ) -> Result<Record, Error> {
        let first_knot = self.knots.len();
        let first_point = self.points.len();
        let mut record = Record {
            order: [0; 2],
            knots: [first_knot as u32; 3],
            points: [first_point as u32; 2],
        };
        let mut append = || {
            let mut counts = [rows, 1];
            for (axis, &(values, order)) in axes.iter().enumerate() {
                Knots::check_size(values.len(), order)?;
                if values.len() - order > room {
                    return Err(Error::TooLarge);
                }
                let start = self.knots.len();
                self.knots
                    .extend(values.iter().map(|&knot| flushed(knot.into())));
                Knots {
                    values: &self.knots[start..],
                    order,
                }
                .check()?;
                merge_close_knots(&mut self.knots[start..], order);
                counts[axis] = values.len() - order;
                record.order[axis] = order as u32;
                record.knots[axis + 1..].fill(self.knots.len() as u32);
            }
            if counts[0].saturating_mul(counts[1]) > room {
                return Err(Error::TooLarge);
            }
            self.points.try_reserve(counts[0] * counts[1])?;
            for i in 0..counts[0] {
                self.points
                    .extend((0..counts[1]).map(|j| point(i, j).map(flushed)));
            }
            record.points[1] = self.points.len() as u32;
            let in_range = |point: &DVec4| point.abs().cmple(DVec4::splat(f32::MAX.into())).all();
            if self.points[first_point..].iter().all(in_range) {
                Ok(record)
            } else {
                Err(Error::NotFinite)
            }
        };
        append().inspect_err(|_| {
            self.knots.truncate(first_knot);
            self.points.truncate(first_point);
        })
    }

    fn spline(&self, record: &Record) -> Spline<'_> {
        let knots = [0, 1].map(|axis| match record.order[axis] {
            0 => Knots::CONSTANT,
            order => Knots {
                values: &self.knots[record.knots[axis] as usize..record.knots[axis + 1] as usize],
                order: order as usize,
            },
        });
        Spline {
            knots,
            points: &self.points[record.points[0] as usize..record.points[1] as usize],
        }
    }

    pub fn map(&self, channel: Channel) -> Option<Spline<'_>> {
        self.maps[channel.index()]
            .as_ref()
            .map(|record| self.spline(record))
    }

    pub fn maps(&self) -> impl Iterator<Item = (Channel, Spline<'_>)> {
        Channel::all().filter_map(|channel| Some((channel, self.map(channel)?)))
    }

    /// The parameters at which every map is defined.
    pub fn domain(&self) -> Result<Rect, Error> {
        let mut min = DVec2::NEG_INFINITY;
        let mut max = DVec2::INFINITY;
        for (_, spline) in self.maps() {
            let [u, v] = spline.knots.map(|knots| knots.domain());
            min = min.max(DVec2::new(u[0], v[0]));
            max = max.min(DVec2::new(u[1], v[1]));
        }
        if min.cmplt(max).all() && (max - min).is_finite() {
            Ok(Rect { min, max })
        } else {
            Err(Error::DisjointMaps)
        }
    }

    /// A copy in which each position of weight zero has gained a trace of its neighbours in the
    /// net, if there is such a position. The shape changes visibly only where it had no point.
    ///
    /// A position of four zeros then lies among its neighbours. Any other lies at infinity, and
    /// would come to lie far away: it is lifted only with `at_infinity_too`.
    pub fn with_zero_weights_lifted(&self, at_infinity_too: bool) -> Option<Self> {
        let spline = self.map(Channel::POSITION)?;
        let first = self.maps[Channel::POSITION.index()]?.points[0] as usize;
        let [rows, columns] = spline.knots.map(|knots| knots.point_count());
        let around = |index: usize, count: usize| index.saturating_sub(1)..count.min(index + 2);
        let mut lifted = None;
        for (index, &point) in spline.points.iter().enumerate() {
            if point == DVec4::ZERO || (point.w == 0.0 && at_infinity_too) {
                let trace: DVec4 = around(index / columns, rows)
                    .flat_map(|i| &spline.points[i * columns..][around(index % columns, columns)])
                    .filter(|neighbour| neighbour.w != 0.0)
                    .sum();
                lifted.get_or_insert_with(|| self.clone()).points[first + index] += trace * TRACE;
            }
        }
        lifted
    }

    pub fn is_curve(&self) -> bool {
        self.maps[Channel::POSITION.index()].is_some_and(|record| record.order[1] == 0)
    }

    /// The closed trim loops, each as its curves.
    pub fn loops(&self) -> impl Iterator<Item = impl Iterator<Item = TrimCurve<'_>>> {
        runs(&self.trims, &self.loop_ends).map(|records| {
            records
                .iter()
                .map(|record| match (record.order[0], self.spline(record)) {
                    (0, spline) => TrimCurve::Polyline(spline.points),
                    (_, spline) => TrimCurve::Spline(spline),
                })
        })
    }

    /// The memory that a copy takes.
    pub fn bytes(&self) -> usize {
        size_of_val(&*self.knots)
            + size_of_val(&*self.points)
            + size_of_val(&*self.trims)
            + size_of_val(&*self.loop_ends)
    }
}

impl std::hash::Hash for Shape {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        state.write(bytemuck::cast_slice(&self.knots));
        state.write(bytemuck::cast_slice(&self.points));
        (self.maps, &self.loop_ends).hash(state);
    }
}
