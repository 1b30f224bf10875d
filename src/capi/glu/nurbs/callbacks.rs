//! The callbacks of a NURBS object, and handing a mesh to them.
//!
//! A callback may do anything: call GL, change the callbacks, delete the object, throw or exit. So
//! none runs while a lock is held, and each is looked up at the moment that it is due.

use crate::host::gl;
use crate::immediate::Attribute;
use crate::nurbs::GluError;
use crate::tokens::{GLU_NURBS_BEGIN, GLU_NURBS_END_DATA, GLU_NURBS_ERROR};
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
    plain: [AtomicPtr<c_void>; EVENTS],
    with_data: [AtomicPtr<c_void>; EVENTS],
    error: AtomicPtr<c_void>,
    data: AtomicPtr<c_void>,
}

impl Callbacks {
    /// # Safety
    /// `function` is null, or has the signature that GLU gives the callback `which`.
    pub unsafe fn set(&self, which: u32, function: *mut c_void) -> Result<(), GluError> {
        let slot = match which {
            GLU_NURBS_ERROR => Some(&self.error),
            GLU_NURBS_BEGIN..=GLU_NURBS_END_DATA => self
                .plain
                .iter()
                .chain(&self.with_data)
                .nth((which - GLU_NURBS_BEGIN) as usize),
            _ => None,
        };
        slot.map(|slot| slot.store(function, Relaxed))
            .ok_or(GluError::InvalidEnum)
    }

    pub fn set_data(&self, data: *mut c_void) {
        self.data.store(data, Relaxed);
    }

    /// Silences the rest of a mesh that is being handed over.
    pub fn clear(&self) {
        self.plain
            .iter()
            .chain(&self.with_data)
            .chain([&self.error])
            .for_each(|slot| slot.store(std::ptr::null_mut(), Relaxed));
    }

    pub fn report(&self, code: u32) {
        // SAFETY: `set` had the signature vouched for, and a null pointer is `None`.
        unsafe {
            if let Some(function) = std::mem::transmute::<
                *mut c_void,
                Option<unsafe extern "C-unwind" fn(u32)>,
            >(self.error.load(Relaxed))
            {
                function(code);
            }
        }
    }

    /// Calls the callback for `event`. The `_DATA` form takes the place of the plain one.
    ///
    /// # Safety
    /// `T` is the type of the callback's first parameter.
    #[inline(always)]
    unsafe fn call<T>(&self, event: Event, argument: T) {
        let [plain, with_data] =
            [&self.plain, &self.with_data].map(|forms| forms[event as usize].load(Relaxed));
        // SAFETY: `set` had the signatures vouched for, and the caller vouches for `T`.
        unsafe {
            if !with_data.is_null() {
                std::mem::transmute::<*mut c_void, unsafe extern "C-unwind" fn(T, *mut c_void)>(
                    with_data,
                )(argument, self.data.load(Relaxed));
            } else if !plain.is_null() {
                std::mem::transmute::<*mut c_void, unsafe extern "C-unwind" fn(T)>(plain)(argument);
            }
        }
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
        let [plain, with_data] =
            [&self.plain, &self.with_data].map(|forms| forms[Event::End as usize].load(Relaxed));
        // SAFETY: `set` had the signatures vouched for.
        unsafe {
            if !with_data.is_null() {
                std::mem::transmute::<*mut c_void, unsafe extern "C-unwind" fn(*mut c_void)>(
                    with_data,
                )(self.data.load(Relaxed));
            } else if !plain.is_null() {
                std::mem::transmute::<*mut c_void, unsafe extern "C-unwind" fn()>(plain)();
            }
        }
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
