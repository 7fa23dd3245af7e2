//! The languages that are files and nothing else. `build.rs` lists those in `files/`.
//!
//! A file there that `offers` a semantics is a supplement to the built-in language of its name.

use super::{EnvStyle, Language, Notation, Role};
use crate::syntax::kit::Refusal;
use crate::syntax::token::{Dialect, Mode};
use crate::syntax::{Diagnostic, Signature};

const PLAIN: Notation = Notation { empty: "", ..Notation::new("{0} ⇓ {2}", "⇓") };
const NESTED: Notation = Notation { env: Some(EnvStyle::Chain), ..PLAIN };

/// A file has its own grammar and notation, so little is left to say.
const HOST: Language = Language {
    id: "file",
    name: "Your language",
    course: "",
    summary: "",
    role: Role::Plain,
    notation: &NESTED,
    dialect: &Dialect { mode: Mode::Ml, keywords: &[], aliases: &[] },
    remarks: "",
    stuck_remark: None,
    terms: Vec::new,
    grammar: |_| {
        Err(Refusal {
            reached: 0,
            error: Diagnostic::new(Default::default(), "this language is read by its file's grammar"),
        })
    },
    rules: &[],
    examples: "",
};

/// For a file of the user's own. Its own text is the template of a new language.
pub static FILE: Language = HOST;
static WITHOUT_MAPS: Language = Language { notation: &PLAIN, ..HOST };
static WITH_STATES: Language =
    Language { notation: &Notation { env: Some(EnvStyle::Map), env_word: "state", ..PLAIN }, ..HOST };

include!(concat!(env!("OUT_DIR"), "/library.rs"));

#[cfg(not(target_arch = "wasm32"))]
fn text(id: &str) -> Option<&'static str> {
    TEXTS.iter().find(|(own, _)| *own == id).map(|(_, text)| *text)
}

/// The page downloads the files when one is first asked for.
#[cfg(target_arch = "wasm32")]
pub(crate) mod download {
    use std::sync::OnceLock;
    use std::sync::atomic::{AtomicBool, Ordering};

    static TEXTS: OnceLock<Vec<(String, String)>> = OnceLock::new();
    static IS_MISSED: AtomicBool = AtomicBool::new(false);

    pub(super) fn text(id: &str) -> Option<&'static str> {
        IS_MISSED.store(!is_done(), Ordering::Relaxed);
        TEXTS.get()?.iter().find(|(own, _)| own == id).map(|(_, text)| text.as_str())
    }

    pub fn is_done() -> bool {
        TEXTS.get().is_some()
    }

    /// Whether a file was asked for in vain, since this was last called.
    pub fn was_missed() -> bool {
        IS_MISSED.swap(false, Ordering::Relaxed)
    }

    /// Each text with its id.
    pub fn finish(texts: Vec<(String, String)>) {
        TEXTS.get_or_init(|| texts);
    }
}

#[cfg(target_arch = "wasm32")]
use download::text;

impl Language {
    pub(crate) fn is_file(&self) -> bool {
        self.rules.is_empty()
    }

    /// `None` for a built-in language, and while the page has yet to download it.
    pub(crate) fn file(&self) -> Option<&'static str> {
        match self.is_file() {
            true if *self == FILE => Some(include_str!("template.rules")),
            true => text(self.id),
            false => None,
        }
    }

    /// The semantics that a built-in language has in its supplement.
    pub(crate) fn other_semantics(&self) -> &'static [&'static str] {
        SUPPLEMENTS.iter().find(|(id, _)| *id == self.id).map_or(&[], |(_, names)| names)
    }

    /// Its file or its supplement, once the page has downloaded them.
    pub(crate) fn shipped_text(&self) -> Option<&'static str> {
        text(self.id)
    }

    /// The language whose notation these rules have. A language file decides that, whichever language it was given to.
    pub(crate) fn host(&'static self, signature: &Signature) -> &'static Language {
        let Some(grammar) = signature.grammar() else { return self };
        let given = grammar
            .drawn_forms()
            .flat_map(|form| form.context.iter().filter_map(|&hole| grammar.map(form.sorts[hole])));
        match (grammar.base, given.map(|map| map.is_state).reduce(|a, b| a && b)) {
            (Some(base), _) => super::by_id(base).unwrap_or(self),
            (None, Some(true)) => &WITH_STATES,
            (None, Some(false)) => &FILE,
            (None, None) => &WITHOUT_MAPS,
        }
    }
}
