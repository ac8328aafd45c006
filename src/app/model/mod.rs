//! The viewer's copy of a figure's settings, and what each control does to them.
//!
//! The settings are always valid. An invalid change is refused, and the reason is kept for display.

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

/// The viewer's settings, with all that is derived from them and their undo history.
pub(crate) struct Model {
    /// The main curve's view, followed by the compared curve's if there is one. The first view
    /// holds the settings, from which the pictures, comparison, neighbours and covers are derived.
    pub views: Vec<Rc<View>>,
    /// The view that each pane draws: one for each of `views`, or several for each if a row of
    /// levels is shown.
    pub pictures: Vec<Rc<View>>,
    /// How the main and the compared curve differ, if there are two and they can be compared.
    pub comparison: Option<Comparison>,
    /// The indices of the picked cell's neighbours. Empty if no cell is picked, and `None` if they
    /// take too long to find.
    pub neighbours: Option<Vec<u128>>,
    /// For each view, the sections that cover the box in the `cover` setting. Empty without a box.
    pub covers: Vec<Vec<IndexRange>>,
    /// The error message, if the latest change was refused.
    pub refusal: Option<String>,
    /// Settings that cannot be applied until the file that they name has been read.
    pub awaited: Option<Awaited>,
    history: History,
    /// The settings from before the user's current action, if that action has changed any.
    before_action: Option<Settings>,
    /// Whether the user has changed the settings since the last call of `take_changed`.
    is_changed: bool,
    /// The settings to restore when the witness is closed.
    before_witness: Option<Settings>,
}

impl Default for Model {
    fn default() -> Self {
        Self::of(View::new(&Settings::default()).expect("the defaults are valid"))
    }
}

impl Model {
    /// Makes a model of one view, which must have no compared curve, picked cell or box to cover.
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

    /// The main curve's view.
    pub fn view(&self) -> &Rc<View> {
        &self.views[0]
    }

    /// The view of the curve that the main one is compared with, if there is one.
    pub fn compared(&self) -> Option<&Rc<View>> {
        self.views.get(1)
    }

    /// Converts an index into `pictures` to the index into `views` of the curve that it shows.
    pub fn view_in_picture(&self, picture: usize) -> usize {
        picture * self.views.len() / self.pictures.len()
    }

    pub fn settings(&self) -> &Settings {
        &self.view().settings
    }

    pub fn camera(&self) -> Camera {
        Camera::new(self.settings())
    }

    /// Whether there is a compared curve with the main curve's scale and dimension, so that a range
    /// of indices is a section of the same size in both.
    pub fn compared_has_same_indices(&self) -> bool {
        self.compared().is_some_and(|compared| {
            let [own, other] =
                [self.view(), compared].map(|view| (view.facts().scale, view.facts().dim));
            own == other
        })
    }

    /// Applies settings that came from the element. Unlike `edit`, this records no undo step, and
    /// the change is not reported back to the element.
    pub fn replace(&mut self, settings: Settings) {
        let Some(settings) = self.unless_awaiting_data(settings, false) else { return };
        let result = self.path_for(&settings).and_then(|path| self.apply(&settings, path));
        self.record_outcome(result);
    }

    /// Applies a change that the user made. If the result is invalid, the settings stay as they
    /// were and `refusal` says why. If it names an unread file, it waits in `awaited`.
    pub fn edit(&mut self, change: impl FnOnce(&mut Settings)) {
        let mut settings = self.settings().clone();
        change(&mut settings);
        let Some(settings) = self.unless_awaiting_data(settings, true) else { return };
        let result = self.path_for(&settings).and_then(|path| self.commit(&settings, path));
        self.record_outcome(result);
    }

    /// Parses `text`, which the user typed, as the value of the setting `name`, and applies it.
    pub fn set_text(&mut self, name: &str, text: &str) {
        let mut typed = self.settings().clone();
        match typed.set(name, text) {
            Ok(()) => self.edit(|settings| *settings = typed),
            Err(error) => self.record_outcome(Err(error)),
        }
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn undo(&mut self) {
        let earlier = self.history.undo(&self.views[0].settings);
        self.restore(earlier);
    }

    pub fn redo(&mut self) {
        let later = self.history.redo(&self.views[0].settings);
        self.restore(later);
    }

    /// Applies settings from the undo history, if there are any, and marks them as the user's
    /// change.
    fn restore(&mut self, settings: Option<Settings>) {
        let Some(settings) = settings else { return };
        self.replace(settings);
        match &mut self.awaited {
            Some(awaited) => awaited.is_edit = true,
            None => self.is_changed = true,
        }
    }

    /// Makes the next change a separate undo step, even if it changes the same settings as the
    /// last.
    pub fn end_drag(&mut self) {
        self.history.end_drag();
    }

    /// Ends the user's current action and records it for undo. Returns whether the user has changed
    /// the settings since the last call.
    pub fn take_changed(&mut self) -> bool {
        if let Some(before) = self.before_action.take() {
            self.history.record(&before, &self.views[0].settings);
        }
        std::mem::take(&mut self.is_changed)
    }

    /// Stores a change's error as the refusal, or clears the refusal if the change succeeded.
    fn record_outcome(&mut self, result: Result<()>) {
        self.refusal = result.err().map(|error| error.to_string());
    }

    /// Returns the path that `settings` name. The current path is reused if it is the same one,
    /// since it holds caches.
    fn path_for(&self, settings: &Settings) -> Result<OpenPath> {
        if settings.has_same_path(self.settings()) {
            Ok(self.view().path.clone())
        } else {
            self.open_path(settings)
        }
    }

    /// Opens the path that `settings` name, using the dataset that is already loaded, if any.
    fn open_path(&self, settings: &Settings) -> Result<OpenPath> {
        OpenPath::new(settings, self.view().path.dataset())
    }

    /// Applies `settings` as the user's change, unless they equal the current ones. `path` must be
    /// the path that they name.
    fn commit(&mut self, settings: &Settings, path: OpenPath) -> Result<()> {
        // A box or a file is shown at its finest level by default. Storing that level would only
        // get in the way when the sides or the data change.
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

    /// Applies `settings`, dropping the camera's angles if every view is flat. If `is_edit` is
    /// true, the change is the user's, so it can be undone and is reported to the element.
    fn apply_with_history(
        &mut self,
        settings: &Settings,
        path: OpenPath,
        is_edit: bool,
    ) -> Result<()> {
        let before = self.settings().clone();
        self.apply(settings, path.clone())?;
        if settings.camera.is_some() && self.views.iter().all(|view| view.is_flat()) {
            // The angles have no effect on a flat picture, but would otherwise stay in the link.
            self.apply(&Settings { camera: None, ..settings.clone() }, path)?;
        }
        if is_edit {
            self.before_action.get_or_insert(before);
            self.is_changed = true;
        }
        Ok(())
    }

    /// Rebuilds the views from `settings`, and recomputes whatever derived data the change affects.
    /// On an error, the model is unchanged.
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

/// The indices of the picked cell's neighbours: empty if no cell is picked, and `None` if they take
/// too long to find.
fn neighbours(view: &View) -> Option<Vec<u128>> {
    match view.route().cells().zip(view.settings.cell) {
        Some((cells, index)) => cells.neighbours(view.node(index)).ok(),
        None => Some(Vec::new()),
    }
}

/// Makes a model from a link's query string, which must be valid.
#[cfg(test)]
fn model(query: &str) -> Model {
    let mut model = Model::default();
    model.replace(Settings::from_query(query).unwrap());
    assert_eq!(model.refusal, None);
    model
}
