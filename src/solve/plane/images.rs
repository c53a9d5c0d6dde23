//! The solution modulo one prime, and whether that prime is as lucky as the first.
//!
//! Modulo a prime, points can only leave for infinity, merge, or move into one fibre or onto the
//! common factor. So each count in a [`Rank`] can only fall, and where none does, the sets modulo
//! the prime are the images of the true ones.

use std::cmp::{Ordering, Reverse};

use rug::Integer;

use super::curves::Curves;
use super::error_bounds::{ErrorBound, Proof};
use super::groups::{Group, Label, Wanted, along_form, along_x};
use super::projection::{Known, Projection};
use crate::arith::{Fp, PrimeSource, WordModulus, max_bits};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, is_congruent, verdicts};
use crate::poly::subresultant::{SubresultantIndices, image_cycles};
use crate::runtime::{Job, Result};

/// Points with multiplicity, distinct points, distinct values of `x` if they matter, and isolated
/// points; then the number of points of each signature, least first.
type Rank = ([usize; 4], Vec<(Reverse<[usize; 5]>, usize)>);

/// Everything that must be the same at all the primes in use.
#[derive(Debug, PartialEq, Eq)]
pub struct Pattern {
    rank: Rank,
    /// The label and the number of points of each block.
    pub blocks: Vec<(Label, usize)>,
}

impl Pattern {
    /// The number of points, with multiplicity.
    pub fn total(&self) -> usize {
        self.rank.0[0]
    }
}

/// Curves modulo a prime, with their points.
pub type View<'a> = (&'a Curves<u64>, Projection<u64>);

/// The points modulo one prime, sorted into the sets that are to be reconstructed.
pub struct Sorted {
    pub pattern: Pattern,
    pub groups: Vec<Group<u64>>,
    scale: u64,
}

impl Sorted {
    /// `by_x` is given if the triangular sets need it.
    pub fn new(field: &Fp, (curves, by_form): View, by_x: Option<View>, wanted: Wanted) -> Result<Self> {
        let (total, points, scale) = (by_form.total, by_form.points(), by_form.lead);
        let fibres = by_x.as_ref().map_or(0, |(_, projection)| projection.fibres());
        let mut groups =
            if by_form.separates() { along_form(field, curves, by_form.pieces, wanted)? } else { Vec::new() };
        if let Some((curves, projection)) = by_x {
            groups.extend(along_x(field, curves, projection.pieces, wanted.simple)?);
        }
        let blocks: Vec<(Label, usize)> = groups.iter().map(|group| (group.label, group.points())).collect();
        let isolated = blocks.iter().filter(|(label, _)| matches!(label, Label::Component { isolated: true, .. }));
        let signatures = blocks.iter().filter_map(|&(label, points)| match label {
            Label::Sigma(signature) => Some((Reverse(signature.key()), points)),
            _ => None,
        });
        let rank = ([total, points, fibres, isolated.map(|(_, points)| points).sum()], signatures.collect());
        Ok(Self { pattern: Pattern { rank, blocks }, groups, scale })
    }

    /// A result without points gets the block `[1]`, since enough primes must still agree on that.
    pub fn image(&self, field: &Fp) -> Result<Image> {
        let blocks =
            self.groups.iter().map(|group| Ok(group.union(field)?.flatten(field))).collect::<Result<Vec<_>>>()?;
        Ok(Image { scale: self.scale, blocks: if blocks.is_empty() { vec![vec![1]] } else { blocks } })
    }
}

/// What the first prime has settled.
pub struct Plan<'a> {
    /// The curves in the form's coordinates, and the subresultants that they need.
    pub along_form: (&'a Curves<Integer>, SubresultantIndices),
    pub along_x: Option<(&'a Curves<Integer>, SubresultantIndices)>,
    pub wanted: Wanted,
    pub pattern: &'a Pattern,
    /// Present if the first block holds all the points, and they are simple.
    pub proof: Option<Proof>,
    /// Absent if the result will be proved.
    pub error_bound: Option<ErrorBound>,
    pub expected_bits: f64,
}

impl Plan<'_> {
    /// Whether enough fresh primes agree with the blocks for the error bound. A result that will be proved needs none.
    pub fn is_confirmed_here(&self, blocks: &[Vec<Integer>], source: &mut PrimeSource, job: &Job) -> Result<bool> {
        let bits = f64::from(max_bits(blocks.iter().flatten()));
        let mut missing =
            self.error_bound.as_ref().map_or(0, |error_bound| error_bound.witnesses_for_foreign(bits, blocks.len()));
        while missing > 0 {
            for (p, verdict) in verdicts(self, source.draw_many(missing, job)?, job)? {
                let agrees = |image: &Image| {
                    blocks.iter().zip(&image.blocks).all(|(own, image)| is_congruent(own, WordModulus::new(p), image))
                };
                match verdict {
                    PrimeVerdict::Lucky(image) if agrees(&image) => missing -= 1,
                    PrimeVerdict::Unlucky => {}
                    _ => return Ok(false),
                }
            }
        }
        Ok(true)
    }
}

impl ModularProblem for Plan<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let project = |(curves, needs): &(&Curves<Integer>, SubresultantIndices), known| {
            let Some(image) = curves.reduce(field) else { return Ok(None) };
            Ok(Projection::new(field, &image, needs, known)?.map(|projection| (image, projection)))
        };
        let simple = self.proof.is_some() && !self.wanted.sigma && self.along_form.0.common.is_none();
        let known = if simple { [Known::SimpleRoots, Known::SimplePoints] } else { [Known::Nothing; 2] };
        let Some((curves, by_form)) = project(&self.along_form, known[0])? else { return Ok(PrimeVerdict::Unlucky) };
        let by_x = self.along_x.as_ref().map(|view| project(view, known[1])).transpose()?;
        if by_form.asymptotes.len() > 1 || matches!(by_x, Some(None)) {
            return Ok(PrimeVerdict::Unlucky);
        }
        let (separates, (x_curves, x_projection)) = (by_form.separates(), by_x.flatten().unzip());
        let sorted = Sorted::new(field, (&curves, by_form), x_curves.as_ref().zip(x_projection), self.wanted)?;
        Ok(match sorted.pattern.rank.cmp(&self.pattern.rank) {
            Ordering::Greater => PrimeVerdict::FirstWasUnlucky,
            Ordering::Equal if separates && sorted.pattern == *self.pattern => {
                PrimeVerdict::Lucky(sorted.image(field)?)
            }
            _ => PrimeVerdict::Unlucky,
        })
    }

    fn cycles(&self) -> f64 {
        [Some(&self.along_form), self.along_x.as_ref()]
            .into_iter()
            .flatten()
            .map(|(curves, _)| image_cycles(&curves.f, &curves.g))
            .sum()
    }

    fn expected_bits(&self) -> f64 {
        self.expected_bits
    }

    fn known_bits(&self, block: usize) -> Option<f64> {
        self.proof.filter(|_| block == 0).map(|proof| proof.least_bits())
    }

    fn primes_missing(&self, block: usize, evidence: &Evidence) -> usize {
        match (self.proof.filter(|_| block == 0), &self.error_bound) {
            (Some(proof), _) => proof.primes_missing(evidence),
            (None, Some(error_bound)) => error_bound.primes_missing(evidence, self.pattern.blocks.len().max(1)),
            (None, None) => 0,
        }
    }
}
