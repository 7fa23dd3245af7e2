//! What a language file declares: its sorts and its judgement forms. A [`Signature`](super::Signature) carries it.

mod computed;
pub(crate) mod parser;
pub(crate) mod phrase;
mod refusal;
mod sorts;
mod transition;
mod types;
mod values;
mod wordings;

pub(crate) use computed::{PRODUCTS, SUMS};
pub(crate) use sorts::location_mark;
pub(crate) use transition::Transition;
pub(crate) use types::{Scheme, VARIABLE_MARK};
pub(crate) use wordings::Wording;

use super::Piece;
use super::token::{self, Dialect, Token, TokenKind};
use crate::rules::{Rule, RuleIndex};
use crate::store::{Con, Kind, Series, Store, Unset, Value};

/// Each symbol with how it is typed. The lexer knows some of these itself.
#[rustfmt::skip]
pub(crate) const ASCII_SPELLINGS: [(&str, &str); 24] = [
    ("⊢", "|-"), ("↦", "|->"), ("→", "->"), ("⇒", "=>"), ("⇓", "=>"), ("⟶", "-->"), ("↝", "~>"), ("⊨", "|="),
    ("⟨", "<"), ("⟩", ">"), ("⟦", "[["), ("⟧", "]]"), ("λ", "\\"), ("≤", "<="), ("≥", ">="), ("≠", "!="),
    ("×", "*"), ("⋆", "*"), ("−", "-"), ("∧", "&&"), ("∨", "||"), ("⟶", "->"), ("→", "-->"), ("∀", "forall"),
];

/// An index into [`Grammar::sorts`].
pub(crate) type SortId = usize;

#[derive(Clone, Debug)]
pub(crate) struct Nonterminal {
    /// The stems of its metavariables.
    pub letters: Vec<String>,
    pub members: Members,
}

