//! Drawing by the layer's state.
#![forbid(unsafe_code)]

use crate::backend::emulated::layer::Layer;
use crate::fixed::Scene;
use crate::immediate::Batch;

impl Layer {
    /// The state for a draw. Its texture is ready until the guard is dropped.
    pub fn scene(&mut self) -> (Scene, impl Sized + use<>) {
        let (texture, guard) = self.prepare_texture().unzip();
        let [modelview, projection, texture_matrix] = *self.matrices.tops();
        (
            Scene {
                state: self.state.clone(),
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
        self.renderer.draw(self.dialect, &scene, batch);
    }
}
