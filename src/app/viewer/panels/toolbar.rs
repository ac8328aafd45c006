//! The bar above the picture: the title and the actions, then dimension, level and projection.

use egui::{Label, RichText, Ui};

use super::actions;
use crate::app::model::actions::{Choose, Play, Show};
use crate::app::protocol::Control;
use crate::app::protocol::accessibility::GroupKind;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{Palette, bold};
use crate::app::viewer::widgets::{
    Button, Choice, Field, choices_where, declare_group, menu, segmented, stepper, text_width,
    title_row,
};
use crate::engine::catalog::{CatalogMatch, Named, listed};
use crate::picture::route::Node;
use crate::picture::settings::{Choice as _, Projection, Style, Value};
use crate::picture::{HiddenAxes, View};

/// The toolbar has its row of settings if the figure offers any of these controls.
const SETTINGS: [Control; 5] =
    [Control::Dim, Control::Level, Control::Projection, Control::Style, Control::Compare];
/// The toolbar has its row with the title and the actions if the figure offers any of these
/// controls.
const ACTIONS: [Control; 5] =
    [Control::Curve, Control::Look, Control::Export, Control::Share, Control::Help];
/// A toolbar no wider than this is compact: it drops some text, and leaves some controls to the
/// tabs.
const MAX_COMPACT_WIDTH: f32 = 690.0;
/// The largest font size for the curve's name.
const NAME_SIZE: f32 = 18.0;

/// Whether the figure offers any control that calls for a toolbar.
pub(in crate::app::viewer) fn is_needed(session: &Session) -> bool {
    offers_any(session, &SETTINGS) || offers_any(session, &ACTIONS)
}

fn offers_any(session: &Session, controls: &[Control]) -> bool {
    controls.iter().any(|&control| session.offers(control))
}

/// Shows the toolbar. Without `has_title` it is a single row, and the actions are in a menu.
pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session, has_title: bool) {
    declare_group(ui, GroupKind::Toolbar, "Toolbar");
    let is_wide = ui.available_width() > MAX_COMPACT_WIDTH;
    session.is_toolbar_compact = !is_wide;
    ui.spacing_mut().item_spacing.y = 4.0;
    if has_title && offers_any(session, &ACTIONS) {
        let heading = Heading::of(session);
        title_row(ui, |ui| heading.show(ui), |ui| actions::buttons(ui, session, is_wide));
    }
    if offers_any(session, &SETTINGS) || !has_title {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = if is_wide { 7.0 } else { 4.0 };
            if !has_title {
                actions::menu(ui, session);
            }
            settings_row(ui, session, is_wide);
        });
    }
}

/// The curve's names and summary. A typed curve that equals a catalogue curve takes that curve's.
struct Heading {
    /// The names to try in turn, until one fits. There is at least one.
    names: Vec<String>,
    summary: Option<String>,
}

impl Heading {
    fn of(session: &Session) -> Self {
        let view = session.model.view();
        let dim = view.route().base_dim();
        let found = session.model.shown().catalog_match;
        let exact = found.filter(CatalogMatch::is_exact).map(|found| found.named);
        let summary = view.named().or(exact).map(|named| named.summary().into());
        let names = match exact.or(view.named().filter(|_| view.settings.exponent() == 1)) {
            Some(named) => {
                let known = named.known_as(dim).map(String::from);
                [Some(named.long_title_in(dim)), known, Some(named.title_in(dim))]
                    .into_iter()
                    .flatten()
                    .collect()
            }
            None => vec![view.title()],
        };
        Self {
            names,
            summary: summary
                .or(found.map(|found| found.sentence()))
                .filter(|_| !session.model.is_first_screen()),
        }
    }

    /// Shows the name, followed by the summary if that fits.
    fn show(&self, ui: &mut Ui) {
        ui.spacing_mut().item_spacing.x = 12.0;
        self.show_name(ui);
        if let Some(summary) = &self.summary {
            optional_note(ui, summary);
        }
    }

