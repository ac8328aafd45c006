//! The Look tab: style, colours and labels. Rarely needed options are collapsed under "More
//! options".

use egui::Ui;

use super::toolbar;
use crate::app::model::Model;
use crate::app::protocol::Control;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{
    Button, Choice, Field, checkbox, choices_of, disclosure_button, heading, hint, menu, row,
    segmented, slider_row, stepper,
};
use crate::picture::route::{Node, Tiling};
use crate::picture::settings::{
    Animation, Choice as _, Colour, Label, Palette, Style, Summary, Theme, Through, Value, Vertices,
};
use crate::picture::{Ink, Settings, View};

const MAX_EXPONENT: u32 = 6;
/// The labels whose check boxes are under "More options".
const RARE_LABELS: [Label; 3] = [Label::Previous, Label::Vertices, Label::Dots];

/// Where the vertices of the curve's shape come from: its definition, a regular preset, or
/// coordinates that the user typed.
#[derive(Clone, Copy, PartialEq)]
enum Shape {
    AsDefined,
    Regular,
    Typed,
}

pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    let view = session.model.view().clone();
    if session.is_toolbar_compact {
        ui.horizontal(|ui| toolbar::recursion_buttons(ui, session));
    }
    if session.offers(Control::Style) {
        row(ui, "Style", |ui| toolbar::style(ui, session));
    }
    let model = &mut session.model;
    colour(ui, model, &view);
    theme(ui, model, &view);
    if view.style == Style::Tiles {
        tiles(ui, model, &view);
    } else {
        thickness(ui, model, &view);
    }
    if view.path.values.is_none() && !view.route().children(Node::WHOLE).is_empty() {
        apart(ui, model, &view);
    }
    heading(ui, "Show");
    labels(ui, model, &view, |label| !RARE_LABELS.contains(label));
    if !view.facts().has_one_level()
        && let Some(on) = checkbox(ui, "Levels in a row", view.settings.levels.is_some())
    {
        model.show_levels(on);
    }
    if disclosure_button(ui, "More options", uses_rare_options(&view.settings)) {
        rare_options(ui, session, &view);
    }
}

/// Whether any of the settings under "More options" is in use.
fn uses_rare_options(settings: &Settings) -> bool {
    let has_rare_label = RARE_LABELS.iter().any(|&label| settings.shows(label));
    let Settings { vertices, through, exponent, .. } = settings;
    has_rare_label || vertices.is_some() || through.is_some() || exponent.is_some()
}

/// Shows those controls under "More options" that apply to the view.
fn rare_options(ui: &mut Ui, session: &mut Session, view: &View) {
    let model = &mut session.model;
    labels(ui, model, view, |label| RARE_LABELS.contains(label));
    shape(ui, model, view);
    if view.style != Style::Tiles && !matches!(view.facts().tiling, Tiling::Cubes | Tiling::None) {
        through(ui, model, view);
    }
    if view.route().base_curve().is_some_and(|curve| curve.is_cube()) {
        exponent(ui, model, view);
    }
    let Settings { sides, outward, .. } = &view.settings;
    let is_map =
        view.is_flat() && view.axes.hidden.is_empty() && !view.moves_nodes() && view.has_space();
    if is_map && sides.is_none() && outward.is_none() && view.settings.file().is_none() {
        deep_zoom(ui, model, view);
    }
    if Animation::Outward.suits(&view.path) && session.offers(Control::Play) {
        all_of_space(ui, session);
    }
}

/// Shows the menu of colour schemes, unless the cells are coloured by the class of their values.
fn colour(ui: &mut Ui, model: &mut Model, view: &View) {
    if view.summary() == Some(Summary::Class) {
        return;
    }
    let current = Ink::new(view, ui.visuals().dark_mode).colour;
    let mut colours: Vec<_> = Palette::ALL.iter().map(|&palette| Colour::Scale(palette)).collect();
    colours.extend(view.path.values.is_none().then_some(Colour::Axis));
    let has_children = view.path.values.is_none() && !view.route().children(Node::WHOLE).is_empty();
    colours.extend(has_children.then_some(Colour::Child));
    let choice = |&colour: &Colour| {
        let (title, hint) = colour_in_words(colour);
        Choice::new(colour, title).with_hint(hint)
    };
    let choices: Vec<_> = colours.iter().map(choice).collect();
    let (title, _) = colour_in_words(current);
    if let Some(colour) = row(ui, "Colour", |ui| menu(ui, "Colour", title, Some(current), &choices))
    {
        model.edit(|settings| settings.color = Some(colour));
    }
}

/// The title and the explanation of a colour scheme, for its menu item.
fn colour_in_words(colour: Colour) -> (&'static str, &'static str) {
    match colour {
        Colour::Scale(palette) => (palette.title(), "From dark at the start to light at the end."),
        Colour::Plain(_) => ("One colour", ""),
        Colour::Axis => ("By axis", "Each step has the colour of the axis that it runs along."),
        Colour::Child => ("By child", "Each child has the colour of its column."),
    }
}

