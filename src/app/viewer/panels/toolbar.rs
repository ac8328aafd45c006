//! The bar above the picture: the title and the actions, then dimension, level and projection.

use egui::{Label, RichText, Ui};

use super::actions;
use crate::app::model::Model;
use crate::app::protocol::Control;
use crate::app::protocol::counterpart::GroupKind;
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::{Palette, bold};
use crate::app::viewer::widgets::{
    Button, Choice, Field, group, listed_if, menu, segmented, stepper, text_width, title_row,
};
use crate::engine::catalog::{CatalogMatch, Named, listed};
use crate::picture::View;
use crate::picture::route::Node;
use crate::picture::settings::{Choice as _, Projection, Style, Value};

/// The controls that call for the row of settings, and for the row with the title.
const SETTINGS: [Control; 5] =
    [Control::Dim, Control::Level, Control::Projection, Control::Style, Control::Compare];
const ACTIONS: [Control; 5] =
    [Control::Curve, Control::Look, Control::Export, Control::Share, Control::Help];
/// A toolbar that is no wider than this is short: it drops words, and leaves controls to the tabs.
const ROOMY: f32 = 690.0;
const NAME_SIZE: f32 = 18.0;

pub(in crate::app::viewer) fn is_needed(session: &Session) -> bool {
    offers_any(session, &SETTINGS) || offers_any(session, &ACTIONS)
}

fn offers_any(session: &Session, controls: &[Control]) -> bool {
    controls.iter().any(|&control| session.offers(control))
}

/// Without its title it is one row, and the actions are in a menu.
pub(in crate::app::viewer) fn show(ui: &mut Ui, session: &mut Session, has_title: bool) {
    group(ui, GroupKind::Toolbar, "Toolbar");
    let is_roomy = ui.available_width() > ROOMY;
    session.is_toolbar_short = !is_roomy;
    ui.spacing_mut().item_spacing.y = 4.0;
    if has_title && offers_any(session, &ACTIONS) {
        let view = session.model.view().clone();
        let likeness = session.builder.likeness;
        title_row(
            ui,
            |ui| title(ui, &view, likeness),
            |ui| actions::buttons(ui, session, is_roomy),
        );
    }
    if offers_any(session, &SETTINGS) || !has_title {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = if is_roomy { 7.0 } else { 4.0 };
            if !has_title {
                actions::menu(ui, session);
            }
            settings_row(ui, session, is_roomy);
        });
    }
}

/// The curve's name, with the one that it is known by if that fits. It is set smaller if need be.
pub(in crate::app::viewer) fn name(ui: &mut Ui, view: &View, likeness: Option<CatalogMatch>) {
    let width = |text: &str| {
        ui.painter()
            .layout_no_wrap(text.into(), bold(NAME_SIZE), egui::Color32::PLACEHOLDER)
            .size()
            .x
    };
    let room = ui.available_width() - 2.0;
    let regained = likeness.filter(CatalogMatch::is_exact).map(|likeness| likeness.named);
    let [short, long] = match regained {
        Some(named) => [named.title(), named.long_title()],
        None => [view.title(), view.long_title()],
    };
    let text = if 0.8 * width(&long) <= room { long } else { short };
    let size = (NAME_SIZE * room / width(&text)).clamp(12.0, NAME_SIZE).floor();
    let label = ui.add(Label::new(RichText::new(text).font(bold(size))).truncate());
    if let Some(named) = view.named() {
        label.on_hover_text(named.summary());
    }
}

/// The name, and its summary if that fits.
fn title(ui: &mut Ui, view: &View, likeness: Option<CatalogMatch>) {
    ui.spacing_mut().item_spacing.x = 12.0;
    name(ui, view, likeness);
    let of_likeness = likeness.map(|likeness| {
        // An exact likeness has given its name to the title already.
        if likeness.is_exact() { likeness.named.summary().into() } else { likeness.sentence() }
    });
    if let Some(summary) = view.named().map(|named| named.summary().into()).or(of_likeness) {
        aside(ui, &summary);
    }
}

/// Quiet words at the end of a row, which are left out if they do not fit.
fn aside(ui: &mut Ui, text: &str) {
    if text_width(ui, text, 13.0) + 2.0 < ui.available_size_before_wrap().x {
        ui.label(RichText::new(text).color(Palette::of(ui).muted));
    }
}

fn settings_row(ui: &mut Ui, session: &mut Session, is_roomy: bool) {
    let view = session.model.view().clone();
    if session.offers(Control::Dim) {
        dimension(ui, session, &view, if is_roomy { "Dimension" } else { "Dim" });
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
    if is_roomy || !session.offers(Control::Look) {
        recursion(ui, session);
    }
    if is_roomy || !session.offers(Control::Curve) {
        compared(ui, session);
    }
    if session.offers(Control::Level) && is_roomy {
        let mut counts: Vec<_> = session.model.views.iter().map(|view| view.cell_count()).collect();
        counts.dedup();
        aside(ui, &counts.join(" and "));
    }
}

/// The two ways to see how a level is made. A short toolbar leaves them to the Look tab.
pub(super) fn recursion(ui: &mut Ui, session: &mut Session) {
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

/// A typed curve has only the dimension of its text.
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
    let choices = listed_if(|projection: Projection| projection.kind().suits(&view.path));
    let current = view.axes.projection;
    if let Some(projection) = menu(ui, "Projection", current.title(), Some(current), &choices) {
        model.set_projection(projection);
    }
}

/// This is in the Look tab, if there is one.
pub(super) fn style(ui: &mut Ui, session: &mut Session) {
    let view = session.model.view().clone();
    if session.offers(Control::Style)
        && let Some(style) =
            segmented(ui, "Style", view.style, &listed_if(|style: Style| style.suits(&view.path)))
    {
        session.model.set_style(style);
    }
}

/// A short toolbar leaves this to the Curves tab.
pub(super) fn compared(ui: &mut Ui, session: &mut Session) {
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
