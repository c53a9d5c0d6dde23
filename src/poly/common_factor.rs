//! The gcd of two polynomials in `x` and `y`, over a prime field and over the integers.

use rug::Integer;

use super::bivariate::{self, Bivariate, lead, x_degree};
use super::dense::{self, Poly};
use super::subresultant::{SubresultantField, SubresultantIndices, chain, image_cycles};
use crate::arith::{Field, Fp, Integers, PrimeSource, Ring, make_primitive, max_bits};
use crate::multimodular::{Evidence, Image, ModularProblem, PrimeVerdict, Reconstructed, reconstruct};
use crate::runtime::{Error, Result};

/// Fibres start here, away from the small integers at which typed curves are often special.
const FIRST_FIBRE: u64 = 7919;
/// Interpolation is quadratic, so subresultants take over after this many fibres and the product of the degrees in `y`.
const SPARE_FIBRES: usize = 32;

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
    let fibres = (SPARE_FIBRES + f.len() * g.len()).min(field.characteristic().to_usize().unwrap_or(usize::MAX));
    match gcd_from_fibres(field, f, g, fibres)? {
        Some(primitive) => with_content(field, [f, g], primitive),
        None => with_content(field, [f, g], gcd_from_subresultants(field, f, g)?),
    }
}

/// The same by interpolation alone. `None` if far too many fibres are special.
pub fn gcd_in_large_field<F: Field>(field: &F, f: &[Poly<F>], g: &[Poly<F>]) -> Result<Option<Bivariate<F>>> {
    let fibres = SPARE_FIBRES + (f.len() + g.len()) * (x_degree(f) + x_degree(g));
    gcd_from_fibres(field, f, g, fibres)?.map(|primitive| with_content(field, [f, g], primitive)).transpose()
}

fn with_content<F: Field>(field: &F, [f, g]: [&[Poly<F>]; 2], primitive: Bivariate<F>) -> Result<Bivariate<F>> {
    let shared = vec![content(field, f.iter().chain(g))?];
    if primitive.len() == 1 { Ok(shared) } else { monic(field, bivariate::mul(field, &primitive, &shared)) }
}

fn primitive_part<F: Field>(field: &F, f: &[Poly<F>]) -> Result<Bivariate<F>> {
    dense::div_all(field, f, &content(field, f.iter())?)
}

/// The primitive part of the gcd by Brown's method, unless the fibres run out.
///
/// No fibre that keeps a leading row has a gcd of lower degree than the true one, so a primitive divisor
/// of that degree is the answer. Usually the first fibres are coprime.
fn gcd_from_fibres<F: Field>(field: &F, f: &[Poly<F>], g: &[Poly<F>], fibres: usize) -> Result<Option<Bivariate<F>>> {
    if f.len().min(g.len()) == 1 {
        return Ok(Some(vec![vec![field.one()]]));
    }
    let leading = dense::gcd(field, lead(f), lead(g))?;
    // `rows` is right at the roots of `nodes`.
    let (mut rows, mut nodes): (Bivariate<F>, _) = (Vec::new(), vec![field.one()]);
    for x in (FIRST_FIBRE..).take(fibres).map(|k| field.number(k)) {
        field.job().check()?;
        let at_x = |row: &Poly<F>| dense::evaluate(field, row, &x);
        let scale = at_x(&leading);
        if field.is_zero(&scale) {
            continue;
        }
        let [a, b] = [f, g].map(|h| dense::trimmed(field, h.iter().map(at_x).collect()));
        let common = dense::scaled(field, dense::gcd(field, &a, &b)?, &scale);
        if common.len() == 1 {
            return Ok(Some(vec![vec![field.one()]]));
        } else if rows.is_empty() || common.len() < rows.len() {
            (rows, nodes) = (vec![Vec::new(); common.len()], vec![field.one()]);
        } else if common.len() > rows.len() {
            continue;
        }
        let (weight, mut is_settled) = (field.inv(&at_x(&nodes))?, true);
        for (row, value) in rows.iter_mut().zip(&common) {
            let error = field.sub(value, &at_x(row));
            is_settled &= field.is_zero(&error);
            dense::add_multiple(field, row, &field.mul(&error, &weight), 0, &nodes);
        }
        nodes = dense::mul(field, &nodes, &[field.neg(&x), field.one()]);
        if is_settled {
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
    let (job, mut next) = (ring.job().without_progress(), None);
    loop {
        let field = Fp::new(next.take().unwrap_or_else(|| source.draw()), &job);
        let Some((degrees, image)) = factors_modulo(&field, curves)? else { continue };
        let primitive = |mut f: Bivariate<Integers>| {
            make_primitive(&mut f);
            f
        };
        if degrees == [1, 1] {
            return Ok([vec![vec![1.into()]], primitive(curves[0].to_vec()), primitive(curves[1].to_vec())]);
        }
        let blocks = match reconstruct(&Factors { curves, degrees }, (field.word, image), source, &job)? {
            Reconstructed::Done(blocks) => blocks,
            Reconstructed::Restart(prime) => {
                next = prime;
                continue;
            }
        };
        let factors = [0, 1, 2].map(|i| primitive(bivariate::unpack(ring, &blocks[i], slot(curves))));
        if (0..2).all(|i| bivariate::mul(ring, &factors[0], &factors[i + 1]) == primitive(curves[i].to_vec())) {
            return Ok(factors);
        }
    }
}

struct Factors<'a> {
    curves: [&'a [Vec<Integer>]; 2],
    /// One more than the exponents of `y` and `x` in the gcd's leading term.
    degrees: [usize; 2],
}

fn slot(curves: [&[Vec<Integer>]; 2]) -> usize {
    x_degree(curves[0]).max(x_degree(curves[1])) + 1
}

fn factors_modulo(field: &Fp, curves: [&[Vec<Integer>]; 2]) -> Result<Option<([usize; 2], Image)>> {
    let [Some(f), Some(g)] = curves.map(|f| bivariate::reduce_keeping_lead(field, f)) else { return Ok(None) };
    let common = gcd(field, &f, &g)?;
    let mut blocks = vec![bivariate::pack(field, &common, slot(curves))];
    for curve in [f, g] {
        let cofactor = monic(field, bivariate::div_exact(field, &curve, &common)?)?;
        blocks.push(bivariate::pack(field, &cofactor, slot(curves)));
    }
    Ok(Some(([common.len(), lead(&common).len()], Image { scale: 1, blocks })))
}

impl ModularProblem for Factors<'_> {
    fn image(&self, field: &Fp) -> Result<PrimeVerdict> {
        Ok(match factors_modulo(field, self.curves)? {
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
