//! Says, in the course's terms, why a run has no result or more than one.

mod types;

use crate::derivation::Derivation;
use crate::derivation::sequence::Sequence;
use crate::eval::walk::{Fault, Goal, Next, Walk};
use crate::eval::{Ending, Limit, NodeId};
use crate::limits::{TYPE_PARTS, counted, grouped};
use crate::render::{Printer, Style};
use crate::rules::primitive::{Set, Undefined};
use crate::rules::{Expr, Premise, RuleSet, Shape};
use crate::store::{Span, Value};
use crate::syntax::grammar::Operation;
use crate::syntax::{Diagnostic, Form, Place, either, quoted};

impl Printer<'_> {
    /// A term for a sentence, in backticks.
    pub fn quote(&self, term: Value) -> String {
        format!("`{}`", Printer { style: Style { term_room: 32, ..self.style }, ..*self }.term(term).plain())
    }

    /// A value for a sentence that has no legend beside it.
    pub fn mention(&self, value: Value) -> String {
        let text = Printer { style: Style { ast: self.style.ast, ..Style::with_room(48) }, ..*self }.value(value);
        match self.store.con(value).map(|con| &self.signature[con].form) {
            Some(Form::Function) => "a function".to_owned(),
            _ if text.names.is_empty() => text.plain(),
            _ => self.value(value).plain(),
        }
    }
}

/// The cause and place of a run with no result.
pub fn failure(derivation: &mut Derivation, style: Style) -> Option<Diagnostic> {
    let of_sequence = derivation.with_sequence(|sequence, derivation| sequence_failure(sequence, derivation, style));
    of_sequence.unwrap_or_else(|| derivation.tree.blamed().map(|blamed| failure_at(derivation, blamed, style)))
}

/// Leaves the last configuration's attempt in the derivation.
pub(crate) fn sequence_failure(sequence: &Sequence, derivation: &mut Derivation, style: Style) -> Option<Diagnostic> {
    sequence.open(sequence.steps, derivation);
    let blamed = derivation.tree.blamed().filter(|_| !matches!(sequence.ending, Ending::Value(_)))?;
    let message = match (sequence.repeated_line(), sequence.ending) {
        (Some(line), _) => {
            let earlier =
                if line == 0 { "the first".to_owned() } else { format!("the one after step {}", grouped(line)) };
            format!(
                "the configuration after step {} is {earlier} again, so the sequence never ends",
                grouped(sequence.steps)
            )
        }
        (_, Ending::Limit(Limit::Nodes(nodes))) => {
            format!(
                "after {}, the sequence is past the limit of {} nodes, and may never end",
                counted(sequence.steps, "step"),
                grouped(nodes)
            )
        }
        _ => return Some(failure_at(derivation, blamed, style)),
    };
    Some(Diagnostic::new(place(derivation, blamed), message))
}

/// The same, for a caller that knows the goal to blame.
pub fn failure_at(derivation: &mut Derivation, blamed: NodeId, style: Style) -> Diagnostic {
    if let Some(error) = types::type_error(derivation, blamed, style) {
        return error.found;
    }
    let notation = derivation.language().notation;
    let term = Printer::new(derivation, style).quote_goal(derivation.goal(blamed));
    let message = match derivation.ending {
        Ending::Limit(_) if derivation.store.unknowns.is_too_large => {
            format!("a type is past the limit of {} distinct parts", grouped(TYPE_PARTS))
        }
        Ending::Limit(limit) => limit.message(),
        Ending::Diverges(_) if notation.env.is_none() => {
            format!("{term} needs its own result, so the derivation never ends")
        }
        Ending::Diverges(_) => {
            let same = if notation.has_state() { "in the same state" } else { "with the same visible bindings" };
            format!("{term} needs its own result, {same}, so the derivation never ends")
        }
        _ => format!("no rule applies to {term}: {}", reason(derivation, blamed, style)),
    };
    let span = place(derivation, blamed);
    // The static check may know why: a forgotten `rec`, say.
    let warning = derivation.program.notes.iter().find(|note| note.place == Place::Program && note.span == span);
    let remark = warning.and_then(|note| note.hint.as_deref()).or(derivation.language().stuck_remark);
    let hint = remark.filter(|_| derivation.ending == Ending::Stuck).map(str::to_owned);
    Diagnostic { hint, ..Diagnostic::new(span, message) }
}

