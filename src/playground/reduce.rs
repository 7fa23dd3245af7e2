//! The reducer.

use super::{Action, Move, Notice, Playground};
use crate::limits::PAGE_NODES;
use crate::link::{Scopes, Switch, Tab};
use crate::syntax::Place;

impl Playground {
    /// `now` is in milliseconds since 1970. A run that this starts goes on in [`work`](Playground::work).
    pub fn apply(&mut self, action: Action, now: u64) {
        use Action::*;
        if matches!(action, SetLanguage(_) | OpenExample(_) | OpenDraft(_) | OpenFile(_) | OpenLink(_)) {
            self.menu = None;
        }
        if !matches!(action, ShowMenu(_) | Acknowledge(_) | Dismiss) {
            self.link.set_view(self.link.zoom, None);
        }
        self.shelve_work(now);
        if super::worksheets::changes_problem(&action) {
            self.leave_worksheet();
        }
        match action {
            Edit(place, text) => self.edit(place, text, now),
            SetLanguage(language) => self.set_language(language, now),
            SetScopes(scopes) => self.set_scopes(scopes),
            OpenExample(index) => self.open_example(self.link.language, index),
            OpenDraft(id) => self.open_draft(id),
            ForgetDraft(id) => self.forget(id),
            Restore(link) => self.restore(*link, now),
            OpenLink(fragment) => self.open_link(&fragment),
            OpenFile(file) => self.open_file(file, now),
            GoOn => {
                self.link.max_nodes = (2 * self.link.max_nodes).clamp(crate::limits::DEFAULT_NODES, PAGE_NODES);
                (self.link.step, self.results, self.trace) = (None, None, None);
                self.restart();
            }
            ResetRules => {
                self.put_rules_aside();
                self.edited(now);
            }
            UndoReset => {
                self.take_rules_back();
                self.edited(now);
            }
            Step(movement) => {
                self.playing = false;
                self.step(movement);
            }
            TogglePlay => self.toggle_play(),
            Tick if self.playing => self.step(Move::Next),
            Tick => {}
            Select(pane, node) => self.link.selected = Some((pane, node)),
            FindSource(offset) => self.find_source(offset),
            Fold(pane, node) => self.link.folds[pane].close(node),
            Unfold(pane, node) => self.link.folds[pane].open(node),
            FoldCurrent => self.fold_current(),
            ToggleUnfolded => {
                let unfolded = !self.link.folds[0].unfolded;
                self.link.folds = Default::default();
                self.link.folds.iter_mut().for_each(|folds| folds.unfolded = unfolded);
                self.follow += 1;
            }
            AskRound(gap) => self.gap = gap,
            OpenRound(round) => self.open_round(round),
            SetTab(tab) => (self.link.tab, self.follow) = (tab, self.follow + 1),
            SetZoom(zoom) => self.link.set_view(zoom, None),
            Set(switch, on) => self.set(switch, on),
            // A derivation that was written for no set problem is all that there is to share.
            ShowMenu(menu) => {
                (self.menu, self.receipt, self.shares_work) =
                    (menu, None, self.link.checks && self.link.sitting.is_none())
            }
            SetSubject(subject) => (self.subject, self.receipt) = (subject, None),
            Acknowledge(receipt) => self.receipt = Some(receipt),
            Dismiss => self.notice = None,
            Practise(setup) => self.practise(setup),
            Work(task) => self.do_task(task, now),
        }
        self.open_step();
    }

    /// Work that came in a link goes on the shelf before anything can set it aside.
    pub(super) fn shelve_work(&mut self, now: u64) {
        if self.link.has_work() && self.shelf.current.is_none() {
            self.keep(now);
        }
    }

    pub(super) fn edit(&mut self, place: Place, text: String, now: u64) {
        if place == Place::Program && !self.link.work.is_empty() && self.reads_the_same(&text) {
            self.link.code = text;
            self.keep(now);
            return self.restart();
        }
        let mut about_start = None;
        match place {
            Place::Program => {
                about_start = self.fit_start_to_program(&text);
                self.link.code = text;
            }
            Place::StartEnv => {
                self.start_state.note_typed();
                self.link.env = text;
            }
            Place::Rules => {
                self.link.rules = None;
                self.link.rules = Some(text).filter(|text| *text != self.link.request().rule_text());
            }
        }
        self.edited(now);
        self.notice = self.notice.take().or(about_start);
    }

    /// Whether `code` differs from the program only in spacing, comments and spellings.
    fn reads_the_same(&self, code: &str) -> bool {
        let words = |code| {
            let tokens = self.host().tokens(code, &self.rule_sets.first()?.signature).ok()?;
            Some(tokens.into_iter().map(|token| token.text).collect::<Vec<_>>())
        };
        words(code) == words(&self.link.code)
    }

    /// After a change to what is derived: forgets all that pointed into the old tree, saves, and runs again.
    pub(super) fn edited(&mut self, now: u64) {
        self.link.step = self.is_presenting().then_some(1);
        (self.link.selected, self.link.folds, self.link.turns) = Default::default();
        self.park_work();
        self.link.max_nodes = crate::limits::DEFAULT_NODES;
        (self.playing, self.notice) = (false, self.notice.take().filter(|notice| notice.is_error && self.shelf.failed));
        self.keep(now);
        self.restart();
    }

    pub(super) fn keep(&mut self, now: u64) {
        let had_failed = self.shelf.failed;
        self.shelf.keep(&self.link, now);
        if self.shelf.failed && !had_failed {
            let text =
                "This browser will not save your draft. The address still holds it: keep or share that.".to_owned();
            self.notice = Some(Notice { text, offer: None, is_error: true });
        }
    }

    /// Saves the step and the view with the current draft, if there is one.
    pub fn save_view(&mut self, now: u64) {
        if self.shelf.current.is_some() {
            self.keep(now);
        }
    }

    /// The step stays, so that a class sees the same moment under the other scope.
    fn set_scopes(&mut self, scopes: Scopes) {
        if scopes != self.link.scopes {
            (self.link.scopes, self.link.selected) = (scopes, None);
            self.park_work();
            self.restart();
        }
    }

    fn set(&mut self, switch: Switch, on: bool) {
        self.link.set(switch, on);
        self.follow += 1;
        if switch == Switch::Present && on {
            (self.link.step, self.link.selected) = (self.link.step.or(Some(1)), None);
            self.link.set_view(Default::default(), None);
            self.link.tab = if self.link.tab == Tab::Rules { Tab::Tree } else { self.link.tab };
            self.end_checking();
            (self.link.practice, self.menu, self.notice) = (None, None, None);
            self.park_work();
        }
        self.start_exercise();
    }
}
