//! The settings on screen. They are always valid: a change that is not is refused with its reason.

mod camera;
mod edits;
pub(crate) mod examples;

use std::ops::RangeInclusive;
use std::rc::Rc;

use crate::error::Result;
use crate::scene::settings::CellBox;
use crate::scene::{Camera, Settings, View};
use crate::traversal::{Difference, first_difference};

pub(crate) struct Model {
    settings: Settings,
    /// The curve, and then the one that it is compared with. Their own copies of the camera and
    /// the time are not kept up to date.
    pub views: Vec<Rc<View>>,
    pub difference: Option<Difference>,
    /// The neighbours of the picked cell.
    pub neighbours: Vec<u128>,
    /// For each view, the sections that cover the box.
    pub covers: Vec<Vec<RangeInclusive<u128>>>,
    pub refusal: Option<String>,
    changed: bool,
}

impl Default for Model {
    fn default() -> Self {
        let settings = Settings::default();
        let view = View::new(&settings).expect("the defaults are valid");
        Self {
            settings,
            views: vec![Rc::new(view)],
            difference: None,
            neighbours: Vec::new(),
            covers: Vec::new(),
            refusal: None,
            changed: false,
        }
    }
}

impl Model {
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    pub fn view(&self) -> &Rc<View> {
        &self.views[0]
    }

    /// Whether there is a second curve whose indices run as the first's do.
    pub fn has_like_rival(&self) -> bool {
        self.views.get(1).is_some_and(|rival| rival.curve().scale() == self.view().curve().scale())
    }

    pub fn camera(&self) -> Camera {
        Camera::new(&self.settings)
    }

    /// Takes settings from the element, which needs no word back.
    pub fn replace(&mut self, settings: Settings) {
        self.refusal = self.apply(settings).err().map(|error| error.to_string());
    }

    pub fn edit(&mut self, change: impl FnOnce(&mut Settings)) {
        self.refusal = self.try_edit(change).err().map(|error| error.to_string());
    }

    /// Gives a setting a value that the user typed.
    pub fn set_text(&mut self, name: &str, text: &str) {
        let mut typed = self.settings.clone();
        match typed.set(name, text) {
            Ok(()) => self.edit(|settings| *settings = typed),
            Err(error) => self.refusal = Some(error.to_string()),
        }
    }

    pub fn try_edit(&mut self, change: impl FnOnce(&mut Settings)) -> Result<()> {
        let mut settings = self.settings.clone();
        change(&mut settings);
        if settings != self.settings {
            self.apply(settings)?;
            self.changed = true;
        }
        Ok(())
    }

    /// Whether the user has changed anything since this was last asked.
    pub fn take_changed(&mut self) -> bool {
        std::mem::take(&mut self.changed)
    }

    fn apply(&mut self, settings: Settings) -> Result<()> {
        let old = &self.settings;
        if at_rest(&settings) != at_rest(old) {
            let curve = |s: &Settings| (s.curve.clone(), s.definition.clone(), s.dim, s.exponent);
            let base = if curve(&settings) == curve(old) {
                self.view().base.clone()
            } else {
                settings.base_curve()?
            };
            let view = View::of_curve(&settings, base)?;
            let rival = view.rival()?;
            let pair = |s: &Settings| (curve(s), s.level, s.compare.clone());
            if pair(&settings) != pair(old) {
                self.difference =
                    rival.as_ref().map(|rival| first_difference(&view.grid, &rival.grid));
            }
            let is_moved = pair(&settings) != pair(old);
            self.views = std::iter::once(view).chain(rival).map(Rc::new).collect();
            if is_moved || settings.cell != old.cell {
                self.neighbours = settings
                    .cell
                    .and_then(|cell| self.views[0].grid.neighbours(cell).ok())
                    .unwrap_or_default();
            }
            if is_moved || (&settings.cover, settings.max_ranges) != (&old.cover, old.max_ranges) {
                self.covers = self.views.iter().filter_map(|view| cover(view)).collect();
            }
        }
        self.settings = settings;
        Ok(())
    }
}

pub(crate) fn max_ranges(settings: &Settings) -> u32 {
    settings.max_ranges.unwrap_or(6)
}

fn cover(view: &View) -> Option<Vec<RangeInclusive<u128>>> {
    let CellBox(low, high) = view.settings.cover.as_ref()?;
    view.grid.cover(low, high).ok()?.at_most(max_ranges(&view.settings) as usize).ok()
}

/// The settings without those that change many times a second.
pub(crate) fn at_rest(settings: &Settings) -> Settings {
    Settings { camera: None, zoom: None, pan: None, time: None, ..settings.clone() }
}
