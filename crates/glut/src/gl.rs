//! The functions of libglurbs that this library calls, and the tokens that glow lacks.

pub const CURRENT_BIT: u32 = 0x1;

// Each signature is that of OpenGL 1.1. Those that take only plain values are safe to call.
unsafe extern "C-unwind" {
    pub safe fn glBegin(mode: u32);
    pub safe fn glEnd();
    pub safe fn glFlush();
    pub safe fn glNormal3f(x: f32, y: f32, z: f32);
    pub safe fn glPopAttrib();
    pub safe fn glPushAttrib(mask: u32);
    pub safe fn glTexCoord2f(s: f32, t: f32);
    pub safe fn glVertex3f(x: f32, y: f32, z: f32);
    pub safe fn glViewport(x: i32, y: i32, width: i32, height: i32);
}
