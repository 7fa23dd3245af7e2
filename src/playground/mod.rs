//! The page without the browser: its state, one reducer, and what each state looks like as plain data.

mod action;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod authoring;
mod backup;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod checking;
pub mod colours;
mod drafts;
mod exercise;
mod exports;
pub mod keys;
mod opening;
mod reduce;
mod runner;
pub mod screen;
pub mod share;
mod start_state;
mod stepping;
#[cfg(test)]
mod tests;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod trace;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod worksheets;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod workspace;

pub use action::{Action, Menu, Move, Task};
pub use drafts::{Draft, NoStorage, Shelf, Storage};
pub use exercise::Session;
pub use exports::Subject;
pub use runner::{Pane, Results};

use crate::link::{Link, Scopes, Switch};
use crate::render::Gap;
use crate::rules::{RuleSet, Scope};
use crate::syntax::Diagnostic;
use runner::Runner;
use start_state::StartState;
use workspace::Workspace;

/// In nodes. It is well short of where a run reserves its memory.
const LARGE_RUN: usize = 30_000;

/// A message above the page's content.
#[derive(Clone, Debug, PartialEq)]
pub struct Notice {
    pub text: String,
    /// A button's label and what it does.
    pub offer: Option<(&'static str, Action)>,
    pub is_error: bool,
}

pub struct Playground {
    /// All that a link would carry.
    pub link: Link,
    pub shelf: Shelf,
    /// The latest finished run. It stays, dimmed, while the text has an error.
    pub results: Option<Results>,
    pub error: Option<Diagnostic>,
    /// For each scope that is shown, the latest rules that could be read.
    pub rule_sets: Vec<RuleSet>,
    /// The exercise, or why this program makes none.
    pub session: Option<Result<Session, String>>,
    pub menu: Option<Menu>,
    pub subject: Subject,
    pub notice: Option<Notice>,
    /// What the open menu last did, such as "Copied".
    pub receipt: Option<String>,
    /// The folded chain that the user is about to open, and its tree.
    pub gap: Option<(usize, Gap)>,
    pub playing: bool,
    /// Goes up whenever the view should move to the current node.
    pub follow: u32,
    /// Rules that Reset, or a change of language, put aside.
    set_aside: Vec<(&'static str, String)>,
    start_state: StartState,
    pub(crate) workspace: Workspace,
    /// The open Share menu hands on the student's answers too.
    shares_work: bool,
    runner: Option<Runner>,
    /// The user asked where the scopes part before the comparison was ready.
    seeks_parting: bool,
    /// The run waits for its language's file.
    is_downloading: bool,
    /// The sequence of `results`, under small steps.
    pub(crate) trace: Option<trace::Trace>,
    /// The names of those that the language has.
    semantics: Vec<String>,
    /// In Check mode.
    pub(crate) desk: Option<checking::Desk>,
    /// That of the link, as it was read.
    pub(crate) worksheet: Option<Result<crate::worksheet::Worksheet, Diagnostic>>,
    /// The exercise that Practice comes back to.
    pub(crate) last_setup: crate::teach::practice::Setup,
}

impl Playground {
    pub fn is_running(&self) -> bool {
        self.runner.is_some() || self.is_downloading
    }

    pub fn nodes_so_far(&self) -> usize {
        self.runner.as_ref().map_or(0, Runner::nodes_so_far)
    }

    /// Whether `results` belongs to the text as it stands.
    pub fn is_fresh(&self) -> bool {
        self.error.is_none() && !self.is_running()
    }

    /// Does about a millisecond of the run. Returns whether there is more.
    pub fn work(&mut self) -> bool {
        // A run that grows large takes over the memory of the last, and does not need as much again.
        if self.nodes_so_far() > LARGE_RUN {
            self.results.take_if(|results| results.panes.iter().any(|pane| pane.derivation.tree.len() > LARGE_RUN));
            if self.results.is_none() || self.trace.as_ref().is_some_and(|trace| trace.sequence.size() > LARGE_RUN) {
                (self.results, self.trace) = (None, None);
            }
        }
        if let Some(runner) = self.runner.take_if(Runner::advance) {
            let (results, trace) = runner.finish();
            (self.results, self.trace) = (Some(results), trace);
            self.open_step();
            self.follow += 1;
            if std::mem::take(&mut self.seeks_parting) {
                self.step(Move::Parting);
            }
        }
        self.runner.is_some()
    }

    /// Cancels any run, and starts one for the link as it stands.
    fn restart(&mut self) {
        (self.runner, self.gap, self.seeks_parting, self.is_downloading) = (None, None, false, false);
        let (link, scopes) = (&self.link, self.link.shown_scopes());
        let shown = if scopes == Scopes::Both { vec![Scope::Static, Scope::Dynamic] } else { vec![scopes.first()] };
        let read = |edited: Option<&str>| {
            shown.iter().map(|&scope| link.language.rule_set(edited, scope)).collect::<Result<Vec<_>, _>>()
        };
        let request = link.request();
        if let Ok(names) = request.semantics_names() {
            self.semantics = names;
        }
        match read(request.rules.as_deref()) {
            Ok(rule_sets) => self.rule_sets = rule_sets,
            Err(_) if self.rule_sets.is_empty() => self.rule_sets = read(None).unwrap_or_default(),
            Err(_) => {}
        }
        (self.runner, self.error) = match Runner::new(link) {
            Ok(runner) => (Some(runner), None),
            Err(error) => (None, Some(error)),
        };
        self.resume_work();
        self.start_exercise();
        self.recheck();
    }

    /// The student works, and the page keeps the program's own derivation to itself.
    pub(crate) fn is_exercise(&self) -> bool {
        self.session.is_some() || self.desk.is_some()
    }

    pub fn is_embedded(&self) -> bool {
        self.link.is_on(Switch::Embed)
    }

    pub fn is_presenting(&self) -> bool {
        self.link.is_on(Switch::Present)
    }

    pub fn can_undo_reset(&self) -> bool {
        self.link.rules.is_none() && self.set_aside.iter().any(|(id, _)| *id == self.link.language.id)
    }
}
