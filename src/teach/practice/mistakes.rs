//! Names the mistake behind a wrong answer, without giving the right one.

use super::oracle::Fit;
use super::slips::{Diagnosis, Slip};
use super::tutor::{Question, Tutor};
use crate::eval::walk::Goal;
use crate::reader::{Bindings, means};
use crate::render::Part;
use crate::rules::{ANY_TERM, Premise, Rule};
use crate::store::{Binding, Kind, NO_ORIGIN, Value};
use crate::syntax::Form;

/// How far back an environment is searched for a hidden binding.
const MOST_SEARCHED: usize = 10_000;

impl Tutor {
    pub fn diagnose(&mut self, question: &Question, given: Value) -> Diagnosis {
        let named = match question.part {
            _ if self.derivation.is_typing() => self.wrong_typing(question, given),
            Part::Result => self.wrong_result(question, given),
            Part::Env => self.wrong_env(question, given),
            _ => None,
        };
        named.or_else(|| self.wrong_shadowed(question, given)).unwrap_or_else(|| {
            let word = super::part_name(question.part, self.derivation.language().notation.env_word);
            let message = match question.part {
                Part::Result => format!(
                    "That is not the result that this node's rule gives for {}.",
                    self.printer().quote(question.goal.term)
                ),
                // The rule goes unnamed, as its name may be the answer to another blank.
                _ => format!("That is not the {word} that the rule below asks for in this premise."),
            };
            let slip = match question.part {
                Part::Term => Slip::Term,
                Part::Env => Slip::Env,
                _ => Slip::Result,
            };
            Diagnosis::new(slip, message)
        })
    }

    /// For an answer that is wrong only in bindings that no look-up would find.
    fn wrong_shadowed(&mut self, question: &Question, given: Value) -> Option<Diagnosis> {
        let word = self.derivation.language().notation.env_word;
        let message = match means(&mut self.derivation.store, given, question.expected, Bindings::All) {
            true => "The bindings are right, but not their order. These rules add a binding at the end, and read from there.".to_owned(),
            false => format!(
                "Every look-up would agree, but the shadowed bindings differ. This course keeps them: a new binding is \
                 added to the {word} that the rule names, and takes nothing out of it."
            ),
        };
        means(&mut self.derivation.store, given, question.expected, Bindings::Visible)
            .then(|| Diagnosis::new(Slip::Shadowed, message))
    }

    fn wrong_result(&mut self, question: &Question, given: Value) -> Option<Diagnosis> {
        let term = self.printer().quote(question.goal.term);
        let (scope, other_scope) = (self.program.request.scope, self.other_scope_gives(question, given));
        if self.derivation.language().notation.has_state() {
            let older: Vec<Value> = self.earlier_states(question, question.goal.env);
            let is_stale = self.is_hidden_value(question.goal, given)
                || older.into_iter().any(|env| {
                    self.evaluate(Goal { env, ..question.goal })
                        .is_some_and(|stale| self.derivation.store.same(stale, given))
                });
            let message = format!(
                "That is what {term} gives in the state from before the previous command. Use this goal's own state."
            );
            return is_stale.then(|| Diagnosis::new(Slip::StaleState, message));
        }
        if self.is_hidden_value(question.goal, given) {
            let also = if other_scope {
                format!(", though {} scope would find it", scope.other().name())
            } else {
                String::new()
            };
            return Some(Diagnosis::new(
                Slip::Shadowed,
                format!("That binding of {term} is shadowed by a newer one{also}."),
            ));
        }
        let message = format!(
            "That is what {} scope would give. This derivation uses {} scope.",
            scope.other().name(),
            scope.name()
        );
        other_scope.then(|| Diagnosis::new(Slip::OtherScope, message))
    }

    /// Whether the goal is a variable, and `given` the value of an older binding of it.
    fn is_hidden_value(&mut self, goal: Goal, given: Value) -> bool {
        let store = &mut self.derivation.store;
        if store.con(goal.term).is_none_or(|con| self.program.rules.signature[con].form != Form::Variable) {
            return false;
        }
        let name = store.args(goal.term)[0];
        let older = |&env: &Value| store.find(store.binding(env)?.parent, name);
        let hidden: Vec<Value> =
            std::iter::successors(store.find(goal.env, name), older).skip(1).take(MOST_SEARCHED).collect();
        hidden.into_iter().any(|env| store.same(store.bound_value(env), given))
    }

    fn other_scope_gives(&self, question: &Question, given: Value) -> bool {
        let Some(other) = &self.other else { return false };
        let store = &self.derivation.store;
        let twin = question
            .path
            .iter()
            .try_fold(0, |node, &premise| other.tree.children(node).nth(premise))
            .map(|twin| other.tree[twin]);
        // Hashes carry from one store to another, where handles do not.
        twin.is_some_and(|twin| {
            other.store.hash(twin.term) == store.hash(question.goal.term)
                && twin.is_derived()
                && other.store.hash(twin.result) == store.hash(given)
        })
    }

    /// Whether a result is a state, or has one among its several parts.
    fn is_of_a_command(&self, result: Value) -> bool {
        let store = &self.derivation.store;
        let is_pack = store.con(result).is_some_and(|con| self.program.rules.signature.is_pack(con));
        result.is(Kind::Env) || (is_pack && store.args(result).iter().any(|part| part.is(Kind::Env)))
    }

    /// The states that came just before `state`.
    fn earlier_states(&self, question: &Question, state: Value) -> Vec<Value> {
        let before_commands =
            question.earlier.iter().filter(|(_, result)| self.is_of_a_command(*result)).map(|(goal, _)| goal.env);
        let made_by_run = self.derivation.store.binding(state).filter(|_| state != self.program.goal.env);
        before_commands.chain(made_by_run.map(|binding| binding.parent)).collect()
    }

