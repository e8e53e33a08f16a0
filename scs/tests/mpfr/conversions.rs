use rug::Float;
use scs::{BinaryFormat, Round, Scs, Scs105, to_odd};
use scs_testing::Source;
use scs_testing::check;
use scs_testing::oracle::{Real, assert_rounds, assert_value, decode, is_same, to_mpfr};

scs_testing::for_each_format!(
    from_primitives,
    to_floats,
    binary_formats,
    rounding_to_odd,
    to_integers,
    casts,
    with_rug
);

fn hard_f64(source: &mut Source) -> f64 {
    let random = source.below(2048);
    let field = source.pick(&[
        0,
        0,
        1,
        2046,
        2047,
        1023,
        1023 - 126,
        1023 - 149,
        1023 - 150,
        1023 + 127,
        random,
    ]);
    f64::from_bits(source.word() & 1 << 63 | field << 52 | source.hard_word(52))
}

fn from_primitives<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let (double, word) = (hard_f64(&mut source), source.hard_word(64));
        assert_value(Scs::<N, M>::from(double), &Float::with_val(53, double), double);
        assert_value(Scs::<N, M>::from(double as f32), &Float::with_val(24, double as f32), double);
        assert_value(Scs::<N, M>::from(word), &Float::with_val(64, word), word);
        assert_value(Scs::<N, M>::from(word as i64), &Float::with_val(64, word as i64), word);
        let wide = (word as u128) << 64 | source.hard_word(64) as u128;
        assert_rounds(wide, Scs::<N, M>::from(wide), |mode| Scs::from_u128_round(wide, mode), wide);
        let wide = wide as i128;
        assert_rounds(wide, Scs::<N, M>::from(wide), |mode| Scs::from_i128_round(wide, mode), wide);
    };
    check::<N>(2000, property as fn(Source));
}

fn to_floats<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let double = hard_f64(&mut source);
        let single = double as f32;
        let midpoint = |a: f64, b: f64| (Scs::<N, M>::from(a) + Scs::from(b)).div_u64(2);
        let centres = [
            Scs::from(double),
            midpoint(double, double.next_up()),
            midpoint(single as f64, single.next_up() as f64),
        ];
        let centre = source.pick(&centres);
        let stray_bit = centre + centre.mul_pow2(-source.between(50, (N as u32 * M) as i32));
        for value in [centre, stray_bit, source.near(centre), source.value()] {
            let exact = to_mpfr(value);
            let real = Real::new(N as u32 * M, &exact);
            let is_same = |a: f64, b: f64| a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan();
            assert!(
                is_same(value.to_f64(), exact.to_f64())
                    && is_same(value.to_f32() as f64, exact.to_f32() as f64)
            );
            for mode in Round::ALL {
                let (double, side) = value.to_f64_ordered(mode);
                assert!(
                    is_same(double, real.rounded_in(BinaryFormat::F64, mode).to_f64()),
                    "{value:?} {mode:?}"
                );
                assert!(is_same(double, value.to_f64_round(mode)));
                assert!(value.is_nan() || double.partial_cmp(&exact) == Some(side));
                let (single, side) = value.to_f32_ordered(mode);
                assert!(value.is_nan() || single.partial_cmp(&exact) == Some(side));
                assert!(
                    is_same(
                        value.to_f32_round(mode) as f64,
                        real.rounded_in(BinaryFormat::F32, mode).to_f64()
                    ),
                    "{value:?} {mode:?}"
                );
            }
        }
    };
    check::<N>(2000, property as fn(Source));
}

fn binary_formats<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let format = source.binary_format();
        let bits = source.bits_in(format);
        let value = Scs::<N, M>::from_bits_in(format, bits);
        assert_rounds(
            &decode(format, bits),
            value,
            |mode| Scs::from_bits_in_round(format, bits, mode),
            (format, bits),
        );

        let next = Scs::from_bits_in(format, value.abs().next_up().to_bits_in(format, Round::Up));
        let centre = source.pick(&[value, value.abs().midpoint(next), value * 0.5, value * 1.5]);
        let stray_bit = centre + centre.mul_pow2(-source.between(1, (N as u32 * M) as i32));
        for value in [centre, stray_bit, source.near(centre), source.value()] {
            let exact = to_mpfr(value);
            let real = Real::new(N as u32 * M + 128, &exact);
            for mode in Round::ALL {
                let (bits, side) = value.to_bits_in_ordered(format, mode);
                let got = decode(format, bits);
                assert!(
                    is_same(&got, &real.rounded_in(format, mode)),
                    "{value:x} {format:?} {mode:?}: {bits:x}"
                );
                assert!(value.is_nan() || got.partial_cmp(&exact) == Some(side));
                assert!(bits == value.to_bits_in(format, mode) && !format.is_signalling(bits));
            }
        }
    };
    check::<N>(2000, property as fn(Source));
}

