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
mod lettering;
mod motion;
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
use access::{Access, Requests};
use dialogs::Dialogs;
use layout::Layout;
use lettering::Lettering;
use render::Gpu;
use session::Session;

/// The font of the interface, for the text that the page lays over it.
pub const FONT: &[u8] = crate::picture::FONT;

/// One live figure.
pub struct Viewer {
    session: Session,
    layout: Layout,
    dialogs: Dialogs,
    access: Access,
    requests: Requests,
    lettering: Lettering,
    /// The dialog or menu that lies over the rest.
    front: Option<egui::Rect>,
    /// The number of the last configuration, until it is on screen.
    unshown: Option<u32>,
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
            access: Access::default(),
            requests: Requests::default(),
            lettering: Lettering::default(),
            front: None,
            unshown: None,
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
                self.unshown = Some(revision);
            }
            Message::Job { slot, update } => session.jobs.update(slot, update),
            Message::Bytes { slot, total } => session.jobs.add_bytes(slot, bytes, total),
            Message::Notice { text } => session.notice = Some(text),
            Message::File { name } => session.open_file(name),
            Message::Operate { id, operation } => self.requests.operate(&id, operation)?,
            Message::Key { key, shift, command } => self.requests.press(key, shift, command),
            // At once, since eframe divides the place of the next click by it.
            Message::Scale { factor } => {
                context.options_mut(|options| options.zoom_factor = factor)
            }
        }
        context.request_repaint();
        Ok(())
    }

    /// Adds to a frame's input what the user has done to the page's counterparts of the controls.
    pub fn begin(&mut self, context: &egui::Context, input: &mut egui::RawInput) {
        self.requests.feed(context, input);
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
        // A control may have asked for a file in this very frame.
        session.follow_data();
        self.access.declared = widgets::Declared::take(ui.ctx());
        self.lettering.scrolling = widgets::take_scrolling(ui.ctx());
        self.front = front_area(ui.ctx());
        if session.model.take_changed() {
            theme::choose(ui.ctx(), session.ink().dark, session.host.reduced_motion);
            let settings = Box::new(session.model.settings().clone());
            session.effects.push(Effect::Settings { settings });
            ui.ctx().request_repaint();
        }
        if self.layout.picture.is_settled(session)
            && session.reading().is_none()
            && let Some(revision) = self.unshown.take()
        {
            session.effects.push(Effect::Shown { revision });
        }
    }

    /// Ends a frame, and returns what the element should do about it, each as JSON.
    pub fn finish(&mut self, output: &mut egui::FullOutput) -> Vec<String> {
        let session = &mut self.session;
        self.lettering.update(&output.shapes, self.front);
        self.access.update(output, &mut session.effects);
        let effects = session.effects.drain(..).chain(session.jobs.requests.drain(..));
        effects.filter_map(|effect| serde_json::to_string(&effect).ok()).collect()
    }

    /// Whether Escape has something to close or end.
    pub fn holds_escape(&self, context: &egui::Context) -> bool {
        self.session.dialog.is_some()
            || self.session.is_presenting
            || egui::Popup::is_any_open(context)
    }

    /// The widgets on screen and counts of work done, as JSON, for tests and benchmarks.
    pub fn inspect(&self) -> String {
        let picture = &self.layout.picture;
        serde_json::json!({
            "widgets": self.access.widgets,
            "lettering": self.lettering.to_json(),
            "room": [picture.room.width(), picture.room.height()],
            "frames": self.frames,
            "uploads": picture.uploads(),
            "panes": picture.census(),
        })
        .to_string()
    }
}

fn front_area(context: &egui::Context) -> Option<egui::Rect> {
    context.memory(|memory| {
        let layers = memory.layer_ids().filter(|layer| layer.order == egui::Order::Foreground);
        memory.area_rect(layers.filter(|layer| memory.areas().is_visible(layer)).last()?.id)
    })
}
