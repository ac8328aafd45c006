//! The settings that grow a tree of uneven depth: `refine`, `capacity` and `image`.

use super::splits::Splits;
use super::{Label, Length, Settings, Size, Switch};
use crate::engine::error::{Error, Result};
use crate::engine::tree::Tree;

impl Settings {
    /// Whether the path is the leaves of a tree. `level` then only bounds the depth.
    pub(crate) fn has_tree(&self) -> bool {
        self.refine.is_some() || self.capacity.is_some() || self.image.is_some()
    }

    /// The `level` setting, unless it only bounds the depth of a tree.
    pub(crate) fn level_of_route(&self) -> Option<u32> {
        self.level.filter(|_| !self.has_tree())
    }

    /// Sets `level` and `refine` so that they give this tree.
    pub(crate) fn set_tree(&mut self, tree: &Tree) -> Result<()> {
        self.refine = Splits::of(tree)?;
        self.level = Some(tree.least_depth());
        Ok(())
    }

    /// Whether two settings grow the same tree, given the same curve and the same file.
    pub(super) fn has_same_tree(&self, other: &Self) -> bool {
        let growth = |own: &Self| {
            let tones = own.image.as_ref().map(|_| (own.contrast, own.invert, own.pen_share()));
            own.has_tree().then_some((own.level, own.capacity, tones))
        };
        self.refine == other.refine && growth(self) == growth(other)
    }

    /// The labels of a tree that are shown unless `labels` is set, or `None` if there is no tree.
    pub(super) fn default_labels_of_tree(&self) -> Option<&'static [Label]> {
        let labels: &[_] =
            if self.image.is_some() { &[] } else { &[Label::Axes, Label::Ends, Label::Grid] };
        self.has_tree().then_some(labels)
    }

    /// Whether ink follows an image's lightness, and not its darkness.
    pub(crate) fn is_inverted(&self) -> bool {
        self.invert == Some(Switch::On)
    }

    /// The width of the pen as a share of the drawing's longest side, if it has a stated width or is
    /// a plotter's. On a page, the drawing may be only as long as the shorter side.
    pub(crate) fn pen_share(&self) -> Option<f64> {
        let radius = self.radius.or(self.is_for_plotter().then_some(Length::FINELINER_RADIUS))?;
        let size = self.size.unwrap_or(Size::OF_DRAWING);
        let narrowing = size.aspect().map_or(1.0, |aspect| aspect.min(aspect.recip()));
        let margins = self.margin.map_or(0.0, |margin| 2.0 * margin.millimetres());
        Some(
            2.0 * radius.millimetres()
                / (size.longest().millimetres() * narrowing - margins).max(f64::MIN_POSITIVE),
        )
    }

    /// Returns an error if two settings grow a tree, or one needs all cells to be of one level.
    pub(super) fn check_tree(&self) -> Result<()> {
        const GROWERS: [&str; 3] = ["refine", "capacity", "image"];
        const OF_ONE_LEVEL: [&str; 13] = [
            "values",
            "bytes",
            "levels",
            "grow",
            "outward",
            "measure",
            "cover",
            "clusters",
            "query",
            "at",
            "visits",
            "stack",
            "compare-section",
        ];
        if !self.has_tree() {
            return Ok(());
        }
        let (growers, others): (Vec<_>, Vec<_>) =
            self.given_names().into_iter().partition(|name| GROWERS.contains(name));
        let conflict = others.iter().find(|name| OF_ONE_LEVEL.contains(name));
        Err(Error::invalid(match (&growers[..], conflict) {
            ([_, _, ..], _) => "give only one of refine, capacity and image".into(),
            (["refine"], _) if self.points.is_some() => {
                "refine splits a bare curve; with points, give capacity".into()
            }
            (["image"], _) if self.vertices.is_some() => {
                "an image keeps its own proportions, so it takes no vertices".into()
            }
            ([grower], Some(name)) => {
                format!("{name} is for cells of one level, and {grower} makes leaves of several")
            }
            _ => return Ok(()),
        }))
    }
}
