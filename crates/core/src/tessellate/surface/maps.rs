//! Every map of a shape as Bézier patches on common breaks.

use super::breaks::decompose_bounded;
use crate::error::Error;
use crate::geometry::{NormalScale, PatchGrid};
use crate::tessellate::channel::Channel;
use crate::tessellate::limits::MAX_BEZIER_POINTS;
use crate::tessellate::shape::Shape;

/// The patches of each channel, and what evaluating the positions needs.
#[derive(Clone, Debug, Default)]
pub struct BezierMaps {
    grids: [PatchGrid; Channel::COUNT],
    channels: Vec<Channel>,
    /// Whether any weight is not 1. Patches agree on their common edges only if they agree on this.
    pub rational: bool,
    /// For each patch, u-major; empty for a curve.
    scales: Vec<NormalScale>,
}

impl BezierMaps {
    /// Cuts the maps of `shape` at `breaks`, and adds any that positive weights call for.
    pub(super) fn decompose(
        &mut self,
        shape: &Shape,
        breaks: &mut [Vec<f64>; 2],
    ) -> Result<(), Error> {
        self.channels.clear();
        // The position comes first, so the other channels get the breaks that it adds.
        for (channel, spline) in shape.maps() {
            let patches = &mut self.grids[channel.index()];
            let cuts = [&breaks[0][..], &breaks[1][..]];
            if channel == Channel::POSITION {
                decompose_bounded(patches, &spline, breaks)?;
            } else if PatchGrid::size_of(&spline, cuts) <= MAX_BEZIER_POINTS {
                patches.decompose(&spline, cuts)?;
            } else {
                return Err(Error::TooLarge);
            }
            self.channels.push(channel);
        }
        let positions = &self.grids[Channel::POSITION.index()];
        self.rational = positions.points().iter().any(|point| point.w != 1.0);
        self.scales.clear();
        if !shape.is_curve() {
            self.scales
                .extend(positions.patches().map(|patch| patch.normal_scale()));
        }
        Ok(())
    }

    /// The channels that have a map, the position first.
    pub fn channels(&self) -> &[Channel] {
        &self.channels
    }

    #[inline]
    pub fn patches(&self, channel: Channel) -> &PatchGrid {
        &self.grids[channel.index()]
    }

    #[inline]
    pub fn positions(&self) -> &PatchGrid {
        self.patches(Channel::POSITION)
    }

    /// `None` for a curve.
    #[inline]
    pub fn normal_scale(&self, [i, j]: [usize; 2]) -> Option<&NormalScale> {
        self.scales.get(i * self.positions().spans()[1] + j)
    }
}
