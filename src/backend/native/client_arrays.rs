//! Drawing a batch through the driver's own fixed pipeline, from client arrays.
//!
//! Client arrays need no object in the context, work on every version, under the application's
//! shaders, in selection and feedback, and into display lists. The state that they disturb is saved
//! by hand: `glPushClientAttrib` copies every array, and its stack may be full.

use crate::host::gl::{self, Restore};
use crate::host::{Pacer, Version};
use crate::immediate::{Attribute, Batch};
use std::ffi::c_void;

/// The names of the state of one fixed-function array. Zero where it has none.
struct Array {
    attribute: Attribute,
    enable: u32,
    size: u32,
    kind: u32,
    stride: u32,
    pointer: u32,
    buffer: u32,
}

const ARRAYS: [Array; Attribute::COUNT] = [
    Array {
        attribute: Attribute::Position,
        enable: gl::VERTEX_ARRAY,
        size: gl::VERTEX_ARRAY_SIZE,
        kind: gl::VERTEX_ARRAY_TYPE,
        stride: gl::VERTEX_ARRAY_STRIDE,
        pointer: gl::VERTEX_ARRAY_POINTER,
        buffer: gl::VERTEX_ARRAY_BUFFER_BINDING,
    },
    Array {
        attribute: Attribute::Normal,
        enable: gl::NORMAL_ARRAY,
        size: 0,
        kind: gl::NORMAL_ARRAY_TYPE,
        stride: gl::NORMAL_ARRAY_STRIDE,
        pointer: gl::NORMAL_ARRAY_POINTER,
        buffer: gl::NORMAL_ARRAY_BUFFER_BINDING,
    },
    Array {
        attribute: Attribute::Color,
        enable: gl::COLOR_ARRAY,
        size: gl::COLOR_ARRAY_SIZE,
        kind: gl::COLOR_ARRAY_TYPE,
        stride: gl::COLOR_ARRAY_STRIDE,
        pointer: gl::COLOR_ARRAY_POINTER,
        buffer: gl::COLOR_ARRAY_BUFFER_BINDING,
    },
    Array {
        attribute: Attribute::TexCoord,
        enable: gl::TEXTURE_COORD_ARRAY,
        size: gl::TEXTURE_COORD_ARRAY_SIZE,
        kind: gl::TEXTURE_COORD_ARRAY_TYPE,
        stride: gl::TEXTURE_COORD_ARRAY_STRIDE,
        pointer: gl::TEXTURE_COORD_ARRAY_POINTER,
        buffer: gl::TEXTURE_COORD_ARRAY_BUFFER_BINDING,
    },
    Array {
        attribute: Attribute::ColorIndex,
        enable: gl::INDEX_ARRAY,
        size: 0,
        kind: gl::INDEX_ARRAY_TYPE,
        stride: gl::INDEX_ARRAY_STRIDE,
        pointer: gl::INDEX_ARRAY_POINTER,
        buffer: gl::INDEX_ARRAY_BUFFER_BINDING,
    },
];

/// Where an array's elements are.
#[derive(Clone, Copy)]
struct ArrayPointer {
    size: i32,
    kind: u32,
    stride: i32,
    pointer: *const c_void,
    buffer: u32,
}

impl Array {
    fn layout(&self, has_buffers: bool) -> ArrayPointer {
        ArrayPointer {
            size: if self.size == 0 {
                0
            } else {
                gl::integer(self.size)
            },
            kind: gl::name(self.kind),
            stride: gl::integer(self.stride),
            pointer: gl::pointer(self.pointer),
            buffer: if has_buffers {
                gl::name(self.buffer)
            } else {
                0
            },
        }
    }

