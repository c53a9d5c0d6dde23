//! The certifier: proves a result over the rationals from the curves alone, whichever strategy found it.
//! `docs/certainty.md` gives the argument.
//!
//! Coprimality is checked modulo one prime, and each divisibility is proved as a [`DivisibilityClaim`]. A result that
//! passes is correct. A correct result fails only if that one prime is unlucky.

mod divisibility;

use divisibility::{Dividends, DivisibilityClaim, SubresultantOrCurve, prove};
use rug::Integer;

use super::curves::Curves;
use crate::arith::{Fp, Integers, PrimeSource, Ring};
use crate::poly::bivariate::{self, lead};
use crate::poly::common_factor::integer_gcd;
use crate::poly::dense::{self, degree};
use crate::poly::subresultant::{SubresultantChain, SubresultantIndices, chain, integer_subresultants};
use crate::runtime::{Error, Result};
use crate::solve::SolveOptions;
use crate::triangular::{MonicSet, SmallSet, points_on_curve};

/// A triangular set whose base has at most this degree is substituted into the curves themselves.
const MAX_SUBSTITUTION_DEGREE: usize = 8;

/// A component of the RUR in the form's coordinates, off the common factor if `isolated`, and else on it.
#[derive(Clone)]
pub struct ComponentSet {
    pub multiplicity: usize,
    pub isolated: bool,
    pub set: SmallSet<Integer>,
}

impl ComponentSet {
    /// Whether it belongs to the result.
    pub fn is_reported(&self, options: &SolveOptions) -> bool {
        self.isolated && (!options.simple || self.multiplicity == 1)
    }
}

/// Curves, and their images modulo one prime.
struct Certifier<'a> {
    ring: &'a Integers,
    curves: &'a Curves<Integer>,
    field: &'a Fp,
    image: &'a Curves<u64>,
    primes: &'a mut PrimeSource,
}

/// Runs `check` with a fresh prime. False if a leading term of a curve vanishes modulo that prime.
fn with_certifier(
    ring: &Integers,
    curves: &Curves<Integer>,
    primes: &mut PrimeSource,
    check: impl FnOnce(Certifier) -> Result<bool>,
) -> Result<bool> {
    ring.job().count("certifier", 1);
    let field = Fp::new(primes.draw(), &ring.job().without_progress());
    let Some(image) = curves.reduce(&field) else { return Ok(false) };
    check(Certifier { ring, curves, field: &field, image: &image, primes })
}

/// Whether `components` are exactly the common points of the curves, with their multiplicities. The curves are in the
/// form's coordinates.
pub fn components(
    ring: &Integers,
    curves: &Curves<Integer>,
    components: &[ComponentSet],
    primes: &mut PrimeSource,
) -> Result<bool> {
    with_certifier(ring, curves, primes, |mut certifier| {
        let field = certifier.field;
        let Curves { f, g, common } = certifier.image;
        let Some(sets) = certifier.disjoint_images(components.iter().map(|c| &c.set))? else { return Ok(false) };
        let mut chain = chain(field, f, g, &[(1, false)].into())?;
        if dense::gcd(field, lead(f), lead(g))?.len() > 1 || chain.resultant()?.is_empty() {
            return Ok(false);
        }
        let divisor = components.iter().map(|c| (c.set.base.clone(), c.multiplicity)).collect();
        let mut claims = vec![DivisibilityClaim { divisor, dividends: Dividends::Resultant }];
        let mut curves_by_degree = [&curves.f, &curves.g];
        curves_by_degree.sort_by_key(|curve| curve.len());
        for (ComponentSet { multiplicity, isolated, set }, image) in components.iter().zip(&sets) {
            let operands = chain
                .indices()
                .into_iter()
                .map(SubresultantOrCurve::Subresultant)
                .chain(curves_by_degree.map(|curve| SubresultantOrCurve::Curve(curve)));
            let (factors, rest) = certifier.split_by_leading_coefficients(&set.base, operands, &mut *chain)?;
            let is_misplaced = if *isolated { meets(field, image, common.as_deref())? } else { common.is_none() };
            if rest.len() > 1 || set.tail.len() != 1 || *multiplicity == 0 || is_misplaced {
                return Ok(false);
            }
            claims.extend(factors.into_iter().map(|(factor, operand)| divides(factor, Dividends::Power(operand, set))));
            let common_factor = curves.common.as_ref().filter(|_| !isolated);
            claims.extend(
                common_factor
                    .map(|h| divides(set.base.clone(), Dividends::Multiple(SubresultantOrCurve::Curve(h), set))),
            );
        }
        prove(ring, curves, &claims, certifier.primes)
    })
}

