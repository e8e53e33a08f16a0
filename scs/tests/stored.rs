//! Stored values. The samples are format version 1: they must open in every release, unchanged.

use scs::{Scs, Scs105, Scs209, ScsDyn, ScsMatrix, ScsVec, scs};
use scs_testing::Source;
use scs_testing::check;
use serde::de::DeserializeOwned;
use serde::de::value::{BytesDeserializer, Error, SeqDeserializer};
use serde::{Deserialize, Serialize};

/// A value, its JSON, and its bytes.
const VERSION_1: [(Scs105, &str, &[u8]); 9] = [
    (Scs::ZERO, r#""0.0""#, b"\x10"),
    (Scs::NEG_ZERO, r#""-0.0""#, b"\x11"),
    (Scs::INFINITY, r#""inf""#, b"\x14"),
    (Scs::NEG_INFINITY, r#""-inf""#, b"\x15"),
    (Scs::NAN, r#""NaN""#, b"\x16"),
    (Scs::NAN.neg(), r#""-NaN""#, b"\x17"),
    (scs!(-12), r#""-12.0""#, b"\x13\x04\0\0\0\xc0"),
    (scs!(1e20), r#""1e20""#, b"\x12\x43\0\0\0\xad\x78\xeb\xc5\xac\x62"),
    (scs!(0.1), r#""0.1""#, b"\x12\xfd\xff\xff\xff\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcc\xcd"),
];

fn from_bytes<const N: usize, const M: u32>(bytes: &[u8]) -> Result<Scs<N, M>, String> {
    serde::Deserialize::deserialize(BytesDeserializer::<Error>::new(bytes))
        .map_err(|error| error.to_string())
}

#[track_caller]
fn assert_identical<const N: usize, const M: u32>(a: Scs<N, M>, b: Scs<N, M>) {
    assert!(a.total_cmp(&b).is_eq(), "{a:x} {b:x}");
}

#[test]
fn version_1_samples() {
    for (value, json, bytes) in VERSION_1 {
        assert_eq!(serde_json::to_string(&value).unwrap(), json);
        assert_eq!(&postcard::to_allocvec(&value).unwrap()[1..], bytes);
        assert_identical(serde_json::from_str(json).unwrap(), value);
        assert_identical(from_bytes(bytes).unwrap(), value);
        // Some binary formats hand over a sequence of bytes.
        let items = SeqDeserializer::<_, Error>::new(bytes.iter().copied());
        assert_identical(serde::Deserialize::deserialize(items).unwrap(), value);
        assert_identical(from_bytes::<8, 30>(bytes).unwrap(), value.cast());
    }
    let vector: ScsVec<3, 52> = serde_json::from_str(r#"["0.1","-12.0"]"#).unwrap();
    assert_eq!(serde_json::to_string(&vector).unwrap(), r#"["0.1","-12.0"]"#);
}

fn round_trips<const N: usize, const M: u32>() {
    let property = |mut source: Source| {
        let value = source.value::<N, M>();
        assert_identical(
            serde_json::from_str(&serde_json::to_string(&value).unwrap()).unwrap(),
            value,
        );
        let mut bytes = postcard::to_allocvec(&value).unwrap();
        assert_identical(postcard::from_bytes(&bytes).unwrap(), value);

        let place = source.below(bytes.len() as u64) as usize;
        bytes[place] ^= 1 << source.below(8);
        if let Ok(damaged) = postcard::from_bytes::<Scs<N, M>>(&bytes) {
            assert!(bytes.starts_with(&postcard::to_allocvec(&damaged).unwrap()) || place == 0);
            assert!(
                !damaged.is_normal()
                    || Scs::<N, M>::from_digits(false, damaged.index(), damaged.digits()).is_some()
            );
        }
    };
    check::<N>(2000, property as fn(Source));
}

#[test]
fn every_value_comes_back_and_damage_builds_no_bad_one() {
    round_trips::<5, 52>();
    round_trips::<4, 21>();
    round_trips::<512, 16>();
}

#[test]
fn bad_data_is_refused_with_its_cause() {
    let long_third = postcard::to_allocvec(&Scs209::from(3).inv()).unwrap();
    for (bytes, cause) in [
        (&b""[..], "empty"),
        (b"\x20", "version 2"),
        (b"\x18", "class"),
        (b"\x10\0", "bytes follow"),
        (b"\x12\0\0\0\0", "cut short"),
        (b"\x12\0\0\0\0\x7f", "not normalised"),
        (b"\x12\0\0\0\0\x80\0", "not normalised"),
        (b"\x12\xff\xff\xff\x7f\x80", "does not fit"),
        (&long_third[1..], "does not fit Scs<3, 52>"),
        (&[&b"\x12"[..], &[0xff; 1029]].concat(), "too long"),
    ] {
        let message = from_bytes::<3, 52>(bytes).unwrap_err();
        assert!(message.contains(cause), "{message}");
    }
    for (json, cause) in
        [("0.1", "in quotes"), ("3", "scs::serde::number"), (r#""1,5""#, "decimal comma")]
    {
        let message = serde_json::from_str::<Scs105>(json).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}

const LONG: &str = "1234567890.123456789012345678901234567891";

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Plain {
    x: Scs209,
}

#[derive(Debug, PartialEq, Serialize, Deserialize)]
struct Bare {
    #[serde(with = "scs::serde::number")]
    x: Scs209,
    #[serde(default, with = "scs::serde::number")]
    y: Option<Scs209>,
}

fn bare(x: &str, y: Option<&str>) -> Bare {
    Bare { x: x.parse().unwrap(), y: y.map(|y| y.parse().unwrap()) }
}

fn csv_rows<T: DeserializeOwned>(text: &str) -> csv::Result<Vec<T>> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().collect()
}

#[test]
fn plain_fields_take_integers_and_all_of_a_csv_cell() {
    assert_eq!(toml::from_str("x = -9007199254740993"), Ok(Plain { x: scs!(-9007199254740993) }));
    assert_eq!(csv_rows::<Plain>(&format!("x\n{LONG}")).unwrap()[0].x.to_string(), LONG);
    let refusal = toml::from_str::<Plain>("x = 0.1").unwrap_err().to_string();
    assert!(refusal.contains(r#"#[serde(with = "scs::serde::number")]"#), "{refusal}");
}

#[test]
fn number_fields_take_bare_numbers() {
    let json = |text: &str| serde_json::from_str::<Bare>(text).map_err(|error| error.to_string());
    assert_eq!(json(r#"{"x": 3}"#), Ok(bare("3", None)));
    assert_eq!(json(&format!(r#"{{"x": {LONG}, "y": "0.1"}}"#)), Ok(bare(LONG, Some("0.1"))));
    assert_eq!(json(r#"{"x": -1e400, "y": null}"#), Ok(bare("-1e400", None)));
    assert_eq!(json(r#"{"x": 1e-30}"#), Ok(bare("1e-30", None)));
    let tree: serde_json::Value = format!(r#"{{"x": 3, "y": {LONG}}}"#).parse().unwrap();
    assert_eq!(serde_json::from_value::<Bare>(tree).unwrap(), bare("3", Some(LONG)));
    for (text, cause) in
        [(r#"{"x": {"a": "1"}}"#, "map"), (r#"{"x": true}"#, "a number"), (r#"{"x": ""}"#, "empty")]
    {
        assert!(json(text).unwrap_err().contains(cause), "{text}");
    }
}

#[test]
fn a_number_that_the_parser_has_rounded_is_refused_with_the_cure() {
    #[derive(Debug, Deserialize)]
    struct Row {
        #[serde(flatten)]
        inner: Bare,
    }
    let rows = csv_rows::<Row>("x,y\n3,\n-4,0x1p-2000\n").unwrap();
    assert_eq!(
        [&rows[0].inner, &rows[1].inner],
        [&bare("3", None), &bare("-4", Some("0x1p-2000"))]
    );
    // The first two round to the same `f64`, and the last to infinity.
    for text in ["0.1", "0.100000000000000000001", "1e-30", LONG, "inf"] {
        let in_toml = toml::from_str::<Bare>(&format!("x = {text}")).unwrap_err().to_string();
        let in_csv = csv_rows::<Row>(&format!("x\n{}", text.replace("inf", "1e400")))
            .unwrap_err()
            .to_string();
        assert!(
            in_toml.contains("Put it in quotes") && in_csv.contains("flatten"),
            "{in_toml} {in_csv}"
        );
    }
    let from_a_float = serde::de::value::F64Deserializer::<Error>::new(1e-30);
    let refusal = scs::serde::number::deserialize::<Scs209, _>(from_a_float).unwrap_err();
    assert!(refusal.to_string().contains("arbitrary_precision"));
}

#[test]
fn number_fields_read_their_own_csv_whole() {
    let rows = [
        bare(LONG, Some("1e400")),
        bare("-1e-400", None),
        Bare { x: Scs209::PI, y: Some(-Scs209::INFINITY) },
    ];
    let mut writer = csv::Writer::from_writer(Vec::new());
    rows.iter().for_each(|row| writer.serialize(row).unwrap());
    let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
    assert_eq!(csv_rows::<Bare>(&text).unwrap(), rows);
}

#[test]
fn a_list_is_no_number() {
    for list in ["[16]", "[18, 1, 0, 0, 0, 128]", "[]", "[\"1\"]"] {
        let refusals = [
            toml::from_str::<Plain>(&format!("x = {list}")).unwrap_err().to_string(),
            toml::from_str::<Bare>(&format!("x = {list}")).unwrap_err().to_string(),
            serde_json::from_str::<Bare>(&format!("{{\"x\": {list}}}")).unwrap_err().to_string(),
        ];
        assert!(refusals.iter().all(|refusal| refusal.contains("invalid type")), "{refusals:?}");
    }
}

#[test]
fn number_fields_nest_and_are_written_as_plain_ones() {
    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    struct Nested {
        #[serde(with = "scs::serde::number")]
        points: Vec<[Option<Scs105>; 2]>,
        #[serde(with = "scs::serde::number")]
        vector: Option<ScsVec<3, 52>>,
    }
    let nested: Nested =
        serde_json::from_str(r#"{"points": [[1, null], [0.1, "2"]], "vector": [-12]}"#).unwrap();
    assert_eq!(
        serde_json::to_string(&nested).unwrap(),
        r#"{"points":[["1.0",null],["0.1","2.0"]],"vector":["-12.0"]}"#
    );
    assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&nested).unwrap()), Ok(nested));
    let short = serde_json::from_str::<Nested>(r#"{"points": [[1]], "vector": null}"#);
    assert!(short.unwrap_err().to_string().contains("length 2"));
}

#[test]
fn a_matrix_is_its_columns_and_rows() {
    const VERSION_1: (&str, &[u8]) = (
        r#"{"columns":2,"rows":[["0.0","-12.0"]]}"#,
        b"\x02\x01\x02\x01\x10\x06\x13\x04\0\0\0\xc0",
    );
    type Matrix = ScsMatrix<3, 52>;
    let matrix = Matrix::from_row_slice(1, 2, &[Scs::ZERO, scs!(-12)]);
    assert_eq!(serde_json::to_string(&matrix).unwrap(), VERSION_1.0);
    assert_eq!(postcard::to_allocvec(&matrix).unwrap(), VERSION_1.1);
    assert_eq!(serde_json::from_str::<Matrix>(VERSION_1.0).unwrap(), matrix);
    assert_eq!(postcard::from_bytes(VERSION_1.1), Ok(matrix.clone()));

    let bare = |text: &str| {
        scs::serde::number::deserialize::<Matrix, _>(&mut serde_json::Deserializer::from_str(text))
    };
    assert_eq!(bare(r#"{"rows": [[0, -12.0]]}"#).unwrap(), matrix);
    let wide = bare(&format!(r#"{{"rows": [], "columns": {}}}"#, usize::MAX)).unwrap();
    assert_eq!((wide.shape(), wide.to_string()), ((0, usize::MAX), String::new()));
    for (text, cause) in
        [(r#"{"rows": [[1, 2], [3]]}"#, "row 1 has 1 entries"), (r#"{"columns": 1}"#, "`rows`")]
    {
        assert!(bare(text).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn a_run_time_float_keeps_its_precision() {
    let version_1: [(ScsDyn, &str, &[u8]); 4] = [
        (ScsDyn::neg_zero(2), r#""-0.0@2""#, b"\x02\0\0\0\x11"),
        (-ScsDyn::nan(600), r#""-NaN@600""#, b"\x58\x02\0\0\x17"),
        (ScsDyn::new(1 << 24, -12), r#""-12.0@16777216""#, b"\0\0\0\x01\x13\x04\0\0\0\xc0"),
        (ScsDyn::new(20, 0.1), r#""0.1@20""#, b"\x14\0\0\0\x12\xfd\xff\xff\xff\xcc\xcc\xd0"),
    ];
    let is_identical =
        |a: &ScsDyn, b: ScsDyn| a.total_cmp(&b).is_eq() && a.precision() == b.precision();
    let from_bytes = |bytes| ScsDyn::deserialize(BytesDeserializer::<Error>::new(bytes));
    for (value, json, bytes) in &version_1 {
        assert_eq!(serde_json::to_string(value).unwrap(), *json);
        assert_eq!(&postcard::to_allocvec(value).unwrap()[1..], *bytes);
        assert!(is_identical(value, serde_json::from_str(json).unwrap()));
        assert!(is_identical(value, from_bytes(bytes).unwrap()));
    }
    for value in [ScsDyn::pi(9999), ScsDyn::max_value(513), ScsDyn::min_positive(3), ScsDyn::e(64)]
    {
        assert!(is_identical(
            &value,
            serde_json::from_str(&serde_json::to_string(&value).unwrap()).unwrap()
        ));
        assert!(is_identical(
            &value,
            postcard::from_bytes(&postcard::to_allocvec(&value).unwrap()).unwrap()
        ));
    }
    for (json, cause) in
        [(r#""0.1""#, "no precision"), (r#""0.1@1""#, "precision"), ("0.1", "0.1@200")]
    {
        let message = serde_json::from_str::<ScsDyn>(json).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
    for (bytes, cause) in [
        (&b"\x02\0"[..], "cut short"),
        (b"\0\0\0\0\x10", "not 0"),
        (b"\x02\0\0\0\x12\0\0\0\0\xe0", "does not fit"),
    ] {
        let message = from_bytes(bytes).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
