//! A row of tabs, and the page of the one that is open.

use egui::scroll_area::ScrollBarVisibility;
use egui::{Margin, ScrollArea, Ui};

use crate::protocol::Control;
use crate::viewer::panels::definition::Strip;
use crate::viewer::panels::gallery::Gallery;
use crate::viewer::panels::{axes, editor, guide, look, properties};
use crate::viewer::picture::Picture;
use crate::viewer::session::Session;
use crate::viewer::widgets::Button;

/// More tabs than this are set closer together.
const MOST_ROOMY_TABS: usize = 4;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Tab {
    Definition,
    Curves,
    Examples,
    Axes,
    Look,
    Properties,
}

impl Tab {
    fn title(self) -> &'static str {
        match self {
            Self::Definition => "Definition",
            Self::Curves => "Curves",
            Self::Examples => "Examples",
            Self::Axes => "Axes",
            Self::Look => "Look",
            Self::Properties => "Properties",
        }
    }

    pub fn is_offered(self, session: &Session) -> bool {
        match self {
            Self::Definition | Self::Properties if !session.has_rules() => false,
            Self::Definition => {
                session.offers(Control::Definition) || session.offers(Control::Editor)
            }
            Self::Curves => session.offers(Control::Curve),
            Self::Examples => session.offers(Control::Examples),
            Self::Axes => session.offers(Control::Slice),
            Self::Look => session.offers(Control::Look),
            Self::Properties => session.offers(Control::Properties),
        }
    }
}

/// Those of the tabs that the `controls` attribute asks for.
pub(super) fn offered(tabs: &[Tab], session: &Session) -> Vec<Tab> {
    tabs.iter().copied().filter(|tab| tab.is_offered(session)).collect()
}

/// What the tabs' pages keep between frames, whichever panel they are in.
#[derive(Default)]
pub(super) struct Pages {
    gallery: Gallery,
    strip: Strip,
}

impl Pages {
    /// Shows the tabs, of which there is at least one, and the page of the open one.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        session: &mut Session,
        picture: &Picture,
        tabs: &[Tab],
        open: &mut Tab,
    ) {
        debug_assert!(!tabs.is_empty());
        if !tabs.contains(open) {
            *open = tabs[0];
        }
        if tabs.len() > 1 {
            ScrollArea::horizontal()
                .id_salt("tabs")
                .scroll_bar_visibility(ScrollBarVisibility::AlwaysHidden)
                .show(ui, |ui| ui.horizontal(|ui| tab_buttons(ui, tabs, open)));
        }
        let tab = *open;
        let right = if tab == Tab::Curves { 0 } else { 7 };
        let page = ScrollArea::vertical()
            .id_salt(tab as u8)
            .auto_shrink(false)
            .content_margin(Margin { right, ..Margin::ZERO });
        page.show(ui, |ui| {
            self.page(ui, session, picture, tab);
            if has_chips(session, tabs, tab) && properties::chips(ui, session) {
                *open = Tab::Properties;
            }
        });
    }

    fn page(&mut self, ui: &mut Ui, session: &mut Session, picture: &Picture, tab: Tab) {
        match tab {
            Tab::Definition => {
                self.strip.show(ui, session, picture);
                editor::show(ui, session);
            }
            Tab::Curves => self.gallery.show(ui, session),
            Tab::Examples => guide::list(ui, session),
            Tab::Axes => axes::show(ui, session),
            Tab::Look => look::show(ui, session),
            Tab::Properties => properties::show(ui, session),
        }
    }
}

/// Where the properties are a tab beside it, the definition ends with their chips.
fn has_chips(session: &Session, tabs: &[Tab], open: Tab) -> bool {
    open == Tab::Definition && tabs.contains(&Tab::Properties) && !session.editor.is_open
}

fn tab_buttons(ui: &mut Ui, tabs: &[Tab], open: &mut Tab) {
    ui.spacing_mut().item_spacing.x = 0.0;
    let is_tight = tabs.len() > MOST_ROOMY_TABS;
    for &tab in tabs {
        let button = Button::new(tab.title()).flat().tight(is_tight).selected(*open == tab);
        if button.show(ui).clicked() {
            *open = tab;
        }
    }
}
