//! Random sequences of actions, undo, Back and reload.
//!
//! `ACTIONS` sets how many are taken in all, and `SEED` gives other sequences.

use std::cell::Cell;

use fastrand::Rng;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use super::controls::{self, LINKS};
use super::page::Page;
use crate::app::model::next::Recording;
use crate::app::model::{Action, Remark, State};
use crate::picture::{Settings, View};

const DEFAULT_ACTIONS: usize = 4000;
const MOVES_IN_A_SEQUENCE: usize = 60;
/// Pieces of text that only a message about a link's settings would have.
const WORDS_OF_LINKS: [&str; 12] = [
    "=",
    "leave ",
    "compare:",
    "compare-",
    "cover:",
    "outward",
    "out of range",
    "cannot go with",
    "needs a",
    " color",
    "labels has",
    "levels has",
];

/// One thing that a user does.
#[derive(Clone, Debug)]
enum Move {
    /// Uses the control that this seed draws.
    Act(u64),
    Undo,
    Redo,
    Back,
    Forward,
    Reload,
    Link(usize),
    /// Lets go of the pointer.
    EndGesture,
    /// Makes the worker slow to read files, or has it catch up.
    SlowWorker(bool),
}

fn moves() -> impl Strategy<Value = Move> {
    prop_oneof![
        60 => any::<u64>().prop_map(Move::Act),
        5 => Just(Move::Undo),
        2 => Just(Move::Redo),
        3 => Just(Move::Back),
        2 => Just(Move::Forward),
        1 => Just(Move::Reload),
        1 => (0..LINKS.len()).prop_map(Move::Link),
        2 => Just(Move::EndGesture),
        2 => prop::bool::weighted(0.3).prop_map(Move::SlowWorker),
    ]
}

/// A page, and what the user has seen and typed on it.
struct Visit {
    page: Page,
    /// The state that was last on screen at each position of the history.
    seen: Vec<Option<State>>,
    /// The texts that the user finished typing.
    typed: Vec<String>,
    log: Vec<String>,
}

impl Visit {
    /// Returns whether the move was an action of a control.
    fn make(&mut self, chosen: &Move) -> bool {
        let position = self.page.position;
        let had_wait = self.page.model.awaited().is_some();
        let leaves_dialog =
            matches!(chosen, Move::Back) && self.page.model.panels().dialog.is_some();
        match *chosen {
            Move::Act(seed) => {
                let action = controls::any(&mut Rng::with_seed(seed), &self.page.model);
                return action.inspect(|action| self.act(&**action)).is_some();
            }
            Move::Undo => drop(self.page.undo()),
            Move::Redo => drop(self.page.redo()),
            Move::Back => drop(self.page.back()),
            Move::Forward => drop(self.page.forward()),
            Move::Reload => drop(self.page.reload()),
            Move::Link(number) => drop(self.page.follow_link(LINKS[number])),
            Move::EndGesture => self.page.model.end_gesture(),
            Move::SlowWorker(is_slow) => {
                self.page.is_worker_slow = is_slow;
                self.page.follow();
            }
        }
        self.log.push(format!("{chosen:?}"));
        if matches!(chosen, Move::Undo | Move::Back) && !had_wait {
            assert_eq!(self.page.position, position.saturating_sub(usize::from(!leaves_dialog)));
        }
        let travels = !matches!(chosen, Move::Link(_) | Move::SlowWorker(_)) && !had_wait;
        if let Some(Some(seen)) = self.seen.get(self.page.position).filter(|_| travels)
            && self.page.model.awaited().is_none()
        {
            assert_eq!(self.page.model.state(), seen, "the state is not as it was left");
        }
        false
    }

    fn act(&mut self, action: &dyn Action) {
        self.log.push(format!("{action:?}"));
        let model = &self.page.model;
        let (state, panels) = (model.state().clone(), model.panels().clone());
        let (entries, position) = (self.page.entries.clone(), self.page.position);
        let had_wait = model.awaited().is_some();
        let is_allowed = model.allows(action);
        self.page.attempt(action);
        let model = &self.page.model;
        if let Some(Remark::Refusal(reason)) = &self.page.remark {
            let prose = reason.replace("t = ", "");
            assert!(!WORDS_OF_LINKS.iter().any(|words| prose.contains(words)), "{reason}");
            let is_typing = matches!(action.recording(), Recording::Gesture("typing"));
            assert!(is_allowed || !is_typing, "a keystroke was refused");
        }
        if !is_allowed {
            assert_eq!((model.state(), model.panels()), (&state, &panels));
            assert_eq!(self.page.entries, entries);
        }
        let steps = self.page.position - position;
        match action.recording() {
            _ if had_wait || model.awaited().is_some() => {}
            Recording::Step => assert_eq!(steps, usize::from(*model.state() != state)),
            Recording::Gesture(_) => assert!(steps <= 1),
            Recording::Amendment | Recording::None => assert_eq!(steps, 0),
        }
        if format!("{action:?}").starts_with("Type(") {
            self.typed
                .pop_if(|text| state.editor.as_ref().is_some_and(|editor| editor.text == *text));
            self.typed.push(model.state().editor.clone().unwrap().text);
        }
        self.check_losses(action, &state);
    }

