//! `three`, `four` and `caml`, in both scopes.

use std::rc::Rc;

use bigstep::rules::Scope;
use fastrand::Rng;

use super::{Stop, calculate, compare};
use crate::support::{pick, run};

/// A variable, or `()` as a parameter.
type Name = &'static str;

enum Expr {
    Number(i64),
    Truth(bool),
    Unit,
    Variable(Name),
    Negate(Box<Expr>),
    Not(Box<Expr>),
    Binary(&'static str, Box<[Expr; 2]>),
    If(Box<[Expr; 3]>),
    Let(Name, Box<[Expr; 2]>),
    Recursive(Name, Name, Box<[Expr; 2]>),
    Function(Name, Box<Expr>),
    Apply(Box<[Expr; 2]>),
}

/// Steers the generator towards programs that have a value. Now and then it is ignored.
#[derive(Clone, Copy)]
enum Type {
    Number,
    Truth,
    Function,
}

struct Generator {
    language: &'static str,
    random: Rng,
}

impl Generator {
    fn pair(&mut self, types: [Type; 2], depth: usize) -> Box<[Expr; 2]> {
        Box::new(types.map(|wanted| self.expr(wanted, depth - 1)))
    }

    fn name(&mut self, wanted: Type) -> Name {
        pick(&mut self.random, if matches!(wanted, Type::Function) { &["f", "g"] } else { &["x", "y"] })
    }

    fn parameter(&mut self) -> Name {
        if self.language != "three" && self.random.u8(..12) == 0 { "()" } else { self.name(Type::Number) }
    }

    fn expr(&mut self, mut wanted: Type, depth: usize) -> Expr {
        let (is_small, is_caml) = (self.language == "three", self.language == "caml");
        if self.random.u8(..40) == 0 {
            wanted =
                pick(&mut self.random, &[Type::Number, Type::Function, Type::Truth][..if is_small { 2 } else { 3 }]);
        }
        let choice = self.random.u8(..if is_small { 8 } else { 12 });
        match (wanted, choice) {
            (Type::Truth, _) if depth == 0 => Expr::Truth(self.random.bool()),
            (Type::Number, 0..4) if depth == 0 => Expr::Number(self.random.i64(0..5)),
            (Type::Number, 11) if depth == 0 && self.random.u8(..4) == 0 => Expr::Unit,
            _ if depth == 0 => Expr::Variable(self.name(wanted)),
            (_, 0 | 1) => {
                let bound = pick(&mut self.random, &[Type::Number, Type::Function]);
                Expr::Let(self.name(bound), self.pair([bound, wanted], depth))
            }
            (_, 8) => Expr::If(Box::new([Type::Truth, wanted, wanted].map(|wanted| self.expr(wanted, depth - 1)))),
            (_, 9) => {
                Expr::Recursive(self.name(Type::Function), self.parameter(), self.pair([Type::Number, wanted], depth))
            }
            (Type::Function, 2..5) => Expr::Variable(self.name(wanted)),
            (Type::Function, _) => Expr::Function(self.parameter(), Box::new(self.expr(Type::Number, depth - 1))),
            (Type::Truth, 2) if is_caml => Expr::Not(Box::new(self.expr(wanted, depth - 1))),
            (Type::Truth, 3..6) => {
                let operators: &[_] = if is_caml { &["&&", "||", "=", "<>"] } else { &["="] };
                Expr::Binary(pick(&mut self.random, operators), self.pair([wanted; 2], depth))
            }
            (Type::Truth, _) => {
                let operators = &["=", "<", "<=", ">", ">=", "<>"][..if is_caml { 6 } else { 5 }];
                Expr::Binary(pick(&mut self.random, operators), self.pair([Type::Number; 2], depth))
            }
            (Type::Number, 2..6) => Expr::Apply(self.pair([Type::Function, wanted], depth)),
            (Type::Number, 10) => Expr::Negate(Box::new(self.expr(wanted, depth - 1))),
            (Type::Number, _) => {
                let operators = &["+", "*", "-", "/"][..2 + usize::from(!is_small) + usize::from(is_caml)];
                Expr::Binary(pick(&mut self.random, operators), self.pair([wanted; 2], depth))
            }
        }
    }

