//! Check mode: the student writes a derivation, and each line is marked as they go.

use super::colours::{byte_offset, utf16_offset};
use super::start_state::is_replaced;
use super::{Action, Notice, Playground, Subject};
use crate::check::skeleton::{Insertion, opening};
use crate::check::{Checked, Verdict, Work};
use crate::derivation::{Derivation, Program, Request};
use crate::link::{BOTH, Tab};
use crate::render::{Printer, Style};

/// Offsets count UTF-16 units.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Write {
    Begin,
    End,
    Type(String),
    MoveTo(usize),
    /// Inserts those that the line at the cursor lacks.
    Premises,
    /// Puts the cursor on a line, counted from 1.
    GoToLine(usize),
    /// Shows what the rules have in the place of an entry's mistake.
    Reveal(usize),
    StartAnother,
}

/// What the editor is to select. A new one differs from the last, even if it is of the same place.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Selection {
    pub from: usize,
    pub to: usize,
    serial: u32,
}

pub(crate) struct Desk {
    /// As the editor has it.
    pub text: String,
    pub checked: Checked,
    /// In bytes.
    cursor: usize,
    pub selection: Option<Selection>,
    /// An entry, and its answer.
    pub revealed: Option<(usize, String)>,
    /// Why a key did nothing.
    pub remark: Option<&'static str>,
}

impl Desk {
    pub fn work(&self) -> Option<&Work> {
        self.checked.work.as_ref().ok()
    }

    /// The entry that the cursor is in.
    pub fn entry(&self) -> usize {
        self.work().map_or(0, |work| work.entry_at(self.cursor as u32))
    }

    fn select(&mut self, from: usize, length: usize) {
        let serial = self.selection.map_or(0, |earlier| earlier.serial + 1);
        let start = utf16_offset(&self.text, from as u32);
        (self.cursor, self.selection) = (from, Some(Selection { from: start, to: start + length, serial }));
    }
}

impl Playground {
    pub(crate) fn write(&mut self, action: Write, now: u64) {
        self.shelve_work(now);
        self.follow += u32::from(matches!(action, Write::Type(_) | Write::Premises | Write::GoToLine(_)));
        self.desk.iter_mut().filter(|_| !matches!(action, Write::MoveTo(_))).for_each(|desk| desk.remark = None);
        match (action, &mut self.desk) {
            (Write::Begin, _) => self.begin_checking(),
            (Write::End, _) => {
                self.end_checking();
                self.restart();
            }
            (_, None) => {}
            (Write::Type(text), _) => self.set_written(text, now),
            (Write::MoveTo(offset), Some(desk)) => {
                let before = desk.entry();
                desk.cursor = byte_offset(&desk.text, offset);
                if desk.entry() != before {
                    self.follow += 1;
                    self.tally_written(now);
                }
            }
            (Write::Premises, Some(desk)) => {
                let entry = desk.entry();
                match desk.checked.work.as_mut().map_or(Err("Write a judgement first."), |work| work.skeleton(entry)) {
                    Ok(Insertion { at, text }) => {
                        let (before, after) = desk.text.split_at(at as usize);
                        let (hole, whole) = (text.find('?'), [before, &text, after].concat());
                        self.set_written(whole, now);
                        let from = at as usize + hole.unwrap_or(text.len());
                        self.desk.iter_mut().for_each(|desk| desk.select(from, hole.map_or(0, |_| 1)));
                    }
                    Err(reason) => desk.remark = Some(reason),
                }
            }
            (Write::GoToLine(line), Some(desk)) => desk.select(desk.work().map_or(0, |work| work.end_of(line)), 0),
            (Write::Reveal(entry), Some(desk)) if desk.revealed.as_ref().is_some_and(|(shown, _)| *shown == entry) => {}
            (Write::Reveal(entry), Some(desk)) => {
                desk.revealed = desk.work().and_then(|work| Some((entry, work.answer(entry)?)));
                self.note_progress(None, true, now);
            }
            (Write::StartAnother, _) => {
                self.set_written_aside();
                self.recheck();
                self.desk.iter_mut().for_each(|desk| desk.select(desk.text.len(), 0));
            }
        }
    }

