//! The tiniest formats, with every combination of boundary digits, in every alignment and mode.

use scs::Scs;
use scs_testing::checks::arithmetic::*;

fn values<const N: usize, const M: u32>(index: i32) -> impl Iterator<Item = Scs<N, M>> + Clone {
    let half = 1 << (M - 1);
    let choices = [0, 1, half - 1, half, half + 1, 2 * half - 1];
    let digits =
        move |code: usize| std::array::from_fn(|j| choices[code / 6usize.pow(j as u32) % 6]);
    (0..6usize.pow(N as u32))
        .filter_map(move |code| Scs::from_digits(false, index, digits(code)))
        .filter(|value| value.is_normal())
}

fn pairs(gap: i32) -> impl Iterator<Item = (Scs<3, 32>, Scs<3, 32>)> {
    values(0).flat_map(move |a| values(-gap).map(move |b| (a, b)))
}

#[test]
fn sums_and_differences() {
    // From a gap of 5 on, the smaller operand is only a sticky bit. Order and sign take turns.
    for (turn, (a, b)) in (0..=5).flat_map(pairs).enumerate() {
        let (a, b) = if turn % 2 == 0 { (a, b) } else { (-b, -a) };
        check_sum(a, b);
    }
}

#[test]
fn products_quotients_and_remainders() {
    for (turn, (a, b)) in pairs(0).enumerate() {
        let b = if turn % 2 == 0 { b } else { -b };
        check_product(a, b);
        check_quotient(a, b);
        check_fused(a, b, -(a * b));
        check_remainder(a.mul_pow2(32 * (turn as i32 % 6)), b);
    }
}

#[test]
fn roots_squares_and_reciprocals() {
    for index in [0, 1] {
        values::<3, 32>(index).for_each(check_root);
        for a in values::<5, 16>(index) {
            check_root(a);
            check_product(a, a);
            check_quotient(a.next_up(), a);
        }
    }
}
