//! The gcd of two polynomials in `x` and `y`. Over a field it uses Brown's evaluation and interpolation, or
//! subresultants if there are too few good points. Over the integers it is multimodular. A *fibre* is the pair of
//! polynomials in `y` at one value of `x`.

use rug::Integer;

use super::bivariate::{self, Bivariate, lead, x_degree};
use super::dense::{self, Poly};
use super::subresultant::{SubresultantField, SubresultantIndices, chain, image_cycles};
use crate::arith::{Field, Fp, Integers, PrimeSource, Ring, make_primitive, max_bits};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, reconstruct};
use crate::runtime::{Error, Result};

/// The first value of `x`. It avoids the small integers, at which typical input is often unlucky.
const FIRST_FIBRE: u64 = 7919;
/// Interpolation takes quadratic time, so subresultants take over after this many fibres more than the product of the
/// degrees in `y`.
const EXTRA_FIBRES: usize = 32;

/// The monic gcd of all the rows.
pub fn content<'a, F: Field + 'a>(field: &F, rows: impl DoubleEndedIterator<Item = &'a Poly<F>>) -> Result<Poly<F>> {
    let mut content = Vec::new();
    for row in rows.rev() {
        if content.len() != 1 {
            content = dense::gcd(field, &content, row)?;
        }
    }
    Ok(content)
}

/// Scales a polynomial so that its leading term has coefficient 1.
pub fn monic<F: Field>(field: &F, f: Bivariate<F>) -> Result<Bivariate<F>> {
    let inverse = field.inv(lead(&f).last().unwrap_or(&field.one()))?;
    Ok(f.into_iter().map(|row| dense::scaled(field, row, &inverse)).collect())
}

/// The monic gcd of two polynomials that are not zero.
pub fn gcd<F: SubresultantField>(field: &F, f: &[Poly<F>], g: &[Poly<F>]) -> Result<Bivariate<F>> {
    let fibres = (EXTRA_FIBRES + f.len() * g.len()).min(field.characteristic().to_usize().unwrap_or(usize::MAX));
    match gcd_from_fibres(field, f, g, fibres)? {
        Some(primitive) => with_content(field, [f, g], primitive),
        None => with_content(field, [f, g], gcd_from_subresultants(field, f, g)?),
    }
}

/// [`gcd`] by interpolation alone. `None` if far too many fibres are unlucky.
pub fn gcd_in_large_field<F: Field>(field: &F, f: &[Poly<F>], g: &[Poly<F>]) -> Result<Option<Bivariate<F>>> {
    let fibres = EXTRA_FIBRES + (f.len() + g.len()) * (x_degree(f) + x_degree(g));
    gcd_from_fibres(field, f, g, fibres)?.map(|primitive| with_content(field, [f, g], primitive)).transpose()
}

/// The monic gcd of `f` and `g`, from its primitive part.
fn with_content<F: Field>(field: &F, [f, g]: [&[Poly<F>]; 2], primitive: Bivariate<F>) -> Result<Bivariate<F>> {
    let common_content = vec![content(field, f.iter().chain(g))?];
    if primitive.len() == 1 {
        Ok(common_content)
    } else {
        monic(field, bivariate::mul(field, &primitive, &common_content))
    }
}

fn primitive_part<F: Field>(field: &F, f: &[Poly<F>]) -> Result<Bivariate<F>> {
    dense::div_all(field, f, &content(field, f.iter())?)
}

/// The primitive part of the gcd by Brown's algorithm. `None` if this many fibres are not enough.
///
/// Where a leading coefficient in `y` does not vanish, the fibre's gcd has at least the degree of the true one. So a
/// primitive common divisor of that degree is the answer. Usually the first fibre is coprime.
fn gcd_from_fibres<F: Field>(field: &F, f: &[Poly<F>], g: &[Poly<F>], fibres: usize) -> Result<Option<Bivariate<F>>> {
    if f.len().min(g.len()) == 1 {
        return Ok(Some(vec![vec![field.one()]]));
    }
    let lead_gcd = dense::gcd(field, lead(f), lead(g))?;
    // Newton interpolation: `rows` has the right values at the roots of `node_product`.
    let mut rows: Bivariate<F> = Vec::new();
    let mut node_product = vec![field.one()];
    for x in (FIRST_FIBRE..).take(fibres).map(|k| field.number(k)) {
        field.job().check()?;
        let at_x = |row: &Poly<F>| dense::evaluate(field, row, &x);
        let scale = at_x(&lead_gcd);
        if field.is_zero(&scale) {
            continue;
        }
        let [a, b] = [f, g].map(|h| dense::trimmed(field, h.iter().map(at_x).collect()));
        let common = dense::scaled(field, dense::gcd(field, &a, &b)?, &scale);
        if common.len() == 1 {
            return Ok(Some(vec![vec![field.one()]]));
        } else if rows.is_empty() || common.len() < rows.len() {
            (rows, node_product) = (vec![Vec::new(); common.len()], vec![field.one()]);
        } else if common.len() > rows.len() {
            continue;
        }
        let weight = field.inv(&at_x(&node_product))?;
        let mut is_stable = true;
        for (row, value) in rows.iter_mut().zip(&common) {
            let error = field.sub(value, &at_x(row));
            is_stable &= field.is_zero(&error);
            dense::add_multiple(field, row, &field.mul(&error, &weight), 0, &node_product);
        }
        node_product = dense::mul(field, &node_product, &[field.neg(&x), field.one()]);
        if is_stable {
            let candidate = primitive_part(field, &rows)?;
            if divides(field, &candidate, f)? && divides(field, &candidate, g)? {
                return Ok(Some(candidate));
            }
        }
    }
    Ok(None)
}

