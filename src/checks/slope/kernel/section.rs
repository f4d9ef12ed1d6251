//! The section as strips between its breaks, each a stack of cells of one soil, wet or dry.

use super::HAIR;
use super::line::{Line, Straight};

/// How far the outermost strips reach, in metres.
const FAR: f64 = 1e7;

#[derive(Clone, Copy, Debug)]
pub struct Material {
    pub gamma: f64,
    pub gamma_sat: f64,
    pub cohesion: f64,
    pub tan_phi: f64,
    /// Above 0, it takes the place of the water line.
    pub r_u: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Load {
    pub from: f64,
    pub to: f64,
    pub pressure: f64,
}

impl Load {
    pub fn covers(&self, x: f64) -> bool {
        self.from.min(self.to) < x && x < self.from.max(self.to)
    }
}

#[derive(Clone, Debug)]
pub struct Model {
    pub ground: Line,
    /// The top soil, then the soil under each of `tops`.
    pub materials: Vec<Material>,
    pub tops: Vec<Line>,
    pub water: Option<Line>,
    pub loads: Vec<Load>,
    pub gamma_w: f64,
    pub seismic: f64,
    pub crack: f64,
    pub base: Option<f64>,
    /// tan β, where it is not the soil's.
    pub interslice: Option<f64>,
}

impl Model {
    fn facing(&self, direction: f64) -> Self {
        Self {
            ground: self.ground.facing(direction),
            tops: self.tops.iter().map(|line| line.facing(direction)).collect(),
            water: self.water.as_ref().map(|line| line.facing(direction)),
            loads: self.loads.iter().map(|load| Load { from: direction * load.from, to: direction * load.to, ..*load }).collect(),
            ..self.clone()
        }
    }

    pub fn lines(&self) -> impl Iterator<Item = &Line> {
        [&self.ground].into_iter().chain(&self.tops).chain(&self.water)
    }

    /// Every x where a line bends, two lines cross or a load ends, in order.
    pub fn breaks(&self) -> Vec<f64> {
        let bends = self.lines().flat_map(Line::points).map(|point| point.0);
        let mut breaks = ordered(bends.chain(self.loads.iter().flat_map(|load| [load.from, load.to])).collect(), HAIR);
        let mut crossings = Vec::new();
        for pair in breaks.windows(2) {
            let pieces: Vec<Straight> = self.lines().map(|line| line.piece(pair[0].midpoint(pair[1]))).collect();
            for (index, piece) in pieces.iter().enumerate() {
                let parts = |other: &&Straight| pair.iter().all(|&x| (piece.at(x) - other.at(x)).abs() > HAIR);
                crossings
                    .extend(pieces[..index].iter().filter(parts).map(|other| piece.meets(other)).filter(|&x| pair[0] < x && x < pair[1]));
            }
        }
        breaks.extend(crossings);
        ordered(breaks, HAIR / 100.0)
    }

    fn material_at(&self, x: f64, y: f64) -> usize {
        self.tops.iter().rposition(|top| top.at(x) >= y).map_or(0, |index| index + 1)
    }
}

/// Sorted, with no two closer than a gap.
pub(super) fn ordered(mut values: Vec<f64>, gap: f64) -> Vec<f64> {
    values.sort_by(f64::total_cmp);
    values.dedup_by(|next, kept| *next - *kept < gap);
    values
}

/// A linear function of the distance from a strip's middle and of the level.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Plane(f64, f64, f64);

impl Plane {
    pub fn at(self, along: f64, level: f64) -> f64 {
        self.0 + self.1 * along + self.2 * level
    }

    /// Adds so much for each metre of depth below a line.
    fn deepened(self, rate: f64, top: &Straight) -> Self {
        Self(self.0 + rate * top.y, self.1 + rate * top.slope, self.2 - rate)
    }

