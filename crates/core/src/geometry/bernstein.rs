//! The Bernstein basis, `B(n, i)(t) = C(n, i) tⁱ (1 - t)ⁿ⁻ⁱ`.
//!
//! Everything here is exact at `t = 0` and `t = 1`, which is what lets two patches agree bit for
//! bit along their common edge.

use std::ops::{Add, Mul, Sub};

/// The highest order (degree plus one) of any curve or surface.
pub const MAX_ORDER: usize = 30;

static BINOMIALS: [[f64; MAX_ORDER]; MAX_ORDER] = {
    let mut rows = [[0.0; MAX_ORDER]; MAX_ORDER];
    let mut n = 0;
    while n < MAX_ORDER {
        rows[n][0] = 1.0;
        let mut i = 1;
        while i <= n {
            rows[n][i] = rows[n - 1][i - 1] + rows[n - 1][i];
            i += 1;
        }
        n += 1;
    }
    rows
};

/// `C(order - 1, i)` for each `i` below `order`.
#[inline(always)]
pub fn binomials(order: usize) -> &'static [f64] {
    &BINOMIALS[order - 1][..order]
}

/// The polynomial with Bernstein coefficients `coefficient(0..order)`, at `t`, in linear time.
#[inline(always)]
pub fn horner<T>(order: usize, t: f64, coefficient: impl Fn(usize) -> T) -> T
where
    T: Add<Output = T> + Mul<f64, Output = T>,
{
    let mut sum = coefficient(0);
    let mut power = 1.0;
    for (i, binomial) in binomials(order).iter().enumerate().skip(1) {
        power *= t;
        sum = sum * (1.0 - t) + coefficient(i) * (binomial * power);
    }
    sum
}

/// Turns Bernstein coefficients into those of the part from `start` to `end`, by de Casteljau's
/// algorithm. Each coefficient is `width` values in a row.
#[inline(always)]
pub fn restrict<T>(values: &mut [T], width: usize, [start, end]: [f64; 2])
where
    T: Copy + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>,
{
    let count = values.len();
    let levels = 1..count / width;
    if end != 1.0 {
        for level in levels.clone() {
            for k in (level * width..count).rev() {
                values[k] = values[k - width] + (values[k] - values[k - width]) * end;
            }
        }
    }
    if start != 0.0 {
        let share = start / end;
        for level in levels {
            for k in 0..count - level * width {
                values[k] = values[k] + (values[k + width] - values[k]) * share;
            }
        }
    }
}

/// Fills `values` with the basis of order `values.len()` at `t`.
#[inline(always)]
pub fn basis(t: f64, values: &mut [f64]) {
    let Some(degree) = values.len().checked_sub(1) else {
        return;
    };
    let mut power = 1.0;
    for (value, binomial) in values.iter_mut().zip(&BINOMIALS[degree]) {
        *value = binomial * power;
        power *= t;
    }
    power = 1.0;
    for value in values.iter_mut().rev() {
        *value *= power;
        power *= 1.0 - t;
    }
}

/// The basis of `order` at `t` and its derivative, from the basis one order below.
#[inline(always)]
pub fn basis_and_slope<const ROOM: usize>(order: usize, t: f64) -> [[f64; 2]; ROOM] {
    let mut lower = [0.0; ROOM];
    let mut both = [[0.0; 2]; ROOM];
    basis(t, &mut lower[..order - 1]);
    let mut before = 0.0;
    for (pair, &here) in both[..order].iter_mut().zip(&lower) {
        *pair = [
            if order == 1 {
                1.0
            } else {
                t * before + (1.0 - t) * here
            },
            (order - 1) as f64 * (before - here),
        ];
        before = here;
    }
    both
}

/// A basis and its first `N - 1` derivatives, tabulated at a list of parameters.
#[derive(Clone, Debug, Default)]
pub struct Weights<const N: usize> {
    order: usize,
    entries: Vec<[f64; N]>,
}

impl<const N: usize> Weights<N> {
    /// Empties the table, for a basis of `order`.
    pub fn reset(&mut self, order: usize) {
        self.order = order;
        self.entries.clear();
    }

    /// Appends the weights at `t`.
    pub fn push(&mut self, t: f64) {
        let order = self.order;
        let start = self.entries.len();
        self.entries.resize(start + order, [0.0; N]);
        let mut values = [0.0; MAX_ORDER];
        for derivative in 0..N.min(order) {
            basis(t, &mut values[..order - derivative]);
            // B'(n, i) = n (B(n - 1, i - 1) - B(n - 1, i)), applied once for each derivative.
            for degree in order - derivative..order {
                let mut before = 0.0;
                values[degree] = 0.0;
                for value in &mut values[..=degree] {
                    let here = *value;
                    *value = degree as f64 * (before - here);
                    before = here;
                }
            }
            for (entry, value) in self.entries[start..].iter_mut().zip(values) {
                entry[derivative] = value;
            }
        }
    }

    /// For each control point, its weight in the value and in each derivative at one parameter.
    #[inline]
    pub fn at(&self, index: usize) -> &[[f64; N]] {
        &self.entries[index * self.order..][..self.order]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn weights_differentiate_a_cubic() {
        // t³ has the Bernstein coefficients (0, 0, 0, 1).
        let mut weights = Weights::<3>::default();
        weights.reset(4);
        weights.push(0.5);
        assert_eq!(weights.at(0)[3], [0.125, 0.75, 3.0]);
    }

    #[test]
    fn every_order_is_exact_at_the_ends() {
        let coefficient = |i: usize| 0.1 + i as f64 / 7.0;
        for order in 1..=MAX_ORDER {
            assert_eq!(horner(order, 0.0, coefficient), coefficient(0));
            assert_eq!(horner(order, 1.0, coefficient), coefficient(order - 1));
        }
    }
}
