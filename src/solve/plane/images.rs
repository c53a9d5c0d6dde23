//! The solution modulo one prime, and whether that prime is as lucky as the first.
//!
//! Modulo a prime, points can only leave for infinity, merge, or move into one fibre or onto the
//! common factor. So each count in a [`Rank`] can only fall, and where none does, the sets modulo
//! the prime are the images of the true ones.

use std::cmp::Ordering;

use rug::Integer;

use super::curves::Curves;
use super::odds::{Odds, Proof};
use super::projection::{Projection, by_multiplicity, equiprojectable, isolated, points};
use crate::arith::Fp;
use crate::arith::multimodular::{Evidence, Image, Target, Verdict};
use crate::error::Result;
use crate::poly::subresultant::Needs;
use crate::triangular::SmallSet;

/// Points with multiplicity, distinct points, distinct values of `x` if they matter, and points kept.
type Rank = [usize; 4];

/// What a block of an image is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Label {
    /// The points of one multiplicity, along the form.
    Component { multiplicity: usize },
    /// The points whose fibre above `x` has this size.
    Triangular { fibre_size: usize },
    /// The vector `[1]`, for a result without points: enough primes must still agree on that.
    Empty,
}

/// Everything that must be the same at all the primes in use.
#[derive(Debug, PartialEq, Eq)]
pub struct Pattern {
    rank: Rank,
    /// The label and the length of each block.
    pub blocks: Vec<(Label, usize)>,
}

/// Curves modulo a prime, with their points.
pub type View<'a> = (&'a Curves<u64>, Projection<u64>);

/// The pattern and the blocks at one prime. `along_x` is given if the triangular sets need it.
pub fn assemble(
    field: &Fp,
    (curves, along_form): View,
    along_x: Option<View>,
    simple: bool,
) -> Result<(Pattern, Image)> {
    let mut rank = [along_form.total, along_form.points(), along_x.as_ref().map_or(0, |(_, p)| p.fibres()), 0];
    let mut sets: Vec<(Label, SmallSet<u64>)> = Vec::new();
    if along_form.separates() {
        let wanted = along_form.pieces.into_iter().filter(|piece| !simple || piece.order == 1);
        let pieces = isolated(field, curves, wanted.collect())?;
        rank[3] = points(&pieces);
        sets.extend(
            by_multiplicity(field, &pieces)?
                .into_iter()
                .map(|(multiplicity, set)| (Label::Component { multiplicity }, set)),
        );
    }
    if let Some((curves, projection)) = along_x {
        let decomposition = equiprojectable(field, curves, projection.pieces, simple)?;
        sets.extend(decomposition.into_iter().map(|set| (Label::Triangular { fibre_size: set.tail.len() }, set)));
    }
    if sets.is_empty() {
        sets.push((Label::Empty, SmallSet { tail: Vec::new(), base: vec![1] }));
    }
    let blocks: Vec<Vec<u64>> = sets.iter().map(|(_, set)| set.flatten(field)).collect();
    let pattern =
        Pattern { rank, blocks: sets.iter().zip(&blocks).map(|((label, _), block)| (*label, block.len())).collect() };
    Ok((pattern, Image { scale: along_form.lead, blocks }))
}

/// What the first prime has settled.
pub struct Plan<'a> {
    /// The curves in the form's coordinates, and the subresultants that they need.
    pub along_form: (&'a Curves<Integer>, Needs),
    pub along_x: Option<(&'a Curves<Integer>, Needs)>,
    pub simple: bool,
    pub pattern: Pattern,
    /// Present if all points are simple and kept.
    pub proof: Option<Proof>,
    pub odds: Option<Odds>,
    pub expected_bits: f64,
}

impl Plan<'_> {
    fn proof_for(&self, block: usize) -> Option<&Proof> {
        self.proof.as_ref().filter(|_| !matches!(self.pattern.blocks[block].0, Label::Triangular { .. }))
    }
}

impl Target for Plan<'_> {
    fn image(&self, field: &Fp) -> Result<Verdict> {
        let project = |(curves, needs): &(&Curves<Integer>, Needs), expect_simple| {
            let Some(image) = curves.reduce(field) else { return Ok(None) };
            Ok(Projection::new(field, &image, needs, expect_simple)?.map(|projection| (image, projection)))
        };
        let expect_simple = self.proof.is_some() && self.along_x.is_none() && self.along_form.0.common.is_none();
        let Some((curves, along_form)) = project(&self.along_form, expect_simple)? else { return Ok(Verdict::Unlucky) };
        let along_x = self.along_x.as_ref().map(|view| project(view, false)).transpose()?;
        if along_form.asymptotes.len() > 1 || matches!(along_x, Some(None)) {
            return Ok(Verdict::Unlucky);
        }
        let (separates, (x_curves, x_projection)) = (along_form.separates(), along_x.flatten().unzip());
        let (pattern, image) =
            assemble(field, (&curves, along_form), x_curves.as_ref().zip(x_projection), self.simple)?;
        Ok(match pattern.rank.cmp(&self.pattern.rank) {
            Ordering::Greater => Verdict::Luckier,
            Ordering::Equal if separates && pattern == self.pattern => Verdict::Alike(image),
            _ => Verdict::Unlucky,
        })
    }

    fn cycles(&self) -> f64 {
        let curves = self.along_form.0;
        (curves.bezout() + 10) as f64 * (curves.f.len() * curves.g.len() + 600) as f64
    }

    fn expected_bits(&self) -> f64 {
        self.expected_bits
    }

    fn known_bits(&self, block: usize) -> Option<f64> {
        self.proof_for(block).map(Proof::least_bits)
    }

    fn primes_missing(&self, block: usize, evidence: &Evidence) -> usize {
        match (self.proof_for(block), &self.odds) {
            (Some(proof), _) => proof.primes_missing(evidence),
            (None, odds) => {
                odds.as_ref().map_or(usize::MAX, |odds| odds.primes_missing(evidence, self.pattern.blocks.len()))
            }
        }
    }
}
