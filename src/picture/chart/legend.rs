//! Says what the colours mean, where they are those of axes, of children or of data.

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
/// Of more children, only some are listed.
const MAX_CHILDREN: u128 = 9;
/// After this many axes the colours repeat.
const MAX_AXES: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Legend {
    entries: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq)]
struct Entry {
    /// With none, the entry is only words.
    tint: Option<f32>,
    text: String,
}

impl Legend {
    pub const HEIGHT: f64 = 24.0;

    pub fn of(scene: &Scene) -> Option<Self> {
        let settings = &scene.view.settings;
        if !scene.view.shows_legend() {
            return None;
        }
        if let Some(colouring) = Colouring::new(&scene.view, scene.level()) {
            let title =
                (colouring.summary != Summary::Class).then(|| words(colouring.summary.title()));
            let key =
                colouring.key().into_iter().map(|(tint, text)| Entry { tint: Some(tint), text });
            return Some(Self { entries: title.into_iter().chain(key).collect() });
        }
        if let (Some(parts), None) = (settings.parts, settings.color) {
            return Some(Self { entries: of_parts(parts as usize) });
        }
        match settings.color? {
            Colour::Axis if scene.view.has_space() => Some(Self { entries: axes(scene) }),
            Colour::Child if scene.level() > scene.view.focus.level => {
                Some(Self { entries: children(scene) })
            }
            _ => None,
        }
    }

    /// For pictures side by side: one legend if it serves them all, or else each different one,
    /// led by the titles of its pictures.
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
            line.entries.insert(0, words(&format!("{}:", titles.join(" and "))));
            if !lines.contains(&line) {
                lines.push(line);
            }
        }
        lines
    }

    fn covers(&self, other: &Self) -> bool {
        other.entries.iter().all(|entry| self.entries.contains(entry))
    }

    /// The legend in words.
    pub fn text(&self) -> String {
        let texts: Vec<_> = self.entries.iter().map(|entry| entry.text.as_str()).collect();
        texts.join(" ")
    }

    /// One centred line, set smaller if it would not fit the width.
    pub fn marks(&self, width: f64, ink: &Ink) -> Vec<Mark> {
        let swatch = |entry: &Entry| if entry.tint.is_some() { SWATCH_WIDTH + 3.0 } else { 0.0 };
        let room = |entry: &Entry| swatch(entry) + text_width(&entry.text, FONT_SIZE) + GAP;
        let whole = self.entries.iter().map(room).sum::<f64>() - GAP;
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
                marks.push(Mark::Block {
                    low: at(left) - half,
                    high: at(left + SWATCH_WIDTH) + half,
                    colour,
                });
            }
            let centre = at(left + swatch(entry) + text_width(&entry.text, FONT_SIZE) / 2.0);
            let text = entry.text.clone();
            marks.push(Mark::Text { centre, text, size: FONT_SIZE * scale, colour: ink.grey(0.8) });
            left += room(entry);
        }
        marks
    }
}

fn words(text: &str) -> Entry {
    Entry { tint: None, text: text.into() }
}

fn axes(scene: &Scene) -> Vec<Entry> {
    let free = scene.view.free_axes();
    let mut entries = vec![words("Step along")];
    for &axis in free.iter().take(MAX_AXES) {
        entries.push(Entry { tint: Some(axis_tint(Some(axis))), text: axis_name(axis) });
    }
    if free.len() > MAX_AXES {
        entries.push(words("and again"));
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

fn children(scene: &Scene) -> Vec<Entry> {
    let count = scene.view.route().children(scene.view.focus).count();
    let quarters =
        [0, count / 4, count / 2, count - count / 4, count].map(|number| number.max(1) - 1);
    let positions = if count <= MAX_CHILDREN { (0..count).collect() } else { quarters.to_vec() };
    let entry = |position: u128| Entry {
        tint: Some(child_tint(position, count)),
        text: (position + 1).to_string(),
    };
    std::iter::once(words("Child")).chain(positions.into_iter().map(entry)).collect()
}

fn of_parts(count: usize) -> Vec<Entry> {
    let entry = |part: usize| Entry { tint: Some(class_tint(part)), text: (part + 1).to_string() };
    let again = (count > MAX_CLASSES).then(|| words("and again"));
    std::iter::once(words("Part"))
        .chain((0..count.min(MAX_CLASSES)).map(entry))
        .chain(again)
        .collect()
}
