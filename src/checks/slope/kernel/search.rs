//! The search for a method's critical circle: a grid of arcs, then a pattern search from the best of them.

use rayon::prelude::*;

use super::methods::LEAST_M_ALPHA;
use super::region::{Arc, Edge, Region};
use super::section::Section;
use super::slices::Slices;
use super::surface::Surface;

const SLICES: usize = 50;
/// The most slices that the grid may take, which is some seconds' work.
const MOST_WORK: usize = 1_000_000_000;
/// The pattern search starts from so many arcs that lie apart, and from the best on each floor.
const SEEDS: usize = 5;
const HALVINGS: usize = 9;
const MOST_MOVES: usize = 400;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    Bishop,
    Spencer,
    Energy,
}

#[derive(Clone, Copy, Debug)]
pub struct Trial {
    arc: Arc,
    pub factor: f64,
}

/// What one method's search found.
pub struct Found {
    /// The grid's admissible arcs and the minima reached from them, by rising factor.
    pub trials: Vec<Trial>,
    /// How many circles gave a factor.
    pub circles: usize,
}

pub struct Search<'a>(Region<'a>);

impl<'a> Search<'a> {
    /// `None` where the section has so many breaks that the search would be beyond reason.
    pub fn new(section: &'a Section) -> Option<Self> {
        let region = Region::new(section);
        (region.grid_size() * (SLICES + section.strips.len()) <= MOST_WORK).then_some(Self(region))
    }

    pub fn surface(&self, trial: &Trial) -> Option<Surface> {
        self.0.surface(&trial.arc)
    }

    pub fn edge(&self, trial: &Trial) -> Option<Edge> {
        self.0.edge(&trial.arc)
    }

    pub fn bishop(&self) -> Found {
        self.minimise(Method::Bishop, &self.0.grid())
    }

    /// Another method's search, over the arcs that Bishop's found admissible. Spencer's factor is close to Bishop's and costs
    /// several times as much, so it starts from the better part of them.
    pub fn after(&self, bishop: &Found, method: Method) -> Found {
        let count = if method == Method::Spencer { bishop.trials.len().div_ceil(4) } else { bishop.trials.len() };
        self.minimise(method, &bishop.trials[..count].iter().map(|trial| trial.arc).collect::<Vec<_>>())
    }

    fn attempt(&self, method: Method, arc: Arc, slices: &mut Slices) -> Option<Trial> {
        let surface = self.0.surface(&arc)?;
        slices.cut(self.0.section, &surface, SLICES);
        let bishop = slices.bishop(surface.circle()?).filter(|&factor| slices.least_m_alpha(factor, 0.0) >= LEAST_M_ALPHA)?;
        let factor = match method {
            Method::Bishop => bishop,
            Method::Spencer if slices.is_frictionless() => bishop,
            Method::Energy => slices.energy(self.0.section)?,
            Method::Spencer => {
                slices.spencer(bishop, &[0.7]).filter(|&(factor, angle)| slices.least_m_alpha(factor, angle) >= LEAST_M_ALPHA)?.0
            }
        };
        Some(Trial { arc, factor })
    }

    fn minimise(&self, method: Method, arcs: &[Arc]) -> Found {
        let scan = |arcs: &[Arc]| {
            let mut slices = Slices::default();
            arcs.iter().filter_map(|&arc| self.attempt(method, arc, &mut slices)).collect::<Vec<_>>()
        };
        let mut trials = arcs.par_chunks(512).map(scan).collect::<Vec<_>>().concat();
        let rising = |a: &Trial, b: &Trial| a.factor.total_cmp(&b.factor);
        trials.sort_by(rising);
        let minima: Vec<(Trial, usize)> = self.seeds(&trials).into_par_iter().map(|seed| self.descend(method, seed)).collect();
        let circles = trials.len() + minima.iter().map(|minimum| minimum.1).sum::<usize>();
        trials.extend(minima.iter().map(|minimum| minimum.0));
        trials.sort_by(rising);
        Found { trials, circles }
    }

    fn seeds(&self, trials: &[Trial]) -> Vec<Trial> {
        let are_apart = |a: &Arc, b: &Arc| {
            let span = (a.exit - a.entry).min(b.exit - b.entry);
            ((a.entry - b.entry).abs() + (a.exit - b.exit).abs()) / span + (a.bulge - b.bulge).abs() > 0.4
        };
        let mut seeds: Vec<Trial> = Vec::new();
        for trial in trials.iter().filter(|trial| trial.arc.floor.is_none()) {
            if seeds.len() < SEEDS && seeds.iter().all(|seed| are_apart(&seed.arc, &trial.arc)) {
                seeds.push(*trial);
            }
        }
        seeds.extend((0..self.0.floors.len()).filter_map(|floor| trials.iter().find(|trial| trial.arc.floor == Some(floor))));
        seeds
    }

    /// Moves to any better one of an arc's 26 neighbours, and halves the step when there is none. Also counts the circles.
    fn descend(&self, method: Method, mut best: Trial) -> (Trial, usize) {
        let (mut slices, mut circles, mut moves, mut heading) = (Slices::default(), 0, 0, 0);
        for step in std::iter::successors(Some(0.08), |step| Some(step / 2.0)).take(HALVINGS) {
            let mut failures = 0;
            while failures < 27 && moves < MOST_MOVES {
                let [entry, exit, bulge] = [heading % 3, heading / 3 % 3, heading / 9].map(|way: i32| step * f64::from(way - 1));
                let (from, span) = (best.arc, best.arc.exit - best.arc.entry);
                let arc = self.0.confined(Arc {
                    entry: from.entry + entry * span,
                    exit: from.exit + exit * span,
                    bulge: from.bulge + bulge,
                    ..from
                });
                let trial = if arc == from { None } else { self.attempt(method, arc, &mut slices) };
                circles += usize::from(trial.is_some());
                match trial.filter(|trial| trial.factor < best.factor * (1.0 - 1e-7)) {
                    Some(better) => (best, failures, moves) = (better, 0, moves + 1),
                    None => (failures, heading) = (failures + 1, (heading + 1) % 27),
                }
            }
        }
        (best, circles)
    }
}
