//! The fibre at one value of the parameters, over a finite field: the specialized system is solved by the general
//! solver (the initial resolution of Schost, 3.1), and the answer is laid out in blocks.

use std::sync::OnceLock;

use rug::Integer;

use super::exchange::{CarriedFibre, FibreCarrier};
use super::family::Family;
use crate::arith::{Field, Integers, Random, Ring};
use crate::groebner::Generators;
use crate::linalg::MatrixKernels;
use crate::mpoly::MPoly;
use crate::poly::QuotientRing;
use crate::poly::dense::{self, degree};
use crate::runtime::Result;
use crate::solve::conjugates::relative_form;
use crate::solve::general::modular::{self, ModularOptions, ModularSolution, SolverTrace};
use crate::solve::general::{ModularComponent, relative_modulo};
use crate::solve::vanishing::{factors_by_zeros, values_at_points};
use crate::solve::{Strategy, TriangularForm};
use crate::triangular::{FlatSet, ShapeForm, SmallSet, degrees, monic_over, sets_of_points, small_form};

/// Roughly the processor cycles that carrying a fibre takes for each of its points.
const CARRY_CYCLES: f64 = 1e6;

/// A family of systems, and which parts of the answer to compute.
pub struct ParametricProblem {
    pub family: Family,
    /// Whether to compute the RUR.
    pub rur: bool,
    /// The form of the triangular sets, if they are to be computed.
    pub triangular: Option<TriangularForm>,
    /// How many polynomials of each set to compute, from the first.
    pub polynomials_per_set: usize,
    /// Unknowns beyond those polynomials whose minimal polynomials are computed too. Their denominators vanish where a
    /// solution escapes to infinity.
    pub escaping_unknowns: Vec<usize>,
    /// Whether to project the points to the first unknown, so that the only set is its minimal polynomial.
    pub projects_to_first: bool,
    /// Whether to keep only the simple points.
    pub simple: bool,
    pub strategy: Strategy,
    pub error_bits: u32,
    /// For a change of order: the source of every fibre but the witnesses', in place of the general solver.
    pub carrier: Option<FibreCarrier>,
    /// If the answer is the RUR of one component alone. Fibres and their shapes are still those of the whole system.
    pub component: Option<LiftedComponent>,
    /// The degrees of the tower whose generators are the first unknowns. The RUR is over its field.
    pub tower_degrees: Vec<usize>,
    /// Polynomials whose zeros are removed from finite fibres.
    pub inequations: Option<Family>,
}

/// An irreducible component, as the points at the roots of a polynomial in the fibre at an integer centre.
pub struct LiftedComponent {
    pub centre: Vec<Integer>,
    pub weights: Vec<i64>,
    pub polynomial: Vec<Integer>,
}

/// The discrete data of a fibre, which are the same at almost all values of the parameters.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct FibreShape {
    pub dimension: i32,
    /// The separating linear form, if one was found.
    pub weights: Option<Vec<i64>>,
    /// The multiplicity and the number of points of each component.
    pub pattern: Vec<(usize, usize)>,
    /// The degrees of each triangular set.
    pub degrees: Vec<Vec<usize>>,
    /// The degrees of the minimal polynomials of [`ParametricProblem::escaping_unknowns`].
    pub minimal_degrees: Vec<usize>,
}

impl FibreShape {
    pub fn distinct_count(&self) -> usize {
        self.pattern.iter().map(|&(_, points)| points).sum()
    }

    pub fn count_with_multiplicity(&self) -> usize {
        self.pattern.iter().map(|(multiplicity, points)| multiplicity * points).sum()
    }
}

/// The solutions at one value of the parameters.
pub struct Fibre<E> {
    /// Over an extension field, the RUR of each component.
    pub relative: Vec<SmallSet<E>>,
    pub components: Vec<ShapeForm<E>>,
    /// The monic equiprojectable decomposition.
    pub sets: Vec<FlatSet<E>>,
    /// On each component, the minimal polynomial of each of [`ParametricProblem::escaping_unknowns`]. Then the
    /// numerator of the inverse of each inequation, followed by 1: its denominators vanish where the inequation fails.
    pub minimal: Vec<Vec<E>>,
}

