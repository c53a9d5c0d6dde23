//! Picks regular chains from the polynomials of a basis.

use rug::Integer;

use super::ideals::{Ideal, Poly};
use crate::arith::Integers;
use crate::groebner::Table;
use crate::runtime::interrupt;

/// A polynomial of a chain, with its main variable.
#[derive(Clone)]
pub struct Link {
    pub main: usize,
    pub polynomial: Poly,
}

/// A prime ideal with its regular chain, from the top down.
pub struct Prime {
    pub ideal: Ideal,
    pub chain: Vec<Link>,
}

/// The coefficient in `f` of the monomial that has the exponents of `lead` in these variables.
pub fn coefficient(integers: &Integers, f: &Poly, variables: &[usize], lead: &[u32]) -> Poly {
    let mut part = f.clone();
    part.retain(|monomial, _| variables.iter().all(|&v| monomial[v] == lead[v]));
    part.change_monomials(integers, |_, monomial| variables.iter().for_each(|&v| monomial[v] = 0));
    part.primitive()
}

impl Link {
    pub fn degree(&self) -> u32 {
        self.polynomial.degrees()[self.main]
    }

    /// The leading coefficient in the main variable.
    pub fn initial(&self, integers: &Integers) -> Poly {
        coefficient(integers, &self.polynomial, &[self.main], &self.polynomial.degrees())
    }
}

/// A polynomial that is linear in a variable, by its index, with the degree and the length of its initial.
#[derive(Clone, Copy)]
struct Candidate {
    row: usize,
    main: usize,
    initial: (u32, usize),
}

/// The polynomials of a basis, prepared for picking those that are linear in a variable.
pub struct LinearPicks<'a> {
    polynomials: &'a [Poly],
    /// The variables of each polynomial.
    supports: Vec<Vec<usize>>,
    candidates: Vec<Candidate>,
}

impl<'a> LinearPicks<'a> {
    pub fn new(polynomials: &'a [Poly]) -> Self {
        let (mut supports, mut candidates) = (Vec::new(), Vec::new());
        for (row, f) in polynomials.iter().enumerate() {
            let degrees = f.degrees();
            supports.push((0..degrees.len()).filter(|&v| degrees[v] > 0).collect());
            for main in (0..degrees.len()).filter(|&v| degrees[v] == 1) {
                let terms = f.monomials().filter(|monomial| monomial[main] > 0);
                let initial = terms.fold((0, 0), |(degree, len), m| (degree.max(m.iter().sum::<u32>() - 1), len + 1));
                candidates.push(Candidate { row, main, initial });
            }
        }
        Self { polynomials, supports, candidates }
    }

    /// The best candidate among these polynomials: that with the simplest initial, or whose variable is the rarest.
    fn best(&self, is_open: &[bool], prefers_rare: bool) -> Option<Candidate> {
        let mut counts = vec![0; self.polynomials.first()?.variable_count()];
        let open_supports = self.supports.iter().zip(is_open).filter(|(_, is_open)| **is_open);
        open_supports.flat_map(|(support, _)| support).for_each(|&v| counts[v] += 1);
        interrupt::poll(10 * (counts.len() + self.candidates.len()));
        self.candidates.iter().copied().filter(|candidate| is_open[candidate.row]).min_by_key(|candidate| {
            let (count, len) = (counts[candidate.main], self.polynomials[candidate.row].len());
            (if prefers_rare { count } else { 0 }, candidate.initial, count, candidate.main, len)
        })
    }

    /// The variable that is best eliminated next, if any polynomial is linear in one.
    pub fn best_variable(&self) -> Option<usize> {
        self.best(&vec![true; self.polynomials.len()], false).map(|candidate| candidate.main)
    }

    /// A triangular set of this length, from the top down, in which only the last polynomial may not be linear. The
    /// search is greedy, and may miss one.
    pub fn chain(&self, len: usize) -> Option<Vec<Link>> {
        [false, true].into_iter().find_map(|prefers_rare| {
            let (mut is_open, mut picks) = (vec![true; self.polynomials.len()], Vec::new());
            while picks.len() < len {
                let pick = match self.best(&is_open, prefers_rare) {
                    Some(Candidate { row, main, .. }) => (row, main),
                    None if picks.len() + 1 < len => return None,
                    None => {
                        let row = (0..is_open.len())
                            .filter(|&row| is_open[row])
                            .min_by_key(|&row| self.polynomials[row].len())?;
                        let degrees = self.polynomials[row].degrees();
                        (row, self.supports[row].iter().copied().min_by_key(|&v| degrees[v])?)
                    }
                };
                is_open
                    .iter_mut()
                    .zip(&self.supports)
                    .for_each(|(is_open, support)| *is_open &= !support.contains(&pick.1));
                picks.push(pick);
            }
            Some(
                picks.into_iter().map(|(row, main)| Link { main, polynomial: self.polynomials[row].clone() }).collect(),
            )
        })
    }
}

/// For each of `variables`, the first polynomial of a basis that has it as its greatest. The basis is lexicographic in
/// them, and compares them first. For a prime ideal that is a regular chain (Ritt).
pub fn characteristic_set(basis: &Table<Integer>, polynomials: &[Poly], variables: &[usize]) -> Vec<Link> {
    let greatest = |lead: &[u32]| variables.iter().copied().find(|&v| lead[v] > 0);
    let link = |&main: &usize| {
        let row = basis.leads().position(|lead| greatest(lead) == Some(main))?;
        Some(Link { main, polynomial: polynomials[row].clone() })
    };
    variables.iter().filter_map(link).collect()
}
