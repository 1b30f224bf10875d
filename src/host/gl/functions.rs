//! The driver's functions that the library itself calls outside glow, which has no fixed-function
//! entry points and cannot be loaded at every moment.
//!
//! None is inlined: each is a test and a jump, which its thousand callers would all repeat.
#![allow(non_snake_case, clippy::too_many_arguments)]

use crate::host::symbol::call_driver;
use std::ffi::{c_char, c_void};

/// `GLDEBUGPROC`.
pub type DebugProc =
    unsafe extern "C-unwind" fn(u32, u32, u32, u32, i32, *const c_char, *const c_void);

macro_rules! functions {
    (safe { $($safe:ident($($a:ident: $a_type:ty),* $(,)?) $(-> $a_result:ty)?;)* }
     unsafe { $($raw:ident($($b:ident: $b_type:ty),* $(,)?) $(-> $b_result:ty)?;)* }) => {
        $(
            #[inline(never)]
            pub fn $safe($($a: $a_type),*) $(-> $a_result)? {
                // SAFETY: the signature is the specification's, and the driver checks plain values.
                unsafe {
                    call_driver!(
                        concat!("gl", stringify!($safe)),
                        ($($a: $a_type),*) $(-> $a_result)?
                    )
                }
            }
        )*
        $(
            /// # Safety
            /// Each pointer must be as the OpenGL specification requires.
            #[inline(never)]
            pub unsafe fn $raw($($b: $b_type),*) $(-> $b_result)? {
                // SAFETY: the signature is the specification's, and the caller vouches for the
                // pointers.
                unsafe {
                    call_driver!(
                        concat!("gl", stringify!($raw)),
                        ($($b: $b_type),*) $(-> $b_result)?
                    )
                }
            }
        )*
    };
}

