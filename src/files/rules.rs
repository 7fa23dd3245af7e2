//! Makes a rule of its lines, or of one of a function's equations.

use super::excerpt::Excerpt;
use super::flaw::{Checked, Fault};
use super::knowledge::{Knowledge, leaf};
use super::outline::RuleLines;
use super::premises::{Statement, StatementReader};
use crate::limits::RULE_TOKENS;
use crate::rules::{ANY_TERM, Judgement, Rule, Scope, Shape};
use crate::store::{Span, Value};
use crate::syntax::Signature;
use crate::syntax::grammar::{Grammar, JudgementForm, Role};

const LONGEST_NAME: usize = 40;

/// What stands beside a bar: `name [flags]  if condition`.
pub(super) struct Label<'a> {
    pub name: Excerpt<'a>,
    flags: Vec<Excerpt<'a>>,
    conditions: Vec<Excerpt<'a>>,
}

/// A condition that trees do not draw.
fn undrawn(text: Excerpt) -> Option<Excerpt> {
    text.after("where")
}

/// Those beside a bar, or after an equation.
fn side_conditions<'a>(columns: &[Excerpt<'a>]) -> Vec<Excerpt<'a>> {
    columns
        .iter()
        .map(|&column| column.after("if").or(column.after("and")).or(undrawn(column)).unwrap_or(column))
        .collect()
}

impl<'a> Label<'a> {
    pub fn of(text: Excerpt<'a>) -> Label<'a> {
        if !text.text.contains(|it: char| it.is_whitespace() || it == '[') {
            return Label { name: text, flags: Vec::new(), conditions: Vec::new() };
        }
        // A rule may itself be called `if`.
        let starts = text.words().enumerate().find(|(at, word)| {
            ["if", "where"].contains(&word.text)
                && (*at > 0
                    || text
                        .words()
                        .nth(1)
                        .is_some_and(|next| !next.text.starts_with('[') && !["if", "where"].contains(&next.text)))
        });
        let at = starts.map_or(text.text.len(), |(_, word)| word.start - text.start);
        let (named, conditions) = text.cut(at..at);
        // A name may stand in square brackets, as trees print it.
        if let Some(inside) = named.text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'))
            && !inside.contains(['[', ','])
            && inside != "extension"
            && Scope::from_name(inside).is_none()
        {
            let name = named.slice(1..named.text.len() - 1);
            return Label { name, flags: Vec::new(), conditions: side_conditions(&conditions.columns()) };
        }
        let flagged = named
            .text
            .rfind('[')
            .filter(|&at| named.text.ends_with(']') && (at == 0 || named.text[..at].ends_with(' ')));
        let (name, flags) = match flagged {
            Some(at) => (named.cut(at..at).0, named.slice(at + 1..named.text.len() - 1).items().collect()),
            None => (named, Vec::new()),
        };
        Label { name, flags, conditions: side_conditions(&conditions.columns()) }
    }
}

struct Read {
    statement: Statement,
    drawn: bool,
    span: Span,
}

pub(super) struct RuleMaker<'a> {
    pub grammar: &'a mut Grammar,
    pub signature: &'a mut Signature,
    /// A copy of the grammar's, which can be held while the grammar grows.
    pub forms: &'a [JudgementForm],
    pub source: &'a str,
}

