//! Hands a drawing to egui. Its callbacks must be `Send` and GL objects are not, so drawings wait
//! here and the callback holds only a ticket.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use super::drawing::Drawing;

#[derive(Default)]
struct Waiting {
    last_number: u64,
    drawings: HashMap<u64, Drawing>,
}

thread_local! {
    static WAITING: RefCell<Waiting> = RefCell::default();
}

/// A waiting drawing, which is released with the callback whether or not that ran.
struct Ticket(u64);

impl Ticket {
    fn new(drawing: Drawing) -> Self {
        WAITING.with_borrow_mut(|waiting| {
            waiting.last_number += 1;
            waiting.drawings.insert(waiting.last_number, drawing);
            Self(waiting.last_number)
        })
    }

    fn draw(&self, info: &egui::PaintCallbackInfo) {
        WAITING.with_borrow(|waiting| waiting.drawings[&self.0].draw(info));
    }
}

impl Drop for Ticket {
    fn drop(&mut self) {
        WAITING.with_borrow_mut(|waiting| waiting.drawings.remove(&self.0));
    }
}

impl Drawing {
    pub fn into_shape(self, rect: egui::Rect) -> egui::Shape {
        let ticket = Ticket::new(self);
        let callback = egui_glow::CallbackFn::new(move |info, _| ticket.draw(&info));
        egui::PaintCallback { rect, callback: Arc::new(callback) }.into()
    }
}
