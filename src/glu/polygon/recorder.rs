//! Taking a polygon down call by call, and making up for the calls that are missing.

use super::error::TessError;
use super::properties::Properties;
use crate::host::log_once;
use crate::tokens::GLU_TESS_MAX_COORD;
use glam::DVec3;
use glurbs_core::polygon::Contours;

/// An object keeps room for this many vertices beyond its end. That is 4 kB, and saves a program
/// that makes an object for each small polygon all its allocations.
const KEPT_VERTICES: usize = 128;

/// A pointer of the program's, which is only handed back to it.
pub type Data = usize;

/// How far into a polygon the calls are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stage {
    #[default]
    Idle,
    InPolygon,
    InContour,
}

/// A polygon as the program gave it.
#[derive(Debug, Default)]
pub struct Recording {
    pub contours: Contours,
    /// For each vertex.
    pub vertex_data: Vec<Data>,
    pub polygon_data: Data,
    /// Whether a part of it had no room. Nothing is then made of the rest.
    pub is_incomplete: bool,
}

impl Recording {
    #[inline]
    pub fn clear(&mut self) {
        self.contours.clear();
        self.vertex_data.clear();
        self.polygon_data = 0;
        self.is_incomplete = false;
    }
}

/// Whether a vertex can be taken as it is. This compares integers, so that it raises no
/// floating-point exception and needs no guard.
#[inline(always)]
pub fn is_in_range(point: [f64; 3]) -> bool {
    let magnitude = |coordinate: f64| coordinate.to_bits() << 1;
    point
        .into_iter()
        .all(|coordinate| magnitude(coordinate) <= magnitude(GLU_TESS_MAX_COORD))
}

/// The state of a `GLUtesselator`, but for its callbacks.
#[derive(Debug, Default)]
pub struct Recorder {
    pub properties: Properties,
    pub stage: Stage,
    pub(super) recording: Recording,
}

impl Recorder {
    /// Makes it as new.
    pub fn reset(&mut self) {
        self.properties = Properties::default();
        self.stage = Stage::Idle;
        self.recording.clear();
        if self.recording.vertex_data.capacity() > KEPT_VERTICES {
            self.recording = Recording::default();
        }
    }

    /// What `gluTessBeginPolygon` was given, while that polygon is open.
    pub fn polygon_data(&self) -> Data {
        self.recording.polygon_data
    }

    /// Makes one of the calls that are missing before `stage`, and returns the error for it. A
    /// polygon that was not ended is dropped.
    pub fn advance_to(&mut self, stage: Stage) -> Option<TessError> {
        match self.stage {
            own if own == stage => None,
            Stage::Idle => {
                self.begin_polygon(0);
                Some(TessError::MissingBeginPolygon)
            }
            Stage::InContour => {
                self.end_contour();
                Some(TessError::MissingEndContour)
            }
            Stage::InPolygon if stage == Stage::InContour => {
                self.begin_contour();
                Some(TessError::MissingBeginContour)
            }
            Stage::InPolygon => {
                self.stage = Stage::Idle;
                self.recording.clear();
                Some(TessError::MissingEndPolygon)
            }
        }
    }

    #[inline]
    pub fn begin_polygon(&mut self, data: Data) {
        self.stage = Stage::InPolygon;
        self.recording.polygon_data = data;
    }

    #[inline]
    pub fn begin_contour(&mut self) {
        self.stage = Stage::InContour;
    }

    #[inline]
    pub fn end_contour(&mut self) {
        self.stage = Stage::InPolygon;
        self.recording.is_incomplete |= self.recording.contours.close().is_err();
    }

    /// Adds a vertex that [`is_in_range`].
    #[inline(always)]
    pub fn add_vertex(&mut self, point: [f64; 3], data: Data) {
        let recording = &mut self.recording;
        if !recording.is_incomplete
            && recording.vertex_data.try_reserve(1).is_ok()
            && recording.contours.push(point.into()).is_ok()
        {
            recording.vertex_data.push(data);
        } else {
            recording.is_incomplete = true;
        }
    }

    /// Adds one that is not: it is clamped, or left out if it is NaN.
    pub fn add_wild_vertex(&mut self, point: [f64; 3], data: Data) -> Result<(), TessError> {
        let point = DVec3::from(point);
        if point.is_nan() {
            log_once(format_args!(
                "a vertex of a polygon is NaN, and is left out"
            ));
            return Ok(());
        }
        let limit = DVec3::splat(GLU_TESS_MAX_COORD);
        self.add_vertex(point.clamp(-limit, limit).into(), data);
        Err(TessError::CoordinateTooLarge)
    }
}
