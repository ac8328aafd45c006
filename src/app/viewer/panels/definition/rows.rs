//! Chooses the rows of the definition: one for each rule, or one for each of two compared curves.

use std::rc::Rc;

use egui::Ui;

use super::shown_curve::ShownCurve;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::text_width;
use crate::engine::traversal::{Curve, RuleId, START_RULE};

/// The most rules that are listed as rows. Any others appear only in the definition's text.
const MAX_RULES: usize = 16;
/// The most children per rule for which unnamed rules are listed. Finding such rules means visiting
/// every child, which is slow for more.
const MAX_CHILDREN_TO_SEARCH: u128 = 81;
const MAX_NAME_WIDTH: f32 = 60.0;

/// One row of the definition, which shows the children of one rule of one curve.
pub(super) struct Row {
    /// The text at the row's left: the rule's name, or the curve's title if two curves are
    /// compared. It may be empty.
    pub label: String,
    pub shown: ShownCurve,
    pub names: Rc<RuleNames>,
    pub rule: RuleId,
    /// Whether the row belongs to the compared curve, which cannot be edited.
    pub is_compared: bool,
}

/// Identifies one column of the definition, by the index of its row and the digit of its child.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct ColumnId {
    pub row: usize,
    pub digit: u128,
}

impl Row {
    /// The position in the focus tile of the child `digit`, or `None` if that tile does not follow
    /// this row's rule.
    pub fn position_in_focus(&self, digit: u128) -> Option<u128> {
        (self.rule == self.shown.focus.rule).then(|| self.shown.digit(digit))
    }
}

/// The names of a curve's rules. If the curve has only one rule, its name is empty.
pub(super) struct RuleNames {
    curve: Curve,
    names: Vec<(RuleId, String)>,
}

impl RuleNames {
    /// Lists the rules of `curve`. If that would be slow or fails, lists only the start rule.
    pub fn new(curve: &Curve) -> Self {
        let is_quick_to_list =
            curve.rules.names().is_some() || curve.children() <= MAX_CHILDREN_TO_SEARCH;
        let listed = if is_quick_to_list { curve.named_rules().ok() } else { None };
        let names = listed.unwrap_or_else(|| vec![(START_RULE, String::new())]);
        Self { curve: curve.clone(), names }
    }

    /// Whether these are the rule names of `curve`.
    pub fn are_for(&self, curve: &Curve) -> bool {
        self.curve.is_same(curve)
    }

    /// The name of `rule`, or an empty string if the rule is not listed.
    pub fn get(&self, rule: RuleId) -> &str {
        self.names.iter().find(|(id, _)| *id == rule).map_or("", |(_, name)| name)
    }

    /// The width that each child's slot keeps for a rule name: that of the longest name, up to a
    /// limit.
    pub fn width(&self, ui: &Ui) -> f32 {
        let widths = self.names.iter().map(|(_, name)| text_width(ui, name, 14.0));
        widths.fold(0.0, f32::max).min(MAX_NAME_WIDTH)
    }
}

/// Returns the rows to show: the rules of a single curve, or one rule for each of two curves. The
/// rule of the focus tile is always included. `names` must have an entry for each of `curves`,
/// which must not be empty.
pub(super) fn list(ui: &Ui, curves: &[ShownCurve], names: &[Rc<RuleNames>]) -> Vec<Row> {
    let row = |number: usize, label, rule| Row {
        label,
        shown: curves[number].clone(),
        names: names[number].clone(),
        rule,
        is_compared: number > 0,
    };
    if curves.len() > 1 {
        let row_of_curve = |(number, shown): (usize, &ShownCurve)| {
            row(number, shown.view.title(), shown.focus.rule)
        };
        return curves.iter().enumerate().map(row_of_curve).collect();
    }
    let mut rules: Vec<_> = names[0].names.iter().take(MAX_RULES).map(|(id, _)| *id).collect();
    if !rules.contains(&curves[0].focus.rule) {
        rules.insert(0, curves[0].focus.rule);
    }
    let has_names = names[0].width(ui) > 0.0;
    let label = |rule| if has_names { format!("{} =", names[0].get(rule)) } else { String::new() };
    rules.into_iter().map(|rule| row(0, label(rule), rule)).collect()
}

/// The curves whose definitions are shown. The compared curve is left out while the editor is open.
pub(super) fn shown_curves(session: &Session) -> Vec<ShownCurve> {
    let max_curves = if session.model.state().editor.is_some() { 1 } else { 2 };
    session.model.shown().views.iter().take(max_curves).filter_map(ShownCurve::of).collect()
}
