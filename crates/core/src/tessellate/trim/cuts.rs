//! Where a piece of a trim curve must have a vertex, whatever the tolerance.

use super::loops::Piece;
use crate::tessellate::surface::Partition;
use glam::DVec2;

/// Lists the ends of `piece` and the places between them where its image may have a corner: where
/// it crosses a crease or leaves the domain. An edge along an axis is cut at every knot.
pub fn find_cuts(piece: Piece, partition: &Partition, cuts: &mut Vec<(f64, DVec2)>) {
    cuts.clear();
    cuts.push((0.0, piece.start()));
    let hull = piece.hull();
    for axis in 0..2 {
        let inner = if piece.axis().is_some() {
            &partition.breaks[axis][1..partition.spans()[axis]]
        } else {
            &partition.creases[axis][..]
        };
        let inner = &inner[inner.partition_point(|&line| line <= hull.min[axis])..];
        let inner = inner
            .iter()
            .copied()
            .take_while(|&line| line < hull.max[axis]);
        let edges = [partition.rect.min[axis], partition.rect.max[axis]].into_iter();
        for line in
            inner.chain(edges.filter(|&line| hull.min[axis] < line && line < hull.max[axis]))
        {
            crossings(piece, axis, line, |t| {
                let mut at = piece.at(t);
                at[axis] = line;
                cuts.push((t, at));
            });
        }
    }
    cuts[1..].sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    cuts.push((1.0, piece.end()));
    cuts.iter_mut()
        .for_each(|cut| cut.1 = partition.rect.clamp(cut.1));
}

/// Finds where `piece` crosses `line`. A graze that is missed does no harm: the triangulation
/// resolves crossings, and the samples are clamped to the domain.
fn crossings(piece: Piece, axis: usize, line: f64, mut found: impl FnMut(f64)) {
    let offset = |t: f64| piece.at(t)[axis] - line;
    let probes = if piece.is_straight() {
        1
    } else {
        2 * piece.0.len()
    };
    let mut before = (0.0, piece.start()[axis] - line);
    for k in 1..=probes {
        let t = k as f64 / probes as f64;
        let after = (
            t,
            if k == probes {
                piece.end()[axis] - line
            } else {
                offset(t)
            },
        );
        if after.1 == 0.0 && k < probes {
            found(t);
        } else if before.1 * after.1 < 0.0 {
            // Regula falsi, with the Illinois step.
            let mut old = before;
            let mut new = after;
            for _ in 0..if piece.is_straight() { 1 } else { 24 } {
                let t = new.0 - new.1 * (new.0 - old.0) / (new.1 - old.1);
                let next = (t, offset(t));
                let step = (t - new.0).abs();
                old = if next.1 * new.1 < 0.0 {
                    new
                } else {
                    (old.0, old.1 * 0.5)
                };
                new = next;
                if new.1 == 0.0 || step < 1e-12 {
                    break;
                }
            }
            found(new.0);
        }
        before = after;
    }
}