#[derive(Clone, Debug)]
pub(crate) enum Members {
    Integers {
        signed: bool,
    },
    Names,
    /// Names that start with this prefix, such as `@l`.
    Locations(String),
    Maps(Box<Map>),
    Terms(Terms),
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    pub alternatives: Vec<Alternative>,
    pub includes: Vec<SortId>,
    /// An integer or a name in it stands for itself, as in the values of the first 17 languages. Otherwise it is
    /// inside a numeral or a variable, which has a place in the program.
    pub is_bare: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Alternative {
    pub con: Con,
    pub symbols: Vec<Symbol>,
    pub level: u8,
    /// It does not follow another of its level without brackets.
    pub stands_alone: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    /// In the lexer's standard spelling.
    Token(String),
    /// It is left out where the map in the hole `beside` is empty.
    Joiner { token: String, beside: usize },
    /// What fills it binds at least as tightly as `level`.
    Hole { index: usize, sort: SortId, level: u8 },
}

/// An environment, a state or a store, and how it is written: `{x ↦ n, …}`.
#[derive(Clone, Debug)]
pub(crate) struct Map {
    pub key: SortId,
    pub value: SortId,
    /// Its empty map, on which all the others are built.
    pub base: Value,
    pub open: Written,
    pub close: Written,
    pub empty: Written,
    /// Of the key and the value.
    pub entry: Written,
    /// Of the key, the value and the older map.
    pub update: Vec<Piece>,
    /// A new binding replaces an older one of its name, and does not shadow it.
    pub is_state: bool,
    pub defaults_to_zero: bool,
    /// A symbol that is written only beside a map that is not empty.
    pub joiner: Option<String>,
}

/// One piece of notation, to read and to print.
#[derive(Clone, Debug, Default)]
pub(crate) struct Written {
    pub symbols: Vec<Symbol>,
    pub template: Vec<Piece>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Drawn,
    /// Drawn in the notation of the language that is extended.
    Inherited,
    Helper,
    /// A helper that is written as a call. Its last two symbols are `=` and its result.
    Function,
}

#[derive(Clone, Debug)]
pub(crate) struct JudgementForm {
    pub semantics: String,
    pub role: Role,
    pub written: Written,
    /// By hole.
    pub sorts: Vec<SortId>,
    /// The hole that is a node's term.
    pub subject: usize,
    /// The other holes that are given.
    pub context: Vec<usize>,
    pub outputs: Vec<usize>,
    /// Packs the context into a node's environment. Without it, the subject tells the form, and the context is one map
    /// or nothing.
    pub pack_context: Option<Con>,
    /// Packs several outputs into a node's result.
    pub pack_outputs: Option<Con>,
    /// Each group by itself, with its holes numbered from 0.
    pub context_written: Written,
    pub outputs_written: Written,
    pub transition: Option<Transition>,
}

/// What a reserved constructor does, where a rule builds or matches it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    /// Its argument, which must be of this sort.
    Within(SortId),
    /// Of a key, a value and a map. As a pattern, it takes the newest binding off.
    Extend,
    /// Of a map and a key.
    Lookup,
    /// Of a map and a key: whether the map has the key, or lacks it.
    Has(bool),
    /// The first name of this sort that none of its arguments holds.
    Fresh(SortId),
    /// The first name of this sort that its one map has no binding for.
    Unused(SortId),
    /// Of a term, a name, and the term to put for it.
    Substitute,
    /// Of an operator's word and two integers.
    Operate,
    /// The outputs of this form, for the inputs in the order of their holes.
    Call(usize),
    /// A new unknown.
    Guess,
    /// Of a type and a context: a scheme of this sort.
    Generalise(SortId),
    /// Of a scheme of this sort.
    Instance(SortId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Reserved {
    pub operation: Operation,
    /// Its template is a whole side condition, with the result in the hole after its arguments'.
    pub is_statement: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Grammar {
    /// The id of the built-in language that it extends.
    pub base: Option<&'static str>,
    pub dialect: &'static Dialect,
    pub sorts: Vec<Nonterminal>,
    /// `subsets[a][b]` says that every `a` is a `b`.
    pub subsets: Vec<Vec<bool>>,
    pub forms: Vec<JudgementForm>,
    /// The one to derive by, if it is not the first.
    pub semantics: Option<String>,
    pub numeral: Option<Con>,
    pub variable: Option<Con>,
    /// Its keywords and symbols.
    pub spellings: Vec<String>,
    /// Other spellings, each with the one that the grammar has.
    pub aliases: Vec<(String, String)>,
    pub wordings: Vec<Wording>,
    /// By constructor.
    pub reserved: Vec<Option<Reserved>>,
    /// The rules of its helpers and functions.
    pub helpers: Vec<Rule>,
    pub index_of_helpers: RuleIndex,
    /// The type that stands for one that nothing constrains, in a language with no variables to write.
    pub unconstrained: Option<Con>,
    /// The base of a map whose newest binding a rule takes off, so that the order of its bindings counts.
    pub ordered_map: Option<Value>,
    /// Its rules need the solver.
    pub needs_search: bool,
}

/// A signature's grammar is made once, with it.
impl PartialEq for Grammar {
    fn eq(&self, other: &Grammar) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Grammar {}

impl Grammar {
    pub fn new(dialect: &'static Dialect) -> Grammar {
        Grammar {
            base: None,
            dialect,
            sorts: Vec::new(),
            subsets: Vec::new(),
            forms: Vec::new(),
            semantics: None,
            numeral: None,
            variable: None,
            spellings: Vec::new(),
            aliases: Vec::new(),
            wordings: Vec::new(),
            reserved: Vec::new(),
            helpers: Vec::new(),
            index_of_helpers: RuleIndex::default(),
            unconstrained: None,
            ordered_map: None,
            needs_search: false,
        }
    }

    /// With the empty one of each of its maps.
    pub fn new_store(&self) -> Store {
        let mut store =
            Store::new(if self.maps().any(|(_, map)| map.defaults_to_zero) { Unset::Zero } else { Unset::Missing });
        store.add_bases(self.maps().count());
        store
    }

    /// What a fixed text is to the parser.
    pub fn symbols(&self, text: &str) -> Vec<Symbol> {
        self.tokens(text, 0).into_iter().map(|token| Symbol::Token(token.text.into_owned())).collect()
    }

    /// A token as the file spells it, if it does so in one way.
    pub fn shown<'t>(&'t self, token: &'t str) -> &'t str {
        let is_it = |own: &&String| matches!(&token::tokens(own, self.dialect, &self.spellings)[..], [only] if only.text == token);
        self.spellings.iter().find(is_it).map_or(token, String::as_str)
    }

    /// How a constructor that packs a judgement's parts is written.
    pub fn pack(&self, con: Con) -> Option<&Written> {
        self.forms.iter().find_map(|form| match Some(con) {
            own if own == form.pack_context => Some(&form.context_written),
            own => (own == form.pack_outputs).then_some(&form.outputs_written),
        })
    }

    /// A form with the letter of each hole's sort.
    pub fn spelt(&self, form: &JudgementForm) -> String {
        let pieces = form.written.template.iter().map(|piece| match piece {
            Piece::Literal(text) => text,
            Piece::Hole { index, .. } => self.letter(form.sorts[*index]),
        });
        pieces.collect()
    }

    pub fn is_pack(&self, con: Con) -> bool {
        self.pack(con).is_some()
    }

    /// Without comments. Spans count from `offset`.
    pub fn tokens(&self, text: &str, offset: u32) -> Vec<Token> {
        let mut tokens = token::tokens(text, self.dialect, &self.spellings);
        tokens.retain(|token| token.kind != TokenKind::Comment);
        for token in &mut tokens {
            token.span = token.span.after(offset);
            if let Some((_, standard)) = self.aliases.iter().find(|(alias, _)| token.text == *alias) {
                token.text = standard.clone().into();
            }
        }
        tokens
    }

    /// The token that the lexer makes of a sign.
    pub fn standard<'t>(&'t self, sign: &'t str) -> &'t str {
        self.aliases.iter().find(|(alias, _)| alias == sign).map_or(sign, |(_, standard)| standard)
    }

    /// The sort of a metavariable such as `e1'` or `s_new`.
    pub fn sort_of(&self, metavariable: &str) -> Option<SortId> {
        let stem = metavariable.trim_end_matches('\'').split('_').next()?;
        let stem = stem.trim_end_matches(|character: char| character.is_ascii_digit() || character == '\'');
        self.sorts.iter().position(|sort| sort.letters.iter().any(|letter| letter == stem))
    }

    pub fn letter(&self, sort: SortId) -> &str {
        self.sorts[sort].letters.first().map_or("", String::as_str)
    }

    pub fn terms(&self, sort: SortId) -> Option<&Terms> {
        if let Members::Terms(terms) = &self.sorts[sort].members { Some(terms) } else { None }
    }

    pub fn map(&self, sort: SortId) -> Option<&Map> {
        if let Members::Maps(map) = &self.sorts[sort].members { Some(map) } else { None }
    }

    pub fn maps(&self) -> impl Iterator<Item = (SortId, &Map)> {
        (0..self.sorts.len()).filter_map(|sort| Some((sort, self.map(sort)?)))
    }

    /// The map whose notation an environment has. That of a built-in language is not among them.
    pub fn map_of(&self, store: &Store, env: Value) -> Option<(SortId, &Map)> {
        self.maps()
            .find(|(_, map)| env.is(Kind::Env) && map.base == store.base(env))
            .filter(|(_, map)| self.base.is_none() || map.base != Value::EMPTY)
    }

    pub fn reserved(&self, con: Con) -> Option<Reserved> {
        self.reserved.get(usize::from(con.0)).copied().flatten()
    }

    pub fn operation(&self, con: Con) -> Option<Operation> {
        self.reserved(con).map(|reserved| reserved.operation)
    }

    /// The forms that a program may be.
    pub fn drawn_forms(&self) -> impl Iterator<Item = &JudgementForm> {
        self.forms.iter().filter(|form| matches!(form.role, Role::Drawn | Role::Inherited))
    }

    /// The names of its semantics, in order.
    pub fn semantics_names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = Vec::new();
        self.drawn_forms()
            .for_each(|form| names.extend((!names.contains(&&*form.semantics)).then_some(&*form.semantics)));
        names
    }

    /// `is_subject` says whether the goal's term could be of a sort.
    pub fn form_by(&self, context: Option<Con>, is_subject: impl Fn(SortId) -> bool) -> Option<&JudgementForm> {
        let packed = self.forms.iter().find(|form| context.is_some() && form.pack_context == context);
        let mut plain = self.forms.iter().filter(|form| form.pack_context.is_none());
        packed.or_else(|| plain.clone().find(|form| is_subject(form.sorts[form.subject]))).or_else(|| plain.next())
    }

    pub fn form_of(&self, store: &Store, term: Value, env: Value) -> Option<&JudgementForm> {
        self.form_by(store.con(env), |sort| self.admits_outermost(store, sort, term))
    }
}

impl Written {
    /// Whether the text has all its words and symbols, in order. It is much quicker to ask than to parse.
    pub fn could_be(&self, tokens: &[Token]) -> bool {
        let mut tokens = tokens.iter();
        self.symbols
            .iter()
            .all(|symbol| !matches!(symbol, Symbol::Token(text) if !tokens.any(|token| token.text == *text)))
    }
}

impl JudgementForm {
    pub fn are_adjacent(holes: &[usize]) -> bool {
        holes.windows(2).all(|pair| pair[0] + 1 == pair[1])
    }

    /// A goal's term and environment, from what is in the holes.
    pub fn goal(&self, store: &mut Store, holes: &[Value]) -> (Value, Value) {
        let context: Vec<Value> = self.context.iter().map(|&hole| holes[hole]).collect();
        let env = match self.pack_context {
            Some(con) => store.make(con, &context, Series::Other),
            None => context.first().copied().unwrap_or(Value::EMPTY),
        };
        (holes[self.subject], env)
    }

    /// A form with no outputs gives `true`.
    pub fn result(&self, store: &mut Store, holes: &[Value]) -> Value {
        let outputs: Vec<Value> = self.outputs.iter().map(|&hole| holes[hole]).collect();
        match self.pack_outputs {
            Some(con) => store.make(con, &outputs, Series::Other),
            None => outputs.first().copied().unwrap_or(Value::TRUE),
        }
    }

    /// The holes that are given, in order.
    pub fn inputs(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.sorts.len()).filter(|hole| !self.outputs.contains(hole))
    }

    /// A function's template without its `=` and its result.
    pub fn call_template(&self) -> Vec<Piece> {
        self.written.template[..self.written.template.len() - 2].to_vec()
    }
}

impl Map {
    /// `{2}, x:v`.
    pub fn appended(&self) -> Vec<Piece> {
        [super::pieces("{2}, "), self.entry.template.clone()].concat()
    }
}