    /// A change of curve, dimension or level must say so if it drops something that the user made.
    fn check_losses(&self, action: &dyn Action, before: &State) {
        let is_switch = ["Curve(", "Dimension(", "Level("]
            .iter()
            .any(|name| format!("{action:?}").starts_with(name));
        let kept = self.page.model.settings().given_names();
        let watched = ["compare", "cell", "focus", "range", "levels", "cover", "points", "values"];
        let lost = before
            .settings
            .given_names()
            .into_iter()
            .find(|name| watched.contains(name) && !kept.contains(name));
        if is_switch
            && !before.shows_evidence()
            && self.page.remark.is_none()
            && self.page.model.awaited().is_none()
        {
            assert_eq!(lost, None, "a setting went without a word");
        }
    }

    fn check(&mut self) {
        let model = &self.page.model;
        let state = model.state();
        assert_eq!(state.settings, model.view().settings);
        View::with_data(&state.settings, model.view().path.dataset()).expect("the state is valid");
        if let Some(editor) =
            state.editor.as_ref().filter(|editor| editor.fault.is_none() && editor.is_typed)
        {
            let is_drawn = state.settings.definition.as_ref() == Some(&editor.text);
            assert!(is_drawn || model.awaited().is_some(), "the editor shows another curve");
        }
        for text in self.typed.iter().filter(|text| !text.is_empty()) {
            let is_in_editor = state.editor.as_ref().is_some_and(|editor| editor.text == *text);
            assert!(is_in_editor || model.drafts().contains(text), "{text} is lost");
        }
        self.seen.resize(self.page.entries.len(), None);
        self.seen[self.page.position] = model.awaited().is_none().then(|| state.clone());
        if model.awaited().is_none() {
            assert!(model.open_tour().is_none_or(|step| step.is_shown_by(&state.settings)));
            let reopened = Page::open(self.page.address());
            assert_eq!(drawn_by(&reopened), drawn_by(&self.page), "the address opens another view");
        }
    }
}

/// What decides the pictures of a page.
fn drawn_by(page: &Page) -> Vec<(Settings, u128)> {
    let drawn =
        |view: &std::rc::Rc<View>| (view.explicit_settings(), view.route().last_index(view.level));
    page.model.shown().views.iter().map(drawn).collect()
}

impl Drop for Visit {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("after {}\nat {}", self.log.join("; "), self.page.address());
        }
    }
}

fn number_in(variable: &str) -> Option<usize> {
    std::env::var(variable).ok().map(|text| text.parse().unwrap())
}

#[test]
fn random_sequences_keep_the_state_whole() {
    let wanted = number_in("ACTIONS").unwrap_or(DEFAULT_ACTIONS);
    let mut seed = [0; 32];
    seed[..8].copy_from_slice(&(number_in("SEED").unwrap_or(1) as u64).to_le_bytes());
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &seed);
    let actions = Cell::new(0);
    while actions.get() < wanted {
        let config = Config {
            cases: 10,
            failure_persistence: None,
            max_shrink_iters: 600,
            ..Config::default()
        };
        let mut runner = TestRunner::new_with_rng(config, rng);
        let sequences = (0..LINKS.len(), vec(moves(), 0..=2 * MOVES_IN_A_SEQUENCE));
        let result = runner.run(&sequences, |(link, moves)| {
            let log = vec![LINKS[link].into()];
            let mut visit =
                Visit { page: Page::open(LINKS[link]), seen: Vec::new(), typed: Vec::new(), log };
            visit.check();
            for chosen in &moves {
                actions.set(actions.get() + usize::from(visit.make(chosen)));
                visit.check();
            }
            Ok(())
        });
        result.unwrap();
        rng = runner.new_rng();
    }
}
