//! The solution of two curves modulo one prime, and the test of whether that prime is lucky (compare the specialization
//! properties in Mehrabi's thesis, section 2.2.3, and in Mehrabi and Schost, section 2).
//!
//! Under reduction modulo a prime, points can only go to infinity, merge, come to share a fibre, or move onto the
//! common factor. So each count in a [`Rank`] can only fall. Where none does, the sets modulo the prime are the images
//! of the true ones.

use std::cmp::{Ordering, Reverse};

use rug::Integer;

use super::curves::Curves;
use super::error_bounds::{ErrorBound, RurHeightBound};
use super::partition::{Label, PartitionOptions, PointClass, by_fibre_size, by_multiplicity_and_signature};
use super::projection::{Assumption, Projection};
use crate::arith::{Fp, PrimeSource, WordModulus, max_bits};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, is_congruent, verdicts};
use crate::poly::subresultant::{SubresultantIndices, image_cycles};
use crate::runtime::{Job, Result};

/// The counts by which primes are compared, in lexicographic order. The array holds the numbers of points with
/// multiplicity, of distinct points, of distinct values of `x` (0 unless the projection to `x` is needed), and of
/// isolated points. The vector holds the number of points of each signature, least signature first.
///
/// Stored image files hold a hash of the `Debug` text of a [`Pattern`], so the shape of this type must not change.
type Rank = ([usize; 4], Vec<(Reverse<[usize; 5]>, usize)>);

/// The shape of a solution, which must be the same at all the primes in use.
///
/// Stored image files hold a hash of this type's `Debug` text, so its name and the names, order and types of its fields
/// must not change.
#[derive(Debug, PartialEq, Eq)]
pub struct Pattern {
    rank: Rank,
    /// The label and the number of points of each block.
    pub blocks: Vec<(Label, usize)>,
}

impl Pattern {
    /// The resultant's degree, which is the number of points with multiplicity.
    pub fn resultant_degree(&self) -> usize {
        self.rank.0[0]
    }
}

/// Curves modulo a prime, with the projection of their points to the first coordinate.
pub struct ProjectedCurves<'a> {
    pub curves: &'a Curves<u64>,
    pub projection: Projection<u64>,
}

/// The points modulo one prime, partitioned into the sets that are to be reconstructed.
pub struct ModularSolution {
    pub pattern: Pattern,
    pub classes: Vec<PointClass<u64>>,
    /// The resultant's leading coefficient, which usually clears the denominators.
    scale: u64,
}

impl ModularSolution {
    /// `on_x` is given if triangular sets are wanted and the form is not `x`.
    pub fn new(
        field: &Fp,
        on_form: ProjectedCurves,
        on_x: Option<ProjectedCurves>,
        options: PartitionOptions,
    ) -> Result<Self> {
        let ProjectedCurves { curves, projection } = on_form;
        let Projection { resultant_degree, resultant_lead: scale, .. } = projection;
        let points = projection.points();
        let fibres = on_x.as_ref().map_or(0, |on_x| on_x.projection.fibre_count());
        let mut classes = if projection.separates() {
            by_multiplicity_and_signature(field, curves, projection.pieces, options)?
        } else {
            Vec::new()
        };
        if let Some(ProjectedCurves { curves, projection }) = on_x {
            classes.extend(by_fibre_size(field, curves, projection.pieces, options)?);
        }
        let blocks: Vec<(Label, usize)> = classes.iter().map(|class| (class.label, class.points())).collect();
        let isolated = blocks.iter().filter(|(label, _)| matches!(label, Label::Component { isolated: true, .. }));
        let signatures = blocks.iter().filter_map(|&(label, points)| match label {
            Label::Sigma(signature) => Some((Reverse(signature.key()), points)),
            _ => None,
        });
        let rank = ([resultant_degree, points, fibres, isolated.map(|(_, points)| points).sum()], signatures.collect());
        Ok(Self { pattern: Pattern { rank, blocks }, classes, scale })
    }

    /// One block for each class, in small form. A solution without points gets the block `[1]`, since enough primes
    /// must still agree that there are none.
    pub fn image(&self, field: &Fp) -> Result<Image> {
        let blocks =
            self.classes.iter().map(|class| Ok(class.union(field)?.flatten(field))).collect::<Result<Vec<_>>>()?;
        Ok(Image { scale: self.scale, blocks: if blocks.is_empty() { vec![vec![1]] } else { blocks } })
    }
}

