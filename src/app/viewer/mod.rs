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
mod render;
mod session;
mod theme;
mod thumbnail;
mod widgets;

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
pub const FONT: &[u8] = crate::picture::FONT;

/// The interactive viewer of one figure.
pub struct Viewer {
    session: Session,
    layout: Layout,
    dialogs: Dialogs,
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
        theme::install(context);
        context.enable_accesskit();
        let gpu = Gpu::new(gl).map_err(|error| error.to_string())?;
        let layout = Layout::new(Rc::new(gpu));
        Ok(Self {
            session: Session::default(),
            layout,
            dialogs: Dialogs::default(),
            access: AccessTree::default(),
            requests: Requests::default(),
            painted_text: PaintedText::default(),
            foreground: None,
            pending_revision: None,
            frames: 0,
        })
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
            Message::Configure { revision, settings, host, draft } => {
                session.configure(settings, host, draft);
                theme::choose(context, session.ink().dark, session.host.reduced_motion);
                self.pending_revision = Some(revision);
            }
            Message::Job { slot, update } => session.jobs.update(slot, update),
            Message::Bytes { slot, total } => session.jobs.add_bytes(slot, bytes, total),
            Message::Notice { text } => session.notice = Some(text),
            Message::File { name } => session.open_file(name),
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
        let session = &mut self.session;
        if ui.input(|input| input.pointer.any_pressed()) {
            session.model.end_drag();
        }
        keys::handle(ui, session);
        motion::advance(ui, session);
        session.follow_data();
        self.layout.show(ui, session);
        self.dialogs.show(ui, session);
        // A control may have asked for a file during this frame, and reading it should start now.
        session.follow_data();
        self.access.declared = widgets::Declared::take(ui.ctx());
        self.painted_text.scrolling = widgets::take_scrolling(ui.ctx());
        self.foreground = foreground_area(ui.ctx());
        if session.model.take_changed() {
            theme::choose(ui.ctx(), session.ink().dark, session.host.reduced_motion);
            let settings = Box::new(session.model.settings().clone());
            session.effects.push(Effect::Settings { settings });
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

    /// Whether the viewer has a use for the Escape key: to close a dialog or menu, or to stop
    /// presenting.
    pub fn holds_escape(&self, context: &egui::Context) -> bool {
        self.session.dialog.is_some()
            || self.session.is_presenting
            || egui::Popup::is_any_open(context)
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
