//! Newton-Hensel lifting of one fibre, over any kind of adic rings: whole (Schost, 3.2 and 3.4), or by its prime
//! factors if only the first polynomials are wanted (3.3 and 3.5).

use rug::Integer;

use super::fibre::{Fibre, FibreShape, ParametricProblem, random_point};
use crate::arith::{Field, FiniteField, Random, Ring};
use crate::factor::finite::irreducible_factors;
use crate::lift::{AdicRings, Lifting, Newton, SquareSystem};
use crate::linalg::MatrixKernels;
use crate::mpoly::StraightLineProgram;
use crate::poly::dense::{self, Poly, degree};
use crate::runtime::{Error, Result};
use crate::solve::Strategy;
use crate::solve::general::newton_system::{NewtonSystem, PRODUCT_BYTES, evaluate_in_tower};
use crate::triangular::{FlatSet, ShapeForm, Tower, sets_of_points};

type Elem<A> = <<A as AdicRings>::Ring as Ring>::Elem;

impl ParametricProblem {
    /// Whether Newton's iteration applies to fibres of this shape. The Jacobian matrix is singular at a multiple point,
    /// and its first inversion divides by the numbers up to its size. A RUR is found from power sums, which divides by
    /// the numbers up to its degree.
    pub fn is_liftable<F: Field>(&self, field: &F, shape: &FibreShape) -> bool {
        let least = self.family.max_point_count().max(self.family.unknown_count() as f64 + 1.0);
        let is_plain = self.tower_degrees.is_empty() && self.inequations.is_none();
        is_plain && matches!(shape.pattern[..], [(1, _)]) && field.characteristic() > least
    }

    /// Whether the whole answer is to come from one fibre.
    pub fn lifts_one_fibre<F: Field>(&self, field: &F, shape: &FibreShape) -> bool {
        (self.strategy == Strategy::Lifting || self.component.is_some()) && self.is_liftable(field, shape)
    }

    /// The point whose fibre is solved first, and perhaps lifted.
    pub fn centre<F: FiniteField>(&self, field: &F, random: &mut Random) -> Vec<F::Elem> {
        match &self.component {
            Some(component) => component.centre.iter().map(|c| field.integer(c)).collect(),
            None => random_point(field, self.family.parameter_count, random),
        }
    }

    /// The part of the centre's fibre that the answer describes. `None` if the prime is unlucky.
    pub fn wanted_part<F: FiniteField>(&self, field: &F, fibre: Fibre<F::Elem>) -> Result<Option<Fibre<F::Elem>>> {
        let Some(component) = &self.component else { return Ok(Some(fibre)) };
        fibre.at_roots(field, component.polynomial.iter().map(|c| field.integer(c)).collect())
    }

    /// Whether the values of the answer's entries at a point describe the fibre there.
    pub fn agrees_with<F: Field>(&self, field: &F, fibre: &Fibre<F::Elem>, values: &[Vec<F::Elem>]) -> Result<bool> {
        let expected = match &self.component {
            None => self.blocks(field, fibre)?,
            Some(component) => {
                let polynomial = values[0][values[0].len() - component.polynomial.len()..].to_vec();
                let Some(part) = fibre.at_roots(field, polynomial)? else { return Ok(false) };
                self.blocks(field, &part)?
            }
        };
        Ok(values.iter().zip(expected).all(|(block, expected)| {
            let denominator = &block[block.len() - 1];
            !field.is_zero(denominator) && expected.iter().map(|c| field.mul(c, denominator)).eq(block.iter().cloned())
        }))
    }
}

impl<E: Clone + Send + Sync> Fibre<E> {
    /// The points of the only component at the roots of a polynomial. `None` unless that has its full degree, and
    /// divides the component's.
    fn at_roots<F: Field<Elem = E>>(&self, field: &F, polynomial: Vec<E>) -> Result<Option<Self>> {
        let [points] = &self.components[..] else { return Ok(None) };
        if field.is_zero(&polynomial[polynomial.len() - 1])
            || !dense::rem(field, &points.polynomial, &polynomial)?.is_empty()
        {
            return Ok(None);
        }
        let components = vec![points.restricted(field, dense::monic(field, polynomial)?)];
        Ok(Some(Self::new(components)))
    }
}