    /// No array buffer may be bound.
    fn point_at(
        &self,
        ArrayPointer {
            size,
            kind,
            stride,
            pointer,
            buffer,
        }: ArrayPointer,
    ) {
        let _binding = (buffer != 0)
            .then(|| gl::bind_buffer_for_now(gl::ARRAY_BUFFER, gl::ARRAY_BUFFER_BINDING, buffer));
        // SAFETY: these calls only store the pointer. It is read by a draw, which vouches for it.
        unsafe {
            match self.attribute {
                Attribute::Position => gl::VertexPointer(size, kind, stride, pointer),
                Attribute::Normal => gl::NormalPointer(kind, stride, pointer),
                Attribute::Color => gl::ColorPointer(size, kind, stride, pointer),
                Attribute::TexCoord => gl::TexCoordPointer(size, kind, stride, pointer),
                Attribute::ColorIndex => gl::IndexPointer(kind, stride, pointer),
            }
        }
    }

    /// Enables this array with the batch's, or disables it if that has none, until the result is
    /// dropped.
    #[inline]
    fn borrow(
        &self,
        batch: &Batch,
        stored: Option<Stored>,
        has_buffers: bool,
    ) -> Restore<impl FnMut() + use<'_>> {
        let elements = batch.arrays[self.attribute as usize];
        let stored = stored.filter(|stored| stored.has_arrays);
        let was_enabled = gl::is_enabled(self.enable);
        let wanted = !elements.is_empty();
        let switch = move |on: bool| match on {
            _ if was_enabled == wanted => {}
            true => gl::EnableClientState(self.enable),
            false => gl::DisableClientState(self.enable),
        };
        let outer = wanted.then(|| self.layout(has_buffers));
        if wanted {
            self.point_at(ArrayPointer {
                size: if self.attribute == Attribute::Position && !batch.homogeneous {
                    3
                } else {
                    4
                },
                kind: gl::FLOAT,
                stride: size_of::<[f32; 4]>() as i32,
                pointer: stored.map_or(elements.as_ptr().cast(), |stored| {
                    stored.offset(batch, self.attribute as usize)
                }),
                buffer: stored.map_or(0, |stored| stored.buffer),
            });
        }
        switch(wanted);
        Restore(move || {
            switch(was_enabled);
            outer.into_iter().for_each(|layout| self.point_at(layout));
        })
    }
}

/// Part of a batch in a buffer of the driver's: its arrays if it has them, and then its indices.
#[derive(Clone, Copy, Debug)]
pub struct Stored {
    pub buffer: u32,
    pub has_arrays: bool,
}

impl Stored {
    /// What the buffer holds.
    pub fn contents(batch: &Batch, has_arrays: bool) -> Vec<u8> {
        let arrays = batch.arrays.into_iter().filter(|_| has_arrays);
        let parts = arrays
            .map(bytemuck::cast_slice)
            .chain([bytemuck::cast_slice(batch.indices)]);
        parts.collect::<Vec<&[u8]>>().concat()
    }

    /// The offset of an array of `batch`, or after the last array, of its indices.
    fn offset(self, batch: &Batch, array: usize) -> *const c_void {
        std::ptr::without_provenance(
            batch.arrays[..array]
                .iter()
                .filter(|_| self.has_arrays)
                .map(|elements| size_of_val(*elements))
                .sum(),
        )
    }
}

/// An array that no batch uses.
#[derive(Clone, Copy, Debug)]
enum Foreign {
    Fixed(u32),
    TextureUnit(u32),
    Generic(u32),
}

impl Foreign {
    /// A texture unit's array leaves that unit active.
    #[inline]
    fn is_enabled(self) -> bool {
        match self {
            Self::Fixed(array) => gl::is_enabled(array),
            Self::TextureUnit(unit) => {
                gl::ClientActiveTexture(unit);
                gl::is_enabled(gl::TEXTURE_COORD_ARRAY)
            }
            Self::Generic(index) => {
                gl::vertex_attribute(index, gl::VERTEX_ATTRIB_ARRAY_ENABLED) != [0]
            }
        }
    }

