//! Dimensions and units. Values are held in m, kN, s, degrees, days and years, so stress is in kPa and
//! density in Mg/m3. Days and years are dimensions of their own: a conversion shows in the formula.

/// Exponents of m, kN, s, degree, day and year, in halves so that a square root has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dim([i8; 6]);

impl Dim {
    pub const NONE: Self = Self([0; 6]);

    const fn new(m: i8, kn: i8, s: i8) -> Self {
        Self([2 * m, 2 * kn, 2 * s, 0, 0, 0])
    }

    pub const fn times(self, other: Self) -> Self {
        let mut sum = self.0;
        let mut i = 0;
        while i < sum.len() {
            sum[i] += other.0[i];
            i += 1;
        }
        Self(sum)
    }

    pub const fn over(self, other: Self) -> Self {
        let [a, b, c, d, e, f] = other.0;
        self.times(Self([-a, -b, -c, -d, -e, -f]))
    }

    /// `None` where the result has no whole number of halves.
    pub fn power(self, exponent: f64) -> Option<Self> {
        let raised = self.0.map(|halves| f64::from(halves) * exponent);
        let whole = raised.iter().all(|halves| (halves - halves.round()).abs() < 1e-9);
        whole.then(|| Self(raised.map(|halves| halves.round() as i8)))
    }
}

/// A unit for reading and printing. `value_in_base_units = value_in_this_unit × scale`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Unit {
    /// As in a header: ASCII, with powers as digits.
    pub label: &'static str,
    /// The label of the base unit, which results.json and the check sheets use.
    pub base: &'static str,
    pub scale: f64,
    pub dim: Dim,
}

impl Unit {
    pub const fn base(label: &'static str, dim: Dim) -> Self {
        Self { label, base: label, scale: 1.0, dim }
    }

    pub const fn scaled(self, label: &'static str, scale: f64) -> Self {
        Self { label, scale, ..self }
    }

    /// The same unit, printed with no label, for a table that has it in its header.
    pub const fn bare(self) -> Self {
        Self { label: "", ..self }
    }

    pub const fn unscaled(self) -> Self {
        Self::base(self.base, self.dim)
    }
}

/// Lengths this close, in metres, are equal.
pub const SAME_LENGTH: f64 = 1e-6;

pub const ONE: Unit = Unit::base("", Dim::NONE);
pub const PERCENT: Unit = ONE.scaled("%", 0.01);
pub const M: Unit = Unit::base("m", Dim::new(1, 0, 0));
pub const MM: Unit = M.scaled("mm", 0.001);
pub const M2: Unit = Unit::base("m2", Dim::new(2, 0, 0));
pub const KN: Unit = Unit::base("kN", Dim::new(0, 1, 0));
pub const KNM: Unit = Unit::base("kNm", Dim::new(1, 1, 0));
pub const KN_M: Unit = Unit::base("kN/m", KN.dim.over(M.dim));
pub const KPA: Unit = Unit::base("kPa", Dim::new(-2, 1, 0));
pub const MPA: Unit = KPA.scaled("MPa", 1000.0);
pub const KN_M3: Unit = Unit::base("kN/m3", Dim::new(-3, 1, 0));
pub const MN_M4: Unit = Unit::base("kN/m4", Dim::new(-4, 1, 0)).scaled("MN/m4", 1000.0);
pub const MG_M3: Unit = Unit::base("Mg/m3", Dim::new(-4, 1, 2));
pub const KG_M3: Unit = MG_M3.scaled("kg/m3", 0.001);
pub const M_S: Unit = Unit::base("m/s", Dim::new(1, 0, -1));
pub const M_S2: Unit = Unit::base("m/s2", Dim::new(1, 0, -2));
pub const M2_S: Unit = Unit::base("m2/s", Dim::new(2, 0, -1));
pub const DEG: Unit = Unit::base("deg", Dim([0, 0, 0, 2, 0, 0]));
pub const DAY: Unit = Unit::base("d", Dim([0, 0, 0, 0, 2, 0]));
pub const YEAR: Unit = Unit::base("yr", Dim([0, 0, 0, 0, 0, 2]));
pub const M_DAY: Unit = Unit::base("m/d", M.dim.over(DAY.dim));
pub const DEG_C: Unit = Unit::base("degC", Dim::NONE);
