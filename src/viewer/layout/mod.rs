//! Places the panels: around the picture on a wide screen, and as tabs under it on a narrow one.
//!
//! A wide screen has the curves on the left, the _options_ on the right, and the definition in the
//! _sheet_ at the bottom. On a narrow one the sheet holds every tab.

mod tabs;

use std::rc::Rc;

use egui::{CentralPanel, Frame, Margin, Panel, RichText, Ui, Vec2};

use super::panels::definition::Strip;
use super::panels::{axes, editor, guide, properties, timeline, toolbar};
use super::picture::Picture;
use super::render::Gpu;
use super::session::Session;
use super::theme::{Palette, bold};
use crate::protocol::{Control, Slot};
use tabs::{Pages, Tab};

/// Below this width the side panels become tabs.
const WIDE: f32 = 900.0;
/// A sheet that is wider than this has room for the property chips beside the definition.
const WIDTH_FOR_CHIPS: f32 = 660.0;

const LEFT_TABS: &[Tab] = &[Tab::Curves, Tab::Examples];
const RIGHT_TABS: &[Tab] = &[Tab::Axes, Tab::Look, Tab::Properties];
const WIDE_SHEET_TABS: &[Tab] = &[Tab::Definition];
const NARROW_SHEET_TABS: &[Tab] =
    &[Tab::Definition, Tab::Curves, Tab::Examples, Tab::Axes, Tab::Look, Tab::Properties];

/// The picture and the panels, and which of them are open.
pub(super) struct Layout {
    pub picture: Picture,
    pages: Pages,
    left_tab: Tab,
    right_tab: Tab,
    sheet_tab: Tab,
    /// Whether the options are open, once the user has said.
    wants_options: Option<bool>,
}

/// What all the panels of one frame are laid out for.
#[derive(Clone, Copy)]
struct Canvas {
    size: Vec2,
    palette: Palette,
}

impl Canvas {
    fn is_wide(self) -> bool {
        self.size.x >= WIDE
    }

    /// A panel's background, with these margins.
    fn frame(self, sides: i8, above_and_below: i8) -> Frame {
        Frame::new()
            .fill(self.palette.panel)
            .inner_margin(Margin::symmetric(sides, above_and_below))
    }

    /// The margin at the sides of the toolbar and the sheet.
    fn side_margin(self) -> i8 {
        if self.is_wide() { 14 } else { 8 }
    }
}

impl Layout {
    pub fn new(gpu: Rc<Gpu>) -> Self {
        Self {
            picture: Picture::new(gpu),
            pages: Pages::default(),
            left_tab: Tab::Curves,
            right_tab: Tab::Axes,
            sheet_tab: Tab::Definition,
            wants_options: None,
        }
    }

    /// Each panel takes its room from what the earlier ones left, and the picture gets the rest.
    /// This is also the order of the focus.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        let canvas = Canvas { size: ui.available_size(), palette: session.palette() };
        session.child_in_definition = None;

