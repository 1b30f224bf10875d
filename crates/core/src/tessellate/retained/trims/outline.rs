//! What a frame needs to know of the trims of one surface.

use super::arcs::Arcs;
use super::conic::Conic;
use super::coverage::{Cover, Coverage};
use super::runs::Runs;
use crate::geometry::{Rect, sort_reals};
use crate::tessellate::retained::bends::Bends;
use glam::DVec2;
use std::collections::TryReserveError;

/// A part of a side of the unit square that the kept region reaches.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Border {
    /// The one that it runs along.
    pub axis: u8,
    /// Whether the other coordinate is 1, and not 0.
    pub is_far: bool,
    pub range: [f32; 2],
}

impl Border {
    /// The four whole sides, counter-clockwise.
    pub const SIDES: [Self; 4] = [
        Self::side(0, false),
        Self::side(1, true),
        Self::side(0, true),
        Self::side(1, false),
    ];

    const fn side(axis: u8, is_far: bool) -> Self {
        Self {
            axis,
            is_far,
            range: [0.0, 1.0],
        }
    }
}

/// The trims of one surface, in places.
#[derive(Clone, Debug)]
pub struct Outline {
    /// Further than this from the sides, along each axis, everything is kept.
    pub inset: DVec2,
    pub coverage: Coverage,
    pub borders: Box<[Border]>,
    /// The rest of the edge of the kept region.
    pub runs: Runs,
    /// Around those.
    pub hull: Rect,
    /// How far the borders lead along each axis, and how far the runs do.
    pub lengths_of_borders: DVec2,
    lengths: DVec2,
    /// The steps that keep the runs within 1 along each axis.
    curl: DVec2,
}

impl Outline {
    /// Sets `conics` to those of the `arcs`, and then those of the longer runs.
    pub fn new(arcs: &Arcs, conics: &mut Vec<Conic>) -> Result<Self, TryReserveError> {
        conics.clear();
        conics.try_reserve(2 * arcs.arcs.len())?;
        conics.extend(arcs.arcs.iter().map(|arc| arc.conic));
        let coverage = Coverage::new(conics);
        let keeps_middle = coverage.of(Rect::around([DVec2::splat(0.5)])) == Cover::Kept;
        let mut borders = Vec::new();
        for side in Border::SIDES {
            add_borders(arcs, side, &mut borders);
        }
        let inner = arcs
            .arcs
            .iter()
            .filter(|arc| arc.conic.border_axis().is_none());
        let length = |border: &Border| {
            DVec2::AXES[usize::from(border.axis)] * f64::from(border.range[1] - border.range[0])
        };
        // A parabola is a quarter of the difference of its legs from its chord.
        let curl = |[first, last]: [DVec2; 2]| ((last - first).abs() / 4.0).map(f64::sqrt);
        Ok(Self {
            hull: Rect::around(
                inner
                    .clone()
                    .flat_map(|arc| [arc.conic.start, arc.conic.end]),
            ),
            lengths_of_borders: borders.iter().map(length).sum(),
            lengths: inner.clone().map(|arc| arc.conic.hull().size()).sum(),
            curl: inner.map(|arc| curl(arc.conic.legs())).sum(),
            inset: if keeps_middle {
                inset(arcs)
            } else {
                DVec2::ONE
            },
            coverage,
            borders: borders.into(),
            runs: Runs::new(arcs, conics)?,
        })
    }

    /// About how many even steps keep the runs within 1 on a surface with `bends`. For a tolerance
    /// `t`, divide by `√t`.
    #[inline]
    pub fn unit_steps(&self, bends: &Bends) -> f64 {
        bends.unit_steps.dot(self.lengths) + self.curl.dot(bends.greatest.speeds.map(f64::sqrt))
    }
}

/// The widths of a frame along the sides that holds all the `arcs`.
fn inset(arcs: &Arcs) -> DVec2 {
    let mut inset = DVec2::ZERO;
    for arc in &arcs.arcs {
        let hull = arc.conic.hull();
        let depths = hull.max.min(1.0 - hull.min);
        let axis = depths.min_position();
        inset[axis] = inset[axis].max(depths[axis]);
    }
    inset
}

/// Adds the kept parts of `side`. Nothing beyond it is kept, so the winding number just within is
/// the number of arcs that run along it counter-clockwise, less those that run back.
fn add_borders(arcs: &Arcs, side: Border, borders: &mut Vec<Border>) {
    let axis = usize::from(side.axis);
    let runs_upward = side.is_far == (axis == 1);
    let [mut rises, mut falls] = [Vec::new(), Vec::new()];
    for arc in &arcs.arcs {
        let Conic { start, end, .. } = arc.conic;
        if arc.conic.border_axis() == Some(axis) && (start[1 - axis] == 1.0) == side.is_far {
            rises.push(if runs_upward { start } else { end }[axis]);
            falls.push(if runs_upward { end } else { start }[axis]);
        }
    }
    sort_reals(&mut rises);
    sort_reals(&mut falls);
    // The winding number is positive between the rise and the fall of any one rank.
    let first = borders.len();
    for (&rise, &fall) in rises.iter().zip(&falls).filter(|(rise, fall)| rise < fall) {
        let range = [rise as f32, fall as f32];
        match borders[first..].last_mut() {
            Some(last) if range[0] <= last.range[1] => last.range[1] = range[1],
            _ => borders.push(Border { range, ..side }),
        }
    }
}
