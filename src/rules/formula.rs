//! Parses one rule: its judgements, conditions and expressions. A rule's size is bounded before it gets here.

use super::cursor::Cursor;
use super::layout::Block;
use super::primitive::{Comparison, FUNCTIONS, Primitive, Set};
use super::{Condition, Expr, Judgement, Premise, Relation, Rule, Scope, Shape, Test};
use crate::limits::counted;
use crate::store::{Arithmetic, Con, Span, Value};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Diagnostic, Signature, Sort, level, quoted};

const LONGEST_NAME: usize = 40;

type Read<T> = Result<T, Diagnostic>;

pub fn rule(text: &str, block: &Block, signature: &Signature, has_env: bool) -> Read<Rule> {
    let mut reader = Reader { cursor: Cursor::new(text, &block.premises), signature, has_env, metas: Vec::new() };
    let mut premises = Vec::new();
    while !reader.cursor.rest.is_empty() {
        premises.push(reader.premise().map_err(|error| error.or_hint(reader.premise_forms()))?);
        reader.cursor.take(",");
    }
    reader.cursor = Cursor::new(text, block.conclusion);
    let form = format!("a conclusion is one judgement, `{}`, on one line", reader.judgement_form());
    let conclusion = reader.conclusion().map_err(|error| error.or_hint(form))?;
    let con = match conclusion.term.shape {
        Shape::Tree(con) if signature[con].is_term() => con,
        _ => {
            let error =
                Diagnostic::new(conclusion.term.span, "a conclusion must be about one construct of the language");
            return Err(error.hint(format!("it has {}", term_names(signature))));
        }
    };
    let (name, name_span) = name(text, block)?;
    let comments = block.comments.iter().map(|comment| comment.span.of(text).trim_start_matches('#').trim());
    let words = block.premises.iter().chain(block.conclusion).map(|token| &*token.text);
    let mut rule = Rule {
        name,
        description: comments.collect::<Vec<_>>().join(" "),
        con,
        premises,
        conclusion,
        metas: reader.metas,
        scope: None,
        extension: false,
        worked: false,
        fingerprint: words.collect::<Vec<_>>().join(" "),
        name_span,
    };
    flags(&mut Cursor::new(text, block.flags()), &mut rule)
        .map_err(|error| error.hint("flags end the bar's line, as in `--- apply [static, extension]`"))?;
    Ok(rule)
}

fn name(text: &str, block: &Block) -> Read<(String, Span)> {
    let words = &block.bar[1..block.bar.len() - block.flags().len()];
    let (Some(first), Some(last)) = (words.first(), words.last()) else {
        return Err(Diagnostic::new(block.bar[0].span, "this rule has no name").hint("write one after the bar"));
    };
    let span = first.span.to(last.span);
    let name = span.of(text);
    if name.chars().count() > LONGEST_NAME {
        return Err(Diagnostic::new(span, format!("this name is past the limit of {LONGEST_NAME} characters")));
    }
    Ok((name.strip_prefix('(').and_then(|name| name.strip_suffix(')')).unwrap_or(name).to_owned(), span))
}

fn flags(cursor: &mut Cursor, rule: &mut Rule) -> Read<()> {
    if !cursor.take("[") {
        return Ok(());
    }
    loop {
        if cursor.take("extension") {
            rule.extension = true;
        } else if cursor.take("worked") {
            rule.worked = true;
        } else {
            let scope = cursor.take_if(&|token| Scope::from_name(&token.text).is_some());
            let scope = scope.ok_or_else(|| cursor.expected("`static`, `dynamic`, `extension` or `worked`"))?;
            rule.scope = Scope::from_name(&scope.text);
        }
        if !cursor.take(",") {
            return cursor.expect("]").and_then(|()| cursor.expect_end());
        }
    }
}

