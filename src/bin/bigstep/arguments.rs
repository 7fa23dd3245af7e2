//! The command line's grammar.

use std::path::PathBuf;

use bigstep::limits::DEFAULT_NODES;
use clap::{Args, Parser, Subcommand, ValueEnum};

/// Derives programs by the rules of natural (big-step) semantics.
///
/// Exit status: 0 with a result, 1 with no derivation, 2 on invalid input.
#[derive(Parser)]
#[command(version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print a program's derivation
    Derive(Derive),
    /// Print a language's rules, in the form that --rules reads
    Rules {
        /// The language's id; `bigstep languages` lists them
        #[arg(long, value_name = "ID")]
        lang: String,
        /// `both` prints one file that serves either scope
        #[arg(long, value_enum, default_value_t = Scopes::Static)]
        scope: Scopes,
    },
    /// List the languages
    Languages,
}

#[derive(Args)]
pub struct Derive {
    /// The language's id; `bigstep languages` lists them
    #[arg(long, value_name = "ID")]
    pub lang: String,
    /// Where a function's body finds its free variables
    #[arg(long, value_enum, default_value_t = Scope::Static)]
    pub scope: Scope,
    /// The start environment, such as "x = 7, y = 2"
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true, allow_hyphen_values = true)]
    pub env: String,
    /// Stop after this many nodes
    #[arg(long, value_name = "N", default_value_t = DEFAULT_NODES as u64, value_parser = clap::value_parser!(u64).range(1..))]
    pub max_nodes: u64,
    /// Use this rule file in place of the language's own rules
    #[arg(long, value_name = "FILE")]
    pub rules: Option<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// The program; standard input if absent or `-`
    pub file: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Scope {
    Static,
    Dynamic,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Scopes {
    Static,
    Dynamic,
    Both,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// The tree as an indented list
    Text,
    /// The result alone
    Result,
    /// One object with the outcome and every node
    Json,
}
