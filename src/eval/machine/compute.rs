//! The instructions that stay within one goal.

use super::{Frame, Stop};
use crate::eval::tree::Limit;
use crate::rules::compile::{Instruction, MOST_ARGS, Op, Register};
use crate::rules::primitive::{self, Undefined};
use crate::store::{Store, Value};

/// What a goal needs the stack for.
pub(super) enum Need {
    Premise { term: Value, env: Value, to: Register },
    Return { result: Value, rule: u16 },
    Conclude { result: Value, rule: u16 },
    GiveUp,
    Stop(Stop),
}

/// Runs a goal on its own `registers`, and leaves `frame.next` at the instruction that needs the stack.
#[inline(always)]
pub(super) fn compute(
    store: &mut Store,
    instructions: &[Instruction],
    registers: &mut [Value],
    frame: &mut Frame,
    fuel: &mut i64,
) -> Need {
    macro_rules! at {
        ($register:expr) => {
            registers[$register as usize]
        };
    }
    while *fuel > 0 {
        *fuel -= 1;
        let instruction = &instructions[frame.next as usize];
        let holds = match instruction.op {
            // A premise has no node until some rule derives it, and the root is no premise.
            Op::Derive { to, term, env } if at!(to + 1).bits() == 0 => {
                return Need::Premise { term: at!(term), env: at!(env), to };
            }
            Op::Derive { to, .. } => at!(to) != Value::NONE,
            Op::Return { result, rule } => return Need::Return { result: at!(result), rule },
            Op::Conclude { result, rule } => return Need::Conclude { result: at!(result), rule },
            Op::GiveUp => return Need::GiveUp,
            Op::Unpack { to, from, con } => {
                let tree = at!(from);
                let fits = store.con(tree) == Some(con);
                if fits {
                    let args = store.args(tree);
                    load(&mut registers[to as usize..to as usize + args.len()], args);
                }
                fits
            }
            Op::Load { to, value } => {
                at!(to) = value;
                true
            }
            Op::Make { to, con, series, count, ref args } => {
                let mut parts = [Value::NONE; MOST_ARGS];
                let parts = &mut parts[..usize::from(count)];
                parts.iter_mut().zip(args).for_each(|(part, &arg)| *part = at!(arg));
                at!(to) = store.make(con, parts, series);
                true
            }
            Op::Apply { to, primitive, args: [a, b, c] } => {
                let outcome = primitive::apply(store, primitive, [at!(a), at!(b), at!(c)], frame.node);
                *fuel -= store.take_work() as i64;
                match outcome {
                    Ok(value) => at!(to) = value,
                    Err(Undefined::Overflow(overflow)) => return Need::Stop(Stop::Limit(Limit::Integer(overflow))),
                    Err(_) => {}
                }
                outcome.is_ok()
            }
            Op::Same { left, right } => {
                *fuel -= store.take_work() as i64;
                store.same(at!(left), at!(right))
            }
            Op::Holds { comparison, left, right } => {
                *fuel -= store.take_work() as i64;
                primitive::holds(store, comparison, at!(left), at!(right)) == Ok(true)
            }
            Op::Member { set, of } => primitive::member(store, set, at!(of)).is_ok(),
            Op::Open { to, name, parent } => {
                store.bind(at!(name), Value::NONE, at!(parent), frame.node).map(|env| at!(to) = env).is_some()
            }
            Op::Tie { env, value } => {
                store.tie(at!(env), at!(value));
                true
            }
        };
        frame.next = if holds { frame.next + 1 } else { instruction.otherwise };
    }
    Need::Stop(Stop::Paused)
}

/// Fills `registers` with `values`, and blanks the rest. For so few, one plain loop beats a copy and a fill.
#[inline(always)]
pub(super) fn load(registers: &mut [Value], values: &[Value]) {
    let mut index = 0;
    while index < registers.len() {
        registers[index] = if index < values.len() { values[index] } else { Value::NONE };
        index += 1;
    }
}
