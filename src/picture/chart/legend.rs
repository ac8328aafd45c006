//! The legend, which says what the colours mean when they stand for axes, children, parts or data.

use glam::DVec2;

use super::marks::{Mark, text_width};
use crate::data::dataset::MAX_CLASSES;
use crate::picture::colour::ink::{axis_tint, class_tint};
use crate::picture::colour::tint::child_tint;
use crate::picture::route::Connection;
use crate::picture::settings::{Choice, Colour, Summary};
use crate::picture::{Colouring, Ink, Scene, axis_name};

const FONT_SIZE: f64 = 12.5;
const SWATCH_WIDTH: f64 = 13.0;
const GAP: f64 = 11.0;
/// With more children than this, the legend lists only five of them.
const MAX_CHILDREN: u128 = 9;
/// The number of axes that have distinct colours. Later axes repeat them.
const MAX_AXES: usize = 8;

/// One line of colour swatches with their labels.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Legend {
    entries: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq)]
struct Entry {
    /// The tint of the entry's swatch, or `None` if the entry is only text.
    tint: Option<f32>,
    text: String,
}

impl Legend {
    pub const HEIGHT: f64 = 24.0;

    /// The legend for a scene, or `None` if labels are turned off or the colours need no legend.
    pub fn of(scene: &Scene) -> Option<Self> {
        let settings = &scene.view.settings;
        if !scene.view.shows_legend() {
            return None;
        }
        if let Some(colouring) = Colouring::new(&scene.view, scene.level()) {
            let title = (colouring.summary != Summary::Class)
                .then(|| text_entry(colouring.summary.title()));
            let key =
                colouring.key().into_iter().map(|(tint, text)| Entry { tint: Some(tint), text });
            return Some(Self { entries: title.into_iter().chain(key).collect() });
        }
        if let Some(colouring) = scene.view.run_colouring() {
            let key =
                colouring.key().into_iter().map(|(tint, text)| Entry { tint: Some(tint), text });
            return Some(Self {
                entries: std::iter::once(text_entry("Runs")).chain(key).collect(),
            });
        }
        if let (Some(parts), None) = (settings.parts, settings.color) {
            return Some(Self { entries: part_entries(parts as usize) });
        }
        match settings.color? {
            Colour::Axis if scene.view.has_space() => Some(Self { entries: axis_entries(scene) }),
            Colour::Child if scene.level() > scene.view.focus.level => {
                Some(Self { entries: child_entries(scene) })
            }
            _ => None,
        }
    }

    /// Merges the legends of pictures that stand side by side, each given with its picture's title.
    /// Returns one legend if it has the entries of all the others. Otherwise returns each distinct
    /// legend, prefixed with the titles of its pictures.
    pub fn of_several(titled: &[(&str, &Self)]) -> Vec<Self> {
        let legends = || titled.iter().map(|&(_, legend)| legend);
        if let Some(widest) = legends().find(|one| legends().all(|other| one.covers(other))) {
            return vec![widest.clone()];
        }
        let mut lines = Vec::new();
        for legend in legends() {
            let owners = titled.iter().filter(|(_, other)| *other == legend);
            let titles: Vec<_> = owners.map(|&(title, _)| title).collect();
            let mut line = legend.clone();
            line.entries.insert(0, text_entry(&format!("{}:", titles.join(" and "))));
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
        lines
    }

    /// Whether this legend has every entry of `other`.
    fn covers(&self, other: &Self) -> bool {
        other.entries.iter().all(|entry| self.entries.contains(entry))
    }

    /// The labels of all the entries, joined by spaces.
    pub fn text(&self) -> String {
        let texts: Vec<_> = self.entries.iter().map(|entry| entry.text.as_str()).collect();
        texts.join(" ")
    }

    /// Lays the legend out as one centred line, scaled down if it would not fit in `width` pixels.
    pub fn marks(&self, width: f64, ink: &Ink) -> Vec<Mark> {
        let swatch = |entry: &Entry| if entry.tint.is_some() { SWATCH_WIDTH + 3.0 } else { 0.0 };
        let entry_width = |entry: &Entry| swatch(entry) + text_width(&entry.text, FONT_SIZE) + GAP;
        let whole = self.entries.iter().map(entry_width).sum::<f64>() - GAP;
        let scale = ((width - GAP).max(1.0) / whole).min(1.0);
        let at = |along: f64| {
            DVec2::new((width + (2.0 * along - whole) * scale) / 2.0, Self::HEIGHT / 2.0)
        };
        let mut marks = Vec::new();
        let mut left = 0.0;
        for entry in &self.entries {
            if let Some(tint) = entry.tint {
                let half = DVec2::Y * 2.5;
                let colour = ink.at(tint);
                marks.push(Mark::Rectangle {
                    low: at(left) - half,
                    high: at(left + SWATCH_WIDTH) + half,
                    colour,
                });
            }
            let centre = at(left + swatch(entry) + text_width(&entry.text, FONT_SIZE) / 2.0);
            let text = entry.text.clone();
            marks.push(Mark::Text { centre, text, size: FONT_SIZE * scale, colour: ink.grey(0.8) });
            left += entry_width(entry);
        }
        marks
    }
}

fn text_entry(text: &str) -> Entry {
    Entry { tint: None, text: text.into() }
}

/// The legend's entries when each step has the colour of its axis.
fn axis_entries(scene: &Scene) -> Vec<Entry> {
    let free = scene.view.free_axes();
    let mut entries = vec![text_entry("Step along")];
    for &axis in free.iter().take(MAX_AXES) {
        entries.push(Entry { tint: Some(axis_tint(Some(axis))), text: axis_name(axis) });
    }
    if free.len() > MAX_AXES {
        entries.push(text_entry("and again"));
    }
    let several = axis_tint(None);
    let mut stream = scene.line_of(scene.vertex_set.indices);
    let mut first_connections = stream.next_batch().into_iter().flatten();
    if first_connections.any(|vertex| {
        vertex.tint == several
            && !matches!(vertex.connection, Connection::None | Connection::Departure)
    }) {
        entries.push(Entry { tint: Some(several), text: "several".into() });
    }
    entries
}

/// The legend's entries when each child of the focus has its own colour.
fn child_entries(scene: &Scene) -> Vec<Entry> {
    let count = scene.view.route().children(scene.view.focus).count();
    let quarters =
        [0, count / 4, count / 2, count - count / 4, count].map(|number| number.max(1) - 1);
    let positions = if count <= MAX_CHILDREN { (0..count).collect() } else { quarters.to_vec() };
    let entry = |position: u128| Entry {
        tint: Some(child_tint(position, count)),
        text: (position + 1).to_string(),
    };
    std::iter::once(text_entry("Child")).chain(positions.into_iter().map(entry)).collect()
}

/// The legend's entries when the path is cut into `count` coloured parts.
fn part_entries(count: usize) -> Vec<Entry> {
    let entry = |part: usize| Entry { tint: Some(class_tint(part)), text: (part + 1).to_string() };
    let again = (count > MAX_CLASSES).then(|| text_entry("and again"));
    std::iter::once(text_entry("Part"))
        .chain((0..count.min(MAX_CLASSES)).map(entry))
        .chain(again)
        .collect()
}
