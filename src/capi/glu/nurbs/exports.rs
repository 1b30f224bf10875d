//! The NURBS functions of GLU. They unwind, so that a C++ callback may throw.

use super::renderer::{self, GLUnurbs, Nurbs, RENDERERS};
use crate::capi::glu::foreign::hand_back;
use crate::capi::memory;
use crate::evaluator::{Arity, Target};
use crate::nurbs::{Builder, Camera, Faults, Finished, GluError, TrimType, map_target};
use glam::Mat4;
use glurbs_core::geometry::Knots;
use glurbs_core::tessellate::{Channel, Shape};
use std::borrow::Cow;
use std::cell::Cell;
use std::ffi::c_void;

type Outcome<T = ()> = Result<T, GluError>;

fn finishing(nurb: *mut GLUnurbs, change: impl Fn(&mut Builder) -> Option<Finished>) {
    renderer::call(nurb, &|nurbs, _| Ok(change(&mut nurbs.builder)));
}

fn changing(nurb: *mut GLUnurbs, change: impl Fn(&mut Nurbs) -> Outcome) {
    renderer::call(nurb, &|nurbs, _| change(nurbs).map(|()| None));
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

fn set_map(
    shape: &mut Shape,
    Target { kind, .. }: Target,
    axes: &[(&[f32], usize)],
    component: impl Fn(usize, usize, usize) -> f64,
    faults: &mut Faults,
) -> Outcome {
    let channel = kind.attribute().channel();
    let is_mended = Cell::new(false);
    // A bad colour or normal is no reason to lose the shape.
    let mended = |value: f64| {
        if channel == Channel::POSITION || value.is_finite() {
            return value;
        }
        is_mended.set(true);
        0.0
    };
    shape.set_map(channel, axes, |i, j| {
        kind.point(|k| mended(component(i, j, k)))
    })?;
    if is_mended.get() {
        faults.note(GluError::AttributeNotFinite);
    }
    Ok(())
}

/// Makes a NURBS renderer. Separate ones may be used from separate threads.
#[unsafe(no_mangle)]
pub extern "C" fn gluNewNurbsRenderer() -> *mut GLUnurbs {
    RENDERERS.create()
}

/// Deletes a NURBS renderer, also from within its own callback. Later calls on it are ignored.
#[unsafe(no_mangle)]
pub extern "C" fn gluDeleteNurbsRenderer(nurb: *mut GLUnurbs) {
    RENDERERS.delete(nurb);
}

/// Sets a property. It counts for the curve or surface that ends next.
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
    renderer::call(nurb, &|_, callbacks| {
        // SAFETY: the caller vouches for the signature.
        unsafe { callbacks.set(which, callback) }.map(|()| None)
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
    hand_back!(gluNurbsCallbackDataEXT(nurb, data: *mut c_void));
    set_callback_data(nurb, data);
}

/// Begins a curve, after ending one that is still open.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBeginCurve(nurb: *mut GLUnurbs) {
    finishing(nurb, Builder::begin_curve);
}

/// Ends a curve, and draws it or hands it to the callbacks.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluEndCurve(nurb: *mut GLUnurbs) {
    finishing(nurb, Builder::end_curve);
}

/// Begins a surface, after ending one that is still open.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBeginSurface(nurb: *mut GLUnurbs) {
    finishing(nurb, Builder::begin_surface);
}

/// Ends a surface, and draws it or hands it to the callbacks.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluEndSurface(nurb: *mut GLUnurbs) {
    finishing(nurb, Builder::end_surface);
}

/// Begins a trim loop. What lies to its left is kept.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluBeginTrim(nurb: *mut GLUnurbs) {
    changing(nurb, |nurbs| {
        nurbs.builder.begin_trim();
        Ok(())
    });
}

/// Ends a trim loop.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn gluEndTrim(nurb: *mut GLUnurbs) {
    changing(nurb, |nurbs| {
        nurbs.builder.end_trim();
        Ok(())
    });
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
    let add_trim = |shape: &mut Shape, faults: &mut Faults| {
        let ((knots, order), component) = read()?;
        let component = |i, k| component(i, 0, k);
        let trim_type = TrimType::of_spline(kind, faults)?;
        let point = trim_type.points(knots.len() - order, component);
        Ok(shape.add_trim_spline(&knots, order, point)?)
    };
    let set = |shape: &mut Shape, target: Target, faults: &mut Faults| {
        let ((knots, order), component) = read()?;
        set_map(shape, target, &[(&knots, order)], component, faults)
    };
    renderer::call(nurb, &|Nurbs { builder, .. }, _| {
        if builder.is_in_trim() {
            builder.add_trim(add_trim).map(|()| None)
        } else {
            Ok(builder.add_map(Arity::Curve, map_target(kind, Arity::Curve), &set))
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
    let set = |shape: &mut Shape, target: Target, faults: &mut Faults| {
        // SAFETY: the caller vouches for the knots, and for the points that they call for.
        let (u, v, component) = unsafe {
            (
                knot_vector(u_knot_count, u_knots, u_order)?,
                knot_vector(v_knot_count, v_knots, v_order)?,
                components(control, [u_stride, v_stride])?,
            )
        };
        set_map(
            shape,
            target,
            &[(&u.0, u.1), (&v.0, v.1)],
            component,
            faults,
        )
    };
    finishing(nurb, |builder| {
        builder.add_map(Arity::Surface, map_target(kind, Arity::Surface), &set)
    });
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
    let add = |shape: &mut Shape, faults: &mut Faults| {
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
        let point = TrimType::of_polyline(kind, faults)?.points(count, |i, k| component(i, 0, k));
        Ok(shape.add_trim_polyline(count, point)?)
    };
    changing(nurb, |nurbs| nurbs.builder.add_trim(add));
}

entries! {
    gluBeginCurve, gluBeginSurface, gluBeginTrim, gluDeleteNurbsRenderer, gluEndCurve,
    gluEndSurface, gluEndTrim, gluGetNurbsProperty, gluLoadSamplingMatrices, gluNewNurbsRenderer,
    gluNurbsCallback, gluNurbsCallbackData, gluNurbsCallbackDataEXT, gluNurbsCurve,
    gluNurbsProperty, gluNurbsSurface, gluPwlCurve,
}
