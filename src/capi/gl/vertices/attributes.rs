//! Every form of `glVertex`, `glNormal`, `glColor`, `glTexCoord` and `glMultiTexCoord`.

use super::forms::{both_forms, normalized, plain};
use crate::capi::route;
use crate::host::{gl, log_once};
use crate::immediate::Attribute;

#[inline]
fn give(attribute: Attribute, [x, y, z, w]: [f32; 4], forward: impl FnOnce()) {
    if !route::takes_attribute(attribute, x, y, z, w) {
        forward();
    }
}

#[inline]
fn give_on_unit(unit: u32, value: [f32; 4], forward: impl FnOnce()) {
    if !takes_coordinates(unit, value) {
        forward();
    }
}

/// The layer textures with unit 0 alone, so the coordinates of the others have no effect there.
#[inline(never)]
fn takes_coordinates(unit: u32, [s, t, r, q]: [f32; 4]) -> bool {
    if unit == gl::TEXTURE0 {
        route::takes_attribute(Attribute::TexCoord, s, t, r, q)
    } else {
        let ignore = |_: &mut _| {
            log_once(format_args!(
                "texture units beyond 0 are not emulated: their coordinates are ignored"
            ));
            true
        };
        route::call_old(ignore, || false)
    }
}

/// Defines another name of a call for a texture unit.
macro_rules! alias {
    ($alias:ident = $name:ident($($argument:ident),*): $type:ty) => {
        /// # Safety
        /// Each pointer is as the OpenGL specification requires.
        #[unsafe(no_mangle)]
        pub unsafe extern "C-unwind" fn $alias(unit: u32, $($argument: $type),*) {
            // SAFETY: the two have one contract.
            unsafe { $name(unit, $($argument),*) }
        }
    };
}

/// Each row has an attribute, a conversion, and the names of the scalar and the vector form. Each
/// row for any texture unit has the names, and then those of `ARB_multitexture`.
macro_rules! forms {
    ($($attribute:ident $convert:ident $scalars:ident $vector:ident $components:tt: $type:ty;)*
     @any_unit
     $($one:ident $many:ident $one_arb:ident $many_arb:ident $coordinates:tt: $number:ty;)*) => {
        $(both_forms!(
            $scalars $vector [] $components: $type => give(Attribute::$attribute, $convert)
        );)*
        $(both_forms!($one $many [unit] $coordinates: $number => give_on_unit(unit, plain));)*
        $(alias!($one_arb = $one $coordinates: $number);)*
        $(alias!($many_arb = $many(values): *const $number);)*
        entries!($($scalars, $vector,)* $($one, $many, $one_arb, $many_arb,)*);
    };
}

