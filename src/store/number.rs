//! Unbounded integers, each in the smallest of three forms that holds it.

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_int::ops::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};

use super::{Kind, Store, Value, mix};
use crate::limits::{INTEGER_BYTES, INTEGER_DIGITS, grouped};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    /// Rounds toward zero.
    Divide,
    /// Has the sign of the dividend.
    Remainder,
    /// Rounds down.
    FloorDivide,
}

impl Arithmetic {
    pub fn divides(self) -> bool {
        self >= Arithmetic::Divide
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overflow {
    Digits,
    Memory,
}

impl Overflow {
    pub fn message(self) -> String {
        match self {
            Overflow::Digits => format!("an integer is past the limit of {} digits", grouped(INTEGER_DIGITS)),
            Overflow::Memory => format!("the integers together are past the limit of {} MB", INTEGER_BYTES >> 20),
        }
    }
}

/// The bit length of the first number with too many digits.
const LIMIT_BITS: usize = (INTEGER_DIGITS as f64 * std::f64::consts::LOG2_10) as usize + 1;

impl Store {
    #[inline(always)]
    pub fn integer(&mut self, number: i64) -> Value {
        match Value::small(number) {
            Some(small) => small,
            None => {
                self.wide.push(number);
                Value::at(Kind::Wide, self.wide.len() - 1)
            }
        }
    }

    /// Reads ASCII digits, perhaps after a `-`.
    pub fn numeral(&mut self, text: &str) -> Result<Value, Overflow> {
        if let Ok(number) = text.parse() {
            return Ok(self.integer(number));
        }
        if text.trim_start_matches(['-', '0']).len() > INTEGER_DIGITS {
            return Err(Overflow::Digits);
        }
        self.big_integer(text.parse().unwrap_or_default())
    }

    fn big_integer(&mut self, number: IBig) -> Result<Value, Overflow> {
        if let Ok(number) = i64::try_from(&number) {
            return Ok(self.integer(number));
        }
        let magnitude = (&number).unsigned_abs();
        let bits = magnitude.bit_len();
        if bits > LIMIT_BITS || (bits == LIMIT_BITS && magnitude >= UBig::from(10u8).pow(INTEGER_DIGITS)) {
            return Err(Overflow::Digits);
        }
        // A fixed overhead, so that the limit falls at the same node on every platform.
        self.big_bytes += bits / 8 + 40;
        if self.big_bytes > INTEGER_BYTES {
            return Err(Overflow::Memory);
        }
        self.big.push(number);
        Ok(Value::at(Kind::Big, self.big.len() - 1))
    }

    #[inline(always)]
    pub fn as_i64(&self, value: Value) -> Option<i64> {
        if value.is(Kind::Wide) { Some(self.wide[value.index()]) } else { value.as_small() }
    }

    pub fn as_big(&self, value: Value) -> Option<Cow<'_, IBig>> {
        match value.kind() {
            Kind::Big => Some(Cow::Borrowed(&self.big[value.index()])),
            _ => self.as_i64(value).map(|number| Cow::Owned(number.into())),
        }
    }

    /// Applies `operation` to two integers. The caller has ruled out a divisor of zero.
    #[inline(always)]
    pub(crate) fn calculate(&mut self, operation: Arithmetic, left: Value, right: Value) -> Result<Value, Overflow> {
        if let (Some(a), Some(b)) = (self.as_i64(left), self.as_i64(right)) {
            let exact = match operation {
                Arithmetic::Add => a.checked_add(b),
                Arithmetic::Subtract => a.checked_sub(b),
                Arithmetic::Multiply => a.checked_mul(b),
                Arithmetic::Divide => a.checked_div(b),
                Arithmetic::Remainder => a.checked_rem(b),
                Arithmetic::FloorDivide => a.checked_div(b).filter(|_| a >= 0 && b > 0),
            };
            if let Some(number) = exact {
                return Ok(self.integer(number));
            }
        }
        self.calculate_big(operation, left, right)
    }

    #[inline(never)]
    fn calculate_big(&mut self, operation: Arithmetic, left: Value, right: Value) -> Result<Value, Overflow> {
        let (a, b) = (self.as_big(left).unwrap_or_default(), self.as_big(right).unwrap_or_default());
        let (a, b) = (&*a, &*b);
        let (long, short) = (words(a).max(words(b)), words(a).min(words(b)));
        let (number, cost) = match operation {
            Arithmetic::Add => (a + b, long),
            Arithmetic::Subtract => (a - b, long),
            Arithmetic::Multiply => (a * b, long * short.min(256)),
            Arithmetic::Divide => (a / b, long * short.min(256)),
            Arithmetic::Remainder => (a % b, long * short.min(256)),
            Arithmetic::FloorDivide => {
                let rounded_up = (*a < IBig::ZERO) != (*b < IBig::ZERO) && a % b != IBig::ZERO;
                (a / b - IBig::from(u8::from(rounded_up)), long * short.min(256))
            }
        };
        self.work += 8 + cost / 4;
        self.big_integer(number)
    }

    /// The order of two integers, or `None` if either is something else.
    #[inline(always)]
    pub fn order(&mut self, left: Value, right: Value) -> Option<Ordering> {
        match (self.as_i64(left), self.as_i64(right)) {
            (Some(a), Some(b)) => Some(a.cmp(&b)),
            _ => self.order_big(left, right),
        }
    }

    #[inline(never)]
    fn order_big(&mut self, left: Value, right: Value) -> Option<Ordering> {
        let (a, b) = (self.as_big(left)?, self.as_big(right)?);
        let (order, cost) = (a.cmp(&b), words(&a).min(words(&b)));
        self.work += cost / 8;
        Some(order)
    }

    #[inline(always)]
    pub(super) fn number_hash(&self, value: Value) -> u32 {
        let fold = |word: u64| mix((word >> 32) as u32, word as u32);
        if value.is(Kind::Wide) {
            fold(self.wide[value.index()] as u64)
        } else if value.is(Kind::Big) {
            let digits = self.big[value.index()].as_sign_words().1;
            let ends = [digits[0], digits[digits.len() / 2], digits[digits.len() - 1]];
            ends.iter()
                .flat_map(|word| word.to_le_bytes())
                .fold(digits.len() as u32, |hash, byte| mix(hash, byte.into()))
        } else {
            value.0
        }
    }
}

/// Length in 64-bit words, whatever the platform's own word is.
fn words(number: &IBig) -> u64 {
    size_of_val(number.as_sign_words().1).div_ceil(8) as u64
}
