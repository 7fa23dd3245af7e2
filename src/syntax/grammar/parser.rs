//! Parses by a grammar that was read at run time.
//!
//! Each sort is read once at each place, and the longest reading wins. Chains of operators are read flat, by their
//! levels, so they cost no stack. That makes the cost linear in ordinary text, and a budget bounds it in any.

use super::phrase::{Head, Part, Phrase, PhraseId, Phrases};
use super::sorts::location_mark;
use super::types::{VARIABLE_MARK, in_latin};
use super::{Alternative, Grammar, Map, Members, Operation, SortId, Symbol, Terms};
use crate::limits::{FILE_NESTING, PARSING_STEPS_PER_TOKEN};
use crate::ranking::{Ranking, pair};
use crate::store::{ByKey, Span, Value};
use crate::syntax::level;
use crate::syntax::token::{Token, TokenKind};

/// Sorts that include each other recurse without any nesting in the text.
const DEEPEST_RECURSION: usize = 2 * FILE_NESTING + 100;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Found {
    pub phrase: PhraseId,
    /// The token after it.
    pub end: usize,
}

/// What would have fitted where a parse failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted<'a> {
    Token(&'a str),
    Sort(SortId),
    End,
}

/// Ends a parse, whatever else might be tried.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Trouble {
    TooDeep(usize),
    TooSlow(usize),
}

/// A name of a legend, with its value and the sorts that the value is of.
pub(crate) struct Defined {
    pub name: String,
    pub value: Value,
    pub sorts: Vec<SortId>,
    /// A program cannot then have a variable of this name.
    pub hides_variable: bool,
}

pub(crate) struct Parser<'a> {
    pub grammar: &'a Grammar,
    pub tokens: &'a [Token],
    /// Names are metavariables, and phrases may compute.
    pub(super) in_rule: bool,
    defined: &'a [Defined],
    pub phrases: Phrases,
    /// In a rule: the sort of each token that is a metavariable.
    pub(super) metavariables: Vec<Option<SortId>>,
    /// By place, sort and level.
    known: ByKey<u64, Option<Found>>,
    /// Phrases that the same text is another reading of.
    rivals: ByKey<u64, PhraseId>,
    pub furthest: usize,
    pub wanted: Vec<Wanted<'a>>,
    pub trouble: Option<Trouble>,
    nesting: usize,
    recursion: usize,
    budget: usize,
}

/// An operator that waits for its last operand.
struct Waiting<'a> {
    alternative: &'a Alternative,
    parts: Vec<Part>,
    start: usize,
    level: u8,
}

/// An operator that could come next, read as far as its last operand's first part.
struct Continuation<'a> {
    alternative: &'a Alternative,
    parts: Vec<Part>,
    /// The level and the start of its last operand, and that first part, if it ends in one.
    operand: Option<(u8, usize, PhraseId)>,
    end: usize,
}

impl<'a> Parser<'a> {
    pub fn for_program(grammar: &'a Grammar, tokens: &'a [Token], defined: &'a [Defined]) -> Parser<'a> {
        Parser {
            grammar,
            tokens,
            in_rule: false,
            defined,
            phrases: Phrases::default(),
            metavariables: Vec::new(),
            known: ByKey::default(),
            rivals: ByKey::default(),
            furthest: 0,
            wanted: Vec::new(),
            trouble: None,
            nesting: 0,
            recursion: 0,
            budget: PARSING_STEPS_PER_TOKEN * (tokens.len() + 100),
        }
    }

    pub fn for_rule(grammar: &'a Grammar, tokens: &'a [Token]) -> Parser<'a> {
        let sort_of = |token: &Token| (token.kind == TokenKind::Name).then(|| grammar.sort_of(&token.text)).flatten();
        let known = ByKey::with_capacity_and_hasher(2 * tokens.len(), Default::default());
        Parser {
            in_rule: true,
            metavariables: tokens.iter().map(sort_of).collect(),
            known,
            ..Parser::for_program(grammar, tokens, &[])
        }
    }

    pub(super) fn miss<T>(&mut self, at: usize, wanted: Wanted<'a>) -> Option<T> {
        if at > self.furthest {
            self.furthest = at;
            self.wanted.clear();
        }
        if at == self.furthest && !self.wanted.contains(&wanted) {
            self.wanted.push(wanted);
        }
        None
    }

    pub fn is(&self, at: usize, text: &str) -> bool {
        self.tokens.get(at).is_some_and(|token| token.text == text)
    }

    /// The place after `text`.
    pub fn token(&mut self, at: usize, text: &'a str) -> Option<usize> {
        if self.is(at, text) { Some(at + 1) } else { self.miss(at, Wanted::Token(text)) }
    }

