//! Characters that no format can show as they are.

/// Controls, line breaks, marks that reorder or hide text, and the code points that XML forbids.
pub fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{ad}' | '\u{200b}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{206f}')
        || matches!(character, '\u{feff}' | '\u{fffe}' | '\u{ffff}')
}

pub fn code_point(character: char) -> String {
    format!("U+{:04X}", u32::from(character))
}

/// `text`, with a replacement character for each invisible one.
pub fn visible(text: &str) -> impl Iterator<Item = char> + '_ {
    text.chars().map(|character| match character {
        '\t' | '\n' | '\r' => ' ',
        _ if is_invisible(character) => char::REPLACEMENT_CHARACTER,
        _ => character,
    })
}
