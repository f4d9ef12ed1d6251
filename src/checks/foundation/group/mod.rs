//! Foundations that settle together, as in the site model of Milev & Ivanov (2022).

pub mod contour;
mod stress;

use std::ops::ControlFlow;
use std::sync::Arc;

use rayon::prelude::*;
use stress::Area;

use super::base::{B_X, B_Y, D, SIZE_X, SIZE_Y};
use super::settlement::{BETA, E, LIMIT, Loaded, MEAN, RATIO, S_I, S_TOTAL, SIGMA_Z, loaded, with_cushion};
use super::{Base, Load};
use crate::calc::unit::{KPA, M, MM, ONE};
use crate::calc::{Calc, Expr, Fold, Quantity, Record, Status, Stop, abs, lit};
use crate::figure::Point;
use crate::ground::Soil;
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Listing, Outcome, governing};
use crate::site::sheets::{foundations, project};

pub static CHECK: Check = Check::new("group-settlement", "Foundation", "Milev & Ivanov (2022)").ending_with(overview);

/// Each point's table, its settlement, and its place in halves of the slab. A strip has the first three.
static POINTS: [(&str, Quantity, Point); 5] = [
    ("centre", Quantity::new("s_centre", "s_0", MM, 1), (0.0, 0.0)),
    ("east", Quantity::new("s_east", "s_E", MM, 1), (1.0, 0.0)),
    ("west", Quantity::new("s_west", "s_W", MM, 1), (-1.0, 0.0)),
    ("north", Quantity::new("s_north", "s_N", MM, 1), (0.0, 1.0)),
    ("south", Quantity::new("s_south", "s_S", MM, 1), (0.0, -1.0)),
];
static TILTS: [Quantity; 2] = [Quantity::new("tilt_x", "i_x", ONE, 5), Quantity::new("tilt_y", "i_y", ONE, 5)];
const TILT_LIMIT: Quantity = Quantity::new("tilt_limit", "i_lim", ONE, 5);
const DEPTH: Quantity = Quantity::new("depth", "d_i", M, 2);
const H: Quantity = Quantity::new("h", "h_i", M, 2);
const SIGMA_G: Quantity = Quantity::new("sigma_g", "σ_g,i", KPA, 1);
const OWN: Quantity = Quantity::new("s_own", "s_c", MM, 1);
const DISTANCE: Quantity = Quantity::new("distance", "L", M, 2);
const THEIRS: Quantity = Quantity::new("s_neighbour", "s_n", MM, 1);
const DIFFERENCE: Quantity = Quantity::new("difference", "Δs", MM, 1);
const RELATIVE: Quantity = Quantity::new("relative", "δ_n", ONE, 5);
const DIFFERENTIAL: Quantity = Quantity::new("differential", "δ", ONE, 5);
const DIFFERENTIAL_LIMIT: Quantity = Quantity::new("differential_limit", "δ_lim", ONE, 5);

const SUPERPOSED: &str = "\\sum_j \\alpha_j p_j";
/// Half the length that stands for an endless strip.
const ENDLESS: f64 = 1e5;
/// At this many half sides a point load is within 0.5% of the rectangle.
const FAR: f64 = 40.0;

/// A foundation on one borehole, under its largest characteristic load.
#[derive(Clone)]
pub struct Member {
    base: Arc<Base>,
    load: Load,
    area: Area,
}

impl Member {
    /// One that its load does not press down adds no stress.
    pub fn new(base: Arc<Base>, load: Load) -> Result<Self, Stop> {
        let (row, geometry) = (&base.footing.row, &base.geometry);
        let centre = (row.number(&foundations::X)?.value, row.number(&foundations::Y)?.value);
        let pressure = match Calc::trial(|calc| loaded(calc, &base, &load).map(drop)).datum("p") {
            Err(Stop::Failed(_)) => 0.0,
            p => p?.value,
        };
        let half = (geometry.datum(B_X.id)?.value / 2.0, geometry.value(B_Y.id).map_or(ENDLESS, |b_y| b_y / 2.0));
        let area = Area { centre, half, depth: geometry.datum(D.id)?.value, pressure };
        Ok(Self { base, load, area })
    }

