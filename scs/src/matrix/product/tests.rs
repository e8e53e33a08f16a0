//! Residues against dot products, in shapes so small that the choice would never fall on them.

use super::lines::{Scales, Spare};
use super::moduli::{Moduli, RESIDUE_EXCESS, SmallPrime};
use super::panels::Square;
use super::problem::{Problem, Shape};
use super::tiles::Worker;
use super::workspace::Tiling;
use super::{cost, tiles};
use crate::matrix::engine::Engine;
use crate::round::guard::Goal;
use crate::simd::Choice;
use crate::simd::pairs::{STRIP, Strip, pair, unpair};
use crate::{Backend, Round, Scs, ScsMatrix};
use alloc::vec;
use scs_testing::Source;

/// The test crate has its own copy of the library, so values cross by their digits.
macro_rules! ours {
    ($value:expr) => {{
        let value = $value;
        let special = if value.is_nan() { Scs::NAN } else { Scs::INFINITY };
        let magnitude =
            Scs::from_digits(false, value.index(), value.digits()).filter(|_| value.is_finite());
        magnitude.unwrap_or(special).with_sign(value.is_sign_negative())
    }};
}

fn problem<'a, const N: usize, const M: u32>(
    a: &'a ScsMatrix<N, M>,
    b: &'a ScsMatrix<N, M>,
) -> Problem<'a, N, M> {
    Problem::new(a.view(), b.view().transposed())
}

/// The entries that residues decide, and NaN for the rest.
fn by_residues<const N: usize, const M: u32>(
    problem: &Problem<'_, N, M>,
    choice: Choice,
) -> ScsMatrix<N, M> {
    let scales = Scales::new(problem, Spare::Usual, Engine::alone(choice));
    let mut result = ScsMatrix::filled(Scs::NAN, problem.shape().rows, problem.shape().columns);
    let undecided = tiles::multiply(problem, &scales, Engine::alone(choice), &mut result.rows);
    assert_eq!(undecided, result.rows().flatten().filter(|entry| entry.is_nan()).count());
    result
}

fn residues_give_the_dot_products<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let [rows, half, columns] = [(); 3].map(|()| 1 + source.below(6) as usize);
        let (spread, limit) = (source.pick(&[0, 0, 1, 3, 2 * N as i32]), Scs::<N, M>::MAX_INDEX);
        let (special_odds, cancels) = (source.pick(&[1000, 1000, 30, 2]), source.one_in(3));
        let mut factor = |lines: usize, is_left: bool| {
            let line = |_| {
                let centre = source.pick(&[0, 0, 0, 100, -limit / 2, limit / 2, limit]);
                let mut value = |_| -> Scs<N, M> {
                    let index = centre + source.between(-spread, spread);
                    match source.one_in(special_odds) {
                        true => ours!(source.pick(
                            &scs_testing::specials::<N, M>()
                                [..if special_odds == 2 { 2 } else { 11 }]
                        )),
                        false => ours!(source.at_index::<N, M>(index)),
                    }
                };
                let (early, last): (alloc::vec::Vec<_>, _) =
                    ((0..half).map(&mut value).collect(), value(0));
                let late = (0..half).map(|k| {
                    if !cancels {
                        value(k)
                    } else if is_left {
                        -early[k]
                    } else {
                        early[k]
                    }
                });
                early.iter().copied().chain(late).chain((half % 2 == 0).then_some(last)).collect()
            };
            ScsMatrix::from_rows((0..lines).map(line))
        };
        let (a, b) = (factor(rows, true), factor(columns, false).transpose());
        let c = ScsMatrix::from_fn(rows, columns, |i, j| {
            let sum = a.rows[i].dot(&b.column(j).unwrap());
            let index = sum.index() + source.between(-2 * N as i32 - 2, N as i32 + 2);
            let choices = [
                -sum,
                Scs::NEG_ZERO,
                ours!(source.at_index::<N, M>(index)),
                ours!(source.value::<N, M>()),
            ];
            source.pick(&choices)
        });
        let (mode, backend) = (source.pick(&Round::ALL), source.pick(Backend::ALL));
        let choice = backend.check::<M>().map_or(Choice::Fastest, |()| Choice::Forced(backend));
        for goal in [Goal::NearestValue, Goal::Ordered(mode)] {
            for addend in [None, Some(c.view())] {
                let result = by_residues(&Problem { addend, goal, ..problem(&a, &b) }, choice);
                for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
                    let (mut row, mut column) = (a.rows[i].to_vec(), b.column(j).unwrap().to_vec());
                    row.extend(addend.map(|addend| addend.get(i, j)));
                    column.extend(addend.map(|_| Scs::ONE));
                    let got = result.rows[i].at(j);
                    let expected = crate::dot_round(&row, &column, goal.mode()).0;
                    // Only lines that are cut or unbounded may leave an entry undecided.
                    let may_decline = spread > 0 || special_odds > 2 || !expected.is_finite();
                    assert!(
                        got.total_cmp(&expected).is_eq() || got.is_nan() && may_decline,
                        "{got:x}, not {expected:x}, for {row:?} · {column:?} in {:?}",
                        goal.mode()
                    );
                }
            }
        }
    };
    scs_testing::check::<N>(4000, property as fn(Source));
}

