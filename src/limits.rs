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
/// Nodes of a derivation whose blanks can be filled on the page.
pub const PRACTICE_NODES: usize = 50_000;
/// Nodes of a derivation that a student can be asked to build.
pub const BUILD_NODES: usize = 2_000;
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
