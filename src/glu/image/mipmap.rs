//! Which levels a mipmap gets, and their sizes, types and pixels.

use super::error::{ImageError, ImageResult};
use super::filter::Filter;
use super::layout::{Layout, PixelFormat, Size, checked_size};
use super::resample::resample;
use crate::host::gl;
use crate::pixels::RowScratch;
use bytemuck::{cast_slice, cast_slice_mut};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dimensions {
    One = 1,
    Two,
    Three,
}

impl Dimensions {
    /// The proxy for `target`, and the name of its longest side.
    pub fn limits(self, target: u32) -> (u32, u32) {
        let faces = gl::TEXTURE_CUBE_MAP_POSITIVE_X..=gl::PROXY_TEXTURE_CUBE_MAP;
        match self {
            Self::One => (gl::PROXY_TEXTURE_1D, gl::MAX_TEXTURE_SIZE),
            Self::Two if faces.contains(&target) => {
                (gl::PROXY_TEXTURE_CUBE_MAP, gl::MAX_CUBE_MAP_TEXTURE_SIZE)
            }
            Self::Two => (gl::PROXY_TEXTURE_2D, gl::MAX_TEXTURE_SIZE),
            Self::Three => (gl::PROXY_TEXTURE_3D, gl::MAX_3D_TEXTURE_SIZE),
        }
    }
}

/// The level that the program's image stands for, and the first and the last that are loaded.
#[derive(Clone, Copy, Debug)]
pub struct Levels {
    pub given: i32,
    pub base: i32,
    pub max: i32,
}

impl Levels {
    /// All of a mipmap that starts with `size`.
    pub fn all(size: Size) -> Self {
        Self {
            given: 0,
            base: 0,
            max: (size[0] | size[1] | size[2]).ilog2() as i32,
        }
    }

    /// As in Mesa, only the `sides` that are powers of two count toward the last level.
    fn check(&self, sides: &[u32]) -> ImageResult {
        let below = i64::from(self.max) - i64::from(self.given);
        let reaches = |side: &u32| side.is_power_of_two() && below <= side.ilog2().into();
        if self.given.max(0) <= self.base && self.base <= self.max && sides.iter().any(reaches) {
            Ok(())
        } else {
            Err(ImageError::InvalidValue)
        }
    }
}

/// The arguments of a builder, once they are known to be valid.
#[derive(Clone, Copy, Debug)]
pub struct BuildArguments {
    pub dimensions: Dimensions,
    pub size: Size,
    pub pixels: PixelFormat,
}

impl BuildArguments {
    /// The errors come in Mesa's order.
    pub fn new(
        dimensions: Dimensions,
        size: [i32; 3],
        (format, kind): (u32, u32),
        levels: Option<Levels>,
    ) -> ImageResult<Self> {
        let pixels = PixelFormat::new(format, kind)?;
        if format == gl::STENCIL_INDEX {
            return Err(ImageError::InvalidEnum);
        }
        pixels.element.check_format(format)?;
        let size = checked_size(size)?;
        if dimensions == Dimensions::Three && kind == gl::BITMAP {
            return Err(ImageError::InvalidEnum);
        }
        if let Some(levels) = levels {
            levels.check(&size[..dimensions as usize])?;
        }
        Ok(Self {
            dimensions,
            size,
            pixels,
        })
    }

    /// The type in which the levels are loaded. ES has just one for each `internal` depth format.
    pub fn level_type(&self, internal: u32, is_es: bool) -> u32 {
        match internal {
            gl::DEPTH_COMPONENT16 if is_es => gl::UNSIGNED_SHORT,
            gl::DEPTH_COMPONENT | gl::DEPTH_COMPONENT24 if is_es => gl::UNSIGNED_INT,
            gl::DEPTH_COMPONENT32F if is_es => gl::FLOAT,
            _ => self.filtered_type(),
        }
    }

    /// As in Mesa, bitmaps and the integers of a 1D texture are filtered in 16 bits.
    fn filtered_type(&self) -> u32 {
        match (self.pixels.element.kind, self.dimensions) {
            (gl::FLOAT, _) => gl::FLOAT,
            (gl::BITMAP, _) | (_, Dimensions::One) => gl::UNSIGNED_SHORT,
            (kind, _) => kind,
        }
    }

    /// The one that Mesa has for such an image.
    pub fn filter(&self) -> Filter {
        if self.dimensions == Dimensions::Two && self.pixels.element.kind != gl::BITMAP {
            Filter::Area
        } else {
            Filter::Linear
        }
    }
}

/// The size of the next level.
#[inline(never)]
pub fn halved(size: Size) -> Size {
    size.map(|side| (side / 2).max(1))
}

/// The size of level 0 for an image of `size`: each side is rounded to the nearest power of two, a
/// tie upward, and all are halved until the texture `fits`. If none does, the sides are only cut
/// to the `limit`, and it is for the driver to say what is wrong.
pub fn fitted(size: Size, fits: impl Fn(Size) -> bool, limit: impl FnOnce() -> u32) -> Size {
    // From 3/2 of a power of two on, 4/3 of a side reaches the next.
    let nearest = size.map(|side| 1 << (side + side / 3).ilog2());
    let mut size = nearest;
    while !fits(size) {
        if size == [1; 3] {
            let limit = limit().max(1);
            return nearest.map(|side| side.min(limit));
        }
        size = halved(size);
    }
    size
}

/// The pixels of one level after another, each made from the one before.
#[derive(Debug)]
pub struct Pyramid<'a> {
    /// Of the latest level.
    layout: Layout,
    /// The program's image, while that is the latest level.
    given: Option<&'a [u8]>,
    /// They take turns to hold the latest level. Words align it for any type.
    levels: [RowScratch; 2],
    is_latest_first: bool,
    scratch: RowScratch,
}

impl<'a> Pyramid<'a> {
    pub fn new(layout: Layout, given: &'a [u8]) -> Self {
        Self {
            layout,
            given: Some(given),
            levels: [RowScratch::default(), RowScratch::default()],
            is_latest_first: false,
            scratch: RowScratch::default(),
        }
    }

    #[inline(never)]
    pub fn next_level(&mut self, layout: &Layout, filter: Filter) -> ImageResult<&[u8]> {
        let words = |layout: &Layout| layout.rows.extent().div_ceil(size_of::<u32>());
        let [mut latest, mut next] = self.levels.each_mut();
        if !self.is_latest_first {
            std::mem::swap(&mut latest, &mut next);
        }
        let source = match self.given.take() {
            Some(given) => given,
            None => cast_slice(latest.words(words(&self.layout))?),
        };
        let target = cast_slice_mut(next.words(words(layout))?);
        resample(
            (&self.layout, source),
            (layout, target),
            filter,
            &mut self.scratch,
        )?;
        self.layout = *layout;
        self.is_latest_first = !self.is_latest_first;
        Ok(target)
    }
}
