//! Any route, with a user's values along it.
//!
//! Its last level is the first that has a vertex for each place, and value i lies at vertex i. If
//! there is no such level, each vertex of the deepest takes several.

use std::sync::{Arc, Mutex};

use super::{Bounds, Cells, Facts, IndexRange, Part, Route, Scope, Vertices, Wanted};
use crate::data::dataset::{Body, Dataset, Places, Values};

#[derive(Debug)]
pub(crate) struct ValueRoute {
    path: Arc<dyn Route>,
    pub dataset: Arc<Dataset>,
    places_a_vertex: u128,
    facts: Facts,
    /// The level that they were last asked for, since finding them may take a pass over the data.
    extreme_sums: Mutex<Option<(u32, [f64; 2])>>,
}

impl ValueRoute {
    pub fn new(path: Arc<dyn Route>, dataset: Arc<Dataset>) -> Self {
        let last_place = dataset.values().expect("the data is values").last_place();
        let own = *path.facts();
        let level = (own.min_level..own.max_level)
            .find(|&level| path.last_index(level) >= last_place)
            .unwrap_or(own.max_level);
        let places_a_vertex = path
            .last_index(level)
            .checked_add(1)
            .map_or(1, |count| (last_place / count).saturating_add(1));
        let facts = Facts { max_level: level, usual_level: level, ..own };
        Self { path, dataset, places_a_vertex, facts, extreme_sums: Mutex::default() }
    }

    pub fn data(&self) -> (&dyn Values, &Body) {
        (self.dataset.values().expect("the data is values"), &self.dataset.body)
    }

    /// Those of a part, unless it lies past the end of the data.
    pub fn places(&self, part: Part) -> Option<Places> {
        let IndexRange { first, last } = self.path.indices_of(part, self.facts.max_level);
        let last_place = self.data().0.last_place();
        let start = first.checked_mul(self.places_a_vertex).filter(|&start| start <= last_place)?;
        Some(
            start
                ..=last_place.min(
                    last.saturating_mul(self.places_a_vertex)
                        .saturating_add(self.places_a_vertex - 1),
                ),
        )
    }

    /// How many the first vertex of a level has.
    pub fn places_at(&self, level: u32) -> u128 {
        self.places(Part { level, index: 0 }).map_or(1, |places| places.end().saturating_add(1))
    }

    /// The vertex of a level that has a place.
    pub fn holder(&self, place: u128, level: u32) -> Part {
        let vertex = Part { level: self.facts.max_level, index: place / self.places_a_vertex };
        Part { level, index: self.path.indices_of(vertex, level).first }
    }

    pub fn extreme_sums(&self, level: u32) -> [f64; 2] {
        let mut known = self.extreme_sums.lock().expect("nothing panics while it is held");
        known.take_if(|(own, _)| *own != level);
        let (values, body) = self.data();
        known.get_or_insert_with(|| (level, values.extreme_sums(body, self.places_at(level)))).1
    }
}

impl Route for ValueRoute {
    fn facts(&self) -> &Facts {
        &self.facts
    }

    fn last_index(&self, level: u32) -> u128 {
        self.path.last_index(level)
    }

    fn indices_of(&self, part: Part, level: u32) -> IndexRange {
        self.path.indices_of(part, level)
    }

    fn children(&self, part: Part) -> IndexRange {
        if part.level < self.facts.max_level { self.path.children(part) } else { IndexRange::EMPTY }
    }

    fn bounds(&self, frame: Part, part: Part) -> Bounds {
        self.path.bounds(frame, part)
    }

    fn cells_across(&self, frame: Part, level: u32) -> f64 {
        self.path.cells_across(frame, level)
    }

    fn count(&self, scope: &Scope) -> u128 {
        self.path.count(scope)
    }

    fn vertices(&self, scope: &Scope, wanted: &Wanted) -> Box<dyn Vertices> {
        self.path.vertices(scope, wanted)
    }

    fn cells(&self) -> Option<&dyn Cells> {
        self.path.cells()
    }

    fn values(&self) -> Option<&ValueRoute> {
        Some(self)
    }
}
