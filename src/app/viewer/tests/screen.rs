//! A viewer on a screen of a given size, which is driven as the element drives it.

use std::sync::Arc;

use egui::{Event, Rect, Vec2, vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use serde_json::{Value, json};

use crate::app::protocol::{Effect, Slot, Task};
use crate::app::viewer::session::Session;
use crate::app::viewer::{Viewer, theme};
use crate::engine::error::Error;
use crate::picture::Settings;
use crate::picture::path::loading::dataset_of;

pub const WIDE: Vec2 = vec2(1280.0, 800.0);
pub const LAPTOP: Vec2 = vec2(1366.0, 680.0);
pub const PHONE: Vec2 = vec2(390.0, 720.0);
/// The size of an element that its page has not sized.
pub const FIGURE: Vec2 = vec2(560.0, 420.0);
const ALL_CONTROLS: &str = "curve examples dim level projection style compare play definition editor properties slice look export share help data";

pub struct Screen {
    pub harness: Harness<'static, Option<Viewer>>,
    pub size: Vec2,
}

impl Screen {
    /// The viewer's own page, at an address with this fragment.
    pub fn page(size: Vec2, fragment: &str) -> Self {
        let is_bare = fragment.is_empty();
        let arrival = json!({ "type": "address", "position": 0, "isNew": true, "isBare": is_bare });
        let query = if is_bare { "curve=butz&dim=2&level=5" } else { fragment };
        Self::new(size, query, ALL_CONTROLS, arrival)
    }

    /// An element in another page. Empty `controls` stand for all of them.
    pub fn figure(size: Vec2, query: &str, controls: &str) -> Self {
        let controls = if controls.is_empty() { ALL_CONTROLS } else { controls };
        Self::new(size, query, controls, json!({ "type": "amendment" }))
    }

    fn new(size: Vec2, query: &str, controls: &str, arrival: Value) -> Self {
        let show = move |ui: &mut egui::Ui, viewer: &mut Option<Viewer>| {
            // The harness leaves a margin, which the real screen does not have.
            let whole =
                egui::UiBuilder::new().max_rect(Rect::from_min_size(egui::Pos2::ZERO, size));
            let mut ui = ui.new_child(whole);
            ui.set_clip_rect(ui.max_rect());
            if let Some(viewer) = viewer {
                viewer.show(&mut ui);
            }
        };
        let builder = Harness::builder().with_size(size).with_step_dt(0.02);
        let mut harness = builder.with_context_setup(theme::install).build_ui_state(show, None);
        *harness.state_mut() = Some(Viewer::with_gpu(&harness.ctx, None));
        let mut screen = Self { harness, size };
        let host = json!({
            "controls": controls.split(' ').collect::<Vec<_>>(),
            "dark": false,
            "reducedMotion": true,
            "isPage": arrival["type"] == "address",
            "site": "public",
        });
        let settings = Settings::from_query(query).unwrap();
        screen.send(&json!({ "type": "configure", "revision": 1, "settings": settings, "host": host, "draft": null, "arrival": arrival }), &[]);
        screen
    }

    pub fn send(&mut self, message: &Value, bytes: &[u8]) {
        let context = self.harness.ctx.clone();
        self.viewer().receive(&context, &message.to_string(), bytes).unwrap();
        self.settle();
    }

    /// Reads the file that the viewer is waiting for, if it is. Any but a sample holds `text`.
    pub fn supply_file(&mut self, text: &str) {
        let model = &mut self.session().model;
        if let Some(awaited) = model.awaited() {
            let read = |_: &str| Ok::<_, Error>(text.as_bytes().to_vec());
            let dataset = dataset_of(&awaited.settings, read).unwrap().unwrap();
            model.receive(Arc::into_inner(dataset).unwrap());
        }
        self.settle();
    }

    pub fn viewer(&mut self) -> &mut Viewer {
        self.harness.state_mut().as_mut().unwrap()
    }

    pub fn session(&mut self) -> &mut Session {
        &mut self.viewer().session
    }

    pub fn query(&mut self) -> String {
        self.session().model.settings().to_query()
    }

    /// Draws enough frames for the layout to come to rest.
    pub fn settle(&mut self) {
        self.harness.run_steps(5);
    }

    /// The widget with this label. A control wins over plain text.
    #[track_caller]
    pub fn widget<'a>(&'a self, label: &'a str) -> Node<'a> {
        let found = self.harness.query_all_by_label(label);
        let is_control = |node: &Node| {
            node.accesskit_node().data().supports_action(egui::accesskit::Action::Focus)
        };
        found
            .max_by_key(is_control)
            .unwrap_or_else(|| panic!("no {label} among {:?}", self.words()))
    }

    pub fn has(&self, label: &str) -> bool {
        self.harness.query_all_by_label(label).next().is_some()
    }

    /// Presses a control, through the More menu if it is a tab that has no button of its own.
    #[track_caller]
    pub fn press(&mut self, label: &str) -> &mut Self {
        if !self.has(label) && self.has("More") {
            self.press("More");
        }
        self.widget(label).click_accesskit();
        self.settle();
        self
    }

    #[track_caller]
    pub fn fill(&mut self, label: &str, text: &str) -> &mut Self {
        self.widget(label).set_text_value_accesskit(text);
        self.settle();
        self
    }

    pub fn key(&mut self, text: &str) -> &mut Self {
        self.harness.event(Event::Text(text.into()));
        self.settle();
        self
    }

    /// Every painted text, with its bounds and the rectangle that clips it.
    pub fn texts(&self) -> Vec<(String, Rect, Rect)> {
        let text = |clipped: &egui::epaint::ClippedShape| match &clipped.shape {
            egui::Shape::Text(text) => {
                Some((text.galley.text().into(), text.visual_bounding_rect(), clipped.clip_rect))
            }
            _ => None,
        };
        self.harness.output().shapes.iter().filter_map(text).collect()
    }

    pub fn words(&self) -> Vec<String> {
        self.texts().into_iter().map(|(text, ..)| text).collect()
    }

    pub fn says(&self, words: &str) -> bool {
        self.words().iter().any(|text| text.contains(words))
    }

    /// The tasks that the viewer has started in `slot`. A cancellation is `None`.
    pub fn tasks(&mut self, wanted: Slot) -> Vec<Option<Task>> {
        let task = |effect: &Effect| match effect {
            Effect::Job { slot, task } if *slot == wanted => Some(task.clone()),
            _ => None,
        };
        self.session().jobs.requests.iter().filter_map(task).collect()
    }
}
