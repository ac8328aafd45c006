//! The Look tab: style, colours and labels. Rarely needed options are collapsed under "More
//! options".

use egui::Ui;

use super::toolbar;
use crate::app::model::actions::{Choose, Drag, Mesh, Play, Show, TextField};
use crate::app::protocol::Control;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{
    Button, Choice, Field, checkbox, choices_of, choices_where, disclosure_button, heading, hint,
    menu, row, segmented, slider_row, stepper, with_unit,
};
use crate::picture::route::{Node, Tiling};
use crate::picture::settings::{
    Animation, Choice as _, Colour, Label, Palette, Size, Style, Summary, Theme, Through, Value,
    Vertices,
};
use crate::picture::{Ink, Settings, View};

const MAX_EXPONENT: u32 = 6;
/// The labels whose check boxes are under "More options".
const RARE_LABELS: [Label; 4] = [Label::Previous, Label::Vertices, Label::Dots, Label::Bridges];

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
    if session.offers(Control::Style) && view.has_space() {
        heading(ui, "Style");
        toolbar::style(ui, session);
        if let Some(style) = shape_styles(ui, "Style", &view) {
            session.act(Show::Style(style));
        }
    }
    colour(ui, session, &view);
    if view.style == Style::Tiles {
        tiles(ui, session, &view);
    } else if view.has_space() && !matches!(view.style, Style::Fill | Style::Terrain) {
        thickness(ui, session, &view);
    }
    if view.style.is_raised() {
        heights(ui, session, &view);
    }
    if toolbar::can_move_children(&view) {
        apart(ui, session, &view);
    }
    if session.is_toolbar_compact {
        toolbar::grow_button(ui, session, &view);
    }
    if view.settings.points.is_none() && view.has_space() {
        parts(ui, session, &view);
    }
    title(ui, session);
    theme(ui, session, &view);
    if !view.has_space() {
        return hint(ui, "Lanes have no style or labels. Choose another projection for those.");
    }
    heading(ui, "Show");
    labels(ui, session, &view, |label| !RARE_LABELS.contains(label));
    if !view.facts().has_one_level()
        && !view.is_tree()
        && let Some(on) = checkbox(ui, "Levels in a row", view.settings.levels.is_some())
    {
        session.act(Show::LevelsInRow(on));
    }
    if disclosure_button(ui, "More options", uses_rare_options(&view.settings)) {
        rare_options(ui, session, &view);
    }
}

/// Whether any of the settings under "More options" is in use.
fn uses_rare_options(settings: &Settings) -> bool {
    let has_rare_label = RARE_LABELS.iter().any(|&label| settings.shows(label));
    let Settings { vertices, through, exponent, close, rest, .. } = settings;
    has_rare_label
        || own_colours(settings).is_some()
        || close.is_some()
        || rest.is_some()
        || vertices.is_some()
        || through.is_some()
        || exponent.is_some()
}

/// Shows those controls under "More options" that apply to the view.
fn rare_options(ui: &mut Ui, session: &mut Session, view: &View) {
    labels(ui, session, view, |label| RARE_LABELS.contains(label));
    ends_and_rest(ui, session, view);
    if view.summary() != Some(Summary::Class) {
        let typed = own_colours(&view.settings).map(|colour| colour.write());
        text_row(ui, session, "Colours", TextField::Colours, typed, "teal, or navy,gold");
    }
    if view.settings.image.is_none() {
        shape(ui, session, view);
    }
    if view.style != Style::Tiles && !matches!(view.facts().tiling, Tiling::Cubes | Tiling::None) {
        through(ui, session, view);
    }
    if view.route().base_curve().is_some_and(|curve| curve.is_cube()) {
        exponent(ui, session, view);
    }
    let Settings { sides, outward, .. } = &view.settings;
    let is_map =
        view.is_flat() && view.axes.hidden.is_empty() && !view.moves_nodes() && view.has_space();
    if is_map
        && !view.is_tree()
        && sides.is_none()
        && outward.is_none()
        && view.settings.file().is_none()
    {
        deep_zoom(ui, session, view);
    }
    if Animation::Outward.suits(&view.path)
        && view.settings.file().is_none()
        && session.offers(Control::Play)
    {
        all_of_space(ui, session);
    }
}

/// Shows the buttons for the styles that make a shape, if the picture can be made into one.
pub(in crate::app::viewer) fn shape_styles(ui: &mut Ui, name: &str, view: &View) -> Option<Style> {
    let choices = choices_where(|style: Style| style.is_shape() && view.takes_style(style));
    if choices.is_empty() { None } else { segmented(ui, name, view.style, &choices) }
}

