//! The public call [`modulo`]: normal forms, quasi-inverses, gcds and coprime factors modulo a triangular set by
//! dynamic evaluation (Dahan's thesis, chapter 5), and decompositions of families of sets (chapter 4). The coefficients
//! are rational or in a prime field.

mod operations;

use operations::{Roots, decompose_family, modulo_one_set, monic_set};

use crate::arith::{Field, Rationals, match_field};
use crate::mpoly::{MPoly, Polynomial};
use crate::runtime::limits::TOWER_LEVELS;
use crate::runtime::{Context, Error, Job, Result};
use crate::solve::sets_from_rur;
use crate::triangular::{FlatSet, ProductOfFields, degrees, flat_terms};

/// What [`modulo`] computes. The *next* variable is the first one after those of the set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// The normal form of each operand, in any variables.
    NormalForm,
    /// The normal form of the product of the operands.
    Product,
    /// For one operand in the set's variables: its inverse, or 0 where it is zero.
    QuasiInverse,
    /// For operands `a` and `b`, polynomials in the next variable: their monic gcd `g`, then `u` and `v` with
    /// `g = u a + v b`.
    Gcd,
    /// The same for `a` of higher degree than `b`: the two monic remainders whose degrees straddle half that of `a`,
    /// then `u` and `v` for the first, and for the second.
    HalfGcd,
    /// For polynomials in the next variable: coprime monic ones, of which each that is not zero is a product of powers.
    CoprimeFactors,
    /// For several sets in all the variables: sets with the same points, any two of which are equal up to some
    /// variable and coprime in that one.
    NonCritical,
    /// For several sets in all the variables: the equiprojectable decomposition of their union.
    Equiprojectable,
    /// For no set, and an RUR's polynomial and numerators in the first variable: the equiprojectable decomposition in
    /// the other variables. Over the rationals this one result is not proved, and is wrong with probability at most
    /// 2^-64.
    FromRur,
}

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
        let request = Request { operation, sets, operands, variable_count: ring.variable_count() };
        match_field!(ring.field(), job, {
            Rationals => request.run(&Rationals::new(job), |f| f.sparse().clone(), |f| Polynomial::new(ring, f)),
            Finite(field) => request.run(&field, |f| f.to_field(&field), |f| Polynomial::from_field(ring, &field, f)),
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
    variable_count: usize,
}

impl Request<'_> {
    /// Runs the operation over `field`. `import` and `export` convert polynomials to and from that field.
    fn run<F: Field>(
        &self,
        field: &F,
        import: impl Fn(&Polynomial) -> MPoly<F>,
        export: impl Fn(MPoly<F>) -> Polynomial,
    ) -> Result<Vec<Case>> {
        let Self { operation, variable_count, .. } = *self;
        let [sets, operands] = [self.sets, self.operands].map(|all| all.iter().map(&import).collect::<Vec<_>>());
        let cases = match operation {
            Operation::NormalForm | Operation::Product => {
                let quotient = ProductOfFields::new(field, monic_set(field, &sets, Roots::MayRepeat)?);
                let values = operands.iter().map(|f| quotient.normal_form(f)).collect::<Result<_>>()?;
                vec![(quotient.set, values)]
            }
            Operation::NonCritical | Operation::Equiprojectable => {
                decompose_family(field, operation, &sets, variable_count)?
            }
            _ => modulo_one_set(
                field,
                operation,
                monic_set(field, &sets, Roots::MustBeSimple)?,
                &operands,
                variable_count,
            )?,
        };
        let case = |(set, values): (FlatSet<F::Elem>, Vec<MPoly<F>>)| {
            let degrees = degrees(&set);
            let polynomial = |(level, flat)| {
                export(MPoly::from_terms(field, variable_count, flat_terms(flat, &degrees[..level], variable_count)))
            };
            Case {
                set: set.into_iter().enumerate().map(polynomial).collect(),
                values: values.into_iter().map(&export).collect(),
            }
        };
        Ok(cases.into_iter().map(case).collect())
    }
}
