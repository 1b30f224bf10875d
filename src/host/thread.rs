//! Which thread this is, at the cost of one load.
//!
//! A shared library reaches its thread-local variables through a call of the loader's, for which an
//! export must save its arguments. That takes half as long as a driver's whole `glVertex`. Asking
//! for the faster model of thread-local storage could make a `dlopen` of the library fail.

/// Far more than the threads that draw in one process.
const SLOTS: usize = 64;

/// A thread. One that has ended passes its key on to a later one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ThreadKey(usize);

impl ThreadKey {
    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    pub fn current() -> Self {
        let block;
        // SAFETY: by the ELF ABI for thread-local storage, the first word of a thread's control
        // block is the block's own address, and never changes.
        unsafe {
            std::arch::asm!(
                "mov {}, fs:0",
                out(reg) block,
                options(nomem, nostack, preserves_flags, pure),
            );
        }
        Self(block)
    }

    #[cfg(not(target_arch = "x86_64"))]
    #[inline(always)]
    pub fn current() -> Self {
        // SAFETY: it takes nothing and cannot fail.
        Self(unsafe { libc::pthread_self() } as usize)
    }

    /// Never zero, and aligned as a pointer is.
    #[inline(always)]
    pub fn get(self) -> usize {
        self.0
    }
}

/// A cache line of its own, so that threads do not slow each other.
#[derive(Debug)]
#[repr(align(64))]
pub struct CacheLine<T>(pub T);

/// A `T` for each thread, except that two threads may have to share one.
#[derive(Debug)]
pub struct ThreadSlots<T>(pub [CacheLine<T>; SLOTS]);

impl<T> ThreadSlots<T> {
    #[inline(always)]
    pub fn mine(&self) -> &T {
        // The keys lie in stacks, which are a power of two and one guard page apart.
        const PAGE: usize = 4096;
        &self.0[ThreadKey::current().get() / PAGE % SLOTS].0
    }
}
