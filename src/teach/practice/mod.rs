//! Exercises: fill the blanks of a tree, or build the whole of it. The rules alone decide what is right.

mod blanks;
mod build;
mod conditions;
mod hints;
mod mistakes;
mod next_step;
mod oracle;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod slips;
mod spellings;
mod tutor;
mod typing;

pub use blanks::{Blank, Blanks, Sheet};
pub use build::{Build, NEEDS_ITSELF, NO_RULE};
pub use hints::STAGES;
pub(crate) use next_step::NO_SUCH_STEP;
pub(crate) use oracle::Fit;
pub(crate) use slips::{Diagnosis, Slip};
pub use slips::{Feedback, Mistake};
pub(crate) use tutor::{Progress, Question, Tutor};

use crate::derivation::{Answer, Request};
use crate::eval::{Ending, Limit};
use crate::limits::{BUILD_NODES, PRACTICE_NODES, counted};
use crate::render::{Figure, Folds, Legend, Part, Style};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Blanks,
    /// Building, with each premise's term and environment filled in.
    Guided,
    Build,
}

impl Mode {
    pub const ALL: [Mode; 3] = [Mode::Blanks, Mode::Guided, Mode::Build];

    pub fn name(self) -> &'static str {
        match self {
            Mode::Blanks => "blanks",
            Mode::Guided => "guided",
            Mode::Build => "build",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setup {
    pub mode: Mode,
    pub blanks: u32,
    pub seed: u32,
}

impl Default for Setup {
    fn default() -> Setup {
        Setup { mode: Mode::Blanks, blanks: 5, seed: 1 }
    }
}

pub enum Exercise {
    Blanks(Box<Blanks>),
    Build(Box<Build>),
}

impl Exercise {
    /// Sets the exercise and enters the student's `work`. The error says why this program makes no exercise.
    pub fn new(request: &Request, setup: Setup, style: Style, work: &[String]) -> Result<Exercise, String> {
        let answer = subject(request, setup)?;
        Ok(match setup.mode {
            Mode::Blanks => {
                let mut blanks = Blanks::new(answer, setup, style, Folds::default());
                work.iter().enumerate().for_each(|(index, answer)| blanks.answer(index, answer));
                Exercise::Blanks(Box::new(blanks))
            }
            _ => Exercise::Build(Box::new(Build::new(answer, setup.mode, style, work))),
        })
    }

    /// The tree as the student has it, with the row of blank `index` as the current one.
    pub fn figure(&mut self, index: usize) -> (Figure, Legend) {
        match self {
            Exercise::Blanks(blanks) => blanks.figure(Sheet::Work(index)),
            Exercise::Build(build) => build.figure(),
        }
    }

    /// By row of `figure`: where a round or a call begins. A student's own tree is cut wherever it must be.
    pub(crate) fn joints(&self, figure: &Figure) -> Vec<bool> {
        match self {
            Exercise::Blanks(blanks) => blanks.joints(figure),
            Exercise::Build(_) => Vec::new(),
        }
    }

    /// The rule that decides the question in hand, unless its name is still to be answered.
    pub(crate) fn rule_in_hand(&mut self, index: usize) -> Option<Figure> {
        match self {
            Exercise::Blanks(blanks) => blanks.rule_in_hand(index),
            Exercise::Build(build) => build.rule_in_hand(),
        }
    }

    /// Building has only one open question, so it ignores `index`.
    pub fn answer(&mut self, index: usize, text: &str) {
        let text = text.replace(['\n', '\r'], " ");
        match self {
            Exercise::Blanks(blanks) => blanks.answer(index, &text),
            Exercise::Build(build) => build.answer(&text),
        }
    }

    /// What was wrong with the last answer.
    pub(crate) fn last_slip(&self) -> Option<Slip> {
        match self {
            Exercise::Blanks(blanks) => blanks.last_slip,
            Exercise::Build(build) => build.last_slip,
        }
    }

    /// `stage` counts from 1 to [`STAGES`].
    pub fn hint(&mut self, index: usize, stage: usize) -> String {
        match self {
            Exercise::Blanks(blanks) => blanks.hint(index, stage),
            Exercise::Build(build) => build.hint(stage),
        }
    }

    pub fn work(&self) -> Vec<String> {
        match self {
            Exercise::Blanks(blanks) => blanks.work(),
            Exercise::Build(build) => build.work().to_vec(),
        }
    }

    pub fn is_complete(&self) -> bool {
        match self {
            Exercise::Blanks(blanks) => blanks.is_complete(),
            Exercise::Build(build) => build.is_complete(),
        }
    }
}

/// Blanks in what an exercise is about, whatever its mode.
pub(crate) fn quiz(request: &Request, setup: Setup, style: Style) -> Result<Blanks, String> {
    let of_step = subject(request, setup).ok().filter(|answer| answer.derivation.program.is_one_step());
    let answer = of_step.map_or_else(|| subject(request, Setup { mode: Mode::Blanks, ..setup }), Ok)?;
    Ok(Blanks::new(answer, setup, style, Folds::default()))
}

/// What an exercise is about. Of a sequence, a student builds the step whose number is the seed.
pub(crate) fn subject(request: &Request, setup: Setup) -> Result<Answer, String> {
    let most = if setup.mode == Mode::Blanks { PRACTICE_NODES } else { BUILD_NODES };
    let answer = Request { max_nodes: most, ..request.clone() }.derive().map_err(|error| error.with_hint())?;
    match answer.derivation.ending {
        _ if answer.derivation.is_sequence() && setup.mode != Mode::Blanks => answer.into_step(setup.seed as usize),
        _ if answer.derivation.is_sequence() => Ok(answer),
        Ending::Limit(Limit::Nodes(_)) => {
            Err(format!("this exercise takes a derivation of at most {}; try a smaller program", counted(most, "node")))
        }
        Ending::Limit(limit) => Err(limit.message()),
        _ => Ok(answer),
    }
}

/// What a part is called in a question.
pub fn part_name(part: Part, env_word: &'static str) -> &'static str {
    match part {
        Part::Term => "term",
        Part::Env => env_word,
        Part::Result => "result",
        Part::Rule => "rule",
        Part::Condition(_) => "side condition",
    }
}
