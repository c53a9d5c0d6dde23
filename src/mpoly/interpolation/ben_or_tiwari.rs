//! Ben-Or and Tiwari's sparse interpolation, modulo a smooth prime. Along a geometric progression, an output's values
//! satisfy a linear recurrence whose roots are the values of its monomials at the ratio.
//!
//! With a Kronecker substitution as the ratio, the roots' logarithms are the exponents. If that substitution does not
//! fit the prime, the variables are split into *groups*. The progression is then repeated with its start moved by the
//! substitution of each group, and the logarithms are those of the factors by which the terms change.

use super::black_box::{BlackBox, Progression};
use super::grid::Bounds;
use super::inputs::random_units;
use super::vandermonde::Vandermonde;
use crate::arith::{Field, Random, Ring};
use crate::mpoly::MPoly;
use crate::poly::dense::{self, Poly, degree};
use crate::poly::smooth_group::Logarithms;
use crate::runtime::Result;

/// Up to this length a sequence grows by half, and from then on it doubles.
const SHORT_SEQUENCE: usize = 256;
/// Roughly the cycles that each term of a sequence adds to the search for its recurrence.
const RECURRENCE_CYCLES: f64 = 2000.0;

/// Each variable of a group, with one more than its degree.
type Group = Vec<(usize, u64)>;

/// The terms of one output.
struct Terms<F: Ring> {
    roots: Vec<F::Elem>,
    system: Vandermonde<F>,
    /// Their values at the start.
    values: Vec<F::Elem>,
    monomials: Vec<Vec<u32>>,
}

fn groups(bounds: &Bounds, order: u64) -> Vec<Group> {
    let (mut groups, mut size) = (vec![Group::new()], 1u64);
    for (variable, &degree) in bounds.degrees.iter().enumerate().filter(|(_, degree)| **degree > 0) {
        let radix = u64::from(degree) + 1;
        if size.saturating_mul(radix) > order {
            groups.push(Group::new());
            size = 1;
        }
        size *= radix;
        groups.last_mut().into_iter().for_each(|group| group.push((variable, radix)));
    }
    groups
}

/// The point at which the logarithm of a monomial has the group's exponents as its digits.
fn substitution<F: Field>(field: &F, group: &Group, variable_count: usize, mut base: F::Elem) -> Result<Vec<F::Elem>> {
    let mut point = vec![field.one(); variable_count];
    for &(variable, radix) in group {
        let next = field.pow(&base, &radix.into())?;
        point[variable] = std::mem::replace(&mut base, next);
    }
    Ok(point)
}

/// The minimal polynomial of a sequence of even length, if two more terms than it needs confirm it.
fn recurrence<F: Field>(field: &F, sequence: &[F::Elem]) -> Result<Option<Poly<F>>> {
    let power = [vec![field.zero(); sequence.len()], vec![field.one()]].concat();
    let reversed = dense::trimmed(field, sequence.iter().rev().cloned().collect());
    let [.., cofactor] = dense::half_gcd(field, &power, &reversed)?;
    (2 * degree(&cofactor) + 2 <= sequence.len()).then(|| dense::monic(field, cofactor)).transpose()
}

/// Each output's terms, without their monomials.
fn find_terms<F: Field>(
    black_box: &BlackBox<F>,
    mut progression: Progression<F::Elem>,
    logarithms: &dyn Logarithms<F::Elem>,
    random: &mut Random,
) -> Result<Option<Vec<Terms<F>>>> {
    let field = black_box.field;
    let (mut sequences, mut len) = (vec![Vec::new(); black_box.output_count], 0);
    let mut recurrences = vec![None; sequences.len()];
    while recurrences.contains(&None) {
        let count = if len < SHORT_SEQUENCE { (len / 4 * 2).max(4) } else { len };
        black_box.budget.update(|budget| budget - RECURRENCE_CYCLES * (count * sequences.len()) as f64);
        if !black_box.extend(&mut progression, count, &mut sequences)? {
            return Ok(None);
        }
        len += count;
        for (found, sequence) in recurrences.iter_mut().zip(&sequences).filter(|(found, _)| found.is_none()) {
            *found = recurrence(field, sequence)?;
        }
    }
    let terms = |(recurrence, sequence): (&Poly<F>, &Vec<F::Elem>)| {
        let Some(roots) = logarithms.roots(recurrence, random)? else { return Ok(None) };
        let Some(system) = Vandermonde::new(field, &roots)? else { return Ok(None) };
        let monomials = vec![vec![0; black_box.inputs.variable_count]; roots.len()];
        Ok(Some(Terms { values: system.solve(field, sequence)?, roots, system, monomials }))
    };
    recurrences.iter().flatten().zip(&sequences).map(terms).collect()
}

/// Sets the group's exponents from the monomials' values at its substitution. False if one has no such value.
fn read_exponents<E>(monomials: &mut [Vec<u32>], values: &[E], group: &Group, logarithms: &dyn Logarithms<E>) -> bool {
    monomials.iter_mut().zip(values).all(|(monomial, value)| {
        let digit = |log: u64, &(variable, radix): &(usize, u64)| {
            monomial[variable] = (log % radix) as u32;
            log / radix
        };
        logarithms.log(value).map(|log| group.iter().fold(log, digit)) == Some(0)
    })
}

pub fn interpolate<F: Field>(
    black_box: &BlackBox<F>,
    bounds: &Bounds,
    logarithms: &dyn Logarithms<F::Elem>,
    random: &mut Random,
) -> Result<Option<Vec<MPoly<F>>>> {
    let (field, inputs, variable_count) = (black_box.field, black_box.inputs, black_box.inputs.variable_count);
    let groups = groups(bounds, logarithms.order());
    field.job().count("Ben-Or-Tiwari group", groups.len());
    let substitute = |group| substitution(field, group, variable_count, logarithms.generator());
    let ratio = if let [all] = &groups[..] { substitute(all)? } else { random_units(field, variable_count, random) };
    let start = random_units(field, variable_count, random);
    let (at_start, ratios) = (inputs.terms_at(field, &start), &inputs.monomials_at(field, &ratio));
    let progression = Progression { terms: at_start.clone(), ratios };
    let Some(mut outputs) = find_terms(black_box, progression, logarithms, random)? else { return Ok(None) };
    let longest = outputs.iter().map(|terms| terms.roots.len()).max().unwrap_or(0);
    for group in &groups {
        let mut sequences = vec![Vec::new(); outputs.len()];
        if groups.len() > 1 {
            let mut terms = inputs.monomials_at(field, &substitute(group)?);
            field.mul_entries(&mut terms, &at_start);
            if !black_box.extend(&mut Progression { terms, ratios }, longest, &mut sequences)? {
                return Ok(None);
            }
        }
        for (Terms { roots, system, values, monomials }, sequence) in outputs.iter_mut().zip(&sequences) {
            let mut factors = roots.clone();
            if groups.len() > 1 {
                let Some(inverses) = dense::inverses(field, values)? else { return Ok(None) };
                factors = system.solve(field, sequence)?;
                field.mul_entries(&mut factors, &inverses);
            }
            if !read_exponents(monomials, &factors, group, logarithms) {
                return Ok(None);
            }
        }
    }
    let Some(inverse_start) = dense::inverses(field, &start)? else { return Ok(None) };
    let polynomial = |Terms { values, monomials, .. }: Terms<F>| {
        MPoly::from_terms(field, variable_count, monomials.into_iter().zip(values))
            .scale_variables(field, &inverse_start)
    };
    Ok(Some(outputs.into_iter().map(polynomial).collect()))
}
