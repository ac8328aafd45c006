//! The help dialog: how to read the picture, and what the pointer and the keys do.

use egui::{RichText, Ui};

use crate::app::viewer::theme::bold;
use crate::app::viewer::widgets::{heading, hint};

/// Each shortcut's keys and what it does. `keys.rs` handles them.
const SHORTCUTS: &[(&str, &str)] = &[
    ("Arrows", "Orbit, or pan a flat picture"),
    ("+  −", "Zoom in, zoom out"),
    ("0", "Reset the camera"),
    ("[  ]", "Lower or raise the level"),
    ("D  Shift D", "Raise or lower the dimension"),
    ("N  Shift N", "Next or previous curve"),
    ("P", "Next projection"),
    ("S", "Next style"),
    ("A", "Draw the children apart, or together"),
    ("G", "Grow this level from the one before"),
    ("B", "Build a curve by hand"),
    ("Space", "Play or pause"),
    (",  .", "One cell back or forward"),
    ("C", "Pick the cell at the head of the path"),
    ("I  O", "Step into the picked cell's child, step out"),
    ("Ctrl Z  Ctrl Y", "Undo, redo; Back and Forward do the same"),
    ("/", "Search curves, tools and tours"),
    ("F", "Present: only the picture"),
    ("E", "Export"),
    ("L", "Copy a link to this view"),
    ("Enter", "Go to the controls; Tab moves between them"),
    ("Escape", "Close, or leave the figure"),
    ("?", "This sheet"),
];

const INPUT_WIDTH: f32 = 104.0;
const LEGEND: &str = "A ring marks the start of the path and a disc its end. Thin lines are jumps between cells that do not touch, and dashes are where the curve leaves a slice.";
const CREDIT: &str = "The curves and their notation are from Herman Haverkort, “Sixteen space-filling curves and traversals for d-dimensional cubes and simplices”, arXiv:1711.04473.";
const GLOSSARY: &[(&str, &str)] = &[
    ("Level", "How many times the cube has been cut up"),
    ("Child", "One of the small copies that a curve is made of"),
    ("Column", "A child in the definition: where its axes go, and which way it runs"),
    ("Index", "A cell's number along the curve, from 0"),
    ("Step", "The way from one cell to the next; step 5 leads to index 5"),
    ("Section", "Cells that follow each other"),
    ("Lane", "One coordinate, drawn against time"),
];
const GESTURES: &[(&str, &str)] = &[
    ("Drag", "Orbit, or pan a flat picture"),
    ("Shift drag", "Pan in 3D; so do two fingers"),
    ("Alt drag", "Draw a box, and see the sections that cover it"),
    ("Wheel, pinch", "Zoom; over lanes, narrow or widen the section"),
    ("Click", "Pick a cell, or step into the child in a panel"),
    ("Double click", "Step into a child, or zoom a flat picture"),
    ("Drop a file", "Open your own data, a definition or an export"),
];

pub(super) fn show(ui: &mut Ui) {
    hint(ui, LEGEND);
    list(ui, "Words", GLOSSARY);
    list(ui, "Pointer", GESTURES);
    list(ui, "Keys", SHORTCUTS);
    ui.add_space(4.0);
    hint(ui, CREDIT);
}

/// Shows a titled table of two columns: a term, gesture or key, and its explanation.
fn list(ui: &mut Ui, title: &str, rows: &[(&str, &str)]) {
    heading(ui, title);
    ui.spacing_mut().item_spacing.y = 3.0;
    for (input, action) in rows {
        ui.horizontal_top(|ui| {
            let start = ui.cursor().left();
            ui.label(RichText::new(*input).font(bold(12.0)));
            ui.add_space(start + INPUT_WIDTH - ui.cursor().left());
            hint(ui, action);
        });
    }
}