    /// Shows the first name that fits, or else the last, shrinking the font if need be.
    fn show_name(&self, ui: &mut Ui) {
        let width = |text: &str| {
            ui.painter()
                .layout_no_wrap(text.into(), bold(NAME_SIZE), egui::Color32::PLACEHOLDER)
                .size()
                .x
        };
        let available = ui.available_width() - 2.0;
        let fitting = self.names.iter().find(|name| 0.8 * width(name) <= available);
        let Some(text) = fitting.or(self.names.last()) else { return };
        let size = (NAME_SIZE * available / width(text)).clamp(12.0, NAME_SIZE).floor();
        let label = ui.add(Label::new(RichText::new(text).font(bold(size))).truncate());
        if let Some(summary) = &self.summary {
            label.on_hover_text(summary);
        }
    }
}

/// Shows the curve's name alone.
pub(in crate::app::viewer) fn name(ui: &mut Ui, session: &Session) {
    Heading::of(session).show_name(ui);
}

/// Shows muted text at the end of a row, or nothing if the text does not fit.
fn optional_note(ui: &mut Ui, text: &str) {
    if text_width(ui, text, 13.0) + 2.0 < ui.available_size_before_wrap().x {
        ui.label(RichText::new(text).color(Palette::of(ui).muted));
    }
}

/// Shows the toolbar's row of settings, with those controls that the figure offers and that no tab
/// holds.
fn settings_row(ui: &mut Ui, session: &mut Session, is_wide: bool) {
    let view = session.model.view().clone();
    if session.offers(Control::Dim) {
        dimension(ui, session, &view, if is_wide { "Dimension" } else { "Dim" });
    }
    if session.offers(Control::Level) {
        level(ui, session, &view);
        sides(ui, session, &view);
    }
    // The first screen has one idea, and keeps the other controls until the user moves on.
    if session.model.is_first_screen() {
        return;
    }
    if session.offers(Control::Projection) {
        projection(ui, session, &view);
    }
    if !session.offers(Control::Look) {
        style(ui, session);
    }
    if is_wide || !session.offers(Control::Look) {
        apart_button(ui, session, &view);
        grow_button(ui, session, &view);
    }
    if !session.offers(Control::Curve) {
        compare_menu(ui, session);
    }
    if session.offers(Control::Level) && is_wide {
        optional_note(ui, &session.model.shown().cell_counts());
    }
}

/// Whether moving the children apart, or growing them, shows anything in this picture.
pub(super) fn can_move_children(view: &View) -> bool {
    view.has_space()
        && !view.route().children(Node::WHOLE).is_empty()
        && view.settings.outward.is_none()
        && view.settings.file().is_none()
}

/// Shows the Apart button. When the toolbar is compact, the Look tab's slider stands in for it.
fn apart_button(ui: &mut Ui, session: &mut Session, view: &View) {
    if can_move_children(view) && session.offers(Control::Style) {
        let apart = Button::new("Apart").selected(view.settings.apart() > 0.0).show(ui);
        if apart
            .on_hover_text("Draw the children, the small copies that the curve is made of, apart.")
            .clicked()
        {
            session.act(Show::Apart(view.settings.apart() == 0.0));
        }
    }
}

/// Shows the Grow button. When the toolbar is compact, the Look tab shows it instead.
pub(super) fn grow_button(ui: &mut Ui, session: &mut Session, view: &View) {
    let is_offered = session.offers(Control::Level) && session.offers(Control::Play);
    if is_offered && can_move_children(view) && !view.is_tree() {
        let is_growing = view.settings.grow.is_some();
        let grow = Button::new("Grow").selected(is_growing).show(ui);
        if !grow.on_hover_text("Watch this level being made from the one before.").clicked() {
            return;
        }
        session.act(if is_growing { Play::StopGrowing } else { Play::Grow(None) });
    }
}

/// Shows the stepper for the dimension. A typed curve is fixed at the dimension of its definition.
fn dimension(ui: &mut Ui, session: &mut Session, view: &View, caption: &str) {
    let dim = view.route().base_dim();
    let (lowest, highest) = view.named().map_or(dim..=dim, Named::dims).into_inner();
    if view.route().cells().is_none() || (view.is_tree() && view.settings.file().is_some()) {
        return;
    }
    let range = lowest as u32..=highest as u32;
    if let Some(dim) = stepper(ui, "dimension", caption, dim as u32, range) {
        session.act(Choose::Dimension(dim as usize));
    }
}

