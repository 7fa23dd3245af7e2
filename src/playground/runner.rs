//! Takes a link to its results in slices: derives each scope, indexes each tree, and compares them.

use super::trace::Trace;
use crate::derivation::{Answer, Derivation, Job, Request};
use crate::eval::{Ending, Limit, Timeline};
use crate::explain;
use crate::languages::Role;
use crate::limits::counted;
use crate::link::{Link, Scopes};
use crate::render::{Printer, Style};
use crate::report;
use crate::syntax::Diagnostic;
use crate::teach::compare::{self, Search, Verdict};

/// About a millisecond of each kind of work.
const INSTRUCTIONS: u64 = 100_000;
const NODES: usize = 20_000;
/// For the hint, the other scope is run this far, or twice as far as the one shown.
const HINT_NODES: usize = 200_000;

/// One tree.
pub struct Pane {
    pub derivation: Derivation,
    pub timeline: Timeline,
    /// The result, or else why there is none.
    pub outcome: Result<String, Diagnostic>,
}

pub struct Results {
    /// One tree, or two: both scopes, or two derivations of an ambiguous semantics.
    pub panes: Vec<Pane>,
    /// In a comparison.
    pub verdict: Option<Verdict>,
    /// How the other scope's run ends, if that differs. Beside a type, how the program's own run does.
    pub other_scope: Option<String>,
    pub alternatives: Vec<String>,
    pub notes: Vec<Diagnostic>,
}

impl Results {
    pub fn last_step(&self) -> u32 {
        self.panes.iter().map(|pane| pane.timeline.last_step()).max().unwrap_or(1)
    }

    /// Both runs of a comparison, and its verdict.
    pub fn comparison(&self) -> Option<(compare::Runs<'_>, Verdict)> {
        self.verdict.map(|verdict| ([&self.panes[0].derivation, &self.panes[1].derivation], verdict))
    }
}

pub struct Runner {
    /// The next is last.
    jobs: Vec<Job>,
    /// The other scope, which is run next to see whether its result differs.
    hinted: Option<Request>,
    answers: Vec<Answer>,
    timelines: Vec<Timeline>,
    indexed: usize,
    search: Option<Search>,
    verdict: Option<Verdict>,
    /// The last job is the sequence that stands beside the tree.
    has_both: bool,
    /// The program has a type or a type error, and is run next.
    has_run_typed: bool,
}

impl Runner {
    pub fn new(link: &Link) -> Result<Runner, Diagnostic> {
        let request = link.request();
        let mut jobs = vec![Job::turning(&request, &link.turns)?];
        let is_sequence = |job: &Job| job.program().transition().is_some();
        let beside = link.second_request().map(|request| Job::turning(&request, &link.turns)).transpose()?;
        let beside = beside.filter(|job| is_sequence(job) && !is_sequence(&jobs[0]));
        let (has_both, is_plain) = (beside.is_some(), beside.is_none() && !is_sequence(&jobs[0]));
        let other = Request { scope: request.scope.other(), ..request };
        let compares = is_plain && link.shown_scopes() == Scopes::Both;
        jobs.splice(0..0, if compares { Some(Job::new(&other)?) } else { beside });
        Ok(Runner {
            jobs,
            has_both,
            has_run_typed: false,
            hinted: (is_plain && !compares && link.language.role == Role::Scoped).then_some(other),
            answers: Vec::new(),
            timelines: Vec::new(),
            indexed: 0,
            search: compares.then(Search::default),
            verdict: None,
        })
    }

    pub fn nodes_so_far(&self) -> usize {
        self.answers
            .iter()
            .map(|answer| answer.derivation.tree.len())
            .chain(self.jobs.last().map(Job::nodes_so_far))
            .max()
            .unwrap_or(0)
    }

    /// Returns whether the results are ready.
    pub fn advance(&mut self) -> bool {
        if !self.jobs.is_empty() {
            self.answers.extend(self.jobs.pop_if(|job| job.advance(INSTRUCTIONS)).map(Job::finish));
            return false;
        }
        let first = &self.answers[0];
        if first.derivation.is_typing() && self.answers.len() == 1 && !std::mem::replace(&mut self.has_run_typed, true)
        {
            self.hinted = None;
            self.jobs.extend(evaluation(&first.derivation));
            return false;
        }
        if let Some(request) = self.hinted.take() {
            let enough = if is_settled(&first.derivation) { 2 * first.derivation.tree.len() } else { 0 };
            let max_nodes = enough.max(HINT_NODES).min(request.max_nodes);
            self.jobs.extend(Job::new(&Request { max_nodes, ..request }).ok());
            return false;
        }
        if first.derivation.is_sequence() {
            return true;
        }
        let second = if self.search.is_some() {
            Some(&self.answers[1].derivation)
        } else {
            first.others.first().filter(|_| !self.has_both)
        };
        if let Some(derivation) = [Some(&first.derivation), second].into_iter().flatten().nth(self.indexed) {
            self.timelines.resize_with(self.indexed + 1, Timeline::default);
            self.indexed += usize::from(self.timelines[self.indexed].advance(&derivation.tree, NODES));
            return false;
        }
        let (Some(search), Some(second)) = (&mut self.search, second) else { return true };
        self.verdict = search.advance([&first.derivation, second], NODES);
        self.verdict.is_some()
    }

