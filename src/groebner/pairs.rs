//! The critical pairs that are still to be reduced, with Gebauer and Möller's installation of Buchberger's criteria.

use super::monomials::{MonomialId, MonomialTable};
use crate::runtime::interrupt;

/// A critical pair: the indices of two polynomials, and the lcm of their leading monomials.
#[derive(Clone, Copy)]
pub struct Pair {
    pub lcm: MonomialId,
    pub members: [usize; 2],
}

#[derive(Clone, Default)]
pub struct Pairs {
    pub pending: Vec<Pair>,
    /// The leading monomial of every polynomial so far.
    leads: Vec<MonomialId>,
    /// The indices of the polynomials whose leading monomial no later one divides.
    pub minimal: Vec<usize>,
}

impl Pairs {
    /// Adds the pairs of a new basis element with this leading monomial, and drops those that it makes redundant.
    pub fn add(&mut self, table: &mut MonomialTable, lead: MonomialId) {
        let (new_index, leads) = (self.leads.len(), &self.leads);
        let is_lcm = |i: usize, lcm: MonomialId| {
            table.exponents(leads[i]).iter().zip(table.exponents(lead)).map(|(a, b)| a.max(b)).eq(table.exponents(lcm))
        };
        // The chain criterion drops an old pair if `lead` divides its lcm, unless a new pair has the same lcm.
        self.pending.retain(|pair| !table.divides(lead, pair.lcm) || pair.members.iter().any(|&i| is_lcm(i, pair.lcm)));
        // The product criterion: pairs with coprime leading monomials reduce to zero. Any other new pair is dropped if
        // the lcm of an earlier one divides its own, and lcm(a, lead) divides lcm(b, lead) exactly if a does.
        let lead_variables: Vec<usize> =
            (0..table.variable_count()).filter(|&v| table.exponents(lead)[v] > 0).collect();
        let (mut kept, not_coprime): (Vec<usize>, Vec<usize>) =
            self.minimal.iter().partition(|&&i| lead_variables.iter().all(|&v| table.exponents(leads[i])[v] == 0));
        let mut new_pairs: Vec<(MonomialId, usize)> =
            not_coprime.into_iter().map(|i| (table.combine(leads[i], lead, u32::max), i)).collect();
        new_pairs.sort_by_key(|&(lcm, _)| table.degree(lcm));
        for (lcm, i) in new_pairs {
            interrupt::poll(4 * kept.len() + 4 * table.variable_count());
            if !kept.iter().any(|&earlier| table.divides(leads[earlier], lcm)) {
                kept.push(i);
                self.pending.push(Pair { lcm, members: [i, new_index] });
            }
        }
        interrupt::poll(self.minimal.len() * table.variable_count());
        self.minimal.retain(|&i| !table.divides(lead, leads[i]));
        self.minimal.push(new_index);
        self.leads.push(lead);
    }

    pub fn minimal_leads(&self) -> impl Iterator<Item = MonomialId> {
        self.minimal.iter().map(|&i| self.leads[i])
    }
}
