//! The floating-point environment that the library's arithmetic is written for.
//!
//! A program may unmask traps, as Free Pascal's do, round another way, or flush tiny numbers. The
//! compiler and the SIMD kernels compute lanes that are thrown away, so no test in the source can
//! prevent a trap, and exact predicates need rounding to the nearest.

use std::hint::black_box;

/// Runs `work` in the default environment, and then puts back the program's with its flags.
#[inline(always)]
pub fn with_default_floats<R>(work: impl FnOnce() -> R) -> R {
    let outer = machine::Environment::replace_by_default();
    // The compiler knows of no environment, and would move arithmetic across its changes.
    let result = black_box(black_box(work)());
    outer.restore();
    result
}

/// All arithmetic is SSE's here, whose one register is read in a tenth of the time of `fegetenv`.
#[cfg(target_arch = "x86_64")]
mod machine {
    use std::arch::asm;

    /// MXCSR at reset: all exceptions masked, rounding to the nearest (Intel SDM volume 1, 10.2.3).
    const DEFAULT: u32 = 0x1F80;
    /// Its six sticky exception flags.
    const FLAGS: u32 = 0x3F;

    pub struct Environment(u32);

    #[inline(always)]
    fn read() -> u32 {
        let mut register = 0;
        // SAFETY: it stores four bytes there.
        unsafe { asm!("stmxcsr [{}]", in(reg) &mut register, options(nostack, preserves_flags)) };
        register
    }

    #[inline(always)]
    fn write(register: u32) {
        // SAFETY: the value is the default, which Rust assumes, or is the program's own and is put
        // back when the library's arithmetic is over.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &register, options(nostack)) };
    }

    impl Environment {
        #[inline(always)]
        pub fn replace_by_default() -> Self {
            let outer = read();
            if outer & !FLAGS != DEFAULT {
                write(DEFAULT);
            }
            Self(outer)
        }

        #[inline(always)]
        pub fn restore(self) {
            if read() != self.0 {
                write(self.0);
            }
        }
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod machine {
    /// Room for any `fenv_t`. The largest, on x86, has 32 bytes.
    #[derive(Default)]
    #[repr(C, align(16))]
    pub struct Environment([u64; 8]);

    /// `FE_DFL_ENV` of `<fenv.h>`.
    const DEFAULT: *const Environment = std::ptr::without_provenance(usize::MAX);

    unsafe extern "C" {
        fn fegetenv(environment: *mut Environment) -> i32;
        fn fesetenv(environment: *const Environment) -> i32;
    }

    impl Environment {
        pub fn replace_by_default() -> Self {
            let mut outer = Self::default();
            // SAFETY: there is room for an environment, and the default is what Rust assumes.
            unsafe {
                fegetenv(&mut outer);
                fesetenv(DEFAULT);
            }
            outer
        }

        pub fn restore(self) {
            // SAFETY: `fegetenv` filled it, and the library's arithmetic is over.
            unsafe { fesetenv(&self) };
        }
    }
}
