//! Reads and decodes the input.

use std::fs::File;
use std::io::{self, Read};

use bivsolve::Error;

use crate::args::CommonArgs;
use crate::failure::Failure;

/// Reading stops here, in case the input never ends.
const MAX_INPUT_BYTES: u64 = 1 << 32;

pub struct Input {
    /// What messages call the input.
    pub name: String,
    pub text: String,
}

pub fn read(common: &CommonArgs) -> Result<Input, Failure> {
    let Some(path) = &common.file else {
        return Ok(Input { name: "-e".to_owned(), text: common.expression.join(",\n") });
    };
    let limit = common.max_memory.unwrap_or(MAX_INPUT_BYTES).min(MAX_INPUT_BYTES);
    let mut bytes = Vec::new();
    let (name, read) = if path.as_os_str() == "-" {
        ("standard input".to_owned(), io::stdin().take(limit + 1).read_to_end(&mut bytes))
    } else {
        (path.display().to_string(), File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes)))
    };
    let needed = read.map_err(|error| Failure::io(&format!("read {name}"), &error))? as u64;
    if needed > limit {
        return Err(Error::MemoryLimit { needed, limit }.into());
    }
    let unreadable =
        || Failure::bad_input(format!("{name}: this is no text in UTF-8, UTF-16 or UTF-32; save it as UTF-8"));
    let text = decode(bytes).filter(|text| !text.contains('\0')).ok_or_else(unreadable)?;
    Ok(Input { name, text })
}

/// Recognises UTF-16 and UTF-32 by a byte-order mark or by a first character in ASCII. Anything else is read as UTF-8,
/// where invalid bytes become replacement characters, which the parser refuses outside comments.
fn decode(bytes: Vec<u8>) -> Option<String> {
    let utf32 = |unit: fn([u8; 4]) -> u32| {
        let (units, []) = bytes.as_chunks() else { return None };
        units.iter().map(|&unit_bytes| char::from_u32(unit(unit_bytes))).collect()
    };
    let utf16 = |unit: fn([u8; 2]) -> u16| {
        let (units, []) = bytes.as_chunks() else { return None };
        char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok).collect()
    };
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => utf32(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, ..] => utf32(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => utf16(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => utf16(u16::from_be_bytes),
        _ => Some(String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into())),
    }
}
