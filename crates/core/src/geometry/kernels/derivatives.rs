//! Bounds on the derivatives of a patch, from their control points.
//!
//! A derivative of the rational patch `S = R / w` is a rational patch itself. With `A = N w`,
//!
//! ```text
//! N / wᵖ = A / wᵖ⁺¹        ∂(N / wᵖ) = (∂A - (p + 1) N ∂w) / wᵖ⁺¹
//! ```
//!
//! Two such steps give Su, Sv, Suu, Suv and Svv over the one denominator `w³`. Its coefficients are
//! positive, so each derivative lies in the hull of its control points (Piegl and Tiller, "The
//! NURBS Book", section 4.2). Bounding `R` and `w` apart would be cheaper, but the terms of the
//! quotient rule cancel: that way even a cylinder gets a twist.
//!
//! Polynomials are held by their Bernstein coefficients times the binomials. A product is then a
//! convolution (Farouki and Rajan, "Algorithms for polynomials in Bernstein form", 1988), and the
//! binomials drop out of each quotient.

use super::differences::{Extremes, Lengths, extremes_of_polynomial, extremes_of_rational};
use super::separation::Separation;
use crate::geometry::bernstein::binomials;
use crate::geometry::instruction_set::InstructionSet;
use crate::geometry::patch::{Patch, project};
use fearless_simd::{dispatch, f64x4, prelude::*};
use glam::{DVec3, DVec4};

/// The work grows with the control points times the distinct weights. Beyond this many, as in a
/// rational patch of order 10 by 10, loose bounds on more and smaller parts are quicker.
const MOST_PRODUCTS: usize = 1 << 13;

/// A polynomial in u and v, u-major.
#[derive(Clone, Debug, Default)]
struct Polynomial<T> {
    order: [usize; 2],
    terms: Vec<T>,
}

/// `K` polynomials of four components each, side by side.
type Values<const K: usize> = Polynomial<[[f64; 4]; K]>;
/// The same, each with its derivatives in u and v.
type Jets<const K: usize> = Polynomial<[[[f64; 4]; 3]; K]>;

/// How much work close bounds are worth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// Those of a polynomial patch come from its differences alone, in a fifth of the time.
    Quick,
    Thorough,
}

/// Buffers for [`Differentiator::extremes`].
#[derive(Clone, Debug, Default)]
pub struct Differentiator {
    /// `w`, `∂w/∂u` and `∂w/∂v`.
    weights: Polynomial<[f64; 3]>,
    points: Values<1>,
    first: Jets<1>,
    tangents: Values<2>,
    second: Jets<2>,
    /// The greatest squared lengths in each column.
    columns: Vec<Lengths>,
    centred: Vec<DVec4>,
}

impl Differentiator {
    /// The weights of `patch` are positive. What overflows comes out infinite.
    pub fn extremes(&mut self, patch: &Patch) -> Extremes {
        match order_of_weights(patch) {
            [1, 1] => extremes_of_polynomial(patch),
            order if is_affordable(patch, order) => self.over_one_denominator(patch, order),
            _ => extremes_of_rational(patch, &mut self.centred),
        }
    }

    /// The same, as bounds that have no term in both axes: see [`Separation`].
    pub fn separable_extremes(&mut self, patch: &Patch, effort: Effort) -> Extremes {
        let order = order_of_weights(patch);
        if !is_affordable(patch, order) || (order == [1, 1] && effort == Effort::Quick) {
            let extremes = self.extremes(patch);
            return Separation::new(extremes.greatest).apply(extremes);
        }
        let extremes = self.over_one_denominator(patch, order);
        let points = self.second.terms.iter().map(|&[[u, uu, uv], [v, _, vv]]| {
            let inverse = u[3].recip();
            [u, v, uu, uv, vv].map(|[x, y, z, _]| DVec3::new(x, y, z) * inverse)
        });
        Separation::new(extremes.greatest)
            .tightened(points)
            .apply(extremes)
    }

