//! The splitting field as a tower (Mehrabi's thesis, 4.3.5): adjoin a root of a nonlinear factor of least degree,
//! factor the others over the new field, and repeat until all are linear.

use rug::Integer;

use super::embeddings::{Embeddings, choose_prime};
use super::galois_relations::{Relation, refine};
use super::tower_factor::TowerFactor;
use crate::arith::{PrimeSource, Random, Rationals, Ring};
use crate::factor::number_field::OverNumberField;
use crate::number_field::NumberField;
use crate::poly::bivariate;
use crate::poly::dense::{self, degree};
use crate::poly::subresultant::integer_subresultants;
use crate::runtime::{Error, Result};

/// The primes that are tried for the embeddings: this many, plus the degree of the field.
const PRIMES_TRIED: usize = 16;

/// The splitting field of distinct monic irreducible integer polynomials, and their linear factors over it.
pub fn splitting_tower<'a>(
    base: &'a Rationals,
    factors: &[Vec<Integer>],
    max_degree: Option<u64>,
    primes: &mut PrimeSource,
    random: &mut Random,
) -> Result<(NumberField<'a>, Vec<TowerFactor>)> {
    let job = base.job();
    let mut field = NumberField::rationals(base);
    let mut relations = Vec::new();
    let product = dense::product(&base.0, factors.iter().cloned())?;
    let embed = |f: &[Integer]| f.iter().map(|c| dense::trimmed(base, vec![c.into()])).collect();
    let mut tower_factors: Vec<TowerFactor> =
        factors.iter().zip(0..).map(|(f, base_factor)| TowerFactor { polynomial: embed(f), base_factor }).collect();
    let least_nonlinear = |tower_factors: &[TowerFactor]| {
        (0..tower_factors.len())
            .filter(|&i| tower_factors[i].polynomial.len() > 2)
            .min_by_key(|&i| tower_factors[i].polynomial.len())
    };
    while let Some(index) = least_nonlinear(&tower_factors) {
        // Every factor is irreducible, so a root of it generates a subfield of the splitting field.
        let multiple_of =
            (field.degree() * tower_factors.iter().map(|factor| degree(&factor.polynomial)).max().unwrap_or(1)) as u64;
        if let Some(limit) = max_degree.filter(|&limit| multiple_of > limit) {
            return Err(Error::DegreeLimit { multiple_of, limit });
        }
        job.reserve(400.0 * multiple_of as f64 * product.len() as f64)?;
        field = adjoin(&field, &mut tower_factors, index);
        let has_two_roots_left = |base_factor: usize| {
            let degrees = tower_factors
                .iter()
                .filter(|factor| factor.base_factor == base_factor)
                .map(|factor| degree(&factor.polynomial));
            degrees.filter(|&degree| degree > 1).eq([2])
        };
        let mut square_discriminants = Vec::new();
        for base_factor in (0..factors.len()).filter(|&base_factor| has_two_roots_left(base_factor)) {
            square_discriminants.extend(has_square_discriminant(base, &factors[base_factor])?.then_some(base_factor));
        }
        if least_nonlinear(&tower_factors).is_some() && !(relations.is_empty() && square_discriminants.is_empty()) {
            let prime = choose_prime(&product, PRIMES_TRIED + field.degree(), primes, job)?;
            tower_factors = refine(
                &Embeddings::new(&field, &product, &prime, random)?,
                tower_factors,
                &relations,
                &square_discriminants,
                job,
            )?;
        }
        let mut domain = OverNumberField::new(&field, primes, random);
        for TowerFactor { polynomial, base_factor } in std::mem::take(&mut tower_factors) {
            let found = if polynomial.len() > 2 { domain.factors(polynomial)? } else { vec![polynomial] };
            for (k, factor) in found.into_iter().enumerate() {
                let polynomial = dense::monic(&field.ring, factor)?;
                relations.extend(
                    (k > 0).then(|| Relation { levels: field.triangular_set.len(), factor: polynomial.clone() }),
                );
                tower_factors.push(TowerFactor { polynomial, base_factor });
            }
        }
    }
    Ok((field, tower_factors))
}

/// Adjoins a root of `tower_factors[index]`, and splits off its linear factor. The coefficients of the quotient are the
/// Horner polynomials at that root, which are slices of the coefficients, so this takes no arithmetic.
fn adjoin<'a>(field: &NumberField<'a>, tower_factors: &mut Vec<TowerFactor>, index: usize) -> NumberField<'a> {
    let (base, TowerFactor { polynomial, base_factor }) = (field.ring.base(), &tower_factors[index]);
    let quotient = (1..polynomial.len()).map(|k| bivariate::pack(base, &polynomial[k..], field.degree())).collect();
    let linear = vec![bivariate::pack(base, &[Vec::new(), vec![(-1).into()]], field.degree()), field.ring.one()];
    let (larger, base_factor) = (field.extended(polynomial), *base_factor);
    tower_factors.splice(index..=index, [linear, quotient].map(|polynomial| TowerFactor { polynomial, base_factor }));
    larger
}

fn has_square_discriminant(base: &Rationals, f: &[Integer]) -> Result<bool> {
    let [f, derivative] = [f.to_vec(), dense::derivative(&base.0, f)].map(|g| bivariate::transpose(&base.0, &[g]));
    let resultant = integer_subresultants([&f, &derivative], &[(0, true)].into(), base.job())?[&0][0][0].clone();
    Ok((if degree(&f) % 4 >= 2 { -resultant } else { resultant }).is_perfect_square())
}