/// Where a node's term stands. For a term that a rule built, that is the nearest earlier term of the program.
pub fn place(derivation: &Derivation, node: NodeId) -> Span {
    let mut enclosing = (0..=node).rev().take(10_000).filter(|&earlier| derivation.tree.contains(earlier, node));
    enclosing.find_map(|earlier| derivation.store.span(derivation.tree[earlier].term)).unwrap_or_default()
}

/// Follows one rule as far as a stuck node's premises take it.
fn furthest<'r>(
    derivation: &mut Derivation,
    rules: &'r RuleSet,
    rule: usize,
    node: NodeId,
) -> Option<(Walk<'r>, Fault<'r>)> {
    let goal = derivation.goal(node);
    let (store, tree) = (&mut derivation.store, &derivation.tree);
    let mut walk = Walk::start(&rules.rules[rule], &rules.signature, store, goal).ok()?;
    loop {
        let supplied = match walk.next(store) {
            Ok(Next::Premise(goal)) => {
                let child = tree
                    .children(node)
                    .map(|child| tree[child])
                    .find(|child| goal.agrees(Goal { term: child.term, env: child.env }, store));
                walk.supply(store, child?.result)
            }
            Ok(Next::Result(_)) => return None,
            Err(fault) => Err(fault),
        };
        if let Err(fault) = supplied {
            return Some((walk, fault));
        }
    }
}

fn reason(derivation: &mut Derivation, node: NodeId, style: Style) -> String {
    let program = derivation.program.clone();
    let con = derivation.store.con(derivation.tree[node].term);
    let about = program.rules.for_goal(&derivation.store, derivation.goal(node));
    let mut attempts: Vec<_> =
        about.iter().filter_map(|&rule| furthest(derivation, &program.rules, rule, node)).collect();
    let best = attempts.iter().map(|(walk, _)| walk.position).max();
    attempts.retain(|(walk, _)| Some(walk.position) == best);
    let printer = Printer::new(derivation, style);
    let cause = match attempts.first() {
        None if printer.form_of(derivation.goal(node)).is_some_and(|form| form.transition.is_some()) => {
            "it is not final, and it can take no step".to_owned()
        }
        None => match con.filter(|&con| printer.signature[con].is_term()) {
            Some(con) if about.is_empty() && printer.signature.own_grammar().is_some() => {
                format!("there is no rule for {}", quoted(&printer.signature[con].outline()))
            }
            Some(con) if about.is_empty() => {
                format!("there is no rule for `{}`", printer.signature[con].name)
            }
            _ => "it has the form of no rule's conclusion".to_owned(),
        },
        Some((walk, Fault::Mismatch { found: Value::NONE, pattern })) => undefined(&printer, walk, pattern),
        Some((walk, Fault::Mismatch { found, pattern }))
            if printer.signature.is_function(printer.store, *found) && is_function_pattern(&printer, pattern) =>
        {
            let wanted = printer.formula(pattern, &mut |meta| printer.metavariable(&walk.rule.metas[meta])).plain();
            let scope = walk.rule.scope.map(|scope| format!("under {} scope ", scope.name())).unwrap_or_default();
            let found = Printer { style: Style { ast: style.ast, ..Style::ROOMY }, ..printer }.definition(*found);
            format!("{scope}a function has the form {wanted}, and this one is {}", found.plain())
        }
        Some((_, Fault::Mismatch { found, .. })) => {
            let mut wanted: Vec<String> = Vec::new();
            for (walk, fault) in &attempts {
                let Fault::Mismatch { pattern, .. } = fault else { continue };
                let pattern = describe_pattern(&printer, walk, pattern);
                wanted.extend((!wanted.contains(&pattern)).then_some(pattern));
            }
            format!("{} is not {}", printer.mention(*found), either(&wanted))
        }
        Some((walk, fault)) => describe_fault(&printer, walk, *fault),
    };
    // The author of a file needs to know which line to look at.
    match &attempts[..] {
        [(walk, fault)] if printer.signature.grammar().is_some() && !matches!(fault, Fault::False(_)) => {
            let mut leaf = |meta: usize| printer.metavariable(&walk.rule.metas[meta]);
            let premise = match walk.rule.premises.get(walk.position) {
                Some(Premise::Derive(judgement)) => printer.judgement_in(walk.rule, judgement, &mut leaf, None),
                Some(Premise::Side(condition)) => printer.condition(condition, &mut leaf),
                None => return format!("{cause}, in the conclusion of the rule {}", walk.rule.name),
            };
            format!("{cause}, in the premise {} of the rule {}", premise.plain(), walk.rule.name)
        }
        _ => cause,
    }
}

