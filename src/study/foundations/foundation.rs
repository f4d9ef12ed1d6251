//! A row of Foundations, put on its boreholes at a size.

use std::sync::Arc;

use super::cases::{self, Loading};
use super::{Case, Placed};
use crate::calc::unit::M;
use crate::calc::{Datum, Stop};
use crate::checks::foundation::plan::Outline;
use crate::checks::foundation::{Base, Cushion, Footing, Level};
use crate::ground::{Ground, Profile, SAME_LENGTH};
use crate::message::Message;
use crate::site::schema::Column;
use crate::site::sheets::{boreholes, cushions, foundations};
use crate::site::{Row, Site};

/// Half the clear distance to the nearest neighbour in x and in y.
pub type Room = Result<[Option<f64>; 2], Stop>;

/// A side left as `auto`, in tenths of a metre.
pub type Tenths = u32;

pub struct Foundation<'a> {
    site: &'a Site,
    pub row: &'a Row,
    /// Never empty.
    pub profiles: Vec<Result<Arc<Profile>, Stop>>,
    pub loading: Loading,
}

impl<'a> Foundation<'a> {
    pub fn new(site: &'a Site, ground: &Ground, row: &'a Row) -> Self {
        let profiles = match boreholes(ground, row) {
            Ok(names) if names.is_empty() => vec![Err(Stop::NotRun(Message::new("design-no-borehole")))],
            Ok(names) => names.iter().map(|name| ground.profile(name).cloned()).collect(),
            Err(stop) => vec![Err(stop)],
        };
        Self { site, row, profiles, loading: cases::loading(site, row) }
    }

    pub fn is_located(&self) -> bool {
        self.row.entry(&foundations::X).and(self.row.entry(&foundations::Y)).is_some()
    }

    pub fn is_auto(&self) -> bool {
        let is_auto = |column| self.row.word(column) == Ok(Some("auto"));
        is_auto(&foundations::SIZE_X) || (is_auto(&foundations::SIZE_Y) && self.row.word(&foundations::SHAPE) != Ok(Some("strip")))
    }

    /// In x, and in y unless it is a strip.
    pub fn size(&self, auto: Tenths) -> Result<(Datum, Option<Datum>), Stop> {
        let side = |column: &'static Column| match self.row.word(column)? {
            Some(_) => Ok(Datum::method(f64::from(auto) / 10.0, M)),
            None => self.row.number(column),
        };
        Ok((
            side(&foundations::SIZE_X)?,
            (self.row.choice(&foundations::SHAPE)? != "strip").then(|| side(&foundations::SIZE_Y)).transpose()?,
        ))
    }

    pub fn outline(&self, auto: Tenths) -> Result<Option<Outline>, Stop> {
        let (Some(x), Some(y)) = (self.row.given(&foundations::X)?, self.row.given(&foundations::Y)?) else { return Ok(None) };
        let size = self.size(auto)?;
        Ok(Some(Outline { centre: (x.value, y.value), size: (size.0.value, size.1.map_or(f64::INFINITY, |size| size.value)) }))
    }

    /// A neighbour counts on the axis that parts them most. `outlines` has one for each row of Foundations.
    pub fn room(&self, auto: Tenths, outlines: &[Result<Option<Outline>, Stop>]) -> Room {
        let mut room = [None; 2];
        let Some(own) = self.outline(auto)? else { return Ok(room) };
        for (_, other) in (0..).zip(outlines).filter(|(index, _)| *index != self.row.index) {
            let Some(other) = other.clone()? else { continue };
            let gaps = own.gaps(&other);
            let axis = usize::from(gaps[1] > gaps[0]);
            room[axis] = Some((gaps[axis] / 2.0).max(0.0).min(room[axis].unwrap_or(f64::INFINITY)));
        }
        Ok(room)
    }

    pub fn on(&self, borehole: usize, auto: Tenths, room: &Room, cases: Arc<[Case]>) -> Placed {
        let footing = self.profiles[borehole].clone().and_then(|profile| self.footing(profile, auto, room));
        Placed { name: self.row.name(), base: footing.map(|footing| Arc::new(Base::new(footing))), cases }
    }

    fn footing(&self, profile: Arc<Profile>, auto: Tenths, room: &Room) -> Result<Footing, Stop> {
        let (site, row) = (self.site, self.row);
        site.named(&foundations::SHEET, &row.name())?;
        let depth = match (row.given(&foundations::DEPTH)?, row.given(&foundations::BASE_LEVEL)?) {
            (Some(depth), _) => Level::Depth(depth),
            (None, Some(level)) => Level::Levels(profile.row.number(&boreholes::LEVEL)?, level),
            (None, None) => return Err(row.missing(&foundations::DEPTH)),
        };
        let (size_x, size_y) = self.size(auto)?;
        let cushion = row.text(&foundations::CUSHION)?.map(|name| cushion(site.named(&cushions::SHEET, name)?)).transpose()?;
        let room = if cushion.is_some() { room.clone()? } else { room.clone().unwrap_or_default() };
        Ok(Footing { name: row.name(), size_x, size_y, depth, cushion, room, profile, row: row.clone(), project: site.project().clone() })
    }
}

fn cushion(row: &Row) -> Result<Cushion, Stop> {
    Ok(Cushion {
        thickness: row.number(&cushions::THICKNESS)?,
        overhang: row.given(&cushions::OVERHANG)?,
        spread: row.number(&cushions::SPREAD)?,
        unit_weight: row.number(&cushions::UNIT_WEIGHT),
        modulus: row.given(&cushions::MODULUS),
    })
}

/// Those listed, all, or for a blank the nearest: the site's only one, or each of those equally near.
fn boreholes(ground: &Ground, row: &Row) -> Result<Vec<Arc<str>>, Stop> {
    let all = || ground.profiles.iter().map(|profile| profile.name.clone());
    let mut names: Vec<Arc<str>> = match row.text(&foundations::BOREHOLE)? {
        Some(typed) => foundations::BOREHOLE.names(typed, |name| all().any(|known| *known == *name)).into_iter().map(Arc::from).collect(),
        None if row.entry(&foundations::BOREHOLE).is_some() || ground.profiles.len() == 1 => all().collect(),
        None => nearest(ground, row)?,
    };
    let mut seen = std::collections::HashSet::new();
    names.retain(|name| seen.insert(name.clone()));
    Ok(names)
}

fn nearest(ground: &Ground, row: &Row) -> Result<Vec<Arc<str>>, Stop> {
    let (Some(x), Some(y)) = (row.given(&foundations::X)?, row.given(&foundations::Y)?) else { return Ok(Vec::new()) };
    let mut distances = Vec::new();
    for hole in &ground.profiles {
        let place = hole.row.given(&boreholes::X)?.zip(hole.row.given(&boreholes::Y)?);
        distances.extend(place.map(|place| (hole, (place.0.value - x.value).hypot(place.1.value - y.value))));
    }
    let least = distances.iter().map(|each| each.1).fold(f64::INFINITY, f64::min);
    Ok(distances.into_iter().filter(|each| each.1 <= least + SAME_LENGTH).map(|each| each.0.name.clone()).collect())
}
