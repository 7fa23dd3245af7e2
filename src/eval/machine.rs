//! Runs compiled rules on an explicit stack, for as much fuel as it is given at a time.

use super::divergence::{checkpoint, first_repeat, goal_hash, same_goal};
use super::tree::{Ending, Limit, NO_RULE, Node, NodeId, Tree};
use crate::limits::{DEFAULT_NODES, RUN_BYTES, WORK_PER_NODE};
use crate::rules::compile::{Code, ENV, EXHAUSTED, MOST_ARGS, NO_RULES, Op, Register, TERM};
use crate::rules::primitive::{self, Undefined};
use crate::store::{Store, Value};

/// Instructions between checks of the memory and work limits.
const STRETCH: i64 = 20_000;
const MOST_AMBIGUITIES: usize = 4;
/// A run that hits a limit is searched for a repeated goal, if that is quick.
const SEARCHED_DEPTH: usize = 200_000;

#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub node: NodeId,
    pub hash: u32,
    /// The instruction to run next. While a premise is being derived, that is its `Derive`.
    next: u32,
    /// Where this frame's registers start.
    base: u32,
}

/// Makes one goal use a later rule than it would.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Choice {
    goal: NodeId,
    rule: u16,
}

/// Two rules give one goal different results.
#[derive(Clone, Copy, Debug)]
pub struct Ambiguity {
    pub term: Value,
    pub rules: [usize; 2],
    pub results: [Value; 2],
    /// Runs the second rule in place of the first.
    pub choice: Choice,
}

pub struct Machine {
    nodes: Vec<Node>,
    frames: Vec<Frame>,
    /// Only ever grows. `top` is the end of the part in use.
    registers: Vec<Value>,
    top: usize,
    /// Nodes whose rule uses other premises than were derived, with the ones that it does use.
    picked: Vec<(NodeId, Vec<NodeId>)>,
    /// Some goal was stuck, so a node may have a child that no rule used.
    backtracked: bool,
    /// After one rule applies, others that might disagree are tried too, until that hits a limit.
    seeks_rivals: bool,
    choice: Option<Choice>,
    /// The first rule that the choice passed over, with its result.
    passed_over: Option<(u16, Value)>,
    ambiguities: Vec<Ambiguity>,
    max_nodes: usize,
    work: u64,
    earlier_bindings: usize,
    ending: Option<Ending>,
}

enum Stop {
    Paused,
    Finished,
    Repeats,
    Limit(Limit),
}

impl Machine {
    pub fn new(
        store: &Store,
        code: &Code,
        term: Value,
        env: Value,
        max_nodes: usize,
        choice: Option<Choice>,
    ) -> Machine {
        let mut machine = Machine {
            nodes: Vec::new(),
            frames: Vec::new(),
            registers: Vec::new(),
            top: 0,
            picked: Vec::new(),
            backtracked: false,
            seeks_rivals: true,
            choice,
            passed_over: None,
            ambiguities: Vec::new(),
            max_nodes: max_nodes.max(1),
            work: 0,
            earlier_bindings: store.binding_count(),
            ending: None,
        };
        let root = machine.enter(store, code, term, env);
        machine.frames.push(root);
        machine
    }

    pub fn nodes_so_far(&self) -> usize {
        self.nodes.len()
    }

    /// Runs for about `fuel` instructions. Returns whether the run has ended.
    pub fn advance(&mut self, store: &mut Store, code: &Code, fuel: u64) -> bool {
        let pause = self.work.saturating_add(fuel);
        while self.ending.is_none() && self.work < pause {
            let stop = match self.stretch(store, code) {
                Stop::Paused => self.exceeded(store).map_or(Stop::Paused, Stop::Limit),
                stop => stop,
            };
            match stop {
                Stop::Paused => {}
                Stop::Finished => {
                    self.ending = Some(self.nodes[0].result.present().map_or(Ending::Stuck, Ending::Value))
                }
                Stop::Repeats => self.halt(store, None),
                Stop::Limit(limit) => self.halt(store, Some(limit)),
            }
        }
        self.ending.is_some()
    }

    /// Runs to the end, and gives the tree.
    pub fn finish(mut self, store: &mut Store, code: &Code) -> (Tree, Ending, Vec<Ambiguity>) {
        self.advance(store, code, u64::MAX);
        let mut ending = self.ending.unwrap_or(Ending::Stuck);
        let mut tree = Tree { nodes: self.nodes };
        if !self.picked.is_empty() {
            let renumbered = tree.prune(self.picked);
            store.renumber_origins(self.earlier_bindings, &renumbered);
            if let Ending::Diverges(node) = &mut ending {
                *node = renumbered[*node as usize];
            }
        }
        (tree, ending, self.ambiguities)
    }

    fn exceeded(&self, store: &Store) -> Option<Limit> {
        let own = size_of_val(&*self.nodes)
            + size_of_val(&*self.frames)
            + size_of_val(&*self.registers)
            + 64 * self.picked.len();
        let allowed = WORK_PER_NODE.saturating_mul(self.max_nodes.max(DEFAULT_NODES / 10) as u64);
        if own + store.bytes() > RUN_BYTES { Some(Limit::Memory) } else { (self.work > allowed).then_some(Limit::Work) }
    }

