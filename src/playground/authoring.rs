//! Writing a language on the page: a new one, an extension, or one from a file.

use super::{Notice, Playground};
use crate::files;
use crate::languages::{self, FILE, Language, samples};
use crate::link::{BOTH, Link, Tab};
use crate::rules::Scope;
use crate::syntax::Place;
use crate::syntax::grammar::Grammar;

const MOST_SAMPLES: usize = 100;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Author {
    New,
    /// Starts a file that adds to the language on the page.
    Extend,
    /// One of the examples in the user's own file.
    OpenSample(usize),
    SetSemantics(String),
}

/// The languages that have each of these words in their id, name, course or summary.
pub(crate) fn search(words: &str) -> Vec<&'static Language> {
    let words = words.to_lowercase();
    let has_them = |it: &&Language| {
        let described = [it.id, it.name, it.course, it.summary].join(" ").to_lowercase();
        words.split_whitespace().all(|word| described.contains(word))
    };
    languages::all().filter(has_them).collect()
}

/// An extension that adds nothing yet, and says what its rules can use.
fn extension_of(language: &'static Language, semantics: Option<&str>) -> String {
    let head = format!("version 2\nextends {}\n", language.id);
    let rules = language
        .rule_set(Some(&semantics.map_or(head.clone(), |name| files::with_semantics(&head, name))), Scope::Static);
    let Some(grammar) = rules.as_ref().ok().and_then(|rules| rules.signature.grammar()) else { return head };
    let named = (0..grammar.sorts.len()).filter(|&sort| !grammar.letter(sort).is_empty());
    let letters: Vec<String> = named.map(|sort| grammar.sorts[sort].letters.join(" ")).collect();
    let forms: String = grammar.drawn_forms().map(|form| format!("#   {}\n", grammar.spelt(form))).collect();
    let subject = grammar.drawn_forms().next().map_or("e", |form| grammar.letter(form.sorts[form.subject]));
    format!(
        "{head}\n# Add a construct with a line such as\n#   {subject} ::= … | twice {subject}\n# and then its rules. \
         Judgements are written\n{forms}# The metavariables are {}.\n# A rule replaces an inherited one of the same name.\n\n",
        letters.join(", ")
    )
}

impl Playground {
    pub(crate) fn author(&mut self, action: Author, now: u64) {
        self.menu = None;
        self.shelve_work(now);
        self.leave_worksheet();
        match action {
            Author::New => {
                self.link.tab = Tab::Rules;
                self.open_example(&FILE, 0);
            }
            Author::Extend => self.edit(
                Place::Rules,
                extension_of(self.link.language, self.link.semantics().and_then(|names| names.rsplit('+').next())),
                now,
            ),
            Author::OpenSample(index) => {
                let Some(link) = self.link.rules.as_deref().and_then(|rules| self.link_to_sample(rules, index)) else {
                    return;
                };
                self.keep(now);
                self.show(link);
            }
            Author::SetSemantics(name) => {
                self.link.set_semantics(Some(name));
                self.link.tab = if self.link.tab == Tab::Environments { Tab::Tree } else { self.link.tab };
                self.edited(now);
            }
        }
    }

    fn link_to_sample(&self, rules: &str, index: usize) -> Option<Link> {
        let sample = samples(rules).into_iter().nth(index)?;
        let mut link = Link::new(self.link.language, sample.code).with_switches_of(&self.link);
        (link.env, link.rules, link.tab) =
            (sample.get("@env").unwrap_or_default().to_owned(), Some(rules.to_owned()), self.link.tab);
        link.set_semantics(sample.get("@semantics").map(str::to_owned));
        Some(link)
    }

    /// With its first example, or else with the program that is on the page.
    pub(super) fn open_language_file(&mut self, text: String, now: u64) {
        let mut link = self.link_to_sample(&text, 0).unwrap_or_else(|| Link::new(&FILE, &self.link.code));
        link.language = files::declared(&text, "extends").and_then(languages::by_id).unwrap_or(&FILE);
        (link.rules, link.tab) = (Some(text), Tab::Rules);
        self.show(link);
        self.keep(now);
    }

    /// The titles of the examples in the user's own file, if it has any.
    pub(crate) fn sample_titles(&self) -> Vec<&str> {
        let own = self.link.rules.as_deref().filter(|text| files::is_language_file(text));
        own.into_iter().flat_map(samples).take(MOST_SAMPLES).map(|sample| sample.title).collect()
    }

