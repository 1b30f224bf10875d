//! Evaluators on a compatibility context.
//!
//! The driver keeps the state, since display lists, the attribute stack and loaders all reach it
//! behind the library's back. The library reads what it needs when it evaluates: a dozen queries.

use super::buffers::Storage;
use super::watch::Watch;
use crate::backend::ClientArrays;
use crate::evaluator::{Arity, Evaluator, GridAxis, Map, MeshMode, Mesher, Sources, Target};
use crate::gl_error::GlResult;
use crate::host::{PendingError, Version, gl};
use crate::immediate::Batch;
use crate::nurbs::Workbench;
use crate::tokens::*;
use glurbs_core::geometry::MAX_ORDER;

/// A smaller model is sent faster than a buffer is switched to.
const FEWEST_STORED_TRIANGLES: usize = 128;

/// A driver's map of order 1 with this coefficient stands for a map of a higher order than it takes.
const STAND_IN: f32 = -1.234_567_9e-30;

pub fn is_compiling() -> bool {
    gl::integer(gl::LIST_INDEX) != 0
}

/// The library's side of a compatibility context.
#[derive(Debug)]
pub struct Native {
    pub error: PendingError,
    /// What was last read from the driver.
    pub(super) mirror: Evaluator,
    pub(super) watch: Watch,
    /// The highest order that the driver takes. Some stop at 8.
    driver_order: usize,
    /// The maps that the driver only has stand-ins for.
    oversize: Vec<(Target, Map)>,
    coefficients: Vec<f32>,
    mesher: Mesher,
    pub(super) arrays: ClientArrays,
    pub(super) version: Version,
}

impl Native {
    pub fn new(version: Version) -> Self {
        Self {
            error: PendingError::default(),
            mirror: Evaluator::default(),
            watch: Watch::default(),
            driver_order: gl::name(GL_MAX_EVAL_ORDER) as usize,
            oversize: Vec::new(),
            coefficients: Vec::new(),
            mesher: Mesher::default(),
            arrays: ClientArrays::new(version),
            version,
        }
    }

    /// Hands the driver a map, with `component(i, j, k)` of each control point.
    #[inline]
    pub fn define_map(
        &mut self,
        target: Target,
        mut order: [usize; 2],
        domain: [[f32; 2]; 2],
        component: impl Fn(usize, usize, usize) -> f32,
    ) {
        let size = target.kind.components();
        self.coefficients.clear();
        if order.iter().any(|&order| order > self.driver_order) && !is_compiling() {
            self.oversize.retain(|(other, _)| *other != target);
            self.oversize.push((target, Map::new(target.kind, order, domain, component)));
            self.coefficients.resize(size, STAND_IN);
            order = [1, 1];
        } else {
            for (i, j) in (0..order[0]).flat_map(|i| (0..order[1]).map(move |j| (i, j))) {
                self.coefficients.extend((0..size).map(|k| component(i, j, k)));
            }
        }
        let ([[u1, u2], [v1, v2]], [rows, columns], size) = (domain, order.map(|order| order as i32), size as i32);
        // SAFETY: the coefficients are those of a map of `order`, tightly packed.
        unsafe {
            match target.arity {
                Arity::Curve => gl::Map1f(target.token(), u1, u2, size, rows, self.coefficients.as_ptr()),
                Arity::Surface => gl::Map2f(
                    target.token(),
                    u1,
                    u2,
                    columns * size,
                    rows,
                    v1,
                    v2,
                    size,
                    columns,
                    self.coefficients.as_ptr(),
                ),
            }
        }
    }

    /// `None` if the driver has a map of a higher order than the library takes.
    pub fn read_map(&mut self, target: Target) -> Option<&Map> {
        let (mut order, mut domain) = ([1.0; 2], [[0.0, 1.0]; 2]);
        // SAFETY: a map has at most two orders and four ends.
        unsafe {
            gl::GetMapfv(target.token(), GL_ORDER, order.as_mut_ptr());
            gl::GetMapfv(target.token(), GL_DOMAIN, domain.as_mut_ptr().cast());
        }
        let (order, size) = (order.map(|order| order as usize), target.kind.components());
        if !order.iter().all(|order| (1..=MAX_ORDER).contains(order)) {
            return None;
        }
        self.coefficients.resize(order[0] * order[1] * size, 0.0);
        // SAFETY: there is room for the coefficients of a map of the order just read.
        unsafe { gl::GetMapfv(target.token(), GL_COEFF, self.coefficients.as_mut_ptr()) };
        let map = self.mirror.map_mut(target);
        match self
            .oversize
            .iter()
            .find(|(other, _)| *other == target && order == [1, 1] && self.coefficients[0] == STAND_IN)
        {
            Some((_, kept)) => map.clone_from(kept),
            None => map.define(target.kind, order, domain, |i, j, k| self.coefficients[(i * order[1] + j) * size + k]),
        }
        Some(map)
    }

    /// Reads the enabled maps and the grid. `None` if there is nothing for the library to evaluate.
    pub(super) fn read(&mut self, arity: Arity) -> Option<Sources> {
        let sources = Sources::choose(arity, gl::is_enabled)?;
        sources.targets().try_for_each(|target| self.read_map(target).map(drop))?;
        let [domain, segments] =
            [[GL_MAP1_GRID_DOMAIN, GL_MAP1_GRID_SEGMENTS], [GL_MAP2_GRID_DOMAIN, GL_MAP2_GRID_SEGMENTS]]
                [arity as usize];
        let (ends, steps) = (gl::floats::<4>(domain), gl::integers::<2>(segments));
        let grid =
            [0, 1].map(|axis| GridAxis { steps: steps[axis].max(1), ends: [ends[2 * axis], ends[2 * axis + 1]] });
        self.mirror.settings.set_grid(arity, grid).ok().map(|()| sources)
    }

    /// A display list records the call itself, since it must use the maps in force when it runs.
    pub fn evaluate_mesh(&mut self, arity: Arity, mode: u32, ranges: [[i32; 2]; 2], mut storage: Storage) -> GlResult {
        let [[i1, i2], [j1, j2]] = ranges;
        match (if is_compiling() { None } else { self.read(arity) }, arity) {
            (Some(sources), _) => {
                let mode = MeshMode::from_token(mode, arity)?;
                self.mesher.run(&self.mirror, &sources, mode, ranges, |batch, pattern| {
                    self.arrays.draw(
                        batch,
                        pattern.and_then(|pattern| storage.get(pattern, false, batch, false)),
                        false,
                    );
                })?;
            }
            (None, Arity::Curve) => gl::EvalMesh1(mode, i1, i2),
            (None, Arity::Surface) => gl::EvalMesh2(mode, i1, i2, j1, j2),
        }
        Ok(())
    }

    /// Not while a list is being compiled.
    pub fn draw(&mut self, batch: &Batch) {
        self.arrays.draw(batch, None, false);
    }

    pub fn draw_model(&mut self, workbench: &Workbench, wireframe: bool, mut storage: Storage) {
        let (model, compiling) = (workbench.model(), is_compiling());
        // Whether GL_AUTO_NORMAL will be on when a list runs is not known yet. A surface without
        // normals of its own is better lit with them than without.
        let auto_normal = gl::is_enabled(GL_AUTO_NORMAL) || (compiling && !model.has_normal_map());
        let batch = model.batch(auto_normal, wireframe);
        let cached = workbench.cached().filter(|_| !compiling && model.triangles.len() >= FEWEST_STORED_TRIANGLES);
        self.arrays.draw(&batch, cached.and_then(|model| storage.get(model, auto_normal, &batch, true)), compiling);
    }
}
