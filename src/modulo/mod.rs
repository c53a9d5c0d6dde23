//! The public call [`modulo`]: normal forms, quasi-inverses, gcds and coprime factors modulo a triangular set by
//! dynamic evaluation (Dahan's thesis, chapter 5), and decompositions of families of sets (chapter 4). The coefficients
//! are rational or in a prime field.

mod certify;
mod evaluator;
mod monic_set;
mod operation;
mod rational;
#[cfg(test)]
mod tests;

use evaluator::{Direct, Evaluator, Task};
use monic_set::{Roots, monic_set};
pub use operation::Operation;
use rational::ThroughPrimes;

use crate::arith::{Field, Rationals, match_field};
use crate::mpoly::{MPoly, Polynomial, random_choices};
use crate::runtime::limits::TOWER_LEVELS;
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::sets_from_rur;
use crate::triangular::splitting::FlatCase;
use crate::triangular::{FlatSet, degrees, flat_terms};

/// The length of transforms that the primes are to allow.
const TRANSFORM_LENGTH: usize = 1 << 16;

/// One triangular set of the result, with the values that hold at its points.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// Monic, from the least variable up.
    pub set: Vec<Polynomial>,
    /// The operation's results, in normal form.
    pub values: Vec<Polynomial>,
}

/// Computes modulo a triangular set. A zero divisor is no error: it splits the points, and each part is a case.
/// The cases are the coarsest without critical pairs on which the values have one shape, in an order that depends only
/// on the input.
///
/// The i-th polynomial of a set has the i-th variable as its greatest, and a leading coefficient that vanishes
/// at no point of those before it. Except for normal forms and products, its roots must be simple. Several
/// sets come one after another. To go from a set to its RUR, [`solve`](crate::solve) it.
///
/// ```
/// use bivsolve::{Context, Operation, System, modulo};
///
/// let context = Context::new();
/// let input = System::parse(&context, "x^2 - x, 2x")?;
/// let (set, operands) = input.polynomials().split_at(1);
/// let cases = modulo(&context, Operation::QuasiInverse, set, operands)?;
/// assert_eq!((cases[0].set[0].to_string(), cases[0].values[0].to_string()), ("x-1".into(), "1/2".into()));
/// # Ok::<(), bivsolve::Error>(())
/// ```
pub fn modulo(
    context: &Context,
    operation: Operation,
    sets: &[Polynomial],
    operands: &[Polynomial],
) -> Result<Vec<Case>> {
    Job::run(context, |job| {
        let ring = sets.first().or(operands.first()).ok_or_else(|| Error::bad_input("there is no polynomial"))?.ring();
        ring.check_plain("arithmetic modulo triangular sets")?;
        ring.check_members(sets.iter().chain(operands))?;
        check_arguments(operation, sets.len(), operands, ring.variable_count())?;
        if operation == Operation::FromRur {
            return Ok(sets_from_rur(context, operands, job)?
                .into_iter()
                .map(|set| Case { set, values: Vec::new() })
                .collect());
        }
        let product = || operands.iter().try_fold(Polynomial::constant(ring, 1)?, |product, f| product.times(f, job));
        let operands = if operation == Operation::Product { &[product()?] } else { operands };
        let reduces_only = matches!(operation, Operation::NormalForm | Operation::Product);
        let roots = if reduces_only { Roots::MayRepeat } else { Roots::MustBeSimple };
        let request = Request { operation, sets, operands, roots, variable_count: ring.variable_count() };
        match_field!(ring.field(), job, {
            Rationals => {
                let (field, (mut primes, _)) = (&Rationals::new(job), random_choices(context, &[sets, operands].concat()));
                primes.prefer_transform_length(TRANSFORM_LENGTH);
                let evaluator = &mut ThroughPrimes { field, primes, roots };
                request.run(field, evaluator, |f| f.sparse().clone(), |f| Polynomial::new(ring, f))
            },
            Finite(field) => {
                let export = |f| Polynomial::from_field(ring, &field, f);
                request.run(&field, &mut Direct(&field), |f| f.to_field(&field), export)
            },
        })
    })
}

