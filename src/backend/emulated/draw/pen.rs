//! Lines that the driver cannot draw: stippled ones as dashes, and wide or smooth ones as quads.
#![forbid(unsafe_code)]

use crate::fixed::{LineStipple, Processed, State, Viewport, snap};
use crate::host::{Dialect, gl};
use glam::{Vec2, Vec3Swizzles};

/// Mesa's limit. A wider line is drawn with this width.
pub const MAX_LINE_WIDTH: f32 = 255.0;
/// No viewport is as large, so only rounding gone wrong makes a clipped segment longer.
const MAX_LENGTH: f32 = (1 << 17) as f32;

/// The shape of a line (OpenGL 2.1, section 3.4).
#[derive(Clone, Copy, Debug, PartialEq)]
enum LineShape {
    /// As many pixels in each column as it is wide, or for a steep line in each row.
    Aliased,
    /// A rectangle.
    Multisampled,
    /// A rectangle whose alpha falls to zero across the pixel that each long side cuts.
    Smooth,
}

impl LineShape {
    fn current(dialect: &Dialect, state: &State) -> Self {
        let is_multisampled = dialect.is_es() || gl::is_enabled(gl::MULTISAMPLE);
        if is_multisampled && gl::integer(gl::SAMPLE_BUFFERS) > 0 {
            Self::Multisampled
        } else if state.is_enabled(dialect, gl::LINE_SMOOTH) {
            Self::Smooth
        } else {
            Self::Aliased
        }
    }
}

fn line_width(state: &State) -> f32 {
    let drivers = || gl::floats::<1>(gl::LINE_WIDTH)[0];
    state.wide_line.unwrap_or_else(drivers).min(MAX_LINE_WIDTH)
}

/// Whether the driver has no lines of the current width, or no smooth ones.
fn is_lacking(dialect: &Dialect, state: &State) -> bool {
    let width = line_width(state);
    let is_too_wide = || {
        let [_, most] = gl::floats(gl::ALIASED_LINE_WIDTH_RANGE);
        !dialect.has_wide_lines || width > most
    };
    let lacks_smoothing = dialect.is_es() && state.switches.is_on(gl::LINE_SMOOTH);
    lacks_smoothing || (width > 1.0 && is_too_wide())
}