    /// Carries an integral over depth on into a cell where it grows at another rate.
    fn continued(self, rate: f64, top: &Straight) -> Self {
        self.deepened(rate + self.2, top)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub top: Straight,
    /// An index into the model's materials.
    pub material: usize,
    pub is_wet: bool,
    pub(super) gamma: f64,
    /// The weight of the soil above a point.
    pub(super) stress: Plane,
    pub(super) pore: Plane,
    /// The integral of tan φ from the ground down to a point.
    pub(super) friction: Plane,
    /// With −γy²/2, the moment of `stress` about level 0, in powers of the distance from the strip's middle.
    pub(super) moment: [f64; 3],
}

/// Each line of a strip is held at the strip's middle.
#[derive(Clone, Debug)]
pub struct Strip {
    pub left: f64,
    pub right: f64,
    pub ground: Straight,
    /// The depth of the water that stands on the ground.
    pub pond: Straight,
    pub(super) surcharge: f64,
    /// From the ground down.
    pub cells: Vec<Cell>,
}

impl Strip {
    fn new(model: &Model, left: f64, right: f64) -> Self {
        let x = left.midpoint(right);
        let held = |line: &Line| Straight { x, y: line.at(x), slope: line.piece(x).slope };
        let (ground, water) = (held(&model.ground), model.water.as_ref().map(held));
        let pond = match water {
            Some(water) if water.y > ground.y + HAIR => Straight { x, y: water.y - ground.y, slope: water.slope - ground.slope },
            _ => Straight { x, y: 0.0, slope: 0.0 },
        };
        let mut tops: Vec<Straight> = model.lines().map(held).filter(|top| top.y < ground.y - HAIR).chain([ground]).collect();
        tops.sort_by(|a, b| b.y.total_cmp(&a.y));
        tops.dedup_by(|next, kept| kept.y - next.y < HAIR);

        let mut cells: Vec<Cell> = Vec::new();
        for top in tops {
            let inside = top.y - HAIR;
            let (material, below) = (model.material_at(x, inside), water.filter(|water| water.y >= inside));
            let (above, soil, is_wet) = (cells.last(), model.materials[material], below.is_some());
            if above.is_some_and(|above| (above.material, above.is_wet) == (material, is_wet)) {
                continue;
            }
            let gamma = if is_wet { soil.gamma_sat } else { soil.gamma };
            let (stress, friction, [m0, m1, m2], gamma_above) =
                above.map_or_else(Default::default, |above| (above.stress, above.friction, above.moment, above.gamma));
            let (stress, step) = (stress.continued(gamma, &top), (gamma - gamma_above) / 2.0);
            let pore = if soil.r_u > 0.0 {
                let total = Plane(stress.0 + model.gamma_w * pond.y, stress.1 + model.gamma_w * pond.slope, stress.2);
                Plane(soil.r_u * total.0, soil.r_u * total.1, soil.r_u * total.2)
            } else {
                below.map_or_else(Plane::default, |water| Plane::default().deepened(model.gamma_w, &water))
            };
            let moment = [m0 + step * top.y * top.y, m1 + step * 2.0 * top.y * top.slope, m2 + step * top.slope * top.slope];
            cells.push(Cell { top, material, is_wet, gamma, stress, pore, friction: friction.continued(soil.tan_phi, &top), moment });
        }
        let surcharge = model.loads.iter().filter(|load| load.covers(x)).map(|load| load.pressure).sum();
        Self { left, right, ground, pond, surcharge, cells }
    }

    /// The index of the cell that holds a point. A boundary belongs to the cell below.
    pub(super) fn cell_at(&self, x: f64, y: f64) -> usize {
        self.cells.iter().rposition(|cell| cell.top.at(x) >= y - HAIR / 10.0).unwrap_or(0)
    }
}

#[derive(Clone, Debug)]
pub struct Section {
    /// 1, or −1 where the model was mirrored. It turns an x here into the user's, and back.
    pub direction: f64,
    pub model: Model,
    pub strips: Vec<Strip>,
}

impl Section {
    /// The section for a slide toward the user's +x (1) or −x (−1).
    pub fn new(model: &Model, direction: f64) -> Self {
        let model = model.facing(direction);
        let breaks = model.breaks();
        let edges = [&[breaks[0] - FAR], &breaks[..], &[breaks[breaks.len() - 1] + FAR]].concat();
        Self { direction, strips: edges.windows(2).map(|pair| Strip::new(&model, pair[0], pair[1])).collect(), model }
    }

    /// Each strip between two x, with its index and the part of it that lies between them.
    pub fn spans(&self, from: f64, to: f64) -> impl Iterator<Item = (usize, &Strip, f64, f64)> {
        let first = self.strips.partition_point(|strip| strip.right <= from);
        let reached = (first..).zip(&self.strips[first..]).take_while(move |(_, strip)| strip.left < to);
        reached.map(move |(index, strip)| (index, strip, strip.left.max(from), strip.right.min(to)))
    }
}
