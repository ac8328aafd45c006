//! Runs properties with `proptest`, from a fixed seed and with no files.
//!
//! A property of a curve gets a [`Runner`] for inputs that depend on the curve, such as its cells.
//! So a path is made once for all of them, and a failure shrinks both the curve and the input.
//!
//! `PROPTEST_RNG_SEED` gives another seed. `PROPTEST_CASES` raises the number of cases, and never
//! lowers it, since some tests count what their cases reached.

use std::any::type_name_of_val;
use std::cell::RefCell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::str::FromStr;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};

use super::curves::Subject;
use super::random_definitions::definitions;

const DEFAULT_SEED: u64 = 1;

/// The limit on shrinking a failure. By default it depends on the number of cases, which is 1 in
/// some runs.
const MOST_SHRINKING_STEPS: u32 = 4096;

/// The result of testing a property. `prop_assert!` returns early with the reason for a failure.
pub type Verdict = Result<(), TestCaseError>;

/// Asserts a property of random inputs.
#[track_caller]
pub fn for_all<S: Strategy>(cases: u32, inputs: S, property: impl FnMut(S::Value) -> Verdict) {
    let mut runner = Runner::new(type_name_of_val(&property), cases_asked_for());
    if let Err(failure) = runner.for_all(cases, inputs, property) {
        panic!("{failure}");
    }
}

/// Asserts a property of each of these curves.
#[track_caller]
pub fn for_curves(subjects: &[Subject], property: impl Fn(&Subject, &mut Runner) -> Verdict) {
    let mut runner = Runner::new(type_name_of_val(&property), cases_asked_for());
    for subject in subjects {
        if let Err(failure) = property(subject, &mut runner) {
            panic!("{failure}\ncurve: {subject}");
        }
    }
}

/// Asserts a property of random cube traversals, in up to three dimensions.
#[track_caller]
pub fn for_random_curves<P: Fn(&Subject, &mut Runner) -> Verdict>(cases: u32, property: P) {
    let name = type_name_of_val(&property);
    let mut runner = Runner::new(name, cases_asked_for());
    let verdict = runner.for_all(cases, definitions(1..=3), |definition| {
        // `PROPTEST_CASES` has already raised the number of curves, so it is not applied to their
        // inputs.
        let mut inner = Runner::new((name, &definition.text), None);
        property(&definition.subject(), &mut inner)
    });
    if let Err(failure) = verdict {
        panic!("{failure}");
    }
}

/// Runs property tests on random cases, with a new deterministic seed for each run.
pub struct Runner {
    seeds: DefaultHasher,
    least_cases: Option<u32>,
}

impl Runner {
    /// Creates a runner. `salt` is hashed into its seeds, so that different properties get
    /// different cases.
    fn new(salt: impl Hash, least_cases: Option<u32>) -> Self {
        let seed = from_environment("PROPTEST_RNG_SEED").unwrap_or(DEFAULT_SEED);
        let mut seeds = DefaultHasher::new();
        (seed, salt).hash(&mut seeds);
        Self { seeds, least_cases }
    }

    /// Tests a property on random inputs. An error has the smallest failing input that was found.
    pub fn for_all<S: Strategy>(
        &mut self,
        cases: u32,
        inputs: S,
        property: impl FnMut(S::Value) -> Verdict,
    ) -> Verdict {
        let config = Config {
            cases: self.least_cases.map_or(cases, |least| least.max(cases)),
            max_shrink_iters: MOST_SHRINKING_STEPS,
            failure_persistence: None,
            ..Config::default()
        };
        let mut runner = TestRunner::new_with_rng(config, self.next_rng());
        let property = RefCell::new(property);
        match runner.run(&inputs, |input| property.borrow_mut()(input)) {
            Ok(()) => Ok(()),
            Err(TestError::Abort(reason)) => Err(TestCaseError::fail(reason)),
            Err(TestError::Fail(reason, input)) => {
                Err(TestCaseError::fail(format!("{reason}\nsmallest failing input:\n{input:?}")))
            }
        }
    }

    /// Returns a generator with the next seed. It is XorShift, since the default one is slow in
    /// unoptimised builds.
    fn next_rng(&mut self) -> TestRng {
        let mut seed = Vec::new();
        for half in [0_u8, 1] {
            self.seeds.write_u8(half);
            seed.extend(self.seeds.finish().to_le_bytes());
        }
        TestRng::from_seed(RngAlgorithm::XorShift, &seed)
    }
}

fn cases_asked_for() -> Option<u32> {
    from_environment("PROPTEST_CASES")
}

fn from_environment<T: FromStr>(name: &str) -> Option<T> {
    let value = std::env::var(name).ok()?;
    Some(value.parse().unwrap_or_else(|_| panic!("{name} must be a whole number, not {value:?}")))
}
