//! Repeats the Bishop search of ACADS 1(a) on one thread, for `slope.py` to time.
//!
//! Prints the circles that gave a factor, the least factor and the seconds taken.

#[path = "../src/checks/slope/kernel/mod.rs"]
pub mod kernel;

use std::hint::black_box;
use std::time::Instant;

use kernel::{Line, Material, Model, Search, Section};

const REPEATS: usize = 500;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global()?;
    let model = Model {
        ground: Line::new(vec![(20.0, 25.0), (30.0, 25.0), (50.0, 35.0), (70.0, 35.0)]),
        materials: vec![Material { gamma: 20.0, gamma_sat: 20.0, cohesion: 3.0, tan_phi: 19.6_f64.to_radians().tan(), r_u: 0.0 }],
        tops: Vec::new(),
        water: None,
        loads: Vec::new(),
        gamma_w: 9.81,
        seismic: 0.0,
        crack: 0.0,
        base: Some(20.0),
        interslice: None,
    };
    let (start, mut circles, mut least) = (Instant::now(), 0, f64::INFINITY);
    for _ in 0..if cfg!(debug_assertions) { 1 } else { REPEATS } {
        let section = Section::new(black_box(&model), -1.0);
        let found = Search::new(&section).ok_or("the search was refused")?.bishop();
        circles += found.circles;
        least = found.trials.first().ok_or("no circle was admissible")?.factor;
    }
    println!("{circles} {least} {}", start.elapsed().as_secs_f64());
    Ok(())
}