    pub fn end(&mut self, at: usize) -> Option<()> {
        if at == self.tokens.len() { Some(()) } else { self.miss(at, Wanted::End) }
    }

    pub fn add(&mut self, head: Head, parts: Vec<Part>, start: usize, end: usize) -> Found {
        let span = match self.tokens.get(start..end) {
            Some([first, .., last]) => first.span.to(last.span),
            Some([only]) => only.span,
            _ => Span::default(),
        };
        self.phrases.0.push(Phrase { head, parts, span });
        Found { phrase: self.phrases.0.len() - 1, end }
    }

    /// Two readings of one part of a phrase.
    pub fn ambiguity(&self, root: PhraseId) -> Option<[PhraseId; 2]> {
        let within = if self.rivals.is_empty() { Vec::new() } else { self.phrases.within(root) };
        within.into_iter().find_map(|id| Some([id, *self.rivals.get(&(id as u64))?]))
    }

    /// Reads `symbols` from `at`, and adds what fills their holes to `parts`.
    pub fn symbols(&mut self, symbols: &'a [Symbol], mut at: usize, parts: &mut Vec<(usize, Part)>) -> Option<usize> {
        let (start, mut left_out) = (at, None);
        for symbol in symbols {
            match symbol {
                Symbol::Token(text) => at = self.token(at, text)?,
                Symbol::Joiner { token, .. } if self.is(at, token) => at += 1,
                Symbol::Joiner { token, beside } => match parts.iter().find(|(index, _)| index == beside) {
                    Some((_, part)) if !self.phrases.0[part.phrase].parts.is_empty() => return self.token(at, token),
                    Some((_, part)) if matches!(self.phrases.0[part.phrase].head, Head::Metavariable(_)) => {
                        return self.token(at, token);
                    }
                    _ => left_out = Some(*beside),
                },
                &Symbol::Hole { index, sort, level } => {
                    let is_joined = |next: &Symbol| matches!(next, Symbol::Joiner { beside, .. } if *beside == index);
                    let joiner = symbols.iter().skip_while(|it| *it != symbol).nth(1).filter(|next| is_joined(next));
                    let found = match (left_out == Some(index), joiner) {
                        (true, _) => None,
                        (_, Some(Symbol::Joiner { token, .. })) => {
                            self.sort(sort, level, at).filter(|found| self.is(found.end, token))
                        }
                        _ if at == start => Some(self.sort(sort, level, at)?),
                        _ => Some(self.nested(at, |parser| parser.sort(sort, level, at))?),
                    };
                    let found =
                        found.unwrap_or_else(|| self.add(Head::Value(self.grammar.empty(sort)), Vec::new(), at, at));
                    parts.push((index, Part { phrase: found.phrase, place: sort }));
                    at = found.end;
                }
            }
        }
        Some(at)
    }

    /// The same, with the parts in the order of their arguments.
    pub fn parts(&mut self, symbols: &'a [Symbol], at: usize) -> Option<(Vec<Part>, usize)> {
        let mut parts = Vec::new();
        let end = self.symbols(symbols, at, &mut parts)?;
        if !parts.is_sorted_by_key(|(index, _)| *index) {
            parts.sort_by_rank(|(index, _)| *index as u64);
        }
        Some((parts.into_iter().map(|(_, part)| part).collect(), end))
    }

    pub(super) fn nested(&mut self, at: usize, read: impl FnOnce(&mut Self) -> Option<Found>) -> Option<Found> {
        if self.nesting == FILE_NESTING {
            self.trouble = self.trouble.or(Some(Trouble::TooDeep(at)));
            return None;
        }
        self.nesting += 1;
        let found = read(self);
        self.nesting -= 1;
        found
    }

    fn spend(&mut self, steps: usize, at: usize) -> Option<()> {
        self.budget = self.budget.saturating_sub(steps);
        if self.budget == 0 || self.recursion > DEEPEST_RECURSION {
            self.trouble =
                self.trouble.or(Some(if self.budget == 0 { Trouble::TooSlow(at) } else { Trouble::TooDeep(at) }));
        }
        self.trouble.is_none().then_some(())
    }

