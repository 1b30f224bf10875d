//! The order of the calls that describe a curve or surface.
//!
//! Each fault is noted, and as much is made of the calls as Mesa makes of them. A bracket that is
//! missing is supplied, and a call that cannot be read is left out. Nothing is drawn only where
//! that would be a guess: without a whole trim loop, or with numbers that cannot be held.

use super::error::{Faults, GluError};
use crate::evaluator::{Arity, ShapeMaps, Target};
use glurbs_core::Error;
use glurbs_core::tessellate::{Channel, Shape};

type Outcome = Result<(), GluError>;

/// What ends a shape that is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ending {
    Bracket,
    /// Without its `gluBegin` call, a shape is whole as soon as it has a map.
    FirstMap,
}

#[derive(Debug, Default)]
struct Draft {
    shape: Shape,
    maps: ShapeMaps,
    /// `None` unless it is open.
    ending: Option<Ending>,
    /// Whether a map was given, of any use or not.
    has_map_call: bool,
    spoiled: bool,
}

impl Draft {
    fn is_open(&self) -> bool {
        self.ending.is_some()
    }

    fn begin(&mut self, ending: Ending) {
        self.shape.clear();
        self.maps = ShapeMaps::default();
        self.ending = Some(ending);
        self.has_map_call = false;
        self.spoiled = false;
    }

    fn edit(&mut self, change: impl FnOnce(&mut Shape) -> Outcome) -> Outcome {
        change(&mut self.shape).inspect_err(|error| {
            self.spoiled |= matches!(
                error,
                GluError::Geometry(Error::NotFinite | Error::TooLarge)
            );
        })
    }

    /// Of two maps for one attribute, OpenGL takes the one with more components, and Mesa's GLU
    /// otherwise the first.
    fn set_map(&mut self, target: Target, set: SetMap, faults: &mut Faults) -> Outcome {
        let kind = target.kind;
        let attribute = kind.attribute() as usize;
        if self.maps.kinds[attribute].is_some() {
            faults.note(GluError::SecondMap);
        }
        if self.maps.yields_to(kind) {
            self.edit(|shape| set(shape, target, faults))?;
            self.maps.arity = target.arity;
            self.maps.kinds[attribute] = Some(kind);
        }
        Ok(())
    }
}

/// Reads a map for the given target into a shape.
pub type SetMap<'a> = &'a dyn Fn(&mut Shape, Target, &mut Faults) -> Outcome;

/// The trim loop that is open.
#[derive(Clone, Copy, Debug, Default)]
struct OpenLoop {
    has_curve: bool,
    /// Old programs bracket a trim curve with `gluBeginCurve` and `gluEndCurve`, which do nothing
    /// there.
    in_curve: bool,
}

/// Says that a shape is complete: [`Builder::shape`] has it.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Finished {
    pub maps: ShapeMaps,
}

/// Collects one curve and one surface at a time. A curve may be given in the midst of a surface.
#[derive(Debug, Default)]
pub struct Builder {
    /// By arity.
    drafts: [Draft; 2],
    open_loop: Option<OpenLoop>,
    /// Apart from the drafts, since one call can finish a shape and begin the next.
    finished: Shape,
    /// What was wrong since these were last taken.
    pub faults: Faults,
}

impl Builder {
    fn draft(&mut self, arity: Arity) -> &mut Draft {
        &mut self.drafts[arity as usize]
    }

    pub fn shape(&self, _: Finished) -> &Shape {
        &self.finished
    }

    pub fn is_in_trim(&self) -> bool {
        self.open_loop.is_some()
    }

    pub fn begin_curve(&mut self) -> Option<Finished> {
        let Some(open_loop) = &mut self.open_loop else {
            return self.begin(Arity::Curve, GluError::CurveInCurve);
        };
        if std::mem::replace(&mut open_loop.in_curve, true) {
            self.faults.note(GluError::CurveInCurve);
        }
        None
    }

