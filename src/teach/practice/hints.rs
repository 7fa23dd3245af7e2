//! Hints in three stages: the rule, the parts that match it, and the answer.

use super::tutor::{Progress, Question, Tutor};
use crate::eval::walk::Goal;
use crate::render::{Face, Leaf, Part, Text};
use crate::rules::{Expr, Premise};
use crate::store::Value;
use crate::syntax::quoted;

pub const STAGES: usize = 3;

impl Tutor {
    /// For any part but a rule's name. `known` holds the names in the legend.
    pub fn hint(&self, question: &Question, stage: usize, known: &[Value]) -> String {
        let Some(progress) = &question.deciding else { return String::new() };
        let (printer, rule) = (self.printer(), &self.program.rules.rules[progress.rule]);
        let mut leaf = |meta: usize| printer.metavariable(&rule.metas[meta]);
        let (what, exprs): (String, Vec<&Expr>) = match (question.part, rule.premises.get(progress.position)) {
            (Part::Condition(position), _) => match &rule.premises[position] {
                Premise::Side(condition) => (
                    format!("this side condition is {}", printer.condition(condition, &mut leaf).plain()),
                    vec![&condition.left, &condition.right],
                ),
                Premise::Derive(_) => return String::new(),
            },
            (Part::Term | Part::Env, Some(Premise::Derive(judgement))) => {
                let expr = if question.part == Part::Term { &judgement.term } else { &judgement.env };
                let word = super::part_name(question.part, printer.notation().env_word);
                (format!("this premise's {word} is {}", printer.formula(expr, &mut leaf).plain()), vec![expr])
            }
            _ => (
                format!("the result is {}", printer.formula(&rule.conclusion.result, &mut leaf).plain()),
                vec![&rule.conclusion.result],
            ),
        };
        match stage {
            // A lone letter says nothing by itself.
            1 if matches!(exprs[..], [only] if only.meta().is_some()) => {
                format!("By the rule {}, {what}.{}", rule.name, self.what_matches(progress, question))
            }
            1 => format!("By the rule {}, {what}.", rule.name),
            2 => self.matching_parts(progress, &exprs, known),
            _ => format!("The answer is `{}`.", self.solution(question, known)),
        }
    }

    /// The node that the rule is used on, where it shows no answer.
    fn what_matches(&self, progress: &Progress, question: &Question) -> String {
        let (printer, rule) = (self.printer(), &self.program.rules.rules[progress.rule]);
        let node = if matches!(question.part, Part::Term | Part::Env) { question.parent } else { Some(question.goal) };
        let pattern =
            printer.formula(&rule.conclusion.term, &mut |meta| printer.metavariable(&rule.metas[meta])).plain();
        node.map_or_else(String::new, |node| format!(" Here its {pattern} is {}.", printer.quote(node.term)))
    }

    /// A formula with this node's values in it, but for the one that is sought.
    fn with_values(&self, progress: &Progress, sought: usize, known: &[Value], set: &dyn Fn(Leaf) -> Text) -> String {
        let (printer, rule) = (self.printer(), &self.program.rules.rules[progress.rule]);
        let leaf = &mut |meta: usize| match progress.slots[meta].present().filter(|_| meta != sought) {
            Some(value) => Text::new(Face::Math, &self.spell(value, known)),
            None => printer.metavariable(&rule.metas[meta]),
        };
        set(leaf).plain()
    }

