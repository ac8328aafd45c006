//! What a kind of picture declares about itself, so that other code need not know the kinds.

/// The facts about a kind of picture that hold for every view of it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Features {
    /// Whether the path is drawn in picture space and seen through the camera. If it is not, the
    /// kind's chart is the whole picture, and there are no guides and no controls for space.
    pub has_space: bool,
    /// Whether zooming chooses a range of indices, because time runs across the picture.
    pub zooms_by_range: bool,
    /// Whether each child of the focus is drawn alone, in a panel of its own.
    pub separates_children: bool,
    pub hidden_axes: HiddenAxes,
    /// The picture's width divided by its height, on a page whose shape is not given.
    pub aspect: f64,
    /// The aspect ratio of the available area above which compared pictures are placed side by
    /// side, and not stacked.
    pub side_by_side_above: f64,
}

/// How a kind of picture draws the axes that are neither shown nor sliced.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum HiddenAxes {
    /// Hidden axes are not drawn, so cells that differ only on them coincide.
    Dropped,
    /// A cell is drawn smaller the farther it lies along a hidden axis, and in depth.
    Receding,
    /// Each hidden axis has a slanted direction among the shown axes.
    Slanted,
    /// All axes, shown and hidden, have directions in one plane.
    Fanned,
    /// A cell's hidden coordinates choose the panel that it is drawn in.
    Panelled,
    /// A chart treats hidden axes as it treats shown ones.
    Charted,
}

impl Features {
    /// The features of a picture that draws the whole path in one space.
    pub const fn in_space(hidden_axes: HiddenAxes) -> Self {
        Self {
            has_space: true,
            zooms_by_range: false,
            separates_children: false,
            hidden_axes,
            aspect: 1.0,
            side_by_side_above: 0.8,
        }
    }

    /// Whether the whole path always lies in one space, and is never divided among panels.
    pub fn is_one_space(&self) -> bool {
        self.has_space && !self.separates_children && self.hidden_axes != HiddenAxes::Panelled
    }
}
