//! Proves a result over the rationals, whatever found it. `docs/certainty.md` gives the argument.
//!
//! That something is not zero is seen modulo one prime, and that something is zero is a [`Claim`].
//! A result that passes is right. A right one fails only if that one prime is unlucky.

mod claims;

use claims::{Claim, Dividends, Source, prove};
use rug::Integer;

use super::curves::Curves;
use crate::arith::{Fp, Integers, PrimeSource, Ring};
use crate::poly::bivariate::{self, lead};
use crate::poly::common_factor::integer_gcd;
use crate::poly::dense::{self, degree};
use crate::poly::subresultant::{SubresultantChain, SubresultantIndices, chain, integer_subresultants};
use crate::runtime::{Error, Result};
use crate::triangular::{MonicSet, SmallSet, select};

/// A triangular set whose base has at most this degree is substituted into the curves themselves.
const DIRECT_DEGREE: usize = 8;

/// A component of the RUR in the form's coordinates, off the common factor if `isolated`, and else on it.
#[derive(Clone)]
pub struct ComponentSet {
    pub multiplicity: usize,
    pub isolated: bool,
    pub set: SmallSet<Integer>,
}

impl ComponentSet {
    /// Whether it belongs to the result.
    pub fn is_kept(&self, simple: bool) -> bool {
        self.isolated && (!simple || self.multiplicity == 1)
    }
}

/// Curves, and their images modulo one prime.
struct Certifier<'a> {
    ring: &'a Integers,
    curves: &'a Curves<Integer>,
    field: &'a Fp,
    image: &'a Curves<u64>,
    source: &'a mut PrimeSource,
}

fn with_certifier(
    ring: &Integers,
    curves: &Curves<Integer>,
    source: &mut PrimeSource,
    check: impl FnOnce(Certifier) -> Result<bool>,
) -> Result<bool> {
    let field = Fp::new(source.draw(), &ring.job().without_progress());
    let Some(image) = curves.reduce(&field) else { return Ok(false) };
    check(Certifier { ring, curves, field: &field, image: &image, source })
}

/// Whether these are exactly the common points of the curves, which are in the form's coordinates, with these multiplicities.
pub fn components(
    ring: &Integers,
    curves: &Curves<Integer>,
    components: &[ComponentSet],
    source: &mut PrimeSource,
) -> Result<bool> {
    with_certifier(ring, curves, source, |mut certifier| {
        let (field, Curves { f, g, common }) = (certifier.field, certifier.image);
        let Some(sets) = certifier.disjoint_images(components.iter().map(|c| &c.set))? else { return Ok(false) };
        let mut chain = chain(field, f, g, &[(1, false)].into())?;
        if dense::gcd(field, lead(f), lead(g))?.len() > 1 || chain.resultant()?.is_empty() {
            return Ok(false);
        }
        let divisor = components.iter().map(|c| (c.set.base.clone(), c.multiplicity)).collect();
        let mut claims = vec![Claim { divisor, dividends: Dividends::Resultant }];
        let mut given = [&curves.f, &curves.g];
        given.sort_by_key(|curve| curve.len());
        for (ComponentSet { multiplicity, isolated, set }, image) in components.iter().zip(&sets) {
            let sources =
                chain.indices().into_iter().map(Source::Subresultant).chain(given.map(|curve| Source::Given(curve)));
            let (factors, rest) = certifier.split(&set.base, sources, &mut *chain)?;
            let misplaced = if *isolated { meets(field, image, common.as_deref())? } else { common.is_none() };
            if rest.len() > 1 || set.tail.len() != 1 || *multiplicity == 0 || misplaced {
                return Ok(false);
            }
            claims.extend(factors.into_iter().map(|(factor, source)| claim(factor, Dividends::Power(source, set))));
            let on = curves.common.as_ref().filter(|_| !isolated);
            claims.extend(on.map(|h| claim(set.base.clone(), Dividends::Multiple(Source::Given(h), set))));
        }
        prove(ring, curves, &claims, certifier.source)
    })
}

