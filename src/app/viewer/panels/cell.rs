//! The panel of details on the picked cell: where it is, its neighbours, and how its index is
//! computed.

use egui::{Grid, RichText, ScrollArea, Ui};

use crate::app::model::actions::{Aim, Choose, Open, Show};
use crate::app::protocol::Control;
use crate::app::viewer::icons::Icon;
use crate::app::viewer::picture::coordinates;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{bold, colour};
use crate::app::viewer::widgets::{
    Button, Field, heading, hint, row, scrolled, selectable, title_row,
};
use crate::engine::catalog::matrix::BitMatrix;
use crate::engine::catalog::{Entry, Named};
use crate::engine::words::{grouped, joined};
use crate::picture::route::Node;
use crate::picture::{Ink, View, axis_name};

/// The most neighbours that are listed; the rest are only counted.
const MAX_NEIGHBOURS: usize = 24;
/// The digits of a cell's index are explained down to this level, and no deeper.
const MAX_LEVELS: u32 = 12;
/// The highest dimension for which the bit matrices are shown.
const MAX_MATRIX_ROWS: usize = 8;

pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    let view = session.model.view().clone();
    let Some(index) = view.settings.cell else { return };
    let node = view.node(index);
    let close = |ui: &mut Ui| Button::icon(Icon::Close, "Close the details").show(ui);
    if title_row(ui, |ui| ui.label(RichText::new("The picked cell").font(bold(14.0))), close)
        .clicked()
    {
        session.act(Open::CellDetails(false));
    }
    scrolled(ui, ScrollArea::vertical().id_salt("cell").auto_shrink(false), |ui| {
        ui.spacing_mut().item_spacing.y = 4.0;
        location(ui, session, &view, node);
        upright_index(ui, session, &view, node);
        note(ui, session, &view, index);
        neighbours(ui, session, &view, node);
        digits(ui, &view, node);
        matrices(ui, &view, node, &session.ink());
    });
}

/// Shows the cell's index and coordinates, the steps into and out of it, and a button to step into
/// the child that holds it.
fn location(ui: &mut Ui, session: &mut Session, view: &View, node: Node) {
    selectable(ui, format!("Index {}", view.index_in_words(node)));
    if let Some(datum) = view.datum_in_words(node) {
        selectable(ui, datum);
    }
    let has_compared = session.model.compared().is_some();
    for shown in &session.model.shown().views {
        if let Some(cell) = coordinates(shown, node) {
            selectable(
                ui,
                format!("{} {cell}", if has_compared { shown.title() } else { "Cell".into() }),
            );
        }
    }
    let next = node.index.checked_add(1).map(|index| Node { index, ..node });
    for reached in [Some(node), next.filter(|&next| view.route().check_node(next).is_ok())]
        .into_iter()
        .flatten()
    {
        if let Some(step) = view.step_to(reached) {
            let verb = if reached == node { "reaches" } else { "leaves" };
            selectable(ui, format!("Step {} {verb} it: {step}", view.index_in_words(reached)));
        }
    }
    if let Some(child) = view.child_holding(node)
        && Button::new(&format!("Step into child {}", child + 1)).show(ui).clicked()
    {
        session.act(Show::Child(child));
    }
}

/// On Hilbert's flat curve, gives the index that a book has for the same cell, and offers that curve.
fn upright_index(ui: &mut Ui, session: &mut Session, view: &View, node: Node) -> Option<()> {
    let is_plain = view.route().even_curve().is_some()
        && view.settings.file().is_none()
        && view.settings.outward.is_none();
    view.named().filter(|named| is_plain && named.is_hilberts_own(view.facts().dim))?;
    let cells = view.route().cells()?;
    let mut swapped = cells.cell(node);
    swapped.reverse();
    let index = cells.index(node.level, &swapped).ok()?;
    let sentence = "Most books and libraries draw this curve upright, and give this cell index";
    hint(ui, &format!("{sentence} {}.", grouped(index)));
    if session.offers(Control::Curve) && Button::new("Turn it upright").show(ui).clicked() {
        session.act(Choose::Curve(Named::upright_hilbert()));
        session.act(Aim::GoTo(index));
    }
    Some(())
}

/// Shows the field for the text that the picture has on the cell with this index.
fn note(ui: &mut Ui, session: &mut Session, view: &View, index: u128) {
    let own = view.settings.notes().iter().find(|(own, _)| *own == index);
    let field = Field {
        name: "Note",
        text: own.map_or("", |(_, text)| &text.0),
        hint: "Shown on the picture",
        is_live: false,
    };
    if view.has_space()
        && let Some(text) = row(ui, "Note", |ui| field.show(ui, ui.available_width()))
    {
        session.act(Show::Note(index, text));
    }
}

