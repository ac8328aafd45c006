//! A user's data as a table: the sorted file of points, or each cell with its value.

use std::io::{self, Write};

use crate::data::sorting::{csv_field, write_dataset, write_features_as_table};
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
    if let Some(points) = &view.path.points {
        points.ordered.points().style.check_can_be_copied()?;
    }
    Err(Error::invalid(match &view.path.points {
        Some(_) if settings.range.is_some() => {
            "the sorted table has every row, so leave the range out"
        }
        None if view.path.values.is_some() && view.route().cells().is_none() => {
            "a table of values needs a path through cells"
        }
        _ => return Ok(()),
    }))
}

/// Writes the data as CSV, or with `as_json` the features of a GeoJSON file as they came.
pub(super) fn write(job: &mut Job, as_json: bool, out: &mut Output) -> io::Result<()> {
    let view = &job.scene.view;
    if let Some(values) = &view.path.values {
        return write_values(job, values, out);
    }
    let points = view.path.points.as_ref().expect("the data is points");
    let parts = view.settings.parts.map(|_| &points.parts);
    if view.has_features() && !as_json {
        return write_features_as_table(&points.ordered, parts, out);
    }
    write_dataset(&points.ordered, parts, out)
}

/// Writes a row for each cell that has a value: its coordinates, its first offset and its summary.
fn write_values(job: &mut Job, on_path: &ValuesOnPath, out: &mut Output) -> io::Result<()> {
    let scene = job.scene;
    let (level, dim) = (scene.level(), scene.view.facts().dim);
    let colouring = Colouring::new(&scene.view, level).expect("the view has values");
    let (values, body) = on_path.data();
    let classes: Vec<_> = values.class_names(body).iter().map(|name| csv_field(name)).collect();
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
