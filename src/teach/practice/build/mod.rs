//! Build the tree: from the goal up, in the order of a lecture. Each statement is judged as it is made, so the
//! tree so far is always right, and the accepted answers are all that needs saving.

mod figure;
mod one_line;
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code))]
mod prompts;

use super::Mode;
use super::oracle::Fit;
use super::slips::{Diagnosis, Feedback, Slip};
use super::tutor::{Progress, Question, Tutor};
use crate::derivation::Answer;
use crate::eval::walk::{Goal, Next, Walk};
use crate::reader::Bindings;
use crate::render::{Part, Style};
use crate::store::{Kind, Value};

/// The two answers, besides a rule's name, to "which rule?".
pub const NO_RULE: &str = "no rule applies";
pub const NEEDS_ITSELF: &str = "this goal needs itself";

struct Claim {
    parent: Option<usize>,
    premises: Vec<usize>,
    goal: Goal,
    progress: Option<Progress>,
    /// Known to the tutor before the student states it.
    result: Value,
    is_concluded: bool,
    /// The result that the student gave with the goal, before its premises.
    stated: Option<Value>,
    /// Where rules allow several results and the program states one: the result that leads there, and its premises'.
    aim: Option<Value>,
    aims_of_premises: Vec<Value>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Asks(Part),
    /// A choice between rules that disagree has led to where the rule below fails.
    DeadEnd,
    /// The root has its result.
    Derived,
    /// The current goal is rightly said to have no derivation.
    Refuted,
}

pub struct Build {
    tutor: Tutor,
    mode: Mode,
    /// In pre-order.
    claims: Vec<Claim>,
    at: usize,
    stage: Stage,
    work: Vec<String>,
    /// Under inference: the unknowns as they were before any answer. The claims then follow the tree that was inferred.
    before_choices: Option<usize>,
    /// On the last answer, if it was wrong.
    pub feedback: Option<Feedback>,
    pub(super) last_slip: Option<Slip>,
    /// Whether a premise's environment is asked for even where it is that of the conclusion.
    asks_kept_env: bool,
    /// The environment of the goal in hand was filled in. Saved work, or the student, may state it all the same.
    has_filled_env: bool,
}

impl Build {
    pub fn new(answer: Answer, mode: Mode, style: Style, work: &[String]) -> Build {
        let mut tutor = Tutor::new(answer);
        tutor.restyle(style);
        let before_choices = tutor.program.infers().then(|| tutor.derivation.store.unknowns.mark());
        let mut build = Build {
            tutor,
            mode,
            claims: Vec::new(),
            at: 0,
            stage: Stage::DeadEnd,
            work: Vec::new(),
            before_choices,
            feedback: None,
            last_slip: None,
            asks_kept_env: true,
            has_filled_env: false,
        };
        build.replay(work);
        build
    }

    fn replay(&mut self, work: &[String]) {
        (self.claims, self.work, self.feedback) = (Vec::new(), Vec::new(), None);
        (self.tutor.order, self.tutor.names, self.has_filled_env) = (Vec::new(), Vec::new(), false);
        self.tutor.derivation.store.unify(std::iter::empty());
        self.before_choices.into_iter().for_each(|mark| self.tutor.derivation.store.unknowns.undo(mark));
        self.open(None, self.tutor.program.goal);
        self.enter(Part::Rule);
        // Saved work of version 1 may hold answers that are right only in their visible bindings. It must open whole.
        let counted = std::mem::replace(&mut self.tutor.counted, Bindings::Visible);
        let asks_kept_env = self.asks_kept_env;
        for (index, answer) in work.iter().enumerate().take(4 * crate::limits::BUILD_NODES) {
            // Work may come from the page, which never asks.
            self.asks_kept_env = asks_kept_env && index + 1 == work.len();
            self.answer(answer);
            if self.feedback.take().is_some() {
                break;
            }
        }
        (self.tutor.counted, self.asks_kept_env) = (counted, asks_kept_env);
    }

    /// From now on, an environment that a premise keeps is filled in.
    pub(crate) fn fill_kept_envs(&mut self) {
        self.asks_kept_env = false;
        self.pass_kept_env();
    }

    fn pass_kept_env(&mut self) {
        if self.stage == Stage::Asks(Part::Env) && self.keeps_env(self.at) {
            self.has_filled_env = true;
            self.enter(Part::Rule);
        }
    }

    pub fn undo(&mut self) {
        let mut work = std::mem::take(&mut self.work);
        work.pop();
        self.replay(&work);
    }

