//! Aligned buffers for transforms, and a pool that reuses the long ones.

use std::ops::{Deref, DerefMut, Range};
use std::sync::{Arc, Mutex, PoisonError};

use super::simd::MAX_WIDTH;
use crate::runtime::memory;

/// Buffers of at least this many words are pooled. The allocator would return them to the system, and the page faults
/// of allocating them again cost as much as a transform.
const MIN_POOLED_LEN: usize = 1 << 13;
const MAX_POOLED_BUFFERS: usize = 8;

/// A free list of long buffers.
#[derive(Clone, Default)]
pub struct BufferPool(Arc<Mutex<Vec<Vec<u64>>>>);

/// Words that start on a cache line, so that no vector straddles two.
pub struct AlignedBuffer {
    words: Vec<u64>,
    range: Range<usize>,
    return_to: Option<BufferPool>,
}

impl BufferPool {
    /// A buffer of `len` zeros. A long one returns to the pool when dropped.
    pub fn zeros(&self, len: usize) -> AlignedBuffer {
        let return_to = (len >= MIN_POOLED_LEN).then(|| self.clone());
        let spare = return_to.as_ref().and_then(|pool| pool.0.lock().unwrap_or_else(PoisonError::into_inner).pop());
        let mut words =
            spare.filter(|words| (len..=4 * len).contains(&(words.capacity() - MAX_WIDTH))).unwrap_or_default();
        words.clear();
        memory::reserve::<u64>(len.saturating_sub(words.capacity()));
        words.resize(len + MAX_WIDTH, 0);
        let start = words.as_ptr().align_offset(64).min(MAX_WIDTH);
        AlignedBuffer { words, range: start..start + len, return_to }
    }
}

impl Drop for AlignedBuffer {
    fn drop(&mut self) {
        let Some(BufferPool(free)) = &self.return_to else { return };
        let mut free = free.lock().unwrap_or_else(PoisonError::into_inner);
        if free.len() < MAX_POOLED_BUFFERS {
            free.push(std::mem::take(&mut self.words));
        }
    }
}

impl Deref for AlignedBuffer {
    type Target = [u64];

    fn deref(&self) -> &[u64] {
        &self.words[self.range.clone()]
    }
}

impl DerefMut for AlignedBuffer {
    fn deref_mut(&mut self) -> &mut [u64] {
        &mut self.words[self.range.clone()]
    }
}
