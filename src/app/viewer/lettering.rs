//! The words that a frame has painted, so that tests can tell whether any are cut off or overlap.

use std::sync::Arc;

use egui::epaint::ClippedShape;
use egui::{Galley, Rect, Shape};
use serde_json::{Value, json};

use super::widgets::{Scrolling, sides};

#[derive(Default)]
pub(super) struct Lettering {
    words: Vec<Words>,
    pub scrolling: Vec<Scrolling>,
}

struct Words {
    galley: Arc<Galley>,
    bounds: Rect,
    clip: Rect,
}

impl Lettering {
    /// `front` is a dialog or a menu, if one is open. Only what is painted on it then counts.
    pub fn update(&mut self, shapes: &[ClippedShape], front: Option<Rect>) {
        self.words.clear();
        let is_front =
            |shape: &ClippedShape| front.is_some_and(|front| is_backing(&shape.shape, front));
        let start = shapes.iter().rposition(is_front).unwrap_or(0);
        for ClippedShape { clip_rect, shape, .. } in &shapes[start..] {
            if let Shape::Text(text) = shape {
                self.words.push(Words {
                    galley: text.galley.clone(),
                    bounds: text.visual_bounding_rect(),
                    clip: *clip_rect,
                });
            }
        }
    }

    pub fn to_json(&self) -> Value {
        let describe = |words: &Words| {
            json!({
                "text": words.galley.text(),
                "isShortened": words.galley.elided,
                "bounds": sides(words.bounds),
                "clip": sides(words.clip),
            })
        };
        let painted = self.words.iter().filter(|words| words.bounds.is_positive());
        json!({ "words": painted.map(describe).collect::<Vec<_>>(), "scrolling": self.scrolling })
    }
}

/// Whether a shape is the opaque background of an area.
fn is_backing(shape: &Shape, area: Rect) -> bool {
    match shape {
        Shape::Vec(shapes) => shapes.iter().any(|shape| is_backing(shape, area)),
        Shape::Rect(rect) => rect.fill.is_opaque() && rect.rect.expand(3.0).contains_rect(area),
        _ => false,
    }
}