    /// Binds every name first, or most programs would be stuck at once.
    fn program(&mut self) -> Expr {
        let identity = || Expr::Function("x", Box::new(Expr::Variable("x")));
        let reads_x = Expr::Function("y", Box::new(Expr::Variable("x")));
        let prelude = [("x", Expr::Number(10)), ("y", Expr::Number(20)), ("f", identity()), ("g", reads_x)];
        let body = Expr::Let("x", Box::new([Expr::Number(30), self.expr(Type::Number, 4)]));
        prelude.into_iter().rfold(body, |body, (name, value)| Expr::Let(name, Box::new([value, body])))
    }

    fn text(&self, expr: &Expr) -> String {
        let text = |expr| self.text(expr);
        let [val, fun, end, lambda, arrow, minus] = match self.language {
            "caml" => ["", "rec", "", "fun", "->", "-"],
            _ => ["val", "fun", "end", "fn", "=>", "~"],
        };
        let inner = match expr {
            Expr::Number(number) => number.to_string(),
            Expr::Truth(truth) => truth.to_string(),
            Expr::Unit => String::new(),
            Expr::Variable(name) => name.to_string(),
            Expr::Negate(operand) => format!("{minus}{}", text(operand)),
            Expr::Not(operand) => format!("not {}", text(operand)),
            Expr::Binary(operator, parts) => format!("{} {operator} {}", text(&parts[0]), text(&parts[1])),
            Expr::If(parts) => format!("if {} then {} else {}", text(&parts[0]), text(&parts[1]), text(&parts[2])),
            Expr::Let(x, parts) => format!("let {val} {x} = {} in {} {end}", text(&parts[0]), text(&parts[1])),
            Expr::Recursive(f, x, parts) => {
                format!("let {fun} {f} {x} = {} in {} {end}", text(&parts[0]), text(&parts[1]))
            }
            Expr::Function(x, body) => format!("{lambda} {x} {arrow} {}", text(body)),
            Expr::Apply(parts) => format!("{} {}", text(&parts[0]), text(&parts[1])),
        };
        format!("({inner})")
    }
}

type Env<'a> = Vec<(Name, Value<'a>)>;

#[derive(Clone)]
enum Value<'a> {
    Number(i64),
    Truth(bool),
    Unit,
    Function { own_name: Option<Name>, parameter: Name, body: &'a Expr, env: Rc<Env<'a>> },
}

struct Interpreter {
    scope: Scope,
    nodes: usize,
}

fn bound<'a>(env: &Env<'a>, name: Name, value: Value<'a>) -> Env<'a> {
    [&env[..], &[(name, value)]].concat()
}

