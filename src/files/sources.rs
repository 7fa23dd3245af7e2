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
    pub fn of(text: &str) -> Checked<Sources> {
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
            match language.is_file() {
                true => next = Some(language.file().ok_or(Fault::NotLoaded.at(extension))?),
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
