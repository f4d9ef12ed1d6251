//! The pens, markers and fills of a figure. All can be told apart in black and white.

use super::ink::{BLACK, Frame, Ink, Point, Segment, Stroke, grey, polyline};
use crate::figure::{Fill, Marker, Pen, Texture};
use crate::report::document::Colour;

const WATER: Colour = [0x10, 0x55, 0xB0];
const TINTS: [Colour; 6] =
    [[0xF7, 0xF0, 0xDE], [0xFB, 0xF6, 0xD0], [0xE6, 0xEE, 0xDF], [0xF2, 0xE4, 0xDA], [0xE3, 0xE9, 0xF0], [0xEF, 0xE6, 0xEF]];

/// The direction in degrees, the dashes and the spacing of a soil's lines.
fn pattern(texture: Texture, index: usize) -> (f32, &'static [f32], f32) {
    let spacing = [4.5, 7.5, 6.0][index % 3];
    match texture {
        Texture::Made => (45.0, &[], spacing),
        Texture::Loess => (90.0, &[4.0, 4.0], spacing),
        Texture::Granular => (0.0, &[0.8, 4.2], spacing),
        Texture::Silt => (45.0, &[5.0, 2.0, 0.8, 2.0], spacing),
        Texture::Clay => (0.0, &[6.0, 3.0], spacing),
        Texture::Other => ([135.0, 115.0, 155.0, 65.0][index % 4], &[], spacing),
    }
}

pub fn stroke(pen: Pen) -> Stroke {
    match pen {
        Pen::Bold => Stroke::solid(1.6, BLACK),
        Pen::Solid => Stroke::solid(0.9, BLACK),
        Pen::Thin => Stroke::solid(0.45, BLACK),
        Pen::Dashed => Stroke { dash: &[4.0, 2.5], ..Stroke::solid(0.9, BLACK) },
        Pen::Dotted => Stroke { dash: &[1.0, 1.8], ..Stroke::solid(1.0, BLACK) },
        Pen::DashDot => Stroke { dash: &[6.0, 2.0, 1.0, 2.0], ..Stroke::solid(0.8, BLACK) },
        Pen::Water => Stroke { dash: &[8.0, 2.0], ..Stroke::solid(1.1, WATER) },
        Pen::Grey(level) => Stroke::solid(0.4, grey(level)),
    }
}

pub fn marker(frame: &mut Frame, at: Point, marker: Marker) {
    let circle = |r: f32| {
        let k = 0.5523 * r;
        let quarters =
            [[(r, k), (k, r), (0.0, r)], [(-k, r), (-r, k), (-r, 0.0)], [(-r, -k), (-k, -r), (0.0, -r)], [(k, -r), (r, -k), (r, 0.0)]];
        std::iter::once(Segment::Move((r, 0.0))).chain(quarters.map(Segment::Curve)).collect()
    };
    let (path, fill, colour) = match marker {
        Marker::Dot => (circle(1.7), Some(BLACK), BLACK),
        Marker::Ring => (circle(2.1), Some(grey(1.0)), BLACK),
        Marker::Square => (super::ink::rectangle((-1.7, -1.7), (1.7, 1.7)), Some(BLACK), BLACK),
        Marker::Triangle => (polyline([(-2.4, 1.8), (2.4, 1.8), (0.0, -2.4)], true), Some(grey(1.0)), BLACK),
        Marker::Cross => ([polyline([(-3.0, -3.0), (3.0, 3.0)], false), polyline([(-3.0, 3.0), (3.0, -3.0)], false)].concat(), None, BLACK),
        Marker::Water => (polyline([(0.0, 0.0), (-3.2, -5.5), (3.2, -5.5)], true), Some(grey(1.0)), WATER),
    };
    frame.inks.push((at, Ink::Path(path, fill, Some(Stroke::solid(0.7, colour)))));
}

/// `view` is the corners of what can be seen, which bounds the hatching.
pub fn area(frame: &mut Frame, points: &[Point], fill: Fill, view: (Point, Point)) {
    let outline = polyline(points.iter().copied(), true);
    let (tint, patterns) = match fill {
        Fill::Grey(level) => (grey(level), Vec::new()),
        Fill::Soil(texture, index) => (TINTS[index % TINTS.len()], vec![pattern(texture, index)]),
        Fill::Crossed => (grey(0.95), vec![(45.0, &[][..], 4.5), (135.0, &[][..], 4.5)]),
    };
    frame.add(Ink::Path(outline.clone(), Some(tint), None));
    for (angle, dash, spacing) in patterns {
        let (sin, cos) = f32::sin_cos(angle.to_radians());
        let seen = points.iter().map(|(x, y)| (x.clamp(view.0.0, view.1.0), y.clamp(view.0.1, view.1.1)));
        let (low, high) = seen.fold((view.1, view.0), |(low, high), (x, y)| ((low.0.min(x), low.1.min(y)), (high.0.max(x), high.1.max(y))));
        let corners = [low, (low.0, high.1), high, (high.0, low.1)];
        let extent =
            |by: &dyn Fn(&Point) -> f32| corners.iter().map(by).fold((f32::MAX, f32::MIN), |(low, high), at| (low.min(at), high.max(at)));
        let (along, across) = (extent(&|(x, y)| x * cos - y * sin), extent(&|(x, y)| x * sin + y * cos));
        let line = |index: i32| {
            let (offset, shift) = (index as f32 * spacing, (index % 2) as f32 * spacing * 0.6);
            polyline([along.0 - shift.abs(), along.1].map(|at| (at * cos + offset * sin, offset * cos - at * sin)), false)
        };
        let lines = ((across.0 / spacing) as i32..=(across.1 / spacing) as i32).flat_map(line).collect();
        frame.add(Ink::Clip(outline.clone()));
        frame.add(Ink::Path(lines, None, Some(Stroke { dash, ..Stroke::solid(0.45, grey(0.55)) })));
        frame.add(Ink::Restore);
    }
    frame.add(Ink::Path(outline, None, Some(Stroke::solid(0.5, grey(0.2)))));
}
