//! What a rule may write besides the language's own syntax: metavariables, arithmetic, look-ups, updates,
//! substitution and calls.

use super::parser::{Found, Parser};
use super::phrase::{Head, Part};
use super::{Map, Members, Operation, Role, SortId, Symbol, Terms};
use crate::rules::primitive::{Comparison, Primitive};
use crate::store::{Arithmetic, Con, Value};
use crate::syntax::{level, pieces};

pub(crate) const SUMS: [(&str, Arithmetic); 2] = [("+", Arithmetic::Add), ("-", Arithmetic::Subtract)];
pub(crate) const PRODUCTS: [(&str, Arithmetic); 3] =
    [("*", Arithmetic::Multiply), ("/", Arithmetic::Divide), ("%", Arithmetic::Remainder)];
const ENDINGS: [&str; 4] = [",", ";", "]", ")"];
/// Between a name and what is put for it, each with how it is printed.
const MAPS_TO: [(&str, &str); 4] = [("↦", "↦"), ("->", "↦"), (":=", ":="), ("=", "=")];

/// `[x ↦ v]` or `[v/x]`, with its template of the name in the hole `first`, and the value in the next.
struct Replacement {
    parts: Vec<Part>,
    template: String,
    end: usize,
}

impl<'a> Parser<'a> {
    fn metavariable(&self, at: usize) -> Option<SortId> {
        self.metavariables.get(at).copied().flatten()
    }

    /// A call, a look-up or a metavariable, whose every value is of `sort`.
    pub(super) fn computed(&mut self, sort: SortId, at: usize) -> Option<Found> {
        let grammar = self.grammar;
        let fits = |own: SortId| grammar.subsets[own][sort];
        for (index, form) in grammar.forms.iter().enumerate().filter(|(_, form)| form.role == Role::Function) {
            let call = &form.written.symbols[..form.written.symbols.len() - 2];
            if fits(form.sorts[form.outputs[0]])
                && matches!(&call[0], Symbol::Token(first) if self.is(at, first))
                && let Some((parts, end)) = self.parts(call, at)
            {
                let template = form.call_template();
                return Some(self.add(Head::Operation(Operation::Call(index), template), parts, at, end));
            }
        }
        if (self.is(at, "Gen") || self.is(at, "Inst")) && self.is(at + 1, "(") {
            return self.nested(at, |parser| parser.scheme_operation(sort, at));
        }
        let own = self.metavariable(at)?;
        self.lookup(at, fits).or_else(|| fits(own).then(|| self.letter(at)))
    }

    fn letter(&mut self, at: usize) -> Found {
        self.add(Head::Metavariable(self.tokens[at].text.to_string()), Vec::new(), at, at + 1)
    }

    /// `Gen(τ, Γ)` where a scheme is wanted, or `Inst(S)` where a type is.
    fn scheme_operation(&mut self, sort: SortId, at: usize) -> Option<Found> {
        let grammar = self.grammar;
        let (context, map) = grammar.maps().find(|(_, map)| grammar.scheme(map.value).is_some())?;
        let types = *grammar.terms(map.value)?.includes.first()?;
        let (operation, template, places) = match self.is(at, "Gen") {
            true if sort == map.value => (Operation::Generalise(sort), "Gen({0}, {1})", &[types, context][..]),
            false if sort == types => (Operation::Instance(map.value), "Inst({0})", &[map.value][..]),
            _ => return None,
        };
        let (mut parts, mut end) = (Vec::new(), at + 2);
        for &place in places {
            let found = self.sort(place, level::OPEN, end)?;
            parts.push(Part { phrase: found.phrase, place });
            end = self.token(found.end, if parts.len() < places.len() { "," } else { ")" })?;
        }
        Some(self.add(Head::Operation(operation, pieces(template)), parts, at, end))
    }

    /// `[x : τ] + Γ`.
    pub(super) fn added_in_front(&mut self, sort: SortId, map: &'a Map, at: usize) -> Option<Found> {
        let (entry, end) = (self.in_rule && self.is(at, "[")).then(|| self.parts(&map.entry.symbols, at + 1))??;
        let older = (self.is(end, "]") && self.is(end + 1, "+"))
            .then(|| self.nested(at, |parser| parser.sort(sort, level::OPEN, end + 2)))??;
        let template = [pieces("["), map.entry.template.clone(), pieces("] + {2}")].concat();
        Some(self.extended(sort, entry, older, template, at, older.end))
    }