/// Lists the cells that share a facet with `node`, by direction and index.
fn neighbours(ui: &mut Ui, session: &Session, view: &View, node: Node) {
    let Some(neighbours) = &session.model.shown().neighbours else {
        hint(ui, "Too many tiles lie near it to find its neighbours here; try the command line.");
        return;
    };
    if neighbours.is_empty() {
        return;
    }
    heading(ui, "Neighbours");
    hint(ui, "The cells that share a side with it, by direction and index.");
    let mut listed: Vec<_> =
        neighbours.iter().map(|&index| (view.step_between(node, index), index)).collect();
    listed.sort_by_key(|(step, _)| step.as_ref().map(|step| step.changes.clone()));
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 12.0;
        for (step, index) in listed.iter().take(MAX_NEIGHBOURS) {
            let axis = step.as_ref().and_then(|step| step.axis());
            let shade =
                axis.map_or(session.palette().text, |axis| colour(session.ink().axis_text(axis)));
            let direction = step.as_ref().map_or(String::new(), |step| format!("{step}:\u{a0}"));
            selectable(
                ui,
                RichText::new(format!("{direction}{}", view.index_in_words(view.node(*index))))
                    .color(shade),
            );
        }
    });
    if neighbours.len() > MAX_NEIGHBOURS {
        hint(ui, &format!("And {} more.", neighbours.len() - MAX_NEIGHBOURS));
    }
}

/// Explains the cell's index level by level: which child holds the cell, and which digit that
/// appends to the index.
fn digits(ui: &mut Ui, view: &View, node: Node) {
    let chain = view.route().chain(node);
    if chain.is_empty() || view.route().even_curve().is_none() || view.settings.outward.is_some() {
        return;
    }
    heading(ui, "How its index is made");
    let children = grouped(view.route().children(Node::WHOLE).count());
    hint(
        ui,
        &format!(
            "Each level adds a digit in base {children}: how many children the curve has passed before the one that holds the cell."
        ),
    );
    for (level, position) in (1..=MAX_LEVELS).zip(&chain) {
        let before = grouped(view.route().ancestor(node, level - 1).index);
        let holder = view.route().ancestor(node, level);
        let at = coordinates(view, holder).map_or(String::new(), |cell| format!(" at {cell}"));
        selectable(ui, format!("Level {level}: child {}{at}", position + 1));
        let sum = format!("    {before} × {children} + {position} = {}", grouped(holder.index));
        selectable(ui, RichText::new(sum).weak());
    }
    if node.level > MAX_LEVELS {
        hint(ui, &format!("And so on, down to level {}.", node.level));
    }
}

/// Shows how the paper computes the cell's index by operations on the matrix of its coordinates'
/// bits. Shows nothing for a curve that has no such operations.
fn matrices(ui: &mut Ui, view: &View, node: Node, ink: &Ink) {
    let operations = view
        .named()
        .and_then(Named::entry)
        .and_then(Entry::matrix_operations)
        .filter(|_| view.settings.exponent() == 1 && view.settings.outward.is_none());
    let Some((operations, cells)) = operations.zip(view.route().cells()) else { return };
    if node.level == 0 || view.is_tree() {
        return;
    }
    heading(ui, "The same from its bits");
    if view.facts().dim > MAX_MATRIX_ROWS || node.level > MAX_LEVELS {
        hint(
            ui,
            &format!("This is shown up to {MAX_MATRIX_ROWS} dimensions and level {MAX_LEVELS}."),
        );
        return;
    }
    let mut matrix = BitMatrix::of_cell(&cells.cell(node), node.level);
    hint(ui, "Write each coordinate in binary, the last axis on top.");
    bits(ui, "coordinates", &matrix, ink);
    for &operation in operations {
        matrix = matrix.after(operation);
        hint(ui, operation.sentence());
        bits(ui, operation.sentence(), &matrix, ink);
    }
    hint(ui, "Read down one column after another.");
    selectable(
        ui,
        format!("{} in binary is {}", joined(matrix.columns(), " "), grouped(node.index)),
    );
}

/// Shows a bit matrix as a grid with a row for each axis, the last axis on top. `name` must be
/// unique among the panel's grids.
fn bits(ui: &mut Ui, name: &str, matrix: &BitMatrix, ink: &Ink) {
    Grid::new(name).min_col_width(9.0).min_row_height(15.0).spacing([5.0, 0.0]).show(ui, |ui| {
        for (axis, row) in (0..matrix.rows.len()).rev().zip(&matrix.rows) {
            ui.label(RichText::new(axis_name(axis)).color(colour(ink.axis_text(axis))));
            for &bit in row {
                ui.label(u8::from(bit).to_string());
            }
            ui.end_row();
        }
    });
}
