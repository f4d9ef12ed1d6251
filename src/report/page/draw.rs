//! A figure's data to ink.

use super::axis::Scale;
use super::ink::{BLACK, Frame, Ink, Point, Stroke, grey, polyline, rectangle};
use super::text::Shaped;
use super::{MM, WIDTH, hatch};
use crate::figure::{self, Axis, Figure, Mark, Plot, Side};
use crate::message::Message;
use crate::report::document::{Align, Text, joined, text};
use crate::report::words::Words;

const SIZE: f32 = 7.5;
const THIN: Stroke = Stroke::solid(0.5, BLACK);

pub fn figure(figure: &Figure, words: &Words) -> Frame {
    let width = WIDTH / figure.plots.len().max(1) as f32;
    let mut frame = Frame::new(WIDTH, 0.0);
    for (index, plot) in figure.plots.iter().enumerate() {
        let drawn = Frame::stack([Canvas::draw(plot, (width, figure.height.min(210.0) * MM), words), legend(plot, width, words)]);
        frame.height = frame.height.max(drawn.height);
        frame.place((index as f32 * width, 0.0), drawn);
    }
    frame
}

fn points(mark: &Mark) -> Vec<figure::Point> {
    match mark {
        Mark::Line(points, _) | Mark::Points(points, _) | Mark::Area(points, _) => points.clone(),
        Mark::Label(point, ..) => vec![*point],
        Mark::Arrow(from, to) | Mark::Dimension(from, to, _) => vec![*from, *to],
        Mark::Callouts(left, right, texts) => texts.iter().flat_map(|text| [(*left, text.0), (*right, text.0)]).collect(),
    }
}

struct Canvas<'a> {
    frame: Frame,
    words: &'a Words,
    x: Scale,
    y: Scale,
    /// The top left and bottom right of the plotted area.
    view: (Point, Point),
}

impl<'a> Canvas<'a> {
    fn draw(plot: &Plot, (width, height): Point, words: &'a Words) -> Frame {
        let all: Vec<figure::Point> = plot.marks.iter().flat_map(|(mark, _)| points(mark)).collect();
        let x = Scale::new(&plot.x, all.iter().map(|point| point.0), !plot.to_scale);
        let y = Scale::new(&plot.y, all.iter().map(|point| point.1), !plot.to_scale);
        let (left, below) = (if plot.y.label.is_some() { 46.0 } else { 6.0 }, if plot.x.label.is_some() { 26.0 } else { 5.0 });
        let room = (width - left - 14.0, height - below - 5.0);
        let scale = (f64::from(room.0) / x.span()).min(f64::from(room.1) / y.span());
        let size = if plot.to_scale { ((scale * x.span()) as f32, (scale * y.span()) as f32) } else { room };
        let corner = (left + (room.0 - size.0) / 2.0, 5.0);
        let view = (corner, (corner.0 + size.0, corner.1 + size.1));
        let mut canvas = Self { frame: Frame::new(width, view.1.1 + below), words, x, y, view };
        canvas.axes(plot);
        let is_text = |mark: &Mark| matches!(mark, Mark::Label(..) | Mark::Dimension(..) | Mark::Callouts(..));
        canvas.frame.add(Ink::Clip(rectangle((view.0.0 - 3.0, view.0.1 - 3.0), (view.1.0 + 3.0, view.1.1 + 3.0))));
        plot.marks.iter().filter(|(mark, _)| !is_text(mark)).for_each(|(mark, _)| canvas.mark(mark));
        canvas.frame.add(Ink::Restore);
        plot.marks.iter().filter(|(mark, _)| is_text(mark)).for_each(|(mark, _)| canvas.mark(mark));
        canvas.frame
    }

    fn at(&self, (x, y): figure::Point) -> Point {
        let (low, high) = self.view;
        (low.0 + self.x.share(x) * (high.0 - low.0), high.1 - self.y.share(y) * (high.1 - low.1))
    }

    fn all(&self, points: &[figure::Point]) -> Vec<Point> {
        points.iter().filter(|point| point.0.is_finite() && point.1.is_finite()).map(|&point| self.at(point)).collect()
    }

