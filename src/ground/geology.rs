//! A geological section through the boreholes, with like soils joined from one to the next.

use std::ops::Range;
use std::sync::Arc;

use super::{Profile, Stratum};
use crate::calc::Calc;
use crate::calc::unit::M;
use crate::figure::{Axis, Figure, Fill, Mark, Marker, Pen, Plot, Point, Side};
use crate::message::{Arg, Message};
use crate::outcome::{Check, Exhibit, Outcome, Worked};
use crate::site::sheets::{boreholes, soils};

pub static CHECK: Check = Check::new("geological-section", "Project", "").worked(Worked::Every);

/// A longer section goes on in a further figure.
const MOST_HOLES: usize = 8;

pub fn position(hole: &Profile) -> Option<Point> {
    hole.row.peek(&boreholes::X).zip(hole.row.peek(&boreholes::Y))
}

fn positions(holes: &[&Arc<Profile>]) -> Option<Vec<Point>> {
    holes.iter().map(|hole| position(hole)).collect()
}

/// The logged boreholes, along the direction in which they spread most; as typed, unless each has a place.
pub fn along(profiles: &[Arc<Profile>]) -> Vec<&Arc<Profile>> {
    let mut holes: Vec<&Arc<Profile>> = profiles.iter().filter(|hole| !hole.strata.is_empty()).collect();
    let Some(points) = positions(&holes) else { return holes };
    let mean = |of: &dyn Fn(Point) -> f64| points.iter().map(|&point| of(point)).sum::<f64>() / points.len() as f64;
    let (x, y) = (mean(&|point| point.0), mean(&|point| point.1));
    let angle = 0.5 * (2.0 * mean(&|p| (p.0 - x) * (p.1 - y))).atan2(mean(&|p| (p.0 - x).powi(2) - (p.1 - y).powi(2)));
    let chainage = |hole: &Profile| position(hole).map_or(0.0, |(x, y)| x * angle.cos() + y * angle.sin());
    holes.sort_by(|a, b| chainage(a).total_cmp(&chainage(b)));
    holes
}

/// A borehole at its place in the section.
struct Station {
    hole: Arc<Profile>,
    x: f64,
    /// Its ground level; none where the section is drawn by depth.
    level: Option<f64>,
}

impl Station {
    fn y(&self, depth: f64) -> f64 {
        self.level.map_or(depth, |level| level - depth)
    }

    /// The top of a stratum, or the end of the hole.
    fn boundary(&self, index: usize) -> f64 {
        let strata = &self.hole.strata;
        self.y(strata.get(index).map_or(strata[strata.len() - 1].bottom.value, |stratum| stratum.top.value))
    }
}

pub fn outcome(project: &Arc<str>, profiles: &[Arc<Profile>]) -> Option<Outcome> {
    let holes = along(profiles);
    let steps = positions(&holes).map(|points| points.windows(2).map(|p| (p[1].0 - p[0].0).hypot(p[1].1 - p[0].1)).collect::<Vec<f64>>());
    let steps = steps.filter(|steps| steps.iter().all(|step| *step > 0.0));
    let has_levels = holes.iter().all(|hole| hole.row.peek(&boreholes::LEVEL).is_some());
    let (mut stations, mut x) = (Vec::new(), 0.0);
    for (index, &hole) in holes.iter().enumerate() {
        stations.push(Station { hole: hole.clone(), x, level: hole.row.peek(&boreholes::LEVEL).filter(|_| has_levels) });
        x += steps.as_ref().and_then(|steps| steps.get(index)).unwrap_or(&1.0);
    }
    let is_spaced = steps.is_some();
    let record = Calc::record(|calc| {
        let lacking = [(is_spaced, "design-section-unspaced"), (has_levels, "design-section-by-depth")];
        lacking.into_iter().filter(|each| !each.0).for_each(|(_, key)| calc.remark(Message::new(key)));
        Ok(())
    });
    (holes.len() > 1).then(|| {
        CHECK.on(project, record).showing(move |_| {
            let part = |start: usize| &stations[start..stations.len().min(start + MOST_HOLES)];
            (0..stations.len() - 1)
                .step_by(MOST_HOLES - 1)
                .map(|start| ("section", Exhibit::Figure(figure(part(start), is_spaced))))
                .collect()
        })
    })
}