impl Interpreter {
    fn truth<'a>(&mut self, expr: &'a Expr, env: &Env<'a>) -> Result<bool, Stop> {
        if let Value::Truth(truth) = self.eval(expr, env)? { Ok(truth) } else { Err(Stop::Stuck) }
    }

    fn eval<'a>(&mut self, expr: &'a Expr, env: &Env<'a>) -> Result<Value<'a>, Stop> {
        self.nodes += 1;
        if self.nodes > 300 {
            return Err(Stop::GaveUp);
        }
        let function =
            |own_name, parameter, body| Value::Function { own_name, parameter, body, env: env.clone().into() };
        Ok(match expr {
            Expr::Number(number) => Value::Number(*number),
            Expr::Truth(truth) => Value::Truth(*truth),
            Expr::Unit => Value::Unit,
            Expr::Variable(name) => env.iter().rfind(|(own, _)| own == name).ok_or(Stop::Stuck)?.1.clone(),
            Expr::Negate(operand) => binary("-", Value::Number(0), self.eval(operand, env)?)?,
            Expr::Not(operand) => Value::Truth(!self.truth(operand, env)?),
            Expr::Binary("&&", parts) => Value::Truth(self.truth(&parts[0], env)? && self.truth(&parts[1], env)?),
            Expr::Binary("||", parts) => Value::Truth(self.truth(&parts[0], env)? || self.truth(&parts[1], env)?),
            Expr::Binary(operator, parts) => binary(operator, self.eval(&parts[0], env)?, self.eval(&parts[1], env)?)?,
            Expr::If(parts) => {
                let branch = if self.truth(&parts[0], env)? { 1 } else { 2 };
                self.eval(&parts[branch], env)?
            }
            Expr::Let(name, parts) => {
                let value = self.eval(&parts[0], env)?;
                self.eval(&parts[1], &bound(env, name, value))?
            }
            Expr::Recursive(name, parameter, parts) => {
                self.eval(&parts[1], &bound(env, name, function(Some(*name), *parameter, &parts[0])))?
            }
            Expr::Function(parameter, body) => function(None, *parameter, body),
            Expr::Apply(parts) => self.apply(parts, env)?,
        })
    }

    fn apply<'a>(&mut self, [function, argument]: &'a [Expr; 2], caller: &Env<'a>) -> Result<Value<'a>, Stop> {
        let function = self.eval(function, caller)?;
        let Value::Function { own_name, parameter, body, env } = function.clone() else { return Err(Stop::Stuck) };
        let argument = self.eval(argument, caller)?;
        let outer = match (self.scope, own_name) {
            (Scope::Dynamic, _) => caller.clone(),
            (Scope::Static, Some(name)) => bound(&env, name, function),
            (Scope::Static, None) => env.to_vec(),
        };
        if parameter == "()" && !matches!(argument, Value::Unit) {
            return Err(Stop::Stuck);
        }
        self.eval(body, &bound(&outer, parameter, argument))
    }
}

fn binary<'a>(operator: &str, left: Value, right: Value) -> Result<Value<'a>, Stop> {
    let is_equality = ["=", "<>"].contains(&operator);
    match (left, right) {
        (Value::Number(a), Value::Number(b)) if "+-*/".contains(operator) => {
            calculate(operator, a, b).map(Value::Number)
        }
        (Value::Number(a), Value::Number(b)) => Ok(Value::Truth(compare(operator, a, b))),
        (Value::Truth(a), Value::Truth(b)) if is_equality => Ok(Value::Truth(compare(operator, a.into(), b.into()))),
        (Value::Unit, Value::Unit) if is_equality => Ok(Value::Truth(operator == "=")),
        _ => Err(Stop::Stuck),
    }
}

fn check(language: &'static str) {
    let mut generator = Generator { language, random: Rng::with_seed(1) };
    let (mut values, mut stuck, mut partings) = (0, 0, 0);
    for _ in 0..150 {
        let program = generator.program();
        let code = generator.text(&program);
        let results = [Scope::Static, Scope::Dynamic].map(|scope| {
            let mut interpreter = Interpreter { scope, nodes: 0 };
            let expected = match interpreter.eval(&program, &Vec::new()) {
                Ok(Value::Number(number)) => Some(number.to_string()),
                Ok(Value::Truth(truth)) => Some(truth.to_string()),
                Ok(Value::Unit) => Some("()".to_owned()),
                Err(Stop::Stuck) => None,
                Ok(Value::Function { .. }) | Err(Stop::GaveUp) => return None,
            };
            let summary = run(language, &code).scope(scope).summary();
            let outcome = if expected.is_some() { "value" } else { "stuck" };
            let found = (summary.outcome.name(), &summary.result, summary.size);
            assert_eq!(found, (outcome, &expected, interpreter.nodes), "{scope:?}: {code}");
            *(if expected.is_some() { &mut values } else { &mut stuck }) += 1;
            expected
        });
        partings += usize::from(matches!(&results, [Some(one), Some(other)] if one != other));
    }
    assert!(values > 100 && stuck > 20 && partings > 10, "weak programs: {values} {stuck} {partings}");
}

#[test]
fn three() {
    check("three");
}

#[test]
fn four() {
    check("four");
}

#[test]
fn caml() {
    check("caml");
}
