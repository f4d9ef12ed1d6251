//! Where the search looks: the stretch of ground, the first grid of arcs on it, and the circle that each arc stands for.

use super::HAIR;
use super::line::{Line, Point, Straight};
use super::section::{Section, ordered};
use super::surface::{Circle, Shape, Surface};

/// The grid's depths, as shares of the deepest arc between two points.
const BULGES: [f64; 7] = [0.08, 0.2, 0.35, 0.5, 0.65, 0.82, 1.0];
const FLATTEST: f64 = 0.02;
/// The shortest chord, as a share of the slope's height.
const SHORTEST: f64 = 0.05;
/// The grid's steps across the sloping or loaded ground.
const STEPS: u8 = 14;
/// So many of the highest faces get a grid of their own, and so many soil boundaries get arcs that touch them.
const MOST_FACES: usize = 8;
const MOST_FLOORS: usize = 12;

/// A trial arc. Its ends are distances along the ground, so that a vertical face has points too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc {
    pub entry: f64,
    pub exit: f64,
    /// 1 for the deepest arc that neither overhangs nor passes the base or its floor.
    pub bulge: f64,
    /// A soil boundary that it may touch but not cross. The minimum in a thin weak layer lies along such arcs.
    pub floor: Option<usize>,
}

/// A limit of the search that an arc lies on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edge {
    /// An end of the searched ground.
    End,
    /// The shortest or the flattest arc.
    Shallow,
}

pub struct Region<'a> {
    pub section: &'a Section,
    /// The x and the level of the ground, by the distance along it.
    path: [Line; 2],
    height: f64,
    entries: Vec<f64>,
    exits: Vec<f64>,
    pub floors: Vec<Straight>,
}

/// The tangent of a quarter of the angle of the arc that touches a line; `None` if an end is below the line.
fn touching(entry: Point, exit: Point, half: f64, line: &Straight) -> Option<f64> {
    let cos = 1.0 / (1.0 + line.slope * line.slope).sqrt();
    let [a, b] = [entry, exit].map(|(x, y)| (y - line.at(x)) * cos);
    let along = 0.5 * cos * (exit.0 - entry.0 + line.slope * (exit.1 - entry.1));
    (a.min(b) > -HAIR).then(|| (0.5 * (a + b) + (a * b).max(0.0).sqrt()) / (half + along))
}

impl<'a> Region<'a> {
    pub fn new(section: &'a Section) -> Self {
        let model = &section.model;
        let ((start, end), (low, high)) = (model.ground.ends(), model.ground.levels());
        let height = if high > low + HAIR { high - low } else { (0.1 * (end - start)).max(1.0) };
        let mut faces: Vec<&[Point]> = model.ground.points().windows(2).filter(|pair| pair[0].1 != pair[1].1).collect();
        let load_ends: Vec<f64> = model.loads.iter().flat_map(|load| [load.from, load.to]).collect();
        let mut active = ordered(faces.iter().flat_map(|pair| [pair[0].0, pair[1].0]).collect(), HAIR);
        if active.is_empty() {
            active = ordered(if load_ends.is_empty() { vec![start, end] } else { load_ends.clone() }, HAIR);
        }
        let (first, last) = (active[0], active[active.len() - 1]);
        let deepest = model.base.unwrap_or_else(|| model.tops.iter().fold(low, |deepest, top| deepest.min(top.levels().0)));
        let reach = 3.0 * height + 2.0 * (low - deepest).clamp(0.0, 10.0 * height);
        let points = model.ground.between(start.min(first - reach), end.max(last + reach));

        let mut distances = vec![0.0];
        for pair in points.windows(2) {
            distances.push(distances[distances.len() - 1] + (pair[1].0 - pair[0].0).hypot(pair[1].1 - pair[0].1));
        }
        let by_distance = |of: fn(&Point) -> f64| Line::new(distances.iter().copied().zip(points.iter().map(of)).collect());
        let by_x = Line::new(points.iter().map(|point| point.0).zip(distances.iter().copied()).collect());
        let (first, last, length) = (by_x.at(first), by_x.at(last), distances[distances.len() - 1]);

        let mut stations: Vec<f64> = (0..=STEPS).map(|step| first + (last - first) * f64::from(step) / f64::from(STEPS)).collect();
        let offsets = std::iter::successors(Some(0.12 * height), |offset| Some(1.45 * offset + 0.03 * height));
        stations.extend(offsets.take_while(|&offset| offset < length).flat_map(|offset| [first - offset, last + offset]));
        stations.extend(load_ends.iter().map(|&x| by_x.at(x)).chain([0.0, length]));
        let rank = |pair: &[Point]| (pair[0].1 - pair[1].1) * (pair[0].1 - pair[1].1).atan2(pair[1].0 - pair[0].0).abs();
        faces.retain(|pair| pair[0].1 > pair[1].1 && pair[0].1 - pair[1].1 < 0.9 * height);
        faces.sort_by(|a, b| rank(b).total_cmp(&rank(a)));
        for pair in faces.iter().take(MOST_FACES) {
            let (crest, toe, fall) = (by_x.at(pair[0].0), by_x.at(pair[1].0), pair[0].1 - pair[1].1);
            stations.extend([crest - 0.8 * fall, crest - 0.3 * fall, crest, crest.midpoint(toe)]);
        }
        stations.retain(|station| (0.0..=length).contains(station));
        let entries = ordered(stations, 0.01 * height);

        let outcrops = section.strips.windows(2).filter(|pair| pair[0].cells[0].material != pair[1].cells[0].material);
        let outcrops: Vec<f64> = outcrops.map(|pair| by_x.at(pair[0].right)).collect();
        let exits = ordered([&entries[..], &distances, &outcrops].concat(), HAIR);
        let entries = ordered([entries, outcrops].concat(), HAIR);
        let floors = Self::floors(section, points[0].0, points[points.len() - 1].0);
        Self { section, path: [by_distance(|point| point.0), by_distance(|point| point.1)], height, entries, exits, floors }
    }

