//! Compiles rules to a small register machine.
//!
//! All the rules of one constructor share their registers, and equal computations get the same register. So a
//! premise that two rules have in common is derived once, and a rule that fails hands over to the next without
//! repeating what they share.

use super::exclusion::{self, Fact};
use super::primitive::{Comparison, Primitive, Set};
use super::{Condition, Expr, Premise, Rule, Shape, Test};
use crate::limits::grouped;
use crate::store::{Con, Series, Value};
use crate::syntax::{Diagnostic, Signature};

pub type Register = u16;

/// The goal's term and environment are in the first two registers.
pub const TERM: Register = 0;
pub const ENV: Register = 1;
/// The term's arguments follow. They are loaded as the goal is entered.
pub const ARGS: Register = 2;
/// As a jump target: no rule is left to try.
pub const EXHAUSTED: u32 = 0;
pub const MOST_ARGS: usize = 6;
const MOST_REGISTERS: usize = 4000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// Ends a goal that has no more rules to try.
    GiveUp,
    /// Requires a constructor, and loads its arguments into `to` and the registers after it.
    Unpack {
        to: Register,
        from: Register,
        con: Con,
    },
    Load {
        to: Register,
        value: Value,
    },
    Make {
        to: Register,
        con: Con,
        series: Series,
        count: u8,
        args: [Register; MOST_ARGS],
    },
    Apply {
        to: Register,
        primitive: Primitive,
        args: [Register; 3],
    },
    Same {
        left: Register,
        right: Register,
    },
    Holds {
        comparison: Comparison,
        left: Register,
        right: Register,
    },
    Member {
        set: Set,
        of: Register,
    },
    /// Puts a premise's result in `to`, and its node in the register after it.
    Derive {
        to: Register,
        term: Register,
        env: Register,
    },
    /// Binds a name before its value exists. `Tie` fills the value in.
    Open {
        to: Register,
        name: Register,
        parent: Register,
    },
    Tie {
        env: Register,
        value: Register,
    },
    /// The result of a constructor's only rule.
    Return {
        result: Register,
        rule: u16,
    },
    /// The result of one rule among several.
    Conclude {
        result: Register,
        rule: u16,
    },
}

#[derive(Clone, Copy, Debug)]
pub struct Instruction {
    pub op: Op,
    /// Where to go if `op` fails. After `Conclude`: a later rule that might give another result.
    pub otherwise: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub start: u32,
    pub registers: u32,
}

pub const NO_RULES: Entry = Entry { start: EXHAUSTED, registers: ARGS as u32 };

#[derive(Clone)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    /// By constructor.
    pub entries: Vec<Entry>,
    /// By rule: the register of each premise that is a judgement.
    pub premises: Vec<Vec<Register>>,
}

pub fn compile(rules: &[Rule], signature: &Signature) -> Result<Code, Diagnostic> {
    let instructions = vec![Instruction { op: Op::GiveUp, otherwise: EXHAUSTED }];
    let mut code = Code { instructions, entries: Vec::new(), premises: vec![Vec::new(); rules.len()] };
    for (con, _) in signature.iter() {
        let mut shared = Shared { signature, numbered: Vec::new(), registers: NO_RULES.registers as usize };
        let mut group = Vec::new();
        for (index, rule) in rules.iter().enumerate().filter(|(_, rule)| rule.con == con) {
            group.push(Emitter::compile(&mut shared, rule, index as u16));
            if shared.registers > MOST_REGISTERS {
                let (name, most) = (&signature[con].name, grouped(MOST_REGISTERS));
                let message = format!("the rules about `{name}` are past the limit of {most} parts");
                return Err(Diagnostic::new(rule.name_span, message));
            }
        }
        let unpacking = Op::Unpack { to: ARGS, from: TERM, con };
        let skipped = usize::from(group.first().is_some_and(|first| first.ops.first() == Some(&unpacking)));
        let entry = Entry { start: (code.instructions.len() + skipped) as u32, registers: shared.registers as u32 };
        code.entries.push(if group.is_empty() { NO_RULES } else { entry });
        link(&group, &mut code);
    }
    Ok(code)
}

struct Compiled {
    rule: u16,
    /// Without the conclusion.
    ops: Vec<Op>,
    result: Register,
    facts: Vec<Fact>,
}

/// Lays out one constructor's rules, and works out where each failure leads.
fn link(group: &[Compiled], code: &mut Code) {
    let mut starts = vec![code.instructions.len()];
    for compiled in group {
        starts.push(starts[starts.len() - 1] + compiled.ops.len() + 1);
    }
    for (index, own) in group.iter().enumerate() {
        let in_common = |other: &Compiled| own.ops.iter().zip(&other.ops).take_while(|(a, b)| a == b).count();
        let later: Vec<_> =
            group.iter().zip(&starts).skip(index + 1).map(|(other, start)| (other, start, in_common(other))).collect();
        let resume = |found: Option<&(&Compiled, &usize, usize)>| {
            found.map_or(EXHAUSTED, |(_, start, common)| (*start + common) as u32)
        };
        for (position, &op) in own.ops.iter().enumerate() {
            let otherwise = resume(later.iter().find(|(.., common)| *common <= position));
            code.instructions.push(Instruction { op, otherwise });
            if let Op::Derive { to, .. } = op {
                code.premises[usize::from(own.rule)].push(to);
            }
        }
        let rival = later
            .iter()
            .find(|(other, ..)| other.result != own.result && !exclusion::exclusive(&own.facts, &other.facts));
        let (result, rule) = (own.result, own.rule);
        let op = if group.len() == 1 { Op::Return { result, rule } } else { Op::Conclude { result, rule } };
        code.instructions.push(Instruction { op, otherwise: resume(rival) });
    }
}

