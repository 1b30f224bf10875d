//! The library's GLU functions in tessellator mode, with no GL context.

use super::exact::{Axis, Surface};
use glam::{DMat4, DVec2, DVec3, Vec3};
use glurbs as _;
use serde::{Deserialize, Serialize};
use std::ffi::c_void;

pub const AUTO_LOAD_MATRIX: u32 = 100_200;
pub const CULLING: u32 = 100_201;
pub const PARAMETRIC_TOLERANCE: u32 = 100_202;
pub const SAMPLING_TOLERANCE: u32 = 100_203;
pub const DISPLAY_MODE: u32 = 100_204;
pub const SAMPLING_METHOD: u32 = 100_205;
pub const U_STEP: u32 = 100_206;
pub const V_STEP: u32 = 100_207;
pub const NURBS_MODE: u32 = 100_160;
pub const TESSELLATOR: u32 = 100_161;
pub const OUTLINE_PATCH: u32 = 100_241;
pub const MAP1_TRIM_3: u32 = 100_211;
pub const MAP2_TEXTURE_COORD_2: u32 = 0x0DB4;
pub const MAP2_VERTEX_4: u32 = 0x0DB8;
pub const OUT_OF_MEMORY: u32 = 100_902;
const ERROR_CALLBACK: u32 = 100_103;
const FIRST_DATA_CALLBACK: u32 = 100_170;
const LINE_STRIP: u32 = 3;
const TRIANGLE_FAN: u32 = 6;
const QUAD_STRIP: u32 = 8;

pub const fn nurbs_error(number: u32) -> u32 {
    100_250 + number
}

pub type Nurbs = *mut c_void;

// The signatures are GLU's.
unsafe extern "C" {
    pub safe fn gluNewNurbsRenderer() -> Nurbs;
    pub safe fn gluDeleteNurbsRenderer(nurbs: Nurbs);
    pub safe fn gluNurbsProperty(nurbs: Nurbs, property: u32, value: f32);
    pub safe fn gluLoadSamplingMatrices(
        nurbs: Nurbs,
        model: &[f32; 16],
        projection: &[f32; 16],
        viewport: &[i32; 4],
    );
    pub safe fn gluBeginCurve(nurbs: Nurbs);
    pub safe fn gluEndCurve(nurbs: Nurbs);
    pub safe fn gluBeginSurface(nurbs: Nurbs);
    pub safe fn gluEndSurface(nurbs: Nurbs);
    pub safe fn gluBeginTrim(nurbs: Nurbs);
    pub safe fn gluEndTrim(nurbs: Nurbs);
    pub fn gluNurbsCallback(nurbs: Nurbs, which: u32, callback: *const ());
    pub fn gluNurbsCallbackData(nurbs: Nurbs, data: *mut c_void);
    pub fn gluPwlCurve(nurbs: Nurbs, count: i32, points: *const f32, stride: i32, kind: u32);
    pub fn gluNurbsCurve(
        nurbs: Nurbs,
        count: i32,
        knots: *const f32,
        stride: i32,
        points: *const f32,
        order: i32,
        kind: u32,
    );
    pub fn gluNurbsSurface(
        nurbs: Nurbs,
        u_count: i32,
        u_knots: *const f32,
        v_count: i32,
        v_knots: *const f32,
        u_stride: i32,
        v_stride: i32,
        points: *const f32,
        u_order: i32,
        v_order: i32,
        kind: u32,
    );
}

/// A sampling method with its tolerance.
#[derive(Clone, Copy, Debug, Deserialize, Serialize)]
pub enum Method {
    ObjectError(f32),
    ObjectLength(f32),
    PixelError(f32),
    PixelLength(f32),
    Steps(f32, f32),
}

impl Method {
    /// The properties that select it.
    pub fn properties(self) -> Vec<(u32, f32)> {
        let (method, tolerances) = match self {
            Self::ObjectError(most) => (100_208, vec![(PARAMETRIC_TOLERANCE, most)]),
            Self::ObjectLength(most) => (100_209, vec![(SAMPLING_TOLERANCE, most)]),
            Self::PixelLength(most) => (100_215, vec![(SAMPLING_TOLERANCE, most)]),
            Self::PixelError(most) => (100_216, vec![(PARAMETRIC_TOLERANCE, most)]),
            Self::Steps(u, v) => (100_217, vec![(U_STEP, u), (V_STEP, v)]),
        };
        [tolerances, vec![(SAMPLING_METHOD, method as f32)]].concat()
    }
}

