//! From a finished shape to its model: culling, the cache, and the tessellator.

use super::cache::{Cache, Key, Recipe};
use super::coarsest::{criterion_for, for_list};
use super::model::{Model, ModelRef};
use super::request::{Camera, Destination, Request};
use crate::spare::Spare;
use glurbs_core::Error;
use glurbs_core::geometry::{Bounds, project};
use glurbs_core::tessellate::{
    Channel, Flaw, MeshOptions, MeshPatch, Sampling, Shape, Tessellator, Topology,
};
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
    static SPARE: Spare<Scratch> = const { Spare::new() };
}

/// Working memory, which is out on loan while its model is in use.
#[derive(Debug, Default)]
pub struct Scratch {
    tessellator: Tessellator,
    fresh: Model,
    cached: Option<Arc<Model>>,
    failed: bool,
}

impl Scratch {
    pub fn borrow() -> Box<Self> {
        Spare::borrow(&SPARE)
    }

    pub fn give_back(mut self: Box<Self>) {
        self.cached = None;
        if !self.failed && self.fresh.bytes() <= KEPT_BYTES {
            Spare::give_back(&SPARE, self);
        }
    }

    /// What was last made.
    pub fn model(&self) -> ModelRef<'_> {
        self.cached
            .as_ref()
            .map_or(ModelRef::Fresh(&self.fresh), ModelRef::Cached)
    }

    /// What was last made, patch by patch, if it was requested so. The indices are those of the
    /// mesh of [`Scratch::model`].
    pub fn patches(&self) -> Vec<MeshPatch<'_>> {
        self.tessellator.patches(&self.fresh.mesh)
    }

    /// Makes the model of `shape`, or finds it in the cache. Returns what was wrong with a shape
    /// that has a model all the same.
    pub fn make(
        &mut self,
        shape: &Shape,
        request: &Request,
        destination: Destination,
    ) -> Result<Option<Flaw>, Error> {
        let retained = destination == Destination::DisplayList;
        let request = &if retained {
            for_list(request)
        } else {
            *request
        };
        let options = MeshOptions {
            product: request.product,
            with_parameters: request.with_parameters,
            by_patch: request.by_patch,
            in_double: false,
        };
        self.cached = None;
        self.fresh.mesh.reset(Topology::Triangles, options);
        self.fresh.triangles.clear();
        let camera = request.camera.as_ref();
        if request.culling && camera.is_some_and(|camera| is_culled(shape, camera)) {
            return Ok(None);
        }
        let view = camera
            .filter(|_| request.in_pixels)
            .map(|camera| camera.view(true));
        let recipe = Recipe {
            criterion: criterion_for(shape, request),
            product: request.product,
            with_parameters: request.with_parameters,
            in_pixels: view.is_some(),
            destination,
            stretch: view.as_ref().and_then(|view| view.stretch),
        };
        // The patches are the tessellator's, and the cache does not keep them.
        let may_cache = CACHE.is_some() && !request.by_patch;
        let key = may_cache.then(|| Key::new(shape, &recipe));
        self.cached = key.and_then(|key| with_cache(|cache| cache.find(&key, view.as_ref()))?);
        if let Some(model) = &self.cached {
            return Ok(model.mesh.flaw);
        }

        let sampling = Sampling {
            criterion: recipe.criterion,
            view: view.as_ref(),
            retained,
            shows_parameters: request.with_parameters,
        };
        self.tessellator
            .tessellate(shape, &sampling, options, &mut self.fresh.mesh)
            .inspect_err(|error| self.failed = *error == Error::TooLarge)?;
        if destination != Destination::Callbacks {
            self.fresh
                .mesh
                .append_triangles(&mut self.fresh.triangles)?;
        }
        if let Some(key) = key {
            with_cache(|cache| {
                cache.offer(&key, self.tessellator.queries(), view.as_ref(), &self.fresh)
            });
        }
        Ok(self.fresh.mesh.flaw)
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

#[cfg(test)]
mod tests {
    use super::*;
    use glam::{DVec2, DVec4, Vec2, Vec4};
    use glurbs_core::tessellate::{Criterion, Product};

    const COLOUR: Channel = Channel::new(2);
    const KNOTS: [f64; 9] = [2.0, 2.0, 2.0, 3.0, 4.5, 4.5, 6.0, 6.0, 6.0];
    const REQUEST: Request = Request {
        criterion: Criterion::Deviation(0.01),
        in_pixels: false,
        culling: false,
        product: Product::Triangles,
        with_parameters: false,
        by_patch: false,
        camera: None,
    };

    /// A rational shape of three spans an axis, which the knot of its colours makes four.
    fn shape(axes: usize) -> Shape {
        let point = |i: usize, j: usize| {
            let [x, y] = [i as f64, j as f64];
            DVec4::new(x, y, (x + 2.0 * y).sin(), 1.0) * (1.0 + 0.1 * x)
        };
        let colour_knots = [2.0, 2.0, 5.0, 6.0, 6.0];
        let mut shape = Shape::default();
        let positions = [(&KNOTS[..], 3); 2];
        let colours = [(&colour_knots[..], 2); 2];
        shape
            .set_map(Channel::POSITION, &positions[..axes], point)
            .unwrap();
        shape.set_map(COLOUR, &colours[..axes], point).unwrap();
        shape
    }

    fn trimmed() -> Shape {
        let corners = [[2.1, 2.2], [5.9, 2.5], [5.5, 5.8], [2.3, 5.6], [2.1, 2.2]];
        let mut shape = shape(2);
        let corner = |k: usize| DVec4::new(corners[k][0], corners[k][1], 0.0, 1.0);
        shape.add_trim_polyline(corners.len(), corner).unwrap();
        shape.end_loop();
        shape
    }

    #[test]
    fn parameters_come_only_when_asked_for_whatever_is_cached() {
        let mut scratch = Scratch::default();
        for with_parameters in [false, false, false, true, true, true, false] {
            let request = Request {
                with_parameters,
                ..REQUEST
            };
            scratch
                .make(&trimmed(), &request, Destination::Screen)
                .unwrap();
            let mesh = &scratch.model().get().mesh;
            let wanted = usize::from(with_parameters) * mesh.positions().len();
            assert_eq!(mesh.parameters.len(), wanted);
            assert!(scratch.patches().is_empty());
        }
    }

    #[test]
    fn each_patch_gives_its_primitives_again_at_their_parameters() {
        let mut scratch = Scratch::default();
        for (shape, count) in [(shape(1), 4), (shape(2), 16), (trimmed(), 16)] {
            for product in [Product::Triangles, Product::Outlines].repeat(3) {
                let request = Request {
                    product,
                    with_parameters: true,
                    by_patch: true,
                    ..REQUEST
                };
                scratch
                    .make(&shape, &request, Destination::DisplayList)
                    .unwrap();
                let mesh = &scratch.model().get().mesh;
                let patches = scratch.patches();
                let primitives = patches.iter().map(|patch| patch.primitives.len());
                assert_eq!(patches.len(), count);
                assert_eq!(primitives.sum::<usize>(), mesh.primitives().count());
                patches.iter().for_each(|patch| assert_gives(patch, mesh));
            }
        }
    }

    fn assert_gives(patch: &MeshPatch, mesh: &glurbs_core::tessellate::Mesh) {
        assert_eq!(patch.maps.iter().flatten().count(), 2);
        for &index in patch
            .primitives
            .iter()
            .flat_map(|primitive| primitive.indices)
        {
            let at = Vec2::from(mesh.parameters[index as usize]).as_dvec2();
            assert_eq!(patch.rect.clamp(at).as_vec2(), at.as_vec2());
            let local: DVec2 = (at - patch.rect.min) / patch.rect.size();
            let value = |channel: Channel| patch.maps[channel.index()].unwrap().point(local);
            let position = project(value(Channel::POSITION)).extend(1.0);
            for (channel, value) in [(Channel::POSITION, position), (COLOUR, value(COLOUR))] {
                let given = Vec4::from(mesh.channel(channel)[index as usize]);
                assert!(given.abs_diff_eq(value.as_vec4(), 1e-4), "{given} at {at}");
            }
        }
    }
}
