//! Errors, warnings and notes about a text.

use crate::limits::{NESTING, TEXT_BYTES};
use crate::store::Span;

/// The text that a diagnostic is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Program,
    StartEnv,
    Rules,
}

/// Messages are lower-case, and set the user's own words in backticks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub place: Place,
    pub span: Span,
    pub message: String,
    pub hint: Option<String>,
    /// The id of a language that has what this one lacks.
    pub other_language: Option<&'static str>,
}

impl Diagnostic {
    pub fn new(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { place: Place::Program, span, message: message.into(), hint: None, other_language: None }
    }

    pub fn hint(self, hint: impl Into<String>) -> Diagnostic {
        Diagnostic { hint: Some(hint.into()), ..self }
    }

    /// Adds `hint` unless there is a more exact one already.
    pub fn or_hint(self, hint: impl Into<String>) -> Diagnostic {
        if self.hint.is_some() { self } else { self.hint(hint) }
    }

    pub fn about(self, place: Place) -> Diagnostic {
        Diagnostic { place, ..self }
    }

    pub fn with_hint(&self) -> String {
        match &self.hint {
            Some(hint) => format!("{}; {hint}", self.message),
            None => self.message.clone(),
        }
    }
}

pub fn within_size(text: &str, what: &str) -> Result<(), Diagnostic> {
    if text.len() <= TEXT_BYTES {
        return Ok(());
    }
    Err(Diagnostic::new(Span::default(), format!("the {what} is past the size limit of {} KB", TEXT_BYTES / 1024)))
}

pub fn too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(span, format!("this is past the nesting limit of {NESTING} levels"))
}

/// The user's words in backticks, on one line and cut short if they are long.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 48;
    let mut characters = text.split_whitespace().flat_map(|word| " ".chars().chain(word.chars())).skip(1);
    let shown: String = characters.by_ref().take(LONGEST).collect();
    format!("`{shown}{}`", if characters.next().is_some() { "…" } else { "" })
}

/// `a`, `a or b`, `a, b or c`.
pub fn either(choices: &[String]) -> String {
    match choices {
        [] => String::new(),
        [only] => only.clone(),
        [others @ .., last] => format!("{} or {last}", others.join(", ")),
    }
}
