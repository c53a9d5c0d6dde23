//! Buffers for transforms.

use std::ops::{Deref, DerefMut, Range};
use std::sync::{Arc, Mutex, PoisonError};

use super::simd::MAX_WIDTH;
use crate::runtime::memory;

/// The allocator gives buffers of this many words back to the system, and faulting them in again
/// costs as much as a transform. So a few are kept.
const KEPT_FROM_LEN: usize = 1 << 13;
const MOST_KEPT: usize = 8;

/// Long buffers that are free.
#[derive(Clone, Default)]
pub struct Pool(Arc<Mutex<Vec<Vec<u64>>>>);

/// Words that start on a cache line, so that no vector straddles two.
pub struct Aligned {
    words: Vec<u64>,
    range: Range<usize>,
    home: Option<Pool>,
}

impl Pool {
    pub fn zeros(&self, len: usize) -> Aligned {
        let home = (len >= KEPT_FROM_LEN).then(|| self.clone());
        let spare = home.as_ref().and_then(|pool| pool.0.lock().unwrap_or_else(PoisonError::into_inner).pop());
        let mut words =
            spare.filter(|words| (len..=4 * len).contains(&(words.capacity() - MAX_WIDTH))).unwrap_or_default();
        words.clear();
        memory::reserve::<u64>(len.saturating_sub(words.capacity()));
        words.resize(len + MAX_WIDTH, 0);
        let start = words.as_ptr().align_offset(64).min(MAX_WIDTH);
        Aligned { words, range: start..start + len, home }
    }
}

impl Drop for Aligned {
    fn drop(&mut self) {
        let Some(Pool(free)) = &self.home else { return };
        let mut free = free.lock().unwrap_or_else(PoisonError::into_inner);
        if free.len() < MOST_KEPT {
            free.push(std::mem::take(&mut self.words));
        }
    }
}

impl Deref for Aligned {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        &self.words[self.range.clone()]
    }
}

impl DerefMut for Aligned {
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.words[self.range.clone()]
    }
}