    /// The longest phrase of a sort that starts at `at`, and binds at least as tightly as `least`.
    pub fn sort(&mut self, sort: SortId, least: u8, at: usize) -> Option<Found> {
        self.spend(1, at)?;
        let grammar = self.grammar;
        let terms = match &grammar.sorts[sort].members {
            Members::Terms(terms) => Some(terms),
            Members::Integers { .. } if self.in_rule && least < level::ATOM => None,
            Members::Maps(_) => None,
            _ => return self.leaf(sort, at).or_else(|| self.miss(at, Wanted::Sort(sort))),
        };
        // While a sort is being read here, it cannot start here again: that ends any left recursion.
        let key = pair(at as u32, (sort as u32) << u8::BITS | u32::from(least));
        if let Some(&known) = self.known.get(&key) {
            return known;
        }
        self.known.insert(key, None);
        self.recursion += 1;
        let before = (self.furthest, self.wanted.len());
        let found = match (terms, grammar.map(sort)) {
            (Some(terms), _) => {
                let written = self.chain(sort, terms, least, at);
                if self.in_rule && least == level::OPEN { self.longer_computed(sort, at, written) } else { written }
            }
            (_, Some(map)) => self.added_in_front(sort, map, at).or_else(|| self.map(sort, map, at)),
            _ => self.arithmetic(sort, at),
        };
        self.recursion -= 1;
        // Where nothing of it could be read, the sort says more than all the tokens that it may start with.
        if self.furthest <= at && found.is_none() {
            self.wanted.truncate(if before.0 == self.furthest { before.1 } else { 0 });
            self.miss::<()>(at, Wanted::Sort(sort));
        }
        self.known.insert(key, found);
        found
    }

    pub(super) fn leaf(&mut self, sort: SortId, at: usize) -> Option<Found> {
        let (token, next) = (self.tokens.get(at)?, self.tokens.get(at + 1));
        let touching = next.filter(|next| next.span.start == token.span.end);
        let (head, length) = match (&self.grammar.sorts[sort].members, token.kind, touching) {
            (Members::Integers { .. }, TokenKind::Number, _) => (Head::Integer(token.text.to_string()), 1),
            (Members::Integers { signed: true }, _, Some(digits))
                if (token.is("-") || token.is("~")) && digits.kind == TokenKind::Number =>
            {
                (Head::Integer(format!("-{}", digits.text)), 2)
            }
            _ if self.in_rule => return self.computed(sort, at),
            (Members::Names, TokenKind::Name, _)
                if self.defined.iter().all(|it| it.name != token.text || !it.hides_variable) =>
            {
                (Head::Name(token.text.to_string()), 1)
            }
            (Members::Locations(prefix), TokenKind::Name, _) if token.text.starts_with(prefix.as_str()) => {
                (Head::Name(token.text.to_string()), 1)
            }
            (Members::Locations(prefix), _, Some(name))
                if token.text == location_mark(prefix) && name.kind != TokenKind::Stray =>
            {
                (Head::Name(format!("{}{}", token.text, name.text)), 2)
            }
            (Members::Locations(prefix), TokenKind::Name, _) if prefix == VARIABLE_MARK => {
                let found = self.defined_name(sort, at);
                return found.or_else(|| Some(self.add(Head::Name(in_latin(&token.text)?), Vec::new(), at, at + 1)));
            }
            _ => return self.defined_name(sort, at),
        };
        Some(self.add(head, Vec::new(), at, at + length))
    }

    fn defined_name(&mut self, sort: SortId, at: usize) -> Option<Found> {
        let defined = self.defined.iter().find(|it| self.is(at, &it.name) && it.sorts.contains(&sort))?;
        Some(self.add(Head::Value(defined.value), Vec::new(), at, at + 1))
    }

    fn map(&mut self, sort: SortId, map: &'a Map, at: usize) -> Option<Found> {
        let is_letter =
            |token: &Token| token.kind == TokenKind::Name && self.grammar.sort_of(&token.text) == Some(sort);
        let is_start = !self.in_rule && self.tokens.get(at).is_some_and(is_letter);
        let named = if self.in_rule { self.computed(sort, at) } else { self.defined_name(sort, at) };
        let named = named.or_else(|| self.map_in_brackets(sort, at));
        let listed = self.listed(sort, map, at).or_else(|| self.before_turnstile(sort, map, at));
        let mut found = match (named, listed) {
            (Some(named), Some(listed)) if listed.end > named.end => listed,
            (Some(named), _) => named,
            (None, Some(listed)) if listed.end > at || !is_start => listed,
            _ if !self.in_rule && self.is(at, "⊢") => self.add(Head::Value(map.base), Vec::new(), at, at),
            _ if is_start => self.add(Head::Start(sort), Vec::new(), at, at + 1),
            _ => return None,
        };
        while let Some(updated) = self.updated(sort, map, at, found) {
            found = updated;
        }
        Some(found)
    }

