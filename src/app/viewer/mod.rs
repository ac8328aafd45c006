//! The interactive viewer: egui panels around a picture drawn by three-d.
//!
//! It knows nothing of the page. The element sends it [`Message`]s, and carries out the
//! [`Effect`]s that it returns.

mod access;
mod dialogs;
mod icons;
mod jobs;
mod keys;
mod layout;
mod motion;
mod painted_text;
mod panels;
mod picture;
mod readings;
mod render;
mod session;
#[cfg(all(test, feature = "data", not(target_arch = "wasm32")))]
mod tests;
mod theme;
mod thumbnail;
mod widgets;
mod work;

use std::rc::Rc;
use std::sync::Arc;

use crate::app::protocol::{Effect, Message};
use access::{AccessTree, Requests};
use dialogs::Dialogs;
use layout::Layout;
use painted_text::PaintedText;
use render::Gpu;
use session::Session;

/// The font of the interface, for the text that the page lays over it.
pub const FONT: &[u8] = theme::FONT;

/// The interactive viewer of one figure.
pub struct Viewer {
    session: Session,
    layout: Layout,
    dialogs: Dialogs,
    clock: motion::Clock,
    /// The control that had the keyboard focus in the last frame.
    focused: Option<egui::Id>,
    access: AccessTree,
    requests: Requests,
    /// The text painted in the last frame, for `inspect`.
    painted_text: PaintedText,
    /// The rectangle of the topmost dialog or menu, if one is open.
    foreground: Option<egui::Rect>,
    /// The revision of the latest `Configure` message, until the element has been told that it is
    /// on screen.
    pending_revision: Option<u32>,
    /// The number of frames drawn so far.
    frames: u64,
}

impl Viewer {
    /// Sets up fonts, styles and shaders.
    ///
    /// # Errors
    /// If the shaders do not compile.
    pub fn new(context: &egui::Context, gl: Arc<egui_glow::glow::Context>) -> Result<Self, String> {
        let gpu = Gpu::new(gl).map_err(|error| error.to_string())?;
        Ok(Self::with_gpu(context, Some(Rc::new(gpu))))
    }

    /// Without a `gpu`, as in the native tests, the viewer does all but draw the curve itself.
    fn with_gpu(context: &egui::Context, gpu: Option<Rc<Gpu>>) -> Self {
        theme::install(context);
        context.enable_accesskit();
        Self {
            session: Session::default(),
            layout: Layout::new(gpu),
            clock: motion::Clock::default(),
            focused: None,
            dialogs: Dialogs::default(),
            access: AccessTree::default(),
            requests: Requests::default(),
            painted_text: PaintedText::default(),
            foreground: None,
            pending_revision: None,
            frames: 0,
        }
    }

    /// Takes a message from the element, as JSON and any bytes that come with it.
    ///
    /// # Errors
    /// If the message is malformed.
    pub fn receive(
        &mut self,
        context: &egui::Context,
        json: &str,
        bytes: &[u8],
    ) -> Result<(), String> {
        let session = &mut self.session;
        match serde_json::from_str(json).map_err(|error| error.to_string())? {
            Message::Configure { revision, settings, host, draft, arrival } => {
                session.revision = revision;
                session.configure(settings.map(|settings| *settings), host, draft, arrival);
                theme::choose(context, session.ink().dark, session.host.reduced_motion);
                self.pending_revision = Some(revision);
            }
            Message::Resume { saved } => {
                // What cannot be read is ignored, as the model does.
                if let Ok((model, export)) = serde_json::from_str::<(String, _)>(&saved) {
                    session.model.resume(&model);
                    self.dialogs.export.resume(export);
                }
            }
            Message::Job { slot, update } => session.jobs.update(slot, update),
            Message::Bytes { slot, total } => session.jobs.add_bytes(slot, bytes, total),
            Message::Notice { text } => session.notify(text),
            Message::File { name, taken_for: None } => session.open_file(name),
            Message::File { name, taken_for: Some(what) } => session.note_other_file(name, what),
            Message::Operate { id, operation } => self.requests.operate(&id, operation)?,
            Message::Key { key, shift, command } => self.requests.press(key, shift, command),
            // The factor is set now, not in the next frame, since eframe divides the position of
            // the next click by it.
            Message::Scale { factor } => {
                context.options_mut(|options| options.zoom_factor = factor)
            }
        }
        context.request_repaint();
        Ok(())
    }

