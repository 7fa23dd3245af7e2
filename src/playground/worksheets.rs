//! A worksheet on the page: making one, working through it, and what is handed back.

use super::{Action, Notice, Playground, Subject};
use crate::link::{Link, Record, Sitting, Station};
use crate::syntax::{Diagnostic, quoted};
use crate::teach::practice::Slip;
use crate::worksheet::{self, Problem, Shipped, Worksheet, write};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Sit {
    /// Puts the exercise on the page at the end of the worksheet in the making.
    Add,
    Open(&'static str),
    GoTo(Station),
    Type(String),
    StartAnother,
    Leave,
}

/// Whether the page would then no longer show the problem as it was set.
pub(super) fn changes_problem(action: &Action) -> bool {
    use Action::*;
    matches!(
        action,
        Edit(..)
            | SetLanguage(_)
            | SetScopes(_)
            | ResetRules
            | UndoReset
            | Practise(_)
            | Set(crate::link::Switch::Present, true)
    )
}

impl Link {
    /// With the work on the problem in hand among the records.
    fn packed_sitting(&self) -> Option<Sitting> {
        let mut sitting = self.sitting.clone()?;
        let work = self.written.clone().or_else(|| (!self.work.is_empty()).then(|| self.work.join("\n")));
        if let (Station::Problem(index), Some(_)) = (sitting.station, &work) {
            sitting.record(index).work = work;
        }
        Some(sitting)
    }

    /// The worksheet alone, from its start, or else its overview with all the work.
    pub(super) fn handed_on(&self, with_work: bool) -> Option<Link> {
        let sitting = self.packed_sitting()?;
        let mut link = Link::of_worksheet(&sitting.text, Station::Problem(0));
        if with_work {
            link.sitting = Some(Sitting { station: Station::Overview, is_returned: true, ..sitting });
        }
        Some(link)
    }
}

impl Playground {
    pub(crate) fn sit(&mut self, action: Sit, now: u64) {
        self.shelve_work(now);
        self.menu = None;
        match action {
            Sit::Add => self.add_problem(now),
            Sit::Open(text) => self.show(Link::of_worksheet(text, Station::Problem(0))),
            Sit::GoTo(station) => self.go_to(station, now),
            Sit::Type(text) => {
                self.link.sitting = Some(Sitting::new(&text, Station::Editor));
                self.read_worksheet();
                self.keep(now);
            }
            Sit::StartAnother => self.edit_worksheet(&write::empty(), now),
            Sit::Leave => {
                self.leave_worksheet();
                let notice = self.notice.take();
                if self.link.code.is_empty() {
                    self.open_example(self.link.language, 0)
                } else {
                    self.restart()
                }
                self.notice = notice;
            }
        }
    }

    pub(super) fn edit_worksheet(&mut self, text: &str, now: u64) {
        self.show(Link::of_worksheet(text, Station::Editor));
        self.keep(now);
    }

    /// The worksheet in the making is the newest draft that was left in its editor.
    fn add_problem(&mut self, now: u64) {
        let (link, examples) = (&self.link, self.link.language.all_examples());
        let text_in_editor = |draft: &super::Draft| {
            Some((draft.id, draft.link.sitting.as_ref().filter(|it| it.station == Station::Editor)?.text.clone()))
        };
        let (id, text) = self.shelf.drafts.iter().find_map(text_in_editor).unzip();
        let text = text.unwrap_or_else(write::empty);
        let number = text.lines().filter(|line| line.starts_with("problem")).count() + 1;
        let example = examples.iter().find(|example| example.code == link.code && example.env == link.env);
        let title = example.map_or_else(|| quoted(&link.code).replace('`', ""), |it| it.title.to_owned());
        let id = self.shelf.keep_aside(
            id,
            Link::of_worksheet(&write::with_problem(&text, &title, link), Station::Editor),
            now,
        );
        let text = format!("Added to your worksheet, as problem {number}.");
        self.notice =
            Some(Notice { text, offer: Some(("Open the worksheet", Action::OpenDraft(id))), is_error: false });
    }

    fn go_to(&mut self, station: Station, now: u64) {
        self.tally_written(now);
        let Some(sitting) = self.link.packed_sitting() else { return };
        // Trying a worksheet out leaves its text in a draft of its own, and so does editing a copy of one.
        let is_new = (sitting.station == Station::Editor) != (station == Station::Editor);
        let mut link = Link::of_worksheet(&sitting.text, station).with_switches_of(&self.link);
        if is_new {
            let is_its_editor = |draft: &&super::Draft| station == Station::Editor && draft.link.same_content(&link);
            self.shelf.current = self.shelf.drafts.iter().find(is_its_editor).map(|draft| draft.id);
        } else {
            link.sitting = Some(Sitting { station, ..sitting });
        }
        self.notice = None;
        self.replace(link);
        self.keep(now);
    }

    /// The work stays in its draft, and the problem on the page as an exercise by itself.
    pub(super) fn leave_worksheet(&mut self) {
        if self.link.sitting.take().is_some() {
            let offer = self.shelf.current.take().map(|id| ("Back to it", Action::OpenDraft(id)));
            (self.link.work, self.link.written, self.worksheet) = Default::default();
            self.notice =
                Some(Notice { text: "The worksheet is kept, under Examples.".to_owned(), offer, is_error: false });
        }
    }

    /// For a link that starts a worksheet: the drafts of the visitor's own earlier work on it, newest first.
    pub(super) fn earlier_sittings(&self, link: &Link) -> Vec<u64> {
        let sitting = link.sitting.as_ref().filter(|it| it.records.is_empty() && it.station == Station::Problem(0));
        let is_earlier =
            |it: &Sitting| sitting.is_some_and(|own| own.text == it.text) && !it.records.is_empty() && !it.is_returned;
        self.shelf
            .drafts
            .iter()
            .filter(|draft| draft.link.sitting.as_ref().is_some_and(is_earlier))
            .map(|draft| draft.id)
            .collect()
    }

    /// Makes the link that of the problem in hand, whatever else it said.
    pub(super) fn read_worksheet(&mut self) {
        self.worksheet = self.link.sitting.as_ref().map(|sitting| Worksheet::read(&sitting.text));
        let (Some(sitting), Some(sheet)) = (&mut self.link.sitting, &self.worksheet) else { return };
        let (index, problem) = match (sheet, sitting.station) {
            (Err(_), _) => return sitting.station = Station::Editor,
            (Ok(sheet), Station::Problem(index)) => match sheet.problems.get(index) {
                Some(problem) => (index, problem),
                None => return sitting.station = Station::Overview,
            },
            (Ok(_), Station::Overview | Station::Editor) => return,
        };
        let saved = sitting.records.get_mut(index).and_then(|record| record.work.take());
        let mut link = problem.link.clone().with_switches_of(&self.link);
        if link.checks {
            link.written = self.link.written.take().or(saved);
        } else {
            link.work =
                saved.map_or(std::mem::take(&mut self.link.work), |work| work.split('\n').map(str::to_owned).collect());
        }
        link.set(crate::link::Switch::Present, false);
        (link.sitting, link.tab, self.subject) = (self.link.sitting.take(), self.link.tab, Subject::Tree);
        self.link = link;
    }

    pub(crate) fn station(&self) -> Option<Station> {
        self.link.sitting.as_ref().map(|sitting| sitting.station)
    }

    /// The overview or the editor takes the place of the program.
    pub(crate) fn shows_overview(&self) -> bool {
        matches!(self.station(), Some(Station::Overview | Station::Editor))
    }

    /// The one in hand, and its index.
    pub(crate) fn problem(&self) -> Option<(usize, &Problem)> {
        let Station::Problem(index) = self.station()? else { return None };
        Some((index, self.worksheet.as_ref()?.as_ref().ok()?.problems.get(index)?))
    }

    pub(super) fn record(&mut self) -> Option<&mut Record> {
        let (index, _) = self.problem()?;
        Some(self.link.sitting.as_mut()?.record(index))
    }

    pub(crate) fn is_finished(&self) -> bool {
        let is_complete = self.session.iter().flatten().any(|session| session.exercise.is_complete());
        is_complete || self.desk.as_ref().is_some_and(|desk| desk.checked.is_finished())
    }

    /// Outside a worksheet nothing is counted. What cannot be read is no mistake of semantics.
    pub(super) fn note_progress(&mut self, slip: Option<Slip>, took_hint: bool, now: u64) {
        let is_finished = self.is_finished();
        let Some(record) = self.record() else { return };
        (record.is_finished, record.hints) = (is_finished, record.hints.saturating_add(took_hint.into()));
        if let Some(count) = slip.filter(|&slip| slip != Slip::Unreadable).map(|slip| record.count_of(slip)) {
            *count = count.saturating_add(1);
        }
        self.keep(now);
    }

    /// Why the worksheet in the editor cannot be handed out.
    pub(crate) fn worksheet_fault(&self) -> Option<Diagnostic> {
        match self.worksheet.as_ref().filter(|_| self.station() == Some(Station::Editor))? {
            Ok(sheet) => sheet.fault(),
            Err(error) => Some(error.clone()),
        }
    }

    /// The one that is nearest to what is on the page comes first.
    pub(crate) fn shipped_worksheets(&self) -> Vec<&'static Shipped> {
        let nearest = match self.trace {
            _ if self.shows_types() => &worksheet::TYPES,
            Some(_) => &worksheet::SMALL_STEPS,
            None if self.host().notation.has_state() => &worksheet::IMP,
            None => &worksheet::SCOPING,
        };
        let all = [&worksheet::SCOPING, &worksheet::IMP, &worksheet::SMALL_STEPS, &worksheet::TYPES];
        [nearest].into_iter().chain(all.into_iter().filter(|it| it.title != nearest.title)).collect()
    }
}