    fn set_enabled(self, enabled: bool) {
        match (self, enabled) {
            (Self::Fixed(array), true) => gl::EnableClientState(array),
            (Self::Fixed(array), false) => gl::DisableClientState(array),
            (Self::TextureUnit(unit), _) => {
                gl::ClientActiveTexture(unit);
                Self::Fixed(gl::TEXTURE_COORD_ARRAY).set_enabled(enabled);
            }
            (Self::Generic(index), true) => gl::EnableVertexAttribArray(index),
            (Self::Generic(index), false) => gl::DisableVertexAttribArray(index),
        }
    }
}

/// Sets the polygon mode and the edge flag that `batch` needs, until the result is dropped.
fn set_polygon_state(batch: &Batch) -> impl Sized + use<> {
    let modes = batch.polygon_mode.and_then(|mode| {
        let [front, back] = gl::integers(gl::POLYGON_MODE).map(|mode| mode as u32);
        ([front, back] != [mode; 2]).then(|| {
            gl::PolygonMode(gl::FRONT_AND_BACK, mode);
            Restore(move || {
                gl::PolygonMode(gl::FRONT, front);
                gl::PolygonMode(gl::BACK, back);
            })
        })
    });
    let flag = (batch.is_mesh && gl::integer(gl::EDGE_FLAG) == 0).then(|| {
        gl::EdgeFlag(1);
        Restore(|| gl::EdgeFlag(0))
    });
    (modes, flag)
}

/// The same within a list, which knows nothing of the state that it will be called in. It keeps the
/// current values too, which its vertices would change, and the attribute groups `also_kept`.
pub fn record_polygon_state(polygon_mode: Option<u32>, also_kept: u32) -> impl Sized {
    gl::PushAttrib(gl::CURRENT_BIT | gl::POLYGON_BIT | also_kept);
    // Strips and fans have no edge flags, but Mesa outlines none while the current one is off.
    gl::EdgeFlag(1);
    if let Some(mode) = polygon_mode {
        gl::PolygonMode(gl::FRONT_AND_BACK, mode);
    }
    Restore(gl::PopAttrib)
}

/// Draws on one compatibility context.
#[derive(Debug)]
pub struct ClientArrays {
    version: Version,
    foreign: Vec<Foreign>,
    disabled: Vec<Foreign>,
    counts: Vec<i32>,
    /// Addresses within the indices of the batch being drawn.
    starts: Vec<usize>,
    pacer: Pacer,
}

impl ClientArrays {
    /// For the current context.
    pub fn new(version: Version) -> Self {
        let mut foreign = vec![Foreign::Fixed(gl::EDGE_FLAG_ARRAY)];
        if version >= (1, 3) {
            let units = gl::name(if version >= (2, 0) {
                gl::MAX_TEXTURE_COORDS
            } else {
                gl::MAX_TEXTURE_UNITS
            });
            foreign.extend((1..units).map(|unit| Foreign::TextureUnit(gl::TEXTURE0 + unit)));
        }
        if version >= (1, 4) {
            foreign.extend([gl::SECONDARY_COLOR_ARRAY, gl::FOG_COORD_ARRAY].map(Foreign::Fixed));
        }
        if version >= (2, 0) {
            foreign.extend((0..gl::name(gl::MAX_VERTEX_ATTRIBS)).map(Foreign::Generic));
        }
        Self {
            version,
            foreign,
            disabled: Vec::new(),
            counts: Vec::new(),
            starts: Vec::new(),
            pacer: Pacer::for_current_driver(),
        }
    }

