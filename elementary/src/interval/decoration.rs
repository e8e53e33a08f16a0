//! What an interval remembers of the steps that led to it.

use core::fmt;

/// IEEE 1788's record of how every step behind an [`Interval`](crate::Interval) behaved on its operands. Needs the feature `interval`.
///
/// They are ordered from the weakest claim to the strongest.
///
/// ```
/// use scs_elementary::{Decoration, Interval};
///
/// let roots = Interval::new(-1.0, 4.0)?.sqrt();
/// assert_eq!(roots.decoration(), Decoration::Trv);
/// assert_eq!(roots.to_string(), "[0, 2]_trv");
/// assert!(Interval::new(0.0, 4.0)?.sqrt().decoration() >= Decoration::Dac);
/// # Ok::<(), scs_elementary::IntervalError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Decoration {
    /// Trivial: a step may have been undefined. The empty interval has this.
    Trv,
    /// Every step was defined, but one may have jumped, as `floor` does.
    Def,
    /// Defined and continuous. Proofs that a root exists, such as Newton's, need at least this.
    Dac,
    /// Common: defined, continuous even just beyond the operands, and bounded.
    Com,
}

use Decoration::{Com, Dac, Def, Trv};

impl Decoration {
    pub(super) const ALL: [Self; 4] = [Trv, Def, Dac, Com];

    /// What holds of two steps together.
    #[inline(always)]
    pub(super) const fn and(self, other: Self) -> Self {
        if (self as u8) < other as u8 { self } else { other }
    }

    /// Of a step that is continuous wherever it is defined.
    #[inline(always)]
    pub(super) const fn defined_if(is_defined: bool) -> Self {
        if is_defined { Com } else { Trv }
    }

    /// The most that can be said of a set.
    #[inline(always)]
    pub(super) const fn of_set(is_empty: bool, is_bounded: bool) -> Self {
        Self::defined_if(!is_empty).and(if is_bounded { Com } else { Dac })
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Trv => "trv",
            Def => "def",
            Dac => "dac",
            Com => "com",
        }
    }
}

/// The standard's names: `trv`, `def`, `dac` and `com`.
impl fmt::Display for Decoration {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
