//! The ways in which students spell a legend's names, and the names of rules.

use super::slips::{Diagnosis, Slip};
use super::tutor::Tutor;
use crate::eval::walk::Goal;
use crate::rules::{Rule, Shape};
use crate::syntax::spelling::Clean;
use crate::syntax::token::continues_name;
use crate::syntax::{either, quoted};

const MOST_OFFERED: usize = 8;

struct Greek {
    letter: &'static str,
    name: &'static str,
    latin: &'static str,
}

const GREEK: [Greek; 5] = [
    Greek { letter: "σ", name: "sigma", latin: "s" },
    Greek { letter: "ρ", name: "rho", latin: "r" },
    Greek { letter: "γ", name: "gamma", latin: "g" },
    Greek { letter: "τ", name: "tau", latin: "t" },
    Greek { letter: "μ", name: "mu", latin: "m" },
];

/// The same for `σ₇`, `s7`, `S_7` and `\sigma_{7}`.
fn loose_name(name: &str) -> String {
    let plain = Clean::new(name).text.to_lowercase().replace(['\\', '_', '{', '}'], "");
    GREEK.iter().fold(plain, |plain, it| plain.replace(it.name, it.latin).replace(it.letter, it.latin))
}

/// The length of the word that starts a text, with a backslash before it and a subscript in braces after it.
fn word_length(text: &str) -> usize {
    let is_inside = |character| continues_name(character) || ('₀'..='₉').contains(&character);
    let rest = text.strip_prefix('\\').unwrap_or(text).trim_start_matches(is_inside);
    let length = text.len() - rest.len();
    let braces = rest.strip_prefix('{').filter(|_| text[..length].ends_with('_')).and_then(|inner| inner.find('}'));
    length + braces.map_or(0, |inner| inner + "{}".len())
}

fn loose_rule(name: &str) -> String {
    Clean::new(name).text.to_lowercase().replace(['(', ')', '[', ']', ' ', '_', '-', '^'], "")
}

impl Tutor {
    /// Judges a text as it stands, and if that fails, with its names spelt as the legend spells them.
    pub(super) fn in_any_spelling(
        &mut self,
        text: &str,
        judge: &mut dyn FnMut(&mut Tutor, &str) -> Result<(), Diagnosis>,
    ) -> Result<(), Diagnosis> {
        judge(self, text).or_else(|first| match self.respelt(text) {
            respelt if respelt == text => Err(first),
            respelt => {
                judge(self, &respelt).map_err(|second| if second.slip == Slip::Unreadable { first } else { second })
            }
        })
    }

    pub(super) fn respelt(&self, mut text: &str) -> String {
        let notation = self.derivation.language().notation;
        let names = self.names.iter().map(|(name, _)| name.as_str()).chain([notation.empty, "true", "false"]);
        let names: Vec<(String, &str)> = names.map(|name| (loose_name(name), name)).collect();
        let mut respelt = String::new();
        while let Some(first) = text.chars().next() {
            let (word, rest) = text.split_at(word_length(text).max(first.len_utf8()));
            // A variable of the program keeps its own meaning, and so does a name that is spelt exactly.
            let is_taken = self.program.has_name(word) || names.iter().any(|(_, name)| Clean::new(name).text == word);
            let loose = Some(loose_name(word)).filter(|loose| !is_taken && loose.len() > 1);
            respelt.push_str(names.iter().find(|(own, _)| Some(own) == loose.as_ref()).map_or(word, |(_, name)| name));
            text = rest;
        }
        respelt
    }

    /// The rule that `text` names. Case, brackets and separators do not count, unless they tell two rules apart.
    /// A part of a name will do, if only one rule for the form of `goal` has it.
    pub fn rule_named(&self, text: &str, goal: Option<Goal>) -> Result<usize, Diagnosis> {
        let (rules, typed) = (&self.program.rules.rules, loose_rule(text));
        let exact = rules.iter().position(|rule| rule.name == text.trim());
        if let Some(found) = exact.or_else(|| rules.iter().position(|rule| loose_rule(&rule.name) == typed)) {
            return Ok(found);
        }
        // Saved work on a rule file of version 1 may name the first of several rules by its stem.
        let has_stem = |rule: &Rule| rule.name.split_once('_').is_some_and(|(stem, _)| loose_rule(stem) == typed);
        if let Some(found) =
            rules.iter().position(has_stem).filter(|_| self.program.rules.signature.grammar().is_none())
        {
            return Ok(found);
        }
        let words = |name: &str| name.split(['-', '_', '^', ' ']).map(loose_rule).collect::<Vec<_>>();
        let (parts, mut meant) = (words(text), Vec::<String>::new());
        let has_parts = |name: &str| parts.iter().all(|part| part.is_empty() || words(name).contains(part));
        let is_meant = |rule: &&Rule| {
            let begins = |word: &String| word.starts_with(&typed);
            let name = &rule.name;
            typed.len() > 1 && (has_parts(name) || begins(&loose_rule(name)) || words(name).iter().any(begins))
        };
        let is_own = |rule: &Rule| goal.is_none_or(|goal| self.is_for_form(rule, goal));
        let has_own = self.program.rules.shown().filter(is_meant).any(is_own);
        for rule in self.program.rules.shown().filter(is_meant).filter(|rule| !has_own || is_own(rule)) {
            meant.extend((!meant.contains(&rule.name)).then(|| rule.name.clone()));
        }
        // A prefix such as `E-`, or a subscript, is easily left off.
        let whole: Vec<&String> = meant.iter().filter(|name| has_parts(name)).collect();
        let message = match (&whole[..], meant.len()) {
            ([only], _) => return Ok(rules.iter().position(|rule| rule.name == **only).unwrap_or_default()),
            (_, 1..=MOST_OFFERED) => format!("{} could mean {}. Give the whole name.", quoted(text), either(&meant)),
            _ => "No rule has that name. The Rules tab lists them.".to_owned(),
        };
        Err(Diagnosis::new(Slip::Unreadable, message))
    }

    /// Forms that only their terms tell apart count as one.
    pub(super) fn is_for_form(&self, rule: &Rule, goal: Goal) -> bool {
        let own = if let Shape::Tree(con) = rule.conclusion.env.shape { Some(con) } else { None };
        let [own, asked] = [own, self.derivation.store.con(goal.env)]
            .map(|con| con.filter(|&con| self.program.rules.signature.is_pack(con)));
        own == asked
    }

    /// That rule first, and then the others of its name.
    pub fn namesakes(&self, rule: usize) -> Vec<usize> {
        let rules = &self.program.rules.rules;
        (rule..rules.len()).filter(|&other| rules[other].name == rules[rule].name).collect()
    }
}
