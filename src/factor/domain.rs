//! Polynomials in up to two variables over the integers or a prime field, behind one interface,
//! and what is written once over it: squarefree decomposition, contents, and the check of a result.

use rug::Integer;

use super::{finite, integer, plane};
use crate::arith::{Integers, PrimeSource, Random, Ring, make_primitive};
use crate::error::{Error, Result};
use crate::poly::bivariate::{self, Bivariate, total_degree};
use crate::poly::subresultant::Eliminate;
use crate::poly::{common_factor, dense};

type Rows<D> = Bivariate<<D as Domain>::Ring>;
/// Normalized polynomials with their exponents.
pub type Powers<D> = Vec<(Rows<D>, usize)>;

pub trait Domain {
    type Ring: Ring;

    fn ring(&self) -> &Self::Ring;
    /// The characteristic, if it is a small prime.
    fn small_characteristic(&self) -> Option<usize>;
    fn reduce(&self, f: &[Vec<Integer>]) -> Rows<Self>;
    fn lift(&self, f: Rows<Self>) -> Vec<Vec<Integer>>;
    /// Primitive with a positive leading coefficient, or monic.
    fn normalize(&self, f: Rows<Self>) -> Result<Rows<Self>>;
    /// The gcd and both cofactors, up to constants, of polynomials that are not zero.
    fn gcd(&mut self, f: &Rows<Self>, g: &Rows<Self>) -> Result<[Rows<Self>; 3]>;
    /// The factors of a normalized squarefree polynomial in one variable, which does not divide it.
    fn univariate(&mut self, f: dense::Poly<Self::Ring>) -> Result<Vec<dense::Poly<Self::Ring>>>;
    /// The factors of a normalized part from [`squarefree`] that has no factor in one variable.
    fn bivariate(&mut self, f: &Rows<Self>) -> Result<Vec<Rows<Self>>>;
}

pub struct OverIntegers {
    pub ring: Integers,
    pub source: PrimeSource,
    pub random: Random,
}

impl Domain for OverIntegers {
    type Ring = Integers;

    fn ring(&self) -> &Integers {
        &self.ring
    }

    fn small_characteristic(&self) -> Option<usize> {
        None
    }

    fn reduce(&self, f: &[Vec<Integer>]) -> Rows<Self> {
        f.to_vec()
    }

    fn lift(&self, f: Rows<Self>) -> Vec<Vec<Integer>> {
        f
    }

    fn normalize(&self, mut f: Rows<Self>) -> Result<Rows<Self>> {
        make_primitive(&mut f);
        Ok(f)
    }

    fn gcd(&mut self, f: &Rows<Self>, g: &Rows<Self>) -> Result<[Rows<Self>; 3]> {
        self.source
            .suit_transforms(4 * f.len().max(g.len()) * (bivariate::x_degree(f).max(bivariate::x_degree(g)) + 1));
        common_factor::integer_gcd(&self.ring, [f, g], &mut self.source)
    }

    fn univariate(&mut self, f: Vec<Integer>) -> Result<Vec<Vec<Integer>>> {
        integer::irreducible_factors(&Integers(self.ring.job().quiet()), f, &mut self.random)
    }

    fn bivariate(&mut self, f: &Rows<Self>) -> Result<Vec<Rows<Self>>> {
        plane::rational_factors(&self.ring, f, &mut self.source, &mut self.random)
    }
}

pub struct OverField<F> {
    pub field: F,
    pub random: Random,
}

impl<F: Eliminate> Domain for OverField<F> {
    type Ring = F;

    fn ring(&self) -> &F {
        &self.field
    }

    fn small_characteristic(&self) -> Option<usize> {
        self.field.characteristic().to_usize()
    }

    fn reduce(&self, f: &[Vec<Integer>]) -> Rows<Self> {
        bivariate::reduce(&self.field, f)
    }

    fn lift(&self, f: Rows<Self>) -> Vec<Vec<Integer>> {
        f.iter().map(|row| row.iter().map(|c| self.field.lift(c)).collect()).collect()
    }

    fn normalize(&self, f: Rows<Self>) -> Result<Rows<Self>> {
        common_factor::monic(&self.field, f)
    }

    fn gcd(&mut self, f: &Rows<Self>, g: &Rows<Self>) -> Result<[Rows<Self>; 3]> {
        let common = common_factor::gcd(&self.field, f, g)?;
        let [f, g] = [f, g].map(|h| {
            if total_degree(&common) == 0 { Ok(h.clone()) } else { bivariate::div_exact(&self.field, h, &common) }
        });
        Ok([common, f?, g?])
    }

