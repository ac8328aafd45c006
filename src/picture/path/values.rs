//! A user's values, laid along any route.
//!
//! The route is cut off at the first level that has a vertex for each value, and value i lies at
//! vertex i. If there is no such level, each vertex of the deepest one takes several values.

use std::sync::{Arc, Mutex};

use crate::data::dataset::{Body, Dataset, Places, Values};
use crate::picture::route::{IndexRange, Part, Route, TruncatedRoute};
use crate::picture::settings::{Settings, Summary};

#[derive(Debug)]
pub(crate) struct ValuesOnPath {
    route: Arc<dyn Route>,
    pub dataset: Arc<Dataset>,
    /// How many consecutive values each vertex of the route's last level takes.
    places_a_vertex: u128,
    /// What a cell shows of its values if the `summary` setting is left out.
    pub default_summary: Summary,
    /// The last answer of [`Self::extreme_sums`] with its level, since it may take a pass over the data.
    extreme_sums: Mutex<Option<(u32, [f64; 2])>>,
}

impl ValuesOnPath {
    /// The dataset must hold values.
    pub(super) fn new(route: Arc<dyn Route>, dataset: Arc<Dataset>, settings: &Settings) -> Self {
        let values = dataset.values().expect("the data is values");
        let last_place = values.last_place();
        let facts = route.facts();
        let level = (facts.min_level..facts.max_level)
            .find(|&level| route.last_index(level) >= last_place)
            .unwrap_or(facts.max_level);
        let vertex_count = route.last_index(level).checked_add(1);
        let places_a_vertex =
            vertex_count.map_or(1, |count| (last_place / count).saturating_add(1));
        let default_summary = if values.has_numbers() && settings.bytes.is_none() {
            Summary::Mean
        } else if Summary::Class.suits(values, &dataset.body) {
            Summary::Class
        } else {
            Summary::Sum
        };
        let route = Arc::new(TruncatedRoute::new(route, level));
        Self { route, dataset, places_a_vertex, default_summary, extreme_sums: Mutex::default() }
    }

    /// The route, cut off at the level that has room for the values.
    pub(super) fn route(&self) -> Arc<dyn Route> {
        self.route.clone()
    }

    pub fn data(&self) -> (&dyn Values, &Body) {
        (self.dataset.values().expect("the data is values"), &self.dataset.body)
    }

    /// The values that lie in a part, or `None` if it lies past the end of the data.
    pub fn places(&self, part: Part) -> Option<Places> {
        let IndexRange { first, last } = self.route.indices_of(part, self.route.facts().max_level);
        let last_place = self.data().0.last_place();
        let start = first.checked_mul(self.places_a_vertex).filter(|&start| start <= last_place)?;
        let end =
            last.saturating_mul(self.places_a_vertex).saturating_add(self.places_a_vertex - 1);
        Some(start..=end.min(last_place))
    }

    /// How many values the first vertex of a level has.
    pub fn places_at(&self, level: u32) -> u128 {
        self.places(Part { level, index: 0 }).map_or(1, |places| places.end().saturating_add(1))
    }

    /// The vertex of a level that holds a value.
    pub fn holder(&self, place: u128, level: u32) -> Part {
        let vertex =
            Part { level: self.route.facts().max_level, index: place / self.places_a_vertex };
        Part { level, index: self.route.indices_of(vertex, level).first }
    }

    /// The least and the greatest sum of the values in any vertex of a level, or bounds near them.
    pub fn extreme_sums(&self, level: u32) -> [f64; 2] {
        let mut known = self.extreme_sums.lock().expect("nothing panics while it is held");
        known.take_if(|(own, _)| *own != level);
        let (values, body) = self.data();
        known.get_or_insert_with(|| (level, values.extreme_sums(body, self.places_at(level)))).1
    }
}

impl Summary {
    /// Whether these values have what it takes to work out this summary.
    pub(crate) fn suits(self, values: &dyn Values, body: &Body) -> bool {
        match self {
            Self::Class => !values.class_names(body).is_empty(),
            Self::Entropy => values.entropy(body, 0..=0).is_some(),
            Self::Sum => true,
            Self::Mean | Self::Min | Self::Max => values.has_numbers(),
        }
    }
}
