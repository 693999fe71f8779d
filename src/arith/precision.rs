//! The choice of an arithmetic at run time: a precision, and an instruction set.

use std::env;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::Multi;

/// The number types, from the cheapest up.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Precision {
    Double,
    DoubleDouble,
    Multi(Multi),
}

impl Precision {
    /// The relative accuracy in bits that an expansion can reach before its own rounding errors
    /// make more terms useless.
    pub fn useful_bits(self) -> u64 {
        match self {
            Self::Double => 42,
            Self::DoubleDouble => 92,
            Self::Multi(ar) => ar.bits() - 16,
        }
    }

    /// About twice the precision.
    pub fn next(self) -> Self {
        match self {
            Self::Double => Self::DoubleDouble,
            Self::DoubleDouble => Self::Multi(Multi::with_unit(190)),
            Self::Multi(ar) => Self::Multi(Multi::with_unit(2 * ar.bits() - 2)),
        }
    }

    /// The most lanes that a pack has on any instruction set.
    pub fn most_lanes(self) -> usize {
        if matches!(self, Self::Multi(_)) { 1 } else { 8 }
    }

    /// The time of a complex product and sum, where a sum and a product with a double take 1.
    pub fn product_cost(self) -> f64 {
        match self {
            Self::Multi(ar) => ar.product_cost(),
            _ => 1.0,
        }
    }
}

/// An instruction set that this processor has.
#[derive(Debug, Clone, Copy)]
pub enum InstructionSet {
    Scalar,
    #[cfg(target_arch = "x86_64")]
    Avx2(pulp::x86::V3),
    #[cfg(target_arch = "x86_64")]
    Avx512(pulp::x86::V4),
    #[cfg(target_arch = "aarch64")]
    Neon(pulp::aarch64::Neon),
}

impl InstructionSet {
    /// All that this processor has, from the slowest to the fastest.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        [
            Some(Self::Scalar),
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V3::try_new().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            pulp::x86::V4::try_new().map(Self::Avx512),
            #[cfg(target_arch = "aarch64")]
            pulp::aarch64::Neon::try_new().map(Self::Neon),
        ]
        .into_iter()
        .flatten()
    }

    /// The fastest, unless `PWPOLY_SIMD` named a slower one at the first call.
    #[inline]
    pub fn fastest() -> Self {
        // A lock that another thread holds during a fork would hang the child.
        static ALLOWED: AtomicUsize = AtomicUsize::new(0);
        let mut allowed = ALLOWED.load(Relaxed);
        if allowed == 0 {
            allowed = Self::count_up_to(&env::var("PWPOLY_SIMD").unwrap_or_default());
            ALLOWED.store(allowed, Relaxed);
        }
        Self::available().nth(allowed - 1).unwrap_or(Self::Scalar)
    }

    /// How many are available up to the one of this name, or in all if there is no such one.
    #[cold]
    fn count_up_to(name: &str) -> usize {
        let position = Self::available().position(|set| set.name().eq_ignore_ascii_case(name));
        position.map_or(Self::available().count(), |position| position + 1)
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => "avx2",
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => "avx512",
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => "neon",
        }
    }
}

/// Evaluates `$body` with `$ar` bound to the arithmetic of a precision and an instruction set.
macro_rules! with_arithmetic {
    ($precision:expr, $instructions:expr, |$ar:ident| $body:expr) => {{
        use $crate::arith::{ComplexDd, ComplexLanes, Precision};
        match $precision {
            Precision::Double => with_arithmetic!(@packs ComplexLanes<_>, $instructions, $ar, $body),
            Precision::DoubleDouble => with_arithmetic!(@packs ComplexDd<_>, $instructions, $ar, $body),
            Precision::Multi($ar) => $body,
        }
    }};
    (@packs $pack:ty, $instructions:expr, $ar:ident, $body:expr) => {{
        use $crate::arith::InstructionSet;
        match $instructions {
            InstructionSet::Scalar => with_arithmetic!(@on pulp::Scalar::new(), $pack, $ar, $body),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2(simd) => with_arithmetic!(@on simd, $pack, $ar, $body),
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512(simd) => with_arithmetic!(@on simd, $pack, $ar, $body),
            #[cfg(target_arch = "aarch64")]
            InstructionSet::Neon(simd) => with_arithmetic!(@on simd, $pack, $ar, $body),
        }
    }};
    (@on $simd:expr, $pack:ty, $ar:ident, $body:expr) => {{
        let $ar = $crate::arith::Hardware::<_, $pack>::new($simd);
        $body
    }};
}
pub(crate) use with_arithmetic;

#[cfg(test)]
mod tests {
    use super::InstructionSet;

    #[test]
    fn a_name_can_only_lower_the_instruction_set() {
        for (position, set) in InstructionSet::available().enumerate() {
            assert_eq!(InstructionSet::count_up_to(set.name()), position + 1);
        }
        assert_eq!(InstructionSet::count_up_to("Scalar"), 1);
        let foreign = if cfg!(target_arch = "x86_64") {
            "neon"
        } else {
            "avx2"
        };
        for name in ["", "avx1024", foreign] {
            assert_eq!(
                InstructionSet::count_up_to(name),
                InstructionSet::available().count()
            );
        }
    }
}
