//! One operation at one size, against MPFR and GMP. `benches/race.sh` runs this.

use scs_benches::operands::digits_for;
use scs_benches::{arithmetic, functions, machine};
use std::process::ExitCode;
use std::time::Duration;

const BITS: u32 = match option_env!("SCS_RACE_BITS") {
    Some(text) => match u32::from_str_radix(text, 10) {
        Ok(bits) => bits,
        Err(_) => panic!("SCS_RACE_BITS must be a whole number"),
    },
    None => 209,
};
const N: usize = digits_for(BITS);

fn main() -> ExitCode {
    let mut races = arithmetic::basic::<N, 52>(BITS);
    races.extend(functions::kernels::<N, 52>(BITS, functions::COUNT));
    let names = Vec::from_iter(races.iter().map(|race| race.operation.clone())).join(" ");
    let wanted = std::env::args().nth(1).unwrap_or_default();
    races.retain(|race| wanted == "all" || wanted == race.operation);
    if races.is_empty() {
        eprintln!("error: `{wanted}` is not an operation. Name `all`, or one of: {names}");
        return ExitCode::FAILURE;
    }
    print!("{}", machine::description());
    println!(
        "Size: {BITS} bits, for which we take Scs<{N}, 52>, with {} or more",
        scs::Scs::<N, 52>::PRECISION
    );
    for race in races {
        let standings = race.run(Duration::from_secs(2));
        println!(
            "\n{}, with the results checked\n{:>6} {:10.1} ns",
            race.operation, "scs", standings[0].nanoseconds
        );
        for peer in &standings[1..] {
            println!(
                "{:>6} {:10.1} ns   scs runs at {:.2} times its speed",
                peer.name, peer.nanoseconds, peer.ratio
            );
        }
    }
    ExitCode::SUCCESS
}
