//! A slope as the user described it, and the kernel's model of it.

use std::sync::Arc;

use super::critical::Cut;
use super::kernel::{Line, Load, Material, Model, Section, Shape};
use crate::calc::unit::{DEG, M};
use crate::calc::{Calc, Datum, Stop};
use crate::ground::{Profile, SAME_LENGTH, Soil};
use crate::message::Message;
use crate::site::Row;
use crate::site::properties::{C, C_U, GAMMA, GAMMA_SAT, PHI, R_U};
use crate::site::sheets::{project, slopes};

/// A section with more points than this is refused.
const MOST_POINTS: usize = 3000;
const MOST_SOILS: usize = 100;

#[derive(Clone)]
pub struct Slope {
    /// Its row in Slopes.
    pub row: Row,
    pub(super) project: Row,
    pub(super) ground: Line,
    /// Whether it is a cut given by its height and angle.
    pub(super) is_simple: bool,
    /// The top soil, then the soil under each of `tops`.
    pub soils: Vec<Arc<Soil>>,
    pub(super) tops: Vec<Line>,
    pub(super) water: Option<Line>,
    /// From, to and pressure.
    pub(super) loads: Vec<[Datum; 3]>,
    pub(super) given: Option<Shape>,
    pub(super) base: Option<f64>,
    /// The borehole that gives the soils, and the level of its top.
    pub(super) profile: Option<Arc<Profile>>,
    pub(super) crest: f64,
    /// How the description was understood.
    pub(super) remarks: Vec<Message>,
    pub(super) warnings: Vec<Message>,
}

/// What the methods take from a soil.
pub struct Properties {
    pub gamma: Result<Datum, Stop>,
    pub gamma_sat: Datum,
    pub phi: Datum,
    pub cohesion: Datum,
    pub r_u: Option<Datum>,
}

impl Properties {
    /// The drained strength, or the undrained one of a soil that has no other.
    pub fn of(soil: &Soil) -> Result<Self, Stop> {
        let (phi, cohesion) = match Self::undrained(soil)? {
            Some(c_u) => (Datum::method(0.0, DEG), c_u),
            None => (soil.get(&PHI)?, soil.get(&C)?),
        };
        let gamma = soil.get(&GAMMA);
        let gamma_sat = soil.find(&GAMMA_SAT)?.map_or_else(|| gamma.clone(), Ok)?;
        Ok(Self { gamma, gamma_sat, phi, cohesion, r_u: soil.find(&R_U)?.filter(|r_u| r_u.value > 0.0) })
    }

    fn undrained(soil: &Soil) -> Result<Option<Datum>, Stop> {
        let is_drained = match soil.find(&PHI)? {
            Some(phi) => phi.value > 0.0 || soil.get(&C)?.value > 0.0,
            None => false,
        };
        if is_drained { Ok(None) } else { soil.find(&C_U) }
    }

    fn material(&self) -> Material {
        Material {
            gamma: self.gamma.as_ref().unwrap_or(&self.gamma_sat).value,
            gamma_sat: self.gamma_sat.value,
            cohesion: self.cohesion.value,
            tan_phi: self.phi.value.to_radians().tan(),
            r_u: self.r_u.as_ref().map_or(0.0, |r_u| r_u.value),
        }
    }
}

impl Slope {
    pub(super) fn properties(&self) -> Result<Vec<Properties>, Stop> {
        self.soils.iter().map(|soil| Properties::of(soil)).collect()
    }

    /// The section for a slide to the right, and for one to the left.
    pub(super) fn sections(&self) -> Result<[Arc<Section>; 2], Stop> {
        let properties = self.properties()?;
        let model = Model {
            ground: self.ground.clone(),
            materials: properties.iter().map(Properties::material).collect(),
            tops: self.tops.clone(),
            water: self.water.clone(),
            loads: self
                .loads
                .iter()
                .map(|[from, to, pressure]| Load { from: from.value, to: to.value, pressure: pressure.value })
                .collect(),
            gamma_w: self.project.number(&project::GAMMA_W)?.value,
            seismic: self.row.number(&slopes::SEISMIC)?.value,
            crack: self.row.number(&slopes::CRACK_DEPTH)?.value,
            base: self.base,
            interslice: self.row.given(&slopes::INTERSLICE)?.map(|beta| beta.value.to_radians().tan()),
        };
        let slip = if let Some(Shape::Line(line)) = &self.given { Some(line) } else { None };
        let points = model.lines().chain(slip).map(|line| line.points().len()).sum::<usize>() + 2 * model.loads.len();
        if points > MOST_POINTS || self.soils.len() > MOST_SOILS {
            return Err(Stop::NotRun(Message::new("slope-too-detailed").with("points", MOST_POINTS).with("soils", MOST_SOILS)));
        }
        let sections = [1.0, -1.0].map(|direction| Arc::new(Section::new(&model, direction)));
        for cell in sections[0].strips.iter().flat_map(|strip| &strip.cells).filter(|cell| !cell.is_wet) {
            properties[cell.material].gamma.as_ref().map_err(Stop::clone)?;
        }
        Ok(sections)
    }

    /// Says what was assumed in reading it, and what the governing surface runs into.
    pub(super) fn explain(&self, calc: &Calc, cut: &Cut) {
        let warn = |message: Message| calc.warn(message, [self.row.place.clone()]);
        self.remarks.iter().for_each(|remark| calc.remark(remark.clone()));
        self.warnings.iter().cloned().for_each(warn);
        let is_under_water =
            |index: usize| cut.section.strips.iter().flat_map(|strip| &strip.cells).any(|cell| cell.is_wet && cell.material == index);
        for (index, soil) in self.soils.iter().enumerate() {
            let about = |key: &'static str| Message::new(key).with("soil", &soil.name);
            match (Properties::undrained(soil), soil.find(&C_U)) {
                (Ok(Some(_)), _) => calc.caveat(about("slope-undrained-only")),
                (_, Ok(Some(_))) => calc.caveat(about("slope-drained-only")),
                _ => {}
            }
            if cut.section.model.materials[index].r_u > 0.0 && is_under_water(index) {
                warn(about("slope-ratio-under-water"));
            }
        }
        let lowest = cut.surface.lowest();
        if let Some(base) = self.base.filter(|base| cut.is_searched && lowest < base + 1e3 * SAME_LENGTH) {
            calc.remark(Message::new("slope-touches-base").number("level", base, M, 2));
        }
        if cut.surface.crack > 0.0 {
            calc.remark(Message::new("slope-cracked").number("depth", cut.surface.crack, M, 2));
        }
        self.profile.iter().for_each(|profile| profile.carry_on(calc, self.crest - lowest));
    }
}
