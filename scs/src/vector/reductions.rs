//! Exact sums and dot products of vectors.

use super::ScsVec;
use crate::lanes::block::{BLOCK, Block};
use crate::lanes::kernels::tally::{DEPTH, Tally};
use crate::number::Head;
use crate::reduce::term::{ProductTerm, Term, ValueTerm};
use crate::reduce::window::Window;
use crate::reduce::{assert_same_length, total};
use crate::round::guard::Goal;
use crate::simd::{Choice, Lanes, Task, Work, prefetch};
use crate::{Accumulator, Round, Scs};
use core::cmp::Ordering;
use core::ops::Range;

impl<const N: usize, const M: u32> ScsVec<N, M> {
    /// The exact sum, rounded once to nearest, as [`sum`](crate::sum) gives it.
    pub fn sum(&self) -> Scs<N, M> {
        self.total(Goal::NearestValue).0
    }

    /// [`sum`](Self::sum) in the given mode.
    pub fn sum_round(&self, mode: Round) -> (Scs<N, M>, Ordering) {
        self.total(Goal::Ordered(mode))
    }

    /// The exact dot product, rounded once to nearest, as [`dot`](crate::dot) gives it.
    ///
    /// # Panics
    /// If the lengths differ.
    #[track_caller]
    pub fn dot(&self, other: &Self) -> Scs<N, M> {
        assert_same_length(self.len, other.len);
        self.dot_plus(other, None, self.choice, Goal::NearestValue).0
    }

    /// [`dot`](Self::dot) in the given mode.
    ///
    /// # Panics
    /// If the lengths differ.
    #[track_caller]
    pub fn dot_round(&self, other: &Self, mode: Round) -> (Scs<N, M>, Ordering) {
        assert_same_length(self.len, other.len);
        self.dot_plus(other, None, self.choice, Goal::Ordered(mode))
    }

    fn total(&self, goal: Goal) -> (Scs<N, M>, Ordering) {
        let source = Values(&self.blocks);
        let fill = |window: &mut _| self.fill(source, self.choice, window);
        total((0..self.len).map(|position| source.term(position)), fill, goal)
    }

    /// The dot product with a vector of the same length, with the addend as one more term.
    pub(crate) fn dot_plus(
        &self,
        other: &Self,
        addend: Option<Scs<N, M>>,
        choice: Choice,
        goal: Goal,
    ) -> (Scs<N, M>, Ordering) {
        StreamedRow { row: self, next: &[] }.dot_plus(other, addend, choice, goal)
    }

    /// The length of the longest value, not counting trailing zero digits.
    pub(crate) fn longest(&self) -> usize {
        self.iter()
            .filter_map(|value| value.digits.iter().rposition(|&digit| digit != 0))
            .max()
            .map_or(0, |last| last + 1)
    }

    fn add_terms_to(
        &self,
        source: impl Source<N, M>,
        reach: i32,
        total: &mut Accumulator<N, M>,
    ) -> Option<i32> {
        let terms = (0..self.len).map(|position| source.term(position));
        total.add_leading(terms, |window| self.fill(source, self.choice, window), reach)
    }

    fn fill<S: Source<N, M>>(&self, source: S, choice: Choice, window: &mut Window<N, M>) {
        choice.backend::<M>(S::WORK, N).run::<M, _>(Filling { source, len: self.len, window });
    }
}

/// A row of a matrix that may be too large for the cache. Each of its dot products fetches the next row meanwhile,
/// which lies elsewhere in memory, where the processor would not look by itself.
#[derive(Clone, Copy)]
pub(crate) struct StreamedRow<'a, const N: usize, const M: u32> {
    row: &'a ScsVec<N, M>,
    next: &'a [Block<N, M>],
}

impl<'a, const N: usize, const M: u32> StreamedRow<'a, N, M> {
    pub(crate) fn new(rows: &'a [ScsVec<N, M>], index: usize) -> Self {
        Self { row: &rows[index], next: rows.get(index + 1).map_or(&[], |next| &next.blocks) }
    }

