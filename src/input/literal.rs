//! A site written out in the program's own text: the example of `new`, and the inputs of tests.
//!
//! `# Sheet` starts a sheet. Each line after it is a row, with `|` between its cells.

use super::grid::{Grid, Raw};
use super::{book, mapping, validate};
use crate::site::Site;

pub const EXAMPLE: &str = include_str!("example.txt");

pub(super) fn grids(text: &str) -> Vec<Grid> {
    let mut grids: Vec<Grid> = Vec::new();
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        match (line.strip_prefix("# "), grids.last_mut()) {
            (Some(name), _) => grids.push(Grid::new(name)),
            (None, Some(grid)) => {
                let row = grid.lines.last().map_or(0, |line| line.row + 1);
                for (column, raw) in (0..).zip(line.split('|')).filter_map(|(column, cell)| Some((column, Raw::text(cell)?))) {
                    grid.put((row, column), raw);
                }
            }
            (None, None) => {}
        }
    }
    grids
}

pub fn site(text: &str) -> Site {
    let (mut site, mut grids) = (Site::default(), grids(text));
    let mappings = book::mappings(&mut grids, &mut site);
    book::read(grids, "", &mappings, |_| true, &mut site);
    mapping::report_unused(&mappings, &mut site);
    validate::references(&mut site);
    site
}