forms! {
    Position plain glVertex2d glVertex2dv(x, y): f64;
    Position plain glVertex2f glVertex2fv(x, y): f32;
    Position plain glVertex2i glVertex2iv(x, y): i32;
    Position plain glVertex2s glVertex2sv(x, y): i16;
    Position plain glVertex3d glVertex3dv(x, y, z): f64;
    Position plain glVertex3f glVertex3fv(x, y, z): f32;
    Position plain glVertex3i glVertex3iv(x, y, z): i32;
    Position plain glVertex3s glVertex3sv(x, y, z): i16;
    Position plain glVertex4d glVertex4dv(x, y, z, w): f64;
    Position plain glVertex4f glVertex4fv(x, y, z, w): f32;
    Position plain glVertex4i glVertex4iv(x, y, z, w): i32;
    Position plain glVertex4s glVertex4sv(x, y, z, w): i16;
    Normal normalized glNormal3b glNormal3bv(x, y, z): i8;
    Normal normalized glNormal3d glNormal3dv(x, y, z): f64;
    Normal normalized glNormal3f glNormal3fv(x, y, z): f32;
    Normal normalized glNormal3i glNormal3iv(x, y, z): i32;
    Normal normalized glNormal3s glNormal3sv(x, y, z): i16;
    Color normalized glColor3b glColor3bv(r, g, b): i8;
    Color normalized glColor3d glColor3dv(r, g, b): f64;
    Color normalized glColor3f glColor3fv(r, g, b): f32;
    Color normalized glColor3i glColor3iv(r, g, b): i32;
    Color normalized glColor3s glColor3sv(r, g, b): i16;
    Color normalized glColor3ub glColor3ubv(r, g, b): u8;
    Color normalized glColor3ui glColor3uiv(r, g, b): u32;
    Color normalized glColor3us glColor3usv(r, g, b): u16;
    Color normalized glColor4b glColor4bv(r, g, b, a): i8;
    Color normalized glColor4d glColor4dv(r, g, b, a): f64;
    Color normalized glColor4f glColor4fv(r, g, b, a): f32;
    Color normalized glColor4i glColor4iv(r, g, b, a): i32;
    Color normalized glColor4s glColor4sv(r, g, b, a): i16;
    Color normalized glColor4ub glColor4ubv(r, g, b, a): u8;
    Color normalized glColor4ui glColor4uiv(r, g, b, a): u32;
    Color normalized glColor4us glColor4usv(r, g, b, a): u16;
    TexCoord plain glTexCoord1d glTexCoord1dv(s): f64;
    TexCoord plain glTexCoord1f glTexCoord1fv(s): f32;
    TexCoord plain glTexCoord1i glTexCoord1iv(s): i32;
    TexCoord plain glTexCoord1s glTexCoord1sv(s): i16;
    TexCoord plain glTexCoord2d glTexCoord2dv(s, t): f64;
    TexCoord plain glTexCoord2f glTexCoord2fv(s, t): f32;
    TexCoord plain glTexCoord2i glTexCoord2iv(s, t): i32;
    TexCoord plain glTexCoord2s glTexCoord2sv(s, t): i16;
    TexCoord plain glTexCoord3d glTexCoord3dv(s, t, r): f64;
    TexCoord plain glTexCoord3f glTexCoord3fv(s, t, r): f32;
    TexCoord plain glTexCoord3i glTexCoord3iv(s, t, r): i32;
    TexCoord plain glTexCoord3s glTexCoord3sv(s, t, r): i16;
    TexCoord plain glTexCoord4d glTexCoord4dv(s, t, r, q): f64;
    TexCoord plain glTexCoord4f glTexCoord4fv(s, t, r, q): f32;
    TexCoord plain glTexCoord4i glTexCoord4iv(s, t, r, q): i32;
    TexCoord plain glTexCoord4s glTexCoord4sv(s, t, r, q): i16;

    @any_unit
    glMultiTexCoord1d glMultiTexCoord1dv
        glMultiTexCoord1dARB glMultiTexCoord1dvARB(s): f64;
    glMultiTexCoord1f glMultiTexCoord1fv
        glMultiTexCoord1fARB glMultiTexCoord1fvARB(s): f32;
    glMultiTexCoord1i glMultiTexCoord1iv
        glMultiTexCoord1iARB glMultiTexCoord1ivARB(s): i32;
    glMultiTexCoord1s glMultiTexCoord1sv
        glMultiTexCoord1sARB glMultiTexCoord1svARB(s): i16;
    glMultiTexCoord2d glMultiTexCoord2dv
        glMultiTexCoord2dARB glMultiTexCoord2dvARB(s, t): f64;
    glMultiTexCoord2f glMultiTexCoord2fv
        glMultiTexCoord2fARB glMultiTexCoord2fvARB(s, t): f32;
    glMultiTexCoord2i glMultiTexCoord2iv
        glMultiTexCoord2iARB glMultiTexCoord2ivARB(s, t): i32;
    glMultiTexCoord2s glMultiTexCoord2sv
        glMultiTexCoord2sARB glMultiTexCoord2svARB(s, t): i16;
    glMultiTexCoord3d glMultiTexCoord3dv
        glMultiTexCoord3dARB glMultiTexCoord3dvARB(s, t, r): f64;
    glMultiTexCoord3f glMultiTexCoord3fv
        glMultiTexCoord3fARB glMultiTexCoord3fvARB(s, t, r): f32;
    glMultiTexCoord3i glMultiTexCoord3iv
        glMultiTexCoord3iARB glMultiTexCoord3ivARB(s, t, r): i32;
    glMultiTexCoord3s glMultiTexCoord3sv
        glMultiTexCoord3sARB glMultiTexCoord3svARB(s, t, r): i16;
    glMultiTexCoord4d glMultiTexCoord4dv
        glMultiTexCoord4dARB glMultiTexCoord4dvARB(s, t, r, q): f64;
    glMultiTexCoord4f glMultiTexCoord4fv
        glMultiTexCoord4fARB glMultiTexCoord4fvARB(s, t, r, q): f32;
    glMultiTexCoord4i glMultiTexCoord4iv
        glMultiTexCoord4iARB glMultiTexCoord4ivARB(s, t, r, q): i32;
    glMultiTexCoord4s glMultiTexCoord4sv
        glMultiTexCoord4sARB glMultiTexCoord4svARB(s, t, r, q): i16;
}
