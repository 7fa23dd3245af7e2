//! Breaks a line that is too wide, where a reader would: outside brackets, and between phrases.

use crate::render::{Face, Text};

/// In front of every line but the first.
const INDENT: &str = "  ";
/// A better place to break is not worth a line that is emptier than this.
const LEAST_FILL: f32 = 0.5;

/// What stands between two spaces.
struct Word {
    text: Text,
    width: f32,
    /// How good a place it is to break after it.
    merit: i32,
}

/// At least one line. Only a single character or a blank can be wider than `room`.
pub(crate) fn wrap(text: &Text, room: f32, measure: fn(&Text) -> f32) -> Vec<Text> {
    if measure(text) <= room {
        return vec![text.clone()];
    }
    let indent = Text::new(Face::Code, INDENT);
    let words = words(text, room - measure(&indent), measure);
    let (mut lines, mut rest) = (Vec::new(), &words[..]);
    while !rest.is_empty() {
        let mut line = if lines.is_empty() { Text::default() } else { indent.clone() };
        let taken;
        (taken, rest) = rest.split_at(first_line(rest, room - measure(&line)));
        taken.iter().for_each(|word| line.append(&word.text));
        lines.push(line);
    }
    lines[0].names.clone_from(&text.names);
    lines
}

/// How many words go on the next line.
fn first_line(words: &[Word], room: f32) -> usize {
    let ends = words.iter().scan(0.0, |width, word| {
        *width += word.width;
        Some(*width).filter(|&width| width <= room)
    });
    let ends: Vec<f32> = ends.collect();
    if ends.len() == words.len() {
        return words.len();
    }
    let full_enough = (0..ends.len()).filter(|&index| ends[index] >= LEAST_FILL * room);
    full_enough.max_by_key(|&index| words[index].merit).map_or(ends.len().max(1), |index| index + 1)
}

/// A word that is wider than `room` comes in parts.
fn words(text: &Text, room: f32, measure: fn(&Text) -> f32) -> Vec<Word> {
    let mut words: Vec<Word> = Vec::new();
    let (mut depth, mut is_open, mut previous) = (0, false, ' ');
    for run in &text.runs {
        let is_whole = matches!(run.face, Face::Blank | Face::Tag | Face::Subscript);
        for part in run.text.split_inclusive(|_| !is_whole) {
            let mut piece = Text::default();
            piece.push_marked(run.face, part, run.mark);
            let (width, character) = (measure(&piece), part.chars().next().unwrap_or(' '));
            match words.last_mut() {
                Some(word) if is_open && (word.width + width <= room || run.face == Face::Subscript) => {
                    word.text.append(&piece);
                    word.width += width;
                }
                last => {
                    let starts_phrase = run.face == Face::Keyword || "⇓→⇒↦⊢".contains(character);
                    last.into_iter().for_each(|word| word.merit += i32::from(starts_phrase));
                    words.push(Word { text: piece, width, merit: i32::MIN / 2 });
                }
            }
            depth += i32::from("([{⟨".contains(character)) - i32::from(")]}⟩".contains(character));
            is_open = character != ' ';
            if let (false, Some(word)) = (is_open, words.last_mut()) {
                word.merit = i32::from(",;".contains(previous)) - 2 * depth;
            }
            previous = character;
        }
    }
    words
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each character is one wide.
    fn lines(text: &str, room: usize) -> Vec<String> {
        let lines = wrap(&Text::new(Face::Code, text), room as f32, |text| text.len() as f32);
        lines.iter().map(|line| line.plain().trim_end().to_owned()).collect()
    }

    #[test]
    fn a_line_breaks_outside_brackets_if_it_can() {
        assert_eq!(lines("⟨skip, σ⟩ ⇓ {x ↦ 1, y ↦ 2}", 21), ["⟨skip, σ⟩ ⇓", "  {x ↦ 1, y ↦ 2}"]);
        assert_eq!(lines("a := 1; b := 2; c := 3", 13), ["a := 1;", "  b := 2;", "  c := 3"]);
    }

    #[test]
    fn a_word_that_fits_no_line_is_split() {
        assert_eq!(lines("1234567890", 6), ["1234", "  5678", "  90"]);
    }
}
