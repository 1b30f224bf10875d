//! Drawing by the layer's state.
#![forbid(unsafe_code)]

use crate::backend::emulated::interest::Interest;
use crate::backend::emulated::layer::Layer;
use crate::fixed::{MAX_CLIP_PLANES, Scene, State};
use crate::host::gl;
use crate::immediate::Batch;

impl Layer {
    /// The layer's state, with the parts that the driver keeps: calls that set those need not pass
    /// through the layer.
    pub(super) fn whole_state(&self) -> State {
        let mut state = self.state.clone();
        if self.dialect.has_clip_distances {
            for plane in gl::CLIP_DISTANCE0..gl::CLIP_DISTANCE0 + MAX_CLIP_PLANES as u32 {
                state.switches.set(plane, gl::is_enabled(plane));
            }
        }
        if !self.is_es() {
            [state.point_size] = gl::floats(gl::POINT_SIZE);
        }
        state.polygon_modes = self.polygon_modes();
        state
    }

    /// The state for a draw. Its texture is ready until the guard is dropped.
    pub fn scene(&mut self) -> (Scene, impl Sized + use<>) {
        Interest::IN_USE.raise();
        let (texture, guard) = self.prepare_texture().unzip();
        let [modelview, projection, texture_matrix] = *self.matrices.tops();
        (
            Scene {
                state: self.whole_state(),
                modelview,
                projection,
                texture_matrix,
                texture,
            },
            guard,
        )
    }

    pub fn draw(&mut self, batch: &Batch) {
        let (scene, _texture) = self.scene();
        self.renderer.draw(&scene, batch);
    }
}
