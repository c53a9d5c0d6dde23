//! The square system that Newton-Hensel lifting evaluates, as straight-line programs (Schost, 3.2), and the
//! predicted cost of a step.

use std::ops::Range;

use rand::{Rng, SeedableRng};
use rug::Integer;

use super::system::IntegerSystem;
use crate::arith::{Field, Integers, IntegersMod, PrimeField, Random, Ring};
use crate::lift::SquareSystem;
use crate::mpoly::{LeadingTerms, MPoly, ProgramBuilder, StraightLineProgram, WrittenForm};
use crate::poly::dense::{self, Poly};
use crate::runtime::{Job, Result};
use crate::triangular::Tower;

/// The processor cycles that lifting takes per point, per product in the quotient ring and per word of final precision.
const PRODUCT_CYCLES: f64 = 7000.0;
/// The bytes that lifting takes, in the same units.
pub const PRODUCT_BYTES: f64 = 200.0;

/// A square system and its Jacobian matrix in the unknowns, as straight-line programs.
pub struct NewtonSystem {
    pub values: StraightLineProgram,
    pub jacobian: StraightLineProgram,
}

/// Equations on their way to a [`NewtonSystem`].
struct Equations<'a> {
    ring: Integers,
    names: Vec<String>,
    unknowns: Range<usize>,
    /// Each equation expanded, and as it was written.
    rows: Vec<(MPoly<Integers>, Option<&'a WrittenForm>)>,
    /// Each equation of the square system, as a linear combination of the rows.
    combinations: Vec<Vec<(usize, Integer)>>,
}

impl Equations<'_> {
    /// The program for the square system, or for its Jacobian matrix. A row with a written form is compiled from that,
    /// and differentiated as a program.
    fn program(&self, is_jacobian: bool, leading_terms: LeadingTerms) -> StraightLineProgram {
        let mut builder = ProgramBuilder::new(self.names.len(), leading_terms);
        let variables = if is_jacobian { self.unknowns.clone().map(Some).collect() } else { vec![None] };
        let compile = |&(_, written): &(_, Option<&WrittenForm>)| written?.compile(&self.names, &mut builder);
        let written: Vec<_> = self.rows.iter().map(compile).collect();
        let compiled: Vec<_> = written.iter().flatten().copied().collect();
        let mut column =
            |variable: &Option<usize>| variable.map_or(compiled.clone(), |v| builder.derivatives(&compiled, v));
        let mut columns: Vec<_> = variables.iter().map(|variable| column(variable).into_iter()).collect();
        let mut entries = Vec::new();
        for ((f, _), written) in self.rows.iter().zip(written) {
            for (variable, column) in variables.iter().zip(&mut columns) {
                entries.push(written.and_then(|_| column.next()).unwrap_or_else(|| match *variable {
                    Some(v) => builder.polynomial(&f.derivative(&self.ring, v)),
                    None => builder.polynomial(f),
                }));
            }
        }
        let mut outputs = Vec::new();
        for combination in &self.combinations {
            for column in 0..variables.len() {
                let multiples = combination.iter().map(|(row, c)| (entries[row * variables.len() + column], c.clone()));
                outputs.push(builder.sum(multiples.collect(), Vec::new()));
            }
        }
        builder.finish(outputs)
    }

    fn system(&self) -> NewtonSystem {
        let [values, jacobian] = [false, true].map(|is_jacobian| {
            let [shared, collected] =
                [LeadingTerms::Shared, LeadingTerms::Collected].map(|terms| self.program(is_jacobian, terms));
            if collected.cost() < shared.cost() { collected } else { shared }
        });
        NewtonSystem { values, jacobian }
    }
}

