//! What floats over the picture for a moment: progress, a refusal or a notice.

use egui::{Align, Layout, Ui, vec2};

use super::pane::{Making, Pane};
use crate::app::protocol::Effect;
use crate::app::viewer::session::{Notice, Session};
use crate::app::viewer::theme::CONTROL_HEIGHT;
use crate::app::viewer::widgets::{Button, capitalised, fault, progress, selectable};

const NOTICE_SECONDS: f64 = 4.0;
/// Progress is shown only for work that has taken longer than this.
const PATIENCE_SECONDS: f32 = 0.15;

/// From the bottom up.
pub(super) fn show(ui: &mut Ui, session: &mut Session, panes: &mut [Pane]) {
    let card = session.palette().card();
    if let Some(share) = panes.iter().find_map(slow_progress) {
        let is_cancelled = card.show(ui, |ui| progress_row(ui, "Making cells", share)).inner;
        if is_cancelled {
            for pane in panes {
                pane.cancel();
            }
        }
    }
    if let Some(share) = session.reading()
        && card.show(ui, |ui| progress_row(ui, "Reading the file", share)).inner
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
    passing_notice(ui, session);
}

/// How far a pane has got with its cells, if it has been at them for a while.
fn slow_progress(pane: &Pane) -> Option<f32> {
    let Making { packer, began } = pane.making.as_ref()?;
    (began.elapsed().as_secs_f32() > PATIENCE_SECONDS).then(|| packer.progress())
}

/// Returns whether the work is to be cancelled.
fn progress_row(ui: &mut Ui, work: &str, share: f32) -> bool {
    let size = vec2(270.0, CONTROL_HEIGHT);
    let row = ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Center), |ui| {
        ui.label(work);
        progress(ui, share, 90.0);
        Button::new("Cancel").show(ui).clicked()
    });
    row.inner
}

fn passing_notice(ui: &mut Ui, session: &mut Session) {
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