functions! {
    safe {
        ActiveShaderProgram(pipeline: u32, program: u32);
        ActiveTexture(unit: u32);
        Begin(mode: u32);
        BindBuffer(target: u32, buffer: u32);
        BindSampler(unit: u32, sampler: u32);
        BindTexture(target: u32, texture: u32);
        BindVertexArray(array: u32);
        BlendColor(red: f32, green: f32, blue: f32, alpha: f32);
        BlendEquationSeparate(color: u32, alpha: u32);
        BlendFuncSeparate(source: u32, destination: u32, source_alpha: u32, destination_alpha: u32);
        Clear(mask: u32);
        ClearColor(red: f32, green: f32, blue: f32, alpha: f32);
        ClearDepth(depth: f64);
        ClearDepthf(depth: f32);
        ClearStencil(value: i32);
        ClientActiveTexture(unit: u32);
        Color4fv(color: &[f32; 4]);
        ColorMask(red: u8, green: u8, blue: u8, alpha: u8);
        CopyBufferSubData(from: u32, to: u32, from_offset: isize, to_offset: isize, size: isize);
        CopyTexImage1D(
            target: u32, level: i32, format: u32, x: i32, y: i32, width: i32, border: i32,
        );
        CopyTexImage2D(
            target: u32, level: i32, format: u32, x: i32, y: i32, width: i32, height: i32,
            border: i32,
        );
        CopyTexSubImage1D(target: u32, level: i32, left: i32, x: i32, y: i32, width: i32);
        CopyTexSubImage2D(
            target: u32, level: i32, left: i32, bottom: i32, x: i32, y: i32, width: i32,
            height: i32,
        );
        CreateShader(kind: u32) -> u32;
        CullFace(face: u32);
        DepthFunc(function: u32);
        DepthMask(flag: u8);
        DepthRange(near: f64, far: f64);
        DepthRangef(near: f32, far: f32);
        Disable(capability: u32);
        DisableClientState(array: u32);
        DisableVertexAttribArray(index: u32);
        DrawBuffer(buffer: u32);
        EdgeFlag(flag: u8);
        Enable(capability: u32);
        EnableClientState(array: u32);
        EnableVertexAttribArray(index: u32);
        End();
        EndList();
        EvalCoord1f(u: f32);
        EvalCoord2f(u: f32, v: f32);
        EvalMesh1(mode: u32, first: i32, last: i32);
        EvalMesh2(mode: u32, first_u: i32, last_u: i32, first_v: i32, last_v: i32);
        EvalPoint1(i: i32);
        EvalPoint2(i: i32, j: i32);
        FenceSync(condition: u32, flags: u32) -> *mut c_void;
        FrontFace(direction: u32);
        GenerateMipmap(target: u32);
        GetError() -> u32;
        GetString(name: u32) -> *const c_char;
        GetStringi(name: u32, index: u32) -> *const c_char;
        Hint(target: u32, mode: u32);
        Indexf(index: f32);
        IsBuffer(buffer: u32) -> u8;
        IsEnabled(capability: u32) -> u8;
        IsProgram(program: u32) -> u8;
        IsShader(shader: u32) -> u8;
        IsTexture(texture: u32) -> u8;
        IsVertexArray(array: u32) -> u8;
        LineWidth(width: f32);
        LogicOp(operation: u32);
        MapGrid1f(steps: i32, start: f32, end: f32);
        MapGrid2f(u_steps: i32, u_start: f32, u_end: f32, v_steps: i32, v_start: f32, v_end: f32);
        MultMatrixd(matrix: &[f64; 16]);
        Normal3fv(normal: &[f32; 4]);
        PauseTransformFeedback();
        PixelStorei(name: u32, value: i32);
        PixelTransferf(name: u32, value: f32);
        PointSize(size: f32);
        PolygonMode(face: u32, mode: u32);
        PolygonOffset(factor: f32, units: f32);
        PopAttrib();
        PrimitiveRestartIndex(index: u32);
        PushAttrib(mask: u32);
        ReadBuffer(buffer: u32);
        ResumeTransformFeedback();
        Scissor(x: i32, y: i32, width: i32, height: i32);
        StencilFuncSeparate(face: u32, function: u32, reference: i32, mask: u32);
        StencilMaskSeparate(face: u32, mask: u32);
        StencilOpSeparate(face: u32, fail: u32, depth_fail: u32, pass: u32);
        TexCoord2fv(coordinates: &[f32; 4]);
        TexCoord4fv(coordinates: &[f32; 4]);
        TexParameterfv(target: u32, name: u32, values: &[f32; 4]);
        TexParameteriv(target: u32, name: u32, values: &[i32; 4]);
        UnmapBuffer(target: u32) -> u8;
        UseProgram(program: u32);
        Vertex3fv(position: &[f32; 4]);
        Vertex4fv(position: &[f32; 4]);
        Viewport(x: i32, y: i32, width: i32, height: i32);
    }
    unsafe {
        BufferData(target: u32, size: isize, data: *const c_void, usage: u32);
        BufferStorage(target: u32, size: isize, data: *const c_void, flags: u32);
        BufferStorageEXT(target: u32, size: isize, data: *const c_void, flags: u32);
        BufferSubData(target: u32, offset: isize, size: isize, data: *const c_void);
        ColorPointer(size: i32, kind: u32, stride: i32, pointer: *const c_void);
        DebugMessageCallback(callback: *const c_void, data: *const c_void);
        DebugMessageInsert(
            source: u32, kind: u32, id: u32, severity: u32, length: i32, text: *const u8,
        );
        DeleteBuffers(count: i32, buffers: *const u32);
        DeleteProgramPipelines(count: i32, pipelines: *const u32);
        DeleteSync(fence: *mut c_void);
        DeleteTextures(count: i32, textures: *const u32);
        DrawArrays(mode: u32, first: i32, count: i32);
        DrawBuffers(count: i32, buffers: *const u32);
        DrawElements(mode: u32, count: i32, kind: u32, indices: *const c_void);
        DrawRangeElements(
            mode: u32, least: u32, greatest: u32, count: i32, kind: u32, indices: *const c_void,
        );
        GenBuffers(count: i32, buffers: *mut u32);
        GenProgramPipelines(count: i32, pipelines: *mut u32);
        GenTextures(count: i32, textures: *mut u32);
        GenVertexArrays(count: i32, arrays: *mut u32);
        GetBufferParameteriv(target: u32, name: u32, values: *mut i32);
        GetBufferPointerv(target: u32, name: u32, pointer: *mut *mut u8);
        GetClipPlane(plane: u32, equation: *mut f64);
        GetFloatv(name: u32, values: *mut f32);
        GetFramebufferAttachmentParameteriv(
            target: u32, attachment: u32, name: u32, values: *mut i32,
        );
        GetIntegerv(name: u32, values: *mut i32);
        GetLightfv(light: u32, name: u32, values: *mut f32);
        GetMapfv(target: u32, query: u32, values: *mut f32);
        GetMaterialfv(face: u32, name: u32, values: *mut f32);
        GetPointerv(name: u32, pointer: *mut *const c_void);
        GetProgramPipelineiv(pipeline: u32, name: u32, values: *mut i32);
        GetProgramStageiv(program: u32, stage: u32, name: u32, values: *mut i32);
        GetProgramiv(program: u32, name: u32, values: *mut i32);
        GetShaderSource(shader: u32, room: i32, length: *mut i32, source: *mut u8);
        GetTexEnvfv(target: u32, name: u32, values: *mut f32);
        GetTexGenfv(coordinate: u32, name: u32, values: *mut f32);
        GetTexLevelParameteriv(target: u32, level: i32, name: u32, values: *mut i32);
        GetTexParameterfv(target: u32, name: u32, values: *mut f32);
        GetUniformSubroutineuiv(stage: u32, location: i32, index: *mut u32);
        GetVertexAttribiv(index: u32, name: u32, values: *mut i32);
        IndexPointer(kind: u32, stride: i32, pointer: *const c_void);
        Map1f(target: u32, start: f32, end: f32, stride: i32, order: i32, points: *const f32);
        Map2f(
            target: u32, u1: f32, u2: f32, u_stride: i32, u_order: i32, v1: f32, v2: f32,
            v_stride: i32, v_order: i32, points: *const f32,
        );
        MapBufferRange(target: u32, offset: isize, length: isize, access: u32) -> *const u8;
        MultiDrawElements(
            mode: u32, counts: *const i32, kind: u32, indices: *const *const c_void, draws: i32,
        );
        NormalPointer(kind: u32, stride: i32, pointer: *const c_void);
        ReadPixels(
            x: i32, y: i32, width: i32, height: i32, format: u32, kind: u32, pixels: *mut c_void,
        );
        ShaderSource(shader: u32, count: i32, sources: *const *const u8, lengths: *const i32);
        TexCoordPointer(size: i32, kind: u32, stride: i32, pointer: *const c_void);
        TexImage1D(
            target: u32, level: i32, internal: u32, width: i32, border: i32, format: u32, kind: u32,
            pixels: *const c_void,
        );
        TexImage2D(
            target: u32, level: i32, internal: u32, width: i32, height: i32, border: i32,
            format: u32, kind: u32, pixels: *const c_void,
        );
        TexSubImage1D(
            target: u32, level: i32, x: i32, width: i32, format: u32, kind: u32,
            pixels: *const c_void,
        );
        TexSubImage2D(
            target: u32, level: i32, x: i32, y: i32, width: i32, height: i32, format: u32,
            kind: u32, pixels: *const c_void,
        );
        UniformSubroutinesuiv(stage: u32, count: i32, indices: *const u32);
        VertexAttribPointer(
            index: u32, size: i32, kind: u32, normalized: u8, stride: i32, pointer: *const c_void,
        );
        VertexPointer(size: i32, kind: u32, stride: i32, pointer: *const c_void);
    }
}
