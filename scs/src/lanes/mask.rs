//! Comparisons, and choosing between lanes.

use super::block::{BLOCK, Block};
use super::kernels::order::Order;
use super::operations::choose;
use super::{BLOCKS, LEN, ScsLanes, assert_lane};
use crate::number::Head;
use crate::simd::{Choice, LaneMask, Lanes, Task, Work};
use core::cmp::Ordering::{Equal, Greater, Less};
use core::fmt;
use core::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Not};
use scs_macros::called;

/// A truth value for each lane of an [`ScsLanes`].
///
/// ```
/// use scs::{Scs209, ScsLanes};
///
/// let x = ScsLanes::from_fn(|lane| Scs209::from(lane));
/// let is_middling = x.simd_gt(2.0) & !x.simd_ge(6.0);
/// assert!(is_middling.any() && !is_middling.all() && is_middling.test(3));
/// assert_eq!(is_middling.select(x, ScsLanes::ZERO).sum(), 12.0);
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[must_use]
pub struct Mask(u16);

const ALL: u16 = u16::MAX >> (16 - LEN);

impl Mask {
    /// The same in every lane.
    pub const fn splat(is_set: bool) -> Self {
        Self(if is_set { ALL } else { 0 })
    }

    /// `is_set(lane)` in each lane.
    #[inline]
    pub fn from_fn(mut is_set: impl FnMut(usize) -> bool) -> Self {
        Self((0..LEN).fold(0, |bits, lane| bits | u16::from(is_set(lane)) << lane))
    }

    /// Whether any lane is set.
    pub const fn any(self) -> bool {
        self.0 != 0
    }

    /// Whether every lane is set.
    pub const fn all(self) -> bool {
        self.0 == ALL
    }

    /// How many lanes are set.
    pub const fn count(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Whether this lane is set.
    ///
    /// # Panics
    /// Past the last lane.
    #[inline]
    #[track_caller]
    pub fn test(self, lane: usize) -> bool {
        assert_lane(lane);
        self.0 >> lane & 1 == 1
    }

    /// Lane `i` in bit `i`.
    pub const fn to_bitmask(self) -> u64 {
        self.0 as u64
    }

    /// The first operand's values where this is set, and the second's elsewhere.
    #[called]
    pub fn select<const N: usize, const M: u32>(
        self,
        if_set: ScsLanes<N, M>,
        if_clear: ScsLanes<N, M>,
    ) -> ScsLanes<N, M> {
        let backend = Choice::Fastest.backend::<M>(Work::Compare, N);
        backend.run::<M, _>(Selection { mask: self, if_set: &if_set, if_clear: &if_clear })
    }
}

macro_rules! bitwise {
    ($($Trait:ident $method:ident $Assign:ident $assign:ident),*) => {$(
        impl $Trait for Mask {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(self.0.$method(other.0))
            }
        }

        impl $Assign for Mask {
            #[inline]
            fn $assign(&mut self, other: Self) {
                self.0.$assign(other.0);
            }
        }
    )*};
}

bitwise!(BitAnd bitand BitAndAssign bitand_assign, BitOr bitor BitOrAssign bitor_assign, BitXor bitxor BitXorAssign bitxor_assign);

impl Not for Mask {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ ALL)
    }
}

impl fmt::Debug for Mask {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries((0..LEN).map(|lane| self.test(lane))).finish()
    }
}

/// No lane with a NaN is in any of these.
struct Relation {
    less: Mask,
    equal: Mask,
    greater: Mask,
}

macro_rules! comparisons {
    ($($name:ident $operator:literal |$relation:ident| $mask:expr;)*) => {$(
        #[doc = concat!("Where `self ", $operator, " other`, as for `f64`. `other` may be an `Scs` or an `f64` too.")]
        #[called]
        pub fn $name(self, other: impl Into<Self>) -> Mask {
            let backend = Choice::Fastest.backend::<M>(Work::Compare, N);
            let $relation = backend.run::<M, _>(Comparison(&self, &other.into()));
            $mask
        }
    )*};
}