struct Shared<'a> {
    signature: &'a Signature,
    /// Each computation (with 0 as its target) and a number that tells repeats apart, with its register.
    numbered: Vec<((Op, usize), Register)>,
    registers: usize,
}

struct Emitter<'a, 'b> {
    shared: &'a mut Shared<'b>,
    rule: u16,
    metas: Vec<Option<Register>>,
    ops: Vec<Op>,
    /// Trees that this rule has taken apart. Building one again gives the original, with its place in the source.
    unpacked: Vec<(Con, Vec<Register>, Register)>,
}

impl<'b> Emitter<'_, 'b> {
    fn compile(shared: &mut Shared<'b>, rule: &Rule, index: u16) -> Compiled {
        let metas = vec![None; rule.metas.len()];
        let mut emitter = Emitter { shared, rule: index, metas, ops: Vec::new(), unpacked: Vec::new() };
        emitter.pattern(&rule.conclusion.term, TERM);
        // A language with no environment passes the empty one along, and never tests it.
        if rule.conclusion.env.span != rule.conclusion.term.span {
            emitter.pattern(&rule.conclusion.env, ENV);
        }
        for premise in &rule.premises {
            match premise {
                Premise::Derive(judgement) => {
                    let (term, env) = (emitter.value(&judgement.term), emitter.value(&judgement.env));
                    let is_repeat =
                        |op: &&Op| matches!(op, Op::Derive { term: t, env: e, .. } if (*t, *e) == (term, env));
                    let repeats = emitter.ops.iter().filter(is_repeat).count();
                    let result = emitter.compute(&|to| Op::Derive { to, term, env }, repeats, 2);
                    emitter.pattern(&judgement.result, result);
                }
                Premise::Side(condition) => emitter.condition(condition),
            }
        }
        let result = emitter.value(&rule.conclusion.result);
        Compiled { rule: index, facts: exclusion::facts(&emitter.ops), ops: emitter.ops, result }
    }

    /// Emits an operation into the `width` registers that this computation has in every rule.
    fn compute(&mut self, op: &dyn Fn(Register) -> Op, repeat: usize, width: usize) -> Register {
        let shared = &mut *self.shared;
        let key = (op(0), repeat);
        let known = shared.numbered.iter().find(|(other, _)| *other == key).map(|(_, register)| *register);
        let to = known.unwrap_or_else(|| {
            let fresh = shared.registers as Register;
            shared.registers += width;
            shared.numbered.push((key, fresh));
            fresh
        });
        if !self.ops.contains(&op(to)) {
            self.ops.push(op(to));
        }
        to
    }

    fn condition(&mut self, Condition { left, right, test, .. }: &Condition) {
        match *test {
            Test::Holds(comparison) => {
                let (left, right) = (self.value(left), self.value(right));
                self.ops.push(Op::Holds { comparison, left, right });
            }
            Test::Member(set) => {
                let of = self.value(left);
                self.ops.push(Op::Member { set, of });
            }
            Test::MatchLeft | Test::MatchRight => {
                let (pattern, input) = if *test == Test::MatchLeft { (left, right) } else { (right, left) };
                let input = self.value(input);
                self.pattern(pattern, input);
            }
            Test::Knot(meta) => {
                let (name, parent) = (self.value(&right.args[0]), self.value(&right.args[2]));
                let unique = usize::from(self.rule) << 16 | meta;
                let env = self.compute(&|to| Op::Open { to, name, parent }, unique, 1);
                self.metas[meta] = Some(env);
                let value = self.value(&right.args[1]);
                self.ops.push(Op::Tie { env, value });
            }
        }
    }

    fn pattern(&mut self, pattern: &Expr, from: Register) {
        match pattern.shape {
            Shape::Meta(meta) if self.metas[meta].is_none() => self.metas[meta] = Some(from),
            Shape::Tree(con) => {
                let count = pattern.args.len();
                let first = self.compute(&|to| Op::Unpack { to, from, con }, 0, count);
                let parts: Vec<Register> = (first..).take(count).collect();
                pattern.args.iter().zip(&parts).for_each(|(arg, &part)| self.pattern(arg, part));
                self.unpacked.push((con, parts, from));
            }
            _ => {
                let right = self.value(pattern);
                self.ops.push(Op::Same { left: from, right });
            }
        }
    }

    fn value(&mut self, expr: &Expr) -> Register {
        let args: Vec<Register> = expr.args.iter().map(|arg| self.value(arg)).collect();
        match expr.shape {
            Shape::Meta(meta) => self.metas[meta].unwrap_or(TERM),
            Shape::Constant(value) => self.compute(&|to| Op::Load { to, value }, 0, 1),
            Shape::Call(Primitive::Numeral(_)) => {
                self.ops.push(Op::Member { set: Set::Int, of: args[0] });
                args[0]
            }
            Shape::Call(primitive) => self.compute(&|to| Op::Apply { to, primitive, args: padded(&args) }, 0, 1),
            Shape::Tree(con) => {
                if let Some(value) = Value::constant(con) {
                    return self.compute(&|to| Op::Load { to, value }, 0, 1);
                }
                let original =
                    self.unpacked.iter().find(|(own, parts, _)| *own == con && *parts == args && !args.is_empty());
                let (series, count) = (self.shared.signature[con].series(), args.len() as u8);
                match original {
                    Some((.., from)) => *from,
                    None => self.compute(&|to| Op::Make { to, con, series, count, args: padded(&args) }, 0, 1),
                }
            }
        }
    }
}

fn padded<const N: usize>(args: &[Register]) -> [Register; N] {
    std::array::from_fn(|index| args.get(index).copied().unwrap_or(TERM))
}
