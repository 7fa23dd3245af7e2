//! The kinds of mistake that have a name.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mistake {
    Unreadable,
    /// The value, or the environment, that the other scope would give.
    OtherScope,
    Shadowed,
    /// An argument derived in the closure's environment.
    ClosureEnv,
    /// The state from before the previous command.
    StaleState,
    /// An environment without the binding that the rule adds.
    MissingBinding,
    /// A rule that does not match the term.
    OtherTerm,
    /// A rule whose guard went the other way.
    Guard,
    /// "No rule applies" or "it needs itself", of a goal where that is not so.
    GaveUp,
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Feedback {
    pub mistake: Mistake,
    pub message: String,
}

impl Feedback {
    pub fn new(mistake: Mistake, message: String) -> Feedback {
        Feedback { mistake, message }
    }
}

/// Finer than [`Mistake`], which can gain no variant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slip {
    Unreadable,
    OtherScope,
    Shadowed,
    ClosureEnv,
    StaleState,
    MissingBinding,
    OtherTerm,
    Guard,
    GaveUp,
    SeveralSteps,
    WrongOperand,
    Capture,
    Grouping,
    TwoTypes,
    Term,
    Env,
    Result,
    Condition,
    Step,
    Premises,
}

struct Naming {
    slip: Slip,
    /// As links and JSON have it, so it must not change.
    key: &'static str,
    title: &'static str,
    mistake: Mistake,
}

const fn naming(slip: Slip, key: &'static str, title: &'static str, mistake: Mistake) -> Naming {
    Naming { slip, key, title, mistake }
}

const NAMINGS: [Naming; 20] = [
    naming(Slip::Unreadable, "unreadable", "could not be read", Mistake::Unreadable),
    naming(Slip::OtherScope, "scope", "the other scope", Mistake::OtherScope),
    naming(Slip::Shadowed, "shadowed", "a shadowed binding", Mistake::Shadowed),
    naming(Slip::ClosureEnv, "closure", "an argument in the closure's environment", Mistake::ClosureEnv),
    naming(Slip::StaleState, "stale", "a state from before the last command", Mistake::StaleState),
    naming(Slip::MissingBinding, "binding", "a missing binding", Mistake::MissingBinding),
    naming(Slip::OtherTerm, "rule", "a rule for another term", Mistake::OtherTerm),
    naming(Slip::Guard, "guard", "a rule that does not apply", Mistake::Guard),
    naming(Slip::GaveUp, "gaveup", "giving up on a goal", Mistake::GaveUp),
    naming(Slip::SeveralSteps, "steps", "several steps at once", Mistake::Other),
    naming(Slip::WrongOperand, "operand", "the wrong operand first", Mistake::Other),
    naming(Slip::Capture, "capture", "a captured variable", Mistake::Other),
    naming(Slip::Grouping, "grouping", "an arrow grouped the wrong way", Mistake::Other),
    naming(Slip::TwoTypes, "twotypes", "a parameter at two types", Mistake::Other),
    naming(Slip::Term, "term", "a wrong term", Mistake::Other),
    naming(Slip::Env, "environment", "a wrong environment", Mistake::Other),
    naming(Slip::Result, "result", "a wrong result", Mistake::Other),
    naming(Slip::Condition, "condition", "a wrong side condition", Mistake::Other),
    naming(Slip::Step, "step", "a wrong step", Mistake::Other),
    naming(Slip::Premises, "premises", "a premise too many", Mistake::Other),
];

impl Slip {
    fn naming(self) -> &'static Naming {
        NAMINGS.iter().find(|it| it.slip == self).unwrap_or(&NAMINGS[0])
    }

    pub fn key(self) -> &'static str {
        self.naming().key
    }

    pub fn title(self) -> &'static str {
        self.naming().title
    }

    pub fn from_key(key: &str) -> Option<Slip> {
        NAMINGS.iter().find(|it| it.key == key).map(|it| it.slip)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Diagnosis {
    pub slip: Slip,
    pub message: String,
}

impl Diagnosis {
    pub fn new(slip: Slip, message: String) -> Diagnosis {
        Diagnosis { slip, message }
    }
}

impl From<Diagnosis> for Feedback {
    fn from(Diagnosis { slip, message }: Diagnosis) -> Feedback {
        Feedback::new(slip.naming().mistake, message)
    }
}
