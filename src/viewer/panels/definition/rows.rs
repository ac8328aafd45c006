//! Which rows the definition has: one for each rule, or one for each of two curves.

use egui::Ui;

use super::subject::Subject;
use crate::traversal::{Curve, RuleId, START_RULE};
use crate::viewer::session::Session;
use crate::viewer::widgets::text_width;

/// More rules than this are left to the text of the definition.
const MOST_RULES: usize = 16;
/// Rules that have no names are found by visiting children, which is slow for more than this.
const MOST_CHILDREN_TO_SEARCH: u128 = 81;
const WIDEST_NAME: f32 = 60.0;

/// One rule of one curve.
pub(super) struct Row {
    /// The words at its left.
    pub head: String,
    pub subject: Subject,
    pub rule: RuleId,
    /// Whether it belongs to the second of two curves, which cannot be edited.
    pub is_rival: bool,
}

/// The names of a curve's rules. A lone rule has an empty one.
pub(super) struct RuleNames {
    curve: Curve,
    names: Vec<(RuleId, String)>,
}

impl RuleNames {
    /// Where the rules are too many to list, only the start is.
    pub fn new(curve: &Curve) -> Self {
        let is_quick_to_list =
            curve.rules.names().is_some() || curve.children() <= MOST_CHILDREN_TO_SEARCH;
        let listed = if is_quick_to_list { curve.named_rules().ok() } else { None };
        let names = listed.unwrap_or_else(|| vec![(START_RULE, String::new())]);
        Self { curve: curve.clone(), names }
    }

    pub fn belong_to(&self, curve: &Curve) -> bool {
        self.curve.is_same(curve)
    }

    /// Empty for a rule that is not listed.
    pub fn get(&self, rule: RuleId) -> &str {
        self.names.iter().find(|(id, _)| *id == rule).map_or("", |(_, name)| name)
    }

    /// The room that each child leaves for the name of its rule.
    pub fn width(&self, ui: &Ui) -> f32 {
        let widths = self.names.iter().map(|(_, name)| text_width(ui, name, 14.0));
        widths.fold(0.0, f32::max).min(WIDEST_NAME)
    }
}

/// The rows to show. The rule of the focus tile is always among them.
pub(super) fn list(ui: &Ui, session: &Session, own: &Subject, names: &RuleNames) -> Vec<Row> {
    if let Some(rival) = rival(session) {
        let row = |subject: Subject| Row {
            head: subject.view.title(),
            subject,
            rule: START_RULE,
            is_rival: false,
        };
        return vec![row(own.clone()), Row { is_rival: true, ..row(rival) }];
    }
    let mut rules: Vec<_> = names.names.iter().take(MOST_RULES).map(|(id, _)| *id).collect();
    if !rules.contains(&own.focus.rule) {
        rules.insert(0, own.focus.rule);
    }
    let has_names = names.width(ui) > 0.0;
    let row = |rule| {
        let head = if has_names { format!("{} =", names.get(rule)) } else { String::new() };
        Row { head, subject: own.clone(), rule, is_rival: false }
    };
    rules.into_iter().map(row).collect()
}

/// The second curve, if the two definitions can be set child over child.
pub(super) fn rival(session: &Session) -> Option<Subject> {
    let rival = Subject::of(session.model.rival()?)?;
    let own = Subject::of(session.model.view())?;
    let is_plain =
        |curve: &Curve| curve.shapes.on_grid && curve.rules.names() == Some(vec![String::new()]);
    let is_alike = session.model.has_like_rival() && is_plain(&own.curve) && is_plain(&rival.curve);
    (is_alike && !session.editor.is_open).then_some(rival)
}
