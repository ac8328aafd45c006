//! The viewer's copy of a figure's settings, and what each control does to them.
//!
//! The settings are always valid: a change that is not is refused with its reason.

mod building;
mod camera;
mod comparison;
mod data;
mod edits;
pub(crate) mod examples;
mod history;
mod switching;
mod witness;

use std::rc::Rc;
use std::sync::Arc;

use crate::engine::error::Result;
use crate::picture::OpenPath;
use crate::picture::pictures::pictures;
use crate::picture::route::IndexRange;
use crate::picture::{Camera, Settings, View};
use comparison::Comparison;
use data::Awaited;
use history::History;

pub(crate) struct Model {
    /// The curve, and then the one that it is compared with. The first holds the settings, and
    /// all else here follows from them.
    pub views: Vec<Rc<View>>,
    /// What the picture's panes show: those views, or each of them at several levels.
    pub pictures: Vec<Rc<View>>,
    pub comparison: Option<Comparison>,
    /// The neighbours of the picked cell, unless they take too long to find.
    pub neighbours: Option<Vec<u128>>,
    /// For each view, the sections that cover the box.
    pub covers: Vec<Vec<IndexRange>>,
    pub refusal: Option<String>,
    pub awaited: Option<Awaited>,
    history: History,
    /// The settings before the user's present action, if it has changed any.
    before_action: Option<Settings>,
    is_changed: bool,
    /// The settings to return to from a witness.
    before_witness: Option<Settings>,
}

impl Default for Model {
    fn default() -> Self {
        Self::of(View::new(&Settings::default()).expect("the defaults are valid"))
    }
}

impl Model {
    /// The view has no comparison, picked cell or cover.
    pub fn of(view: View) -> Self {
        let views = vec![Rc::new(view)];
        Self {
            pictures: pictures(&views),
            views,
            comparison: None,
            neighbours: Some(Vec::new()),
            covers: Vec::new(),
            refusal: None,
            awaited: None,
            history: History::default(),
            before_action: None,
            is_changed: false,
            before_witness: None,
        }
    }

    pub fn view(&self) -> &Rc<View> {
        &self.views[0]
    }

    pub fn compared(&self) -> Option<&Rc<View>> {
        self.views.get(1)
    }

    /// Which of the views a picture shows.
    pub fn view_in_picture(&self, picture: usize) -> usize {
        picture * self.views.len() / self.pictures.len()
    }

    pub fn settings(&self) -> &Settings {
        &self.view().settings
    }

    pub fn camera(&self) -> Camera {
        Camera::new(self.settings())
    }

    /// Whether there is a second curve whose indices run as the first's do.
    pub fn has_like_compared(&self) -> bool {
        self.compared().is_some_and(|compared| {
            let [own, other] =
                [self.view(), compared].map(|view| (view.facts().scale, view.facts().dim));
            own == other
        })
    }

    /// Takes settings from the element, which needs no word back.
    pub fn replace(&mut self, settings: Settings) {
        let Some(settings) = self.unless_awaiting_data(settings, false) else { return };
        let result = self.path_for(&settings).and_then(|path| self.apply(&settings, path));
        self.note(result);
    }

    /// Makes a change for the user.
    pub fn edit(&mut self, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.settings().clone();
        change(&mut settings);
        let Some(settings) = self.unless_awaiting_data(settings, true) else { return };
        let result = self.path_for(&settings).and_then(|path| self.commit(&settings, path));
        self.note(result);
    }