/// Shows the slider that moves the children apart.
fn apart(ui: &mut Ui, model: &mut Model, view: &View) {
    if let Some(apart) =
        slider_row(ui, "Apart", view.settings.apart(), Settings::limits_of("apart"))
    {
        model.edit(|settings| settings.apart = (apart > 0.0).then_some(apart));
    }
}

fn theme(ui: &mut Ui, model: &mut Model, view: &View) {
    let current = view.settings.theme.unwrap_or(Theme::Auto);
    let choices = choices_of(Theme::ALL);
    if let Some(theme) = row(ui, "Theme", |ui| segmented(ui, "Theme", current, &choices)) {
        model.edit(|settings| settings.theme = (theme != Theme::Auto).then_some(theme));
    }
}

/// Shows the Explode slider, which opens gaps between the tiles.
fn tiles(ui: &mut Ui, model: &mut Model, view: &View) {
    if let Some(explode) = slider_row(ui, "Explode", view.explode(), Settings::limits_of("explode"))
    {
        model.edit(|settings| settings.explode = Some(explode));
    }
}

fn thickness(ui: &mut Ui, model: &mut Model, view: &View) {
    let limits = Settings::limits_of("thickness");
    if let Some(thickness) = slider_row(ui, "Thickness", view.thickness(), limits) {
        model.edit(|settings| settings.thickness = Some(thickness));
    }
}

/// Shows the buttons that choose which point of each simplex the path goes through.
fn through(ui: &mut Ui, model: &mut Model, view: &View) {
    let current = view.settings.through.unwrap_or(Through::Centroid);
    let choices = choices_of(Through::ALL);
    if let Some(through) = row(ui, "Through", |ui| segmented(ui, "Through", current, &choices)) {
        model.edit(|settings| settings.through = (through != Through::Centroid).then_some(through));
    }
}

/// Shows a check box for each label that suits the path and passes `is_listed`.
fn labels(ui: &mut Ui, model: &mut Model, view: &View, is_listed: fn(&Label) -> bool) {
    let is_offered = |label: &Label| *label != Label::None && label.suits(&view.path);
    for label in Label::ALL.iter().copied().filter(is_offered).filter(is_listed) {
        let is_shown = view.settings.shows(label);
        if let Some(on) = checkbox(ui, label.title(), is_shown) {
            model.set_label(label, on);
        }
        if is_shown && !label.explanation().is_empty() {
            hint(ui, label.explanation());
        }
    }
}

/// Shows the controls that replace the vertices of the curve's shape.
fn shape(ui: &mut Ui, model: &mut Model, view: &View) {
    heading(ui, "Shape");
    let (preset, name) = match view.facts().dim {
        2 => ("equilateral", "Equilateral"),
        3 => ("tetrahedron", "Regular"),
        _ => ("regular", "Regular"),
    };
    let (current, typed) = match &view.settings.vertices {
        None => (Shape::AsDefined, String::new()),
        Some(Vertices::Regular(_)) => (Shape::Regular, String::new()),
        Some(points @ Vertices::Points(_)) => (Shape::Typed, points.write()),
    };
    let choices = [Choice::new(Shape::AsDefined, "As defined"), Choice::new(Shape::Regular, name)];
    if let Some(shape) = segmented(ui, "Shape", current, &choices) {
        let vertices = (shape == Shape::Regular).then_some(Vertices::Regular(preset));
        model.edit(|settings| settings.vertices = vertices);
    }
    let example = "Or vertices, as in 0,0;2,0;1,1";
    let field = Field { name: "Vertices", text: &typed, hint: example, is_live: false };
    if let Some(text) = field.show(ui, ui.available_width()) {
        model.set_text("vertices", &text);
    }
}

fn exponent(ui: &mut Ui, model: &mut Model, view: &View) {
    heading(ui, "Exponent");
    hint(ui, "Applying the curve to each of its own coordinates squares its dimension.");
    let current = view.settings.exponent.unwrap_or(1);
    if let Some(exponent) = stepper(ui, "exponent", "Exponent", current, 1..=MAX_EXPONENT) {
        model.set_exponent(exponent);
    }
}

/// Shows the button that goes to the deepest level, where the picture refines as the user zooms in.
fn deep_zoom(ui: &mut Ui, model: &mut Model, view: &View) {
    heading(ui, "Deep zoom");
    hint(ui, "At the deepest level the picture refines as you zoom in, like a map.");
    if Button::new("Go to the deepest level").show(ui).clicked() {
        model.set_level(view.facts().max_level);
    }
}

/// Shows the button that starts the endless zoom out, in which the cube becomes a child of ever
/// larger ones.
fn all_of_space(ui: &mut Ui, session: &mut Session) {
    heading(ui, "All of space");
    hint(ui, "The cube can be taken for a child of a larger one, again and again.");
    if Button::new("Zoom out for ever").show(ui).clicked() {
        session.motion = None;
        session.model.edit(|settings| settings.animate = Some(Animation::Outward));
        session.toggle_play();
    }
}
