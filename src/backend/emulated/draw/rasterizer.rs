//! Handing the driver primitives that were processed on the CPU.
#![forbid(unsafe_code)]

use super::pen::{MAX_LINE_WIDTH, Pen, Stroke};
use super::port::Port;
use crate::fixed::{Content, Processed, Scene, Sink, Viewport};
use crate::host::{Dialect, gl};
use crate::immediate::{Attribute, Mode, Vertices};
use glam::IVec2;

/// Vertices that are collected before they are drawn. They stay within a processor's cache.
const CHUNK: usize = 1 << 13;

/// Makes a core driver fill polygons until the result is dropped. It has the program's mode.
pub fn fill_for_now(dialect: &Dialect, scene: &Scene) -> impl Sized + use<> {
    let [mode, back] = scene.state.polygon_modes;
    (!dialect.is_es() && mode != gl::FILL && mode == back).then(|| {
        gl::PolygonMode(gl::FRONT_AND_BACK, gl::FILL);
        gl::Restore(move || gl::PolygonMode(gl::FRONT_AND_BACK, mode))
    })
}

/// A wide line is clipped by its middle, and its sides may reach beyond the viewport. If any of
/// `positions` does, this moves them into a larger one, which lasts until the result is dropped.
fn widen_viewport(positions: &mut [[f32; 4]]) -> Option<impl Sized + use<>> {
    /// Half of the widest line, and the pixel that smoothing adds.
    const MARGIN: i32 = (MAX_LINE_WIDTH as i32 + 1) / 2 + 1;
    positions
        .iter()
        .find(|[x, y, _, w]| x.abs().max(y.abs()) > *w)?;
    let [left, bottom, width, height] = gl::integers(gl::VIEWPORT);
    let size = IVec2::new(width, height);
    let room = IVec2::from(gl::integers(gl::MAX_VIEWPORT_DIMS)) - size;
    let margin = (room.min_element() / 2).min(MARGIN);
    let larger = size + 2 * margin;
    let scale = size.as_vec2() / larger.as_vec2();
    for [x, y, ..] in positions {
        *x *= scale.x;
        *y *= scale.y;
    }
    gl::Viewport(
        left.saturating_sub(margin),
        bottom.saturating_sub(margin),
        larger.x,
        larger.y,
    );
    Some(gl::Restore(move || {
        gl::Viewport(left, bottom, width, height)
    }))
}

/// Processed vertices that wait to be drawn.
pub struct Queue<'a> {
    port: &'a mut Port,
    scene: &'a Scene,
    content: Content,
    mode: Mode,
    vertices: &'a mut Vertices,
}

impl<'a> Queue<'a> {
    /// `vertices` is empty room.
    pub fn new(
        port: &'a mut Port,
        scene: &'a Scene,
        content: Content,
        vertices: &'a mut Vertices,
    ) -> Self {
        Self {
            port,
            scene,
            content,
            mode: Mode::Points,
            vertices,
        }
    }

    pub fn dialect(&self) -> &Dialect {
        &self.port.dialect
    }

    pub fn scene(&self) -> &'a Scene {
        self.scene
    }

    /// Adds one point, segment or quad. A quad runs counter-clockwise. It stands for a line or for
    /// pixels, so it faces the front, and is neither culled, offset nor outlined.
    #[inline(never)]
    pub fn add(&mut self, mode: Mode, corners: &[Processed]) {
        if mode != self.mode || self.vertices.count() >= CHUNK {
            self.flush();
        }
        self.mode = mode;
        let state = &self.scene.state;
        let has_extras = state.switches.is_on(gl::FOG) || state.has_separate_highlights();
        let arrays = &mut self.vertices.arrays;
        for corner in corners {
            arrays[Attribute::Position as usize].push(corner.clip.into());
            arrays[Attribute::Color as usize].push(corner.color.into());
            if has_extras {
                let extras = corner.highlight.with_w(corner.eye.z);
                arrays[Attribute::Normal as usize].push(extras.into());
            }
            if self.scene.texture.is_some() {
                arrays[Attribute::TexCoord as usize].push(corner.texcoord.into());
            }
        }
    }

    #[inline(never)]
    pub fn flush(&mut self) {
        let dialect = self.port.dialect;
        let _as_no_polygons = (self.mode == Mode::Quads).then(|| {
            let smoothing = (!dialect.is_es()).then(|| gl::disable_for_now(gl::POLYGON_SMOOTH));
            let others = [gl::CULL_FACE, gl::POLYGON_OFFSET_FILL].map(gl::disable_for_now);
            let facing = (gl::name(gl::FRONT_FACE) == gl::CW).then(|| {
                gl::FrontFace(gl::CCW);
                gl::Restore(|| gl::FrontFace(gl::CW))
            });
            let room = widen_viewport(&mut self.vertices.arrays[Attribute::Position as usize]);
            (
                fill_for_now(&dialect, self.scene),
                smoothing,
                others,
                facing,
                room,
            )
        });
        self.port
            .draw_made(self.scene, self.mode, self.vertices, self.content);
        self.vertices.clear();
    }
}

/// Draws the lines and outlines of one batch.
pub struct Rasterizer<'a> {
    pub queue: Queue<'a>,
    pub pen: Pen,
    pub viewport: Viewport,
}

impl Sink for Rasterizer<'_> {
    fn point(&mut self, vertex: &Processed) {
        self.queue.add(Mode::Points, &[*vertex]);
    }

    fn start_line(&mut self) {
        self.pen.start_line();
    }

    fn start_outline(&mut self) {
        self.pen.start_line();
    }

    fn segment(&mut self, ends: [&Processed; 2]) {
        self.pen
            .draw(self.viewport, ends, &mut |stroke| match stroke {
                Stroke::Segment(ends) => self.queue.add(Mode::Lines, ends),
                Stroke::Quad(corners) => self.queue.add(Mode::Quads, corners),
            });
    }

    /// Filled polygons go to the driver as they came, so that their depths are the same in every
    /// pass.
    fn triangle(&mut self, _: &[Processed; 3]) {}
}
