//! Reads a printed formula the way a checker with a calculator would, knowing nothing of how it was printed.

use statrs::distribution::{ContinuousCDF, StudentsT};

/// Angles are in degrees, and marked with `^\circ`.
pub fn evaluate(tex: &str) -> f64 {
    let tex = tex.replace("\\,", "").replace("{}", "").replace("\\ ", "").replace(' ', "").replace("\\left", "").replace("\\right", "");
    let mut reader = Reader(&tex);
    let value = reader.sum();
    assert!(reader.0.is_empty(), "cannot read {} of {tex}", reader.0);
    value
}

type Function = fn(f64) -> f64;

struct Reader<'a>(&'a str);

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.0.strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn between(&mut self, open: &str, close: &str) -> Option<f64> {
        let value = self.eat(open).then(|| self.sum())?;
        assert!(self.eat(close), "no {close} before {}", self.0);
        Some(value)
    }

    fn sum(&mut self) -> f64 {
        let mut value = if self.eat("-") { -self.product() } else { self.product() };
        loop {
            value += match () {
                () if self.eat("+") => self.product(),
                () if self.eat("-") => -self.product(),
                () => return value,
            };
        }
    }

    fn product(&mut self) -> f64 {
        let value = self.power();
        if self.eat("\\cdot") { value * self.product() } else { value }
    }

    fn power(&mut self) -> f64 {
        let base = self.atom();
        self.eat("^\\circ");
        self.between("^{", "}").map_or(base, |exponent| base.powf(exponent))
    }

    fn list(&mut self) -> Vec<f64> {
        assert!(self.eat("("));
        let mut values = vec![self.sum()];
        while self.eat(";") {
            values.push(self.sum());
        }
        assert!(self.eat(")"));
        values
    }

    fn atom(&mut self) -> f64 {
        let functions: [(&str, Function); 11] = [
            ("\\tanh", f64::tanh),
            ("\\tan", |x| x.to_radians().tan()),
            ("\\cot", |x| 1.0 / x.to_radians().tan()),
            ("\\sin", |x| x.to_radians().sin()),
            ("\\cos", |x| x.to_radians().cos()),
            ("\\arctan", |x| x.atan().to_degrees()),
            ("\\exp", f64::exp),
            ("\\operatorname{erfc}", statrs::function::erf::erfc),
            ("\\ln", f64::ln),
            ("\\lg", f64::log10),
            ("\\operatorname{round}", |x| (x + 1e-9).round()),
        ];
        if let Some((_, function)) = functions.iter().find(|(name, _)| self.eat(name)) {
            let power = self.between("^{", "}").unwrap_or(1.0);
            return function(self.between("(", ")").unwrap_or_else(|| self.power())).powf(power);
        }
        let mean = |all: &[f64]| all.iter().sum::<f64>() / all.len() as f64;
        match ["\\pi", "\\min", "\\max", "\\operatorname{mean}", "\\operatorname{sd}"].iter().position(|name| self.eat(name)) {
            Some(0) => return std::f64::consts::PI,
            Some(1) => return self.list().into_iter().fold(f64::MAX, f64::min),
            Some(2) => return self.list().into_iter().fold(f64::MIN, f64::max),
            Some(3) => return mean(&self.list()),
            Some(_) => {
                let all = self.list();
                return (all.iter().map(|x| (x - mean(&all)).powi(2)).sum::<f64>() / (all.len() - 1) as f64).sqrt();
            }
            None => {}
        }
        let bracketed = self.between("(", ")").or_else(|| self.between("\\lvert", "\\rvert").map(f64::abs));
        let bracketed = bracketed.or_else(|| self.between("\\lceil", "\\rceil").map(|x| (x - 1e-9).ceil()));
        let bracketed = bracketed.or_else(|| self.between("\\sqrt{", "}").map(f64::sqrt));
        let bracketed = bracketed.or_else(|| Some(self.between("\\frac{", "}")? / self.between("{", "}")?));
        let student = |reader: &mut Self| {
            let probability = reader.between("t_{", "}")?;
            Some(StudentsT::new(0.0, 1.0, reader.between("(", ")")?).ok()?.inverse_cdf(probability))
        };
        bracketed.or_else(|| student(self)).unwrap_or_else(|| {
            let (digits, rest) = self.0.split_at(self.0.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(self.0.len()));
            self.0 = rest;
            digits.parse().unwrap_or_else(|_| panic!("no number before {rest}"))
        })
    }
}
