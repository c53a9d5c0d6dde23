//! Merging the sets of a non-critical family by Chinese remaindering: into the coarsest family that keeps different
//! signatures apart, or into the equiprojectable decomposition (the merge step of Dahan's thesis, 4.2).

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use super::moduli::Moduli;
use super::parts::{Label, Part};
use super::split::shared_levels;
use crate::arith::{Field, Ring};
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};
use crate::triangular::equiprojectable::{Refinement, decompose};
use crate::triangular::flat::{FlatSet, degrees};
use crate::triangular::product_of_fields::ProductOfFields;

/// The discrete part of an operation's result at a point. Points may share a case only if they agree in it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct CaseSignature {
    /// Lengths of polynomials, negated where the longer is to come first.
    pub lengths: Vec<isize>,
    pub labels: Vec<Label>,
}

/// A set with flat values modulo it.
#[derive(Clone, Debug, PartialEq)]
pub struct FlatCase<E> {
    pub set: FlatSet<E>,
    pub values: Vec<Vec<E>>,
    pub signature: CaseSignature,
}

impl<F: Field> Part<'_, F> {
    pub fn into_case(self, lengths: Vec<isize>) -> FlatCase<F::Elem> {
        let values = self.values.iter().map(|rows| self.ring.pack(rows)).collect();
        FlatCase { set: self.ring.set.clone(), values, signature: CaseSignature { lengths, labels: self.labels } }
    }
}

/// The coarsest non-critical family with one signature on each set. It depends only on the points' signatures and
/// values, and so does its order.
///
/// From the last level down, the branches above the same lower set are merged if their cases agree in signatures,
/// degrees and branching. They are sorted by these, with higher degrees first.
pub fn coarsest<F: Field>(field: &F, mut cases: Vec<FlatCase<F::Elem>>) -> Result<Vec<FlatCase<F::Elem>>> {
    for level in (0..cases.first().map_or(0, |case| case.set.len())).rev() {
        let mut merged = Vec::new();
        for siblings in cases.chunk_by(|a, b| a.set[..level] == b.set[..level]) {
            let mut kinds = BTreeMap::<_, Vec<_>>::new();
            for branch in siblings.chunk_by(|a, b| a.set[level] == b.set[level]) {
                field.job().check()?;
                let describe = |i: usize| {
                    let (case, previous) = (&branch[i], &branch[i.saturating_sub(1)]);
                    let later_degrees: Vec<_> = degrees(&case.set).drain(level + 1..).rev().collect();
                    (&case.signature, Reverse(later_degrees), shared_levels(&previous.set, &case.set))
                };
                kinds.entry((0..branch.len()).map(describe).collect::<Vec<_>>()).or_default().push(branch);
            }
            for branches in kinds.values() {
                merged.extend(union_at(field, branches, level)?);
            }
        }
        cases = merged;
    }
    Ok(cases)
}

/// The equiprojectable decomposition of a non-critical family. The one label of each new set has `(i, 1)` for each index
/// `i`, ascending, of a set that it contains.
pub fn equiprojectable<F: Field>(field: &F, family: &[FlatCase<F::Elem>]) -> Result<Vec<FlatCase<F::Elem>>> {
    let labelled = |(index, case): (usize, &FlatCase<F::Elem>)| {
        let signature = CaseSignature { lengths: Vec::new(), labels: vec![vec![(index, 1)]] };
        FlatCase { set: case.set.clone(), values: Vec::new(), signature }
    };
    let variable_count = family.first().map_or(0, |case| case.set.len());
    decompose(family.iter().enumerate().map(labelled).collect(), variable_count, |mut class, levels| {
        let Some(level) = levels.checked_sub(1) else { return Ok(Refinement::Set(class.swap_remove(0))) };
        // Sets that are equal below this level lie above the same points, so only their union has whole fibres.
        let union = |siblings: &[FlatCase<F::Elem>]| {
            let mut union = union_at(field, &siblings.chunks(1).collect::<Vec<_>>(), level)?.swap_remove(0);
            union.signature.labels[0] = siblings.iter().flat_map(|case| case.signature.labels[0].clone()).collect();
            Ok((degrees(&union.set)[level], union))
        };
        class
            .chunk_by(|a, b| a.set[..level] == b.set[..level])
            .map(union)
            .collect::<Result<_>>()
            .map(Refinement::Pieces)
    })
}

/// Chinese remaindering of branches that are equal below a level, coprime at it, and of equal degrees above. The first
/// cases of all branches make the first case of the result, and so on.
fn union_at<F: Field>(field: &F, branches: &[&[FlatCase<F::Elem>]], level: usize) -> Result<Vec<FlatCase<F::Elem>>> {
    if let [branch] = branches {
        return Ok(branch.to_vec());
    }
    let lower = ProductOfFields::new(field, branches[0][0].set[..level].to_vec());
    let rings: Vec<_> = branches.iter().map(|branch| lower.adjoin(branch[0].set[level].clone())).collect();
    let moduli = Moduli::new(&lower, rings.iter().map(|ring| ring.set[level].clone()).collect())?;
    let product = moduli.product();
    // Modulo each modulus, the product of the others.
    let cofactors = moduli.remainders(&moduli.combine(vec![vec![field.one()]; rings.len()])?)?;
    let weights = rings.iter().zip(&cofactors).map(|(ring, c)| ring.unit_inverse(c)).collect::<Result<Vec<_>>>()?;
    let interpolate = |flats: Vec<&Poly<F>>| {
        let images: Vec<_> = rings.iter().zip(flats).map(|(ring, flat)| ring.unpack(flat)).collect();
        let mut flat = Vec::new();
        for index in 0..images.iter().map(Vec::len).max().unwrap_or(0) {
            let numerator = |i: usize| {
                field.job().check()?;
                Ok(images[i].get(index).map_or_else(Vec::new, |row| rings[i].tower.mul(row, &weights[i])))
            };
            flat.resize(index * dense::degree(&product), field.zero());
            flat.extend(moduli.combine((0..rings.len()).map(numerator).collect::<Result<_>>()?)?);
        }
        Ok(flat)
    };
    let union = |(i, first): (usize, &FlatCase<F::Elem>)| {
        let mut set = lower.extended(product.clone());
        for later in level + 1..first.set.len() {
            set.push(interpolate(branches.iter().map(|branch| &branch[i].set[later]).collect())?);
        }
        let value = |k: usize| interpolate(branches.iter().map(|branch| &branch[i].values[k]).collect());
        let values = (0..first.values.len()).map(value).collect::<Result<_>>()?;
        Ok(FlatCase { set, values, signature: first.signature.clone() })
    };
    branches[0].iter().enumerate().map(union).collect()
}

impl<F: Field> ProductOfFields<'_, F> {
    /// The inverse of a unit. Only levels below the last can split on the way, and they are merged again.
    fn unit_inverse(self: &Rc<Self>, a: &[F::Elem]) -> Result<Poly<F>> {
        let parts = self.carry(self.quasi_inverse(a)?, Vec::new())?;
        if parts.iter().any(|part| part.values[0].is_empty()) {
            return Err(Error::internal("a pair is critical"));
        }
        let cases = parts.into_iter().map(|part| part.into_case(Vec::new())).collect();
        Ok(coarsest(self.base(), cases)?.swap_remove(0).values.swap_remove(0))
    }
}