    pub fn work(&self) -> &[String] {
        &self.work
    }

    pub fn is_complete(&self) -> bool {
        matches!(self.stage, Stage::Derived | Stage::Refuted)
    }

    /// The open question, and the node that it is about, counted in pre-order.
    pub fn asks(&self) -> Option<(usize, Part)> {
        if let Stage::Asks(part) = self.stage { Some((self.at, part)) } else { None }
    }

    pub fn answer(&mut self, text: &str) {
        let Stage::Asks(part) = self.stage else { return };
        let has_filled_env = std::mem::take(&mut self.has_filled_env);
        let names_a_rule = self.tutor.program.rules.rules.iter().any(|rule| rule.name == text.trim());
        let verdict = match part {
            Part::Rule
                if has_filled_env && !names_a_rule && self.tutor.judge(&self.question(Part::Env), text).is_ok() =>
            {
                Ok(())
            }
            Part::Rule => self.choose(text),
            _ => self.tutor.judge(&self.question(part), text).map(|()| self.accept(part)),
        };
        let verdict = match verdict {
            Err(first) if first.slip == Slip::Unreadable => self.answer_in_one_line(text).unwrap_or(Err(first)),
            verdict => verdict,
        };
        self.has_filled_env |= has_filled_env && verdict.is_err();
        self.work.extend(verdict.is_ok().then(|| text.to_owned()));
        self.last_slip = verdict.as_ref().err().map(|it| it.slip);
        self.feedback = verdict.err().map(Feedback::from);
    }

    /// Whether a premise has the very environment of its conclusion.
    fn keeps_env(&self, claim: usize) -> bool {
        self.claims[claim].parent.is_some_and(|parent| self.claims[parent].goal.env == self.claims[claim].goal.env)
    }

    fn choose(&mut self, text: &str) -> Result<(), Diagnosis> {
        let (goal, program) = (self.claims[self.at].goal, self.tutor.program.clone());
        let gave_up = |message: &str| Err(Diagnosis::new(Slip::GaveUp, message.to_owned()));
        let is = |answer: &str| text.trim().eq_ignore_ascii_case(answer);
        if is(NO_RULE) || is(NEEDS_ITSELF) {
            let best = match self.tutor.derivation.tree.nodes.get(self.at).filter(|_| self.tutor.derivation.is_typing())
            {
                Some(node) if node.is_derived() => Some((0, Fit::Applies)),
                Some(_) => (self.tutor.derivation.tree.blamed() != Some(self.at as u32)).then_some((0, Fit::Blocked)),
                None => self.tutor.best_rule(goal),
            };
            return match best {
                _ if is(NEEDS_ITSELF) && !self.repeats() => {
                    gave_up("No goal below this one has the same term and the same visible bindings.")
                }
                Some((_, Fit::Applies)) => gave_up("This goal does have a derivation."),
                Some(_) if is(NO_RULE) => gave_up("A rule does match here. If there is trouble, it lies in a premise."),
                _ => {
                    self.stage = Stage::Refuted;
                    Ok(())
                }
            };
        }
        let named = self.tutor.rule_named(text, Some(goal))?;
        let aim = self.claims[self.at].aim;
        let aimed = aim.and_then(|aim| self.tutor.rule_towards(self.tutor.namesakes(named), goal, aim));
        let fits = self.tutor.namesakes(named).into_iter().map(|rule| (rule, self.fit(rule)));
        let best = fits.min_by_key(|(_, fit)| (*fit != Fit::Applies, *fit != Fit::Blocked, *fit == Fit::OtherTerm));
        let (rule, fit) =
            aimed.as_ref().map(|(rule, _)| (*rule, Fit::Applies)).or(best).unwrap_or((named, Fit::OtherTerm));
        if aim.is_some() && aimed.is_none() && fit == Fit::Applies {
            let message = "That rule applies here, but it does not lead to the result that the exercise states.";
            return Err(Diagnosis::new(Slip::Guard, message.to_owned()));
        }
        self.claims[self.at].aims_of_premises = aimed.map(|(_, aims)| aims).unwrap_or_default();
        let allowed = match fit {
            Fit::Applies => true,
            Fit::OtherTerm => false,
            _ if aim.is_some() => false,
            // The oracle made one choice in the premises, and the student may make another.
            _ if self.tutor.is_ambiguous && program.rules.rules[rule].judgements().next().is_some() => true,
            Fit::Blocked => self.tutor.best_rule(goal).is_some_and(|(_, best)| best == Fit::Blocked),
            Fit::FailsAt(_) => false,
        };
        let walk =
            Walk::start(&program.rules.rules[rule], &program.rules.signature, &mut self.tutor.derivation.store, goal);
        let walk = walk.ok().filter(|_| allowed).ok_or_else(|| self.tutor.wrong_rule(rule, goal, fit))?;
        self.proceed(rule, walk);
        Ok(())
    }

