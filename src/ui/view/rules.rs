//! The Rules tab: the typeset rules and the grammar, and beside them the rule file in an editor.

use yew::prelude::*;

use super::Page;
use super::controls::{Button, Scrolling};
use super::drawing::RuleFigure;
use super::text::{Prose, Typeset};
use crate::files::{declared, is_language_file};
use crate::languages::FILE;
use crate::limits::counted;
use crate::playground::Action;
use crate::playground::authoring::Author;
use crate::playground::screen::{RuleCard, RulesTab};
use crate::render::declared_grammar;
use crate::ui::editor::{Editor, Holds, Lexicon};
use crate::ui::effects::Effect;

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
                <span class="muted prompt">{"Edit a rule, and the derivation follows"}</span>
                <span class="file-tools">
                    if state.link.rules.is_none() && state.link.language != &FILE {
                        <Button class="link" title="Add constructs and rules, in the language's own syntax" onclick={page.author(Author::Extend)}>{"Extend"}</Button>
                    }
                    <Button class="link" label="Save the rule file" onclick={page.perform(Effect::SaveRules(tab.text.clone()))}>{"Save"}</Button>
                    if state.link.rules.is_some() {
                        <Button class="link" onclick={page.act(Action::ResetRules)}>{"Reset"}</Button>
                    } else if state.can_undo_reset() {
                        <Button class="link" onclick={page.act(Action::UndoReset)}>{"Undo reset"}</Button>
                    }
                </span>
            </div>
            // With the key, Undo cannot bring back another language's rules.
            <>
                <Editor key={state.link.language.id} holds={Holds::Rules} text={tab.text.clone()} marks={tab.marks.clone()}
                    lexicon={if is_language_file(&tab.text) { Lexicon::LanguageFile } else { Lexicon::Rules }} dispatch={page.dispatch.clone()} />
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
    let (state, language) = (page.state, page.state.link.language);
    let credit = state.link.rules.as_deref().and_then(|text| declared(text, "credit")).unwrap_or(language.course);
    let heading = if credit.is_empty() {
        state.language_name().to_owned()
    } else {
        format!("{} · {credit}", state.language_name())
    };
    let built_in = tab.productions.iter().map(|(letter, alternatives)| ((*letter).to_owned(), alternatives.clone()));
    let productions =
        built_in.chain(state.rule_sets.first().into_iter().flat_map(|rules| declared_grammar(&rules.signature)));
    html! {
        <div class="grammar">
            <h3>{heading}</h3>
            <dl>
                for (letter, alternatives) in productions {
                    <dt class="math italic" translate="no">{letter}</dt>
                    <dd>for text in alternatives { <Typeset {text} /> }</dd>
                }
            </dl>
            <p class="muted">
                if tab.precedence.len() > 1 {
                    <Prose text={format!("From tight to loose: {}. ", tab.precedence.join(", then "))} />
                }
                <Prose text={state.host().remarks} />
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
