//! Which rows the definition has: one for each rule, or one for each of two curves.

use std::rc::Rc;

use egui::Ui;

use super::subject::Subject;
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::text_width;
use crate::engine::traversal::{Curve, RuleId, START_RULE};

/// More rules than this are left to the text of the definition.
const MAX_RULES: usize = 16;
/// Rules that have no names are found by visiting children, which is slow for more than this.
const MAX_CHILDREN_TO_SEARCH: u128 = 81;
const WIDEST_NAME: f32 = 60.0;

/// One rule of one curve.
pub(super) struct Row {
    /// The words at its left.
    pub head: String,
    pub subject: Subject,
    pub names: Rc<RuleNames>,
    pub rule: RuleId,
    /// Whether it belongs to the second of two curves, which cannot be edited.
    pub is_compared: bool,
}

/// One child of one row.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Place {
    pub row: usize,
    pub digit: u128,
}

impl Row {
    /// A child's position among those of the focus tile, if that tile follows this rule.
    pub fn position_in_focus(&self, digit: u128) -> Option<u128> {
        (self.rule == self.subject.focus.rule).then(|| self.subject.digit(digit))
    }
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
            curve.rules.names().is_some() || curve.children() <= MAX_CHILDREN_TO_SEARCH;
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

/// The rows to show: the first rule of each of two curves, or the rules of one. `names` are those
/// of each subject. The rule of the focus tile is always among them.
pub(super) fn list(ui: &Ui, subjects: &[Subject], names: &[Rc<RuleNames>]) -> Vec<Row> {
    let row = |number: usize, head, rule| Row {
        head,
        subject: subjects[number].clone(),
        names: names[number].clone(),
        rule,
        is_compared: number > 0,
    };
    if subjects.len() > 1 {
        let of_subject = |(number, subject): (usize, &Subject)| {
            row(number, subject.view.title(), subject.focus.rule)
        };
        return subjects.iter().enumerate().map(of_subject).collect();
    }
    let mut rules: Vec<_> = names[0].names.iter().take(MAX_RULES).map(|(id, _)| *id).collect();
    if !rules.contains(&subjects[0].focus.rule) {
        rules.insert(0, subjects[0].focus.rule);
    }
    let has_names = names[0].width(ui) > 0.0;
    let head = |rule| if has_names { format!("{} =", names[0].get(rule)) } else { String::new() };
    rules.into_iter().map(|rule| row(0, head(rule), rule)).collect()
}

/// The curves whose definitions are shown. While one is edited, it stands alone.
pub(super) fn subjects(session: &Session) -> Vec<Subject> {
    let most = if session.editor.is_open { 1 } else { 2 };
    session.model.views.iter().take(most).filter_map(Subject::of).collect()
}
