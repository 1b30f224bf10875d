//! Calls that only a compatibility context can serve. Elsewhere they raise `GL_INVALID_OPERATION`.

use crate::capi::route::{is_direct, refuses, stop_watching};

/// Each row has a signature, and perhaps a block to run `first` on every context.
macro_rules! absent {
    ($($name:ident($($argument:ident: $type:ty),* $(,)?) $(-> $result:ty)?
       $(, first $first:block)?;)*) => {
        $(export!(
            $name($($argument: $type),*) $(-> $result)? $(, first $first)?, if is_direct(),
            |forward| if refuses(stringify!($name)) { Default::default() } else { forward() }
        );)*
        entries!($($name),*);
    };
}

absent! {
    // Accumulation.
    glAccum(operation: u32, value: f32);
    glClearAccum(red: f32, green: f32, blue: f32, alpha: f32);
    // Colour index.
    glClearIndex(index: f32);
    glIndexMask(mask: u32);
    glIndexd(index: f64), first { stop_watching() };
    glIndexdv(index: *const f64), first { stop_watching() };
    glIndexf(index: f32), first { stop_watching() };
    glIndexfv(index: *const f32), first { stop_watching() };
    glIndexi(index: i32), first { stop_watching() };
    glIndexiv(index: *const i32), first { stop_watching() };
    glIndexs(index: i16), first { stop_watching() };
    glIndexsv(index: *const i16), first { stop_watching() };
    glIndexub(index: u8), first { stop_watching() };
    glIndexubv(index: *const u8), first { stop_watching() };
    // Pixel transfer.
    glGetPixelMapfv(map: u32, values: *mut f32);
    glGetPixelMapuiv(map: u32, values: *mut u32);
    glGetPixelMapusv(map: u32, values: *mut u16);
    glPixelMapfv(map: u32, size: i32, values: *const f32);
    glPixelMapuiv(map: u32, size: i32, values: *const u32);
    glPixelMapusv(map: u32, size: i32, values: *const u16);
    glPixelTransferf(name: u32, value: f32);
    glPixelTransferi(name: u32, value: i32);
}
