//! Whether a text states a side condition, in the rule's words or in others that say the same.

use super::tutor::Tutor;
use crate::render::{Face, Text};
use crate::rules::Condition;
use crate::store::{Kind, Value};
use crate::syntax::grammar::{Grammar, Symbol, Written};
use crate::syntax::{Piece, Sort, level, pieces};

impl Tutor {
    /// Whether `text` is the condition with these values in it.
    pub fn states(&mut self, condition: &Condition, slots: &[Value], text: &str) -> bool {
        let mut expected: Vec<Value> = Vec::new();
        let template = self.printer().condition(condition, &mut |meta| {
            expected.push(slots[meta]);
            Text::new(Face::Math, &format!("{{{}}}", expected.len() - 1))
        });
        let truths = expected.iter().enumerate().filter(|(_, value)| **value == Value::TRUE);
        let truths: Vec<String> = truths.map(|(index, _)| format!("{{{index}}}")).collect();
        self.is_as_printed(condition, slots, text)
            || wordings(template.plain(), &truths).iter().any(|wording| self.fills(&pieces(wording), &expected, text))
    }

    /// A file's grammar may have no sort for some part, so its words are compared too.
    fn is_as_printed(&self, condition: &Condition, slots: &[Value], text: &str) -> bool {
        let Some(grammar) = self.program.rules.signature.own_grammar() else { return false };
        let words = |text: &str| grammar.tokens(text, 0).into_iter().map(|token| token.text).collect::<Vec<_>>();
        let printer = self.printer();
        words(&printer.condition(condition, &mut |meta| printer.value(slots[meta])).plain()) == words(text)
    }

    /// Whether `text` is the template with values that mean the expected ones.
    fn fills(&mut self, template: &[Piece], expected: &[Value], text: &str) -> bool {
        // A wording may move its holes, or leave one out.
        let (mut template, mut wanted) = (template.to_vec(), Vec::new());
        for piece in &mut template {
            if let Piece::Hole { index, .. } = piece {
                wanted.extend(expected.get(std::mem::replace(index, wanted.len())));
            }
        }
        let program = self.program.clone();
        let (signature, store) = (&program.rules.signature, &mut self.derivation.store);
        let readings = match signature.own_grammar() {
            Some(grammar) => self
                .in_symbols(grammar, &template, &wanted)
                .and_then(|it| grammar.read(&it, text, &self.names, signature, &mut self.derivation.store).ok())
                .into_iter()
                .collect(),
            None => {
                let sort = |&value: &Value| match (value.kind(), store.con(value)) {
                    (Kind::Env, _) => Sort::Env,
                    (Kind::Name, _) => Sort::Name,
                    (_, Some(con)) if signature[con].is_term() && Value::constant(con).is_none() => Sort::Expr,
                    _ => Sort::Value,
                };
                let sorts: Vec<Sort> = wanted.iter().map(sort).collect();
                self.reader(&program, text).read_template(&template, &sorts).unwrap_or_default()
            }
        };
        readings.iter().any(|given| given.iter().zip(&wanted).all(|(&given, &wanted)| self.means(given, wanted)))
    }

    /// Each hole takes the narrowest sort of its value, so that a number does not read on into a sum.
    fn in_symbols(&self, grammar: &Grammar, template: &[Piece], values: &[Value]) -> Option<Written> {
        let mut written = Written::default();
        for piece in template {
            match *piece {
                Piece::Literal(ref text) => written.symbols.extend(grammar.symbols(text)),
                Piece::Hole { index, .. } => {
                    let value = *values.get(index)?;
                    let own =
                        (0..grammar.sorts.len()).filter(|&it| grammar.admits(&self.derivation.store, it, value).0);
                    let sort = own.reduce(|best, next| if grammar.subsets[next][best] { next } else { best })?;
                    written.symbols.push(Symbol::Hole { index, sort, level: level::OPEN });
                }
            }
        }
        Some(written)
    }
}

/// A template first, and then the other ways to put it. `truths` are its holes that hold `true`.
fn wordings(template: String, truths: &[String]) -> Vec<String> {
    let sides = |text: &str| {
        let mut depth = 0;
        let outside = text.char_indices().filter(|&(_, character)| {
            depth += i32::from("(⟦".contains(character)) - i32::from(")⟧".contains(character));
            depth == 0
        });
        let mut signs = outside.flat_map(|(at, _)| [" is ", " = ", " ≠ "].map(|sign| (at, sign)));
        let (at, sign) = signs.find(|&(at, sign)| text[at..].starts_with(sign))?;
        Some((text[..at].to_owned(), sign, text[at + sign.len()..].to_owned()))
    };
    let mut all = vec![template.clone(), template.replace('⟦', "[").replace('⟧', "]")];
    let Some((left, sign, right)) = sides(&template) else { return all };
    for (one, other) in [(&left, &right), (&right, &left)] {
        let bare = one.strip_prefix('(').and_then(|inside| inside.strip_suffix(')')).unwrap_or(one);
        let commuted = match bare.split(' ').collect::<Vec<_>>()[..] {
            [a, operator @ ("+" | "*" | "×" | "·"), b] => [b, operator, a].join(" "),
            _ => bare.to_owned(),
        };
        for one in [one, bare, &commuted] {
            all.extend([[one, sign, other].concat(), [other, sign, one].concat()]);
        }
        all.extend((sign != " ≠ " && (other == "true" || truths.contains(other))).then(|| bare.to_owned()));
    }
    (0..all.len()).filter(|&at| !all[..at].contains(&all[at])).map(|at| all[at].clone()).collect()
}
