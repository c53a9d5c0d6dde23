//! Checks made just before a large allocation, so that a call stops with an error before its process runs out of memory.

use super::interrupt::{self, LARGE_BYTES, check_now};

const STEP_LEN: usize = 1 << 16;

/// Says that `count` values of this type are about to be allocated. It unwinds if the process has no room for them.
#[inline]
pub fn reserve<T>(count: usize) {
    let bytes = count.saturating_mul(size_of::<T>()) as u64;
    if bytes >= LARGE_BYTES {
        check_now(bytes);
    }
}

/// Makes room in a growing list, after a [`reserve`].
#[inline]
pub fn grow<T>(list: &mut Vec<T>, more: usize) {
    if list.capacity() - list.len() < more {
        reserve::<T>(list.capacity() + more);
        list.reserve(more);
    }
}

/// Collects `len` values in steps, between which the call can stop.
pub fn collect<T>(len: usize, mut values: impl Iterator<Item = T>) -> Vec<T> {
    reserve::<T>(len);
    let mut all = Vec::with_capacity(len);
    for _ in 0..len.div_ceil(STEP_LEN) {
        interrupt::poll(50 + 16 * len.min(STEP_LEN));
        all.extend(values.by_ref().take(STEP_LEN));
    }
    all
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;

    use super::*;
    use crate::runtime::interrupt::StopConditions;
    use crate::runtime::{Error, Monitor};

    #[test]
    fn an_allocation_that_cannot_fit_is_refused() {
        let result = Arc::new(StopConditions::new(Monitor::default(), None)).run(|| {
            reserve::<u64>(1 << 50);
            Ok(())
        });
        assert!(matches!(result, Err(Error::MemoryLimit { .. })));
    }
}
