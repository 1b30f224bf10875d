//! Calls that the driver has in another form, or has in part.

use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::state::{set_clear_depth, set_depth_range};
use crate::fixed::absent;
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use std::ffi::{CStr, CString};

impl Layer {
    /// The initial value of a hint or a pixel storage mode that the driver lacks.
    fn stand_in_default(&self, name: u32) -> Option<i32> {
        match name {
            gl::PERSPECTIVE_CORRECTION_HINT | gl::POINT_SMOOTH_HINT | gl::FOG_HINT => {
                Some(gl::DONT_CARE as i32)
            }
            gl::GENERATE_MIPMAP_HINT if !self.is_es() => Some(gl::DONT_CARE as i32),
            gl::LINE_SMOOTH_HINT | gl::POLYGON_SMOOTH_HINT if self.is_es() => {
                Some(gl::DONT_CARE as i32)
            }
            gl::UNPACK_SWAP_BYTES
            | gl::UNPACK_LSB_FIRST
            | gl::PACK_SWAP_BYTES
            | gl::PACK_LSB_FIRST
                if self.is_es() =>
            {
                Some(0)
            }
            _ => None,
        }
    }

    pub(super) fn stand_in(&self, name: u32) -> Option<i32> {
        self.stand_in_default(name)
            .map(|default| self.stand_ins.values.get(&name).copied().unwrap_or(default))
    }

    /// A hint or a pixel storage mode, from wherever it is kept.
    pub(super) fn mode(&self, name: u32) -> i32 {
        self.stand_in(name).unwrap_or_else(|| gl::integer(name))
    }

    pub(super) fn swaps_unpacked_bytes(&self) -> bool {
        self.mode(gl::UNPACK_SWAP_BYTES) != 0
    }

    pub fn hint(&mut self, target: u32, mode: u32) -> GlResult {
        match self.stand_in_default(target) {
            Some(default) => {
                require(
                    default != 0 && (gl::DONT_CARE..=gl::NICEST).contains(&mode),
                    GlError::InvalidEnum,
                )?;
                self.stand_ins.values.insert(target, mode as i32);
            }
            None => gl::Hint(target, mode),
        }
        Ok(())
    }

    pub fn pixel_store(&mut self, name: u32, value: i32) -> GlResult {
        match self.stand_in_default(name) {
            Some(0) => _ = self.stand_ins.values.insert(name, (value != 0).into()),
            _ => gl::PixelStorei(name, value),
        }
        Ok(())
    }

    /// The extensions as one string, which a core context does not give. `None` on ES, which does.
    pub fn extension_string(&mut self) -> Option<&CStr> {
        let join =
            || CString::new(gl::extensions().collect::<Vec<_>>().join(" ")).unwrap_or_default();
        (!self.is_es()).then(|| {
            self.stand_ins
                .extensions
                .get_or_insert_with(join)
                .as_c_str()
        })
    }

    pub fn clear(&mut self, mask: u32) -> GlResult {
        gl::Clear(mask & !gl::ACCUM_BUFFER_BIT);
        Ok(())
    }

    pub fn clear_depth(&mut self, depth: f64) -> GlResult {
        set_clear_depth(self.is_es(), depth);
        Ok(())
    }

    pub fn depth_range(&mut self, near: f64, far: f64) -> GlResult {
        set_depth_range(self.is_es(), near, far);
        Ok(())
    }

    /// An ES window has one colour buffer, which it calls the back one.
    fn buffer_name(&self, buffer: u32) -> u32 {
        if self.is_es() && (gl::FRONT_LEFT..=gl::FRONT_AND_BACK).contains(&buffer) {
            gl::BACK
        } else {
            buffer
        }
    }

    pub fn draw_buffer(&mut self, buffer: u32) -> GlResult {
        if self.is_es() {
            // SAFETY: one name.
            unsafe { gl::DrawBuffers(1, &self.buffer_name(buffer)) };
        } else {
            gl::DrawBuffer(buffer);
        }
        Ok(())
    }

    pub fn read_buffer(&mut self, buffer: u32) -> GlResult {
        gl::ReadBuffer(self.buffer_name(buffer));
        Ok(())
    }

    /// Makes `call`, unless this is ES, which lacks `what`.
    pub fn on_desktop(&self, what: &str, call: impl FnOnce()) -> GlResult {
        if self.is_es() {
            return absent(what);
        }
        call();
        Ok(())
    }

    pub fn point_size(&mut self, size: f32) -> GlResult {
        require(size > 0.0, GlError::InvalidValue)?;
        self.state.point_size = size;
        if !self.is_es() {
            gl::PointSize(size);
        }
        Ok(())
    }

    /// The layer draws outlines itself. A core driver hears of the mode too, for the program's own
    /// draws.
    pub fn polygon_mode(&mut self, face: u32, mode: u32) -> GlResult {
        self.state.set_polygon_mode(face, mode)?;
        let [front, back] = self.state.polygon_modes;
        if !self.is_es() {
            gl::PolygonMode(
                gl::FRONT_AND_BACK,
                if front == back { front } else { gl::FILL },
            );
        }
        Ok(())
    }
}
