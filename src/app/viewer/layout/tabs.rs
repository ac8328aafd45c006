//! The row of tab buttons, and the contents of the open tab.

use egui::{Margin, ScrollArea, Ui, Vec2};

use crate::app::protocol::Control;
use crate::app::viewer::panels::definition::DefinitionColumns;
use crate::app::viewer::panels::gallery::Gallery;
use crate::app::viewer::panels::{axes, data, editor, guide, look, properties};
use crate::app::viewer::picture::Picture;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Button, scrolled};

/// The height needed to keep the gallery's header in place. With less, the header scrolls with the
/// thumbnails.
const HEIGHT_FOR_FIXED_HEADER: f32 = 300.0;

/// A tab of the sidebar or the bottom panel.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tab {
    Definition,
    Curves,
    Data,
    Examples,
    Axes,
    Look,
    Properties,
}

impl Tab {
    const ALL: [Self; 7] = [
        Self::Definition,
        Self::Curves,
        Self::Data,
        Self::Examples,
        Self::Axes,
        Self::Look,
        Self::Properties,
    ];

    fn title(self) -> &'static str {
        match self {
            Self::Definition => "Definition",
            Self::Curves => "Curves",
            Self::Data => "Data",
            Self::Examples => "Learn",
            Self::Axes => "Axes",
            Self::Look => "Look",
            Self::Properties => "Properties",
        }
    }

    /// Whether the host page enables this tab, and the tab applies to the current path.
    fn is_offered(self, session: &Session) -> bool {
        match self {
            Self::Definition if !session.has_definition() => false,
            Self::Properties if !session.has_rules() => false,
            Self::Definition => {
                session.offers(Control::Definition) || session.offers(Control::Editor)
            }
            Self::Curves => session.offers(Control::Curve),
            Self::Data => {
                session.offers(Control::Data)
                    && (session.has_data_tab
                        || session.model.data_settings().file().is_some()
                        || !session.offers(Control::Curve))
            }
            Self::Examples => session.offers(Control::Examples),
            Self::Axes => session.offers(Control::Slice),
            Self::Look => session.offers(Control::Look),
            Self::Properties => session.offers(Control::Properties),
        }
    }
}

/// The tabs to show, in order: those that the `controls` attribute enables and that apply to the
/// current path.
pub(super) fn offered(session: &Session) -> Vec<Tab> {
    Tab::ALL.into_iter().filter(|tab| tab.is_offered(session)).collect()
}

/// The state that the tabs' contents keep between frames, whichever panel they are in.
#[derive(Default)]
pub(super) struct TabContents {
    gallery: Gallery,
    pub definition_columns: DefinitionColumns,
}

impl TabContents {
    /// Shows the tab buttons and the contents of the open tab, and updates `chosen` when a button
    /// is clicked. A lone tab gets no button. `tabs` must not be empty.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        picture: &Picture,
        tabs: &[Tab],
        chosen: &mut Option<Tab>,
    ) {
        let tab = chosen.filter(|tab| tabs.contains(tab)).unwrap_or(tabs[0]);
        if tabs.len() > 1 {
            *chosen = ui.horizontal_wrapped(|ui| tab_buttons(ui, tabs, tab)).inner.or(*chosen);
        }
        let is_header_fixed = ui.available_height() > HEIGHT_FOR_FIXED_HEADER;
        if tab == Tab::Curves && is_header_fixed {
            self.gallery.header(ui, session);
        }
        let right = if tab == Tab::Curves { 0 } else { 7 };
        let scroll_area = ScrollArea::vertical()
            .id_salt(tab as u8)
            .auto_shrink(false)
            .content_margin(Margin { right, ..Margin::ZERO });
        scrolled(ui, scroll_area, |ui| {
            if tab == Tab::Curves && !is_header_fixed {
                self.gallery.header(ui, session);
            }
            self.contents(ui, session, picture, tab);
        });
    }

    /// Shows the contents of `tab`.
    fn contents(&mut self, ui: &mut Ui, session: &mut Session, picture: &Picture, tab: Tab) {
        match tab {
            Tab::Definition => {
                self.definition_columns.show(ui, session, picture);
                editor::show(ui, session);
            }
            Tab::Curves => self.gallery.show(ui, session),
            Tab::Data => data::show(ui, session),
            Tab::Examples => guide::list(ui, session),
            Tab::Axes => axes::show(ui, session),
            Tab::Look => look::show(ui, session),
            Tab::Properties => properties::show(ui, session),
        }
    }
}

/// Shows a button for each tab, with less padding if they would not fit on one row. Returns the tab
/// that was clicked in this frame.
fn tab_buttons(ui: &mut Ui, tabs: &[Tab], open: Tab) -> Option<Tab> {
    ui.spacing_mut().item_spacing = Vec2::ZERO;
    let button = |tab: Tab| Button::new(tab.title()).flat().selected(open == tab);
    let full_width: f32 = tabs.iter().map(|&tab| button(tab).width(ui)).sum();
    let is_tight = full_width > ui.available_width();
    let mut chosen = None;
    for &tab in tabs {
        if button(tab).tight(is_tight).show(ui).clicked() {
            chosen = Some(tab);
        }
    }
    chosen
}
