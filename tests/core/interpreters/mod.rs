//! The evaluator agrees with direct interpreters, on random programs. The interpreters share no code with it.

mod functional;
mod imp;

/// Why an interpreter has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stop {
    Stuck,
    /// The program ran too long, or outgrew machine integers, so it is not compared.
    GaveUp,
}

/// Arithmetic on machine integers. `/` rounds toward zero.
fn calculate(operator: &str, a: i64, b: i64) -> Result<i64, Stop> {
    match operator {
        "+" => a.checked_add(b),
        "-" => a.checked_sub(b),
        "*" => a.checked_mul(b),
        _ if b == 0 => return Err(Stop::Stuck),
        _ => a.checked_div(b),
    }
    .ok_or(Stop::GaveUp)
}

fn compare(operator: &str, a: i64, b: i64) -> bool {
    match operator {
        "=" => a == b,
        "<>" => a != b,
        "<" => a < b,
        "<=" => a <= b,
        ">" => a > b,
        _ => a >= b,
    }
}