macro_rules! classes {
    ($($name:ident |$head:ident| $test:expr;)*) => {$(
        #[doc = concat!("[`Scs::", stringify!($name), "`](crate::Scs::", stringify!($name), ") in each lane.")]
        #[called]
        pub fn $name(self) -> Mask {
            Mask::from_fn(|lane| {
                let $head = self.head(lane);
                $test
            })
        }
    )*};
}

impl<const N: usize, const M: u32> ScsLanes<N, M> {
    comparisons! {
        simd_eq "==" |relation| relation.equal;
        simd_ne "!=" |relation| !relation.equal;
        simd_lt "<" |relation| relation.less;
        simd_le "<=" |relation| relation.less | relation.equal;
        simd_gt ">" |relation| relation.greater;
        simd_ge ">=" |relation| relation.greater | relation.equal;
    }

    classes! {
        is_nan |head| head.index() == Head::NAN_INDEX;
        is_infinite |head| head.index() == Head::INFINITE_INDEX;
        is_finite |head| head.index() < Head::INFINITE_INDEX;
        is_sign_negative |head| head.is_negative();
        is_sign_positive |head| !head.is_negative();
    }

    /// [`Scs::clamp`](crate::Scs::clamp) in each lane.
    #[called]
    pub fn clamp(self, min: Self, max: Self) -> Self {
        let clamped = self.simd_lt(min).select(min, self.simd_gt(max).select(max, self));
        min.simd_le(max).select(clamped, Self::splat(crate::Scs::NAN))
    }
}

struct Comparison<'a, const N: usize, const M: u32>(&'a ScsLanes<N, M>, &'a ScsLanes<N, M>);

impl<const N: usize, const M: u32> Task for Comparison<'_, N, M> {
    type Output = Relation;

    #[inline(never)]
    fn run_portable(self) -> Relation {
        let orders: [_; LEN] =
            core::array::from_fn(|lane| self.0.extract(lane).compare(self.1.extract(lane)));
        let [less, equal, greater] =
            [Less, Equal, Greater].map(|order| Mask::from_fn(|lane| orders[lane] == Some(order)));
        Relation { less, equal, greater }
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) -> Relation {
        let (mut less, mut greater, mut ordered) = (0, 0, 0);
        for lane in (0..LEN).step_by(L::WIDTH) {
            let (block, part) = (lane / BLOCK, lane / L::WIDTH);
            let order = Order::new::<N>(
                &self.0.blocks[block].pack::<L>(part),
                &self.1.blocks[block].pack(part),
            );
            let is_ordered = !(order.first_is_nan | order.second_is_nan);
            let may_differ = is_ordered & !order.both_are_zero;
            less |= u16::from((order.is_less & may_differ).bits()) << lane;
            greater |= u16::from((order.is_greater & may_differ).bits()) << lane;
            ordered |= u16::from(is_ordered.bits()) << lane;
        }
        Relation {
            less: Mask(less),
            equal: Mask(ordered & !less & !greater),
            greater: Mask(greater),
        }
    }
}

struct Selection<'a, const N: usize, const M: u32> {
    mask: Mask,
    if_set: &'a ScsLanes<N, M>,
    if_clear: &'a ScsLanes<N, M>,
}

impl<const N: usize, const M: u32> Task for Selection<'_, N, M> {
    type Output = ScsLanes<N, M>;

    #[inline(never)]
    fn run_portable(self) -> ScsLanes<N, M> {
        ScsLanes::from_fn(|lane| {
            if self.mask.test(lane) { self.if_set } else { self.if_clear }.extract(lane)
        })
    }

    #[inline(always)]
    fn run_lanes<L: Lanes>(self) -> ScsLanes<N, M> {
        let mut blocks = [Block::BLANK; BLOCKS];
        for lane in (0..LEN).step_by(L::WIDTH) {
            let (block, part, chosen) =
                (lane / BLOCK, lane / L::WIDTH, L::Mask::from_bits((self.mask.0 >> lane) as u8));
            let [a, b] =
                [self.if_set, self.if_clear].map(|lanes| lanes.blocks[block].pack::<L>(part));
            choose(&mut blocks[block].slot(part), chosen, &a, &b);
        }
        ScsLanes { blocks }
    }
}
