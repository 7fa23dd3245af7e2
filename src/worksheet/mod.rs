//! A list of problems for a class, from one plain text. `docs/worksheets.md` gives the format.

mod print;
mod read;
pub(crate) mod write;

use crate::link::{Link, Station};
use crate::store::Span;
use crate::syntax::Diagnostic;
use crate::teach::practice::Mode;

const HEADING: &str = "worksheet";
const VERSION: &str = "1";

pub(crate) const NOT_FOR_MARKS: &str = "For practice, not for marks: the answers are computed in your browser.";

/// One that comes with Bigstep.
pub(crate) struct Shipped {
    pub title: &'static str,
    pub text: &'static str,
}

pub(crate) static SCOPING: Shipped = Shipped { title: "Scoping", text: include_str!("../../worksheets/scoping.txt") };
pub(crate) static IMP: Shipped = Shipped { title: "IMP", text: include_str!("../../worksheets/imp.txt") };
pub(crate) static SMALL_STEPS: Shipped =
    Shipped { title: "Small steps", text: include_str!("../../worksheets/small-steps.txt") };
pub(crate) static TYPES: Shipped = Shipped { title: "Types", text: include_str!("../../worksheets/types.txt") };

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub title: String,
    pub note: String,
    /// Its language, its program and its exercise.
    pub link: Link,
    /// Its first line.
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Worksheet {
    text: String,
    pub(crate) title: String,
    pub(crate) problems: Vec<Problem>,
}

pub(crate) fn is_worksheet(text: &str) -> bool {
    read::lines(text).next().is_some_and(|(_, line)| matches!(line.split_whitespace().collect::<Vec<_>>()[..], [HEADING, version] if version.starts_with(|it: char| it.is_ascii_digit())))
}

/// Also of one that cannot be read.
pub(crate) fn title_of(text: &str) -> &str {
    read::lines(text).find_map(|(_, line)| line.strip_prefix("title ")).unwrap_or("Worksheet")
}

impl Worksheet {
    /// The part of an address after `#` that starts it.
    pub fn fragment(&self) -> String {
        Link::of_worksheet(&self.text, Station::Problem(0)).fragment()
    }

    /// The first problem whose program or rules cannot be read, or that makes no exercise.
    pub fn fault(&self) -> Option<Diagnostic> {
        self.problems.iter().find_map(|problem| Some(problem.blame(&problem.fault()?)))
    }
}

impl Problem {
    /// What the student is to do.
    pub fn task(&self) -> &'static str {
        match self.link.practice.map(|setup| setup.mode) {
            Some(Mode::Blanks) => "Fill the blanks",
            Some(Mode::Guided) => "Build, with help",
            Some(Mode::Build) => "Build the tree",
            None => "Write the derivation",
        }
    }

    fn blame(&self, cause: &str) -> Diagnostic {
        Diagnostic::new(self.span, format!("the problem {} cannot be set: {cause}", crate::syntax::quoted(&self.title)))
    }

    fn fault(&self) -> Option<String> {
        let request = self.link.request();
        let unknown = self.link.semantics().and_then(|name| request.clone().with_semantics(name).err());
        unknown.or_else(|| self.answer().err())
    }

    /// A derivation that is to be written must exist.
    fn answer(&self) -> Result<crate::derivation::Answer, String> {
        let setup = self.link.practice.unwrap_or_default();
        let mut answer = crate::teach::practice::subject(&self.link.request(), setup)?;
        if !answer.derivation.program.is_one_step() && answer.derivation.claim_holds() == Some(false) {
            return Err("its program states a result that the rules do not give".to_owned());
        }
        match answer.derivation.ending {
            crate::eval::Ending::Value(_) => Ok(answer),
            crate::eval::Ending::Stuck if answer.derivation.is_sequence() => Ok(answer),
            _ if self.link.checks => {
                Err("its program has no derivation to write; `exercise build` lets a student say so".to_owned())
            }
            _ => Ok(answer),
        }
    }
}
