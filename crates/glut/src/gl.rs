//! The functions of libglurbs that this library calls.

pub const ENABLE_BIT: u32 = 0x2000;
pub const EVAL_BIT: u32 = 0x1_0000;
pub const NORMALIZE: u32 = 0x0BA1;
pub const AUTO_NORMAL: u32 = 0x0D80;
pub const MAP2_TEXTURE_COORD_2: u32 = 0x0DB4;
pub const MAP2_VERTEX_3: u32 = 0x0DB7;

// Each signature is that of OpenGL 1.1. Those that take only plain values are safe to call.
unsafe extern "C" {
    pub safe fn glEnable(capability: u32);
    pub safe fn glEvalMesh2(mode: u32, i1: i32, i2: i32, j1: i32, j2: i32);
    pub safe fn glFlush();
    pub fn glMap2f(
        target: u32,
        u1: f32,
        u2: f32,
        u_stride: i32,
        u_order: i32,
        v1: f32,
        v2: f32,
        v_stride: i32,
        v_order: i32,
        points: *const f32,
    );
    pub safe fn glMapGrid2f(u_steps: i32, u1: f32, u2: f32, v_steps: i32, v1: f32, v2: f32);
    pub safe fn glPopAttrib();
    pub safe fn glPushAttrib(mask: u32);
    pub safe fn glViewport(x: i32, y: i32, width: i32, height: i32);
}
