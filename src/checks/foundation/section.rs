//! A section through a foundation, its cushion and the strata, along its shorter side.

use super::Base;
use crate::calc::unit::M;
use crate::figure::{Axis, Figure, Fill, Mark, Marker, Pen, Plot, Side};
use crate::message::{Arg, Message};
use crate::outcome::{Exhibit, Exhibits};
use crate::site::sheets::soils;

pub fn exhibits(base: &Base) -> Exhibits {
    figure(base).map(|figure| ("section", Exhibit::Figure(figure))).into_iter().collect()
}

fn figure(base: &Base) -> Option<Figure> {
    let (value, profile) = (|id: &str| base.geometry.value(id), &base.footing.profile);
    let along_y = value("B_y").is_some_and(|b_y| Some(b_y) < value("B_x"));
    let (slab, symbol) = if along_y { (value("size_y")?, "B_y") } else { (value("size_x")?, "B_x") };
    let (b, depth, slab_depth) = (value("b")?, value("D")?, value("slab_depth")?);
    let (edge, end) = (0.75 * b + 0.5 * depth, depth + (0.45 * b).max(0.6 * depth));
    let sky = 0.14 * end;
    let mut plot = Plot::section(Axis::HIDDEN.between(-edge, 2.2 * edge), Axis::depth().between(-sky, end));
    let mut names = Vec::new();
    for (index, stratum) in profile.strata.iter().enumerate().filter(|(_, stratum)| stratum.top.value < end) {
        let (top, soil) = (stratum.top.value, stratum.soil.as_ref().ok());
        let bottom = if index + 1 == profile.strata.len() { end } else { stratum.bottom.value.min(end) };
        plot.add(Mark::rectangle((-edge, top), (edge, bottom), soil.map_or(Fill::Grey(1.0), |soil| soil.fill())));
        let name = soil.and_then(|soil| soil.row.as_ref()?.label(&soils::NAME)).map(Arg::from);
        names.push(((top + bottom) / 2.0, Message::just(Arg::List(std::iter::once((&stratum.label()).into()).chain(name).collect()))));
    }
    plot.add(Mark::Callouts(1.15 * edge, 2.2 * edge, names));
    if let Some(t) = value("t") {
        let half = slab / 2.0 + value("overhang").or(value("widening"))?;
        let cushion = Mark::rectangle((-half.min(edge), slab_depth), (half.min(edge), depth), Fill::Grey(0.88));
        plot.add_named(cushion, Message::new("section-cushion").number("thickness", t, M, 2));
        for side in [-0.5, 0.5] {
            plot.add(Mark::Line(vec![(side * slab, slab_depth), (side * b, depth)], Pen::Dashed));
        }
    }
    let thickness = value("slab_thickness").unwrap_or((0.35 * slab_depth).max(0.03 * end));
    let (top, stem) = ((slab_depth - thickness).max(-0.3 * sky), 0.06 * slab);
    let half = [(stem, -0.3 * sky), (stem, top), (slab / 2.0, top), (slab / 2.0, slab_depth)];
    let outline = half.into_iter().chain(half.into_iter().rev().map(|(x, y)| (-x, y))).collect();
    plot.add_named(
        Mark::Area(outline, Fill::Grey(0.6)),
        Message::new("section-slab").number("size", slab, M, 2).number("depth", slab_depth, M, 2),
    );
    plot.add(Mark::Arrow((0.0, -sky), (0.0, -0.3 * sky)));
    plot.add(Mark::Label((0.0, -0.7 * sky), Side::Right, Message::just(Arg::Symbol("N"))));
    let equals = |symbol: &'static str, value: f64| Message::new("equals").with("symbol", Arg::Symbol(symbol)).number("value", value, M, 2);
    plot.add(Mark::Dimension((-b / 2.0, depth + 0.16 * end), (b / 2.0, depth + 0.16 * end), equals(symbol, b)));
    if depth > 0.0 {
        plot.add(Mark::Dimension((-0.85 * edge, 0.0), (-0.85 * edge, depth), equals("D_f", depth)));
    }
    if let Some(water) = value("h_w").filter(|&water| water < end) {
        plot.add_named(Mark::Line(vec![(-edge, water), (edge, water)], Pen::Water), Message::new("log-water").number("depth", water, M, 2));
        plot.add(Mark::Points(vec![(0.85 * edge, water)], Marker::Water));
    }
    let caption = Message::new("figure-section").with("foundation", &base.footing.name).with("borehole", &profile.name);
    Some(Figure::new(caption, 68.0, plot))
}