/// Integer curves, and the subresultants that their projection needed modulo the first prime.
pub struct EliminationInput<'a> {
    pub curves: &'a Curves<Integer>,
    pub subresultants: SubresultantIndices,
}

/// Two curves as a multimodular problem, with the choices that the first prime has fixed.
pub struct PlaneProblem<'a> {
    /// The curves in the form's coordinates.
    pub on_form: EliminationInput<'a>,
    /// The curves in `x` and `y`, if triangular sets are wanted and the form is not `x`.
    pub on_x: Option<EliminationInput<'a>>,
    pub partition_options: PartitionOptions,
    /// The pattern at the first prime.
    pub pattern: &'a Pattern,
    /// Present if the first block holds all the points, and they are simple.
    pub height_bound: Option<RurHeightBound>,
    /// Absent if the result will be proved.
    pub error_bound: Option<ErrorBound>,
    pub expected_bits: f64,
}

impl PlaneProblem<'_> {
    /// Whether the blocks agree with as many witnesses, solved in this process, as the error bound requires. A result
    /// that will be proved needs none.
    pub fn is_confirmed_locally(&self, blocks: &[Vec<Integer>], primes: &mut PrimeSource, job: &Job) -> Result<bool> {
        let bits = f64::from(max_bits(blocks.iter().flatten()));
        let mut missing =
            self.error_bound.as_ref().map_or(0, |error_bound| error_bound.witnesses_for_foreign(bits, blocks.len()));
        while missing > 0 {
            for (p, verdict) in verdicts(self, primes.draw_many(missing, job)?, job)? {
                let agrees = |image: &Image| {
                    blocks
                        .iter()
                        .zip(&image.blocks)
                        .all(|(block, image)| is_congruent(block, WordModulus::new(p), image))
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

impl ModularProblem for PlaneProblem<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        let project = |EliminationInput { curves, subresultants }: &EliminationInput, assumption| {
            let Some(image) = curves.reduce(field) else { return Ok(None) };
            Ok(Projection::new(field, &image, subresultants, assumption)?.map(|projection| (image, projection)))
        };
        let assumes_simple =
            self.height_bound.is_some() && !self.partition_options.sigma && self.on_form.curves.common.is_none();
        let [form_assumption, x_assumption] = if assumes_simple {
            [Assumption::SquarefreeResultant, Assumption::SimplePoints]
        } else {
            [Assumption::None; 2]
        };
        let Some((curves, projection)) = project(&self.on_form, form_assumption)? else {
            return Ok(PrimeVerdict::Unlucky);
        };
        let on_x = self.on_x.as_ref().map(|input| project(input, x_assumption)).transpose()?;
        if projection.asymptotes.len() > 1 || matches!(on_x, Some(None)) {
            return Ok(PrimeVerdict::Unlucky);
        }
        let separates = projection.separates();
        let (x_curves, x_projection) = on_x.flatten().unzip();
        let on_x =
            x_curves.as_ref().zip(x_projection).map(|(curves, projection)| ProjectedCurves { curves, projection });
        let solution =
            ModularSolution::new(field, ProjectedCurves { curves: &curves, projection }, on_x, self.partition_options)?;
        Ok(match solution.pattern.rank.cmp(&self.pattern.rank) {
            Ordering::Greater => PrimeVerdict::FirstWasUnlucky,
            Ordering::Equal if separates && solution.pattern == *self.pattern => {
                PrimeVerdict::Lucky(solution.image(field)?)
            }
            _ => PrimeVerdict::Unlucky,
        })
    }

    fn cycles(&self) -> f64 {
        [Some(&self.on_form), self.on_x.as_ref()]
            .into_iter()
            .flatten()
            .map(|input| image_cycles(&input.curves.f, &input.curves.g))
            .sum()
    }

    fn expected_bits(&self) -> f64 {
        self.expected_bits
    }

    fn known_bits(&self, block: usize) -> Option<f64> {
        self.height_bound.filter(|_| block == 0).map(|height_bound| height_bound.min_modulus_bits())
    }

    fn primes_missing(&self, block: usize, evidence: &Evidence) -> usize {
        match (self.height_bound.filter(|_| block == 0), &self.error_bound) {
            (Some(height_bound), _) => height_bound.primes_missing(evidence),
            (None, Some(error_bound)) => error_bound.primes_missing(evidence, self.pattern.blocks.len().max(1)),
            (None, None) => 0,
        }
    }
}
