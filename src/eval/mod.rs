//! The register machine and the solver, and the derivations that they build. Nothing here knows which language it runs.

mod configuration;
mod divergence;
pub(crate) mod infer;
mod machine;
mod operations;
pub(crate) mod reachable;
pub(crate) mod schemes;
mod shortcut;
mod solver;
pub(crate) mod steps;
pub(crate) mod substitute;
mod timeline;
mod tree;
pub mod walk;

pub use machine::{Ambiguity, Choice, Machine};
pub(crate) use solver::{Solution, Solver};
pub use timeline::{Chain, ChainKind, Moment, Timeline};
pub use tree::{Ending, Limit, Node, NodeId, Tree};
