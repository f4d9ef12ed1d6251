//! A foundation on grouted ground: its settlement on the treated modulus, and its pressure against the columns' resistance.

use std::sync::Arc;

use super::massif::{AGED, DEPTH, LENGTH, WIDTH};
use super::{Area, SOURCE};
use crate::calc::unit::{M, MPA};
use crate::calc::{Calc, Datum, Record, Stop};
use crate::checks::foundation::base::{B_X, B_Y, D};
use crate::checks::foundation::contact::Q_AV;
use crate::checks::foundation::{Base, Load, settlement};
use crate::ground::{Profile, SAME_LENGTH, Soil, Stratum};
use crate::message::Message;
use crate::outcome::Check;
use crate::site::properties::E;
use crate::site::sheets::grouting as sheet;

pub static AGED_SETTLEMENT: Check = Check::new("grouted-settlement", "Foundation", SOURCE);
pub static PRESSURE: Check = Check::new("grouted-pressure", "Foundation", SOURCE);

/// A borehole with one modulus from the surface down to a depth. The stratum there is cut in two.
fn treated(natural: &Profile, depth: &Datum, modulus: &Datum) -> Profile {
    let stiffened = |soil: &Arc<Soil>| {
        let mut soil = Soil::clone(soil).with(&E, Ok(Some(modulus.clone())));
        soil.moduli = Ok(Vec::new());
        Arc::new(soil)
    };
    let mut profile = natural.clone();
    profile.strata.clear();
    for (index, stratum) in natural.strata.iter().enumerate() {
        if stratum.top.value > depth.value - SAME_LENGTH {
            profile.strata.push(stratum.clone());
            continue;
        }
        // The last stratum is carried on below the borehole, so a sliver of it must stay natural.
        let goes_on = stratum.bottom.value > depth.value + SAME_LENGTH;
        let sliver = (index + 1 == natural.strata.len()).then(|| Datum::method(depth.value + 0.001, M));
        let rest = goes_on.then(|| stratum.bottom.clone()).or(sliver);
        let bottom = if rest.is_some() { depth } else { &stratum.bottom }.clone();
        profile.strata.push(Stratum { bottom, soil: stratum.soil().map(stiffened), ..stratum.clone() });
        profile.strata.extend(rest.map(|bottom| Stratum { top: depth.clone(), bottom, ..stratum.clone() }));
    }
    profile
}

/// The same base, with `modulus` over the area's depth.
pub fn stiffened(base: &Base, area: &Area, modulus: &Datum) -> Result<Base, Stop> {
    let mut base = base.clone();
    base.footing.profile = Arc::new(treated(&base.footing.profile, &area.row.number(&sheet::DEPTH)?, modulus));
    Ok(base)
}

/// The settlement check, with `modulus` over the area's depth.
pub fn settles(calc: &Calc, base: &Base, load: &Load, area: &Area, modulus: &Datum) -> Result<(), Stop> {
    let (depth, natural) = (area.row.number(&sheet::DEPTH)?, &base.footing.profile);
    calc.pin(&depth);
    natural.strata.iter().for_each(|stratum| calc.pin(&stratum.bottom));
    natural.carry_on(calc, depth.value);
    let message = Message::new("grouting-under-foundation").with("area", &area.row.name()).with("depth", DEPTH.arg(depth.value));
    calc.remark(message.number("modulus", modulus.value, MPA, 1));
    settlement::check(calc, &stiffened(base, area, modulus)?, load)
}

/// The mean pressure of a settlement record against the resistance in an area's record at the design life.
pub fn pressure(calc: &Calc, base: &Base, area: &Area, settled: &Arc<Record>, aged: &Arc<Record>) -> Result<(), Stop> {
    calc.require("R_t", calc.import(&Q_AV, settled)?, calc.import(&AGED.resistance, aged)?);
    let sides = |a: f64, b: f64| [a.min(b), a.max(b)];
    let of_base = |id: &str| base.geometry.value(id).unwrap_or_default();
    let of_area = |id: &str| aged.value(id).unwrap_or_default() + SAME_LENGTH;
    let (needed, had) = (sides(of_base(B_X.id), of_base(B_Y.id)), sides(of_area(LENGTH.id), of_area(WIDTH.id)));
    let warn = |key| calc.warn(Message::new(key).with("area", &area.row.name()), [area.row.place.clone()]);
    if needed[0] > had[0] || needed[1] > had[1] {
        warn("grouting-area-too-small");
    }
    if of_base(D.id) + 2.0 * SAME_LENGTH >= of_area(DEPTH.id) {
        warn("grouting-base-below");
    }
    Ok(())
}
