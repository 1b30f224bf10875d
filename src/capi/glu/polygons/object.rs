//! What a `GLUtesselator` pointer stands for, and the way of a call to it.
//!
//! As in every GLU, an object is for one thread at a time. A lock for each call would double the
//! time of a small polygon.

use super::callbacks::Callbacks;
use crate::capi::glu::handles::{Handles, Kind, Reusable};
use crate::glu::polygon::{Job, Recorder, Stage, TessError};
use crate::host::guard;
use std::cell::UnsafeCell;

/// A polygon tessellator. Opaque.
#[derive(Debug)]
pub struct GLUtesselator {
    _opaque: [u8; 0],
}

/// The state behind a pointer.
#[derive(Debug, Default)]
pub struct Object {
    recorder: UnsafeCell<Recorder>,
    callbacks: Callbacks,
}

// SAFETY: the program uses an object on one thread at a time.
unsafe impl Sync for Object {}

impl Object {
    /// Lends the recorder to `user`, which must neither run a callback nor borrow it again.
    #[inline(always)]
    fn with_recorder<R>(&self, user: impl FnOnce(&mut Recorder) -> R) -> R {
        // SAFETY: no other thread has the object, and on this one no loan spans another.
        user(unsafe { &mut *self.recorder.get() })
    }
}

impl Reusable for Object {
    fn reset(&self) {
        self.with_recorder(Recorder::reset);
        self.callbacks.clear();
    }
}

pub static OBJECTS: Handles<Object> = Handles::new(Kind::Tessellator);

/// Makes a call that belongs at `stage`, cannot fail, and computes nothing in floating point.
#[inline(always)]
pub fn record<R>(
    tess: *mut GLUtesselator,
    stage: Stage,
    change: impl FnOnce(&mut Recorder) -> R,
) -> Option<R> {
    let mut object = OBJECTS.find(tess)?;
    if object.with_recorder(|recorder| recorder.stage) != stage {
        object = recover(tess, stage)?;
    }
    Some(object.with_recorder(change))
}

/// Makes the calls that are missing before `stage`, and reports each.
#[cold]
fn recover(tess: *mut GLUtesselator, stage: Stage) -> Option<&'static Object> {
    // No stage is more than two calls from another.
    for _ in 0..2 {
        call(tess, &mut |recorder, _| {
            recorder.advance_to(stage).map_or(Ok(()), Err)
        });
    }
    // The error callback may itself have made calls.
    let object = OBJECTS.find(tess)?;
    object.with_recorder(|recorder| while recorder.advance_to(stage).is_some() {});
    Some(object)
}

/// What a call that may fail does to an object.
type Change<'a> = &'a mut dyn FnMut(&mut Recorder, &Callbacks) -> Result<(), TessError>;

/// Makes such a call, and then reports its error.
#[inline(never)]
pub fn call(tess: *mut GLUtesselator, change: Change) {
    let Some(object) = OBJECTS.find(tess) else {
        return;
    };
    let mut data = 0;
    let changed = guard(|| {
        object.with_recorder(|recorder| {
            data = recorder.polygon_data();
            change(recorder, &object.callbacks)
        })
    });
    if let Err(error) = changed.unwrap_or(Err(TessError::Internal)) {
        object.callbacks.with(data).report(error);
    }
}

/// Tessellates the open polygon, and hands it to the callbacks.
pub fn end_polygon(tess: *mut GLUtesselator) {
    let ended = record(tess, Stage::InPolygon, |recorder| {
        (
            recorder.properties,
            recorder.polygon_data(),
            Job::take(recorder),
        )
    });
    let Some(((properties, data, mut job), object)) = ended.zip(OBJECTS.hold(tess)) else {
        return;
    };
    let callbacks = object.callbacks.with(data);
    let set = object.callbacks.which_are_set();
    let delivery = guard(|| job.run(&properties, set)).unwrap_or(Err(TessError::Internal));
    let delivered = delivery.and_then(|delivery| callbacks.deliver(delivery));
    // The memory goes back first, so that an error callback that never returns strands none.
    job.give_back();
    if let Err(error) = delivered {
        callbacks.report(error);
    }
}
