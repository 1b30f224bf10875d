//! One floating-point texture that holds the data of all the objects of a share group, so that any
//! number of them can go into one draw.

use crate::gl_error::{GlError, GlResult, require};
use crate::host::{Dialect, ThreadKey, entry, gl};

/// The shaders know this width too. Every driver takes it.
const WIDTH: usize = 2048;
/// Addresses travel as floats, which count exactly up to here.
const MOST_TEXELS: usize = 1 << 24;

pub type Texel = [f32; 4];

/// A run of texels. It is valid until the pool is emptied.
#[derive(Clone, Copy, Debug)]
pub struct Block {
    pub address: usize,
    length: usize,
}

#[derive(Debug, Default)]
struct Texture {
    name: u32,
    /// Whether the driver tells of its image.
    can_be_checked: bool,
    rows: usize,
    /// The texels before this are in it.
    uploaded: usize,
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
}

/// The texels, and the textures that are filled from them.
#[derive(Debug, Default)]
pub struct Pool {
    texels: Vec<Texel>,
    garbage: usize,
    /// One for each thread that draws, so that no context reads what another has yet to flush.
    textures: Vec<(ThreadKey, Texture)>,
}

impl Pool {
    /// Stores what `write` appends. An index into the vector is an address.
    pub fn add(&mut self, write: impl FnOnce(&mut Vec<Texel>)) -> GlResult<Block> {
        let address = self.texels.len();
        write(&mut self.texels);
        let rows = self.texels.len().div_ceil(WIDTH);
        let fits = self.texels.len() <= MOST_TEXELS
            && (rows <= WIDTH || rows <= gl::name(gl::MAX_TEXTURE_SIZE) as usize);
        require(fits, GlError::OutOfMemory).inspect_err(|_| self.texels.truncate(address))?;
        Ok(Block {
            address,
            length: self.texels.len() - address,
        })
    }

    pub fn release(&mut self, block: Block) {
        self.garbage += block.length;
    }

    /// Whether it is time to empty the pool and store again what is still drawn. Waiting until most
    /// of it is garbage keeps the cost of that in proportion to what was released.
    pub fn is_mostly_garbage(&self) -> bool {
        2 * self.garbage
            > self
                .texels
                .len()
                .max(WIDTH)
                .min(2 * self.texels.len().saturating_sub(1))
    }

    /// Frees everything, the texture too.
    pub fn empty(&mut self) {
        let outer = gl::name(gl::TEXTURE_BINDING_2D);
        for (_, texture) in std::mem::take(self).textures {
            if texture.bind() {
                gl::delete_texture(texture.name);
            }
            gl::BindTexture(gl::TEXTURE_2D, outer);
        }
    }

    /// Binds the texture to the active unit, with all that was added.
    pub fn bind(&mut self, dialect: &Dialect) {
        let texture = entry(&mut self.textures, ThreadKey::current(), Texture::default);
        if !texture.bind() {
            *texture = Texture {
                name: gl::new_texture(),
                can_be_checked: dialect.tells_of_images(),
                ..Texture::default()
            };
            gl::BindTexture(gl::TEXTURE_2D, texture.name);
        }
        let Texture { rows, uploaded, .. } = texture;
        let length = self.texels.len();
        let wanted = self.texels.len().div_ceil(WIDTH);
        if *uploaded == length {
            return;
        }
        let _tight = gl::unpack_tightly();
        if wanted > *rows {
            *rows = (wanted + wanted / 2).min(gl::name(gl::MAX_TEXTURE_SIZE) as usize);
            *uploaded = 0;
            // SAFETY: no pixels are read.
            unsafe {
                gl::TexImage2D(
                    gl::TEXTURE_2D,
                    0,
                    gl::RGBA32F,
                    WIDTH as i32,
                    *rows as i32,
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
        let first = *uploaded / WIDTH;
        self.texels.resize(wanted * WIDTH, [0.0; 4]);
        let pixels = self.texels[first * WIDTH..].as_ptr().cast();
        // SAFETY: `pixels` has the whole rows from `first` to `wanted`, tightly packed.
        unsafe {
            gl::TexSubImage2D(
                gl::TEXTURE_2D,
                0,
                0,
                first as i32,
                WIDTH as i32,
                (wanted - first) as i32,
                gl::RGBA,
                gl::FLOAT,
                pixels,
            )
        };
        self.texels.truncate(length);
        *uploaded = length;
    }
}