/// Matrices for a square viewport.
#[derive(Clone, Copy, Debug)]
pub struct Camera {
    pub modelview: DMat4,
    pub projection: DMat4,
}

impl Camera {
    pub const PIXELS: i32 = 600;

    pub fn looking_from(eye: DVec3, degrees: f64) -> Self {
        let back = eye.normalize();
        let zoom = (degrees.to_radians() / 2.0).tan().recip();
        let near = 0.05;
        let far = 100.0;
        let right = DVec3::new(0.1, 1.0, 0.2).cross(back).normalize();
        let turn = glam::DMat3::from_cols(right, back.cross(right), back).transpose();
        let depth = [
            [0.0, 0.0, (far + near) / (near - far), -1.0],
            [0.0, 0.0, 2.0 * far * near / (near - far), 0.0],
        ];
        let projection = DMat4::from_cols_array_2d(&[
            [zoom, 0.0, 0.0, 0.0],
            [0.0, zoom, 0.0, 0.0],
            depth[0],
            depth[1],
        ]);
        Self {
            modelview: DMat4::from_mat3(turn) * DMat4::from_translation(-eye),
            projection,
        }
    }

    /// Where `point` is in pixels, if it is in view.
    pub fn pixel(&self, point: DVec3) -> Option<DVec3> {
        let clip = self.projection * (self.modelview * point.extend(1.0));
        (clip.truncate().abs().max_element() <= clip.w)
            .then(|| DVec3::new(clip.x, clip.y, 0.0) * (f64::from(Self::PIXELS) / 2.0 / clip.w))
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vertex {
    pub position: DVec3,
    pub normal: DVec3,
    /// From 0 to 1 over the domain.
    pub at: DVec2,
}

/// What the callbacks received.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Mesh {
    pub triangles: Vec<[Vertex; 3]>,
    pub lines: Vec<Vec<Vertex>>,
    pub vertex_calls: usize,
    pub primitives: usize,
}

#[derive(Default)]
struct Receiver {
    mesh: Mesh,
    mode: u32,
    next: Vertex,
    strip: Vec<Vertex>,
    most_kept: usize,
}

thread_local! {
    static ERROR: std::cell::Cell<Option<u32>> = const { std::cell::Cell::new(None) };
}

extern "C" fn on_error(code: u32) {
    ERROR.set(ERROR.get().or(Some(code)));
}

extern "C" fn on_begin(mode: u32, receiver: &mut Receiver) {
    receiver.mode = mode;
    receiver.mesh.primitives += 1;
}

extern "C" fn on_normal(normal: &[f32; 3], receiver: &mut Receiver) {
    receiver.next.normal = Vec3::from(*normal).as_dvec3();
}

extern "C" fn on_texcoord(at: &[f32; 2], receiver: &mut Receiver) {
    receiver.next.at = at.map(f64::from).into();
}

extern "C" fn on_vertex(position: &[f32; 3], receiver: &mut Receiver) {
    receiver.mesh.vertex_calls += 1;
    if receiver.mesh.vertex_calls <= receiver.most_kept {
        receiver.strip.push(Vertex {
            position: Vec3::from(*position).as_dvec3(),
            ..receiver.next
        });
    }
}

extern "C" fn on_end(receiver: &mut Receiver) {
    let strip = std::mem::take(&mut receiver.strip);
    let triangles = &mut receiver.mesh.triangles;
    match receiver.mode {
        LINE_STRIP => receiver.mesh.lines.push(strip),
        TRIANGLE_FAN => triangles.extend(strip.windows(2).skip(1).map(|v| [strip[0], v[0], v[1]])),
        // Programs differ in the diagonal that they cut along, so both are put to the test.
        QUAD_STRIP => {
            for (k, v) in strip.windows(4).step_by(2).enumerate() {
                triangles.extend(match k % 2 {
                    0 => [[v[0], v[1], v[3]], [v[0], v[3], v[2]]],
                    _ => [[v[0], v[1], v[2]], [v[2], v[1], v[3]]],
                });
            }
        }
        mode => panic!("programs drop primitives of type {mode}"),
    }
}

/// A NURBS renderer in tessellator mode.
pub struct Renderer {
    pub nurbs: Nurbs,
    /// Vertices after this many are only counted.
    pub most_kept: usize,
}

impl Renderer {
    pub fn new(method: Method) -> Self {
        let nurbs = gluNewNurbsRenderer();
        for (property, value) in method
            .properties()
            .into_iter()
            .chain([(NURBS_MODE, TESSELLATOR as f32), (AUTO_LOAD_MATRIX, 0.0)])
        {
            gluNurbsProperty(nurbs, property, value);
        }
        let callbacks = [
            on_begin as *const (),
            on_vertex as _,
            on_normal as _,
            std::ptr::null(),
            on_texcoord as _,
            on_end as _,
        ];
        for (which, callback) in (FIRST_DATA_CALLBACK..)
            .zip(callbacks)
            .chain([(ERROR_CALLBACK, on_error as _)])
        {
            // SAFETY: each callback has the signature of its kind.
            unsafe { gluNurbsCallback(nurbs, which, callback) };
        }
        Self {
            nurbs,
            most_kept: usize::MAX,
        }
    }

