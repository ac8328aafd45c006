//! The contents of the panel: the open tab, or what has taken its place for a while.

use egui::{Margin, ScrollArea, Ui};

use super::navigation::is_offered;
use crate::app::model::Tab;
use crate::app::viewer::panels::builder::BuilderPanel;
use crate::app::viewer::panels::definition::DefinitionColumns;
use crate::app::viewer::panels::gallery::Gallery;
use crate::app::viewer::panels::{
    axes, cell, compare, data, editor, invent, look, properties, search, start, tours,
};
use crate::app::viewer::picture::Picture;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{SCROLL_BAR_MARGIN, scrolled};

/// What the panel shows.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Page {
    Tab(Tab),
    Results,
    Cell,
    Editor,
    Builder,
}

impl Page {
    /// The page to show while `tab` is open, or `None` if there is no tab and nothing else to show.
    pub fn of(session: &Session, tab: Option<Tab>) -> Option<Self> {
        let (state, panels) = (session.model.state(), session.model.panels());
        let is_inventing = tab == Some(Tab::Invent) || !is_offered(Tab::Invent, session);
        if panels.search.is_some() {
            Some(Self::Results)
        } else if panels.shows_cell_details {
            Some(Self::Cell)
        } else if is_inventing && state.editor.is_some() {
            Some(Self::Editor)
        } else if is_inventing && state.builder.is_some() {
            Some(Self::Builder)
        } else {
            tab.map(Self::Tab)
        }
    }
}

/// The state that the pages keep between frames, whichever panel they are in.
#[derive(Default)]
pub(super) struct Pages {
    gallery: Gallery,
    builder: BuilderPanel,
    pub definition: DefinitionColumns,
}

impl Pages {
    /// Shows `page` in all the space that is left.
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session, picture: &Picture, page: Page) {
        match page {
            Page::Cell => cell::show(ui, session),
            Page::Editor => editor::show(ui, session),
            Page::Builder => self.builder.show(ui, session),
            Page::Results => {
                let area = ScrollArea::vertical()
                    .id_salt("results")
                    .auto_shrink(false)
                    .content_margin(Margin { right: SCROLL_BAR_MARGIN, ..Margin::ZERO });
                scrolled(ui, area, |ui| search::results(ui, session, &mut self.gallery));
            }
            Page::Tab(tab) => {
                let has_cards = matches!(tab, Tab::Curves | Tab::Compare);
                let right = if has_cards { 0 } else { SCROLL_BAR_MARGIN };
                let area = ScrollArea::vertical()
                    .id_salt(tab as u8)
                    .auto_shrink(false)
                    .content_margin(Margin { right, ..Margin::ZERO });
                scrolled(ui, area, |ui| self.tab(ui, session, picture, tab));
            }
        }
    }

    fn tab(&mut self, ui: &mut Ui, session: &mut Session, picture: &Picture, tab: Tab) {
        match tab {
            Tab::Start => start::show(ui, session),
            Tab::Learn => tours::list(ui, session),
            Tab::Curves => self.gallery.show(ui, session),
            Tab::Compare => compare::show(ui, session, &mut self.gallery),
            Tab::Invent => invent::show(ui, session),
            Tab::Data => data::show(ui, session),
            Tab::Look => look::show(ui, session),
            Tab::Axes => axes::show(ui, session),
            Tab::Properties => properties::show(ui, session),
            Tab::Definition => self.definition.show(ui, session, picture),
        }
    }
}
