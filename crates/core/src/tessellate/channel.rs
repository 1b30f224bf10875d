//! The maps of a shape, by number.

/// One map of a shape, and its values in the mesh. Only the position means anything here: the
/// other channels are evaluated at each vertex, whatever they stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Channel(usize);

impl Channel {
    /// The position and four more.
    pub const COUNT: usize = 5;
    pub const POSITION: Self = Self(0);

    /// `index` is below [`Channel::COUNT`].
    #[inline]
    pub const fn new(index: usize) -> Self {
        assert!(index < Self::COUNT);
        Self(index)
    }

    /// Every channel, the position first.
    #[inline]
    pub fn all() -> impl Iterator<Item = Self> {
        (0..Self::COUNT).map(Self)
    }

    #[inline]
    pub const fn index(self) -> usize {
        self.0
    }
}
