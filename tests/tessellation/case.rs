//! A surface and how it is sampled, as data.

use crate::support::exact::Surface;
use crate::support::glu::{Camera, Method};
use crate::support::root;
use glam::{DMat4, DVec3};
use serde::{Deserialize, Serialize};
use std::fmt;

/// A camera that looks at the origin.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub struct View {
    pub eye: [f64; 3],
    pub degrees: f64,
    /// How it scales each axis of object space.
    pub scale: [f64; 3],
}

impl View {
    pub fn camera(&self) -> Camera {
        let camera = Camera::looking_from(self.eye.into(), self.degrees);
        Camera {
            modelview: camera.modelview * DMat4::from_scale(DVec3::from(self.scale)),
            ..camera
        }
    }
}

/// One input. It prints as TOML, so that what a property test has shrunk can be saved as it is in
/// `regressions/`, where no change to the generators can touch it.
#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Case {
    pub method: Method,
    pub most_triangles: Option<usize>,
    /// For a method in pixels.
    pub view: Option<View>,
    pub surface: Surface,
}

impl fmt::Debug for Case {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(
            formatter,
            "\n{}",
            toml::to_string(self).map_err(|_| fmt::Error)?
        )
    }
}

/// The cases in `regressions/`, each with the name of its file.
pub fn regressions() -> Vec<(String, Case)> {
    let read = |entry: std::io::Result<std::fs::DirEntry>| {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_string_lossy().into_owned();
        let case = toml::from_str(&std::fs::read_to_string(&path).unwrap());
        let case = case.unwrap_or_else(|error| panic!("{name}: {error}"));
        (name, case)
    };
    std::fs::read_dir(root().join("tests/tessellation/regressions"))
        .unwrap()
        .map(read)
        .collect()
}
