//! Places the panels around the picture.
//!
//! A wide window has the tabs in a sidebar, and the definition in a bottom panel if there is enough
//! height. In a narrow window, the bottom panel holds every tab. A tour has neither tabs nor toolbar.

mod navigation;
mod plan;
mod tabs;

use std::rc::Rc;

use egui::{CentralPanel, Frame, Margin, Panel, ScrollArea, Ui, vec2};

use super::panels::{axes, builder, editor, search, timeline, toolbar, tours};
use super::picture::Picture;
use super::render::Gpu;
use super::session::Session;
use super::theme::CONTROL_HEIGHT;
use super::widgets::{SCROLL_BAR_MARGIN, declare_group, scrolled};
use crate::app::model::Tab;
use crate::app::model::actions::Open;
use crate::app::model::tours::Step;
use crate::app::protocol::accessibility::GroupKind;
use crate::app::protocol::{Control, Slot};
use plan::{Plan, RAIL_WIDTH, TIMELINE_HEIGHT, TOOLBAR_MARGIN};
use tabs::{Page, Pages};

const BOTTOM_PANEL_MARGIN: i8 = 5;
/// The height that a bottom panel takes beyond its contents, for its margins and its line.
const BOTTOM_PANEL_EXTRA: f32 = 2.0 * BOTTOM_PANEL_MARGIN as f32 + 2.0;
/// The height of a row of controls, with the gap under it.
const ROW_HEIGHT: f32 = CONTROL_HEIGHT + 7.0;
/// The least height of a page that scrolls, in a figure, which may be too short to leave it any.
const MIN_PAGE_HEIGHT: f32 = 110.0;

/// The picture and the panels around it, with the state that they keep between frames.
pub(super) struct Layout {
    pub picture: Picture,
    pages: Pages,
}

/// Returns a panel's background, with the given inner margins.
fn frame(session: &Session, horizontal: i8, vertical: i8) -> Frame {
    Frame::new().fill(session.palette().panel).inner_margin(Margin::symmetric(horizontal, vertical))
}

/// The margin at each side of the toolbar and the bottom panel.
fn side_margin(plan: Plan) -> i8 {
    if plan.main_width() > 600.0 { 14 } else { 8 }
}

fn inner_width(plan: Plan) -> f32 {
    plan.main_width() - 2.0 * f32::from(side_margin(plan))
}

impl Layout {
    /// Without a `gpu`, everything is laid out and painted except the curve itself.
    pub fn new(gpu: Option<Rc<Gpu>>) -> Self {
        Self { picture: Picture::new(gpu), pages: Pages::default() }
    }

    /// Lays out and draws the panels and the picture. While presenting, draws only the picture.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        session.child_in_definition = None;
        match session.model.open_tour() {
            _ if session.model.panels().is_presenting => {}
            Some(step) => self.tour(ui, session, step),
            None => self.panels(ui, session),
        }
        let chosen = session.model.state().builder.and_then(|builder| builder.chosen);
        session.child_in_definition =
            session.child_in_definition.or(chosen.map(|child| child as u128));
        // Measuring locality can take a long time, so it stops unless the Properties tab is open.
        if session.model.panels().tab != Some(Tab::Properties) {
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
        let mut tabs = navigation::offered(session);
        let has_page = matches!(Page::of(session, None), Some(Page::Cell | Page::Builder));
        let has_tabs = has_page || tabs.iter().any(|&tab| tab != Tab::Definition);
        let are_tabs_short = tabs.iter().all(|tab| matches!(tab, Tab::Definition | Tab::Axes));
        let plan = Plan::new(ui.available_size(), has_tabs, are_tabs_short && !has_page);
        let definition_height = self.definition_height(ui, session, plan);
        let is_definition_below = plan.sidebar_width.is_some()
            && tabs.contains(&Tab::Definition)
            && plan.has_room_for_definition(definition_height);
        tabs.retain(|&tab| tab != Tab::Definition || !is_definition_below);
        let open = open_tab(session, &tabs, plan);
        if plan.sidebar_width.is_some() {
            self.sidebar(ui, session, plan, &tabs, open);
        }
        if toolbar::is_needed(session) {
            let frame = frame(session, side_margin(plan), TOOLBAR_MARGIN);
            let panel = Panel::top("toolbar").resizable(false).frame(frame);
            panel.show(ui, |ui| toolbar::show(ui, session, !plan.has_title_in_sidebar));
        }
        if is_definition_below {
            self.definition_panel(ui, session, plan);
        } else if let (None, Some(page)) = (plan.sidebar_width, Page::of(session, open)) {
            self.sheet(ui, session, plan, &tabs, (open, page));
        }
        self.timeline(ui, session);
    }

