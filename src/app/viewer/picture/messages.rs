//! Temporary cards over the picture, which show progress, an error or a notice.

use egui::{Align, Layout, Ui, vec2};

use super::pane::{Packing, Pane};
use crate::app::protocol::Effect;
use crate::app::viewer::session::{Notice, Session};
use crate::app::viewer::theme::CONTROL_HEIGHT;
use crate::app::viewer::widgets::{Button, capitalised, fault, progress, selectable};

const NOTICE_SECONDS: f64 = 4.0;
/// Progress is shown only for work that has taken longer than this.
const PROGRESS_DELAY_SECONDS: f32 = 0.15;

/// Shows a card for each of these that applies, from the bottom up: the progress of generating
/// cells, the progress of reading a file, an error, and a notice.
pub(super) fn show(ui: &mut Ui, session: &mut Session, panes: &mut [Pane]) {
    let card = session.palette().card();
    if let Some(fraction) = panes.iter().find_map(slow_progress) {
        let is_cancelled = card.show(ui, |ui| progress_row(ui, "Making cells", fraction)).inner;
        if is_cancelled {
            for pane in panes {
                pane.cancel();
            }
        }
    }
    if let Some(fraction) = session.reading()
        && card.show(ui, |ui| progress_row(ui, "Reading the file", fraction)).inner
    {
        session.stop_reading();
    }
    let failure = session
        .model
        .awaited
        .as_ref()
        .filter(|awaited| awaited.is_edit)
        .and_then(|awaited| awaited.failure.as_ref());
    if let Some(refusal) = session.model.refusal.as_ref().or(failure) {
        card.show(ui, |ui| fault(ui, refusal));
    }
    show_notice(ui, session);
}

/// The fraction of its cells that a pane has generated, or `None` unless it has been generating
/// them for long enough to show progress.
fn slow_progress(pane: &Pane) -> Option<f32> {
    let Packing { packer, began } = pane.packing.as_ref()?;
    (began.elapsed().as_secs_f32() > PROGRESS_DELAY_SECONDS).then(|| packer.progress())
}

/// Shows the label `work`, a progress bar and a Cancel button. Returns whether the button was
/// clicked.
fn progress_row(ui: &mut Ui, work: &str, fraction: f32) -> bool {
    let size = vec2(270.0, CONTROL_HEIGHT);
    let row = ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
        ui.label(work);
        progress(ui, fraction, 90.0);
        Button::new("Cancel").show(ui).clicked()
    });
    row.inner
}

/// Shows the session's latest notice until it expires, and announces a new one to screen readers.
fn show_notice(ui: &mut Ui, session: &mut Session) {
    let now = ui.input(|input| input.time);
    if let Some(text) = session.notice.take() {
        session.effects.push(Effect::Announce { text: text.clone() });
        session.shown_notice = Some(Notice { text, until: now + NOTICE_SECONDS });
    }
    if let Some(Notice { text, until }) = &session.shown_notice
        && now < *until
    {
        session.palette().card().show(ui, |ui| selectable(ui, capitalised(text)));
        ui.ctx().request_repaint_after_secs((until - now) as f32);
    }
}