fn divides<F: Field>(field: &F, g: &[Poly<F>], f: &[Poly<F>]) -> Result<bool> {
    if x_degree(g) > x_degree(f) {
        return Ok(false);
    }
    let quotient = bivariate::div_exact(field, f, g)?;
    Ok(!quotient.is_empty() && bivariate::mul(field, &quotient, g) == f)
}

/// The primitive part of the last subresultant that is not zero.
fn gcd_from_subresultants<F: SubresultantField>(field: &F, f: &[Poly<F>], g: &[Poly<F>]) -> Result<Bivariate<F>> {
    let mut chain = chain(field, f, g, &SubresultantIndices::new())?;
    if !chain.resultant()?.is_empty() {
        return Ok(vec![vec![field.one()]]);
    }
    let mut last = if f.len() <= g.len() { f } else { g }.to_vec();
    for index in chain.indices() {
        if chain.principal(index)?.is_some_and(|principal| !principal.is_empty()) {
            last = chain.full(index)?.ok_or_else(|| Error::internal("the last subresultant is missing"))?;
            break;
        }
    }
    primitive_part(field, &last)
}

/// The gcd `h` of two integer polynomials that are not zero, then `f / h` and `g / h`, each primitive.
///
/// The result is proved: `h` divides both, by multiplying back, and no prime that keeps the leading
/// terms gives a gcd of lower degree than the true one.
pub fn integer_gcd(
    ring: &Integers,
    curves: [&[Vec<Integer>]; 2],
    source: &mut PrimeSource,
) -> Result<[Bivariate<Integers>; 3]> {
    let job = ring.job().without_progress();
    let mut restart_prime = None;
    loop {
        let field = Fp::new(restart_prime.take().unwrap_or_else(|| source.draw()), &job);
        let Some((degrees, image)) = gcd_and_cofactors_modulo(&field, curves)? else { continue };
        let primitive = |mut f: Bivariate<Integers>| {
            make_primitive(&mut f);
            f
        };
        if degrees == [1, 1] {
            return Ok([vec![vec![1.into()]], primitive(curves[0].to_vec()), primitive(curves[1].to_vec())]);
        }
        let blocks = match reconstruct(&GcdProblem { curves, degrees }, (field.word, image), source, &job)? {
            Reconstructed::Done(blocks) => blocks,
            Reconstructed::Restart(prime) => {
                restart_prime = prime;
                continue;
            }
        };
        let factors = [0, 1, 2].map(|i| primitive(bivariate::unpack(ring, &blocks[i], kronecker_slot(curves))));
        if (0..2).all(|i| bivariate::mul(ring, &factors[0], &factors[i + 1]) == primitive(curves[i].to_vec())) {
            return Ok(factors);
        }
    }
}

/// The gcd of two integer polynomials and its two cofactors, as a multimodular problem.
struct GcdProblem<'a> {
    curves: [&'a [Vec<Integer>]; 2],
    /// One more than the exponents of `y` and `x` in the gcd's leading term.
    degrees: [usize; 2],
}

/// A row length that holds every factor of either curve.
fn kronecker_slot(curves: [&[Vec<Integer>]; 2]) -> usize {
    x_degree(curves[0]).max(x_degree(curves[1])) + 1
}

/// The `degrees` of a [`GcdProblem`] and its image. `None` if a leading term vanishes modulo the prime.
fn gcd_and_cofactors_modulo(field: &Fp, curves: [&[Vec<Integer>]; 2]) -> Result<Option<([usize; 2], Image)>> {
    let [Some(f), Some(g)] = curves.map(|f| bivariate::reduce_keeping_lead(field, f)) else { return Ok(None) };
    let common = gcd(field, &f, &g)?;
    let mut blocks = vec![bivariate::pack(field, &common, kronecker_slot(curves))];
    for curve in [f, g] {
        let cofactor = monic(field, bivariate::div_exact(field, &curve, &common)?)?;
        blocks.push(bivariate::pack(field, &cofactor, kronecker_slot(curves)));
    }
    Ok(Some(([common.len(), lead(&common).len()], Image { scale: 1, blocks })))
}

impl ModularProblem for GcdProblem<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        Ok(match gcd_and_cofactors_modulo(field, self.curves)? {
            Some((degrees, image)) if degrees == self.degrees => PrimeVerdict::Lucky(image),
            Some((degrees, _)) if degrees < self.degrees => PrimeVerdict::FirstWasUnlucky,
            _ => PrimeVerdict::Unlucky,
        })
    }

    fn cycles(&self) -> f64 {
        image_cycles(self.curves[0], self.curves[1])
    }

    fn expected_bits(&self) -> f64 {
        f64::from(max_bits(self.curves.iter().flat_map(|f| f.iter().flatten())))
    }

    fn primes_missing(&self, _block: usize, evidence: &Evidence) -> usize {
        usize::from(evidence.candidate.witnesses == 0)
    }
}
