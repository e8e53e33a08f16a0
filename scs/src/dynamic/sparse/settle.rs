//! The loop that turns to sparse balls where plain ones leave a result open.

use super::SparseBall;
use crate::dynamic::ScsDyn;
use crate::dynamic::ball::{DynBall, Effort, LoopBall};
use core::cell::Cell;

impl Effort {
    /// [`settle`](Self::settle), on plain balls twice, and then on sparse ones. Both closures hold the same formula.
    #[inline(always)]
    pub(crate) fn settle_sparsely<const K: usize>(
        self,
        plain: impl Fn(u32) -> [DynBall; K],
        sparse: impl Fn(u32) -> [SparseBall; K],
    ) -> [ScsDyn; K] {
        let attempts = Cell::new(0);
        let formula = |bits| match attempts.replace(attempts.get() + 1) {
            0 | 1 => plain(bits),
            _ => sparse(bits).map(|ball| ball.stand_in().into_owned()),
        };
        self.settle(&formula, &|_| None)
    }
}

/// Settles a formula that is generic over a [`LoopBall`], whose arguments become exact balls. A closure cannot be generic.
macro_rules! settle {
    ($effort:expr, $($name:ident = $value:expr),* => $formula:expr) => {
        $effort.settle_sparsely(
            $crate::dynamic::sparse::settle!(@on $crate::dynamic::ball::DynBall, $($name = $value),* => $formula),
            $crate::dynamic::sparse::settle!(@on $crate::dynamic::sparse::SparseBall, $($name = $value),* => $formula),
        )
    };
    (@on $Ball:ty, $($name:ident = $value:expr),* => $formula:expr) => {
        |bits| {
            $(let $name = &<$Ball as $crate::dynamic::ball::LoopBall>::exact($value, bits);)*
            $formula
        }
    };
}
pub(crate) use settle;
