//! The state that the panels share. It is plain data, and knows nothing of how it is shown.

mod builder;
mod data;
mod editing;
mod editor;
mod motion;

pub(super) use builder::{Builder, Draft};
pub(super) use editor::Editor;
pub(super) use motion::Motion;

use super::jobs::Jobs;
use super::theme::Palette;
use crate::app::model::Model;
use crate::app::model::examples::{self, Step};
use crate::app::protocol::{Control, Effect, Host};
use crate::engine::analysis::Identity;
use crate::picture::route::{IndexRange, Node};
use crate::picture::settings::Animation;
use crate::picture::{Ink, Phase, Settings};

/// Which dialog is open.
#[derive(Clone, Copy)]
pub(super) enum Dialog {
    Export,
    Table,
    Atlas,
    Identity,
    Ranking,
    Share,
    Help,
}

/// A temporary message, and the time on egui's clock at which it disappears.
pub(super) struct Notice {
    pub text: String,
    pub until: f64,
}

/// The state that more than one of the viewer's panels reads or changes.
#[derive(Default)]
pub(super) struct Session {
    pub model: Model,
    /// What the element has said about the page, such as its theme and the controls to offer.
    pub host: Host,
    /// The effects for the element to carry out after this frame.
    pub effects: Vec<Effect>,
    pub jobs: Jobs,
    pub editor: Editor,
    pub builder: Builder,
    pub dialog: Option<Dialog>,
    /// The animation that is running, if any.
    pub motion: Option<Motion>,
    /// The step of the guided example that is open.
    pub example: Option<Step>,
    /// A temporary message that is waiting to be shown, such as "Link copied".
    pub notice: Option<String>,
    /// The temporary message that was shown last, which may have expired.
    pub shown_notice: Option<Notice>,
    /// The section that "Show me" has highlighted, and a caption that says what it proves.
    pub evidence: Option<(IndexRange, String)>,
    /// The position of the child that the user is pointing at in the definition, or has selected in
    /// the builder.
    pub child_in_definition: Option<u128>,
    /// The position of the child that the user is pointing at in the picture.
    pub child_in_picture: Option<u128>,
    /// The section that the user is dragging out on the timeline, until the drag ends.
    pub section: Option<IndexRange>,
    /// Whether dragging on the picture draws a box to cover, instead of moving the camera.
    pub is_dragging_box: bool,
    /// The cell at which the drag began, while a box is being drawn.
    pub box_anchor: Option<Node>,
    /// Whether the toolbar is too narrow for all its controls, so that panels must show the rest.
    pub is_toolbar_compact: bool,
    /// The number of cells drawn in the first pane.
    pub cells_drawn: usize,
    /// Whether the viewer is in presentation mode, which hides the panels around the picture.
    pub is_presenting: bool,
    /// Whether playback plays a note for the axis of each step.
    pub has_sound: bool,
    /// Whether the panel that explains the picked cell is open.
    pub shows_cell_details: bool,
    /// A request for the layout to bring the editor into view. The layout clears it.
    pub reveal_editor: bool,
    /// Whether the user has asked for the Data tab.
    pub has_data_tab: bool,
    /// A request for the layout to bring the Data tab to the front. The layout clears it.
    pub reveal_data: bool,
    /// The result of identifying the curve in the last list of cells that the user opened.
    pub identity: Option<Result<Identity, String>>,
}

impl Session {
    /// Applies a `Configure` message from the element. `draft` is an invalid definition, which is
    /// opened in the editor for the user to correct.
    pub fn configure(
        &mut self,
        settings: Option<Box<Settings>>,
        host: Host,
        draft: Option<String>,
    ) {
        self.host = host;
        if let Some(settings) =
            settings.filter(|settings| **settings != *self.model.data_settings())
        {
            self.motion = None;
            self.shown_notice = None;
            self.example =
                if self.offers(Control::Examples) { examples::matching(&settings) } else { None };
            self.reveal_data |=
                settings.file().is_some() && settings.file() != self.model.settings().file();
            self.model.replace(*settings);
            // Only the viewer's own page shows this notice. An embedded element warns its author in
            // the console instead.
            let idle = self.model.view().no_effect_warnings();
            if self.host.is_page && self.model.awaited.is_none() && !idle.is_empty() {
                self.notice = Some(format!("in this link, {}", idle.join("; ")));
            }
        }
        if let Some(text) = draft {
            self.editor.open_with_fault(text);
            self.reveal_editor = true;
        }
    }

    /// Whether the page has asked for `control` to be part of the interface.
    pub fn offers(&self, control: Control) -> bool {
        self.host.controls.contains(&control)
    }

    /// Whether every path shown has a definition in the paper's notation, and so has properties.
    pub fn has_rules(&self) -> bool {
        self.model.views.iter().all(|view| view.route().curve().is_some())
    }