impl RuleMaker<'_> {
    /// With the index of its conclusion's form. A rule with no name is called by its `number`.
    pub fn rule(&mut self, lines: &RuleLines, number: usize) -> Checked<(usize, Rule)> {
        let Label { name, flags, conditions } = Label::of(lines.label);
        name.columns().get(1).map_or(Ok(()), |loose| Err(Fault::LooseCondition.at(loose.span())))?;
        if name.text.chars().count() > LONGEST_NAME {
            return Err(Fault::too_many("characters in a rule's name", LONGEST_NAME).at(name.span()));
        }
        let premises: Vec<Excerpt> = lines.premises.iter().flat_map(|line| line.columns()).collect();
        let (form, mut rule) = self.make(&premises, &conditions, lines.conclusion, |_, role| role != Role::Function)?;
        for flag in flags {
            match Scope::from_name(flag.text) {
                Some(scope) => rule.scope = Some(scope),
                None if flag.text == "extension" => rule.extension = true,
                None => return Err(Fault::UnknownFlag.at(flag.span())),
            }
        }
        (rule.name, rule.name_span) = match name.is_empty() {
            true => (number.to_string(), lines.conclusion.span()),
            false => (name.text.to_owned(), name.span()),
        };
        rule.description = lines.description.clone();
        Ok((form, rule))
    }

    pub fn equation(&mut self, form: usize, line: Excerpt) -> Checked<Rule> {
        let columns = line.columns();
        let starts_condition = |column: &Excerpt| column.after("if").or(undrawn(*column)).is_some();
        let end = columns.iter().skip(1).position(starts_condition).map_or(columns.len(), |last| last + 1);
        let made = self.make(
            &[],
            &side_conditions(&columns[end..]),
            line.between(columns[0], columns[end - 1]),
            |index, _| index == form,
        );
        made.map(|(_, rule)| rule)
    }

    /// Adds one of the terms after a transition's `until`.
    pub fn add_final(&mut self, form: usize, text: Excerpt) -> Checked<()> {
        let (own, span) = (&self.grammar.forms[form], text.span());
        let reader = StatementReader { grammar: self.grammar, signature: self.signature, source: self.source };
        let operand = reader.tokens(text).ok().and_then(|tokens| reader.operand(&tokens, own.sorts[own.subject]));
        let mut knowledge = Knowledge::new(self.grammar, self.signature, self.forms, false);
        let term = knowledge.pattern(&operand.ok_or(Fault::BadFinal.at(span))?)?;
        let [env, result] = [Value::EMPTY, Value::TRUE].map(|value| leaf(Shape::Constant(value), span));
        let rule = unnamed(Judgement { term, env, result }, knowledge.metas, span);
        self.grammar.forms[form].transition.iter_mut().for_each(|transition| transition.finals.push(rule.clone()));
        Ok(())
    }

    fn make(
        &mut self,
        premises: &[Excerpt],
        beside: &[Excerpt],
        conclusion: Excerpt,
        concludes: impl Fn(usize, Role) -> bool,
    ) -> Checked<(usize, Rule)> {
        let reader = StatementReader { grammar: self.grammar, signature: self.signature, source: self.source };
        let (mut fingerprint, mut length) = (String::new(), 0);
        let mut tokens = |text: Excerpt| {
            let tokens = reader.tokens(text)?;
            length += tokens.len();
            tokens.iter().for_each(|token| fingerprint.extend([&*token.text, " "]));
            if length > RULE_TOKENS {
                Err(Fault::too_many("words and symbols in a rule", RULE_TOKENS).at(text.span()))
            } else {
                Ok(tokens)
            }
        };
        let mut read = |text: Excerpt, drawn: bool| {
            Ok(Read { statement: reader.premise(&tokens(text)?)?, drawn, span: text.span() })
        };
        let premises = premises
            .iter()
            .map(|&text| read(undrawn(text).unwrap_or(text), undrawn(text).is_none()))
            .collect::<Checked<Vec<_>>>()?;
        let mut beside = beside.iter().map(|&text| read(text, false)).collect::<Checked<Vec<_>>>()?;
        let span = conclusion.span();
        let Statement::Judgement { form: index, holes } = reader.judgement(&tokens(conclusion)?, concludes)? else {
            return Err(Fault::NoConclusion.at(span));
        };

        let form = &self.forms[index];
        let mut knowledge = Knowledge::new(
            self.grammar,
            self.signature,
            self.forms,
            matches!(form.role, Role::Helper | Role::Function),
        );
        let (term, env) = knowledge.given(form, &holes, span)?;
        for premise in &premises {
            // A condition beside the bar is tested as soon as it can be: it may be what keeps a premise from looping.
            knowledge.may_guess = false;
            beside.retain(|it| knowledge.add(&it.statement, it.drawn, it.span).is_err());
            knowledge.may_guess = true;
            knowledge.add(&premise.statement, premise.drawn, premise.span)?;
        }
        beside.iter().try_for_each(|it| knowledge.add(&it.statement, it.drawn, it.span))?;
        let result = knowledge.result(form, &holes, span)?;
        let Knowledge { metas, premises, .. } = knowledge;
        let con = match term.shape {
            Shape::Tree(con) if self.grammar.operation(con).is_none() => con,
            _ => ANY_TERM,
        };
        Ok((index, Rule { con, premises, fingerprint, ..unnamed(Judgement { term, env, result }, metas, span) }))
    }
}

/// An axiom about any term.
fn unnamed(conclusion: Judgement, metas: Vec<String>, span: Span) -> Rule {
    Rule {
        name: String::new(),
        description: String::new(),
        con: ANY_TERM,
        premises: Vec::new(),
        conclusion,
        metas,
        scope: None,
        extension: false,
        worked: false,
        fingerprint: String::new(),
        name_span: span,
    }
}
