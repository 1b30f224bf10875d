//! Choosing how NURBS objects are drawn on a context.

use super::{Backend, Context, native, registry};
use crate::fixed::Scene;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::{gl, lock};
use crate::nurbs::{Camera, Job, Properties, Workbench};
use crate::object::{Accuracy, Painter, Store};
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
#[derive(Debug, Default)]
pub struct Objects {
    painter: Option<Box<Painter>>,
    special_program: Option<glow::Program>,
    postponed: Vec<Postponed>,
}

impl Context {
    /// Runs `work` on the objects of this context's share group.
    pub fn with_store<R>(&mut self, work: impl FnOnce(&mut Self, &mut Store) -> R) -> R {
        let group = Arc::clone(self.group.get_or_insert_with(|| registry::current_group(&self.dialect)));
        work(self, &mut lock(&group.objects))
    }

    /// Whether an object call is in the wrong place.
    pub fn is_in_primitive(&self) -> bool {
        matches!(&self.backend, Backend::Emulated(layer) if layer.is_in_primitive())
    }

    pub fn set_special_program(&mut self, program: i32) -> GlResult {
        let program = NonZeroU32::new(program as u32);
        require(
            program.is_none_or(|program| self.dialect.version >= (2, 0) && gl::IsProgram(program.get()) != 0),
            GlError::InvalidValue,
        )?;
        self.objects.special_program = program.map(glow::NativeProgram);
        Ok(())
    }

    pub fn draw_objects(
        &mut self,
        store: &mut Store,
        ids: impl Iterator<Item = i32> + Clone,
        accuracy: Accuracy,
    ) -> GlResult {
        store.check_ids(ids.clone())?;
        match &mut self.backend {
            Backend::Emulated(layer) => {
                let (scene, _texture) = layer.scene();
                self.draw_scene(store, ids, accuracy, &scene)
            }
            Backend::Native(_) if native::is_compiling() => {
                EVER_POSTPONED.store(true, Ordering::Relaxed);
                self.objects.postponed.push(Postponed {
                    ids: ids.collect(),
                    accuracy,
                    scene: Scene::from_driver(self.dialect.version),
                });
                Ok(())
            }
            Backend::Native(_) => self.draw_scene(store, ids, accuracy, &Scene::from_driver(self.dialect.version)),
        }
    }

    pub fn may_have_postponed_draws() -> bool {
        EVER_POSTPONED.load(Ordering::Relaxed)
    }

    /// Ends the driver's list and makes the draws that waited for that, if there are any.
    pub fn end_list_and_draw(&mut self) -> bool {
        let postponed = std::mem::take(&mut self.objects.postponed);
        if !postponed.is_empty() {
            gl::EndList();
        }
        for Postponed { ids, accuracy, scene } in &postponed {
            if let Err(error) =
                self.with_store(|context, store| context.draw_scene(store, ids.iter().copied(), *accuracy, scene))
            {
                self.raise(error);
            }
        }
        !postponed.is_empty()
    }

    fn draw_scene(
        &mut self,
        store: &mut Store,
        ids: impl Iterator<Item = i32>,
        accuracy: Accuracy,
        scene: &Scene,
    ) -> GlResult {
        let shaders_serve = Painter::can_serve(&self.dialect)
            && match self.backend {
                Backend::Native(_) => gl::name(gl::RENDER_MODE) == gl::RENDER,
                // Only the tessellator's triangles can be outlined on every context.
                Backend::Emulated(_) => {
                    scene.state.polygon_modes == [gl::FILL; 2] || self.objects.special_program.is_some()
                }
            };
        if shaders_serve && self.objects.painter.is_none() {
            self.objects.painter = Painter::new(self.dialect).map(Box::new);
        }
        match &mut self.objects.painter {
            Some(painter) if shaders_serve => painter.draw(store, ids, accuracy, scene, self.objects.special_program),
            _ => self.tessellate_objects(store, ids, accuracy, scene),
        }
    }

    fn tessellate_objects(
        &mut self,
        store: &mut Store,
        ids: impl Iterator<Item = i32>,
        accuracy: Accuracy,
        scene: &Scene,
    ) -> GlResult {
        let properties = match accuracy {
            Accuracy::Units(error) => Properties::for_deviation(error as f32, false),
            Accuracy::Pixels(error) => Properties::for_deviation(error as f32, true),
        };
        let camera =
            Camera { modelview: scene.modelview, projection: scene.projection, viewport: gl::integers(gl::VIEWPORT) };
        store.for_each_shape(ids, |shape| {
            let mut workbench = Workbench::borrow();
            let outcome =
                workbench.make(&Job { shape, properties: &properties, camera: Some(&camera), retained: false });
            let batch = workbench.model().batch(true, false);
            match &mut self.backend {
                Backend::Native(native) => native.draw(&batch),
                Backend::Emulated(layer) => layer.draw(&batch),
            }
            workbench.give_back();
            outcome.map_err(|_| GlError::OutOfMemory)
        })
    }
}
