//! Each monomial once, under a number, in a weighted reverse lexicographic order with the last variable least.

use std::cmp::Ordering;

use crate::runtime::{interrupt, memory};

pub type Id = u32;
const EMPTY: Id = Id::MAX;

pub struct Monomials {
    width: usize,
    grading: Vec<u32>,
    exponents: Vec<u32>,
    degrees: Vec<u32>,
    /// A linear function of the exponents.
    hashes: Vec<u64>,
    /// Bits that a multiple has too.
    masks: Vec<u64>,
    slots: Vec<Id>,
    scratch: Vec<u32>,
}

fn weight(variable: usize) -> u64 {
    let mixed = (variable as u64 + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) | 1
}

impl Monomials {
    /// `grading` has the degree of each variable.
    pub fn new(grading: Vec<u32>) -> Self {
        let (exponents, degrees, hashes, masks, scratch) = Default::default();
        Self { width: grading.len(), grading, exponents, degrees, hashes, masks, slots: vec![EMPTY; 256], scratch }
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn len(&self) -> usize {
        self.degrees.len()
    }

    pub fn exponents(&self, a: Id) -> &[u32] {
        &self.exponents[a as usize * self.width..][..self.width]
    }

    pub fn degree(&self, a: Id) -> u32 {
        self.degrees[a as usize]
    }

    pub fn insert(&mut self, exponents: &[u32]) -> Id {
        self.scratch.clear();
        self.scratch.extend_from_slice(exponents);
        self.insert_scratch(
            exponents
                .iter()
                .enumerate()
                .fold(0u64, |hash, (i, &e)| hash.wrapping_add(weight(i).wrapping_mul(e.into()))),
        )
    }

    pub fn product(&mut self, a: Id, b: Id) -> Id {
        let [x, y] = [a, b].map(|id| &self.exponents[id as usize * self.width..][..self.width]);
        self.scratch.clear();
        self.scratch.extend(x.iter().zip(y).map(|(i, j)| i + j));
        self.insert_scratch(self.hashes[a as usize].wrapping_add(self.hashes[b as usize]))
    }

    pub fn combine(&mut self, a: Id, b: Id, exponent: impl Fn(u32, u32) -> u32) -> Id {
        let exponents: Vec<u32> =
            self.exponents(a).iter().zip(self.exponents(b)).map(|(&i, &j)| exponent(i, j)).collect();
        self.insert(&exponents)
    }

    pub fn divides(&self, a: Id, b: Id) -> bool {
        self.masks[a as usize] & !self.masks[b as usize] == 0
            && self.exponents(a).iter().zip(self.exponents(b)).all(|(i, j)| i <= j)
    }

    pub fn compare(&self, a: Id, b: Id) -> Ordering {
        self.degree(a)
            .cmp(&self.degree(b))
            .then_with(|| self.exponents(b).iter().rev().cmp(self.exponents(a).iter().rev()))
    }

    fn slot(&self, hash: u64) -> usize {
        ((hash ^ hash >> 31).wrapping_mul(0x94d0_49bb_1331_11eb) >> (64 - self.slots.len().ilog2())) as usize
    }

    fn insert_scratch(&mut self, hash: u64) -> Id {
        let mut slot = self.slot(hash);
        while self.slots[slot] != EMPTY {
            let id = self.slots[slot];
            if self.hashes[id as usize] == hash && self.exponents(id) == self.scratch {
                return id;
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        let (id, steps) = (self.len() as Id, (64 / self.width.max(1)).clamp(1, 8));
        let bits = |(i, &e): (usize, &u32)| ((1u64 << (e as usize).min(steps)) - 1).rotate_left((i * steps) as u32);
        self.masks.push(self.scratch.iter().enumerate().map(bits).fold(0, |mask, own| mask | own));
        self.degrees.push(self.scratch.iter().zip(&self.grading).map(|(e, weight)| e * weight).sum());
        interrupt::poll(100 + 20 * self.width);
        memory::grow(&mut self.exponents, self.width);
        self.exponents.extend_from_slice(&self.scratch);
        self.hashes.push(hash);
        self.slots[slot] = id;
        if 3 * self.len() > self.slots.len() {
            memory::reserve::<Id>(4 * self.slots.len());
            self.slots = vec![EMPTY; 4 * self.slots.len()];
            for id in 0..self.len() {
                let mut slot = self.slot(self.hashes[id]);
                while self.slots[slot] != EMPTY {
                    slot = (slot + 1) & (self.slots.len() - 1);
                }
                self.slots[slot] = id as Id;
            }
        }
        id
    }
}
