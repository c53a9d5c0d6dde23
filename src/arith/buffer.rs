//! Aligned buffers for transforms, and a pool that reuses the long ones.

use std::ops::{Deref, DerefMut, Range};
use std::sync::{Arc, Mutex, PoisonError};

use super::simd::MAX_WIDTH;
use crate::runtime::memory;

/// Buffers of at least this many words are pooled. The allocator would return them to the system, and the page faults
/// of allocating them again cost as much as a transform.
const MIN_POOLED_LEN: usize = 1 << 13;
const MAX_POOLED_BUFFERS: usize = 8;
/// A pool keeps more buffers than that only up to this many words in all.
const MAX_POOLED_WORDS: usize = 1 << 22;

/// A free list of long buffers.
#[derive(Clone)]
pub struct BufferPool {
    free: Arc<Mutex<Vec<Vec<u64>>>>,
    capacity: usize,
}

/// Words that start on a cache line, so that no vector straddles two.
pub struct AlignedBuffer {
    words: Vec<u64>,
    range: Range<usize>,
    return_to: Option<BufferPool>,
}

impl Default for BufferPool {
    fn default() -> Self {
        Self::with_capacity(MAX_POOLED_BUFFERS)
    }
}

impl BufferPool {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { free: Arc::default(), capacity }
    }

    /// A buffer of `len` arbitrary words. A long one returns to the pool when dropped.
    pub fn scratch(&self, len: usize) -> AlignedBuffer {
        let return_to = (len >= MIN_POOLED_LEN).then(|| self.clone());
        let take = |pool: &Self| {
            let mut free = pool.free.lock().unwrap_or_else(PoisonError::into_inner);
            let fitting = free.iter().rposition(|words| (len..=4 * len).contains(&(words.capacity() - MAX_WIDTH)));
            fitting.map(|at| free.remove(at))
        };
        let mut words = return_to.as_ref().and_then(take).unwrap_or_default();
        memory::reserve::<u64>(len.saturating_sub(words.capacity()));
        words.resize(len + MAX_WIDTH, 0);
        let start = words.as_ptr().align_offset(64).min(MAX_WIDTH);
        AlignedBuffer { words, range: start..start + len, return_to }
    }
}

impl Drop for AlignedBuffer {
    fn drop(&mut self) {
        let Some(BufferPool { free, capacity }) = &self.return_to else { return };
        let mut free = free.lock().unwrap_or_else(PoisonError::into_inner);
        if free.len() == *capacity
            || free.len() >= MAX_POOLED_BUFFERS && free.iter().map(Vec::capacity).sum::<usize>() > MAX_POOLED_WORDS
        {
            free.remove(0);
        }
        free.push(std::mem::take(&mut self.words));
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