    fn univariate(&mut self, f: Vec<F::Elem>) -> Result<Vec<Vec<F::Elem>>> {
        finite::irreducible_factors(&self.field, &f, &mut self.random)
    }

    fn bivariate(&mut self, f: &Rows<Self>) -> Result<Vec<Rows<Self>>> {
        plane::finite_factors(&self.field, f, &mut self.random)
    }
}

/// Coprime squarefree parts of an `f` that is not zero. Each is a variable, or separable in one variable.
pub fn squarefree<D: Domain>(domain: &mut D, mut f: Rows<D>) -> Result<Powers<D>> {
    let (ring, mut parts) = (domain.ring(), Vec::new());
    let powers =
        [f.iter().filter_map(|row| dense::valuation(ring, row)).min(), f.iter().position(|row| !row.is_empty())]
            .map(Option::unwrap_or_default);
    f = f[powers[1]..].iter().map(|row| dense::high(row, powers[0]).to_vec()).collect();
    let variables = [vec![dense::variable(ring)], vec![Vec::new(), vec![ring.one()]]];
    parts.extend(variables.into_iter().zip(powers).filter(|&(_, power)| power > 0));
    let mut multiple = 1;
    while total_degree(&f) > 0 {
        let slopes = [bivariate::y_derivative(domain.ring(), &f), bivariate::x_derivative(domain.ring(), &f)];
        let Some(slope) = slopes.iter().find(|slope| !slope.is_empty()) else {
            let p = domain.small_characteristic().ok_or_else(|| Error::internal("a polynomial has no derivative"))?;
            (f, multiple) =
                (f.into_iter().step_by(p).map(|row| row.into_iter().step_by(p).collect()).collect(), multiple * p);
            continue;
        };
        // Musser's algorithm. It leaves the factors that the derivative cannot see.
        let [mut repeated, mut distinct, _] = domain.gcd(&f, slope)?;
        for exponent in (multiple..).step_by(multiple) {
            let part;
            [distinct, part, repeated] = match total_degree(&repeated) {
                0 => [repeated.clone(), distinct, repeated],
                _ => domain.gcd(&distinct, &repeated)?,
            };
            parts.extend(
                (total_degree(&part) > 0).then(|| domain.normalize(part)).transpose()?.map(|part| (part, exponent)),
            );
            if total_degree(&distinct) == 0 {
                break;
            }
        }
        f = repeated;
    }
    Ok(parts)
}

/// The irreducible factors of an `f` that is not zero.
pub fn irreducible<D: Domain>(domain: &mut D, f: Rows<D>) -> Result<Powers<D>> {
    let mut factors = Vec::new();
    for (mut part, exponent) in squarefree(domain, f)? {
        let mut found = Vec::new();
        // Take out the factors in x alone, exchange the variables, and do so again.
        for side in 0..2 {
            let shortest =
                part.iter().filter(|row| !row.is_empty()).min_by_key(|row| row.len()).cloned().unwrap_or_default();
            let [content, rest, _] = match (part.len(), shortest.len()) {
                (1, _) => [part, vec![vec![domain.ring().one()]], Vec::new()],
                (_, 1) => [vec![shortest], part, Vec::new()],
                _ => domain.gcd(&part, &vec![shortest])?,
            };
            let content = domain.normalize(content)?.swap_remove(0);
            let pieces = if content.len() > 2 {
                domain.univariate(content)?
            } else {
                Vec::from_iter((content.len() == 2).then_some(content))
            };
            found.extend(
                pieces
                    .into_iter()
                    .map(|piece| if side == 0 { vec![piece] } else { bivariate::transpose(domain.ring(), &[piece]) }),
            );
            part = bivariate::transpose(domain.ring(), &rest);
        }
        if total_degree(&part) > 0 {
            found.extend(domain.bivariate(&domain.normalize(part)?)?);
        }
        factors.extend(found.into_iter().map(|factor| (factor, exponent)));
    }
    Ok(factors)
}

/// Fails unless the powers multiply to `f`, up to a constant.
pub fn check<D: Domain>(domain: &D, f: Rows<D>, powers: &Powers<D>) -> Result<()> {
    let ring = domain.ring();
    let slot = powers.iter().map(|(g, exponent)| bivariate::x_degree(g) * exponent).sum::<usize>() + 1;
    let packed = powers.iter().map(|(g, exponent)| dense::pow(ring, &bivariate::pack(ring, g, slot), *exponent));
    let product = dense::product(ring, packed.collect::<Result<Vec<_>>>()?)?;
    if bivariate::unpack(ring, &product, slot) == domain.normalize(f)? {
        Ok(())
    } else {
        Err(Error::internal("the factors do not multiply back"))
    }
}
