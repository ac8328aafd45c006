//! Tests of the widgets and the layout, with egui_kittest and no browser.

mod fitting;
mod jobs;
mod navigation;
mod screen;
