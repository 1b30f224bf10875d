//! The input: closed chains of points in space.

use super::room::{MAX_VERTICES, Room};
use crate::error::Error;
use glam::DVec3;
use std::ops::Range;

/// An index into the points of all contours. The vertices that tessellating makes follow them.
pub type Vertex = u32;

/// The contours of one polygon. Each is closed by a side from its last point to its first.
#[derive(Clone, Debug, Default)]
pub struct Contours {
    points: Vec<DVec3>,
    /// Where each contour that has points ends.
    ends: Vec<Vertex>,
}

impl Contours {
    pub fn clear(&mut self) {
        self.points.clear();
        self.ends.clear();
    }

    /// Adds a finite point to the open contour.
    #[inline]
    pub fn push(&mut self, point: DVec3) -> Result<(), Error> {
        if self.points.len() >= MAX_VERTICES {
            return Err(Error::TooLarge);
        }
        self.points.add(point).map(drop)
    }

    /// Ends the open contour. The next point begins another.
    #[inline]
    pub fn close(&mut self) -> Result<(), Error> {
        let end = self.points.len() as Vertex;
        if end > self.ends.last().copied().unwrap_or(0) {
            self.ends.add(end)?;
        }
        Ok(())
    }

    /// Forgets the open contour.
    pub fn abandon(&mut self) {
        let closed = self.ends.last().copied().unwrap_or(0);
        self.points.truncate(closed as usize);
    }

    #[inline]
    pub fn points(&self) -> &[DVec3] {
        &self.points
    }

    /// Where each closed contour lies among the points. None is empty.
    #[inline]
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = Range<usize>> {
        let mut start = 0;
        self.ends.iter().map(move |&end| {
            let end = end as usize;
            std::mem::replace(&mut start, end)..end
        })
    }
}
