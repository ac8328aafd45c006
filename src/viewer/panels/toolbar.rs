//! The bar above the picture: the title, then dimension, level, projection and style.

use egui::{Align, Layout, RichText, Ui};

use crate::catalog::catalog;
use crate::scene::settings::{Projection, Style};
use crate::viewer::dialogs::Dialog;
use crate::viewer::icons::Icon;
use crate::viewer::protocol::Control;
use crate::viewer::session::Session;
use crate::viewer::theme::{CONTROL_HEIGHT, bold};
use crate::viewer::widgets::{Button, capitalised, menu, named, segmented, stepper};

const SETTINGS: [Control; 5] =
    [Control::Dim, Control::Level, Control::Projection, Control::Style, Control::Compare];
const ACTIONS: [Control; 5] =
    [Control::Curve, Control::Look, Control::Export, Control::Share, Control::Help];

pub(in crate::viewer) fn is_needed(session: &Session) -> bool {
    SETTINGS.into_iter().chain(ACTIONS).any(|control| session.offers(control))
}

/// Returns whether `options`, the state of the right panel, was toggled.
pub(in crate::viewer) fn show(
    ui: &mut Ui,
    session: &mut Session,
    options: Option<&mut bool>,
) -> bool {
    let is_roomy = ui.available_width() > 620.0;
    session.is_toolbar_short = !is_roomy;
    let mut toggled = false;
    if ACTIONS.into_iter().any(|control| session.offers(control)) {
        let size = egui::vec2(ui.available_width(), CONTROL_HEIGHT);
        toggled = ui
            .allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
                title_row(ui, session, options, is_roomy)
            })
            .inner;
    }
    if SETTINGS.into_iter().any(|control| session.offers(control)) {
        ui.horizontal_wrapped(|ui| settings_row(ui, session, is_roomy));
    }
    toggled
}

fn title_row(
    ui: &mut Ui,
    session: &mut Session,
    options: Option<&mut bool>,
    is_roomy: bool,
) -> bool {
    ui.spacing_mut().item_spacing.x = 2.0;
    for (control, icon, label, dialog) in [
        (Control::Help, Icon::Help, "Help", (|| Dialog::Help) as fn() -> Dialog),
        (Control::Share, Icon::Share, "Share", || Dialog::Share),
        (Control::Export, Icon::Download, "Export", Dialog::export),
    ] {
        if session.offers(control)
            && Button::icon(icon, label)
                .with_text(is_roomy && icon != Icon::Help)
                .show(ui)
                .clicked()
        {
            session.dialog = Some(dialog());
        }
    }
    let toggled = options.is_some_and(|open| {
        let clicked = Button::icon(Icon::Sliders, "Options")
            .with_text(is_roomy)
            .selected(*open)
            .show(ui)
            .clicked();
        *open ^= clicked;
        clicked
    });
    let (view, palette) = (session.model.view(), session.palette());
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.spacing_mut().item_spacing.x = 12.0;
        let title =
            ui.add(egui::Label::new(RichText::new(view.title()).font(bold(18.0))).truncate());
        match view.entry {
            Some(entry) if is_roomy => ui.add(
                egui::Label::new(RichText::new(entry.summary()).color(palette.muted)).truncate(),
            ),
            Some(entry) => title.on_hover_text(entry.summary()),
            None => title,
        }
    });
    toggled
}

fn settings_row(ui: &mut Ui, session: &mut Session, is_roomy: bool) {
    let view = session.model.view().clone();
    ui.spacing_mut().item_spacing.x = if is_roomy { 8.0 } else { 5.0 };
    let dim = view.base.dim();
    let (lowest, highest) = view.entry.map_or(dim..=dim, |entry| entry.dims()).into_inner();
    let caption = if is_roomy { "Dimension" } else { "Dim" };
    if session.offers(Control::Dim)
        && let Some(dim) =
            stepper(ui, "dimension", caption, dim as u32, lowest as u32..=highest as u32)
    {
        session.model.set_dim(dim as usize);
    }
    if session.offers(Control::Level)
        && let Some(level) =
            stepper(ui, "level", "Level", view.grid.level(), 0..=view.curve().max_level())
    {
        session.model.set_level(level);
    }
    if session.offers(Control::Projection) {
        let choices: Vec<_> =
            Projection::ALL.iter().map(|&p| (p, capitalised(p.word()), explanation(p))).collect();
        if let Some(projection) =
            menu(ui, "Projection", &capitalised(view.projection.word()), &view.projection, &choices)
        {
            session.model.set_projection(projection);
        }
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

/// A short toolbar leaves this to the Look tab.
pub(super) fn style(ui: &mut Ui, session: &mut Session) {
    let view = session.model.view().clone();
    if session.offers(Control::Style)
        && let Some(style) = segmented(ui, "Style", view.style, &named(Style::ALL, Style::word))
    {
        session.model.set_style(style);
    }
}

/// A short toolbar leaves this to the Curves tab.
pub(super) fn rival(ui: &mut Ui, session: &mut Session) {
    let view = session.model.view().clone();
    if session.offers(Control::Compare) {
        let rival = session.model.views.get(1).and_then(|rival| rival.entry);
        let entries = catalog().iter().filter(|entry| entry.dims().contains(&view.base.dim()));
        let named = entries.map(|entry| (Some(entry.name()), entry.title().into(), ""));
        let choices: Vec<_> =
            std::iter::once((None, "No comparison".into(), "")).chain(named).collect();
        let shown = rival.map_or("Compare".into(), |entry| format!("Beside {}", entry.title()));
        if let Some(name) = menu(ui, "Compare", &shown, &rival.map(|entry| entry.name()), &choices)
        {
            session.model.edit(|settings| settings.compare = name.map(Into::into));
        }
    }
}

fn explanation(projection: Projection) -> &'static str {
    match projection {
        Projection::Orthographic => "Parallel lines stay parallel, and hidden axes are dropped.",
        Projection::Perspective => "Far things shrink, in depth and along each hidden axis.",
        Projection::Oblique => "Each hidden axis runs off in a slanted direction of its own.",
        Projection::Petrie => "All axes fan out evenly in the plane.",
        Projection::Grid => "One small picture for each value of the hidden axes.",
    }
}
