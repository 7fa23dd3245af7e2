//! The hot loop, which enters and leaves goals. The page is optimised for size, so all that it calls for every node
//! is `inline(always)` and free of iterators.

use super::compute::{Need, compute, load};
use super::{Frame, Machine, Stop};
use crate::eval::divergence::{checkpoint, goal_hash, same_goal};
use crate::eval::tree::{Limit, NO_RULE, Node, NodeId};
use crate::rules::compile::{ARGS, Code, ENV, EXHAUSTED, NO_RULES, Op, TERM};
use crate::store::{Store, Value};

/// Instructions between checks of the memory and work limits.
const STRETCH: i64 = 20_000;

impl Machine {
    /// The top frame is kept in `frame`, off the stack, until the loop stops.
    #[inline(never)]
    pub(super) fn stretch(&mut self, store: &mut Store, code: &Code) -> Stop {
        let Some(mut frame) = self.frames.pop() else { return Stop::Finished };
        let instructions = code.instructions.as_slice();
        let mut fuel = STRETCH;
        let stop = loop {
            let registers = &mut self.registers[frame.base as usize..self.top];
            match compute(store, instructions, registers, &mut frame, &mut fuel) {
                Need::Stop(stop) => break stop,
                Need::Premise { .. } if self.nodes.len() >= self.max_nodes => {
                    break Stop::Limit(Limit::Nodes(self.max_nodes));
                }
                Need::Premise { term, env, to } => {
                    registers[to as usize + 1] = Value::from_bits(self.nodes.len() as NodeId);
                    self.frames.push(frame);
                    frame = self.enter(store, code, term, env);
                    fuel -= 1 + ((self.top as i64 - i64::from(frame.base)) >> 4);
                    if self.repeats(store, frame) {
                        break Stop::Repeats;
                    }
                    continue;
                }
                Need::Return { result, rule } => {
                    let node = self.node(frame);
                    (node.result, node.rule) = (result, rule);
                }
                Need::Conclude { result, rule } => {
                    self.conclude(store, frame, result, rule);
                    let rival = instructions[frame.next as usize].otherwise;
                    if rival != EXHAUSTED && (self.seeks_rivals || !self.node(frame).is_derived()) {
                        frame.next = rival;
                        continue;
                    }
                    self.keep_premises(code, frame);
                }
                Need::GiveUp => self.keep_premises(code, frame),
            }
            let result = self.leave(frame);
            let Some(parent) = self.frames.pop() else { return Stop::Finished };
            frame = parent;
            let instruction = &instructions[frame.next as usize];
            if let Op::Derive { to, .. } = instruction.op {
                self.registers[frame.base as usize + to as usize] = result;
            }
            frame.next = if result == Value::NONE { instruction.otherwise } else { frame.next + 1 };
        };
        self.frames.push(frame);
        self.work += (STRETCH - fuel) as u64;
        stop
    }

    #[inline(always)]
    pub(super) fn enter(&mut self, store: &Store, code: &Code, term: Value, env: Value) -> Frame {
        let entry = match store.con(term) {
            Some(con) => code.entries[con.0 as usize],
            None => NO_RULES,
        };
        let base = self.top;
        self.top += entry.registers as usize;
        if self.registers.len() < self.top {
            self.registers.resize(self.top + 1024, Value::NONE);
        }
        let registers = &mut self.registers[base..self.top];
        (registers[TERM as usize], registers[ENV as usize]) = (term, env);
        load(&mut registers[ARGS as usize..], store.args(term));
        let node = self.nodes.len() as NodeId;
        self.nodes.push(Node { term, env, result: Value::NONE, end: node + 1, rule: NO_RULE });
        Frame { node, hash: goal_hash(store, term, env), next: entry.start, base: base as u32 }
    }

    /// Gives the goal's result.
    #[inline(always)]
    fn leave(&mut self, frame: Frame) -> Value {
        self.top = frame.base as usize;
        let end = self.nodes.len() as NodeId;
        let node = self.node(frame);
        node.end = end;
        node.result
    }

    #[inline(always)]
    fn node(&mut self, frame: Frame) -> &mut Node {
        &mut self.nodes[frame.node as usize]
    }

    #[inline(always)]
    fn repeats(&self, store: &mut Store, frame: Frame) -> bool {
        let earlier = &self.frames[checkpoint(self.frames.len())];
        frame.hash == earlier.hash
            && same_goal(store, &self.nodes[earlier.node as usize], &self.nodes[frame.node as usize])
    }
}
