//! An ods file, streamed. calamine would hold each sheet's whole rectangle, and does not say which cells are percentages.

use calamine::Dimensions;
use chrono::{Datelike, NaiveDate};
use quick_xml::events::{BytesStart, Event};

use super::package::{Package, attribute};
use super::{Budget, encrypted};
use crate::input::grid::{Grid, Order, Raw};
use crate::input::number;
use crate::message::Message;

/// Elements whose text is not a cell's.
const ASIDE: [&str; 5] = ["annotation", "frame", "custom-shape", "shapes", "dde-links"];

/// The cell that is being read.
#[derive(Default)]
struct Cell {
    kind: String,
    value: Option<String>,
    formula: Option<String>,
    is_error: bool,
    shown: Option<String>,
    repeats: u32,
}

fn count(element: &BytesStart<'_>, name: &str) -> u32 {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

impl Cell {
    fn new(element: &BytesStart<'_>) -> Self {
        let own = |name: &str| attribute(element, name).map(String::from);
        Self {
            kind: own("value-type").unwrap_or_default(),
            value: ["value", "date-value", "boolean-value"].into_iter().find_map(own),
            formula: own("formula"),
            is_error: element.attributes_raw().contains("value-type=\"error\""),
            shown: None,
            repeats: count(element, "number-columns-repeated"),
        }
    }

    fn raw(&self) -> Option<Raw> {
        let (shown, value) = (self.shown.as_deref().unwrap_or_default(), self.value.as_deref());
        let decimals = || number::leading(shown).and_then(|(figure, _)| u8::try_from(figure.decimals).ok());
        let date = || value.and_then(|value| value.get(..10)?.parse::<NaiveDate>().ok());
        match (&*self.kind, value.and_then(|value| value.parse::<f64>().ok())) {
            _ if self.is_error => Some(Raw::Error(shown.into())),
            ("percentage", Some(value)) => Some(Raw::percent(value, decimals())),
            ("float" | "currency", Some(value)) => Some(Raw::Number(value, decimals())),
            ("boolean", _) => Raw::text(if value == Some("true") { "yes" } else { "no" }),
            ("date", _) => Some(date().map_or(Raw::Error("#DATE".into()), |date| Raw::Date(date, order(date, shown)))),
            _ if self.shown.is_none() && self.kind != "string" => {
                Some(Raw::Unsaved(self.formula.as_deref()?.trim_start_matches("of:").into()))
            }
            _ => Raw::text(shown),
        }
    }
}

fn order(date: NaiveDate, shown: &str) -> Order {
    match shown.split(|c: char| !c.is_alphanumeric()).map(|part| part.parse().unwrap_or(0)).collect::<Vec<u32>>()[..] {
        [first, second, _] if (first, second) == (date.day(), date.month()) => Order::DayFirst,
        [first, second, _] if (second, first) == (date.day(), date.month()) => Order::MonthFirst,
        [_, _] => Order::Partial,
        _ => Order::Unknown,
    }
}

#[derive(Default)]
struct Sheets {
    grids: Vec<Grid>,
    row: u32,
    rows: u32,
    column: u32,
    line: Vec<(u32, Raw)>,
    cell: Option<Cell>,
    in_paragraph: bool,
    aside: u32,
}

impl Sheets {
    fn write(&mut self, text: &str) {
        if let Some(shown) = self.cell.as_mut().and_then(|cell| cell.shown.as_mut()).filter(|_| self.in_paragraph && self.aside == 0) {
            shown.push_str(text);
        }
    }

    fn start(&mut self, element: &BytesStart<'_>, budget: &mut Budget) -> Result<(), Message> {
        match (element.local_name().as_ref(), self.grids.last_mut()) {
            (tag, _) if self.aside > 0 || ASIDE.contains(&tag) => self.aside += 1,
            ("table", _) => {
                self.grids.push(Grid::new(&attribute(element, "name").unwrap_or_default()));
                self.row = 0;
            }
            ("table-row", Some(grid)) => {
                (self.rows, self.column) = (count(element, "number-rows-repeated"), 0);
                let is_hidden = attribute(element, "visibility").is_some_and(|visibility| visibility != "visible");
                grid.hidden.extend(is_hidden.then(|| self.row..self.row.saturating_add(self.rows)));
            }
            ("table-cell", Some(grid)) => {
                let [rows, columns] = ["number-rows-spanned", "number-columns-spanned"].map(|name| count(element, name) - 1);
                if rows > 0 || columns > 0 {
                    budget.cells(1)?;
                    let end = (self.row.saturating_add(rows), self.column.saturating_add(columns));
                    grid.merges.push(Dimensions { start: (self.row, self.column), end });
                }
                self.cell = Some(Cell::new(element));
            }
            ("covered-table-cell", _) => self.column = self.column.saturating_add(count(element, "number-columns-repeated")),
            ("p", _) => {
                self.in_paragraph = true;
                self.write("\n");
                if let Some(cell) = &mut self.cell {
                    cell.shown.get_or_insert_default();
                }
            }
            ("s", _) => self.write(&" ".repeat(count(element, "c").min(100) as usize)),
            ("tab", _) => self.write("\t"),
            ("line-break", _) => self.write("\n"),
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, tag: &str, budget: &mut Budget) -> Result<(), Message> {
        match (tag, self.grids.last_mut()) {
            _ if self.aside > 0 => self.aside -= 1,
            ("p", _) => self.in_paragraph = false,
            ("table-cell", _) => {
                let cell = self.cell.take().unwrap_or_default();
                let columns = self.column..self.column.saturating_add(cell.repeats);
                self.column = columns.end;
                if let Some(raw) = cell.raw() {
                    budget.cells(u64::from(cell.repeats) * u64::from(self.rows.max(1)))?;
                    self.line.extend(columns.map(|column| (column, raw.clone())));
                }
            }
            ("table-row", Some(grid)) => {
                let rows = self.row..self.row.saturating_add(self.rows);
                self.row = rows.end;
                for row in rows.take_while(|_| !self.line.is_empty()) {
                    self.line.iter().for_each(|(column, raw)| grid.put((row, *column), raw.clone()));
                }
                self.line.clear();
            }
            _ => {}
        }
        Ok(())
    }
}

pub fn read(mut package: Package<'_>, budget: &mut Budget) -> Result<Vec<Grid>, Message> {
    if let Some(manifest) = package.find("manifest.xml") {
        let is_secret = |event: Event<'_>| matches!(event, Event::Start(element) if element.local_name().as_ref() == "encryption-data");
        package.walk(&manifest, |event| if is_secret(event) { Err(encrypted()) } else { Ok(()) })?;
    }
    let mut sheets = Sheets::default();
    package.walk("content.xml", |event| {
        match &event {
            Event::Start(element) => sheets.start(element, budget)?,
            Event::End(element) => sheets.end(element.local_name().as_ref(), budget)?,
            Event::Text(text) => sheets.write(text),
            Event::GeneralRef(name) => sheets.write(&quick_xml::escape::unescape(&format!("&{};", &**name)).unwrap_or_default()),
            _ => {}
        }
        Ok(())
    })?;
    Ok(sheets.grids)
}