/// Shows a labelled field that holds `value`, and `example` while it is empty.
fn text_row(
    ui: &mut Ui,
    session: &mut Session,
    name: &str,
    field: TextField,
    value: Option<String>,
    example: &str,
) {
    let input = Field { name, text: &value.unwrap_or_default(), hint: example, is_live: false };
    if let Some(text) = row(ui, name, |ui| input.show(ui, ui.available_width())) {
        let is_length = matches!(field, TextField::Rise | TextField::Base);
        session.act(Show::Typed(field, if is_length { with_unit(&text, "mm") } else { text }));
    }
}

pub(in crate::app::viewer) fn title(ui: &mut Ui, session: &mut Session) {
    let current = session.model.settings().heading.as_ref().map(Value::write);
    text_row(ui, session, "Title", TextField::Heading, current, "Above the picture");
}

fn heights(ui: &mut Ui, session: &mut Session, view: &View) {
    let usual = format!("{:.0}mm", view.heights(Size::OF_MODEL.side.millimetres())[1]);
    text_row(
        ui,
        session,
        "Rise",
        TextField::Rise,
        view.settings.rise.map(|rise| rise.write()),
        &usual,
    );
    text_row(
        ui,
        session,
        "Base",
        TextField::Base,
        view.settings.base.map(|base| base.write()),
        "None",
    );
}

/// The colour or the gradient that the user has typed.
fn own_colours(settings: &Settings) -> Option<Colour> {
    settings.color.filter(|colour| matches!(colour, Colour::Plain(_) | Colour::Gradient(_)))
}

/// Shows the check box that closes the path.
pub(in crate::app::viewer) fn closing(ui: &mut Ui, session: &mut Session, view: &View) {
    if let Some(on) = checkbox(ui, "Join the last cell to the first", view.settings.is_closed()) {
        session.act(Show::Closed(on));
    }
}

fn ends_and_rest(ui: &mut Ui, session: &mut Session, view: &View) {
    if !matches!(view.style, Style::Tiles | Style::Terrain) {
        closing(ui, session, view);
    }
    if !view.style.is_shape()
        && let Some(on) = checkbox(ui, "Hide what is not yet played", view.settings.hides_rest())
    {
        session.act(Show::RestHidden(on));
    }
}

/// Shows the menu of colour schemes, unless the cells are coloured by the class of their values.
fn colour(ui: &mut Ui, session: &mut Session, view: &View) {
    if view.summary() == Some(Summary::Class) || view.style.is_cut_out() {
        return;
    }
    let current = Ink::new(view, ui.visuals().dark_mode).colour;
    let mut colours: Vec<_> = Palette::ALL.iter().map(|&palette| Colour::Scale(palette)).collect();
    colours.extend(view.path.values.is_none().then_some(Colour::Axis));
    let has_children = view.path.values.is_none() && !view.route().children(Node::WHOLE).is_empty();
    colours.extend(has_children.then_some(Colour::Child));
    let has_section = view.settings.range.or(view.settings.highlight).is_some();
    let has_pieces = has_section && has_children && view.route().cells().is_some();
    colours.extend(has_pieces.then_some(Colour::Pieces));
    let choice = |&colour: &Colour| {
        let (title, hint) = colour_in_words(colour);
        Choice::new(colour, title).with_hint(hint)
    };
    let choices: Vec<_> = colours.iter().map(choice).collect();
    let (title, _) = colour_in_words(current);
    if let Some(colour) = row(ui, "Colour", |ui| menu(ui, "Colour", title, Some(current), &choices))
    {
        session.act(Show::Colour(colour));
    }
}

/// The title and the explanation of a colour scheme, for its menu item.
fn colour_in_words(colour: Colour) -> (&'static str, &'static str) {
    match colour {
        Colour::Scale(palette) => (palette.title(), "From dark at the start to light at the end."),
        Colour::Gradient(_) => ("Gradient", ""),
        Colour::Plain(_) => ("One colour", ""),
        Colour::Axis => ("By axis", "Each step has the colour of the axis that it runs along."),
        Colour::Child => ("By child", "Each child has the colour of its column."),
        Colour::Pieces => ("By piece", "Cells of the section that share a facet have one colour."),
    }
}

