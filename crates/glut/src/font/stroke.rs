//! The two stroke fonts, from A. V. Hershey's simplex Roman.

use super::advances;
use crate::gl;
use glam::Vec2;
use std::sync::LazyLock;
use vector_text_core::Renderer;
use vector_text_hershey::{HersheyFont, HersheyRenderer};

/// A capital is 21 of Hershey's units high, and 100 of GLUT's.
const UNIT: f32 = 100.0 / 21.0;
/// Hershey's y points down, and has this value on the baseline.
const BASELINE: f32 = 9.0;
/// The GLUT specification has glyphs reach up to 119.05 and down to -33.33.
const ASCENT: f32 = 25.0 * UNIT;
const DESCENT: f32 = -7.0 * UNIT;
/// From one baseline to the next.
pub const HEIGHT: f32 = ASCENT - DESCENT;
/// The specification's 104.76.
const MONO_ADVANCE: f32 = 22.0 * UNIT;

/// The polylines of a glyph, about its middle and on the baseline.
type Strokes = Vec<Vec<Vec2>>;

/// For the printable characters of ASCII.
static GLYPHS: LazyLock<Vec<Strokes>> = LazyLock::new(|| (' '..='~').map(strokes).collect());

fn strokes(character: char) -> Strokes {
    if character == '_' {
        // Hershey has none. This one joins its neighbours.
        let ends = [-0.5, 0.5].map(|side| Vec2::new(side * MONO_ADVANCE, DESCENT));
        return vec![ends.into()];
    }
    let points = HersheyRenderer::render_text(&character.to_string(), HersheyFont::Romans);
    let columns = || points.iter().map(|point| point.x);
    let middle = f32::from(columns().min().unwrap_or(0) + columns().max().unwrap_or(0)) / 2.0;
    let place = |point: &vector_text_core::Point| {
        Vec2::new(f32::from(point.x) - middle, BASELINE - f32::from(point.y)) * UNIT
    };
    let strokes = points.chunk_by(|_, next| next.pen);
    strokes
        .map(|stroke| stroke.iter().map(place).collect())
        .collect()
}

#[derive(Clone, Copy, Debug)]
pub enum StrokeFont {
    Roman,
    MonoRoman,
}

impl StrokeFont {
    /// The strokes and the advance of a character that the font has.
    fn glyph(self, code: u8) -> Option<(&'static Strokes, f32)> {
        let index = usize::from(code.checked_sub(b' ')?);
        let advance = match self {
            Self::Roman => *advances::STROKE_ROMAN.get(index)?,
            Self::MonoRoman => MONO_ADVANCE,
        };
        Some((GLYPHS.get(index)?, advance))
    }

    /// The advances of `line`, added up.
    pub fn width(self, line: &[u8]) -> f32 {
        let glyphs = line.iter().filter_map(|&code| self.glyph(code));
        glyphs.fold(0.0, |width, (_, advance)| width + advance)
    }

    /// Draws `lines` from the origin, one below the other, and moves the origin past the last.
    pub fn draw<'a>(self, lines: impl IntoIterator<Item = &'a [u8]>) {
        let mut previous = None;
        for line in lines {
            if let Some(previous) = previous.replace(line) {
                gl::glTranslatef(-self.width(previous), -HEIGHT, 0.0);
            }
            for (strokes, advance) in line.iter().filter_map(|&code| self.glyph(code)) {
                // A glyph that is wider than its advance is squeezed into it.
                let reach = strokes.iter().flatten().map(|point| point.x);
                let squeeze = advance / (2.0 * reach.fold(advance / 2.0, f32::max));
                for stroke in strokes {
                    gl::glBegin(glow::LINE_STRIP);
                    for point in stroke {
                        gl::glVertex3f(point.x * squeeze + advance / 2.0, point.y, 0.0);
                    }
                    gl::glEnd();
                }
                gl::glTranslatef(advance, 0.0, 0.0);
            }
        }
    }
}
