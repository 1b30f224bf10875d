//! The driver's fixed pipeline as a back end.
#![forbid(unsafe_code)]

use super::buffers::{BufferCache, Buffers};
use super::client_arrays::ClientArrays;
use super::credit::{self, BREAK_EVEN};
use super::listed;
use super::maps::DriverMaps;
use super::quadrics;
use super::readback::read_scene;
use super::unseen::UnseenAttributes;
use super::watch::{Handling, Watch, WatchedPrimitive};
use crate::backend::interface::{Backend, Origin, SceneUser, Style};
use crate::evaluator::{Arity, MapCall, MeshMode, Mesher, Sources, Target, with_other_maps};
use crate::fixed::Scene;
use crate::gl_error::{GlError, GlResult};
use crate::glu::quadric::Quadric;
use crate::host::{Dialect, PendingError, PerThread, Sharing, Version, gl};
use crate::immediate::{Batch, Mode};
use crate::nurbs::{ModelRef, Request, Scratch};
use crate::tokens::GL_AUTO_NORMAL;
use glam::Mat4;
use glurbs_core::geometry::Spline;
use glurbs_core::tessellate::Shape;
use std::sync::Arc;

/// A smaller model is sent faster than a buffer is switched to.
const FEWEST_STORED_TRIANGLES: usize = 128;

/// Whether the driver evaluates the grid points of `ranges` sooner than the library could begin to.
/// It evaluates most points of a surface twice, for two strips or two lines.
#[inline]
pub fn is_small_mesh(arity: Arity, ranges: [[i32; 2]; 2]) -> bool {
    let [columns, rows] = ranges.map(|[first, last]| u64::from(first.abs_diff(last)) + 1);
    let evaluations = match arity {
        Arity::Curve => columns,
        Arity::Surface => columns.saturating_mul(2 * rows - 1),
    };
    evaluations <= BREAK_EVEN as u64
}

/// The library's side of a compatibility context.
#[derive(Debug)]
pub struct Native {
    version: Version,
    error: PendingError,
    maps: DriverMaps,
    mesher: Mesher,
    watch: Watch,
    unseen: UnseenAttributes,
    arrays: ClientArrays,
    buffers: BufferCache,
}

impl Native {
    /// For the current context.
    pub fn new(dialect: Dialect, shared: Arc<dyn Sharing<PerThread<Buffers>>>) -> Self {
        let version = dialect.version;
        Self {
            version,
            error: PendingError::new(&dialect),
            maps: DriverMaps::new(),
            mesher: Mesher::default(),
            watch: Watch::default(),
            unseen: UnseenAttributes::new(dialect),
            arrays: ClientArrays::new(version),
            buffers: BufferCache { shared, version },
        }
    }

    /// Reads what a primitive about to begin needs. Returns whether it is to be watched.
    pub fn prepare_primitive(&mut self, mode: Mode) -> bool {
        let sources = [Arity::Curve, Arity::Surface].map(|arity| self.maps.read(arity));
        let handling = if sources == [None, None] || gl::is_compiling() {
            Handling::Forward
        } else if sources.iter().flatten().any(|it| self.maps.keeps_any(it)) {
            Handling::Send
        } else if self.unseen.can_show(&sources) {
            Handling::Forward
        } else {
            Handling::Collect
        };
        if handling == Handling::Forward {
            credit::forfeit();
        }
        self.watch.begin(handling, mode, sources);
        handling != Handling::Forward
    }

