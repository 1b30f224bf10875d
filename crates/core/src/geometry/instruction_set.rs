//! Which SIMD instructions the kernels run on.

use fearless_simd::Level;

/// An instruction set for the kernel.
#[derive(Clone, Copy, Debug)]
pub struct InstructionSet(pub(crate) Level);

impl Default for InstructionSet {
    /// The best that this processor has.
    #[inline]
    fn default() -> Self {
        Self(Level::new())
    }
}

impl InstructionSet {
    /// The name of the instruction set.
    pub fn name(self) -> String {
        let mut name = format!("{:?}", self.0);
        name.truncate(name.find('(').unwrap_or(name.len()));
        name
    }
}
