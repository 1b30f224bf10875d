//! The callbacks of a NURBS renderer, and handing a mesh to them.

use crate::capi::glu::callback::{self, Callback, Form, Function};
use crate::host::gl;
use crate::immediate::Attribute;
use crate::nurbs::GluError;
use crate::tokens::{GLU_NURBS_BEGIN, GLU_NURBS_ERROR};
use glurbs_core::tessellate::{Mesh, Primitive, PrimitiveKind};
use std::ffi::c_void;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

/// The kinds of callback, in the order of their tokens. The `_DATA` forms follow in the same order.
#[derive(Clone, Copy)]
enum Event {
    Begin,
    Vertex,
    Normal,
    Color,
    TexCoord,
    End,
}

const EVENTS: usize = 6;

/// Function pointers, and the program's data.
#[derive(Debug, Default)]
pub struct Callbacks {
    events: [Callback; EVENTS],
    error: Callback,
    data: AtomicPtr<c_void>,
}

impl Callbacks {
    /// # Safety
    /// `function` is null, or has the signature that GLU gives the callback `which`.
    pub unsafe fn set(&self, which: u32, function: Function) -> Result<(), GluError> {
        let named = match which {
            GLU_NURBS_ERROR => Some((&self.error, Form::Plain)),
            _ => callback::named(&self.events, GLU_NURBS_BEGIN, which),
        };
        let (callback, form) = named.ok_or(GluError::InvalidEnum)?;
        callback.set(form, function);
        Ok(())
    }

    pub fn set_data(&self, data: *mut c_void) {
        self.data.store(data, Relaxed);
    }

    /// Silences the rest of a mesh that is being handed over.
    pub fn clear(&self) {
        self.events.iter().for_each(Callback::clear);
        self.error.clear();
        self.set_data(std::ptr::null_mut());
    }

    pub fn report(&self, code: u32) {
        // SAFETY: `set` had the signature vouched for, which takes a token.
        unsafe { self.error.call1(code, std::ptr::null_mut()) };
    }

    /// # Safety
    /// `T` is the type of the callback's first parameter.
    #[inline(always)]
    unsafe fn call<T>(&self, event: Event, argument: T) {
        // SAFETY: `set` had the signatures vouched for, and the caller vouches for `T`.
        unsafe { self.events[event as usize].call1(argument, self.data.load(Relaxed)) };
    }

    /// The callback gets a copy with all four floats, since it may read or even write that many.
    #[inline(always)]
    fn give(&self, event: Event, values: &[[f32; 4]], index: u32) {
        if let Some(mut copy) = values.get(index as usize).copied() {
            // SAFETY: the callbacks for attributes take a pointer to floats.
            unsafe { self.call(event, copy.as_mut_ptr()) };
        }
    }

    fn end(&self) {
        // SAFETY: `set` had the signatures vouched for.
        unsafe { self.events[Event::End as usize].call0(self.data.load(Relaxed)) };
    }

    pub fn deliver(&self, mesh: &Mesh) {
        let [positions, mapped_normals, colors, texcoords] = [
            Attribute::Position,
            Attribute::Normal,
            Attribute::Color,
            Attribute::TexCoord,
        ]
        .map(|attribute| mesh.channel(attribute.channel()));
        let normals = if mapped_normals.is_empty() {
            &mesh.normals
        } else {
            mapped_normals
        };
        for Primitive { kind, indices } in mesh.primitives() {
            let mode = match kind {
                PrimitiveKind::QuadStrip => gl::QUAD_STRIP,
                PrimitiveKind::Fan => gl::TRIANGLE_FAN,
                PrimitiveKind::LineStrip => gl::LINE_STRIP,
            };
            // SAFETY: the callback for the beginning takes a token.
            unsafe { self.call(Event::Begin, mode) };
            for &index in indices {
                self.give(Event::TexCoord, texcoords, index);
                self.give(Event::Color, colors, index);
                self.give(Event::Normal, normals, index);
                self.give(Event::Vertex, positions, index);
            }
            self.end();
        }
    }
}
