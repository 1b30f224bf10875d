//! The functions that define and read evaluator maps.

use crate::backend::{Backend, keeps_maps};
use crate::capi::memory;
use crate::capi::route::is_direct;
use crate::context::current::{self, Certainty};
use crate::evaluator::{Map, MapCall, Target};
use crate::gl_error::{GlError, GlResult, require};
use crate::host::call_driver;

/// Every driver takes maps of this order, by the specification's table of limits.
const LEAST_MAX_ORDER: i32 = 8;

/// Runs `work` on the current context, and records its error.
#[inline]
fn dispatch(work: impl FnOnce(&mut dyn Backend) -> GlResult) {
    current::with_context(Certainty::Profile, |context| {
        work(&mut *context.backend).map_err(|error| context.backend.raise(error))
    });
}

fn target_of(token: u32) -> GlResult<Target> {
    Target::from_token(token).ok_or(GlError::InvalidEnum)
}

/// One axis of a map as `glMap` describes it.
#[derive(Clone, Copy)]
struct MapAxis {
    ends: [f64; 2],
    stride: i32,
    order: i32,
}

impl MapAxis {
    #[inline]
    fn new(ends: [impl Into<f64>; 2], stride: i32, order: i32) -> Self {
        Self {
            ends: ends.map(Into::into),
            stride,
            order,
        }
    }
}

/// Whether a compatibility context is current, and its driver is sure to take this map. Drivers
/// check less while they compile a list, so they get only sound ones.
#[inline]
fn is_for_driver<T>(target: u32, axes: &[MapAxis], points: *const T) -> bool {
    let is_sound = |target: Target| {
        let fits = |axis: &MapAxis| {
            (1..=LEAST_MAX_ORDER).contains(&axis.order)
                && axis.stride >= target.kind.components() as i32
        };
        target.arity.axes() == axes.len() && axes.iter().all(fits)
    };
    is_direct() && !points.is_null() && Target::from_token(target).is_some_and(is_sound)
}

/// # Safety
/// `points` is null, or has the control points that `axes` describe.
unsafe fn define_map<T: Copy + Into<f64>>(target: u32, axes: &[MapAxis], points: *const T) {
    let [u, v] = [0, 1].map(|axis| {
        axes.get(axis).copied().unwrap_or(MapAxis {
            ends: [0.0, 1.0],
            stride: 4,
            order: 1,
        })
    });
    let order = [u.order as usize, v.order as usize];
    let define = |backend: &mut dyn Backend| {
        let domain = [u, v].map(|axis| axis.ends.map(|end| end as f32));
        let target = target_of(target).and_then(|target| {
            require(target.arity.axes() == axes.len(), GlError::InvalidEnum).map(|()| target)
        })?;
        (0..2).try_for_each(|axis| {
            Map::check_axis(
                target.kind,
                domain[axis],
                [u, v][axis].stride,
                [u, v][axis].order,
            )
        })?;
        require(!points.is_null(), GlError::InvalidValue)?;
        // SAFETY: asked only within the orders and strides that the caller vouches for.
        let given = |index: usize| unsafe { points.add(index).read_unaligned() }.into();
        let gather = |coefficients: &mut Vec<f32>| {
            for i in 0..order[0] {
                for j in 0..order[1] {
                    let first = i * u.stride as usize + j * v.stride as usize;
                    let point = first..first + target.kind.components();
                    // Maps are kept in single precision, as in every driver.
                    coefficients.extend(point.map(|index| given(index) as f32));
                }
            }
        };
        backend.define_map(&MapCall {
            target,
            order,
            domain,
            gather: &gather,
        });
        Ok(())
    };
    dispatch(define);
}

/// Makes the driver's call with `forward` if it is sure to take the map.
///
/// # Safety
/// As for [`define_map`].
#[inline]
unsafe fn set_map<T: Copy + Into<f64>>(
    target: u32,
    axes: &[MapAxis],
    points: *const T,
    forward: impl FnOnce(),
) {
    if is_for_driver(target, axes, points) {
        return forward();
    }
    // SAFETY: the caller vouches for the points.
    unsafe { define_map(target, axes, points) }
}

/// Defines the one-dimensional map `target` over `u1` to `u2`, from `order` points `stride` values
/// apart.
///
/// # Safety
/// `points` is null or holds those points. They are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glMap1f(
    target: u32,
    u1: f32,
    u2: f32,
    stride: i32,
    order: i32,
    points: *const f32,
) {
    let axes = [MapAxis::new([u1, u2], stride, order)];
    // SAFETY: the signature is the specification's, and the caller vouches for the points.
    unsafe {
        set_map(target, &axes, points, || {
            call_driver!(
                "glMap1f",
                (target: u32, u1: f32, u2: f32, stride: i32, order: i32, points: *const f32)
            )
        });
    }
}

