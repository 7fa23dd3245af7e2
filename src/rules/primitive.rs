//! The metalanguage's own operations. The compiled evaluator and the rule walker both call these.

use std::cmp::Ordering;

use crate::store::{Arithmetic, Con, Kind, Overflow, Series, Store, Unset, Value};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Comparison {
    pub const TOKENS: [(&str, Comparison); 6] = [
        ("=", Comparison::Equal),
        ("!=", Comparison::Unequal),
        ("<", Comparison::Less),
        ("<=", Comparison::AtMost),
        (">", Comparison::Greater),
        (">=", Comparison::AtLeast),
    ];

    #[inline(always)]
    pub fn accepts(self, order: Ordering) -> bool {
        match self {
            Comparison::Equal => order.is_eq(),
            Comparison::Unequal => order.is_ne(),
            Comparison::Less => order.is_lt(),
            Comparison::AtMost => order.is_le(),
            Comparison::Greater => order.is_gt(),
            Comparison::AtLeast => order.is_ge(),
        }
    }

    /// With the spaces round it.
    pub fn symbol(self) -> &'static str {
        [" = ", " ≠ ", " < ", " ≤ ", " > ", " ≥ "][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Set {
    Nat,
    Int,
    Bool,
    Id,
}

impl Set {
    pub const ALL: [Set; 4] = [Set::Nat, Set::Int, Set::Bool, Set::Id];

    pub fn name(self) -> &'static str {
        ["nat", "int", "bool", "id"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Arithmetic(Arithmetic),
    Negate,
    Compare(Comparison),
    And,
    Or,
    Not,
    /// A numeral's number, under the name that a course gives that function.
    Numeral(NumeralName),
    Lookup,
    Bind,
    /// `restore(x, old, new)` is `new`, with `x` as `old` has it.
    Restore,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumeralName {
    Eval,
    AsNat,
    H,
}

/// The primitives that are written as calls, each with how it is called.
pub const FUNCTIONS: [(&str, Primitive, &[&str]); 7] = [
    ("lookup", Primitive::Lookup, &["C", "x"]),
    ("bind", Primitive::Bind, &["x", "v", "C"]),
    ("restore", Primitive::Restore, &["x", "old", "new"]),
    ("floordiv", Primitive::Arithmetic(Arithmetic::FloorDivide), &["n1", "n2"]),
    ("eval", Primitive::Numeral(NumeralName::Eval), &["n"]),
    ("asNat", Primitive::Numeral(NumeralName::AsNat), &["n"]),
    ("h", Primitive::Numeral(NumeralName::H), &["n"]),
];

/// The operations that can wait on an unknown, as a [`Con::PENDING`] tree numbers them.
pub const PENDING: [Arithmetic; 6] = [
    Arithmetic::Add,
    Arithmetic::Subtract,
    Arithmetic::Multiply,
    Arithmetic::Divide,
    Arithmetic::Remainder,
    Arithmetic::FloorDivide,
];

/// Why a primitive has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Undefined {
    NotIn(Set, Value),
    NotEnv(Value),
    Unbound(Value),
    ZeroDivisor,
    /// The answer depends on this symbolic value.
    Unknown(Value),
    Incomparable(Value, Value),
    /// Not a failure of the rule: it ends the run.
    Overflow(Overflow),
}

/// `origin` is the node that any new binding belongs to.
#[inline(always)]
pub fn apply(store: &mut Store, primitive: Primitive, [a, b, c]: [Value; 3], origin: u32) -> Result<Value, Undefined> {
    match primitive {
        Primitive::Arithmetic(operation) => calculate(store, operation, a, b),
        Primitive::Compare(comparison) => compare(store, comparison, a, b).map(Value::boolean),
        Primitive::Numeral(_) => member(store, Set::Int, a).map(|()| a),
        Primitive::Lookup => store.get(a, b).present().map_or_else(|| unset(store, a, b), Ok),
        Primitive::Bind => bind(store, a, b, c, origin),
        _ => apply_rare(store, primitive, [a, b, c], origin),
    }
}

#[inline(never)]
fn apply_rare(store: &mut Store, primitive: Primitive, [a, b, c]: [Value; 3], origin: u32) -> Result<Value, Undefined> {
    let truth = |value| store.truth(value).ok_or(Undefined::NotIn(Set::Bool, value));
    match primitive {
        Primitive::And => Ok(Value::boolean(truth(a)? & truth(b)?)),
        Primitive::Or => Ok(Value::boolean(truth(a)? | truth(b)?)),
        Primitive::Not => Ok(Value::boolean(!truth(a)?)),
        Primitive::Restore if !b.is(Kind::Env) => Err(Undefined::NotEnv(b)),
        Primitive::Restore => bind(store, a, store.get(b, a), c, origin),
        _ => {
            let zero = store.integer(0);
            calculate(store, Arithmetic::Subtract, zero, a)
        }
    }
}

#[inline(always)]
pub fn bind(store: &mut Store, name: Value, value: Value, env: Value, origin: u32) -> Result<Value, Undefined> {
    let fault = if name.is(Kind::Name) { Undefined::NotEnv(env) } else { Undefined::NotIn(Set::Id, name) };
    store.bind(name, value, env, origin).ok_or(fault)
}

#[inline(never)]
fn unset(store: &mut Store, env: Value, name: Value) -> Result<Value, Undefined> {
    member(store, Set::Id, name)?;
    match (store.unset(), store.base(env)) {
        _ if !env.is(Kind::Env) => Err(Undefined::NotEnv(env)),
        (Unset::Zero, Value::EMPTY) => Ok(store.integer(0)),
        (Unset::Zero, Value::OPEN) => Ok(store.make(Con::UNKNOWN, &[name], Series::Other)),
        _ => Err(Undefined::Unbound(name)),
    }
}

#[inline(always)]
pub fn calculate(store: &mut Store, operation: Arithmetic, a: Value, b: Value) -> Result<Value, Undefined> {
    if a.is_integer() && b.is_integer() && !(operation.divides() && b.as_small() == Some(0)) {
        store.calculate(operation, a, b).map_err(Undefined::Overflow)
    } else {
        calculate_symbolically(store, operation, a, b)
    }
}

#[inline(never)]
fn calculate_symbolically(store: &mut Store, operation: Arithmetic, a: Value, b: Value) -> Result<Value, Undefined> {
    if let Some(other) = [a, b].into_iter().find(|&value| !value.is_integer() && !store.is_symbolic(value)) {
        return Err(Undefined::NotIn(Set::Int, other));
    }
    if operation.divides() && b.as_small() == Some(0) {
        return Err(Undefined::ZeroDivisor);
    }
    if operation.divides() && store.is_symbolic(b) {
        return Err(Undefined::Unknown(b));
    }
    let operator = store.integer(operation as i64);
    Ok(store.make(Con::PENDING, &[operator, a, b], Series::Other))
}

/// A comparison as a value: it takes two integers or, for `=` and `!=`, two booleans or two units.
#[inline(always)]
fn compare(store: &mut Store, comparison: Comparison, a: Value, b: Value) -> Result<bool, Undefined> {
    if let Some(order) = store.order(a, b) {
        return Ok(comparison.accepts(order));
    }
    let truth = holds(store, comparison, a, b)?;
    let both = |test: &dyn Fn(Value) -> bool| test(a) && test(b);
    let alike = both(&|value| store.truth(value).is_some()) || both(&|value| store.con(value) == Some(Con::UNIT));
    if alike { Ok(truth) } else { Err(Undefined::Incomparable(a, b)) }
}

/// A comparison as a side condition: `=` and `!=` take any two values.
pub fn holds(store: &mut Store, comparison: Comparison, a: Value, b: Value) -> Result<bool, Undefined> {
    if let Some(order) = store.order(a, b) {
        return Ok(comparison.accepts(order));
    }
    if let Some(symbolic) = [a, b].into_iter().find(|&value| store.is_symbolic(value)) {
        return Err(Undefined::Unknown(symbolic));
    }
    match comparison {
        Comparison::Equal => Ok(store.same(a, b)),
        Comparison::Unequal => Ok(!store.same(a, b)),
        _ => Err(Undefined::NotIn(Set::Int, if a.is_integer() { b } else { a })),
    }
}

#[inline(always)]
pub fn member(store: &mut Store, set: Set, value: Value) -> Result<(), Undefined> {
    let inside = match set {
        Set::Int => value.is_integer(),
        Set::Id => value.is(Kind::Name),
        Set::Bool => store.truth(value).is_some(),
        Set::Nat => {
            let zero = store.integer(0);
            store.order(value, zero).is_some_and(Ordering::is_ge)
        }
    };
    if inside { Ok(()) } else { Err(Undefined::NotIn(set, value)) }
}
