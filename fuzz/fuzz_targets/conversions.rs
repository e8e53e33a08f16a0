#![no_main]

use rug::Float;
use scs::{Round, Scs};
use scs_fuzz::Bytes;
use scs_testing::oracle::{Real, assert_rounds, assert_value, to_mpfr};

scs_fuzz::target!(check: 3 52, 5 16, 4 21, 3 60);

fn check<const N: usize, const M: u32>(bytes: &mut Bytes) {
    let (double, wide, shift) = (bytes.take::<f64>(), bytes.take::<i128>(), bytes.take::<i32>());
    assert_value(Scs::<N, M>::from(double), &Float::with_val(53, double), double);
    assert_rounds(wide, Scs::<N, M>::from(wide), |mode| Scs::from_i128_round(wide, mode), wide);

    let value = bytes.value::<N, M>() + double;
    let (exact, mode) = (to_mpfr(value), bytes.pick(&Round::ALL));
    assert_rounds(
        &exact << shift,
        value.mul_pow2(shift),
        |mode| value.mul_pow2_round(shift, mode),
        value,
    );
    assert_rounds(&exact, value.cast::<4, 29>(), |mode| value.cast_round(mode), value);
    assert_value(value.round_ties_even(), &exact.clone().round_even(), value);
    if !value.is_nan() {
        let real = Real::new(N as u32 * M, &exact);
        assert_eq!(
            value.to_f64_round(mode).to_bits(),
            real.rounded_in(scs::BinaryFormat::F64, mode).to_f64().to_bits()
        );
        assert_eq!(
            f64::from(value.to_f32_round(mode)).to_bits(),
            real.rounded_in(scs::BinaryFormat::F32, mode).to_f64().to_bits()
        );
    }
    if value.exponent() < Some(200) {
        assert_eq!(value.to_i128(), exact.trunc().to_integer().and_then(|whole| whole.to_i128()));
    }
}
