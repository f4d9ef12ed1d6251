//! Collapsible loess, after Milev & Ivanov (2022) and Bolshakov, Motorny & Motorny (2017).

pub mod collapse;
pub mod cushion;
mod drawings;
pub mod law;
pub mod mix;
pub mod moisture;
pub mod pile;
pub mod plate;
mod quantities;
pub mod self_weight;
pub mod thickness;
pub mod wetting;

const DBN: &str = "DBN V.2.1-10-2009";
const BOLSHAKOV: &str = "Bolshakov, Motorny & Motorny (2017)";
const MILEV: &str = "Milev & Ivanov (2022)";
