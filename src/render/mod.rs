//! From a derivation to something to look at: text in the course's notation, folded, and laid out.

mod braces;
pub(crate) mod contour;
mod figure;
pub(crate) mod fit;
mod folding;
mod forms;
mod formula;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
pub(crate) mod graph;
pub mod layout;
mod legend;
pub(crate) mod lines;
pub mod metrics;
pub mod outline;
mod printer;
mod sheet;
mod terms;
mod text;
mod values;
mod view;

pub use braces::braces;
pub use figure::{Document, Figure, Gap, Row, RowKind, Status};
pub use folding::Folds;
pub(crate) use forms::lowered;
pub use formula::Colours;
pub(crate) use formula::Leaf;
pub use legend::{Entry, Legend};
pub use printer::{Printer, Style};
pub(crate) use sheet::declared_grammar;
pub use sheet::{grammar, rule_figure, rule_sheet};
pub(crate) use text::question_label;
pub use text::{Face, Mark, Run, Text};
pub(crate) use view::{DrawnCondition, drawn_conditions};
pub use view::{Emphasis, Part, View, conditions};
