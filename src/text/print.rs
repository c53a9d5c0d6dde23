//! Writes polynomials as expanded text that Maple, Sage, Singular and PARI all read.

use std::fmt::{self, Write};
use std::ops::Range;

use crate::arith::poll_rational;
use crate::mpoly::Polynomial;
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
                let written = self.write_terms(&mut text, i * chunk_terms..term_count.min((i + 1) * chunk_terms));
                written.map(|()| text).map_err(|_| Error::internal("a number could not be written"))
            })?;
            memory::reserve::<u8>(chunks.iter().map(String::len).sum());
            Ok(chunks.concat())
        })
    }

    /// Writes the terms with these indices. Each has its sign, except a positive first term of the polynomial.
    fn write_terms(&self, out: &mut impl Write, range: Range<usize>) -> fmt::Result {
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
            write_monomial(out, separator, self.ring().variables(), monomial)?;
        }
        Ok(())
    }
}

/// Writes the powers of the variables, with `separator` before the first. For the monomial 1 it writes nothing.
pub fn write_monomial(out: &mut impl Write, mut separator: &str, names: &[String], monomial: &[u32]) -> fmt::Result {
    for (name, &e) in names.iter().zip(monomial).filter(|&(_, &e)| e > 0) {
        out.write_str(std::mem::replace(&mut separator, "*"))?;
        out.write_str(name)?;
        if e > 1 {
            write!(out, "^{e}")?;
        }
    }
    Ok(())
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.terms().len() {
            0 => f.write_char('0'),
            term_count => self.write_terms(f, 0..term_count),
        }
    }
}

/// Polynomials of one ring in msolve's format. A last comment names any parameters.
pub fn system(context: &Context, polynomials: &[Polynomial]) -> Result<String> {
    let ring = polynomials.first().ok_or_else(|| Error::bad_input("the system has no polynomial"))?.ring();
    let texts = polynomials.iter().map(|f| f.to_text(context)).collect::<Result<Vec<_>>>()?;
    let header = match ring.variables() {
        [] => String::new(),
        names => format!("{}\n{}\n", names.join(","), ring.characteristic()),
    };
    let comment = match ring.parameters() {
        [] => String::new(),
        names => format!("# with --params {}\n", names.join(",")),
    };
    Ok(format!("{header}{}\n{comment}", texts.join(",\n")))
}
