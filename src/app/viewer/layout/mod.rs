//! Places the panels around the picture.
//!
//! A wide window has the tabs in a sidebar, and the definition in a bottom panel if there is enough
//! height. In a narrow window, the bottom panel holds every tab.

mod plan;
mod tabs;

use std::rc::Rc;

use egui::{CentralPanel, Frame, Margin, Panel, RichText, ScrollArea, Ui};

use super::panels::definition::DefinitionColumns;
use super::panels::{axes, builder, cell, editor, guide, timeline, toolbar};
use super::picture::Picture;
use super::render::Gpu;
use super::session::Session;
use super::theme::bold;
use super::widgets::{declare_group, scrolled};
use crate::app::protocol::accessibility::GroupKind;
use crate::app::protocol::{Control, Slot};
use plan::{Plan, TIMELINE_HEIGHT, TOOLBAR_MARGIN};
use tabs::{Tab, TabContents};

/// The spare height needed to put the definition under the picture. With less, the definition is a
/// tab of the sidebar.
const HEIGHT_FOR_DEFINITION: f32 = 124.0;
/// A sidebar taller than this shows an example's caption above the tabs, not instead of them.
const HEIGHT_FOR_CAPTION_AND_TABS: f32 = 600.0;
/// The maximum height of an example's caption when it shares the sidebar with the tabs.
const CAPTION_HEIGHT: f32 = 200.0;
const BOTTOM_PANEL_MARGIN: i8 = 5;

/// The picture and the panels around it, with the state that they keep between frames.
pub(super) struct Layout {
    pub picture: Picture,
    tab_contents: TabContents,
    builder: builder::BuilderPanel,
    /// The tab that the user has opened. With `None`, the first tab on offer is open.
    tab: Option<Tab>,
}

/// Returns a panel's background, with the given inner margins.
fn frame(session: &Session, horizontal: i8, vertical: i8) -> Frame {
    Frame::new().fill(session.palette().panel).inner_margin(Margin::symmetric(horizontal, vertical))
}

/// Whether the picked cell's details, the builder or an example's caption is open. These temporary
/// panels take the place of the tabs.
fn has_temporary_panel(session: &Session) -> bool {
    session.shows_cell_details || session.builder.is_open || session.example.is_some()
}

impl Layout {
    pub fn new(gpu: Rc<Gpu>) -> Self {
        Self {
            picture: Picture::new(gpu),
            tab_contents: TabContents::default(),
            builder: builder::BuilderPanel::default(),
            tab: None,
        }
    }

