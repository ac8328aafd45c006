//! The modal dialogs. Each has a module here, and the session says which one is open.

mod atlas;
pub(super) mod export;
mod help;
mod identity;
mod ranking;
pub(super) mod share;
mod table;

use egui::{Align2, Color32, Id, Margin, Modal, RichText, ScrollArea, Ui};

use super::icons::Icon;
use super::session::Session;
use super::theme::bold;
use super::widgets::{Button, SCROLL_BAR_MARGIN, declare_group, fault, scrolled, title_row};
use crate::app::model::actions::Open;
use crate::app::model::{Dialog, Remark};
use crate::app::protocol::Slot;
use crate::app::protocol::accessibility::GroupKind;

/// The least distance between a dialog and the top of the screen.
const EDGE_GAP: f32 = 12.0;

/// The state of the dialogs. Closing a dialog resets it, except that the atlas and the
/// export keep theirs.
#[derive(Default)]
pub(super) struct Dialogs {
    atlas: atlas::Browser,
    pub export: export::Form,
    table: table::Table,
    ranking: ranking::Ranking,
    /// The height of what stayed in view under the scrolling body in the last frame.
    footer_height: f32,
    was_open: bool,
}

impl Dialogs {
    /// Shows the open dialog, if there is one, and closes it once it has finished or is dismissed.
    pub fn show(&mut self, ui: &Ui, session: &mut Session) {
        let dialog = session.model.panels().dialog;
        if std::mem::replace(&mut self.was_open, dialog.is_some()) && dialog.is_none() {
            self.reset(session);
        }
        let Some(dialog) = dialog else { return };
        let palette = session.palette();
        let frame = palette
            .card()
            .fill(palette.panel)
            .inner_margin(Margin::same(14))
            .shadow(ui.visuals().window_shadow);
        let id = Id::unique(title(dialog));
        let area = match gap_above(dialog, ui) {
            Some(gap) => Modal::default_area(id).anchor(Align2::CENTER_TOP, [0.0, EDGE_GAP + gap]),
            None => Modal::default_area(id),
        };
        let modal = Modal::new(id)
            .area(area)
            .frame(frame)
            .backdrop_color(Color32::from_black_alpha(90))
            .show(ui.ctx(), |ui| self.contents(ui, session, dialog));
        let is_done = modal.inner;
        if is_done || modal.should_close() {
            session.act(Open::Dialog(None));
            ui.ctx().request_repaint();
        }
    }

    /// Shows a dialog's title bar and its scrolling body. Returns whether the dialog should close.
    fn contents(&mut self, ui: &mut Ui, session: &mut Session, dialog: Dialog) -> bool {
        declare_group(ui, GroupKind::Dialog, title(dialog));
        let screen = ui.ctx().content_rect();
        ui.set_width(width(dialog).min(screen.width() - 46.0));
        let close = title_row(
            ui,
            |ui| ui.label(RichText::new(title(dialog)).font(bold(17.0))),
            |ui| Button::icon(Icon::Close, "Close").show(ui),
        );
        let is_closed = close.clicked();
        let max_height =
            screen.height() - 90.0 - gap_above(dialog, ui).unwrap_or(0.0) - self.footer_height;
        let scroll_area = ScrollArea::vertical()
            .max_height(max_height)
            .min_scrolled_height(max_height)
            .content_margin(Margin { right: SCROLL_BAR_MARGIN, ..Margin::ZERO });
        let is_done = scrolled(ui, scroll_area, |ui| self.body(ui, session, dialog));
        let top = ui.cursor().top();
        if dialog == Dialog::Export {
            self.export.footer(ui, session);
        }
        if let Some(Remark::Refusal(text)) = session.message.as_ref().map(|message| &message.remark)
        {
            fault(ui, text);
        }
        let footer_height = ui.cursor().top() - top;
        if std::mem::replace(&mut self.footer_height, footer_height) != footer_height {
            ui.ctx().request_repaint();
        }
        is_closed || is_done
    }

    /// Shows the controls of `dialog`. Returns whether the dialog has finished its task and should
    /// close.
    fn body(&mut self, ui: &mut Ui, session: &mut Session, dialog: Dialog) -> bool {
        match dialog {
            Dialog::Export => {
                self.export.show(ui, session);
                false
            }
            Dialog::Table => self.table.show(ui, session),
            Dialog::Atlas => self.atlas.show(ui, session),
            Dialog::Identity => identity::show(ui, session),
            Dialog::Ranking => self.ranking.show(ui, session),
            Dialog::Share => share::show(ui, session),
            Dialog::Help => {
                help::show(ui);
                false
            }
        }
    }

    /// Resets the state of a dialog that has closed, and cancels its background jobs. A download
    /// goes on.
    fn reset(&mut self, session: &mut Session) {
        (self.table, self.ranking) = Default::default();
        self.export.forget_preview();
        for slot in
            [Slot::Preview, Slot::Table, Slot::PropertyIndex, Slot::Plot, Slot::Best, Slot::Census]
        {
            session.jobs.forget(slot);
        }
    }
}

/// The extra space above a dialog that hangs from the top, or `None` if it is centred. The export dialog
/// grows as its answers arrive, and centring it would move its controls under the pointer.
fn gap_above(dialog: Dialog, ui: &Ui) -> Option<f32> {
    /// The height of a screen that has no room to spare.
    const NEEDED_HEIGHT: f32 = 660.0;
    let spare = (ui.ctx().content_rect().height() - NEEDED_HEIGHT).max(0.0);
    let is_phone = ui.ctx().content_rect().width() < width(dialog);
    (dialog == Dialog::Export).then_some(if is_phone { 0.0 } else { spare / 2.0 })
}

fn title(dialog: Dialog) -> &'static str {
    match dialog {
        Dialog::Export => "Export",
        Dialog::Table => "All curves",
        Dialog::Atlas => "Atlas",
        Dialog::Identity => "Which curve is this?",
        Dialog::Ranking => "The curves on these points",
        Dialog::Share => "Share",
        Dialog::Help => "Help",
    }
}

/// The width of `dialog` on a screen that is wide enough for it.
fn width(dialog: Dialog) -> f32 {
    match dialog {
        Dialog::Export => 690.0,
        Dialog::Table => 1060.0,
        Dialog::Atlas => 980.0,
        Dialog::Identity | Dialog::Ranking => 460.0,
        Dialog::Share => 380.0,
        Dialog::Help => 500.0,
    }
}
