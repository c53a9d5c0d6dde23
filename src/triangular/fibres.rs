//! The common points of two curves over a prime field, as triangular sets (Mehrabi's thesis, 2.3).
//!
//! Above a root of the resultant, the gcd of the curves is the first subresultant whose principal coefficient does not
//! vanish there. The gcd's squarefree part gives the fibre.

use super::radical::radicals;
use super::{MonicSet, sets_over};
use crate::arith::Ring;
use crate::poly::dense::{self, Poly, degree};
use crate::poly::subresultant::{SubresultantChain, SubresultantField, SubresultantIndices, chain};
use crate::poly::{QuotientRing, bivariate, common_factor};
use crate::runtime::Result;

/// Euclid's algorithm modulo a factor of the resultant is faster than computing another subresultant when the factor's
/// degree is this many times smaller than the resultant's.
const EUCLID_DEGREE_RATIO: usize = 64;

/// A triangular set whose base's roots all have multiplicity `order` in the resultant. Unless both curves have a
/// vertical asymptote there, `order` is the sum of the intersection multiplicities in a fibre.
#[derive(Clone, Debug)]
pub struct SetWithMultiplicity<E> {
    pub order: usize,
    pub set: MonicSet<E>,
}

impl<E> SetWithMultiplicity<E> {
    /// Whether the order alone shows that all the points are simple.
    pub fn is_simple(&self) -> bool {
        self.order == self.set.fibre_size()
    }
}

/// Factors of the resultant, each with the monic gcd of the curves modulo it. A gcd may have multiple roots.
type Gcds<E> = Vec<MonicSet<E>>;

/// Two coprime curves, and their resultant in `y`.
pub struct PlaneElimination<'a, F: SubresultantField> {
    field: &'a F,
    curves: [&'a [Poly<F>]; 2],
    chain: Box<dyn SubresultantChain<F::Elem> + 'a>,
    pub resultant: Poly<F>,
    /// The gcd of the leading coefficients in `y`.
    pub asymptotes: Poly<F>,
}

impl<'a, F: SubresultantField> PlaneElimination<'a, F> {
    /// Computes the resultant of two nonzero curves, and the `requested` subresultants in the same pass. `None` if the
    /// curves have a common factor.
    pub fn new(
        field: &'a F,
        f: &'a [Poly<F>],
        g: &'a [Poly<F>],
        requested: &SubresultantIndices,
    ) -> Result<Option<Self>> {
        let asymptotes = dense::gcd(field, bivariate::lead(f), bivariate::lead(g))?;
        if asymptotes.len() > 1 && common_factor::content(field, f.iter().chain(g))?.len() > 1 {
            return Ok(None);
        }
        let mut chain = chain(field, f, g, requested)?;
        let resultant = chain.resultant()?;
        Ok((!resultant.is_empty()).then_some(Self { field, curves: [f, g], chain, resultant, asymptotes }))
    }

    /// The subresultants that have been read, to be requested at the next prime.
    pub fn used_subresultants(&self) -> SubresultantIndices {
        self.chain.used()
    }

    /// All common points. `parts` is the resultant's squarefree decomposition, as factors with their multiplicities. If
    /// the caller knows that all points are simple, the gcds are squarefree already.
    pub fn common_points(
        &mut self,
        parts: Vec<(Poly<F>, usize)>,
        all_points_simple: bool,
    ) -> Result<Vec<SetWithMultiplicity<F::Elem>>> {
        let mut pieces = Vec::new();
        for (part, order) in parts {
            let (gcds, rest) = self.gcds_from_chain(part)?;
            let mut sets = sets_over(self.field, rest, self.curves, |ring, [f, g]| radicals(ring.gcd(f, g)?))?;
            for set in gcds {
                if all_points_simple || set.fibre_size() == 1 {
                    sets.push(set);
                } else {
                    sets.extend(sets_over(self.field, set.base, [&set.fibre], |ring, f| {
                        radicals(vec![ring.whole(f.into())])
                    })?);
                }
            }
            pieces.extend(sets.into_iter().map(|set| SetWithMultiplicity { order, set }));
        }
        Ok(pieces)
    }

    /// All common points, if the first subresultant shows exactly one above each root of the resultant. This skips the
    /// squarefree decomposition, for callers who know that the roots are simple over the rationals.
    pub fn simple_points(&mut self) -> Result<Option<SetWithMultiplicity<F::Elem>>> {
        let base = dense::monic(self.field, self.resultant.clone())?;
        let (mut gcds, rest) = self.gcds_from_chain(base)?;
        let is_one_set = gcds.len() == 1 && rest.len() == 1;
        Ok(gcds
            .pop()
            .filter(|set| is_one_set && set.fibre_size() == 1)
            .map(|set| SetWithMultiplicity { order: 1, set }))
    }

    /// The gcds of the curves above the roots of `rest`, a factor of the resultant, for as long as the subresultants
    /// give them cheaply. Also returns the factor of `rest` whose gcds are still to be found.
    fn gcds_from_chain(&mut self, mut rest: Poly<F>) -> Result<(Gcds<F::Elem>, Poly<F>)> {
        let field = self.field;
        let mut gcds = Vec::new();
        for index in self.chain.indices() {
            if rest.len() == 1
                || (!self.chain.is_ready(index) && EUCLID_DEGREE_RATIO * degree(&rest) < self.resultant.len())
            {
                break;
            }
            let Some(principal) = self.chain.principal(index)? else { break };
            let (common, mut inverse) = dense::gcd_with_cofactor(field, &rest, &dense::rem(field, &principal, &rest)?)?;
            if common.len() == rest.len() {
                continue;
            }
            let Some(rows) = self.chain.full(index)? else { break };
            let ring = QuotientRing::new(field, dense::div(field, &rest, &common)?);
            if common.len() > 1 {
                // `inverse * principal` is `common`, so a division by `common` gives the inverse of `principal`.
                let (shared, cofactor) = dense::gcd_with_cofactor(field, ring.modulus(), &ring.reduce(&common))?;
                if shared.len() > 1 {
                    break;
                }
                inverse = ring.mul(&ring.reduce(&inverse), &cofactor);
            }
            let lower =
                rows[..index].iter().map(|row| field.job().check().map(|()| ring.mul(&ring.reduce(row), &inverse)));
            let fibre = lower.chain([Ok(ring.one())]).collect::<Result<_>>()?;
            gcds.push(MonicSet { base: ring.modulus().to_vec(), fibre });
            rest = common;
        }
        Ok((gcds, rest))
    }
}