    /// Whether there is a definition to show: the main path has one in some notation, or the editor
    /// is open.
    pub fn has_definition(&self) -> bool {
        let route = self.model.view().route();
        route.curve().is_some() || route.definition_text().is_some() || self.editor.is_open
    }

    /// Opens a step of a guided example. Its settings replace all the current ones except the
    /// theme.
    pub fn open_example(&mut self, step: Step) {
        let theme = self.model.settings().theme;
        self.model.edit(|settings| *settings = Settings { theme, ..step.settings() });
        self.example = Some(step);
        self.motion = None;
        self.editor.is_open = false;
        self.builder.close();
    }

    /// Stops any animation and undoes the last change. An open example goes to the step that
    /// matches the restored settings, or closes if none does.
    pub fn undo(&mut self) {
        self.motion = None;
        self.model.undo();
        self.example = self.example.and_then(|_| examples::matching(self.model.settings()));
    }

    /// Changes the dimension, and shows a notice if that changes the level too.
    pub fn set_dim(&mut self, dim: usize) {
        let before = self.model.view().level;
        self.model.set_dim(dim);
        let level = self.model.view().level;
        if level != before {
            self.notice = Some(format!("The level is now {level}, to suit the dimension"));
        }
    }

    /// Starts the animation that grows the current level from the one before. `child` is the
    /// position of the only child to grow, or `None` for all of them.
    pub fn grow(&mut self, child: Option<u128>) {
        self.model.begin_growth(child);
        self.motion = self.model.refusal.is_none().then_some(Motion::Grow);
    }

    /// Whether the animation that the play button controls is running.
    pub fn is_playing(&self) -> bool {
        match self.model.settings().animate {
            Some(Animation::Turn | Animation::Slice | Animation::Outward) => self.motion.is_some(),
            _ => matches!(self.motion, Some(Motion::Play | Motion::Grow)),
        }
    }

    /// Pauses the play button's animation, or starts it. That animation is a level's growth if the
    /// timeline shows one, and otherwise the one that the `animate` setting names.
    pub fn toggle_play(&mut self) {
        let settings = self.model.settings().clone();
        if self.is_playing() {
            self.motion = None;
        } else if settings.grow.is_some() {
            self.model.set_growth(settings.growth().unwrap_or(0.0));
            self.motion = Some(Motion::Grow);
        } else {
            match settings.animation() {
                Animation::Time => {
                    self.model.set_time(settings.time.unwrap_or(0.0));
                    self.motion = Some(Motion::Play);
                }
                Animation::Grow => self.grow(None),
                Animation::Turn | Animation::Slice | Animation::Outward => {
                    self.start_endless_motion()
                }
            }
        }
    }

    /// Starts the turning, slicing or zooming out that the `animate` setting names. If the view
    /// cannot be animated that way, sets the model's refusal instead.
    fn start_endless_motion(&mut self) {
        match self.model.view().ready_to_animate() {
            Ok(ready) => self.model.edit(|settings| *settings = ready),
            Err(error) => self.model.refusal = Some(error.to_string()),
        }
        let settings = self.model.settings();
        self.motion = match (settings.animate, settings.slices().first()) {
            _ if self.model.refusal.is_some() => None,
            (Some(Animation::Slice), Some(slice)) => {
                Some(Motion::Sweep { axis: slice.axis - 1, due: 0.0 })
            }
            (Some(Animation::Outward), _) => Some(Motion::Outward),
            _ if settings.rotate.is_some() => Some(Motion::Spin(0)),
            _ => Some(Motion::Orbit),
        };
    }

    /// Stops any animation and steps forward if `cells` is 1, or back if it is −1. A level's growth
    /// moves by one phase. Otherwise the playhead moves by one cell, or the picked cell does if
    /// there is no playhead.
    pub fn step(&mut self, cells: f64) {
        self.motion = None;
        if let Some(grow) = self.model.settings().grow {
            let phase = Phase::at(grow + cells * 1e-6);
            self.model.set_growth(if cells > 0.0 { phase.end() } else { phase.start() });
            return;
        }
        if let (None, Some(cell)) = (self.model.settings().time, self.model.settings().cell) {
            let view = self.model.view();
            let next = cell.saturating_add_signed(cells as i128);
            self.model.go_to(next.min(view.route().last_index(view.level)));
            return;
        }
        let steps = self.cells_drawn.saturating_sub(1).max(1) as f64;
        let reached = (self.model.settings().time.unwrap_or(1.0) * steps).round();
        self.model.set_time((reached + cells) / steps);
    }

    /// The colours of the picture.
    pub fn ink(&self) -> Ink {
        let settings = self.model.settings();
        Ink::new(self.model.view(), settings.is_dark(self.host.dark))
    }

    /// The colours of the interface.
    pub fn palette(&self) -> Palette {
        Palette::new(self.ink().dark)
    }
}
