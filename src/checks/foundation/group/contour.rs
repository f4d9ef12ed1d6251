//! The site's settlement as a contour plan.

use rayon::prelude::*;

use super::{Column, Group, Member};
use crate::calc::unit::{M, MM};
use crate::figure::{Axis, Figure, Mark, Pen, Plot, Point, Side};
use crate::message::Message;
use crate::outcome::{Exhibit, Exhibits};

/// Cells along the longer side of the plan.
const CELLS: f64 = 72.0;
/// A drawing needs less than a check does.
const FAR: f64 = 8.0;
const PENS: [Pen; 5] = [Pen::Grey(0.55), Pen::Dotted, Pen::Dashed, Pen::DashDot, Pen::Solid];

/// Each point takes the ground under the nearest foundation, on the borehole where that settles most.
pub fn exhibits(group: &Group) -> Exhibits {
    let softest = |members| {
        let settled = |member| {
            let column = Column::new(member, &group.foundations).ok()?;
            Some((column.settlement(member.area.centre, FAR).ok()?, member, column))
        };
        <[Member]>::iter(members).filter_map(settled).max_by(|a, b| a.0.total_cmp(&b.0))
    };
    let columns: Vec<(f64, &Member, Column<'_>)> = group.foundations.iter().filter_map(|members| softest(members)).collect();
    let Some(deepest) = columns.iter().map(|column| column.0).reduce(f64::max).filter(|deepest| *deepest > 0.0) else { return Vec::new() };
    let slabs: Vec<(Point, Point)> = group.foundations.iter().map(|members| (members[0].area.centre, members[0].half_slab())).collect();
    let margin = slabs.iter().map(|(_, half)| half.0.min(if half.1 > 0.0 { half.1 } else { half.0 })).fold(1.0, f64::max) * 1.5;
    let extent = |of: fn(Point) -> f64| {
        let ends = slabs.iter().map(|&(centre, half)| (of(centre) - of(half) - margin, of(centre) + of(half) + margin));
        ends.fold((f64::MAX, f64::MIN), |all, one| (all.0.min(one.0), all.1.max(one.1)))
    };
    let (across, up) = (extent(|point| point.0), extent(|point| point.1));
    let step = (across.1 - across.0).max(up.1 - up.0) / CELLS;
    let [xs, ys] = [across, up].map(|(low, high)| {
        let count = ((high - low) / step).ceil().max(8.0);
        (0..=count as usize).map(|i| low + (high - low) * i as f64 / count).collect::<Vec<f64>>()
    });
    let at = |x: f64, y: f64| {
        let clear = |member: &Member| {
            let (centre, half) = (member.area.centre, member.area.half);
            ((x - centre.0).abs() - half.0).max(0.0).hypot(((y - centre.1).abs() - half.1).max(0.0))
        };
        let nearest = columns.iter().min_by(|a, b| clear(a.1).total_cmp(&clear(b.1)));
        nearest.and_then(|nearest| nearest.2.settlement((x, y), FAR).ok()).unwrap_or(f64::NAN)
    };
    let grid: Vec<Vec<f64>> = ys.par_iter().map(|&y| xs.iter().map(|&x| at(x, y)).collect()).collect();

    let mut plot =
        Plot::section(Axis::new("design-axis-x", M).between(across.0, across.1), Axis::new("design-axis-y", M).between(up.0, up.1));
    let interval = interval(deepest);
    for (level, pen) in (1..).map(|n| f64::from(n) * interval).zip(PENS) {
        let legend = Message::just(crate::message::Arg::Number(level, MM, u8::from(interval < 0.001)));
        let lines = joined(segments(&xs, &ys, &grid, level)).into_iter().enumerate();
        plot.marks.extend(lines.map(|(index, line)| (Mark::Line(line, pen), (index == 0).then(|| legend.clone()))));
    }
    for (members, &((x, y), (a, b))) in group.foundations.iter().zip(&slabs) {
        let (low, high) = if b > 0.0 { (y - b, y + b) } else { up };
        plot.add(Mark::Line(vec![(x - a, low), (x + a, low), (x + a, high), (x - a, high), (x - a, low)], Pen::Bold));
        let (at, side) = if a > 4.0 * step { (y, Side::Centre) } else { (y + b, Side::Above) };
        plot.add(Mark::Label((x, at), side, Message::just(members[0].name())));
    }
    vec![("contours", Exhibit::Figure(Figure::new(Message::new("design-figure-contours"), 135.0, plot)))]
}

/// The least round step that reaches the greatest settlement with the pens there are.
fn interval(greatest: f64) -> f64 {
    let least = greatest / (PENS.len() + 1) as f64;
    let decade = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 3.0, 4.0, 5.0].into_iter().map(|step| step * decade).find(|step| *step >= least).unwrap_or(10.0 * decade)
}

/// Marching squares. A crossing is worked from the edge's lower end, so the two cells that share it agree exactly.
fn segments(xs: &[f64], ys: &[f64], grid: &[Vec<f64>], level: f64) -> Vec<[Point; 2]> {
    let crossing = |((i, j), (k, l)): ((usize, usize), (usize, usize))| {
        let (from, to) = (grid[j][i] - level, grid[l][k] - level);
        let share = from / (from - to);
        (share.is_finite() && (from < 0.0) != (to < 0.0)).then(|| (xs[i] + share * (xs[k] - xs[i]), ys[j] + share * (ys[l] - ys[j])))
    };
    let mut found = Vec::new();
    for (i, j) in (1..ys.len()).flat_map(|j| (1..xs.len()).map(move |i| (i, j))) {
        let edges = [((i - 1, j - 1), (i, j - 1)), ((i, j - 1), (i, j)), ((i - 1, j), (i, j)), ((i - 1, j - 1), (i - 1, j))];
        let points: Vec<Point> = edges.into_iter().filter_map(crossing).collect();
        found.extend(points.as_chunks::<2>().0);
    }
    found
}

/// Joins segments end to end, so that a dashed line keeps its dashes.
fn joined(mut segments: Vec<[Point; 2]>) -> Vec<Vec<Point>> {
    let mut lines = Vec::new();
    while let Some(first) = segments.pop() {
        let mut line = first.to_vec();
        for _ in 0..2 {
            while let Some(next) = segments.iter().position(|segment| segment.contains(&line[line.len() - 1])) {
                let [a, b] = segments.swap_remove(next);
                line.push(if a == line[line.len() - 1] { b } else { a });
            }
            line.reverse();
        }
        lines.push(line);
    }
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_contour_of_a_cone_is_one_closed_circle() {
        let axis: Vec<f64> = (-20..=20).map(|i| f64::from(i) / 4.0).collect();
        let grid: Vec<Vec<f64>> = axis.iter().map(|y| axis.iter().map(|x| x.hypot(*y)).collect()).collect();
        let lines = joined(segments(&axis, &axis, &grid, 3.1));
        assert_eq!(lines.len(), 1);
        assert_eq!(lines[0].first(), lines[0].last());
        assert!(lines[0].iter().all(|(x, y)| (x.hypot(*y) - 3.1).abs() < 0.01));
    }
}
