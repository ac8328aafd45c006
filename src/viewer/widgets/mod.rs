//! The controls that the panels are made of. Each has a label, by which it is announced and tested.

mod bars;
mod button;
mod choice;
mod input;
mod text;

pub(super) use bars::{progress, ribbon};
pub(super) use button::{Button, focus_ring, press_area};
pub(super) use choice::{item, menu, named, segmented, stepper};
pub(super) use input::{amount, check, field, page_keys, row, slider, text_line};
pub(super) use text::{capitalised, fault, heading, hint, text_width};
