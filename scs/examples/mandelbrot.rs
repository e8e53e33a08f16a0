//! Draws the Mandelbrot set around the point `i`, in a window too narrow for `f64` to tell two
//! pixels apart.
//!
//! `cargo run --release --example mandelbrot [FILE]`

use indicatif::ProgressIterator;
use scs::{Mask, Scs209, ScsLanes, scs};
use std::{env, error::Error, fs::File, io::BufWriter, process::ExitCode};

type Lanes = ScsLanes<5, 52>;

const WIDTH: usize = 60 * Lanes::LEN;
const HEIGHT: usize = 640;
const PIXEL: Scs209 = scs!(1e-50);
const MOST_ITERATIONS: u32 = 1000;
/// A wide circle makes the fractional counts smooth.
const ESCAPE_SQUARE: f64 = 1e6;

/// When each point `a + b·i` escapes, as a fractional count of iterations.
fn escape_times(a: Lanes, b: Lanes) -> [Option<f64>; Lanes::LEN] {
    let (mut x, mut y, mut is_done) = (a, b, Mask::splat(false));
    let mut times = [None; Lanes::LEN];
    for count in 0..MOST_ITERATIONS {
        let (xx, yy) = (x * x, y * y);
        let square = xx + yy;
        let escapes = square.simd_gt(ESCAPE_SQUARE) & !is_done;
        for lane in (0..Lanes::LEN).filter(|&lane| escapes.test(lane)) {
            times[lane] = Some(f64::from(count) - square.extract(lane).to_f64().ln().log2());
        }
        is_done |= escapes;
        if is_done.all() {
            break;
        }
        // Zeros keep the finished lanes from growing until they overflow.
        let next = [xx - yy + a, (x + x) * y + b];
        [x, y] = next.map(|part| is_done.select(Lanes::ZERO, part));
    }
    times
}

fn colour(time: Option<f64>) -> [u8; 3] {
    let channel = |time: f64, phase: f64| (127.5 * (1.0 + (0.6 * time + phase).cos())) as u8;
    time.map_or([0; 3], |time| [0.0, 0.7, 1.4].map(|phase| channel(time, phase)))
}

fn draw(path: &str) -> Result<(), Box<dyn Error>> {
    let mut image =
        png::Encoder::new(BufWriter::new(File::create(path)?), WIDTH as u32, HEIGHT as u32);
    image.set_color(png::ColorType::Rgb);
    let offset = |pixel: usize, count: usize| (pixel as f64 - count as f64 / 2.0) * PIXEL;
    let mut pixels = Vec::new();
    for row in (0..HEIGHT).progress() {
        let b = Lanes::splat(1.0 - offset(row, HEIGHT));
        for first in (0..WIDTH).step_by(Lanes::LEN) {
            let a = Lanes::from_fn(|lane| offset(first + lane, WIDTH));
            pixels.extend(escape_times(a, b).into_iter().flat_map(colour));
        }
    }
    let mut writer = image.write_header()?;
    writer.write_image_data(&pixels)?;
    Ok(writer.finish()?)
}

fn main() -> ExitCode {
    let path = env::args().nth(1).unwrap_or_else(|| "mandelbrot.png".into());
    if let Err(error) = draw(&path) {
        eprintln!("error: cannot write {path}: {error}");
        return ExitCode::FAILURE;
    }
    println!("wrote {path}, with pixels {PIXEL:.0e} apart");
    ExitCode::SUCCESS
}
