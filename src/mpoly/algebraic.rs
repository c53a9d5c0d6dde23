//! Polynomials over an algebraic extension, whose generators are the first variables of their ring: reduction, traces,
//! norms and inverses.

use rug::Rational;
use rug::ops::Pow;

use super::constraints::Relation;
use super::polynomial::Polynomial;
use super::renaming::to_ring;
use super::ring::PolynomialRing;
use super::sparse::MPoly;
use crate::arith::Rationals;
use crate::runtime::{Error, Job, Result};

impl PolynomialRing {
    /// The minimal polynomial of each [generator](Self::generators) over the field before it.
    pub fn tower(&self) -> Vec<Polynomial> {
        let padded = |f: &MPoly<Rationals>| {
            let (mut minimal, mut exponents) = (Polynomial::zero(self), vec![0; self.variable_count()]);
            for (monomial, c) in f.terms() {
                exponents[..monomial.len()].copy_from_slice(monomial);
                minimal.push(&exponents, c.clone());
            }
            minimal
        };
        self.extension().tower.iter().map(padded).collect()
    }

    /// The inequations and inequalities of the text that the ring was read from. Solving applies them.
    pub fn constraints(&self) -> Vec<(Polynomial, Relation)> {
        self.stored_constraints().relations.iter().map(|(f, sign)| (Polynomial::new(self, f.clone()), *sign)).collect()
    }

    /// Fails if the ring has constraints, which only solving applies.
    pub(crate) fn check_unconstrained(&self) -> Result<()> {
        self.constraints().first().map_or(Ok(()), |(f, relation)| {
            let symbol = relation.symbol();
            Err(Error::Unsupported(format!(
                "only solving applies a denominator or a constraint, here {f:#} {symbol} 0"
            )))
        })
    }

    /// Fails if the ring has constraints or generators. `operation` names what cannot take them.
    pub(crate) fn check_plain(&self, operation: &str) -> Result<()> {
        self.check_unconstrained()?;
        self.tower().first().map_or(Ok(()), |minimal| {
            Err(Error::Unsupported(format!(
                "{operation} takes no algebraic coefficients: write a variable for each, and add its equation, as in \
                {minimal} = 0"
            )))
        })
    }

    /// The ring's own tower, followed by a caller's. Fails if the ring has constraints.
    pub(crate) fn tower_with(&self, further: &[Polynomial]) -> Result<Vec<Polynomial>> {
        self.check_unconstrained().map(|()| [&self.tower(), further].concat())
    }

    /// The product of the derivatives of the minimal polynomials, which generates the different of their order.
    pub(crate) fn different(&self, job: &Job) -> Result<Polynomial> {
        let mut product = Polynomial::constant(self, 1)?;
        for (level, minimal) in self.tower().iter().enumerate() {
            product = product.times(&minimal.differentiated(level, job)?, job)?.reduced(job)?;
        }
        Ok(product)
    }
}

impl Polynomial {
    /// Whether no variable but the generators occurs.
    pub(crate) fn is_in_field(&self) -> bool {
        self.degrees()[self.ring().generators().len()..].iter().all(|&degree| degree == 0)
    }

    /// Whether all generators that occur stand for real numbers.
    pub(crate) fn has_real_coefficients(&self) -> bool {
        let (field, degrees) = (self.ring().extension(), self.degrees());
        (0..field.names.len()).all(|generator| degrees[generator] == 0 || field.is_real(generator))
    }