    /// `{x ↦ 1, y ↦ 2}`, or the empty map as it is written.
    fn listed(&mut self, sort: SortId, map: &'a Map, at: usize) -> Option<Found> {
        let mut found = self.add(Head::Value(map.base), Vec::new(), at, at);
        let symbol = (!map.empty.symbols.is_empty()).then(|| self.parts(&map.empty.symbols, at)).flatten();
        let symbol = symbol.or_else(|| self.is(at, "∅").then(|| (Vec::new(), at + 1)));
        let is_braces = !self.in_rule && self.is(at, "{") && self.is(at + 1, "}");
        let symbol = symbol.or_else(|| is_braces.then(|| (Vec::new(), at + 2)));
        let Some((_, mut next)) = self.parts(&map.open.symbols, at).filter(|_| symbol.is_none()) else {
            return symbol.map(|(_, end)| Found { end, ..found });
        };
        found.end = next;
        while let Some((entry, end)) = self
            .parts(&map.entry.symbols, next)
            .or_else(|| self.plain_entry(map, next).filter(|_| !self.in_rule && !map.open.symbols.is_empty()))
        {
            let is_first = self.phrases.0[found.phrase].parts.is_empty();
            let alone = || [&map.open, &map.entry, &map.close].map(|written| written.template.clone()).concat();
            found = self.extended(sort, entry, found, if is_first { alone() } else { map.update.clone() }, at, end);
            let Some(after_comma) = self.token(end, ",") else { break };
            next = after_comma;
        }
        let (_, end) = self.parts(&map.close.symbols, found.end)?;
        let Phrase { head, parts, .. } = self.phrases.0[found.phrase].clone();
        Some(self.add(head, parts, at, end))
    }

    pub(super) fn extended(
        &mut self,
        sort: SortId,
        mut entry: Vec<Part>,
        older: Found,
        template: Vec<crate::syntax::Piece>,
        start: usize,
        end: usize,
    ) -> Found {
        entry.push(Part { phrase: older.phrase, place: sort });
        self.add(Head::Operation(Operation::Extend, template), entry, start, end)
    }

    fn chain(&mut self, sort: SortId, terms: &'a Terms, least: u8, at: usize) -> Option<Found> {
        let (mut current, mut start) = (self.operand(sort, terms, least, at)?, at);
        let mut waiting: Vec<Waiting> = Vec::new();
        while let Some(next) = self.continuation(sort, terms, least, current.end) {
            let own = next.alternative.level;
            if next.alternative.stands_alone
                && waiting.iter().rfind(|it| it.alternative.level <= own).is_some_and(|it| it.alternative.level == own)
            {
                break;
            }
            while let Some(earlier) = waiting.pop_if(|earlier| earlier.level > own) {
                (current, start) = self.apply(earlier, sort, current);
            }
            let parts = [vec![Part { phrase: current.phrase, place: sort }], next.parts].concat();
            match next.operand {
                Some((level, operand_start, phrase)) => {
                    waiting.push(Waiting { alternative: next.alternative, parts, start, level });
                    (current, start) = (Found { phrase, end: next.end }, operand_start);
                }
                None => current = self.add(Head::Term(next.alternative.con), parts, start, next.end),
            }
        }
        Some(waiting.into_iter().rev().fold(current, |last, earlier| self.apply(earlier, sort, last).0))
    }

    /// The finished phrase, and its start.
    fn apply(
        &mut self,
        Waiting { alternative, mut parts, start, .. }: Waiting,
        sort: SortId,
        last: Found,
    ) -> (Found, usize) {
        parts.push(Part { phrase: last.phrase, place: sort });
        (self.add(Head::Term(alternative.con), parts, start, last.end), start)
    }

