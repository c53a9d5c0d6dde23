//! The critical pairs that are left, thinned by Gebauer and Möller's criteria.

use super::monomials::{Id, Monomials};
use crate::watch::spend;

#[derive(Clone, Copy)]
pub struct Pair {
    pub lcm: Id,
    pub members: [usize; 2],
}

#[derive(Default)]
pub struct Pairs {
    pub pending: Vec<Pair>,
    /// The leading monomial of every polynomial so far.
    leads: Vec<Id>,
    /// The polynomials whose leading monomial no later one divides.
    pub minimal: Vec<usize>,
}

impl Pairs {
    /// Takes in the next polynomial.
    pub fn add(&mut self, table: &mut Monomials, lead: Id) {
        let (new, leads) = (self.leads.len(), &self.leads);
        let is_lcm = |i: usize, lcm: Id| {
            table.exponents(leads[i]).iter().zip(table.exponents(lead)).map(|(a, b)| a.max(b)).eq(table.exponents(lcm))
        };
        self.pending.retain(|pair| !table.divides(lead, pair.lcm) || pair.members.iter().any(|&i| is_lcm(i, pair.lcm)));
        let mut fresh: Vec<(Id, usize)> =
            self.minimal.iter().map(|&i| (table.combine(leads[i], lead, u32::max), i)).collect();
        let is_coprime = |lcm: Id, i: usize| table.degree(lcm) == table.degree(leads[i]) + table.degree(lead);
        fresh.sort_by_key(|&(lcm, i)| (table.degree(lcm), !is_coprime(lcm, i)));
        let mut kept: Vec<Id> = Vec::new();
        for (lcm, i) in fresh {
            spend(4 * kept.len() + 4 * table.width());
            if !kept.iter().any(|&earlier| table.divides(earlier, lcm)) {
                kept.push(lcm);
                self.pending.extend((!is_coprime(lcm, i)).then_some(Pair { lcm, members: [i, new] }));
            }
        }
        self.minimal.retain(|&i| !table.divides(lead, leads[i]));
        self.minimal.push(new);
        self.leads.push(lead);
    }

    pub fn minimal_leads(&self) -> impl Iterator<Item = Id> {
        self.minimal.iter().map(|&i| self.leads[i])
    }
}
