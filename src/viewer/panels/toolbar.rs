//! The bar above the picture: the title, then dimension, level, projection and style.

use egui::{Label, RichText, Ui};

use crate::catalog::{Entry, catalog};
use crate::model::Model;
use crate::protocol::Control;
use crate::scene::View;
use crate::scene::settings::{Choice as _, Projection, Style};
use crate::viewer::icons::Icon;
use crate::viewer::session::{Dialog, Session};
use crate::viewer::theme::{Palette, bold};
use crate::viewer::widgets::{Button, Choice, listed, menu, segmented, stepper, title_row};

/// The controls that call for the row of settings, and for the row with the title.
const SETTINGS: [Control; 5] =
    [Control::Dim, Control::Level, Control::Projection, Control::Style, Control::Compare];
const ACTIONS: [Control; 5] =
    [Control::Curve, Control::Look, Control::Export, Control::Share, Control::Help];
/// A toolbar that is no wider than this is short: it drops words, and leaves controls to the tabs.
const ROOMY: f32 = 620.0;

pub(in crate::viewer) fn is_needed(session: &Session) -> bool {
    offers_any(session, &SETTINGS) || offers_any(session, &ACTIONS)
}

fn offers_any(session: &Session, controls: &[Control]) -> bool {
    controls.iter().any(|&control| session.offers(control))
}

/// `options_button` is whether that button is on, if there is one. Returns whether it was pressed.
pub(in crate::viewer) fn show(
    ui: &mut Ui,
    session: &mut Session,
    options_button: Option<bool>,
) -> bool {
    let is_roomy = ui.available_width() > ROOMY;
    session.is_toolbar_short = !is_roomy;
    let mut is_pressed = false;
    if offers_any(session, &ACTIONS) {
        let view = session.model.view().clone();
        let palette = session.palette();
        is_pressed = title_row(
            ui,
            |ui| title(ui, &view, palette, is_roomy),
            |ui| actions(ui, session, options_button, is_roomy),
        );
    }
    if offers_any(session, &SETTINGS) {
        ui.horizontal_wrapped(|ui| settings_row(ui, session, is_roomy));
    }
    is_pressed
}

/// The curve's name, with its summary beside it or else as its tooltip.
fn title(ui: &mut Ui, view: &View, palette: Palette, is_roomy: bool) {
    ui.spacing_mut().item_spacing.x = 12.0;
    let title = ui.add(Label::new(RichText::new(view.title()).font(bold(18.0))).truncate());
    let Some(entry) = view.entry else { return };
    if is_roomy {
        ui.add(Label::new(RichText::new(entry.summary()).color(palette.muted)).truncate());
    } else {
        title.on_hover_text(entry.summary());
    }
}

/// The buttons, from right to left. Returns whether the one for the options was pressed.
fn actions(
    ui: &mut Ui,
    session: &mut Session,
    options_button: Option<bool>,
    is_roomy: bool,
) -> bool {
    ui.spacing_mut().item_spacing.x = 2.0;
    let button = |icon, label| Button::icon(icon, label).with_text(is_roomy);
    if session.offers(Control::Help) && Button::icon(Icon::Help, "Help").show(ui).clicked() {
        session.dialog = Some(Dialog::Help);
    }
    if session.offers(Control::Share) && button(Icon::Share, "Share").show(ui).clicked() {
        session.dialog = Some(Dialog::Share);
    }
    if session.offers(Control::Export) && button(Icon::Download, "Export").show(ui).clicked() {
        session.dialog = Some(Dialog::Export);
    }
    let Some(is_on) = options_button else { return false };
    button(Icon::Sliders, "Options").selected(is_on).show(ui).clicked()
}

fn settings_row(ui: &mut Ui, session: &mut Session, is_roomy: bool) {
    let view = session.model.view().clone();
    ui.spacing_mut().item_spacing.x = if is_roomy { 8.0 } else { 5.0 };
    if session.offers(Control::Dim) {
        dimension(ui, &mut session.model, &view, if is_roomy { "Dimension" } else { "Dim" });
    }
    if session.offers(Control::Level) {
        level(ui, &mut session.model, &view);
    }
    if session.offers(Control::Projection) {
        projection(ui, &mut session.model, &view);
    }
    if is_roomy || !session.offers(Control::Look) {
        style(ui, session);
    }
    if is_roomy || !session.offers(Control::Curve) {
        rival(ui, session);
    }
    if is_roomy && session.offers(Control::Level) {
        ui.label(RichText::new(format!(" {}", view.cell_count())).color(session.palette().muted));
    }
}

/// A typed curve has only the dimension of its text.
fn dimension(ui: &mut Ui, model: &mut Model, view: &View, caption: &str) {
    let dim = view.route.base_dim();
    let (lowest, highest) = view.entry.map_or(dim..=dim, Entry::dims).into_inner();
    let range = lowest as u32..=highest as u32;
    if let Some(dim) = stepper(ui, "dimension", caption, dim as u32, range) {
        model.set_dim(dim as usize);
    }
}

fn level(ui: &mut Ui, model: &mut Model, view: &View) {
    let range = 0..=view.facts().max_level;
    if let Some(level) = stepper(ui, "level", "Level", view.level, range) {
        model.set_level(level);
    }
}

fn projection(ui: &mut Ui, model: &mut Model, view: &View) {
    let choices = listed(Projection::ALL);
    let current = view.axes.projection;
    if let Some(projection) = menu(ui, "Projection", current.title(), Some(current), &choices) {
        model.set_projection(projection);
    }
}

/// A short toolbar leaves this to the Look tab.
pub(super) fn style(ui: &mut Ui, session: &mut Session) {
    let view = session.model.view().clone();
    if session.offers(Control::Style)
        && let Some(style) = segmented(ui, "Style", view.style, &listed(Style::ALL))
    {
        session.model.set_style(style);
    }
}

/// A short toolbar leaves this to the Curves tab.
pub(super) fn rival(ui: &mut Ui, session: &mut Session) {
    if !session.offers(Control::Compare) {
        return;
    }
    let dim = session.model.view().route.base_dim();
    let mut choices = vec![Choice::new(None, "No comparison")];
    for entry in catalog().iter().filter(|entry| entry.dims().contains(&dim)) {
        choices.push(Choice::new(Some(entry.name()), entry.title()));
    }
    let rival = session.model.rival().and_then(|rival| rival.entry);
    let shown = rival.map_or("Compare".into(), |entry| format!("Beside {}", entry.title()));
    let current = rival.map(Entry::name);
    if let Some(name) = menu(ui, "Compare", &shown, Some(current), &choices) {
        session.model.edit(|settings| settings.compare = name.map(Into::into));
    }
}
