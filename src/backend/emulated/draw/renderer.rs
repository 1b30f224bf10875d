//! Choosing the way that a draw takes.

use super::feedback::Feedback;
use super::pen::Pen;
use super::port::{Devices, Port};
use super::rasterizer::{Queue, Rasterizer, fill_for_now};
use super::rectangles::{Image, draw_bitmap, draw_image};
use super::selection::Selector;
use crate::backend::emulated::bitmaps::Bitmap;
use crate::fixed::{Content, Offset, PolygonRules, Processor, Scene, State, Viewport, assemble};
use crate::host::{Dialect, PerThread, Sharing, gl};
use crate::immediate::{Batch, BufferArrays, Mode, VertexSubset, Vertices};
use glam::Vec2;
use std::sync::Arc;

/// What `glRenderMode` sets. Its discriminant is its token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RenderMode {
    Render = gl::RENDER as isize,
    Feedback,
    Select,
}

/// Draws on one context.
#[derive(Debug)]
pub struct Renderer {
    pub mode: RenderMode,
    pub selector: Selector,
    pub feedback: Feedback,
    port: Port,
    /// Room for vertices that are processed on the CPU.
    processed: Vertices,
}

/// The driver may have modes beyond the three of OpenGL 1.1.
fn is_filled(polygon_mode: u32) -> bool {
    !matches!(polygon_mode, gl::POINT | gl::LINE)
}

impl Renderer {
    pub fn new(dialect: Dialect, devices: Arc<dyn Sharing<PerThread<Devices>>>) -> Self {
        Self {
            mode: RenderMode::Render,
            selector: Selector::default(),
            feedback: Feedback::default(),
            port: Port::new(dialect, devices),
            processed: Vertices::default(),
        }
    }

    /// Whether shaders alone can draw primitives of `mode`.
    pub fn is_for_shaders(&self, mode: Mode, state: &State, polygon_modes: [u32; 2]) -> bool {
        self.mode == RenderMode::Render
            && match mode.simple() {
                Mode::Points => true,
                Mode::Lines => !Pen::is_needed(&self.port.dialect, state),
                _ => polygon_modes.into_iter().all(is_filled),
            }
    }

    /// Draws from the program's buffers. The driver must have `mode`, which is for shaders alone.
    ///
    /// # Safety
    /// The buffers must have every vertex of `subset`.
    pub unsafe fn draw_in_place(
        &mut self,
        scene: &Scene,
        arrays: &BufferArrays,
        mode: Mode,
        subset: VertexSubset,
    ) {
        // SAFETY: the caller vouches for the buffers.
        unsafe { self.port.draw_in_place(scene, arrays, mode, subset) };
    }

    #[inline(never)]
    pub fn draw(&mut self, scene: &Scene, batch: &Batch) {
        let dialect = self.port.dialect;
        let modes = batch
            .polygon_mode
            .map_or(scene.state.polygon_modes, |mode| [mode; 2]);
        if self.is_for_shaders(batch.mode, &scene.state, modes) {
            let _filling = batch.polygon_mode.map(|_| fill_for_now(&dialect, scene));
            return self.port.draw(scene, batch, Content::Unprocessed);
        }

        let rules = PolygonRules::current(modes);
        match self.mode {
            RenderMode::Select => {
                let sink = &mut self.selector.sink(Viewport::current());
                assemble(
                    &dialect,
                    Processor::for_positions(scene),
                    batch,
                    &rules,
                    sink,
                );
            }
            RenderMode::Feedback => {
                let sink = &mut self.feedback.sink(Viewport::current());
                assemble(&dialect, Processor::new(scene), batch, &rules, sink);
            }
            RenderMode::Render if batch.mode.simple() == Mode::Lines => {
                self.rasterize(scene, batch, &rules);
            }
            RenderMode::Render => self.draw_by_sides(scene, batch, rules),
        }
    }

    /// Draws polygons of which at least one side is not filled. Each mode has a pass of its own.
    fn draw_by_sides(&mut self, scene: &Scene, batch: &Batch, rules: PolygonRules) {
        let dialect = self.port.dialect;
        for (mode, other_side) in rules.modes.into_iter().zip([gl::BACK, gl::FRONT]) {
            if mode.is_some_and(is_filled) {
                let _culling = gl::cull_for_now(other_side);
                self.port.draw(scene, batch, Content::Unprocessed);
            }
        }
        for mode in [gl::LINE, gl::POINT] {
            if rules.modes.contains(&Some(mode)) {
                let offset = Offset::current(&dialect, &scene.state, mode);
                self.rasterize(scene, batch, &rules.only(mode, offset));
            }
        }
    }

    #[inline(never)]
    fn rasterize(&mut self, scene: &Scene, batch: &Batch, rules: &PolygonRules) {
        let dialect = self.port.dialect;
        let mut rasterizer = Rasterizer {
            queue: Queue::new(
                &mut self.port,
                scene,
                Content::Processed,
                &mut self.processed,
            ),
            pen: Pen::current(&dialect, &scene.state),
            viewport: Viewport::current(),
        };
        assemble(
            &dialect,
            Processor::new(scene),
            batch,
            rules,
            &mut rasterizer,
        );
        rasterizer.queue.flush();
    }

    pub fn draw_bitmap(&mut self, scene: &Scene, bitmap: &Bitmap, origin: Vec2) {
        draw_bitmap(&mut self.port, &mut self.processed, scene, bitmap, origin);
    }

    pub fn draw_image(&mut self, scene: &Scene, image: Image) {
        draw_image(&mut self.port, &mut self.processed, scene, image);
    }
}
