//! Choosing how and when NURBS objects are drawn on a context.
#![forbid(unsafe_code)]

use super::accuracy::Accuracy;
use super::painter::{InstanceArray, Painter, Painters};
use super::store::Store;
use crate::backend::{Backend, Origin, Style, draw_shape};
use crate::fixed::Scene;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::{Dialect, PerThread, Sharing, gl};
use crate::nurbs::{Camera, Request};
use glurbs_core::tessellate::{Criterion, Product};
use std::num::NonZeroU32;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Until a draw is put off, `glEndList` need not look for one.
static EVER_POSTPONED: AtomicBool = AtomicBool::new(false);

/// A draw that came while the driver was compiling a list. The driver would record it, so it waits
/// for the end of the list, with the state of its own time.
#[derive(Debug)]
struct Postponed {
    ids: Vec<i32>,
    accuracy: Accuracy,
    scene: Scene,
}

/// The state for NURBS objects that belongs to one context.
#[derive(Debug)]
pub struct Drawer {
    dialect: Dialect,
    painters: Arc<dyn Sharing<PerThread<Painters>>>,
    array: InstanceArray,
    special_program: Option<glow::Program>,
    postponed: Vec<Postponed>,
}

impl Drawer {
    pub fn new(dialect: Dialect, painters: Arc<dyn Sharing<PerThread<Painters>>>) -> Self {
        Self {
            dialect,
            painters,
            array: InstanceArray::default(),
            special_program: None,
            postponed: Vec::new(),
        }
    }

    pub fn set_special_program(&mut self, program: i32) -> GlResult {
        let program = NonZeroU32::new(program as u32);
        let exists = |program: NonZeroU32| {
            self.dialect.version >= (2, 0) && gl::IsProgram(program.get()) != 0
        };
        require(program.is_none_or(exists), GlError::InvalidValue)?;
        self.special_program = program.map(glow::NativeProgram);
        Ok(())
    }

    pub fn draw(
        &mut self,
        backend: &mut dyn Backend,
        store: &mut Store,
        ids: impl Iterator<Item = i32> + Clone,
        accuracy: Accuracy,
    ) -> GlResult {
        store.check_ids(ids.clone())?;
        let must_wait = backend.records_every_draw();
        backend.with_scene(&mut |backend, scene| {
            if !must_wait {
                return self.draw_scene(backend, store, &mut ids.clone(), accuracy, &scene);
            }
            EVER_POSTPONED.store(true, Ordering::Relaxed);
            self.postponed.push(Postponed {
                ids: ids.clone().collect(),
                accuracy,
                scene,
            });
            Ok(())
        })
    }

    /// Whether any context has ever put off a draw.
    pub fn has_ever_postponed() -> bool {
        EVER_POSTPONED.load(Ordering::Relaxed)
    }

    pub fn has_postponed_draws(&self) -> bool {
        !self.postponed.is_empty()
    }

    /// Makes the draws that waited for the end of a list.
    pub fn draw_postponed(&mut self, backend: &mut dyn Backend, store: &mut Store) {
        for Postponed {
            ids,
            accuracy,
            scene,
        } in std::mem::take(&mut self.postponed)
        {
            if let Err(error) =
                self.draw_scene(backend, store, &mut ids.into_iter(), accuracy, &scene)
            {
                backend.raise(error);
            }
        }
    }

    fn draw_scene(
        &mut self,
        backend: &mut dyn Backend,
        store: &mut Store,
        ids: &mut dyn Iterator<Item = i32>,
        accuracy: Accuracy,
        scene: &Scene,
    ) -> GlResult {
        let shaders_serve = Painter::can_serve(&self.dialect)
            && backend.admits_shaders(scene, self.special_program.is_some());
        if !shaders_serve {
            return draw_tessellated(backend, store, ids, accuracy, scene);
        }
        self.painters.shared().with(|painters| {
            let painter = painters.of(self.dialect, Painter::new);
            painter.draw(
                &mut self.array,
                store,
                ids,
                accuracy,
                scene,
                self.special_program,
            )
        })
    }
}

/// Draws objects as `gluEndSurface` draws a surface, for where shaders cannot.
fn draw_tessellated(
    backend: &mut dyn Backend,
    store: &mut Store,
    ids: &mut dyn Iterator<Item = i32>,
    accuracy: Accuracy,
    scene: &Scene,
) -> GlResult {
    let (Accuracy::Units(error) | Accuracy::Pixels(error)) = accuracy;
    let request = Request {
        criterion: Criterion::Deviation(error),
        in_pixels: matches!(accuracy, Accuracy::Pixels(_)),
        culling: true,
        product: Product::Triangles,
        with_parameters: false,
        by_patch: false,
        camera: Some(Camera {
            modelview: scene.modelview,
            projection: scene.projection,
            viewport: gl::integers(gl::VIEWPORT),
        }),
    };
    let style = Style {
        origin: Origin::Object,
        in_list: false,
    };
    let mut outcome = Ok(());
    for id in ids {
        let drawn = store.shape(id, accuracy).and_then(|shape| match shape {
            // The store has refused every shape with a flaw.
            Some(shape) => draw_shape(backend, shape, &request, style)
                .map(drop)
                .or(Err(GlError::OutOfMemory)),
            None => Ok(()),
        });
        outcome = outcome.and(drawn);
    }
    outcome
}