    pub fn seen_by(self, camera: &Camera) -> Self {
        let [modelview, projection] =
            [camera.modelview, camera.projection].map(|matrix| matrix.as_mat4().to_cols_array());
        gluLoadSamplingMatrices(
            self.nurbs,
            &modelview,
            &projection,
            &[0, 0, Camera::PIXELS, Camera::PIXELS],
        );
        self
    }

    /// What `calls` produce, and their first error.
    pub fn collect(&self, calls: impl FnOnce(Nurbs)) -> (Mesh, Option<u32>) {
        let mut receiver = Receiver {
            most_kept: self.most_kept,
            ..Receiver::default()
        };
        ERROR.set(None);
        // SAFETY: the receiver outlives the calls, and is not touched during them.
        unsafe { gluNurbsCallbackData(self.nurbs, (&raw mut receiver).cast()) };
        calls(self.nurbs);
        (receiver.mesh, ERROR.take())
    }

    /// The mesh of `surface`, unless there is an error.
    pub fn tessellate(&self, surface: &Surface) -> Result<Mesh, u32> {
        let (mesh, error) = self.attempt(surface);
        error.map_or(Ok(mesh), Err)
    }

    /// The mesh of `surface` and its first error. A bilinear texture map makes each vertex tell
    /// where it lies.
    pub fn attempt(&self, surface: &Surface) -> (Mesh, Option<u32>) {
        self.collect(|nurbs| {
            let ends = surface.axes.each_ref().map(|axis| Axis {
                knots: axis.ends().map(|end| [end as f32; 2]).concat(),
                order: 2,
            });
            gluBeginSurface(nurbs);
            give_map(nurbs, &surface.axes, &surface.points, MAP2_VERTEX_4);
            give_map(
                nurbs,
                &ends,
                &[[0.0, 0.0], [0.0, 1.0], [1.0, 0.0], [1.0, 1.0]],
                MAP2_TEXTURE_COORD_2,
            );
            give_loops(nurbs, surface);
            gluEndSurface(nurbs);
        })
    }
}

pub fn give_loops(nurbs: Nurbs, surface: &Surface) {
    for curves in &surface.loops {
        gluBeginTrim(nurbs);
        for curve in curves {
            let points = curve.points.as_ptr().cast();
            // SAFETY: a trim has as many points as its knots call for.
            unsafe {
                match &curve.axis {
                    Some(axis) => gluNurbsCurve(
                        nurbs,
                        axis.knots.len() as i32,
                        axis.knots.as_ptr(),
                        3,
                        points,
                        axis.order as i32,
                        MAP1_TRIM_3,
                    ),
                    None => gluPwlCurve(nurbs, curve.points.len() as i32, points, 3, MAP1_TRIM_3),
                }
            }
        }
        gluEndTrim(nurbs);
    }
}

pub fn give_map<const N: usize>(nurbs: Nurbs, [u, v]: &[Axis; 2], points: &[[f32; N]], kind: u32) {
    assert_eq!(points.len(), u.count() * v.count());
    let [u_count, v_count, row, size, u_order, v_order] = [
        u.knots.len(),
        v.knots.len(),
        N * v.count(),
        N,
        u.order,
        v.order,
    ]
    .map(|number| number as i32);
    // SAFETY: there are as many points as the knots call for.
    unsafe {
        gluNurbsSurface(
            nurbs,
            u_count,
            u.knots.as_ptr(),
            v_count,
            v.knots.as_ptr(),
            row,
            size,
            points.as_ptr().cast(),
            u_order,
            v_order,
            kind,
        )
    };
}

impl Drop for Renderer {
    fn drop(&mut self) {
        gluDeleteNurbsRenderer(self.nurbs);
    }
}

pub fn tessellate(surface: &Surface, method: Method) -> Result<Mesh, u32> {
    Renderer::new(method).tessellate(surface)
}