    fn sidebar(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        plan: Plan,
        tabs: &[Tab],
        open: Option<Tab>,
    ) {
        let mut width = plan.sidebar_width.expect("the plan has a sidebar");
        let navigated = open.filter(|_| tabs.len() > 1);
        if let Some(open) = navigated.filter(|_| plan.has_rail()) {
            width -= RAIL_WIDTH;
            let panel = Panel::left("rail").resizable(false).exact_size(RAIL_WIDTH);
            panel.frame(frame(session, 3, 6)).show(ui, |ui| {
                declare_group(ui, GroupKind::Panel, "Tabs");
                navigation::rail(ui, session, tabs, open);
            });
        }
        let panel = Panel::left("side").resizable(false).exact_size(width);
        panel.frame(frame(session, 11, 8)).show(ui, |ui| {
            declare_group(ui, GroupKind::Panel, "Side panel");
            if plan.has_title_in_sidebar {
                toolbar::name(ui, session);
            }
            if let Some(open) = navigated.filter(|_| !plan.has_rail()) {
                ui.horizontal(|ui| navigation::row(ui, session, tabs, open));
            }
            self.page(ui, session, open, plan.has_rail() || navigated.is_none());
        });
    }

    /// Shows the open page, under the search box. A row of tabs has a button for that box instead,
    /// and then `always_searches` is false.
    fn page(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        open: Option<Tab>,
        always_searches: bool,
    ) {
        let is_searching = session.model.panels().search.is_some();
        if session.offers(Control::Curve) && (always_searches || is_searching) {
            search::field(ui, session, always_searches);
        }
        if let Some(page) = Page::of(session, open) {
            ui.push_id("page", |ui| self.pages.show(ui, session, &self.picture, page));
        }
    }

    /// Shows the bottom panel of a window that has no sidebar.
    fn sheet(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        plan: Plan,
        tabs: &[Tab],
        (open, page): (Option<Tab>, Page),
    ) {
        let navigated = open.filter(|_| tabs.len() > 1);
        let chrome = BOTTOM_PANEL_EXTRA + if navigated.is_some() { ROW_HEIGHT } else { 0.0 };
        let definition = self.definition_height(ui, session, plan) - BOTTOM_PANEL_EXTRA;
        let is_alone = navigated.is_none();
        let (needed, wanted) = match page {
            Page::Tab(Tab::Definition) if is_alone => (definition, definition),
            Page::Tab(Tab::Definition) => (definition, f32::INFINITY),
            Page::Tab(Tab::Axes) if is_alone && axes::is_compact(session) => {
                (axes::compact_height(session), axes::compact_height(session))
            }
            Page::Editor if is_alone => (editor::HEIGHT, editor::HEIGHT + definition),
            Page::Editor => (editor::HEIGHT, f32::INFINITY),
            Page::Builder => (builder::HEIGHT, f32::INFINITY),
            _ if session.host.is_page => (0.0, f32::INFINITY),
            _ => (MIN_PAGE_HEIGHT, f32::INFINITY),
        };
        let height =
            plan.bottom_height(picture_space(ui, session), needed + chrome, wanted + chrome);
        let has_room_for_both = page == Page::Editor && is_alone && height >= wanted + chrome;
        bottom_panel(ui, session, plan, ("sheet", height), |ui, session| {
            if let Some(open) = navigated {
                ui.horizontal(|ui| navigation::row(ui, session, tabs, open));
            }
            if has_room_for_both {
                ui.scope(|ui| self.pages.definition.show(ui, session, &self.picture));
            }
            self.page(ui, session, open, is_alone);
        });
    }

