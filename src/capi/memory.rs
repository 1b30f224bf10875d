//! The program's memory. C programs may pass null, and old ones pass pointers of any alignment.

use crate::fixed::{Component, Values};
use crate::gl_error::{GlError, GlResult};
use std::borrow::Cow;

/// Copies `N` values.
///
/// # Safety
/// `pointer` is null, or `N` values can be read there.
#[inline]
pub unsafe fn array<T: Copy, const N: usize>(pointer: *const T) -> GlResult<[T; N]> {
    if pointer.is_null() {
        Err(GlError::InvalidValue)
    } else {
        // SAFETY: not null, so the caller vouches for it.
        Ok(unsafe { pointer.cast::<[T; N]>().read_unaligned() })
    }
}

/// Borrows `count` values, or copies them if they are misaligned.
///
/// # Safety
/// `pointer` is null, or `count` values can be read there and stay unchanged for `'a`.
pub unsafe fn slice<'a, T: Copy>(
    pointer: *const T,
    count: impl TryInto<usize>,
) -> GlResult<Cow<'a, [T]>> {
    match count.try_into() {
        Ok(0) => Ok(Cow::Borrowed(&[])),
        Ok(count) if !pointer.is_null() && pointer.is_aligned() => {
            // SAFETY: not null and aligned, and the caller vouches for the rest.
            Ok(Cow::Borrowed(unsafe {
                std::slice::from_raw_parts(pointer, count)
            }))
        }
        // SAFETY: not null, and the caller vouches for the values.
        Ok(count) if !pointer.is_null() => Ok(Cow::Owned(unsafe { realigned(pointer, count) })),
        _ => Err(GlError::InvalidValue),
    }
}

/// # Safety
/// `count` values can be read at `pointer`.
#[cold]
#[inline(never)]
unsafe fn realigned<T: Copy>(pointer: *const T, count: usize) -> Vec<T> {
    // SAFETY: within the values that the caller vouches for.
    let read = |index| unsafe { pointer.add(index).read_unaligned() };
    (0..count).map(read).collect()
}

/// Copies the values of the parameter `name`.
///
/// # Safety
/// `pointer` is null, or as many values as `name` has can be read there.
#[inline(never)]
pub unsafe fn parameter<T: Component>(name: u32, pointer: *const T) -> GlResult<Values> {
    // SAFETY: the caller vouches for this many values.
    Ok(Values::for_parameter(name, &unsafe {
        slice(pointer, Values::count_of(name))
    }?))
}

/// Stores `values`, unless `pointer` is null.
///
/// # Safety
/// `pointer` is null, or all the values can be written there.
pub unsafe fn store<T>(pointer: *mut T, values: impl IntoIterator<Item = T>) {
    for (index, value) in values
        .into_iter()
        .enumerate()
        .take_while(|_| !pointer.is_null())
    {
        // SAFETY: not null, so the caller vouches for it.
        unsafe { pointer.add(index).write_unaligned(value) };
    }
}

/// A type that `glGet` answers in.
pub trait Answer: Sized {
    fn convert(values: &Values) -> impl Iterator<Item = Self>;
}

impl Answer for u8 {
    fn convert(values: &Values) -> impl Iterator<Item = Self> {
        values
            .numbers()
            .iter()
            .map(|&number| (number != 0.0).into())
    }
}

impl Answer for i32 {
    fn convert(values: &Values) -> impl Iterator<Item = Self> {
        values.integers()
    }
}

impl Answer for f32 {
    fn convert(values: &Values) -> impl Iterator<Item = Self> {
        values.numbers().iter().map(|&number| number as f32)
    }
}

impl Answer for f64 {
    fn convert(values: &Values) -> impl Iterator<Item = Self> {
        values.numbers().iter().copied()
    }
}

/// Stores the answer to a query.
///
/// # Safety
/// As for [`store`].
#[inline(never)]
pub unsafe fn answer<T: Answer>(pointer: *mut T, values: Values) {
    // SAFETY: the caller vouches for the pointer.
    unsafe { store(pointer, T::convert(&values)) };
}