/// For a call or a test that has no result.
fn undefined(printer: &Printer, walk: &Walk, expr: &Expr) -> String {
    let mut leaf = |meta: usize| {
        walk.slots[meta]
            .present()
            .map_or_else(|| printer.metavariable(&walk.rule.metas[meta]), |value| printer.value(value))
    };
    match walk.rule.premises.get(walk.position) {
        Some(Premise::Side(condition)) if std::ptr::eq(&condition.left, expr) => {
            format!("{} does not hold", printer.condition(condition, &mut leaf).plain())
        }
        _ => format!("{} has no value", printer.formula(expr, &mut leaf).plain()),
    }
}

fn is_function_pattern(printer: &Printer, pattern: &Expr) -> bool {
    matches!(pattern.shape, Shape::Tree(con) if printer.signature[con].form == Form::Function)
}

fn describe_pattern(printer: &Printer, walk: &Walk, pattern: &Expr) -> String {
    if is_function_pattern(printer, pattern) {
        return "a function".to_owned();
    }
    if let Some(meta) =
        pattern.meta().filter(|&meta| printer.signature.grammar().is_some() && walk.slots[meta] != Value::NONE)
    {
        return format!(
            "{}, which {} already is",
            printer.mention(walk.slots[meta]),
            printer.metavariable(&walk.rule.metas[meta]).plain()
        );
    }
    if let (Some(grammar), Shape::Tree(con)) = (printer.signature.grammar(), pattern.shape) {
        match (grammar.operation(con), &printer.signature[con].form) {
            (Some(Operation::Within(sort)), _) => return grammar.describe(sort),
            (_, Form::Numeral) => return "an integer".to_owned(),
            _ => {}
        }
    }
    printer.formula(pattern, &mut |meta| printer.metavariable(&walk.rule.metas[meta])).plain()
}

fn describe_fault(printer: &Printer, walk: &Walk, fault: Fault) -> String {
    let undefined = match fault {
        Fault::Undefined(undefined) => undefined,
        Fault::False(condition) => {
            let condition = printer.condition(condition, &mut |meta| printer.value(walk.slots[meta])).plain();
            return format!("the condition {condition} of the rule {} is false", walk.rule.name);
        }
        Fault::Conclusion | Fault::Mismatch { .. } => return format!("the rule {} does not fit", walk.rule.name),
    };
    match undefined {
        Undefined::Unbound(name) if printer.notation().has_state() => format!("{} is not set", printer.quote(name)),
        Undefined::Unbound(name) => format!("{} is not bound", printer.quote(name)),
        Undefined::NotIn(Set::Id, value) if printer.store.con(value) == Some(crate::store::Con::UNIT) => {
            "the function takes `()`".to_owned()
        }
        Undefined::NotIn(set, value) => {
            format!(
                "{} is not {}",
                printer.mention(value),
                ["a natural number", "a number", "true or false", "a name"][set as usize]
            )
        }
        Undefined::NotEnv(value) => format!("{} is no {}", printer.mention(value), printer.notation().env_word),
        Undefined::ZeroDivisor => "it divides by zero".to_owned(),
        Undefined::Unknown(value) => {
            format!("it needs the value of {}, and the state is unknown", printer.mention(value))
        }
        Undefined::Incomparable(a, b) => {
            format!("{} cannot be compared with {}", printer.mention(a), printer.mention(b))
        }
        Undefined::Overflow(overflow) => overflow.message(),
    }
}

