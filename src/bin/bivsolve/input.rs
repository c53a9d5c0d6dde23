//! Reads and decodes the input.

use std::fs::File;
use std::io::{self, Read};

use bivsolve::Error;

use crate::args::Common;
use crate::failure::Failure;

/// Input that never ends is given up here.
const MOST_BYTES: u64 = 1 << 32;

/// The input's name for messages, and its text.
pub fn read(common: &Common) -> Result<(String, String), Failure> {
    let Some(path) = &common.file else { return Ok(("-e".to_owned(), common.expression.join(",\n"))) };
    let (limit, mut bytes) = (common.max_memory.unwrap_or(MOST_BYTES).min(MOST_BYTES), Vec::new());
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
    Ok((name, text))
}

/// UTF-16 and UTF-32 start with a byte-order mark or with an ASCII character. Bytes of any other encoding become
/// replacement characters, which the parser refuses outside comments.
fn decode(bytes: Vec<u8>) -> Option<String> {
    let wide = |unit: fn([u8; 4]) -> u32| {
        let (units, []) = bytes.as_chunks() else { return None };
        units.iter().map(|&own| char::from_u32(unit(own))).collect()
    };
    let narrow = |unit: fn([u8; 2]) -> u16| {
        let (units, []) = bytes.as_chunks() else { return None };
        char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok).collect()
    };
    match bytes[..] {
        [0xff, 0xfe, 0, 0, ..] | [1..=127, 0, 0, 0, ..] => wide(u32::from_le_bytes),
        [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=127, ..] => wide(u32::from_be_bytes),
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => narrow(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => narrow(u16::from_be_bytes),
        _ => Some(String::from_utf8(bytes).unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into())),
    }
}
