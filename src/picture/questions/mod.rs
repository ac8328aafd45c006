//! The questions that a picture can answer: where the curve is at a time (`at`), when it visits a
//! point (`visits`), what a box costs (`cover` and `clusters`), what a section's pieces are
//! (`color=pieces`), and whether a stack serves two neighbours (`stack`).
//!
//! Each answer has three forms, which the screen and every drawing show alike: annotations on the
//! picture, marks on the interval under it, and sentences.

mod annotations;
mod bridges;
mod callouts;
mod corners;
mod cost;
mod cover;
mod interval;
mod moment;
mod pieces;
mod places;
mod squaring;
mod stack;
#[cfg(test)]
mod tests;
mod visited;
mod wording;

use std::rc::Rc;

pub(crate) use annotations::Annotations;
pub(crate) use interval::Interval;

use super::chart::Mark;
use super::settings::{Label, Phrase};
use super::{Ink, Scene, View};
use crate::engine::error::Result;
use annotations::Annotation;

impl View {
    /// Returns an error unless every question of the settings has an answer on this path.
    pub(in crate::picture) fn check_questions(&self) -> Result<()> {
        self.moments()?;
        self.visited()?;
        self.cost()?;
        self.pieces()?;
        self.stack()?;
        self.check_squaring()
    }

    /// Whether the interval of time is drawn under the picture.
    pub fn has_interval(&self) -> bool {
        self.settings.asks_about_limit()
            || self.settings.stack.is_some()
            || (self.settings.cover.is_some() && self.shows_runs())
    }

    /// The interval with the marks of every answer, for a strip of this width.
    pub fn interval_marks(&self, width: f64, ink: &Ink) -> Vec<Mark> {
        if let Ok(Some(stack)) = self.stack() {
            return stack.marks(width, ink);
        }
        let mut interval = Interval::new(width);
        if let Some(cover) = self.cover() {
            cover.mark(self, &mut interval, ink);
        }
        if let Ok(Some(visited)) = self.visited() {
            visited.mark(self, &mut interval, ink);
        }
        if let Ok(Some(moments)) = self.moments() {
            moments.mark(self, &mut interval, ink);
        }
        interval.finish(ink)
    }

    /// The text under this one picture, if it has any. Pictures in a row share [`remarks`] instead.
    pub fn caption(&self) -> Option<String> {
        let is_in_row = self.level_in_row.is_some()
            || self.settings.shows_squaring()
            || self.squared_axis.is_some();
        let answers = if is_in_row { Vec::new() } else { self.answers() };
        let sentences: Vec<_> =
            self.section.iter().map(|section| section.sentence()).chain(answers).collect();
        (!sentences.is_empty()).then(|| sentences.join(" "))
    }

    /// The answers to the settings' questions, in sentences that do not name the curve.
    pub fn answers(&self) -> Vec<String> {
        let mut sentences = Vec::new();
        if self.settings.shows_squaring() {
            sentences.extend(self.squaring_in_words());
        } else if let Ok(Some(moments)) = self.moments() {
            sentences.extend(moments.sentences(self));
        }
        sentences.extend(self.visited().ok().flatten().map(|visited| visited.sentence()));
        if self.settings.asks_about_limit() && !self.can_be_annotated() {
            sentences.push("This view of the curve does not mark the point.".into());
        }
        sentences.extend(self.parts_in_words().filter(|_| self.shows_legend()));
        sentences.extend(
            self.pieces()
                .ok()
                .flatten()
                .filter(|_| self.shows_legend())
                .map(|pieces| pieces.sentence()),
        );
        sentences.extend(self.stack().ok().flatten().map(|stack| stack.sentence()));
        sentences
            .extend(self.cover().filter(|_| !self.is_worksheet).map(|cover| cover.sentence(self)));
        sentences.extend(self.cost().ok().flatten().map(|cost| cost.sentence()));
        sentences
    }
}

/// The sentences that go once under all the `pictures`: the answers of a row, and how the costs of
/// two curves compare.
pub(crate) fn remarks(pictures: &[Rc<View>]) -> Vec<String> {
    let [first, last] = [&pictures[0], &pictures[pictures.len() - 1]];
    match (first.settings.compare.is_some(), first.level_in_row.is_some()) {
        (false, false) if !first.settings.shows_squaring() => Vec::new(),
        (false, _) => first.answers(),
        (true, false) => cost::verdict([first, last]).into_iter().collect(),
        (true, true) => {
            let titled = |view: &View| {
                let answers = view.answers();
                (!answers.is_empty()).then(|| format!("{}: {}", view.title(), answers.join(" ")))
            };
            [first, last].into_iter().filter_map(|view| titled(view)).collect()
        }
    }
}

impl Scene {
    /// What the answers draw on this scene's picture.
    pub fn annotations(&self) -> Annotations {
        let view = &self.view;
        let mut annotations = Annotations::default();
        for (index, Phrase(text)) in view.settings.notes() {
            let drawn = self
                .point_at(self.indices_of(view.node(*index)).first)
                .filter(|_| view.has_space());
            annotations.extend(
                drawn.map(|vertex| Annotation::Note { at: vertex.position, text: text.clone() }),
            );
        }
        if let Some(cover) = view.cover() {
            cover.annotate(self, &mut annotations);
        }
        if !self.can_be_annotated() {
            return annotations;
        }
        if view.settings.shows(Label::Bridges) {
            bridges::annotate(self, &mut annotations);
        }
        if let Ok(Some(stack)) = view.stack() {
            stack.annotate(self, &mut annotations);
        }
        if let Ok(Some(visited)) = view.visited() {
            visited.annotate(self, &mut annotations);
        }
        if let Ok(Some(moments)) = view.moments() {
            moments.annotate(self, &mut annotations);
        }
        annotations
    }
}
