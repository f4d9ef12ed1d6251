//! Puts a slope together from its rows in Slopes, Slope geometry and Slope loads, and from its borehole.

use std::sync::Arc;

use super::kernel::{Circle, Line, Point, Shape};
use super::model::{Properties, Slope};
use crate::calc::unit::M;
use crate::calc::{Calc, Stop};
use crate::ground::{Ground, Profile, Soil};
use crate::message::{Arg, Message};
use crate::site::schema::Column;
use crate::site::sheets::{boreholes, slope_geometry as geometry, slope_loads, slopes};
use crate::site::{Row, Site, Value};

/// A stratum that lacks data stops the check, unless it lies more than so many of the slope's heights below the crest.
const OUT_OF_REACH: f64 = 2.5;

/// The points of each line, in the order in which the lines are first listed.
struct Drawing<'a>(Vec<(&'a Value, Vec<Point>)>);

/// Whether the points run one way along x.
fn continues(points: &[Point], x: f64) -> bool {
    let (first, last) = (points[0].0, points[points.len() - 1].0);
    (last - first) * (x - last) >= 0.0
}

impl<'a> Drawing<'a> {
    /// A soil that is listed again after another line, starting back along x, has a second top.
    fn read(rows: &[&'a Row]) -> Result<Self, Stop> {
        let (mut lines, mut previous): (Vec<(&Value, Vec<Point>)>, _) = (Vec::new(), None);
        for row in rows {
            let name = row.value(&geometry::LINE)?.ok_or_else(|| row.missing(&geometry::LINE))?;
            let point = (row.number(&geometry::X)?.value, row.number(&geometry::LEVEL)?.value);
            match lines.iter_mut().rfind(|line| line.0 == name) {
                Some((_, points)) if continues(points, point.0) => points.push(point),
                Some(_) if previous == Some(name) || matches!(name, Value::Word(_)) => {
                    let cell = row.cell(&geometry::X).unwrap_or_else(|| row.place.clone());
                    return Err(Stop::NotRun(Message::new("slope-line-turns-back").with("cell", &cell)));
                }
                _ => lines.push((name, vec![point])),
            }
            previous = Some(name);
        }
        Ok(Self(lines))
    }

    fn line(&self, word: &'static str) -> Option<Line> {
        self.0.iter().find(|line| *line.0 == Value::Word(word)).map(|line| Line::new(line.1.clone()))
    }

    fn tops(&self) -> impl Iterator<Item = (&Arc<str>, Line)> {
        self.0.iter().filter_map(|(name, points)| if let Value::Text(soil) = name { Some((soil, Line::new(points.clone()))) } else { None })
    }
}

/// A cut with the edge of its crest at x = 0 and the ground behind it at positive x.
fn simple_cut(row: &Row, crest: f64) -> Result<Line, Stop> {
    if row.value(&slopes::HEIGHT)?.is_none() && row.value(&slopes::ANGLE)?.is_none() {
        return Err(Stop::NotRun(Message::new("slope-no-ground")));
    }
    let (height, angle) = (row.number(&slopes::HEIGHT)?.value, row.number(&slopes::ANGLE)?.value);
    Ok(Line::new(vec![(-height / angle.to_radians().tan(), crest - height), (0.0, crest)]))
}

fn given(row: &Row, slip: Option<Line>) -> Result<Option<Shape>, Stop> {
    let columns = [&slopes::CENTRE_X, &slopes::CENTRE_LEVEL, &slopes::RADIUS];
    if columns.iter().all(|column| row.entry(column).is_none()) {
        return Ok(slip.map(Shape::Line));
    }
    let [x, y, radius] = columns.map(|column| row.number(column).map(|datum| datum.value));
    let circle = Circle { x: x?, y: y?, radius: radius? };
    if slip.is_some() { Err(Stop::NotRun(Message::new("slope-two-surfaces"))) } else { Ok(Some(Shape::Circle(circle))) }
}

/// An error unless the strata follow each other from the ground down.
fn continuous(profile: &Profile) -> Result<(), Stop> {
    profile.index_at(0.0)?;
    let walk = Calc::trial(|calc| {
        (0..profile.strata.len()).try_fold(None, |above, index| Ok(Some(profile.enter(calc, "", index, above)?.2))).map(drop)
    });
    walk.stop.clone().map_or(Ok(()), Err)
}

impl Slope {
    pub fn read(site: &Site, ground: &Ground, row: &Row) -> Result<Self, Stop> {
        let name = row.name();
        site.named(&slopes::SHEET, &name)?;
        site.no_strays(&geometry::SHEET)?;
        site.no_strays(&slope_loads::SHEET)?;
        let drawing = Drawing::read(&site.rows_of(&geometry::SHEET, &name))?;
        let profile = row.text(&slopes::BOREHOLE)?.map(|name| ground.profile(name)).transpose()?;
        let level = profile.map(|profile| profile.row.given(&boreholes::LEVEL)).transpose()?.flatten();
        let drawn = drawing.line("ground");
        let crest = level.map(|level| level.value).or(drawn.as_ref().map(|line| line.levels().1)).unwrap_or(0.0);
        let load = |row: &Row| Ok([row.number(&slope_loads::FROM)?, row.number(&slope_loads::TO)?, row.number(&slope_loads::PRESSURE)?]);
        let mut slope = Self {
            row: row.clone(),
            project: site.project().clone(),
            is_simple: drawn.is_none(),
            ground: drawn.map_or_else(|| simple_cut(row, crest), Ok)?,
            soils: Vec::new(),
            tops: Vec::new(),
            water: drawing.line("water"),
            loads: site.rows_of(&slope_loads::SHEET, &name).into_iter().map(load).collect::<Result<_, Stop>>()?,
            given: given(row, drawing.line("slip"))?,
            base: row.given(&slopes::BASE_LEVEL)?.map(|base| base.value),
            profile: None,
            crest,
            remarks: Vec::new(),
            warnings: Vec::new(),
        };
        if slope.is_simple {
            slope.remarks.push(Message::new("slope-simple").number("level", crest, M, 2));
        } else {
            [&slopes::HEIGHT, &slopes::ANGLE].into_iter().for_each(|column| slope.set_aside(column));
        }
        match profile.filter(|_| drawing.tops().next().is_none()) {
            Some(profile) => slope.take_strata(profile)?,
            None => {
                slope.soils.push(ground.soil(row.reference(&slopes::SOIL)?)?.clone());
                for (soil, top) in drawing.tops() {
                    slope.add(ground.soil(soil)?, top);
                }
            }
        }
        if let Some(profile) = profile.filter(|_| slope.water.is_none()) {
            slope.take_water(profile)?;
        }
        Ok(slope)
    }

