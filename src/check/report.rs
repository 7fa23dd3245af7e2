//! The marks as data: what `check --format json` prints and `window.bigstep.check` returns.

use serde::Serialize;

use super::{Checked, Verdict, Work};
use crate::explain::sentence;
use crate::ranking::Ranking;
use crate::report::{Cause, Summary};

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// `right`, `wrong` or `invalid`.
    pub outcome: &'static str,
    /// In the order of the lines.
    pub mistakes: Vec<Mistake>,
    /// With `invalid`: the first thing that cannot be read, and its place.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<usize>,
    pub notes: Vec<&'static str>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Mistake {
    pub line: usize,
    pub message: String,
    /// `unfinished`, `unreadable`, or the kind of mistake.
    pub kind: &'static str,
}

const GOES_ON: &str = "The last configuration can take another step.";
const ASSUMES_ZEROS: &str =
    "A state that is only a letter is read as the one in which every variable is 0, and not as any state.";

impl Report {
    /// For a request that could not even be put together.
    pub fn refused(message: String) -> Report {
        Report {
            outcome: "invalid",
            mistakes: Vec::new(),
            message: Some(message),
            line: Some(1),
            column: Some(1),
            notes: Vec::new(),
        }
    }
}

impl Checked {
    pub fn report(&self) -> Report {
        let work =
            match &self.work {
                Ok(work) => work,
                Err(error) => {
                    let cause = Summary::invalid(&self.request, error).cause;
                    return cause.map_or(Report::refused(String::new()), |Cause { message, line, column, .. }| {
                        Report { line: Some(line), column: Some(column), ..Report::refused(message) }
                    });
                }
            };
        let mistakes: Vec<Mistake> = work.findings().into_iter().map(|it| it.mistake).collect();
        let unread = work
            .entries
            .iter()
            .filter(|it| it.mark.verdict == Verdict::Unreadable)
            .map(|it| (it.mark.place, it.mark.message.clone()));
        let first = unread
            .chain(work.faults.iter().map(|fault| (fault.span, Some(fault.with_hint()))))
            .min_by_key(|(place, _)| place.start);
        let place = first.as_ref().map(|(place, _)| place.line_and_column(&self.request.code));
        Report {
            outcome: match first {
                Some(_) => "invalid",
                None if work.entries.iter().all(|entry| entry.mark.verdict == Verdict::Right) => "right",
                None => "wrong",
            },
            mistakes,
            message: first.and_then(|(_, message)| message),
            line: place.map(|(line, _)| line),
            column: place.map(|(_, column)| column),
            notes: work.notes(),
        }
    }
}

/// A mistake, with what the page needs to show it.
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) struct Finding {
    pub mistake: Mistake,
    pub verdict: Verdict,
    pub place: crate::store::Span,
    /// `None` for a definition or a brace.
    pub entry: Option<usize>,
}

impl Work {
    /// What is no mistake, but worth knowing.
    pub(crate) fn notes(&self) -> Vec<&'static str> {
        self.goes_on.then_some(GOES_ON).into_iter().chain(self.assumes_zeros.then_some(ASSUMES_ZEROS)).collect()
    }

    pub(crate) fn findings(&self) -> Vec<Finding> {
        let finding = |start: u32, verdict: Verdict, message: &str, place, entry| {
            let kind = match verdict {
                Verdict::Wrong(slip) => slip.key(),
                Verdict::Unreadable => "unreadable",
                Verdict::Right | Verdict::Unfinished => "unfinished",
            };
            let message = if verdict == Verdict::Unreadable { sentence(message) } else { message.to_owned() };
            Finding { mistake: Mistake { line: self.line_of(start), message, kind }, verdict, place, entry }
        };
        let mut findings: Vec<Finding> = self
            .faults
            .iter()
            .map(|it| finding(it.span.start, Verdict::Unreadable, &it.with_hint(), it.span, None))
            .collect();
        for (index, super::Entry { span, mark, .. }) in self.entries.iter().enumerate() {
            findings.extend(
                mark.message
                    .as_ref()
                    .map(|message| finding(span.start, mark.verdict, message, mark.place, Some(index))),
            );
        }
        findings.sort_by_rank(|finding| finding.mistake.line as u32);
        findings
    }
}
