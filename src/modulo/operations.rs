//! The operations over any one base field.

use std::collections::BTreeMap;

use super::Operation;
use super::merge::{coprime_basis, merged, non_critical};
use super::product::{Product, Sparse, by_cases};
use crate::arith::{Field, Ring};
use crate::poly::dense::{self, Poly};
use crate::runtime::{Error, Result};
use crate::triangular::FlatSet;

/// A set, and the values modulo it.
pub type Cases<E> = Vec<(FlatSet<E>, Vec<Sparse<E>>)>;

/// The monic set with the same points. If `radical`, these must be simple.
pub fn monic_set<F: Field>(field: &F, polynomials: &[Sparse<F::Elem>], radical: bool) -> Result<FlatSet<F::Elem>> {
    let mut ring = Product::new(field, Vec::new());
    for (level, terms) in polynomials.iter().enumerate() {
        let refuse = |cause: &str| Error::bad_input(format!("polynomial {} of a triangular set {cause}", level + 1));
        if terms.iter().any(|(monomial, _)| monomial[level + 1..].iter().any(|&e| e > 0)) {
            return Err(refuse("involves a later variable than its own"));
        }
        let rows = ring.polynomial(terms)?;
        let lead = rows.last().filter(|_| rows.len() > 1).ok_or_else(|| refuse("does not involve its own variable"))?;
        let inverse =
            ring.unit_inverse(lead)?.ok_or_else(|| refuse("has a leading coefficient that vanishes at some point"))?;
        let rows = dense::scaled(&ring, rows, &inverse);
        if radical && rows.len() > 2 {
            let terms = ring.terms(&rows, level + 1);
            let repeated = |ring: &Product<F>| {
                ring.polynomial(&terms).and_then(|f| dense::gcd(ring, &f, &dense::derivative(ring, &f)))
            };
            if by_cases(field, ring.set.clone(), repeated)?.iter().any(|(_, common)| common.len() > 1) {
                return Err(refuse("has a multiple root"));
            }
        }
        let flat = ring.pack(&rows);
        ring = ring.with(flat);
    }
    Ok(ring.set)
}

/// The coefficient of each monomial in the later variables is reduced by itself.
pub fn normal_form<F: Field>(ring: &Product<F>, terms: &Sparse<F::Elem>) -> Result<Sparse<F::Elem>> {
    let (levels, mut groups, mut reduced) = (ring.set.len(), BTreeMap::<&[u32], Vec<_>>::new(), Vec::new());
    terms.iter().for_each(|term| groups.entry(&term.0[levels..]).or_default().push(term));
    for (rest, group) in groups {
        let own = ring.terms(&[ring.class(&group)?], levels);
        reduced.extend(own.into_iter().map(|(monomial, c)| ([&monomial, rest].concat(), c)));
    }
    Ok(reduced)
}

/// The operations that may split one set.
pub fn with_cases<F: Field>(
    field: &F,
    operation: Operation,
    set: FlatSet<F::Elem>,
    operands: &[Sparse<F::Elem>],
    width: usize,
) -> Result<Cases<F::Elem>> {
    by_cases(field, set, |ring| {
        let polynomials = || operands.iter().map(|terms| ring.polynomial(terms)).collect::<Result<Vec<_>>>();
        let values: Vec<Vec<Poly<F>>> = match operation {
            Operation::QuasiInverse => {
                let a = ring.class(&operands[0].iter().collect::<Vec<_>>())?;
                vec![if a.is_empty() { Vec::new() } else { vec![ring.inv(&a)?] }]
            }
            Operation::CoprimeFactors => coprime_basis(ring, &polynomials()?)?,
            Operation::Gcd => polynomials().and_then(|pair| dense::extended_gcd(ring, &pair[0], &pair[1]))?.into(),
            _ => polynomials().and_then(|pair| half_gcd(ring, &pair[0], &pair[1]))?,
        };
        Ok(values.iter().map(|rows| ring.terms(rows, width)).collect())
    })
}

/// The two remainders, each monic or zero, then their cofactors by rows.
fn half_gcd<F: Field>(field: &F, a: &[F::Elem], b: &[F::Elem]) -> Result<Vec<Poly<F>>> {
    let [a_len, b_len] = [a, b].map(|f| dense::monic(field, f.to_vec()).map(|f| f.len()));
    if a_len? <= b_len? {
        return Err(Error::bad_input(
            "a half-gcd needs a first polynomial of higher degree than the second, at every point",
        ));
    }
    let (mut steps, mut remainders) = (dense::half_gcd(field, a, b)?, Vec::new());
    for row in steps.chunks_mut(2) {
        let remainder = dense::add(field, &dense::mul(field, &row[0], a), &dense::mul(field, &row[1], b));
        let inverse = field.inv(remainder.last().unwrap_or(&field.one()))?;
        row.iter_mut().for_each(|cofactor| field.scale(cofactor, &inverse));
        remainders.push(dense::scaled(field, remainder, &inverse));
    }
    Ok(remainders.into_iter().chain(steps).collect())
}

/// The operations on families.
pub fn on_family<F: Field>(
    field: &F,
    operation: Operation,
    polynomials: &[Sparse<F::Elem>],
    width: usize,
) -> Result<Cases<F::Elem>> {
    let family =
        non_critical(field, polynomials.chunks(width).map(|set| monic_set(field, set, true)).collect::<Result<_>>()?)?;
    let family = if operation == Operation::Equiprojectable { merged(field, family, width)? } else { family };
    Ok(family.into_iter().map(|set| (set, Vec::new())).collect())
}