    /// A label is kept inside the figure. One on a drawing gets a white ground.
    fn label(&mut self, (x, y): Point, side: Side, spans: &Text, on_drawing: bool) {
        let label = Shaped::new(spans).label(SIZE);
        let (width, height) = (label.width, label.height);
        let (x, y) = match side {
            Side::Left => (x - width - 3.0, y - height / 2.0),
            Side::Right => (x + 3.0, y - height / 2.0),
            Side::Above => (x - width / 2.0, y - height - 2.0),
            Side::Below => (x - width / 2.0, y + 2.0),
            Side::Centre => (x - width / 2.0, y - height / 2.0),
        };
        let at = (x.min(self.frame.width - width).max(0.0), y.min(self.frame.height - height).max(-2.0));
        self.frame.inks.extend(on_drawing.then(|| ((at.0 - 1.0, at.1 + 0.5), Ink::Block((width + 2.0, height - 1.0), grey(1.0)))));
        self.frame.place(at, label);
    }

    fn title(&self, axis: &Axis) -> Option<Text> {
        Some(joined([self.words.say(axis.label.as_ref()?), text(self.words.unit(axis.unit))], ", "))
    }

    fn axes(&mut self, plot: &Plot) {
        let ((left, top), (right, bottom)) = self.view;
        let (words, grid) = (self.words, Stroke::solid(0.3, grey(0.82)));
        let figure = |axis: &Axis, (value, decimals): (f64, u8)| text(words.number(value, axis.unit.bare(), decimals));
        if let Some(title) = self.title(&plot.x) {
            for tick in self.x.ticks((right - left) / 1.5) {
                let x = self.at((tick.0, 1.0)).0;
                plot.grid.then(|| self.frame.line([(x, top), (x, bottom)], grid));
                self.frame.line([(x, bottom), (x, bottom + 2.5)], THIN);
                self.label((x, bottom + 1.0), Side::Below, &figure(&plot.x, tick), false);
            }
            self.frame.line([(left, bottom), (right, bottom)], THIN);
            self.label(((left + right) / 2.0, bottom + 12.0), Side::Below, &title, false);
        }
        if let Some(title) = self.title(&plot.y) {
            for tick in self.y.ticks(bottom - top) {
                let y = self.at((1.0, tick.0)).1;
                plot.grid.then(|| self.frame.line([(left, y), (right, y)], grid));
                self.frame.line([(left - 2.5, y), (left, y)], THIN);
                self.label((left - 1.5, y), Side::Left, &figure(&plot.y, tick), false);
            }
            self.frame.line([(left, top), (left, bottom)], THIN);
            let label = Shaped::new(&title).label(SIZE);
            let at = (left - 45.0, (top + bottom + label.width) / 2.0);
            self.frame.inks.push((at, Ink::Turn));
            self.frame.place(at, label);
            self.frame.add(Ink::Restore);
        }
    }

    fn mark(&mut self, mark: &Mark) {
        match mark {
            Mark::Line(points, pen) => self.frame.line(self.all(points), hatch::stroke(*pen)),
            Mark::Points(points, marker) => self.all(points).into_iter().for_each(|at| hatch::marker(&mut self.frame, at, *marker)),
            Mark::Area(points, fill) => {
                let points = self.all(points);
                hatch::area(&mut self.frame, &points, *fill, self.view);
            }
            Mark::Label(point, side, message) => self.label(self.at(*point), *side, &self.words.say(message), true),
            Mark::Arrow(from, to) => {
                let (from, to) = (self.at(*from), self.at(*to));
                arrow(&mut self.frame, from, to, 0.9);
            }
            Mark::Dimension(from, to, message) => {
                let (from, to) = (self.at(*from), self.at(*to));
                let middle = ((from.0 + to.0) / 2.0, (from.1 + to.1) / 2.0);
                [from, to].into_iter().for_each(|end| arrow(&mut self.frame, middle, end, 0.5));
                let side = if (to.0 - from.0).abs() > (to.1 - from.1).abs() { Side::Below } else { Side::Right };
                self.label(middle, side, &self.words.say(message), true);
            }
            Mark::Callouts(left, right, texts) => self.callouts(self.at((*left, 1.0)).0, self.at((*right, 1.0)).0, texts),
        }
    }

