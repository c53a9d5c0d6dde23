//! Run-time detection of the processor's SIMD instructions.

/// A SIMD level. Only [`Level::detect`] and [`Level::available`] construct a vector level, so holding one proves that
/// the processor supports it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level(Instructions);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instructions {
    Scalar,
    /// AVX2 with FMA.
    #[cfg(target_arch = "x86_64")]
    Avx2,
    /// AVX-512 F and IFMA.
    #[cfg(target_arch = "x86_64")]
    Avx512,
    /// The IFMA kernels on a software model of the instructions.
    #[cfg(test)]
    Avx512Model,
}

impl Level {
    pub const SCALAR: Self = Self(Instructions::Scalar);

    pub fn instructions(self) -> Instructions {
        self.0
    }

    /// Whether there are vector products of 52-bit integers.
    pub fn has_ifma(self) -> bool {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => true,
            _ => false,
        }
    }

    /// The highest level that the processor supports and `BIVSOLVE_SIMD` allows. An unknown value of that variable is
    /// ignored.
    pub fn detect() -> Self {
        let cap = match std::env::var("BIVSOLVE_SIMD").as_deref() {
            Ok("scalar") => 1,
            Ok("avx2") => 2,
            _ => usize::MAX,
        };
        Self::supported().take(cap).last().unwrap_or(Self::SCALAR)
    }

    /// Every level that a test can run here.
    #[cfg(test)]
    pub fn available() -> Vec<Self> {
        Self::supported().chain([Self(Instructions::Avx512Model)]).collect()
    }

    /// The levels that the processor supports, ascending.
    #[cfg(target_arch = "x86_64")]
    fn supported() -> impl Iterator<Item = Self> {
        let avx2 = is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma");
        let avx512 = avx2 && is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma");
        let levels = [(true, Instructions::Scalar), (avx2, Instructions::Avx2), (avx512, Instructions::Avx512)];
        levels.into_iter().filter_map(|(present, instructions)| present.then_some(Self(instructions)))
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn supported() -> impl Iterator<Item = Self> {
        std::iter::once(Self::SCALAR)
    }
}
