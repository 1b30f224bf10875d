//! What the program has said of one object. An edit that fails changes nothing.
#![forbid(unsafe_code)]

use crate::gl_error::{GlError, GlResult, require};
use glam::{DVec2, DVec3, DVec4, Vec4};
use glurbs_core::Error;
use glurbs_core::geometry::{Bounds, Knots, Spline, project};
use glurbs_core::tessellate::{Channel, MAX_CONTROL_POINTS, Shape};

fn gl_error(error: Error) -> GlError {
    if error == Error::TooLarge {
        GlError::OutOfMemory
    } else {
        GlError::InvalidValue
    }
}

/// What an edit has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Nothing,
    /// Control points have moved, which leaves the trims as they are.
    Points,
    /// The knots, the orders or the loops.
    Structure,
}

#[derive(Clone, Debug)]
struct TrimCurve {
    knots: Box<[f32]>,
    points: Box<[[f32; 3]]>,
}

impl TrimCurve {
    fn add_to(&self, shape: &mut Shape) -> Result<(), Error> {
        let point = |index: usize| self.points[index].map(f64::from);
        shape.add_trim_spline(
            &self.knots,
            self.knots.len().saturating_sub(self.points.len()),
            |index| {
                let [u, v, w] = point(index);
                DVec4::new(u, v, 0.0, w)
            },
        )
    }
}

/// Control points, knots and trim loops, each of which may still be missing.
#[derive(Clone, Debug, Default)]
pub struct Definition {
    size: [usize; 2],
    points: Vec<[f32; 4]>,
    knots: [Box<[f64]>; 2],
    loops: Vec<Vec<TrimCurve>>,
}

impl Definition {
    /// The number of points in a net of `size`.
    pub fn point_count(size: [i32; 2]) -> GlResult<usize> {
        require(size[0] > 0 && size[1] > 0, GlError::InvalidValue)?;
        let count = (size[0] as usize).saturating_mul(size[1] as usize);
        require(count <= MAX_CONTROL_POINTS, GlError::OutOfMemory).map(|()| count)
    }

    /// The knots are not held against a new net, or an object could never change its size.
    pub fn set_points(&mut self, size: [usize; 2], points: &[[f32; 4]]) -> GlResult<Change> {
        require(
            points.as_flattened().iter().all(|value| value.is_finite()),
            GlError::InvalidValue,
        )?;
        let change = if size != self.size {
            Change::Structure
        } else if points != self.points {
            Change::Points
        } else {
            return Ok(Change::Nothing);
        };
        let more = points.len().saturating_sub(self.points.len());
        require(
            self.points.try_reserve_exact(more).is_ok(),
            GlError::OutOfMemory,
        )?;
        self.size = size;
        points.clone_into(&mut self.points);
        Ok(change)
    }

    pub fn set_knots(&mut self, axis: usize, knots: &[f32]) -> GlResult<Change> {
        let is_knot_vector = knots.iter().all(|knot| knot.is_finite())
            && knots.is_sorted()
            && knots.first() < knots.last();
        require(is_knot_vector, GlError::InvalidValue)?;
        let values: Box<[f64]> = knots.iter().map(|&knot| knot.into()).collect();
        if !self.points.is_empty() {
            Knots {
                values: &values,
                order: knots.len().saturating_sub(self.size[axis]),
            }
            .check()
            .map_err(|error| gl_error(error.into()))?;
        }
        if values == self.knots[axis] {
            return Ok(Change::Nothing);
        }
        self.knots[axis] = values;
        Ok(Change::Structure)
    }

    /// Returns the new loop's index.
    pub fn add_loop(&mut self) -> usize {
        self.loops.push(Vec::new());
        self.loops.len() - 1
    }

    pub fn add_curve(&mut self, index: i32, points: &[[f32; 3]], knots: &[f32]) -> GlResult {
        let curves = self
            .loops
            .get_mut(index as usize)
            .ok_or(GlError::InvalidValue)?;
        let curve = TrimCurve {
            knots: knots.into(),
            points: points.into(),
        };
        curve
            .add_to(&mut Shape::default())
            .map(|()| curves.push(curve))
            .map_err(gl_error)
    }

    pub fn delete_loop(&mut self, index: i32) -> GlResult {
        require((index as usize) < self.loops.len(), GlError::InvalidValue)
            .map(|()| drop(self.loops.remove(index as usize)))
    }

    pub fn delete_loops(&mut self) {
        self.loops.clear();
    }

    /// The box around the control points, if their weights make that a bound.
    pub fn hull(&self) -> Option<Bounds> {
        let is_bound = !self.points.is_empty() && self.points.iter().all(|point| point[3] > 0.0);
        is_bound.then(|| {
            Bounds::around(
                self.points
                    .iter()
                    .map(|&point| project(Vec4::from(point).as_dvec4())),
            )
        })
    }

    pub fn is_complete(&self) -> bool {
        !self.points.is_empty() && self.knots.iter().all(|knots| !knots.is_empty())
    }

    pub fn order(&self) -> [usize; 2] {
        [0, 1].map(|axis| self.knots[axis].len().saturating_sub(self.size[axis]))
    }

    fn control_point(&self, index: usize) -> DVec4 {
        Vec4::from(self.points[index]).as_dvec4()
    }

    /// The point of the surface at `at`. It must have made a shape.
    pub fn point(&self, at: DVec2) -> DVec3 {
        let knots = [0, 1].map(|axis| Knots {
            values: &self.knots[axis],
            order: self.order()[axis],
        });
        Spline::derivatives_of(knots, &|index| self.control_point(index), at)[0]
    }

    /// Makes `shape` the surface, without its loops.
    pub fn write_surface(&self, shape: &mut Shape) -> Result<(), Error> {
        let axes = [0, 1].map(|axis| (&self.knots[axis][..], self.order()[axis]));
        shape.clear();
        shape.set_map(Channel::POSITION, &axes, |i, j| {
            self.control_point(i * self.size[1] + j)
        })
    }

    /// The same with them.
    pub fn write_shape(&self, shape: &mut Shape) -> Result<(), Error> {
        self.write_surface(shape)?;
        for curves in &self.loops {
            curves.iter().try_for_each(|curve| curve.add_to(shape))?;
            shape.end_loop();
        }
        Ok(())
    }
}
