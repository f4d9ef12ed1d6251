//! A site written out in the program's own text: the example of `new`, and the inputs of tests.
//!
//! `# Sheet` starts a sheet. Each line after it is a row, with `|` between its cells.

use super::grid::{Grid, Raw};
use super::{table, validate};
use crate::site::Site;

pub const EXAMPLE: &str = include_str!("example.txt");

pub fn site(text: &str) -> Site {
    let mut site = Site::default();
    let mut grids: Vec<Grid> = Vec::new();
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        match (line.strip_prefix("# "), grids.last_mut()) {
            (Some(name), _) => grids.push(Grid { name: name.into(), lines: Vec::new() }),
            (None, Some(grid)) => {
                let row = grid.lines.len() as u32;
                for (column, cell) in (0..).zip(line.split('|').map(str::trim)).filter(|(_, cell)| !cell.is_empty()) {
                    grid.put((row, column), Raw::Text(cell.into()));
                }
            }
            (None, None) => {}
        }
    }
    grids.iter().for_each(|grid| table::read(grid, &mut site));
    validate::references(&mut site);
    site
}
