//! Other people's hard cases, which stay outside the repository.

use scs_elementary::{BinaryFunction, Function};
use scs_testing::doubles::Call;

fn check_folder(share: usize) {
    let folder = std::env::var("SCS_TEST_DATA").expect("SCS_TEST_DATA names the data's folder");
    let mut checked = 0;
    for file in std::fs::read_dir(format!("{folder}/hard-cases"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let (unary, binary) = (name.parse::<Function>(), name.parse::<BinaryFunction>());
        if unary.is_err() && binary.is_err() {
            continue;
        }
        let text = std::fs::read_to_string(&file).unwrap();
        for line in text.lines().filter(|line| !line.starts_with('#')).skip(share).step_by(2) {
            let arguments: Vec<_> = line
                .split(' ')
                .map(|bits| f64::from_bits(u64::from_str_radix(bits, 16).unwrap()))
                .collect();
            match *arguments.as_slice() {
                [x] => [x, -x].into_iter().for_each(|x| Call::Unary(unary.unwrap(), x).check()),
                [x, y] => [(x, y), (-x, y), (x, -y), (-x, -y)]
                    .into_iter()
                    .for_each(|(x, y)| Call::Binary(binary.unwrap(), x, y).check()),
                _ => panic!("{}: {line}", file.display()),
            }
            checked += 1;
        }
    }
    assert!(checked > 100_000, "only {checked} cases were found");
}

#[test]
#[ignore = "reads hard-cases/ from the folder that SCS_TEST_DATA names"]
fn even_lines() {
    check_folder(0);
}

#[test]
#[ignore = "reads hard-cases/ from the folder that SCS_TEST_DATA names"]
fn odd_lines() {
    check_folder(1);
}
