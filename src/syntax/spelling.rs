//! Characters as people type and paste them, reduced to one spelling each.

use crate::store::{Span, is_line_end};

/// For each combining accent, pairs of a letter and its composed form. A full Unicode normaliser would add a
/// tenth to the page's download; this covers the alphabets of Europe.
const COMPOSED: &[(char, &str)] = &[
    ('\u{338}', "=≠"),
    ('\u{300}', "AÀEÈIÌOÒUÙaàeèiìoòuùNǸnǹЕЀИЍеѐиѝ"),
    ('\u{301}', "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźGǴgǵÆǼæǽØǾøǿΑΆΕΈΗΉΙΊΟΌΥΎΩΏαάεέηήιίοόυύωώГЃКЌгѓкќ"),
    ('\u{302}', "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ"),
    ('\u{303}', "AÃNÑOÕaãnñoõIĨiĩUŨuũ"),
    ('\u{304}', "AĀaāEĒeēIĪiīOŌoōUŪuūÆǢæǣYȲyȳ"),
    ('\u{306}', "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў"),
    ('\u{307}', "CĊcċEĖeėGĠgġIİZŻzżAȦaȧOȮoȯ"),
    ('\u{308}', "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋЕЁІЇеёії"),
    ('\u{30a}', "AÅaåUŮuů"),
    ('\u{30b}', "OŐoőUŰuű"),
    ('\u{30c}', "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzžAǍaǎIǏiǐOǑoǒUǓuǔGǦgǧKǨkǩƷǮʒǯjǰHȞhȟ"),
    ('\u{326}', "SȘsșTȚtț"),
    ('\u{327}', "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţEȨeȩ"),
    ('\u{328}', "AĄaąEĘeęIĮiįUŲuųOǪoǫ"),
];

/// A text in its plain spelling, which still knows where each character came from.
pub struct Clean {
    pub text: String,
    /// For each byte of `text`, the original character or characters.
    origins: Vec<Span>,
}

impl Clean {
    pub fn new(original: &str) -> Clean {
        let mut clean =
            Clean { text: String::with_capacity(original.len()), origins: Vec::with_capacity(original.len()) };
        for (at, character) in original.char_indices() {
            let mut span = Span::new(at, at + character.len_utf8());
            let mut buffer = [0; 4];
            let plain: &str = match character {
                '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{ad}' | '\u{1a}' => "",
                'ﬁ' => "fi",
                'ﬂ' => "fl",
                'ﬀ' => "ff",
                '−' | '–' | '—' | '‐' | '‑' => "-",
                '×' | '∗' | '⋆' | '·' | '⋅' => "*",
                '÷' => "/",
                '∼' | '˜' => "~",
                '′' | '’' => "'",
                '″' => "''",
                '“' | '”' => "\"",
                '\u{2329}' | '\u{3008}' => "⟨",
                '\u{232a}' | '\u{3009}' => "⟩",
                '₀'..='₉' => char::from(b'0' + (character as u32 - '₀' as u32) as u8).encode_utf8(&mut buffer),
                _ if is_line_end(character) => "\n",
                _ if character.is_whitespace() => " ",
                _ => clean.composed(character, &mut span).encode_utf8(&mut buffer),
            };
            clean.text.push_str(plain);
            clean.origins.resize(clean.text.len(), span);
        }
        clean
    }

    /// If `accent` composes with the last letter, takes that letter back and widens `span` over it.
    fn composed(&mut self, accent: char, span: &mut Span) -> char {
        let composed = self.text.chars().next_back().filter(|_| !accent.is_ascii()).and_then(|letter| {
            let (_, pairs) = COMPOSED.iter().find(|(mark, _)| *mark == accent)?;
            pairs.chars().zip(pairs.chars().skip(1)).step_by(2).find(|(plain, _)| *plain == letter)
        });
        let Some((_, composed)) = composed else { return accent };
        self.text.pop();
        span.start = self.origins[self.text.len()].start;
        self.origins.truncate(self.text.len());
        composed
    }

    /// The original place of a non-empty range of `text`.
    pub fn span(&self, start: usize, end: usize) -> Span {
        self.origins[start].to(self.origins[end - 1])
    }
}
