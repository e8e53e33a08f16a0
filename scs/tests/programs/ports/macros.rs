macro_rules! shown {
    ($($value:expr),*) => {$(
        println!("{} = {}", stringify!($value), $value);
    )*};
}

// Its own literal must stay an `f64`.
macro_rules! timed {
    ($label:literal, $value:expr) => {{
        let value = ::std::time::Duration::from_secs_f64(0.25);
        println!(concat!($label, " {}"), $value * $crate::Real::from((value.as_millis() / 125) as u8));
    }};
}
