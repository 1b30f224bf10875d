//! Contours that are made to be hard: from a few bytes for each point, so that a fuzzer can make
//! them too.

use super::oracle::Contour;
use glam::DVec2;

/// A lattice of a few steps, turned and shrunk, whose points may be a little off.
#[derive(Clone, Copy, Debug)]
pub struct Lattice {
    steps: u8,
    /// Takes a step along each axis of the lattice to the plane.
    axes: [DVec2; 2],
    /// How far off a point may be.
    jitter: f64,
}

impl Lattice {
    pub fn new([steps, turn, shape, jitter]: [u8; 4]) -> Self {
        let steps = 2 + steps % 15;
        // Within a few rounding errors of an axis, the order of a sweep is least certain.
        let angles = [
            0.0,
            0.0,
            1e-16,
            -1e-15,
            1e-12,
            1e-8,
            0.3,
            std::f64::consts::FRAC_PI_4,
        ];
        let across = DVec2::from_angle(angles[usize::from(turn % 8)]);
        let sizes = [
            [0.5, 0.5],
            [0.7, 0.7],
            [0.7, 0.7],
            [1e-13, 0.7],
            [1e-15, 0.7],
            [1e-6, 1e-6],
        ];
        let [width, height] = sizes[usize::from(shape) % sizes.len()];
        let jitters = [0.0, 0.0, 0.0, 1e-16, 1e-15, 1e-13, 1e-12, 1e-11, 1e-9, 1e-3];
        Self {
            steps,
            axes: [across * width, across.perp() * height].map(|axis| axis / f64::from(steps)),
            jitter: jitters[usize::from(jitter) % jitters.len()],
        }
    }

    /// The low half of each byte picks a line of the lattice, and the high half how far off it is.
    fn point(&self, bytes: [u8; 2]) -> DVec2 {
        let [u, v] =
            bytes.map(|byte| f64::from(byte % 16 % (self.steps + 1)) - f64::from(self.steps) / 2.0);
        let off = DVec2::from(bytes.map(|byte| f64::from((byte.cast_signed() >> 4) / 2)));
        DVec2::splat(0.5) + self.axes[0] * u + self.axes[1] * v + off * self.jitter
    }

    pub fn contours(&self, bytes: &[Vec<[u8; 2]>]) -> Vec<Contour> {
        let contour = |points: &Vec<[u8; 2]>| points.iter().map(|&it| self.point(it)).collect();
        bytes.iter().map(contour).collect()
    }
}
