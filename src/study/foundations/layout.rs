//! The foundations of a site at one set of sizes, and every check of one of them among the others.

use std::sync::Arc;

use rayon::prelude::*;

use super::Placed;
use super::foundation::{Foundation, Tenths};
use crate::calc::{Calc, Stop};
use crate::checks::foundation::group::{self, Group, Member};
use crate::checks::foundation::plan::Outline;
use crate::message::Message;
use crate::outcome::Outcome;
use crate::study::grouting::Grouting;
use crate::study::loess::Loess;

/// What the sizes do not change.
pub struct Works<'a> {
    pub foundations: Vec<Foundation<'a>>,
    pub loess: Loess<'a>,
    pub grouting: Grouting<'a>,
}

pub struct Layout<'a> {
    pub works: &'a Works<'a>,
    pub outlines: Vec<Result<Option<Outline>, Stop>>,
    /// Where two or more foundations have a place.
    pub group: Option<Result<Arc<Group>, Stop>>,
}

impl<'a> Layout<'a> {
    /// With each foundation settling on its own.
    pub fn apart(works: &'a Works<'a>, sizes: &[Tenths]) -> Self {
        Self { works, outlines: works.foundations.iter().zip(sizes).map(|(each, &size)| each.outline(size)).collect(), group: None }
    }

    pub fn new(works: &'a Works<'a>, sizes: &[Tenths]) -> Self {
        let layout = Self::apart(works, sizes);
        let (located, others): (Vec<_>, Vec<_>) = works.foundations.iter().zip(sizes).partition(|(each, _)| each.is_located());
        if located.len() < 2 {
            return layout;
        }
        let members = |&(each, &size): &(&Foundation<'_>, &Tenths)| {
            let on = |borehole| layout.member(&layout.place(each, borehole, size));
            (0..each.profiles.len()).map(on).collect::<Result<Vec<_>, Stop>>().map_err(|stop| {
                Stop::NotRun(Message::new("design-group-needs").with("foundation", &each.row.name()).with("reason", stop.message().clone()))
            })
        };
        let members: Result<Vec<_>, Stop> = located.par_iter().map(members).collect::<Vec<_>>().into_iter().collect();
        let left_out = others.iter().map(|(each, _)| each.row.name()).collect();
        Self { group: Some(members.map(|members| Arc::new(Group::new(members, left_out)))), ..layout }
    }

    pub fn place(&self, foundation: &Foundation<'_>, borehole: usize, size: Tenths) -> Placed {
        foundation.on(borehole, size, &foundation.room(size, &self.outlines), foundation.loading.cases.clone())
    }

    fn member(&self, placed: &Placed) -> Result<Member, Stop> {
        Member::new(self.works.grouting.aged(&placed.base.clone()?)?, placed.heaviest()?.1.clone())
    }

    /// Every check but the settlement among its neighbours.
    pub fn alone(&self, foundation: &Foundation<'_>, size: Tenths, placed: &Placed) -> Vec<Outcome> {
        let mut outcomes = placed.outcomes();
        self.works.grouting.on_foundation(placed, &mut outcomes);
        self.works.loess.on_foundation(placed, &mut outcomes);
        outcomes.extend(placed.weak_layers(&foundation.room(size, &self.outlines), |base| self.works.loess.soaked(base)));
        outcomes
    }

    pub fn together(&self, foundation: &Foundation<'_>, placed: &Placed) -> Option<Outcome> {
        let all = self.group.as_ref().filter(|_| foundation.is_located())?;
        let record = Calc::record(|calc| all.clone()?.check(calc, &self.member(placed)?));
        Some(Outcome { case: placed.heaviest().ok().map(|(case, _)| case.name.clone()), ..placed.outcome(&group::CHECK, record) })
    }

    /// Every check of a foundation, on each of its boreholes.
    pub fn outcomes(&self, foundation: &Foundation<'_>, size: Tenths) -> Vec<Outcome> {
        let on = |borehole: usize| {
            let placed = self.place(foundation, borehole, size);
            let name = foundation.profiles[borehole].as_ref().ok().filter(|_| placed.base.is_err()).map(|profile| profile.name.clone());
            let all = self.alone(foundation, size, &placed).into_iter().chain(self.together(foundation, &placed));
            all.map(move |outcome| Outcome { borehole: outcome.borehole.or(name.clone()), ..outcome })
        };
        (0..foundation.profiles.len()).into_par_iter().flat_map_iter(on).collect()
    }
}
