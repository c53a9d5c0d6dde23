//! Sparse rows, and their grouping into dense blocks of rows that have nearly the same columns.

use crate::arith::Ring;
use crate::runtime::interrupt;

/// A row is compared with this many of the blocks that last took one.
const OPEN_BLOCKS: usize = 32;
/// So little room is not worth giving back.
const SPARE_VALUES: usize = 32;

#[derive(Clone)]
pub struct SparseRow<E> {
    /// Ascending.
    pub columns: Vec<u32>,
    /// None is zero.
    pub values: Vec<E>,
}

impl<E: Clone> SparseRow<E> {
    /// The row with these values in these columns, some of which may be zero.
    pub fn new<R: Ring<Elem = E>>(ring: &R, columns: &[u32], mut values: Vec<E>) -> Self {
        if values.iter().all(|c| !ring.is_zero(c)) {
            return Self { columns: columns.to_vec(), values };
        }
        let mut kept = Vec::with_capacity(values.iter().filter(|c| !ring.is_zero(c)).count());
        kept.extend(columns.iter().zip(&values).filter(|(_, c)| !ring.is_zero(c)).map(|(&column, _)| column));
        values.retain(|c| !ring.is_zero(c));
        if values.capacity() > 2 * values.len() + SPARE_VALUES {
            values.shrink_to_fit();
        }
        Self { columns: kept, values }
    }

    /// Appends the row's entries in these ascending columns to `dense`. False if it has an entry in another.
    pub fn spread<R: Ring<Elem = E>>(&self, ring: &R, columns: &[u32], dense: &mut Vec<E>) -> bool {
        interrupt::poll(4 * columns.len());
        if self.columns == columns {
            dense.extend_from_slice(&self.values);
            return true;
        }
        let mut entries = self.columns.iter().zip(&self.values).peekable();
        let entry = |column| entries.next_if(|&(own, _)| own == column).map_or_else(|| ring.zero(), |(_, c)| c.clone());
        dense.extend(columns.iter().map(entry));
        entries.peek().is_none()
    }
}

/// Rows that are stored densely in the union of their columns.
#[derive(Clone)]
pub struct DenseBlock {
    /// Ascending indices.
    pub rows: Vec<usize>,
    pub columns: Vec<u32>,
}

/// The length of the union of two ascending lists, unless it exceeds `limit`.
fn union_len(a: &[u32], b: &[u32], limit: usize) -> Option<usize> {
    if a == b {
        return Some(a.len()).filter(|&len| len <= limit);
    }
    let (mut i, mut j, mut len) = (0, 0, 0);
    while i < a.len() && j < b.len() && len + (a.len() - i).max(b.len() - j) <= limit {
        (i, j, len) = (i + usize::from(a[i] <= b[j]), j + usize::from(b[j] <= a[i]), len + 1);
    }
    Some(len + a.len() - i + b.len() - j).filter(|&len| len <= limit)
}

/// Groups rows into blocks in which at most a third of the entries are zero. Each row is given as its first column and
/// its nonzero columns. Zeros before its first column cost nothing, and the first columns do not descend.
pub fn dense_blocks<'a>(rows: impl Iterator<Item = (u32, &'a [u32])>) -> Vec<DenseBlock> {
    let padded = |len: usize| len + len / 2;
    // For each open block, its index and the most columns that it may have. The one that last took a row is last.
    let (mut blocks, mut open) = (Vec::<DenseBlock>::new(), Vec::<(usize, usize)>::new());
    for (row, (first_column, columns)) in rows.enumerate() {
        interrupt::poll(OPEN_BLOCKS * (10 + columns.len()));
        let fit = open.iter().enumerate().rev().find_map(|(place, &(index, max_len))| {
            let own = &blocks[index].columns;
            let before = own.partition_point(|&column| column < first_column);
            let len = union_len(&own[before..], columns, padded(columns.len()).min(max_len - before))?;
            Some((place, before + len > own.len()))
        });
        if let Some((place, grows)) = fit {
            let block = &mut blocks[open[place].0];
            block.rows.push(row);
            if grows {
                block.columns.extend_from_slice(columns);
                block.columns.sort();
                block.columns.dedup();
            }
            open[place..].rotate_left(1);
        } else {
            open.push((blocks.len(), padded(columns.len())));
            open.drain(..open.len().saturating_sub(OPEN_BLOCKS));
            blocks.push(DenseBlock { rows: vec![row], columns: columns.to_vec() });
        }
    }
    blocks
}
