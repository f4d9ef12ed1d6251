//! A table to rows that fit the page's width.

use super::WIDTH;
use super::ink::{Frame, Ink, grey};
use super::text::Shaped;
use crate::report::document::{Align, Cell, Colour, Style, Table, styled};

const SIZE: f32 = 8.0;
const SMALLEST: f32 = 5.5;
/// Beside and above a cell's text, in ems.
const PADDING: (f32, f32) = (0.4, 0.2);
const HEADER_SHADE: Colour = [0xEC, 0xEF, 0xF3];
/// A taller row is cut into parts of this many lines, so that a page can end within it.
const MOST_LINES: usize = 24;
/// A longer word may be cut, rather than make the whole table smaller.
const LONGEST_WORD: f32 = 16.0;
const RULE: f32 = 0.4;

pub struct Rows {
    pub header: Option<Frame>,
    pub body: Vec<Frame>,
}

struct Grid {
    widths: Vec<f32>,
    /// How far each column's numbers stand in from its right edge, so that they are under its header.
    insets: Vec<f32>,
    size: f32,
    open: bool,
}

pub fn lay_out(table: &Table) -> Rows {
    let bold = |cell: &Cell| Cell { text: styled(cell.text.clone(), Style::Bold), shade: Some(HEADER_SHADE), ..*cell };
    let header: Vec<Cell> = table.header.iter().map(bold).collect();
    let shape = |row: &Vec<Cell>| row.iter().map(|cell| Shaped::new(&cell.text)).collect::<Vec<_>>();
    let shaped: Vec<Vec<Shaped>> = std::iter::once(&header).chain(&table.rows).map(shape).collect();
    let (widths, size) = match table.widths.iter().sum::<f32>() {
        _ if table.widths.is_empty() => fit(&shaped),
        total => (table.widths.iter().map(|share| WIDTH * share / total).collect(), SIZE),
    };
    let inset = |(column, width): (usize, &f32)| {
        let widest = shaped[1..].iter().filter_map(|row| row.get(column)).map(Shaped::widest).fold(0.0, f32::max);
        ((width - size * widest) / 2.0 - size * PADDING.0).max(0.0)
    };
    let grid = Grid { insets: widths.iter().enumerate().map(inset).collect(), widths, size, open: table.open };
    let body = table.rows.iter().zip(&shaped[1..]).flat_map(|(cells, shaped)| grid.row(cells, shaped)).collect();
    Rows { header: (!header.is_empty()).then(|| Frame::stack(grid.row(&header, &shaped[0]))), body }
}

/// Every column gets its longest word, and what is left goes to those that would wrap. Short ones come first.
fn fit(rows: &[Vec<Shaped>]) -> (Vec<f32>, f32) {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let measure = |rows: &[Vec<Shaped>], by: fn(&Shaped) -> f32| -> Vec<f32> {
        (0..count).map(|column| rows.iter().filter_map(|row| row.get(column)).map(by).fold(0.5, f32::max) + 2.0 * PADDING.0).collect()
    };
    let least = measure(rows, |text| text.narrowest().min(LONGEST_WORD));
    let most = measure(rows, Shaped::widest);
    let size = (WIDTH / least.iter().sum::<f32>()).clamp(SMALLEST, SIZE);
    let room = WIDTH / size;
    let capped = |cap: f32| least.iter().zip(&most).map(move |(least, most)| most.min(cap).max(*least));
    let (mut low, mut high) = (0.0, room);
    for _ in 0..20 {
        let cap = (low + high) / 2.0;
        if capped(cap).sum::<f32>() > room { high = cap } else { low = cap }
    }
    let total: f32 = capped(low).sum();
    let spare = (room - total).max(0.0) / count as f32;
    (capped(low).map(|width| size * (width * (room / total).min(1.0) + spare)).collect(), size)
}

impl Grid {
    fn row(&self, cells: &[Cell], shaped: &[Shaped]) -> Vec<Frame> {
        let padding = (PADDING.0 * self.size, PADDING.1 * self.size);
        let lines =
            |((cell, text), width): ((&Cell, &Shaped), &f32)| text.lines(width - 2.0 * padding.0, self.size, cell.align).into_iter();
        let mut columns: Vec<_> = cells.iter().zip(shaped).zip(&self.widths).map(lines).collect();
        let mut parts = Vec::new();
        while parts.is_empty() || columns.iter().any(|lines| lines.len() > 0) {
            let texts: Vec<Frame> = columns.iter_mut().map(|lines| Frame::stack(lines.take(MOST_LINES))).collect();
            let height = texts.iter().map(|text| text.height).fold(1.24 * self.size, f32::max) + 2.0 * padding.1;
            let (mut frame, mut x) = (Frame::new(WIDTH, height), 0.0);
            for (((cell, text), width), inset) in cells.iter().zip(texts).zip(&self.widths).zip(&self.insets) {
                frame.inks.extend(cell.shade.map(|shade| ((x, 0.0), Ink::Block((*width, height), shade))));
                frame.place((x + padding.0 - if cell.align == Align::Right { *inset } else { 0.0 }, (height - text.height) / 2.0), text);
                x += width;
            }
            self.rule(&mut frame);
            parts.push(frame);
        }
        parts
    }

    fn rule(&self, frame: &mut Frame) {
        let (height, colour) = (frame.height, grey(if self.open { 0.85 } else { 0.5 }));
        frame.inks.push(((0.0, height - RULE / 2.0), Ink::Block((WIDTH, RULE), colour)));
        if !self.open {
            frame.inks.push(((0.0, -RULE / 2.0), Ink::Block((WIDTH, RULE), colour)));
            let edges = self.widths.iter().scan(0.0, |x, width| {
                *x += width;
                Some(*x)
            });
            frame.inks.extend(std::iter::once(0.0).chain(edges).map(|x| ((x - RULE / 2.0, 0.0), Ink::Block((RULE, height), colour))));
        }
    }
}
