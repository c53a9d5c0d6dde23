//! The operations of [`modulo`](super::modulo) over any field: the half-gcd and gcd (Dahan's thesis, 5.3),
//! quasi-inverses (5.4), coprime factorization (5.5) and Split-and-Merge (4.2).

use super::Operation;
use crate::arith::{Field, Ring};
use crate::mpoly::MPoly;
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};
use crate::triangular::split_and_merge::{coprime_basis, merge, remove_critical_pairs};
use crate::triangular::{FlatSet, ProductOfFields};

/// Triangular sets, each with the operation's values modulo it.
pub type Cases<F> = Vec<(FlatSet<<F as Ring>::Elem>, Vec<MPoly<F>>)>;

/// Whether a triangular set must be radical.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Roots {
    MayRepeat,
    MustBeSimple,
}

/// The monic set with the same points. Fails unless the polynomials are a triangular set whose leading coefficients are
/// units, and whose roots are as required.
pub fn monic_set<F: Field>(field: &F, polynomials: &[MPoly<F>], roots: Roots) -> Result<FlatSet<F::Elem>> {
    let mut ring = ProductOfFields::new(field, Vec::new());
    for (level, sparse) in polynomials.iter().enumerate() {
        let bad_set = |cause: &str| Error::bad_input(format!("polynomial {} of a triangular set {cause}", level + 1));
        if sparse.degrees()[level + 1..].iter().any(|&degree| degree > 0) {
            return Err(bad_set("involves a later variable than its own"));
        }
        let rows = ring.polynomial(sparse)?;
        let lead =
            rows.last().filter(|_| rows.len() > 1).ok_or_else(|| bad_set("does not involve its own variable"))?;
        let inverse =
            ring.unit_inverse(lead)?.ok_or_else(|| bad_set("has a leading coefficient that vanishes at some point"))?;
        let rows = dense::scaled(&ring, rows, &inverse);
        if roots == Roots::MustBeSimple && rows.len() > 2 {
            let sparse = ring.to_sparse(&rows, level + 1);
            let gcd_with_derivative = |ring: &ProductOfFields<F>| {
                ring.polynomial(&sparse).and_then(|f| dense::gcd(ring, &f, &dense::derivative(ring, &f)))
            };
            if ProductOfFields::by_cases(field, ring.set.clone(), gcd_with_derivative)?
                .iter()
                .any(|(_, common)| common.len() > 1)
            {
                return Err(bad_set("has a multiple root"));
            }
        }
        let flat = ring.pack(&rows);
        ring = ring.adjoin(flat);
    }
    Ok(ring.set)
}

/// A quasi-inverse, gcd, half-gcd or coprime factorization modulo a radical set, by dynamic evaluation.
pub fn modulo_one_set<F: Field>(
    field: &F,
    operation: Operation,
    set: FlatSet<F::Elem>,
    operands: &[MPoly<F>],
    variable_count: usize,
) -> Result<Cases<F>> {
    ProductOfFields::by_cases(field, set, |ring| {
        let polynomials = || operands.iter().map(|sparse| ring.polynomial(sparse)).collect::<Result<Vec<_>>>();
        let values: Vec<Vec<Poly<F>>> = match operation {
            Operation::QuasiInverse => {
                let a = ring.element(&operands[0])?;
                vec![if a.is_empty() { Vec::new() } else { vec![ring.inv(&a)?] }]
            }
            Operation::CoprimeFactors => coprime_basis(ring, &polynomials()?)?,
            Operation::Gcd => polynomials().and_then(|pair| dense::extended_gcd(ring, &pair[0], &pair[1]))?.into(),
            _ => polynomials().and_then(|pair| half_gcd(ring, &pair[0], &pair[1]))?,
        };
        Ok(values.iter().map(|rows| ring.to_sparse(rows, variable_count)).collect())
    })
}

/// The two remainders whose degrees straddle half that of `a`, each monic or zero, then the matrix of their cofactors
/// by rows.
fn half_gcd<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Result<Vec<Poly<F>>> {
    // Making them monic splits the set wherever a leading coefficient is a zero divisor.
    let [a_len, b_len] = [a, b].map(|f| dense::monic(field, f.to_vec()).map(|f| f.len()));
    if a_len? <= b_len? {
        return Err(Error::bad_input(
            "a half-gcd needs a first polynomial of higher degree than the second, at every point",
        ));
    }
    let mut cofactors = dense::half_gcd(field, a, b)?;
    let mut remainders = Vec::new();
    for row in cofactors.chunks_mut(2) {
        let remainder = dense::add(field, &dense::mul(field, &row[0], a), &dense::mul(field, &row[1], b));
        let inverse = field.inv(remainder.last().unwrap_or(&field.one()))?;
        row.iter_mut().for_each(|cofactor| field.scale(cofactor, &inverse));
        remainders.push(dense::scaled(field, remainder, &inverse));
    }
    Ok(remainders.into_iter().chain(cofactors).collect())
}

/// Removes the critical pairs of a family of sets, and merges the result if the operation is `Equiprojectable`.
pub fn decompose_family<F: Field>(
    field: &F,
    operation: Operation,
    polynomials: &[MPoly<F>],
    variable_count: usize,
) -> Result<Cases<F>> {
    let family = remove_critical_pairs(
        field,
        polynomials
            .chunks(variable_count)
            .map(|set| monic_set(field, set, Roots::MustBeSimple))
            .collect::<Result<_>>()?,
    )?;
    let family = if operation == Operation::Equiprojectable { merge(field, family, variable_count)? } else { family };
    Ok(family.into_iter().map(|set| (set, Vec::new())).collect())
}