impl NewtonSystem {
    /// The first `parameter_count` variables are parameters. A `form` adds a new first unknown, which equals it.
    /// Random multiples of any surplus equations are added to the others, which almost always keeps simple points
    /// simple. The programs follow the equations as they were written, unless their expansions cost less.
    pub fn new(
        equations: &IntegerSystem,
        parameter_count: usize,
        form: Option<&[i64]>,
        random: &mut Random,
        job: &Job,
    ) -> Self {
        let ring = Integers(job.clone());
        let mut names = equations.ring.variables().to_vec();
        let written = equations.written.iter().map(|written| written.exists().then_some(written));
        let mut rows: Vec<_> = equations.polynomials.iter().cloned().zip(written).collect();
        let surplus = (names.len() - parameter_count).min(rows.len())..rows.len();
        let combination = |row| {
            let multiples = surplus.clone().map(|other| (other, random.random::<u32>().into()));
            multiples.chain([(row, 1.into())]).collect()
        };
        let mut combinations: Vec<_> = (0..surplus.start).map(combination).collect();
        if let Some(weights) = form {
            // No variable of a written form has an empty name.
            names.insert(parameter_count, String::new());
            let with_new_unknown =
                |monomial: &[u32]| [&monomial[..parameter_count], &[0], &monomial[parameter_count..]].concat();
            rows.iter_mut().for_each(|(f, _)| *f = f.map_monomials(&ring, names.len(), with_new_unknown));
            combinations.push(vec![(rows.len(), 1.into())]);
            rows.push((MPoly::linear_form(&ring, &[&vec![0; parameter_count][..], &[-1], weights].concat()), None));
        }
        let mut equations = Equations { ring, unknowns: parameter_count..names.len(), names, rows, combinations };
        let as_written = equations.rows.iter().any(|(_, written)| written.is_some()).then(|| equations.system());
        equations.rows.iter_mut().for_each(|(_, written)| *written = None);
        let expanded = equations.system();
        as_written.filter(|as_written| as_written.cost() < expanded.cost()).unwrap_or(expanded)
    }

    /// The cost of both programs in a Newton step, where the Jacobian matrix needs only half the precision.
    fn cost(&self) -> f64 {
        self.values.cost() + self.jacobian.cost() / 2.0
    }

    /// Roughly the products in the quotient ring that one Newton step takes.
    pub fn products_per_step(&self, unknown_count: usize) -> f64 {
        self.cost() + 1.5 * (unknown_count as f64 + 1.0).powi(2)
    }
}

/// A program's outputs at these parameters and at the variables of a tower, with one reduction for each sum of
/// products. `embed` maps an integer into the tower's base ring.
pub fn evaluate_in_tower<R: Field>(
    program: &StraightLineProgram,
    tower: &Tower<R>,
    parameters: Vec<R::Elem>,
    embed: impl Fn(&Integer) -> R::Elem,
) -> Result<Vec<Poly<R>>> {
    let constants = parameters.into_iter().map(|c| dense::trimmed(tower.base(), vec![c]));
    let point: Vec<_> = constants.chain(tower.generators()).collect();
    let sum_of_products = |pairs: &[[&Poly<R>; 2]]| {
        tower.job().count("program product", pairs.len());
        tower.job().count("program reduction", 1);
        if let [[a, b]] = pairs {
            return Ok(tower.mul(a, b));
        }
        let [row, column] = [0, 1].map(|side| pairs.iter().map(|pair| pair[side].clone()).collect::<Vec<_>>());
        Ok(tower.matrix_product(&row, &column, pairs.len())?.swap_remove(0))
    };
    program.evaluate_by_sums(tower.base(), &point, sum_of_products, embed)
}

fn evaluate(program: &StraightLineProgram, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
    evaluate_in_tower(program, tower, Vec::new(), |c| tower.base().reduce(c))
}

impl SquareSystem<IntegersMod> for &NewtonSystem {
    fn values(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        evaluate(&self.values, tower)
    }

    fn jacobian(&self, tower: &Tower<IntegersMod>) -> Result<Vec<Vec<Integer>>> {
        evaluate(&self.jacobian, tower)
    }
}

/// Whether lifting is predicted to gain a word of precision faster than a replay at one more prime, which takes
/// `replay_cycles`.
pub fn is_cheaper_than_replay(
    equations: &IntegerSystem,
    parameter_count: usize,
    point_count: usize,
    replay_cycles: f64,
    job: &Job,
) -> bool {
    let product_cycles = PRODUCT_CYCLES * point_count as f64;
    let unknown_count = equations.variable_count - parameter_count;
    let system = || {
        NewtonSystem::new(equations, parameter_count, Some(&vec![1; unknown_count]), &mut Random::seed_from_u64(0), job)
    };
    // The first test is a lower bound that avoids building the programs.
    product_cycles * (unknown_count as f64).powi(2) < replay_cycles
        && product_cycles * system().products_per_step(unknown_count) < replay_cycles
}