    /// The primitive that was last prepared.
    #[inline]
    pub fn watched(&mut self) -> WatchedPrimitive<'_> {
        WatchedPrimitive {
            watch: &mut self.watch,
            mirror: &self.maps.mirror,
            arrays: &mut self.arrays,
        }
    }

    /// In a list, this is for a shape that the driver cannot evaluate. That goes by the maps
    /// enabled now, and is better lit with normals than without.
    fn draw_vertices(&mut self, made: ModelRef, Style { origin, in_list }: Style) {
        let model = made.get();
        let has_auto_normal =
            gl::is_enabled(GL_AUTO_NORMAL) || (in_list && !model.has_normal_map());
        let batch = origin.batch(model, |_| has_auto_normal);
        let parameters = &model.mesh.parameters;
        if !parameters.is_empty()
            && let Some(others) = origin.other_maps(gl::is_enabled)
            && self.maps.read_maps(&others)
        {
            let draw = |batch: &Batch| self.arrays.draw(batch, None, in_list);
            return with_other_maps(&self.maps.mirror, &others, parameters, &batch, draw);
        }
        let may_store = !in_list && matches!(origin, Origin::Glu { .. });
        let stored = match made {
            ModelRef::Cached(cached)
                if may_store && model.triangles.len() >= FEWEST_STORED_TRIANGLES =>
            {
                self.buffers
                    .get(cached.clone(), has_auto_normal, &batch, true)
            }
            _ => None,
        };
        self.arrays.draw(&batch, stored, in_list);
    }

    fn draw_mesh(&mut self, sources: &Sources, mode: u32, ranges: [[i32; 2]; 2]) -> GlResult {
        let mode = MeshMode::from_token(mode, sources.arity)?;
        self.mesher.run(
            &self.maps.mirror,
            sources,
            mode,
            ranges,
            &mut |batch, pattern| {
                let stored = pattern
                    .and_then(|pattern| self.buffers.get(pattern.clone(), false, batch, false));
                self.arrays.draw(batch, stored, false);
            },
        )
    }
}

impl Backend for Native {
    fn error(&mut self) -> &mut PendingError {
        &mut self.error
    }

    /// Within a primitive the driver does not say which context is current, so no call gets here.
    fn is_in_primitive(&self) -> bool {
        false
    }

    fn is_compiling(&self) -> bool {
        gl::is_compiling()
    }

    fn matrices(&self) -> [Mat4; 2] {
        [gl::MODELVIEW_MATRIX, gl::PROJECTION_MATRIX]
            .map(|name| Mat4::from_cols_array(&gl::floats(name)))
    }

    fn define_map(&mut self, call: &MapCall) {
        self.maps.define(call);
    }

    fn query_map(&mut self, target: Target, query: u32) -> GlResult<Vec<f64>> {
        self.maps
            .read_map(target)
            .ok_or(GlError::InvalidOperation)?
            .query(target, query)
    }

    /// A display list records the call itself, since it must use the maps in force when it runs.
    fn evaluate_mesh(&mut self, arity: Arity, mode: u32, ranges: [[i32; 2]; 2]) {
        let [[i1, i2], [j1, j2]] = ranges;
        let sources = if gl::is_compiling() {
            None
        } else {
            self.maps.read(arity)
        };
        match (sources, arity) {
            (Some(sources), _) => self
                .draw_mesh(&sources, mode, ranges)
                .unwrap_or_else(|error| self.raise(error)),
            (None, Arity::Curve) => gl::EvalMesh1(mode, i1, i2),
            (None, Arity::Surface) => gl::EvalMesh2(mode, i1, i2, j1, j2),
        }
    }

    fn complete_request(&self, shape: &Shape, style: Style, request: &mut Request) {
        let exceeds = |(_, map): (_, Spline)| self.maps.exceeds(map.knots.map(|knots| knots.order));
        // Mesa loses the `glEvalCoord` calls of a list that is executed as it is compiled.
        let keeps_evaluators = || gl::name(gl::LIST_MODE) != gl::COMPILE_AND_EXECUTE;
        request.by_patch = style.in_list && !shape.maps().any(exceeds) && keeps_evaluators();
        request.with_parameters =
            request.by_patch || style.origin.other_maps(gl::is_enabled).is_some();
    }

    fn draw_model(&mut self, made: &Scratch, style: Style) {
        let mesh = &made.model().get().mesh;
        match style.origin {
            Origin::Glu { maps, polygon_mode } if mesh.options.by_patch => {
                let patches = made.patches();
                listed::record(
                    &mut self.maps,
                    &maps,
                    polygon_mode,
                    &patches,
                    &mesh.parameters,
                );
            }
            _ => self.draw_vertices(made.model(), style),
        }
    }

    fn draw_quadric(&mut self, quadric: &Quadric) {
        quadrics::draw(&mut self.arrays, self.version, quadric);
    }

    fn with_scene(&mut self, user: SceneUser) -> GlResult {
        let scene = read_scene(self.version);
        user(self, scene)
    }

    fn records_every_draw(&self) -> bool {
        gl::is_compiling()
    }

    /// Selection and feedback need the trimmed triangles themselves.
    fn admits_shaders(&self, _: &Scene, _: bool) -> bool {
        gl::name(gl::RENDER_MODE) == gl::RENDER
    }
}
