//! A language's constructors: what each takes, how it is written, and what it binds.

use std::sync::Arc;

use super::grammar::{Grammar, Operation};
use crate::rules::RuleIndex;
use crate::store::{Con, Series, Store, Unset, Value};

/// Precedence levels, from loose to tight. Rule files use the same numbers.
pub mod level {
    /// Constructs that reach as far right as they can.
    pub const OPEN: u8 = 0;
    pub const OR: u8 = 20;
    pub const AND: u8 = 30;
    pub const NOT: u8 = 35;
    pub const COMPARE: u8 = 40;
    pub const SUM: u8 = 50;
    pub const PRODUCT: u8 = 60;
    pub const NEGATE: u8 = 70;
    pub const APPLY: u8 = 80;
    pub const ATOM: u8 = 100;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Name,
    /// A name or `()`.
    Parameter,
    Numeral,
    /// Any expression.
    Expr,
    Arithmetic,
    Boolean,
    Command,
    Env,
    Value,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Associativity {
    Left,
    Right,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    Numeral,
    Variable,
    /// A term that is one token.
    Word,
    Infix(String, Associativity),
    Prefix(String),
    /// Brackets that are a node of their own.
    Brackets,
    /// A term that its grammar spells out.
    Phrase,
    /// A value that is not a term.
    Data,
    Function,
}

/// A part of a template such as `if {0} then {1:2}`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Piece {
    Literal(String),
    /// An argument, which is bracketed if it binds more loosely than `level`.
    Hole {
        index: usize,
        level: u8,
    },
}

pub fn pieces(template: &str) -> Vec<Piece> {
    let mut pieces = Vec::new();
    let mut literal = String::new();
    let mut rest = template;
    while let Some(first) = rest.chars().next() {
        let hole = rest.strip_prefix('{').and_then(|inside| {
            let (inside, after) = inside.split_once('}')?;
            let (index, level) = inside.split_once(':').unwrap_or((inside, "0"));
            Some((Piece::Hole { index: index.parse().ok()?, level: level.parse().ok()? }, after))
        });
        if let Some((hole, after)) = hole {
            pieces.extend([Piece::Literal(std::mem::take(&mut literal)), hole]);
            rest = after;
        } else {
            literal.push(first);
            rest = &rest[first.len_utf8()..];
        }
    }
    pieces.push(Piece::Literal(literal));
    pieces.retain(|piece| !matches!(piece, Piece::Literal(text) if text.is_empty()));
    pieces
}

/// The name in argument `name` is in scope in the arguments `over`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Binder {
    pub name: usize,
    pub over: &'static [usize],
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constructor {
    pub name: String,
    pub form: Form,
    pub sort: Sort,
    pub params: Vec<Sort>,
    pub template: Vec<Piece>,
    pub level: u8,
    pub binders: Vec<Binder>,
}

impl Constructor {
    pub fn new(name: &str, form: Form, params: &[Sort], template: &str) -> Constructor {
        Constructor {
            name: name.to_owned(),
            sort: if matches!(form, Form::Data | Form::Function) { Sort::Value } else { Sort::Expr },
            form,
            params: params.to_vec(),
            template: pieces(template),
            level: level::ATOM,
            binders: Vec::new(),
        }
    }

    pub fn numeral(name: &str) -> Constructor {
        Constructor::new(name, Form::Numeral, &[Sort::Numeral], "{0}")
    }

    pub fn variable() -> Constructor {
        Constructor::new("var", Form::Variable, &[Sort::Name], "{0}")
    }

    pub fn word(name: &str, spelling: &str) -> Constructor {
        Constructor::new(name, Form::Word, &[], spelling)
    }

    pub fn phrase(name: &str, params: &[Sort], template: &str, level: u8) -> Constructor {
        Constructor { level, ..Constructor::new(name, Form::Phrase, params, template) }
    }

