//! A worksheet in a link: its text, where its reader is, and what they have done so far.

use super::decode::{field, unescape};
use super::encode::escape;
use crate::limits::PROBLEMS;
use crate::teach::practice::Slip;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Station {
    /// From 0.
    Problem(usize),
    Overview,
    /// The overview, with the text beside it.
    Editor,
}

impl Station {
    pub(super) fn read(value: Option<&str>) -> Station {
        match value {
            Some("all") => Station::Overview,
            Some("edit") => Station::Editor,
            number => Station::Problem(number.and_then(|it| it.parse::<usize>().ok()?.checked_sub(1)).unwrap_or(0)),
        }
    }

    pub(super) fn value(self) -> String {
        match self {
            Station::Problem(index) => (index + 1).to_string(),
            Station::Overview => "all".to_owned(),
            Station::Editor => "edit".to_owned(),
        }
    }
}

/// Of one problem.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Record {
    pub is_finished: bool,
    pub hints: u32,
    /// In the order in which they were first made, each with how often.
    pub slips: Vec<(Slip, u32)>,
    /// The answers, or the written derivation. Those of the problem in hand are the link's own.
    pub work: Option<String>,
}

impl Record {
    pub fn count_of(&mut self, slip: Slip) -> &mut u32 {
        let index = self.slips.iter().position(|(own, _)| *own == slip).unwrap_or_else(|| {
            self.slips.push((slip, 0));
            self.slips.len() - 1
        });
        &mut self.slips[index].1
    }

    /// A count that makes no sense is left out, but damaged work is an error.
    pub(super) fn read(line: &str) -> Result<Record, String> {
        let slip = |entry: &str| {
            let (key, count) = entry.split_once('-')?;
            Some((Slip::from_key(key)?, count.parse().ok()?))
        };
        Ok(Record {
            is_finished: field(line, "finished") == Some("1"),
            hints: field(line, "hints").and_then(|count| count.parse().ok()).unwrap_or(0),
            slips: field(line, "mistakes").unwrap_or("").split('.').filter_map(slip).take(PROBLEMS).collect(),
            work: field(line, "work").map(unescape).transpose()?,
        })
    }

    pub(super) fn line(&self) -> String {
        let slips: Vec<String> = self.slips.iter().map(|(slip, count)| format!("{}-{count}", slip.key())).collect();
        let work = self.work.as_deref().map(|work| format!("&work={}", escape(work))).unwrap_or_default();
        format!("finished={}&hints={}&mistakes={}{work}", u8::from(self.is_finished), self.hints, slips.join("."))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sitting {
    pub text: String,
    pub station: Station,
    /// Someone has handed it back, so it is not the visitor's own work.
    pub is_returned: bool,
    /// By problem, as far as any has one.
    pub records: Vec<Record>,
}

impl Sitting {
    pub fn new(text: &str, station: Station) -> Sitting {
        Sitting { text: text.to_owned(), station, is_returned: false, records: Vec::new() }
    }

    pub fn record(&mut self, problem: usize) -> &mut Record {
        self.records.resize_with(self.records.len().max(problem + 1), Record::default);
        &mut self.records[problem]
    }
}
