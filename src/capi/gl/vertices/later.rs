//! Later ways to give a colour, a normal or a vertex. They are the driver's alone, but evaluated
//! vertices that wait in the library must reach it first.

use crate::capi::route::{is_direct, stop_watching};

macro_rules! ordered {
    ($($name:ident($($argument:ident: $type:ty),*);)*) => {
        $(export!($name($($argument: $type),*), if is_direct(), |forward| {
            stop_watching();
            forward()
        });)*
        entries!($($name),*);
    };
}

ordered! {
    glColorP3ui(kind: u32, value: u32);
    glColorP3uiv(kind: u32, value: *const u32);
    glColorP4ui(kind: u32, value: u32);
    glColorP4uiv(kind: u32, value: *const u32);
    glNormalP3ui(kind: u32, value: u32);
    glNormalP3uiv(kind: u32, value: *const u32);
    glVertexP2ui(kind: u32, value: u32);
    glVertexP2uiv(kind: u32, value: *const u32);
    glVertexP3ui(kind: u32, value: u32);
    glVertexP3uiv(kind: u32, value: *const u32);
    glVertexP4ui(kind: u32, value: u32);
    glVertexP4uiv(kind: u32, value: *const u32);
    glPrimitiveRestartNV();
}
