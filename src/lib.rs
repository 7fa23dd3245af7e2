//! A playground for natural (big-step) semantics. `docs/architecture.md` is the map.
//!
//! ```
//! use bigstep::{derivation::Request, languages};
//!
//! let answer = Request::new(languages::find("one")?, "1 + 2 * 3").derive().map_err(|error| error.message)?;
//! assert_eq!(answer.derivation.tree.len(), 5);
//! # Ok::<(), String>(())
//! ```

pub mod check;
pub mod derivation;
pub mod document;
pub mod eval;
pub mod explain;
pub mod export;
mod files;
pub mod handout;
pub mod languages;
pub mod limits;
pub mod link;
pub mod playground;
mod posed;
mod ranking;
pub mod reader;
pub mod render;
pub mod report;
pub mod rules;
pub mod store;
pub mod syntax;
pub mod teach;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
pub mod ui;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub mod worksheet;
mod written;
