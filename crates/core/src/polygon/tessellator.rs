//! The stages, in their order.

use super::arrangement::{Arranger, Blend};
use super::boundary::Loops;
use super::contours::Contours;
use super::ears::Triangle;
use super::monotone::Triangulator;
use super::projection::Projection;
use super::room::Room;
use super::strips::Strips;
use super::winding::WindingRule;
use crate::error::Error;
use glam::DVec3;

/// Tessellates polygons, and keeps its buffers. First [`Tessellator::arrange`] one, and then ask
/// for its triangles or its boundary.
#[derive(Clone, Debug, Default)]
pub struct Tessellator {
    arranger: Arranger,
    /// Where each vertex that was made lies in space.
    positions: Vec<DVec3>,
    triangulator: Triangulator,
    strips: Strips,
    loops: Loops,
}

impl Tessellator {
    /// Finds where the `contours` cross and meet, as seen along `normal`, which may be zero.
    pub fn arrange(&mut self, contours: &Contours, normal: DVec3) -> Result<(), Error> {
        let projection = Projection::new(contours, normal);
        self.positions.clear();
        self.arranger.arrange(contours, projection)?;
        let given = contours.points();
        let vertices = &self.arranger.vertices;
        self.positions.renew(vertices.blends.len())?;
        for (blend, &point) in vertices.blends.iter().zip(&vertices.points[given.len()..]) {
            let position = |k: usize| match (blend.vertices[k] as usize).checked_sub(given.len()) {
                Some(made) => self.positions[made],
                None => given[blend.vertices[k] as usize],
            };
            // By differences, a coordinate that all four have is kept to the last bit.
            let first = position(0);
            let shifts = (1..4).map(|k| position(k) * blend.weights[k] - first * blend.weights[k]);
            self.positions.push(if blend.is_crossing() {
                projection.lift(point, first + shifts.sum::<DVec3>())
            } else {
                first
            });
        }
        Ok(())
    }

    /// The vertices that follow the given ones. Each is made of earlier ones.
    #[inline]
    pub fn made(&self) -> impl ExactSizeIterator<Item = (DVec3, &Blend)> {
        self.positions
            .iter()
            .copied()
            .zip(&self.arranger.vertices.blends)
    }

    /// The triangles of what `rule` keeps. None crosses a side of a contour.
    pub fn triangles(&mut self, rule: WindingRule) -> Result<&[Triangle], Error> {
        let sites = &self.arranger.vertices.sites;
        self.triangulator
            .triangulate(self.arranger.arrangement(), sites, rule)?;
        Ok(self.triangulator.triangles())
    }

    /// The same, joined.
    pub fn strips(&mut self, rule: WindingRule) -> Result<&Strips, Error> {
        self.triangles(rule)?;
        self.strips.join(self.triangulator.triangles())?;
        Ok(&self.strips)
    }

    /// The loops around what `rule` keeps.
    pub fn boundary(&mut self, rule: WindingRule) -> Result<&Loops, Error> {
        let sites = &self.arranger.vertices.sites;
        self.loops.trace(self.arranger.arrangement(), sites, rule)?;
        Ok(&self.loops)
    }

    /// How many vertices it has held at most. Its memory is in proportion.
    #[inline]
    pub fn capacity(&self) -> usize {
        self.arranger.vertices.points.capacity()
    }
}