/// Whether `sets` are the equiprojectable decomposition of the isolated points, or of the `simple`
/// ones among them, given that those number `count`.
pub fn triangular(
    ring: &Integers,
    curves: &Curves<Integer>,
    sets: &[SmallSet<Integer>],
    (count, simple): (usize, bool),
    source: &mut PrimeSource,
) -> Result<bool> {
    with_certifier(ring, curves, source, |mut certifier| {
        let (field, Curves { f, g, common }) = (certifier.field, certifier.image);
        let Some(images) = certifier.disjoint_images(sets.iter())? else { return Ok(false) };
        if sets.iter().map(SmallSet::points).sum::<usize>() != count
            || !sets.is_sorted_by(|a, b| a.tail.len() > b.tail.len())
        {
            return Ok(false);
        }
        let usual: SubresultantIndices = sets.iter().map(|set| (set.tail.len(), false)).collect();
        let jacobian = simple.then(|| bivariate::jacobian(field, f, g));
        let (mut chain, mut claims) = (chain(field, f, g, &usual)?, Vec::new());
        for (set, image) in sets.iter().zip(&images) {
            for curve in [Some(&bivariate::y_derivative(field, &image.fibre)), common.as_ref(), jacobian.as_ref()] {
                if meets(field, image, curve.map(Vec::as_slice))? {
                    return Ok(false);
                }
            }
            let indices = chain.indices().into_iter().filter(|_| degree(&set.base) > DIRECT_DEGREE);
            let (factors, rest) = certifier.split(&set.base, indices.map(Source::Subresultant), &mut *chain)?;
            for (factor, source) in factors {
                let Source::Subresultant(index) = source else { continue };
                claims.extend((0..index).map(|lower| claim(factor.clone(), Dividends::Principal(lower))));
                claims.push(claim(factor, Dividends::Multiple(source, set)));
            }
            let direct = [&curves.f, &curves.g].into_iter().filter(|_| rest.len() > 1);
            claims.extend(direct.map(|curve| claim(rest.clone(), Dividends::Multiple(Source::Given(curve), set))));
        }
        prove(ring, curves, &claims, certifier.source)
    })
}

fn claim(divisor: Vec<Integer>, dividends: Dividends<'_>) -> Claim<'_> {
    Claim { divisor: vec![(divisor, 1)], dividends }
}

/// Whether a point of the set is on the curve, if there is one.
fn meets(field: &Fp, set: &MonicSet<u64>, curve: Option<&[Vec<u64>]>) -> Result<bool> {
    curve.map_or(Ok(false), |curve| Ok(!select(field, set, curve, true)?.is_empty()))
}

/// Factors of a base, each with a source whose leading coefficient has no root in common with it.
type Factors<'s> = Vec<(Vec<Integer>, Source<'s>)>;

impl Certifier<'_> {
    /// The sets' images, if each is well formed, and no root is repeated in or among their bases.
    fn disjoint_images<'s>(
        &self,
        sets: impl Iterator<Item = &'s SmallSet<Integer>>,
    ) -> Result<Option<Vec<MonicSet<u64>>>> {
        let (field, mut product, mut images) = (self.field, vec![1], Vec::new());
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

    /// Gives each root of the squarefree `base` to the first source whose leading coefficient does
    /// not vanish there. Also returns the factor that is left.
    fn split<'s>(
        &mut self,
        base: &[Integer],
        sources: impl Iterator<Item = Source<'s>>,
        chain: &mut dyn SubresultantChain<u64>,
    ) -> Result<(Factors<'s>, Vec<Integer>)> {
        let (field, mut rest, mut factors) = (self.field, base.to_vec(), Vec::new());
        for source in sources {
            if rest.len() == 1 {
                break;
            }
            let leading = match source {
                Source::Subresultant(index) => {
                    chain.principal(index)?.ok_or_else(|| Error::internal("a subresultant is missing"))?
                }
                Source::Given(curve) => dense::reduce(field, lead(curve)),
            };
            let shared = dense::gcd(field, &dense::reduce(field, &rest), &leading)?.len();
            if shared == 1 {
                factors.push((std::mem::replace(&mut rest, vec![1.into()]), source));
            } else if shared < rest.len() {
                let [mut common, mut other, _] =
                    integer_gcd(self.ring, [&[rest], &[self.exact_lead(source)?]], self.source)?;
                rest = common.swap_remove(0);
                factors.extend(other.pop().filter(|factor| factor.len() > 1).map(|factor| (factor, source)));
            }
        }
        Ok((factors, rest))
    }

    fn exact_lead(&self, source: Source) -> Result<Vec<Integer>> {
        Ok(match source {
            Source::Given(curve) => lead(curve).to_vec(),
            Source::Subresultant(index) => {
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
