//! The critical pairs that are left, thinned by Gebauer and Möller's criteria.

use super::monomials::{Id, Monomials};
use crate::runtime::interrupt;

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
        // The common multiple with another lead divides one with this lead exactly if that lead does.
        let own: Vec<usize> = (0..table.width()).filter(|&v| table.exponents(lead)[v] > 0).collect();
        let (mut kept, sharing): (Vec<usize>, Vec<usize>) =
            self.minimal.iter().partition(|&&i| own.iter().all(|&v| table.exponents(leads[i])[v] == 0));
        let mut fresh: Vec<(Id, usize)> =
            sharing.into_iter().map(|i| (table.combine(leads[i], lead, u32::max), i)).collect();
        fresh.sort_by_key(|&(lcm, _)| table.degree(lcm));
        for (lcm, i) in fresh {
            interrupt::poll(4 * kept.len() + 4 * table.width());
            if !kept.iter().any(|&earlier| table.divides(leads[earlier], lcm)) {
                kept.push(i);
                self.pending.push(Pair { lcm, members: [i, new] });
            }
        }
        interrupt::poll(self.minimal.len() * table.width());
        self.minimal.retain(|&i| !table.divides(lead, leads[i]));
        self.minimal.push(new);
        self.leads.push(lead);
    }

    pub fn minimal_leads(&self) -> impl Iterator<Item = Id> {
        self.minimal.iter().map(|&i| self.leads[i])
    }
}
