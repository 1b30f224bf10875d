//! The NURBS functions of GLU. They unwind, so that a C++ callback may throw.

use super::renderer::{self, GLUnurbs, Nurbs};
use crate::capi::memory;
use crate::evaluator::{Arity, Target};
use crate::nurbs::{Camera, Finished, GluError};
use crate::tokens::{GLU_MAP1_TRIM_2, GLU_MAP1_TRIM_3};
use glam::{DVec4, Mat4};
use glurbs_core::geometry::Knots;
use glurbs_core::tessellate::Shape;
use std::borrow::Cow;
use std::ffi::c_void;

type Outcome<T = ()> = Result<T, GluError>;

fn finishing(nurb: *mut GLUnurbs, change: impl Fn(&mut Nurbs) -> Outcome<Option<Finished>>) {
    renderer::call(nurb, &|nurbs, _| change(nurbs));
}

fn changing(nurb: *mut GLUnurbs, change: impl Fn(&mut Nurbs) -> Outcome) {
    finishing(nurb, |nurbs| change(nurbs).map(|()| None));
}

/// # Safety
/// `knots` is null, or has `count` values.
unsafe fn knot_vector<'a>(
    count: i32,
    knots: *const f32,
    order: i32,
) -> Outcome<(Cow<'a, [f32]>, usize)> {
    let [count, order] = [count, order].map(|number| usize::try_from(number).unwrap_or(0));
    Knots::check_size(count, order)?;
    // SAFETY: the caller vouches for the knots.
    Ok((
        unsafe { memory::slice(knots, count) }.map_err(|_| GluError::NullPointer)?,
        order,
    ))
}

/// Gives `component(i, j, k)` of the program's control points.
///
/// # Safety
/// `control` is null, or has every component that is then asked for.
unsafe fn components(
    control: *const f32,
    strides: [i32; 2],
) -> Outcome<impl Fn(usize, usize, usize) -> f64> {
    let [Ok(row), Ok(column)] = strides.map(usize::try_from) else {
        return Err(GluError::NegativeStride);
    };
    if control.is_null() {
        return Err(GluError::NullPointer);
    }
    // SAFETY: the caller vouches for the components.
    Ok(move |i, j, k| unsafe { control.add(i * row + j * column + k).read_unaligned() }.into())
}

/// Gives the points `(wu, wv, 0, w)` of a trim curve of the type `kind`, if that is a trim type.
fn trim_points(
    kind: u32,
    component: impl Fn(usize, usize, usize) -> f64,
) -> Option<impl Fn(usize) -> DVec4> {
    let weight = move |component: &dyn Fn(usize) -> f64| {
        if kind == GLU_MAP1_TRIM_3 {
            component(2)
        } else {
            1.0
        }
    };
    matches!(kind, GLU_MAP1_TRIM_2 | GLU_MAP1_TRIM_3).then_some(move |i| {
        DVec4::new(
            component(i, 0, 0),
            component(i, 0, 1),
            0.0,
            weight(&|k| component(i, 0, k)),
        )
    })
}

fn set_map(
    shape: &mut Shape,
    kind: u32,
    axes: &[(&[f32], usize)],
    component: impl Fn(usize, usize, usize) -> f64,
) -> Outcome {
    let target = Target::from_token(kind).filter(|target| target.arity.axes() == axes.len());
    let is_trim = matches!(kind, GLU_MAP1_TRIM_2 | GLU_MAP1_TRIM_3);
    let kind = target
        .ok_or(if is_trim {
            GluError::TrimType
        } else {
            GluError::UnknownType
        })?
        .kind;
    Ok(shape.set_map(kind.attribute().channel(), axes, |i, j| {
        kind.point(|k| component(i, j, k))
    })?)
}

/// Makes a NURBS object. Separate objects may be used from separate threads.
#[unsafe(no_mangle)]
pub extern "C" fn gluNewNurbsRenderer() -> *mut GLUnurbs {
    renderer::create()
}