    /// An operator that is written out goes before mere juxtaposition, so that `f - 1` is a difference.
    fn continuation(&mut self, sort: SortId, terms: &'a Terms, least: u8, at: usize) -> Option<Continuation<'a>> {
        self.spend(terms.alternatives.len(), at)?;
        // What may follow but need not is left out of messages.
        let before = (self.furthest, self.wanted.len());
        let mut best: Option<Continuation> = None;
        for alternative in terms.alternatives.iter().filter(|it| it.level >= least && is_own(it.symbols.first(), sort))
        {
            let (middle, last) = match &alternative.symbols[1..] {
                [middle @ .., Symbol::Hole { sort: own, level, .. }] if *own == sort => (middle, Some(*level)),
                rest => (rest, None),
            };
            let is_sign = self.is(at, "-") || self.is(at, "~");
            let Some((parts, end)) = self.parts(middle, at).filter(|_| !(middle.is_empty() && is_sign)) else {
                continue;
            };
            let next = match last.map(|level| (level, self.operand(sort, terms, level, end))) {
                Some((level, Some(found))) => {
                    Continuation { alternative, parts, operand: Some((level, end, found.phrase)), end: found.end }
                }
                Some((_, None)) if middle.is_empty() => continue,
                Some((_, None)) => {
                    self.wanted.retain(|_| self.furthest > end);
                    self.miss::<()>(end, Wanted::Sort(sort));
                    continue;
                }
                None => Continuation { alternative, parts, operand: None, end },
            };
            let merit = |it: &Continuation| (it.alternative.symbols.len() > 2 || it.operand.is_none(), it.end);
            best = best.filter(|best| merit(best) >= merit(&next)).or(Some(next));
        }
        if self.furthest <= at {
            self.wanted.truncate(if before.0 == self.furthest { before.1 } else { 0 });
        }
        best
    }

    /// A phrase that does not start with one of its own sort.
    fn operand(&mut self, sort: SortId, terms: &'a Terms, least: u8, at: usize) -> Option<Found> {
        self.spend(terms.alternatives.len() + terms.includes.len(), at)?;
        let mut best = if self.in_rule { self.computed(sort, at) } else { self.defined_name(sort, at) };
        for alternative in terms.alternatives.iter().filter(|it| !is_own(it.symbols.first(), sort)) {
            match alternative.symbols.first() {
                Some(Symbol::Token(first)) if !self.is(at, first) => {}
                // An operator on another sort, such as `a < a`, has its level like any other.
                Some(Symbol::Hole { .. })
                    if alternative.level < least
                        && matches!(alternative.symbols.last(), Some(Symbol::Hole { .. }))
                        && self.has_operator_first(alternative, sort) => {}
                _ => {
                    let found = self
                        .parts(&alternative.symbols, at)
                        .map(|(parts, end)| self.add(Head::Term(alternative.con), parts, at, end));
                    best = self.longer(best, found);
                }
            }
        }
        for &inner in &terms.includes {
            let found =
                self.sort(inner, if self.grammar.terms(inner).is_some() { least.max(1) } else { level::ATOM }, at);
            let found = found.filter(|found| found.end > at).map(|found| self.included(sort, inner, at, found));
            best = self.longer(best, found);
        }
        if self.is(at, "(") {
            let inside = self.nested(at, |parser| parser.sort(sort, level::OPEN, at + 1));
            let found = inside.and_then(|inside| Some(Found { end: self.token(inside.end, ")")?, ..inside }));
            // A production that is itself in brackets is no rival of mere grouping.
            best = best.filter(|best| found.is_none_or(|found| best.end >= found.end)).or(found);
        }
        if self.in_rule { self.substituted(sort, terms, at, best) } else { best }
    }

    /// Whether an alternative's first hole can hold its own sort again, so that only its level ends the recursion.
    fn has_operator_first(&self, alternative: &Alternative, sort: SortId) -> bool {
        let starts_with = |outer: &Alternative| {
            outer.holes().next().map(|(_, sort)| sort).filter(|_| matches!(outer.symbols[0], Symbol::Hole { .. }))
        };
        starts_with(alternative)
            .is_some_and(|first| self.grammar.alternatives(first).into_iter().any(|it| starts_with(it) == Some(sort)))
    }

    pub(super) fn operand_in_rule(&mut self, sort: SortId, terms: &'a Terms, at: usize) -> Option<Found> {
        self.nested(at, |parser| parser.operand(sort, terms, level::ATOM, at))
    }

    /// A phrase of the sort `inner`, as a member of `outer`.
    pub(super) fn included(&mut self, outer: SortId, inner: SortId, start: usize, found: Found) -> Found {
        match self.grammar.wrapper(outer, inner) {
            Some(con) => self.add(Head::Term(con), vec![Part { phrase: found.phrase, place: inner }], start, found.end),
            None => found,
        }
    }

    fn longer(&mut self, best: Option<Found>, next: Option<Found>) -> Option<Found> {
        let (Some(best), Some(next)) = (best, next) else { return best.or(next) };
        // A defined name goes before any other reading of its one word.
        let is_defined = !self.in_rule && matches!(self.phrases.0[best.phrase].head, Head::Value(_));
        if next.end == best.end && !is_defined && !self.phrases.are_alike(best.phrase, next.phrase) {
            self.rivals.insert(best.phrase as u64, next.phrase);
        }
        Some(if next.end > best.end { next } else { best })
    }
}

fn is_own(symbol: Option<&Symbol>, sort: SortId) -> bool {
    matches!(symbol, Some(Symbol::Hole { sort: own, .. }) if *own == sort)
}
