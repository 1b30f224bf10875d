//! The matrices of GLU's cameras, and mapping points between object and window coordinates.
//!
//! The formulas are those of the GLU 1.3 specification, chapter 4.

use glam::{DMat3, DMat4, DVec2, DVec3, DVec4};

/// A part of the window, in pixels.
#[derive(Clone, Copy, Debug)]
pub struct Viewport {
    pub corner: DVec2,
    pub size: DVec2,
}

/// All that takes a point from object to window coordinates.
#[derive(Clone, Copy, Debug)]
pub struct View {
    pub modelview: DMat4,
    pub projection: DMat4,
    pub viewport: Viewport,
}

/// What the current matrix is multiplied by.
#[derive(Clone, Copy, Debug)]
pub enum Transformation {
    /// `fovy` is in degrees.
    Perspective {
        fovy: f64,
        aspect: f64,
        depths: [f64; 2],
    },
    LookAt {
        eye: DVec3,
        center: DVec3,
        up: DVec3,
    },
    /// Makes a `region` around `center` fill the viewport.
    Pick {
        center: DVec2,
        region: DVec2,
        viewport: Viewport,
    },
}

impl Transformation {
    /// `None` for arguments that describe no transformation.
    pub fn matrix(self) -> Option<DMat4> {
        let matrix = match self {
            Self::Perspective {
                fovy,
                aspect,
                depths,
            } => perspective(fovy, aspect, depths),
            Self::LookAt { eye, center, up } => look_at(eye, center, up),
            Self::Pick {
                center,
                region,
                viewport,
            } => pick(center, region, viewport)?,
        };
        matrix.is_finite().then_some(matrix)
    }
}

fn perspective(fovy: f64, aspect: f64, [z_near, z_far]: [f64; 2]) -> DMat4 {
    let zoom = (fovy.to_radians() * 0.5).tan().recip();
    let depth = z_near - z_far;
    DMat4::from_cols(
        DVec4::X * (zoom / aspect),
        DVec4::Y * zoom,
        DVec4::new(0.0, 0.0, (z_far + z_near) / depth, -1.0),
        DVec4::Z * (2.0 * z_far * z_near / depth),
    )
}

fn look_at(eye: DVec3, center: DVec3, up: DVec3) -> DMat4 {
    let forward = (center - eye).normalize_or_zero();
    let right = forward.cross(up).normalize_or_zero();
    let rotation = DMat3::from_cols(right, right.cross(forward), -forward).transpose();
    DMat4::from_mat3(rotation) * DMat4::from_translation(-eye)
}

fn pick(center: DVec2, region: DVec2, Viewport { corner, size }: Viewport) -> Option<DMat4> {
    let offset = (size - 2.0 * (center - corner)) / region;
    let scale = DVec4::from((size / region, 1.0, 1.0));
    let matrix = DMat4::from_translation(offset.extend(0.0)) * DMat4::from_diagonal(scale);
    region.cmpgt(DVec2::ZERO).all().then_some(matrix)
}

/// A point, and the way that it goes.
#[derive(Clone, Copy, Debug)]
pub enum Mapping {
    Project(DVec3),
    Unproject(DVec3),
    /// Its clip coordinates are taken to be its normalised device coordinates, with `clip_w` beside
    /// them. They are not multiplied by that, and the result is not divided.
    Homogeneous {
        window: DVec3,
        clip_w: f64,
        depths: [f64; 2],
    },
}

impl View {
    /// The image of a point, unless that is at infinity.
    pub fn map(&self, mapping: Mapping) -> Option<DVec4> {
        let (point, w, [near, far]) = match mapping {
            Mapping::Project(point) | Mapping::Unproject(point) => (point, 1.0, [0.0, 1.0]),
            Mapping::Homogeneous {
                window,
                clip_w,
                depths,
            } => (window, clip_w, depths),
        };
        let half = 0.5 * self.viewport.size.extend(far - near);
        let center = self.viewport.corner.extend(near) + half;
        let image = if let Mapping::Project(_) = mapping {
            let clip = self.projection * (self.modelview * point.extend(w));
            (clip.truncate() / clip.w * half + center).extend(1.0)
        } else {
            (self.projection * self.modelview).inverse() * ((point - center) / half).extend(w)
        };
        let image = match mapping {
            Mapping::Unproject(_) => image / image.w,
            _ => image,
        };
        (image.is_finite() && image.w != 0.0).then_some(image)
    }
}
