//! Which styles, animations and labels a path supports. The viewer's controls offer only those.

use super::OpenPath;
use crate::picture::route::{Node, Tiling};
use crate::picture::settings::{Animation, Label, Style};

impl Style {
    /// Whether `path` can be drawn in this style.
    pub(crate) fn suits(self, path: &OpenPath) -> bool {
        self != Self::Tiles || path.route.facts().tiling != Tiling::None
    }
}

impl Animation {
    /// Whether this animation can be played on `path`.
    pub(crate) fn suits(self, path: &OpenPath) -> bool {
        match self {
            Self::Time | Self::Turn => true,
            Self::Grow => path.growth.is_none() && !path.route.children(Node::WHOLE).is_empty(),
            Self::Slice => path.route.cells().is_some(),
            Self::Outward => path.route.even_curve().is_some() && path.route.facts().is_cube(),
        }
    }
}

impl Label {
    /// Whether `path` has what this label shows.
    pub(crate) fn suits(self, path: &OpenPath) -> bool {
        match self {
            Self::Axes if path.route.facts().is_scattered => true,
            Self::Axes | Self::Grid => path.route.facts().tiling != Tiling::None,
            Self::Vertices | Self::Dots | Self::Bridges => path.route.even_curve().is_some(),
            Self::Previous => !path.route.facts().has_one_level(),
            Self::None | Self::Ends | Self::Numbers | Self::Lanes => true,
        }
    }
}