/// Deletes a NURBS object, also from within its own callback. Later calls on it are ignored.
#[unsafe(no_mangle)]
pub extern "C" fn gluDeleteNurbsRenderer(nurb: *mut GLUnurbs) {
    renderer::delete(nurb);
}

/// Sets a property. Tolerances and steps must be positive and finite.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNurbsProperty(nurb: *mut GLUnurbs, property: u32, value: f32) {
    changing(nurb, |nurbs| nurbs.properties.set(property, value));
}

/// Reads a property.
///
/// # Safety
/// `data` is null, or has room for one value.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluGetNurbsProperty(
    nurb: *mut GLUnurbs,
    property: u32,
    data: *mut f32,
) {
    changing(nurb, |nurbs| {
        let value = nurbs.properties.get(property)?;
        // SAFETY: the caller vouches for the room.
        unsafe { memory::store(data, [value]) };
        Ok(())
    });
}

/// Sets the matrices and the viewport for sampling and culling while `GLU_AUTO_LOAD_MATRIX` is off.
///
/// # Safety
/// Each pointer is null, or has 16, 16 and 4 values. They are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluLoadSamplingMatrices(
    nurb: *mut GLUnurbs,
    model: *const f32,
    perspective: *const f32,
    view: *const i32,
) {
    // SAFETY: the caller vouches for the values.
    let given = unsafe {
        (
            memory::array(model),
            memory::array(perspective),
            memory::array(view),
        )
    };
    changing(nurb, |nurbs| {
        let (Ok(model), Ok(perspective), Ok(viewport)) = given else {
            return Err(GluError::InvalidValue);
        };
        nurbs.properties.camera = Some(Camera {
            modelview: Mat4::from_cols_array(&model),
            projection: Mat4::from_cols_array(&perspective),
            viewport,
        });
        Ok(())
    });
}

/// Sets a callback, or with null removes it. A callback for an attribute gets four floats, which
/// are its own until it returns.
///
/// # Safety
/// `callback` is null, or has the signature that GLU gives the callback `which`.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluNurbsCallback(
    nurb: *mut GLUnurbs,
    which: u32,
    callback: Option<unsafe extern "C" fn()>,
) {
    let function = callback.map_or(std::ptr::null_mut(), |function| function as *mut c_void);
    renderer::call(nurb, &|_, callbacks| {
        // SAFETY: the caller vouches for the signature.
        unsafe { callbacks.set(which, function) }.map(|()| None)
    });
}

fn set_callback_data(nurb: *mut GLUnurbs, data: *mut c_void) {
    renderer::call(nurb, &|_, callbacks| {
        callbacks.set_data(data);
        Ok(None)
    });
}

/// Sets the pointer that the `_DATA` callbacks get.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNurbsCallbackData(nurb: *mut GLUnurbs, data: *mut c_void) {
    set_callback_data(nurb, data);
}

/// As `gluNurbsCallbackData`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluNurbsCallbackDataEXT(nurb: *mut GLUnurbs, data: *mut c_void) {
    set_callback_data(nurb, data);
}

/// Begins a curve.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBeginCurve(nurb: *mut GLUnurbs) {
    changing(nurb, |nurbs| nurbs.builder.begin_curve());
}

/// Ends a curve, and draws it or hands it to the callbacks.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluEndCurve(nurb: *mut GLUnurbs) {
    finishing(nurb, |nurbs| nurbs.builder.end_curve());
}

/// Begins a surface, whatever went wrong before.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBeginSurface(nurb: *mut GLUnurbs) {
    changing(nurb, |nurbs| nurbs.builder.begin_surface());
}

/// Ends a surface, and draws it or hands it to the callbacks.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluEndSurface(nurb: *mut GLUnurbs) {
    finishing(nurb, |nurbs| nurbs.builder.end_surface());
}

/// Begins a trim loop. What lies to its left is kept.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBeginTrim(nurb: *mut GLUnurbs) {
    changing(nurb, |nurbs| nurbs.builder.begin_trim());
}

