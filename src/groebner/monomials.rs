//! The hash table that stores each monomial of an F4 run once, with its degree and its divisibility mask.

use std::cmp::Ordering;

use super::order::{BlockOrder, weighted_degree};
use crate::runtime::{interrupt, memory};

pub type MonomialId = u32;
const EMPTY_SLOT: MonomialId = MonomialId::MAX;

#[derive(Clone)]
pub struct MonomialTable {
    variable_count: usize,
    order: BlockOrder,
    /// The degree of each variable.
    weights: Vec<u32>,
    /// `variable_count` exponents for each monomial, in the order of their ids.
    exponents: Vec<u32>,
    degrees: Vec<u64>,
    /// Linear in the exponents, so that a product's hash is the sum of its factors' hashes.
    hashes: Vec<u64>,
    /// Divisibility masks: if a divides b, mask(a) is a subset of mask(b). That of an lcm is the union.
    masks: Vec<u64>,
    /// Open addressing with linear probing, at most a third full.
    slots: Vec<MonomialId>,
    /// The exponents of the monomial that is being looked up.
    scratch: Vec<u32>,
}

/// A pseudorandom odd multiplier for a variable's exponent.
fn hash_factor(variable: usize) -> u64 {
    let mixed = (variable as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) | 1
}

fn hash(exponents: &[u32]) -> u64 {
    exponents.iter().enumerate().fold(0, |hash, (i, &e)| hash.wrapping_add(hash_factor(i).wrapping_mul(e.into())))
}

impl MonomialTable {
    /// Degrees have the weights of the order, or are total degrees if it has none.
    pub fn new(variable_count: usize, order: BlockOrder) -> Self {
        let weights = order.weights.clone().unwrap_or_else(|| vec![1; variable_count]);
        let (exponents, degrees, hashes, masks, scratch) = Default::default();
        Self {
            variable_count,
            order,
            weights,
            exponents,
            degrees,
            hashes,
            masks,
            slots: vec![EMPTY_SLOT; 256],
            scratch,
        }
    }

    pub fn variable_count(&self) -> usize {
        self.variable_count
    }

    pub fn mask(&self, a: MonomialId) -> u64 {
        self.masks[a as usize]
    }

    pub fn len(&self) -> usize {
        self.degrees.len()
    }

    pub fn exponents(&self, a: MonomialId) -> &[u32] {
        &self.exponents[a as usize * self.variable_count..][..self.variable_count]
    }

    pub fn degree(&self, a: MonomialId) -> u64 {
        self.degrees[a as usize]
    }

    /// The id of the monomial, which is added if it is new.
    pub fn insert(&mut self, exponents: &[u32]) -> MonomialId {
        self.scratch.clear();
        self.scratch.extend_from_slice(exponents);
        self.insert_scratch(hash(exponents))
    }

    /// The product, whose exponents the caller knows to be below 2^32.
    #[inline]
    pub fn product(&mut self, a: MonomialId, b: MonomialId) -> MonomialId {
        let hash = self.hashes[a as usize].wrapping_add(self.hashes[b as usize]);
        // Most products are in the table already, at the first slot that is probed.
        let id = self.slots[self.slot(hash)];
        if id != EMPTY_SLOT && self.hashes[id as usize] == hash {
            let sums = self.exponents(a).iter().zip(self.exponents(b)).map(|(i, j)| i + j);
            if sums.zip(self.exponents(id)).fold(0, |difference, (sum, e)| difference | sum ^ e) == 0 {
                return id;
            }
        }
        self.combine_in_scratch(a, b, |i, j| i + j);
        self.insert_scratch(hash)
    }

    /// `a` divided by `b`, which divides it.
    pub fn quotient(&mut self, a: MonomialId, b: MonomialId) -> MonomialId {
        self.combine_in_scratch(a, b, |i, j| i - j);
        self.insert_scratch(self.hashes[a as usize].wrapping_sub(self.hashes[b as usize]))
    }

    pub fn lcm(&mut self, a: MonomialId, b: MonomialId) -> MonomialId {
        self.combine_in_scratch(a, b, u32::max);
        self.insert_scratch(hash(&self.scratch))
    }

    fn combine_in_scratch(&mut self, a: MonomialId, b: MonomialId, exponent: impl Fn(u32, u32) -> u32) {
        let [x, y] = [a, b].map(|id| &self.exponents[id as usize * self.variable_count..][..self.variable_count]);
        self.scratch.clear();
        self.scratch.extend(x.iter().zip(y).map(|(&i, &j)| exponent(i, j)));
    }

    pub fn divides(&self, a: MonomialId, b: MonomialId) -> bool {
        self.masks[a as usize] & !self.masks[b as usize] == 0
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(i, j)| i <= j)
    }

    pub fn compare(&self, a: MonomialId, b: MonomialId) -> Ordering {
        let by_degree =
            if self.order.weights.is_some() { self.degree(a).cmp(&self.degree(b)) } else { Ordering::Equal };
        by_degree.then_with(|| self.order.break_tie(self.exponents(a), self.exponents(b)))
    }

    /// The slot at which probing starts.
    fn slot(&self, hash: u64) -> usize {
        ((hash ^ hash >> 31).wrapping_mul(0x94d0_49bb_1331_11eb) >> (64 - self.slots.len().ilog2())) as usize
    }

    /// The id of the monomial in `scratch`, which has this hash. It is added if it is new.
    fn insert_scratch(&mut self, hash: u64) -> MonomialId {
        let mut slot = self.slot(hash);
        while self.slots[slot] != EMPTY_SLOT {
            let id = self.slots[slot];
            if self.hashes[id as usize] == hash && self.exponents(id) == self.scratch {
                return id;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        let id = self.len() as MonomialId;
        let bits_per_variable = (64 / self.variable_count.max(1)).clamp(1, 8);
        // A variable's bits hold its exponent in unary, capped. With more than 64 variables, they share bits.
        let bits = |(i, &e): (usize, &u32)| {
            ((1u64 << (e as usize).min(bits_per_variable)) - 1).rotate_left((i * bits_per_variable) as u32)
        };
        self.masks.push(self.scratch.iter().enumerate().map(bits).fold(0, |mask, bits| mask | bits));
        self.degrees.push(weighted_degree(&self.scratch, &self.weights));
        interrupt::poll(100 + 20 * self.variable_count);
        memory::grow(&mut self.exponents, self.variable_count);
        self.exponents.extend_from_slice(&self.scratch);
        self.hashes.push(hash);
        self.slots[slot] = id;
        if 3 * self.len() > self.slots.len() {
            memory::reserve::<MonomialId>(4 * self.slots.len());
            self.slots = vec![EMPTY_SLOT; 4 * self.slots.len()];
            for id in 0..self.len() {
                let mut slot = self.slot(self.hashes[id]);
                while self.slots[slot] != EMPTY_SLOT {
                    slot = (slot + 1) & (self.slots.len() - 1);
                }
                self.slots[slot] = id as MonomialId;
            }
        }
        id
    }
}