    /// What the switch offers, each with whether it is the one in use. With only one there is no switch.
    pub(crate) fn semantics_offered(&self) -> Vec<(&str, bool)> {
        let mut names: Vec<&str> = self.semantics.iter().map(String::as_str).collect();
        if let Some(last) = names.iter().rposition(|name| BOTH.split('+').any(|part| part == *name))
            && BOTH.split('+').all(|part| names.contains(&part))
        {
            names.insert(last + 1, BOTH);
        }
        let written = self.desk.as_ref().and_then(|desk| desk.work()?.semantics());
        let derived = written.or(self.results.as_ref().and_then(|results| results.panes[0].derivation.semantics()));
        let in_use = self.link.semantics().filter(|name| names.contains(name)).or(derived).or(names.first().copied());
        names.iter().filter(|_| names.len() > 1).map(|&name| (name, Some(name) == in_use)).collect()
    }

    pub(crate) fn shows_types(&self) -> bool {
        self.results.as_ref().is_some_and(|results| results.panes[0].derivation.is_typing())
    }

    pub(crate) fn grammar(&self) -> Option<&Grammar> {
        self.rule_sets.first()?.signature.grammar()
    }

    /// The language whose notation the page has.
    pub(crate) fn host(&self) -> &'static Language {
        self.rule_sets.first().map_or(self.link.language, |rules| self.link.language.host(&rules.signature))
    }

    pub(crate) fn language_name(&self) -> &str {
        files::name_of(self.link.language, self.link.rules.as_deref())
    }

    pub(crate) fn rule_file_name(&self) -> String {
        let words: Vec<&str> = self
            .language_name()
            .split(|character: char| !character.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        format!("{}.rules", if words.is_empty() { "language".to_owned() } else { words.join("-").to_lowercase() })
    }

    /// Diagrams and tables of states need the goal to have one environment, and nothing else beside its term. A sequence
    /// has its graph on that tab.
    pub(crate) fn has_environments(&self) -> bool {
        let root = self.results.as_ref().map(|results| results.panes[0].derivation.tree[0].env);
        self.stepped_sequence().is_some()
            || !self.shows_types() && self.host().has_env() && root.is_none_or(|env| env.is(crate::store::Kind::Env))
    }

    /// The run waits for the language's file.
    pub(crate) fn await_download(&mut self) {
        self.is_downloading = self.error.take().is_some() || self.is_downloading;
    }

    pub(crate) fn end_download(&mut self, has_failed: bool) {
        if std::mem::take(&mut self.is_downloading) {
            self.restart();
        }
        self.recheck();
        if has_failed {
            let text = "The language files could not be downloaded. Check the connection, and try again.".to_owned();
            self.notice = Some(Notice { text, offer: None, is_error: true });
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::playground::{Action, NoStorage};

    fn result(playground: &mut Playground) -> String {
        while playground.work() {}
        playground.screen().results.remove(0).text
    }

    #[test]
    fn a_new_language_works_and_follows_its_edits() {
        let mut playground = Playground::start("", Box::new(NoStorage), None);
        playground.author(Author::New, 1);
        assert_eq!((result(&mut playground), playground.link.tab), ("10".to_owned(), Tab::Rules));
        playground.apply(
            Action::Edit(Place::Rules, FILE.rule_text().replace("⇓ n1 * n2", "⇓ n1 - n2") + "\n=== Two\n5 * 3\n"),
            2,
        );
        assert_eq!(result(&mut playground), "1");
        assert_eq!(playground.sample_titles(), ["A square", "Two"]);
        playground.author(Author::OpenSample(1), 3);
        assert_eq!(result(&mut playground), "2");
    }

    #[test]
    fn every_language_can_be_extended_and_then_gives_what_it_gave() {
        for language in languages::all() {
            let mut playground = Playground::start("", Box::new(NoStorage), None);
            playground.open_example(language, 0);
            let before = result(&mut playground);
            playground.author(Author::Extend, 1);
            assert_eq!((result(&mut playground), playground.grammar().is_some()), (before, true), "{language:?}");
        }
    }

    #[test]
    fn a_search_needs_every_word() {
        let ids = |words| search(words).into_iter().map(|language| language.id).collect::<Vec<_>>();
        assert_eq!(ids("IGARASHI match"), ["copl-evalml4"]);
        assert_eq!(ids("").len(), languages::all().count());
    }
}
