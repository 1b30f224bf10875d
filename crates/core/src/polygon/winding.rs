//! The winding rules.

/// Which places belong to a polygon, by their winding number: how many more of its contours run
/// around them counter-clockwise than clockwise.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum WindingRule {
    /// An odd number. The directions of the contours do not matter.
    #[default]
    Odd,
    /// Any number but 0. This is the union of shapes that run the same way.
    NonZero,
    /// A number above 0. Clockwise contours are taken away from the others.
    Positive,
    /// A number below 0.
    Negative,
    /// 2 or more, or -2 or less. This is the intersection of two shapes that run the same way.
    AbsGeqTwo,
}

impl WindingRule {
    /// Whether a place with this winding number belongs to the polygon.
    #[inline]
    pub fn keeps(self, winding: i32) -> bool {
        match self {
            Self::Odd => winding % 2 != 0,
            Self::NonZero => winding != 0,
            Self::Positive => winding > 0,
            Self::Negative => winding < 0,
            Self::AbsGeqTwo => winding.unsigned_abs() >= 2,
        }
    }
}
