//! Cuts a surface into slices. Each property is a column of numbers, kept from one surface to the next, so that a search
//! allocates nothing per circle and each pass is a plain loop that the compiler vectorises.

use std::ops::Range;

use super::HAIR;
use super::section::{Section, Strip};
use super::surface::{Shape, Surface};

/// Slices whose bases lie in one cell.
#[derive(Clone, Debug)]
pub struct Run {
    pub strip: usize,
    pub cell: usize,
    pub slices: Range<usize>,
    /// Where it ends: an x, and then a circle's parameter.
    end: f64,
}

/// The columns may be longer than `count`. A slice's base is the chord between two edges.
#[derive(Default)]
pub struct Slices {
    pub count: usize,
    pub runs: Vec<Run>,
    /// The edges, from the head to the toe.
    pub x: Vec<f64>,
    pub y: Vec<f64>,
    pub(super) length: Vec<f64>,
    pub sin: Vec<f64>,
    pub cos: Vec<f64>,
    /// With the surcharge and any standing water.
    pub(super) weight: Vec<f64>,
    /// The horizontal force toward the toe: seismic, and of standing water.
    pub(super) push: Vec<f64>,
    /// That force times its height above the middle of the base.
    pub(super) couple: Vec<f64>,
    pub(super) pore: Vec<f64>,
    pub(super) cohesion: Vec<f64>,
    pub(super) tan_phi: Vec<f64>,
    /// The force of the water in the crack, and its level.
    pub crack: (f64, f64),
    /// Room for the methods' terms.
    pub(super) work: [Vec<f64>; 3],
    cuts: Vec<f64>,
}

impl Slices {
    /// Cuts at every break and every change of soil, and between them into `count` slices or a few more.
    pub fn cut(&mut self, section: &Section, surface: &Surface, count: usize) {
        self.find_runs(section, surface);
        self.place_edges(surface, count);
        self.measure_bases();
        for index in 0..self.runs.len() {
            self.weigh(section, index);
        }
        self.crack = (0.0, 0.0);
        if let Some(run) = self.runs.first().filter(|_| surface.crack > 0.0) {
            let (depth, pond) = (surface.crack, section.strips[run.strip].pond.at(surface.from));
            let height = depth * (depth + 3.0 * pond) / (3.0 * (depth + 2.0 * pond));
            self.crack = (section.model.gamma_w * depth * (depth / 2.0 + pond), self.y[0] + height);
        }
    }

    fn find_runs(&mut self, section: &Section, surface: &Surface) {
        let (shape, mut start) = (&surface.shape, surface.from);
        self.runs.clear();
        for (index, strip, left, right) in section.spans(surface.from, surface.to) {
            self.cuts.clear();
            shape.cuts(None, left, right, |x| self.cuts.push(x));
            for cell in &strip.cells[1..] {
                shape.cuts(Some(&cell.top), left, right, |x| self.cuts.push(x));
            }
            self.cuts.sort_unstable_by(f64::total_cmp);
            self.cuts.push(right);
            for &end in &self.cuts {
                if end - start > HAIR {
                    let middle = start.midpoint(end);
                    let cell = if strip.cells.len() == 1 { 0 } else { strip.cell_at(middle, shape.at(middle)) };
                    self.runs.push(Run { strip: index, cell, slices: 0..0, end });
                    start = end;
                }
            }
        }
    }

    /// A circle's slices span about equal angles, which keeps a steep head as accurate as the rest.
    fn place_edges(&mut self, surface: &Surface, count: usize) {
        let size = count + self.runs.len() + 1;
        if self.x.len() < size {
            let Self { x, y, length, sin, cos, weight, push, couple, pore, cohesion, tan_phi, work, .. } = self;
            for column in [x, y, length, sin, cos, weight, push, couple, pore, cohesion, tan_phi].into_iter().chain(work) {
                column.resize(2 * size, 0.0);
            }
        }
        let parameter = |x: f64| surface.circle().map_or(x, |circle| circle.parameter(x));
        self.runs.iter_mut().for_each(|run| run.end = parameter(run.end));
        let first = parameter(surface.from);
        let density = count as f64 / (self.runs.last().map_or(first, |run| run.end) - first);
        let (mut start, mut placed) = (first, 0);
        for run in &mut self.runs {
            run.slices = placed..placed + 1 + ((run.end - start) * density - HAIR) as usize;
            let step = (run.end - start) / run.slices.len() as f64;
            for (edge, i) in self.x[run.slices.clone()].iter_mut().zip(0..i32::MAX) {
                *edge = start + step * f64::from(i);
            }
            (start, placed) = (run.end, run.slices.end);
        }
        (self.x[placed], self.count) = (start, placed);
        let edges = self.x[..placed + 1].iter_mut().zip(&mut self.y);
        match surface.shape {
            Shape::Line(ref line) => edges.for_each(|(x, y)| *y = line.at(*x)),
            Shape::Circle(circle) => edges.for_each(|(x, y)| {
                let (t, chord) = (*x, 2.0 * circle.radius / (1.0 + *x * *x));
                (*x, *y) = (circle.x + chord * t, circle.y + circle.radius - chord);
            }),
        }
    }