    /// The height of a bottom panel that holds the definition. The width of a page's scroll bar is
    /// left out, since a narrower definition may be taller.
    fn definition_height(&mut self, ui: &Ui, session: &Session, plan: Plan) -> f32 {
        let width = inner_width(plan) - f32::from(SCROLL_BAR_MARGIN);
        self.pages.definition.height(ui, session, width) + BOTTOM_PANEL_EXTRA
    }

    fn definition_panel(&mut self, ui: &mut Ui, session: &mut Session, plan: Plan) {
        let needed = self.definition_height(ui, session, plan);
        let height = plan.bottom_height(picture_space(ui, session), needed, needed);
        bottom_panel(ui, session, plan, ("definition", height), |ui, session| {
            let area = ScrollArea::vertical().id_salt("definition").auto_shrink(false);
            scrolled(ui, area, |ui| self.pages.definition.show(ui, session, &self.picture));
        });
    }

    fn timeline(&mut self, ui: &mut Ui, session: &mut Session) {
        if session.offers(Control::Play) {
            let head = self.picture.head_index(session);
            let panel = Panel::bottom("timeline").resizable(false).exact_size(TIMELINE_HEIGHT);
            panel.frame(frame(session, 8, 4)).show(ui, |ui| timeline::show(ui, session, head));
        }
    }

    /// Shows only a tour's caption, the timeline, and the definition if the caption speaks of it.
    fn tour(&mut self, ui: &mut Ui, session: &mut Session, step: Step) {
        let plan = Plan::of_tour(ui.available_size());
        if let Some(width) = plan.sidebar_width {
            let panel = Panel::left("caption").resizable(false).exact_size(width);
            panel.frame(frame(session, 18, 10)).show(ui, |ui| {
                declare_group(ui, GroupKind::Panel, "Tour");
                tours::caption(ui, session, step);
            });
        } else {
            let needed = tours::caption_height(ui, step, inner_width(plan)) + BOTTOM_PANEL_EXTRA;
            let height = plan.bottom_height(picture_space(ui, session), needed, needed);
            bottom_panel(ui, session, plan, ("tour", height), |ui, session| {
                tours::caption(ui, session, step);
            });
        }
        if step.slide().shows_definition && session.has_definition() {
            self.definition_panel(ui, session, plan);
        }
        self.timeline(ui, session);
    }
}

/// The space that is left for the picture and any bottom panel, once the timeline has its share.
fn picture_space(ui: &Ui, session: &Session) -> egui::Vec2 {
    let timeline = if session.offers(Control::Play) { TIMELINE_HEIGHT } else { 0.0 };
    ui.available_size() - vec2(0.0, timeline)
}

fn bottom_panel(
    ui: &mut Ui,
    session: &mut Session,
    plan: Plan,
    (id, height): (&'static str, f32),
    contents: impl FnOnce(&mut Ui, &mut Session),
) {
    let panel = Panel::bottom(id).resizable(false).exact_size(height);
    panel.frame(frame(session, side_margin(plan), BOTTOM_PANEL_MARGIN)).show(ui, |ui| {
        declare_group(ui, GroupKind::Panel, "Bottom panel");
        contents(ui, session);
    });
}

/// The open tab, or `None` if there are no `tabs`. At first it is the definition, so that this is
/// beside the picture, except on a phone's page, which starts with the curves.
fn open_tab(session: &mut Session, tabs: &[Tab], plan: Plan) -> Option<Tab> {
    let chosen = session.model.panels().tab;
    if chosen.is_some_and(|tab| tabs.contains(&tab)) {
        return chosen;
    }
    let is_phone = plan.sidebar_width.is_none() && session.host.is_page;
    let preferred =
        if is_phone { [Tab::Curves, Tab::Definition] } else { [Tab::Definition, Tab::Curves] };
    let tab = preferred.into_iter().find(|tab| tabs.contains(tab)).or(tabs.first().copied())?;
    if chosen.is_none() {
        // The choice is stored, so that the tab does not change when the definition moves.
        session.act(Open::Tab(tab));
    }
    Some(tab)
}
