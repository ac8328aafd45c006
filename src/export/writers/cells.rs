//! Writes cells as rows of numbers: plain text, CSV or JSON.

use std::fmt::Display;
use std::io::{self, Write};

use super::data;
use super::number::Text;
use crate::engine::error::{Error, Result};
use crate::engine::words::joined;
use crate::export::job::{Job, Output};
use crate::export::writer::{MAX_CELLS, Writer, digits};
use crate::picture::Scene;
use crate::picture::route::{CellReader, Node, VertexRequest};

/// Rows are read and written this many at a time.
const BATCH: usize = 4096;

pub(in crate::export) const CSV_WRITER: Writer = Writer {
    style: |view| view.style,
    expected_bytes: |job| job.scene.cells as f64 * row_bytes(job.scene),
    max_cells: |_| MAX_CELLS,
    check,
    caveat: |_| None,
    write: |job, out| write(job, Layout::Csv, out),
};

pub(in crate::export) const JSON_WRITER: Writer = Writer {
    // Each row also has two brackets and a comma.
    expected_bytes: |job| job.scene.cells as f64 * (row_bytes(job.scene) + 3.0),
    caveat: |job| {
        let view = &job.scene.view;
        let cells = view.route().cells().filter(|_| view.affine.is_none())?;
        let largest = (0..view.facts().dim)
            .map(|axis| cells.max_coordinate(job.scene.level(), axis))
            .max()?;
        json_caveat(largest.into())
    },
    check: |job| match job.scene.view.settings.file() {
        Some(_) if !job.scene.view.has_features() && !job.scene.view.is_tree() => {
            Err(Error::invalid("a table of data is written as CSV"))
        }
        _ => check(job),
    },
    write: |job, out| write(job, Layout::Json, out),
    ..CSV_WRITER
};

/// A warning if `largest` is past 2^53, where readers of JSON may round integers.
pub(crate) fn json_caveat(largest: u128) -> Option<String> {
    (largest > 1 << f64::MANTISSA_DIGITS).then(|| {
        "coordinates at this level can pass 2^53, where JavaScript and other readers of JSON round numbers; CSV has no such limit".into()
    })
}

fn check(job: &Job) -> Result<()> {
    data::check(&job.scene.view)?;
    match job.scene.view.settings.cut {
        Some(_) => {
            Err(Error::invalid("cut hides cells only in pictures; for a table, use slice or range"))
        }
        None => Ok(()),
    }
}

