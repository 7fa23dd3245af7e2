//! One line of text as LaTeX.

use super::glyphs::{self, Font, Glyph};
use crate::render::{Face, Mark, Run, Text};

/// Source, and at most how many points wide it comes out.
#[derive(Default)]
pub struct Formula {
    pub source: String,
    pub width: f32,
}

/// For math mode.
pub fn math(text: &Text) -> Formula {
    let is_changed = |run: &Run| run.mark == Some(Mark::Changed);
    let (mut formula, mut previous) = (Formula::default(), Face::Math);
    for stretch in text.runs.chunk_by(|left, right| is_changed(left) == is_changed(right)) {
        let [open, close] = if is_changed(&stretch[0]) { ["\\changed{", "}"] } else { ["", ""] };
        formula.source.push_str(open);
        for run in stretch {
            formula.push_run(run, previous);
            previous = run.face;
        }
        formula.source.push_str(close);
    }
    formula
}

/// For text mode.
pub fn prose(text: &Text) -> Formula {
    let mut formula = Formula::default();
    for run in &text.runs {
        match run.face {
            Face::Code => formula.push_text("\\code{", &run.text, Font::Typewriter, "}"),
            _ => formula.push_text("", &run.text, Font::Proportional, ""),
        }
    }
    formula
}

/// Whether a frame, an underline or vertical dots may make the line taller than a strut.
pub fn is_tall(text: &Text) -> bool {
    text.runs.iter().any(|run| {
        matches!(run.face, Face::Blank | Face::Tag) || run.mark == Some(Mark::Changed) || run.text.contains('⋮')
    })
}

impl Formula {
    fn push_run(&mut self, run: &Run, previous: Face) {
        let text = &*run.typeset();
        match run.face {
            Face::Code => self.push_text("\\code{", text, Font::Typewriter, "}"),
            Face::Keyword => self.push_text("\\kw{", text, Font::Typewriter, "}"),
            Face::Label => self.push_text("\\rulename{", text, Font::Proportional, "}"),
            Face::Unknown => self.push_text("\\unknown{", text, Font::Proportional, "}"),
            Face::Blank => {
                self.push_text("\\blank{", text, Font::Proportional, "}");
                self.width += 36.0;
            }
            Face::Tag => {
                self.push_text("\\answer{", text, Font::Proportional, "}");
                self.width += 6.0;
            }
            Face::Subscript => {
                // TeX refuses a second subscript or superscript on one symbol.
                let is_taken = previous == Face::Subscript || self.source.ends_with('\'');
                self.push_math(if is_taken { "{}_{" } else { "_{" }, text, "}");
            }
            Face::Italic if text.chars().count() > 1 => self.push_math("\\mathit{", text, "}"),
            Face::Italic => self.push_math("", text, ""),
            Face::Math => self.push_upright(text),
        }
    }

    fn push_text(&mut self, open: &str, text: &str, font: Font, close: &str) {
        self.source.push_str(open);
        for character in text.chars() {
            // TeX would read two spaces as one, and two hyphens as a dash.
            match character {
                ' ' if self.source.ends_with(' ') => self.source.push('\\'),
                '-' | '\'' | ',' if font == Font::Proportional && self.source.ends_with(character) => {
                    self.source.push_str("\\/")
                }
                _ => {}
            }
            self.push(glyphs::in_text(character, font));
        }
        self.source.push_str(close);
    }

    /// Math mode slants every letter, unless it is told not to.
    fn push_upright(&mut self, mut text: &str) {
        while !text.is_empty() {
            let is_word = text.starts_with(|character: char| character.is_ascii_alphabetic());
            let end = text.find(|character: char| character.is_ascii_alphabetic() != is_word).unwrap_or(text.len());
            let [open, close] = if is_word { ["\\mathrm{", "}"] } else { ["", ""] };
            self.push_math(open, &text[..end], close);
            text = &text[end..];
        }
    }

    fn push_math(&mut self, open: &str, text: &str, close: &str) {
        self.source.push_str(open);
        let (mut characters, mut previous) = (text.chars().peekable(), None);
        while let Some(character) = characters.next() {
            let is_spaced = [previous, characters.peek().copied()].into_iter().flatten().any(glyphs::spaces_itself);
            match character {
                ' ' if is_spaced || previous == Some(',') => self.source.push(' '),
                _ => self.push(glyphs::in_math(character)),
            }
            previous = Some(character);
        }
        self.source.push_str(close);
    }

    fn push(&mut self, Glyph { source, width }: Glyph) {
        let before_word = self.source.trim_end_matches(|character: char| character.is_ascii_alphabetic());
        let after_command = before_word.ends_with('\\') && before_word.len() < self.source.len();
        if after_command && source.starts_with(|character: char| character.is_ascii_alphabetic()) {
            self.source.push(' ');
        }
        self.source.push_str(&source);
        self.width += width;
    }
}
