//! What can be wrong with a language file, and the one place where that becomes a sentence.

use crate::limits::grouped;
use crate::store::Span;
use crate::syntax::{Diagnostic, either, quoted};

#[derive(Clone, Debug)]
pub(super) struct Flaw {
    pub span: Span,
    pub fault: Fault,
}

pub(super) type Checked<T> = Result<T, Flaw>;

#[derive(Clone, Debug)]
pub(super) enum Fault {
    StrayLine,
    NoConclusion,
    TooMany {
        what: &'static str,
        most: usize,
    },
    UnknownLanguage,
    NotLoaded,
    UnknownRule,
    /// With the forms that its line may have.
    BadDeclaration(&'static str),
    /// With those that its line may have.
    UnknownAttribute(&'static str),
    BadLetter,
    NothingToExtend,
    EmptyAlternative,
    UnknownNonterminal,
    UnclosedQuote,
    /// With the operator's alternative, split after its first operand and before its last.
    NoAssociativity {
        operand: String,
        operator: String,
    },
    UnknownOperator,
    BadBinder,
    BadMap,
    SecondDefault,
    NotInExtension(&'static str),
    NoJudgement,
    UnknownOutput,
    RepeatedMetavariable,
    NoInput,
    BadFunction,
    BadTransition,
    BadFinal,
    UnknownSemantics(Vec<String>),
    /// The parser's own account.
    Unread(Box<Diagnostic>),
    BadCondition,
    NotKnownYet,
    DrawnInHelper,
    LongNumber,
    UnknownFlag,
    LooseCondition,
    CloseAttribute,
    ReplacesBuiltIn,
}

impl Fault {
    pub fn at(self, span: Span) -> Flaw {
        Flaw { span, fault: self }
    }

    pub fn too_many(what: &'static str, most: usize) -> Fault {
        Fault::TooMany { what, most }
    }
}

impl Flaw {
    pub fn explain(self, source: &str) -> Diagnostic {
        let this = quoted(self.span.of(source));
        let (message, hint): (String, String) = match self.fault {
            Fault::Unread(diagnostic) => return *diagnostic,
            Fault::StrayLine => (
                "this line is neither a declaration nor part of a rule".into(),
                "a rule is its premises, a bar such as `---- name`, and its conclusion, with no blank line between; a grammar has `::=`, and a comment starts with `#`".into(),
            ),
            Fault::NoConclusion => ("this bar has no conclusion".into(), "write it on the line right below".into()),
            Fault::TooMany { what, most } => (format!("this is past the limit of {} {what}", grouped(most)), String::new()),
            Fault::UnknownLanguage => (
                format!("there is no language {this} to extend"),
                "a file extends one that comes with Bigstep, by its id, such as `imp-hills` or `copl-evalml3`".into(),
            ),
            Fault::NotLoaded => (format!("the language {this} has not been loaded"), String::new()),
            Fault::UnknownRule => (format!("no inherited rule is called {this}"), "`E-*` stands for all that start so".into()),
            Fault::BadDeclaration(form) => ("this declaration cannot be read".into(), format!("its form is {form}")),
            Fault::UnknownAttribute(known) => (format!("{this} means nothing here"), format!("this line may end with {known}")),
            Fault::BadLetter => (
                format!("{this} cannot name a nonterminal"),
                "use a word with no digit, prime or `_`, which are for its metavariables".into(),
            ),
            Fault::NothingToExtend => (
                format!("there is no earlier nonterminal {this} to add to"),
                "leave out the `…` to declare a new one".into(),
            ),
            Fault::EmptyAlternative => (
                "a production cannot be empty".into(),
                "write the phrase once with its optional part and once without; as a symbol, `|` stands in double quotes".into(),
            ),
            Fault::UnknownNonterminal => (
                format!("{this} is no nonterminal"),
                "declare it with `::=`, or put it in double quotes if it is a keyword".into(),
            ),
            Fault::UnclosedQuote => ("this quote is not closed".into(), String::new()),
            Fault::NoAssociativity { operand, operator } => (
                format!(
                    "the grammar is ambiguous: `{operand}{operator}{operand}{operator}{operand}` reads as \
                     `({operand}{operator}{operand}){operator}{operand}` and as `{operand}{operator}({operand}{operator}{operand})`"
                ),
                "end its line with two spaces and `left`, `right` or `nonassoc`".into(),
            ),
            Fault::UnknownOperator => (format!("no earlier production of this nonterminal has {this}"), String::new()),
            Fault::BadBinder => (
                format!("{this} fits no production of its line"),
                "`binds x in e2` names a variable and the parts that it reaches, each of which stands there once".into(),
            ),
            Fault::BadMap => (
                "this map cannot be read".into(),
                "write one entry, of a name or a location and a value, and then `, …`, as in `{x ↦ n, …}`; a list is no map, but values such as `o ::= [] | o :: n`".into(),
            ),
            Fault::SecondDefault => ("only a language's first map may have a default".into(), String::new()),
            Fault::NotInExtension(what) => (
                format!("an extension of a built-in language cannot add {what}"),
                "a file of its own can, and so can an extension of one".into(),
            ),
            Fault::NoJudgement => ("this language has no judgement".into(), "add a line such as `judgement e ⇓ v   gives v`".into()),
            Fault::UnknownOutput => (format!("{this} is no metavariable of this judgement"), String::new()),
            Fault::RepeatedMetavariable => (
                format!("{this} stands twice in this judgement"),
                "tell them apart with digits or primes".into(),
            ),
            Fault::NoInput => ("this judgement is about nothing".into(), "one of its parts must not be listed after `gives`".into()),
            Fault::BadFunction => (
                "this function cannot be read".into(),
                "it starts with a word or a symbol and ends with its result, as in `function size(e) = n`".into(),
            ),
            Fault::BadTransition => ("this transition cannot be read".into(), "write a configuration, an arrow, and its parts again with primes, as in `⟨c, σ⟩ → ⟨c', σ'⟩`".into()),
            Fault::BadFinal => (format!("{this} is no term of this transition"), "list the final terms, as in `until v` or `until n | skip`".into()),
            Fault::UnknownSemantics(names) => {
                let names: Vec<String> = names.iter().map(|name| quoted(name)).collect();
                (format!("this language has no semantics {this}"), format!("choose {}", either(&names)))
            }
            Fault::BadCondition => (
                format!("the sides of {this} are not of one sort"),
                "compare two integers, or two phrases of one nonterminal".into(),
            ),
            Fault::NotKnownYet => (
                format!("the metavariable {this} is used before it is known"),
                "premises run from left to right: it must come from what the conclusion is given, or from an earlier premise; a judgement finds only the parts after its `gives`".into(),
            ),
            Fault::DrawnInHelper => (
                "a helper's rule cannot have a premise that trees draw".into(),
                "declare both with `judgement`, or both with `helper`".into(),
            ),
            Fault::LongNumber => (format!("{this} is past the limit of 9 digits for a number in a rule"), "compute it".into()),
            Fault::LooseCondition => (format!("{this} stands after the rule's name"), "a condition beside the bar starts with `if`".into()),
            Fault::CloseAttribute => (format!("{this} is read as a keyword of the production"), "put two spaces before an attribute, or quotes round a keyword".into()),
            Fault::ReplacesBuiltIn => (format!("the built-in nonterminal {this} cannot be replaced"), "add to it, with `… |` after the `::=`".into()),
            Fault::UnknownFlag => (format!("{this} is no flag"), "a rule may have `extension`, `static` or `dynamic`".into()),
        };
        Diagnostic { hint: Some(hint).filter(|hint| !hint.is_empty()), ..Diagnostic::new(self.span, message) }
    }
}
