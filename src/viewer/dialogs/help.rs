//! The help sheet: how to read the picture, and what the pointer and the keys do.

use egui::{Grid, RichText, Ui};

use crate::viewer::keys::SHORTCUTS;
use crate::viewer::theme::bold;
use crate::viewer::widgets::{heading, hint};

const LEGEND: &str = "A ring marks the start of the path and a disc its end. Thin lines are jumps between cells that do not touch, and dashes are where the curve leaves a slice.";
const CREDIT: &str = "The curves and their notation are from Herman Haverkort, “Sixteen space-filling curves and traversals for d-dimensional cubes and simplices”, arXiv:1711.04473.";
const GESTURES: &[(&str, &str)] = &[
    ("Drag", "Orbit, or pan a flat picture"),
    ("Shift drag", "Pan in 3D; so do two fingers"),
    ("Alt drag", "Draw a box, and see the sections that cover it"),
    ("Wheel, pinch", "Zoom"),
    ("Click", "Pick a cell"),
    ("Double click", "Step into a child, or zoom a flat picture"),
    ("Drop a file", "Open a definition or an export"),
];

pub(super) fn show(ui: &mut Ui) {
    hint(ui, LEGEND);
    list(ui, "Pointer", GESTURES);
    list(ui, "Keys", SHORTCUTS);
    ui.add_space(4.0);
    hint(ui, CREDIT);
}

fn list(ui: &mut Ui, title: &str, rows: &[(&str, &str)]) {
    heading(ui, title);
    Grid::new(title).min_col_width(88.0).spacing([8.0, 1.0]).show(ui, |ui| {
        for (input, action) in rows {
            ui.label(RichText::new(*input).font(bold(12.0)));
            hint(ui, action);
            ui.end_row();
        }
    });
}
