//! Every form of `glVertex`, `glNormal`, `glColor` and `glTexCoord`.

use crate::capi::{memory, route};
use crate::fixed::Component;
use crate::immediate::Attribute;

#[inline]
fn padded<const N: usize>(given: [f32; N]) -> [f32; 4] {
    std::array::from_fn(|index| given.get(index).copied().unwrap_or(f32::from(index == 3)))
}

#[inline]
fn plain<T: Component, const N: usize>(given: [T; N]) -> [f32; 4] {
    padded(given.map(|value| value.into() as f32))
}

#[inline]
fn normalized<T: Component, const N: usize>(given: [T; N]) -> [f32; 4] {
    padded(given.map(T::normalized))
}

#[inline]
fn give(attribute: Attribute, value: [f32; 4], forward: impl FnOnce()) {
    if !route::takes_attribute(attribute, value) {
        forward();
    }
}

/// Each row has an attribute, a conversion, and the names of the scalar and the vector form.
macro_rules! forms {
    ($($attribute:ident $convert:ident $scalars:ident $vector:ident
       ($($component:ident),*): $type:ty;)*) => {
        $(
            export!($scalars($($component: $type),*), |forward| {
                give(Attribute::$attribute, $convert([$($component),*]), forward)
            });
            export!(
                $vector(values: *const $type),
                first {
                    if values.is_null() {
                        return;
                    }
                },
                |forward| if let Ok([$($component),*]) = memory::array(values) {
                    give(Attribute::$attribute, $convert([$($component),*]), forward);
                }
            );
        )*
        entries!($($scalars, $vector),*);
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
}
