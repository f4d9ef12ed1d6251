//! The surfaces that a slope is worked on: the given one, or each searching method's critical circle.

use std::sync::Arc;

use super::kernel::{Edge, Method, Misfit, Point, Search, Section, Shape, Slices, Surface, Trial};
use super::model::Slope;
use crate::calc::Stop;
use crate::message::Message;

/// So many trial arcs are kept for the figure, of those with a factor up to this multiple of the least.
const SHOWN: usize = 90;
pub const SHOWN_UP_TO: f64 = 1.6;

pub struct Cut {
    pub section: Arc<Section>,
    pub surface: Surface,
    pub is_searched: bool,
    pub edge: Option<Edge>,
    /// Roughly, by the method that chose it.
    pub factor: f64,
}

pub struct Critical {
    /// The given surface, or Bishop's circle.
    pub main: Cut,
    pub spencer: Option<Cut>,
    pub energy: Option<Cut>,
    /// How many circles Bishop's search solved; `None` for a given surface.
    pub circles: Option<usize>,
    /// Some of them in the user's coordinates, with their factors.
    pub trials: Vec<(Vec<Point>, f64)>,
}

impl Cut {
    pub fn slices(&self, count: usize) -> Slices {
        let mut slices = Slices::default();
        slices.cut(&self.section, &self.surface, count);
        slices
    }

    /// In the user's coordinates, with the crack.
    pub fn outline(&self) -> Vec<Point> {
        let head = (self.surface.from, self.surface.shape.at(self.surface.from) + self.surface.crack);
        turned(&self.section, [vec![head], self.surface.points()].concat())
    }
}

fn turned(section: &Section, points: Vec<Point>) -> Vec<Point> {
    points.into_iter().map(|(x, y)| (section.direction * x, y)).collect()
}

fn not_run(key: &'static str) -> Stop {
    Stop::NotRun(Message::new(key))
}

fn weaker(a: Option<Cut>, b: Option<Cut>) -> Option<Cut> {
    a.into_iter().chain(b).min_by(|a, b| a.factor.total_cmp(&b.factor))
}

impl Critical {
    pub fn find(slope: &Slope) -> Result<Self, Stop> {
        let sections = slope.sections()?;
        let critical = slope.given.as_ref().map_or_else(|| Self::search(&sections), |shape| Self::given(&sections, shape))?;
        if critical.main.factor > 0.0 { Ok(critical) } else { Err(Stop::Failed(Message::new("slope-no-strength"))) }
    }

    /// A surface slides toward its lower end, or else whichever way is weaker.
    fn given(sections: &[Arc<Section>; 2], shape: &Shape) -> Result<Self, Stop> {
        let fits = sections.each_ref().map(|section| section.fit(shape));
        let (mut main, mut misfit) = (None, None);
        for (section, fit) in sections.iter().zip(fits) {
            match fit {
                Ok(surface) => {
                    let mut cut = Cut { section: section.clone(), surface, is_searched: false, edge: None, factor: 0.0 };
                    let mut slices = cut.slices(100);
                    let factor = if let Some(circle) = cut.surface.circle() { slices.bishop(circle) } else { slices.janbu() };
                    cut.factor = factor.unwrap_or(f64::INFINITY);
                    main = weaker(main, factor.map(|_| cut));
                }
                Err(cause) => misfit = Some(cause),
            }
        }
        let falls = |cut: &Cut| cut.surface.shape.at(cut.surface.from) + cut.surface.crack >= cut.surface.shape.at(cut.surface.to);
        let main = main.filter(|cut| misfit.is_none() || falls(cut)).ok_or_else(|| {
            not_run(match misfit {
                Some(Misfit::MissesGround) => "slope-misses-ground",
                Some(Misfit::Overhangs) => "slope-overhangs",
                Some(Misfit::EndsBuried) => "slope-ends-buried",
                Some(Misfit::BelowBase) => "slope-below-base",
                Some(Misfit::AboveCrack) => "slope-above-crack",
                None => "slope-not-driven",
            })
        })?;
        Ok(Self { main, spencer: None, energy: None, circles: None, trials: Vec::new() })
    }

    /// Searches each way that the ground falls, and both ways where it is level.
    fn search(sections: &[Arc<Section>; 2]) -> Result<Self, Stop> {
        let falls = |section: &&Arc<Section>| section.strips.iter().any(|strip| strip.ground.slope < 0.0);
        let is_level = !sections.iter().any(|section| falls(&section));
        let (mut best, mut circles, mut trials) = ([None, None, None], 0, Vec::new());
        for section in sections.iter().filter(|section| is_level || falls(section)) {
            let search = Search::new(section).ok_or_else(|| not_run("slope-search-too-large"))?;
            let bishop = search.bishop();
            let (spencer, energy) = rayon::join(|| search.after(&bishop, Method::Spencer), || search.after(&bishop, Method::Energy));
            let cut = |trial: &Trial| {
                let (section, surface) = (section.clone(), search.surface(trial)?);
                Some(Cut { section, surface, is_searched: true, edge: search.edge(trial), factor: trial.factor })
            };
            for (best, found) in best.iter_mut().zip([&bishop, &spencer, &energy]) {
                *best = weaker(best.take(), found.trials.first().and_then(cut));
            }
            circles += bishop.circles;
            let near = bishop.trials.partition_point(|trial| trial.factor <= SHOWN_UP_TO * bishop.trials[0].factor);
            let shown = bishop.trials[..near].iter().step_by(near.div_ceil(SHOWN).max(1));
            trials.extend(shown.filter_map(|trial| Some((turned(section, search.surface(trial)?.points()), trial.factor))));
        }
        let [main, spencer, energy] = best;
        Ok(Self { main: main.ok_or_else(|| not_run("slope-no-surface"))?, spencer, energy, circles: Some(circles), trials })
    }
}
