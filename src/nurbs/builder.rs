//! The order of the calls that describe a curve or surface.
//!
//! A call with bad data spoils the shape that it was for: its error is reported, and nothing is
//! drawn at the end. The next `gluBegin` call starts afresh.

use super::error::GluError;
use crate::evaluator::Arity;
use glurbs_core::tessellate::{Channel, Shape};

type Outcome<T = ()> = Result<T, GluError>;

#[derive(Debug, Default)]
struct Draft {
    shape: Shape,
    open: bool,
    spoiled: bool,
}

impl Draft {
    /// Returns whether it was open already.
    fn begin(&mut self) -> bool {
        self.shape.clear();
        self.spoiled = false;
        std::mem::replace(&mut self.open, true)
    }

    fn edit(&mut self, change: impl FnOnce(&mut Shape) -> Outcome) -> Outcome {
        change(&mut self.shape).inspect_err(|_| self.spoiled = true)
    }
}

/// Says that a shape is complete: [`Builder::shape`] has it.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Finished(Arity);

/// Collects one curve and one surface at a time. A curve may be given in the midst of a surface.
#[derive(Debug, Default)]
pub struct Builder {
    /// By arity.
    drafts: [Draft; 2],
    in_trim: bool,
    /// Old programs bracket a trim curve with `gluBeginCurve` and `gluEndCurve`, which do nothing
    /// there.
    in_trim_curve: bool,
}

impl Builder {
    fn draft(&mut self, arity: Arity) -> &mut Draft {
        &mut self.drafts[arity as usize]
    }

    pub fn shape(&self, finished: Finished) -> &Shape {
        &self.drafts[finished.0 as usize].shape
    }

    pub fn is_in_trim(&self) -> bool {
        self.in_trim
    }

    pub fn begin_curve(&mut self) -> Outcome {
        let was_open = if self.in_trim {
            std::mem::replace(&mut self.in_trim_curve, true)
        } else {
            self.draft(Arity::Curve).begin()
        };
        if was_open {
            Err(GluError::CurveInCurve)
        } else {
            Ok(())
        }
    }

    pub fn end_curve(&mut self) -> Outcome<Option<Finished>> {
        if std::mem::take(&mut self.in_trim_curve) {
            return Ok(None);
        }
        if !self.draft(Arity::Curve).open {
            return Err(GluError::NoCurve);
        }
        self.finish(Arity::Curve)
    }

    pub fn begin_surface(&mut self) -> Outcome {
        self.in_trim = false;
        self.in_trim_curve = false;
        if self.draft(Arity::Surface).begin() {
            Err(GluError::SurfaceInSurface)
        } else {
            Ok(())
        }
    }

    pub fn end_surface(&mut self) -> Outcome<Option<Finished>> {
        if std::mem::take(&mut self.in_trim) {
            self.draft(Arity::Surface).open = false;
            self.in_trim_curve = false;
            return Err(GluError::SurfaceEndsInTrim);
        }
        if !self.draft(Arity::Surface).open {
            return Err(GluError::NoSurface);
        }
        self.finish(Arity::Surface)
    }

    pub fn begin_trim(&mut self) -> Outcome {
        if !self.draft(Arity::Surface).open {
            return Err(GluError::TrimOutsideSurface);
        }
        let was_open = std::mem::replace(&mut self.in_trim, true);
        self.draft(Arity::Surface).edit(|_| {
            if was_open {
                Err(GluError::TrimInTrim)
            } else {
                Ok(())
            }
        })
    }

    pub fn end_trim(&mut self) -> Outcome {
        if !std::mem::take(&mut self.in_trim) {
            return Err(GluError::NoTrim);
        }
        self.in_trim_curve = false;
        self.draft(Arity::Surface).shape.end_loop();
        Ok(())
    }

    /// Lets `add` put a curve into the open trim loop.
    pub fn add_trim(&mut self, add: impl FnOnce(&mut Shape) -> Outcome) -> Outcome {
        if self.in_trim {
            self.draft(Arity::Surface).edit(add)
        } else {
            Err(GluError::PolylineOutsideTrim)
        }
    }

    /// Lets `add` set a map. Outside its `gluBegin` call, a map is a whole shape by itself.
    pub fn add_map(
        &mut self,
        arity: Arity,
        add: impl FnOnce(&mut Shape) -> Outcome,
    ) -> Outcome<Option<Finished>> {
        let draft = self.draft(arity);
        if draft.open {
            return draft.edit(add).map(|()| None);
        }
        draft.begin();
        draft.open = false;
        draft.edit(add)?;
        self.finish(arity)
    }

    fn finish(&mut self, arity: Arity) -> Outcome<Option<Finished>> {
        let draft = self.draft(arity);
        draft.open = false;
        match (
            draft.shape.map(Channel::POSITION),
            draft.shape.maps().next(),
        ) {
            _ if draft.spoiled => Ok(None),
            (Some(_), _) => Ok(Some(Finished(arity))),
            (None, Some(_)) => Err(GluError::NoVertexMap),
            (None, None) if arity == Arity::Curve => Err(GluError::EmptyCurve),
            (None, None) => Ok(None),
        }
    }
}
