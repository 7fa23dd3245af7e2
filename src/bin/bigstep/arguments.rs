//! The command line's grammar.

use std::path::PathBuf;

use bigstep::export::{self, Paper};
use bigstep::limits::DEFAULT_NODES;
use bigstep::render::Style;
use bigstep::teach::practice::Setup;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};

/// Derives programs by the rules of natural (big-step) semantics.
///
/// Exit status: 0 with a result, 1 with no derivation or a stated result that is wrong, 2 on invalid input.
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
    /// Print a derivation with numbered blanks, or its key
    Quiz(Quiz),
    /// Judge a written derivation, line by line
    Check(Check),
    /// Print a worksheet, with its key if asked, or the link that starts it
    Worksheet(Worksheet),
    /// Print a language's rules, in the form that --rules reads or as a typeset sheet
    Rules(Rules),
    /// List the languages
    Languages,
}

#[derive(Args)]
pub struct Derive {
    /// The language's id; `bigstep languages` lists them. A language file given with --rules needs none
    #[arg(long, value_name = "ID", required_unless_present = "rules")]
    pub lang: Option<String>,
    /// Which of the language's semantics to derive by, such as `big` or `small`
    #[arg(long, value_name = "NAME")]
    pub semantics: Option<String>,
    /// Under small steps: take the tree of this one step, counted from 1
    #[arg(long, value_name = "N")]
    pub step: Option<usize>,
    /// Where a function's body finds its free variables
    #[arg(long, value_enum, default_value_t = Scope::Static)]
    pub scope: Scope,
    /// The start environment, such as "x = 7, y = 2"
    #[arg(long, value_name = "TEXT", default_value = "", hide_default_value = true, allow_hyphen_values = true)]
    pub env: String,
    /// Stop after this many nodes
    #[arg(long, value_name = "N", default_value_t = DEFAULT_NODES as u64, value_parser = clap::value_parser!(u64).range(1..))]
    pub max_nodes: u64,
    /// Use this language file, or this rule file in place of the language's own rules
    #[arg(long, value_name = "FILE")]
    pub rules: Option<PathBuf>,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// Cut the tree to pages of this size: for LaTeX and Typst, or to their width for SVG
    #[arg(long, value_parser = paper())]
    pub paper: Option<Paper>,
    /// The program; standard input if absent or `-`
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub switches: Switches,
}