/// The triangular sets of a fibre that are to be lifted, and their equations.
pub struct StartingSets<'a, E> {
    problem: &'a ParametricProblem,
    /// All the points, with the separating form as a first unknown, if the answer needs them so.
    rur: Option<(FlatSet<E>, NewtonSystem)>,
    sets: Vec<FlatSet<E>>,
    system: NewtonSystem,
    /// If `sets` are prime: for each set of the answer, those whose first polynomials multiply to its own.
    factors: Option<Vec<Vec<usize>>>,
}

/// For each irreducible factor of the first unknown's minimal polynomial, a prime triangular set of least degree among
/// those of the points that have it as their first polynomial (Schost, proposition 5).
fn prime_sets<F: MatrixKernels>(
    field: &F,
    points: &ShapeForm<F::Elem>,
    random: &mut Random,
) -> Result<Vec<FlatSet<F::Elem>>> {
    let mut chosen: Vec<FlatSet<F::Elem>> = Vec::new();
    for factor in irreducible_factors(field, &points.polynomial, random)? {
        // Conjugate points are equiprojectable, so they make one set.
        for set in sets_of_points(field, &[points.restricted(field, factor)])? {
            field.job().check()?;
            if chosen.iter().all(|other| other[0] != set[0]) {
                chosen.push(set);
            }
        }
    }
    Ok(chosen)
}

impl<'a, E: Clone + Send + Sync> StartingSets<'a, E> {
    /// The shape must be [liftable](ParametricProblem::is_liftable). `None` if it lacks a linear form that is needed.
    pub fn new<F: MatrixKernels<Elem = E>>(
        field: &F,
        problem: &'a ParametricProblem,
        shape: &FibreShape,
        fibre: &Fibre<E>,
        random: &mut Random,
    ) -> Result<Option<Self>> {
        let (family, points) = (&problem.family, &fibre.components[0]);
        let mut system = |form| NewtonSystem::new(&family.equations, family.parameter_count, form, random, field.job());
        let rur = match &shape.weights {
            _ if !problem.rur && problem.escaping_unknowns.is_empty() => None,
            Some(weights) => Some((points.as_set(field), system(Some(&weights[..])))),
            None => return Ok(None),
        };
        let mut start = Self { problem, rur, sets: fibre.sets.clone(), system: system(None), factors: None };
        if problem.strategy == Strategy::Lifting && problem.polynomials_per_set == 1 && !problem.rur {
            start.sets = prime_sets(field, points, random)?;
            let factors_of = |set: &FlatSet<E>| {
                let remainders = start.sets.iter().map(|prime| dense::rem(field, &set[0], &prime[0]));
                let remainders = remainders.collect::<Result<Vec<_>>>()?;
                Ok((0..remainders.len()).filter(|&i| remainders[i].is_empty()).collect())
            };
            start.factors = Some(fibre.sets.iter().map(factors_of).collect::<Result<_>>()?);
        }
        Ok(Some(start))
    }

    /// Each set with its equations, the RUR's first.
    fn with_systems(&self) -> impl Iterator<Item = (&FlatSet<E>, &NewtonSystem)> {
        self.rur.iter().map(|(set, system)| (set, system)).chain(self.sets.iter().map(|set| (set, &self.system)))
    }

    /// Roughly the bytes that lifting takes for each word in an element of the coefficient ring.
    pub fn bytes_per_word(&self) -> f64 {
        let bytes = |(set, system): (&FlatSet<E>, &NewtonSystem)| {
            PRODUCT_BYTES * system.products_per_step(self.problem.family.unknown_count()) * point_count(set) as f64
        };
        self.with_systems().map(bytes).fold(0.0, f64::max)
    }

