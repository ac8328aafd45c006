//! What floats over the picture for a moment: progress, a refusal or a notice.

use egui::{Align, Layout, Ui, vec2};

use super::pane::Pane;
use crate::viewer::protocol::Effect;
use crate::viewer::session::Session;
use crate::viewer::widgets::{Button, capitalised, fault, progress};

const NOTICE_SECONDS: f64 = 4.0;
/// Progress is shown only for work that has taken longer than this.
const PATIENCE_SECONDS: f32 = 0.15;

/// From the bottom up.
pub(super) fn show(ui: &mut Ui, session: &mut Session, panes: &mut [Pane]) {
    let palette = session.palette();
    let slow = panes
        .iter()
        .filter_map(|pane| pane.making.as_ref())
        .find(|(_, began)| began.elapsed().as_secs_f32() > PATIENCE_SECONDS);
    if let Some(share) = slow.map(|(packer, _)| packer.progress()) {
        let row = |ui: &mut Ui| {
            ui.label("Making cells");
            progress(ui, share, 90.0);
            Button::new("Cancel").show(ui).clicked()
        };
        let card = |ui: &mut Ui| {
            ui.allocate_ui_with_layout(vec2(250.0, 30.0), Layout::left_to_right(Align::Center), row)
                .inner
        };
        if palette.card().show(ui, card).inner {
            panes.iter_mut().for_each(Pane::cancel);
        }
    }
    if let Some(refusal) = &session.model.refusal {
        palette.card().show(ui, |ui| fault(ui, refusal));
    }
    passing_notice(ui, session);
}

fn passing_notice(ui: &mut Ui, session: &mut Session) {
    let (id, now) = (ui.scope_id().with("notice"), ui.input(|input| input.time));
    if let Some(text) = session.notice.take() {
        session.effects.push(Effect::Announce { text: text.clone() });
        ui.data_mut(|data| data.insert_temp(id, (text, now + NOTICE_SECONDS)));
    }
    if let Some((text, until)) =
        ui.data(|data| data.get_temp::<(String, f64)>(id)).filter(|(_, until)| now < *until)
    {
        session.palette().card().show(ui, |ui| ui.label(capitalised(&text)));
        ui.ctx().request_repaint_after_secs((until - now) as f32);
    }
}
