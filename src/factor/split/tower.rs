//! Adjoins one root after another, and factors what is left each time (Mehrabi's thesis, 4.3.5).

use rug::Integer;

use super::embeddings::{Embeddings, choose_prime};
use super::known::{Relation, refine};
use super::tower_factor::Part;
use crate::arith::{PrimeSource, Random, Rationals, Ring};
use crate::factor::number_field::OverNumberField;
use crate::number_field::NumberField;
use crate::poly::bivariate;
use crate::poly::dense::{self, degree};
use crate::poly::subresultant::integer_subresultants;
use crate::runtime::{Error, Result};

/// Primes that are tried for the embeddings, beside one for each degree of the field.
const PRIMES_TRIED: usize = 16;

/// The splitting field of distinct monic irreducible integer polynomials, and their linear factors over it.
pub fn splitting_tower<'a>(
    base: &'a Rationals,
    factors: &[Vec<Integer>],
    limit: Option<u64>,
    (source, random): (&mut PrimeSource, &mut Random),
) -> Result<(NumberField<'a>, Vec<Part>)> {
    let (mut field, mut relations, job) = (NumberField::rationals(base), Vec::new(), base.job());
    let product = dense::product(&base.0, factors.iter().cloned())?;
    let embed = |f: &[Integer]| f.iter().map(|c| dense::trimmed(base, vec![c.into()])).collect();
    let mut parts: Vec<Part> =
        factors.iter().zip(0..).map(|(f, origin)| Part { polynomial: embed(f), origin }).collect();
    let least = |parts: &[Part]| {
        (0..parts.len()).filter(|&i| parts[i].polynomial.len() > 2).min_by_key(|&i| parts[i].polynomial.len())
    };
    while let Some(at) = least(&parts) {
        // Every part is irreducible, so each gives a subfield.
        let multiple_of =
            (field.degree() * parts.iter().map(|part| degree(&part.polynomial)).max().unwrap_or(1)) as u64;
        if let Some(limit) = limit.filter(|&limit| multiple_of > limit) {
            return Err(Error::DegreeLimit { multiple_of, limit });
        }
        job.reserve(400.0 * multiple_of as f64 * product.len() as f64)?;
        field = adjoin(&field, &mut parts, at);
        let is_last_pair = |origin: usize| {
            let degrees = parts.iter().filter(|part| part.origin == origin).map(|part| degree(&part.polynomial));
            degrees.filter(|&degree| degree > 1).eq([2])
        };
        let mut even = Vec::new();
        for origin in (0..factors.len()).filter(|&origin| is_last_pair(origin)) {
            even.extend(has_square_discriminant(base, &factors[origin])?.then_some(origin));
        }
        if least(&parts).is_some() && !(relations.is_empty() && even.is_empty()) {
            let prime = choose_prime(&product, PRIMES_TRIED + field.degree(), source, job)?;
            parts = refine(&Embeddings::new(&field, &product, &prime, random)?, parts, (&relations, &even), job)?;
        }
        let mut domain = OverNumberField::new(&field, source, random);
        for Part { polynomial, origin } in std::mem::take(&mut parts) {
            let found = if polynomial.len() > 2 { domain.factors(polynomial)? } else { vec![polynomial] };
            for (k, factor) in found.into_iter().enumerate() {
                let polynomial = dense::monic(&field.ring, factor)?;
                relations.extend((k > 0).then(|| Relation { levels: field.set.len(), factor: polynomial.clone() }));
                parts.push(Part { polynomial, origin });
            }
        }
    }
    Ok((field, parts))
}

/// Adjoins a root of `parts[at]`, and splits off its linear factor. The coefficients of the quotient
/// are the tails of the polynomial, at the root, so this takes no arithmetic.
fn adjoin<'a>(field: &NumberField<'a>, parts: &mut Vec<Part>, at: usize) -> NumberField<'a> {
    let (base, Part { polynomial, origin }) = (field.ring.base(), &parts[at]);
    let quotient = (1..polynomial.len()).map(|k| bivariate::pack(base, &polynomial[k..], field.degree())).collect();
    let linear = vec![bivariate::pack(base, &[Vec::new(), vec![(-1).into()]], field.degree()), field.ring.one()];
    let (larger, origin) = (field.extended(polynomial), *origin);
    parts.splice(at..=at, [linear, quotient].map(|polynomial| Part { polynomial, origin }));
    larger
}

fn has_square_discriminant(base: &Rationals, f: &[Integer]) -> Result<bool> {
    let [f, slope] = [f.to_vec(), dense::derivative(&base.0, f)].map(|g| bivariate::transpose(&base.0, &[g]));
    let resultant = integer_subresultants([&f, &slope], &[(0, true)].into(), base.job())?[&0][0][0].clone();
    Ok((if degree(&f) % 4 >= 2 { -resultant } else { resultant }).is_perfect_square())
}
