//! Cells as rows of numbers: plain text, CSV or JSON.

use std::io::{self, Write};

use super::job::{Job, Output};
use super::number::Text;
use crate::scene::settings::Through;
use crate::traversal::{Path, Walk};
use crate::words::joined;

const BATCH: usize = 4096;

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
            self.add_row(dim, |text, axis| {
                let value = adjust(axis, cell[axis]);
                if let Ok(short) = i64::try_from(value) {
                    text.integer(short)
                } else {
                    text.integer(value)
                };
            })?;
        }
        Ok(count)
    }

    fn add_row(&mut self, dim: usize, mut value: impl FnMut(&mut Text, usize)) -> io::Result<()> {
        let (open, between, close) = match self.layout {
            Layout::Text => ("", " ", "\n"),
            Layout::Csv => ("", ",", "\n"),
            Layout::Json => (if self.rows == 0 { "[\n[" } else { ",\n[" }, ",", "]"),
        };
        for axis in 0..dim {
            value(self.text.word(if axis == 0 { open } else { between }), axis);
        }
        self.text.word(close);
        self.rows += 1;
        if self.rows.is_multiple_of(BATCH) { self.text.send(&mut self.out) } else { Ok(()) }
    }

    pub fn finish(mut self) -> io::Result<()> {
        if self.layout == Layout::Json {
            self.text.word(if self.rows == 0 { "[]\n" } else { "\n]\n" });
        }
        self.text.send(&mut self.out)
    }
}

/// The cells' coordinates; or with the `vertices` setting, the points that the tiles map to.
pub(super) fn write(job: &mut Job, layout: Layout, out: &mut Output) -> io::Result<()> {
    let (scene, view) = (job.scene, &job.scene.view);
    let dim = view.curve().dim();
    let mut table = Table::new(out, layout, dim);
    let Some(affine) = &view.affine else {
        let mut path = scene.grid.select(&scene.selection).map_err(io::Error::other)?;
        while table.add_cells(&mut path, dim, |_, value| value.into())? > 0 {
            job.report(table.rows, scene.cells)?;
        }
        return table.finish();
    };
    let mut walk = Walk::new(&scene.grid, &scene.selection, 0);
    while let Some(tile) = walk.next_tile() {
        let point = affine
            .apply(&scene.grid.location(tile, view.settings.through != Some(Through::Anchor)));
        table.add_row(dim, |text, axis| {
            text.word(&point[axis].to_string());
        })?;
        job.report(table.rows, scene.cells)?;
    }
    table.finish()
}
