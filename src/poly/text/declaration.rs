//! Rings as Singular and Sage declare or print them.

use rug::Integer;

use crate::error::{Error, Result};
use crate::poly::PolynomialRing;

const PRINTED: [&str; 2] = ["of Multivariate Polynomial Ring in ", "of Univariate Polynomial Ring in "];

/// The length of the declaration at the start of `rest`, if there is one.
pub fn declaration_len(rest: &str, starts_statement: bool) -> Option<usize> {
    let until = |ends: &[char]| Some(rest.find(ends).unwrap_or(rest.len()));
    if rest.starts_with('o') && PRINTED.iter().any(|words| rest.starts_with(words)) {
        return until(&['\n', '\r']);
    }
    fn after_name(text: &str) -> Option<&str> {
        Some(text.trim_start_matches(char::is_alphanumeric)).filter(|after| after.len() < text.len())
    }
    let after = after_name(rest).filter(|_| starts_statement)?;
    if after.starts_with(".<") {
        until(&['\n', '\r', ';', '#'])
    } else if rest.starts_with("ring ") && after_name(after.trim_start())?.trim_start().starts_with('=') {
        until(&[';'])
    } else {
        None
    }
}

/// The ring that such words give. Its variables keep their order.
pub fn declared_ring(words: &str) -> Result<PolynomialRing> {
    let unknown = || {
        Error::bad_input(
            "only a ring over Q or a prime field, with its variables listed, is read: put the variables and the characteristic on the first two lines instead",
        )
    };
    let (names, characteristic) = parts(words).ok_or_else(unknown)?;
    let characteristic = Integer::from_str_radix(characteristic.trim(), 10).map_err(|_| unknown())?;
    PolynomialRing::new(&names.split(',').map(str::trim).collect::<Vec<_>>(), characteristic)
}

/// The list of names, and the characteristic.
fn parts(words: &str) -> Option<(&str, &str)> {
    if let Some(printed) = PRINTED.iter().find_map(|start| words.strip_prefix(start)) {
        let (names, field) = printed.trim_end().split_once(" over ")?;
        let size = field.strip_prefix("Finite Field of size ").and_then(|size| size.split(" (using").next());
        return Some((names, size.or((field == "Rational Field").then_some("0"))?));
    }
    let (left, right) = words.split_once('=')?;
    if let Some((_, names)) = left.split_once(".<") {
        let field = right.trim_start().trim_start_matches("PolynomialRing(").trim_start();
        let (size, rest) = field
            .strip_prefix("GF(")
            .and_then(|size| size.split_once(')'))
            .or(field.strip_prefix("QQ").map(|rest| ("0", rest)))?;
        return rest.trim_start().starts_with(['[', ',', ')']).then_some((names.trim_end().strip_suffix('>')?, size));
    }
    let (characteristic, rest) = right.split_once(',')?;
    let rest = rest.trim_start();
    let names = rest.strip_prefix('(').map_or_else(|| rest.split_once(','), |list| list.split_once(')'))?.0;
    (!names.contains('(')).then_some((names, characteristic))
}