    fn measure_bases(&mut self) {
        let n = self.count;
        let (x, x_next, y, y_next) = (&self.x[..n], &self.x[1..][..n], &self.y[..n], &self.y[1..][..n]);
        let (length, sin, cos) = (&mut self.length[..n], &mut self.sin[..n], &mut self.cos[..n]);
        for i in 0..n {
            let (width, fall) = (x_next[i] - x[i], y[i] - y_next[i]);
            let chord = (width * width + fall * fall).sqrt();
            let inverse = 1.0 / chord;
            (length[i], sin[i], cos[i]) = (chord, fall * inverse, width * inverse);
        }
    }

    fn weigh(&mut self, section: &Section, run: usize) {
        let (run, model) = (&self.runs[run], &section.model);
        let (strip, first, n) = (&section.strips[run.strip], run.slices.start, run.slices.len());
        let Strip { ground, pond, surcharge, .. } = *strip;
        let cell = strip.cells[run.cell];
        let (x, x_next, y, y_next) = (&self.x[first..][..n], &self.x[first + 1..][..n], &self.y[first..][..n], &self.y[first + 1..][..n]);
        let base = |i: usize| (x_next[i] - x[i], 0.5 * (x[i] + x_next[i]) - ground.x, 0.5 * (y[i] + y_next[i]));
        let (water, water_slope) = (model.gamma_w * pond.y, model.gamma_w * pond.slope);

        let (weight, pore) = (&mut self.weight[first..][..n], &mut self.pore[first..][..n]);
        for i in 0..n {
            let (width, along, level) = base(i);
            weight[i] = width * (cell.stress.at(along, level) + surcharge + water + water_slope * along);
            pore[i] = cell.pore.at(along, level);
        }
        self.cohesion[first..][..n].fill(model.materials[cell.material].cohesion);
        self.tan_phi[first..][..n].fill(model.materials[cell.material].tan_phi);

        let (push, couple) = (&mut self.push[first..][..n], &mut self.couple[first..][..n]);
        if model.seismic == 0.0 && water == 0.0 {
            push.fill(0.0);
            couple.fill(0.0);
            return;
        }
        let (seismic, [m0, m1, m2]) = (model.seismic, cell.moment);
        for i in 0..n {
            let (width, along, level) = base(i);
            let (stress, rise) = (cell.stress.at(along, level), ground.slope * width);
            let moment = m0 + along * (m1 + along * m2) - level * (0.5 * cell.gamma * level + stress);
            let thrust = (water + water_slope * along) * rise;
            let lever = ground.y + ground.slope * along - level;
            push[i] = seismic * width * stress + thrust;
            couple[i] = seismic * width * moment + thrust * lever + water_slope * width * rise * rise / 12.0;
        }
    }

    /// The angle at which the chord from the head to the toe falls, in radians.
    pub fn inclination(&self) -> f64 {
        (self.y[0] - self.y[self.count]).atan2(self.x[self.count] - self.x[0])
    }

    /// tan β on the lower side of a slice: the given one, or the mean tan φ over the side's height.
    pub fn interslice(&self, section: &Section, run: &Run, slice: usize) -> f64 {
        section.model.interslice.unwrap_or_else(|| {
            let (strip, x, y) = (&section.strips[run.strip], self.x[slice + 1], self.y[slice + 1]);
            let height = strip.ground.at(x) - y;
            if height > 1e-3 { strip.cells[run.cell].friction.at(x - strip.ground.x, y) / height } else { self.tan_phi[slice] }
        })
    }
}