    #[inline(always)]
    fn enter(&mut self, store: &Store, code: &Code, term: Value, env: Value) -> Frame {
        let entry = match store.con(term) {
            Some(con) => code.entries[usize::from(con.0)],
            None => NO_RULES,
        };
        let base = self.top;
        self.top += entry.registers as usize;
        if self.registers.len() < self.top {
            self.registers.resize(self.top + 1024, Value::NONE);
        }
        self.registers[base + usize::from(TERM)] = term;
        self.registers[base + usize::from(ENV)] = env;
        let node = self.nodes.len() as NodeId;
        self.nodes.push(Node { term, env, result: Value::NONE, end: node + 1, rule: NO_RULE });
        Frame { node, hash: goal_hash(store, term, env), next: entry.start, base: base as u32 }
    }

    /// The hot loop. The top frame is kept in `frame`, off the stack, until the loop stops.
    fn stretch(&mut self, store: &mut Store, code: &Code) -> Stop {
        let Some(mut frame) = self.frames.pop() else { return Stop::Finished };
        let instructions = &code.instructions[..];
        let mut fuel = STRETCH;
        macro_rules! at {
            ($register:expr) => {
                self.registers[frame.base as usize + usize::from($register)]
            };
        }
        let stop = loop {
            if fuel <= 0 {
                break Stop::Paused;
            }
            fuel -= 1;
            let instruction = &instructions[frame.next as usize];
            let holds = match instruction.op {
                Op::Unpack { to, from, con } => {
                    let tree = at!(from);
                    let fits = store.con(tree) == Some(con);
                    if fits {
                        let (args, mut index) = (store.args(tree), 0);
                        while index < args.len() {
                            at!(usize::from(to) + index) = args[index];
                            index += 1;
                        }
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
                    fuel -= store.take_work() as i64;
                    match outcome {
                        Ok(value) => at!(to) = value,
                        Err(Undefined::Overflow(overflow)) => break Stop::Limit(Limit::Integer(overflow)),
                        Err(_) => {}
                    }
                    outcome.is_ok()
                }
                Op::Same { left, right } => {
                    fuel -= store.take_work() as i64;
                    store.same(at!(left), at!(right))
                }
                Op::Holds { comparison, left, right } => {
                    fuel -= store.take_work() as i64;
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
                // An earlier rule has derived this premise already.
                Op::Derive { to, .. } if self.is_derived(&frame, to) => at!(to) != Value::NONE,
                Op::Derive { to, term, env } => {
                    if self.nodes.len() >= self.max_nodes {
                        break Stop::Limit(Limit::Nodes(self.max_nodes));
                    }
                    let (term, env) = (at!(term), at!(env));
                    at!(to + 1) = Value::from_bits(self.nodes.len() as NodeId);
                    self.frames.push(frame);
                    let earlier = self.frames[checkpoint(self.frames.len())];
                    frame = self.enter(store, code, term, env);
                    self.clear(&frame);
                    fuel -= (self.top as i64 - i64::from(frame.base)) >> 4;
                    let (nodes, hash) = (&self.nodes, frame.hash);
                    if hash == earlier.hash
                        && same_goal(store, &nodes[earlier.node as usize], &nodes[frame.node as usize])
                    {
                        break Stop::Repeats;
                    }
                    continue;
                }
                Op::Return { .. } | Op::Conclude { .. } | Op::GiveUp => {
                    match instruction.op {
                        Op::Return { result, rule } => {
                            let result = at!(result);
                            let node = &mut self.nodes[frame.node as usize];
                            (node.result, node.rule) = (result, rule);
                        }
                        Op::Conclude { result, rule } => {
                            self.conclude(store, &frame, at!(result), rule);
                            let passed_over = !self.nodes[frame.node as usize].is_derived();
                            if instruction.otherwise != EXHAUSTED && (self.seeks_rivals || passed_over) {
                                frame.next = instruction.otherwise;
                                continue;
                            }
                            self.keep_premises(code, &frame);
                        }
                        _ => self.keep_premises(code, &frame),
                    }
                    let end = self.nodes.len() as NodeId;
                    let node = &mut self.nodes[frame.node as usize];
                    node.end = end;
                    let result = node.result;
                    self.top = frame.base as usize;
                    let Some(parent) = self.frames.pop() else { return Stop::Finished };
                    frame = parent;
                    let instruction = &instructions[frame.next as usize];
                    if let Op::Derive { to, .. } = instruction.op {
                        at!(to) = result;
                    }
                    frame.next = if result == Value::NONE { instruction.otherwise } else { frame.next + 1 };
                    continue;
                }
            };
            frame.next = if holds { frame.next + 1 } else { instruction.otherwise };
        };
        self.frames.push(frame);
        self.work += (STRETCH - fuel) as u64;
        stop
    }

    /// Forgets the premises of the frame that had these registers before.
    #[inline(always)]
    fn clear(&mut self, frame: &Frame) {
        self.registers[frame.base as usize + 2..self.top].fill(Value::NONE);
    }

    /// The node of a premise, or 0 if it has not been tried.
    #[inline(always)]
    fn premise_node(&self, frame: &Frame, premise: Register) -> NodeId {
        self.registers[frame.base as usize + usize::from(premise) + 1].bits()
    }

    #[inline(always)]
    fn is_derived(&self, frame: &Frame, premise: Register) -> bool {
        self.premise_node(frame, premise) != 0
    }

    /// The first rule that applies gives the node its result. A later one can only disagree.
    #[inline(always)]
    fn conclude(&mut self, store: &mut Store, frame: &Frame, result: Value, rule: u16) {
        let node = &mut self.nodes[frame.node as usize];
        if !node.is_derived() {
            match self.choice.filter(|choice| choice.goal == frame.node) {
                None => (node.result, node.rule) = (result, rule),
                Some(choice) if choice.rule == rule => {
                    (node.result, node.rule) = (result, rule);
                    self.ambiguities.extend(self.passed_over.take().map(|(first, other)| Ambiguity {
                        term: node.term,
                        rules: [first.into(), rule.into()],
                        results: [other, result],
                        choice,
                    }));
                }
                Some(_) => self.passed_over = self.passed_over.or(Some((rule, result))),
            }
        } else if self.ambiguities.len() < MOST_AMBIGUITIES && !store.same(node.result, result) {
            let (rules, choice) = ([node.rule.into(), rule.into()], Choice { goal: frame.node, rule });
            self.ambiguities.push(Ambiguity { term: node.term, rules, results: [node.result, result], choice });
        }
    }

    /// Notes which children stay, if that is not all of them in order.
    #[inline(always)]
    fn keep_premises(&mut self, code: &Code, frame: &Frame) {
        let Some(rule) = self.nodes[frame.node as usize].rule() else { return self.keep_until_stuck(frame.node) };
        let mut expected = frame.node + 1;
        let in_order = code.premises[rule].iter().all(|&premise| {
            let child = self.premise_node(frame, premise);
            std::mem::replace(&mut expected, self.nodes[child as usize].end) == child
        });
        if !in_order || expected as usize != self.nodes.len() {
            let children = code.premises[rule].iter().map(|&premise| self.premise_node(frame, premise)).collect();
            self.picked.push((frame.node, children));
        }
    }

    fn children(&self, parent: NodeId) -> Vec<NodeId> {
        let inside = |child: NodeId| ((child as usize) < self.nodes.len()).then_some(child);
        std::iter::successors(inside(parent + 1), |&child| inside(self.nodes[child as usize].end)).collect()
    }

    /// A stuck goal keeps its premises up to the first that is stuck too.
    #[inline(never)]
    fn keep_until_stuck(&mut self, node: NodeId) {
        self.backtracked = true;
        let mut children = self.children(node);
        let stuck = children.iter().position(|&child| !self.nodes[child as usize].is_derived());
        if let Some(stuck) = stuck.filter(|stuck| stuck + 1 < children.len()) {
            children.truncate(stuck + 1);
            self.picked.push((node, children));
        }
    }

    /// Ends the run at a repeated goal or a limit, unless only the search for a rival rule met it.
    fn halt(&mut self, store: &mut Store, limit: Option<Limit>) {
        if let Some(depth) = self.frames.iter().position(|frame| self.nodes[frame.node as usize].is_derived()) {
            return self.abandon_rival(depth, limit);
        }
        let searched = limit.is_none() || self.frames.len() <= SEARCHED_DEPTH;
        let repeat = searched.then(|| first_repeat(store, &self.nodes, &self.frames)).flatten();
        self.ending = Some(match repeat {
            Some((earlier, repeat)) => {
                self.frames.truncate(repeat + 1);
                self.cut(self.frames[repeat].node + 1);
                Ending::Diverges(self.frames[earlier].node)
            }
            None => Ending::Limit(limit.unwrap_or(Limit::Work)),
        });
        let frames = std::mem::take(&mut self.frames);
        let end = self.nodes.len() as NodeId;
        frames.iter().for_each(|frame| self.nodes[frame.node as usize].end = end);
        if self.backtracked {
            for (depth, frame) in frames.iter().enumerate() {
                let open = frames.get(depth + 1).map(|frame| frame.node);
                let mut children = self.children(frame.node);
                children.retain(|&child| self.nodes[child as usize].is_derived() || Some(child) == open);
                self.picked.push((frame.node, children));
            }
        }
    }

    /// Goes back to the goal at `depth`, which already has a result.
    fn abandon_rival(&mut self, depth: usize, limit: Option<Limit>) {
        if let Some(&premise) = self.frames.get(depth + 1) {
            self.top = premise.base as usize;
            self.cut(premise.node);
        }
        self.frames.truncate(depth + 1);
        self.frames[depth].next = EXHAUSTED;
        self.seeks_rivals &= limit.is_none();
    }

    fn cut(&mut self, end: NodeId) {
        self.nodes.truncate(end as usize);
        // Goals are recorded as they end, so those that were cut are the last.
        while self.picked.pop_if(|(node, _)| *node >= end).is_some() {}
    }
}