    /// `token` is the lexer's standard spelling, and `shown` the course's.
    pub fn infix(name: &str, token: &str, shown: &str, level: u8, associativity: Associativity) -> Constructor {
        let (left, right) = match associativity {
            Associativity::Left => (level, level + 1),
            Associativity::Right => (level + 1, level),
        };
        let template = format!("{{0:{left}}} {shown} {{1:{right}}}");
        let form = Form::Infix(token.to_owned(), associativity);
        Constructor { level, ..Constructor::new(name, form, &[Sort::Expr; 2], &template) }
    }

    pub fn left(name: &str, token: &str, shown: &str, level: u8) -> Constructor {
        Constructor::infix(name, token, shown, level, Associativity::Left)
    }

    pub fn prefix(name: &str, token: &str, template: &str, level: u8) -> Constructor {
        Constructor { level, ..Constructor::new(name, Form::Prefix(token.to_owned()), &[Sort::Expr], template) }
    }

    pub fn binds(mut self, name: usize, over: &'static [usize]) -> Constructor {
        self.binders.push(Binder { name, over });
        self
    }

    pub fn gives(self, sort: Sort) -> Constructor {
        Constructor { sort, ..self }
    }

    /// Requires `sort` of every operand.
    pub fn takes(self, sort: Sort) -> Constructor {
        Constructor { params: vec![sort; self.params.len()], ..self }
    }

    pub fn is_term(&self) -> bool {
        self.sort != Sort::Value
    }

    pub fn series(&self) -> Series {
        if self.form == Form::Function { Series::Function } else { Series::Other }
    }

    /// The template as an AST: `name(a, b)`.
    pub fn ast_template(&self) -> Vec<Piece> {
        let mut template = vec![Piece::Literal(self.name.clone())];
        for index in 0..self.params.len() {
            template.extend([
                Piece::Literal(if index == 0 { "(" } else { ", " }.to_owned()),
                Piece::Hole { index, level: level::OPEN },
            ]);
        }
        template.extend((!self.params.is_empty()).then(|| Piece::Literal(")".to_owned())));
        template
    }

    /// A function's value, with a word for each part.
    pub(crate) fn with_words(&self, env_word: &str) -> String {
        let word = |index: usize| match self.params[index] {
            Sort::Parameter => "parameter",
            Sort::Env => env_word,
            _ => "body",
        };
        self.template
            .iter()
            .map(|piece| match piece {
                Piece::Literal(text) => text,
                Piece::Hole { index, .. } => word(*index),
            })
            .collect()
    }

    /// The template with `…` for each argument.
    pub fn outline(&self) -> String {
        self.template.iter().map(|piece| if let Piece::Literal(text) = piece { text } else { "…" }).collect()
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    constructors: Vec<Constructor>,
    /// How many are the language's own. A rule file declared the rest.
    own: usize,
    /// Declared values that no rule in force uses, such as the other scope's functions.
    dormant: Vec<Con>,
    /// Of a language file.
    grammar: Option<Arc<Grammar>>,
    /// Of the rules that were read with it. A rule set can gain no field.
    pub(crate) index: Arc<RuleIndex>,
}

impl Signature {
    /// Every signature starts with the constructors that [`Con`] names. A language that can write `true`, `false`
    /// or `unit` replaces those entries.
    pub fn new(terms: Vec<Constructor>) -> Signature {
        let data = |name, params: &[Sort], template| Constructor::new(name, Form::Data, params, template);
        let mut constructors = vec![
            data("true", &[], "true"),
            data("false", &[], "false"),
            data("unit", &[], "()"),
            data("", &[Sort::Name], "σ({0})"),
            data("", &[Sort::Value; 3], ""),
        ];
        for term in terms {
            match constructors.iter_mut().find(|known| known.name == term.name) {
                Some(known) => *known = term,
                None => constructors.push(term),
            }
        }
        Signature { own: constructors.len(), constructors, dormant: Vec::new(), grammar: None, index: Arc::default() }
    }

    /// Whether the language itself has this construct. A declared operator that takes its name is only an operator.
    pub(crate) fn has_own(&self, name: &str) -> bool {
        self.term(name).is_some_and(|con| usize::from(con.0) < self.own)
    }

