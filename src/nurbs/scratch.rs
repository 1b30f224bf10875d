//! From a finished shape to its model: culling, the cache, and the tessellator.

use super::cache::{Cache, Key, Recipe};
use super::model::{Model, ModelRef};
use super::request::{Camera, Destination, Request};
use glurbs_core::geometry::{Bounds, project};
use glurbs_core::tessellate::{Channel, Error, Sampling, Shape, Tessellator, Topology};
use std::cell::Cell;
use std::sync::{Arc, LazyLock, Mutex};

const DEFAULT_CACHE_MIB: usize = 64;
/// Working memory for a mesh larger than this is given back afterwards.
const KEPT_BYTES: usize = 32 << 20;

/// `None` if it is turned off.
static CACHE: LazyLock<Option<Mutex<Cache>>> = LazyLock::new(|| {
    let mebibytes = std::env::var("GLURBS_CACHE_MB")
        .ok()
        .and_then(|text| text.trim().parse().ok())
        .unwrap_or(DEFAULT_CACHE_MIB);
    (mebibytes > 0).then(|| Mutex::new(Cache::new(mebibytes.saturating_mul(1 << 20))))
});

/// A thread that finds the cache busy goes without, so none ever waits, not even after a fork.
fn with_cache<R>(work: impl FnOnce(&mut Cache) -> R) -> Option<R> {
    Some(work(&mut *CACHE.as_ref()?.try_lock().ok()?))
}

thread_local! {
    static SPARE: Cell<Option<Box<Scratch>>> = const { Cell::new(None) };
}

/// Working memory. Each thread keeps one, which is out on loan while its model is in use, so a
/// callback that tessellates gets another.
#[derive(Debug, Default)]
pub struct Scratch {
    tessellator: Tessellator,
    fresh: Model,
    cached: Option<Arc<Model>>,
    failed: bool,
}

impl Scratch {
    pub fn borrow() -> Box<Self> {
        SPARE
            .try_with(Cell::take)
            .ok()
            .flatten()
            .unwrap_or_default()
    }

    pub fn give_back(mut self: Box<Self>) {
        self.cached = None;
        if !self.failed && self.fresh.bytes() <= KEPT_BYTES {
            // The thread may be exiting.
            let _ = SPARE.try_with(|spare| spare.set(Some(self)));
        }
    }

    /// What was last made.
    pub fn model(&self) -> ModelRef<'_> {
        self.cached
            .as_ref()
            .map_or(ModelRef::Fresh(&self.fresh), ModelRef::Cached)
    }

    /// Makes the model of `shape`, or finds it in the cache.
    pub fn make(
        &mut self,
        shape: &Shape,
        request: &Request,
        destination: Destination,
    ) -> Result<(), Error> {
        self.fresh.mesh.reset(Topology::Triangles);
        self.fresh.triangles.clear();
        let camera = request.camera.as_ref();
        if request.culling && camera.is_some_and(|camera| is_culled(shape, camera)) {
            return Ok(());
        }
        let view = camera
            .filter(|_| request.in_pixels)
            .map(|camera| camera.view(true));
        let recipe = Recipe {
            criterion: request.criterion,
            product: request.product,
            in_pixels: view.is_some(),
            destination,
            stretch: view.as_ref().and_then(|view| view.stretch),
        };
        let key = CACHE.is_some().then(|| Key::new(shape, &recipe));
        self.cached = key.and_then(|key| with_cache(|cache| cache.find(&key, view.as_ref()))?);
        if self.cached.is_some() {
            return Ok(());
        }

        let retained = destination == Destination::DisplayList;
        let sampling = Sampling {
            criterion: recipe.criterion,
            view: view.as_ref(),
            retained,
        };
        self.tessellator
            .tessellate(shape, &sampling, recipe.product, &mut self.fresh.mesh)
            .inspect_err(|error| self.failed = *error == Error::TooLarge)?;
        if destination != Destination::Callbacks && self.fresh.mesh.topology == Topology::Triangles
        {
            self.fresh.mesh.append_triangles(&mut self.fresh.triangles);
        }
        if let Some(key) = key {
            with_cache(|cache| {
                cache.offer(&key, self.tessellator.queries(), view.as_ref(), &self.fresh)
            });
        }
        Ok(())
    }
}

/// Whether the control points prove `shape` to be outside the frustum.
fn is_culled(shape: &Shape, camera: &Camera) -> bool {
    shape.map(Channel::POSITION).is_some_and(|spline| {
        spline.points.iter().all(|point| point.w > 0.0)
            && camera
                .view(false)
                .culls(&Bounds::around(spline.points.iter().copied().map(project)))
    })
}