scs_testing::for_formats!(residues_give_the_dot_products: n3_m52 3 52; n5_m16 5 16, n8_m30 8 30, n4_m41 4 41, n3_m60 3 60, n20_m52 20 52);

#[test]
fn ordinary_matrices_take_residues_and_few_entries_are_redone() {
    let mut source = Source(1);
    for (reach, most_redone) in [(10, 0), (200, 128 * 128 / 20)] {
        let [a, b] = [(); 2].map(|()| {
            ScsMatrix::<3, 52>::from_fn(128, 128, |_, _| {
                ours!(source.at_exponent::<3, 52>(-reach, reach))
            })
        });
        // Narrow registers gain too little to risk that cut lines leave every entry in doubt.
        let is_tried = |backend: &Backend| {
            backend.check::<52>().is_ok() && (reach == 10 || backend.width() >= 4)
        };
        // Only on x86-64 is the portable kernel taken to beat dot products.
        let narrowest =
            if cfg!(target_arch = "x86_64") { Backend::Portable } else { Backend::Neon };
        for backend in [narrowest, Backend::Avx2, Backend::Ifma].into_iter().filter(is_tried) {
            let plan = cost::plan(&problem(&a, &b), Engine::alone(Choice::Forced(backend)));
            assert!(matches!(plan.method, cost::Method::Residues(_)), "{backend} at ±{reach}");
        }
        let result = by_residues(&problem(&a, &b), Choice::Fastest);
        let redone = result.rows().flatten().filter(|entry| entry.is_nan()).count();
        assert!(redone <= most_redone, "{redone} at ±{reach}");
    }
}

#[test]
fn residues_are_not_tried_where_they_would_decide_little() {
    let mut source = Source(1);
    let [a, b] = [(); 2].map(|()| {
        ScsMatrix::<3, 52>::from_fn(128, 128, |_, _| {
            ours!(source.at_exponent::<3, 52>(-10_000, 10_000))
        })
    });
    let result = by_residues(&problem(&a, &b), Choice::Fastest);
    let decided = result.rows().flatten().filter(|entry| !entry.is_nan()).count();
    assert!(decided < 128 * 128 / 4, "{decided}");
    let plan = cost::plan(&problem(&a, &b), Engine::alone(Choice::Fastest));
    assert!(matches!(plan.method, cost::Method::Dots));
}

/// From the shortest sums to the longest format's, and on each side of a change of moduli.
const SUM_BITS: [u32; 8] = [0, 40, 548, 3497, 3498, 7497, 7498, 16_740];

#[test]
fn residues_keep_their_bound() {
    let mut source = Source(2);
    for bits in [3497, 16_740] {
        for SmallPrime { value, .. } in Moduli::new::<52>(1, bits, Backend::Portable).values {
            let words =
                (0..200).map(|_| source.word() as i32 | 0x7000_0000).chain([i32::MIN, i32::MAX]);
            for word in words.flat_map(|word| [word, !word]) {
                let residue = SmallPrime::new(value).reduce(word);
                assert!(residue.abs() <= value / 2 + RESIDUE_EXCESS, "{word} by {value}");
                assert_eq!((i64::from(word) - i64::from(residue)) % i64::from(value), 0);
            }
        }
    }
}

