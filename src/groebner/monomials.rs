//! The hash table that stores each monomial of an F4 run once. Monomials are ordered as by
//! [`MonomialOrder::WeightedRevLex`](crate::mpoly::MonomialOrder), with their degrees cached.

use std::cmp::Ordering;

use crate::runtime::{interrupt, memory};

pub type MonomialId = u32;
const EMPTY_SLOT: MonomialId = MonomialId::MAX;

#[derive(Clone)]
pub struct MonomialTable {
    variable_count: usize,
    weights: Vec<u32>,
    /// `variable_count` exponents for each monomial, in the order of their ids.
    exponents: Vec<u32>,
    degrees: Vec<u32>,
    /// Linear in the exponents, so that a product's hash is the sum of its factors' hashes.
    hashes: Vec<u64>,
    /// Divisibility masks: if a divides b, mask(a) is a subset of mask(b).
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

impl MonomialTable {
    /// `weights` has the degree of each variable.
    pub fn new(weights: Vec<u32>) -> Self {
        let (exponents, degrees, hashes, masks, scratch) = Default::default();
        Self {
            variable_count: weights.len(),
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

    pub fn weights(&self) -> &[u32] {
        &self.weights
    }

    pub fn len(&self) -> usize {
        self.degrees.len()
    }

    pub fn exponents(&self, a: MonomialId) -> &[u32] {
        &self.exponents[a as usize * self.variable_count..][..self.variable_count]
    }

    pub fn degree(&self, a: MonomialId) -> u32 {
        self.degrees[a as usize]
    }

    /// The id of the monomial, which is added if it is new.
    pub fn insert(&mut self, exponents: &[u32]) -> MonomialId {
        self.scratch.clear();
        self.scratch.extend_from_slice(exponents);
        self.insert_scratch(
            exponents
                .iter()
                .enumerate()
                .fold(0u64, |hash, (i, &e)| hash.wrapping_add(hash_factor(i).wrapping_mul(e.into()))),
        )
    }

    pub fn product(&mut self, a: MonomialId, b: MonomialId) -> MonomialId {
        let [x, y] = [a, b].map(|id| &self.exponents[id as usize * self.variable_count..][..self.variable_count]);
        self.scratch.clear();
        self.scratch.extend(x.iter().zip(y).map(|(i, j)| i + j));
        self.insert_scratch(self.hashes[a as usize].wrapping_add(self.hashes[b as usize]))
    }

    /// The monomial with `exponent(a_i, b_i)` for each variable, such as a quotient or an lcm.
    pub fn combine(&mut self, a: MonomialId, b: MonomialId, exponent: impl Fn(u32, u32) -> u32) -> MonomialId {
        let exponents: Vec<u32> =
            self.exponents(a).iter().zip(self.exponents(b)).map(|(&i, &j)| exponent(i, j)).collect();
        self.insert(&exponents)
    }

    pub fn divides(&self, a: MonomialId, b: MonomialId) -> bool {
        self.masks[a as usize] & !self.masks[b as usize] == 0
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(i, j)| i <= j)
    }

    pub fn compare(&self, a: MonomialId, b: MonomialId) -> Ordering {
        self.degree(a)
            .cmp(&self.degree(b))
            .then_with(|| self.exponents(b).iter().rev().cmp(self.exponents(a).iter().rev()))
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
        self.degrees.push(self.scratch.iter().zip(&self.weights).map(|(e, weight)| e * weight).sum());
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
