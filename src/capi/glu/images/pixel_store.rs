//! The state of `glPixelStore`, as a program sees it on any profile.

use crate::backend::{Interest, Layer};
use crate::capi::gl::glPixelStorei;
use crate::capi::route;
use crate::glu::image::PixelFormat;
use crate::host::gl;
use crate::pixels::Storage;

/// Whether `pixels` are swapped, by the `modes` for bytes and for bits. On ES only a layer has
/// those, and asking wakes none.
#[inline(never)]
pub fn is_swapped(pixels: &PixelFormat, modes: [u32; 2]) -> bool {
    pixels.order_mode(modes).is_some_and(|name| {
        if route::is_direct() || !route::is_on_es() {
            return gl::integer(name) != 0;
        }
        let in_layer = |layer: &mut Layer| layer.mode(name) != 0;
        route::call_modern(Interest::STAND_INS, &|_| false, in_layer, || false)
    })
}

/// While it lives, images are unpacked with no margins and in the machine's byte order.
pub struct PlainUnpacking {
    /// The modes that must be 0, with the program's values.
    modes: [(u32, u32); 6],
}

impl PlainUnpacking {
    /// From the program's state, of which it touches only what is in the way.
    #[inline(never)]
    pub fn begin(storage: Storage, swaps_bytes: bool) -> Self {
        let mut modes = [(gl::UNPACK_SWAP_BYTES, swaps_bytes.into()); 6];
        modes[1..].copy_from_slice(&storage.margins());
        let plain = Self { modes };
        plain.set(false);
        plain
    }

    #[inline(never)]
    fn set(&self, is_programs: bool) {
        for (name, value) in self.modes {
            if value != 0 {
                set_mode(name, if is_programs { value } else { 0 });
            }
        }
    }
}

#[inline(never)]
fn set_mode(name: u32, value: u32) {
    // SAFETY: the call takes no pointer.
    unsafe { glPixelStorei(name, value.cast_signed()) };
}

impl Drop for PlainUnpacking {
    fn drop(&mut self) {
        self.set(true);
    }
}