/// What is kept of the first fibre: the shape that others must have, and the trace that they replay.
pub struct ReferenceFibre {
    pub shape: FibreShape,
    /// `None` if the dimension is not 0, or the fibre was carried.
    trace: Option<Box<SolverTrace>>,
    /// Whether lifting along a line is predicted to beat sampling, once that has been worked out.
    pub prefers_lifting: OnceLock<bool>,
}

impl<E> Fibre<E> {
    /// The points, with nothing derived from them.
    pub fn new(components: Vec<ShapeForm<E>>) -> Self {
        Self { components, relative: Vec::new(), sets: Vec::new(), minimal: Vec::new() }
    }
}

impl ReferenceFibre {
    fn new(shape: FibreShape, trace: Option<Box<SolverTrace>>) -> Self {
        Self { shape, trace, prefers_lifting: OnceLock::new() }
    }
}

pub fn random_point<F: Field>(field: &F, len: usize, random: &mut Random) -> Vec<F::Elem> {
    (0..len).map(|_| field.random(random)).collect()
}

impl ParametricProblem {
    /// The problem of finding only the generic shape of all solutions, with no triangular set or RUR.
    pub fn shape_only(family: Family, error_bits: u32) -> Self {
        Self {
            family,
            rur: false,
            triangular: None,
            polynomials_per_set: 0,
            escaping_unknowns: Vec::new(),
            projects_to_first: false,
            simple: false,
            strategy: Strategy::Auto,
            error_bits,
            carrier: None,
            component: None,
            tower_degrees: Vec::new(),
            inequations: None,
        }
    }

    /// Solves the system at `point` from scratch. `preferred_form` is tried first.
    pub fn solve<F: MatrixKernels>(
        &self,
        field: &F,
        point: &[F::Elem],
        preferred_form: Option<&[i64]>,
        random: &mut Random,
    ) -> Result<(ReferenceFibre, Fibre<F::Elem>)> {
        let family = &self.family;
        let coefficients = family.coefficients_at(field, point)?;
        let system = Generators { variable_count: family.unknown_count(), supports: &family.supports, coefficients };
        let options = ModularOptions { preferred_form, is_traced: true, ..ModularOptions::default() };
        Ok(match modular::solve(field, system, options, random)?.solution {
            ModularSolution::Dimension(dimension) => {
                let shape = FibreShape { dimension: dimension.value(), ..FibreShape::default() };
                (ReferenceFibre::new(shape, None), Fibre::new(Vec::new()))
            }
            ModularSolution::Points(trace, components) => {
                let (shape, fibre) = self.fibre_from_components(field, point, trace.weights.clone(), components)?;
                (ReferenceFibre::new(shape, Some(trace)), fibre)
            }
        })
    }

    /// The fibre at `point` from the carrier if there is one, and else from scratch. `None` if carrying is unlucky.
    pub fn carry_or_solve<F: MatrixKernels>(
        &self,
        field: &F,
        point: &[F::Elem],
        form: Option<&[i64]>,
        random: &mut Random,
    ) -> Result<Option<(ReferenceFibre, Fibre<F::Elem>)>> {
        let Some(carrier) = &self.carrier else { return self.solve(field, point, form, random).map(Some) };
        let Some(CarriedFibre { weights, points }) = carrier.fibre_at(field, point, form, random)? else {
            return Ok(None);
        };
        let form = MPoly::linear_form(field, weights.as_deref().unwrap_or_default());
        let component = ModularComponent { multiplicity: 1, form, points };
        let (shape, fibre) = self.fibre_from_components(field, point, weights, vec![component])?;
        Ok(Some((ReferenceFibre::new(shape, None), fibre)))
    }

