//! What the page does, tested without a browser: links, drafts, stepping, folding, teaching and practice.

mod backup;
mod compare;
mod drafts;
mod environments;
mod folding;
mod keys;
mod links;
mod mistakes;
mod practice;
mod sharing;
mod shortcuts;
mod small_steps;
mod start_state;
mod stepping;
mod support;
mod typing;
