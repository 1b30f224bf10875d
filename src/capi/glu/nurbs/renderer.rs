//! What a `GLUnurbs` pointer stands for, and what happens when a shape is complete.

use super::callbacks::Callbacks;
use crate::backend::{Backend, Origin, Style, draw_shape};
use crate::capi::glu::handles::{Handles, Kind, Reusable};
use crate::context::current::{self, Certainty};
use crate::evaluator::ShapeMaps;
use crate::host::{gl, guard, lock, log_once};
use crate::nurbs::{
    Builder, Destination, DisplayMode, Faults, Finished, GluError, Properties, Scratch,
};
use glurbs_core::Error;
use glurbs_core::tessellate::{Flaw, Shape};
use std::sync::Mutex;

/// A NURBS renderer. Opaque.
#[derive(Debug)]
pub struct GLUnurbs {
    _opaque: [u8; 0],
}

/// What calls change.
#[derive(Debug, Default)]
pub struct Nurbs {
    pub properties: Properties,
    pub builder: Builder,
}

/// The state behind a pointer.
#[derive(Debug, Default)]
pub struct Renderer {
    nurbs: Mutex<Nurbs>,
    pub callbacks: Callbacks,
}

impl Reusable for Renderer {
    fn reset(&self) {
        *lock(&self.nurbs) = Nurbs::default();
        self.callbacks.clear();
    }
}

pub static RENDERERS: Handles<Renderer> = Handles::new(Kind::Nurbs);

/// What one call does to an object. It may finish a shape.
type Change<'a> = &'a dyn Fn(&mut Nurbs, &Callbacks) -> Result<Option<Finished>, GluError>;

/// Makes one call on an object: `change` it, make what that finishes, and then, with no lock held,
/// run the callbacks.
#[inline(never)]
pub fn call(nurb: *mut GLUnurbs, change: Change) {
    let Some(renderer) = RENDERERS.hold(nurb) else {
        return;
    };
    let mut faults = Faults::default();
    let made = guard(|| {
        let nurbs = &mut *lock(&renderer.nurbs);
        let changed = change(nurbs, &renderer.callbacks);
        faults = std::mem::take(&mut nurbs.builder.faults);
        changed?.map_or(Ok(None), |finished| make(nurbs, finished, &mut faults))
    });
    // The mesh goes first, so that an error callback that never returns strands no memory.
    match made.unwrap_or(Err(GluError::Internal)) {
        Ok(None) => {}
        Ok(Some(scratch)) => {
            renderer.callbacks.deliver(&scratch.model().get().mesh);
            scratch.give_back();
        }
        Err(error) => faults.note(error),
    }
    for fault in faults.iter() {
        report(fault, &renderer.callbacks);
    }
}

#[cold]
fn report(fault: GluError, callbacks: &Callbacks) {
    if let Some(code) = fault.code() {
        log_once(format_args!("NURBS error {code}: {fault}"));
        callbacks.report(code);
    } else {
        log_once(format_args!("NURBS input forgiven: {fault}"));
    }
}

/// Draws the finished shape, or in tessellator mode returns its mesh for the callbacks.
fn make(
    nurbs: &Nurbs,
    finished: Finished,
    faults: &mut Faults,
) -> Result<Option<Box<Scratch>>, GluError> {
    let shape = nurbs.builder.shape(finished);
    let (scratch, flaw) = if nurbs.properties.tessellator_mode {
        let (scratch, flaw) = tessellate(shape, &nurbs.properties)?;
        (Some(scratch), flaw)
    } else {
        let drawn = current::with_context(Certainty::Profile, |context| {
            draw(
                &mut *context.backend,
                shape,
                finished.maps,
                &nurbs.properties,
            )
        });
        (None, drawn.transpose()?.flatten())
    };
    if let Some(flaw) = flaw {
        faults.note(flaw.into());
    }
    Ok(scratch)
}

fn tessellate(
    shape: &Shape,
    properties: &Properties,
) -> Result<(Box<Scratch>, Option<Flaw>), Error> {
    let request = properties
        .request(|| current::with_context(Certainty::Profile, |context| context.backend.camera()));
    let mut scratch = Scratch::borrow();
    match scratch.make(shape, &request, Destination::Callbacks) {
        Ok(flaw) => Ok((scratch, flaw)),
        Err(error) => {
            scratch.give_back();
            Err(error)
        }
    }
}

fn draw(
    backend: &mut dyn Backend,
    shape: &Shape,
    maps: ShapeMaps,
    properties: &Properties,
) -> Result<Option<Flaw>, Error> {
    let request = properties.request(|| Some(backend.camera()));
    let polygon_mode = match properties.display_mode {
        DisplayMode::OutlinePolygon => gl::LINE,
        DisplayMode::Fill | DisplayMode::OutlinePatch => gl::FILL,
    };
    let style = Style {
        origin: Origin::Glu { maps, polygon_mode },
        in_list: backend.is_compiling(),
    };
    draw_shape(backend, shape, &request, style)
}
