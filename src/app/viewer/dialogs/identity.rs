//! The dialog that says which curve the worker has recognised in a file of cells.

use egui::Ui;

use crate::app::model::actions::Choose;
use crate::app::viewer::readings::other_readings;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{Button, fault, selectable};
use crate::engine::analysis::{Found, Identity};
use crate::picture::Settings;
use crate::picture::settings::Sides;

/// Shows which curve a file of cells follows, or why none was found. Returns whether the user
/// opened that curve, or the file as data.
pub(super) fn show(ui: &mut Ui, session: &mut Session) -> bool {
    match session.identity.clone() {
        Some(Ok(identity)) => {
            for remark in &identity.remarks {
                selectable(ui, remark);
            }
            if Button::new("Show it").primary().show(ui).clicked() {
                return session.act(Choose::Picture(settings_of(&identity).into()));
            }
        }
        Some(Err(message)) => fault(ui, &message),
        None => {}
    }
    other_readings(ui, session)
}

/// The settings that draw the identified curve or box order.
fn settings_of(identity: &Identity) -> Settings {
    match identity.found.clone() {
        Found::Rule { level, .. } => Settings {
            definition: Some(identity.text()),
            level: Some(level),
            ..Settings::default()
        },
        Found::Named { name, dim, level } => Settings {
            curve: Some(name),
            dim: Some(dim as u32),
            level: Some(level),
            ..Settings::default()
        },
        Found::Box { name, sides } => {
            Settings { curve: Some(name), sides: Some(Sides(sides)), ..Settings::default() }
        }
    }
}