/// Whether `sets` are the equiprojectable decomposition of the isolated points, or of the simple ones among them if the
/// options say so. `point_count` is the proved number of those points.
pub fn triangular(
    ring: &Integers,
    curves: &Curves<Integer>,
    sets: &[SmallSet<Integer>],
    point_count: usize,
    options: &SolveOptions,
    primes: &mut PrimeSource,
) -> Result<bool> {
    with_certifier(ring, curves, primes, |mut certifier| {
        let field = certifier.field;
        let Curves { f, g, common } = certifier.image;
        let Some(images) = certifier.disjoint_images(sets.iter())? else { return Ok(false) };
        if sets.iter().map(SmallSet::points).sum::<usize>() != point_count
            || !sets.is_sorted_by(|a, b| a.tail.len() > b.tail.len())
        {
            return Ok(false);
        }
        let expected_subresultants: SubresultantIndices = sets.iter().map(|set| (set.tail.len(), false)).collect();
        let jacobian = options.simple.then(|| bivariate::jacobian(field, f, g));
        let mut chain = chain(field, f, g, &expected_subresultants)?;
        let mut claims = Vec::new();
        for (set, image) in sets.iter().zip(&images) {
            for curve in [Some(&bivariate::y_derivative(field, &image.fibre)), common.as_ref(), jacobian.as_ref()] {
                if meets(field, image, curve.map(Vec::as_slice))? {
                    return Ok(false);
                }
            }
            let indices = chain.indices().into_iter().filter(|_| degree(&set.base) > MAX_SUBSTITUTION_DEGREE);
            let (factors, rest) = certifier.split_by_leading_coefficients(
                &set.base,
                indices.map(SubresultantOrCurve::Subresultant),
                &mut *chain,
            )?;
            for (factor, operand) in factors {
                let SubresultantOrCurve::Subresultant(index) = operand else { continue };
                claims.extend((0..index).map(|lower| divides(factor.clone(), Dividends::Principal(lower))));
                claims.push(divides(factor, Dividends::Multiple(operand, set)));
            }
            let direct = [&curves.f, &curves.g].into_iter().filter(|_| rest.len() > 1);
            claims.extend(
                direct.map(|curve| divides(rest.clone(), Dividends::Multiple(SubresultantOrCurve::Curve(curve), set))),
            );
        }
        prove(ring, curves, &claims, certifier.primes)
    })
}

fn divides(divisor: Vec<Integer>, dividends: Dividends<'_>) -> DivisibilityClaim<'_> {
    DivisibilityClaim { divisor: vec![(divisor, 1)], dividends }
}

/// Whether a point of the set is on the curve. False if there is no curve.
fn meets(field: &Fp, set: &MonicSet<u64>, curve: Option<&[Vec<u64>]>) -> Result<bool> {
    curve.map_or(Ok(false), |curve| Ok(!points_on_curve(field, set, curve)?.is_empty()))
}

/// Factors of a base, each with a polynomial whose leading coefficient is coprime to it.
type BaseFactors<'s> = Vec<(Vec<Integer>, SubresultantOrCurve<'s>)>;

impl Certifier<'_> {
    /// The sets' images, if each is well formed, and no root is repeated in or among their bases.
    fn disjoint_images<'s>(
        &self,
        sets: impl Iterator<Item = &'s SmallSet<Integer>>,
    ) -> Result<Option<Vec<MonicSet<u64>>>> {
        let field = self.field;
        let mut product = vec![1];
        let mut images = Vec::new();
        for set in sets {
            let is_reduced = set.points() > 0 && set.tail.iter().all(|row| row.len() < set.base.len());
            let image = set.reduce(field).filter(|_| is_reduced).map(|set| set.to_monic(field)).transpose()?.flatten();
            let Some(image) = image else { return Ok(None) };
            if dense::gcd(field, &product, &image.base)?.len() > 1 {
                return Ok(None);
            }
            product = dense::mul(field, &product, &image.base);
            images.push(image);
        }
        Ok(Some(images))
    }

    /// Factors the squarefree `base` by assigning each root to the first of `operands` whose leading coefficient does
    /// not vanish there. Also returns the factor at whose roots they all vanish.
    fn split_by_leading_coefficients<'s>(
        &mut self,
        base: &[Integer],
        operands: impl Iterator<Item = SubresultantOrCurve<'s>>,
        chain: &mut dyn SubresultantChain<u64>,
    ) -> Result<(BaseFactors<'s>, Vec<Integer>)> {
        let field = self.field;
        let mut rest = base.to_vec();
        let mut factors = Vec::new();
        for operand in operands {
            if rest.len() == 1 {
                break;
            }
            let leading = match operand {
                SubresultantOrCurve::Subresultant(index) => {
                    chain.principal(index)?.ok_or_else(|| Error::internal("a subresultant is missing"))?
                }
                SubresultantOrCurve::Curve(curve) => dense::reduce(field, lead(curve)),
            };
            let gcd_len = dense::gcd(field, &dense::reduce(field, &rest), &leading)?.len();
            if gcd_len == 1 {
                factors.push((std::mem::replace(&mut rest, vec![1.into()]), operand));
            } else if gcd_len < rest.len() {
                let [mut common, mut other, _] =
                    integer_gcd(self.ring, [&[rest], &[self.integer_lead(operand)?]], self.primes)?;
                rest = common.swap_remove(0);
                factors.extend(other.pop().filter(|factor| factor.len() > 1).map(|factor| (factor, operand)));
            }
        }
        Ok((factors, rest))
    }

    /// The leading coefficient in the second variable, over the integers.
    fn integer_lead(&self, operand: SubresultantOrCurve) -> Result<Vec<Integer>> {
        Ok(match operand {
            SubresultantOrCurve::Curve(curve) => lead(curve).to_vec(),
            SubresultantOrCurve::Subresultant(index) => {
                let curves = [&self.curves.f[..], &self.curves.g];
                lead(
                    &integer_subresultants(curves, &[(index, false)].into(), &self.ring.job().without_progress())?
                        [&index],
                )
                .to_vec()
            }
        })
    }
}