    /// Lays out and draws the panels and the picture. While presenting, draws only the picture.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        session.child_in_definition = None;
        session.shows_cell_details &= session.model.settings().cell.is_some();
        session.sync_editor();
        session.sync_builder();
        if !session.is_presenting {
            self.panels(ui, session);
        }
        let chosen = session.builder.chosen.map(|child| child as u128);
        session.child_in_definition = session.child_in_definition.or(chosen);
        // Measuring locality can take a long time, so it stops unless the Properties tab is open.
        if self.tab.or(tabs::offered(session).first().copied()) != Some(Tab::Properties) {
            session.jobs.forget(Slot::Measure);
            session.jobs.forget(Slot::ComparedMeasure);
        }
        CentralPanel::no_frame().show(ui, |ui| {
            declare_group(ui, GroupKind::Picture, "Picture");
            self.picture.show(ui, session);
        });
    }

    /// Shows the sidebar, toolbar, bottom panel and timeline, each in the space that the earlier
    /// ones leave.
    fn panels(&mut self, ui: &mut Ui, session: &mut Session) {
        let mut tabs = tabs::offered(session);
        let has_tabs = tabs.iter().any(|&tab| tab != Tab::Definition)
            || session.shows_cell_details
            || session.builder.is_open;
        let are_tabs_short = tabs.iter().all(|tab| matches!(tab, Tab::Definition | Tab::Axes));
        let plan = Plan::new(ui.available_size(), has_tabs, are_tabs_short);
        let mut bottom_tabs = Vec::new();
        if plan.sidebar_width.is_none() {
            bottom_tabs = std::mem::take(&mut tabs);
        } else if plan.expected_spare_height() >= HEIGHT_FOR_DEFINITION {
            bottom_tabs.extend(tabs.extract_if(.., |tab| *tab == Tab::Definition));
        }
        let is_definition_below = plan.sidebar_width.is_some() && !bottom_tabs.is_empty();
        if std::mem::take(&mut session.reveal_editor) && !is_definition_below {
            self.tab = Some(Tab::Definition);
            session.example = None;
        }
        if std::mem::take(&mut session.reveal_data) {
            self.tab = Some(Tab::Data);
        }
        if let Some(width) = plan.sidebar_width {
            let panel =
                Panel::left("side").resizable(false).exact_size(width).frame(frame(session, 12, 6));
            panel.show(ui, |ui| self.sidebar(ui, session, plan, &tabs, is_definition_below));
        }
        let margin = if ui.available_width() > 600.0 { 14 } else { 8 };
        if toolbar::is_needed(session) {
            let panel = Panel::top("toolbar").resizable(false).frame(frame(
                session,
                margin,
                TOOLBAR_MARGIN,
            ));
            panel.show(ui, |ui| toolbar::show(ui, session, !plan.has_title_in_sidebar));
        }
        self.bottom_panel(ui, session, plan, &bottom_tabs, margin);
        if session.offers(Control::Play) {
            let head = self.picture.head_index(session);
            let panel = Panel::bottom("timeline").resizable(false).exact_size(TIMELINE_HEIGHT);
            panel.frame(frame(session, 8, 4)).show(ui, |ui| timeline::show(ui, session, head));
        }
    }

    /// Fills the sidebar with the title and then the editor, a temporary panel or the tabs.
    /// `holds_editor` says that the editor opens here, because the definition is in the bottom
    /// panel, which has no space for its text.
    fn sidebar(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        plan: Plan,
        tabs: &[Tab],
        holds_editor: bool,
    ) {
        declare_group(ui, GroupKind::Panel, "Side panel");
        if plan.has_title_in_sidebar {
            ui.add_space(4.0);
            toolbar::name(ui, session.model.view(), session.builder.catalog_match);
        } else if session.host.is_page {
            ui.add_space(6.0);
            ui.label(RichText::new(" wellfolded").font(bold(17.0)).color(session.palette().accent));
        }
        if holds_editor && session.editor.is_open {
            scrolled(ui, ScrollArea::vertical().id_salt("editor"), |ui| {
                editor::show_as_panel(ui, session)
            });
            return;
        }
        let is_tall = ui.available_height() > HEIGHT_FOR_CAPTION_AND_TABS;
        if is_tall && session.example.is_some() && !session.shows_cell_details {
            let card = session.palette().card().fill(session.palette().wash);
            card.show(ui, |ui| guide::caption(ui, session, CAPTION_HEIGHT));
        } else if self.temporary_panel(ui, session) {
            return;
        }
        if !tabs.is_empty() {
            self.tab_contents.show(ui, session, &self.picture, tabs, &mut self.tab);
        }
    }

    /// Shows the picked cell's details, the builder or an example's caption, whichever is open.
    /// Returns whether one was shown, in which case the caller leaves out the tabs.
    fn temporary_panel(&mut self, ui: &mut Ui, session: &mut Session) -> bool {
        if !has_temporary_panel(session) {
            return false;
        }
        if session.shows_cell_details {
            cell::show(ui, session);
        } else if session.builder.is_open {
            self.builder.show(ui, session);
        } else {
            guide::caption(ui, session, f32::INFINITY);
        }
        true
    }

    /// Shows the bottom panel, unless it has nothing to hold. The panel is as tall as its contents
    /// need, up to the height that the picture can spare.
    fn bottom_panel(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        plan: Plan,
        tabs: &[Tab],
        margin: i8,
    ) {
        let has_temporary_panel = plan.sidebar_width.is_none() && has_temporary_panel(session);
        if tabs.is_empty() && !has_temporary_panel {
            return;
        }
        let margins = 2.0 * f32::from(BOTTOM_PANEL_MARGIN) + 2.0;
        let width = ui.available_width() - 2.0 * f32::from(margin);
        let wanted = match tabs {
            _ if has_temporary_panel => f32::INFINITY,
            [Tab::Definition] if plan.sidebar_width.is_some() => {
                DefinitionColumns::height(session, width) + margins
            }
            [Tab::Definition] => {
                DefinitionColumns::height(session, width) + editor::height(session) + margins
            }
            [Tab::Axes] if axes::is_compact(session) => axes::compact_height(session) + margins,
            _ => f32::INFINITY,
        };
        let timeline = if session.offers(Control::Play) { TIMELINE_HEIGHT } else { 0.0 };
        let spare = plan.spare_height(ui.available_size() - egui::vec2(0.0, timeline));
        let panel = Panel::bottom("sheet").resizable(false).exact_size(wanted.min(spare));
        panel.frame(frame(session, margin, BOTTOM_PANEL_MARGIN)).show(ui, |ui| {
            declare_group(ui, GroupKind::Panel, "Bottom panel");
            if plan.sidebar_width.is_some() {
                let area = ScrollArea::vertical().id_salt("definition").auto_shrink(false);
                scrolled(ui, area, |ui| {
                    self.tab_contents.definition_columns.show(ui, session, &self.picture)
                });
            } else if !self.temporary_panel(ui, session) {
                self.tab_contents.show(ui, session, &self.picture, tabs, &mut self.tab);
            }
        });
    }
}
