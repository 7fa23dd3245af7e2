//! From text to terms: decoding, spellings, tokens, signatures, and the parts that all grammars share.

pub mod ast;
pub(crate) mod declared;
pub mod decode;
mod diagnostic;
pub(crate) mod grammar;
pub mod kit;
pub(crate) mod masks;
mod miss;
mod operators;
pub(crate) mod scoping;
mod signature;
pub mod sorts;
pub mod spelling;
pub mod token;
pub mod unbound;

pub use diagnostic::{Diagnostic, Place, either, quoted, too_deep, within_size};
pub use signature::{Associativity, Binder, Constructor, Form, Piece, Signature, Sort, level, pieces};