/// What a pen makes of a segment.
pub enum Stroke<'a> {
    Segment(&'a [Processed; 2]),
    Quad(&'a [Processed; 4]),
}

/// Draws the lines of one batch.
#[derive(Debug)]
pub struct Pen {
    shape: LineShape,
    /// `None` if the driver draws each segment or dash.
    width: Option<f32>,
    stipple: Option<LineStipple>,
    /// How many pixels into the stipple the line is.
    counter: u32,
}

impl Pen {
    pub fn current(dialect: &Dialect, state: &State) -> Self {
        let is_stippled = state.switches.is_on(gl::LINE_STIPPLE);
        let shape = LineShape::current(dialect, state);
        // Drivers are a pixel off, by the last bit, for an end at a pixel's very centre. Every
        // dash of a frame or a grid has two, while a quad's rule is exact.
        let is_own = is_lacking(dialect, state) || (is_stippled && shape == LineShape::Aliased);
        Self {
            shape,
            width: is_own.then(|| line_width(state)),
            stipple: is_stippled.then_some(state.raster.line_stipple),
            counter: 0,
        }
    }

    /// Whether the driver cannot draw lines as they come.
    pub fn is_needed(dialect: &Dialect, state: &State) -> bool {
        state.switches.is_on(gl::LINE_STIPPLE) || is_lacking(dialect, state)
    }

    pub fn start_line(&mut self) {
        self.counter = 0;
    }

    /// `ends` are within the view volume.
    pub fn draw(&mut self, viewport: Viewport, ends: [&Processed; 2], out: &mut dyn FnMut(Stroke)) {
        let Some(LineStipple { pattern, repeat }) = self.stipple else {
            return self.stroke(viewport, ends.map(|end| *end), out);
        };
        let [start, end] = ends;
        let [from, to] = ends.map(|end| snap(viewport.to_window(end.clip).xy()));
        // The stipple goes by fragments, of which an aliased line has one a step of its major axis.
        let length = match self.shape {
            LineShape::Aliased => (to - from).abs().max_element(),
            LineShape::Multisampled | LineShape::Smooth => from.distance(to),
        };
        let pixels = if length < MAX_LENGTH {
            length.ceil() as u32
        } else {
            0
        };
        let after = |pixels: u32| {
            let on_screen = (pixels as f32 / length).min(1.0);
            let weighted = on_screen * start.clip.w;
            start.toward(end, weighted / (weighted + (1.0 - on_screen) * end.clip.w))
        };
        let first = self.counter;
        let is_on = |pixel: u32| pattern >> ((first + pixel) / repeat % u16::BITS) & 1 == 1;
        let mut pixel = 0;
        while pixel < pixels {
            let run = pixel;
            while pixel < pixels && is_on(pixel) == is_on(run) {
                pixel += repeat - (first + pixel) % repeat;
            }
            if is_on(run) {
                self.stroke(viewport, [after(run), after(pixel)], out);
            }
        }
        self.counter = (first + pixels) % (repeat * u16::BITS);
    }

    fn stroke(&self, viewport: Viewport, ends: [Processed; 2], out: &mut dyn FnMut(Stroke)) {
        let Some(mut width) = self.width else {
            return out(Stroke::Segment(&ends));
        };
        let [from, to] = ends
            .each_ref()
            .map(|end| snap(viewport.to_window(end.clip).xy()));
        let along = to - from;
        let major = usize::from(along.y.abs() > along.x.abs());
        // `across` points to the left, so that the quads run counter-clockwise.
        let (across, shifts) = match self.shape {
            LineShape::Aliased => {
                width = width.round().max(1.0);
                let shifts = [from, to].map(|end| to_diamond_entry(end, along, major));
                (Vec2::AXES[major].perp() * along[major].signum(), shifts)
            }
            _ => (along.perp().normalize_or_zero(), [Vec2::ZERO; 2]),
        };
        // Distances across the line, each with its alpha.
        let section: &[(f32, f32)] = match self.shape {
            LineShape::Smooth => {
                let outer = (width + 1.0) / 2.0;
                let inner = (width - 1.0).abs() / 2.0;
                let peak = width.min(1.0);
                &[(-outer, 0.0), (-inner, peak), (inner, peak), (outer, 0.0)]
            }
            _ => &[(-width / 2.0, 1.0), (width / 2.0, 1.0)],
        };
        let corner = |end: usize, (distance, alpha): (f32, f32)| {
            let mut corner = ends[end];
            let in_device = (shifts[end] + across * distance) / viewport.half_size.xy();
            corner.clip += (in_device * corner.clip.w).extend(0.0).extend(0.0);
            corner.color.w *= alpha;
            corner
        };
        for band in section.windows(2) {
            let corners = [(0, 0), (1, 0), (1, 1), (0, 1)];
            out(Stroke::Quad(
                &corners.map(|(end, side)| corner(end, band[side])),
            ));
        }
    }
}

/// An aliased line has the pixels whose diamonds it leaves, and a quad those whose centres it
/// covers. The two agree once an `end` that lies in a diamond is moved back to its pixel's side.
fn to_diamond_entry(end: Vec2, along: Vec2, major: usize) -> Vec2 {
    let from_centre = end - end.floor() - 0.5;
    // The two tips that lie across the line count as inside.
    if from_centre.abs().element_sum() <= 0.5 && from_centre[major].abs() < 0.5 {
        -along * (0.5 / along[major].abs() + from_centre[major] / along[major])
    } else {
        Vec2::ZERO
    }
}