    /// Whether a witness has the candidate's shape. Carried fibres give only triangular sets, which depend neither on
    /// the form nor on how the general solver groups the points when no form separates them.
    pub fn shapes_agree(&self, witness: &FibreShape, candidate: &FibreShape) -> bool {
        if self.carrier.is_none() {
            return witness == candidate;
        }
        witness.degrees == candidate.degrees && witness.count_with_multiplicity() == candidate.count_with_multiplicity()
    }

    /// The fibre at `point`, by replaying the reference's trace, or from scratch if that fails. `None` if its shape is
    /// not the reference's.
    pub fn replay<F: MatrixKernels>(
        &self,
        field: &F,
        reference: &ReferenceFibre,
        point: &[F::Elem],
        random: &mut Random,
    ) -> Result<Option<Fibre<F::Elem>>> {
        if let Some(trace) = &reference.trace
            && let Some(components) = trace.replay(field, self.family.coefficients_at(field, point)?, random)?
        {
            let (shape, fibre) = self.fibre_from_components(field, point, trace.weights.clone(), components)?;
            return Ok((shape == reference.shape).then_some(fibre));
        }
        let found = self.carry_or_solve(field, point, reference.shape.weights.as_deref(), random)?;
        Ok(found.filter(|(found, _)| found.shape == reference.shape).map(|(_, fibre)| fibre))
    }

    /// Computes what the problem asks for from the solver's components.
    fn fibre_from_components<F: MatrixKernels>(
        &self,
        field: &F,
        point: &[F::Elem],
        weights: Option<Vec<i64>>,
        mut components: Vec<ModularComponent<F>>,
    ) -> Result<(FibreShape, Fibre<F::Elem>)> {
        components.retain(|component| !self.simple || component.multiplicity == 1);
        let inequations =
            self.inequations.as_ref().map_or(Ok(Vec::new()), |family| family.polynomials_at(field, point))?;
        for g in &inequations {
            for ModularComponent { multiplicity, form, points } in std::mem::take(&mut components) {
                let [_, others] = factors_by_zeros(field, &points, g)?;
                let kept = (others.len() > 1).then(|| points.restricted(field, others));
                components.extend(kept.map(|points| ModularComponent { multiplicity, form, points }));
            }
        }
        let pattern =
            components.iter().map(|component| (component.multiplicity, degree(&component.points.polynomial))).collect();
        let components: Vec<_> = components.into_iter().map(|component| component.points).collect();
        let projected = |points: &ShapeForm<F::Elem>| ShapeForm {
            polynomial: points.polynomial.clone(),
            coordinates: points.coordinates[..1].to_vec(),
        };
        let sets = match self.triangular {
            None => Vec::new(),
            _ if self.projects_to_first => {
                sets_of_points(field, &components.iter().map(projected).collect::<Vec<_>>())?
            }
            _ => sets_of_points(field, &components)?,
        };
        let degrees = sets.iter().map(|set| degrees(set)).collect();
        let mut minimal = self.minimal_polynomials(field, &components)?;
        for (points, g) in components.iter().flat_map(|points| inequations.iter().map(move |g| (points, g))) {
            let ring = QuotientRing::new(field, points.polynomial.clone());
            let inverse = ring.inv(&values_at_points(field, points, g)?)?;
            let mut row = ring.mul(&inverse, &dense::derivative(field, &points.polynomial));
            row.resize(ring.degree(), field.zero());
            minimal.push([row, vec![field.one()]].concat());
        }
        let (mut weights, mut relative) = (weights, Vec::new());
        if let Some(form) = weights.as_ref().filter(|_| self.rur && !self.tower_degrees.is_empty()) {
            let form =
                relative_form(&MPoly::linear_form(&Integers(field.job().clone()), form), self.tower_degrees.len());
            let rurs = components.iter().map(|points| relative_modulo(field, points, &self.tower_degrees, &form));
            match rurs.collect::<Result<Option<_>>>()? {
                Some(rurs) => relative = rurs,
                // The fibre is unlucky, and must not have the generic shape.
                None => weights = None,
            }
        }
        let minimal_degrees = minimal.iter().map(|polynomial| degree(polynomial)).collect();
        let shape = FibreShape { dimension: 0, weights, pattern, degrees, minimal_degrees };
        Ok((shape, Fibre { components, relative, sets, minimal }))
    }

