//! Tells the lexer a language's keywords and symbols, and their other spellings.

use super::excerpt::Excerpt;
use super::flaw::{Checked, Fault};
use super::notation::Notation;
use crate::syntax::grammar::{ASCII_SPELLINGS, Grammar, Symbol, Wording};
use crate::syntax::spelling::Clean;
use crate::syntax::token::starts_name;

impl Grammar {
    pub(super) fn add_spelling(&mut self, text: &str) {
        let text = Clean::new(text).text;
        if !text.is_empty()
            && !text.starts_with(|first: char| first.is_ascii_digit())
            && !self.spellings.contains(&text)
        {
            self.spellings.push(text);
        }
    }

    /// A reserved word cannot be a variable.
    pub(super) fn learn(&mut self, notation: &Notation, reserves_words: bool) {
        for word in notation.literals().flat_map(str::split_whitespace) {
            if reserves_words || !word.starts_with(starts_name) {
                self.add_spelling(word);
                // The lexer takes `¬` to be `not`.
                self.tokens(word, 0).iter().for_each(|token| self.add_spelling(&token.text));
            }
        }
    }

    /// Those of the `spell` lines, and for each symbol in use the usual one, unless that means something else here.
    pub(super) fn learn_other_spellings(&mut self, lines: &[Excerpt]) -> Checked<()> {
        let mut pairs: Vec<[&str; 2]> = Vec::new();
        for line in lines {
            match line.words().collect::<Vec<_>>()[..] {
                [symbol, joint, other] if joint.text == "as" => pairs.push([symbol.unquoted(), other.unquoted()]),
                ref words if words.len() > 3 && words[1..words.len() - 1].iter().any(|word| word.text == "as") => {
                    let joint = words[..words.len() - 1].iter().rposition(|word| word.text == "as").unwrap_or_default();
                    let tokens =
                        |words: &[Excerpt]| words.iter().flat_map(|word| self.tokens(word.unquoted(), 0)).collect();
                    self.wordings.push(Wording { own: tokens(&words[..joint]), other: tokens(&words[joint + 1..]) });
                }
                _ => return Err(Fault::BadDeclaration("`spell ⇓ as evalto`").at(line.span())),
            }
        }
        let inherited = self.forms.iter().flat_map(|form| form.written.symbols.clone());
        let used: Vec<Symbol> = self.spellings.iter().flat_map(|own| self.symbols(own)).chain(inherited).collect();
        let is_used = |text: &str| matches!(&self.symbols(text)[..], [only] if used.contains(only));
        pairs.extend(
            ASCII_SPELLINGS.iter().filter(|(symbol, ascii)| is_used(symbol) && !is_used(ascii)).map(|&(a, b)| [a, b]),
        );
        for pair in pairs {
            self.add_spelling(pair[1]);
            if let [[symbol], [other]] = pair.map(|text| self.tokens(text, 0)).each_ref().map(Vec::as_slice)
                && symbol.text != other.text
            {
                self.aliases.push((other.text.to_string(), symbol.text.to_string()));
            }
        }
        self.add_spelling("∉");
        Ok(())
    }
}