    /// As [`ScsVec::dot`].
    pub(crate) fn dot(self, other: &ScsVec<N, M>) -> Scs<N, M> {
        assert_same_length(self.row.len, other.len);
        self.dot_plus(other, None, self.row.choice, Goal::NearestValue).0
    }

    /// Adds the dot product of two finite vectors of one length. `longest` is at least [`ScsVec::longest`] of `other`.
    ///
    /// It may leave out the products that are more than `reach` digits below the largest, and gives a bound on their sum.
    pub(crate) fn add_dot_to(
        self,
        other: &ScsVec<N, M>,
        longest: usize,
        reach: i32,
        total: &mut Accumulator<N, M>,
    ) -> Option<Scs<N, M>> {
        let index = match longest {
            ..=2 => self.row.add_terms_to(self.products::<2>(other), reach, total),
            3..=5 if N > 10 => self.row.add_terms_to(self.products::<5>(other), reach, total),
            _ => self.row.add_terms_to(self.products::<N>(other), reach, total),
        }?;
        Some(Scs::from(other.len).mul_pow2_round((index + 2) * M as i32, Round::Up).0)
    }

    /// [`add_dot_to`](Self::add_dot_to), with nothing left out.
    pub(crate) fn add_exact_dot_to(
        self,
        other: &ScsVec<N, M>,
        longest: usize,
        total: &mut Accumulator<N, M>,
    ) {
        self.add_dot_to(other, longest, i32::MAX, total);
    }

    fn dot_plus(
        self,
        other: &ScsVec<N, M>,
        addend: Option<Scs<N, M>>,
        choice: Choice,
        goal: Goal,
    ) -> (Scs<N, M>, Ordering) {
        let row = self.row;
        let term = |position| match addend {
            Some(addend) if position == row.len => ProductTerm(addend, Scs::ONE),
            _ => ProductTerm(row.at(position), other.at(position)),
        };
        let fill = |window: &mut _| {
            row.fill(self.products::<N>(other), choice, window);
            addend.inspect(|&addend| window.add_or_skip(&ValueTerm(addend)));
        };
        total((0..row.len + usize::from(addend.is_some())).map(term), fill, goal)
    }

    fn products<const K: usize>(self, other: &'a ScsVec<N, M>) -> Products<'a, N, M, K> {
        Products { left: &self.row.blocks, right: &other.blocks, next: self.next }
    }
}

/// Terms, one at a time or a register at a time.
trait Source<const N: usize, const M: u32>: Copy {
    /// The columns that a term fills, counting the one above its index.
    const COLUMNS: usize;
    const WORK: Work;

    fn term(self, position: usize) -> impl Term<N, M>;
    /// Returns the lanes that were left out.
    fn add_to<L: Lanes>(self, tally: &mut Tally<L, N>, block: usize, part: usize) -> u8;
    fn heads(self, block: usize) -> [Head; BLOCK];
}

#[derive(Clone, Copy)]
struct Values<'a, const N: usize, const M: u32>(&'a [Block<N, M>]);
/// The second factors have up to `K` digits, and then zeros.
#[derive(Clone, Copy)]
struct Products<'a, const N: usize, const M: u32, const K: usize> {
    left: &'a [Block<N, M>],
    right: &'a [Block<N, M>],
    /// The first factors of the next dot product.
    next: &'a [Block<N, M>],
}

impl<const N: usize, const M: u32> Source<N, M> for Values<'_, N, M> {
    const COLUMNS: usize = N + 1;
    const WORK: Work = Work::Sum;

    #[inline(always)]
    fn term(self, position: usize) -> impl Term<N, M> {
        ValueTerm(self.0[position / BLOCK].get(position % BLOCK))
    }

    #[inline(always)]
    fn add_to<L: Lanes>(self, tally: &mut Tally<L, N>, block: usize, part: usize) -> u8 {
        tally.add_value(&self.0[block].pack(part))
    }

    #[inline(always)]
    fn heads(self, block: usize) -> [Head; BLOCK] {
        self.0[block].heads()
    }
}