    fn lineage(&self) -> impl Iterator<Item = usize> + '_ {
        std::iter::successors(Some(self.at), |&claim| self.claims[claim].parent)
    }

    fn repeats(&mut self) -> bool {
        let below: Vec<Goal> = self.lineage().skip(1).map(|claim| self.claims[claim].goal).collect();
        below.into_iter().any(|goal| goal.same(self.claims[self.at].goal, &mut self.tutor.derivation.store))
    }

    /// Moves on to the current claim's next premise, or to its result.
    fn proceed(&mut self, rule: usize, mut walk: Walk) {
        let next = walk.next(&mut self.tutor.derivation.store);
        let next =
            if self.before_choices.is_some() { next.ok().and_then(|next| self.as_inferred(next)) } else { next.ok() };
        let is_knot = walk.rule.has_knot();
        self.claims[self.at].progress = Some(Progress::of(rule, walk));
        match next {
            Some(Next::Premise(goal)) => {
                self.open(Some(self.at), goal);
                // An environment that contains itself cannot be written down without its name, so it is given.
                self.enter(if self.mode == Mode::Guided || is_knot { Part::Rule } else { Part::Term });
            }
            Some(Next::Result(result)) => {
                self.claims[self.at].result = result;
                self.stage = Stage::Asks(Part::Result);
                let Claim { goal, stated, .. } = self.claims[self.at];
                if stated.is_some_and(|stated| self.tutor.accepts(stated, result))
                    || !self.tutor.can_ask(Part::Result, goal, result)
                {
                    self.accept(Part::Result);
                }
            }
            None => self.give_up(),
        }
    }

    /// A rule guesses its types afresh. The student is asked for those of the tree.
    fn as_inferred(&mut self, next: Next) -> Option<Next> {
        let derivation = &mut self.tutor.derivation;
        match next {
            Next::Premise(goal) => {
                let inferred =
                    (self.claims.len() < derivation.tree.len()).then(|| derivation.goal(self.claims.len() as u32))?;
                goal.agrees(inferred, &mut derivation.store).then_some(Next::Premise(inferred))
            }
            Next::Result(result) => {
                let inferred = derivation.tree[self.at as u32].result.present()?;
                derivation.store.agree(result, inferred).then_some(Next::Result(inferred))
            }
        }
    }

    /// Typing rules leave no choice that could have gone another way.
    fn give_up(&mut self) {
        let is_ill_typed = self.tutor.derivation.is_typing() && self.tutor.derivation.result().is_none();
        self.stage = if is_ill_typed { Stage::Refuted } else { Stage::DeadEnd };
    }

    /// How a rule fits the current goal. A typing rule is judged by the tree, since its premises need what came before.
    fn fit(&mut self, rule: usize) -> Fit {
        let (goal, program) = (self.claims[self.at].goal, self.tutor.program.clone());
        if !self.tutor.derivation.is_typing() {
            return self.tutor.fit(rule, goal);
        }
        let own = self.tutor.derivation.tree.nodes.get(self.at).and_then(|node| node.rule());
        let start =
            Walk::start(&program.rules.rules[rule], &program.rules.signature, &mut self.tutor.derivation.store, goal);
        match start {
            Ok(_) if own.is_none_or(|own| own == rule) => Fit::Applies,
            Ok(_) => Fit::FailsAt(0),
            Err(_) => Fit::OtherTerm,
        }
    }

    fn open(&mut self, parent: Option<usize>, goal: Goal) {
        self.at = self.claims.len();
        let aim = match parent.map(|parent| &self.claims[parent]) {
            Some(parent) => parent.aims_of_premises.get(parent.premises.len()).copied(),
            None => self.tutor.aim(),
        };
        parent.into_iter().for_each(|parent| self.claims[parent].premises.push(self.at));
        self.claims.push(Claim {
            parent,
            premises: Vec::new(),
            goal,
            progress: None,
            result: Value::NONE,
            is_concluded: false,
            stated: None,
            aim,
            aims_of_premises: Vec::new(),
        });
    }

    fn enter(&mut self, part: Part) {
        self.stage = Stage::Asks(part);
        if part == Part::Rule {
            self.give_names(self.claims[self.at].goal.env);
        }
    }

    fn accept(&mut self, part: Part) {
        let goal = self.claims[self.at].goal;
        match part {
            Part::Term if self.tutor.can_ask(Part::Env, goal, goal.env) => {
                self.enter(Part::Env);
                return if !self.asks_kept_env {
                    self.pass_kept_env()
                };
            }
            Part::Term | Part::Env => return self.enter(Part::Rule),
            _ => self.claims[self.at].is_concluded = true,
        }
        let (result, program) = (self.claims[self.at].result, self.tutor.program.clone());
        self.give_names(result);
        let parent = self.claims[self.at].parent;
        let Some((parent, progress)) = parent.and_then(|parent| Some((parent, self.claims[parent].progress.clone()?)))
        else {
            self.stage = Stage::Derived;
            return;
        };
        self.at = parent;
        let mut walk = progress.resume(&program);
        match walk.supply(&mut self.tutor.derivation.store, result) {
            Ok(()) => self.proceed(progress.rule, walk),
            Err(_) => self.give_up(),
        }
    }

    /// Names count up as the student's tree grows, so they are the same whenever the work is replayed.
    fn give_names(&mut self, value: Value) {
        let mut fresh = self.tutor.printer().value(value).names;
        while let Some(value) = fresh.pop() {
            if !self.tutor.order.contains(&value) && self.tutor.order.len() < crate::limits::BUILD_NODES {
                self.tutor.order.push(value);
                fresh.extend(self.tutor.printer().definition(value).names);
                self.tutor.names.push((self.tutor.printer().name(value).plain(), value));
            }
        }
        // Every state keeps its number, which saved answers may use, but equal ones are shown by the first.
        if self.tutor.derivation.language().notation.has_state() && value.is(Kind::Env) {
            self.tutor.derivation.store.unify(self.tutor.order.iter().copied());
        }
    }

    fn question(&self, part: Part) -> Question {
        let claim = &self.claims[self.at];
        let parent = claim.parent.map(|parent| &self.claims[parent]);
        let (expected, decider) = match part {
            Part::Term => (claim.goal.term, parent),
            Part::Env => (claim.goal.env, parent),
            _ => (claim.result, Some(claim)),
        };
        let siblings = parent.iter().flat_map(|parent| &parent.premises).filter(|&&sibling| sibling != self.at);
        let mut path: Vec<usize> = self.lineage().skip(1).map(|claim| self.claims[claim].premises.len() - 1).collect();
        path.reverse();
        Question {
            part,
            goal: claim.goal,
            expected,
            deciding: decider.and_then(|decider| decider.progress.clone()),
            parent: parent.map(|parent| parent.goal),
            earlier: siblings.map(|&sibling| (self.claims[sibling].goal, self.claims[sibling].result)).collect(),
            path,
        }
    }

    /// A right answer to the open question.
    pub fn solution(&mut self) -> String {
        let stage = self.stage;
        match stage {
            Stage::Asks(Part::Rule) if self.claims[self.at].aim.is_none() && self.repeats() => NEEDS_ITSELF.to_owned(),
            Stage::Asks(Part::Rule) => {
                let Claim { goal, aim, .. } = self.claims[self.at];
                let rules = self.tutor.program.rules.for_goal(&self.tutor.derivation.store, goal);
                let aimed = aim.and_then(|aim| self.tutor.rule_towards(rules.clone(), goal, aim)).map(|(rule, _)| rule);
                let best = match self.tutor.derivation.is_typing() {
                    true => rules.into_iter().find(|&rule| self.fit(rule) == Fit::Applies),
                    false => aimed.or_else(|| self.tutor.best_rule(goal).map(|(rule, _)| rule)),
                };
                best.map_or(NO_RULE, |rule| &self.tutor.program.rules.rules[rule].name).to_owned()
            }
            Stage::Asks(part) => self.tutor.solution(&self.question(part), &self.tutor.order),
            _ => String::new(),
        }
    }

    pub fn hint(&mut self, stage: usize) -> String {
        match self.stage {
            Stage::Asks(Part::Rule) => {
                let answer = self.solution();
                self.tutor.rule_hint(self.claims[self.at].goal, stage, &answer)
            }
            Stage::Asks(part) => self.tutor.hint(&self.question(part), stage, &self.tutor.order),
            _ => String::new(),
        }
    }
}
