//! Sorting by way of integers. The triangulation sorts those anyway, and each other kind of sort
//! is 8 kB of code.

use std::cmp::Ordering;

const SIGN: u64 = 1 << 63;

/// An integer that rises with `value`, as `f64::total_cmp` has it.
#[inline]
pub fn ordinal(value: f64) -> u64 {
    let bits = value.to_bits();
    // The bits of a negative number fall as it rises.
    if bits < SIGN { bits | SIGN } else { !bits }
}

/// An index, behind the leading digits of what it is sorted by.
#[derive(Clone, Copy, Debug, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(transparent)]
pub struct SortKey(u64);

impl SortKey {
    #[inline]
    pub fn new(prefix: u32, index: u32) -> Self {
        Self(u64::from(prefix) << 32 | u64::from(index))
    }

    #[inline]
    pub fn prefix(self) -> u32 {
        (self.0 >> 32) as u32
    }

    #[inline]
    pub fn index(self) -> u32 {
        self.0 as u32
    }
}

/// Sorts `keys` by their prefixes, and those with one prefix as `compare` orders their indices.
#[inline(never)]
pub fn sort_keys(keys: &mut [SortKey], compare: &dyn Fn(u32, u32) -> Ordering) {
    bytemuck::cast_slice_mut::<_, u64>(keys).sort_unstable();
    for tied in keys.chunk_by_mut(|one, other| one.prefix() == other.prefix()) {
        tied.sort_unstable_by(|one, other| compare(one.index(), other.index()));
    }
}

/// Sorts `values` as `f64::total_cmp` orders them.
pub fn sort_reals(values: &mut [f64]) {
    let keys: &mut [u64] = bytemuck::cast_slice_mut(values);
    for key in keys.iter_mut() {
        *key = ordinal(f64::from_bits(*key));
    }
    keys.sort_unstable();
    for key in keys {
        *key = if *key < SIGN { !*key } else { *key & !SIGN };
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_of_both_signs_are_sorted_and_keep_their_bits() {
        let mut values = [2.5, -0.0, f64::INFINITY, -1e-300, 0.0, -7.0, 1e-300];
        super::sort_reals(&mut values);
        let sorted = [-7.0, -1e-300, -0.0, 0.0, 1e-300, 2.5, f64::INFINITY];
        assert_eq!(values.map(f64::to_bits), sorted.map(f64::to_bits));
    }
}
