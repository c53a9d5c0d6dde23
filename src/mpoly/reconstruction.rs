//! Sparse polynomials as a problem for the loop over primes. The first prime gives their supports.

use rug::Integer;

use super::MPoly;
use crate::arith::{Fp, PrimeSource};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, reconstruct, small_integers};
use crate::runtime::{Job, Result};

/// Each polynomial's support, with the coordinates of its coefficients, term after term.
pub type SparseImage<C> = Vec<(MPoly<Fp>, Vec<C>)>;
/// The image modulo a prime, given the supports modulo the first. `None` if it is unlucky.
type ImageAt<'a> = dyn Fn(&Fp, Option<&[MPoly<Fp>]>) -> Result<Option<SparseImage<u64>>> + Sync + 'a;

pub struct SparseProblem<'a> {
    pub image: &'a ImageAt<'a>,
    /// If the coordinates are integers of known size, their bits. Otherwise the caller must check the result.
    pub bits: Option<f64>,
    /// Roughly the cycles of one image.
    pub cycles: f64,
}

struct WithSupports<'a>(&'a SparseProblem<'a>, Vec<MPoly<Fp>>);

/// The image of polynomials over the prime field itself.
pub fn with_own_coefficients(polynomials: Vec<MPoly<Fp>>) -> SparseImage<u64> {
    polynomials.into_iter().map(|f| (f.coefficients().to_vec(), f)).map(|(coefficients, f)| (f, coefficients)).collect()
}

fn split(image: SparseImage<u64>) -> (Vec<MPoly<Fp>>, Image) {
    let (supports, blocks) = image.into_iter().map(|(support, block)| (support, [block, vec![1]].concat())).unzip();
    (supports, Image { scale: 1, blocks })
}

impl SparseProblem<'_> {
    /// The numerators of each polynomial's coordinates, followed by their denominator. `None` if a prime is unlucky. The
    /// first `attempt` starts from a smooth prime, of which there are few.
    pub fn reconstruct(
        &self,
        primes: &mut PrimeSource,
        attempt: usize,
        job: &Job,
    ) -> Result<Option<SparseImage<Integer>>> {
        let field = Fp::new(if attempt == 0 { primes.draw_smooth() } else { primes.draw() }, &job.without_progress());
        let Some((supports, first)) = (self.image)(&field, None)?.map(split) else { return Ok(None) };
        if self.bits.is_none()
            && let Some(blocks) =
                first.blocks.iter().map(|block| small_integers(field.word, block)).collect::<Option<Vec<_>>>()
        {
            let blocks = blocks.into_iter().map(|block| block.into_iter().map(Integer::from).collect());
            return Ok(Some(supports.into_iter().zip(blocks).collect()));
        }
        primes.prefer_transform_length(1 << 20);
        let problem = WithSupports(self, supports);
        Ok(match reconstruct(&problem, (field.word, first), primes, job)? {
            Reconstructed::Done(blocks) => Some(problem.1.into_iter().zip(blocks).collect()),
            Reconstructed::Restart(_) => None,
        })
    }
}

impl ModularProblem for WithSupports<'_> {
    /// If this prime and the first disagree, either may be the unlucky one, so both are dropped.
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let is_same = |supports: &[MPoly<Fp>]| {
            supports.len() == self.1.len() && supports.iter().zip(&self.1).all(|(a, b)| a.monomials().eq(b.monomials()))
        };
        let image = (self.0.image)(field, Some(&self.1))?.map(split).filter(|(supports, _)| is_same(supports));
        Ok(image.map_or(PrimeVerdict::FirstWasUnlucky, |(_, image)| PrimeVerdict::Lucky(image)))
    }

    fn cycles(&self) -> f64 {
        self.0.cycles
    }

    fn expected_bits(&self) -> f64 {
        self.0.bits.unwrap_or(0.0)
    }

    fn known_bits(&self, _block: usize) -> Option<f64> {
        self.0.bits
    }

    fn primes_missing(&self, _block: usize, _evidence: &Evidence) -> usize {
        0
    }
}
