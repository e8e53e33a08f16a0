//! Sums whose terms lie too far apart for a window.
//!
//! A pass keeps the highest occupied columns that fit a fixed table, and skips the gaps between
//! them. Each pass gets through at least a third of the table, so there are never more than the
//! range of indices allows, whatever the number of terms.

use super::leading::{Leading, Outcome};
use super::term::{Entry, FINITE_INDICES, Term};
use crate::round::guard::Goal;

/// 96 KiB. It also holds what one pass hands the next: at most `N + 7` digits.
const TABLE: usize = 3072;

/// Sorts by falling column, adds up like columns, and drops zeros. Returns how many are left.
pub(super) fn compact(entries: &mut [Entry]) -> usize {
    entries.sort_unstable_by_key(|entry| core::cmp::Reverse(entry.column));
    let (mut kept, mut next) = (0, 0);
    while let Some(&Entry { column, .. }) = entries.get(next) {
        let like = entries[next..].iter().take_while(|entry| entry.column == column);
        let (count, value) =
            like.fold((0, 0), |(count, sum), entry| (count + 1, sum + entry.value));
        entries[kept] = Entry { column, value };
        (kept, next) = (kept + (value != 0) as usize, next + count);
    }
    kept
}

/// For finite terms, whose count is below `β^growth`.
#[cold]
#[inline(never)]
pub(super) fn total<const N: usize, const M: u32>(
    terms: impl Iterator<Item: Term<N, M>> + Clone,
    growth: i32,
    goal: Goal,
) -> Outcome<N, M> {
    let (mut table, mut used) = ([Entry::default(); TABLE], 0);
    if let Some(outcome) = by_position(terms.clone(), &mut table, goal) {
        return outcome;
    }
    let mut frontier = *FINITE_INDICES.end();
    loop {
        // This pass takes the digits above the cutoff, up to the frontier.
        let mut cutoff = *FINITE_INDICES.start();
        for term in terms.clone() {
            let index = term.head().index();
            if index < cutoff || index - 2 * N as i32 >= frontier {
                continue;
            }
            term.for_each_digit(|digit| {
                if used == TABLE {
                    used = compact(&mut table);
                    if used > 2 * TABLE / 3 {
                        used = 2 * TABLE / 3;
                        cutoff = table[used].column;
                    }
                }
                if digit.column > cutoff && digit.column <= frontier {
                    (table[used], used) = (digit, used + 1);
                }
            });
        }
        used = compact(&mut table[..used]);
        let leading = Leading::<N, M>::new(table[..used].iter().rev().copied());
        let rest = (cutoff > *FINITE_INDICES.start()).then_some(cutoff + 1 + growth);
        if let Some(outcome) = leading.round(rest, goal) {
            return outcome;
        }
        used = table.iter_mut().zip(leading.entries()).map(|(slot, entry)| *slot = entry).count();
        frontier = cutoff;
    }
}

/// One pass with no sorting, if the table has a place for every column.
fn by_position<const N: usize, const M: u32>(
    terms: impl Iterator<Item: Term<N, M>> + Clone,
    table: &mut [Entry],
    goal: Goal,
) -> Option<Outcome<N, M>> {
    let terms = terms.filter(|term| FINITE_INDICES.contains(&term.head().index()));
    let indices = terms.clone().map(|term| term.head().index());
    let (lowest, highest) = indices.fold((i32::MAX, i32::MIN), |(lowest, highest), index| {
        (lowest.min(index), highest.max(index))
    });
    let first = lowest - 2 * N as i32;
    let table = table.get_mut(..highest.checked_sub(first)? as usize + 2)?;
    for term in terms {
        term.for_each_digit(|Entry { column, value }| {
            table[(column - first) as usize].value += value
        });
    }
    Leading::new((first..).zip(table).map(|(column, entry)| Entry { column, ..*entry }))
        .round(None, goal)
}
