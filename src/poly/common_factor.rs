//! The gcd of two polynomials in `x` and `y`, over a prime field and over the integers.

use rug::Integer;

use super::bivariate::{self, Bivariate, lead, x_degree};
use super::dense::{self, Poly};
use super::subresultant::{Eliminate, Needs, chain, image_cycles};
use crate::arith::multimodular::{Evidence, Image, Outcome, Target, Verdict, reconstruct};
use crate::arith::{Field, Fp, Integers, PrimeSource, Ring, make_primitive, max_bits};
use crate::error::{Error, Result};

const FIBRES_TRIED: u64 = 6;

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

/// The monic gcd of two polynomials that are not zero: the gcd of their contents, times the
/// primitive part of the last subresultant that is not zero.
pub fn gcd<F: Eliminate>(field: &F, f: &[Poly<F>], g: &[Poly<F>]) -> Result<Bivariate<F>> {
    let shared = vec![content(field, f.iter().chain(g))?];
    // Coprime fibres of full degree show that the gcd is free of y, and that is the usual case.
    for x in (0..FIBRES_TRIED).map(|k| field.number(7919 * k + k % 2 * 2)).filter(|_| f.len().min(g.len()) > 1) {
        let [a, b] =
            [f, g].map(|h| dense::trimmed(field, h.iter().map(|row| dense::evaluate(field, row, &x)).collect()));
        if (a.len() == f.len() || b.len() == g.len()) && dense::gcd(field, &a, &b)?.len() == 1 {
            return Ok(shared);
        }
    }
    if f.len().min(g.len()) == 1 {
        return Ok(shared);
    }
    let mut chain = chain(field, f, g, &Needs::new())?;
    if !chain.resultant()?.is_empty() {
        return Ok(shared);
    }
    let mut last = if f.len() <= g.len() { f } else { g }.to_vec();
    for index in chain.indices() {
        if chain.principal(index)?.is_some_and(|principal| !principal.is_empty()) {
            last = chain.full(index)?.ok_or_else(|| Error::internal("the last subresultant is missing"))?;
            break;
        }
    }
    let primitive = dense::div_all(field, &last, &content(field, last.iter())?)?;
    monic(field, bivariate::mul(field, &primitive, &shared))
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
    let (job, mut next) = (ring.job().quiet(), None);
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
            Outcome::Done(blocks) => blocks,
            Outcome::Restart(prime) => {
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

impl Target for Factors<'_> {
    fn image(&self, field: &Fp) -> Result<Verdict> {
        Ok(match factors_modulo(field, self.curves)? {
            Some((degrees, image)) if degrees == self.degrees => Verdict::Alike(image),
            Some((degrees, _)) if degrees < self.degrees => Verdict::Luckier,
            _ => Verdict::Unlucky,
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