        if canvas.is_wide() {
            self.left_panel(ui, session, canvas);
        }
        let mut has_options = self.wants_options.unwrap_or(opens_with_options(session));
        if toolbar::is_needed(session) && top_panel(ui, session, canvas, has_options) {
            has_options = !has_options;
            self.wants_options = Some(has_options);
        }
        if canvas.is_wide() && has_options {
            self.right_panel(ui, session, canvas);
        }
        self.sheet(ui, session, canvas, has_options);
        if session.offers(Control::Play) {
            let head = self.picture.head_index(session);
            let panel = Panel::bottom("timeline").resizable(false).exact_size(46.0);
            panel.frame(canvas.frame(8, 7)).show(ui, |ui| timeline::show(ui, session, head));
        }
        if session.example.is_some() {
            let frame = canvas.frame(14, 9).fill(canvas.palette.wash);
            let panel = Panel::top("guide").resizable(false).frame(frame);
            panel.show(ui, |ui| guide::caption(ui, session));
        }
        // Measuring can go on for long, so it stops when nobody is looking.
        if !self.shows_properties(canvas, has_options) {
            session.jobs.forget(Slot::Measure);
            session.jobs.forget(Slot::RivalMeasure);
        }
        CentralPanel::no_frame().show(ui, |ui| self.picture.show(ui, session));
    }

    fn shows_properties(&self, canvas: Canvas, has_options: bool) -> bool {
        if canvas.is_wide() {
            has_options && self.right_tab == Tab::Properties
        } else {
            self.sheet_tab == Tab::Properties
        }
    }

    fn left_panel(&mut self, ui: &mut Ui, session: &mut Session, canvas: Canvas) {
        let tabs = tabs::offered(LEFT_TABS, session);
        if tabs.is_empty() {
            return;
        }
        let panel = Panel::left("left").resizable(false).exact_size(264.0);
        panel.frame(canvas.frame(12, 10)).show(ui, |ui| {
            if session.host.is_page {
                ui.add_space(4.0);
                ui.label(
                    RichText::new(" wellfolded").font(bold(17.0)).color(canvas.palette.accent),
                );
            }
            self.pages.show(ui, session, &self.picture, &tabs, &mut self.left_tab);
        });
    }

    fn right_panel(&mut self, ui: &mut Ui, session: &mut Session, canvas: Canvas) {
        let tabs = tabs::offered(RIGHT_TABS, session);
        if tabs.is_empty() {
            return;
        }
        let panel = Panel::right("right").resizable(false).exact_size(300.0);
        panel.frame(canvas.frame(14, 8)).show(ui, |ui| {
            self.pages.show(ui, session, &self.picture, &tabs, &mut self.right_tab);
        });
    }

    fn sheet(&mut self, ui: &mut Ui, session: &mut Session, canvas: Canvas, has_options: bool) {
        if std::mem::take(&mut session.reveal_editor) {
            self.sheet_tab = Tab::Definition;
        }
        let tabs = if canvas.is_wide() { WIDE_SHEET_TABS } else { NARROW_SHEET_TABS };
        let tabs = tabs::offered(tabs, session);
        if tabs.is_empty() {
            return;
        }
        let wants_chips = canvas.is_wide()
            && Tab::Properties.is_offered(session)
            && !self.shows_properties(canvas, has_options);
        let height = sheet_height(session, &tabs, canvas);
        let panel = Panel::bottom("sheet").resizable(false).exact_size(height);
        panel.frame(canvas.frame(canvas.side_margin(), 6)).show(ui, |ui| {
            if wants_chips && ui.available_width() > WIDTH_FOR_CHIPS {
                self.chips_panel(ui, session, if has_options { 262.0 } else { 340.0 });
            }
            self.pages.show(ui, session, &self.picture, &tabs, &mut self.sheet_tab);
        });
    }

    fn chips_panel(&mut self, ui: &mut Ui, session: &mut Session, width: f32) {
        let frame = Frame::new().inner_margin(Margin { left: 14, ..Margin::ZERO });
        let panel = Panel::right("chips").resizable(false).exact_size(width).frame(frame);
        let wants_details = panel.show(ui, |ui| properties::chips(ui, session)).inner;
        if wants_details {
            self.wants_options = Some(true);
            self.right_tab = Tab::Properties;
        }
    }
}

/// Hidden axes are what the options are mostly for, so they open with them. They are also open
/// where there is no button to open them.
fn opens_with_options(session: &Session) -> bool {
    !session.offers(Control::Look) || session.model.view().facts().dim > 3
}

/// The toolbar. Returns whether its button for the options was pressed.
fn top_panel(ui: &mut Ui, session: &mut Session, canvas: Canvas, has_options: bool) -> bool {
    let has_button = canvas.is_wide() && session.offers(Control::Look);
    let options_button = has_button.then_some(has_options);
    let panel = Panel::top("toolbar").resizable(false).frame(canvas.frame(canvas.side_margin(), 8));
    panel.show(ui, |ui| toolbar::show(ui, session, options_button)).inner
}

/// A sheet with one short tab is just tall enough for it. None takes more than half the canvas.
fn sheet_height(session: &Session, tabs: &[Tab], canvas: Canvas) -> f32 {
    let wanted = match tabs {
        [Tab::Definition] => Strip::height(session) + editor::height(session) + 18.0,
        [Tab::Axes] if axes::is_brief(session) => axes::brief_height(session) + 16.0,
        _ => (canvas.size.y * 0.33).max(190.0),
    };
    wanted.min(canvas.size.y * 0.5)
}