    /// Draws `batch`, or adds it to the display list that is being compiled, and leaves no trace.
    /// If it is `stored`, it is one primitive and is drawn from there.
    pub fn draw(&mut self, batch: &Batch, stored: Option<Stored>, compiling: bool) {
        if batch.indices.is_empty() {
            return;
        }
        if !compiling {
            self.pacer.admit(batch.simple_count());
        }
        let since = |version: Version| self.version >= version;
        let vertex_array = if since((3, 0)) {
            gl::name(gl::VERTEX_ARRAY_BINDING)
        } else {
            0
        };
        let _vertex_array = (vertex_array != 0).then(|| {
            gl::BindVertexArray(0);
            Restore(|| gl::BindVertexArray(vertex_array))
        });
        let _buffers = since((1, 5)).then(|| {
            let indices = stored.map_or(0, |stored| stored.buffer);
            (
                gl::bind_buffer_for_now(gl::ARRAY_BUFFER, gl::ARRAY_BUFFER_BINDING, 0),
                gl::bind_buffer_for_now(
                    gl::ELEMENT_ARRAY_BUFFER,
                    gl::ELEMENT_ARRAY_BUFFER_BINDING,
                    indices,
                ),
            )
        });
        // Unlike the switch, the index is never recorded in a list.
        let _restart = (since((3, 1)) && gl::is_enabled(gl::PRIMITIVE_RESTART)).then(|| {
            let outer = gl::name(gl::PRIMITIVE_RESTART_INDEX);
            gl::PrimitiveRestartIndex(u32::MAX);
            Restore(move || gl::PrimitiveRestartIndex(outer))
        });
        let unit = since((1, 3)).then(|| gl::name(gl::CLIENT_ACTIVE_TEXTURE));
        let _unit = unit.map(|unit| Restore(move || gl::ClientActiveTexture(unit)));

        self.disabled.clear();
        self.disabled
            .extend(self.foreign.iter().filter(|array| array.is_enabled()));
        self.disabled
            .iter()
            .for_each(|array| array.set_enabled(false));
        let _foreign = Restore(|| {
            self.disabled
                .iter()
                .for_each(|array| array.set_enabled(true))
        });
        if unit.is_some() {
            gl::ClientActiveTexture(gl::TEXTURE0);
        }
        let _arrays = ARRAYS
            .each_ref()
            .map(|array| array.borrow(batch, stored, since((1, 5))));

        let _recorded = compiling.then(|| record_polygon_state(batch.polygon_mode, 0));
        let _polygons = (!compiling).then(|| set_polygon_state(batch));
        // Before 4.2 a draw may change the current values.
        let has_room =
            || gl::integer(gl::ATTRIB_STACK_DEPTH) < gl::integer(gl::MAX_ATTRIB_STACK_DEPTH);
        let _current = (!compiling && !since((4, 2)) && has_room()).then(|| {
            gl::PushAttrib(gl::CURRENT_BIT);
            Restore(gl::PopAttrib)
        });

        let mode = batch.mode as u32;
        let last = batch.positions().len() as u32 - 1;
        // SAFETY: the enabled arrays are exactly those of the batch, which has an element in each
        // for every index, and each run lies within its indices.
        unsafe {
            let draw = |run: &[u32], start| {
                gl::DrawRangeElements(mode, 0, last, run.len() as i32, gl::UNSIGNED_INT, start)
            };
            if let Some(stored) = stored {
                draw(batch.indices, stored.offset(batch, Attribute::COUNT));
            } else if batch.is_sequential {
                gl::DrawArrays(mode, 0, batch.indices.len() as i32);
            } else if batch.ends.len() > 1 && since((1, 4)) {
                self.counts.clear();
                self.counts.extend(batch.runs().map(|run| run.len() as i32));
                self.starts.clear();
                self.starts
                    .extend(batch.runs().map(|run| run.as_ptr().expose_provenance()));
                gl::MultiDrawElements(
                    mode,
                    self.counts.as_ptr(),
                    gl::UNSIGNED_INT,
                    self.starts.as_ptr().cast(),
                    self.counts.len() as i32,
                );
            } else {
                batch.runs().for_each(|run| draw(run, run.as_ptr().cast()));
            }
        }
    }
}