fn fill(stratum: &Stratum) -> Fill {
    stratum.soil.as_ref().map_or(Fill::Grey(1.0), |soil| soil.fill())
}

/// The longest run of strata that have the same soils, in the same order, in both holes.
fn matched(left: &[Stratum], right: &[Stratum]) -> Vec<(usize, usize)> {
    let same = |i: usize, j: usize| left[i].soil.is_ok() && fill(&left[i]) == fill(&right[j]);
    let mut longest = vec![vec![0_usize; right.len() + 1]; left.len() + 1];
    for (i, j) in (0..left.len()).rev().flat_map(|i| (0..right.len()).rev().map(move |j| (i, j))) {
        longest[i][j] = if same(i, j) { longest[i + 1][j + 1] + 1 } else { longest[i + 1][j].max(longest[i][j + 1]) };
    }
    let (mut pairs, mut i, mut j) = (Vec::new(), 0, 0);
    while i < left.len() && j < right.len() {
        if same(i, j) {
            pairs.push((i, j));
            (i, j) = (i + 1, j + 1);
        } else if longest[i + 1][j] >= longest[i][j + 1] {
            i += 1;
        } else {
            j += 1;
        }
    }
    pairs
}

/// The strata that one body of soil spans in each of two holes. It takes in a lens that only one of them meets.
fn bodies(holes: [&[Stratum]; 2]) -> Vec<[Range<usize>; 2]> {
    let pairs: Vec<[usize; 2]> = matched(holes[0], holes[1]).into_iter().map(Into::into).collect();
    let body = |(n, pair): (usize, &[usize; 2])| {
        let next = pairs.get(n + 1).copied().unwrap_or(holes.map(<[Stratum]>::len));
        [0, 1].map(|side| {
            let is_lens = next[1 - side] == pair[1 - side] + 1;
            let resumes = (pair[side]..next[side]).rfind(|&index| is_lens && fill(&holes[side][index]) == fill(&holes[side][pair[side]]));
            pair[side]..resumes.unwrap_or(pair[side]) + 1
        })
    };
    pairs.iter().enumerate().map(body).collect()
}

/// Bodies run from hole to hole, and the other strata wedge out halfway.
fn panel(plot: &mut Plot, ends: [&Station; 2]) {
    let holes = ends.map(|station| &station.hole.strata[..]);
    let (bodies, middle) = (bodies(holes), (ends[0].x + ends[1].x) / 2.0);
    let at = |side: usize, index: usize| (ends[side].x, ends[side].boundary(index));
    let wedge =
        |side: usize, index: usize, y: f64| Mark::Area(vec![at(side, index), (middle, y), at(side, index + 1)], fill(&holes[side][index]));
    let mut tips = Vec::new();
    for n in 0..=bodies.len() {
        let from = [0, 1].map(|side| n.checked_sub(1).map_or(0, |above| bodies[above][side].end));
        let to = [0, 1].map(|side| bodies.get(n).map_or(holes[side].len(), |below| below[side].start));
        let [top, bottom] = [from, to].map(|index| (at(0, index[0]).1 + at(1, index[1]).1) / 2.0);
        // The ground and the ends of the holes run straight.
        tips.push([(n == 0, top), (n == bodies.len(), bottom)].into_iter().find(|end| end.0).map_or((top + bottom) / 2.0, |end| end.1));
        (0..2).for_each(|side| (from[side]..to[side]).for_each(|index| plot.add(wedge(side, index, tips[n]))));
    }
    for ([left, right], tips) in bodies.iter().zip(tips.windows(2)) {
        let (upper, lower) =
            ([at(0, left.start), (middle, tips[0]), at(1, right.start)], [at(1, right.end), (middle, tips[1]), at(0, left.end)]);
        let soil = fill(&holes[0][left.start]);
        plot.add(Mark::Area([upper, lower].concat(), soil));
        for (side, range) in [left, right].into_iter().enumerate() {
            let (top, bottom) = (at(side, range.start).1, at(side, range.end).1);
            for index in range.clone().filter(|&index| fill(&holes[side][index]) != soil) {
                let share = ((at(side, index).1 + at(side, index + 1).1) / 2.0 - top) / (bottom - top);
                plot.add(wedge(side, index, tips[0] + share * (tips[1] - tips[0])));
            }
        }
    }
}

