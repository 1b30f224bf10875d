//! Choosing the way that a draw takes.

use super::feedback::Feedback;
use super::pen::Pen;
use super::port::{Devices, Port};
use super::rasterizer::{Queue, Rasterizer, fill_for_now};
use super::rectangles::{Image, draw_bitmap, draw_image};
use super::selection::Selector;
use crate::backend::emulated::bitmaps::Area;
use crate::fixed::{
    Assembler, Content, Offset, PolygonRules, Processor, Scene, Sink, State, Viewport, Volume,
};
use crate::host::{Dialect, PendingError, PerThread, Sharing, gl};
use crate::immediate::{Batch, BufferArrays, Mode, Selection, Shading, Vertices};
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

pub fn shading(dialect: &Dialect, state: &State) -> Shading {
    if state.lighting.shade_model == gl::SMOOTH {
        Shading::Smooth
    } else if dialect.has_provoking_vertex()
        && gl::name(gl::PROVOKING_VERTEX) == gl::FIRST_VERTEX_CONVENTION
    {
        Shading::FlatByFirst
    } else {
        Shading::FlatByLast
    }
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
                Mode::Lines => Pen::current(&self.port.dialect, state).is_drivers(),
                _ => polygon_modes.into_iter().all(is_filled),
            }
    }

    /// Draws from the program's buffers. The driver must have `mode`, which is for shaders alone.
    ///
    /// # Safety
    /// The buffers must have all that is selected.
    pub unsafe fn draw_in_place(
        &mut self,
        scene: &Scene,
        arrays: &BufferArrays,
        mode: Mode,
        selection: Selection,
    ) {
        // SAFETY: the caller vouches for the buffers.
        unsafe { self.port.draw_in_place(scene, arrays, mode, selection) };
    }

    #[inline(never)]
    pub fn draw(&mut self, scene: &Scene, batch: &Batch) {
        let dialect = self.port.dialect;
        let shading = shading(&dialect, &scene.state);
        let modes = batch
            .polygon_mode
            .map_or(scene.state.polygon_modes, |mode| [mode; 2]);
        if self.is_for_shaders(batch.mode, &scene.state, modes) {
            let _filling = batch.polygon_mode.map(|_| fill_for_now(&dialect, scene));
            return self.port.draw(scene, batch, shading, Content::Unprocessed);
        }

        let viewport = Viewport::current();
        let rules = PolygonRules::current(modes);
        let assemble = |processor, rules: &PolygonRules, sink: &mut dyn Sink| {
            let volume = Volume::current(&dialect, &scene.state);
            Assembler::new(batch, processor, volume, shading, sink).run(rules);
        };
        match self.mode {
            RenderMode::Select => {
                let sink = &mut self.selector.sink(viewport);
                assemble(Processor::for_positions(scene), &rules, sink);
            }
            RenderMode::Feedback => {
                let sink = &mut self.feedback.sink(viewport);
                assemble(Processor::new(scene), &rules, sink);
            }
            RenderMode::Render => {
                let mut rasterize = |port: &mut Port, rules: &PolygonRules| {
                    let mut rasterizer = Rasterizer {
                        queue: Queue::new(port, scene, Content::Processed, &mut self.processed),
                        pen: Pen::current(&dialect, &scene.state),
                        viewport,
                    };
                    assemble(Processor::new(scene), rules, &mut rasterizer);
                    rasterizer.queue.flush();
                };
                if batch.mode.simple() == Mode::Lines {
                    return rasterize(&mut self.port, &rules);
                }
                // Each mode has a pass of its own, so that no two take turns.
                if let Some(side) = rules
                    .modes
                    .iter()
                    .position(|mode| mode.is_some_and(is_filled))
                {
                    let _culling = cull_for_now([gl::BACK, gl::FRONT][side]);
                    self.port.draw(scene, batch, shading, Content::Unprocessed);
                }
                for mode in [gl::LINE, gl::POINT] {
                    if rules.modes.contains(&Some(mode)) {
                        let offset = outline_offset(&dialect, &scene.state, mode, viewport);
                        rasterize(&mut self.port, &rules.only(mode, offset));
                    }
                }
            }
        }
    }

    pub fn draw_bitmap(&mut self, scene: &Scene, areas: &[Area], origin: Vec2) {
        draw_bitmap(&mut self.port, &mut self.processed, scene, areas, origin);
    }

    pub fn draw_image(&mut self, error: &mut PendingError, scene: &Scene, image: Image) {
        draw_image(&mut self.port, &mut self.processed, error, scene, image);
    }
}

/// Has the driver cull `face`, and no other, until the result is dropped.
fn cull_for_now(face: u32) -> impl Sized {
    let was_enabled = gl::is_enabled(gl::CULL_FACE);
    let outer = gl::name(gl::CULL_FACE_MODE);
    gl::Enable(gl::CULL_FACE);
    gl::CullFace(face);
    gl::Restore(move || {
        gl::set_enabled(gl::CULL_FACE, was_enabled);
        gl::CullFace(outer);
    })
}

/// The offset of polygons that are drawn in `mode`, if it is enabled.
fn outline_offset(
    dialect: &Dialect,
    state: &State,
    mode: u32,
    viewport: Viewport,
) -> Option<Offset> {
    let capability = if mode == gl::LINE {
        gl::POLYGON_OFFSET_LINE
    } else {
        gl::POLYGON_OFFSET_POINT
    };
    let is_on = if dialect.is_es() {
        state.switches.is_on(capability)
    } else {
        gl::is_enabled(capability)
    };
    is_on.then(|| {
        let [[factor], [units]] =
            [gl::POLYGON_OFFSET_FACTOR, gl::POLYGON_OFFSET_UNITS].map(gl::floats);
        // Two steps of the buffer, or of single precision, differ however they are rounded.
        let bits = gl::framebuffer_bits(dialect.is_es(), gl::DEPTH_BITS).min(f32::MANTISSA_DIGITS);
        let unit = 2.0 / (1 << bits) as f32;
        Offset {
            viewport,
            factor,
            bias: units * unit,
        }
    })
}
