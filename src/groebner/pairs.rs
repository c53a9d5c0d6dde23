//! The critical pairs that are still to be reduced, with Gebauer and Möller's installation of Buchberger's criteria.

use super::monomials::{MonomialId, MonomialTable};
use crate::runtime::interrupt;

/// A critical pair: the indices of two polynomials, and the lcm of their leading monomials with its mask.
#[derive(Clone, Copy)]
pub struct Pair {
    pub lcm: MonomialId,
    mask: u64,
    pub members: [usize; 2],
}

/// A polynomial's index, and its leading monomial with its mask.
#[derive(Clone, Copy)]
pub struct Lead {
    pub index: usize,
    pub monomial: MonomialId,
    pub mask: u64,
}

impl Lead {
    #[inline]
    pub fn divides(&self, table: &MonomialTable, monomial: MonomialId, mask: u64) -> bool {
        self.mask & !mask == 0 && table.divides(self.monomial, monomial)
    }
}

#[derive(Clone, Default)]
pub struct Pairs {
    pub pending: Vec<Pair>,
    /// The leading monomial of every polynomial so far.
    leads: Vec<MonomialId>,
    /// The polynomials whose leading monomial no later one divides, oldest first.
    pub minimal: Vec<Lead>,
}

impl Pairs {
    /// Adds the pairs of a new basis element with this leading monomial, and drops those that it makes redundant.
    pub fn add(&mut self, table: &mut MonomialTable, monomial: MonomialId) {
        let (new, leads) = (Lead { index: self.leads.len(), monomial, mask: table.mask(monomial) }, &self.leads);
        interrupt::poll(4 * self.pending.len() + 4 * self.minimal.len() * (4 + table.variable_count()));
        let is_lcm = |i: usize, lcm: MonomialId| {
            table
                .exponents(leads[i])
                .iter()
                .zip(table.exponents(monomial))
                .map(|(a, b)| a.max(b))
                .eq(table.exponents(lcm))
        };
        // The chain criterion drops an old pair if the new monomial divides its lcm, unless a new pair has the same
        // lcm.
        self.pending.retain(|pair| {
            !new.divides(table, pair.lcm, pair.mask) || pair.members.iter().any(|&i| is_lcm(i, pair.lcm))
        });
        for partner in self.partners(table, new) {
            let lcm = table.lcm(partner.monomial, monomial);
            self.pending.push(Pair { lcm, mask: table.mask(lcm), members: [partner.index, new.index] });
        }
        self.add_without_pairs(table, monomial);
    }

    /// Adds an element of a basis that is known to be complete.
    pub fn add_without_pairs(&mut self, table: &MonomialTable, monomial: MonomialId) {
        let new = Lead { index: self.leads.len(), monomial, mask: table.mask(monomial) };
        interrupt::poll(2 * self.minimal.len());
        self.minimal.retain(|old| !new.divides(table, old.monomial, old.mask));
        self.minimal.push(new);
        self.leads.push(monomial);
    }

    /// The polynomials that the new one needs a pair with. By the product criterion, those with coprime leading
    /// monomials need none. Nor does `b` if `lcm(a, new)` divides `lcm(b, new)` for a coprime or an earlier `a`.
    fn partners(&self, table: &MonomialTable, new: Lead) -> Vec<Lead> {
        let exponents = table.exponents(new.monomial);
        let (mut coprime, mut candidates) = (Vec::new(), Vec::new());
        for &old in &self.minimal {
            let (mut excess, mut common) = (0, 0);
            for (&a, &b) in table.exponents(old.monomial).iter().zip(exponents) {
                (excess, common) = (excess + u64::from(a.saturating_sub(b)), common | a.min(b));
            }
            if common == 0 { coprime.push(old) } else { candidates.push((excess, old)) }
        }
        let divides_lcm = |a: &Lead, b: &Lead| {
            a.mask & !(b.mask | new.mask) == 0 && {
                let lcm = table.exponents(b.monomial).iter().zip(exponents).map(|(i, j)| i.max(j));
                table.exponents(a.monomial).iter().zip(lcm).all(|(e, bound)| e <= bound)
            }
        };
        // The few lcms of least degree divide most of the others, which then need no sorting.
        let least = candidates.iter().map(|&(excess, _)| excess).min().unwrap_or(0);
        let mut kept: Vec<Lead> = Vec::new();
        let keep_if_minimal = |kept: &mut Vec<Lead>, old: Lead| {
            interrupt::poll(2 * kept.len());
            kept.extend(Some(old).filter(|old| !kept.iter().any(|earlier| divides_lcm(earlier, old))));
        };
        candidates.iter().filter(|&&(excess, _)| excess == least).for_each(|&(_, old)| keep_if_minimal(&mut kept, old));
        interrupt::poll(2 * kept.len() * candidates.len());
        candidates.retain(|(_, old)| !kept.iter().any(|earlier| divides_lcm(earlier, old)));
        candidates.sort_unstable_by_key(|&(excess, old)| (excess, old.index));
        candidates.into_iter().for_each(|(_, old)| keep_if_minimal(&mut kept, old));
        interrupt::poll(2 * kept.len() * coprime.len());
        kept.retain(|old| !coprime.iter().any(|other| divides_lcm(other, old)));
        kept
    }

    pub fn minimal_leads(&self) -> impl Iterator<Item = MonomialId> {
        self.minimal.iter().map(|lead| lead.monomial)
    }
}
