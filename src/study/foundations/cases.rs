//! A foundation's load cases: those typed as they are, and the combinations of its single actions.

use std::sync::Arc;

use super::{Case, Situation};
use crate::calc::{Calc, Record, Stop};
use crate::checks::foundation::combine::{self, Action, Kind, Typed};
use crate::checks::foundation::{Approach, Load};
use crate::message::Message;
use crate::outcome::Outcome;
use crate::site::schema::Column;
use crate::site::sheets::{foundations, load_cases, loads, project, reactions};
use crate::site::{Row, Site};

pub struct Loading {
    pub cases: Arc<[Case]>,
    /// The record whose steps the combined loads are.
    pub combined: Option<Arc<Record>>,
}

/// A row of Loads or Reactions, with what Load cases says of its case.
struct Given<'a> {
    row: &'a Row,
    name: Arc<str>,
    described: Result<Option<&'a Row>, Stop>,
}

enum Role {
    Action(&'static str),
    Cases(Vec<Situation>),
}

/// The three sheets name what they share alike.
fn column(row: &Row, like: &Column) -> Option<&'static Column> {
    row.sheet.own_columns.iter().copied().find(|column| column.name == like.name)
}

impl<'a> Given<'a> {
    fn new(site: &'a Site, row: &'a Row) -> Self {
        let name: Arc<str> =
            column(row, &loads::CASE).and_then(|case| row.label(case)).cloned().unwrap_or_else(|| row.place.to_string().into());
        let is_described = !site.rows_of(&load_cases::SHEET, &name).is_empty();
        Self { row, described: is_described.then(|| site.named(&load_cases::SHEET, &name)).transpose(), name }
    }

    fn is_reaction(&self) -> bool {
        self.row.sheet == &reactions::SHEET
    }

    /// The row's own cell, or else that of Load cases.
    fn stated(&self, like: &Column) -> Result<Option<(&'a Row, &'static Column)>, Stop> {
        let filled = |row: &'a Row| Some((row, column(row, like).filter(|column| row.entry(column).is_some())?));
        filled(self.row).map_or_else(|| Ok(self.described.clone()?.and_then(filled)), |own| Ok(Some(own)))
    }

    fn word(&self, like: &Column) -> Result<Option<&'static str>, Stop> {
        self.stated(like)?.map_or(Ok(None), |(row, column)| row.word(column))
    }

    fn approaches(&self, site: &Site) -> Result<&'static [Approach], Stop> {
        Ok(Approach::named(self.word(&loads::APPROACH)?.map_or_else(|| site.project().choice(&project::APPROACH), Ok)?))
    }

    fn role(&self, site: &Site) -> Result<Role, Stop> {
        let unclear = |key| Err(Stop::NotRun(Message::new(key).with("case", &self.name).with("cell", &self.row.place)));
        Ok(match (self.word(&loads::ACTION)?, self.word(&loads::SITUATION)?) {
            (Some("ignored"), _) => Role::Cases(Vec::new()),
            (Some(action), None | Some("characteristic")) | (Some(action @ "seismic"), Some("seismic")) => Role::Action(action),
            (Some(_), Some(_)) => return unclear("design-action-and-situation"),
            (None, Some("characteristic")) => Role::Cases(vec![Situation::Characteristic]),
            (None, Some("seismic")) => Role::Cases(vec![Situation::Seismic]),
            (None, Some(_)) => Role::Cases(self.approaches(site)?.iter().copied().map(Situation::Design).collect()),
            (None, None) if self.is_reaction() => return unclear("design-case-undescribed"),
            (None, None) => return Err(self.row.missing(&loads::SITUATION)),
        })
    }

    fn typed(&self, site: &Site) -> Result<Typed, Stop> {
        self.row.identified()?;
        let columns = match self.is_reaction() {
            true => [&reactions::F_Z, &reactions::F_X, &reactions::F_Y, &reactions::M_X, &reactions::M_Y],
            false => [&loads::N, &loads::V_X, &loads::V_Y, &loads::M_X, &loads::M_Y],
        };
        let [n, v_x, v_y, m_x, m_y] = columns.map(|column| self.row.number(column));
        let load = Load { n: n?, v_x: v_x?, v_y: v_y?, m_x: m_x?, m_y: m_y?, permanent: None };
        let sign = || site.project().word(&project::COMPRESSION)?.ok_or(Stop::NotRun(Message::new("design-sign-not-stated")));
        Ok(Typed { name: self.name.clone(), load, is_turned: self.is_reaction() && sign()? == "negative" })
    }

    fn action(&self, site: &Site, kind: &str) -> Result<Action, Stop> {
        let psi = |like: &'static Column| {
            let blank = self.described.clone()?.unwrap_or(self.row);
            let (row, column) = self.stated(like)?.unwrap_or((blank, column(blank, like).unwrap_or(like)));
            row.number(column)
        };
        let kind = match kind {
            "permanent" => Kind::Permanent,
            "variable" => Kind::Variable([psi(&loads::PSI_0)?, psi(&loads::PSI_2)?]),
            _ => Kind::Seismic,
        };
        let group = self.stated(&loads::GROUP)?.map(|(row, column)| row.reference(column).cloned()).transpose()?;
        Ok(Action { typed: self.typed(site)?, kind, group })
    }
}

fn joint(foundation: &Row) -> Arc<str> {
    foundation.label(&foundations::JOINT).cloned().unwrap_or_else(|| foundation.name())
}

