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
    /// The level to dispatch on. SSE4.2 has the lanes of the baseline, and kernels of its own would
    /// add 90 kB to the library. Inlined, this leaves them out.
    #[inline(always)]
    pub(crate) fn level(self) -> Level {
        match self.0 {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse4_2(_) => Level::baseline(),
            level => level,
        }
    }

    /// The name of the instruction set.
    pub fn name(self) -> String {
        let mut name = format!("{:?}", self.level());
        name.truncate(name.find('(').unwrap_or(name.len()));
        name
    }
}
