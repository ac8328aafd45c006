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

/// A passing message, and the time on egui's clock at which it goes.
pub(super) struct Notice {
    pub text: String,
    pub until: f64,
}

/// What more than one part of the viewer reads or changes.
#[derive(Default)]
pub(super) struct Session {
    pub model: Model,
    pub host: Host,
    /// What the element is to do after this frame.
    pub effects: Vec<Effect>,
    pub jobs: Jobs,
    pub editor: Editor,
    pub builder: Builder,
    pub dialog: Option<Dialog>,
    pub motion: Option<Motion>,
    /// The step of the guided example that is open.
    pub example: Option<Step>,
    /// A passing message to show, such as "Link copied", and the one that is showing.
    pub notice: Option<String>,
    pub shown_notice: Option<Notice>,
    /// A section that "Show me" has lit, and what it shows.
    pub evidence: Option<(IndexRange, String)>,
    /// The position of the child that is pointed at in the definition, and in the picture.
    pub child_in_definition: Option<u128>,
    pub child_in_picture: Option<u128>,
    /// A section that is being chosen on the timeline.
    pub section: Option<IndexRange>,
    /// Whether dragging on the picture draws a box to cover, and the cell where the drag began.
    pub is_boxing: bool,
    pub box_anchor: Option<Node>,
    /// Whether the toolbar lacks room for all its controls.
    pub is_toolbar_short: bool,
    /// How many cells the picture has.
    pub cells_drawn: usize,
    /// Whether there is only the picture.
    pub is_presenting: bool,
    /// Whether the axes sound as the path is played.
    pub has_sound: bool,
    /// Whether the picked cell is explained in a panel.
    pub explains_cell: bool,
    /// Set where the editor was opened, for a narrow layout to bring it into view.
    pub reveal_editor: bool,
    /// Whether the user has asked for the Data tab, and whether it is to come to the front.
    pub has_data_tab: bool,
    pub reveal_data: bool,
    /// What the last list of cells was found to be.
    pub identity: Option<Result<Identity, String>>,
}

impl Session {
    /// Takes up what the element says. `draft` is a faulty definition, for the user to mend.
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
            // An element tells its author in the console instead.
            let idle = self.model.view().idle_settings();
            if self.host.is_page && self.model.awaited.is_none() && !idle.is_empty() {
                self.notice = Some(format!("in this link, {}", idle.join("; ")));
            }
        }
        if let Some(text) = draft {
            self.editor.open_with_fault(text);
            self.reveal_editor = true;
        }
    }

    /// Whether the page has asked for this part of the interface.
    pub fn offers(&self, control: Control) -> bool {
        self.host.controls.contains(&control)
    }

    /// Whether every path shown has a definition in the paper's notation, and so has properties.
    pub fn has_rules(&self) -> bool {
        self.model.views.iter().all(|view| view.route().curve().is_some())
    }

    /// Whether the first path has a definition in any notation.
    pub fn has_definition(&self) -> bool {
        let route = self.model.view().route();
        route.curve().is_some() || route.definition_text().is_some() || self.editor.is_open
    }

    /// Takes all of a step's settings but the theme, which stays the user's.
    pub fn open_example(&mut self, step: Step) {
        let theme = self.model.settings().theme;
        self.model.edit(|settings| *settings = Settings { theme, ..step.settings() });
        self.example = Some(step);
        self.motion = None;
        self.editor.is_open = false;
        self.builder.close();
    }

    pub fn undo(&mut self) {
        self.motion = None;
        self.model.undo();
        self.example = self.example.and_then(|_| examples::matching(self.model.settings()));
    }

    /// Says so if the level changes too.
    pub fn set_dim(&mut self, dim: usize) {
        let before = self.model.view().level;
        self.model.set_dim(dim);
        let level = self.model.view().level;
        if level != before {
            self.notice = Some(format!("The level is now {level}, to suit the dimension"));
        }
    }

    /// Plays the way from the level before, for one child or for all.
    pub fn grow(&mut self, child: Option<u128>) {
        self.model.begin_growth(child);
        self.motion = self.model.refusal.is_none().then_some(Motion::Grow);
    }

    /// Whether the play button has something to pause.
    pub fn is_playing(&self) -> bool {
        match self.model.settings().animate {
            Some(Animation::Turn | Animation::Slice | Animation::Outward) => self.motion.is_some(),
            _ => matches!(self.motion, Some(Motion::Play | Motion::Grow)),
        }
    }

    /// Starts or pauses the growth of a level, if that is on the timeline, or else what `animate` says.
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

    /// Moves the head of the path or the picked cell by a cell, 1 or −1, or the growth of a level
    /// by a phase.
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
