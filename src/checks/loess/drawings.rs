//! A cushion drawn: Milev & Ivanov (2022), figures 3, 5 and 6.

use super::cushion::{NEEDED, Q_PEAK, SPREAD};
use super::quantities::{DIAMETER, LIFTS, PLAN, SPACING, TRIM};
use crate::calc::unit::M;
use crate::calc::{Quantity, Record};
use crate::checks::foundation::base::{SIZE_X, SIZE_Y, SLAB_DEPTH, T};
use crate::checks::foundation::contact::Q_AV;
use crate::figure::{Axis, Figure, Fill, Mark, Pen, Plot, Side};
use crate::message::{Arg, Message};
use crate::outcome::Exhibit;

const CUSHION: Fill = Fill::Grey(0.88);
const SLAB: Fill = Fill::Grey(0.6);
/// More lifts or columns than this would print as a blot.
const MOST: usize = 60;

/// The section along the shorter side, with x from the middle and y down from the slab's base.
struct Section<'a> {
    record: &'a Record,
    t: f64,
    /// Half the slab, and half the cushion.
    slab: f64,
    edge: f64,
}

impl<'a> Section<'a> {
    fn new(record: &'a Record) -> Option<Self> {
        let half =
            |quantities: [&Quantity; 2]| quantities.iter().filter_map(|q| record.value(q.id)).reduce(f64::min).map(|size| size / 2.0);
        record.value(SLAB_DEPTH.id)?;
        Some(Self { record, t: record.value(T.id)?, slab: half([&SIZE_X, &SIZE_Y])?, edge: half([&PLAN[0], &PLAN[1]])? })
    }

    fn equals(&self, quantity: &Quantity) -> Option<Message> {
        Some(
            Message::new("equals")
                .with("symbol", Arg::Symbol(quantity.symbol))
                .with("value", quantity.arg(self.record.value(quantity.id)?)),
        )
    }

    /// An empty view of the cushion's right edge, and its left bound.
    fn detail(&self, above: f64) -> (Plot, f64) {
        let left = (self.slab - 1.2 * self.t).max(-self.slab);
        let down = Axis { reversed: true, ..Axis::HIDDEN }.between(-above - 0.1 * self.t, 1.1 * self.t);
        (Plot::section(Axis::HIDDEN.between(left, self.edge + 0.45 * self.t), down), left)
    }
}

/// The spread of the slab's pressure through the cushion.
pub fn spread(record: &Record) -> Option<Exhibit> {
    let section = Section::new(record)?;
    let Section { t, slab, edge, .. } = section;
    let reach = slab + record.value(NEEDED.id)?;
    let (wide, gap) = (1.25 * edge.max(reach), 0.25 * t.max(0.3 * slab));
    let mut plot =
        Plot::section(Axis::HIDDEN.between(-wide, wide), Axis { reversed: true, ..Axis::HIDDEN }.between(-2.2 * gap, t + 2.2 * gap));
    plot.add_named(Mark::rectangle((-edge, 0.0), (edge, t), CUSHION), Message::new("section-cushion").number("thickness", t, M, 2));
    plot.add(Mark::rectangle((-slab, -gap), (slab, 0.0), SLAB));
    plot.add_named(Mark::Line(vec![(slab, 0.0), (reach, t)], Pen::Dashed), section.equals(&SPREAD)?);
    plot.add(Mark::Line(vec![(-slab, 0.0), (-reach, t)], Pen::Dashed));
    let loaded = reach.min(edge);
    for x in (-5..=5).map(|i| f64::from(i) / 5.0 * loaded) {
        plot.add(Mark::Arrow((x, t + gap), (x, t)));
    }
    plot.marks.extend(section.equals(&Q_PEAK).map(|label| (Mark::Label((0.0, -gap), Side::Above, label), None)));
    plot.marks.extend(section.equals(&Q_AV).map(|label| (Mark::Label((0.0, t + gap), Side::Below, label), None)));
    Some(Exhibit::Figure(Figure::new(Message::new("cushion-figure-spread"), 42.0, plot)))
}

/// The cushion's edge as each method builds it, and the columns in plan.
pub fn methods(record: &Record) -> Option<Exhibit> {
    let section = Section::new(record)?;
    let Section { t, slab, edge, .. } = section;
    let (lifts, trim) = (record.value(LIFTS.id)?, record.value(TRIM.id)?);
    let (diameter, spacing) = (record.value(DIAMETER.id)?, record.value(SPACING.id)?);
    let above = trim.max(0.3 * t);

    let (mut compacted, left) = section.detail(above);
    compacted
        .add_named(Mark::rectangle((left, 0.0), (edge, t), CUSHION), Message::new("cushion-legend-lifts").with("count", lifts as usize));
    for y in (1..lifts as usize).take(MOST).map(|lift| t * lift as f64 / lifts) {
        compacted.add(Mark::Line(vec![(left, y), (edge, y)], Pen::Thin));
    }
    let (mut mixed, _) = section.detail(above);
    let centres = (0..MOST).map(|i| edge - spacing / 2.0 - i as f64 * spacing).take_while(|x| x + diameter / 2.0 > left);
    for (index, x) in centres.enumerate() {
        let (from, to) = ((x - diameter / 2.0).max(left), x + diameter / 2.0);
        let legend = |word: &'static str| (index == 0).then(|| Message::new(word).number("trim", trim, M, 2));
        mixed.marks.push((Mark::rectangle((from, 0.0), (to, t), CUSHION), legend("cushion-legend-columns")));
        mixed
            .marks
            .push((Mark::Line(vec![(from, 0.0), (from, -trim), (to, -trim), (to, 0.0)], Pen::Dotted), legend("cushion-legend-trim")));
    }
    compacted.add(Mark::rectangle((left, -0.3 * t), (slab, 0.0), SLAB));
    compacted.add(Mark::Dimension((edge + 0.25 * t, 0.0), (edge + 0.25 * t, t), section.equals(&T)?));

    let mut plan = Plot::section(Axis::HIDDEN, Axis::HIDDEN);
    for (row, column) in (0..3).flat_map(|row| (0..4 - row % 2).map(move |column| (f64::from(row), f64::from(column)))) {
        let (x, y) = ((column + row % 2.0 / 2.0) * spacing, row * spacing * 0.75_f64.sqrt());
        let rim = (0..=36).map(|i| f64::from(10 * i).to_radians().sin_cos()).map(|(s, c)| (x + c * diameter / 2.0, y + s * diameter / 2.0));
        let legend = Message::new("cushion-legend-plan").number("diameter", diameter, M, 2).number("spacing", spacing, M, 2);
        plan.marks.push((Mark::Line(rim.collect(), Pen::Solid), (row + column == 0.0).then_some(legend)));
    }
    Some(Exhibit::Figure(Figure { caption: Message::new("cushion-figure-methods"), plots: vec![compacted, mixed, plan], height: 40.0 }))
}