    /// On each component, the minimal polynomial of each escaping unknown.
    pub fn minimal_polynomials<R: Field>(
        &self,
        ring: &R,
        components: &[ShapeForm<R::Elem>],
    ) -> Result<Vec<Vec<R::Elem>>> {
        components
            .iter()
            .flat_map(|component| {
                self.escaping_unknowns.iter().map(|&unknown| component.minimal_polynomial(ring, unknown))
            })
            .collect()
    }

    /// The answer's coefficients, in blocks that each end in 1: one for each component of the RUR, then for each
    /// polynomial of each set, then for each minimal polynomial of an escaping unknown.
    pub fn blocks<R: Field>(&self, ring: &R, fibre: &Fibre<R::Elem>) -> Result<Vec<Vec<R::Elem>>> {
        self.blocks_in_form(ring, fibre, self.triangular)
    }

    /// [`Self::blocks`], with the sets in this form.
    pub fn blocks_in_form<R: Field>(
        &self,
        ring: &R,
        fibre: &Fibre<R::Elem>,
        form: Option<TriangularForm>,
    ) -> Result<Vec<Vec<R::Elem>>> {
        let padded = |row: &[R::Elem], len: usize| [row.to_vec(), vec![ring.zero(); len - row.len()]].concat();
        let mut blocks = Vec::new();
        for (index, component) in fibre.components.iter().enumerate().filter(|_| self.rur) {
            let SmallSet { tail, base } =
                fibre.relative.get(index).cloned().unwrap_or_else(|| component.numerators(ring));
            blocks.push(tail.iter().flat_map(|row| padded(row, degree(&base))).chain(base.clone()).collect());
        }
        for set in &fibre.sets {
            let set = &set[..self.polynomials_per_set.min(set.len())];
            let scaled = if form == Some(TriangularForm::Small) { small_form(ring, set)? } else { set.to_vec() };
            for (i, flat) in scaled.iter().enumerate() {
                let initial_len = if i == 0 { 1 } else { degree(&set[i - 1]) };
                blocks.push([padded(flat, degree(&set[i]) + initial_len), vec![ring.one()]].concat());
            }
        }
        blocks.extend(fibre.minimal.iter().cloned());
        Ok(blocks)
    }

    /// Converts blocks with the sets in small form, each known up to a scalar, to the blocks with monic sets. `None` if
    /// a denominator vanishes or an initial is not invertible.
    pub fn monic_blocks<F: Field>(
        &self,
        field: &F,
        shape: &FibreShape,
        mut blocks: Vec<Vec<F::Elem>>,
    ) -> Result<Option<Vec<Vec<F::Elem>>>> {
        if blocks.iter().any(|block| field.is_zero(&block[block.len() - 1])) {
            return Ok(None);
        }
        let (components, rest) = blocks.split_at_mut(if self.rur { shape.pattern.len() } else { 0 });
        let (sets, minimal) = rest.split_at_mut(shape.degrees.len() * self.polynomials_per_set);
        for block in components.iter_mut().chain(minimal) {
            *block = dense::monic(field, std::mem::take(block))?;
        }
        for set in sets.chunks_mut(self.polynomials_per_set) {
            let mut monic: FlatSet<F::Elem> = Vec::new();
            for block in set {
                let small = &block[..block.len() - 1];
                let Some(flat) = monic_over(field, &monic, small)? else { return Ok(None) };
                *block = flat
                    .iter()
                    .cloned()
                    .chain(std::iter::repeat(field.zero()))
                    .take(small.len())
                    .chain([field.one()])
                    .collect();
                monic.push(flat);
            }
        }
        Ok(Some(blocks))
    }
}

impl ReferenceFibre {
    /// Roughly the processor cycles of a replay.
    pub fn cycles(&self) -> f64 {
        self.trace.as_ref().map_or(CARRY_CYCLES * self.shape.distinct_count() as f64, |trace| trace.cycles())
    }
}
