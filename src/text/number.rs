//! Numbers as they are written: digits, perhaps with a decimal point and a power of ten.

use rug::Rational;

use super::source::digits_len;
use crate::arith::{Integers, Ring, from_decimal};
use crate::runtime::limits::{check_number, exponent_overflow};
use crate::runtime::{Job, Result};

/// The length of the number at the start of the text.
pub fn number_len(text: &str) -> usize {
    let whole = whole_len(text);
    // A second point makes a range, as in `1..3`.
    let fraction = text[whole..].strip_prefix('.').filter(|fraction| !fraction.starts_with('.'));
    let len = fraction.map_or(whole, |fraction| whole + 1 + digits_len(fraction));
    let Some(exponent) = ["e", "E", "*^"].iter().find_map(|mark| text[len..].strip_prefix(mark)) else { return len };
    let sign = usize::from(exponent.starts_with(['+', '-']));
    match digits_len(&exponent[sign..]) {
        0 => len,
        digits => text.len() - exponent.len() + sign + digits,
    }
}

/// The length of the integer part. Maple and Mathematica break a long number with a backslash at the end of a line.
fn whole_len(text: &str) -> usize {
    let mut len = digits_len(text);
    while let Some(next) = text[len..].strip_prefix('\\').map(str::trim_start).filter(|&next| digits_len(next) > 0)
        && text[len + 1..].starts_with(['\n', '\r'])
    {
        len = text.len() - next.len() + digits_len(next);
    }
    len
}

/// The variable that a number's exponent could be mistaken for: `e` in `2e-3`, and `e3` in `2e3`.
pub fn name_in_exponent(number: &str) -> Option<&str> {
    number[number.find(['e', 'E'])?..].split(['+', '-']).next()
}

/// The exact value of a number token.
pub fn value(number: &str, job: &Job) -> Result<Rational> {
    let (mantissa, exponent) = number.split_at(number.find(['e', 'E', '*']).unwrap_or(number.len()));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let tens: i32 = match exponent.trim_start_matches(['e', 'E', '*', '^']) {
        "" => 0,
        digits => digits.parse().map_err(|_| exponent_overflow())?,
    };
    let tens = i64::from(tens) - fraction.len() as i64;
    check_number((mantissa.len() as f64 + tens.max(0) as f64).max(-tens as f64) * std::f64::consts::LOG2_10)?;
    job.reserve(8.0 * (mantissa.len() as f64 + tens.unsigned_abs() as f64))?;
    let digits: Vec<u8> = [whole, fraction].iter().flat_map(|part| part.bytes()).filter(u8::is_ascii_digit).collect();
    let digits = from_decimal(&digits, job);
    if tens == 0 {
        return Ok(digits.into());
    }
    let ring = Integers(job.clone());
    let power = ring.pow(&10.into(), &tens.unsigned_abs().into())?;
    Ok(if tens < 0 { (digits, power).into() } else { ring.mul(&digits, &power).into() })
}
