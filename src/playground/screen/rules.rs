//! The Rules tab: the grammar, the rule file, and its rules typeset.

use super::{EditorMark, Scene};
use crate::derivation::Request;
use crate::languages::FILE;
use crate::playground::Playground;
use crate::ranking::Ranking;
use crate::render::{Printer, Text, grammar, rule_figure};
use crate::rules::Rule;
use crate::syntax::Place;

/// The page's elements that the rule sheet may use.
const SHEET_ELEMENTS: usize = 2_400;

#[derive(Clone, Debug, PartialEq)]
pub struct RuleCard {
    pub scene: Scene,
    pub description: String,
    /// `changed`, `new`, `extension`, or a scope.
    pub tags: Vec<&'static str>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct RulesTab {
    pub text: String,
    pub marks: Vec<EditorMark>,
    pub error: Option<String>,
    pub productions: Vec<(&'static str, Vec<Text>)>,
    /// From tight to loose.
    pub precedence: Vec<String>,
    pub cards: Vec<RuleCard>,
    /// Rules that are not typeset, for want of room.
    pub left_out: usize,
    /// The names of the language's own rules that the edited file lacks.
    pub removed: Vec<String>,
}

impl Playground {
    pub(super) fn rules_tab(&self) -> RulesTab {
        let language = self.link.language;
        let request = self.link.request();
        let text = request.rule_text();
        let error = self.error.as_ref().filter(|error| error.place == Place::Rules);
        let mut tab = RulesTab { error: error.map(|error| self.located(error)), ..RulesTab::default() };
        tab.marks.extend(error.map(|error| EditorMark::of(&text, error, "error")));
        let (mut scope, mut elements) = (self.link.shown_scopes().first(), 0);
        for (index, rule_set) in self.rule_sets.iter().enumerate() {
            let store = rule_set.signature.new_store(self.host().notation.unset);
            let original = self.link.rules.as_ref().filter(|_| language != &FILE).and_then(|_| {
                Request { scope, ..Request::new(language, "") }
                    .original_rules(rule_set.signature.grammar().and_then(|it| it.semantics.as_deref()))
                    .ok()
            });
            let printer = Printer {
                store: &store,
                signature: &rule_set.signature,
                language: self.host(),
                style: self.link.style(),
                order: &[],
            };
            let is_listed = |rule: &&Rule| index == 0 || rule.scope.is_some();
            for rule in rule_set.shown().filter(is_listed) {
                let change = original.as_ref().and_then(|original| {
                    let mut namesakes = original.rules.iter().filter(|own| own.name == rule.name).peekable();
                    let change = if namesakes.peek().is_some() { "changed" } else { "new" };
                    namesakes.all(|own| own.fingerprint != rule.fingerprint).then_some(change)
                });
                if error.is_none() {
                    tab.marks.extend(change.map(|change| {
                        EditorMark::new(&text, rule.name_span, "changed", &format!("This rule is {change}"))
                    }));
                }
                let card = card(&printer, rule, change);
                elements += card.scene.figure.rows.iter().map(|row| row.text.runs.len() + 5).sum::<usize>();
                if elements < SHEET_ELEMENTS { tab.cards.push(card) } else { tab.left_out += 1 }
            }
            let is_gone = |own: &&Rule| rule_set.rules.iter().all(|rule| rule.name != own.name);
            tab.removed.extend(
                original
                    .iter()
                    .flat_map(|original| original.shown())
                    .filter(is_listed)
                    .filter(is_gone)
                    .map(|own| own.name.clone()),
            );
            if index == 0 {
                if rule_set.signature.own_grammar().is_none() {
                    (tab.productions, tab.precedence) = grammar(&rule_set.signature);
                }
                tab.marks.extend(
                    rule_set
                        .warnings
                        .iter()
                        .filter(|_| error.is_none())
                        .map(|warning| EditorMark::of(&text, warning, "warning")),
                );
            }
            scope = scope.other();
        }
        // What was changed is what the reader came to see.
        tab.cards.sort_by_rank(|card| !card.tags.iter().any(|tag| ["changed", "new"].contains(tag)));
        RulesTab { text, ..tab }
    }
}

fn card(printer: &Printer, rule: &Rule, change: Option<&'static str>) -> RuleCard {
    let figure = rule_figure(printer, rule, None);
    let tags = [change, rule.scope.map(|scope| scope.name()), rule.extension.then_some("extension")];
    RuleCard {
        scene: Scene::new(figure, SHEET_ELEMENTS),
        description: rule.description.clone(),
        tags: tags.into_iter().flatten().collect(),
    }
}
