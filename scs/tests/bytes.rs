//! Values as bytes of a fixed size. The samples are version 1: they must open in every release, unchanged.

use scs::{BytesError, Scs, Scs105, scs};
use scs_testing::{Source, specials};

/// A value, and its four words.
const VERSION_1: [(Scs105, [u64; 4]); 5] = [
    (Scs::NEG_ZERO, [0x0003_3411, 0, 0, 0]),
    (Scs::INFINITY, [0x0003_3414, 0, 0, 0]),
    (Scs::NAN.neg(), [0x0003_3417, 0, 0, 0]),
    (scs!(-12.5), [0x0003_3413, 12, 1 << 51, 0]),
    (
        scs!(0.1),
        [0xffff_ffff_0003_3412, 0x1_9999_9999_9999, 0x9_9999_9999_9999, 0x9_9999_9999_999a],
    ),
];

#[test]
fn version_1_samples() {
    for (value, words) in VERSION_1 {
        let bytes = words.map(u64::to_le_bytes).concat();
        assert_eq!(value.to_le_bytes::<32>()[..], bytes);
        assert!(Scs105::from_le_bytes(&bytes).unwrap().total_cmp(&value).is_eq());
    }
}

fn round_trips<const N: usize, const M: u32, const LEN: usize>() {
    let mut source = Source(1);
    let random = Vec::from_iter((0..100).map(|_| source.at_exponent(-100_000, 100_000)));
    for value in specials::<N, M>().into_iter().chain(random) {
        let bytes: [u8; LEN] = value.to_le_bytes();
        assert!(Scs::<N, M>::from_le_bytes(&bytes).unwrap().total_cmp(&value).is_eq(), "{value:x}");
        // Whatever still reads after a change must be the one value that has those bytes.
        for bit in 0..128 {
            let mut changed = bytes;
            changed[bit / 8] ^= 1 << (bit % 8);
            assert!(
                Scs::<N, M>::from_le_bytes(&changed)
                    .map_or(true, |read| read.to_le_bytes() == changed)
            );
        }
    }
}

#[test]
fn every_value_comes_back() {
    round_trips::<5, 52, 48>();
    round_trips::<8, 30, 72>();
    round_trips::<512, 16, 4104>();
}

#[test]
fn errors_name_their_cause() {
    let bytes = Scs105::PI.to_le_bytes::<32>();
    let error = |bytes: &[u8]| Scs105::from_le_bytes(bytes).unwrap_err();
    for found in [0, 7, 31, 33] {
        assert_eq!(error(&bytes.repeat(2)[..found]), BytesError::Length { found, expected: 32 });
    }
    assert_eq!(error(b"3.14159265358979"), BytesError::Version(3));
    assert_eq!(error(&[&bytes[..31], &[0xff]].concat()), BytesError::Damaged);
    assert!(error(&Scs::<8, 30>::PI.to_le_bytes::<72>()).to_string().contains("Scs<8, 30>"));
}
