//! Values: numbers, constants, the forms that a rule file declares, and arithmetic on unknowns.

use super::split::{inside, outside};
use super::{Read, Reader, plain_name, span_of};
use crate::ranking::Ranking;
use crate::rules::primitive::calculate;
use crate::store::{Arithmetic, Con, Series, Unset, Value};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Diagnostic, Sort};

const SUMS: [(&str, Arithmetic); 2] = [("+", Arithmetic::Add), ("-", Arithmetic::Subtract)];
const PRODUCTS: [(&str, Arithmetic); 2] = [("*", Arithmetic::Multiply), ("/", Arithmetic::Divide)];

impl Reader<'_> {
    pub(super) fn value(&mut self, tokens: &[Token]) -> Read<Value> {
        let numeral = match tokens {
            [digits] if digits.kind == TokenKind::Number => Some(digits.text.to_string()),
            [sign, digits] if (sign.is("-") || sign.is("~")) && digits.kind == TokenKind::Number => {
                Some(format!("-{}", digits.text))
            }
            _ => None,
        };
        if let Some(numeral) = numeral {
            return self
                .store
                .numeral(&numeral)
                .map_err(|overflow| Diagnostic::new(span_of(tokens), overflow.message()));
        }
        if let Some(value) = self.named(tokens, Sort::Value)?.or_else(|| self.declared(tokens)) {
            return Ok(value);
        }
        if let Some(inner) = inside(tokens, "(", ")").filter(|inner| !inner.iter().any(|token| token.is(","))) {
            return self.part(inner, Sort::Value);
        }
        self.symbolic(tokens).ok_or_else(|| self.expected("a value", tokens))
    }

    fn declared(&mut self, tokens: &[Token]) -> Option<Value> {
        let signature = self.signature;
        let is_value =
            |con: Con| Value::constant(con).is_some() || !(signature[con].is_term() || signature[con].name.is_empty());
        let mut values: Vec<_> = signature.iter().filter(|(con, _)| is_value(*con)).collect();
        // `(•, λx.e)` is a closure under static scope, and under dynamic scope a function that keeps nothing.
        values.sort_by_rank(|(con, _)| signature.is_dormant(*con));
        values.into_iter().find_map(|(con, constructor)| {
            let templates = [&constructor.template, &constructor.ast_template()];
            let parts = templates
                .into_iter()
                .find_map(|template| self.readings(tokens, template, &constructor.params).into_iter().next())?;
            Some(Value::constant(con).unwrap_or_else(|| self.store.make(con, &parts, constructor.series())))
        })
    }

    /// `σ(v) + 1`. Arithmetic on numbers alone is not a value: it has still to be worked out.
    fn symbolic(&mut self, tokens: &[Token]) -> Option<Value> {
        if self.store.unset() != Unset::Zero {
            return None;
        }
        if let [state, rest @ ..] = tokens
            && let Some(name) = inside(rest, "(", ")").filter(|_| plain_name(&state.text) == "σ")
        {
            let name = self.name(name).ok()?;
            return Some(self.store.make(Con::UNKNOWN, &[name], Series::Other));
        }
        let value = self.chain(tokens, SUMS).or_else(|| self.chain(tokens, PRODUCTS))?;
        Some(value).filter(|&value| self.store.is_symbolic(value))
    }

    fn chain(&mut self, tokens: &[Token], operators: [(&str, Arithmetic); 2]) -> Option<Value> {
        let follows_operand =
            |index: usize| index > 0 && (tokens[index - 1].kind != TokenKind::Fixed || tokens[index - 1].is(")"));
        let operator = |index: usize| Some((index, operators.iter().find(|(sign, _)| tokens[index].is(sign))?.1));
        let cuts: Vec<_> = outside(tokens).filter(|&index| follows_operand(index)).filter_map(operator).collect();
        self.budget = self.budget.checked_sub(tokens.len())?;
        let mut value = self.part(&tokens[..cuts.first()?.0], Sort::Value).ok()?;
        for (position, &(index, operation)) in cuts.iter().enumerate() {
            let end = cuts.get(position + 1).map_or(tokens.len(), |(next, _)| *next);
            let operand = self.part(&tokens[index + 1..end], Sort::Value).ok()?;
            value = calculate(self.store, operation, value, operand).ok()?;
        }
        Some(value)
    }
}