    /// Gives a setting a value that the user typed.
    pub fn set_text(&mut self, name: &str, text: &str) {
        let mut typed = self.settings().clone();
        match typed.set(name, text) {
            Ok(()) => self.edit(|settings| *settings = typed),
            Err(error) => self.note(Err(error)),
        }
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn undo(&mut self) {
        let earlier = self.history.undo(&self.views[0].settings);
        self.travel_to(earlier);
    }

    pub fn redo(&mut self) {
        let later = self.history.redo(&self.views[0].settings);
        self.travel_to(later);
    }

    fn travel_to(&mut self, settings: Option<Settings>) {
        let Some(settings) = settings else { return };
        self.replace(settings);
        match &mut self.awaited {
            Some(awaited) => awaited.is_edit = true,
            None => self.is_changed = true,
        }
    }

    /// Makes the next change a step of its own for undo, whatever it is.
    pub fn end_drag(&mut self) {
        self.history.end_drag();
    }

    /// Ends an action. Returns whether the user has changed anything since this was last asked.
    pub fn take_changed(&mut self) -> bool {
        if let Some(before) = self.before_action.take() {
            self.history.record(&before, &self.views[0].settings);
        }
        std::mem::take(&mut self.is_changed)
    }

    fn note(&mut self, result: Result<()>) {
        self.refusal = result.err().map(|error| error.to_string());
    }

    /// The path of some settings. The one on screen is kept if it will do, since it has caches.
    fn path_for(&self, settings: &Settings) -> Result<OpenPath> {
        if settings.has_same_path(self.settings()) {
            Ok(self.view().path.clone())
        } else {
            self.open_path(settings)
        }
    }

    /// Opens the path of some settings, with the data that is on screen.
    fn open_path(&self, settings: &Settings) -> Result<OpenPath> {
        OpenPath::new(settings, self.view().path.dataset())
    }

    fn commit(&mut self, settings: &Settings, path: OpenPath) -> Result<()> {
        // A level would only stand in the way when the sides or the data change.
        let is_implied = |&level: &u32| {
            (settings.sides.is_some() || settings.file().is_some())
                && level == path.route.facts().max_level
        };
        let settings = Settings {
            level: settings.level.filter(|level| !is_implied(level)),
            ..settings.clone()
        };
        if settings == *self.settings() {
            Ok(())
        } else {
            self.apply_with_history(&settings, path, true)
        }
    }

    /// `is_edit` is whether the change is the user's.
    fn apply_with_history(
        &mut self,
        settings: &Settings,
        path: OpenPath,
        is_edit: bool,
    ) -> Result<()> {
        let before = self.settings().clone();
        self.apply(settings, path.clone())?;
        if settings.camera.is_some() && self.views.iter().all(|view| view.is_flat()) {
            // It would linger in the link, with no effect.
            self.apply(&Settings { camera: None, ..settings.clone() }, path)?;
        }
        if is_edit {
            self.before_action.get_or_insert(before);
            self.is_changed = true;
        }
        Ok(())
    }

    fn apply(&mut self, settings: &Settings, path: OpenPath) -> Result<()> {
        let old = self.view().clone();
        let has_same_routes = Arc::ptr_eq(&path.route, &old.path.route)
            && settings.compare == old.settings.compare
            && settings.compare_dim == old.settings.compare_dim;
        let compared_path = match self.compared() {
            Some(compared) if has_same_routes => Some(compared.path.clone()),
            _ => None,
        };
        let view = View::of_path(settings, path)?;
        let compared = view.compared(compared_path)?;
        let has_same_cells = has_same_routes
            && view.level == old.level
            && settings.compare_section == old.settings.compare_section;
        self.views = std::iter::once(view).chain(compared).map(Rc::new).collect();
        self.pictures = pictures(&self.views);

        if !has_same_cells {
            self.comparison =
                self.compared().and_then(|compared| Comparison::new(self.view(), compared));
        }
        if !has_same_cells || settings.cell != old.settings.cell {
            self.neighbours = neighbours(self.view());
        }
        let is_same_box =
            settings.cover == old.settings.cover && settings.max_ranges == old.settings.max_ranges;
        if !has_same_cells || !is_same_box {
            self.covers = self.views.iter().filter_map(|view| view.cover()).collect();
        }
        Ok(())
    }
}

fn neighbours(view: &View) -> Option<Vec<u128>> {
    match view.route().cells().zip(view.settings.cell) {
        Some((cells, index)) => cells.neighbours(view.node(index)).ok(),
        None => Some(Vec::new()),
    }
}

/// The model of a link that is valid.
#[cfg(test)]
fn model(query: &str) -> Model {
    let mut model = Model::default();
    model.replace(Settings::from_query(query).unwrap());
    assert_eq!(model.refusal, None);
    model
}