    /// The longest straight boundaries between two soils.
    fn floors(section: &Section, from: f64, to: f64) -> Vec<Straight> {
        let mut floors: Vec<(Straight, f64)> = Vec::new();
        for (_, strip, left, right) in section.spans(from, to) {
            for pair in strip.cells.windows(2).filter(|pair| pair[0].material != pair[1].material) {
                let top = Straight { x: left, y: pair[1].top.at(left) + HAIR, ..pair[1].top };
                match floors.iter_mut().find(|(floor, _)| [left, right].iter().all(|&x| (floor.at(x) - top.at(x)).abs() < HAIR)) {
                    Some((_, length)) => *length += right - left,
                    None => floors.push((top, right - left)),
                }
            }
        }
        floors.sort_by(|a, b| b.1.total_cmp(&a.1));
        floors.into_iter().take(MOST_FLOORS).map(|(floor, _)| floor).collect()
    }

    /// No fewer than the grid has.
    pub fn grid_size(&self) -> usize {
        self.entries.len() * self.exits.len() * (BULGES.len() + self.floors.len())
    }

    pub fn grid(&self) -> Vec<Arc> {
        let depths = BULGES.map(|bulge| (bulge, None)).into_iter().chain((0..self.floors.len()).map(|floor| (1.0, Some(floor))));
        let is_inert = |entry: f64, exit: f64| {
            let (from, to) = (self.path[0].at(entry), self.path[0].at(exit));
            let is_loaded = self.section.model.loads.iter().any(|load| [load.from, load.to].iter().any(|x| (from..to).contains(x)));
            self.path[1].at(entry) < self.path[1].at(exit) + if is_loaded { -HAIR } else { HAIR }
        };
        let mut arcs = Vec::new();
        for &entry in &self.entries {
            for &exit in self.exits.iter().filter(|&&exit| exit > entry && !is_inert(entry, exit)) {
                arcs.extend(depths.clone().map(|(bulge, floor)| Arc { entry, exit, bulge, floor }));
            }
        }
        arcs
    }

    /// The nearest arc within the region.
    pub fn confined(&self, arc: Arc) -> Arc {
        Arc { entry: arc.entry.max(0.0), exit: arc.exit.min(self.path[0].ends().1), bulge: arc.bulge.clamp(FLATTEST, 1.0), ..arc }
    }

    pub fn edge(&self, arc: &Arc) -> Option<Edge> {
        let margin = 0.01 * (arc.exit - arc.entry);
        if arc.bulge < 1.5 * FLATTEST || arc.exit - arc.entry < 1.5 * SHORTEST * self.height {
            return Some(Edge::Shallow);
        }
        (arc.entry < margin || arc.exit > self.path[0].ends().1 - margin).then_some(Edge::End)
    }

    /// `None` for an arc that leaves the ground, passes the base or is too small.
    pub fn surface(&self, arc: &Arc) -> Option<Surface> {
        let [entry, exit] = [arc.entry, arc.exit].map(|distance| (self.path[0].at(distance), self.path[1].at(distance)));
        let (run, fall) = (0.5 * (exit.0 - entry.0), 0.5 * (entry.1 - exit.1));
        let half = (run * run + fall * fall).sqrt();
        if 2.0 * half < SHORTEST * self.height || run < 1e-3 * half {
            return None;
        }
        let base = self.section.model.base.map(|y| Straight { x: entry.0, y, slope: 0.0 });
        let mut deepest = run / (half + fall.abs());
        for line in base.iter().chain(arc.floor.map(|floor| &self.floors[floor])) {
            deepest = deepest.min(touching(entry, exit, half, line)?);
        }
        let quarter = arc.bulge * deepest;
        if quarter < 1e-4 {
            return None;
        }
        let (cot, radius) = ((1.0 - quarter * quarter) / (2.0 * quarter), half * (1.0 + quarter * quarter) / (2.0 * quarter));
        let shape = Shape::Circle(Circle { x: entry.0 + run + fall * cot, y: exit.1 + fall + run * cot, radius });
        let mut breaks = self.section.spans(entry.0, exit.0).skip(1);
        if breaks.any(|(_, strip, left, _)| shape.at(left) > strip.ground.at(left) + HAIR) {
            return None;
        }
        self.section.cracked(Surface { shape, from: entry.0, to: exit.0, crack: 0.0 })
    }
}