/// A note for each goal to which two rules give different results.
pub fn ambiguities(derivation: &Derivation) -> Vec<Diagnostic> {
    let printer = Printer::new(derivation, Style::BRIEF);
    let mut notes: Vec<Diagnostic> = Vec::new();
    for ambiguity in &derivation.ambiguities {
        let [first, second] = ambiguity.rules.map(|rule| &derivation.program.rules.rules[rule].name);
        let [one, other] = ambiguity.results.map(|result| printer.mention(result));
        let term = printer.quote(ambiguity.term);
        let message = format!(
            "the semantics is ambiguous: {term} gives {one} by the rule {first}, and {other} by the rule {second}"
        );
        let note = Diagnostic::new(derivation.store.span(ambiguity.term).unwrap_or_default(), message);
        notes.extend((!notes.contains(&note)).then_some(note));
    }
    notes
}

/// What only the run could tell: a stated result that is wrong, a type error's other place, and ambiguities.
pub(crate) fn findings(derivation: &mut Derivation) -> Vec<Diagnostic> {
    let blamed = derivation.is_typing().then(|| derivation.tree.blamed()).flatten();
    let needed =
        blamed.and_then(|blamed| types::type_error(derivation, blamed, Style::ROOMY)).map(|error| error.needed);
    false_claim(derivation).into_iter().chain(needed).chain(ambiguities(derivation)).collect()
}

/// Gives both results, where the program states one that this derivation does not have.
fn false_claim(derivation: &mut Derivation) -> Option<Diagnostic> {
    derivation.claim_holds().filter(|holds| !holds)?;
    let span = derivation.program.claim()?;
    let stated = quoted(span.of(&derivation.program.request.code));
    if derivation.program.stated_step().is_some() {
        let steps = if derivation.program.has_starred_claim() {
            "no steps that were tried reach"
        } else {
            "no single step gives"
        };
        return Some(Diagnostic::new(span, format!("the stated result is {stated}, but {steps} that")));
    }
    let found = match (derivation.ending, crate::report::result(derivation)) {
        (_, Some(result)) if derivation.ambiguities.is_empty() => format!("the rules give {}", quoted(&result)),
        (_, Some(result)) => {
            format!("the rules give {}, and no other choice that was tried gives the stated one", quoted(&result))
        }
        (Ending::Limit(_), _) => "the run met a limit before it had any".to_owned(),
        _ => "the rules give none".to_owned(),
    };
    Some(Diagnostic::new(span, format!("the stated result is {stated}, but {found}")))
}

/// A lower-case message as a sentence. One that starts with a name such as `f₁` keeps it.
pub fn sentence(message: &str) -> String {
    let first_word = message.split([' ', ':', ',']).next().unwrap_or("");
    let is_word =
        first_word.chars().all(|letter| letter.is_ascii_lowercase()) && !["true", "false"].contains(&first_word);
    let split = usize::from(is_word && !message.is_empty());
    format!(
        "{}{}{}",
        message[..split].to_ascii_uppercase(),
        &message[split..],
        if message.ends_with('?') { "" } else { "." }
    )
}
