//! Records the text that a frame painted, so that tests can tell whether any is cut off or
//! overlaps.

use std::sync::Arc;

use egui::epaint::ClippedShape;
use egui::{Galley, Rect, Shape};
use serde_json::{Value, json};

use super::widgets::{ScrollRegion, sides};

/// The text painted in the last frame.
#[derive(Default)]
pub(super) struct PaintedText {
    items: Vec<TextItem>,
    /// The frame's scroll areas, at whose edges text may rightly be cut off.
    pub scrolling: Vec<ScrollRegion>,
}

/// One painted piece of text, with its bounding box and the rectangle that clips it.
struct TextItem {
    galley: Arc<Galley>,
    bounds: Rect,
    clip: Rect,
}

impl PaintedText {
    /// Records the text among a frame's shapes. `foreground` is the rectangle of an open dialog or
    /// menu, if any; text that was painted before its background is then left out.
    pub fn update(&mut self, shapes: &[ClippedShape], foreground: Option<Rect>) {
        self.items.clear();
        let is_foreground = |shape: &ClippedShape| {
            foreground.is_some_and(|foreground| is_background(&shape.shape, foreground))
        };
        let start = shapes.iter().rposition(is_foreground).unwrap_or(0);
        for ClippedShape { clip_rect, shape, .. } in &shapes[start..] {
            if let Shape::Text(text) = shape {
                self.items.push(TextItem {
                    galley: text.galley.clone(),
                    bounds: text.visual_bounding_rect(),
                    clip: *clip_rect,
                });
            }
        }
    }

    pub fn to_json(&self) -> Value {
        let describe = |item: &TextItem| {
            json!({
                "text": item.galley.text(),
                "isShortened": item.galley.elided,
                "bounds": sides(item.bounds),
                "clip": sides(item.clip),
            })
        };
        let painted = self.items.iter().filter(|item| item.bounds.is_positive());
        json!({ "words": painted.map(describe).collect::<Vec<_>>(), "scrolling": self.scrolling })
    }
}

/// Whether `shape` is, or contains, an opaque rectangle that covers `area`.
fn is_background(shape: &Shape, area: Rect) -> bool {
    match shape {
        Shape::Vec(shapes) => shapes.iter().any(|shape| is_background(shape, area)),
        Shape::Rect(rect) => rect.fill.is_opaque() && rect.rect.expand(3.0).contains_rect(area),
        _ => false,
    }
}
