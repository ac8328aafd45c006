//! Cells as rows of numbers: plain text, CSV or JSON.

use std::io::{self, Write};

use super::job::{Job, Output};
use super::number::Text;
use super::writer::{MOST_CELLS, Writer, digits};
use crate::scene::Scene;
use crate::scene::settings::Through;
use crate::traversal::{Path, Walk};
use crate::words::joined;

/// Rows are read and written this many at a time.
const BATCH: usize = 4096;

pub(super) const CSV_WRITER: Writer = Writer {
    style: |view| view.style,
    expected_bytes: |job| job.scene.cells as f64 * row_bytes(job.scene),
    most_cells: |_| MOST_CELLS,
    check: |_| Ok(()),
    write: |job, out| write(job, Layout::Csv, out),
};

pub(super) const JSON_WRITER: Writer = Writer {
    // Each row also has two brackets and a comma.
    expected_bytes: |job| job.scene.cells as f64 * (row_bytes(job.scene) + 3.0),
    write: |job, out| write(job, Layout::Json, out),
    ..CSV_WRITER
};

/// About how long the numbers of a row are, with what separates them.
fn row_bytes(scene: &Scene) -> f64 {
    const REAL_DIGITS: f64 = 17.0;
    let view = &scene.view;
    let digits = if view.affine.is_some() {
        REAL_DIGITS
    } else {
        digits(scene.grid.max_coordinate(0) as f64)
    };
    view.curve().dim() as f64 * (digits + 0.4)
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Layout {
    /// Coordinates separated by spaces
    Text,
    /// A header, then coordinates separated by commas
    Csv,
    /// An array of arrays
    Json,
}

/// Writes rows of one width.
pub(crate) struct Table<W> {
    out: W,
    layout: Layout,
    text: Text,
    rows: usize,
}

impl<W: Write> Table<W> {
    pub fn new(out: W, layout: Layout, dim: usize) -> Self {
        let mut text = Text::default();
        if layout == Layout::Csv {
            text.word(&joined((1..=dim).map(|axis| format!("x{axis}")), ",")).word("\n");
        }
        Self { out, layout, text, rows: 0 }
    }

    /// Adds up to a batch of cells, each coordinate passed through `adjust` with its axis.
    /// Returns how many.
    pub fn add_cells(
        &mut self,
        path: &mut Path,
        dim: usize,
        adjust: impl Fn(usize, u64) -> i128,
    ) -> io::Result<usize> {
        let mut cells = vec![0_u64; BATCH * dim];
        let count = path.read(&mut cells).map_err(io::Error::other)?;
        for cell in cells.chunks(dim).take(count) {
            self.add_row(dim, |text, axis| add_integer(text, adjust(axis, cell[axis])))?;
        }
        Ok(count)
    }

    /// `add_value` writes the value for an axis.
    fn add_row(
        &mut self,
        dim: usize,
        mut add_value: impl FnMut(&mut Text, usize),
    ) -> io::Result<()> {
        let marks = self.punctuation();
        for axis in 0..dim {
            self.text.word(if axis == 0 { marks.open } else { marks.between });
            add_value(&mut self.text, axis);
        }
        self.text.word(marks.close);
        self.rows += 1;
        if self.rows.is_multiple_of(BATCH) {
            self.text.send(&mut self.out)?;
        }
        Ok(())
    }

    /// That of the next row.
    fn punctuation(&self) -> Punctuation {
        match self.layout {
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
            self.text.word(if self.rows == 0 { "[]\n" } else { "\n]\n" });
        }
        self.text.send(&mut self.out)
    }
}

/// What stands before, between and after the values of a row.
struct Punctuation {
    open: &'static str,
    between: &'static str,
    close: &'static str,
}

/// Nearly every value fits in 64 bits, which are quicker to write.
fn add_integer(text: &mut Text, value: i128) {
    match i64::try_from(value) {
        Ok(short) => text.integer(short),
        Err(_) => text.integer(value),
    };
}

/// The cells' coordinates; or with the `vertices` setting, the points that the tiles map to.
fn write(job: &mut Job, layout: Layout, out: &mut Output) -> io::Result<()> {
    let scene = job.scene;
    let view = &scene.view;
    let dim = view.curve().dim();
    let mut table = Table::new(out, layout, dim);
    let Some(affine) = &view.affine else {
        let mut path = scene.grid.select(&scene.selection).map_err(io::Error::other)?;
        while table.add_cells(&mut path, dim, |_, value| value.into())? > 0 {
            job.report(table.rows, scene.cells)?;
        }
        return table.finish();
    };
    let at_centroid = view.settings.through != Some(Through::Anchor);
    let mut walk = Walk::new(&scene.grid, &scene.selection, 0);
    while let Some(tile) = walk.next_tile() {
        let point = affine.apply(&scene.grid.location(tile, at_centroid));
        table.add_row(dim, |text, axis| {
            text.display(point[axis]);
        })?;
        job.report(table.rows, scene.cells)?;
    }
    table.finish()
}