    fn wrong_env(&mut self, question: &Question, given: Value) -> Option<Diagnosis> {
        let (notation, parent) = (self.derivation.language().notation, question.parent?);
        let word = notation.env_word;
        let older = self.earlier_states(question, question.expected);
        let after_command = question.earlier.iter().any(|(_, result)| self.is_of_a_command(*result));
        let adds_binding = !after_command && question.expected != parent.env;
        if notation.has_state() && !adds_binding && older.into_iter().any(|env| self.means(given, env)) {
            let message =
                "That is the state from before the previous command. Each command starts where the last one ended.";
            return Some(Diagnosis::new(Slip::StaleState, message.to_owned()));
        }
        if after_command && question.earlier.iter().all(|(_, result)| !result.is(Kind::Env)) {
            return None;
        }
        let store = &mut self.derivation.store;
        let parts = question.earlier.iter().flat_map(|(_, result)| store.args(*result));
        let kept: Vec<Value> = parts.copied().filter(|part| part.is(Kind::Env)).collect();
        if question.expected == parent.env {
            let message = format!(
                "That is the {word} that the function kept, and only its body runs there. The argument belongs to the caller."
            );
            return kept
                .into_iter()
                .any(|env| self.means(given, env))
                .then(|| Diagnosis::new(Slip::ClosureEnv, message));
        }
        let added = *store.binding(question.expected)?;
        let is_added = |binding: &Binding| {
            store.symbol(binding.name) == store.symbol(added.name)
                && store.hash(binding.value) == store.hash(added.value)
        };
        if store.chain(given).take(MOST_SEARCHED).any(is_added)
            && store.hash(store.get(given, added.name)) != store.hash(added.value)
        {
            let message = "In that order an older binding hides the new one. A list of `bind`s has the newest first, and any other the newest last.";
            return Some(Diagnosis::new(Slip::Shadowed, message.to_owned()));
        }
        let on_callers = store.bind(added.name, added.value, parent.env, NO_ORIGIN)?;
        if !kept.is_empty() && self.means(given, on_callers) {
            let message =
                format!("That extends the caller's {word}, as dynamic scope would. Look at what the function kept.");
            return Some(Diagnosis::new(Slip::OtherScope, message));
        }
        let message = format!("That {word} lacks the binding that the rule adds for this premise.");
        (self.means(given, added.parent) || self.means(given, parent.env))
            .then(|| Diagnosis::new(Slip::MissingBinding, message))
    }

    pub fn wrong_condition() -> Diagnosis {
        Diagnosis::new(
            Slip::Condition,
            "That is not the side condition of this node's rule, with this node's values put in.".to_owned(),
        )
    }

    /// Names the part of a rule's conclusion that a goal does not fit.
    fn other_conclusion(&self, rule: &Rule, goal: Goal) -> String {
        let (printer, name) = (self.printer(), &rule.name);
        let mut leaf = |meta: usize| printer.metavariable(&rule.metas[meta]);
        let is_term_amiss = rule.con != ANY_TERM && self.derivation.store.con(goal.term) != Some(rule.con);
        if self.is_for_form(rule, goal) && (is_term_amiss || printer.form_of(goal).is_none()) {
            let (about, term) = (printer.formula(&rule.conclusion.term, &mut leaf).plain(), printer.quote(goal.term));
            let store = &self.derivation.store;
            let is_inside = store.args(goal.term).iter().any(|&part| store.con(part) == Some(rule.con));
            let grouping = if is_inside { self.grouping(goal.term) } else { String::new() };
            return format!("The rule {name} is about {about}, and {term} does not have that form.{grouping}");
        }
        let conclusion = printer.judgement_in(rule, &rule.conclusion, &mut leaf, None).plain();
        let look =
            if self.is_for_form(rule, goal) { "does not have that form" } else { "is another kind of judgement" };
        format!("The rule {name} concludes `{conclusion}`, and this {look}.")
    }

    /// A sentence on the brackets that an operator's term leaves out, with a space before it. Otherwise nothing.
    pub(crate) fn grouping(&self, term: Value) -> String {
        self.printer().grouped(term).map_or_else(String::new, |text| format!(" The term groups as `{}`.", text.plain()))
    }

    pub fn wrong_rule(&self, rule: usize, goal: Goal, fit: Fit) -> Diagnosis {
        let (printer, rule) = (self.printer(), &self.program.rules.rules[rule]);
        let mut leaf = |meta: usize| printer.metavariable(&rule.metas[meta]);
        let (name, term) = (&rule.name, printer.quote(goal.term));
        let needs = match fit {
            Fit::OtherTerm => return Diagnosis::new(Slip::OtherTerm, self.other_conclusion(rule, goal)),
            Fit::FailsAt(position) => match rule.premises.get(position) {
                Some(Premise::Derive(judgement)) => {
                    let [guard, result] =
                        [&judgement.term, &judgement.result].map(|expr| printer.formula(expr, &mut leaf).plain());
                    format!("needs {guard} to give {result}, and here it goes another way")
                }
                Some(Premise::Side(condition)) => {
                    format!("needs {}, which does not hold here", printer.condition(condition, &mut leaf).plain())
                }
                None => format!(
                    "has no result here: {} is undefined",
                    printer.formula(&rule.conclusion.result, &mut leaf).plain()
                ),
            },
            Fit::Blocked => "has a premise with no derivation here".to_owned(),
            Fit::Applies => "has other premises, or another result, than this node".to_owned(),
        };
        Diagnosis::new(Slip::Guard, format!("The rule {name} matches {term}, but it {needs}."))
    }
}