    /// `ρ(x)`, in a map whose sort of values `fits`.
    fn lookup(&mut self, at: usize, fits: impl Fn(SortId) -> bool) -> Option<Found> {
        let own = self.metavariable(at)?;
        let map = self.grammar.map(own).filter(|map| fits(map.value) && self.is(at + 1, "("))?;
        let letter = self.letter(at);
        let key = self.nested(at, |parser| parser.key(map.key, at + 2))?;
        let parts = vec![Part { phrase: letter.phrase, place: own }, Part { phrase: key.phrase, place: map.key }];
        let end = self.token(key.end, ")")?;
        Some(self.add(Head::Primitive(Primitive::Lookup), parts, at, end))
    }

    /// A key is tested when it is used, so it may come from a map that holds other things too: `σ(ρ(x))`.
    fn key(&mut self, sort: SortId, at: usize) -> Option<Found> {
        let grammar = self.grammar;
        let looked_up = self.in_rule.then(|| self.lookup(at, |values| grammar.closure(values).contains(&sort)));
        looked_up.flatten().or_else(|| self.sort(sort, level::OPEN, at))
    }

    /// Arithmetic or logic, where it reads further than the language's own syntax did.
    pub(super) fn longer_computed(&mut self, sort: SortId, at: usize, written: Option<Found>) -> Option<Found> {
        // Nothing can be read past a mark that only ever ends something.
        if written.is_some_and(|it| self.tokens.get(it.end).is_none_or(|next| ENDINGS.contains(&&*next.text))) {
            return written;
        }
        let grammar = self.grammar;
        let integers = grammar
            .closure(sort)
            .into_iter()
            .find(|&inner| matches!(grammar.sorts[inner].members, Members::Integers { .. }));
        let quiet = (self.furthest, self.wanted.clone());
        let number = integers
            .and_then(|inner| self.sort(inner, level::OPEN, at).map(|found| self.included(sort, inner, at, found)));
        let truth = grammar.has_truths(sort).then(|| self.logic(sort, at, 0)).flatten();
        let best = [number, truth]
            .into_iter()
            .flatten()
            .fold(written, |best, next| best.filter(|best| best.end >= next.end).or(Some(next)));
        if best.is_some() {
            (self.furthest, self.wanted) = quiet;
        }
        best
    }

    fn operator(&mut self, primitive: Primitive, sort: SortId, start: usize, operands: &[Found]) -> Found {
        let parts = operands.iter().map(|found| Part { phrase: found.phrase, place: sort }).collect();
        self.add(Head::Primitive(primitive), parts, start, operands[operands.len() - 1].end)
    }

    pub(super) fn arithmetic(&mut self, sort: SortId, at: usize) -> Option<Found> {
        let sum = self.operations(sort, at, &SUMS, |parser, at| {
            parser.operations(sort, at, &PRODUCTS, |parser, at| parser.factor(sort, at))
        })?;
        // `n1 op n2`, where `op` stands for an operator of the language.
        let is_word = |it: &&super::Alternative| matches!(it.symbols[..], [Symbol::Token(_)]);
        let operators = self
            .metavariable(sum.end)
            .filter(|&op| self.grammar.terms(op).is_some() && self.grammar.alternatives(op).iter().all(is_word));
        let Some((op, right)) = operators.and_then(|op| Some((op, self.factor(sort, sum.end + 1)?))) else {
            return Some(sum);
        };
        let word = self.computed(op, sum.end)?;
        let parts = [(word, op), (sum, sort), (right, sort)].map(|(found, place)| Part { phrase: found.phrase, place });
        Some(self.add(Head::Operation(Operation::Operate, pieces("{1} {0} {2}")), parts.into(), at, right.end))
    }

