//! Temporary cards over the picture, which show progress, a refusal or a notice.

use egui::{Align, Layout, Ui, vec2};

use super::pane::{Packing, Pane};
use crate::app::model::Remark;
use crate::app::protocol::{Effect, Slot};
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::CONTROL_HEIGHT;
use crate::app::viewer::widgets::{Button, capitalised, fault, progress, selectable};

/// A message stays for this long, and for [`SECONDS_PER_LETTER`] longer for each of its letters.
const MIN_MESSAGE_SECONDS: f64 = 4.0;
const SECONDS_PER_LETTER: f64 = 0.05;
/// Progress is shown only for work that has taken longer than this.
const PROGRESS_DELAY_SECONDS: f32 = 0.15;

/// Shows a card for each of these that applies, from the bottom up: the progress of generating
/// cells, of reading a file and of an export, a file's failure, and the latest message.
pub(super) fn show(ui: &mut Ui, session: &mut Session, panes: &mut [Pane]) {
    let card = session.palette().card();
    let mut is_cancelled = |work: &str, fraction: Option<f32>| {
        fraction.is_some_and(|fraction| card.show(ui, |ui| progress_row(ui, work, fraction)).inner)
    };
    if is_cancelled("Making cells", panes.iter().find_map(slow_progress)) {
        for pane in panes {
            pane.cancel();
        }
    }
    if is_cancelled("Reading the file", session.reading()) {
        session.stop_reading();
    }
    let has_dialog = session.model.panels().dialog.is_some();
    if is_cancelled("Exporting", session.jobs.progress(Slot::Download).filter(|_| !has_dialog)) {
        session.jobs.forget(Slot::Download);
    }
    let edit = session.model.awaited().filter(|awaited| awaited.is_edit());
    if let Some(failure) = edit.and_then(|awaited| awaited.failure.as_ref()) {
        card.show(ui, |ui| fault(ui, failure));
    }
    show_message(ui, session);
}

/// The fraction of its cells that a pane has generated, or `None` unless it has been generating
/// them for long enough to show progress.
fn slow_progress(pane: &Pane) -> Option<f32> {
    let Packing { packer, began, .. } = pane.packing.as_ref()?;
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

/// Shows the latest message until it expires, and announces a new one to screen readers.
fn show_message(ui: &mut Ui, session: &mut Session) {
    let card = session.palette().card();
    let Some(message) = &mut session.message else { return };
    let (Remark::Notice(text) | Remark::Refusal(text)) = &message.remark;
    let now = ui.input(|input| input.time);
    let until = *message.until.get_or_insert_with(|| {
        session.effects.push(Effect::Announce { text: text.clone() });
        now + MIN_MESSAGE_SECONDS + SECONDS_PER_LETTER * text.len() as f64
    });
    if now >= until {
        session.message = None;
        return;
    }
    card.show(ui, |ui| match &message.remark {
        Remark::Notice(text) => selectable(ui, capitalised(text)),
        Remark::Refusal(text) => fault(ui, text),
    });
    ui.ctx().request_repaint_after_secs((until - now) as f32);
}
