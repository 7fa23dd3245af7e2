//! Judges a written derivation: each line against the lines directly under it.
//!
//! ```
//! use bigstep::{check::Checked, derivation::Request, languages};
//!
//! let checked = Checked::of(&Request::new(languages::find("one")?, "1 + 2 -> 4\n  1 -> 1\n  2 -> 2"), None);
//! assert_eq!(checked.report().mistakes[0].line, 1);
//! # Ok::<(), String>(())
//! ```

mod attempt;
mod conditions;
mod elision;
mod figure;
mod messages;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod places;
mod problem;
mod reading;
mod report;
mod sequence;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod skeleton;
mod tree;

use crate::derivation::{Derivation, Program, Request};
use crate::eval::steps::Configuration;
use crate::reader::Glossary;
use crate::render::Part;
use crate::store::{Span, Value};
use crate::syntax::Diagnostic;
use crate::teach::practice::{Progress, Slip, Tutor};
use crate::written::{Fill, Reading, Statement};
use problem::Posed;
#[cfg(target_arch = "wasm32")]
pub(crate) use report::Finding;
pub use report::{Mistake, Report};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Right,
    /// Something is missing here, or in a line that this one depends on.
    Unfinished,
    Wrong(Slip),
    Unreadable,
}

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub verdict: Verdict,
    /// `None` where there is nothing to mend in this line itself.
    pub message: Option<String>,
    /// What to underline, which may be a premise.
    pub place: Span,
    /// What the rules would have there. It is shown only on request.
    pub answer: Option<Answer>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Answer {
    Part(Part, Value),
    Rule(usize),
    /// Those of this entry's rule.
    Conditions(usize),
    Step(Configuration),
}

#[derive(Clone, Debug)]
enum Content {
    Read(Reading),
    Configuration(Configuration, Fill),
}

/// One line, and what has been found of it.
pub(crate) struct Entry {
    pub span: Span,
    /// Without its arrow, and its rule's name.
    own: Span,
    label: Option<Span>,
    /// Of the `}` after its premises.
    close: Option<u32>,
    parent: Option<usize>,
    children: Vec<usize>,
    /// Into [`Work::glossaries`].
    section: usize,
    content: Content,
    pub mark: Mark,
    /// The rule that fits best, as far as it was followed.
    progress: Option<Progress>,
    /// No other rule has a conclusion of its shape.
    has_one_rule: bool,
    /// Of a side condition that is right: its place among its rule's premises.
    position: Option<usize>,
}

impl Entry {
    fn statement(&self) -> Option<Statement> {
        if let Content::Read(Reading::Judgement(statement)) = self.content { Some(statement) } else { None }
    }

    fn is_condition(&self) -> bool {
        matches!(self.content, Content::Read(Reading::Condition))
    }

    fn is_step(&self) -> bool {
        self.own.start > self.span.start
    }

    fn set(&mut self, verdict: Verdict, message: impl Into<Option<String>>) {
        (self.mark.verdict, self.mark.message) = (verdict, message.into());
    }
}

/// A text whose rules could be read.
pub(crate) struct Work {
    tutor: Tutor,
    /// Without comments.
    text: String,
    pub entries: Vec<Entry>,
    glossaries: Vec<Glossary>,
    /// Definitions and braces that are amiss.
    pub faults: Vec<Diagnostic>,
    /// The first byte of each line of the text.
    line_starts: Vec<u32>,
    is_sequence: bool,
    is_in_braces: bool,
    /// The last configuration of a sequence can take another step.
    pub goes_on: bool,
    assumes_zeros: bool,
    hole: Value,
    /// How many more mistakes may get a name. Finding one may take a whole run.
    diagnoses_left: usize,
    work_left: u64,
}

/// A written derivation with its marks.
pub struct Checked {
    request: Request,
    /// Or why no line could be judged.
    pub(crate) work: Result<Work, Diagnostic>,
}

impl Checked {
    /// The request's `code` is the text. Without `semantics`, the text's own form decides.
    pub fn of(request: &Request, semantics: Option<&str>) -> Checked {
        let by = |name: &str| {
            request.clone().with_semantics(name).map_err(|message| Diagnostic::new(Span::default(), message))
        };
        let mut work = semantics.map_or(Ok(request.clone()), by).and_then(|request| Work::read(&request, None));
        // A built-in language has its other semantics in a file that is read only when one of them is chosen.
        for name in request.language.other_semantics().iter().filter(|_| semantics.is_none()) {
            if let Some(unread) = work.as_ref().ok().map(Work::unread).filter(|&unread| unread > 0) {
                let other = by(name).and_then(|request| Work::read(&request, None));
                work = other.ok().filter(|other| other.unread() < unread).map_or(work, Ok);
            }
        }
        Checked { request: request.clone(), work: work.map(|work| work.judged(None)) }
    }

    /// The text must derive what `posed` asks for.
    pub(crate) fn against(posed: &Request, text: &str) -> Checked {
        let request = Request { code: text.to_owned(), ..posed.clone() };
        let work = Program::new(posed).and_then(|program| {
            let mut unrun = Derivation::before_run(program);
            let problem = Posed { goal: unrun.program.goal, result: unrun.stated_result() };
            Ok(Work::read(&request, Some(unrun.store))?.judged(Some(problem)))
        });
        Checked { request, work }
    }

    pub fn is_sequence(&self) -> bool {
        self.work.as_ref().is_ok_and(|work| work.is_sequence)
    }

    /// All is right, and a sequence has come to its end.
    pub(crate) fn is_finished(&self) -> bool {
        self.work.as_ref().is_ok_and(|work| {
            work.faults.is_empty() && !work.goes_on && work.entries.iter().all(|it| it.mark.verdict == Verdict::Right)
        })
    }
}

impl Work {
    fn unread(&self) -> usize {
        self.entries
            .iter()
            .filter(|entry| matches!(entry.content, Content::Read(Reading::Unreadable(_) | Reading::Spoilt)))
            .count()
            + self.faults.len()
    }

    fn judged(mut self, posed: Option<Posed>) -> Work {
        if self.is_sequence {
            self.judge_sequence()
        } else {
            self.judge_trees()
        }
        posed.into_iter().for_each(|posed| self.hold_to(posed));
        self
    }

    /// Counts the work so far. Past the limit, the line in hand gets the error.
    fn may_go_on(&mut self, index: usize) -> bool {
        let spent = self.tutor.derivation.store.take_work() + std::mem::take(&mut self.tutor.work);
        self.work_left = self.work_left.saturating_sub(spent);
        let is_full = self.tutor.derivation.store.bytes() > crate::limits::RUN_BYTES;
        if self.work_left == 0 || is_full {
            self.entries[index].set(
                Verdict::Unreadable,
                "checking this far is past the work limit, so the lines from here on are not judged".to_owned(),
            );
        }
        self.work_left > 0 && !is_full
    }

    /// That of its first line.
    pub fn semantics(&self) -> Option<&str> {
        self.tutor.derivation.semantics()
    }

    /// Whether a judgement stands under another, or a configuration after another. A program has no such lines.
    pub fn has_several_lines(&self) -> bool {
        let is_whole = |entry: &&Entry| {
            entry.statement().map_or(matches!(entry.content, Content::Configuration(..)), |it| it.is_whole)
        };
        self.entries.iter().take(3).filter(is_whole).count() > 1
    }
}
