//! Everything that a user can do.

use super::Subject;
use super::backup::is_backup;
use crate::eval::NodeId;
use crate::languages::Language;
use crate::link::{Link, Scopes, Switch, Tab, Zoom};
use crate::render::Gap;
use crate::syntax::Place;
use crate::teach::practice::Setup;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Menu {
    Language,
    Examples,
    Export,
    Share,
    Keys,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    First,
    Back,
    Next,
    /// To the end of the current goal, or of the next one.
    Over,
    Last,
    To(u32),
    /// To where the scopes part.
    Parting,
}

/// What a student does in an exercise. Each index is a blank's; building has just index 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Task {
    Focus(usize),
    Type(usize, String),
    Check(usize),
    /// Types and checks at once.
    Pick(String),
    Hint,
    Undo,
    StartOver,
}

/// A `usize` beside a node is the index of its tree.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Edit(Place, String),
    SetLanguage(&'static Language),
    SetScopes(Scopes),
    OpenExample(usize),
    OpenDraft(u64),
    ForgetDraft(u64),
    /// Brings back what Forget or Start over removed.
    Restore(Box<Link>),
    OpenLink(String),
    /// The text, or the name of a file that could not be read.
    OpenFile(Result<String, String>),
    GoOn,
    ResetRules,
    UndoReset,

    Step(Move),
    TogglePlay,
    /// One beat of playing.
    Tick,
    Select(usize, NodeId),
    /// A click in the program, at an offset in UTF-16 units.
    FindSource(usize),
    Fold(usize, NodeId),
    Unfold(usize, NodeId),
    FoldCurrent,
    ToggleUnfolded,
    AskRound(Option<(usize, Gap)>),
    OpenRound(usize),

    SetTab(Tab),
    SetZoom(Zoom),
    Set(Switch, bool),
    ShowMenu(Option<Menu>),
    SetSubject(Subject),
    Acknowledge(String),
    Dismiss,

    Practise(Option<Setup>),
    Work(Task),
}

impl Action {
    /// Whether the user leaves one program for another, which the browser's Back should undo.
    pub fn opens_another(&self) -> bool {
        match self {
            Action::OpenFile(Ok(text)) => !is_backup(text),
            _ => matches!(self, Action::OpenExample(_) | Action::OpenDraft(_) | Action::SetLanguage(_)),
        }
    }
}
