//! From a batch to the points, lines and triangles that would be rasterised.

use super::clip::{Corner, Outcode, Volume};
use super::polygons::PolygonRules;
use super::processor::{Colors, Processor};
use super::vertex::Processed;
use crate::host::{Dialect, gl};
use crate::immediate::{Batch, Mode, Polygon, Shading, for_each_polygon, for_each_segment};

/// The vertices that are remembered. A mesh whose rows are under half as long processes each once.
const CACHE_SIZE: usize = 2048;

/// Takes primitives that are lit and clipped.
pub trait Sink {
    fn point(&mut self, vertex: &Processed);

    /// The segments that follow are those of another line.
    fn start_line(&mut self) {}

    /// The segments that follow outline another polygon.
    fn start_outline(&mut self) {}

    fn segment(&mut self, ends: [&Processed; 2]);

    fn triangle(&mut self, corners: &[Processed; 3]);
}

#[derive(Clone, Copy)]
struct Cached {
    index: u32,
    outcode: Outcode,
    vertex: Processed,
    back: Colors,
}

/// The work on one batch.
struct Assembler<'a> {
    batch: &'a Batch<'a>,
    processor: Processor<'a>,
    volume: Volume,
    shading: Shading,
    /// By the low bits of the index.
    cache: Vec<Option<Cached>>,
    clipped: Vec<Corner>,
    sink: &'a mut dyn Sink,
}

/// The planes that may cut a primitive, or `None` if nothing of it can be seen.
fn planes_to_cut_by(vertices: &[Cached]) -> Option<Outcode> {
    let outcodes = || vertices.iter().map(|vertex| vertex.outcode);
    let any = outcodes().fold(0, |any, outcode| any | outcode);
    let all = outcodes().fold(Outcode::MAX, |all, outcode| all & outcode);
    (all == 0 && any != Outcode::MAX).then_some(any)
}

/// Hands the primitives of `batch` to `sink`.
#[inline(never)]
pub fn assemble(
    dialect: &Dialect,
    processor: Processor,
    batch: &Batch,
    rules: &PolygonRules,
    sink: &mut dyn Sink,
) {
    let state = &processor.scene().state;
    let shading = state.shading(dialect);
    let slots = batch.positions().len().next_power_of_two().min(CACHE_SIZE);
    let mut assembler = Assembler {
        batch,
        processor,
        volume: Volume::current(dialect, state),
        shading,
        cache: vec![None; slots],
        clipped: Vec::new(),
        sink,
    };
    match batch.mode.simple() {
        Mode::Points => batch
            .indices
            .iter()
            .for_each(|&index| assembler.point(index)),
        Mode::Lines => for_each_segment(batch, |ends, is_first| assembler.segment(ends, is_first)),
        _ => for_each_polygon(batch, shading, |polygon| assembler.polygon(polygon, rules)),
    }
}

impl Assembler<'_> {
    #[inline(never)]
    fn fetch(&mut self, index: u32) -> Cached {
        let slot = index as usize & (self.cache.len() - 1);
        match &mut self.cache[slot] {
            Some(cached) if cached.index == index => *cached,
            slot => {
                let (vertex, back) = self.processor.process(self.batch, index as usize);
                *slot.insert(Cached {
                    index,
                    outcode: self.volume.outcode(&vertex),
                    vertex,
                    back,
                })
            }
        }
    }

    /// The vertex of `own` as a part of `side`, in a primitive with that `provoking` vertex.
    fn shaded(&self, own: &Cached, provoking: &Cached, side: usize) -> Processed {
        let lit = if self.shading == Shading::Smooth {
            own
        } else {
            provoking
        };
        let (color, highlight) = [(lit.vertex.color, lit.vertex.highlight), lit.back][side];
        Processed {
            color,
            highlight,
            ..own.vertex
        }
    }

    fn point(&mut self, index: u32) {
        let cached = self.fetch(index);
        if cached.outcode == 0 {
            self.sink.point(&cached.vertex);
        }
    }

    #[inline(never)]
    fn segment(&mut self, ends: [u32; 2], is_first: bool) {
        if is_first {
            self.sink.start_line();
        }
        let cached = ends.map(|index| self.fetch(index));
        let provoking = &cached[usize::from(self.shading != Shading::FlatByFirst)];
        let mut ends = cached.each_ref().map(|end| self.shaded(end, provoking, 0));
        if let Some(planes) = planes_to_cut_by(&cached)
            && self.volume.clip_segment(&mut ends, planes)
        {
            self.sink.segment(ends.each_ref());
        }
    }

    /// As in Mesa, each triangle of a polygon is culled, lit and offset on its own.
    #[inline(never)]
    fn polygon(&mut self, polygon: Polygon, rules: &PolygonRules) {
        self.sink.start_outline();
        let current_flag = self.batch.is_mesh || self.processor.scene().state.current.edge_flag;
        for (corners, is_boundary) in polygon.triangles() {
            let flag = |k: usize| self.batch.edge_flags.get(corners[k] as usize).copied();
            let is_drawn = [0, 1, 2]
                .map(|k| is_boundary[k] && (!polygon.flagged || flag(k).unwrap_or(current_flag)));
            self.triangle(corners, is_drawn, rules);
        }
    }

    fn triangle(&mut self, corners: [u32; 3], is_drawn: [bool; 3], rules: &PolygonRules) {
        let cached = corners.map(|index| self.fetch(index));
        let Some(planes) = planes_to_cut_by(&cached) else {
            return;
        };
        let side = rules.side_of(cached.each_ref().map(|corner| corner.vertex.clip));
        if rules.modes[side].is_none() {
            return;
        }
        let corners = cached
            .each_ref()
            .map(|corner| self.shaded(corner, &cached[2], side));
        if planes == 0 {
            return emit(self.sink, corners, is_drawn, rules, side);
        }
        self.clipped.clear();
        self.clipped.extend(corners.into_iter().zip(is_drawn));
        self.volume.clip_polygon(&mut self.clipped, planes);
        for (corners, is_boundary) in Polygon::fan(self.clipped.len()) {
            let is_drawn = [0, 1, 2].map(|k| is_boundary[k] && self.clipped[corners[k]].1);
            emit(
                self.sink,
                corners.map(|k| self.clipped[k].0),
                is_drawn,
                rules,
                side,
            );
        }
    }
}

/// Applies the polygon mode. `is_drawn` is for the edge that starts at each corner.
#[inline(never)]
fn emit(
    sink: &mut dyn Sink,
    mut corners: [Processed; 3],
    is_drawn: [bool; 3],
    rules: &PolygonRules,
    side: usize,
) {
    if let Some(offset) = &rules.offset {
        offset.apply(&mut corners);
    }
    let drawn = |order: [usize; 3]| order.into_iter().filter(move |&k| is_drawn[k]);
    match rules.modes[side] {
        Some(gl::POINT) => drawn([0, 1, 2]).for_each(|k| sink.point(&corners[k])),
        // In this order the triangles of a fan go round their polygon.
        Some(gl::LINE) => {
            drawn([2, 0, 1]).for_each(|k| sink.segment([&corners[k], &corners[(k + 1) % 3]]))
        }
        _ => sink.triangle(&corners),
    }
}
