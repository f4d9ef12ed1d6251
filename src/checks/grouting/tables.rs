//! The paper's tables. Table 5 is the straight line b₃ = 10·v, and stands as that in the leaching formula.

use crate::site::sheets::CONCRETE_CLASSES;

/// The h/D and the a/D that head the columns of table 1.
pub const SLENDERNESS: [f64; 3] = [10.0, 25.0, 50.0];
pub const PITCH: [f64; 2] = [7.0, 10.0];

/// Table 1: the number of columns, and R_s by [`SLENDERNESS`] and [`PITCH`]. A lone column has no group effect.
pub const GROUP: [(f64, [[f64; 2]; 3]); 11] = [
    (1.0, [[1.0, 1.0], [1.0, 1.0], [1.0, 1.0]]),
    (4.0, [[1.25, 1.10], [1.80, 1.70], [2.00, 1.80]]),
    (9.0, [[1.90, 1.80], [2.90, 2.65], [3.15, 2.85]]),
    (16.0, [[2.35, 2.25], [3.65, 3.30], [4.00, 3.60]]),
    (25.0, [[2.75, 2.60], [4.25, 3.90], [4.70, 4.25]]),
    (36.0, [[3.10, 2.90], [4.80, 4.30], [5.25, 4.70]]),
    (49.0, [[3.30, 3.15], [5.10, 4.70], [5.60, 5.10]]),
    (100.0, [[4.00, 3.70], [6.10, 5.50], [6.70, 6.00]]),
    (196.0, [[4.50, 4.25], [7.00, 6.35], [7.65, 6.90]]),
    (400.0, [[5.10, 4.85], [7.90, 7.20], [8.70, 7.80]]),
    (1000.0, [[6.00, 5.55], [9.15, 8.25], [10.05, 9.00]]),
];
/// The row for 100 columns, from which groups beyond the table are scaled.
pub const HUNDRED: usize = 7;

/// Table 2: L/B and m₀.
pub const SHAPE: [(f64, f64); 5] = [(1.0, 0.88), (2.0, 0.86), (3.0, 0.83), (5.0, 0.77), (10.0, 0.67)];

/// Table 3: the equilibrium concentration of CaO in kg/m³. Where the paper gives a bound, that is taken.
pub const MINERALS: [(&str, f64); 10] = [
    ("2CaO·SiO2·aq", 1.18),
    ("3CaO·2SiO2·aq", 1.18),
    ("CaO·SiO2·aq", 0.052),
    ("4CaO·Al2O3·19H2O", 1.08),
    ("3CaO·Al2O3·6H2O", 0.56),
    ("2CaO·Al2O3·aq", 0.36),
    ("4CaO·Fe2O3·aq", 1.06),
    ("2CaO·Fe2O3·aq", 0.64),
    ("Ca(OH)2 + Fe(OH)3", 0.64),
    ("3CaO·Al2O3·3CaO·SiO2·aq", 0.045),
];

/// Table 4: the top of each grade's range of permeability, in cm/s.
const PERMEABILITY: [(&str, f64); 3] = [("W4", 7e-9), ("W6", 2e-9), ("W8", 6e-10)];

/// Table 6: the corrosion rate in cm/√yr by [`CONCRETE_CLASSES`], with five misplaced decimal points mended.
pub const CORROSION: [(&str, &str, [f64; 6]); 18] = [
    ("W2", "weak", [1.474, 0.867, 0.51, 0.30, 0.176, 0.104]),
    ("W2", "medium", [4.42, 2.60, 1.53, 0.90, 0.53, 0.311]),
    ("W2", "strong", [8.85, 5.20, 3.06, 1.80, 1.059, 0.623]),
    ("W4", "weak", [0.736, 0.433, 0.255, 0.15, 0.088, 0.052]),
    ("W4", "medium", [1.47, 0.867, 0.51, 0.30, 0.176, 0.104]),
    ("W4", "strong", [2.95, 1.73, 1.02, 0.60, 0.353, 0.207]),
    ("W6", "weak", [0.210, 0.1214, 0.0714, 0.042, 0.025, 0.014]),
    ("W6", "medium", [0.42, 0.24, 0.144, 0.085, 0.05, 0.030]),
    ("W6", "strong", [0.83, 0.5, 0.289, 0.17, 0.10, 0.058]),
    ("W8", "weak", [0.042, 0.024, 0.0144, 0.0085, 0.005, 0.0030]),
    ("W8", "medium", [0.083, 0.050, 0.030, 0.017, 0.010, 0.0058]),
    ("W8", "strong", [0.172, 0.10, 0.06, 0.035, 0.020, 0.0121]),
    ("W10", "weak", [0.005, 0.003, 0.0017, 0.001, 0.0006, 0.0]),
    ("W10", "medium", [0.0147, 0.0086, 0.0051, 0.003, 0.0017, 0.001]),
    ("W10", "strong", [0.030, 0.017, 0.01, 0.006, 0.0035, 0.002]),
    ("W12", "weak", [0.0; 6]),
    ("W12", "medium", [0.0024, 0.0014, 0.0008, 0.0005, 0.0, 0.0]),
    ("W12", "strong", [0.0050, 0.0030, 0.0017, 0.001, 0.0, 0.0]),
];

/// A formula's letters and digits alone, however its dots and subscripts were typed.
fn skeleton(formula: &str) -> String {
    let plain = |c: char| match c {
        '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10),
        'x' | 'х' => None,
        'с' => Some('c'),
        'а' => Some('a'),
        'о' => Some('o'),
        'н' => Some('h'),
        _ => c.is_alphanumeric().then_some(c),
    };
    formula.to_lowercase().chars().filter_map(plain).collect()
}

pub fn concentration(mineral: &str) -> Option<f64> {
    let typed = skeleton(mineral);
    MINERALS.iter().find(|row| skeleton(row.0) == typed).map(|row| row.1)
}

/// In m/s.
pub fn permeability(grade: &str) -> Option<f64> {
    PERMEABILITY.iter().find(|row| row.0 == grade).map(|row| row.1 / 100.0)
}

pub fn corrosion(grade: &str, aggressiveness: &str, class: &str) -> Option<f64> {
    let row = CORROSION.iter().find(|row| (row.0, row.1) == (grade, aggressiveness))?;
    Some(row.2[CONCRETE_CLASSES.iter().position(|known| *known == class)?])
}

/// Whether the rate is one that the paper prints ten times too large or too small.
pub fn is_mended(grade: &str, aggressiveness: &str, class: &str) -> bool {
    matches!((grade, aggressiveness, class), ("W4", "weak", "B40") | ("W6", "medium", "B10" | "B15" | "B20") | ("W6", "strong", "B15"))
}
