//! Sorting real numbers.

/// Sorts `values` as `f64::total_cmp` orders them, by way of integers. The triangulation sorts
/// those anyway, and each other kind of sort is 8 kB of code.
pub fn sort_reals(values: &mut [f64]) {
    const SIGN: u64 = 1 << 63;
    let keys: &mut [u64] = bytemuck::cast_slice_mut(values);
    // The bits of a negative number fall as it rises.
    for key in keys.iter_mut() {
        *key = if *key < SIGN { *key | SIGN } else { !*key };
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
