mod input;
mod properties;
mod published;
mod search;

use super::kernel::Point;
use crate::outcome::Outcome;
use crate::study::Study;
use crate::testing;

const FACTORS: [&str; 7] = ["F_fellenius", "F_bishop", "F_janbu", "F_spencer", "F_maslov", "F_shakhunyants", "F_energy"];

/// A slope called S, whose top soil is A.
#[derive(Clone, Default)]
struct Sketch {
    /// Each soil as `name|γ|φ|c|r_u`.
    soils: Vec<String>,
    settings: Vec<(&'static str, f64)>,
    lines: Vec<(&'static str, Vec<Point>)>,
    loads: Vec<[f64; 3]>,
}

impl Sketch {
    fn new(gamma: f64, phi: f64, c: f64, ground: &[Point]) -> Self {
        Self::default().soil(&format!("A|{gamma}|{phi}|{c}")).line("ground", ground)
    }

    fn soil(mut self, row: &str) -> Self {
        self.soils.push(row.into());
        self
    }

    fn line(mut self, name: &'static str, points: &[Point]) -> Self {
        self.lines.push((name, points.into()));
        self
    }

    fn set(mut self, column: &'static str, value: f64) -> Self {
        self.settings.push((column, value));
        self
    }

    fn circle(self, x: f64, y: f64, radius: f64) -> Self {
        self.set("Centre X [m]", x).set("Centre level [m]", y).set("Radius [m]", radius)
    }

    fn load(mut self, from: f64, to: f64, pressure: f64) -> Self {
        self.loads.push([from, to, pressure]);
        self
    }

    fn text(&self) -> String {
        let (columns, values): (String, String) =
            self.settings.iter().map(|(column, value)| (format!("|{column}"), format!("|{value}"))).unzip();
        let points: String =
            self.lines.iter().flat_map(|(name, points)| points.iter().map(move |(x, y)| format!("S|{name}|{x}|{y}\n"))).collect();
        let loads: String = self.loads.iter().map(|[from, to, pressure]| format!("S|{from}|{to}|{pressure}\n")).collect();
        format!(
            "# Soils\nSoil|Unit weight [kN/m3]|Friction angle [deg]|Cohesion [kPa]|Pore pressure ratio\n{}\n# Slopes\nSlope|Soil{columns}\nS|A{values}
             # Slope geometry\nSlope|Line|X [m]|Level [m]\n{points}# Slope loads\nSlope|From [m]|To [m]|Pressure [kPa]\n{loads}",
            self.soils.join("\n")
        )
    }

    fn study(&self) -> Study {
        testing::study(&self.text())
    }

    fn run(&self) -> Outcome {
        self.study().outcome("slope", "S").clone()
    }
}

/// Ten metres high at 1 in 2, falling to the right.
const BANK: [Point; 4] = [(0.0, 20.0), (20.0, 20.0), (40.0, 10.0), (70.0, 10.0)];
