//! Tests of the model, in an imitation of the viewer's own page.

mod controls;
mod dependencies;
mod history;
mod page;
mod random;
mod truth;
