//! Chooses the kernel for long sums of products from the prime and the processor.

use super::Backend;
#[cfg(target_arch = "x86_64")]
use super::narrow::{NARROW_PRIME_LIMIT, Narrow};

/// The implementation of [`SumLanes`](super::SumLanes) that is chosen for one prime.
#[derive(Clone, Copy)]
pub enum SumBackend {
    Wide(Backend),
    #[cfg(target_arch = "x86_64")]
    Narrow(Narrow),
}

impl SumBackend {
    #[cfg_attr(not(target_arch = "x86_64"), expect(unused_variables))]
    pub fn new(p: u64, backend: Backend) -> Self {
        match backend {
            // With AVX-512, a wide product already takes only two instructions.
            #[cfg(target_arch = "x86_64")]
            Backend::Avx2(lanes) if p < NARROW_PRIME_LIMIT => Self::Narrow(Narrow::new(lanes, p)),
            _ => Self::Wide(backend),
        }
    }
}

/// `with_sums!(backend, |s| kernel(s, ...))` compiles the kernel for every [`SumBackend`] and runs one.
macro_rules! with_sums {
    ($backend:expr, |$s:ident| $body:expr) => {
        match $backend {
            $crate::arith::simd::SumBackend::Wide(backend) => $crate::arith::simd::with_lanes!(backend, |l| {
                let $s = $crate::arith::simd::Wide(l);
                $body
            }),
            #[cfg(target_arch = "x86_64")]
            $crate::arith::simd::SumBackend::Narrow($s) => $crate::arith::simd::Lanes::with_target_features(
                $crate::arith::simd::SumLanes::lanes($s),
                #[inline(always)]
                move || $body,
            ),
        }
    };
}
pub(crate) use with_sums;