    /// `order` is that of the weights.
    fn over_one_denominator(&mut self, patch: &Patch, order: [usize; 2]) -> Extremes {
        self.load(patch, order);
        dispatch!(InstructionSet::default().level(), simd => {
            differentiate(simd, &self.points, 1.0, &self.weights, &mut self.first);
            // The fourth components of the tangents are zero, so one can carry the denominator.
            let pack = |&[[value, [x, y, z, _], along_v]]: &[[[f64; 4]; 3]; 1]| {
                [[x, y, z, value[3]], along_v]
            };
            self.tangents.order = self.first.order;
            self.tangents.terms.clear();
            self.tangents.terms.extend(self.first.terms.iter().map(pack));
            differentiate(simd, &self.tangents, 2.0, &self.weights, &mut self.second);
            self.measure()
        })
    }

    /// Takes `patch`, moved and scaled so that its first point is `(0, 0, 0, 1)`. `order` is that
    /// of its weights.
    fn load(&mut self, patch: &Patch, order: [usize; 2]) {
        let [rows, columns] = patch.order;
        let origin = project(patch.points[0]).extend(0.0);
        let unit = patch.points[0].w.recip();
        self.points.order = patch.order;
        self.points.terms.clear();
        for (row, across) in patch.points.chunks_exact(columns).zip(binomials(rows)) {
            for (point, along) in row.iter().zip(binomials(columns)) {
                let moved: DVec4 = *point - origin * point.w;
                let term = moved * (across * along * unit);
                self.points.terms.push([term.to_array()]);
            }
        }
        let weight = |i: usize, j: usize| self.points.terms[i * columns + j][0][3];
        self.weights.order = order;
        self.weights.terms.clear();
        for i in 0..order[0] {
            for j in 0..order[1] {
                let (across, along) = (Stencil::new(i, order[0]), Stencil::new(j, order[1]));
                self.weights.terms.push([
                    weight(i, j),
                    across.apply(|i| weight(i, j)),
                    along.apply(|j| weight(i, j)),
                ]);
            }
        }
    }

    #[inline(always)]
    fn measure(&mut self) -> Extremes {
        let greater = |a: Lengths, b: Lengths| -> Lengths {
            std::array::from_fn(|k| if a[k] > b[k] { a[k] } else { b[k] })
        };
        let lesser = |a: Lengths, b: Lengths| -> Lengths {
            std::array::from_fn(|k| if a[k] < b[k] { a[k] } else { b[k] })
        };
        self.columns.clear();
        self.columns.resize(self.second.order[1], [0.0; 5]);
        let mut greatest = [0.0; 5];
        let mut calmest = [[f64::INFINITY; 5]; 2];
        for row in self.second.terms.chunks_exact(self.columns.len()) {
            let mut in_row = [0.0; 5];
            for (&[[u, uu, uv], [v, _, vv]], in_column) in row.iter().zip(&mut self.columns) {
                let inverse = u[3].recip();
                let squares = [u, v, uu, uv, vv].map(|[x, y, z, _]| {
                    let square = (x * inverse).powi(2) + (y * inverse).powi(2);
                    // This turns NaN into infinity.
                    (square + (z * inverse).powi(2)).min(f64::INFINITY)
                });
                in_row = greater(in_row, squares);
                *in_column = greater(*in_column, squares);
            }
            greatest = greater(greatest, in_row);
            calmest[0] = lesser(calmest[0], in_row);
        }
        calmest[1] = self.columns.iter().copied().fold(calmest[1], lesser);
        Extremes {
            greatest: greatest.map(f64::sqrt),
            calmest: calmest.map(|squares| squares.map(f64::sqrt)),
        }
    }
}

fn is_affordable(patch: &Patch, order_of_weights: [usize; 2]) -> bool {
    order_of_weights[0] * order_of_weights[1] * patch.points.len() <= MOST_PRODUCTS
}

/// It is 1 along an axis on which they are constant, and there products keep their degree.
fn order_of_weights(patch: &Patch) -> [usize; 2] {
    let mut order = [1, 1];
    for row in patch.points.chunks_exact(patch.order[1]) {
        for (point, in_first_row) in row.iter().zip(patch.points) {
            if point.w != in_first_row.w {
                order[0] = patch.order[0];
            }
            if point.w != row[0].w {
                order[1] = patch.order[1];
            }
        }
    }
    order
}