/// Shows the stepper for the number of parts, if the path can be cut into any.
pub(super) fn parts(ui: &mut Ui, session: &mut Session, view: &View) {
    let (current, highest) = (view.settings.parts.unwrap_or(1), Mesh::max_parts(view));
    if highest > 1
        && let Some(parts) = stepper(ui, "the number of parts", "Parts", current, 1..=highest)
    {
        session.act(Mesh::Parts(parts));
    }
}

/// Shows the slider that moves the children apart.
fn apart(ui: &mut Ui, session: &mut Session, view: &View) {
    if let Some(apart) =
        slider_row(ui, "Apart", view.settings.apart(), Settings::limits_of("apart"))
    {
        session.act(Drag::Apart(apart));
    }
}

fn theme(ui: &mut Ui, session: &mut Session, view: &View) {
    let current = view.settings.theme.unwrap_or(Theme::Auto);
    let choices = choices_of(Theme::ALL);
    heading(ui, "Theme");
    if let Some(theme) = segmented(ui, "Theme", current, &choices) {
        session.act(Show::Theme(theme));
    }
}

/// Shows the Explode slider, which opens gaps between the tiles.
fn tiles(ui: &mut Ui, session: &mut Session, view: &View) {
    if let Some(explode) = slider_row(ui, "Explode", view.explode(), Settings::limits_of("explode"))
    {
        session.act(Drag::Explode(explode));
    }
}

fn thickness(ui: &mut Ui, session: &mut Session, view: &View) {
    let limits = Settings::limits_of("thickness");
    if let Some(thickness) = slider_row(ui, "Thickness", view.thickness(), limits) {
        session.act(Drag::Thickness(thickness));
    }
}

/// Shows the buttons that choose which point of each simplex the path goes through.
fn through(ui: &mut Ui, session: &mut Session, view: &View) {
    let current = view.settings.through.unwrap_or(Through::Centroid);
    let choices = choices_of(Through::ALL);
    if let Some(through) = row(ui, "Through", |ui| segmented(ui, "Through", current, &choices)) {
        session.act(Show::Through(through));
    }
}

/// Shows a check box for each label that suits the path and passes `is_listed`.
fn labels(ui: &mut Ui, session: &mut Session, view: &View, is_listed: fn(&Label) -> bool) {
    let is_offered = |label: &Label| *label != Label::None && label.suits(&view.path);
    for label in Label::ALL.iter().copied().filter(is_offered).filter(is_listed) {
        let is_shown = view.settings.shows(label);
        if let Some(on) = checkbox(ui, label.title(), is_shown) {
            session.act(Show::Label(label, on));
        }
        if is_shown && !label.explanation().is_empty() {
            hint(ui, label.explanation());
        }
    }
}

/// Shows the controls that replace the vertices of the curve's shape.
fn shape(ui: &mut Ui, session: &mut Session, view: &View) {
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
        session.act(Show::Shape(vertices));
    }
    let example = "Or vertices, as in 0,0;2,0;1,1";
    let field = Field { name: "Vertices", text: &typed, hint: example, is_live: false };
    if let Some(text) = field.show(ui, ui.available_width()) {
        session.act(Show::Typed(TextField::Vertices, text));
    }
}

fn exponent(ui: &mut Ui, session: &mut Session, view: &View) {
    heading(ui, "Exponent");
    hint(ui, "Applying the curve to each of its own coordinates squares its dimension.");
    let current = view.settings.exponent.unwrap_or(1);
    if let Some(exponent) = stepper(ui, "exponent", "Exponent", current, 1..=MAX_EXPONENT) {
        session.act(Choose::Exponent(exponent));
    }
}

/// Shows the button that goes to the deepest level, where the picture refines as the user zooms in.
fn deep_zoom(ui: &mut Ui, session: &mut Session, view: &View) {
    heading(ui, "Deep zoom");
    hint(ui, "At the deepest level the picture refines as you zoom in, like a map.");
    if Button::new("Go to the deepest level").show(ui).clicked() {
        session.act(Choose::Level(view.facts().max_level));
    }
}

/// Shows the button that starts the endless zoom out, in which the cube becomes a child of ever
/// larger ones.
fn all_of_space(ui: &mut Ui, session: &mut Session) {
    heading(ui, "All of space");
    hint(ui, "The cube can be taken for a child of a larger one, again and again.");
    if Button::new("Zoom out for ever").show(ui).clicked() {
        session.act(Play::Start(Animation::Outward));
    }
}
