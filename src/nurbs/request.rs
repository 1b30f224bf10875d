//! What mesh is wanted of a shape.

use glam::{DMat4, DVec2, Mat4};
use glurbs_core::tessellate::{Criterion, Product, View};

/// The matrices and the viewport that sampling and culling go by.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Camera {
    pub modelview: Mat4,
    pub projection: Mat4,
    pub viewport: [i32; 4],
}

impl Camera {
    /// With `may_stretch` unset, the view takes boxes in object space.
    pub fn view(&self, may_stretch: bool) -> View {
        let [modelview, projection]: [DMat4; 2] =
            [self.modelview.as_dmat4(), self.projection.as_dmat4()];
        View::new(
            &modelview,
            &projection,
            DVec2::new(self.viewport[2].into(), self.viewport[3].into()),
            may_stretch,
        )
    }
}

/// How to sample a shape, whichever interface it came through.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    pub criterion: Criterion,
    /// Whether the criterion is in pixels. Without a camera it is in object space all the same.
    pub in_pixels: bool,
    /// Whether a shape that the camera cannot see gives an empty mesh.
    pub culling: bool,
    pub product: Product,
    /// Whether the mesh says where in the domain each vertex lies.
    pub with_parameters: bool,
    /// Whether the mesh can be taken patch by patch. Such a mesh is never cached.
    pub by_patch: bool,
    pub camera: Option<Camera>,
}

/// Where a mesh goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Destination {
    Callbacks,
    Screen,
    /// It will be shown under other views than the present one.
    DisplayList,
}
