//! Places the panels around the picture.
//!
//! A wide window has tabs in a _side_ panel, and the definition in a _sheet_ at the bottom if there
//! is height for it. In a narrow one, the sheet holds every tab.

mod plan;
mod tabs;

use std::rc::Rc;

use egui::{CentralPanel, Frame, Margin, Panel, RichText, ScrollArea, Ui};

use super::panels::definition::Strip;
use super::panels::{axes, builder, cell, editor, guide, timeline, toolbar};
use super::picture::Picture;
use super::render::Gpu;
use super::session::Session;
use super::theme::bold;
use super::widgets::{group, scrolled};
use crate::app::protocol::counterpart::GroupKind;
use crate::app::protocol::{Control, Slot};
use plan::{Plan, TIMELINE_HEIGHT, TOOLBAR_MARGIN};
use tabs::{Pages, Tab};

/// With less height to spare, the definition is a tab of the side panel.
const HEIGHT_FOR_DEFINITION: f32 = 124.0;
/// A side panel that is tall enough has an example's caption above its tabs.
const HEIGHT_FOR_CAPTION_AND_TABS: f32 = 600.0;
const CAPTION_HEIGHT: f32 = 200.0;
const SHEET_MARGIN: i8 = 5;

/// The picture and the panels, and which of them are open.
pub(super) struct Layout {
    pub picture: Picture,
    pages: Pages,
    builder: builder::Page,
    /// Until the user chooses one, the first is open.
    tab: Option<Tab>,
}

/// A panel's background, with these margins.
fn frame(session: &Session, sides: i8, above_and_below: i8) -> Frame {
    Frame::new()
        .fill(session.palette().panel)
        .inner_margin(Margin::symmetric(sides, above_and_below))
}

fn has_passing_page(session: &Session) -> bool {
    session.explains_cell || session.builder.is_open || session.example.is_some()
}

impl Layout {
    pub fn new(gpu: Rc<Gpu>) -> Self {
        Self {
            picture: Picture::new(gpu),
            pages: Pages::default(),
            builder: builder::Page::default(),
            tab: None,
        }
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        session.child_in_definition = None;
        session.explains_cell &= session.model.settings().cell.is_some();
        session.follow_model();
        session.follow_blueprint();
        if !session.is_presenting {
            self.panels(ui, session);
        }
        let chosen = session.builder.chosen.map(|child| child as u128);
        session.child_in_definition = session.child_in_definition.or(chosen);
        // Measuring can go on for long, so it stops when nobody is looking.
        if self.tab.or(tabs::offered(session).first().copied()) != Some(Tab::Properties) {
            session.jobs.forget(Slot::Measure);
            session.jobs.forget(Slot::ComparedMeasure);
        }
        CentralPanel::no_frame().show(ui, |ui| {
            group(ui, GroupKind::Picture, "Picture");
            self.picture.show(ui, session);
        });
    }

    /// Each takes its room from what the earlier ones left.
    fn panels(&mut self, ui: &mut Ui, session: &mut Session) {
        let mut tabs = tabs::offered(session);
        let has_tabs = tabs.iter().any(|&tab| tab != Tab::Definition)
            || session.explains_cell
            || session.builder.is_open;
        let are_tabs_short = tabs.iter().all(|tab| matches!(tab, Tab::Definition | Tab::Axes));
        let plan = Plan::new(ui.available_size(), has_tabs, are_tabs_short);
        let mut sheet_tabs = Vec::new();
        if plan.side.is_none() {
            sheet_tabs = std::mem::take(&mut tabs);
        } else if plan.expected_spare_height() >= HEIGHT_FOR_DEFINITION {
            sheet_tabs.extend(tabs.extract_if(.., |tab| *tab == Tab::Definition));
        }
        let has_own_sheet = plan.side.is_some() && !sheet_tabs.is_empty();
        if std::mem::take(&mut session.reveal_editor) && !has_own_sheet {
            self.tab = Some(Tab::Definition);
            session.example = None;
        }
        if std::mem::take(&mut session.reveal_data) {
            self.tab = Some(Tab::Data);
        }
        if let Some(width) = plan.side {
            let panel =
                Panel::left("side").resizable(false).exact_size(width).frame(frame(session, 12, 6));
            panel.show(ui, |ui| self.side(ui, session, plan, &tabs, has_own_sheet));
        }
        let margin = if ui.available_width() > 600.0 { 14 } else { 8 };
        if toolbar::is_needed(session) {
            let panel = Panel::top("toolbar").resizable(false).frame(frame(
                session,
                margin,
                TOOLBAR_MARGIN,
            ));
            panel.show(ui, |ui| toolbar::show(ui, session, !plan.has_title_at_side));
        }
        self.sheet(ui, session, plan, &sheet_tabs, margin);
        if session.offers(Control::Play) {
            let head = self.picture.head_index(session);
            let panel = Panel::bottom("timeline").resizable(false).exact_size(TIMELINE_HEIGHT);
            panel.frame(frame(session, 8, 4)).show(ui, |ui| timeline::show(ui, session, head));
        }
    }

