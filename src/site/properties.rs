//! The soil properties that Lab and Soils both take. The plausible ranges reach from peat to weak rock.

use super::schema::{Column, bounded, number, positive};
use crate::calc::Quantity;
use crate::calc::unit::*;

/// How a soil's value follows from its tests.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nature {
    /// The mean.
    Measured,
    /// The cautious mean.
    Strength,
    /// The cautious mean of its tangent.
    Friction,
    /// From other properties where they allow it, else the mean.
    Derived,
}

#[derive(Debug)]
pub struct Property {
    pub quantity: Quantity,
    pub column: Column,
    pub nature: Nature,
    /// Whether a workbook may state it.
    pub is_read: bool,
}

impl PartialEq for Property {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Property {
    /// Its place in [`ALL`].
    pub fn index(&self) -> usize {
        ALL.iter().position(|other| *other == self).expect("every property is in ALL")
    }
}

macro_rules! properties {
    ($($name:ident $id:literal $symbol:literal $decimals:literal $nature:ident $column:expr;)*) => {
        $(pub static $name: Property = Property {
            quantity: Quantity::new($id, $symbol, $column.unit, $decimals),
            column: $column,
            nature: Nature::$nature,
            is_read: !$column.name.is_empty(),
        };)*
        pub static ALL: &[&Property] = &[$(&$name),*];
    };
}

properties! {
    RHO "rho" "ρ" 2 Measured positive("Density", MG_M3, 6.0).usually(0.8, 2.9);
    RHO_S "rho_s" "ρ_s" 2 Measured positive("Particle density", MG_M3, 6.0).usually(1.3, 3.1);
    W "w" "w" 1 Measured bounded("Water content", PERCENT, 0.0, 3000.0).usually(0.8, 1500.0);
    W_L "w_L" "w_L" 1 Measured positive("Liquid limit", PERCENT, 3000.0).usually(10.0, 900.0);
    W_P "w_P" "w_P" 1 Measured positive("Plastic limit", PERCENT, 2000.0).usually(5.0, 500.0).or_words(&["NP"]);
    RHO_D "rho_d" "ρ_d" 2 Derived positive("Dry density", MG_M3, 6.0).usually(0.05, 2.8);
    POROSITY "n" "n" 3 Derived bounded("Porosity", ONE, 0.0, 0.999).usually(0.02, 0.97);
    VOID_RATIO "e" "e" 3 Derived positive("Void ratio", ONE, 50.0).usually(0.02, 25.0);
    S_R "S_r" "S_r" 2 Derived bounded("Saturation", ONE, 0.0, 2.0);
    I_P "I_p" "I_p" 1 Derived bounded("Plasticity index", PERCENT, 0.0, 2000.0).usually(0.9, 500.0).or_words(&["NP"]);
    I_L "I_L" "I_L" 2 Derived bounded("Liquidity index", ONE, -50.0, 50.0).usually(-5.0, 5.0);
    I_SS "I_ss" "I_ss" 3 Derived number("", ONE);
    W_SAT "w_sat" "w_sat" 1 Measured positive("Saturated water content", PERCENT, 3000.0).usually(2.0, 1500.0);
    GAMMA "gamma" "γ" 2 Measured positive("Unit weight", KN_M3, 60.0).usually(8.0, 29.0);
    GAMMA_SAT "gamma_sat" "γ_sat" 2 Measured positive("Saturated unit weight", KN_M3, 60.0).usually(9.8, 29.0);
    PHI "phi" "φ" 1 Friction bounded("Friction angle", DEG, 0.0, 70.0).usually(0.0, 50.0);
    C "c" "c" 1 Strength bounded("Cohesion", KPA, 0.0, 1e5).usually(0.0, 2000.0).or(0.0);
    C_U "c_u" "c_u" 1 Strength positive("Undrained strength", KPA, 1e5).usually(1.0, 5000.0);
    E "E" "E" 1 Measured positive("Modulus", MPA, 2e5).usually(0.1, 3000.0);
    E_OED "E_oed" "E_oed" 1 Measured positive("Oedometer modulus", MPA, 2e5).usually(0.05, 3000.0);
    FINES "fines" "f" 1 Measured bounded("Fines", PERCENT, 0.0, 100.0);
    ORGANIC "organic" "I_om" 1 Measured bounded("Organic content", PERCENT, 0.0, 100.0);
    N_M "n_m" "n_m" 2 Measured bounded("Macropore volume", PERCENT, 0.0, 100.0).usually(0.0, 20.0);
    K "k" "k" 2 Measured positive("Permeability", M_S, 10.0).usually(1e-14, 1.0);
    PHI_SAT "phi_sat" "φ_sat" 1 Friction bounded("Soaked friction angle", DEG, 0.0, 70.0).usually(0.0, 50.0);
    C_SAT "c_sat" "c_sat" 1 Strength bounded("Soaked cohesion", KPA, 0.0, 1e5).usually(0.0, 2000.0);
    E_SAT "E_sat" "E_sat" 1 Measured positive("Soaked modulus", MPA, 2e5).usually(0.1, 3000.0);
    W_CR "w_cr" "w_cr" 1 Measured positive("Critical water content", PERCENT, 3000.0).usually(2.0, 100.0);
    P_SL "p_sl" "p_sl" 0 Measured bounded("Initial collapse pressure", KPA, 0.0, 1e5).usually(5.0, 1000.0);
    EPS_SL "eps_sl" "ε_sl" 2 Measured bounded("Collapse strain", PERCENT, 0.0, 100.0).usually(0.0, 25.0);
    R_U "r_u" "r_u" 2 Measured bounded("Pore pressure ratio", ONE, 0.0, 1.0);
    RHO_DMAX "rho_dmax" "ρ_d,max" 2 Measured positive("Maximum dry density", MG_M3, 6.0).usually(0.8, 2.6);
    W_OPT "w_opt" "w_opt" 2 Measured positive("Optimum water content", PERCENT, 300.0).usually(2.0, 60.0);
}
