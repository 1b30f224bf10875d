//! The callbacks of a polygon tessellator, and handing a polygon to them.

use crate::capi::glu::callback::{self, Callback, Function};
use crate::glu::error_text;
use crate::glu::polygon::{Combination, Data, Delivery, Output, SetCallbacks, TessError};
use crate::host::{gl, log_once};
use crate::tokens::GLU_TESS_BEGIN;
use glurbs_core::polygon::{PrimitiveKind, Triangle, Vertex};
use std::ffi::c_void;

/// The kinds of callback, in the order of their tokens. The `_DATA` forms follow in the same order.
#[derive(Clone, Copy)]
enum Event {
    Begin,
    Vertex,
    End,
    Error,
    EdgeFlag,
    Combine,
}

const EVENTS: usize = 6;

fn pointer(data: Data) -> *mut c_void {
    std::ptr::with_exposed_provenance_mut(data)
}

#[derive(Debug, Default)]
pub struct Callbacks([Callback; EVENTS]);

impl Callbacks {
    /// # Safety
    /// `function` is null, or has the signature that GLU gives the callback `which`.
    pub unsafe fn set(&self, which: u32, function: Function) -> Result<(), TessError> {
        let named = callback::named(&self.0, GLU_TESS_BEGIN, which);
        let (callback, form) = named.ok_or(TessError::InvalidEnum)?;
        callback.set(form, function);
        Ok(())
    }

    /// Silences the rest of a polygon that is being handed over.
    pub fn clear(&self) {
        self.0.iter().for_each(Callback::clear);
    }

    #[inline]
    pub fn which_are_set(&self) -> SetCallbacks {
        SetCallbacks {
            edge_flag: self.0[Event::EdgeFlag as usize].is_set(),
            combine: self.0[Event::Combine as usize].is_set(),
        }
    }

    /// As they are called for the polygon that has `data`.
    #[inline]
    pub fn with(&self, data: Data) -> PolygonCallbacks<'_> {
        PolygonCallbacks {
            callbacks: &self.0,
            polygon_data: pointer(data),
        }
    }
}

#[derive(Clone, Copy)]
pub struct PolygonCallbacks<'a> {
    callbacks: &'a [Callback; EVENTS],
    polygon_data: *mut c_void,
}

impl PolygonCallbacks<'_> {
    /// # Safety
    /// `T` is the type of the callback's first parameter.
    #[inline(always)]
    unsafe fn call<T>(self, event: Event, argument: T) {
        // SAFETY: `set` had the signatures vouched for, and the caller vouches for `T`.
        unsafe { self.callbacks[event as usize].call1(argument, self.polygon_data) };
    }

    #[cold]
    pub fn report(self, error: TessError) {
        let text = error_text(error as u32).and_then(|text| text.to_str().ok());
        log_once(format_args!(
            "polygon error {}: {}",
            error as u32,
            text.unwrap_or_default()
        ));
        // SAFETY: the callback for errors takes a token.
        unsafe { self.call(Event::Error, error as u32) };
    }

    fn begin(self, mode: u32) {
        // SAFETY: the callback for the beginning takes a token.
        unsafe { self.call(Event::Begin, mode) };
    }

    #[inline(always)]
    fn vertex(self, data: Data) {
        // SAFETY: the callback for vertices takes the program's pointer.
        unsafe { self.call(Event::Vertex, pointer(data)) };
    }

    fn end(self) {
        // SAFETY: `set` had the signatures vouched for.
        unsafe { self.callbacks[Event::End as usize].call0(self.polygon_data) };
    }

    /// All combinations come first, so a polygon for which one fails has no primitive.
    pub fn deliver(self, delivery: Delivery) -> Result<(), TessError> {
        let data = delivery.vertex_data;
        for combination in delivery.combinations {
            data.push(self.combine(combination, data)?);
        }
        match delivery.output {
            Output::Nothing => {}
            Output::Contour {
                is_filled,
                is_reversed,
            } => {
                if is_reversed {
                    data[1..].reverse();
                }
                self.begin(match data.len() {
                    _ if !is_filled => gl::LINE_LOOP,
                    3 => gl::TRIANGLES,
                    _ => gl::TRIANGLE_FAN,
                });
                data.iter().for_each(|&data| self.vertex(data));
                self.end();
            }
            Output::Strips(strips) => {
                for primitive in strips.iter() {
                    let mode = match primitive.kind {
                        PrimitiveKind::Triangles => gl::TRIANGLES,
                        PrimitiveKind::Strip => gl::TRIANGLE_STRIP,
                        PrimitiveKind::Fan => gl::TRIANGLE_FAN,
                    };
                    self.primitive(mode, primitive.vertices, data);
                }
            }
            Output::FlaggedTriangles(triangles) => self.flagged_triangles(triangles, data),
            Output::Loops(loops) => {
                for vertices in loops.iter() {
                    self.primitive(gl::LINE_LOOP, vertices, data);
                }
            }
        }
        Ok(())
    }

    /// The program's data for a new vertex. The callback gets copies, since it may write to them.
    fn combine(self, combination: &Combination, data: &[Data]) -> Result<Data, TessError> {
        let Combination {
            mut position,
            vertices,
            mut weights,
            is_crossing,
        } = *combination;
        let mut sources = vertices.map(|vertex| pointer(data[vertex as usize]));
        let mut made: *mut c_void = std::ptr::null_mut();
        // SAFETY: `set` had the signatures vouched for, which take these four pointers.
        unsafe {
            self.callbacks[Event::Combine as usize].call4(
                position.as_mut_ptr(),
                sources.as_mut_ptr(),
                weights.as_mut_ptr(),
                &raw mut made,
                self.polygon_data,
            );
        }
        match made.expose_provenance() {
            0 if is_crossing => Err(TessError::NeedCombineCallback),
            0 => Ok(data[vertices[0] as usize]),
            made => Ok(made),
        }
    }

    #[inline(never)]
    fn primitive(self, mode: u32, vertices: &[Vertex], data: &[Data]) {
        self.begin(mode);
        for &vertex in vertices {
            self.vertex(data[vertex as usize]);
        }
        self.end();
    }

    /// A flag is given before the first vertex, and then wherever it changes.
    fn flagged_triangles(self, triangles: &[Triangle], data: &[Data]) {
        if triangles.is_empty() {
            return;
        }
        self.begin(gl::TRIANGLES);
        let mut current = None;
        for triangle in triangles {
            for (vertex, flag) in triangle.corners.into_iter().zip(triangle.edge_flags()) {
                if current.replace(flag) != Some(flag) {
                    // SAFETY: the callback for edge flags takes a `GLboolean`.
                    unsafe { self.call(Event::EdgeFlag, u8::from(flag)) };
                }
                self.vertex(data[vertex as usize]);
            }
        }
        self.end();
    }
}