/// Exit status: 0 if it is right, 1 if it is wrong or unfinished, 2 if a line cannot be read.
#[derive(Args)]
pub struct Check {
    /// The language's id; `bigstep languages` lists them. A language file given with --rules needs none
    #[arg(long, value_name = "ID", required_unless_present = "rules")]
    pub lang: Option<String>,
    /// The semantics that it must be of; without this, its own form decides
    #[arg(long, value_name = "NAME")]
    pub semantics: Option<String>,
    /// Where a function's body finds its free variables
    #[arg(long, value_enum, default_value_t = Scope::Static)]
    pub scope: Scope,
    /// Use this language file, or this rule file in place of the language's own rules
    #[arg(long, value_name = "FILE")]
    pub rules: Option<PathBuf>,
    /// `text` and `json` give the mistakes, and the others typeset the derivation
    #[arg(long, value_enum, default_value_t = CheckFormat::Text)]
    pub format: CheckFormat,
    /// Cut the tree to pages of this size
    #[arg(long, value_parser = paper())]
    pub paper: Option<Paper>,
    /// The derivation; standard input if absent or `-`
    pub file: Option<PathBuf>,
    #[command(flatten)]
    pub notation: Notation,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum CheckFormat {
    Text,
    Json,
    Latex,
    Typst,
    Svg,
}

#[derive(Args)]
pub struct Worksheet {
    /// What to print
    #[arg(long, value_parser = export_format(), default_value = "text")]
    pub format: export::Format,
    /// The size of the pages [default: a4]
    #[arg(long, value_parser = paper())]
    pub paper: Option<Paper>,
    /// Add the key
    #[arg(long)]
    pub answers: bool,
    /// Print only the link, for a Bigstep that is served at this address
    #[arg(long, value_name = "URL", conflicts_with_all = ["format", "paper", "answers"])]
    pub link: Option<String>,
    /// The worksheet; standard input if absent or `-`
    pub file: Option<PathBuf>,
}

#[derive(Args)]
pub struct Quiz {
    /// How many blanks to leave
    #[arg(long, value_name = "N", default_value_t = Setup::default().blanks, value_parser = clap::value_parser!(u32).range(1..))]
    pub blanks: u32,
    /// Which blanks: the same seed always gives the same quiz, here and on the page
    #[arg(long, value_name = "N", default_value_t = Setup::default().seed)]
    pub seed: u32,
    /// Print the key
    #[arg(long)]
    pub answers: bool,
    #[command(flatten)]
    pub derive: Derive,
}

/// The page's switches.
#[derive(Args)]
#[command(next_help_heading = "Drawing the tree")]
pub struct Switches {
    #[command(flatten)]
    pub notation: Notation,
    /// Write long environments, closures and terms out, in place of names and ellipses
    #[arg(long)]
    pub written_out: bool,
    /// Draw every node of a large tree (`derive --format text` always does)
    #[arg(long)]
    pub unfold: bool,
}

#[derive(Args)]
pub struct Notation {
    /// Write terms as abstract syntax trees
    #[arg(long)]
    pub ast: bool,
    /// Write judgements with a turnstile, as Kahn does, where the language has that form
    #[arg(long)]
    pub kahn: bool,
}

impl Notation {
    pub fn applied_to(&self, style: Style) -> Style {
        Style { ast: self.ast, variant: self.kahn, ..style }
    }
}

impl Switches {
    /// `usual` is the style when nothing is to be written out.
    pub fn style(&self, usual: Style) -> Style {
        self.notation.applied_to(if self.written_out { Style::WRITTEN_OUT } else { usual })
    }
}

#[derive(Args)]
pub struct Rules {
    /// The language's id; `bigstep languages` lists them
    #[arg(long, value_name = "ID", required_unless_present = "rules")]
    pub lang: Option<String>,
    /// Print only the rules of this semantics
    #[arg(long, value_name = "NAME")]
    pub semantics: Option<String>,
    /// Typeset this language file or rule file
    #[arg(long, value_name = "FILE", requires = "format")]
    pub rules: Option<PathBuf>,
    /// `both` prints one rule file that serves either scope
    #[arg(long, value_enum, default_value_t = Scopes::Static)]
    pub scope: Scopes,
    /// Print the rule sheet in this format, in place of the rule file
    #[arg(long, value_parser = export_format())]
    pub format: Option<export::Format>,
    /// Set the rule sheet on pages of this size
    #[arg(long, value_parser = paper(), requires = "format")]
    pub paper: Option<Paper>,
    #[command(flatten)]
    pub notation: Notation,
}

fn paper() -> impl TypedValueParser<Value = Paper> {
    PossibleValuesParser::new(Paper::ALL.iter().map(|paper| paper.name()))
        .try_map(|name| Paper::from_name(&name).ok_or("no such paper"))
}

pub fn export_format() -> impl TypedValueParser<Value = export::Format> {
    PossibleValuesParser::new(export::Format::ALL.map(export::Format::name))
        .try_map(|name| export::Format::ALL.into_iter().find(|format| format.name() == name).ok_or("no such format"))
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Scope {
    Static,
    Dynamic,
}

impl From<Scope> for bigstep::rules::Scope {
    fn from(scope: Scope) -> Self {
        if scope == Scope::Static { Self::Static } else { Self::Dynamic }
    }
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
    /// A whole document for pdflatex, with ebproof
    Latex,
    /// A whole Typst document
    Typst,
    /// A picture, with its fonts embedded
    Svg,
    /// `judgement by Rule { premise; premise }`, with nothing named or left out
    Braces,
}

impl Format {
    /// The exporter that draws this format, if one does.
    pub fn exported(self) -> Option<export::Format> {
        match self {
            Format::Latex => Some(export::Format::Latex),
            Format::Typst => Some(export::Format::Typst),
            Format::Svg => Some(export::Format::Svg),
            Format::Text | Format::Result | Format::Json | Format::Braces => None,
        }
    }
}
