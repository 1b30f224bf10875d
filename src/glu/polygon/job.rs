//! From a finished polygon to what its callbacks are to get.

use super::error::TessError;
use super::properties::Properties;
use super::recorder::{Data, Recorder, Recording, Stage};
use crate::spare::Spare;
use glurbs_core::polygon::{Fan, Loops, Strips, Tessellator, Triangle, Vertex};

/// Mesa hands over a contour of up to this many vertices as one fan, where it can. Which triangles
/// a polygon has shows wherever its vertices differ in colour or leave its plane.
const MOST_IN_A_FAN: usize = 100;

/// Working memory for more vertices than this, about 20 MB, is given back afterwards.
const KEPT_VERTICES: usize = 1 << 16;

thread_local! {
    static SPARE: Spare<Job> = const { Spare::new() };
}

/// The callbacks that decide what is made, by whether they are set.
#[derive(Clone, Copy, Debug)]
pub struct SetCallbacks {
    pub edge_flag: bool,
    pub combine: bool,
}

/// What a polygon is handed over as.
#[derive(Clone, Copy, Debug)]
pub enum Output<'a> {
    Nothing,
    /// Its one contour: the first vertex, and then the others forward or backward.
    Contour {
        is_filled: bool,
        is_reversed: bool,
    },
    Strips(&'a Strips),
    FlaggedTriangles(&'a [Triangle]),
    Loops(&'a Loops),
}

/// The arguments of one call of the combine callback.
#[derive(Clone, Copy, Debug)]
pub struct Combination {
    pub position: [f64; 3],
    pub vertices: [Vertex; 4],
    pub weights: [f32; 4],
    /// If not, it is a merge, for which the first vertex will do.
    pub is_crossing: bool,
}

/// A polygon that has left its object, so that a callback may use or delete that.
#[derive(Debug, Default)]
pub struct Job {
    recording: Recording,
    tessellator: Tessellator,
    combinations: Vec<Combination>,
}

/// All that the callbacks need.
pub struct Delivery<'a> {
    pub combinations: &'a [Combination],
    /// For each given vertex, with room for one more for each combination.
    pub vertex_data: &'a mut Vec<Data>,
    pub output: Output<'a>,
}

impl Job {
    /// Ends the polygon of `recorder`, and takes it.
    #[inline]
    pub fn take(recorder: &mut Recorder) -> Box<Self> {
        let mut job = Spare::borrow(&SPARE);
        std::mem::swap(&mut job.recording, &mut recorder.recording);
        recorder.stage = Stage::Idle;
        job
    }

    #[inline]
    pub fn give_back(mut self: Box<Self>) {
        let vertices = self.recording.vertex_data.capacity();
        if vertices.max(self.tessellator.capacity()) <= KEPT_VERTICES {
            self.recording.clear();
            Spare::give_back(&SPARE, self);
        }
    }

    #[inline]
    pub fn run(
        &mut self,
        properties: &Properties,
        set: SetCallbacks,
    ) -> Result<Delivery<'_>, TessError> {
        let Recording {
            contours,
            vertex_data,
            is_incomplete,
            ..
        } = &mut self.recording;
        if *is_incomplete {
            return Err(TessError::OutOfMemory);
        }
        let points = contours.points();
        // Without a combine callback, a sweep would only refuse a fan that overlaps. Mesa draws it.
        if !set.edge_flag
            && contours.ranges().len() == 1
            && points.len() <= MOST_IN_A_FAN
            && let Some(fan) = Fan::of(points, properties.normal)
            && !(fan.may_overlap && set.combine)
        {
            let contour = Output::Contour {
                is_filled: !properties.boundary_only,
                is_reversed: fan.winding < 0,
            };
            let is_kept = properties.rule.keeps(fan.winding);
            return Ok(Delivery {
                combinations: &[],
                vertex_data,
                output: if is_kept { contour } else { Output::Nothing },
            });
        }

        let tessellator = &mut self.tessellator;
        tessellator.arrange(contours, properties.normal)?;
        let made = tessellator.made();
        self.combinations.clear();
        self.combinations
            .try_reserve(made.len())
            .map_err(|_| TessError::OutOfMemory)?;
        vertex_data
            .try_reserve(made.len())
            .map_err(|_| TessError::OutOfMemory)?;
        self.combinations
            .extend(made.map(|(position, blend)| Combination {
                position: position.into(),
                vertices: blend.vertices,
                weights: blend.weights.map(|weight| weight as f32),
                is_crossing: blend.is_crossing(),
            }));
        let output = if properties.boundary_only {
            Output::Loops(tessellator.boundary(properties.rule)?)
        } else if set.edge_flag {
            Output::FlaggedTriangles(tessellator.triangles(properties.rule)?)
        } else {
            Output::Strips(tessellator.strips(properties.rule)?)
        };
        Ok(Delivery {
            combinations: &self.combinations,
            vertex_data,
            output,
        })
    }
}
