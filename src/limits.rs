//! Every limit on input and on a run. `docs/limits.md` gives the reasons.

/// Bytes of a program, a start environment, a rule file or a link's inflated content.
pub const TEXT_BYTES: usize = 256 * 1024;
/// Levels of brackets, and separately levels of other constructs.
pub const NESTING: usize = 200;
/// Nodes of a derivation, unless the user asks for more.
pub const DEFAULT_NODES: usize = 2_000_000;
/// The most nodes that the page offers to go on to.
pub const PAGE_NODES: usize = 8_000_000;
/// Decimal digits of one integer.
pub const INTEGER_DIGITS: usize = 100_000;
/// Decimal digits of all the integers in a printed result. Past it, long ones are shortened.
pub const RESULT_DIGITS: usize = 1_000_000;
/// Bytes of all the large integers of one run.
pub const INTEGER_BYTES: usize = 64 << 20;
/// Bytes of everything in one run. A vector may reserve twice what it holds, which still fits in 2 GB.
pub const RUN_BYTES: usize = 640 << 20;
/// Rule instructions that a run may spend for each node that it is allowed.
pub const WORK_PER_NODE: u64 = 200;
/// Tokens of one rule, which also bounds the depth of its expressions.
pub const RULE_TOKENS: usize = 600;
/// Rules in one file.
pub const RULES: usize = 300;
/// Operators and values that one rule file may declare.
pub const DECLARATIONS: usize = 100;
/// Levels of a program in a language file's own syntax. Brackets and constructs count together.
pub(crate) const FILE_NESTING: usize = 2 * NESTING;
/// Alternatives that parsing by a language file's grammar may try, for each word and symbol.
pub(crate) const PARSING_STEPS_PER_TOKEN: usize = 2_000;
/// Nonterminals of a language file, and its judgement forms and functions.
pub(crate) const SORTS: usize = 40;
/// Productions of a language file.
pub(crate) const PRODUCTIONS: usize = 200;
/// Nonterminals in one production or judgement form.
pub(crate) const HOLES: usize = 8;
/// Of one production or judgement form, which trees repeat in every node.
pub(crate) const NOTATION_CHARACTERS: usize = 120;
/// Files in a chain of `extends`.
pub(crate) const EXTENSIONS: usize = 16;
/// Characters of one part of a judgement in the `braces` format, and bytes of the whole.
pub(crate) const BRACES_PART: usize = 100_000;
pub(crate) const BRACES_BYTES: usize = 32 << 20;
/// Each run has the memory limit to itself, so those that are kept beside the first must be this small.
pub(crate) const BYTES_FOR_ALTERNATIVES: usize = 64 << 20;
/// Work of one substitution, one test of a sort, or one call of a helper.
pub(crate) const OPERATION_WORK: u64 = 40_000_000;
/// Goals that one call of a helper or a function may try.
pub(crate) const HELPER_GOALS: usize = 200_000;
/// Distinct parts of one type.
pub(crate) const TYPE_PARTS: usize = 20_000;
/// Steps that are offered from one configuration, and the goals that may be tried to find them.
pub(crate) const CHOICES: usize = 32;
pub(crate) const CHOICE_GOALS: usize = 50_000;
/// Configurations that are searched for all the final ones, and those of the page's graph.
pub(crate) const REACHABLE: usize = 100_000;
pub(crate) const GRAPH_PLACES: usize = 60;
/// Nodes of a derivation whose blanks can be filled on the page.
pub const PRACTICE_NODES: usize = 50_000;
/// Nodes of a derivation that a student can be asked to build.
pub const BUILD_NODES: usize = 2_000;
/// Work of checking a written derivation, for each byte of it, on top of what one operation may take.
pub(crate) const CHECK_WORK_PER_BYTE: u64 = 200;
/// Judgements, conditions and definitions of a written derivation.
pub(crate) const WRITTEN_LINES: usize = 10_000;
/// Configurations that are searched for the one after a starred arrow.
pub(crate) const STARRED_STEPS: usize = 1_000;
/// Problems of a worksheet.
pub(crate) const PROBLEMS: usize = 50;
/// Bytes of a file of the user's programs, and of its inflated content. A browser stores about a third of this.
pub(crate) const BACKUP_BYTES: usize = 16 << 20;
/// Programs in such a file.
pub(crate) const BACKUP_PROGRAMS: usize = 10_000;

/// `1234567` as `1,234,567`.
pub fn grouped(number: usize) -> String {
    let digits = number.to_string();
    let mut text = String::new();
    for (index, digit) in digits.chars().enumerate() {
        if index > 0 && (digits.len() - index).is_multiple_of(3) {
            text.push(',');
        }
        text.push(digit);
    }
    text
}

/// `1 node`, `2,000 nodes`.
pub fn counted(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}
