//! Which back end runs each piece of work. Nothing else chooses, and no result depends on it.

use super::backend::WIDEST_LANE_DIGIT;
use super::detection::{ASSUMES_AVX2, BUILT_LANES, has_fma};
use super::{Backend, FloatBackend};
#[cfg(feature = "std")]
use core::sync::atomic::{AtomicU8, Ordering::Relaxed};

/// The widest back end's place in [`Backend::ALL`], once it is known.
#[cfg(feature = "std")]
static WIDEST: AtomicU8 = AtomicU8::new(u8::MAX);
/// A place in [`FloatBackend::ALL`] that overrides the widest.
#[cfg(feature = "std")]
static CHOSEN_FOR_FLOATS: AtomicU8 = AtomicU8::new(u8::MAX);

/// Longer balls could overflow a thread's stack. No format of 52-bit digits has more.
const MOST_BALL_DIGITS: usize = 160;

/// The kinds of work, which pay in lanes at different lengths.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only vectors sum in lanes"))]
pub(crate) enum Work {
    /// What has no form in lanes.
    Scalar,
    // With a value in each lane.
    Compare,
    Add,
    Mul,
    MulAdd,
    Sum,
    Dot,
    /// Quotients, roots and functions.
    OnBalls,
    // With one long value across the lanes.
    /// Only where the build assumes AVX2, since a further call would take as long as the sum.
    LongSum,
    /// Where it does not, a sum that is long enough to repay that call.
    DispatchedSum,
    LongProduct,
    /// Against scalar code that forms only half the digit products.
    LongSquare,
    LongQuotient,
    LongDot,
    /// A product of digits that are too wide for a lane, and must be cut anew.
    Recut,
}

impl Work {
    /// Whether this beats the scalar code on registers of `width` lanes. Measured for four and eight.
    /// For NEON's two it is estimated by `benches/estimate-neon.sh`, whose table is in the manual.
    #[inline(always)]
    const fn wins(self, digit_count: usize, width: usize) -> bool {
        let [on_two, on_four, on_eight] = match self {
            Self::Scalar => return false,
            Self::Compare => return true,
            Self::Add => return width != 2 || digit_count <= 22,
            Self::Mul | Self::MulAdd => return width != 2 || matches!(digit_count, 4..=22),
            Self::Sum | Self::Dot => return width != 2 || matches!(digit_count, 4..=12),
            Self::OnBalls => return width != 2,
            Self::LongSum => [usize::MAX, 8, 8],
            Self::DispatchedSum => [usize::MAX, 10, 10],
            Self::LongProduct => [21, 9, 9],
            Self::LongSquare => [32, 16, 16],
            Self::LongQuotient => [48, 23, 17],
            Self::LongDot => [8, 6, 6],
            Self::Recut => [64, 48, 18],
        };
        match width {
            2 => digit_count >= on_two,
            4 => digit_count >= on_four,
            8 => digit_count >= on_eight,
            _ => false,
        }
    }

    /// Whether any back end of this build could take a format's work. If not, its kernel need not be compiled.
    pub(crate) const fn suits(self, digit_count: usize, digit_bits: u32) -> bool {
        match (self, digit_bits) {
            (Self::Scalar, _) | (_, 53..) => false,
            (Self::OnBalls, _) => digit_count <= MOST_BALL_DIGITS,
            (Self::Compare | Self::Add | Self::Mul | Self::MulAdd | Self::Sum | Self::Dot, _) => {
                true
            }
            (Self::LongSum, _) => ASSUMES_AVX2 && self.wins(digit_count, Backend::Avx2.width()),
            (Self::DispatchedSum, _) => self.wins(digit_count, BUILT_LANES),
            (_, 32..) => self.wins(digit_count, BUILT_LANES),
            // Scalar products of narrow digits are cheaper, and errors would fill too much of a guard digit.
            _ => matches!(self, Self::LongProduct) && self.wins(digit_count / 2, BUILT_LANES),
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, reason = "only vectors force a back end"))]
pub(crate) enum Choice {
    #[default]
    Fastest,
    Forced(Backend),
}

