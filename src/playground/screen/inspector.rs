//! The rule of the current node, and what its metavariables matched.

use super::{RULE_ELEMENTS, Scene};
use crate::derivation::Derivation;
use crate::render::{Colours, Emphasis, Face, Printer, Style, Text, View, rule_figure};
use crate::rules::Premise;
use crate::store::Value;

const MOST_CANDIDATES: usize = 3;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Inspector {
    pub title: String,
    /// The rule, or those that are still possible.
    pub rules: Vec<Scene>,
    pub description: String,
    /// `E₁ = n + x`, for each metavariable that is known at this step.
    pub matches: Vec<Text>,
    /// Whether the node is folded, or `None` for a leaf.
    pub is_folded: Option<bool>,
}

impl Inspector {
    pub fn of(derivation: &mut Derivation, view: &View) -> Inspector {
        let (program, node) = (derivation.program.clone(), view.focus);
        let mut candidates = view.candidates(derivation, node);
        let is_stuck = !derivation.tree[node].is_derived()
            && view.timeline.leave(node) <= view.step
            && derivation.ending == crate::eval::Ending::Stuck;
        if is_stuck || candidates.is_empty() {
            candidates = program.rules.for_goal(&derivation.store, derivation.goal(node));
        }
        let known = view.known_premises(derivation, node);
        let mut walk = match candidates[..] {
            [rule] if view.emphasis == Emphasis::Colours => derivation.replay(&program.rules, rule, node, known),
            _ => None,
        };
        // The walk has made its own copy of the next premise's environment, which would get a second name.
        if let (Some(walk), Some(next)) = (&mut walk, derivation.tree.children(node).nth(known))
            && let Some(Premise::Derive(judgement)) = walk.rule.premises.get(walk.position)
        {
            walk.adopt(&judgement.env, derivation.tree[next].env);
        }
        let printer = Printer::new(derivation, Style { term_room: 20, ..view.style });
        let rules: Vec<_> = candidates.iter().map(|&rule| &program.rules.rules[rule]).collect();
        let names = crate::syntax::either(
            &rules.iter().take(MOST_CANDIDATES + 1).map(|rule| rule.name.clone()).collect::<Vec<_>>(),
        );
        let colours = walk.as_ref().map(|walk| Colours::of(walk.rule));
        let is_finished = view.timeline.leave(node) <= view.step;
        let matches = walk.iter().zip(&colours).flat_map(|(walk, colours)| {
            let is_known = move |&meta: &usize| {
                walk.slots[meta] != Value::NONE && (is_finished || walk.rule.conclusion.result.meta() != Some(meta))
            };
            (0..walk.slots.len()).filter(is_known).take(12).map(move |meta| {
                let mut text = printer.metavariable(&walk.rule.metas[meta]).marked(Some(colours.meta(meta)));
                text.push(Face::Math, " = ");
                text.append(&printer.value(walk.slots[meta]));
                text
            })
        });
        let (title, description) = match &rules[..] {
            [] => ("No rule".to_owned(), "No rule's conclusion is about this construct.".to_owned()),
            _ if is_stuck => {
                ("No rule applies".to_owned(), format!("The term matches {names}, but the rest does not hold here."))
            }
            [rule] => (format!("Rule: {names}"), rule.description.clone()),
            _ => (format!("Rule: {names}?"), "The premises will decide.".to_owned()),
        };
        let hides_it = |&fold: &u32| fold <= node && derivation.tree.contains(fold, node);
        let is_folded = view.folds.closed.iter().any(hides_it);
        Inspector {
            title,
            rules: rules
                .iter()
                .take(MOST_CANDIDATES)
                .map(|rule| Scene::new(rule_figure(&printer, rule, colours.as_ref()), RULE_ELEMENTS))
                .collect(),
            description,
            matches: matches.collect(),
            is_folded: (is_folded || derivation.tree.size(node) > 1).then_some(is_folded),
        }
    }

    pub fn names(&self) -> Vec<Value> {
        self.matches.iter().flat_map(|text| text.names.clone()).collect()
    }
}
