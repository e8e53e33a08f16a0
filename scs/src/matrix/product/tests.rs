//! Residues against dot products, in shapes so small that the choice would never fall on them.

use super::lines::{Lines, Scales};
use super::moduli::{Moduli, Widths};
use super::problem::Problem;
use super::{cost, tiles};
use crate::matrix::engine::Engine;
use crate::round::guard::Goal;
use crate::simd::Choice;
use crate::{Backend, Round, Scs, ScsMatrix};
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
    Problem { left: a.view(), right: b.view().transposed(), addend: None, goal: Goal::NearestValue }
}

/// The entries that residues decide, and NaN for the rest.
fn by_residues<const N: usize, const M: u32>(
    problem: &Problem<'_, N, M>,
    choice: Choice,
) -> ScsMatrix<N, M> {
    let scales = Scales { left: Lines::new(problem.left), right: Lines::new(problem.right) };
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
                    let (got, expected) =
                        (result.rows[i].at(j), crate::dot_round(&row, &column, goal.mode()).0);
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
        let plan = cost::plan(&problem(&a, &b), Choice::Forced(Backend::Portable));
        assert!(matches!(plan.method, cost::Method::Residues(_)));
        let result = by_residues(&problem(&a, &b), Choice::Fastest);
        let redone = result.rows().flatten().filter(|entry| entry.is_nan()).count();
        assert!(redone <= most_redone, "{redone} at ±{reach}");
    }
}

/// The sums are largest when every term has the largest residue, which random values never do.
#[test]
fn no_sum_of_residues_can_pass_2_to_the_53() {
    fn check<const M: u32>(bits: u32, run: usize) {
        let moduli = Moduli::new::<M>(Widths { left: bits, right: bits, sum: 2 * bits + 20 }, run);
        let (residue, piece) =
            (moduli.values[0] / 2.0 + 2.0, (1u64 << M.div_ceil(M.div_ceil(26))) as f64);
        let largest_sum = |weights: &super::moduli::Weights| {
            weights
                .values
                .chunks(weights.depth)
                .map(|row| row.iter().map(|x| x.abs()).sum())
                .fold(0.0, f64::max)
        };
        let sums = [
            run as f64 * residue * residue + residue,
            largest_sum(&moduli.left).max(largest_sum(&moduli.right)) * piece,
            largest_sum(&moduli.back) * residue + moduli.values.len() as f64 * piece,
        ];
        assert!(
            residue <= 16_777_216.0 && sums.iter().all(|sum| sum + 1e9 < (1u64 << 53) as f64),
            "{sums:?}"
        );
        assert!(
            moduli.values.iter().map(|modulus| modulus.log2()).sum::<f64>()
                >= f64::from(2 * bits + 22)
        );
        let gcd = |mut a: u64, mut b: u64| {
            while b != 0 {
                (a, b) = (b, a % b);
            }
            a
        };
        for (i, &a) in moduli.values.iter().enumerate() {
            assert!(moduli.values[..i].iter().all(|&b| gcd(a as u64, b as u64) == 1));
        }
    }
    for (bits, run) in [0, 1, 170, 300, 1100, 8400]
        .into_iter()
        .flat_map(|bits| [1, 40, 256].map(|run| (bits, run)))
    {
        check::<52>(bits, run);
        check::<16>(bits, run);
        check::<60>(bits, run);
    }
}
