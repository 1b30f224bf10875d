//! The one route by which the mesh of a NURBS shape reaches the screen.
#![forbid(unsafe_code)]

use super::interface::{Backend, Style};
use crate::nurbs::{Destination, Request, Scratch};
use glurbs_core::Error;
use glurbs_core::tessellate::{Flaw, Shape};

/// Tessellates `shape`, or finds its mesh in the cache, and draws it. After an error nothing is
/// drawn.
pub fn draw_shape(
    backend: &mut dyn Backend,
    shape: &Shape,
    request: &Request,
    style: Style,
) -> Result<Option<Flaw>, Error> {
    let destination = if style.in_list {
        Destination::DisplayList
    } else {
        Destination::Screen
    };
    let mut request = *request;
    backend.complete_request(shape, style, &mut request);
    let mut scratch = Scratch::borrow();
    let outcome = scratch.make(shape, &request, destination);
    if outcome.is_ok() {
        backend.draw_model(&scratch, style);
    }
    scratch.give_back();
    outcome
}