/// Estimates the bytes in one row's numbers and their separators.
fn row_bytes(scene: &Scene) -> f64 {
    const REAL_DIGITS: f64 = 17.0;
    let view = &scene.view;
    let digits = match (view.route().cells(), &view.affine) {
        (Some(cells), None) => digits(cells.max_coordinate(scene.level(), 0) as f64),
        _ => REAL_DIGITS,
    };
    view.facts().dim as f64 * (digits + 0.4)
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Layout {
    /// Coordinates separated by spaces
    #[cfg(feature = "cli")]
    Text,
    /// A header, then coordinates separated by commas
    Csv,
    /// An array of arrays
    Json,
}

/// The columns of a table: a leaf's level, the coordinates, and the part.
#[derive(Clone, Copy)]
pub(crate) struct Columns {
    pub has_level: bool,
    pub dim: usize,
    pub has_part: bool,
}

/// Writes rows of coordinates as text, CSV or JSON. All rows must have the same length.
pub(crate) struct Table<W> {
    out: W,
    layout: Layout,
    text: Text,
    rows: usize,
}

impl<W: Write> Table<W> {
    #[cfg(feature = "cli")]
    pub fn new(out: W, layout: Layout, dim: usize) -> Self {
        Self::with_columns(out, layout, Columns { has_level: false, dim, has_part: false })
    }

    pub fn with_columns(out: W, layout: Layout, columns: Columns) -> Self {
        let mut text = Text::default();
        if layout == Layout::Csv {
            let level = columns.has_level.then(|| "level".into());
            let axes = (1..=columns.dim).map(|axis| format!("x{axis}"));
            let names =
                level.into_iter().chain(axes).chain(columns.has_part.then(|| "part".into()));
            text.push(&joined(names, ",")).push("\n");
        }
        Self { out, layout, text, rows: 0 }
    }

    /// Reads up to one batch of cells and adds a row for each, with each coordinate passed through
    /// `adjust` together with its axis. Returns the number of rows added, which is 0 at the end.
    pub fn add_cells(
        &mut self,
        read: &mut CellReader,
        dim: usize,
        adjust: impl Fn(usize, u64) -> i128,
    ) -> io::Result<usize> {
        let mut cells = vec![0_u64; BATCH * dim];
        let count = read(&mut cells);
        for cell in cells.chunks(dim).take(count) {
            self.add_row(dim, |text, axis| add_integer(text, adjust(axis, cell[axis])))?;
        }
        Ok(count)
    }

    #[cfg(feature = "cli")]
    pub fn add_point(&mut self, point: &[f64], decimals: u32) -> io::Result<()> {
        self.add_row(point.len(), |text, axis| {
            text.decimal(point[axis], decimals);
        })
    }

    /// Adds a row of coordinates, after the level of a leaf and before its part, if it has those.
    pub fn add_labelled(
        &mut self,
        level: Option<u32>,
        coordinates: &[impl Display],
        part: Option<usize>,
    ) -> io::Result<()> {
        let coordinates = coordinates.iter().map(|value| value as &dyn Display);
        let [level, part] = [level.map(|level| level as usize), part];
        let [level, part] =
            [&level, &part].map(|label| label.as_ref().map(|own| own as &dyn Display));
        let values: Vec<_> = level.into_iter().chain(coordinates).chain(part).collect();
        self.add_row(values.len(), |text, column| {
            text.display(values[column]);
        })
    }

    /// Adds a row of `dim` values, calling `add_value` to write the value for each axis.
    fn add_row(
        &mut self,
        dim: usize,
        mut add_value: impl FnMut(&mut Text, usize),
    ) -> io::Result<()> {
        let marks = self.punctuation();
        for axis in 0..dim {
            self.text.push(if axis == 0 { marks.open } else { marks.between });
            add_value(&mut self.text, axis);
        }
        self.text.push(marks.close);
        self.rows += 1;
        if self.rows.is_multiple_of(BATCH) {
            self.text.flush_to(&mut self.out)?;
        }
        Ok(())
    }

    /// The text to write before, between and after the values of the next row.
    fn punctuation(&self) -> Punctuation {
        match self.layout {
            #[cfg(feature = "cli")]
            Layout::Text => Punctuation { open: "", between: " ", close: "\n" },
            Layout::Csv => Punctuation { open: "", between: ",", close: "\n" },
            Layout::Json if self.rows == 0 => {
                Punctuation { open: "[\n[", between: ",", close: "]" }
            }
            Layout::Json => Punctuation { open: ",\n[", between: ",", close: "]" },
        }
    }

    pub fn finish(mut self) -> io::Result<()> {
        if self.layout == Layout::Json {
            self.text.push(if self.rows == 0 { "[]\n" } else { "\n]\n" });
        }
        self.text.flush_to(&mut self.out)
    }
}

/// What stands before, between and after the values of a row.
struct Punctuation {
    open: &'static str,
    between: &'static str,
    close: &'static str,
}

/// Appends an integer, as an `i64` if it fits. Nearly all do, and those are quicker to write.
fn add_integer(text: &mut Text, value: i128) {
    match i64::try_from(value) {
        Ok(short) => text.integer(short),
        Err(_) => text.integer(value),
    };
}

/// Writes the table of the cells' integer coordinates. It has real points instead if `vertices` is
/// set or the path has no cells, and the user's data if there is a file.
fn write(job: &mut Job, layout: Layout, out: &mut Output) -> io::Result<()> {
    let scene = job.scene;
    let dim = scene.view.facts().dim;
    let has_level = scene.view.is_tree();
    if scene.view.settings.file().is_some() && !has_level {
        return data::write(job, layout == Layout::Json, out);
    }
    let has_part = scene.view.partition.is_some();
    let mut table = Table::with_columns(out, layout, Columns { has_level, dim, has_part });
    let cells = scene.view.route().cells().filter(|_| scene.view.affine.is_none());
    if let Some(cells) = cells.filter(|_| !has_level && !has_part) {
        let mut read = cells.reader(&scene.vertex_set);
        while table.add_cells(&mut read, dim, |_, value| value.into())? > 0 {
            job.report(table.rows, scene.cells)?;
        }
    } else {
        add_vertices(job, &mut table, cells.is_some())?;
    }
    table.finish()
}

/// Adds a row for each of the scene's vertices, with any level and part. Unless it is `in_cells`, it
/// has real coordinates, measured in the whole shape and not in the focus or the window.
fn add_vertices(job: &mut Job, table: &mut Table<impl Write>, in_cells: bool) -> io::Result<()> {
    let scene = job.scene;
    let view = &scene.view;
    let dim = view.facts().dim;
    let focus = view.route().bounds(Node::WHOLE, view.focus);
    let mut origin = vec![0.0; dim];
    for side in scene.vertex_set.window.iter().flat_map(|window| &window.sides) {
        origin[side.axis] = side.centre.to_f64();
    }
    let at_anchors = view.settings.is_through_anchors();
    let wanted = VertexRequest {
        axes: (0..dim).collect(),
        at_anchors,
        cells: in_cells,
        ..VertexRequest::default()
    };
    let mut vertices = view.route().vertices(&scene.vertex_set, &wanted);
    while let Some(batch) = vertices.next_batch() {
        for (number, own) in batch.coordinates.chunks(dim).enumerate() {
            let node = Node { level: scene.level(), index: batch.first_index + number as u128 };
            let level = view.is_tree().then(|| view.route().address(node).level);
            let part = view.part_of(node).map(|part| part + 1);
            if in_cells {
                table.add_labelled(level, &batch.cells[number * dim..][..dim], part)?;
                continue;
            }
            let in_whole = |axis: usize| {
                focus.centre[axis].to_f64() + (origin[axis] + own[axis]) * focus.width
            };
            let mut point: Vec<_> = (0..dim).map(in_whole).collect();
            if let Some(affine) = &view.affine {
                point = affine.apply(&point);
            }
            table.add_labelled(level, &point, part)?;
        }
        job.report(table.rows, scene.cells)?;
    }
    Ok(())
}