/// As `glMap1f`.
///
/// # Safety
/// As for `glMap1f`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glMap1d(
    target: u32,
    u1: f64,
    u2: f64,
    stride: i32,
    order: i32,
    points: *const f64,
) {
    let axes = [MapAxis::new([u1, u2], stride, order)];
    // SAFETY: the signature is the specification's, and the caller vouches for the points.
    unsafe {
        set_map(target, &axes, points, || {
            call_driver!(
                "glMap1d",
                (target: u32, u1: f64, u2: f64, stride: i32, order: i32, points: *const f64)
            )
        });
    }
}

/// Defines the two-dimensional map `target`, from `uorder` by `vorder` points.
///
/// # Safety
/// `points` is null or holds those points, with the given strides. They are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glMap2f(
    target: u32,
    u1: f32,
    u2: f32,
    ustride: i32,
    uorder: i32,
    v1: f32,
    v2: f32,
    vstride: i32,
    vorder: i32,
    points: *const f32,
) {
    let axes = [
        MapAxis::new([u1, u2], ustride, uorder),
        MapAxis::new([v1, v2], vstride, vorder),
    ];
    // SAFETY: the signature is the specification's, and the caller vouches for the points.
    unsafe {
        set_map(target, &axes, points, || {
            call_driver!(
                "glMap2f",
                (target: u32, u1: f32, u2: f32, ustride: i32, uorder: i32, v1: f32, v2: f32,
                 vstride: i32, vorder: i32, points: *const f32)
            )
        });
    }
}

/// As `glMap2f`.
///
/// # Safety
/// As for `glMap2f`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glMap2d(
    target: u32,
    u1: f64,
    u2: f64,
    ustride: i32,
    uorder: i32,
    v1: f64,
    v2: f64,
    vstride: i32,
    vorder: i32,
    points: *const f64,
) {
    let axes = [
        MapAxis::new([u1, u2], ustride, uorder),
        MapAxis::new([v1, v2], vstride, vorder),
    ];
    // SAFETY: the signature is the specification's, and the caller vouches for the points.
    unsafe {
        set_map(target, &axes, points, || {
            call_driver!(
                "glMap2d",
                (target: u32, u1: f64, u2: f64, ustride: i32, uorder: i32, v1: f64, v2: f64,
                 vstride: i32, vorder: i32, points: *const f64)
            )
        });
    }
}

/// # Safety
/// `values` is null, or has room for the answer.
unsafe fn get_map<T>(
    target: u32,
    query: u32,
    values: *mut T,
    convert: impl Fn(f64) -> T,
    forward: impl FnOnce(),
) {
    if is_direct() && !keeps_maps() && !values.is_null() {
        return forward();
    }
    let get = |backend: &mut dyn Backend| {
        let answer = backend.query_map(target_of(target)?, query)?;
        // SAFETY: the caller vouches for the room.
        unsafe { memory::store(values, answer.into_iter().map(convert)) };
        Ok(())
    };
    dispatch(get);
}

/// Reads the `GL_COEFF`, `GL_ORDER` or `GL_DOMAIN` of the map `target`.
///
/// # Safety
/// `v` is null, or has room for the answer.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glGetMapfv(target: u32, query: u32, v: *mut f32) {
    // SAFETY: the signature is the specification's, and the caller vouches for the room.
    unsafe {
        let forward = || call_driver!("glGetMapfv", (target: u32, query: u32, v: *mut f32));
        get_map(target, query, v, |value| value as f32, forward);
    }
}

/// As `glGetMapfv`.
///
/// # Safety
/// As for `glGetMapfv`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glGetMapdv(target: u32, query: u32, v: *mut f64) {
    // SAFETY: the signature is the specification's, and the caller vouches for the room.
    unsafe {
        let forward = || call_driver!("glGetMapdv", (target: u32, query: u32, v: *mut f64));
        get_map(target, query, v, |value| value, forward);
    }
}

/// As `glGetMapfv`, rounded to the nearest integers.
///
/// # Safety
/// As for `glGetMapfv`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn glGetMapiv(target: u32, query: u32, v: *mut i32) {
    // SAFETY: the signature is the specification's, and the caller vouches for the room.
    unsafe {
        let forward = || call_driver!("glGetMapiv", (target: u32, query: u32, v: *mut i32));
        get_map(target, query, v, |value| value.round() as i32, forward);
    }
}

entries! {
    glMap1f, glMap1d, glMap2f, glMap2d, glGetMapfv, glGetMapdv, glGetMapiv,
}
