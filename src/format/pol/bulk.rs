//! The plain numbers that make up most of a long body, read on several threads.

use crate::Real;
use crate::arith::{RealList, ShortDecimal, parallel};
use crate::format::scanner::Scanner;

/// The bytes of text in one task.
const PART: usize = 1 << 16;
/// Tasks for each thread between two joins, which bounds the numbers that wait for their place.
const PARTS_PER_THREAD: usize = 16;
/// Fewer numbers than this do not pay for a thread.
const LEAST_SHARED: usize = 1 << 14;

/// The most memory for the numbers that wait, of `count` in all. Their lists grow by doubling.
pub fn waiting_bytes(count: usize, threads: usize) -> usize {
    let round = (threads - 1).saturating_mul(PARTS_PER_THREAD * PART);
    2 * count.min(round) * size_of::<Real>()
}

/// Deals numbers to the empty `lists` in turn, up to `count` in all. It may stop early, and does
/// before any token that is not a number, so errors are left to the caller.
pub fn read_numbers(scanner: &mut Scanner, lists: &mut [RealList], count: usize, threads: usize) {
    if threads == 1 || count < LEAST_SHARED {
        return take_numbers(scanner, lists, count);
    }
    for list in lists.iter_mut() {
        list.touch_spare(threads);
    }
    let (mut left, mut turn) = (count, 0);
    loop {
        let round = threads.saturating_mul(PARTS_PER_THREAD);
        let parts: Vec<_> = scanner.parts(PART).take(round).collect();
        if parts.is_empty() {
            return;
        }
        let read = parallel::map(threads, &parts, |(), part| {
            let (mut part, mut numbers) = (part.clone(), [RealList::with_capacity(PART / 8)]);
            take_numbers(&mut part, &mut numbers, left);
            (part, numbers)
        });
        for (part, [numbers]) in read {
            if numbers.len() > left {
                return;
            }
            left -= numbers.len();
            if let [list] = lists {
                list.append(numbers);
            } else {
                for number in numbers.iter() {
                    lists[turn].push(number.into_owned());
                    turn = next_turn(turn, lists);
                }
            }
            if !scanner.catch_up_with(&part) || left == 0 {
                return;
            }
        }
    }
}

fn take_numbers(scanner: &mut Scanner, lists: &mut [RealList], count: usize) {
    let mut turn = 0;
    for _ in 0..count {
        if let Some(number) = scanner.token_as(ShortDecimal::take) {
            lists[turn].push(number.into());
        } else if let Some(number) = scanner.token_as(Real::take) {
            lists[turn].push(number);
        } else {
            return;
        }
        turn = next_turn(turn, lists);
    }
}

#[inline(always)]
fn next_turn(turn: usize, lists: &[RealList]) -> usize {
    if turn + 1 == lists.len() { 0 } else { turn + 1 }
}
