//! Whom the start environment belongs to. An example's goes with the example, and any stays with its notation.

use super::{Action, Notice, Playground};
use crate::languages::Language;
use crate::link::Link;
use crate::syntax::{Place, quoted};

/// Languages of one family write their environments alike, as Webber's Two, Three and Four do.
type Family = (&'static str, &'static str);

fn family(language: &Language) -> Family {
    (language.course, language.notation.judgement)
}

/// Whether one edit left less than a third of `old`, as a paste over the whole of it does.
pub(super) fn is_replaced(old: &str, new: &str) -> bool {
    let start = old.bytes().zip(new.bytes()).take_while(|(a, b)| a == b).count();
    let end = old.bytes().skip(start).rev().zip(new.bytes().skip(start).rev()).take_while(|(a, b)| a == b).count();
    3 * (start + end) < old.len()
}

/// What is known of the start environment of the program on the page.
#[derive(Default)]
pub(super) struct StartState {
    /// It came with an example, and the user has not changed it.
    is_examples: bool,
    /// The example's program and environment after a paste over them, for the editor's Undo.
    replaced: Option<(String, String)>,
    /// What a change of language left behind.
    left: Vec<(Family, String)>,
}

impl StartState {
    pub(super) fn of(link: &Link) -> StartState {
        let examples = link.language.examples_and_extensions();
        let is_examples = !link.env.is_empty()
            && examples.iter().any(|example| example.env == link.env && !is_replaced(example.code, &link.code));
        StartState { is_examples, ..StartState::default() }
    }

    pub(super) fn note_typed(&mut self) {
        (self.is_examples, self.replaced) = (false, None);
    }
}

impl Playground {
    /// Call before the program becomes `code`. Returns what to tell the user.
    pub(super) fn fit_start_to_program(&mut self, code: &str) -> Option<Notice> {
        let (start, link) = (&mut self.start_state, &mut self.link);
        if let Some((_, env)) = start.replaced.take_if(|(example, _)| example == code) {
            (link.env, start.is_examples) = (env, true);
            return None;
        }
        if !start.is_examples || !is_replaced(&link.code, code) {
            return None;
        }
        let env = std::mem::take(&mut link.env);
        (start.is_examples, start.replaced) = (false, Some((link.code.clone(), env.clone())));
        let text = format!("The example's start {}, {}, is cleared.", link.language.notation.env_word, quoted(&env));
        // Someone who is typing would only see it flash, since the next key removes it.
        (code.chars().count() > 1).then(|| offer(text, "Put it back", env))
    }

    pub(super) fn start_stays_behind(&self, language: &Language) -> bool {
        !self.link.env.is_empty() && family(language) != family(self.link.language)
    }

    /// Call before the language becomes `language`. Returns what to tell the user.
    pub(super) fn fit_start_to_language(&mut self, language: &Language) -> Option<Notice> {
        let old = self.link.language;
        if family(language) == family(old) {
            return None;
        }
        let left = &mut self.start_state.left;
        let earlier = left.iter().position(|(own, _)| *own == family(language)).map(|index| left.remove(index).1);
        let env = std::mem::replace(&mut self.link.env, earlier.unwrap_or_default());
        self.start_state.note_typed();
        if env.is_empty() {
            return None;
        }
        self.start_state.left.push((family(old), env.clone()));
        let text = format!("The start {} {} stays with {}.", old.notation.env_word, quoted(&env), old.name);
        Some(match language.has_env() && self.link.env.is_empty() {
            true => offer(text, "Use it here", env),
            false => Notice { text, offer: None, is_error: false },
        })
    }
}

fn offer(text: String, label: &'static str, env: String) -> Notice {
    Notice { text, offer: Some((label, Action::Edit(Place::StartEnv, env))), is_error: false }
}
