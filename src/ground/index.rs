//! The index properties that follow from others.

use super::G;
use crate::calc::{Expr, Literal, lit, unit};
use crate::site::properties::{self as p, Property};

const RHO_W: Literal = lit(1.0, unit::MG_M3);

/// The properties known so far, by [`Property::index`].
pub struct Known<'c>(Vec<Option<Expr<'c>>>);

impl<'c> Known<'c> {
    pub fn new() -> Self {
        Self(vec![None; p::ALL.len()])
    }

    pub fn get(&self, property: &Property) -> Option<Expr<'c>> {
        self.0[property.index()]
    }

    pub fn set(&mut self, property: &Property, value: Expr<'c>) {
        self.0[property.index()] = Some(value);
    }
}

/// Each property after those it needs.
pub static DERIVABLE: &[&Property] =
    &[&p::GAMMA, &p::RHO_D, &p::VOID_RATIO, &p::POROSITY, &p::S_R, &p::W_SAT, &p::GAMMA_SAT, &p::I_P, &p::I_L, &p::I_SS];

/// The properties that [`derive`] reads for this one.
pub fn needs(property: &Property) -> Vec<&'static Property> {
    match property.quantity.id {
        "gamma" => vec![&p::RHO],
        "rho_d" => vec![&p::RHO, &p::W],
        "e" => vec![&p::RHO_S, &p::RHO_D],
        "n" => vec![&p::VOID_RATIO],
        "S_r" => vec![&p::W, &p::RHO_S, &p::VOID_RATIO],
        "w_sat" | "gamma_sat" => vec![&p::RHO_S, &p::VOID_RATIO],
        "I_p" => vec![&p::W_L, &p::W_P],
        "I_L" => vec![&p::W, &p::W_P, &p::I_P],
        "I_ss" => vec![&p::W_L, &p::RHO_S, &p::VOID_RATIO],
        _ => Vec::new(),
    }
}

/// The formula for a property, where the known ones allow it and it has a value.
pub fn derive<'c>(property: &Property, known: &Known<'c>) -> Option<Expr<'c>> {
    let inputs: Vec<Expr<'c>> = needs(property).into_iter().map(|input| known.get(input)).collect::<Option<_>>()?;
    let formula = match (property.quantity.id, &inputs[..]) {
        ("gamma", &[rho]) => G * rho,
        ("rho_d", &[rho, w]) => rho / (1.0 + w),
        ("e", &[rho_s, rho_d]) => rho_s / rho_d - 1.0,
        ("n", &[e]) => e / (1.0 + e),
        ("S_r", &[w, rho_s, e]) => w * rho_s / (e * RHO_W),
        ("w_sat", &[rho_s, e]) => e * RHO_W / rho_s,
        ("gamma_sat", &[rho_s, e]) => G * (rho_s + e * RHO_W) / (1.0 + e),
        ("I_p", &[w_l, w_p]) => w_l - w_p,
        ("I_L", &[w, w_p, i_p]) => (w - w_p) / i_p,
        ("I_ss", &[w_l, rho_s, e]) => (w_l * rho_s / RHO_W - e) / (1.0 + e),
        _ => return None,
    };
    formula.peek().is_finite().then_some(formula)
}