    /// `holds_editor` is whether the definition is elsewhere, with no room for its text.
    fn side(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        plan: Plan,
        tabs: &[Tab],
        holds_editor: bool,
    ) {
        group(ui, GroupKind::Panel, "Side panel");
        if plan.has_title_at_side {
            ui.add_space(4.0);
            toolbar::name(ui, session.model.view(), session.builder.likeness);
        } else if session.host.is_page {
            ui.add_space(6.0);
            ui.label(RichText::new(" wellfolded").font(bold(17.0)).color(session.palette().accent));
        }
        if holds_editor && session.editor.is_open {
            scrolled(ui, ScrollArea::vertical().id_salt("editor"), |ui| editor::page(ui, session));
            return;
        }
        let is_tall = ui.available_height() > HEIGHT_FOR_CAPTION_AND_TABS;
        if is_tall && session.example.is_some() && !session.explains_cell {
            let card = session.palette().card().fill(session.palette().wash);
            card.show(ui, |ui| guide::caption(ui, session, CAPTION_HEIGHT));
        } else if self.passing_page(ui, session) {
            return;
        }
        if !tabs.is_empty() {
            self.pages.show(ui, session, &self.picture, tabs, &mut self.tab);
        }
    }

    /// The picked cell, the builder or an example takes the place of the tabs until it is closed.
    /// Returns whether one does.
    fn passing_page(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        if !has_passing_page(session) {
            return false;
        }
        if session.explains_cell {
            cell::show(ui, session);
        } else if session.builder.is_open {
            self.builder.show(ui, session);
        } else {
            guide::caption(ui, session, f32::INFINITY);
        }
        true
    }

    fn sheet(&mut self, ui: &mut Ui, session: &mut Session, plan: Plan, tabs: &[Tab], margin: i8) {
        let has_passing_page = plan.side.is_none() && has_passing_page(session);
        if tabs.is_empty() && !has_passing_page {
            return;
        }
        let margins = 2.0 * f32::from(SHEET_MARGIN) + 2.0;
        let width = ui.available_width() - 2.0 * f32::from(margin);
        let wanted = match tabs {
            _ if has_passing_page => f32::INFINITY,
            [Tab::Definition] if plan.side.is_some() => Strip::height(session, width) + margins,
            [Tab::Definition] => Strip::height(session, width) + editor::height(session) + margins,
            [Tab::Axes] if axes::is_brief(session) => axes::brief_height(session) + margins,
            _ => f32::INFINITY,
        };
        let timeline = if session.offers(Control::Play) { TIMELINE_HEIGHT } else { 0.0 };
        let spare = plan.spare_height(ui.available_size() - egui::vec2(0.0, timeline));
        let panel = Panel::bottom("sheet").resizable(false).exact_size(wanted.min(spare));
        panel.frame(frame(session, margin, SHEET_MARGIN)).show(ui, |ui| {
            group(ui, GroupKind::Panel, "Bottom panel");
            if plan.side.is_some() {
                let area = ScrollArea::vertical().id_salt("definition").auto_shrink(false);
                scrolled(ui, area, |ui| self.pages.strip.show(ui, session, &self.picture));
            } else if !self.passing_page(ui, session) {
                self.pages.show(ui, session, &self.picture, tabs, &mut self.tab);
            }
        });
    }
}