    fn operations(
        &mut self,
        sort: SortId,
        at: usize,
        operators: &[(&str, Arithmetic)],
        operand: impl Fn(&mut Self, usize) -> Option<Found>,
    ) -> Option<Found> {
        let mut left = operand(self, at)?;
        while let Some(&(_, operation)) = operators.iter().find(|(sign, _)| self.is(left.end, sign))
            && let Some(right) = operand(self, left.end + 1)
        {
            left = self.operator(Primitive::Arithmetic(operation), sort, at, &[left, right]);
        }
        Some(left)
    }

    fn factor(&mut self, sort: SortId, at: usize) -> Option<Found> {
        if self.is(at, "(") {
            let inside = self.nested(at, |parser| parser.sort(sort, level::OPEN, at + 1))?;
            return Some(Found { end: self.token(inside.end, ")")?, ..inside });
        }
        self.leaf(sort, at).or_else(|| {
            let operand = self.is(at, "-").then(|| self.nested(at, |parser| parser.factor(sort, at + 1)))??;
            Some(self.operator(Primitive::Negate, sort, at, &[operand]))
        })
    }

    /// `tightness` counts `∨`, `∧`, and then all else.
    fn logic(&mut self, sort: SortId, at: usize, tightness: usize) -> Option<Found> {
        let Some(&(sign, primitive)) = [("||", Primitive::Or), ("&&", Primitive::And)].get(tightness) else {
            return self.truth(sort, at);
        };
        let mut left = self.logic(sort, at, tightness + 1)?;
        while self.is(left.end, sign)
            && let Some(right) = self.logic(sort, left.end + 1, tightness + 1)
        {
            left = self.operator(primitive, sort, at, &[left, right]);
        }
        Some(left)
    }

    fn truth(&mut self, sort: SortId, at: usize) -> Option<Found> {
        if self.is(at, "not") || self.is(at, "!") {
            let operand = self.nested(at, |parser| parser.truth(sort, at + 1))?;
            return Some(self.operator(Primitive::Not, sort, at, &[operand]));
        }
        let integers =
            self.grammar.sorts.iter().position(|it| matches!(it.members, Members::Integers { signed: true }));
        let comparison = integers.and_then(|integers| {
            let left = self.sort(integers, level::OPEN, at)?;
            let &(_, comparison) = Comparison::TOKENS.iter().find(|(sign, _)| self.is(left.end, sign))?;
            let right = self.sort(integers, level::OPEN, left.end + 1)?;
            Some(self.operator(Primitive::Compare(comparison), integers, at, &[left, right]))
        });
        let constant = [("true", Con::TRUE), ("false", Con::FALSE)].into_iter().find(|(word, _)| self.is(at, word));
        let constant = constant.map(|(_, con)| self.add(Head::Term(con), Vec::new(), at, at + 1));
        comparison.or(constant).or_else(|| self.computed(sort, at)).or_else(|| {
            let inside = self.is(at, "(").then(|| self.nested(at, |parser| parser.logic(sort, at + 1, 0)))??;
            self.is(inside.end, ")").then_some(Found { end: inside.end + 1, ..inside })
        })
    }

    fn replacement(&mut self, key: SortId, value: SortId, at: usize, first: usize) -> Option<Replacement> {
        let (open, close) = self.brackets(at)?;
        let Replacement { parts, template, end } = self.entry(key, value, at + 1, first)?;
        Some(Replacement { parts, template: format!("{open}{template}{close}"), end: self.token(end, close)? })
    }

    fn brackets(&self, at: usize) -> Option<(&'static str, &'static str)> {
        [("[", "]"), ("{", "}")].into_iter().find(|(open, _)| self.is(at, open))
    }

