//! Writes polynomials as expanded text that Maple, Sage, Singular and PARI all read.

use std::fmt::{self, Write};
use std::ops::Range;

use crate::arith::poll_rational;
use crate::mpoly::{Polynomial, PolynomialRing};
use crate::runtime::{Context, Error, Job, Result, memory};

/// Limbs of coefficients for each unit of parallel work.
const CHUNK_LIMBS: usize = 1 << 12;

impl Polynomial {
    /// The same text as `to_string`, made on the context's threads and within its limits.
    pub fn to_text(&self, context: &Context) -> Result<String> {
        let term_count = self.terms().len();
        if term_count == 0 {
            return Ok(self.to_string());
        }
        let limbs: usize = self.terms().map(|(_, c)| c.numer().as_limbs().len() + c.denom().as_limbs().len()).sum();
        let chunk_terms = (CHUNK_LIMBS * term_count / limbs).max(1);
        Job::run(context, |job| {
            let name_bytes: usize = self
                .terms()
                .flat_map(|(monomial, _)| self.ring().variables().iter().zip(monomial))
                .filter(|(_, e)| **e > 0)
                .map(|(name, _)| name.len() + 4)
                .sum();
            job.reserve(40.0 * limbs as f64 + 2.0 * name_bytes as f64)?;
            let chunks = job.map(term_count.div_ceil(chunk_terms), 150.0 * CHUNK_LIMBS as f64, |i, _| {
                let mut text = String::with_capacity(20 * limbs * chunk_terms.min(term_count) / term_count);
                let written = self.write_terms(
                    &mut text,
                    self.ring().variables(),
                    i * chunk_terms..term_count.min((i + 1) * chunk_terms),
                );
                written.map(|()| text).map_err(|_| Error::internal("a number could not be written"))
            })?;
            memory::reserve::<u8>(chunks.iter().map(String::len).sum());
            Ok(chunks.concat())
        })
    }

    /// Writes the terms with these indices. Each has its sign, except a positive first term of the polynomial.
    fn write_terms(&self, out: &mut impl Write, names: &[String], range: Range<usize>) -> fmt::Result {
        for index in range {
            let (monomial, c) = self.term(index);
            poll_rational(c);
            if c.is_negative() || index > 0 {
                out.write_char(if c.is_negative() { '-' } else { '+' })?;
            }
            let mut separator = "";
            let word = c.numer().as_abs().to_u64().filter(|_| c.is_integer());
            if word != Some(1) || monomial.iter().all(|&e| e == 0) {
                match word {
                    Some(word) => write!(out, "{word}")?,
                    None => out.write_str(&c.as_abs().to_string_radix(10))?,
                }
                separator = "*";
            }
            write_monomial(out, separator, names, monomial)?;
        }
        Ok(())
    }
}

/// Writes the powers of the variables, with `separator` before the first. For the monomial 1 it writes nothing.
pub fn write_monomial(out: &mut impl Write, mut separator: &str, names: &[String], monomial: &[u32]) -> fmt::Result {
    for (name, &e) in names.iter().zip(monomial).filter(|&(_, &e)| e > 0) {
        out.write_str(std::mem::replace(&mut separator, "*"))?;
        match name.rsplit_once("^(1/").filter(|_| !name.starts_with("sqrt(")) {
            Some((radicand, degree)) => write!(out, "{radicand}^({e}/{degree}")?,
            None if e > 1 => write!(out, "{name}^{e}")?,
            None => out.write_str(name)?,
        }
    }
    Ok(())
}

/// The variables, with radicals in place of the generators that stand for them.
fn names_with_radicals(ring: &PolynomialRing) -> Vec<String> {
    let mut names = ring.variables().to_vec();
    for (name, value) in names.iter_mut().zip(ring.generator_values()) {
        *name = if value == "I" && name != "I" { "sqrt(-1)" } else { value }.to_owned();
    }
    names
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.terms().len() {
            0 => f.write_char('0'),
            term_count if f.alternate() => self.write_terms(f, &names_with_radicals(self.ring()), 0..term_count),
            term_count => self.write_terms(f, self.ring().variables(), 0..term_count),
        }
    }
}

/// Polynomials of one ring in msolve's format, and then its constraints. Radicals are written out, and the polynomials
/// of other generators come last. A last comment names any parameters, and those generators.
pub fn system(context: &Context, polynomials: &[Polynomial]) -> Result<String> {
    let ring = polynomials.first().ok_or_else(|| Error::bad_input("the system has no polynomial"))?.ring();
    let radical_count = ring.extension().radicals.iter().flatten().count();
    let text = |f: &Polynomial| if radical_count == 0 { f.to_text(context) } else { Ok(format!("{f:#}")) };
    let mut texts = polynomials.iter().map(text).collect::<Result<Vec<_>>>()?;
    for (f, relation) in ring.constraints() {
        texts.push(format!("{} {} 0", text(&f)?, relation.symbol()));
    }
    let is_named = |index: &usize| ring.extension().radicals.get(*index).is_none_or(Option::is_none);
    let named =
        |count: usize| (0..count).filter(is_named).map(|index| ring.variables()[index].clone()).collect::<Vec<_>>();
    for (_, minimal) in ring.tower().iter().enumerate().filter(|(index, _)| is_named(index)) {
        texts.push(text(minimal)?);
    }
    let header = match &named(ring.variable_count())[..] {
        [] => String::new(),
        names => format!("{}\n{}\n", names.join(","), ring.characteristic()),
    };
    let flags = [("params", ring.parameters().to_vec()), ("over", named(ring.generators().len()))];
    let flags = flags
        .iter()
        .filter(|(_, names)| !names.is_empty())
        .map(|(flag, names)| format!(" --{flag} {}", names.join(",")));
    let comment =
        Some(flags.collect::<String>()).filter(|flags| !flags.is_empty()).map(|flags| format!("# with{flags}\n"));
    Ok(format!("{header}{}\n{}", texts.join(",\n"), comment.unwrap_or_default()))
}
