//! Each character in Computer Modern and the AMS fonts. What they lack is shown as its code point.

use crate::export::characters::code_point;
use crate::render::lowered;

/// Source, and at most how many points wide it comes out.
pub struct Glyph {
    pub source: String,
    pub width: f32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Font {
    Typewriter,
    Proportional,
}

// Each entry is a character and then its source in math mode.
const OPERATORS: &str = "−- ∗* ·\\cdot ⋅\\cdot ×\\times ÷\\div ±\\pm ∘\\circ •\\bullet ⋆\\star ⊕\\oplus ⊖\\ominus \
    ⊗\\otimes ⊙\\odot ∧\\land ∨\\lor ∪\\cup ∩\\cap ⊔\\sqcup ⊓\\sqcap ∖\\setminus ≤\\leq ≥\\geq ⩽\\leqslant ⩾\\geqslant \
    ≠\\neq ≡\\equiv ≈\\approx ∼\\sim ≔:= ∈\\in ∉\\notin ⊂\\subset ⊆\\subseteq ⊑\\sqsubseteq ⊢\\vdash ⊨\\vDash →\\to \
    ←\\gets ↔\\leftrightarrow ↦\\mapsto ⇒\\Rightarrow ⇐\\Leftarrow ⇔\\Leftrightarrow ⇓\\Downarrow ⇑\\Uparrow \
    ↓\\downarrow ↑\\uparrow ↝\\leadsto ▷\\rhd ◁\\lhd ⟶\\longrightarrow ⟹\\Longrightarrow ↪\\hookrightarrow ⇝\\leadsto ⊎\\uplus ⊇\\supseteq ≜\\triangleq";
const BRACKETS: &str =
    "⟨\\langle ⟩\\rangle ⌊\\lfloor ⌋\\rfloor ⌈\\lceil ⌉\\rceil ⟦[\\![ ⟧]\\!] {\\{ }\\} ′' ″'' ‴''' ⋮\\vdots";
const SYMBOLS: &str = "…\\ldots ⋯\\cdots ¬\\neg ∅\\emptyset ⊥\\bot ⊤\\top ∞\\infty ∀\\forall ∃\\exists ✓\\checkmark \
    ✗\\boldsymbol{\\times} ℕ\\mathbb{N} ℤ\\mathbb{Z}";
const LETTERS: &str = "𝒟\\mathcal{D} ℓ\\ell ϵ\\epsilon ϕ\\phi α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta \
    θ\\theta ι\\iota κ\\kappa λ\\lambda μ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho ς\\varsigma σ\\sigma τ\\tau υ\\upsilon \
    φ\\varphi χ\\chi ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Υ\\Upsilon Φ\\Phi \
    Ψ\\Psi Ω\\Omega";

/// LaTeX reads these as they are, and builds them in any of the fonts.
const ACCENTED: &str =
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎďĒēĚěĞğĪīıŃńŇňŌōŒœŘřŚśŞşŠšŤťŪūŮůŸŹźŽž";
/// The typewriter font has other glyphs in the place of these, or of their accents.
const ROMAN_ONLY: &str = "ĖėİŁłŐőŰűŻż‘’“”–—";

const TYPEWRITER_WIDTH: f32 = 5.25;

fn look_up(table: &'static str, character: char) -> Option<&'static str> {
    table.split(' ').find_map(|entry| entry.strip_prefix(character))
}

/// Whether math mode puts space round it.
pub fn spaces_itself(character: char) -> bool {
    "+-*=<>:".contains(character) || (!character.is_ascii() && look_up(OPERATORS, character).is_some())
}

fn symbol(character: char) -> Option<Glyph> {
    let entry = |(table, width)| Some(Glyph { source: look_up(table, character)?.to_owned(), width });
    [
        (
            OPERATORS,
            if "⇓⇑↓↑•·".contains(character) {
                11.7
            } else if "⟶⟹↪".contains(character) {
                22.5
            } else {
                15.6
            },
        ),
        (BRACKETS, if "⟨⟩".contains(character) { 3.9 } else { 5.6 }),
        (SYMBOLS, 13.5),
        (LETTERS, if character.is_lowercase() { 7.0 } else { 8.5 }),
    ]
    .into_iter()
    .find_map(entry)
}

fn ascii_width(character: char) -> f32 {
    match character {
        ' ' | 'i' | 'l' | '[' | ']' | '.' | '\'' | '-' => 3.5,
        '(' | ')' | 't' => 3.9,
        ',' | ';' => 4.5,
        '0'..='9' | 'c' | 'e' | 'j' | 'r' | 's' => 5.0,
        'm' | 'w' => 8.8,
        'a'..='z' => 6.0,
        'A'..='L' | 'O'..='V' => 9.2,
        _ => 11.0,
    }
}

pub fn in_math(character: char) -> Glyph {
    match character {
        ' ' => Glyph { source: "\\ ".to_owned(), width: ascii_width(' ') },
        '+' | '-' | '*' | '=' | '<' | '>' | ':' => Glyph { source: character.into(), width: 13.5 },
        _ if character.is_ascii_alphanumeric() || "()[],.;'/|!?@".contains(character) => {
            Glyph { source: character.into(), width: ascii_width(character) }
        }
        _ => symbol(character).unwrap_or_else(|| {
            let Glyph { source, width } = in_text(character, Font::Proportional);
            let command = if character.is_alphabetic() { "textit" } else { "text" };
            Glyph { source: format!("\\{command}{{{source}}}"), width }
        }),
    }
}

pub fn in_text(character: char, font: Font) -> Glyph {
    let is_code = font == Font::Typewriter;
    // Only the typewriter font has all of ASCII.
    let slot =
        |slot: u32| if is_code { format!("\\symbol{{{slot}}}") } else { format!("\\code{{\\symbol{{{slot}}}}}") };
    let source = match character {
        '#' | '%' | '&' => format!("\\{character}"),
        '\'' if is_code => slot(13),
        '`' => slot(18),
        '$' | '\\' | '^' | '_' | '{' | '}' | '~' | '"' => slot(character.into()),
        '<' | '>' | '|' if !is_code => format!("\\code{{{character}}}"),
        ' '..='~' => character.into(),
        _ => return beyond_ascii(character),
    };
    Glyph { source, width: if is_code { TYPEWRITER_WIDTH } else { ascii_width(character) } }
}

fn beyond_ascii(character: char) -> Glyph {
    let (source, width) = match symbol(character) {
        Some(Glyph { source, width }) => (format!("${source}$"), width),
        None if ACCENTED.contains(character) => (character.into(), 11.0),
        None if ROMAN_ONLY.contains(character) => (format!("\\textrm{{{character}}}"), 11.0),
        None if ('₀'..='₉').contains(&character) => (format!("$_{}$", u32::from(character) - u32::from('₀')), 5.0),
        None if lowered(character).is_some() => {
            (format!("$^{{\\mathrm{{{}}}}}$", lowered(character).unwrap_or_default()), 6.0)
        }
        None => (format!("\\codepoint{{{}}}", code_point(character)), 33.0),
    };
    Glyph { source, width }
}
