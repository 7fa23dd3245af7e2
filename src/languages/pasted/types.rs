//! Type annotations, which play no part in evaluation.

use super::Rereading;
use crate::syntax::masks::blank;
use crate::syntax::token::{Token, TokenKind};

/// Any other word after a colon is more likely a slip than a type.
const TYPES: [&str; 11] = ["int", "bool", "unit", "nat", "real", "float", "string", "char", "list", "option", "ref"];

impl Rereading<'_> {
    pub(super) fn drop_types(&mut self) {
        if !self.signature.has_own("let") || self.signature.has_own("assign") {
            return;
        }
        let tokens = self.tokens();
        for colon in (1..tokens.len()).filter(|&index| tokens[index].is(":")) {
            // In `fun x : int -> e`, the first arrow is the function's own.
            let ends_at_arrow = colon >= 2 && tokens[colon - 2].is("fun") && self.signature.has_own("fun");
            let end = colon + 1 + type_length(&tokens[colon + 1..], ends_at_arrow);
            if end == colon + 1 {
                continue;
            }
            let annotation = tokens[colon].span.to(tokens[end - 1].span);
            blank(&mut self.text, annotation);
            self.note(annotation, "types are left out, as they play no part in a derivation");
            // Where a name is bound, the brackets were only there for the type.
            if let ([.., open, name], [close, ..]) = (&tokens[..colon], &tokens[end..])
                && open.is("(")
                && name.kind == TokenKind::Name
                && close.is(")")
            {
                blank(&mut self.text, open.span);
                blank(&mut self.text, close.span);
            }
        }
    }
}

/// How many of the first tokens make a type.
fn type_length(tokens: &[Token], ends_at_arrow: bool) -> usize {
    let (mut depth, mut length) = (0, 0);
    for (index, token) in tokens.iter().enumerate() {
        let is_variable = index > 0 && tokens[index - 1].text == "'" && token.kind == TokenKind::Name;
        let completes = match &*token.text {
            word if is_variable || TYPES.contains(&&*word.to_ascii_lowercase()) => true,
            "(" => {
                depth += 1;
                false
            }
            ")" if depth > 0 => {
                depth -= 1;
                true
            }
            "->" if depth > 0 || !ends_at_arrow => false,
            "*" | "'" => false,
            _ => break,
        };
        if completes && depth == 0 {
            length = index + 1;
        }
    }
    length
}
