//! The rarer options: colours, labels, shape and exponent.

use egui::Ui;

use super::toolbar;
use crate::scene::View;
use crate::scene::settings::{
    Colour, Label, List, Palette, Style, Theme, Through, Value, Vertices,
};
use crate::viewer::session::Session;
use crate::viewer::widgets::{
    Button, amount, check, field, heading, hint, named, row, segmented, stepper,
};

const LABELS: [(Label, &str); 5] = [
    (Label::Axes, "Outline and axes"),
    (Label::Ends, "Start and end"),
    (Label::Grid, "Grid"),
    (Label::Numbers, "Cell numbers"),
    (Label::Previous, "Previous level underneath"),
];

pub(in crate::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    let view = session.model.view().clone();
    if session.is_toolbar_short {
        toolbar::style(ui, session);
    }
    drawing(ui, session, &view);
    heading(ui, "Show");
    for (label, name) in LABELS {
        if let Some(on) = check(ui, name, view.settings.shows(label)) {
            let kept = LABELS
                .iter()
                .map(|row| row.0)
                .filter(|&other| if other == label { on } else { view.settings.shows(other) });
            let kept: Vec<_> = kept.collect();
            session.model.edit(|settings| {
                settings.labels = Some(List(if kept.is_empty() { vec![Label::None] } else { kept }))
            });
        }
    }
    shape(ui, session, &view);
    if view.base.is_cube() {
        heading(ui, "Exponent");
        hint(ui, "Applying the curve to each of its own coordinates squares its dimension.");
        if let Some(exponent) =
            stepper(ui, "exponent", "Exponent", view.settings.exponent.unwrap_or(1), 1..=6)
        {
            session.model.set_exponent(exponent);
        }
    }
    if view.is_flat() && view.hidden.is_empty() {
        heading(ui, "Deep zoom");
        hint(ui, "At the deepest level the picture refines as you zoom in, like a map.");
        if Button::new("Go to the deepest level").show(ui).clicked() {
            session.model.set_level(view.curve().max_level());
        }
    }
}

fn drawing(ui: &mut Ui, session: &mut Session, view: &View) {
    let (model, settings) = (&mut session.model, &view.settings);
    heading(ui, "Drawing");
    let (palettes, scale) = (
        named(Palette::ALL, Palette::word),
        settings.color.unwrap_or(Colour::Scale(Palette::Viridis)),
    );
    let palettes: Vec<_> =
        palettes.into_iter().map(|(palette, word)| (Colour::Scale(palette), word)).collect();
    if let Some(colour) = row(ui, "Colour", |ui| segmented(ui, "Colour", scale, &palettes)) {
        model.edit(|settings| settings.color = Some(colour));
    }
    let themes = named(Theme::ALL, Theme::word);
    if let Some(theme) = row(ui, "Theme", |ui| {
        segmented(ui, "Theme", settings.theme.unwrap_or(Theme::Auto), &themes)
    }) {
        model.edit(|settings| settings.theme = (theme != Theme::Auto).then_some(theme));
    }
    if view.style == Style::Tiles {
        if let Some(explode) = amount(ui, "Explode", view.explode(), 0.0..=0.9) {
            model.edit(|settings| settings.explode = Some(explode));
        }
        return;
    }
    if let Some(thickness) = amount(ui, "Thickness", view.thickness(), 0.02..=1.0) {
        model.edit(|settings| settings.thickness = Some(thickness));
    }
    let (points, current) =
        (named(Through::ALL, Through::word), settings.through.unwrap_or(Through::Centroid));
    if !view.curve().is_cube()
        && let Some(through) = row(ui, "Through", |ui| segmented(ui, "Through", current, &points))
    {
        model.edit(|settings| settings.through = (through != Through::Centroid).then_some(through));
    }
}

fn shape(ui: &mut Ui, session: &mut Session, view: &View) {
    heading(ui, "Shape");
    let (preset, name) = match view.curve().dim() {
        2 => ("equilateral", "Equilateral"),
        3 => ("tetrahedron", "Regular"),
        _ => ("regular", "Regular"),
    };
    let current =
        view.settings.vertices.as_ref().map(|vertices| matches!(vertices, Vertices::Regular(_)));
    if let Some(choice) =
        segmented(ui, "Shape", current, &[(None, "As defined"), (Some(true), name)])
    {
        session
            .model
            .edit(|settings| settings.vertices = choice.map(|_| Vertices::Regular(preset)));
    }
    let typed = view
        .settings
        .vertices
        .as_ref()
        .filter(|_| current == Some(false))
        .map_or(String::new(), Value::write);
    if let Some(text) =
        field(ui, "Vertices", &typed, "Or vertices, as in 0,0;2,0;1,1", ui.available_width())
    {
        session.model.set_text("vertices", &text);
    }
}