    fn begin_checking(&mut self) {
        self.park_work();
        (self.link.practice, self.link.checks, self.playing, self.menu) = (None, true, false, None);
        (self.link.tab, self.subject) = (Tab::Tree, Subject::Tree);
        self.resume_written();
        self.restart();
        self.desk.iter_mut().for_each(|desk| desk.select(desk.text.lines().next().unwrap_or_default().len(), 0));
    }

    /// Takes up what was last written beside this program.
    pub(super) fn resume_written(&mut self) {
        let link = &self.link;
        let is_earlier = |it: &&super::Draft| {
            it.link.written.is_some() && it.link.sitting.is_none() && it.link.request() == link.request()
        };
        if let Some(draft) = self.shelf.drafts.iter().find(is_earlier).filter(|_| link.checks && !link.has_work()) {
            (self.link.written, self.shelf.current) = (draft.link.written.clone(), Some(draft.id));
        }
    }

    pub(super) fn end_checking(&mut self) {
        self.set_written_aside();
        (self.link.checks, self.desk) = (false, None);
    }

    /// It stays in its draft.
    fn set_written_aside(&mut self) {
        if self.link.written.take().is_some() {
            let offer = self.shelf.current.take().map(|id| ("Back to it", Action::OpenDraft(id)));
            self.notice =
                Some(Notice { text: "Your derivation is kept, under Examples.".to_owned(), offer, is_error: false });
        }
    }

    pub(super) fn set_written(&mut self, text: String, now: u64) {
        // Typing over all of it starts another derivation, and the last one keeps its draft.
        if self.link.sitting.is_none()
            && self.link.written.as_ref().is_some_and(|old| old.contains('\n') && is_replaced(old, &text))
        {
            self.shelf.current = None;
        }
        self.link.written = Some(text);
        self.notice.take_if(|notice| !notice.is_error);
        self.recheck();
        self.note_progress(None, false, now);
        self.keep(now);
    }

    pub(super) fn recheck(&mut self) {
        let earlier = self.desk.take();
        if !self.link.checks {
            return;
        }
        let text = self.link.written.clone().unwrap_or_else(|| self.first_lines());
        let checked = if self.link.sitting.is_some() {
            Checked::against(&self.link.request(), &text)
        } else {
            self.check_freely(&text)
        };
        let (cursor, selection) = earlier.map(|desk| (desk.cursor.min(text.len()), desk.selection)).unwrap_or_default();
        self.desk = Some(Desk { text, checked, cursor, selection, revealed: None, remark: None });
    }

    fn check_freely(&self, text: &str) -> Checked {
        let request = Request { code: text.to_owned(), rules: self.link.rules.clone(), ..self.link.request() };
        Checked::of(
            &request,
            self.link.semantics().filter(|&name| name != BOTH && self.semantics.iter().any(|own| own == name)),
        )
    }

    /// The program's judgement, to start from. A program that is a derivation already stays as it is.
    fn first_lines(&self) -> String {
        let (code, program) = (&self.link.code, Program::new(&self.link.request()));
        if self.link.sitting.is_none() && self.check_freely(code).work.is_ok_and(|work| work.has_several_lines()) {
            return code.clone();
        }
        match program {
            Ok(program) if program.claim().is_some() && program.transition().is_none() => {
                code.split_whitespace().collect::<Vec<_>>().join(" ")
            }
            Ok(program) => {
                let derivation = Derivation::before_run(program);
                opening(&Printer::new(&derivation, Style::BRIEF), derivation.program.goal, None)
            }
            Err(_) => String::new(),
        }
    }

    /// A line is wrong many times while it is typed, so a worksheet counts the most mistakes of a kind that stood at once.
    pub(super) fn tally_written(&mut self, now: u64) {
        let verdicts =
            self.desk.iter().filter_map(Desk::work).flat_map(|work| &work.entries).map(|entry| entry.mark.verdict);
        let slips: Vec<_> =
            verdicts.filter_map(|it| if let Verdict::Wrong(slip) = it { Some(slip) } else { None }).collect();
        let Some(record) = (!slips.is_empty()).then(|| self.record()).flatten() else { return };
        let mut standing = crate::link::Record::default();
        slips.into_iter().for_each(|slip| *standing.count_of(slip) += 1);
        for (slip, count) in standing.slips {
            *record.count_of(slip) = count.max(*record.count_of(slip));
        }
        self.keep(now);
    }
}
