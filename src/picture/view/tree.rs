//! What is particular to the view of a tree: its level, its words, and its match on another curve.

use super::View;
use crate::engine::error::Result;
use crate::engine::tree::Tree;
use crate::engine::words::{grouped, joined};
use crate::picture::path::PathSpec;
use crate::picture::route::{Node, Route};
use crate::picture::settings::Settings;

impl View {
    /// Whether the vertices are the leaves of a tree.
    pub fn is_tree(&self) -> bool {
        self.path.growth.is_some()
    }

    /// The value that the `level` setting has or defaults to. For a tree it is not the view's level.
    pub fn stated_level(&self) -> u32 {
        self.path.growth.as_ref().map_or(self.level, |growth| growth.level)
    }

    /// The highest value that the `level` setting may have.
    pub fn deepest_level(&self) -> u32 {
        self.route().tree().map_or(self.facts().max_level, |tree| Tree::max_depth(tree.curve()))
    }

    /// Whether the `level` setting can be changed.
    pub fn has_levels(&self) -> bool {
        self.is_tree() || !(self.facts().has_one_level() || self.settings.sides.is_some())
    }

    /// Warnings of where the tree is not what was asked for.
    pub fn notes_on_tree(&self) -> &[String] {
        self.path.growth.as_ref().map_or(&[], |growth| &growth.notes)
    }

    /// The sides to which an image stretches the unit square, or `None` if there is no image.
    pub fn sides_of_image(&self) -> Option<[f64; 2]> {
        self.path.growth.as_ref()?.sides
    }

    /// Names a leaf, with its level, its cell and any points in it. `None` unless the path is a tree.
    pub(in crate::picture) fn leaf_in_words(&self, node: Node) -> Option<String> {
        let growth = self.path.growth.as_ref()?;
        let level = self.route().address(node).level;
        let cell = joined(self.route().cells()?.cell(node), ", ");
        let points = match growth.point_counts.get(node.index as usize) {
            _ if node.level < self.level => String::new(),
            Some(1) => ", 1 point".into(),
            Some(&count) => format!(", {} points", grouped(count.into())),
            None => String::new(),
        };
        Some(format!("Leaf {} at level {level}, cell ({cell}){points}", grouped(node.index)))
    }

    /// Gives `settings`, which name another curve, a tree like this view's. A tree that was split by
    /// hand is as fine in each place. One of a file grows anew, to a like depth.
    pub(crate) fn match_tree(&self, settings: &mut Settings) -> Result<()> {
        let Some(tree) = self.route().tree() else { return Ok(()) };
        let even = PathSpec::parse(settings, None)?.rule_route()?;
        let curve = even.curve().expect("the route has rules");
        if self.settings.refine.is_none() {
            let ratio = self.facts().scale.log(even.facts().scale);
            settings.level =
                self.settings.level.map(|level| (f64::from(level) * ratio).round() as u32);
        } else if curve.dim() == self.facts().dim {
            let question = format!("tree for {}", settings.curve_key());
            let matching = self.path.memo.answer(question, || {
                let mut matching = Settings::default();
                matching.set_tree(&tree.for_curve(curve)?).map(|()| matching)
            })?;
            (settings.level, settings.refine) = (matching.level, matching.refine.clone());
        } else {
            settings.level = self.settings.level;
        }
        Ok(())
    }
}