/// Ends a trim loop.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluEndTrim(nurb: *mut GLUnurbs) {
    changing(nurb, |nurbs| nurbs.builder.end_trim());
}

/// Gives one map of a curve, or within a trim loop, its next curve.
///
/// # Safety
/// Each pointer is null, or has `knot_count` knots and `knot_count - order` points. They are
/// copied.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluNurbsCurve(
    nurb: *mut GLUnurbs,
    knot_count: i32,
    knots: *mut f32,
    stride: i32,
    control: *mut f32,
    order: i32,
    kind: u32,
) {
    // SAFETY: the caller vouches for the knots, and for the points that they call for.
    let read = || unsafe {
        Ok::<_, GluError>((
            knot_vector(knot_count, knots, order)?,
            components(control, [stride, 0])?,
        ))
    };
    let add_trim = |shape: &mut Shape| {
        let ((knots, order), component) = read()?;
        Ok(shape.add_trim_spline(
            &knots,
            order,
            trim_points(kind, component).ok_or(GluError::MapInTrim)?,
        )?)
    };
    let add_map = |shape: &mut Shape| {
        read().and_then(|((knots, order), component)| {
            set_map(shape, kind, &[(&knots, order)], component)
        })
    };
    finishing(nurb, |Nurbs { builder, .. }| {
        if builder.is_in_trim() {
            builder.add_trim(add_trim).map(|()| None)
        } else {
            builder.add_map(Arity::Curve, add_map)
        }
    });
}

/// Gives one map of a surface.
///
/// # Safety
/// Each pointer is null, or has the knots, and the points that the knots and orders call for. They
/// are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluNurbsSurface(
    nurb: *mut GLUnurbs,
    u_knot_count: i32,
    u_knots: *mut f32,
    v_knot_count: i32,
    v_knots: *mut f32,
    u_stride: i32,
    v_stride: i32,
    control: *mut f32,
    u_order: i32,
    v_order: i32,
    kind: u32,
) {
    let add_map = |shape: &mut Shape| {
        // SAFETY: the caller vouches for the knots, and for the points that they call for.
        let (u, v, component) = unsafe {
            (
                knot_vector(u_knot_count, u_knots, u_order)?,
                knot_vector(v_knot_count, v_knots, v_order)?,
                components(control, [u_stride, v_stride])?,
            )
        };
        set_map(shape, kind, &[(&u.0, u.1), (&v.0, v.1)], component)
    };
    finishing(nurb, |nurbs| nurbs.builder.add_map(Arity::Surface, add_map));
}

/// Gives the next curve of a trim loop as straight lines between `count` points.
///
/// # Safety
/// `data` is null, or has the points. They are copied.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn gluPwlCurve(
    nurb: *mut GLUnurbs,
    count: i32,
    data: *mut f32,
    stride: i32,
    kind: u32,
) {
    let add = |shape: &mut Shape| {
        let count = usize::try_from(count).map_err(|_| GluError::NegativeCount)?;
        // SAFETY: the caller vouches for the points. Without any, the pointer is never followed.
        let component = unsafe {
            components(
                if count == 0 {
                    std::ptr::dangling()
                } else {
                    data
                },
                [stride, 0],
            )
        }?;
        Ok(shape.add_trim_polyline(
            count,
            trim_points(kind, component).ok_or(GluError::TrimType)?,
        )?)
    };
    changing(nurb, |nurbs| nurbs.builder.add_trim(add));
}

entries! {
    gluBeginCurve, gluBeginSurface, gluBeginTrim, gluDeleteNurbsRenderer, gluEndCurve,
    gluEndSurface, gluEndTrim, gluGetNurbsProperty, gluLoadSamplingMatrices, gluNewNurbsRenderer,
    gluNurbsCallback, gluNurbsCallbackData, gluNurbsCallbackDataEXT, gluNurbsCurve,
    gluNurbsProperty, gluNurbsSurface, gluPwlCurve,
}
