//! Wraps a drawing in an egui paint callback. Callbacks must be `Send` and GL objects are not, so
//! drawings are kept in a thread-local table, and the callback holds only a key.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::drawing::Drawing;

/// The drawings whose paint callbacks still exist, by key.
#[derive(Default)]
struct PendingDrawings {
    last_key: u64,
    drawings: HashMap<u64, Drawing>,
}

thread_local! {
    static PENDING: RefCell<PendingDrawings> = RefCell::default();
}

/// The key of a pending drawing. Dropping it frees the drawing, whether or not its callback ran.
struct DrawingKey(u64);

impl DrawingKey {
    fn new(drawing: Drawing) -> Self {
        PENDING.with_borrow_mut(|pending| {
            pending.last_key += 1;
            pending.drawings.insert(pending.last_key, drawing);
            Self(pending.last_key)
        })
    }

    fn draw(&self, info: &egui::PaintCallbackInfo) {
        PENDING.with_borrow(|pending| pending.drawings[&self.0].draw(info));
    }
}

impl Drop for DrawingKey {
    fn drop(&mut self) {
        PENDING.with_borrow_mut(|pending| pending.drawings.remove(&self.0));
    }
}

impl Drawing {
    /// Returns an egui shape that draws this drawing in `rect` when the frame is painted.
    pub fn into_shape(self, rect: egui::Rect) -> egui::Shape {
        let key = DrawingKey::new(self);
        let callback = egui_glow::CallbackFn::new(move |info, _| key.draw(&info));
        egui::PaintCallback { rect, callback: Arc::new(callback) }.into()
    }
}