    /// A replacement without its brackets.
    fn entry(&mut self, key: SortId, value: SortId, at: usize, first: usize) -> Option<Replacement> {
        let (key_hole, value_hole) = (format!("{{{first}}}"), format!("{{{}}}", first + 1));
        let put = |parser: &mut Self, least: u8, at: usize| match parser.in_rule && parser.is(at, "unset") && first == 0
        {
            true => Some(parser.add(Head::Value(Value::NONE), Vec::new(), at, at + 1)),
            false => parser.nested(at, |parser| parser.sort(value, least, at)),
        };
        let forwards = self.key(key, at).and_then(|name| {
            let (_, shown) = MAPS_TO.iter().find(|(sign, _)| self.is(name.end, self.grammar.standard(sign)))?;
            let put = put(self, level::OPEN, name.end + 1)?;
            Some((name, put, format!("{key_hole} {shown} {value_hole}"), put.end))
        });
        // The slash is not a division, so the value is read from what stands before it.
        let backwards = |parser: &mut Self| {
            let before_slash = |least| put(parser, least, at).filter(|put| parser.is(put.end, "/"));
            let put = [level::OPEN, level::ATOM].into_iter().find_map(before_slash)?;
            let name = parser.key(key, put.end + 1)?;
            Some((name, put, format!("{value_hole}/{key_hole}"), name.end))
        };
        let (name, put, template, end) = forwards.or_else(|| backwards(self))?;
        let parts = vec![Part { phrase: name.phrase, place: key }, Part { phrase: put.phrase, place: value }];
        Some(Replacement { parts, template, end })
    }

    /// `σ[x ↦ v, y ↦ w]` is one update after another.
    fn updated_in_brackets(&mut self, sort: SortId, map: &Map, start: usize, mut older: Found) -> Option<Found> {
        let (open, close) = self.brackets(older.end)?;
        loop {
            let Replacement { parts, template, end } = self.entry(map.key, map.value, older.end + 1, 0)?;
            older = self.extended(sort, parts, older, pieces(&format!("{{2}}{open}{template}{close}")), start, end);
            if !self.is(end, ",") {
                return Some(Found { end: self.token(end, close)?, ..older });
            }
        }
    }

    /// `σ[x ↦ v]`, `σ[v/x]`, and for a map that is a bare list, `Γ, x:T`.
    pub(super) fn updated(&mut self, sort: SortId, map: &'a Map, start: usize, older: Found) -> Option<Found> {
        if let Some(updated) = self.updated_in_brackets(sort, map, start, older) {
            return Some(updated);
        }
        let continues = map.open.symbols.is_empty() && older.end > start && self.is(older.end, ",");
        let (entry, end) = continues.then(|| self.parts(&map.entry.symbols, older.end + 1))??;
        Some(self.extended(sort, entry, older, map.appended(), start, end))
    }

    /// `[x ↦ v] t`, or any number of `[v/x]` after a term.
    pub(super) fn substituted(
        &mut self,
        sort: SortId,
        terms: &'a Terms,
        at: usize,
        operand: Option<Found>,
    ) -> Option<Found> {
        let grammar = self.grammar;
        if self.brackets(at).or(operand.and_then(|found| self.brackets(found.end))).is_none() {
            return operand;
        }
        let Some(names) = grammar.sorts.iter().position(|it| matches!(it.members, Members::Names)) else {
            return operand;
        };
        // What is put for a variable is of the sort that variables are.
        let has_variables = |outer: &SortId| {
            grammar
                .terms(*outer)
                .is_some_and(|it| !it.is_bare && it.includes.iter().any(|&it| grammar.subsets[it][names]))
        };
        let Some(put) = Some(sort).filter(has_variables).or_else(|| (0..grammar.sorts.len()).find(has_variables))
        else {
            return operand;
        };
        let substitution =
            |parser: &mut Self, body: Found, Replacement { parts, template, .. }, end, is_before: bool| {
                let template = if is_before { format!("{template}{{0:100}}") } else { format!("{{0:100}}{template}") };
                let parts = [vec![Part { phrase: body.phrase, place: sort }], parts].concat();
                parser.add(Head::Operation(Operation::Substitute, pieces(&template)), parts, at, end)
            };
        let before = self.replacement(names, put, at, 1).and_then(|replacement| {
            let body = self.operand_in_rule(sort, terms, replacement.end)?;
            Some(substitution(self, body, replacement, body.end, true))
        });
        let mut found = before.or(operand)?;
        while let Some(replacement) = self.replacement(names, put, found.end, 1) {
            let end = replacement.end;
            found = substitution(self, found, replacement, end, false);
        }
        Some(found)
    }
}
