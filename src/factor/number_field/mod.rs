//! Factoring over number fields (Mehrabi's thesis, 4.3): the factoring domain, and the field that a caller's tower
//! defines. `univariate` chooses between Belabas's method in `belabas` and Trager's in `trager`.

mod belabas;
mod congruence;
mod ideal;
mod plane;
mod trager;
mod univariate;

use super::domain::{FactorPowers, FactoringDomain, check_product};
use super::irreducible::irreducible_factors;
use crate::arith::{PrimeSource, Random, Rationals, Ring};
use crate::mpoly::Polynomial;
use crate::number_field::{BivariatePoly, Element, NumberField, VariableValues, integral_scale};
use crate::runtime::{Error, Result};
use crate::triangular::Tower;

/// How to factor over a number field. All give the same result.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum FactorMethod {
    /// Whichever is predicted to be faster.
    #[default]
    Auto,
    /// Lift the factors modulo a prime ideal, and recover them by lattice reduction (Belabas).
    Lattice,
    /// Factor a norm over the integers (Trager).
    Trager,
}

/// What the caller needs of a factorization.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FactorGoal {
    AllFactors,
    /// Factors of degree above 1 may be reducible.
    Roots,
}

/// The factoring domain of a number field.
pub struct OverNumberField<'a, 'b> {
    pub field: &'b NumberField<'a>,
    pub primes: &'b mut PrimeSource,
    pub random: &'b mut Random,
    pub method: FactorMethod,
    pub goal: FactorGoal,
}

impl<'a> FactoringDomain for OverNumberField<'a, '_> {
    type Ring = Tower<'a, Rationals>;

    fn ring(&self) -> &Self::Ring {
        &self.field.ring
    }

    fn small_characteristic(&self) -> Option<usize> {
        None
    }

    fn normalize(&mut self, f: BivariatePoly) -> Result<BivariatePoly> {
        self.field.normalize(f, self.primes)
    }

    fn gcd(&mut self, f: &BivariatePoly, g: &BivariatePoly) -> Result<[BivariatePoly; 3]> {
        self.field.gcd([f, g], self.primes)
    }

    fn univariate_factors(&mut self, f: Vec<Element>) -> Result<Vec<Vec<Element>>> {
        self.factors(f)
    }

    fn bivariate_factors(&mut self, f: &BivariatePoly) -> Result<Vec<BivariatePoly>> {
        self.plane_factors(f)
    }
}

impl<'a, 'b> OverNumberField<'a, 'b> {
    /// A domain that finds all factors, by the method that is predicted to be faster.
    pub fn new(field: &'b NumberField<'a>, primes: &'b mut PrimeSource, random: &'b mut Random) -> Self {
        Self { field, primes, random, method: FactorMethod::Auto, goal: FactorGoal::AllFactors }
    }

    /// The monic factors of an `f` that is not zero, with their exponents. Their product is checked against `f`.
    pub fn monic_factors(&mut self, f: BivariatePoly) -> Result<FactorPowers<Self>> {
        let f = self.normalize(f)?;
        let found = irreducible_factors(self, f.clone())?;
        let found = found.into_iter().map(|(g, exponent)| Ok((self.normalize(g)?, exponent))).collect::<Result<_>>()?;
        check_product(self, f, &found)?;
        found.into_iter().map(|(g, exponent)| Ok((self.field.monic(g, self.primes)?, exponent))).collect()
    }
}

/// The field that the polynomials define, each in one more variable, and the meaning of those variables in it. Fails if
/// a polynomial is reducible over the field before it.
pub fn define_field<'a>(
    base: &'a Rationals,
    tower: &[Polynomial],
    primes: &mut PrimeSource,
    random: &mut Random,
) -> Result<(NumberField<'a>, VariableValues)> {
    let (mut field, mut variables) = (NumberField::rationals(base), VariableValues::new(tower[0].ring()));
    for defining in tower {
        let [variable] = variables.free_in(&[defining])[..] else {
            return Err(Error::bad_input(
                "each defining polynomial must involve exactly one variable that those before it do not",
            ));
        };
        let name = &defining.ring().variables()[variable];
        let Some(h) = variables.import(&field, defining, &[variable])?.pop().filter(|h| h.len() > 1) else {
            return Err(Error::bad_input(format!(
                "the polynomial that defines `{name}` is constant in the field before it"
            )));
        };
        let mut domain = OverNumberField::new(&field, primes, random);
        let factor = domain
            .monic_factors(vec![h.clone()])?
            .into_iter()
            .map(|(g, _)| g)
            .min_by_key(|g| g[0].len())
            .unwrap_or_default();
        if factor[0].len() < h.len() {
            let factor = variables.export(&field, &factor, &[variable])?;
            return Err(Error::bad_input(format!("the polynomial that defines `{name}` has the factor {factor}")));
        } else if h.len() == 2 {
            variables.values.push((variable, field.ring.neg(&factor[0][0])));
        } else {
            let (scale, h) = integral_scale(&factor[0]);
            variables.generators.push((variable, scale));
            field = field.extended(&h);
        }
    }
    Ok((field, variables))
}