    /// Whether a rule file declared it.
    pub(crate) fn is_declared(&self, con: Con) -> bool {
        usize::from(con.0) >= self.own
    }

    /// `unset` is the language's, and counts unless a file has its own maps.
    pub(crate) fn new_store(&self, unset: Unset) -> Store {
        let mut store = self.own_grammar().map_or_else(|| Store::new(unset), Grammar::new_store);
        self.grammar().filter(|it| it.base.is_some()).into_iter().for_each(|it| store.add_bases(it.maps().count()));
        store
    }

    pub(crate) fn grammar(&self) -> Option<&Grammar> {
        self.grammar.as_deref()
    }

    /// The grammar of a file that is a whole language, and not an extension of a built-in one.
    pub(crate) fn own_grammar(&self) -> Option<&Grammar> {
        self.grammar().filter(|grammar| grammar.base.is_none())
    }

    /// Whether it only holds several parts of a judgement together.
    pub(crate) fn is_pack(&self, con: Con) -> bool {
        self.grammar().is_some_and(|grammar| grammar.is_pack(con))
    }

    pub(crate) fn set_grammar(&mut self, grammar: Grammar) {
        self.grammar = Some(Arc::new(grammar));
    }

    pub(crate) fn operation(&self, con: Con) -> Option<Operation> {
        self.grammar()?.operation(con)
    }

    pub(crate) fn replace(&mut self, con: Con, constructor: Constructor) {
        self.constructors[usize::from(con.0)] = constructor;
    }

    pub(crate) fn set_dormant(&mut self, dormant: Vec<Con>) {
        self.dormant = dormant;
    }

    pub(crate) fn is_dormant(&self, con: Con) -> bool {
        self.dormant.contains(&con)
    }

    pub fn add(&mut self, constructor: Constructor) -> Con {
        self.constructors.push(constructor);
        Con(self.constructors.len() as u16 - 1)
    }

    pub fn iter(&self) -> impl Iterator<Item = (Con, &Constructor)> {
        self.constructors.iter().enumerate().map(|(index, constructor)| (Con(index as u16), constructor))
    }

    pub fn find(&self, wanted: &dyn Fn(&Constructor) -> bool) -> Option<Con> {
        self.constructors.iter().position(wanted).map(|index| Con(index as u16))
    }

    pub fn is_function(&self, store: &Store, value: Value) -> bool {
        store.con(value).is_some_and(|con| self[con].form == Form::Function)
    }

    pub fn named(&self, name: &str) -> Option<Con> {
        self.find(&|constructor| constructor.name == name)
    }

    /// The constructor of this name, if programs can use it.
    pub fn term(&self, name: &str) -> Option<Con> {
        self.named(name).filter(|&con| self[con].is_term())
    }

    pub fn with_form(&self, form: &Form) -> Option<Con> {
        self.find(&|constructor| constructor.form == *form)
    }

    pub fn infix(&self, token: &str) -> Option<Con> {
        self.find(&|constructor| matches!(&constructor.form, Form::Infix(own, _) if own == token))
    }

    pub fn prefix(&self, token: &str) -> Option<Con> {
        self.find(&|constructor| matches!(&constructor.form, Form::Prefix(own) if own == token))
    }

    pub fn word(&self, token: &str) -> Option<Con> {
        self.find(&|constructor| {
            constructor.form == Form::Word && matches!(&constructor.template[..], [Piece::Literal(own)] if own == token)
        })
    }

    /// The operators' tokens, so that the lexer knows the ones that a rule file declared.
    pub fn operator_tokens(&self) -> Vec<String> {
        let token = |constructor: &Constructor| match &constructor.form {
            Form::Infix(token, _) | Form::Prefix(token) => Some(token.clone()),
            _ => None,
        };
        self.constructors
            .iter()
            .filter_map(token)
            .chain(self.grammar().iter().flat_map(|it| it.spellings.clone()))
            .collect()
    }
}

impl std::ops::Index<Con> for Signature {
    type Output = Constructor;

    fn index(&self, con: Con) -> &Constructor {
        &self.constructors[usize::from(con.0)]
    }
}
