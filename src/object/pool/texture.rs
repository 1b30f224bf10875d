//! A texture that follows an array of texels, by uploading those that change.

use crate::host::{Dialect, gl};
use std::ops::Range;

/// The shaders know this width too. Every driver takes it, and as many rows.
pub const WIDTH: usize = 2048;

pub type Texel = [f32; 4];

#[derive(Debug, Default)]
pub struct Texture {
    name: u32,
    /// Whether the driver tells of its image.
    can_be_checked: bool,
    /// For each of its rows, the columns that are out of date.
    stale: Vec<Range<u16>>,
    /// The rows that have any.
    stale_rows: Vec<usize>,
}

impl Texture {
    /// Binds it, and returns whether it still has the library's image. A program that makes up its
    /// names can have taken this one, which is then left to it.
    fn bind(&self) -> bool {
        gl::IsTexture(self.name) != 0 && {
            gl::BindTexture(gl::TEXTURE_2D, self.name);
            let names = [gl::TEXTURE_WIDTH, gl::TEXTURE_INTERNAL_FORMAT];
            let parameter = |name| gl::level_parameter::<1>(gl::TEXTURE_2D, 0, name)[0] as u32;
            !self.can_be_checked || names.map(parameter) == [WIDTH as u32, gl::RGBA32F]
        }
    }

    pub fn delete(self) {
        let outer = gl::name(gl::TEXTURE_BINDING_2D);
        if self.bind() {
            gl::delete_texture(self.name);
        }
        gl::BindTexture(gl::TEXTURE_2D, outer);
    }

    /// Notes that the texels at `addresses` have changed. Those beyond its rows will make it grow,
    /// and then all are uploaded.
    pub fn invalidate(&mut self, addresses: Range<usize>) {
        for row in addresses.start / WIDTH..addresses.end.div_ceil(WIDTH).min(self.stale.len()) {
            let [start, end] = [addresses.start, addresses.end]
                .map(|address| address.saturating_sub(row * WIDTH).min(WIDTH) as u16);
            let stale = &mut self.stale[row];
            if stale.start == stale.end {
                self.stale_rows.push(row);
                *stale = start..end;
            } else {
                *stale = stale.start.min(start)..stale.end.max(end);
            }
        }
    }

    /// Binds it to the active unit, holding `texels`, which are whole rows.
    pub fn bind_with(&mut self, texels: &[Texel], dialect: &Dialect) {
        if !self.bind() {
            *self = Self {
                name: gl::new_texture(),
                can_be_checked: dialect.tells_of_images(),
                ..Self::default()
            };
            gl::BindTexture(gl::TEXTURE_2D, self.name);
        }
        let must_grow = texels.len() > self.stale.len() * WIDTH;
        if !must_grow && self.stale_rows.is_empty() {
            return;
        }
        let _tight = gl::unpack_tightly();
        let _unswapped = (!dialect.is_es()).then(gl::unpack_unswapped);
        let _unscaled = (!dialect.needs_layer()).then(gl::without_pixel_transfer);
        if must_grow {
            self.grow(texels.len() / WIDTH);
            self.invalidate(0..texels.len());
        }
        for row in self.stale_rows.drain(..) {
            let Range { start, end } = std::mem::take(&mut self.stale[row]);
            let changed = &texels[row * WIDTH..][start.into()..end.into()];
            // SAFETY: `changed` is one row of that width, and nothing is skipped in unpacking.
            unsafe {
                gl::TexSubImage2D(
                    gl::TEXTURE_2D,
                    0,
                    start.into(),
                    row as i32,
                    changed.len() as i32,
                    1,
                    gl::RGBA,
                    gl::FLOAT,
                    changed.as_ptr().cast(),
                )
            };
        }
    }

    /// Growing by half at least keeps all the uploads in proportion to the size.
    fn grow(&mut self, wanted: usize) {
        let most = gl::name(gl::MAX_TEXTURE_SIZE) as usize;
        let rows = wanted.max((self.stale.len() * 3 / 2).min(most));
        self.stale.resize(rows, 0..0);
        // SAFETY: no pixels are read.
        unsafe {
            gl::TexImage2D(
                gl::TEXTURE_2D,
                0,
                gl::RGBA32F,
                WIDTH as i32,
                rows as i32,
                0,
                gl::RGBA,
                gl::FLOAT,
                std::ptr::null(),
            )
        };
        for filter in [gl::TEXTURE_MIN_FILTER, gl::TEXTURE_MAG_FILTER] {
            gl::set_texture_parameter(gl::TEXTURE_2D, filter, gl::NEAREST);
        }
    }
}
