//! Parameters on their way in and state on its way out, whatever their C type.
#![forbid(unsafe_code)]

use crate::gl_error::{GlError, GlResult};
use crate::host::gl;
use glam::Vec4;

/// A C type that OpenGL takes numbers in.
pub trait Component: Copy + Into<f64> {
    /// The value as a colour or a normal: integers cover the range from -1 or 0 to 1.
    fn normalized(self) -> f32;
}

macro_rules! components {
    ($($type:ty => |$value:ident| $normalized:expr;)*) => {$(
        impl Component for $type {
            #[inline]
            fn normalized(self) -> f32 {
                let $value = f64::from(self);
                $normalized as f32
            }
        }
    )*};
}

components! {
    u8 => |value| value / 255.0;
    u16 => |value| value / 65535.0;
    u32 => |value| value / 4_294_967_295.0;
    i8 => |value| (2.0 * value + 1.0) / 255.0;
    i16 => |value| (2.0 * value + 1.0) / 65535.0;
    i32 => |value| (2.0 * value + 1.0) / 4_294_967_295.0;
    f32 => |value| value;
    f64 => |value| value;
}

/// Up to sixteen numbers.
#[derive(Clone, Copy, Debug, Default)]
pub struct Values {
    numbers: [f64; 16],
    count: usize,
    /// Whether they map to the whole range of an integer type.
    is_color: bool,
}

impl Values {
    pub fn new<T: Into<f64>>(numbers: impl IntoIterator<Item = T>) -> Self {
        let mut values = Self::default();
        for (slot, number) in values.numbers.iter_mut().zip(numbers) {
            *slot = number.into();
            values.count += 1;
        }
        values
    }

    pub fn one(number: impl Into<f64>) -> Self {
        Self::of_one(number.into())
    }

    #[inline(never)]
    fn of_one(number: f64) -> Self {
        Self::new([number])
    }

    pub fn color(components: &[f32]) -> Self {
        Self {
            is_color: true,
            ..Self::new(components.iter().copied())
        }
    }

    /// How many values the parameter `name` of a light, a material, fog or a texture has.
    pub fn count_of(name: u32) -> usize {
        match name {
            gl::POSITION | gl::OBJECT_PLANE | gl::EYE_PLANE | gl::TEXTURE_SWIZZLE_RGBA => 4,
            gl::SPOT_DIRECTION | gl::COLOR_INDEXES => 3,
            _ if Self::names_color(name) => 4,
            _ => 1,
        }
    }

    fn names_color(name: u32) -> bool {
        use gl::{
            AMBIENT, AMBIENT_AND_DIFFUSE, DIFFUSE, EMISSION, FOG_COLOR, LIGHT_MODEL_AMBIENT,
            SPECULAR, TEXTURE_BORDER_COLOR, TEXTURE_ENV_COLOR,
        };
        matches!(
            name,
            AMBIENT
                | DIFFUSE
                | SPECULAR
                | EMISSION
                | AMBIENT_AND_DIFFUSE
                | LIGHT_MODEL_AMBIENT
                | FOG_COLOR
                | TEXTURE_ENV_COLOR
                | TEXTURE_BORDER_COLOR
        )
    }

    /// The values given for the parameter `name`.
    pub fn for_parameter<T: Component>(name: u32, given: &[T]) -> Self {
        Self::new(given.iter().map(|&value| {
            if Self::names_color(name) {
                value.normalized().into()
            } else {
                value.into()
            }
        }))
    }

    pub fn numbers(&self) -> &[f64] {
        &self.numbers[..self.count]
    }

    pub fn integers(&self) -> impl Iterator<Item = i32> {
        self.numbers().iter().map(|number| {
            let scaled = if self.is_color {
                number * f64::from(i32::MAX)
            } else {
                number.round()
            };
            scaled as i32
        })
    }

    pub fn float(&self) -> f32 {
        self.numbers[0] as f32
    }

    pub fn token(&self) -> u32 {
        self.numbers[0] as u32
    }

    /// The first value, if it is one of `tokens`.
    pub fn token_among(&self, tokens: &[u32]) -> GlResult<u32> {
        if tokens.contains(&self.token()) {
            Ok(self.token())
        } else {
            Err(GlError::InvalidEnum)
        }
    }

    /// The first value, if it lies in `range`.
    pub fn float_in(&self, range: impl std::ops::RangeBounds<f32>) -> GlResult<f32> {
        if range.contains(&self.float()) {
            Ok(self.float())
        } else {
            Err(GlError::InvalidValue)
        }
    }

    /// The values, padded with zeros.
    pub fn padded(&self) -> Vec4 {
        Vec4::from(std::array::from_fn(|index| self.numbers[index] as f32))
    }

    /// The values, unless they came through an entry point that takes just one.
    pub fn vector(&self) -> GlResult<Vec4> {
        if self.count > 1 {
            Ok(self.padded())
        } else {
            Err(GlError::InvalidEnum)
        }
    }
}