    /// Starts a frame, by adding to its input what the user has done to the accessible nodes: the
    /// DOM elements that stand for the controls.
    pub fn begin(&mut self, context: &egui::Context, input: &mut egui::RawInput) {
        self.requests.add_to_input(context, input);
    }

    /// Lays out and draws one frame.
    pub fn show(&mut self, ui: &mut egui::Ui) {
        self.frames += 1;
        allow_slow_clicks(ui);
        let session = &mut self.session;
        let focused = ui.memory(|memory| memory.focused());
        let has_moved_on = std::mem::replace(&mut self.focused, focused) != focused;
        if has_moved_on || ui.input(|input| input.pointer.any_pressed()) {
            session.model.end_gesture();
        }
        keys::handle(ui, session);
        self.clock.advance(ui, session);
        session.follow_jobs();
        let panels = session.model.panels().clone();
        self.layout.show(ui, session);
        self.dialogs.show(ui, session);
        // A control may have asked for a file during this frame, and reading it should start now.
        session.follow_jobs();
        if let Some(text) = widgets::take_refusal(ui.ctx()) {
            session.refuse(text);
        }
        self.access.declared = widgets::Declared::take(ui.ctx());
        self.painted_text.scrolling = widgets::take_scrolling(ui.ctx());
        self.foreground = foreground_area(ui.ctx());
        let has_changed = session.report_changes();
        if has_changed {
            theme::choose(ui.ctx(), session.ink().dark, session.host.reduced_motion);
        }
        let has_new_message =
            session.message.as_ref().is_some_and(|message| message.until.is_none());
        if has_changed || has_new_message || panels != *session.model.panels() {
            ui.ctx().request_repaint();
        }
        if self.layout.picture.is_settled(session)
            && session.reading().is_none()
            && let Some(revision) = self.pending_revision.take()
        {
            session.effects.push(Effect::Shown { revision });
        }
    }

    /// Ends a frame, and returns the effects that the element should carry out, each as JSON.
    pub fn finish(&mut self, output: &mut egui::FullOutput) -> Vec<String> {
        let session = &mut self.session;
        self.painted_text.update(&output.shapes, self.foreground);
        self.access.update(output, &mut session.effects);
        let effects = session.effects.drain(..).chain(session.jobs.requests.drain(..));
        effects.filter_map(|effect| serde_json::to_string(&effect).ok()).collect()
    }

    /// Whether the viewer has a use for the Escape key: to close a dialog, a menu or a tour, or to
    /// stop presenting.
    pub fn holds_escape(&self, context: &egui::Context) -> bool {
        let model = &self.session.model;
        model.panels().dialog.is_some()
            || model.panels().is_presenting
            || model.open_tour().is_some()
            || egui::Popup::is_any_open(context)
    }

    /// The history, the user's texts and the export's options, for a later viewer's `Resume` message.
    pub fn saved(&self) -> String {
        let saved = (self.session.model.saved(), self.dialogs.export.saved());
        serde_json::to_string(&saved).expect("it has only text as keys")
    }

    /// Returns JSON that describes the widgets and text on screen and counts the work done, for
    /// tests and benchmarks.
    pub fn inspect(&self) -> String {
        let picture = &self.layout.picture;
        serde_json::json!({
            "widgets": self.access.widgets,
            "lettering": self.painted_text.to_json(),
            "room": [picture.area.width(), picture.area.height()],
            "frames": self.frames,
            "uploads": picture.uploads(),
            "panes": picture.pane_counts(),
        })
        .to_string()
    }
}

/// The rectangle of the topmost dialog or menu, if one is open.
fn foreground_area(context: &egui::Context) -> Option<egui::Rect> {
    context.memory(|memory| {
        let layers = memory.layer_ids().filter(|layer| layer.order == egui::Order::Foreground);
        memory.area_rect(layers.filter(|layer| memory.areas().is_visible(layer)).last()?.id)
    })
}

/// Lets a mouse's click take any time. egui measures it between frames, so one slow frame would lose
/// the click. A finger keeps the usual limit, since a long touch asks for an explanation.
fn allow_slow_clicks(ui: &egui::Ui) {
    let is_touched = ui.input(|input| input.any_touches());
    let usual = egui::InputOptions::default().max_click_duration;
    let limit = if is_touched { usual } else { f64::INFINITY };
    ui.ctx().options_mut(|options| options.input_options.max_click_duration = limit);
}
