//! Makes the views of some settings, reusing the paths that are open, since those hold caches.

use std::rc::Rc;
use std::sync::Arc;

use crate::data::dataset::Dataset;
use crate::engine::error::Result;
use crate::picture::{OpenPath, Settings, View};

/// Opens the paths and views of one set of settings after another.
pub(crate) struct Opener<'a> {
    /// The main view on screen, and then any compared one.
    shown: &'a [Rc<View>],
    dataset: Option<&'a Arc<Dataset>>,
    /// The path that was opened last, with its settings.
    latest: Option<(Settings, OpenPath)>,
}

impl<'a> Opener<'a> {
    /// `dataset` is a file that has just been read. Without it, the shown view's dataset is used.
    pub fn new(shown: &'a [Rc<View>], dataset: Option<&'a Arc<Dataset>>) -> Self {
        let view = &shown[0];
        let latest = dataset.is_none().then(|| (view.settings.clone(), view.path.clone()));
        Self { shown, dataset: dataset.or(view.path.dataset()), latest }
    }

    /// The main view on screen.
    pub(super) fn old(&self) -> &View {
        &self.shown[0]
    }

    pub(super) fn path(&mut self, settings: &Settings) -> Result<OpenPath> {
        if let Some((known, path)) = &self.latest
            && settings.has_same_path(known)
        {
            return Ok(path.clone());
        }
        let path = OpenPath::new(settings, self.dataset)?;
        self.latest = Some((settings.clone(), path.clone()));
        Ok(path)
    }

    /// The main curve's view of exactly these settings, and then any compared curve's.
    pub fn views(&mut self, settings: &Settings) -> Result<Vec<Rc<View>>> {
        let old = &self.shown[0];
        let view = View::of_path(settings, self.path(settings)?)?;
        let has_same_curves = Arc::ptr_eq(&view.path.route, &old.path.route)
            && settings.compare == old.settings.compare
            && settings.compare_dim == old.settings.compare_dim;
        let compared_path = self.shown.get(1).filter(|_| has_same_curves);
        let compared = view.compared(compared_path.map(|compared| compared.path.clone()))?;
        Ok(std::iter::once(view).chain(compared).map(Rc::new).collect())
    }
}
