//! The Rules tab: the typeset rules and the grammar, and beside them the rule file in an editor.

use yew::prelude::*;

use super::Page;
use super::controls::{Button, Scrolling};
use super::drawing::RuleFigure;
use super::text::{Prose, Typeset};
use crate::limits::counted;
use crate::playground::Action;
use crate::playground::screen::{RuleCard, RulesTab};
use crate::syntax::Place;
use crate::ui::editor::{Editor, Lexicon};

pub fn rules(page: &Page, tab: &RulesTab) -> Html {
    html! {
        <div class="rules">
            <Scrolling class="sheet" label="Grammar and rules">
                {grammar(page, tab)}
                if !tab.removed.is_empty() {
                    <p class="note">{format!("Removed: {}.", tab.removed.join(", "))}</p>
                }
                <div class="rule-cards">
                    for card in &tab.cards {
                        <TypesetRule card={card.clone()} />
                    }
                </div>
                if tab.left_out > 0 {
                    <p class="muted">{format!("{} not shown. Export has them all.", counted(tab.left_out, "rule"))}</p>
                }
            </Scrolling>
            {file(page, tab)}
        </div>
    }
}

fn file(page: &Page, tab: &RulesTab) -> Html {
    let state = page.state;
    html! {
        <div class="rule-file">
            <div class="card-head">
                <h3>{"Rule file"}</h3>
                if state.link.rules.is_some() {
                    <Button class="link" onclick={page.act(Action::ResetRules)}>{"Reset"}</Button>
                } else if state.can_undo_reset() {
                    <Button class="link" onclick={page.act(Action::UndoReset)}>{"Undo reset"}</Button>
                } else {
                    <span class="muted">{"Edit a rule, and the derivation follows"}</span>
                }
            </div>
            // With the key, Undo cannot bring back another language's rules.
            <>
                <Editor key={state.link.language.id} place={Place::Rules} text={tab.text.clone()} marks={tab.marks.clone()}
                    lexicon={Lexicon::Rules} dispatch={page.dispatch.clone()} />
            </>
            <div class="rule-error" role="status">
                if let Some(error) = &tab.error {
                    <p><Prose text={error.clone()} /></p>
                }
            </div>
        </div>
    }
}

fn grammar(page: &Page, tab: &RulesTab) -> Html {
    let language = page.state.link.language;
    html! {
        <div class="grammar">
            <h3>{format!("{} · {}", language.name, language.course)}</h3>
            <dl>
                for (letter, alternatives) in &tab.productions {
                    <dt class="math italic" translate="no">{*letter}</dt>
                    <dd>for text in alternatives { <Typeset text={text.clone()} /> }</dd>
                }
            </dl>
            <p class="muted">
                if tab.precedence.len() > 1 {
                    <Prose text={format!("From tight to loose: {}. ", tab.precedence.join(", then "))} />
                }
                <Prose text={language.remarks} />
            </p>
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct TypesetRuleProps {
    card: RuleCard,
}

#[component]
fn TypesetRule(TypesetRuleProps { card }: &TypesetRuleProps) -> Html {
    let is_edit = |tag: &&str| ["changed", "new"].contains(tag);
    html! {
        <figure class={classes!("rule-card", card.tags.iter().any(is_edit).then_some("edited"))}>
            <RuleFigure scene={card.scene.clone()} />
            <figcaption>
                for tag in &card.tags {
                    <span class={classes!("chip", is_edit(tag).then_some("edit"))}>{*tag}</span>
                }
                {&card.description}
            </figcaption>
        </figure>
    }
}
