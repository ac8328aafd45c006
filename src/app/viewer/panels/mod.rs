//! The panels around the picture.

mod actions;
pub(super) mod axes;
pub(super) mod builder;
pub(super) mod cell;
pub(super) mod compare;
pub(super) mod data;
pub(super) mod definition;
pub(super) mod editor;
pub(super) mod gallery;
pub(super) mod invent;
pub(super) mod look;
pub(super) mod properties;
pub(super) mod search;
pub(super) mod start;
pub(super) mod timeline;
pub(super) mod toolbar;
pub(super) mod tours;