/// The rows of a foundation, and the reasons why it may have others.
fn rows<'a>(site: &'a Site, foundation: &Row) -> (Vec<Given<'a>>, Vec<Stop>) {
    let (joint, mut doubts) = (joint(foundation), Vec::new());
    let supports = site.rows_of(&reactions::SHEET, &joint);
    doubts.extend([site.no_strays(&loads::SHEET), site.no_strays(&reactions::SHEET)].into_iter().filter_map(Result::err));
    match foundation.text(&foundations::JOINT) {
        Ok(Some(_)) if supports.is_empty() => doubts.extend(site.named(&reactions::SHEET, &joint).err()),
        named => doubts.extend(named.err()),
    }
    let all = site.rows_of(&loads::SHEET, &foundation.name()).into_iter().chain(supports);
    (all.map(|row| Given::new(site, row)).collect(), doubts)
}

pub fn loading(site: &Site, foundation: &Row) -> Loading {
    let (given, mut doubts) = rows(site, foundation);
    let unknown = |name: Arc<str>, stop: &Stop| Case { name, situation: Err(stop.clone()), load: Err(stop.clone()) };
    let strays: Vec<Case> = doubts.iter().map(|stop| unknown("?".into(), stop)).collect();
    let stated = foundation
        .word(&foundations::OWN_WEIGHT)
        .and_then(|word| word.map(drop).ok_or_else(|| Stop::NotRun(Message::new("design-own-weight-not-stated"))));
    let (mut cases, mut actions, mut turned) = (Vec::new(), Vec::new(), Vec::new());
    for each in &given {
        match each.role(site) {
            Ok(Role::Action(kind)) => actions.push((each, kind)),
            Ok(Role::Cases(situations)) => {
                for situation in situations {
                    let typed = if each.is_reaction() { stated.clone().and(each.typed(site)) } else { each.typed(site) };
                    turned.extend(typed.iter().filter(|typed| typed.is_turned).map(|typed| (cases.len(), typed.clone())));
                    cases.push(Case { name: each.name.clone(), situation: Ok(situation), load: typed.map(|typed| typed.load) });
                }
            }
            Err(stop) => {
                cases.push(unknown(each.name.clone(), &stop));
                doubts.push(stop);
            }
        }
    }
    cases.extend(strays);
    if actions.is_empty() && turned.is_empty() {
        return Loading { cases: cases.into(), combined: None };
    }
    let mut made = Vec::new();
    let record = Calc::record(|calc| {
        combine::turn(calc, turned.iter().map(|each| &each.1));
        if !actions.is_empty() {
            doubts.into_iter().next().map_or(stated, Err)?;
            made = combinations(calc, site, &actions)?;
        }
        Ok(())
    });
    turned.iter().zip(combine::turned_loads(&record)).for_each(|((index, _), load)| cases[*index].load = load);
    if let Some(stop) = &record.stop {
        let approaches = site.project().choice(&project::APPROACH).map_or(&[][..], Approach::named).iter().copied().map(Situation::Design);
        let seismic = actions.iter().any(|action| action.1 == "seismic").then_some(Situation::Seismic);
        let all = [Situation::Characteristic].into_iter().chain(approaches).chain(seismic);
        cases.extend(all.map(|situation| Case { name: situation.expression().into(), situation: Ok(situation), load: Err(stop.clone()) }));
    } else {
        let loads = made.iter().zip(combine::combined_loads(&record, &made));
        cases.extend(loads.map(|(made, load)| Case { name: made.name.clone(), situation: Ok(made.situation), load }));
    }
    Loading { cases: cases.into(), combined: Some(record) }
}

fn combinations(calc: &Calc, site: &Site, given: &[(&Given<'_>, &str)]) -> Result<Vec<combine::Combination>, Stop> {
    let actions = given.iter().map(|(each, kind)| each.action(site, kind)).collect::<Result<Vec<_>, Stop>>()?;
    let mut approaches = Vec::new();
    for (each, _) in given {
        for approach in each.approaches(site)? {
            approaches.extend(Some(*approach).filter(|approach| !approaches.contains(approach)));
        }
    }
    let leans = |load: &Load| [&load.v_x, &load.v_y, &load.m_x, &load.m_y].iter().any(|force| force.value != 0.0);
    let leaning = |is_reaction: bool| {
        given.iter().zip(&actions).find(|(each, action)| each.0.is_reaction() == is_reaction && leans(&action.typed.load))
    };
    if let (Some(load), Some(reaction)) = (leaning(false), leaning(true)) {
        calc.warn(Message::new("design-mixed-signs"), [load, reaction].map(|(each, _)| each.0.row.place.clone()));
    }
    if let Some((first, _)) = given.iter().find(|(each, _)| each.is_reaction()) {
        let own = site.rows_of(&reactions::SHEET, &first.row.name());
        let is_lacking = |row: &&Row| {
            let acts = row.word(&load_cases::ACTION).is_ok_and(|action| action.is_some_and(|action| action != "ignored"));
            acts && own.iter().all(|own| own.label(&reactions::CASE) != Some(&row.name()))
                && given.iter().all(|(each, _)| each.name != row.name())
        };
        for row in site.rows(&load_cases::SHEET).iter().filter(is_lacking) {
            calc.warn(Message::new("design-case-lacking").with("case", &row.name()), [row.place.clone()]);
        }
    }
    combine::combine(calc, &actions, &approaches)
}

/// A joint that no foundation carries is reported, not skipped.
pub fn unclaimed(site: &Site) -> Vec<Outcome> {
    let mut seen: std::collections::HashSet<Arc<str>> = site.rows(&foundations::SHEET).iter().map(joint).collect();
    let loose =
        site.rows(&reactions::SHEET).iter().filter_map(|row| row.label(&reactions::JOINT)).filter(|joint| seen.insert((*joint).clone()));
    loose.map(|joint| combine::CHECK.on(joint, Record::stopped(Stop::NotRun(Message::new("design-joint-unclaimed"))))).collect()
}
