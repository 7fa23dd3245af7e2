//! The sentences under the figures, broken into lines here so that every format knows how much room they take.

use crate::render::{Face, Text};

/// Characters of a line.
const LINE: usize = 76;

/// Ends a legend that was cut short.
pub const MORE_NAMES: &str = "… and more names, left out for want of room";

/// Prose is in `Face::Math`, the upright serif, and what stood between backticks is in `Face::Code`.
pub fn lines(remarks: &[String]) -> Vec<Text> {
    let mut lines = Vec::new();
    for remark in remarks {
        let (mut line, mut face) = (Text::default(), Face::Math);
        // A backtick with no partner is text.
        let mut backticks = remark.matches('`').count() / 2 * 2;
        for word in remark.split([' ', '\n']) {
            if !line.is_empty() && line.len() + word.chars().count() >= LINE {
                lines.push(std::mem::take(&mut line));
            }
            line.push(face, if line.is_empty() { "" } else { " " });
            for character in word.chars() {
                if character == '`' && backticks > 0 {
                    backticks -= 1;
                    face = if face == Face::Code { Face::Math } else { Face::Code };
                    continue;
                }
                if line.len() == LINE {
                    lines.push(std::mem::take(&mut line));
                }
                line.push(face, character.encode_utf8(&mut [0; 4]));
            }
        }
        lines.push(line);
    }
    lines
}
