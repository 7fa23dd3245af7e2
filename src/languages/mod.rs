//! The languages. Those in `files/` are one text file each. The first 17 have a folder for each course, since their
//! grammars read far more than they print.

mod advice;
mod declarations;
mod examples;
mod imp;
mod let_in;
mod library;
mod lund;
mod maryland;
mod missing;
mod notation;
mod parse;
mod pasted;
mod recent;
mod slips;
mod webber;

pub use examples::Example;
pub(crate) use examples::samples;
pub use library::FILE;
#[cfg(target_arch = "wasm32")]
pub(crate) use library::download;
pub use notation::{EnvStyle, Notation};
pub(crate) use parse::Unread;

use crate::files;
use crate::rules::{FORMAT_VERSION, RuleSet, Scope, Setting};
use crate::syntax::kit::{Builder, Parsed, Refusal};
use crate::syntax::token::Dialect;
use crate::syntax::{Constructor, Diagnostic, Place, Signature};

/// In the order of the selector. Within a course, smaller languages come first.
pub static LANGUAGES: [&Language; 17] = [
    &webber::ONE,
    &webber::TWO,
    &webber::THREE,
    &webber::TWO_DIV,
    &webber::FOUR,
    &lund::W,
    &lund::Q,
    &lund::DIVADD,
    &lund::DIVADD_ERR,
    &lund::LETADD,
    &maryland::ALANG,
    &maryland::BLANG,
    &maryland::CLANG,
    &maryland::CAML,
    &imp::HILLS,
    &imp::HAMEL,
    &imp::SHIFTED,
];

pub static DEFAULT: &Language = &webber::THREE;

/// [`LANGUAGES`], and then those that are files.
pub fn all() -> impl Iterator<Item = &'static Language> {
    LANGUAGES.into_iter().chain(library::SHIPPED)
}

pub fn by_id(id: &str) -> Option<&'static Language> {
    all().chain([&FILE]).find(|language| language.id == id)
}

/// Like [`by_id`], with the choices in its error.
pub fn find(id: &str) -> Result<&'static Language, String> {
    by_id(id).ok_or_else(|| {
        let ids: Vec<&str> = all().map(|language| language.id).collect();
        format!("there is no language {}; the ids are {}", crate::syntax::quoted(id), ids.join(", "))
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A handful of programs that make one point. The selector keeps these out of the way.
    Toy,
    Plain,
    /// Has rules for both static and dynamic scope.
    Scoped,
}

pub struct Language {
    /// Public: it stands in links and on the command line.
    pub id: &'static str,
    pub name: &'static str,
    pub course: &'static str,
    pub summary: &'static str,
    pub role: Role,
    pub notation: &'static Notation,
    pub dialect: &'static Dialect,
    /// What the grammar accepts beyond its constructors' own forms.
    pub remarks: &'static str,
    /// Added to the message of a stuck run.
    pub stuck_remark: Option<&'static str>,
    terms: fn() -> Vec<Constructor>,
    grammar: for<'a> fn(&'a Builder<'a>) -> Result<Parsed, Refusal>,
    rules: &'static [&'static str],
    examples: &'static str,
}

impl Language {
    pub fn signature(&self) -> Signature {
        Signature::new((self.terms)())
    }

    pub fn has_env(&self) -> bool {
        self.notation.env.is_some()
    }

    /// The rules of both scopes, as one rule file.
    pub fn rule_text(&self) -> String {
        if self.is_file() {
            return self.file().unwrap_or_default().replace("\r\n", "\n");
        }
        format!("version {FORMAT_VERSION}\n\n{}", self.rules.join("\n").replace("\r\n", "\n"))
    }

    /// Reads `edited` in place of the language's own rules, if it is given.
    pub fn rule_set(&self, edited: Option<&str>, scope: Scope) -> Result<RuleSet, Diagnostic> {
        recent::or_read(self.id, edited, scope, || {
            let mut rules = self.read_rules(edited.unwrap_or(&self.rule_text()), scope)?;
            // A construct that a course leaves without a rule is no slip.
            rules.warnings.retain(|_| edited.is_some());
            Ok(rules)
        })
    }

    fn read_rules(&self, text: &str, scope: Scope) -> Result<RuleSet, Diagnostic> {
        if files::is_language_file(text) {
            return files::read(text, scope);
        }
        if self.is_file() {
            let cause = if self.file().is_some() {
                "a language file starts with the line `version 2`"
            } else {
                "the language has not been loaded"
            };
            return Err(Diagnostic::new(Default::default(), cause).about(Place::Rules));
        }
        RuleSet::read(
            text,
            Setting { signature: self.signature(), dialect: self.dialect, has_env: self.has_env(), scope },
        )
    }

    /// Each is a program of the language as it is, so a built-in one's extensions are left out.
    pub fn examples(&self) -> Vec<Example> {
        let mut examples = self.examples_and_extensions();
        examples.retain(|example| self.is_file() || !example.is_extension());
        examples
    }

    pub(crate) fn examples_and_extensions(&self) -> Vec<Example> {
        examples::read(self.file().unwrap_or(self.examples))
    }

    /// With a built-in language's extensions, and the examples of its other semantics after them.
    pub fn all_examples(&self) -> Vec<Example> {
        let supplement = (!self.other_semantics().is_empty()).then(|| self.shipped_text()).flatten();
        [self.examples_and_extensions(), supplement.map(examples::read).unwrap_or_default()].concat()
    }
}

impl PartialEq for Language {
    fn eq(&self, other: &Language) -> bool {
        self.id == other.id
    }
}

impl Eq for Language {}

impl std::fmt::Debug for Language {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.id)
    }
}
