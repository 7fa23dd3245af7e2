//! The ways in which students spell a legend's names, and the names of rules.

use super::slips::{Diagnosis, Slip};
use super::tutor::Tutor;
use crate::rules::Rule;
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
    pub fn rule_named(&self, text: &str) -> Result<usize, Diagnosis> {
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
        let mut meant: Vec<String> = Vec::new();
        for rule in self.program.rules.shown().filter(|_| typed.len() > 1) {
            let begins = |word: &String| word.starts_with(&typed);
            let is_meant = begins(&loose_rule(&rule.name)) || words(&rule.name).iter().any(begins);
            meant.extend((is_meant && !meant.contains(&rule.name)).then(|| rule.name.clone()));
        }
        // A prefix such as `E-`, or a subscript, is easily left off.
        let whole: Vec<&String> = meant.iter().filter(|name| words(name).contains(&typed)).collect();
        let message = match (&whole[..], meant.len()) {
            ([only], _) => return Ok(rules.iter().position(|rule| rule.name == **only).unwrap_or_default()),
            (_, 1..=MOST_OFFERED) => format!("{} could mean {}. Give the whole name.", quoted(text), either(&meant)),
            _ => "No rule has that name. The Rules tab lists them.".to_owned(),
        };
        Err(Diagnosis::new(Slip::Unreadable, message))
    }

    /// That rule first, and then the others of its name.
    pub fn namesakes(&self, rule: usize) -> Vec<usize> {
        let rules = &self.program.rules.rules;
        (rule..rules.len()).filter(|&other| rules[other].name == rules[rule].name).collect()
    }
}
