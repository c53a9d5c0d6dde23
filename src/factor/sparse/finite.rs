//! A finite field as a domain for sparse polynomials. Tasks run in the field itself, which must have enough points.

use super::domain::{Images, ModularTask, Sparse, SparseDomain};
use crate::arith::{FiniteField, Random};
use crate::factor::finite::irreducible_factors;
use crate::mpoly::interpolation::random_units;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};

/// After this many unlucky attempts at one step, the field counts as too small.
const MAX_ATTEMPTS: usize = 5;

pub struct FiniteDomain<'a, F> {
    pub field: &'a F,
    pub random: &'a mut Random,
    /// Whether the last error says that the field is too small.
    pub is_too_small: bool,
}

impl<F: FiniteField> SparseDomain for FiniteDomain<'_, F> {
    type Ring = F;

    fn ring(&self) -> &F {
        self.field
    }

    fn random(&mut self) -> &mut Random {
        self.random
    }

    fn normalize(&mut self, f: Sparse<Self>) -> Result<Sparse<Self>> {
        f.monic(self.field)
    }

    fn divide(&self, f: &Sparse<Self>, divisor: &Sparse<Self>) -> Result<Option<Sparse<Self>>> {
        f.div_in_field(self.field, divisor)
    }

    fn fibre_factors(&mut self, f: Poly<F>) -> Result<Option<Vec<Poly<F>>>> {
        let f = dense::monic(self.field, f)?;
        dense::is_squarefree(self.field, &f)?.then(|| irreducible_factors(self.field, &f, self.random)).transpose()
    }

    fn candidates(
        &mut self,
        task: &impl ModularTask,
        inputs: &[&Sparse<Self>],
        _: usize,
    ) -> Result<Option<Vec<Sparse<Self>>>> {
        task.run(Images { field: self.field, inputs, known: None, logarithms: None, random: self.random })
    }

    fn small_characteristic(&self) -> Option<usize> {
        self.field.characteristic().to_usize()
    }

    fn pth_root(&self, c: F::Elem) -> Result<F::Elem> {
        self.field.pth_root(c)
    }

    fn random_value(&mut self, _attempt: usize) -> F::Elem {
        random_units(self.field, 1, self.random).swap_remove(0)
    }

    fn allow_attempt(&mut self, attempt: usize) -> Result<()> {
        self.field.job().check()?;
        self.is_too_small = attempt == MAX_ATTEMPTS;
        if self.is_too_small { Err(Error::internal("the field is too small")) } else { Ok(()) }
    }
}