#[test]
fn the_x87s_odd_encodings_read_as_the_processor_reads_them() {
    let (format, leading) = (BinaryFormat::X87, 1 << 63);
    let read = |bits| Scs105::from_bits_in(format, bits);
    assert_eq!(read(0x3fff << 64 | leading), 1.0);
    // The padding of a `long double`, and a pseudo-denormal.
    assert_eq!(read(0xdead << 80 | 0xbfff << 64 | leading), -1.0);
    assert_eq!(read(leading | 5), read(1 << 64 | leading | 5));
    // An unnormal, a pseudo-infinity and a pseudo-NaN.
    for bits in [0x3fff << 64 | 1, 0x7fff << 64, 0x7fff << 64 | leading >> 1] {
        assert!(read(bits).is_nan() && format.is_signalling(bits));
    }
}

#[test]
fn a_binary_format_has_limits() {
    let is_allowed =
        |(precision, exponent_bits)| BinaryFormat::new(precision, exponent_bits).is_some();
    assert!([(2, 2), (126, 2), (100, 28)].into_iter().all(is_allowed));
    assert!(
        ![(1, 5), (5, 1), (114, 15), (2, 29), (u32::MAX, 5), (5, u32::MAX)]
            .into_iter()
            .any(is_allowed)
    );
    let double = BinaryFormat::F64;
    assert_eq!([double.min_exp(), double.max_exp()], [f64::MIN_EXP, f64::MAX_EXP]);
    assert_eq!([double.width(), BinaryFormat::X87.width()], [64, 80]);
}

fn rounding_to_odd<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let a = source.value::<N, M>();
        let (b, format) = (source.partner(a), source.binary_format());
        let odd = to_odd(a.mul_round(b, Round::Zero));
        let real = Real::new(200, &to_mpfr(a) * &to_mpfr(b));
        for mode in Round::ALL {
            assert_value(to_odd(a.mul_round(b, mode)), &to_mpfr(odd), (a, b, mode));
            let again = decode(format, odd.to_bits_in(format, mode));
            let has_room = format.precision() + 2 <= Scs::<N, M>::PRECISION;
            assert!(
                !has_room || is_same(&again, &real.rounded_in(format, mode)),
                "{a:x} {b:x} {format:?} {mode:?}"
            );
        }
    };
    check::<N>(1000, property as fn(Source));
}

fn to_integers<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let edge = Scs::<N, M>::ONE.mul_pow2(source.pick(&[0, 7, 8, 31, 32, 63, 64, 127, 128]));
        for value in [
            source.near(edge),
            source.near(edge + Scs::ONE),
            source.at_exponent(-3, 130),
            source.value(),
        ] {
            let exact = to_mpfr(value);
            let is_huge = exact.get_exp().is_some_and(|exponent| exponent > 200);
            let whole = if is_huge { None } else { exact.clone().trunc().to_integer() };
            macro_rules! compare {
                ($($to:ident),*) => {$(
                    assert_eq!(value.$to(), whole.as_ref().and_then(|whole| whole.$to()), "{value:?}");
                    assert_eq!(value.try_into().ok(), value.$to().filter(|_| exact.is_integer()));
                )*};
            }
            compare!(
                to_u8, to_i8, to_u16, to_i16, to_u32, to_i32, to_u64, to_i64, to_u128, to_i128,
                to_usize, to_isize
            );
        }
    };
    check::<N>(1000, property as fn(Source));
}

fn casts<const N: usize, const M: u32>() {
    fn both_ways<const N: usize, const M: u32, const N2: usize, const M2: u32>(
        source: &mut Source,
    ) {
        let (here, there) = (source.value::<N, M>(), source.value::<N2, M2>());
        assert_rounds(&to_mpfr(here), here.cast::<N2, M2>(), |mode| here.cast_round(mode), here);
        assert_rounds(&to_mpfr(there), there.cast::<N, M>(), |mode| there.cast_round(mode), there);
    }
    let property = |mut source: Source| {
        both_ways::<N, M, 4, 52>(&mut source);
        both_ways::<N, M, 5, 16>(&mut source);
        both_ways::<N, M, 7, 59>(&mut source);
    };
    check::<N>(1000, property as fn(Source));
}

fn with_rug<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let (value, long) =
            (source.value::<N, M>(), source.value::<136, 60>().to_rug() << source.between(-70, 70));
        assert_value(value, &value.into(), value);
        assert_rounds(
            &long,
            Scs::<N, M>::from(&long),
            |mode| Scs::from_rug_round(&long, mode),
            &long,
        );
    };
    check::<N>(100, property as fn(Source));
}
