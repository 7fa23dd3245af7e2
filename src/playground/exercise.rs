//! A student's sitting at an exercise: what is typed but not yet checked, and the hints asked for.

use super::{Action, Draft, Notice, Playground, Subject, Task};
use crate::link::Tab;
use crate::teach::practice::{Exercise, STAGES, Setup, Slip};

const START_AFRESH: (&str, Action) = ("Start afresh", Action::Work(Task::StartOver));

pub struct Session {
    pub exercise: Exercise,
    /// The blank in hand.
    pub index: usize,
    /// By blank.
    pub typed: Vec<String>,
    /// The hints so far for the question in hand.
    pub hints: Vec<String>,
}

impl Playground {
    pub(super) fn start_exercise(&mut self) {
        let link = &self.link;
        self.last_setup = link.practice.unwrap_or(self.last_setup);
        self.session = link.practice.map(|setup| {
            let mut exercise = Exercise::new(&link.request(), setup, link.style(), &link.work)?;
            let typed = match &mut exercise {
                Exercise::Blanks(blanks) => blanks.blanks.iter().map(|blank| blank.answer.clone()).collect(),
                Exercise::Build(build) => {
                    build.fill_kept_envs();
                    vec![String::new()]
                }
            };
            Ok(Session { exercise, index: 0, typed, hints: Vec::new() })
        });
    }

    /// Leaves the work in its draft, where [`resume_work`](Playground::resume_work) can find it again.
    pub(super) fn park_work(&mut self) {
        if !std::mem::take(&mut self.link.work).is_empty() {
            self.shelf.current = None;
        }
        self.notice.take_if(|notice| notice.offer == Some(START_AFRESH));
    }

    /// Takes up earlier work on this very exercise.
    pub(super) fn resume_work(&mut self) {
        let link = &self.link;
        let is_earlier = |draft: &&Draft| {
            !draft.link.work.is_empty()
                && draft.link.sitting.is_none()
                && draft.link.practice == link.practice
                && draft.link.request() == link.request()
        };
        if let Some(draft) = self.shelf.drafts.iter().find(is_earlier).filter(|_| !link.has_work()) {
            (self.link.work, self.shelf.current) = (draft.link.work.clone(), Some(draft.id));
            self.announce_resumed_work();
        }
    }

    pub(super) fn announce_resumed_work(&mut self) {
        if self.link.practice.is_some() && !self.link.work.is_empty() && self.link.sitting.is_none() {
            let text = "Resumed your saved work on this exercise.".to_owned();
            self.notice = Some(Notice { text, offer: Some(START_AFRESH), is_error: false });
        }
    }

    pub(super) fn practise(&mut self, setup: Option<Setup>) {
        self.park_work();
        self.end_checking();
        (self.link.practice, self.playing, self.menu) = (setup, false, None);
        self.subject = if setup.is_some() { Subject::Quiz } else { Subject::Tree };
        self.link.tab = if self.link.tab == Tab::Outline { Tab::Outline } else { Tab::Tree };
        self.restart();
    }

    pub(super) fn do_task(&mut self, task: Task, now: u64) {
        let Some(Ok(session)) = &mut self.session else { return };
        let (before, hints, mut slip) = (session.exercise.work(), session.hints.len(), None);
        match task {
            Task::Focus(index) if index != session.index => (session.index, session.hints) = (index, Vec::new()),
            Task::Focus(_) => return,
            Task::Type(index, text) => {
                return session.typed.get_mut(index).into_iter().for_each(|typed| typed.clone_from(&text));
            }
            Task::Check(index) => slip = session.check(index),
            Task::Pick(text) => {
                session.typed = vec![text];
                slip = session.check(0);
            }
            Task::Hint if session.hints.len() < STAGES => {
                let hint = session.exercise.hint(session.index, session.hints.len() + 1);
                session.hints.extend((!hint.is_empty()).then_some(hint));
            }
            Task::Hint => {}
            Task::Undo => {
                if let Exercise::Build(build) = &mut session.exercise {
                    build.undo();
                    session.hints.clear();
                }
            }
            Task::StartOver if before.is_empty() => return self.start_exercise(),
            Task::StartOver => {
                self.offer_undo("Your work is cleared.", self.link.clone());
                self.link.work.clear();
                self.start_exercise();
                self.note_progress(None, false, now);
                return self.keep(now);
            }
        }
        self.follow += 1;
        let took_hint = session.hints.len() > hints;
        if let Some(work) = Some(session.exercise.work()).filter(|work| *work != before) {
            self.link.work = work;
            self.keep(now);
        }
        self.note_progress(slip, took_hint, now);
    }
}

impl Session {
    /// Once a blank is right, the next one that is not.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
    pub(crate) fn blank_after(&self, index: usize) -> Option<usize> {
        let Exercise::Blanks(blanks) = &self.exercise else { return None };
        let is_right = |at: usize| blanks.blanks.get(at).is_some_and(|blank| blank.verdict == Some(Ok(())));
        (index + 1..blanks.blanks.len()).chain(0..index).find(|&next| is_right(index) && !is_right(next))
    }

    /// Gives the mistake, if it is a new one. Leaving a blank checks its answer again.
    fn check(&mut self, index: usize) -> Option<Slip> {
        let text = self.typed.get(index)?;
        let is_repeated = match &self.exercise {
            Exercise::Build(_) if text.trim().is_empty() => return None,
            Exercise::Build(_) => false,
            Exercise::Blanks(blanks) => blanks.blanks[index].answer == *text,
        };
        self.exercise.answer(index, text);
        if matches!(&self.exercise, Exercise::Build(build) if build.feedback.is_none()) {
            self.typed[index].clear();
            self.hints.clear();
        }
        self.exercise.last_slip().filter(|_| !is_repeated)
    }
}
