//! The answer at one value of the parameters, over a prime field.

use super::family::Family;
use crate::arith::{Field, Random};
use crate::linalg::MatrixKernels;
use crate::poly::dense::{self, degree};
use crate::runtime::Result;
use crate::solve::general::ModularComponent;
use crate::solve::general::modular::{Found, SolverTrace, solve_at};
use crate::solve::{Strategy, TriangularForm};
use crate::triangular::{FlatSet, ShapeForm, SmallSet, degrees, monic_over, sets_of_points, small_form};

/// A family, and what is wanted of it.
pub struct Problem {
    pub family: Family,
    pub rur: bool,
    pub triangular: Option<TriangularForm>,
    /// How many polynomials of each set are wanted.
    pub levels: usize,
    /// Unknowns beyond those levels that give their minimal polynomials, whose denominators vanish where a
    /// solution escapes to infinity.
    pub poles: Vec<usize>,
    /// Whether the one set is that of the first unknown's values.
    pub projected: bool,
    pub simple: bool,
    pub strategy: Strategy,
    pub error_bits: u32,
}

/// What is the same at almost all values.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shape {
    pub dimension: i32,
    pub weights: Option<Vec<i64>>,
    /// The multiplicity and the number of points of each part.
    pub pattern: Vec<(usize, usize)>,
    /// The degrees of each set.
    pub degrees: Vec<Vec<usize>>,
    /// The degrees of the minimal polynomials for [`Problem::poles`].
    pub minimal_degrees: Vec<usize>,
}

pub struct Fibre<E> {
    pub parts: Vec<ShapeForm<E>>,
    pub sets: Vec<FlatSet<E>>,
    /// On each part, the minimal polynomial of each of [`Problem::poles`].
    pub minimal: Vec<Vec<E>>,
}

/// What a first point has found out, and others follow.
pub struct Model {
    pub shape: Shape,
    plan: Option<Box<SolverTrace>>,
}

pub fn random_point<F: Field>(field: &F, len: usize, random: &mut Random) -> Vec<F::Elem> {
    (0..len).map(|_| field.random(random)).collect()
}

impl Problem {
    /// All solutions, and no triangular set or RUR.
    pub fn counting(family: Family, error_bits: u32) -> Self {
        let (triangular, strategy) = (None, Strategy::Auto);
        Self {
            family,
            rur: false,
            triangular,
            levels: 0,
            poles: Vec::new(),
            projected: false,
            simple: false,
            strategy,
            error_bits,
        }
    }

    /// Solves from nothing. `hint` is a form to try first.
    pub fn solve<F: MatrixKernels>(
        &self,
        field: &F,
        point: &[F::Elem],
        hint: Option<&[i64]>,
        random: &mut Random,
    ) -> Result<(Model, Fibre<F::Elem>)> {
        let (family, coefficients) = (&self.family, self.family.at(field, point)?);
        Ok(match solve_at(field, family.unknowns(), &family.supports, coefficients, hint, random)? {
            Found::Dimension(dimension) => {
                let shape = Shape { dimension, ..Shape::default() };
                (Model { shape, plan: None }, Fibre { parts: Vec::new(), sets: Vec::new(), minimal: Vec::new() })
            }
            Found::Points(plan, parts) => {
                let (shape, fibre) = self.fibre(field, &plan, parts)?;
                (Model { shape, plan: Some(plan) }, fibre)
            }
        })
    }

    /// The fibre at a point, unless it has another shape than the model's.
    pub fn follow<F: MatrixKernels>(
        &self,
        field: &F,
        model: &Model,
        point: &[F::Elem],
        random: &mut Random,
    ) -> Result<Option<Fibre<F::Elem>>> {
        if let Some(plan) = &model.plan
            && let Some(parts) = plan.replay(field, self.family.at(field, point)?, random)?
        {
            let (shape, fibre) = self.fibre(field, plan, parts)?;
            return Ok((shape == model.shape).then_some(fibre));
        }
        let (own, fibre) = self.solve(field, point, model.shape.weights.as_deref(), random)?;
        Ok((own.shape == model.shape).then_some(fibre))
    }

