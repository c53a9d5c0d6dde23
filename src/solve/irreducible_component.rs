//! The public form of an irreducible component.

use rug::Integer;

use super::{Chain, GroebnerBasis};

/// A component of the set of solutions that is irreducible over the coefficient field. Two are equal if their chains
/// are.
#[derive(Clone, Debug)]
pub struct IrreducibleComponent {
    pub(crate) equations: GroebnerBasis,
    pub(crate) chain: Chain,
}

impl PartialEq for IrreducibleComponent {
    fn eq(&self, other: &Self) -> bool {
        self.chain == other.chain
    }
}

impl Eq for IrreducibleComponent {}

impl IrreducibleComponent {
    /// The number of its free variables.
    pub fn dimension(&self) -> usize {
        self.chain.free.len()
    }

    /// The number of its points on a generic linear space of the complementary dimension.
    pub fn degree(&self) -> Integer {
        self.equations.degree()
    }

    /// The reduced grevlex basis of its prime ideal, which [contains](GroebnerBasis::contains) exactly the polynomials
    /// that vanish on it.
    pub fn equations(&self) -> &GroebnerBasis {
        &self.equations
    }

    /// Its free variables and a regular chain, in which each polynomial brings in one more variable. The component is
    /// the closure of the chain's zeros at which no initial vanishes.
    pub fn chain(&self) -> &Chain {
        &self.chain
    }
}
