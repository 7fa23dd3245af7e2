//! Reads one premise or conclusion of a rule, in the language's own syntax.

use super::excerpt::Excerpt;
use super::flaw::{Checked, Fault, Flaw};
use crate::limits::RULE_TOKENS;
use crate::ranking::{Ranking, pair};
use crate::rules::primitive::Comparison;
use crate::store::Span;
use crate::syntax::grammar::parser::Parser;
use crate::syntax::grammar::phrase::{Head, Part, Phrases};
use crate::syntax::grammar::{Grammar, Members, Role, SortId};
use crate::syntax::token::Token;
use crate::syntax::{Signature, level};

/// A part of a rule, and the sort that its place asks for.
#[derive(Clone, Debug)]
pub(super) struct Operand {
    pub head: Head,
    pub parts: Vec<Operand>,
    pub place: SortId,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum Statement {
    /// Of the form with this index.
    Judgement {
        form: usize,
        holes: Vec<Operand>,
    },
    Relation {
        left: Operand,
        comparison: Comparison,
        right: Operand,
    },
    /// `x ∈ dom(σ)`, or with `∉`.
    Domain {
        key: Operand,
        map: Operand,
        is_in: bool,
    },
    /// `x : T ∈ Γ`.
    Entry {
        key: Operand,
        value: Operand,
        map: Operand,
    },
    /// `x fresh`.
    Fresh(Operand),
}

impl Operand {
    fn of(phrases: &Phrases, Part { phrase, place }: Part) -> Operand {
        let own = &phrases.0[phrase];
        Operand {
            head: own.head.clone(),
            parts: own.parts.iter().map(|&part| Operand::of(phrases, part)).collect(),
            place,
            span: own.span,
        }
    }
}

pub(super) struct StatementReader<'a> {
    pub grammar: &'a Grammar,
    pub signature: &'a Signature,
    /// All the text that excerpts are of.
    pub source: &'a str,
}