    fn fibre<F: MatrixKernels>(
        &self,
        field: &F,
        plan: &SolverTrace,
        mut parts: Vec<ModularComponent<F>>,
    ) -> Result<(Shape, Fibre<F::Elem>)> {
        parts.retain(|part| !self.simple || part.multiplicity == 1);
        let pattern = parts.iter().map(|part| (part.multiplicity, degree(&part.points.polynomial))).collect();
        let mut parts: Vec<_> = parts.into_iter().map(|part| part.points).collect();
        parts.iter_mut().filter(|_| self.projected).for_each(|part| part.coordinates.truncate(1));
        let sets = if self.triangular.is_some() { sets_of_points(field, &parts)? } else { Vec::new() };
        let degrees = sets.iter().map(|set| degrees(set)).collect();
        let minimal = self.minimal_polynomials(field, &parts)?;
        let minimal_degrees = minimal.iter().map(|own| degree(own)).collect();
        let shape = Shape { dimension: 0, weights: plan.weights.clone(), pattern, degrees, minimal_degrees };
        Ok((shape, Fibre { parts, sets, minimal }))
    }

    pub fn minimal_polynomials<R: Field>(&self, ring: &R, parts: &[ShapeForm<R::Elem>]) -> Result<Vec<Vec<R::Elem>>> {
        parts.iter().flat_map(|part| self.poles.iter().map(|&unknown| part.minimal_polynomial(ring, unknown))).collect()
    }

    /// The coefficients that are wanted, in blocks that each end in 1: the RUR's parts, the sets' polynomials,
    /// then the minimal polynomials for the poles.
    pub fn blocks<R: Field>(&self, ring: &R, fibre: &Fibre<R::Elem>) -> Result<Vec<Vec<R::Elem>>> {
        self.blocks_in(ring, fibre, self.triangular)
    }

    /// The same with the sets in this form.
    pub fn blocks_in<R: Field>(
        &self,
        ring: &R,
        fibre: &Fibre<R::Elem>,
        form: Option<TriangularForm>,
    ) -> Result<Vec<Vec<R::Elem>>> {
        let padded = |row: &[R::Elem], len: usize| [row.to_vec(), vec![ring.zero(); len - row.len()]].concat();
        let mut blocks = Vec::new();
        for part in fibre.parts.iter().filter(|_| self.rur) {
            let SmallSet { tail, base } = part.numerators(ring);
            blocks.push(tail.iter().flat_map(|row| padded(row, degree(&base))).chain(base.clone()).collect());
        }
        for set in &fibre.sets {
            let set = &set[..self.levels.min(set.len())];
            let scaled = if form == Some(TriangularForm::Small) { small_form(ring, set)? } else { set.to_vec() };
            for (i, flat) in scaled.iter().enumerate() {
                let below = if i == 0 { 1 } else { degree(&set[i - 1]) };
                blocks.push([padded(flat, degree(&set[i]) + below), vec![ring.one()]].concat());
            }
        }
        blocks.extend(fibre.minimal.iter().cloned());
        Ok(blocks)
    }

    /// From multiples of the blocks of the small form to those of the monic sets, unless a leading coefficient vanishes.
    pub fn monic_blocks<F: Field>(
        &self,
        field: &F,
        shape: &Shape,
        mut blocks: Vec<Vec<F::Elem>>,
    ) -> Result<Option<Vec<Vec<F::Elem>>>> {
        if blocks.iter().any(|block| field.is_zero(&block[block.len() - 1])) {
            return Ok(None);
        }
        let (parts, rest) = blocks.split_at_mut(if self.rur { shape.pattern.len() } else { 0 });
        let (sets, for_poles) = rest.split_at_mut(shape.degrees.len() * self.levels);
        for block in parts.iter_mut().chain(for_poles) {
            *block = dense::monic(field, std::mem::take(block))?;
        }
        for set in sets.chunks_mut(self.levels) {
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

impl Model {
    /// Roughly the processor cycles of following it.
    pub fn cycles(&self) -> f64 {
        self.plan.as_ref().map_or(0.0, |plan| plan.cycles())
    }
}