impl Choice {
    /// For digits of `M` bits, whatever the work.
    #[inline(always)]
    pub(crate) fn widest<const M: u32>(self) -> Backend {
        match self {
            Self::Fastest => Backend::widest::<M>(),
            Self::Forced(backend) => backend,
        }
    }

    /// For work that [suits](Work::suits) the format.
    #[inline(always)]
    pub(crate) fn backend<const M: u32>(self, work: Work, digit_count: usize) -> Backend {
        match (self, self.widest::<M>()) {
            (Self::Fastest, widest) if !work.wins(digit_count, widest.width()) => Backend::Portable,
            (_, backend) => backend,
        }
    }
}

impl Backend {
    /// The widest unit that can run digits of `M` bits.
    #[doc(hidden)]
    #[inline]
    pub fn widest<const M: u32>() -> Self {
        #[cfg(feature = "std")]
        if const { M <= WIDEST_LANE_DIGIT } {
            return match WIDEST.load(Relaxed) {
                code if code == Self::Ifma as u8 => Self::Ifma,
                code if code == Self::Avx2 as u8 => Self::Avx2,
                code => Self::ALL.get(usize::from(code)).copied().unwrap_or_else(Self::find_widest),
            };
        }
        Self::first_available::<M>()
    }

    #[cfg(feature = "std")]
    #[cold]
    fn find_widest() -> Self {
        let widest = Self::first_available::<WIDEST_LANE_DIGIT>();
        WIDEST.store(widest as u8, Relaxed);
        widest
    }

    /// For work that wider registers would not speed up.
    #[inline(always)]
    pub(crate) fn avx2_or_portable() -> Self {
        if takes_avx2() { Self::Avx2 } else { Self::Portable }
    }

    /// Makes the whole process take this for the widest unit. For tests and benchmarks of `ScsLanes`.
    ///
    /// # Errors
    /// If it cannot run here.
    #[cfg(feature = "std")]
    #[doc(hidden)]
    pub fn treat_as_widest(self) -> Result<(), super::UnavailableBackend> {
        self.check::<WIDEST_LANE_DIGIT>().map(|()| WIDEST.store(self as u8, Relaxed))
    }

    #[inline]
    fn first_available<const M: u32>() -> Self {
        [Self::Ifma, Self::Avx2, Self::Neon]
            .into_iter()
            .find(|backend| backend.check::<M>().is_ok())
            .unwrap_or(Self::Portable)
    }
}

impl FloatBackend {
    /// The widest that can run here.
    #[inline]
    pub fn widest() -> Self {
        #[cfg(feature = "std")]
        if let Some(&chosen) = Self::ALL.get(usize::from(CHOSEN_FOR_FLOATS.load(Relaxed))) {
            return chosen;
        }
        Self::ALL.iter().copied().rfind(|backend| backend.is_available()).unwrap_or(Self::Portable)
    }

    /// Makes the whole process take this for the widest, if it is available. For tests and benchmarks.
    #[cfg(feature = "std")]
    #[must_use]
    pub fn treat_as_widest(self) -> bool {
        self.is_available().then(|| CHOSEN_FOR_FLOATS.store(self as u8, Relaxed)).is_some()
    }
}

/// Whether ordinary code should be run as compiled with AVX2, which IFMA implies.
#[inline(always)]
pub(super) fn takes_avx2() -> bool {
    matches!(Backend::widest::<WIDEST_LANE_DIGIT>(), Backend::Avx2 | Backend::Ifma)
}

/// Whether a fused multiply-add is one instruction.
#[inline(always)]
pub(super) fn takes_fma() -> bool {
    cfg!(target_arch = "aarch64") || has_fma()
}