/// Fails unless the sets' number of polynomials, the number of operands and the operands' variables suit the operation.
fn check_arguments(operation: Operation, set_len: usize, operands: &[Polynomial], variable_count: usize) -> Result<()> {
    if set_len.min(variable_count) > TOWER_LEVELS {
        return Err(Error::bad_input(format!("a triangular set passes the limit of {TOWER_LEVELS} polynomials")));
    }
    let operands_in_first = |count: usize| {
        count <= variable_count && operands.iter().all(|f| f.degrees()[count..].iter().all(|&degree| degree == 0))
    };
    let (is_valid, requirement) = match operation {
        Operation::NormalForm | Operation::Product => {
            (set_len <= variable_count, "at most one polynomial for each variable")
        }
        Operation::QuasiInverse => {
            (operands.len() == 1 && operands_in_first(set_len), "one operand, in the set's variables")
        }
        Operation::Gcd | Operation::HalfGcd => {
            (operands.len() == 2 && operands_in_first(set_len + 1), "two operands, in the set's variables and the next")
        }
        Operation::CoprimeFactors => (operands_in_first(set_len + 1), "operands in the set's variables and the next"),
        Operation::NonCritical | Operation::Equiprojectable => (
            operands.is_empty() && variable_count > 0 && set_len.is_multiple_of(variable_count),
            "no operand, and sets with a polynomial for each variable",
        ),
        Operation::FromRur => (set_len == 0, "operands alone"),
    };
    if is_valid { Ok(()) } else { Err(Error::bad_input(format!("this operation needs {requirement}"))) }
}

/// The arguments of [`modulo`], after [`check_arguments`].
struct Request<'a> {
    operation: Operation,
    sets: &'a [Polynomial],
    operands: &'a [Polynomial],
    roots: Roots,
    variable_count: usize,
}

impl Request<'_> {
    /// Runs the operation over `field`. `import` and `export` convert polynomials to and from that field.
    fn run<F: Field>(
        &self,
        field: &F,
        evaluator: &mut dyn Evaluator<F>,
        import: impl Fn(&Polynomial) -> MPoly<F>,
        export: impl Fn(MPoly<F>) -> Polynomial,
    ) -> Result<Vec<Case>> {
        let Self { operation, roots, variable_count, .. } = *self;
        let [sets, operands] = [self.sets, self.operands].map(|all| all.iter().map(&import).collect::<Vec<_>>());
        let polynomial = |flat, degrees: &[usize]| {
            export(MPoly::from_terms(field, variable_count, flat_terms(flat, degrees, variable_count)))
        };
        let export_set = |set: FlatSet<F::Elem>| {
            let degrees = degrees(&set);
            set.into_iter().enumerate().map(|(level, flat)| polynomial(flat, &degrees[..level])).collect()
        };
        let task = if matches!(operation, Operation::NonCritical | Operation::Equiprojectable) {
            let monic = |set| Ok(monic_set(field, evaluator, set, roots)?.set.clone());
            Task {
                operation,
                sets: sets.chunks(variable_count).map(monic).collect::<Result<_>>()?,
                operands: Vec::new(),
            }
        } else {
            let ring = monic_set(field, evaluator, &sets, roots)?;
            let operands = match operation {
                Operation::NormalForm | Operation::Product => {
                    let values = operands.iter().map(|f| ring.normal_form(f).map(&export)).collect::<Result<_>>()?;
                    return Ok(vec![Case { set: export_set(ring.set.clone()), values }]);
                }
                Operation::QuasiInverse => vec![ring.element(&operands[0])?],
                _ => operands.iter().map(|f| Ok(ring.pack(&ring.polynomial(f)?))).collect::<Result<_>>()?,
            };
            Task { operation, sets: vec![ring.set.clone()], operands }
        };
        let cases = evaluator.run(&task)?;
        let cases = if operation == Operation::Equiprojectable { cases.merged } else { cases.non_critical };
        if operation == Operation::HalfGcd && cases.iter().any(|case| case.values.is_empty()) {
            return Err(Error::bad_input(
                "a half-gcd needs a first polynomial of higher degree than the second, at every point",
            ));
        }
        let export_case = |case: FlatCase<F::Elem>| {
            let degrees = degrees(&case.set);
            let values = case.values.into_iter().map(|flat| polynomial(flat, &degrees)).collect();
            Case { set: export_set(case.set), values }
        };
        Ok(cases.into_iter().map(export_case).collect())
    }
}
