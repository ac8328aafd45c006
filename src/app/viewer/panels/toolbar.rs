//! The bar above the picture: the title and the actions, then dimension, level and projection.

use egui::{Label, RichText, Ui};

use super::actions;
use crate::app::model::Model;
use crate::app::protocol::Control;
use crate::app::protocol::accessibility::GroupKind;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{Palette, bold};
use crate::app::viewer::widgets::{
    Button, Choice, Field, choices_where, declare_group, menu, segmented, stepper, text_width,
    title_row,
};
use crate::engine::catalog::{CatalogMatch, Named, listed};
use crate::picture::View;
use crate::picture::route::Node;
use crate::picture::settings::{Choice as _, Projection, Style, Value};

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
        let view = session.model.view().clone();
        let catalog_match = session.builder.catalog_match;
        title_row(
            ui,
            |ui| title(ui, &view, catalog_match),
            |ui| actions::buttons(ui, session, is_wide),
        );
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

/// Shows the curve's long title if that fits, or else its short one, shrinking the font if need be.
/// A typed curve that exactly equals a catalogue curve takes that curve's title.
pub(in crate::app::viewer) fn name(ui: &mut Ui, view: &View, catalog_match: Option<CatalogMatch>) {
    let width = |text: &str| {
        ui.painter()
            .layout_no_wrap(text.into(), bold(NAME_SIZE), egui::Color32::PLACEHOLDER)
            .size()
            .x
    };
    let available = ui.available_width() - 2.0;
    let exact_match =
        catalog_match.filter(CatalogMatch::is_exact).map(|catalog_match| catalog_match.named);
    let [short, long] = match exact_match {
        Some(named) => [named.title(), named.long_title()],
        None => [view.title(), view.long_title()],
    };
    let text = if 0.8 * width(&long) <= available { long } else { short };
    let size = (NAME_SIZE * available / width(&text)).clamp(12.0, NAME_SIZE).floor();
    let label = ui.add(Label::new(RichText::new(text).font(bold(size))).truncate());
    if let Some(named) = view.named() {
        label.on_hover_text(named.summary());
    }
}

/// Shows the curve's name, followed by its summary if that fits.
fn title(ui: &mut Ui, view: &View, catalog_match: Option<CatalogMatch>) {
    ui.spacing_mut().item_spacing.x = 12.0;
    name(ui, view, catalog_match);
    let match_summary = catalog_match.map(|catalog_match| {
        // An exact match is already named in the title, so only its summary is added.
        if catalog_match.is_exact() {
            catalog_match.named.summary().into()
        } else {
            catalog_match.sentence()
        }
    });
    if let Some(summary) = view.named().map(|named| named.summary().into()).or(match_summary) {
        optional_note(ui, &summary);
    }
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
        level(ui, &mut session.model, &view);
        sides(ui, &mut session.model, &view);
    }
    if session.offers(Control::Projection) {
        projection(ui, &mut session.model, &view);
    }
    if !session.offers(Control::Look) {
        style(ui, session);
    }
    if is_wide || !session.offers(Control::Look) {
        recursion_buttons(ui, session);
    }
    if is_wide || !session.offers(Control::Curve) {
        compare_menu(ui, session);
    }
    if session.offers(Control::Level) && is_wide {
        let mut counts: Vec<_> = session.model.views.iter().map(|view| view.cell_count()).collect();
        counts.dedup();
        optional_note(ui, &counts.join(" and "));
    }
}

/// Shows the Apart and Grow buttons, which illustrate how a level is made from its children. When
/// the toolbar is compact, the Look tab shows them instead.
pub(super) fn recursion_buttons(ui: &mut Ui, session: &mut Session) {
    let view = session.model.view().clone();
    if view.route().children(Node::WHOLE).is_empty()
        || view.settings.outward.is_some()
        || view.path.values.is_some()
    {
        return;
    }
    if session.offers(Control::Style) {
        let apart = Button::new("Apart").selected(view.settings.apart() > 0.0).show(ui);
        if apart
            .on_hover_text("Draw the children, the small copies that the curve is made of, apart.")
            .clicked()
        {
            session.model.toggle_apart();
        }
    }
    if session.offers(Control::Level) && session.offers(Control::Play) {
        let is_growing = view.settings.grow.is_some();
        let grow = Button::new("Grow").selected(is_growing).show(ui);
        if !grow.on_hover_text("Watch this level being made from the one before.").clicked() {
            return;
        }
        if is_growing { session.model.end_growth() } else { session.grow(None) }
    }
}

/// Shows the stepper for the dimension. A typed curve is fixed at the dimension of its definition.
fn dimension(ui: &mut Ui, session: &mut Session, view: &View, caption: &str) {
    let dim = view.route().base_dim();
    let (lowest, highest) = view.named().map_or(dim..=dim, Named::dims).into_inner();
    if view.route().cells().is_none() {
        return;
    }
    let range = lowest as u32..=highest as u32;
    if let Some(dim) = stepper(ui, "dimension", caption, dim as u32, range) {
        session.set_dim(dim as usize);
    }
}

/// Shows the stepper for the level, unless the path has only one level, is a box with given sides,
/// or is zoomed out into all of space.
fn level(ui: &mut Ui, model: &mut Model, view: &View) {
    if view.facts().has_one_level()
        || view.settings.sides.is_some()
        || view.settings.outward.is_some()
    {
        return;
    }
    let range = 0..=view.facts().max_level;
    if let Some(level) = stepper(ui, "level", "Level", view.level, range) {
        model.set_level(level);
    }
}

/// Shows the field for the side lengths of the box, if the path can fill a box of any size.
fn sides(ui: &mut Ui, model: &mut Model, view: &View) {
    const WIDTH: f32 = 104.0;
    if !view.path.spec.takes_sides() || view.path.points.is_some() {
        return;
    }
    let text = view.settings.sides.as_ref().map(Value::write).unwrap_or_default();
    let field = Field { name: "Sides", text: &text, hint: "Sides: 40x25", is_live: false };
    if let Some(text) = field.show(ui, WIDTH) {
        model.set_sides(&text);
    }
}

fn projection(ui: &mut Ui, model: &mut Model, view: &View) {
    let choices = choices_where(|projection: Projection| projection.kind().suits(&view.path));
    let current = view.axes.projection;
    if let Some(projection) = menu(ui, "Projection", current.title(), Some(current), &choices) {
        model.set_projection(projection);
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
            &choices_where(|style: Style| style.suits(&view.path)),
        )
    {
        session.model.set_style(style);
    }
}

/// Shows the menu that chooses a second curve to compare with. When the toolbar is compact, the
/// Curves tab shows it instead.
pub(super) fn compare_menu(ui: &mut Ui, session: &mut Session) {
    if !session.offers(Control::Compare) {
        return;
    }
    let dim = session.model.view().route().base_dim();
    let mut choices = vec![Choice::new(None, "No comparison")];
    for entry in listed().filter(|entry| entry.dims().contains(&dim)) {
        choices.push(Choice::new(Some(Named::from(entry)), Named::from(entry).long_title()));
    }
    let compared = session.model.compared().and_then(|compared| compared.named());
    let shown = compared.map_or("Compare".into(), |named| format!("Beside {}", named.title()));
    if let Some(named) = menu(ui, "Compare", &shown, Some(compared), &choices) {
        session.model.edit(|settings| {
            settings.forget_compared();
            settings.compare = named.map(Named::name);
        });
    }
}