    pub fn end_curve(&mut self) -> Option<Finished> {
        if let Some(open_loop) = &mut self.open_loop
            && std::mem::take(&mut open_loop.in_curve)
        {
            return None;
        }
        self.end(Arity::Curve, GluError::NoCurve)
    }

    pub fn begin_surface(&mut self) -> Option<Finished> {
        self.begin(Arity::Surface, GluError::SurfaceInSurface)
    }

    pub fn end_surface(&mut self) -> Option<Finished> {
        self.end(Arity::Surface, GluError::NoSurface)
    }

    pub fn begin_trim(&mut self) {
        if !self.draft(Arity::Surface).is_open() {
            self.faults.note(GluError::TrimOutsideSurface);
            self.draft(Arity::Surface).begin(Ending::FirstMap);
        }
        if self.is_in_trim() {
            self.faults.note(GluError::TrimInTrim);
            self.end_trim();
        }
        self.open_loop = Some(OpenLoop::default());
    }

    pub fn end_trim(&mut self) {
        let draft = &mut self.drafts[Arity::Surface as usize];
        match self.open_loop.take() {
            None => self.faults.note(GluError::NoTrim),
            Some(OpenLoop { has_curve, .. }) if has_curve || draft.spoiled => {
                draft.shape.end_loop()
            }
            Some(_) => {
                self.faults.note(GluError::EmptyTrim);
                draft.spoiled = true;
            }
        }
    }

    /// Lets `add` put a curve into the open trim loop.
    pub fn add_trim(&mut self, add: impl FnOnce(&mut Shape, &mut Faults) -> Outcome) -> Outcome {
        let open_loop = self
            .open_loop
            .as_mut()
            .ok_or(GluError::PolylineOutsideTrim)?;
        self.drafts[Arity::Surface as usize].edit(|shape| add(shape, &mut self.faults))?;
        open_loop.has_curve = true;
        Ok(())
    }

    /// Lets `set` give a map for `target`.
    pub fn add_map(
        &mut self,
        arity: Arity,
        target: Result<Target, GluError>,
        set: SetMap,
    ) -> Option<Finished> {
        let draft = &mut self.drafts[arity as usize];
        if !draft.is_open() {
            draft.begin(Ending::FirstMap);
        }
        draft.has_map_call = true;
        if let Err(error) = target.and_then(|target| draft.set_map(target, set, &mut self.faults)) {
            self.faults.note(error);
        }
        (draft.ending == Some(Ending::FirstMap)).then(|| self.finish(arity))?
    }

    /// A shape that is still open is ended first, which is the fault `if_open`.
    fn begin(&mut self, arity: Arity, if_open: GluError) -> Option<Finished> {
        let mut finished = None;
        if self.draft(arity).is_open() {
            self.faults.note(if_open);
            finished = self.finish(arity);
        }
        self.draft(arity).begin(Ending::Bracket);
        finished
    }

    fn end(&mut self, arity: Arity, if_closed: GluError) -> Option<Finished> {
        if !self.draft(arity).is_open() {
            self.faults.note(if_closed);
            return None;
        }
        self.finish(arity)
    }

    fn finish(&mut self, arity: Arity) -> Option<Finished> {
        if arity == Arity::Surface && self.is_in_trim() {
            self.faults.note(GluError::SurfaceEndsInTrim);
            self.end_trim();
        }
        let draft = &mut self.drafts[arity as usize];
        draft.ending = None;
        if draft.spoiled {
            return None;
        }
        if draft.shape.map(Channel::POSITION).is_some() {
            std::mem::swap(&mut draft.shape, &mut self.finished);
            return Some(Finished { maps: draft.maps });
        }
        if draft.has_map_call {
            self.faults.note(GluError::NoVertexMap);
        } else if arity == Arity::Curve {
            self.faults.note(GluError::EmptyCurve);
        }
        None
    }
}