    fn name(&self) -> &Arc<str> {
        &self.base.footing.name
    }

    fn distance(&self, other: &Self) -> f64 {
        (self.area.centre.0 - other.area.centre.0).hypot(self.area.centre.1 - other.area.centre.1)
    }

    fn half_slab(&self) -> Point {
        let footing = &self.base.footing;
        (footing.size_x.value / 2.0, footing.size_y.as_ref().map_or(0.0, |size| size.value / 2.0))
    }
}

/// A sublayer's middle, thickness, own stress and soil.
type Layer<'s, T> = ([T; 3], &'s Arc<Soil>);

/// The sublayers under a member, as deep as any stress can count, and every area that loads them.
struct Column<'m> {
    layers: Vec<Layer<'m, f64>>,
    areas: Vec<Area>,
    ratio: f64,
}

impl<'m> Column<'m> {
    /// Another foundation presses as it does on the same borehole, or else as hard as it does on any of its own.
    fn new(member: &'m Member, foundations: &[Vec<Member>]) -> Result<Self, Stop> {
        let footing = &member.base.footing;
        let pressing = |others: &Vec<Member>| {
            let alike = others.iter().find(|other| other.base.footing.profile.name == footing.profile.name);
            alike.or_else(|| others.iter().max_by(|a, b| a.area.pressure.total_cmp(&b.area.pressure))).map(|other| other.area)
        };
        let others = foundations.iter().filter(|others| others[0].name() != member.name());
        let areas: Vec<Area> = others.filter_map(pressing).chain([member.area]).collect();
        let (ratio, mut layers) = (footing.project.number(&project::DEPTH_RATIO)?.value, Vec::new());
        let walked = Calc::trial(|calc| {
            loaded(calc, &member.base, &member.load)?.walk.run(calc, &footing.profile, |layer| {
                let values = [layer.depth, layer.h, layer.sigma_g].map(Expr::peek);
                layers.push((values, layer.soil));
                let most: f64 = areas.iter().map(|area| area.bound(&member.area, values[0])).sum();
                Ok(if most < ratio * values[2] { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
            })
        });
        walked.stop.clone().map_or(Ok(Self { layers, areas, ratio }), Err)
    }

    /// The added stress in each sublayer, down to the deepest that counts.
    fn stresses(&self, point: Point, far: f64) -> Vec<f64> {
        let at = |layer: &Layer<'_, f64>| self.areas.iter().map(|area| area.stress(point, layer.0[0], far)).sum();
        let mut all: Vec<f64> = self.layers.iter().map(at).collect();
        all.truncate(all.iter().zip(&self.layers).rposition(|(added, layer)| *added >= self.ratio * layer.0[2]).map_or(0, |last| last + 1));
        all
    }

    /// The ground's settlement at a point, unrecorded.
    fn settlement(&self, point: Point, far: f64) -> Result<f64, Stop> {
        let (stresses, mut total) = (self.stresses(point, far), 0.0);
        let record = Calc::trial(|calc| {
            let typed = |[depth, h, own]: [f64; 3]| [lit(depth, M), lit(h, M), lit(own, KPA)].map(|value| calc.number(value));
            let layers: Vec<_> = self.layers[..stresses.len()].iter().map(|layer| (typed(layer.0), layer.1)).collect();
            total = summation(calc, "", &layers, &stresses)?.peek();
            Ok(())
        });
        record.stop.clone().map_or(Ok(total), Err)
    }
}

fn summation<'c>(calc: &'c Calc, table: &'static str, layers: &[Layer<'_, Expr<'c>>], stresses: &[f64]) -> Result<Expr<'c>, Stop> {
    let (beta, mut shares) = (calc.constant(&BETA, super::settlement::LATERAL_STRAIN), Vec::new());
    for (&([depth, h, own], soil), &added) in layers.iter().zip(stresses) {
        let row = calc.row(table).label(&soil.name);
        row.step(&DEPTH, depth);
        let (h, own, added) = (row.step(&H, h), row.step(&SIGMA_G, own), row.solved(&SIGMA_Z, added, SUPERPOSED));
        let e = soil.modulus(calc, row, &E, row.step(&MEAN, own + added / 2.0))?;
        shares.push(row.step(&S_I, beta * h * added / e));
    }
    Ok(calc.sum(shares))
}

/// The foundations that have a place on the site.
pub struct Group {
    /// Each on each of its boreholes.
    foundations: Vec<Vec<Member>>,
    /// The settlement at the middle of each of those slabs, where it can be found.
    middles: Vec<Vec<f64>>,
    /// The foundations that have no place.
    left_out: Vec<Arc<str>>,
}

impl Group {
    pub fn new(foundations: Vec<Vec<Member>>, left_out: Vec<Arc<str>>) -> Self {
        let middle = |member: &Member| {
            let ground = Column::new(member, &foundations).and_then(|column| column.settlement(member.area.centre, FAR)).ok()?;
            let total = Calc::trial(|calc| {
                let q_av = loaded(calc, &member.base, &member.load)?.q_av;
                calc.step(&OWN, with_cushion(calc, &member.base, q_av, calc.number(lit(ground, M)))?);
                Ok(())
            });
            total.value(OWN.id)
        };
        let middles = foundations.par_iter().map(|members| members.iter().filter_map(middle).collect()).collect();
        Self { foundations, middles, left_out }
    }

    pub fn check(&self, calc: &Calc, member: &Member) -> Result<(), Stop> {
        let (base, footing) = (&*member.base, &member.base.footing);
        calc.rests_on_everything();
        if !self.left_out.is_empty() {
            calc.caveat(
                Message::new("design-group-left-out").with("foundations", Arg::List(self.left_out.iter().map(Arg::from).collect())),
            );
        }
        if footing.row.entry(&foundations::GROUTING).is_some() {
            calc.remark(Message::new("design-group-grouted"));
        }
        let Loaded { q_av, walk, .. } = loaded(calc, base, &member.load)?;
        calc.input(&RATIO, &footing.project.number(&project::DEPTH_RATIO)?);
        let (column, (x, y), half) = (Column::new(member, &self.foundations)?, member.area.centre, member.half_slab());
        let points = &POINTS[..if base.is_strip() { 3 } else { 5 }];
        let stresses: Vec<_> = points.iter().map(|(.., side)| column.stresses((x + side.0 * half.0, y + side.1 * half.1), FAR)).collect();
        let mut layers = Vec::new();
        walk.run(calc, &footing.profile, |layer| {
            layers.push(([layer.depth, layer.h, layer.sigma_g], layer.soil));
            Ok(if stresses.iter().any(|all| all.len() > layers.len()) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
        })?;
        let mut s = Vec::new();
        for ((table, quantity, _), stresses) in points.iter().zip(&stresses) {
            s.push(calc.step(quantity, summation(calc, table, &layers, stresses)?));
        }
        let total = calc.step(&S_TOTAL, with_cushion(calc, base, q_av, calc.fold(Fold::Max, s.iter().copied()))?);
        calc.require("s_total", total, calc.input(&LIMIT, &footing.row.number(&foundations::SETTLEMENT_LIMIT)?));
        let limit = calc.input(&TILT_LIMIT, &footing.row.number(&foundations::TILT_LIMIT)?);
        for ((edges, tilt), size) in s[1..].chunks(2).zip(&TILTS).zip([&SIZE_X, &SIZE_Y]) {
            calc.require(tilt.id, calc.step(tilt, abs(edges[0] - edges[1]) / base.take(calc, size)?), limit);
        }
        self.differences(calc, member, calc.step(&OWN, with_cushion(calc, base, q_av, s[0])?))
    }

    /// Two foundations are neighbours when no third is nearer to both. Of a neighbour's boreholes, the most unlike counts.
    fn differences<'c>(&self, calc: &'c Calc, member: &Member, own: Expr<'c>) -> Result<(), Stop> {
        let (mut ratios, mut unknown) = (Vec::new(), None);
        for (other, middles) in self.foundations.iter().map(|members| &members[0]).zip(&self.middles) {
            let distance = member.distance(other);
            let is_between = |third: &Vec<Member>| member.distance(&third[0]).max(other.distance(&third[0])) < distance - 1e-6;
            if distance == 0.0 || self.foundations.iter().any(is_between) {
                continue;
            }
            let Some(&theirs) = middles.iter().max_by(|a, b| (*a - own.peek()).abs().total_cmp(&(*b - own.peek()).abs())) else {
                unknown = Some(Message::new("design-neighbour-unknown").with("foundation", other.name()));
                continue;
            };
            let row = calc.row("neighbours").label(other.name());
            let distance = row.solved(&DISTANCE, distance, "");
            ratios.push(row.step(&RELATIVE, row.step(&DIFFERENCE, abs(own - row.solved(&THEIRS, theirs, ""))) / distance));
        }
        let worst = (!ratios.is_empty()).then(|| calc.step(&DIFFERENTIAL, calc.fold(Fold::Max, ratios)));
        let Some(limit) = member.base.footing.row.given(&foundations::DIFFERENTIAL_LIMIT)? else {
            unknown.into_iter().chain([Message::new("design-no-differential-limit")]).for_each(|remark| calc.remark(remark));
            return Ok(());
        };
        if let Some(worst) = worst {
            calc.require(DIFFERENTIAL.id, worst, calc.input(&DIFFERENTIAL_LIMIT, &limit));
        }
        unknown.map_or(Ok(()), |reason| Err(Stop::NotRun(reason)))
    }
}

/// Whether a record fails only because a neighbour settles too much more, which a larger slab would make worse.
pub fn only_lags(record: &Record) -> bool {
    let (Some(own), Some(limit)) = (record.value(OWN.id), record.value(DIFFERENTIAL_LIMIT.id)) else { return false };
    let holds = record.criteria.iter().all(|criterion| criterion.id == DIFFERENTIAL.id || criterion.status() == Status::Pass);
    holds && record.points("neighbours", THEIRS.id, RELATIVE.id).iter().all(|&(theirs, ratio)| theirs > own || ratio <= limit)
}

/// Every foundation's settlements and tilts, on its governing borehole.
fn overview(outcomes: &[Outcome]) -> Vec<Exhibit> {
    let columns: Vec<&Quantity> = POINTS.iter().map(|point| &point.1).chain(&TILTS).chain([&DIFFERENTIAL]).collect();
    let rounded = |q: &Quantity, value: f64| {
        let last_digit = q.unit.scale * 0.1_f64.powi(q.decimals.into());
        Arg::Number((value / last_digit).round() * last_digit, q.unit.bare(), q.decimals)
    };
    let row = |outcome: &Outcome| {
        let value = |q: &&Quantity| outcome.record.value(q.id).map_or("–".into(), |value| rounded(q, value));
        let names = [(&outcome.subject).into(), outcome.borehole.as_deref().unwrap_or("–").into()];
        names.into_iter().chain(columns.iter().map(value)).chain([Arg::Verdict(outcome.status())]).collect()
    };
    let names = [Arg::Term("Foundation"), Arg::Term("Borehole")].into_iter();
    let header = names.chain(columns.iter().map(|q| Arg::Symbol(q.symbol))).chain([Message::new("head-verdict").into()]).collect();
    let rows = outcomes.chunk_by(|a, b| a.subject == b.subject).filter_map(governing).map(row).collect();
    vec![Exhibit::Listing(Listing { caption: Message::new("design-table-group"), header, rows })]
}