fn term_names(signature: &Signature) -> String {
    let terms = signature.iter().filter(|(_, constructor)| constructor.is_term());
    terms.map(|(_, constructor)| quoted(&constructor.name)).collect::<Vec<_>>().join(", ")
}

/// How a constructor is written in a rule, such as `let(x, E1, E2)`.
pub fn usage(signature: &Signature, con: Con) -> String {
    let constructor = &signature[con];
    let param = |(index, sort): (usize, &Sort)| match sort {
        Sort::Name | Sort::Parameter if index == 0 => "x".to_owned(),
        Sort::Name | Sort::Parameter => "y".to_owned(),
        Sort::Numeral => "n".to_owned(),
        Sort::Env => "C".to_owned(),
        Sort::Value => format!("v{}", index + 1),
        _ => format!(
            "E{}",
            constructor.params[..=index].iter().filter(|other| !matches!(other, Sort::Name | Sort::Parameter)).count()
        ),
    };
    let params: Vec<String> = constructor.params.iter().enumerate().map(param).collect();
    if params.is_empty() { constructor.name.clone() } else { format!("{}({})", constructor.name, params.join(", ")) }
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    signature: &'a Signature,
    has_env: bool,
    metas: Vec<String>,
}

impl Reader<'_> {
    fn premise(&mut self) -> Read<Premise> {
        if self.cursor.rest[0].is("<") {
            return self.judgement(level::SUM).map(Premise::Derive);
        }
        let drawn = !self.cursor.take("where");
        let left = self.expr(level::SUM)?;
        let (relation, right) = if self.take_arrow() {
            let result = self.expr(level::SUM)?;
            if left.shape != Shape::Call(Primitive::Lookup) {
                return self.without_env(left, result).map(Premise::Derive);
            }
            (Relation::Arrow, result)
        } else if self.cursor.take("is") {
            (Relation::Is, self.expr(level::OR)?)
        } else if self.cursor.take("in") {
            let set = Set::ALL.into_iter().find(|set| self.cursor.take(set.name()));
            (Relation::In(set.ok_or_else(|| self.cursor.expected("`nat`, `int`, `bool` or `id`"))?), left.clone())
        } else if let Some((Primitive::Compare(comparison), _)) = self.take_operator(level::COMPARE) {
            let loosest = if comparison == Comparison::Equal { level::OR } else { level::SUM };
            (Relation::Compare(comparison), self.expr(loosest)?)
        } else {
            return Err(self.cursor.expected("`->`, `=`, `is`, `in` or a comparison"));
        };
        // The checker settles the test, once it knows which side is the input.
        Ok(Premise::Side(Condition { left, relation, right, test: Test::MatchLeft, drawn }))
    }

    fn conclusion(&mut self) -> Read<Judgement> {
        let judgement = self.judgement(level::OR)?;
        self.cursor.expect_end().map(|()| judgement)
    }

    fn judgement_form(&self) -> &'static str {
        if self.has_env { "<E, C> -> v" } else { "E -> v" }
    }

    fn premise_forms(&self) -> String {
        format!("a premise is a judgement, `{}`, or a condition, `n != 0`", self.judgement_form())
    }

    fn judgement(&mut self, loosest: u8) -> Read<Judgement> {
        let form = format!("a judgement of this language is written `{}`", self.judgement_form());
        let hinted = |error: Diagnostic| error.hint(&*form);
        let bracketed = self.cursor.take("<");
        if bracketed && !self.has_env {
            return Err(hinted(Diagnostic::new(self.cursor.last, "this language has no environment")));
        }
        let term = self.expr(level::SUM)?;
        let mut env = None;
        if bracketed {
            self.cursor.expect(",").map_err(hinted)?;
            env = Some(self.expr(level::SUM)?);
            self.cursor.expect(">").map_err(hinted)?;
        }
        if !self.take_arrow() {
            return Err(hinted(self.cursor.expected("`->`")));
        }
        let result = self.expr(loosest)?;
        match env {
            Some(env) => Ok(Judgement { term, env, result }),
            None => self.without_env(term, result),
        }
    }

    fn without_env(&self, term: Expr, result: Expr) -> Read<Judgement> {
        if self.has_env {
            return Err(
                Diagnostic::new(term.span, "this judgement has no environment").hint("write it as `<E, C> -> v`")
            );
        }
        let env = Expr { shape: Shape::Constant(Value::EMPTY), args: Vec::new(), span: term.span };
        Ok(Judgement { term, env, result })
    }

    fn take_arrow(&mut self) -> bool {
        ["->", "=>", "⇓", "↦"].iter().any(|arrow| self.cursor.take(arrow))
    }

    /// Whether the next `<` opens a judgement: a comma follows before any other angle or arrow.
    fn judgement_follows(&self) -> bool {
        let mut depth = 0;
        let outside = self.cursor.rest[1..].iter().filter(|token| {
            depth += i32::from(token.is("(")) - i32::from(token.is(")"));
            depth <= 0
        });
        let mut marks = outside.filter(|token| [",", "<", ">", "->", "="].iter().any(|mark| token.is(mark)));
        marks.next().is_some_and(|mark| mark.is(",")) && marks.next().is_some_and(|mark| mark.is(">"))
    }

    fn take_operator(&mut self, loosest: u8) -> Option<(Primitive, u8)> {
        let token = self.cursor.rest.first().filter(|token| token.kind == TokenKind::Fixed)?;
        let arithmetic = |operation, level| (Primitive::Arithmetic(operation), level);
        let operator = match &*token.text {
            "||" => (Primitive::Or, level::OR),
            "&&" => (Primitive::And, level::AND),
            "+" => arithmetic(Arithmetic::Add, level::SUM),
            "-" => arithmetic(Arithmetic::Subtract, level::SUM),
            "*" => arithmetic(Arithmetic::Multiply, level::PRODUCT),
            "/" => arithmetic(Arithmetic::Divide, level::PRODUCT),
            "%" => arithmetic(Arithmetic::Remainder, level::PRODUCT),
            "<" if self.judgement_follows() => return None,
            text => {
                (Primitive::Compare(Comparison::TOKENS.iter().find(|(token, _)| *token == text)?.1), level::COMPARE)
            }
        };
        self.cursor.take_if(&|_| operator.1 >= loosest).map(|_| operator)
    }

    fn expr(&mut self, loosest: u8) -> Read<Expr> {
        let mut left = self.operand()?;
        while let Some((primitive, level)) = self.take_operator(loosest) {
            let right = self.expr(level + 1)?;
            left = Expr { shape: Shape::Call(primitive), span: left.span.to(right.span), args: vec![left, right] };
        }
        Ok(left)
    }

    fn operand(&mut self) -> Read<Expr> {
        if self.cursor.take("(") {
            let inner = self.expr(level::OR)?;
            let form = format!("a judgement of this language is written `{}`", self.judgement_form());
            let is_pair = self.cursor.rest.first().is_some_and(|next| next.is(","));
            return self
                .cursor
                .expect(")")
                .map(|()| inner)
                .map_err(|error| if is_pair { error.hint(form) } else { error });
        }
        let sign =
            self.cursor.take_if(&|token| token.kind == TokenKind::Fixed && ["-", "!", "not"].contains(&&*token.text));
        match sign {
            Some(sign)
                if sign.is("-") && self.cursor.rest.first().is_some_and(|next| next.kind == TokenKind::Number) =>
            {
                self.number(-1)
            }
            Some(sign) => {
                let operand = self.operand()?;
                let primitive = if sign.is("-") { Primitive::Negate } else { Primitive::Not };
                Ok(Expr { shape: Shape::Call(primitive), span: sign.span.to(operand.span), args: vec![operand] })
            }
            None => match self.cursor.take_kind(TokenKind::Name) {
                Some(name) => self.named(name),
                None => self.number(1),
            },
        }
    }

    fn number(&mut self, sign: i64) -> Read<Expr> {
        let token = self.cursor.expect_kind(TokenKind::Number, "a metavariable, a number or a constructor")?;
        let number = token.text.parse::<i64>().ok().filter(|&number| number < 1_000_000_000);
        let value = number.and_then(|number| Value::small(sign * number));
        let value =
            value.ok_or_else(|| Diagnostic::new(token.span, "a number in a rule is past the limit of 9 digits"))?;
        Ok(Expr { shape: Shape::Constant(value), args: Vec::new(), span: token.span })
    }

    fn named(&mut self, name: &Token) -> Read<Expr> {
        let constructor = self.signature.named(&name.text);
        // A bracket after a space may start the next premise, unless the name must have arguments.
        let opens = |token: &Token| token.is("(") && (token.span.start == name.span.end || constructor.is_some());
        let mut args = Vec::new();
        if self.cursor.take_if(&opens).is_some() {
            args.push(self.expr(level::OR)?);
            while self.cursor.take(",") {
                args.push(self.expr(level::OR)?);
            }
            self.cursor.expect(")")?;
        }
        let span = name.span.to(self.cursor.last);
        let function = FUNCTIONS.iter().find(|(known, ..)| name.is(known) && !args.is_empty());
        let (shape, arity, usage) = match (constructor, function) {
            (Some(con), _) => (Shape::Tree(con), self.signature[con].params.len(), usage(self.signature, con)),
            (None, Some((known, primitive, params))) => {
                (Shape::Call(*primitive), params.len(), format!("{known}({})", params.join(", ")))
            }
            (None, None) if !args.is_empty() => return Err(self.unknown(name)),
            (None, None) if name.is("nil") => return Ok(Expr { shape: Shape::Constant(Value::EMPTY), args, span }),
            (None, None) => return Ok(Expr { shape: Shape::Meta(self.meta(name)?), args, span }),
        };
        if args.len() != arity {
            let message = format!("`{}` takes {}, not {}", name.text, counted(arity, "argument"), args.len());
            return Err(Diagnostic::new(span, message).hint(format!("write it as `{usage}`")));
        }
        Ok(Expr { shape, args, span })
    }

    fn meta(&mut self, name: &Token) -> Read<usize> {
        // As a metavariable, a misspelt `true` would quietly match everything.
        let mut constants = self.signature.iter().filter(|(_, constructor)| constructor.params.is_empty());
        if name.text.len() > LONGEST_NAME
            || (name.text.len() > 2 && constants.any(|(_, constant)| distance(&name.text, &constant.name) <= 1))
        {
            return Err(self.unknown(name));
        }
        Ok(self.metas.iter().position(|known| *known == name.text).unwrap_or_else(|| {
            self.metas.push(name.text.to_string());
            self.metas.len() - 1
        }))
    }

    fn unknown(&self, name: &Token) -> Diagnostic {
        let constructors = self.signature.iter().map(|(_, constructor)| &*constructor.name);
        let known = constructors.chain(FUNCTIONS.iter().map(|(known, ..)| *known)).filter(|known| known.len() > 1);
        let nearest = known.map(|known| (distance(&name.text, known), known)).min();
        let hint = match nearest {
            Some((distance, known)) if distance <= 1 + name.text.len() / 5 => format!("did you mean `{known}`?"),
            _ => format!("declare it with `infix`, `prefix` or `value`, or use one of {}", term_names(self.signature)),
        };
        Diagnostic::new(name.span, format!("{} is not a known constructor", quoted(&name.text))).hint(hint)
    }
}

fn distance(typed: &str, known: &str) -> usize {
    if typed.len() > LONGEST_NAME {
        usize::MAX
    } else {
        strsim::osa_distance(&typed.to_lowercase(), &known.to_lowercase())
    }
}
