//! A change of coordinates after which a polynomial has a monomial as its leading coefficient in one variable `t`. Then
//! so have all its factors, and none is free of `t`: gcds and factors need no contents and no leading coefficients.
//!
//! Each variable is multiplied by a power of `t`, its *weight*, such that a single term has the highest weighted degree.
//! One variable of weight 1 or -1, the *pivot*, is set to 1, and `t` takes its place. Monomials are units here.

use rand::Rng;

use super::interpolation::powers;
use super::sparse::MPoly;
use crate::arith::{Random, Ring};
use crate::runtime::limits::exponent_overflow;
use crate::runtime::{Result, interrupt, memory};

/// The weights grow by up to this many steps for each variable, before random ones are tried.
const STEPS_PER_VARIABLE: usize = 4;
/// The range of random weights grows by 1 after this many tries.
const TRIES_PER_RANGE: usize = 4;

pub struct MainVariable {
    weights: Vec<i64>,
    pub pivot: usize,
}

fn weighted_degrees<R: Ring>(f: &MPoly<R>, weights: &[i64]) -> Vec<i64> {
    let mut degrees = vec![0; f.len()];
    for (variable, weight) in weights.iter().enumerate().filter(|(_, weight)| **weight != 0) {
        interrupt::poll(4 * f.len());
        degrees
            .iter_mut()
            .zip(f.monomials())
            .for_each(|(sum, monomial)| *sum += weight * i64::from(monomial[variable]));
    }
    degrees
}

/// The indices of the greatest entries.
fn top_face(degrees: &[i64]) -> Vec<usize> {
    let top = degrees.iter().max();
    (0..degrees.len()).filter(|&index| Some(&degrees[index]) == top).collect()
}

/// The variable and the sign of the step, away from weight 0, that leaves the fewest terms of the face on top.
fn best_step<R: Ring>(f: &MPoly<R>, face: &[usize], weights: &[i64], degrees: &[u32]) -> Option<(usize, i64)> {
    // For each variable, its least and its greatest signed exponent, and how often each occurs.
    let mut extremes = vec![[(i64::MIN, 0usize); 2]; weights.len()];
    for &index in face {
        interrupt::poll(10 * weights.len());
        for (pair, &e) in extremes.iter_mut().zip(f.monomial(index)) {
            for ((extreme, count), e) in pair.iter_mut().zip([-i64::from(e), i64::from(e)]) {
                *count = if e > *extreme { 1 } else { *count + usize::from(e == *extreme) };
                *extreme = e.max(*extreme);
            }
        }
    }
    let steps = extremes.iter().enumerate().flat_map(|(v, pair)| [(pair[0].1, v, -1), (pair[1].1, v, 1)]);
    let allowed = steps.filter(|&(count, v, sign)| count < face.len() && sign * weights[v] >= 0);
    allowed.min_by_key(|&(count, v, _)| (count, degrees[v])).map(|(_, v, sign)| (v, sign))
}

impl MainVariable {
    /// For an `f` with two or more terms. With a `characteristic`, `f` is no monomial times a power of that exponent, and
    /// its derivative in `t` will not be zero.
    pub fn new<R: Ring>(f: &MPoly<R>, characteristic: Option<usize>, random: &mut Random) -> Self {
        let degrees = f.degrees();
        let used: Vec<usize> = (0..degrees.len()).filter(|&variable| degrees[variable] > 0).collect();
        let (mut weights, mut steps_left, mut tries) = (vec![0i64; degrees.len()], STEPS_PER_VARIABLE * used.len(), 0);
        loop {
            let weighted = weighted_degrees(f, &weights);
            let face = top_face(&weighted);
            let has_derivative =
                |p: usize| weighted.iter().any(|degree| !degree.abs_diff(weighted[0]).is_multiple_of(p as u64));
            let pivot = used.iter().copied().filter(|&v| weights[v].abs() == 1).max_by_key(|&v| degrees[v]);
            if let Some(pivot) = pivot.filter(|_| face.len() == 1 && characteristic.is_none_or(has_derivative)) {
                return Self { weights, pivot };
            }
            if let Some((variable, sign)) = (steps_left > 0).then(|| best_step(f, &face, &weights, &degrees)).flatten()
            {
                weights[variable] += sign;
                steps_left -= 1;
            } else {
                // By the isolation lemma, most weights serve once their range is twice the number of variables.
                let range = 1 + (tries / TRIES_PER_RANGE) as i64;
                used.iter().for_each(|&variable| weights[variable] = random.random_range(-range..=range));
                weights[used[tries % used.len()]] = 1;
                (steps_left, tries) = (0, tries + 1);
            }
        }
    }

    /// The power of `t` in each term, of which the least is 0, and one more than the greatest.
    pub fn powers<R: Ring>(&self, f: &MPoly<R>) -> Result<(Vec<u32>, usize)> {
        let degrees = weighted_degrees(f, &self.weights);
        let least = degrees.iter().copied().min().unwrap_or(0);
        let powers = degrees.iter().map(|degree| u32::try_from(degree - least).map_err(|_| exponent_overflow()));
        let powers = powers.collect::<Result<Vec<u32>>>()?;
        let len = powers.iter().max().map_or(0, |&top| top as usize + 1);
        Ok((powers, len))
    }

    /// The polynomial in `t` that `f` becomes at a point whose pivot is 1, with all its formal coefficients.
    pub fn fibre<R: Ring>(&self, ring: &R, f: &MPoly<R>, point: &[R::Elem]) -> Result<Vec<R::Elem>> {
        let (powers_of_t, len) = self.powers(f)?;
        let degrees =
            f.degrees().into_iter().enumerate().filter(|&(variable, degree)| degree > 0 && variable != self.pivot);
        let tables: Vec<_> =
            degrees.map(|(variable, degree)| (variable, powers(ring, &point[variable], degree))).collect();
        let mut fibre = memory::collect(len, std::iter::repeat_n(ring.zero(), len));
        // Entry `k` is the value of a monomial's variables from the `k`-th on, which the next term often shares.
        let (mut products, mut previous) = (vec![ring.one(); tables.len() + 1], &vec![0; point.len()][..]);
        for ((monomial, c), power) in f.terms().zip(powers_of_t) {
            interrupt::poll(20 * tables.len());
            let changed = tables.iter().rposition(|&(v, _)| monomial[v] != previous[v]).map_or(0, |k| k + 1);
            for (k, (variable, table)) in tables[..changed].iter().enumerate().rev() {
                products[k] = ring.mul(&products[k + 1], &table[monomial[*variable] as usize]);
            }
            ring.add_product(&mut fibre[power as usize], c, &products[0]);
            previous = monomial;
        }
        Ok(fibre)
    }

    /// `f` in the new coordinates.
    pub fn substitute<R: Ring>(&self, ring: &R, mut f: MPoly<R>) -> Result<MPoly<R>> {
        let (powers, _) = self.powers(&f)?;
        f.change_monomials(ring, |term, monomial| monomial[self.pivot] = powers[term]);
        Ok(f)
    }

    /// The inverse of [`Self::substitute`], up to a monomial. No variable divides the result.
    pub fn restore<R: Ring>(&self, ring: &R, mut f: MPoly<R>) -> Result<MPoly<R>> {
        let sign = self.weights[self.pivot];
        let mut weights: Vec<i64> = self.weights.iter().map(|weight| -sign * weight).collect();
        weights[self.pivot] = sign;
        f = Self { weights, pivot: self.pivot }.substitute(ring, f)?;
        f.div_monomial(&f.monomial_content());
        Ok(f)
    }
}
