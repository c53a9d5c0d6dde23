//! Factoring in two variables over the rationals: one fibre is factored over the integers, its factors are lifted and
//! recombined modulo primes, and the results are reconstructed.
//!
//! A subset of the fibre's factors that gives no factor modulo a prime gives none over the rationals.

use rand::SeedableRng;
use rug::Integer;

use super::recombine;
use crate::arith::{Field, Fp, Integers, PrimeSource, Random, Ring, make_primitive, max_bits};
use crate::factor::integer::irreducible_factors;
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, reconstruct};
use crate::poly::bivariate::{self, Bivariate};
use crate::poly::common_factor::content;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;

/// The most fibres that are factored. The one with the fewest factors is lifted.
const MAX_FIBRES: usize = 2;
/// For each factor, the indices of the fibre's factors that divide it.
type Partition = Vec<Vec<usize>>;

/// The factors of `f` as a multimodular problem. At lucky primes they partition the factors `fibre` of `f(centre, y)`
/// as `partition` does.
struct FactorProblem<'a> {
    f: &'a [Vec<Integer>],
    centre: i64,
    fibre: Vec<Vec<Integer>>,
    partition: Partition,
}

/// The primitive irreducible factors of a primitive `f`.
pub fn rational_factors(
    ring: &Integers,
    f: &[Vec<Integer>],
    primes: &mut PrimeSource,
    random: &mut Random,
) -> Result<Vec<Bivariate<Integers>>> {
    let (centre, fibre) = best_fibre(ring, f, primes, random)?;
    if fibre.len() == 1 {
        return Ok(vec![f.to_vec()]);
    }
    let stride = bivariate::x_degree(f) + 1;
    let mut next_prime = None;
    primes.prefer_transform_length(16 * f.len() * stride);
    let mut problem = FactorProblem { f, centre, fibre, partition: Vec::new() };
    loop {
        let field = Fp::new(next_prime.take().unwrap_or_else(|| primes.draw()), &ring.job().without_progress());
        let Some((partition, image)) = problem.factors_modulo(&field)? else { continue };
        if partition.len() == 1 {
            return Ok(vec![f.to_vec()]);
        }
        problem.partition = partition;
        match reconstruct(&problem, (field.word, image), primes, ring.job())? {
            Reconstructed::Restart(prime) => next_prime = prime,
            Reconstructed::Done(mut blocks) => {
                blocks.iter_mut().for_each(|block| make_primitive(std::slice::from_mut(block)));
                let factors: Vec<_> = blocks.iter().map(|block| bivariate::unpack(ring, block, stride)).collect();
                // The caller multiplies the factors back exactly, so a check modulo one new prime is enough here.
                let field = Fp::new(primes.draw(), ring.job());
                let images: Vec<_> = factors.iter().map(|g| bivariate::reduce(&field, g)).collect();
                if bivariate::product(&field, &images)? == bivariate::reduce(&field, f) {
                    return Ok(factors);
                }
            }
        }
    }
}

/// A small integer at which the fibre is squarefree, of full degree and not zero at `y = 0`, with its factors.
fn best_fibre(
    ring: &Integers,
    f: &[Vec<Integer>],
    primes: &mut PrimeSource,
    random: &mut Random,
) -> Result<(i64, Vec<Vec<Integer>>)> {
    let (mut best, mut tried) = ((0, Vec::new()), 0);
    for x in fibre_centres() {
        let mut fibre = [f.iter().map(|row| dense::evaluate(ring, row, &x.into())).collect::<Vec<Integer>>()];
        let field = Fp::new(primes.draw(), ring.job());
        let Some(image) = dense::reduce_keeping_lead(&field, &fibre[0]).filter(|image| image[0] != 0) else { continue };
        if dense::is_squarefree(&field, &image)? {
            make_primitive(&mut fibre);
            let factors = irreducible_factors(ring, std::mem::take(&mut fibre[0]), random)?;
            best = if tried == 0 || factors.len() < best.1.len() { (x, factors) } else { best };
            tried += 1;
            // Factoring a fibre costs more than lifting, unless there are many factors to lift.
            if tried == MAX_FIBRES || best.1.len().pow(2) <= f.len() {
                break;
            }
        }
    }
    Ok(best)
}

/// The values of `x` at which fibres are taken: 2, -3, 4, -5, ... Fibres at 0 and 1 are often not generic.
pub fn fibre_centres() -> impl Iterator<Item = i64> {
    (2..).map(|k| if k % 2 == 0 { k } else { -k })
}

/// The monic factors of the modular image `f`, lifted from the given factors of its fibre at `x = centre`, and how they
/// partition those. `None` if the prime is unlucky.
pub fn lift_fibre<F: Field>(
    field: &F,
    f: &[Poly<F>],
    centre: i64,
    fibre: Vec<Poly<F>>,
) -> Result<Option<(Partition, Vec<Bivariate<F>>)>> {
    let centre = field.signed(centre);
    let full_fibre = dense::trimmed(field, f.iter().map(|row| dense::evaluate(field, row, &centre)).collect());
    if full_fibre.len() < f.len() || !dense::is_squarefree(field, &full_fibre)? || content(field, f.iter())?.len() > 1 {
        return Ok(None);
    }
    let fibre = fibre.into_iter().map(|factor| dense::monic(field, factor)).collect::<Result<_>>()?;
    let mut random = Random::seed_from_u64(field.characteristic().to_u64_wrapping());
    let mut found = recombine::factors(field, f, &centre, fibre, &mut random)?;
    found.iter_mut().for_each(|(_, members)| members.sort_unstable());
    found.sort_by_key(|(_, members)| members[0]);
    Ok(Some(found.into_iter().map(|(g, members)| (members, g)).unzip()))
}

impl FactorProblem<'_> {
    fn factors_modulo(&self, field: &Fp) -> Result<Option<(Partition, Image)>> {
        let Some(f) = bivariate::reduce_keeping_lead(field, self.f) else { return Ok(None) };
        let Some(fibre) = self.fibre.iter().map(|factor| dense::reduce_keeping_lead(field, factor)).collect() else {
            return Ok(None);
        };
        let Some((partition, factors)) = lift_fibre(field, &f, self.centre, fibre)? else { return Ok(None) };
        let blocks = factors.iter().map(|g| bivariate::pack(field, g, bivariate::x_degree(self.f) + 1)).collect();
        Ok(Some((partition, Image { scale: 1, blocks })))
    }
}

impl ModularProblem for FactorProblem<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        Ok(match self.factors_modulo(field)? {
            Some((partition, image)) if partition == self.partition => PrimeVerdict::Lucky(image),
            Some((partition, _)) if partition.len() < self.partition.len() => PrimeVerdict::FirstWasUnlucky,
            _ => PrimeVerdict::Unlucky,
        })
    }

    fn cycles(&self) -> f64 {
        5000.0 * (self.f.len() * bivariate::x_degree(self.f)) as f64
    }

    fn expected_bits(&self) -> f64 {
        max_bits(self.f.iter().flatten()).into()
    }

    /// The result is checked by multiplying back, so it needs no confirming primes.
    fn primes_missing(&self, _block: usize, _evidence: &Evidence) -> usize {
        0
    }
}
