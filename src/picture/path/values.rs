//! A user's values, laid along any route.
//!
//! The route is cut off at the first level that has a vertex for each value, and value i lies at
//! vertex i. If there is no such level, each vertex of the deepest one takes several values.

use std::sync::{Arc, Mutex};

use crate::data::dataset::{Body, Dataset, Offsets, Values};
use crate::picture::route::{IndexRange, Node, Route, TruncatedRoute};
use crate::picture::settings::{Settings, Summary};

/// A user's values, assigned in order to the vertices of a route.
#[derive(Debug)]
pub(crate) struct ValuesOnPath {
    route: Arc<dyn Route>,
    pub dataset: Arc<Dataset>,
    /// How many consecutive values each vertex of the route's last level takes.
    values_per_vertex: u128,
    /// The statistic that a cell shows of its values if the `summary` setting is left out.
    pub default_summary: Summary,
    /// A cache of the last result of [`Self::extreme_sums`] with its level, since computing it may
    /// take a pass over the data.
    extreme_sums: Mutex<Option<(u32, [f64; 2])>>,
}

impl ValuesOnPath {
    /// Lays the values of `dataset` along `route`. The dataset must hold values, and not points.
    pub(super) fn new(route: Arc<dyn Route>, dataset: Arc<Dataset>, settings: &Settings) -> Self {
        let values = dataset.values().expect("the data is values");
        let last_offset = values.last_offset();
        let facts = route.facts();
        let level = (facts.min_level..facts.max_level)
            .find(|&level| route.last_index(level) >= last_offset)
            .unwrap_or(facts.max_level);
        let vertex_count = route.last_index(level).checked_add(1);
        let values_per_vertex =
            vertex_count.map_or(1, |count| (last_offset / count).saturating_add(1));
        let default_summary = if values.has_numbers() && settings.bytes.is_none() {
            Summary::Mean
        } else if Summary::Class.suits(values, &dataset.body) {
            Summary::Class
        } else {
            Summary::Sum
        };
        let route = Arc::new(TruncatedRoute::new(route, level));
        Self { route, dataset, values_per_vertex, default_summary, extreme_sums: Mutex::default() }
    }

    /// The route, cut off at the first level that has a vertex for each value, or else at its
    /// deepest.
    pub(super) fn route(&self) -> Arc<dyn Route> {
        self.route.clone()
    }

    /// The interface for querying the values, and the stored data that its methods take.
    pub fn data(&self) -> (&dyn Values, &Body) {
        (self.dataset.values().expect("the data is values"), &self.dataset.body)
    }

    /// The offsets of the values that lie in `node`, or `None` if it lies past the end of the data.
    pub fn offsets(&self, node: Node) -> Option<Offsets> {
        let IndexRange { first, last } = self.route.indices_of(node, self.route.facts().max_level);
        let last_offset = self.data().0.last_offset();
        let start =
            first.checked_mul(self.values_per_vertex).filter(|&start| start <= last_offset)?;
        let end =
            last.saturating_mul(self.values_per_vertex).saturating_add(self.values_per_vertex - 1);
        Some(start..=end.min(last_offset))
    }

    /// The number of values in the first vertex of `level`.
    pub fn values_per_vertex_at(&self, level: u32) -> u128 {
        self.offsets(Node { level, index: 0 }).map_or(1, |offsets| offsets.end().saturating_add(1))
    }

    /// The node of `level` that holds the value at `offset`.
    pub fn holder(&self, offset: u128, level: u32) -> Node {
        let vertex =
            Node { level: self.route.facts().max_level, index: offset / self.values_per_vertex };
        Node { level, index: self.route.indices_of(vertex, level).first }
    }

    /// The least and the greatest sum of the values in any vertex of a level, or bounds near them.
    pub fn extreme_sums(&self, level: u32) -> [f64; 2] {
        let mut cached = self.extreme_sums.lock().expect("nothing panics while it is held");
        cached.take_if(|(own, _)| *own != level);
        let (values, body) = self.data();
        cached
            .get_or_insert_with(|| {
                (level, values.extreme_sums(body, self.values_per_vertex_at(level)))
            })
            .1
    }
}

impl Summary {
    /// Whether this summary can be computed from the given values.
    pub(crate) fn suits(self, values: &dyn Values, body: &Body) -> bool {
        match self {
            Self::Class => !values.class_names(body).is_empty(),
            Self::Entropy => values.entropy(body, 0..=0).is_some(),
            Self::Sum => true,
            Self::Mean | Self::Min | Self::Max => values.has_numbers(),
        }
    }
}
