//! The operations of [`modulo`](super::modulo) that split, over a finite field: quasi-inverses, gcds and coprime factors
//! (Dahan's thesis, chapter 5), and Split-and-Merge (4.2). Each gives the coarsest non-critical cases.

use std::rc::Rc;

use super::operation::Operation;
use crate::arith::Field;
use crate::poly::dense::{self, Poly};
use crate::runtime::Result;
use crate::triangular::splitting::{CaseSignature, FlatCase, Part, coarsest, equiprojectable, non_critical_refinement};
use crate::triangular::{FlatSet, ProductOfFields, Rows};

/// An operation with its arguments in flat form: a family of monic sets, or one and operands that are reduced modulo it.
pub struct Task<E> {
    pub operation: Operation,
    pub sets: Vec<FlatSet<E>>,
    pub operands: Vec<Vec<E>>,
}

/// The result of a [`Task`].
#[derive(Debug, PartialEq)]
pub struct Cases<E> {
    pub non_critical: Vec<FlatCase<E>>,
    /// Their equiprojectable decomposition, if that is the operation.
    pub merged: Vec<FlatCase<E>>,
}

/// A way to run tasks over a field.
pub trait Evaluator<F: Field> {
    fn run(&mut self, task: &Task<F::Elem>) -> Result<Cases<F::Elem>>;
    /// Whether a monic polynomial has simple roots above every point of a radical set.
    fn is_squarefree(&mut self, ring: &Rc<ProductOfFields<F>>, rows: &Rows<F>) -> Result<bool>;
}

/// Dynamic evaluation in the field itself.
pub struct Direct<'a, F>(pub &'a F);

impl<F: Field> Evaluator<F> for Direct<'_, F> {
    fn run(&mut self, task: &Task<F::Elem>) -> Result<Cases<F::Elem>> {
        let (field, operation) = (self.0, task.operation);
        let cases = match operation {
            Operation::NonCritical | Operation::Equiprojectable => refine_family(field, &task.sets)?,
            _ => modulo_one_set(&ProductOfFields::new(field, task.sets[0].clone()), operation, &task.operands)?,
        };
        field.job().count("part before merging", cases.len());
        let non_critical = coarsest(field, cases)?;
        let to_merge = if operation == Operation::Equiprojectable { &non_critical[..] } else { &[] };
        Ok(Cases { merged: equiprojectable(field, to_merge)?, non_critical })
    }

    fn is_squarefree(&mut self, ring: &Rc<ProductOfFields<F>>, rows: &Rows<F>) -> Result<bool> {
        let gcds = ring.gcd(rows.clone(), dense::derivative(&ring.tower, rows))?;
        Ok(gcds.iter().all(|part| part.values[0].len() == 1))
    }
}

/// The signature of a point is the list of the sets that have it.
fn refine_family<F: Field>(field: &F, sets: &[FlatSet<F::Elem>]) -> Result<Vec<FlatCase<F::Elem>>> {
    let family = non_critical_refinement(field, &sets.iter().map(Vec::as_slice).collect::<Vec<_>>())?;
    let signature = |members| CaseSignature { lengths: Vec::new(), labels: vec![members] };
    Ok(family
        .into_iter()
        .map(|(set, members)| FlatCase { set, values: Vec::new(), signature: signature(members) })
        .collect())
}

/// Non-critical cases. Their signatures put the generic case first.
fn modulo_one_set<F: Field>(
    ring: &Rc<ProductOfFields<F>>,
    operation: Operation,
    flats: &[Poly<F>],
) -> Result<Vec<FlatCase<F::Elem>>> {
    let operands: Vec<Rows<F>> = flats.iter().map(|flat| ring.unpack(flat)).collect();
    // The second list has the operands whose degrees are in the signature.
    let (parts, measured) = match operation {
        Operation::QuasiInverse => (ring.quasi_inverse(&flats[0])?, Vec::new()),
        Operation::Gcd => (ring.extended_gcd(operands[0].clone(), operands[1].clone())?, operands[1..].to_vec()),
        Operation::HalfGcd => (ring.half_gcd(operands[0].clone(), operands[1].clone())?, operands),
        _ => (ring.coprime_factors(operands)?, Vec::new()),
    };
    let count = measured.len();
    let case = |mut part: Part<F>| {
        let len = |rows: &Rows<F>| rows.len() as isize;
        let mut lengths: Vec<isize> = part.take_last(count).iter().map(|operand| -len(operand)).collect();
        match (operation, &part.values[..]) {
            (Operation::QuasiInverse, [inverse]) => lengths.push(-len(inverse)),
            (Operation::Gcd, [gcd, ..]) => lengths.push(len(gcd)),
            (Operation::HalfGcd, [first, second, ..]) => lengths.extend([len(first), -len(second)]),
            (_, factors) => lengths.extend([-(factors.len() as isize)].into_iter().chain(factors.iter().map(len))),
        }
        part.into_case(lengths)
    };
    Ok(ring.carry(parts, measured)?.into_iter().map(case).collect())
}
