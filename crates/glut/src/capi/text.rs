//! Bitmap and stroke text. An unknown font or character draws nothing, and measures 0.

use super::strings::Text;
use crate::font::bitmap::{self, BitmapFont};
use crate::font::stroke::{self, StrokeFont};
use std::ffi::c_void;
use std::sync::atomic::AtomicPtr;

/// A font as the program names it: the address of one of the variables below. It is never read.
#[derive(Clone, Copy, Debug)]
#[repr(transparent)]
pub struct FontHandle(*const c_void);

/// Defines the variables of some fonts, and the method that tells them apart.
///
/// An executable has copies of the variables that it names. The dynamic loader binds this library
/// to those copies as well, so both see one address.
macro_rules! handles {
    ($method:ident -> $type:ty { $($name:ident => $font:expr,)* }) => {
        $(
            #[unsafe(no_mangle)]
            static $name: AtomicPtr<c_void> = AtomicPtr::new(std::ptr::null_mut());
        )*

        impl FontHandle {
            pub fn $method(self) -> Option<$type> {
                let fonts = [$((&raw const $name, $font)),*];
                let known = fonts.into_iter().find(|(address, _)| address.cast() == self.0);
                known.map(|(_, font)| font)
            }
        }
    };
}

handles! {
    bitmap -> &'static BitmapFont {
        glutBitmap8By13 => &bitmap::FIXED_8_BY_13,
        glutBitmap9By15 => &bitmap::FIXED_9_BY_15,
        glutBitmapTimesRoman10 => &bitmap::TIMES_10,
        glutBitmapTimesRoman24 => &bitmap::TIMES_24,
        glutBitmapHelvetica10 => &bitmap::HELVETICA_10,
        glutBitmapHelvetica12 => &bitmap::HELVETICA_12,
        glutBitmapHelvetica18 => &bitmap::HELVETICA_18,
    }
}

handles! {
    stroke -> StrokeFont {
        glutStrokeRoman => StrokeFont::Roman,
        glutStrokeMonoRoman => StrokeFont::MonoRoman,
    }
}

/// A line of just that character.
fn line_of(character: i32) -> Option<[u8; 1]> {
    let code = u8::try_from(character).ok()?;
    (code != 0).then_some([code])
}

fn lines(text: &Text) -> impl Iterator<Item = &[u8]> {
    text.bytes().split(|&code| code == b'\n')
}

#[unsafe(no_mangle)]
extern "C-unwind" fn glutBitmapCharacter(font: FontHandle, character: i32) {
    if let Some((font, line)) = font.bitmap().zip(line_of(character)) {
        font.draw([&line[..]]);
    }
}

#[unsafe(no_mangle)]
extern "C-unwind" fn glutBitmapString(font: FontHandle, text: Text) {
    if let Some(font) = font.bitmap() {
        font.draw(lines(&text));
    }
}

#[unsafe(no_mangle)]
extern "C" fn glutBitmapWidth(font: FontHandle, character: i32) -> i32 {
    let known = font.bitmap().zip(line_of(character));
    known.map_or(0, |(font, line)| font.width(&line))
}

/// The width of the widest line.
#[unsafe(no_mangle)]
extern "C" fn glutBitmapLength(font: FontHandle, text: Text) -> i32 {
    let widest = |font: &BitmapFont| lines(&text).map(|line| font.width(line)).max();
    font.bitmap().and_then(widest).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn glutBitmapHeight(font: FontHandle) -> i32 {
    font.bitmap().map_or(0, |font| font.height)
}

#[unsafe(no_mangle)]
extern "C-unwind" fn glutStrokeCharacter(font: FontHandle, character: i32) {
    if let Some((font, line)) = font.stroke().zip(line_of(character)) {
        font.draw([&line[..]]);
    }
}

#[unsafe(no_mangle)]
extern "C-unwind" fn glutStrokeString(font: FontHandle, text: Text) {
    if let Some(font) = font.stroke() {
        font.draw(lines(&text));
    }
}

#[unsafe(no_mangle)]
extern "C" fn glutStrokeWidthf(font: FontHandle, character: i32) -> f32 {
    let known = font.stroke().zip(line_of(character));
    known.map_or(0.0, |(font, line)| font.width(&line))
}

#[unsafe(no_mangle)]
extern "C" fn glutStrokeWidth(font: FontHandle, character: i32) -> i32 {
    glutStrokeWidthf(font, character).round() as i32
}

/// The width of the widest line.
#[unsafe(no_mangle)]
extern "C" fn glutStrokeLengthf(font: FontHandle, text: Text) -> f32 {
    let widths = |font: StrokeFont| lines(&text).map(move |line| font.width(line));
    font.stroke()
        .map_or(0.0, |font| widths(font).fold(0.0, f32::max))
}

#[unsafe(no_mangle)]
extern "C" fn glutStrokeLength(font: FontHandle, text: Text) -> i32 {
    glutStrokeLengthf(font, text).round() as i32
}

#[unsafe(no_mangle)]
extern "C" fn glutStrokeHeight(font: FontHandle) -> f32 {
    font.stroke().map_or(0.0, |_| stroke::HEIGHT)
}
