//! What turns a derivation into a lesson. All of it works from the rules and the tree, for any language.

pub(crate) mod alignment;
pub mod compare;
pub mod diagram;
mod history;
pub mod lookup;
pub mod narrate;
pub mod practice;
pub mod states;