impl<const N: usize, const M: u32, const K: usize> Source<N, M> for Products<'_, N, M, K> {
    const COLUMNS: usize = N + if K < N { K } else { N };
    const WORK: Work = Work::Dot;

    #[inline(always)]
    fn term(self, position: usize) -> impl Term<N, M> {
        let (block, lane) = (position / BLOCK, position % BLOCK);
        ProductTerm(self.left[block].get(lane), self.right[block].get(lane))
    }

    #[inline(always)]
    fn add_to<L: Lanes>(self, tally: &mut Tally<L, N>, block: usize, part: usize) -> u8 {
        if let Some(next) = self.next.get(block).filter(|_| part == 0) {
            prefetch(next);
        }
        tally.add_product::<M>(
            &self.left[block].pack(part),
            &self.right[block].pack(part),
            K.min(N),
        )
    }

    #[inline(always)]
    fn heads(self, block: usize) -> [Head; BLOCK] {
        let (a, b) = (self.left[block].heads(), self.right[block].heads());
        core::array::from_fn(|lane| a[lane].times(b[lane]))
    }
}

struct Filling<'a, const N: usize, const M: u32, S> {
    source: S,
    len: usize,
    window: &'a mut Window<N, M>,
}

impl<const N: usize, const M: u32, S: Source<N, M>> Filling<'_, N, M, S> {
    /// Blocks between carries. A block adds a term to each lane for every register that it fills. Each is
    /// below `2N·2^52` a column, and the sum must stay below `2^63`. More than 64 would leave the
    /// first-level cache.
    fn run(width: usize) -> usize {
        (1024 / N * width / BLOCK).clamp(1, 64)
    }

    #[inline(never)]
    fn add_singly(&mut self, positions: Range<usize>) {
        #[cfg(test)]
        crate::lanes::tests::count_scalar(positions.len());
        positions.for_each(|position| self.window.add_or_skip(&self.source.term(position)));
    }
}

impl<const N: usize, const M: u32, S: Source<N, M>> Task for Filling<'_, N, M, S> {
    type Output = ();

    fn run_portable(mut self) {
        self.add_singly(0..self.len);
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(mut self) {
        let whole_blocks = self.len / BLOCK;
        for first in (0..whole_blocks).step_by(Self::run(L::WIDTH)) {
            let blocks = first..whole_blocks.min(first + Self::run(L::WIDTH));
            let mut tops = [0; BLOCK];
            for block in blocks.clone() {
                let heads = self.source.heads(block);
                tops = core::array::from_fn(|lane| heads[lane].biased_index().max(tops[lane]));
            }
            let top = Head(tops.into_iter().fold(0, u32::max).into()).index();
            if !self.window.holds(top - DEPTH as i32, top) {
                self.add_singly(blocks.start * BLOCK..blocks.end * BLOCK);
                continue;
            }
            let mut tally = Tally::<L, N>::new(top);
            let mut left_out = [0; 64];
            for (block, left_out) in blocks.clone().zip(&mut left_out) {
                for part in 0..BLOCK / L::WIDTH {
                    *left_out |= self.source.add_to(&mut tally, block, part) << (part * L::WIDTH);
                }
            }
            let length = S::COLUMNS + DEPTH;
            self.window.add_columns(
                top + 1,
                tally.totals(length).as_flattened()[..length].iter().copied(),
            );
            for (block, lanes) in blocks.zip(left_out).filter(|&(_, lanes)| lanes != 0) {
                for lane in (0..BLOCK).filter(|lane| lanes >> lane & 1 == 1) {
                    let position = block * BLOCK + lane;
                    self.add_singly(position..position + 1);
                }
            }
        }
        self.add_singly(whole_blocks * BLOCK..self.len);
    }
}
