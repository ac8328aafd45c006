//! The controls that the panels are made of. Each has a label, by which it is announced and tested.

mod bars;
mod button;
mod choice;
mod declared;
mod input;
mod rows;
mod scrolling;
mod text;
mod typing;

pub(super) use bars::{Slat, progress, ribbon};
pub(super) use button::{Button, describe, focus_ring, press_area, select_area};
pub(super) use choice::{
    Choice, item, listed, listed_if, menu, menu_under, segmented, stepper, stepper_width,
};
pub(super) use declared::{Declared, asked_number, asked_steps, group, sides};
pub(super) use input::{amount, check, describe_slider, slider, slider_in};
pub(super) use rows::{fold, row, title_row};
pub(super) use scrolling::{Scrolling, note_scrolling, scrolled, take_scrolling};
pub(super) use text::{
    capitalised, fault, heading, hint, selectable, selectable_label, text_width,
};
pub(super) use typing::{Field, text_box};
