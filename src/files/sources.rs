//! A file together with those that it extends, as one text.

use std::ops::Range;

use super::excerpt::Excerpt;
use super::flaw::{Checked, Fault, Flaw};
use super::outline::header;
use crate::languages::{self, Language};
use crate::limits::EXTENSIONS;
use crate::store::Span;
use crate::syntax::grammar::Grammar;
use crate::syntax::{Diagnostic, quoted};

/// As a file's last line, it says which semantics a request asks for. That is how the choice travels in a `Request`.
const CHOICE: &str = "\n@semantics ";

const LONGEST_NAME: usize = 40;

pub(crate) fn is_language_file(text: &str) -> bool {
    let first = Excerpt::whole(text).lines().map(Excerpt::without_comment).find(|line| !line.is_empty());
    first.and_then(|line| line.after("version")).is_some_and(|version| version.text == "2")
}

/// What a file declares with `name`, `credit` or `extends`.
pub(crate) fn declared<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    header(Excerpt::whole(text), word).map(Excerpt::unquoted).filter(|it| !it.is_empty() && is_language_file(text))
}

/// What a file calls itself, or else the name of the language that it was given to.
pub(crate) fn name_of<'a>(language: &'static Language, text: Option<&'a str>) -> &'a str {
    let name = text.and_then(|text| declared(text, "name")).unwrap_or(language.name);
    name.char_indices().nth(LONGEST_NAME).map_or(name, |(end, _)| &name[..end])
}

pub(crate) fn with_semantics(text: &str, name: &str) -> String {
    [text, CHOICE, &name.replace(char::is_whitespace, "")].concat()
}

/// The text before the choice of semantics.
pub(crate) fn without_choice(text: &str) -> &str {
    text.rsplit_once(CHOICE).filter(|(_, name)| !name.contains('\n')).map_or(text, |(before, _)| before)
}

/// A file that is all of a language, and nothing more.
pub(crate) fn unedited(language: &Language) -> String {
    if *language == languages::FILE { language.rule_text() } else { format!("version 2\nextends {}", language.id) }
}

pub(super) struct Sources {
    pub text: String,
    /// The file that was asked for is first, and each extends the next.
    files: Vec<Range<usize>>,
    /// The built-in language that the last one extends.
    pub base: Option<&'static Language>,
    /// Of the first file's `extends`.
    extension: Span,
}

impl Sources {
    /// `supplemented` takes in the file that has a built-in language's other semantics, unless `text` is a copy of it.
    pub fn of(text: &str, supplemented: bool) -> Checked<Sources> {
        let extension = header(Excerpt::whole(text), "extends").map(Excerpt::span).unwrap_or_default();
        let mut sources = Sources { text: String::new(), files: Vec::new(), base: None, extension };
        let mut next = Some(text);
        while let Some(file) = next.take() {
            if sources.files.len() > EXTENSIONS {
                return Err(Fault::too_many("files that extend one another", EXTENSIONS).at(extension));
            }
            sources.files.push(sources.text.len()..sources.text.len() + file.len());
            sources.text.extend([file, "\n"]);
            let Some(id) = header(Excerpt::whole(file), "extends") else { break };
            let language = languages::all()
                .find(|language| language.id == id.unquoted())
                .ok_or(Fault::UnknownLanguage.at(extension))?;
            let is_supplement = header(Excerpt::whole(file), "offers").is_some();
            match language.is_file() || (supplemented && !is_supplement) {
                true => next = Some(language.shipped_text().ok_or(Fault::NotLoaded.at(extension))?),
                false => sources.base = Some(language),
            }
        }
        Ok(sources)
    }

    /// Each after the one that it extends.
    pub fn files(&self) -> impl Iterator<Item = Excerpt<'_>> {
        self.files.iter().rev().map(|range| Excerpt::whole(&self.text).slice(range.clone()))
    }

    /// The span, if it is in the file that was asked for.
    pub fn own(&self, span: Span) -> Option<Span> {
        Some(span).filter(|span| span.end as usize <= self.files[0].end)
    }

    pub fn semantics(&self, grammar: &Grammar) -> Checked<Option<String>> {
        let own = &self.text[self.files[0].clone()];
        let Some((_, name)) = own.rsplit_once(CHOICE).filter(|(_, name)| !name.contains('\n')) else { return Ok(None) };
        let names: Vec<String> = grammar.semantics_names().into_iter().map(str::to_owned).collect();
        match names.iter().any(|own| own == name) {
            true => Ok(Some(name.to_owned())),
            false => Err(Fault::UnknownSemantics(names).at(Span::new(own.len() - name.len(), own.len()))),
        }
    }

    /// A flaw in an inherited line is shown at `extends`, with that line.
    pub fn explain(&self, flaw: Flaw) -> Diagnostic {
        let error = flaw.explain(&self.text);
        if self.own(error.span).is_some() {
            return error;
        }
        let line = self.text.lines().nth(error.span.line(&self.text) - 1).unwrap_or_default();
        let message = format!("the inherited line {} no longer fits: {}", quoted(line), error.message);
        Diagnostic::new(self.extension, message)
            .hint("replace its rule with one of the same name, or remove it with `without`")
    }
}
