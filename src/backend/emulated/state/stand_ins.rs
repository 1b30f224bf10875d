//! Stand-ins for state that the driver lacks.
#![forbid(unsafe_code)]

use crate::fixed::Values;
use crate::host::{entry, gl};
use std::ffi::CString;

/// State that the program can set and read, and that the driver has no place for.
#[derive(Debug, Default)]
pub struct StandIns {
    /// Hints and pixel storage modes, by name.
    values: Vec<(u32, i32)>,
    /// The width, height and internal format of the last proxy texture.
    proxy: [i32; 3],
    pub extensions: Option<CString>,
}

impl StandIns {
    /// `None` until it is set.
    pub fn get(&self, name: u32) -> Option<i32> {
        let found = self.values.iter().find(|&&(own, _)| own == name);
        found.map(|&(_, value)| value)
    }

    pub fn set(&mut self, name: u32, value: i32) {
        *entry(&mut self.values, name, || value) = value;
    }

    pub fn set_proxy(&mut self, level: i32, internal: u32, [width, height]: [i32; 2]) {
        let most = gl::integer(gl::MAX_TEXTURE_SIZE)
            .checked_shr(level as u32)
            .unwrap_or(0);
        self.proxy = if (0..=most).contains(&width) && (0..=most).contains(&height) {
            [width, height, internal as i32]
        } else {
            [0; 3]
        };
    }

    pub fn proxy_parameter(&self, name: u32) -> Option<Values> {
        let index = [
            gl::TEXTURE_WIDTH,
            gl::TEXTURE_HEIGHT,
            gl::TEXTURE_INTERNAL_FORMAT,
        ]
        .iter()
        .position(|&known| known == name)?;
        Some(Values::one(self.proxy[index]))
    }
}
