//! Spans to words, measured in ems, and words to lines.

use std::sync::Arc;

use super::fonts::Font;
use super::ink::{Frame, Ink};
use super::math::{self, Math};
use crate::calc::tex;
use crate::report::document::{Align, Span};
use crate::report::numbers::lowered;

/// KaTeX's letters are smaller than Liberation's at one size.
const MATH_SCALE: f32 = 1.12;
const RAISED_SCALE: f32 = 0.68;
const ASCENT: f32 = 0.94;
const DESCENT: f32 = 0.3;

#[derive(Clone)]
enum Atom {
    /// A character, and whether it is raised.
    Char(Font, char, bool),
    Math(Arc<Math>),
    /// Of this height.
    Logo(f32),
}

/// What follows an atom.
#[derive(Clone, Copy, PartialEq)]
enum Joint {
    Tight,
    MayBreak,
    /// Before an equals sign: a formula breaks here first, so that no line ends in what looks like its result.
    BestBreak,
    MustBreak,
}

#[derive(Clone, Default)]
pub struct Shaped {
    atoms: Vec<(Atom, f32, Joint)>,
}

fn is_space(atom: &Atom) -> bool {
    matches!(atom, Atom::Char(_, ' ', _))
}

/// The width of some atoms, less the spaces at their end.
fn width_of(atoms: &[(Atom, f32, Joint)]) -> f32 {
    atoms.iter().rev().skip_while(|atom| is_space(&atom.0)).map(|atom| atom.1).sum()
}

/// A character in a font that has it, and its width.
fn find(c: char, font: Font) -> Option<(Atom, f32)> {
    let (c, raised) = match c {
        _ if c.is_control() => (' ', false),
        _ if c.is_ascii() => (c, false),
        _ => lowered(c).map_or((c, false), |plain| (plain, true)),
    };
    let (font, width) = [font, Font::SIGNS].into_iter().find_map(|font| Some((font, font.face().glyph(c)?.1)))?;
    Some((Atom::Char(font, c, raised), width * if raised { RAISED_SCALE } else { 1.0 }))
}

#[cfg(test)]
pub fn can_print(c: char, style: crate::report::document::Style) -> bool {
    find(c, Font::of(style)).is_some()
}

impl Shaped {
    pub fn new(spans: &[Span]) -> Self {
        let mut shaped = Self::default();
        for span in spans {
            match span {
                Span::Text(text, style) => shaped.text(text, Font::of(*style)),
                Span::Symbol(symbol) => shaped.math(&format!("\\textstyle {}", tex::notation(symbol)), symbol),
                Span::Formula(formula) => {
                    shaped.join(if formula.starts_with("{}=") && shaped.atoms.len() > 1 { Joint::BestBreak } else { Joint::MayBreak });
                    shaped.math(formula, formula);
                }
                Span::Logo(width, height) => shaped.atoms.push((Atom::Logo(*height), *width, Joint::Tight)),
                Span::Sheet | Span::Sheets => {}
            }
        }
        shaped
    }

    fn join(&mut self, joint: Joint) {
        if let Some(last) = self.atoms.last_mut().filter(|last| last.2 != Joint::MustBreak) {
            last.2 = joint;
        }
    }

    /// TeX that cannot be set fails the tests, and prints as it was written in a release.
    fn math(&mut self, tex: &str, written: &str) {
        match math::typeset(tex) {
            Some(math) => self.atoms.push((Atom::Math(math.clone()), math.width * MATH_SCALE, Joint::Tight)),
            None if cfg!(debug_assertions) => panic!("cannot typeset {tex}"),
            None => self.text(written, Font::REGULAR),
        }
    }

    fn text(&mut self, text: &str, font: Font) {
        let breaks: Vec<usize> = match text.contains([' ', '-', '–', '—']) {
            true => unicode_linebreak::linebreaks(text).map(|(offset, _)| offset).collect(),
            false => Vec::new(),
        };
        let mut breaks = breaks.into_iter().peekable();
        for (offset, c) in text.char_indices() {
            self.character(c, font);
            let end = offset + c.len_utf8();
            let allowed = breaks.next_if_eq(&end).is_some() && end < text.len();
            // Units and cells stay whole: kN/m², Loads!D3.
            match c {
                '\n' => self.join(Joint::MustBreak),
                ' ' => self.join(Joint::MayBreak),
                '/' | '!' => {}
                _ if allowed => self.join(Joint::MayBreak),
                _ => {}
            }
        }
    }

