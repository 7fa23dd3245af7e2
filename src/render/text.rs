//! A line of typeset text, in no particular output format.

use std::borrow::Cow;

use crate::store::Value;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Face {
    /// Program text.
    Code,
    Keyword,
    /// The metalanguage, upright.
    Math,
    Italic,
    Subscript,
    /// Rule names and remarks.
    Label,
    /// The `?` of a result that is not known yet.
    Unknown,
    /// An empty box to fill in. The text is its number.
    Blank,
    /// The number of a blank, in front of its answer.
    Tag,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The colour of a metavariable, and of what it matched.
    Meta(u8),
    /// A binding that a command changed, or an answer in a key.
    Changed,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub text: String,
    pub face: Face,
    pub mark: Option<Mark>,
}

impl Run {
    /// The text as it is drawn. Bare, a blank's number would be read as a value, or as the first digit of its answer.
    pub(crate) fn typeset(&self) -> Cow<'_, str> {
        match self.face {
            Face::Blank if self.text.starts_with(char::is_numeric) => question_label(&self.text).into(),
            Face::Tag => (question_label(&self.text) + ":").into(),
            _ => self.text.as_str().into(),
        }
    }
}

/// `Q4`.
pub(crate) fn question_label(number: impl std::fmt::Display) -> String {
    format!("Q{number}")
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    pub runs: Vec<Run>,
    /// The values that stand here by name, and so need the legend.
    pub names: Vec<Value>,
    length: usize,
}

const SUBSCRIPT_DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

impl Text {
    pub fn new(face: Face, text: &str) -> Text {
        let mut line = Text::default();
        line.push(face, text);
        line
    }

    pub fn unknown() -> Text {
        Text::new(Face::Unknown, "?")
    }

    /// The number of characters.
    pub fn len(&self) -> usize {
        self.length
    }

    pub fn is_empty(&self) -> bool {
        self.length == 0
    }

    pub fn push(&mut self, face: Face, text: &str) {
        self.push_marked(face, text, None);
    }

    pub fn push_marked(&mut self, face: Face, text: &str, mark: Option<Mark>) {
        self.length += text.chars().count();
        match self.runs.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.face == face && last.mark == mark && !matches!(face, Face::Blank | Face::Tag) => {
                last.text.push_str(text)
            }
            _ => self.runs.push(Run { text: text.to_owned(), face, mark }),
        }
    }

    pub fn append(&mut self, other: &Text) {
        other.runs.iter().for_each(|run| self.push_marked(run.face, &run.text, run.mark));
        self.names.extend_from_slice(&other.names);
    }

    /// Gives all of the text one mark. `None` leaves it as it is.
    pub fn marked(mut self, mark: Option<Mark>) -> Text {
        self.runs.iter_mut().for_each(|run| run.mark = mark.or(run.mark));
        self
    }

    /// Adds metalanguage: words in italics, and subscript digits lowered.
    pub fn push_math(&mut self, text: &str) {
        let mut previous = Face::Math;
        for character in text.chars() {
            let digit = SUBSCRIPT_DIGITS.iter().position(|&digit| digit == character);
            let (face, character) = match (digit, character) {
                (Some(digit), _) => (Face::Subscript, char::from(b'0' + digit as u8)),
                (_, '∅') if previous == Face::Italic => (Face::Subscript, character),
                _ if character.is_alphabetic() => (Face::Italic, character),
                _ => (Face::Math, character),
            };
            self.push(face, character.encode_utf8(&mut [0; 4]));
            previous = face;
        }
    }

    /// Adds a fixed part of a language file's notation. Its words are upright, unlike its letters.
    pub(crate) fn push_notation(&mut self, text: &str) {
        let characters: Vec<char> = text.chars().collect();
        for run in characters.chunk_by(|a, b| a.is_ascii_alphabetic() == b.is_ascii_alphabetic()) {
            let is_word = run.len() > 1 && run[0].is_ascii_alphabetic();
            let run: String = run.iter().collect();
            if is_word { self.push(Face::Math, &run) } else { self.push_math(&run) }
        }
    }

    /// Adds a fixed part of a program, whose words are keywords.
    pub fn push_syntax(&mut self, text: &str, mark: Option<Mark>) {
        let face = if text.contains(char::is_alphabetic) { Face::Keyword } else { Face::Code };
        let is_word = |character: char| character.is_alphanumeric() || character == ' ';
        let (word, symbols) =
            text.split_at(text.rfind(char::is_alphabetic).map_or(0, |last| {
                text[last..].find(|character| !is_word(character)).map_or(text.len(), |end| last + end)
            }));
        self.push_marked(face, word, mark);
        self.push_marked(Face::Code, symbols, mark);
    }

    pub fn plain(&self) -> String {
        let mut plain = String::new();
        for Run { text, face, .. } in &self.runs {
            match face {
                Face::Subscript if text.starts_with(char::is_alphabetic) => plain.extend(["_", text]),
                Face::Subscript => plain
                    .extend(text.chars().map(|c| c.to_digit(10).map_or(c, |digit| SUBSCRIPT_DIGITS[digit as usize]))),
                Face::Blank => plain.extend(["[", text, ": ____]"]),
                Face::Tag => plain.extend(["[", text, "] "]),
                _ => plain.push_str(text),
            }
        }
        plain
    }
}