/// A sum is largest when every term has the largest residue or piece, which random values never do.
#[test]
fn no_sum_in_a_conversion_can_overflow() {
    fn check<const M: u32>(bits: u32) {
        let moduli = Moduli::new::<M>(bits / 2, bits, Backend::Portable);
        let largest_sum = |table: &[Strip], length: usize, run: usize| {
            let size = |strip: &Strip, lane| {
                unpair(strip[lane]).map(|half| i64::from(half).abs()).iter().sum::<i64>()
            };
            let runs = table.chunks(length).flat_map(|row| row.chunks(run));
            runs.flat_map(|run| {
                (0..STRIP).map(move |lane| run.iter().map(|strip| size(strip, lane)).sum::<i64>())
            })
            .max()
            .unwrap()
        };
        let (residue, count) = (i64::from(moduli.largest_residue), moduli.values.len());
        let sums = [
            largest_sum(&moduli.weights, moduli.depth, moduli.reduction_run())
                << moduli.limb(0).low_bits,
            largest_sum(&moduli.back, count / 2, moduli.back_run()) * residue,
        ];
        assert!(sums.iter().all(|sum| sum + residue <= i64::from(i32::MAX)), "{sums:?}");
        assert!(
            moduli.values.iter().map(|modulus| f64::from(modulus.value).log2()).sum::<f64>()
                >= f64::from(bits + 2)
        );
        let is_prime = |value: i32| (2..value.min(128)).all(|factor| value % factor != 0);
        assert!(count < 1500 && moduli.values.iter().all(|modulus| is_prime(modulus.value)));
        assert!(moduli.values[0].value / 2 + RESIDUE_EXCESS <= moduli.largest_residue);
    }
    for bits in SUM_BITS {
        check::<52>(bits);
        check::<16>(bits);
        check::<31>(bits);
        check::<60>(bits);
    }
}

#[test]
fn the_worst_residues_overflow_on_no_back_end() {
    for (bits, &backend) in SUM_BITS
        .into_iter()
        .flat_map(|bits| Backend::ALL.iter().map(move |backend| (bits, backend)))
    {
        if backend.check::<52>().is_err() {
            continue;
        }
        let mut moduli = Moduli::new::<52>(1, bits, backend);
        moduli.values.truncate(2);
        // Whole runs, each on top of the last one's residue, and signs of both kinds.
        let (largest, pairs) = (moduli.largest_residue, 5 * moduli.product_run() + 1);
        let signed = |lane: usize| if lane.is_multiple_of(3) { -largest } else { largest };
        let factor = vec![Strip::from_fn(|lane| pair(signed(lane), signed(lane))); 2 * pairs];
        let mut sums = [Strip::splat(0); STRIP];
        let square = Square {
            left: &factor,
            right: &factor,
            first_row: 0,
            height: STRIP,
            first_column: 0,
            pairs: 0..pairs,
            sums: &mut sums,
        };
        Worker { moduli: &moduli, backend, kernel: backend.pair_kernel() }
            .multiply(&mut [square], true);
        for (i, j) in (0..STRIP).flat_map(|i| (0..STRIP).map(move |j| (i, j))) {
            let exact = 2 * pairs as i64 * i64::from(signed(i) * signed(j));
            for (residue, modulus) in unpair(sums[i][j]).into_iter().zip(&moduli.values) {
                assert_eq!(
                    (exact - i64::from(residue)) % i64::from(modulus.value),
                    0,
                    "{backend} at {bits} bits"
                );
            }
        }
    }
}

#[test]
fn tiles_fit_the_workspace() {
    fn check<const N: usize>(shape: Shape, threads: usize) {
        let bits = 2 * (N as u32 * 52 + 132) + 20;
        let moduli = Moduli::new::<52>(bits / 2, bits, Backend::Portable);
        let tiling = Tiling::new::<N, 52>(shape, moduli.values.len(), moduli.bytes(), threads);
        let factors = (shape.rows + shape.columns) * shape.inner * size_of::<Scs<N, 52>>();
        let bytes = tiling.room.strips(tiling.threads) * size_of::<Strip>() + moduli.bytes();
        assert!(
            bytes <= factors.max(64 << 20) / 16 * 15,
            "{bytes} bytes for {shape:?} of {N} digits"
        );
    }
    let sides = [1, 17, 300, 2048, 200_000];
    for (rows, inner, columns) in sides
        .into_iter()
        .flat_map(|a| sides.into_iter().flat_map(move |b| sides.map(|c| (a, b, c))))
    {
        check::<3>(Shape { rows, inner, columns }, 1);
        check::<20>(Shape { rows, inner, columns }, 64);
    }
    check::<157>(Shape { rows: 150, inner: 70, columns: 140 }, 64);
    check::<157>(Shape { rows: 20, inner: 700, columns: 20 }, 2);
}
