//! The Rules tab: the rule file in an editor, and beside it the grammar and the typeset rules.

use yew::prelude::*;

use super::controls::{all, div, optional, scrolling, status, words, wrap};
use super::text::{paragraph, typeset};
use super::{Page, tree};
use crate::limits::counted;
use crate::playground::Action;
use crate::playground::screen::{RuleCard, RulesTab};
use crate::syntax::Place;
use crate::ui::editor::{Editor, Lexicon};

pub fn rules(page: &Page, tab: &RulesTab) -> Html {
    let state = page.state;
    let tool = match (state.link.rules.is_some(), state.can_undo_reset()) {
        (true, _) => page.link_button("Reset", Action::ResetRules),
        (_, true) => page.link_button("Undo reset", Action::UndoReset),
        _ => words("span", "muted", "Edit a rule, and the derivation follows"),
    };
    // With the key, Undo cannot bring back another language's rules.
    let editor = html! {
        <Editor key={state.link.language.id} place={Place::Rules} text={tab.text.clone()} marks={tab.marks.clone()} lexicon={Lexicon::None} dispatch={page.dispatch.clone()} />
    };
    let error = status("rule-error", optional(tab.error.as_ref().map(|error| paragraph("", error))));
    let file =
        div("rule-file", vec![div("card-head", vec![words("h3", "", "Rule file"), tool]), all(vec![editor]), error]);
    let removed =
        (!tab.removed.is_empty()).then(|| words("p", "note", &format!("Removed: {}.", tab.removed.join(", "))));
    let left_out = (tab.left_out > 0)
        .then(|| paragraph("muted", &format!("{} not shown. Export has them all.", counted(tab.left_out, "rule"))));
    let sheet = vec![
        grammar(page, tab),
        optional(removed),
        div("rule-cards", tab.cards.iter().map(card).collect()),
        optional(left_out),
    ];
    div("rules", vec![scrolling("sheet", "Grammar and rules", sheet), file])
}

fn grammar(page: &Page, tab: &RulesTab) -> Html {
    let language = page.state.link.language;
    let production = |(letter, alternatives): &(&str, Vec<_>)| {
        html! {
            <>
                <dt class="math italic" translate="no">{*letter}</dt>
                <dd>{for alternatives.iter().map(typeset)}</dd>
            </>
        }
    };
    let precedence =
        (tab.precedence.len() > 1).then(|| format!("From tight to loose: {}. ", tab.precedence.join(", then ")));
    div(
        "grammar",
        vec![
            words("h3", "", &format!("{} · {}", language.name, language.course)),
            wrap("dl", "", tab.productions.iter().map(production).collect()),
            paragraph("muted", &format!("{}{}", precedence.unwrap_or_default(), language.remarks)),
        ],
    )
}

fn card(card: &RuleCard) -> Html {
    let is_edit = |tag: &str| ["changed", "new"].contains(&tag);
    let tags = card.tags.iter().map(|tag| words("span", if is_edit(tag) { "chip edit" } else { "chip" }, tag));
    let class = if card.tags.iter().any(|tag| is_edit(tag)) { "rule-card edited" } else { "rule-card" };
    wrap(
        "figure",
        class,
        all(vec![
            tree::rule(&card.scene),
            wrap("figcaption", "", tags.chain([card.description.clone().into()]).collect()),
        ]),
    )
}
