//! Two variables over the rationals: one fibre is factored over the integers, and its factors are
//! lifted and recombined modulo primes. A set of them that gives no factor modulo a prime gives none at all.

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

/// Fibres that are factored, of which the one with the fewest factors is lifted.
const FIBRES: usize = 2;
/// Each factor's share of the fibre, as indices.
type Partition = Vec<Vec<usize>>;

struct Lifted<'a> {
    f: &'a [Vec<Integer>],
    centre: i64,
    fibre: Vec<Vec<Integer>>,
    partition: Partition,
}

/// The primitive irreducible factors of a primitive `f`.
pub fn rational_factors(
    ring: &Integers,
    f: &[Vec<Integer>],
    source: &mut PrimeSource,
    random: &mut Random,
) -> Result<Vec<Bivariate<Integers>>> {
    let (centre, fibre) = best_fibre(ring, f, source, random)?;
    if fibre.len() == 1 {
        return Ok(vec![f.to_vec()]);
    }
    let (slot, mut next) = (bivariate::x_degree(f) + 1, None);
    source.prefer_transform_length(16 * f.len() * slot);
    let mut target = Lifted { f, centre, fibre, partition: Vec::new() };
    loop {
        let field = Fp::new(next.take().unwrap_or_else(|| source.draw()), &ring.job().without_progress());
        let Some((partition, image)) = target.factors_modulo(&field)? else { continue };
        if partition.len() == 1 {
            return Ok(vec![f.to_vec()]);
        }
        target.partition = partition;
        match reconstruct(&target, (field.word, image), source, ring.job())? {
            Reconstructed::Restart(prime) => next = prime,
            Reconstructed::Done(mut blocks) => {
                blocks.iter_mut().for_each(|block| make_primitive(std::slice::from_mut(block)));
                let factors: Vec<_> = blocks.iter().map(|block| bivariate::unpack(ring, block, slot)).collect();
                // The whole factorization is multiplied back exactly, so here one new prime serves.
                let field = Fp::new(source.draw(), ring.job());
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
    source: &mut PrimeSource,
    random: &mut Random,
) -> Result<(i64, Vec<Vec<Integer>>)> {
    let (mut best, mut tried) = ((0, Vec::new()), 0);
    for x in centres() {
        let mut fibre = [f.iter().map(|row| dense::evaluate(ring, row, &x.into())).collect::<Vec<Integer>>()];
        let field = Fp::new(source.draw(), ring.job());
        let Some(image) = dense::reduce_keeping_lead(&field, &fibre[0]).filter(|image| image[0] != 0) else { continue };
        if dense::is_squarefree(&field, &image)? {
            make_primitive(&mut fibre);
            let factors = irreducible_factors(ring, std::mem::take(&mut fibre[0]), random)?;
            best = if tried == 0 || factors.len() < best.1.len() { (x, factors) } else { best };
            tried += 1;
            // A fibre costs more than a lift unless it has many factors, so one usually serves.
            if tried == FIBRES || best.1.len().pow(2) <= f.len() {
                break;
            }
        }
    }
    Ok(best)
}

/// Curves are often special at 0 and 1, so fibres are taken at 2, -3, 4, -5, ...
pub fn centres() -> impl Iterator<Item = i64> {
    (2..).map(|k| if k % 2 == 0 { k } else { -k })
}

/// The monic factors of an image, made up of the given factors of its fibre. `None` if the prime is unlucky.
pub fn lift_fibre<F: Field>(
    field: &F,
    f: &[Poly<F>],
    centre: i64,
    fibre: Vec<Poly<F>>,
) -> Result<Option<(Partition, Vec<Bivariate<F>>)>> {
    let centre = field.signed(centre);
    let whole = dense::trimmed(field, f.iter().map(|row| dense::evaluate(field, row, &centre)).collect());
    if whole.len() < f.len() || !dense::is_squarefree(field, &whole)? || content(field, f.iter())?.len() > 1 {
        return Ok(None);
    }
    let fibre = fibre.into_iter().map(|factor| dense::monic(field, factor)).collect::<Result<_>>()?;
    let mut random = Random::seed_from_u64(field.characteristic().to_u64_wrapping());
    let mut found = recombine::factors(field, f, &centre, fibre, &mut random)?;
    found.iter_mut().for_each(|(_, members)| members.sort_unstable());
    found.sort_by_key(|(_, members)| members[0]);
    Ok(Some(found.into_iter().map(|(g, members)| (members, g)).unzip()))
}

impl Lifted<'_> {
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

impl ModularProblem for Lifted<'_> {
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

    /// Multiplying back is the check.
    fn primes_missing(&self, _block: usize, _evidence: &Evidence) -> usize {
        0
    }
}