fn figure(stations: &[Station], is_spaced: bool) -> Figure {
    let (first, last) = (&stations[0], &stations[stations.len() - 1]);
    let span = last.x - first.x;
    let across = if is_spaced { Axis::new("design-axis-distance", M) } else { Axis::HIDDEN };
    let ys = stations.iter().flat_map(|station| [station.y(0.0), station.boundary(usize::MAX)]);
    let (low, high) = ys.fold((f64::MAX, f64::MIN), |(low, high), y| (low.min(y), high.max(y)));
    let sky = 0.08 * (high - low);
    let down = if first.level.is_some() {
        Axis::new("design-axis-level", M).between(low, high + sky)
    } else {
        Axis::depth().between(low - sky, high)
    };
    let mut plot = Plot { grid: false, ..Plot::graph(across.between(first.x - 0.05 * span, last.x + 0.05 * span), down) };
    stations.windows(2).for_each(|pair| panel(&mut plot, [&pair[0], &pair[1]]));
    let mut named = Vec::new();
    for station in stations {
        for stratum in &station.hole.strata {
            let soil = stratum.soil.as_ref().ok().filter(|soil| !named.contains(&soil.index));
            named.extend(soil.map(|soil| soil.index));
            let names = soil.map(|soil| [Some(&soil.name), soil.row.as_ref().and_then(|row| row.label(&soils::NAME))]);
            let legend = names.map(|names| Message::just(Arg::List(names.into_iter().flatten().map(Arg::from).collect())));
            let corners =
                [(-0.008, &stratum.top), (0.008, &stratum.bottom)].map(|(side, end)| (station.x + side * span, station.y(end.value)));
            plot.marks.push((Mark::rectangle(corners[0], corners[1], fill(stratum)), legend));
        }
        plot.add(Mark::Line(vec![(station.x, station.y(0.0)), (station.x, station.boundary(usize::MAX))], Pen::Bold));
        plot.add(Mark::Label((station.x, station.y(0.0)), Side::Above, Message::just(&station.hole.name)));
    }
    let water: Vec<Option<Point>> = stations.iter().map(|each| Some((each.x, each.y(each.hole.row.peek(&boreholes::WATER)?)))).collect();
    water.split(Option::is_none).for_each(|wet| {
        plot.marks.extend((wet.len() > 1).then(|| (Mark::Line(wet.iter().flatten().copied().collect(), Pen::Water), None)))
    });
    if water.iter().any(Option::is_some) {
        plot.add_named(Mark::Points(water.into_iter().flatten().collect(), Marker::Water), Message::new("design-water-table"));
    }
    Figure::new(Message::new("design-figure-section").with("first", &first.hole.name).with("last", &last.hole.name), 95.0, plot)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::examined;

    #[test]
    fn holes_line_up_along_their_spread_and_a_lens_stays_within_its_body() {
        let study = examined(
            "# Boreholes\nBorehole|X [m]|Y [m]|Water depth [m]\nC|1|80|none\nA|0|0|2\nB|4|30|3
            # Strata\nBorehole|Top [m]|Bottom [m]|Soil
            A|0|6|Sand\nA|6|9|Marl\nB|0|1|Fill\nB|1|3|Sand\nB|3|4|Clay\nB|4|7|Sand\nB|7|9|Marl\nC|0|5|Peat",
        );
        let holes = along(&study.ground.profiles);
        assert_eq!(holes.iter().map(|hole| &*hole.name).collect::<String>(), "ABC");
        assert_eq!(bodies([&holes[0].strata, &holes[1].strata]), [[0..1, 1..4], [1..2, 4..5]]);
        assert!(bodies([&holes[1].strata, &holes[2].strata]).is_empty());
    }
}
