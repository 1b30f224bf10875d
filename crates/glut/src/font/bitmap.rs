//! The seven bitmap fonts, from the fonts of the X Window System.

use super::advances::{self, Advances};
use super::ink::Ink;
use crate::gl;
use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Pixel, Point, Size};
use std::convert::Infallible;
use std::sync::OnceLock;
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{Font, FontRenderer, fonts};

#[derive(Debug)]
pub struct Glyph {
    pub ink: Ink,
    pub advance: i32,
    corner: [i32; 2],
    size: [i32; 2],
    /// As `glBitmap` takes them: rows of whole bytes from the bottom, the high bit on the left.
    bits: Vec<u8>,
}

impl Glyph {
    fn new(ink: Ink, advance: i32) -> Self {
        let (corner, size) = ink.bounds();
        let stride = (size[0] as usize).div_ceil(8);
        let mut bits = vec![0; stride * size[1] as usize];
        for pixel in &ink.0 {
            let [x, y] = [0, 1].map(|axis| (pixel[axis] - corner[axis]) as usize);
            bits[y * stride + x / 8] |= 0x80 >> (x % 8);
        }
        Self {
            ink,
            advance,
            corner,
            size,
            bits,
        }
    }
}

pub struct BitmapFont {
    source: FontRenderer,
    /// `None` where the source's own are GLUT's.
    advances: Option<&'static Advances>,
    /// The height of the source's small letters, if its glyphs are a row too low.
    heightened_below: Option<i32>,
    /// From one baseline to the next, as freeglut's `glutBitmapHeight` has it.
    pub height: i32,
    glyphs: [OnceLock<Glyph>; 256],
}

pub static FIXED_8_BY_13: BitmapFont = BitmapFont::new::<fonts::u8g2_font_8x13_tf>(14, None);
pub static FIXED_9_BY_15: BitmapFont = BitmapFont::new::<fonts::u8g2_font_9x15_tf>(16, None);

// GLUT names a font by its pixels, and the source by its points at 100 dots an inch.
pub static TIMES_10: BitmapFont =
    BitmapFont::new::<fonts::u8g2_font_timR08_tf>(14, Some(&advances::TIMES_10));
pub static TIMES_24: BitmapFont =
    BitmapFont::new::<fonts::u8g2_font_timR18_tf>(29, Some(&advances::TIMES_24));
pub static HELVETICA_10: BitmapFont =
    BitmapFont::new::<fonts::u8g2_font_helvR08_tf>(14, Some(&advances::HELVETICA_10));
pub static HELVETICA_18: BitmapFont =
    BitmapFont::new::<fonts::u8g2_font_helvR14_tf>(23, Some(&advances::HELVETICA_18));

/// The source has no such size, so this is the next smaller one, whose x is 6 rows high, enlarged.
pub static HELVETICA_12: BitmapFont = {
    let mut font =
        BitmapFont::new::<fonts::u8g2_font_helvR08_tf>(16, Some(&advances::HELVETICA_12));
    font.heightened_below = Some(6);
    font
};

/// The source draws on this, with y down and the pen at the top left of the origin's pixel.
struct Paper(Ink);

impl OriginDimensions for Paper {
    fn size(&self) -> Size {
        Size::new_equal(u8::MAX.into())
    }
}

impl DrawTarget for Paper {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let upright = |Pixel(point, _): Pixel<_>| [point.x, -1 - point.y];
        self.0.0.extend(pixels.into_iter().map(upright));
        Ok(())
    }
}

impl BitmapFont {
    const fn new<F: Font>(height: i32, advances: Option<&'static Advances>) -> Self {
        Self {
            source: FontRenderer::new::<F>(),
            advances,
            heightened_below: None,
            height,
            glyphs: [const { OnceLock::new() }; 256],
        }
    }

    /// A control character is a space.
    fn make_glyph(&self, code: u8) -> Glyph {
        let (code, index) = match code {
            b' '..=b'~' => (code, code - b' '),
            0xA0.. => (code, code - 0xA0 + (b'~' - b' ' + 1)),
            _ => (b' ', 0),
        };
        let mut paper = Paper(Ink::default());
        let drawn = self.source.render(
            char::from(code),
            Point::zero(),
            VerticalPosition::Baseline,
            FontColor::Transparent(BinaryColor::On),
            &mut paper,
        );
        let own_advance = drawn.map_or(0, |drawn| drawn.advance.x);
        let advance = self
            .advances
            .map_or(own_advance, |advances| advances[usize::from(index)].into());
        let Paper(mut ink) = paper;
        ink.fit(own_advance, advance);
        if let Some(x_height) = self.heightened_below {
            ink.heighten(x_height);
        }
        Glyph::new(ink, advance)
    }

    pub fn glyph(&self, code: u8) -> &Glyph {
        self.glyphs[usize::from(code)].get_or_init(|| self.make_glyph(code))
    }

    /// The advances of `line`, added up.
    pub fn width(&self, line: &[u8]) -> i32 {
        let advances = line.iter().map(|&code| self.glyph(code).advance);
        advances.fold(0, i32::saturating_add)
    }

    /// Draws `lines` from the raster position, one below the other, and leaves it after the last.
    pub fn draw<'a>(&self, lines: impl IntoIterator<Item = &'a [u8]>) {
        // A display list unpacks a bitmap as it records it, so this works there too.
        gl::glPushClientAttrib(gl::CLIENT_PIXEL_STORE_BIT);
        gl::glPixelStorei(glow::UNPACK_ALIGNMENT, 1);
        for name in [
            glow::UNPACK_LSB_FIRST,
            glow::UNPACK_ROW_LENGTH,
            glow::UNPACK_SKIP_PIXELS,
            glow::UNPACK_SKIP_ROWS,
        ] {
            gl::glPixelStorei(name, 0);
        }
        let mut previous = None;
        for line in lines {
            if let Some(previous) = previous.replace(line) {
                let [x, y] = [self.width(previous), self.height].map(|step| -step as f32);
                // SAFETY: an empty bitmap is not read. Mesa 22 drops a null one from a list.
                unsafe { gl::glBitmap(0, 0, 0.0, 0.0, x, y, [].as_ptr()) };
            }
            for glyph in line.iter().map(|&code| self.glyph(code)) {
                let [width, height] = glyph.size;
                let [x, y] = glyph.corner.map(|corner| -corner as f32);
                let advance = glyph.advance as f32;
                // SAFETY: the bits are of that size, in the layout that was set above.
                unsafe { gl::glBitmap(width, height, x, y, advance, 0.0, glyph.bits.as_ptr()) };
            }
        }
        gl::glPopClientAttrib();
    }
}