    /// Starts to lift. `constant` maps the residue field into the adic rings, and `equations` gives a system over them.
    pub fn lifting<'b, A: AdicRings + 'b, S: SquareSystem<A::Ring> + 'b>(
        &'b self,
        constant: impl Fn(&E) -> Elem<A>,
        equations: impl Fn(&'b NewtonSystem) -> S,
    ) -> FibreLifting<'b, A, E> {
        let lifting = |(set, system): (&FlatSet<E>, _)| {
            let set = set.iter().map(|flat| flat.iter().map(&constant).collect()).collect();
            Lifting::new(set, Newton::new(equations(system)))
        };
        FibreLifting { start: self, liftings: self.with_systems().map(lifting).collect() }
    }
}

fn point_count<E>(set: &[Vec<E>]) -> usize {
    degree(&set[set.len() - 1])
}

/// A fibre that is being lifted.
pub struct FibreLifting<'a, A: AdicRings, E> {
    start: &'a StartingSets<'a, E>,
    liftings: Vec<Lifting<'a, A>>,
}

impl<A: AdicRings, E> FibreLifting<'_, A, E> {
    /// Lifts to `precision`, and gives the answer's [blocks](ParametricProblem::blocks) there. `None` if the fibre, or
    /// a random combination of the equations, is unlucky.
    pub fn blocks(&mut self, adic: &A, precision: usize) -> Result<Option<Vec<Vec<Elem<A>>>>> {
        match self.blocks_or_zero_divisor(adic, precision) {
            Err(Error::ZeroDivisor) => Ok(None),
            blocks => blocks.map(Some),
        }
    }

    fn blocks_or_zero_divisor(&mut self, adic: &A, precision: usize) -> Result<Vec<Vec<Elem<A>>>> {
        let StartingSets { problem, rur, factors, .. } = self.start;
        self.liftings.iter_mut().try_for_each(|lifting| lifting.lift_to(adic, precision))?;
        let ring = adic.ring(precision);
        ring.job().count("fibre lifting", 1);
        ring.job().count("lifted point", self.liftings.iter().map(|lifting| point_count(&lifting.set)).sum());
        let (rur, sets) = self.liftings.split_at(usize::from(rur.is_some()));
        let components: Vec<_> = rur.iter().map(|lifting| ShapeForm::from_set(&ring, &lifting.set)).collect();
        let product =
            |factors: &Vec<usize>| Ok(vec![dense::product(&ring, factors.iter().map(|&i| sets[i].set[0].clone()))?]);
        let sets = match factors {
            Some(factors) => factors.iter().map(product).collect::<Result<_>>()?,
            None => sets.iter().map(|lifting| lifting.set.clone()).collect(),
        };
        let minimal = problem.minimal_polynomials(&ring, &components)?;
        problem.blocks(&ring, &Fibre { sets, minimal, ..Fibre::new(components) })
    }
}

/// A square system whose parameters are power series.
pub struct SystemInSeries<'a, A: AdicRings> {
    pub system: &'a NewtonSystem,
    pub adic: &'a A,
    pub parameters: &'a [Elem<A>],
    /// The image of an integer.
    pub integer: &'a (dyn Fn(&Integer) -> Elem<A> + Sync),
}

impl<A: AdicRings> SystemInSeries<'_, A> {
    fn evaluate(&self, program: &StraightLineProgram, tower: &Tower<A::Ring>) -> Result<Vec<Poly<A::Ring>>> {
        let parameters = self.parameters.iter().map(|series| self.adic.truncate(series, tower.base()));
        evaluate_in_tower(program, tower, parameters.collect(), self.integer)
    }
}

impl<A: AdicRings> SquareSystem<A::Ring> for SystemInSeries<'_, A> {
    fn values(&self, tower: &Tower<A::Ring>) -> Result<Vec<Poly<A::Ring>>> {
        self.evaluate(&self.system.values, tower)
    }

    fn jacobian(&self, tower: &Tower<A::Ring>) -> Result<Vec<Poly<A::Ring>>> {
        self.evaluate(&self.system.jacobian, tower)
    }
}
