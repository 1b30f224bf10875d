//! The functions of libglurbs that this library calls, and the tokens that glow lacks.

pub const CURRENT_BIT: u32 = 0x1;
pub const CLIENT_PIXEL_STORE_BIT: u32 = 0x1;

// Each signature is that of OpenGL 1.1. Those that take only plain values are safe to call.
unsafe extern "C-unwind" {
    pub safe fn glBegin(mode: u32);
    pub fn glBitmap(width: i32, height: i32, x: f32, y: f32, dx: f32, dy: f32, bits: *const u8);
    pub safe fn glEnd();
    pub safe fn glFlush();
    pub safe fn glNormal3f(x: f32, y: f32, z: f32);
    pub safe fn glPixelStorei(name: u32, value: i32);
    pub safe fn glPopAttrib();
    pub safe fn glPopClientAttrib();
    pub safe fn glPushAttrib(mask: u32);
    pub safe fn glPushClientAttrib(mask: u32);
    pub safe fn glTexCoord2f(s: f32, t: f32);
    pub safe fn glTranslatef(x: f32, y: f32, z: f32);
    pub safe fn glVertex3f(x: f32, y: f32, z: f32);
    pub safe fn glViewport(x: i32, y: i32, width: i32, height: i32);
}