impl StatementReader<'_> {
    pub fn tokens(&self, excerpt: Excerpt) -> Checked<Vec<Token>> {
        let tokens = self.grammar.tokens(excerpt.text, excerpt.start as u32);
        match tokens.len() {
            0 => Err(Fault::StrayLine.at(excerpt.span())),
            1..=RULE_TOKENS => Ok(tokens),
            _ => Err(Fault::too_many("words and symbols in a rule", RULE_TOKENS).at(excerpt.span())),
        }
    }

    /// Of one of the forms that `allowed` accepts.
    pub fn judgement(&self, tokens: &[Token], allowed: impl Fn(usize, Role) -> bool) -> Checked<Statement> {
        let mut parser = Parser::for_rule(self.grammar, tokens);
        for (index, form) in self.grammar.forms.iter().enumerate().filter(|(index, form)| allowed(*index, form.role)) {
            if form.written.could_be(tokens)
                && let Some((parts, _)) =
                    parser.parts(&form.written.symbols, 0).filter(|&(_, end)| parser.end(end).is_some())
            {
                parser.unambiguous(&parts, self.source, self.signature).map_err(unread)?;
                return Ok(Statement::Judgement {
                    form: index,
                    holes: parts.into_iter().map(|part| Operand::of(&parser.phrases, part)).collect(),
                });
            }
        }
        // Those that were passed over may have come further.
        for (_, form) in self.grammar.forms.iter().enumerate().filter(|(index, form)| allowed(*index, form.role)) {
            parser.parts(&form.written.symbols, 0).and_then(|(_, end)| parser.end(end));
        }
        Err(unread(parser.refusal(self.source)))
    }

    pub fn premise(&self, tokens: &[Token]) -> Checked<Statement> {
        let is_premise = |_, role| role != Role::Function;
        let could_be_judgement =
            self.grammar.forms.iter().any(|form| form.role != Role::Function && form.written.could_be(tokens));
        let as_judgement = could_be_judgement.then(|| self.judgement(tokens, is_premise));
        if let Some(Ok(judgement)) = as_judgement {
            return Ok(judgement);
        }
        let is_relation = |token: &Token| Comparison::TOKENS.iter().any(|(sign, _)| token.text == *sign);
        self.membership(tokens).or_else(|| self.relation(tokens)).map_or_else(
            || match (as_judgement, tokens.iter().position(is_relation).filter(|&at| at > 0)) {
                (Some(refusal), _) => refusal,
                (None, Some(at)) => Err(self.bad_relation(tokens, at)),
                (None, None) => self.judgement(tokens, is_premise),
            },
            Ok,
        )
    }

    pub fn operand(&self, tokens: &[Token], sort: SortId) -> Option<Operand> {
        self.operand_with(&mut Parser::for_rule(self.grammar, tokens), sort)
    }

    fn operand_with(&self, parser: &mut Parser, sort: SortId) -> Option<Operand> {
        let found =
            parser.sort(sort, level::OPEN, 0).filter(|found| found.end > 0 && parser.end(found.end).is_some())?;
        Some(Operand::of(&parser.phrases, Part { phrase: found.phrase, place: sort }))
    }

    /// Integers come first, so that `n1 + n2` is a sum, and not the language's own `+`.
    fn sorts_from_narrow(&self) -> Vec<SortId> {
        let grammar = self.grammar;
        let mut sorts: Vec<SortId> = (0..grammar.sorts.len()).collect();
        sorts.sort_by_rank(|&sort| {
            let is_natural = matches!(grammar.sorts[sort].members, Members::Integers { signed: false });
            let kind = grammar.terms(sort).map_or(u32::from(is_natural), |terms| if terms.is_bare { 2 } else { 3 });
            pair(kind, grammar.subsets.iter().filter(|within| within[sort]).count() as u32)
        });
        sorts
    }

    fn relation(&self, tokens: &[Token]) -> Option<Statement> {
        let (mut depth, sorts) = (0, self.sorts_from_narrow());
        let outside = (0..tokens.len()).filter(|&at| {
            depth += tokens[at].depth_change();
            depth == 0
        });
        let signs = outside
            .filter_map(|at| Some((at, Comparison::TOKENS.iter().find(|(sign, _)| tokens[at].text == *sign)?.1)));
        signs.take(4).find_map(|(at, comparison)| {
            let [mut before, mut after] =
                [&tokens[..at], &tokens[at + 1..]].map(|side| Parser::for_rule(self.grammar, side));
            sorts.iter().find_map(|&sort| {
                let left = self.operand_with(&mut before, sort)?;
                Some(Statement::Relation { left, comparison, right: self.operand_with(&mut after, sort)? })
            })
        })
    }

    fn bad_relation(&self, tokens: &[Token], at: usize) -> Flaw {
        for side in [&tokens[..at], &tokens[at + 1..]].into_iter().filter(|side| !side.is_empty()) {
            let mut parser = Parser::for_rule(self.grammar, side);
            if (0..self.grammar.sorts.len()).all(|sort| self.operand_with(&mut parser, sort).is_none()) {
                return unread(parser.refusal(self.source));
            }
        }
        Fault::BadCondition.at(tokens[0].span.to(tokens[tokens.len() - 1].span))
    }

    fn membership(&self, tokens: &[Token]) -> Option<Statement> {
        if let [first, second] = tokens
            && let Some(name) = [(first, second), (second, first)]
                .into_iter()
                .find(|(_, word)| word.text == "fresh")
                .map(|(name, _)| name)
        {
            let sort = self
                .grammar
                .sort_of(&name.text)
                .filter(|&sort| matches!(self.grammar.sorts[sort].members, Members::Names | Members::Locations(_)))?;
            return self.operand(std::slice::from_ref(name), sort).map(Statement::Fresh);
        }
        let at = tokens.iter().rposition(|token| token.text == "in" || token.text == "∉")?;
        let (before, after) = (&tokens[..at], &tokens[at + 1..]);
        let negated = before.split_last().filter(|(last, _)| last.text == "not").map(|(_, rest)| rest);
        let (before, is_in) = (negated.unwrap_or(before), negated.is_none() && tokens[at].text == "in");
        self.grammar.maps().find_map(|(sort, map)| match after {
            [word, open, inside @ .., _] if word.text == "dom" && open.is("(") => {
                Some(Statement::Domain { key: self.operand(before, map.key)?, map: self.operand(inside, sort)?, is_in })
            }
            _ => {
                let mut parser = Parser::for_rule(self.grammar, before);
                let (parts, _) =
                    parser.parts(&map.entry.symbols, 0).filter(|&(_, end)| is_in && end == before.len())?;
                let [key, value] = [parts[0], parts[1]].map(|part| Operand::of(&parser.phrases, part));
                Some(Statement::Entry { key, value, map: self.operand(after, sort)? })
            }
        })
    }
}

fn unread(diagnostic: crate::syntax::Diagnostic) -> Flaw {
    Flaw { span: diagnostic.span, fault: Fault::Unread(Box::new(diagnostic)) }
}
