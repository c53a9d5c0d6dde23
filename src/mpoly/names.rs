//! The syntax of the names of variables, and their alphabetical order.

fn is_letter(c: char) -> bool {
    // Superscript letters and the circumflex are alphabetic in Unicode, but denote powers.
    c == '_' || c.is_alphabetic() && !matches!(c, '\u{2b0}'..='\u{2ff}' | 'ⁿ' | 'ⁱ' | 'º' | 'ª')
}

/// The length of the identifier at the start of the text: a letter or `_`, then letters, digits and `_`.
pub fn identifier_len(text: &str) -> usize {
    let continues = |c: char| is_letter(c) || c.is_ascii_digit() || ('₀'..='₉').contains(&c);
    if text.starts_with(is_letter) { text.find(|c| !continues(c)).unwrap_or(text.len()) } else { 0 }
}

/// The length of the name at the start of the text: an identifier, then perhaps an index such as `[1]`.
pub fn name_len(text: &str) -> usize {
    let len = identifier_len(text);
    let digits = text[len..].strip_prefix('[').map_or(0, |index| index.bytes().take_while(u8::is_ascii_digit).count());
    if len > 0 && digits > 0 && text[len + 1 + digits..].starts_with(']') { len + digits + 2 } else { len }
}

pub fn is_name(text: &str) -> bool {
    !text.is_empty() && name_len(text) == text.len()
}

/// The key of alphabetical order in which indices count as numbers, so that `x2` comes before `x10`.
pub fn alphabetical(name: &str) -> impl Ord + '_ {
    (name.split(|c: char| c.is_ascii_digit()).next(), name.len(), name)
}