    /// A character that no font has is printed as its code, never left out.
    fn character(&mut self, c: char, font: Font) {
        match find(c, font) {
            Some((atom, width)) => self.atoms.push((atom, width, Joint::Tight)),
            None => format!("[U+{:04X}]", u32::from(c)).chars().for_each(|c| self.character(c, font)),
        }
    }

    /// The width of its longest word.
    pub fn narrowest(&self) -> f32 {
        self.atoms.split_inclusive(|atom| atom.2 != Joint::Tight).map(width_of).fold(0.0, f32::max)
    }

    /// Its width with no line broken.
    pub fn widest(&self) -> f32 {
        self.atoms.split_inclusive(|atom| atom.2 == Joint::MustBreak).map(width_of).fold(0.0, f32::max)
    }

    /// A word too long for a line is cut, and a formula too long is made smaller.
    pub fn lines(&self, width: f32, size: f32, align: Align) -> Vec<Frame> {
        let room = width / size + 1e-3;
        let mut lines = Vec::new();
        let mut rest = &self.atoms[..];
        while !rest.is_empty() {
            let (mut used, mut end, mut last_break) = (0.0, rest.len(), None);
            for (index, (atom, advance, joint)) in rest.iter().enumerate() {
                used += advance;
                if used > room && index > 0 && !is_space(atom) {
                    let best = rest[..index].iter().rposition(|atom| atom.2 == Joint::BestBreak).filter(|_| matches!(atom, Atom::Math(_)));
                    end = best.map(|before| before + 1).or(last_break).unwrap_or(index);
                    break;
                }
                last_break = if *joint == Joint::Tight { last_break } else { Some(index + 1) };
                if *joint == Joint::MustBreak {
                    end = index + 1;
                    break;
                }
            }
            let natural = width_of(&rest[..end]).max(1e-3);
            lines.push(line(&rest[..end], width, size * (room / natural).min(1.0), align));
            rest = &rest[end..];
        }
        lines
    }

    /// As a block of its own width.
    pub fn label(&self, size: f32) -> Frame {
        Frame::stack(self.lines(self.widest() * size, size, Align::Centre))
    }
}

fn line(atoms: &[(Atom, f32, Joint)], width: f32, size: f32, align: Align) -> Frame {
    let reach = |(up, down): (f32, f32), atom: &(Atom, f32, Joint)| match &atom.0 {
        Atom::Char(..) => (up, down),
        Atom::Math(math) => (up.max(math.ascent * MATH_SCALE + 0.12), down.max(math.descent * MATH_SCALE + 0.08)),
        Atom::Logo(height) => (up.max(height - 0.1), down),
    };
    let (ascent, descent) = atoms.iter().fold((ASCENT, DESCENT), reach);
    let (mut frame, baseline) = (Frame::new(width, (ascent + descent) * size), ascent * size);
    let mut x = (width - width_of(atoms) * size) * [0.0, 0.5, 1.0][align as usize];
    let alike = |a: &Atom, b: &Atom| matches!((a, b), (Atom::Char(a, _, a_up), Atom::Char(b, _, b_up)) if a == b && a_up == b_up);
    for run in atoms.chunk_by(|a, b| alike(&a.0, &b.0)) {
        let text = || run.iter().filter_map(|atom| if let Atom::Char(_, c, _) = atom.0 { Some(c) } else { None }).collect();
        match &run[0].0 {
            Atom::Char(font, _, false) => frame.inks.push(((x, baseline), Ink::Text(*font, size, text()))),
            Atom::Char(font, _, true) => frame.inks.push(((x, baseline - 0.35 * size), Ink::Text(*font, size * RAISED_SCALE, text()))),
            Atom::Logo(height) => frame.inks.push(((x, baseline + 0.2 * size), Ink::Logo((run[0].1 * size, height * size)))),
            Atom::Math(math) => math.draw(&mut frame, (x, baseline), size * MATH_SCALE),
        }
        x += size * run.iter().map(|atom| atom.1).sum::<f32>();
    }
    frame
}
