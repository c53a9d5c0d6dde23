//! Reads and decodes the input.

use std::io::Read;

use crate::args::Common;
use crate::failure::Failure;

/// The input's name for messages, and its text.
pub fn read(common: &Common) -> Result<(String, String), Failure> {
    let Some(path) = &common.file else { return Ok(("-e".to_owned(), common.expression.join(",\n"))) };
    let (name, bytes) = if path.as_os_str() == "-" {
        let mut bytes = Vec::new();
        ("standard input".to_owned(), std::io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else {
        (path.display().to_string(), std::fs::read(path))
    };
    let bytes = bytes.map_err(|error| Failure::io(&format!("read {name}"), &error))?;
    let text = decode(bytes).map_err(|cause| Failure::bad_input(format!("{name}: {cause}")))?;
    Ok((name, text))
}

/// UTF-8, or UTF-16 that starts with a byte-order mark or with an ASCII character.
fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let unit = match bytes[..] {
        [0xff, 0xfe, ..] | [1..=127, 0, ..] => u16::from_le_bytes,
        [0xfe, 0xff, ..] | [0, 1..=127, ..] => u16::from_be_bytes,
        _ => {
            return String::from_utf8(bytes).map_err(|error| {
                let before =
                    String::from_utf8_lossy(&error.as_bytes()[..error.utf8_error().valid_up_to()]).into_owned();
                let (line, column) =
                    (before.matches('\n').count() + 1, before.chars().rev().take_while(|&c| c != '\n').count() + 1);
                format!("line {line}, column {column}: the text is not UTF-8; save the file as UTF-8")
            });
        }
    };
    let (units, rest) = bytes.as_chunks::<2>();
    let text = char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<String, _>>().ok();
    text.filter(|text| rest.is_empty() && !text.contains('\0'))
        .ok_or_else(|| "the text is neither UTF-8 nor UTF-16; save the file as UTF-8".to_owned())
}
