//! Telling the breaks at which a surface has a crease from those at which it is smooth.
//!
//! At a knot of multiplicity m, a spline of order k is at least C^(k - 1 - m). But exporters join
//! the arcs of every circle at knots that promise only C⁰, and a neighbouring face has those
//! elsewhere. So the control points decide.

use super::partition::Partition;
use crate::geometry::{Bounds, PatchGrid, project};
use crate::tessellate::channel::Channel;
use crate::tessellate::shape::Shape;
use glam::DVec4;

/// A tangent that jumps by more than this share of itself makes a crease, however small the shape.
/// Less than that does not show in eight bits of shading.
const VISIBLE_JUMP: f64 = 1.0 / 256.0;

/// A span that the surface rushes through, this many times as fast as the one beside it, is all but
/// a jump. Triangles that cross it are right only once they are as small as the tolerance.
const RUSH: f64 = 16.0;

/// Which breaks matter.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Creasing {
    /// Every break is a crease.
    Everywhere,
    /// The knots say where the creases are, and every break is a mark.
    ByKnots,
    /// Kinks that together add no more than this to the deviation of a triangle are smooth.
    Beyond(f64),
}

/// Sets the creases and the marks of `partition`. The `patches` are those that are measured.
pub fn find_creases(
    partition: &mut Partition,
    shape: &Shape,
    patches: &PatchGrid,
    creasing: Creasing,
) {
    let mut allowance = match creasing {
        Creasing::Beyond(allowance) => allowance,
        Creasing::Everywhere | Creasing::ByKnots => -1.0,
    };
    partition.discontinuous = false;
    for axis in 0..2 {
        partition.creases[axis].clear();
        partition.marks[axis].clear();
        for (span, cuts) in partition.breaks[axis].windows(3).enumerate() {
            let cut = cuts[1];
            let mut is_crease = creasing == Creasing::Everywhere;
            let mut is_mark = creasing == Creasing::ByKnots;
            let mut may_kink = false;
            for (channel, spline) in shape.maps() {
                let knots = spline.knots[axis];
                let multiplicity = knots.multiplicity(cut);
                partition.discontinuous |= multiplicity == knots.order;
                is_crease |= multiplicity == knots.order;
                if channel == Channel::POSITION {
                    may_kink = knots.is_joint(multiplicity);
                } else {
                    is_mark |= multiplicity > 0;
                }
            }
            let widths = [cut - cuts[0], cuts[2] - cut];
            is_crease |= creasing != Creasing::ByKnots && rushes(patches, axis, span, widths);
            if may_kink && !is_crease {
                let deviation = deviation_at_joint(partition, patches, axis, span);
                is_crease = !(deviation <= allowance);
                allowance -= if is_crease { 0.0 } else { deviation };
            }
            partition.creases[axis].extend(is_crease.then_some(cut));
            partition.marks[axis].extend((is_crease || is_mark).then_some(cut));
        }
    }
}

/// What the joint at the end of `span` adds to the deviation of a triangle that crosses it, or
/// infinity if it shows in the shading.
pub fn deviation_at_joint(
    partition: &Partition,
    patches: &PatchGrid,
    axis: usize,
    span: usize,
) -> f64 {
    let cuts = &partition.breaks[axis][span..];
    let widths = [cuts[1] - cuts[0], cuts[2] - cuts[1]];
    // A chord of length h misses a kink by at most h / 4 times its jump.
    jump_of_tangent(patches, axis, span, widths) * partition.rect.size()[axis] / 4.0
}

/// Whether the surface rushes through `span` or the next one along `axis`, which have `widths`.
fn rushes(patches: &PatchGrid, axis: usize, span: usize, widths: [f64; 2]) -> bool {
    let speed = |side: usize| {
        let order = patches.order();
        let far_corner = [(order[0] - 1) * order[1], order[1] - 1];
        let travel = |other: usize| {
            let mut index = [other; 2];
            index[axis] = span + side;
            let points = patches.patch(index).points;
            let chord = |first: usize| {
                project(points[first]).distance(project(points[first + far_corner[axis]]))
            };
            chord(0) + chord(far_corner[1 - axis])
        };
        (0..patches.spans()[1 - axis]).map(travel).sum::<f64>() / widths[side]
    };
    let short = usize::from(widths[1] < widths[0]);
    widths[1 - short] > RUSH * widths[short] && speed(short) > RUSH * speed(1 - short)
}

/// A bound on the jump of the tangent along `axis` at the end of `span`, or infinity if it shows.
/// `widths` are those of that span and the next.
///
/// If the homogeneous tangent jumps by `(D, d)`, the tangent of `S = R / w` does by
/// `(D - S d) / w`. That is the same after any multiple of `(R, w)` is taken off, and on a surface
/// of revolution one such multiple leaves nothing.
fn jump_of_tangent(patches: &PatchGrid, axis: usize, span: usize, widths: [f64; 2]) -> f64 {
    let order = patches.order();
    let degree = order[axis] - 1;
    let strides = [order[1], 1];
    let mut greatest = 0.0_f64;
    for other in 0..patches.spans()[1 - axis] {
        let [before, after] = [span, span + 1].map(|span| {
            let mut index = [other; 2];
            index[axis] = span;
            patches.patch(index).points
        });
        // Each control point on the break, with the homogeneous tangents before and after it.
        let joints = (0..order[1 - axis]).map(|row| {
            let at = |points: &[DVec4], k| points[row * strides[1 - axis] + k * strides[axis]];
            let joint = at(after, 0);
            let legs = [joint - at(before, degree - 1), at(after, 1) - joint];
            (joint, [0, 1].map(|k| legs[k] * (degree as f64 / widths[k])))
        });
        let hull = Bounds::around(joints.clone().map(|(joint, _)| project(joint)));
        let diameter = hull.size().length();
        let mut multiple = None;
        let mut jump = 0.0_f64;
        let mut speed = 0.0_f64;
        for (joint, [incoming, outgoing]) in joints {
            let in_space = |d: DVec4| (d.truncate() - project(joint) * d.w).length() / joint.w;
            let multiple = *multiple.get_or_insert((outgoing.w - incoming.w) / joint.w);
            let rest = outgoing - incoming - joint * multiple;
            jump = jump.max(in_space(rest) + rest.w.abs() / joint.w * diameter);
            speed = speed.max(in_space(outgoing));
        }
        if jump > VISIBLE_JUMP * speed {
            return f64::INFINITY;
        }
        greatest = greatest.max(jump);
    }
    greatest
}
