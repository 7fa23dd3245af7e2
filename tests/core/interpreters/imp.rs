//! Both dialects of IMP.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::{Stop, calculate, compare};
use crate::support::{pick, run};

type Name = &'static str;
type State = BTreeMap<Name, i64>;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Dialect {
    Hills,
    Hamel,
}

/// Truth values are 0 and 1 here: the generator keeps the sorts apart.
enum Expr {
    Number(i64),
    Truth(bool),
    Variable(Name),
    Not(Box<Expr>),
    Binary(&'static str, Box<[Expr; 2]>),
}

enum Command {
    Skip,
    Assign(Name, Expr),
    Sequence(Box<[Command; 2]>),
    If(Expr, Box<[Command; 2]>),
    While(Expr, Box<Command>),
    Let(Name, Expr, Box<Command>),
}

fn name(random: &mut Rng) -> Name {
    pick(random, &["x", "x", "x", "y", "y", "y", "z"])
}

fn arithmetic(random: &mut Rng, depth: usize) -> Expr {
    match random.u8(..if depth == 0 { 2 } else { 4 }) {
        0 => Expr::Number(random.i64(-3..6)),
        1 => Expr::Variable(name(random)),
        _ => {
            Expr::Binary(pick(random, &["+", "-", "*", "/"]), Box::new([(); 2].map(|()| arithmetic(random, depth - 1))))
        }
    }
}

fn boolean(random: &mut Rng, depth: usize) -> Expr {
    match random.u8(..if depth == 0 { 4 } else { 7 }) {
        0 => Expr::Truth(random.bool()),
        1..4 => {
            let operator = pick(random, &["=", "<>", "<", "<=", ">", ">="]);
            Expr::Binary(operator, Box::new([(); 2].map(|()| arithmetic(random, 1))))
        }
        4 => Expr::Not(Box::new(boolean(random, depth - 1))),
        _ => Expr::Binary(pick(random, &["&&", "||"]), Box::new([(); 2].map(|()| boolean(random, depth - 1)))),
    }
}

fn command(random: &mut Rng, dialect: Dialect, depth: usize) -> Command {
    let inner = |random: &mut Rng| command(random, dialect, depth - 1);
    match if depth == 0 { random.u8(..4) } else { random.u8(3..11) } {
        0 => Command::Skip,
        1..4 => Command::Assign(name(random), arithmetic(random, 2)),
        4 | 5 => Command::If(boolean(random, 2), Box::new([inner(random), inner(random)])),
        6 => Command::While(boolean(random, 1), Box::new(inner(random))),
        7 => {
            let counter = name(random);
            let step =
                |operator, number| Expr::Binary(operator, Box::new([Expr::Variable(counter), Expr::Number(number)]));
            let body = Command::Sequence(Box::new([inner(random), Command::Assign(counter, step("+", 1))]));
            Command::While(step("<", 5), Box::new(body))
        }
        8 if dialect == Dialect::Hills => Command::Let(name(random), arithmetic(random, 1), Box::new(inner(random))),
        _ => Command::Sequence(Box::new([inner(random), inner(random)])),
    }
}

impl Expr {
    fn text(&self) -> String {
        match self {
            Expr::Number(number) => number.to_string(),
            Expr::Truth(truth) => truth.to_string(),
            Expr::Variable(name) => name.to_string(),
            Expr::Not(operand) => format!("(!{})", operand.text()),
            Expr::Binary(operator, parts) => format!("({} {operator} {})", parts[0].text(), parts[1].text()),
        }
    }

    fn eval(&self, dialect: Dialect, state: &State) -> Result<i64, Stop> {
        let (operator, [left, right]) = match self {
            Expr::Number(number) => return Ok(*number),
            Expr::Truth(truth) => return Ok((*truth).into()),
            Expr::Variable(name) => {
                return state.get(name).copied().or((dialect == Dialect::Hamel).then_some(0)).ok_or(Stop::Stuck);
            }
            Expr::Not(operand) => return Ok(1 - operand.eval(dialect, state)?),
            Expr::Binary(operator, parts) => (*operator, &**parts),
        };
        let a = left.eval(dialect, state)?;
        if dialect == Dialect::Hills && [("&&", 0), ("||", 1)].contains(&(operator, a)) {
            return Ok(a);
        }
        let b = right.eval(dialect, state)?;
        match operator {
            "&&" => Ok(a & b),
            "||" => Ok(a | b),
            "+" | "-" | "*" | "/" => calculate(operator, a, b),
            _ => Ok(compare(operator, a, b).into()),
        }
    }
}

impl Command {
    fn text(&self, dialect: Dialect) -> String {
        let end = if dialect == Dialect::Hamel { " end" } else { "" };
        let text = |inner: &Command| inner.text(dialect);
        match self {
            Command::Skip => "skip".to_owned(),
            Command::Assign(name, value) => format!("{name} := {}", value.text()),
            Command::Sequence(parts) => format!("{{{}; {}}}", text(&parts[0]), text(&parts[1])),
            Command::If(guard, parts) => {
                format!("if {} then {} else {}{end}", guard.text(), text(&parts[0]), text(&parts[1]))
            }
            Command::While(guard, body) => format!("while {} do {}{end}", guard.text(), text(body)),
            Command::Let(name, value, body) => format!("let {name} = {} in {}", value.text(), text(body)),
        }
    }

    fn execute(&self, dialect: Dialect, state: &mut State, rounds: &mut usize) -> Result<(), Stop> {
        match self {
            Command::Skip => {}
            Command::Assign(name, value) => _ = state.insert(name, value.eval(dialect, state)?),
            Command::Sequence(parts) => parts.iter().try_for_each(|part| part.execute(dialect, state, rounds))?,
            Command::If(guard, parts) => {
                parts[usize::from(guard.eval(dialect, state)? == 0)].execute(dialect, state, rounds)?;
            }
            Command::While(guard, body) => {
                while guard.eval(dialect, state)? == 1 {
                    *rounds = rounds.checked_sub(1).ok_or(Stop::GaveUp)?;
                    body.execute(dialect, state, rounds)?;
                }
            }
            Command::Let(name, value, body) => {
                let before = state.insert(name, value.eval(dialect, state)?);
                body.execute(dialect, state, rounds)?;
                state.remove(name);
                state.extend(before.map(|value| (*name, value)));
            }
        }
        Ok(())
    }
}

fn check(language: &str, dialect: Dialect) {
    let mut random = Rng::with_seed(421);
    let (mut values, mut stuck) = (0, 0);
    for _ in 0..400 {
        let program = command(&mut random, dialect, 3);
        let code = program.text(dialect);
        let mut state = State::from([("x", 1), ("y", -7)]);
        let run = run(language, &code).env("x = 1, y = -7");
        match program.execute(dialect, &mut state, &mut 100) {
            Ok(()) => {
                let expected = state.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect();
                assert_eq!(run.summary().state, Some(expected), "{code}");
                values += 1;
            }
            Err(Stop::Stuck) => {
                run.check("stuck");
                stuck += 1;
            }
            Err(Stop::GaveUp) => {}
        }
    }
    assert!(values > 150 && stuck > 20, "weak programs: {values} {stuck}");
}

#[test]
fn hills() {
    check("imp-hills", Dialect::Hills);
}

#[test]
fn hamel() {
    check("imp-hamel", Dialect::Hamel);
}
