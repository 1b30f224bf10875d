//! The evaluator state of a compatibility context.
//!
//! The driver keeps the state, since display lists, the attribute stack and loaders all reach it
//! behind the library's back. The library reads what it needs when it evaluates: a dozen queries.

use crate::evaluator::{Arity, Evaluator, GridAxis, Map, MapCall, MapDefinition, Sources, Target};
use crate::host::{entry, gl};
use crate::tokens::*;
use glurbs_core::geometry::MAX_ORDER;
use std::sync::atomic::{AtomicBool, Ordering};

static KEEPS_MAPS: AtomicBool = AtomicBool::new(false);

/// Whether any context has ever had a map that its driver cannot evaluate.
#[inline(always)]
pub fn keeps_maps() -> bool {
    KEEPS_MAPS.load(Ordering::Relaxed)
}

/// A driver's map of order 1 with this coefficient stands for a map of a higher order than it
/// takes.
const STAND_IN: f32 = -1.234_567_9e-30;

/// Gives the driver a map, or adds that call to the list that it is compiling.
pub fn load(definition: &MapDefinition) {
    let MapDefinition {
        target,
        order,
        domain,
        coefficients,
    } = *definition;
    let size = target.kind.components();
    assert!(coefficients.len() >= order[0] * order[1] * size);
    let [[u1, u2], [v1, v2]] = domain;
    let [rows, columns, size] = [order[0], order[1], size].map(|count| count as i32);
    let row = columns * size;
    let token = target.token();
    let points = coefficients.as_ptr();
    // SAFETY: the coefficients are those of a map of `order`, tightly packed.
    unsafe {
        match target.arity {
            Arity::Curve => gl::Map1f(token, u1, u2, size, rows, points),
            Arity::Surface => gl::Map2f(token, u1, u2, row, rows, v1, v2, size, columns, points),
        }
    }
}

/// Has the driver evaluate its maps of `arity`.
#[inline]
pub fn evaluate_at(arity: Arity, [u, v]: [f32; 2]) {
    match arity {
        Arity::Curve => gl::EvalCoord1f(u),
        Arity::Surface => gl::EvalCoord2f(u, v),
    }
}

/// The driver's map of `target`. `None` if its order is higher than the library takes.
fn read(target: Target, coefficients: &mut Vec<f32>) -> Option<MapDefinition<'_>> {
    let mut order = [1.0; 2];
    let mut domain = [[0.0, 1.0]; 2];
    // SAFETY: a map has at most two orders and four ends.
    unsafe {
        gl::GetMapfv(target.token(), GL_ORDER, order.as_mut_ptr());
        gl::GetMapfv(target.token(), GL_DOMAIN, domain.as_mut_ptr().cast());
    }
    let order = order.map(|order| order as usize);
    if !order.iter().all(|order| (1..=MAX_ORDER).contains(order)) {
        return None;
    }
    coefficients.resize(order[0] * order[1] * target.kind.components(), 0.0);
    // SAFETY: there is room for the coefficients of a map of the order just read.
    unsafe { gl::GetMapfv(target.token(), GL_COEFF, coefficients.as_mut_ptr()) };
    Some(MapDefinition {
        target,
        order,
        domain,
        coefficients,
    })
}

/// A map that the driver had.
#[derive(Clone, Debug)]
pub struct SavedMap {
    target: Target,
    order: [usize; 2],
    domain: [[f32; 2]; 2],
    coefficients: Vec<f32>,
}

impl SavedMap {
    fn empty(target: Target) -> Self {
        Self {
            target,
            order: [0; 2],
            domain: [[0.0; 2]; 2],
            coefficients: Vec::new(),
        }
    }

    fn set(&mut self, definition: &MapDefinition) {
        self.order = definition.order;
        self.domain = definition.domain;
        self.coefficients.clear();
        self.coefficients.extend_from_slice(definition.coefficients);
    }

    pub fn definition(&self) -> MapDefinition<'_> {
        MapDefinition {
            target: self.target,
            order: self.order,
            domain: self.domain,
            coefficients: &self.coefficients,
        }
    }
}