/// One term of a derivative that is raised to the degree `n` of its polynomial:
/// `(i + 1) c[i + 1] + (2 i - n) c[i] - (n - i + 1) c[i - 1]`.
#[derive(Clone, Copy)]
struct Stencil {
    places: [usize; 3],
    factors: [f64; 3],
}

impl Stencil {
    #[inline(always)]
    fn new(place: usize, order: usize) -> Self {
        let before = place.saturating_sub(1);
        let after = (place + 1).min(order - 1);
        let factors = [
            (order - place) as i32 * (before as i32 - place as i32),
            (2 * place + 1) as i32 - order as i32,
            ((place + 1) * (after - place)) as i32,
        ];
        Self {
            places: [before, place, after],
            factors: factors.map(f64::from),
        }
    }

    #[inline(always)]
    fn apply<T>(self, term: impl Fn(usize) -> T) -> T
    where
        T: std::ops::Add<Output = T> + std::ops::Mul<f64, Output = T>,
    {
        term(self.places[0]) * self.factors[0]
            + term(self.places[1]) * self.factors[1]
            + term(self.places[2]) * self.factors[2]
    }
}

/// Given `numerators` over `w` to the `power`, sets `jets` to those over the next power.
#[inline(always)]
fn differentiate<S: Simd, const K: usize>(
    simd: S,
    numerators: &Values<K>,
    power: f64,
    weights: &Polynomial<[f64; 3]>,
    jets: &mut Jets<K>,
) {
    let [rows, columns] = [0, 1].map(|axis| numerators.order[axis] + weights.order[axis] - 1);
    // The terms of the weights that have a part in a term of the product.
    let parts = |axis: usize, term: usize| {
        (term + 1).saturating_sub(numerators.order[axis])..weights.order[axis].min(term + 1)
    };
    jets.order = [rows, columns];
    jets.terms.resize(rows * columns, [[[0.0; 4]; 3]; K]);
    for (i, row) in jets.terms.chunks_exact_mut(columns).enumerate() {
        for (j, jet) in row.iter_mut().enumerate() {
            let mut sums = [[f64x4::splat(simd, 0.0); 3]; K];
            let along = parts(1, j);
            for k in parts(0, i) {
                let factors = &weights.terms[k * weights.order[1]..][along.clone()];
                let first = (i - k) * numerators.order[1] + j + 1 - along.end;
                let terms = &numerators.terms[first..][..factors.len()];
                for (factors, terms) in factors.iter().rev().zip(terms) {
                    for net in 0..K {
                        let term = f64x4::load_array_ref(simd, &terms[net]);
                        for part in 0..3 {
                            sums[net][part] = term.mul_add(factors[part], sums[net][part]);
                        }
                    }
                }
            }
            for net in 0..K {
                for part in 0..3 {
                    jet[net][part] = sums[net][part].to_array();
                }
            }
        }
    }
    let terms = &mut jets.terms[..];
    for i in 0..rows {
        let across = Stencil::new(i, rows);
        for j in 0..columns {
            let along = Stencil::new(j, columns);
            let mut slopes = [[f64x4::splat(simd, 0.0); 2]; K];
            for (net, slopes) in slopes.iter_mut().enumerate() {
                let product = |i: usize, j: usize| {
                    f64x4::load_array_ref(simd, &terms[i * columns + j][net][0])
                };
                *slopes = [
                    across.apply(|i| product(i, j)),
                    along.apply(|j| product(i, j)),
                ];
            }
            for (jet, slopes) in terms[i * columns + j].iter_mut().zip(slopes) {
                for (term, slope) in jet[1..].iter_mut().zip(slopes) {
                    let with_slope_of_weight = f64x4::load_array_ref(simd, term);
                    *term = with_slope_of_weight.mul_add(-1.0 - power, slope).to_array();
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use glam::DVec2;
    use proptest::prelude::*;
    use std::f64::consts::FRAC_1_SQRT_2 as W;

    /// By central differences.
    fn lengths_at(patch: &Patch, at: DVec2) -> Lengths {
        const STEP: f64 = 1e-5;
        let point = |x: f64, y: f64| project(patch.point(at + DVec2::new(x, y) * STEP));
        let middle = point(0.0, 0.0);
        let twist = point(0.5, 0.5) - point(0.5, -0.5) - point(-0.5, 0.5) + point(-0.5, -0.5);
        [
            (point(0.5, 0.0) - point(-0.5, 0.0)) / STEP,
            (point(0.0, 0.5) - point(0.0, -0.5)) / STEP,
            (point(1.0, 0.0) + point(-1.0, 0.0) - middle * 2.0) / (STEP * STEP),
            twist / (STEP * STEP),
            (point(0.0, 1.0) + point(0.0, -1.0) - middle * 2.0) / (STEP * STEP),
        ]
        .map(DVec3::length)
    }

    #[test]
    fn a_cylinder_has_no_twist_and_its_other_bounds_are_close() {
        let arc = [[1.0, 0.0, 1.0], [W, W, W], [0.0, 1.0, 1.0]];
        let points = arc.map(|[x, y, w]| [0.0, 1000.0].map(|z| DVec4::new(x, y, z * w, w)));
        let patch = Patch {
            order: [3, 2],
            points: points.as_flattened(),
        };
        let bounds = Differentiator::default().extremes(&patch).greatest;
        let middle = lengths_at(&patch, DVec2::splat(0.5));
        assert!(bounds[3] < 1e-10 && bounds[4] < 1e-10, "{bounds:?}");
        assert!((0..3).all(|k| bounds[k] < 1.25 * middle[k]), "{bounds:?}");
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: proptest::test_runner::RngSeed::Fixed(1),
            ..ProptestConfig::default()
        })]

        #[test]
        fn no_derivative_exceeds_its_bound(
            order in prop_oneof![[1..6_usize, 1..6_usize], Just([10, 10])],
            spread in prop::sample::select(vec![1.0, 2.0, 100.0_f64]),
            net in prop::collection::vec([-1.0..1.0, -1.0..1.0, -1.0..1.0, -1.0..1.0_f64], 100),
        ) {
            let point = |&[x, y, z, w]: &[f64; 4]| DVec4::new(x, y, z, 1.0) * spread.powf(w);
            let points: Vec<_> = net[..order[0] * order[1]].iter().map(point).collect();
            let patch = Patch { order, points: &points };
            let bounds = Differentiator::default().extremes(&patch).greatest;
            for k in 0..121 {
                let at = DVec2::new(f64::from(k / 11), f64::from(k % 11)) * 0.0998 + 0.001;
                for (length, bound) in lengths_at(&patch, at).into_iter().zip(bounds) {
                    prop_assert!(length <= bound * 1.001 + 1e-4, "{length} > {bound} at {at}");
                }
            }
        }

        #[test]
        fn no_derivative_in_any_direction_exceeds_its_separable_bound(
            order in [2..6_usize, 2..6_usize],
            spread in prop::sample::select(vec![1.0, 2.0_f64]),
            effort in prop::sample::select(vec![Effort::Quick, Effort::Thorough]),
            net in prop::collection::vec([-1.0..1.0, -1.0..1.0, -1.0..1.0, -1.0..1.0_f64], 25),
        ) {
            let point = |&[x, y, z, w]: &[f64; 4]| DVec4::new(x, y, z, 1.0) * spread.powf(w);
            let points: Vec<_> = net[..order[0] * order[1]].iter().map(point).collect();
            let patch = Patch { order, points: &points };
            let extremes = Differentiator::default().separable_extremes(&patch, effort);
            let [u, v, uu, twist, vv] = extremes.greatest;
            prop_assert_eq!(twist, 0.0);
            for k in 0..36 * 16 {
                const STEP: f64 = 1e-5;
                let at = DVec2::new(f64::from(k / 6 % 6), f64::from(k % 6)) * 0.1996 + 0.001;
                let way = DVec2::from_angle(f64::from(k / 36) * std::f64::consts::PI / 16.0);
                let point = |step: f64| project(patch.point(at + way * step));
                let [before, middle, after] = [-STEP, 0.0, STEP].map(point);
                let speed = before.distance(after) / (2.0 * STEP);
                let bend = (before + after - middle * 2.0).length() / (STEP * STEP);
                prop_assert!(speed <= (way * DVec2::new(u, v)).length() * 1.001);
                prop_assert!(bend <= (way * way).dot(DVec2::new(uu, vv)) * 1.001 + 1e-4);
            }
        }
    }
}
