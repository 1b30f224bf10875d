//! The coarsest mesh that is drawn.
//!
//! Some tolerances say nothing about a shape: a huge one, or one in pixels with no matrices to give
//! a pixel its size. Taken at its word, such a tolerance turns a hill into a flat quad. So it gives
//! way to a deviation that just keeps the form.

use super::request::{Camera, Request};
use glam::{DVec2, DVec3};
use glurbs_core::geometry::{Bounds, project};
use glurbs_core::tessellate::{Channel, Criterion, Shape};

/// The deviation that keeps a form, as a share of its size. A limit on length allows that share
/// of itself, so a length that passes the size gives way to nothing coarser.
const FORM: f64 = 1.0 / 32.0;

/// The `request` for a list, which is shown under other views. A viewport that is too small to hold
/// a form, as before a window's first resize, says nothing about those.
pub fn for_list(request: &Request) -> Request {
    let holds_form = |camera: &Camera| diagonal(camera) >= FORM.recip();
    Request {
        camera: request.camera.filter(holds_form),
        ..*request
    }
}

fn diagonal(camera: &Camera) -> f64 {
    let [_, _, width, height] = camera.viewport;
    DVec2::new(width.into(), height.into()).length()
}

/// The criterion that `shape` is sampled by, under `request`.
pub fn criterion_for(shape: &Shape, request: &Request) -> Criterion {
    let size = match request.camera.filter(|_| request.in_pixels) {
        // However small the viewport, a pixel is fine enough.
        Some(camera) => diagonal(&camera).max(FORM.recip()),
        None => size_of_net(shape),
    };
    let says_nothing = match request.criterion {
        Criterion::Deviation(deviation) if request.in_pixels => deviation > FORM * size,
        // The small faces of a large model are meant to be coarse, until one could lie wholly
        // within the tolerance.
        Criterion::Deviation(deviation) => deviation > size,
        Criterion::EdgeLength(length) => length > size,
        Criterion::Several(_) => false,
        Criterion::Steps(steps) => shape
            .domain()
            .is_ok_and(|domain| takes_no_step(steps * domain.size(), shape)),
    };
    if says_nothing && size > 0.0 {
        Criterion::Deviation(FORM * size)
    } else {
        request.criterion
    }
}

/// Whether the domain is shorter than a step in each direction. One that is a step long but for the
/// rounding of its knots gets its one cell.
fn takes_no_step(steps: DVec2, shape: &Shape) -> bool {
    let most = if shape.is_curve() {
        steps.x
    } else {
        steps.max_element()
    };
    most < 1.0 - f64::from(f32::EPSILON).sqrt()
}

/// The diagonal of the box around the control points that are not at infinity.
fn size_of_net(shape: &Shape) -> f64 {
    let points = shape
        .map(Channel::POSITION)
        .map_or(&[][..], |map| map.points);
    let finite = points.iter().copied().filter(|point| point.w != 0.0);
    Bounds::around(finite.map(project))
        .size()
        .max(DVec3::ZERO)
        .length()
}