    /// The type shrinks until all fit. Each is pushed down by the one above, then up by the bottom.
    fn callouts(&mut self, left: f32, right: f32, texts: &[(f64, Message)]) {
        let (top, bottom) = (self.view.0.1, self.view.1.1);
        let mut shaped: Vec<(f32, Shaped)> =
            texts.iter().map(|(y, message)| (self.at((1.0, *y)).1, Shaped::new(&self.words.say(message)))).collect();
        shaped.sort_by(|a, b| a.0.total_cmp(&b.0));
        let set = |size: f32| shaped.iter().map(|(_, text)| Frame::stack(text.lines(right - left, size, Align::Left))).collect::<Vec<_>>();
        let fits = |blocks: &Vec<Frame>| blocks.iter().map(|block| block.height + 1.5).sum::<f32>() <= bottom - top;
        let blocks = [SIZE, 6.5, 5.5, 4.5, 3.5].into_iter().map(set).find(fits).unwrap_or_else(|| set(2.5));
        let (mut tops, mut edge) = (Vec::new(), top);
        for ((y, _), block) in shaped.iter().zip(&blocks) {
            tops.push((y - block.height / 2.0).max(edge));
            edge = tops[tops.len() - 1] + block.height + 1.5;
        }
        edge = bottom;
        for (((y, _), block), wished) in shaped.iter().zip(blocks).zip(tops).rev() {
            let y_text = wished.min(edge - block.height).max(top);
            edge = y_text - 1.5;
            self.frame.line([(left - 14.0, *y), (left - 2.0, y_text + block.height / 2.0)], Stroke::solid(0.3, grey(0.4)));
            self.frame.place((left, y_text), block);
        }
    }
}

fn arrow(frame: &mut Frame, from: Point, to: Point, width: f32) {
    let length = (to.0 - from.0).hypot(to.1 - from.1).max(1e-3);
    let head = (3.0 + 2.5 * width).min(length);
    let (dx, dy) = ((to.0 - from.0) / length * head, (to.1 - from.1) / length * head);
    let neck = (to.0 - dx, to.1 - dy);
    frame.line([from, neck], Stroke::solid(width, BLACK));
    frame.add(Ink::Path(
        polyline([to, (neck.0 - 0.33 * dy, neck.1 + 0.33 * dx), (neck.0 + 0.33 * dy, neck.1 - 0.33 * dx)], true),
        Some(BLACK),
        None,
    ));
}

fn legend(plot: &Plot, width: f32, words: &Words) -> Frame {
    let mut lines: Vec<Frame> = Vec::new();
    for (mark, name) in plot.marks.iter().filter_map(|(mark, name)| Some((mark, name.as_ref()?))) {
        let name = Shaped::new(&words.say(name));
        let name = Frame::stack(name.lines((name.widest() * SIZE).min(width - 40.0), SIZE, Align::Left));
        let mut entry = Frame::new(name.width + 36.0, name.height + 2.0);
        let (low, high) = ((6.0, 1.0), (26.0, 9.0));
        match mark {
            Mark::Line(_, pen) => entry.line([(6.0, 5.0), (26.0, 5.0)], hatch::stroke(*pen)),
            Mark::Points(_, marker) => hatch::marker(&mut entry, (16.0, 5.0), *marker),
            Mark::Area(_, fill) => hatch::area(&mut entry, &[low, (high.0, low.1), high, (low.0, high.1)], *fill, (low, high)),
            _ => arrow(&mut entry, (6.0, 5.0), (26.0, 5.0), 0.9),
        }
        entry.place((30.0, 0.0), name);
        match lines.last_mut().filter(|line| line.width + entry.width <= width) {
            Some(line) => {
                let x = line.width;
                (line.width, line.height) = (x + entry.width, line.height.max(entry.height));
                line.place((x, 0.0), entry);
            }
            None => lines.push(entry),
        }
    }
    Frame::stack(lines.into_iter().map(|line| {
        let mut centred = Frame::new(width, line.height);
        centred.place(((width - line.width) / 2.0, 2.0), line);
        centred
    }))
}
