//! The one evaluator, and the derivations that it builds. Nothing here knows which language it runs.

mod divergence;
mod machine;
mod timeline;
mod tree;
pub mod walk;

pub use machine::{Ambiguity, Choice, Machine};
pub use timeline::{Chain, ChainKind, Moment, Timeline};
pub use tree::{Ending, Limit, Node, NodeId, Tree};
