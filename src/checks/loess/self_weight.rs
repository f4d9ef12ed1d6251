//! Collapse under the soaked ground's own weight, and the site's type.

use super::law::{self, S_SL, SUBLAYERS};
use crate::calc::unit::{M, MM, ONE};
use crate::calc::{Calc, Quantity, Record, Stop, lit, max, min, when};
use crate::checks::foundation::base::H_W;
use crate::ground::Profile;
use crate::ground::sublayers::Walk;
use crate::message::Message;
use crate::outcome::{Check, Exhibits};
use crate::site::sheets::boreholes;

pub static CHECK: Check = Check::new("self-weight-collapse", "Borehole", super::DBN);

const THICKNESS: Quantity = Quantity::new("h_sl", "h_sl", M, 2);
const H_SL: Quantity = Quantity::new("H_sl", "H_sl", M, 2);
pub const K_SL: Quantity = Quantity::new("k_sl", "k_sl", ONE, 2);
const SUBLAYER: Quantity = Quantity::new("sublayer", "h_0", M, 2);
const LIMIT: Quantity = Quantity::new("s_type_1", "s_I", MM, 0);
const CALCULATED: Quantity = Quantity::new("site_type_calculated", "T_s", ONE, 0);
pub const SITE_TYPE: Quantity = Quantity::new("site_type", "T", ONE, 0);

/// Whether a borehole has a suspect soil, or is said to.
pub fn applies(profile: &Profile) -> bool {
    law::strata_below(profile, 0.0).next().is_some() || profile.row.word(&boreholes::SITE_TYPE) == Ok(Some("2"))
}

pub fn check(calc: &Calc, profile: &Profile) -> Result<(), Stop> {
    profile.row.identified()?;
    let water = profile.water()?.map(|water| calc.input(&H_W, &water));
    let mut thicknesses = Vec::new();
    for (index, ..) in law::strata_below(profile, 0.0) {
        let (row, top, bottom) = profile.enter(calc, "thickness", index, None)?;
        thicknesses.push(row.step(&THICKNESS, water.map_or(bottom - top, |water| max(min(bottom, water) - top, 0.0))));
    }
    if thicknesses.is_empty() {
        return Err(Stop::NotRun(Message::new("loess-none-logged").with("borehole", &profile.name)));
    }
    let h_sl = calc.step(&H_SL, calc.sum(thicknesses));
    let k_sl = calc.step(&K_SL, 1.0 + 0.25 * min(max((h_sl - lit(15.0, M)) / lit(5.0, M), 0.0), 1.0));

    let (zero, mut s_sl) = (calc.number(0.0), calc.number(0.0));
    if let to @ Some(_) = law::bottom(calc, profile, water)? {
        let sublayer = calc.constant(&SUBLAYER, 0.5);
        let walk = Walk { tables: ("strata", SUBLAYERS), from: zero, to, stress: zero, sublayer, water, buoyancy: true };
        s_sl = law::sum(calc, &walk, &law::soaked(profile), |layer, _| (layer.sigma_g, k_sl))?;
    }
    let s_sl = calc.step(&S_SL, s_sl);
    let calculated = calc.step(&CALCULATED, when(s_sl.above(calc.constant(&LIMIT, 50.0)), 2.0, 1.0));
    let stated = profile.row.word(&boreholes::SITE_TYPE)?;
    calc.step(&SITE_TYPE, if stated == Some("2") { calc.number(2.0) } else { calculated });

    let say = |key: &'static str| Message::new(key).with("collapse", S_SL.arg(s_sl.peek()));
    match (calculated.peek() == 2.0, stated) {
        (true, Some("1")) => calc.warn(say("loess-type-understated"), profile.row.cell(&boreholes::SITE_TYPE)),
        (true, _) => calc.caveat(say("loess-type-2")),
        (false, Some("2")) => calc.caveat(say("loess-type-stated")),
        (false, _) => calc.caveat(say("loess-type-1")),
    }
    Ok(())
}

pub fn diagram(record: &Record) -> Exhibits {
    law::diagram(record, &[("sigma_g", "σ_g")])
}
