//! Environments, in the notation of any of the courses.

use super::split::{inside, outside, split};
use super::{Read, Reader, plain_name};
use crate::store::{Kind, Value};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Constructor, Sort};

const MAPS_TO: [&str; 6] = ["↦", "->", "=", ":", ":=", "=>"];

/// What courses call an environment.
const LETTERS: [&str; 14] = ["σ", "s", "S", "ρ", "E", "A", "C", "Γ", "η", "μ", "m", "env", "state", "Env"];

impl Reader<'_> {
    /// The name that a start environment gives itself.
    pub(crate) fn introduced_name(&self) -> Option<String> {
        self.introduction(&self.tokens_for(Sort::Env).ok()?).map(|(name, _)| name.text.to_string())
    }

    /// The name and the environment, where one is written as a handout introduces it: `E₂ = {a ↦ 1}`.
    fn introduction<'t>(&self, tokens: &'t [Token]) -> Option<(&'t Token, &'t [Token])> {
        let [name, sign, named @ ..] = tokens else { return None };
        let is_letter =
            LETTERS.contains(&plain_name(&name.text).trim_end_matches(|c: char| c.is_ascii_digit() || c == '\''));
        let marks_env = |token: &Token| ["{", "[", "•", "∅", "nil", "::"].iter().any(|mark| token.is(mark));
        let first = split(named, &[",", ";"])[0];
        let is_env = outside(first).any(|index| marks_env(&first[index]));
        // A declared value may be written in braces or square brackets too, and then this is a binding.
        let could_be_value = |(_, constructor): (_, &Constructor)| {
            !constructor.is_term()
                && constructor.outline().contains(['{', '[', '•', '∅', ':'])
                && !constructor.outline().starts_with('(')
        };
        let is_clear = is_letter && inside(named, "{", "}").is_some() || !self.signature.iter().any(could_be_value);
        (name.kind == TokenKind::Name && sign.is("=") && is_env && is_clear).then_some((name, named))
    }

    pub(super) fn env(&mut self, tokens: &[Token]) -> Read<Value> {
        if let Some((_, named)) = self.introduction(tokens) {
            return self.part(named, Sort::Env);
        }
        if let [bindings @ .., older] = &split(tokens, &["::"])[..]
            && !bindings.is_empty()
        {
            let older = self.part(older, Sort::Env)?;
            return bindings.iter().rev().try_fold(older, |env, binding| self.extend(env, binding));
        }
        if let Some(list) =
            [("{", "}"), ("[", "]"), ("(", ")")].iter().find_map(|(open, close)| inside(tokens, open, close))
        {
            return self.list(list, Value::EMPTY);
        }
        self.list(tokens, Value::EMPTY)
    }

    /// Bindings between commas, perhaps after the environment that they extend.
    fn list(&mut self, tokens: &[Token], mut env: Value) -> Read<Value> {
        let mut items = split(tokens, &[",", ";"]);
        items.retain(|item| !item.is_empty());
        if let Some(base) = items.first().map(|first| self.updated(first)).transpose()?.flatten() {
            env = base;
            items.remove(0);
        }
        // Only Webber's lists put the newest binding first.
        if items.first().is_some_and(|first| bind_call(first).is_some()) {
            items.reverse();
        }
        items.iter().try_fold(env, |env, item| self.extend(env, item))
    }

    /// A base environment with any updates after it: `σ₀[7/x]`, `E∅[a ↦ 3]`, `{x ↦ 1}[2/y]`.
    fn updated(&mut self, tokens: &[Token]) -> Read<Option<Value>> {
        let starts: Vec<usize> =
            outside(tokens).filter(|&index| index > 0 && tokens[index].is("[")).chain([tokens.len()]).collect();
        let head = &tokens[..starts[0]];
        let mut env = match self.base(head)? {
            Some(base) => base,
            None if starts.len() > 1 && (inside(head, "{", "}").is_some() || inside(head, "[", "]").is_some()) => {
                self.part(head, Sort::Env)?
            }
            None => return Ok(None),
        };
        for pair in starts.windows(2) {
            let update = &tokens[pair[0]..pair[1]];
            let bindings =
                inside(update, "[", "]").ok_or_else(|| self.expected("an update such as `[7/x]`", update))?;
            env = split(bindings, &[","]).iter().try_fold(env, |env, binding| self.extend(env, binding))?;
        }
        Ok(Some(env))
    }

    fn base(&mut self, tokens: &[Token]) -> Read<Option<Value>> {
        if let Some(named) = self.named(tokens, Sort::Env)? {
            return Ok(Some(named).filter(|value| value.is(Kind::Env)));
        }
        let spelling = plain_name(&tokens.iter().take(3).map(|token| &*token.text).collect::<String>());
        let open = self.language.notation.open;
        Ok(match &*spelling {
            "σ" | "A" if open == Some(&spelling) => Some(Value::OPEN),
            "σ" | "A" | "σ0" | "nil" | "•" | "∅" | "E∅" | "EØ" | "E" | "E0" | "s0" | "{}" | "[]" | "." | "*" => {
                Some(Value::EMPTY)
            }
            _ if !self.takes_letters => None,
            letter if LETTERS.contains(&letter) && open.is_some() => Some(Value::OPEN),
            letter => LETTERS.contains(&letter.trim_end_matches('0')).then_some(Value::EMPTY),
        })
    }

    fn extend(&mut self, env: Value, binding: &[Token]) -> Read<Value> {
        let (name, value) = match (bind_call(binding), binding) {
            (Some([name, comma, value @ ..]), _) if comma.is(",") => (name, value),
            (_, [name, sign, value @ ..]) if MAPS_TO.iter().any(|known| sign.is(known)) => (name, value),
            (_, [value @ .., slash, name]) if slash.is("/") => (name, value),
            _ => return Err(self.expected("a binding such as `x = 7`", binding)),
        };
        if value.iter().any(|token| token.is("=")) && value.first().is_some_and(|first| first.kind == TokenKind::Number)
        {
            return Err(self.expected("one value", value).hint("put a comma between bindings"));
        }
        let name = self.name(std::slice::from_ref(name))?;
        self.bind_written(name, value, env)
    }

    /// [`Value::NONE`] where a state has the variable unset again.
    pub(super) fn bound_value(&mut self, tokens: &[Token]) -> Read<Value> {
        let has_state = self.language.notation.has_state();
        if has_state && matches!(tokens, [word] if word.is("unset")) {
            return Ok(Value::NONE);
        }
        let bound = self.part(tokens, Sort::Value)?;
        if has_state && !bound.is_integer() && !self.store.is_symbolic(bound) {
            return Err(self.expected("an integer", tokens));
        }
        Ok(bound)
    }

    pub(super) fn name(&mut self, tokens: &[Token]) -> Read<Value> {
        match tokens {
            [name] if name.kind == TokenKind::Name => Ok(self.store.name(&name.text, None)),
            _ => Err(self.expected("a name", tokens)),
        }
    }
}

/// The arguments of `bind(…)`.
fn bind_call(tokens: &[Token]) -> Option<&[Token]> {
    tokens.split_first().filter(|(head, _)| head.is("bind")).and_then(|(_, rest)| inside(rest, "(", ")"))
}
