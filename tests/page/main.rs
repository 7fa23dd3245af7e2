//! What the page does, tested without a browser: links, drafts, stepping, folding, teaching and practice.

mod compare;
mod drafts;
mod environments;
mod folding;
mod links;
mod mistakes;
mod practice;
mod stepping;
mod support;
