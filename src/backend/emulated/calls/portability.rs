//! Calls that the driver has in another form, or has in part.

use crate::backend::emulated::draw::RenderMode;
use crate::backend::emulated::interest::Interest;
use crate::backend::emulated::lacks;
use crate::backend::emulated::layer::Layer;
use crate::backend::emulated::state::{set_clear_depth, set_depth_range};
use crate::fixed::{absent, faces};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::gl;
use std::ffi::{CStr, CString};

impl Layer {
    /// The initial value of a hint or a pixel storage mode that the driver lacks.
    fn stand_in_default(&self, name: u32) -> Option<i32> {
        if lacks::hint(&self.dialect, name) {
            Some(gl::DONT_CARE as i32)
        } else {
            lacks::pixel_storage(&self.dialect, name).then_some(0)
        }
    }

    #[inline(never)]
    pub(super) fn stand_in(&self, name: u32) -> Option<i32> {
        self.stand_in_default(name)
            .map(|default| self.stand_ins.get(name).unwrap_or(default))
    }

    /// A hint or a pixel storage mode, from wherever it is kept.
    #[inline(never)]
    pub fn mode(&self, name: u32) -> i32 {
        self.stand_in(name).unwrap_or_else(|| gl::integer(name))
    }

    pub(super) fn swaps_unpacked_bytes(&self) -> bool {
        self.mode(gl::UNPACK_SWAP_BYTES) != 0
    }

    pub fn hint(&mut self, target: u32, mode: u32) -> GlResult {
        if lacks::hint(&self.dialect, target) {
            require(
                (gl::DONT_CARE..=gl::NICEST).contains(&mode),
                GlError::InvalidEnum,
            )?;
            self.stand_ins.set(target, mode as i32);
        } else {
            gl::Hint(target, mode);
        }
        Ok(())
    }

    pub fn pixel_store(&mut self, name: u32, value: i32) -> GlResult {
        if lacks::pixel_storage(&self.dialect, name) {
            if value != 0 {
                Interest::STAND_INS.raise();
            }
            self.stand_ins.set(name, (value != 0).into());
        } else {
            gl::PixelStorei(name, value);
        }
        Ok(())
    }

    /// `None` if the driver answers by itself. A core context does not give its extensions as one
    /// string.
    pub fn string(&mut self, name: u32) -> Option<&CStr> {
        let join = || CString::new(gl::extensions(true)).unwrap_or_default();
        let is_lacking = name == gl::EXTENSIONS && !self.is_es();
        is_lacking.then(|| &**self.stand_ins.extensions.get_or_insert_with(join))
    }

    pub fn clear(&mut self, mask: u32) -> GlResult {
        if self.renderer.mode == RenderMode::Render {
            gl::Clear(mask & !gl::ACCUM_BUFFER_BIT);
        }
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

    fn buffer_name(&self, buffer: u32) -> u32 {
        if lacks::color_buffer(&self.dialect, buffer) {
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
        if self.is_es() {
            require(size > 0.0, GlError::InvalidValue)?;
            self.state.point_size = size;
        } else {
            gl::PointSize(size);
        }
        Ok(())
    }

    /// Where the driver has no wide lines, the width is kept, for the layer's own lines.
    pub fn line_width(&mut self, width: f32) -> GlResult {
        let is_lacking = lacks::line_width(&self.dialect, width);
        if is_lacking {
            Interest::STAND_INS.raise();
        }
        if width > 0.0 {
            self.state.wide_line = is_lacking.then_some(width);
        }
        gl::LineWidth(if is_lacking { 1.0 } else { width });
        Ok(())
    }

    /// ES has no polygon mode, and core has only one for both faces.
    pub(super) fn keeps_polygon_modes(&self) -> bool {
        self.is_es() || self.state.polygon_modes[0] != self.state.polygon_modes[1]
    }

    /// Of the front and the back. The driver may have modes beyond the three of OpenGL 1.1.
    pub(super) fn polygon_modes(&self) -> [u32; 2] {
        if self.keeps_polygon_modes() {
            self.state.polygon_modes
        } else {
            [gl::name(gl::POLYGON_MODE); 2]
        }
    }

    /// The layer draws outlines itself. A core driver hears of the mode too, for the program's own
    /// draws.
    pub(super) fn set_polygon_modes(&mut self, [front, back]: [u32; 2]) {
        self.state.polygon_modes = [front, back];
        if front != back {
            Interest::STAND_INS.raise();
        }
        if !self.is_es() {
            gl::PolygonMode(
                gl::FRONT_AND_BACK,
                if front == back { front } else { gl::FILL },
            );
        }
    }

    pub fn polygon_mode(&mut self, face: u32, mode: u32) -> GlResult {
        let is_drivers = face == gl::FRONT_AND_BACK && !self.is_es();
        let is_old = (gl::POINT..=gl::FILL).contains(&mode);
        require(is_drivers || is_old, GlError::InvalidEnum)?;
        let mut modes = self.polygon_modes();
        modes[faces(face)?].fill(mode);
        self.set_polygon_modes(modes);
        Ok(())
    }
}
