//! Checks made just before a large allocation, so that a call stops with an error before the process runs out of
//! memory. They stop the call by unwinding, as [`interrupt::poll`] does.

use super::interrupt::{self, LARGE_ALLOCATION_BYTES, check_now};

/// [`collect`] polls once for this many values.
const POLL_INTERVAL: usize = 1 << 16;

/// Checks that `count` values of type `T` fit in the process's memory, and unwinds if not. It allocates nothing, and
/// does not check small sizes.
#[inline]
pub fn reserve<T>(count: usize) {
    let bytes = count.saturating_mul(size_of::<T>()) as u64;
    if bytes >= LARGE_ALLOCATION_BYTES {
        check_now(bytes);
    }
}

/// [`Vec::reserve`], with a [`reserve`] check before any reallocation.
#[inline]
pub fn grow<T>(list: &mut Vec<T>, additional: usize) {
    if list.capacity() - list.len() < additional {
        reserve::<T>(list.capacity() + additional);
        list.reserve(additional);
    }
}

/// Collects an iterator of `len` values, after a [`reserve`] check, and polls for interruption on the way.
pub fn collect<T>(len: usize, mut values: impl Iterator<Item = T>) -> Vec<T> {
    reserve::<T>(len);
    let mut collected = Vec::with_capacity(len);
    for _ in 0..len.div_ceil(POLL_INTERVAL) {
        interrupt::poll(50 + 16 * len.min(POLL_INTERVAL));
        collected.extend(values.by_ref().take(POLL_INTERVAL));
    }
    collected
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