/// Shows the stepper for the level, unless the path has only one level, is a box with given sides,
/// or is zoomed out into all of space.
fn level(ui: &mut Ui, session: &mut Session, view: &View) {
    if !view.has_levels() || view.settings.outward.is_some() {
        return;
    }
    let caption = match view.settings.image {
        Some(_) => "Finest level",
        None if view.is_tree() => "Least level",
        None => "Level",
    };
    if let Some(level) =
        stepper(ui, "level", caption, view.stated_level(), 0..=view.deepest_level())
    {
        session.act(Choose::Level(level));
    }
}

/// Shows the field for the side lengths of the box, if the path can fill a box of any size.
fn sides(ui: &mut Ui, session: &mut Session, view: &View) {
    const WIDTH: f32 = 118.0;
    if !view.path.spec.takes_sides() || view.path.points.is_some() {
        return;
    }
    let text = view.settings.sides.as_ref().map(Value::write).unwrap_or_default();
    let field = Field { name: "Sides", text: &text, hint: "Sides, as 40x25", is_live: false };
    if let Some(text) = field.show(ui, WIDTH) {
        session.act(Choose::Sides(text));
    }
}

/// Whether a projection suits the path, and has enough axes to differ from the orthographic one.
pub(in crate::app::viewer) fn is_worth_offering(projection: Projection, view: &View) -> bool {
    let features = projection.kind().features();
    let min_dim = match features.hidden_axes {
        _ if features.separates_children => 2,
        HiddenAxes::Dropped | HiddenAxes::Charted => 1,
        HiddenAxes::Receding | HiddenAxes::Fanned | HiddenAxes::Panelled => 3,
        HiddenAxes::Slanted => 4,
    };
    view.facts().dim >= min_dim && projection.kind().suits(&view.path)
}

fn projection(ui: &mut Ui, session: &mut Session, view: &View) {
    let current = view.axes.projection;
    let is_offered =
        |&&projection: &&Projection| projection == current || is_worth_offering(projection, view);
    let choice = |&projection: &Projection| match projection.kind().features().hidden_axes {
        // Nothing is projected in a picture of the plane.
        HiddenAxes::Dropped if view.facts().dim <= 2 => (projection, "Flat", "The curve as it is."),
        _ => (projection, projection.title(), projection.explanation()),
    };
    let offered = Projection::ALL.iter().filter(is_offered).map(choice);
    let choices: Vec<_> =
        offered.map(|(value, title, hint)| Choice::new(value, title).with_hint(hint)).collect();
    let (_, title, _) = choice(&current);
    if choices.len() > 1
        && let Some(projection) = menu(ui, "Projection", title, Some(current), &choices)
    {
        session.act(Show::Projection(projection));
    }
}

/// Shows the buttons that choose the drawing style. They are in the Look tab if there is one, and
/// otherwise in the toolbar.
pub(super) fn style(ui: &mut Ui, session: &mut Session) {
    let view = session.model.view().clone();
    if session.offers(Control::Style)
        && let Some(style) = segmented(
            ui,
            "Style",
            view.style,
            &choices_where(|style: Style| !style.is_shape() && view.takes_style(style)),
        )
    {
        session.act(Show::Style(style));
    }
}

/// Shows the menu that chooses a second curve to compare with. It is for a figure that has no
/// Compare tab.
fn compare_menu(ui: &mut Ui, session: &mut Session) {
    if !session.offers(Control::Compare) {
        return;
    }
    let dim = session.model.view().route().base_dim();
    let mut choices = vec![Choice::new(None, "No comparison")];
    for entry in listed().filter(|entry| entry.dims().contains(&dim)) {
        choices.push(Choice::new(Some(Named::from(entry)), Named::from(entry).long_title_in(dim)));
    }
    let compared = session.model.compared().and_then(|compared| compared.named());
    let shown =
        compared.map_or("Compare".into(), |named| format!("Beside {}", named.title_in(dim)));
    if let Some(named) = menu(ui, "Compare", &shown, Some(compared), &choices) {
        session.act(Choose::Compared(named));
    }
}