    pub(super) fn finish(mut self) -> (Results, Option<Trace>) {
        let Answer { mut derivation, others } = self.answers.remove(0);
        let beside = self.answers.pop_if(|_| self.has_both).map(|answer| answer.derivation);
        self.timelines.resize_with(self.timelines.len().max(1), Timeline::default);
        let other_run = self.answers.pop().map(|answer| answer.derivation);
        let other_scope = other_run.as_ref().filter(|_| self.verdict.is_none()).and_then(|other| {
            if self.has_run_typed { Some(how_it_runs(other)) } else { difference(&derivation, other) }
        });
        let notes = [derivation.program.notes.clone(), explain::findings(&mut derivation)].concat();
        let alternatives = others.iter().filter_map(result).collect();
        let second = if self.verdict.is_some() { other_run } else { others.into_iter().next() };
        let pane = |(mut derivation, timeline): (Derivation, Timeline)| {
            let outcome = explain::failure(&mut derivation, Style::ROOMY)
                .map_or_else(|| Ok(result(&derivation).unwrap_or_default()), Err);
            Pane { derivation, timeline, outcome }
        };
        let mut panes: Vec<Pane> = [derivation].into_iter().chain(second).zip(self.timelines).map(pane).collect();
        let trace = Trace::of(&mut panes[0], beside);
        (Results { panes, verdict: self.verdict, other_scope, alternatives, notes }, trace)
    }
}

/// The term that was typed, under the language's first other semantics.
fn evaluation(typing: &Derivation) -> Option<Job> {
    let request = &typing.program.request;
    let code = typing.store.span(typing.program.goal.term).map_or(&*request.code, |span| span.of(&request.code));
    let name = request.semantics_names().ok()?.into_iter().find(|name| Some(name.as_str()) != typing.semantics())?;
    let rules = request.edited_rules().map(str::to_owned);
    let by_name = |code: &str, env: &str| {
        let run = Request {
            code: code.to_owned(),
            env: env.to_owned(),
            rules: rules.clone(),
            max_nodes: HINT_NODES,
            ..*request
        };
        Job::new(&run.with_semantics(&name).ok()?).ok()
    };
    // Brackets or declarations may lie outside the term's place, and a context of types is no start state.
    [&*request.code, code]
        .into_iter()
        .flat_map(|code| [(code, &*request.env), (code, "")])
        .find_map(|(code, env)| by_name(code, env))
}

fn how_it_runs(run: &Derivation) -> String {
    match (run.ending, result(run)) {
        (_, Some(result)) => format!("gives `{result}`"),
        (Ending::Stuck, _) => "gets stuck".to_owned(),
        (Ending::Diverges(_), _) => "never ends".to_owned(),
        _ => format!("has no result after {}", counted(HINT_NODES, "node")),
    }
}

fn is_settled(run: &Derivation) -> bool {
    !matches!(run.ending, Ending::Limit(_))
}

/// How the other scope's run ends, if that is not how this one does.
fn difference(own: &Derivation, other: &Derivation) -> Option<String> {
    match other.ending {
        _ if !compare::results_differ([own, other]) => None,
        Ending::Limit(Limit::Nodes(nodes)) => Some(format!("has no result after {}", counted(nodes, "node"))),
        _ => Some(compare::ending(other)),
    }
}

/// An integer has all its digits. Anything else that is long is cut to what a line can hold.
fn result(derivation: &Derivation) -> Option<String> {
    let value = derivation.result()?;
    if value.is_integer() {
        return report::result(derivation);
    }
    const LONGEST: usize = 2_000;
    let written = Some(Printer::new(derivation, Style::WRITTEN_OUT).value(value)).filter(|text| text.names.is_empty());
    let text =
        written.unwrap_or_else(|| Printer::new(derivation, Style::BRIEF.settled(derivation)).in_full(value)).plain();
    Some(text.char_indices().nth(LONGEST).map_or_else(|| text.clone(), |(end, _)| format!("{}…", &text[..end])))
}
