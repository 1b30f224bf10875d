//! Roots of functions of one variable.

use super::bernstein::{MAX_ORDER, horner, restrict};

/// Bisection alone takes this many steps to use up the digits of an `f64`.
const HALVINGS: u32 = f64::MANTISSA_DIGITS;

/// To which [`for_each_crossing`] finds a root: some thousand roundings.
pub const ROOT_PRECISION: f64 = 1e-12;

/// A known point of a function.
#[derive(Clone, Copy, Debug)]
pub struct Known {
    pub x: f64,
    pub y: f64,
}

/// A root of `function` between `low` and `high`, whose values differ in sign.
///
/// Each step interpolates `x` as a quadratic in `y` through the last three points, of which `third`
/// is the oldest, and bisects if that leaves the bracket (Brent, "Algorithms for minimization
/// without derivatives", 1973). It ends one step after `y` is within `precision` of its first
/// range. Convergence is of order 1.8, so the result is far nearer than that.
///
/// The steps are the same if `x` runs the other way.
#[inline]
pub fn find_root(
    [mut low, mut high]: [Known; 2],
    third: Known,
    precision: f64,
    mut function: impl FnMut(f64) -> f64,
) -> f64 {
    let enough = precision * (high.y - low.y).abs();
    let [mut c, mut b, mut a] = if low.y.abs() < high.y.abs() {
        [third, high, low]
    } else {
        [third, low, high]
    };
    for step in 0..2 * HALVINGS {
        let slope = (b.x - a.x) / (b.y - a.y);
        let bend = ((c.x - b.x) / (c.y - b.y) - slope) / (c.y - a.y);
        let secant = a.x - a.y * slope;
        let quadratic = secant + a.y * b.y * bend;
        // Interpolation that has not converged by now may be creeping.
        let bisects = step >= HALVINGS / 4 && step % 2 == 0 && a.y.abs() > enough;
        let is_inside = |x: f64| low.x <= x && x <= high.x && !bisects;
        let x = match () {
            () if is_inside(quadratic) => quadratic,
            () if is_inside(secant) => secant,
            () if a.y.abs() <= enough => a.x,
            () => 0.5 * (low.x + high.x),
        };
        if !(a.y.abs() > enough) {
            return x;
        }
        let y = function(x);
        [c, b, a] = [b, a, Known { x, y }];
        if (y < 0.0) == (low.y < 0.0) {
            low = a;
        } else {
            high = a;
        }
    }
    a.x
}

/// Visits, in order, the parameters between 0 and 1 at which the polynomial with the Bernstein
/// `coefficients` changes sign.
///
/// It does so no more often than they do, so halving isolates each root (Lane and Riesenfeld,
/// "Bounds on a polynomial", 1981).
pub fn for_each_crossing(coefficients: &[f64], visit: &mut dyn FnMut(f64)) {
    isolate(coefficients, [0.0, 1.0], visit);
}

fn isolate(coefficients: &[f64], [start, end]: [f64; 2], visit: &mut dyn FnMut(f64)) {
    let order = coefficients.len();
    let changes = coefficients
        .windows(2)
        .filter(|pair| (pair[0] < 0.0) != (pair[1] < 0.0))
        .count();
    // Two roots nearer than this are one but for rounding.
    let least_width = f64::EPSILON.sqrt();
    // The search would stop at an end that is a root itself.
    let ends = [coefficients[0], coefficients[order - 1]].map(f64::abs);
    let is_isolated = changes == 1 && ends[0].min(ends[1]) > least_width * ends[0].max(ends[1]);
    if changes > 0 && !is_isolated && end - start > least_width {
        for half in [[0.0, 0.5], [0.5, 1.0]] {
            let mut part = [0.0; MAX_ORDER];
            part[..order].copy_from_slice(coefficients);
            restrict(&mut part[..order], 1, half);
            let range = half.map(|share| start + (end - start) * share);
            isolate(&part[..order], range, visit);
        }
    } else if changes % 2 == 1 {
        let ends = [(0.0, coefficients[0]), (1.0, coefficients[order - 1])];
        let bracket = ends.map(|(x, y)| Known { x, y });
        let value = |t| horner(order, t, |i| coefficients[i]);
        visit(start + (end - start) * find_root(bracket, bracket[0], ROOT_PRECISION, value));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_root_at_an_end_hides_no_other() {
        for (coefficients, wanted) in [([0.0, 1.0, -1.0], 2.0 / 3.0), ([-1.0, 1.0, 0.0], 1.0 / 3.0)]
        {
            let mut is_found = false;
            for_each_crossing(&coefficients, &mut |root| {
                is_found |= (root - wanted).abs() < 1e-10
            });
            assert!(is_found, "{coefficients:?}");
        }
    }

    #[test]
    fn roots_that_lie_close_together_are_all_found() {
        // The Bernstein coefficients of a product of linear factors are values of its blossom.
        let [a, b, c] = [0.3, 0.3001, 0.9];
        let coefficients = [
            -a * b * c,
            ((1.0 - a) * b * c + a * (1.0 - b) * c + a * b * (1.0 - c)) / 3.0,
            -(a * (1.0 - b) * (1.0 - c) + (1.0 - a) * b * (1.0 - c) + (1.0 - a) * (1.0 - b) * c)
                / 3.0,
            (1.0 - a) * (1.0 - b) * (1.0 - c),
        ];
        let mut roots = Vec::new();
        for_each_crossing(&coefficients, &mut |root| roots.push(root));
        assert_eq!(roots.len(), 3);
        for (root, wanted) in roots.into_iter().zip([a, b, c]) {
            assert!((root - wanted).abs() < 1e-10, "{root}");
        }
    }
}
