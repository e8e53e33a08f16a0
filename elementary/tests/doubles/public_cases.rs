//! Other people's hard cases, which stay outside the repository.

use crate::slices::{Forms, check_slices};
use scs_testing::doubles::Call;

fn check_folder(share: usize) {
    let folder = std::env::var("SCS_TEST_DATA").expect("SCS_TEST_DATA names the data's folder");
    let mut checked = 0;
    for file in std::fs::read_dir(format!("{folder}/hard-cases"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
    {
        let name = file.file_stem().unwrap().to_str().unwrap();
        let Some(call) = Call::all(0.0, 0.0).find(|call| call.name() == name) else { continue };
        let (text, mut xs, mut ys) = (std::fs::read_to_string(&file).unwrap(), vec![], vec![]);
        for line in text.lines().filter(|line| !line.starts_with('#')).skip(share).step_by(2) {
            let arguments: Vec<_> = line
                .split(' ')
                .map(|bits| f64::from_bits(u64::from_str_radix(bits, 16).unwrap()))
                .collect();
            let signed = match *arguments.as_slice() {
                [x] => vec![(x, x), (-x, x)],
                [x, y] => vec![(x, y), (-x, y), (x, -y), (-x, -y)],
                _ => panic!("{}: {line}", file.display()),
            };
            for (x, y) in signed {
                call.at(x, y).check();
                xs.push(x);
                ys.push(y);
            }
            checked += 1;
        }
        check_slices(call, &xs, &ys, Forms::Main);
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
