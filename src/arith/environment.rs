//! The thread state that every bound assumes, set on the way in and restored on the way out.
#![allow(unsafe_code)]

use gmp_mpfr_sys::mpfr;

/// Runs `work` with rounding to nearest, gradual underflow, no traps and MPFR's widest exponent
/// range. The thread's own settings and flags are back afterwards, even after a panic.
pub fn with_standard_environment<T>(work: impl FnOnce() -> T) -> T {
    let _host = HostMpfr::replace();
    with_standard_doubles(work)
}

/// Like [`with_standard_environment`], at a fraction of the cost, for `work` that does not use MPFR.
#[inline]
pub fn with_standard_doubles<T>(work: impl FnOnce() -> T) -> T {
    // An opaque call keeps the compiler from moving arithmetic across the switch.
    #[inline(never)]
    fn apart<T>(work: impl FnOnce() -> T) -> T {
        std::hint::black_box(std::hint::black_box(work)())
    }
    let _host = HostControl::replace();
    apart(work)
}

/// Frees what MPFR has cached for this thread, which nobody can do once it has ended.
pub fn free_thread_caches() {
    // SAFETY: no MPFR call is in progress on this thread.
    unsafe { mpfr::free_cache2(mpfr::FREE_LOCAL_CACHE) }
}

/// Writing the control word stalls the processor, so it is written only if it must change.
struct HostControl(control::Word);

impl HostControl {
    #[inline]
    fn replace() -> Self {
        // SAFETY: these calls touch only thread-local state.
        unsafe {
            let host = control::read();
            if !control::is_standard(host) {
                control::write(control::STANDARD);
            }
            Self(host)
        }
    }
}

impl Drop for HostControl {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: the word was read from this thread.
        unsafe {
            if control::read() != self.0 {
                control::write(self.0);
            }
        }
    }
}

struct HostMpfr {
    exponents: (mpfr::exp_t, mpfr::exp_t),
    flags: mpfr::flags_t,
}

impl HostMpfr {
    fn replace() -> Self {
        // SAFETY: these calls touch only thread-local state, and the range only grows.
        unsafe {
            let host = Self {
                exponents: (mpfr::get_emin(), mpfr::get_emax()),
                flags: mpfr::flags_save(),
            };
            mpfr::set_emin(mpfr::get_emin_min());
            mpfr::set_emax(mpfr::get_emax_max());
            host
        }
    }
}

impl Drop for HostMpfr {
    fn drop(&mut self) {
        // SAFETY: the values were read from this thread.
        unsafe {
            mpfr::set_emin(self.exponents.0);
            mpfr::set_emax(self.exponents.1);
            mpfr::flags_restore(self.flags, !0);
        }
    }
}

#[cfg(target_arch = "x86_64")]
mod control {
    use std::arch::asm;

    /// MXCSR.
    pub type Word = u32;
    pub const STANDARD: Word = 0x1f80;
    const EXCEPTION_FLAGS: Word = 0x3f;

    #[inline]
    pub fn is_standard(word: Word) -> bool {
        word & !EXCEPTION_FLAGS == STANDARD
    }

    #[inline]
    pub unsafe fn read() -> Word {
        let mut word = 0;
        // SAFETY: the instruction writes four bytes to `word`.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut word, options(nostack)) };
        word
    }

    #[inline]
    pub unsafe fn write(word: Word) {
        // SAFETY: the caller passes a valid word.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const word, options(nostack)) };
    }
}

#[cfg(target_arch = "aarch64")]
mod control {
    use std::arch::asm;

    /// FPCR and FPSR.
    pub type Word = (u64, u64);
    pub const STANDARD: Word = (0, 0);

    #[inline]
    pub fn is_standard((control, _): Word) -> bool {
        control == STANDARD.0
    }

    #[inline]
    pub unsafe fn read() -> Word {
        let (control, status);
        // SAFETY: both registers can be read in user mode.
        unsafe {
            asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) status, options(nostack))
        };
        (control, status)
    }

    #[inline]
    pub unsafe fn write((control, status): Word) {
        // SAFETY: the caller passes a valid word.
        unsafe {
            asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) control, in(reg) status, options(nostack))
        };
    }
}

#[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
compile_error!(
    "pwpoly's proofs need control of the rounding mode, which it has on x86-64 and AArch64"
);
