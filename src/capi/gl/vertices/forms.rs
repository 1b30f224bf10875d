//! The many forms of a call that takes up to four numbers.

use crate::fixed::Component;

#[inline]
fn padded<const N: usize>(given: [f32; N]) -> [f32; 4] {
    std::array::from_fn(|index| given.get(index).copied().unwrap_or(f32::from(index == 3)))
}

#[inline]
pub fn plain<T: Component, const N: usize>(given: [T; N]) -> [f32; 4] {
    padded(given.map(|value| value.into() as f32))
}

#[inline]
pub fn normalized<T: Component, const N: usize>(given: [T; N]) -> [f32; 4] {
    padded(given.map(T::normalized))
}

/// Defines the scalar and the vector form of one call. They hand `$give` its `$head`, and the
/// converted components.
macro_rules! both_forms {
    ($scalars:ident $vector:ident [$($unit:ident)?] ($($component:ident),*): $type:ty
     => $give:ident($head:expr, $convert:ident)) => {
        export!(
            $scalars($($unit: u32,)? $($component: $type),*),
            if $crate::capi::route::is_direct(),
            |forward| $give($head, $convert([$($component),*]), forward)
        );
        export!(
            $vector($($unit: u32,)? values: *const $type),
            first {
                if values.is_null() {
                    return;
                }
            },
            if $crate::capi::route::is_direct(),
            |forward| if let Ok([$($component),*]) = $crate::capi::memory::array(values) {
                $give($head, $convert([$($component),*]), forward);
            }
        );
    };
}
pub(super) use both_forms;
