//! Long formats give the same bits across vector lanes as from the `const` code, on every back end.

use num_traits::Float;
use scs::{Accumulator, Backend, Round, Scs};
use scs_testing::{IS_FULL, Source, specials};
use std::sync::Mutex;

/// The choice of back end belongs to the whole process.
static CHOICE: Mutex<()> = Mutex::new(());

fn on_each_backend(mut check: impl FnMut(Backend)) {
    let _guard = CHOICE.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    for &backend in Backend::ALL {
        if backend.treat_as_widest().is_ok() {
            check(backend);
        }
    }
}

#[track_caller]
fn assert_same<const N: usize, const M: u32>(
    got: Scs<N, M>,
    expected: Scs<N, M>,
    case: impl std::fmt::Debug,
) {
    assert!(got.total_cmp(&expected).is_eq(), "{case:?}: {got:?}, not {expected:?}");
}

/// Hard values, and also plain ones, which the lanes do not decline.
fn operand<const N: usize, const M: u32>(source: &mut Source, beside: Scs<N, M>) -> Scs<N, M> {
    let plain = std::array::from_fn(|j| (source.word() >> (64 - M)).max((j == 0) as u64));
    let plain = Scs::from_digits(source.word() & 1 == 1, 0, plain).expect("normal digits");
    let (scale, short) = (source.word() % (3 * M as u64), Scs::from(source.hard_word(M + 9)));
    let choices =
        [plain.mul_pow2(-(scale as i32)), plain, short, source.value(), source.partner(beside)];
    source.pick(&choices)
}

fn operators<const N: usize, const M: u32>() {
    on_each_backend(|backend| {
        let check = |a: Scs<N, M>, b: Scs<N, M>, c: Scs<N, M>| {
            let case = (backend, a, b, c);
            assert_same(a * b, a.mul(b), case);
            assert_same(a / b, a.div(b), case);
            assert_same(a.powi(2), a.square_round(Round::NearestEven).0, case);
            assert_same(Float::recip(b), b.inv(), case);
            assert_same(Float::mul_add(a, b, c), a.mul_add(b, c), case);
        };
        let mut source = Source(1);
        for _ in 0..if IS_FULL { 20_000 } else { 4000 } / N {
            let a = operand(&mut source, Scs::ONE);
            let b = operand(&mut source, a);
            check(a, b, operand(&mut source, a.mul(b)));
            // Results that are exact, or within an ulp of a chosen value.
            check(a.mul(b), b, -a);
            check(a, b.div(a), -b);
        }
        for a in specials() {
            specials().into_iter().for_each(|b| check(a, b, a));
        }
    });
}

fn dots<const N: usize, const M: u32>() {
    on_each_backend(|backend| {
        let mut source = Source(2);
        for length in [0, 1, 2, 3, 4, 5, 7, 30, 130].repeat(if IS_FULL { 200 } else { 60 } / N + 1)
        {
            let mut values = || -> Vec<Scs<N, M>> {
                let tame =
                    |x: Scs<N, M>| if length > 5 && x.index().abs() > 2 { Scs::ONE } else { x };
                (0..length).map(|_| tame(operand(&mut source, Scs::ONE))).collect()
            };
            let (mut a, mut b) = (values(), values());
            // The second pass cancels the leading bits.
            for _ in 0..2 {
                let mut exact = Accumulator::new();
                a.iter().zip(&b).for_each(|(&a, &b)| exact.add_product(a, b));
                assert_same(scs::dot(&a, &b), exact.value(), (backend, &a, &b));
                for mode in Round::ALL {
                    let (got, expected) = (scs::dot_round(&a, &b, mode), exact.value_round(mode));
                    assert_same(got.0, expected.0, (backend, mode, &a, &b));
                    assert_eq!(got.1, expected.1);
                }
                a.push(-scs::dot(&a, &b));
                b.push(Scs::ONE + Scs::ONE.mul_pow2(-(length % 7) * M as i32 / 3 - 1));
            }
        }
    });
}

/// The MPFR tests vouch for the widest back end.
fn functions<const N: usize, const M: u32>() {
    let mut results = Vec::new();
    on_each_backend(|_| {
        let arguments = [3u64, 70, 1 << 40].map(|k| Scs::<N, M>::from(k).ln().inv());
        results.push(
            arguments.map(|x| [x.exp(), x.sin(), x.atan(), x.powi(7), (x * 1e-300).exp_m1()]),
        );
    });
    assert!(results.iter().all(|result| *result == results[0]));
}

scs_testing::for_formats!(operators: n10_m52 10 52; n21_m52 21 52,
    n9_m32 9 32, n17_m47 17 47, n40_m52 40 52, n63_m29 63 29, n157_m52 157 52, n512_m16 512 16);
scs_testing::for_formats!(dots: n10_m52 10 52; n6_m32 6 32, n21_m52 21 52, n157_m52 157 52);
scs_testing::for_formats!(functions: n40_m52 40 52; n157_m52 157 52);
