//! A shape's maps, decomposed over the part of the domain in use.

use super::creases::{Creasing, find_creases};
use super::maps::BezierMaps;
use super::metric::{MeasuredSurface, Metric};
use super::partition::Partition;
use crate::error::Error;
use crate::geometry::Rect;
use crate::tessellate::channel::Channel;
use crate::tessellate::shape::Shape;
use glam::DMat3;

/// What the stages after decomposition know of a surface. A curve is a surface of order 1 in v.
#[derive(Clone, Debug, Default)]
pub struct DecomposedSurface {
    pub partition: Partition,
    pub maps: BezierMaps,
    pub metric: Metric,
}

impl DecomposedSurface {
    /// Decomposes `shape` over `rect`. Its creases are still to be found.
    pub fn rebuild(
        &mut self,
        shape: &Shape,
        rect: Rect,
        stretch: Option<DMat3>,
    ) -> Result<(), Error> {
        let knots = shape.map(Channel::POSITION).ok_or(Error::PointCount)?.knots;
        self.partition.cut(rect, shape, &knots);
        self.maps.decompose(shape, &mut self.partition.breaks)?;
        self.metric.rebuild(self.maps.positions(), stretch)?;
        Ok(())
    }

    /// Picks the creases from the breaks of `shape`, which this was built from.
    pub fn find_creases(&mut self, shape: &Shape, creasing: Creasing) {
        let patches = self.metric.image_of(self.maps.positions());
        find_creases(&mut self.partition, shape, patches, creasing);
    }

    #[inline]
    pub fn measured(&self) -> MeasuredSurface<'_> {
        MeasuredSurface {
            patches: self.metric.image_of(self.maps.positions()),
            partition: &self.partition,
            rational: self.maps.rational,
        }
    }
}
