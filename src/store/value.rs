//! The four-byte handle that stands for any number, name, term, closure or environment.

/// The index of a constructor in a [`Signature`](crate::syntax::Signature).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Con(pub u16);

impl Con {
    pub const TRUE: Con = Con(0);
    pub const FALSE: Con = Con(1);
    pub const UNIT: Con = Con(2);
    /// `σ(x)`: what an unknown state holds for `x`.
    pub const UNKNOWN: Con = Con(3);
    /// Arithmetic that waits on an unknown: an operator's number and two operands.
    pub const PENDING: Con = Con(4);
    /// The constructors whose values every store holds from the start.
    pub const CONSTANTS: [Con; 3] = [Con::TRUE, Con::FALSE, Con::UNIT];
}

/// A handle into a [`Store`](super::Store). `==` compares handles; `Store::same` compares meanings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(pub(super) u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    None,
    Small,
    Wide,
    Big,
    Name,
    Tree,
    Env,
}

/// Words in front of a tree's arguments.
pub(super) const HEADER: usize = 4;

impl Value {
    /// No value: an unfinished goal's result, or an unset variable.
    pub const NONE: Value = Value(0);
    pub const TRUE: Value = Value::at(Kind::Tree, 0);
    pub const FALSE: Value = Value::at(Kind::Tree, HEADER);
    pub const UNIT: Value = Value::at(Kind::Tree, 2 * HEADER);
    /// The language's empty environment.
    pub const EMPTY: Value = Value::at(Kind::Env, 0);
    /// An environment of which nothing is known, such as `σ` or `A`.
    pub const OPEN: Value = Value::at(Kind::Env, 1);

    /// The low bit marks a 31-bit integer; otherwise three bits of kind precede an index.
    #[inline(always)]
    pub(super) const fn at(kind: Kind, index: usize) -> Value {
        Value((index as u32) << 4 | (kind as u32) << 1)
    }

    #[inline(always)]
    pub(super) const fn index(self) -> usize {
        (self.0 >> 4) as usize
    }

    /// The ready-made value of `true`, `false` or `unit`.
    pub fn constant(con: Con) -> Option<Value> {
        Con::CONSTANTS.contains(&con).then(|| Value::at(Kind::Tree, usize::from(con.0) * HEADER))
    }

    /// An integer that fits in the handle itself.
    #[inline(always)]
    pub const fn small(number: i64) -> Option<Value> {
        if number >= -(1 << 30) && number < 1 << 30 { Some(Value((number as u32) << 1 | 1)) } else { None }
    }

    #[inline(always)]
    pub const fn as_small(self) -> Option<i64> {
        if self.0 & 1 == 1 { Some((self.0 as i32 >> 1) as i64) } else { None }
    }

    #[inline(always)]
    pub const fn boolean(truth: bool) -> Value {
        if truth { Value::TRUE } else { Value::FALSE }
    }

    #[inline(always)]
    pub const fn is(self, kind: Kind) -> bool {
        match kind {
            Kind::Small => self.0 & 1 == 1,
            _ => self.0 & 15 == (kind as u32) << 1,
        }
    }

    #[inline(always)]
    pub const fn kind(self) -> Kind {
        match self.0 & 15 {
            0 => Kind::None,
            4 => Kind::Wide,
            6 => Kind::Big,
            8 => Kind::Name,
            10 => Kind::Tree,
            12 => Kind::Env,
            _ => Kind::Small,
        }
    }

    #[inline(always)]
    pub const fn is_integer(self) -> bool {
        self.is(Kind::Small) || self.is(Kind::Wide) || self.is(Kind::Big)
    }

    pub fn present(self) -> Option<Value> {
        (self != Value::NONE).then_some(self)
    }

    /// Lets the evaluator keep a node's index in a register.
    #[inline(always)]
    pub(crate) const fn from_bits(bits: u32) -> Value {
        Value(bits)
    }

    #[inline(always)]
    pub(crate) const fn bits(self) -> u32 {
        self.0
    }
}
