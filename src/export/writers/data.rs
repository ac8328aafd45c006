//! A user's data as CSV: the sorted table of points, or each cell with its value.

use std::io::{self, Write};

use crate::data::sorting::write_dataset;
use crate::engine::error::{Error, Result};
use crate::engine::words::joined;
use crate::export::job::{Job, Output};
use crate::picture::path::ValuesOnPath;
use crate::picture::route::{Node, VertexRequest};
use crate::picture::settings::{Choice, Summary};
use crate::picture::{Colouring, View};

/// Returns an error if the view has a user's data that cannot be written as a table.
pub(super) fn check(view: &View) -> Result<()> {
    let settings = &view.settings;
    Err(Error::invalid(match &view.path.points {
        Some(points) if points.ordered.points().style.is_none() => {
            "lists in brackets cannot be written out as they are; save the table as CSV"
        }
        Some(_) if settings.range.is_some() => {
            "the sorted table has every row, so leave the range out"
        }
        None if view.path.values.is_some() && view.route().cells().is_none() => {
            "a table of values needs a path through cells"
        }
        _ => return Ok(()),
    }))
}

pub(super) fn write(job: &mut Job, out: &mut Output) -> io::Result<()> {
    let view = &job.scene.view;
    if let Some(values) = &view.path.values {
        return write_values(job, values, out);
    }
    let points = view.path.points.as_ref().expect("the data is points");
    write_dataset(&points.ordered, view.settings.parts.map(|parts| parts as usize), out)
}

/// Writes a row for each cell that has a value: its coordinates, its first offset and its summary.
fn write_values(job: &mut Job, on_path: &ValuesOnPath, out: &mut Output) -> io::Result<()> {
    let scene = job.scene;
    let (level, dim) = (scene.level(), scene.view.facts().dim);
    let colouring = Colouring::new(&scene.view, level).expect("the view has values");
    let (values, body) = on_path.data();
    let classes: Vec<_> = values
        .class_names(body)
        .iter()
        .map(|name| format!("\"{}\"", name.replace('"', "\"\"")))
        .collect();
    writeln!(
        out,
        "{},offset,{}",
        joined((1..=dim).map(|axis| format!("x{axis}")), ","),
        colouring.summary.word()
    )?;
    let mut vertices = scene
        .view
        .route()
        .vertices(&scene.vertex_set, &VertexRequest { cells: true, ..VertexRequest::default() });
    let mut count = 0;
    while let Some(batch) = vertices.next_batch() {
        for (index, cell) in (batch.first_index..=u128::MAX).zip(batch.cells.chunks(dim)) {
            let Some(offsets) = on_path.offsets(Node { level, index }) else { continue };
            let Some(value) = colouring.value(offsets.clone()) else { continue };
            let value = if colouring.summary == Summary::Class {
                classes[value as usize].clone()
            } else {
                value.to_string()
            };
            writeln!(out, "{},{},{value}", joined(cell, ","), offsets.start())?;
        }
        count += batch.connections.len();
        job.report(count, scene.cells)?;
    }
    Ok(())
}