    /// Warns of a filled cell that something else overrules.
    fn set_aside(&mut self, column: &'static Column) {
        let unused = |cell| Message::new("slope-not-used").term("column", column.name).with("cell", &cell);
        self.warnings.extend(self.row.cell(column).map(unused));
    }

    fn add(&mut self, soil: &Arc<Soil>, top: Line) {
        self.soils.push(soil.clone());
        self.tops.push(top);
    }

    /// Level strata from a borehole. A deep one that lacks data is taken as the firm base, with a warning.
    fn take_strata(&mut self, profile: &Arc<Profile>) -> Result<(), Stop> {
        continuous(profile)?;
        let (low, high) = self.ground.levels();
        let top_soil = profile.strata[0].soil()?;
        if self.row.text(&slopes::SOIL)?.is_some_and(|soil| *soil != top_soil.name) {
            self.set_aside(&slopes::SOIL);
        }
        self.soils.push(top_soil.clone());
        for stratum in &profile.strata[1..] {
            let level = self.crest - stratum.top.value;
            match stratum.soil().and_then(|soil| Properties::of(soil).map(|_| soil)) {
                _ if self.base.is_some_and(|base| level < base) => break,
                Ok(soil) => self.add(soil, Line::new(vec![(self.ground.ends().0, level)])),
                Err(_) if self.base == Some(level) => break,
                Err(stop) if high - level > OUT_OF_REACH * (high - low) => {
                    let cause = Arg::from(stop.message().clone());
                    self.warnings.push(Message::new("slope-base-assumed").number("level", level, M, 2).with("cause", cause));
                    self.base = Some(level);
                    break;
                }
                Err(stop) => return Err(stop),
            }
        }
        self.remarks.push(Message::new("slope-strata").with("borehole", &profile.name).number("level", self.crest, M, 2));
        self.profile = Some(profile.clone());
        Ok(())
    }

    /// The borehole's highest water, which follows the ground wherever that is lower: a pit is kept dry.
    fn take_water(&mut self, profile: &Profile) -> Result<(), Stop> {
        if let Some(level) = profile.highest_water()?.map(|depth| self.crest - depth.value) {
            self.water = Some(self.ground.capped(level));
            self.remarks.push(Message::new("slope-water").with("borehole", &profile.name).number("level", level, M, 2));
        }
        Ok(())
    }
}
