//! A tree as `judgement by Rule { premise; premise }`, with nothing named or left out. Igarashi's checker reads it.

use super::Style;
use crate::derivation::Derivation;
use crate::eval::NodeId;
use crate::limits::{BRACES_BYTES, BRACES_PART, grouped};
use crate::syntax::grammar::ASCII_SPELLINGS;

/// Deeper lines are indented no further, so the text stays linear in the size of the tree.
const DEEPEST_INDENT: usize = 32;

/// `style` gives only the switches. Fails where the text would be past a limit.
pub fn braces(derivation: &mut Derivation, style: Style) -> Result<String, String> {
    let (program, style) =
        (derivation.program.clone(), Style { ast: style.ast, variant: style.variant, ..Style::with_room(BRACES_PART) });
    let own = program.rules.signature.grammar().map_or(&[][..], |grammar| &grammar.aliases).iter();
    let own = own
        .filter(|(other, symbol)| other.is_ascii() && !symbol.is_ascii())
        .map(|(other, symbol)| (symbol.as_str(), other.as_str()));
    let spellings: Vec<(&str, &str)> =
        own.chain(ASCII_SPELLINGS.iter().copied().filter(|(symbol, _)| *symbol != "⇓")).collect();
    let indent = |depth: usize| "  ".repeat(depth.min(DEEPEST_INDENT));
    let (mut text, mut open): (String, Vec<NodeId>) = (String::new(), Vec::new());
    for node in 0..derivation.size() as NodeId {
        let judgement = derivation.judgement_text(node, style);
        let line = judgement.plain();
        if !judgement.names.is_empty() || line.contains('…') {
            return Err(format!(
                "a value contains itself, or is past the limit of {} characters for `braces`; use `--format text`",
                grouped(BRACES_PART)
            ));
        }
        let line = spellings.iter().fold(line, |line, (symbol, ascii)| respelt(line, symbol, ascii));
        let rule = derivation.rule_of(node).map_or("?", |rule| &program.rules.rules[rule].name);
        text.extend([&indent(open.len()), &line, " by ", rule, " {"]);
        if derivation.tree.size(node) > 1 {
            open.push(node);
        } else {
            text.push('}');
            while open.pop_if(|below| derivation.tree[*below].end == node + 1).is_some() {
                text.extend(["\n", &indent(open.len()), "}"]);
            }
            text.extend((!open.is_empty()).then_some(";"));
        }
        text.push('\n');
        if text.len() > BRACES_BYTES {
            return Err(format!(
                "the derivation is past the limit of {} MB for `braces`; use `--format text`",
                BRACES_BYTES >> 20
            ));
        }
    }
    Ok(text)
}

/// A word needs a space after it, where its symbol did not.
fn respelt(line: String, symbol: &str, ascii: &str) -> String {
    match line.contains(symbol) {
        true if ascii.ends_with(char::is_alphabetic) => {
            line.replace(&format!("{symbol} "), symbol).replace(symbol, &format!("{ascii} "))
        }
        true => line.replace(symbol, ascii),
        false => line,
    }
}
