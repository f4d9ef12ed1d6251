//! The numerical side of slope stability, in plain `f64`. It uses nothing else in the crate, so the benchmark includes it as it is.
//!
//! A [`Model`] is what the user drew. A [`Section`] is that model turned so that the slide moves toward +x, and cut into cells
//! in which weight and pore pressure are linear. [`Slices`] cuts a [`Surface`] into columns of numbers, which the methods loop over.

mod given;
mod line;
mod methods;
mod region;
mod search;
mod section;
mod slices;
mod surface;

pub use given::Misfit;
pub use line::{Line, Point};
pub use methods::LEAST_M_ALPHA;
pub use region::Edge;
pub use search::{Method, Search, Trial};
pub use section::{Load, Material, Model, Section, Strip};
pub use slices::{Run, Slices};
pub use surface::{Circle, Shape, Surface};

/// Lengths this close, in metres, are equal.
const HAIR: f64 = 1e-6;