    /// What the metavariables stand for. One that is the whole answer is pointed at, not given.
    fn matching_parts(&self, progress: &Progress, exprs: &[&Expr], known: &[Value]) -> String {
        let (printer, rule) = (self.printer(), &self.program.rules.rules[progress.rule]);
        let mentions = |expr: &Expr, meta: usize| expr.find(&|part| part.meta() == Some(meta)).is_some();
        let name = |meta: usize| printer.metavariable(&rule.metas[meta]).plain();
        if let [only] = exprs
            && let Some(meta) = only.meta()
        {
            let conclusion = &rule.conclusion;
            let source = match rule.judgements().position(|judgement| mentions(&judgement.result, meta)) {
                _ if mentions(&conclusion.env, meta) => {
                    let word = printer.notation().env_word;
                    if conclusion.env.meta().is_some() {
                        format!("the {word} of the conclusion")
                    } else {
                        format!("found in the {word} of the conclusion")
                    }
                }
                _ if conclusion.term.args.len() == 1 && mentions(&conclusion.term, meta) => {
                    "what the conclusion's term holds".to_owned()
                }
                _ if mentions(&conclusion.term, meta) => {
                    format!(
                        "the part of the conclusion's term that stands in its place in {}",
                        printer.formula(&conclusion.term, &mut |meta| printer.metavariable(&rule.metas[meta])).plain()
                    )
                }
                Some(premise) => {
                    let about = rule
                        .judgements()
                        .nth(premise)
                        .map(|it| self.with_values(progress, meta, known, &|leaf| printer.formula(&it.term, leaf)));
                    format!(
                        "taken from the result of premise {}, which is about {}",
                        premise + 1,
                        quoted(&about.unwrap_or_default())
                    )
                }
                None => {
                    let finds_it = |premise: &Premise| match premise {
                        Premise::Side(side) if mentions(&side.left, meta) || mentions(&side.right, meta) => {
                            Some(self.with_values(progress, meta, known, &|leaf| printer.condition(side, leaf)))
                        }
                        _ => None,
                    };
                    match rule.premises.iter().filter_map(finds_it).find(|condition| !condition.trim().starts_with('='))
                    {
                        Some(condition) => {
                            format!("worked out by the rule's side condition, which here is `{condition}`")
                        }
                        None => "yours to choose, as long as the rest of the tree keeps to it".to_owned(),
                    }
                }
            };
            return format!("{} is {source}.", name(meta));
        }
        let used = (0..rule.metas.len())
            .filter(|&meta| exprs.iter().any(|expr| mentions(expr, meta)) && progress.slots[meta] != Value::NONE);
        let parts: Vec<String> =
            used.map(|meta| format!("{} is `{}`", name(meta), self.spell(progress.slots[meta], known))).collect();
        if parts.is_empty() { "The rule gives it outright.".to_owned() } else { format!("Here {}.", parts.join(", ")) }
    }

    /// The answer as a student could type it.
    pub fn solution(&self, question: &Question, known: &[Value]) -> String {
        let printer = self.printer();
        let rule =
            question.deciding.as_ref().map(|progress| (&self.program.rules.rules[progress.rule], &progress.slots));
        match (question.part, rule) {
            (Part::Rule, Some((rule, _))) => rule.name.clone(),
            (Part::Condition(position), Some((rule, slots))) => match &rule.premises[position] {
                Premise::Side(condition) => {
                    let mut leaf = |meta: usize| Text::new(Face::Math, &self.spell(slots[meta], known));
                    printer.condition(condition, &mut leaf).plain()
                }
                Premise::Derive(_) => String::new(),
            },
            (Part::Term, _) => printer.term(question.expected).plain(),
            _ => self.spell(question.expected, known),
        }
    }

    /// `answer` is the right choice for the goal's term.
    pub fn rule_hint(&self, goal: Goal, stage: usize, answer: &str) -> String {
        let (printer, term, rules) = (self.printer(), goal.term, &self.program.rules);
        let con = self.derivation.store.con(term);
        let mut names: Vec<String> = rules
            .for_goal(&self.derivation.store, goal)
            .into_iter()
            .map(|rule| rules.rules[rule].name.clone())
            .collect();
        names.dedup();
        match (stage, &names[..]) {
            (1, _) => {
                format!("Look for the rules whose conclusion has the outermost construct of {}.", printer.quote(term))
            }
            (2, [_, _, ..]) => format!(
                "The term matches {}. Its premises decide whether one of them applies.",
                crate::syntax::either(&names)
            ),
            (2, _) => format!(
                "The term has the form `{}`.",
                con.map_or_else(String::new, |con| printer.signature[con].outline())
            ),
            _ => format!("The answer is: {answer}."),
        }
    }
}
