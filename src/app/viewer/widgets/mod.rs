//! The controls that the panels are made of. Each has a label, which screen readers announce and by
//! which tests find it.

mod bars;
mod button;
mod choice;
mod declared;
mod input;
mod rows;
mod scrolling;
mod text;
mod touch;
mod typing;

pub(super) use bars::{BandStop, band_mesh, progress};
pub(super) use button::{Button, describe, focus_ring, press_area, select_area};
pub(super) use choice::{
    Choice, choices_of, choices_where, menu, menu_under, segmented, stepper, stepper_width,
    take_refusal, way_on,
};
pub(super) use declared::{Declared, declare_group, requested_number, requested_steps, sides};
pub(super) use input::{checkbox, coloured_slider, describe_slider, slider, slider_row};
pub(super) use rows::{disclosure_button, row, title_row};
pub(super) use scrolling::{
    SCROLL_BAR_MARGIN, ScrollRegion, record_scrolling, scrolled, take_scrolling,
};
pub(super) use text::{
    capitalised, fault, heading, hint, selectable, selectable_label, text_width, title,
};
pub(super) use touch::is_sliding;
pub(super) use typing::{Field, text_box, with_unit};