/// The way to the driver's maps and grids.
#[derive(Debug)]
pub struct DriverMaps {
    /// What was last read from the driver.
    pub mirror: Evaluator,
    /// The highest order that the driver takes. Some stop at 8.
    driver_order: usize,
    /// The maps that the driver only has stand-ins for.
    oversize: Vec<(Target, Map)>,
    /// What the maps of the mirror were made of. Most reads find the same again.
    last_read: Vec<(Target, SavedMap)>,
    coefficients: Vec<f32>,
}

impl DriverMaps {
    /// For the current context.
    pub fn new() -> Self {
        Self {
            mirror: Evaluator::default(),
            driver_order: gl::name(GL_MAX_EVAL_ORDER) as usize,
            oversize: Vec::new(),
            last_read: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    /// Whether the driver has a stand-in for any of the maps that were last read for `sources`.
    pub fn keeps_any(&self, sources: &Sources) -> bool {
        sources
            .targets()
            .any(|target| self.exceeds(self.mirror.map(target).patch().order))
    }

    pub fn exceeds(&self, order: [usize; 2]) -> bool {
        order[0].max(order[1]) > self.driver_order
    }

    /// Hands the driver a map, or a stand-in for one that it cannot take.
    pub fn define(&mut self, call: &MapCall) {
        let is_oversize = self.exceeds(call.order) && !gl::is_compiling();
        let mut definition = call.read(&mut self.coefficients);
        if is_oversize {
            KEEPS_MAPS.store(true, Ordering::Relaxed);
            self.oversize.retain(|(other, _)| *other != call.target);
            self.oversize.push((call.target, Map::new(&definition)));
            definition.coefficients = &[STAND_IN; 4];
            definition.order = [1, 1];
        }
        load(&definition);
    }

    /// The driver's map of `target`, unless that is still the initial one.
    pub fn saved(&mut self, target: Target) -> Option<SavedMap> {
        let initial = Map::initial(target.kind);
        let is_set = self.read_map(target)?.patch().points != initial.patch().points;
        let (_, saved) = self.last_read.iter().find(|(other, _)| *other == target)?;
        is_set.then(|| saved.clone())
    }

    /// `None` if the driver has a map of a higher order than the library takes.
    pub fn read_map(&mut self, target: Target) -> Option<&Map> {
        let definition = read(target, &mut self.coefficients)?;
        let is_stand_in = definition.order == [1, 1] && definition.coefficients[0] == STAND_IN;
        let kept = self
            .oversize
            .iter()
            .find(|(other, _)| is_stand_in && *other == target);
        let map = self.mirror.map_mut(target);
        let last = entry(&mut self.last_read, target, || SavedMap::empty(target));
        match kept {
            Some((_, kept)) => map.clone_from(kept),
            None if last.definition() == definition && !is_stand_in => {}
            None => map.define(&definition),
        }
        last.set(&definition);
        Some(map)
    }

    /// Returns whether all the maps of `sources` could be read.
    pub fn read_maps(&mut self, sources: &Sources) -> bool {
        sources
            .targets()
            .all(|target| self.read_map(target).is_some())
    }

    /// Reads the enabled maps and the grid. `None` if there is nothing for the library to evaluate.
    pub fn read(&mut self, arity: Arity) -> Option<Sources> {
        let sources = Sources::choose(arity, gl::is_enabled).filter(|it| self.read_maps(it))?;
        let [domain, segments] = [
            [GL_MAP1_GRID_DOMAIN, GL_MAP1_GRID_SEGMENTS],
            [GL_MAP2_GRID_DOMAIN, GL_MAP2_GRID_SEGMENTS],
        ][arity as usize];
        let ends = gl::floats::<4>(domain);
        let steps = gl::integers::<2>(segments);
        let grid = [0, 1]
            .map(|axis| GridAxis::new(steps[axis].max(1), ends[2 * axis], ends[2 * axis + 1]));
        self.mirror
            .settings
            .set_grid(arity, grid)
            .ok()
            .map(|()| sources)
    }
}
