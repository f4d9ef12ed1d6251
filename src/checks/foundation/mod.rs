//! Shallow foundations, after Milev & Ivanov (2022), tables 4 to 7.

pub mod actions;
pub mod base;
pub mod combine;
pub mod contact;
pub mod drained;
pub mod group;
mod lift_off;
mod own_weight;
pub mod plan;
pub mod resistance;
pub mod section;
pub mod seismic;
pub mod settlement;
pub mod sizing;
pub mod sliding;
#[cfg(test)]
mod tests;
pub mod undrained;
pub mod weak;

use std::sync::Arc;

pub use actions::{Approach, Load};
pub use base::Base;

use crate::calc::{Datum, Stop};
use crate::ground::Profile;
use crate::site::Row;
use crate::site::sheets::foundations;

/// A foundation on one borehole. Sweeps and sizing change a copy.
#[derive(Clone)]
pub struct Footing {
    pub name: Arc<str>,
    pub size_x: Datum,
    /// `None` for a strip.
    pub size_y: Option<Datum>,
    pub depth: Level,
    pub cushion: Option<Cushion>,
    /// Half the clear distance to the nearest neighbour in x and in y.
    pub room: [Option<f64>; 2],
    pub profile: Arc<Profile>,
    /// Its row in Foundations, for limits and options.
    pub row: Row,
    pub project: Row,
}

impl Footing {
    /// The cushion, where the loads are given above it.
    fn loaded_cushion(&self) -> Result<Option<&Cushion>, Stop> {
        match &self.cushion {
            Some(cushion) if self.row.choice(&foundations::LOADS_AT)? == "slab" => Ok(Some(cushion)),
            _ => Ok(None),
        }
    }
}

#[derive(Clone)]
pub enum Level {
    Depth(Datum),
    /// The ground level and the base level.
    Levels(Datum, Datum),
}

#[derive(Clone)]
pub struct Cushion {
    pub thickness: Datum,
    pub overhang: Option<Datum>,
    pub spread: Datum,
    pub unit_weight: Result<Datum, Stop>,
    pub modulus: Result<Option<Datum>, Stop>,
}