    /// The remainder by the ring's tower.
    pub(crate) fn reduced(mut self, job: &Job) -> Result<Self> {
        let ring = self.ring().clone();
        let split = |f: &Self, level| -> Vec<Self> {
            f.sparse().coefficients_in(level).into_iter().map(|c| Self::new(&ring, c)).collect()
        };
        for (level, (minimal, degree)) in ring.tower().iter().zip(ring.extension().degrees()).enumerate().rev() {
            if (self.degrees()[level] as usize) < degree {
                continue;
            }
            let (mut rows, tail) = (split(&self, level), split(&minimal.scaled(-1)?, level));
            while let Some(top) = rows.split_off(degree.max(rows.len() - 1)).pop() {
                let (top, start) = (top.collected()?, rows.len() - degree);
                for (row, c) in rows[start..].iter_mut().zip(&tail).filter(|(_, c)| !c.is_zero()) {
                    row.append(top.times(c, job)?);
                }
            }
            let rows = rows.into_iter().map(Self::collected).collect::<Result<Vec<_>>>()?;
            self = Self::new(
                &ring,
                MPoly::from_coefficients_in(&Rationals::new(job), level, rows.iter().map(Self::sparse)),
            );
        }
        Ok(self)
    }

    /// The reduced product.
    pub(crate) fn times_reduced(&self, other: &Self, job: &Job) -> Result<Self> {
        self.times(other, job)?.reduced(job)
    }

    /// The sum of the conjugates. By Euler's formula it is the top coordinate of the product with the different.
    pub(crate) fn trace(&self, job: &Job) -> Result<Self> {
        let top: Vec<u32> = self.ring().extension().degrees().iter().map(|&degree| degree as u32 - 1).collect();
        let product = self.times_reduced(&self.ring().different(job)?, job)?;
        let terms = product.terms().filter(|(monomial, _)| monomial.starts_with(&top));
        Self::from_terms(
            self.ring(),
            terms.map(|(monomial, c)| ([&vec![0; top.len()], &monomial[top.len()..]].concat(), c)),
        )
    }

    /// The product of all conjugates, and that of the others, by Faddeev and LeVerrier's recurrence. The characteristic
    /// is 0.
    pub(crate) fn norm_with_cofactor(&self, job: &Job) -> Result<[Self; 2]> {
        let (mut product, mut cofactor) = (self.clone(), Self::constant(self.ring(), 1)?);
        for k in 1..self.ring().extension().degree() {
            cofactor = product.trace(job)?.scaled(Rational::from((1, k)))?.minus(&product)?;
            product = self.times_reduced(&cofactor, job)?;
        }
        Ok([product, cofactor])
    }

    /// The inverse of a reduced element of the field.
    pub(crate) fn inverse(&self, job: &Job) -> Result<Self> {
        let (ring, p) = (self.ring(), self.ring().characteristic());
        if let Some(c) = self.as_constant() {
            let by_zero = || {
                Error::bad_input(if p.is_zero() {
                    "division by zero".into()
                } else {
                    format!("division by zero modulo {p}")
                })
            };
            return Self::constant(ring, (!c.is_zero()).then(|| c.recip()).ok_or_else(by_zero)?);
        } else if p.is_zero() {
            let [norm, cofactor] = self.norm_with_cofactor(job)?;
            return cofactor.times(&norm.inverse(job)?, job);
        }
        let exponent = p.clone().pow(ring.extension().degree() as u32) - 2u32;
        (0..exponent.significant_bits()).rev().try_fold(Self::constant(ring, 1)?, |power, bit| {
            let square = power.times_reduced(&power, job)?;
            if exponent.get_bit(bit) { square.times_reduced(self, job) } else { Ok(square) }
        })
    }

    /// A caller's polynomial in this ring, which must have its variables and its field.
    pub(crate) fn imported(&self, ring: &PolynomialRing, job: &Job) -> Result<Self> {
        if self.ring().field() != ring.field() || !ring.extension().contains(self.ring().extension()) {
            return Err(Error::bad_input("the polynomial lies over another field"));
        }
        let occurring = self.ring().variables().iter().zip(self.degrees()).filter(|&(_, degree)| degree > 0);
        match occurring.map(|(name, _)| name).find(|name| !ring.variables().contains(name)) {
            Some(name) => Err(Error::bad_input(ring.not_a_variable_message(&format!("`{name}`")))),
            None => to_ring(&self.expanded(), ring)?.reduced(job),
        }
    }
}
