//! Integer powers of any of the number types.

use std::ops::{Div, Mul};

/// `base^n`, by repeated squaring.
pub fn power<T>(base: T, n: i64, one: T) -> T
where
    T: Clone + Mul<Output = T> + Div<Output = T>,
{
    let base = if n < 0 { one.clone() / base } else { base };
    let n = n.unsigned_abs();
    let Some(top_bit) = n.checked_ilog2() else {
        return one;
    };
    (0..top_bit).rev().fold(base.clone(), |x, bit| {
        let square = x.clone() * x;
        if n >> bit & 1 == 1 {
            square * base.clone()
        } else {
            square
        }
    })
}
