//! Settings: their written forms, and that no mixture of them can cause a panic.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::select;
use wellfolded::catalog;

use super::*;
use crate::support::{Verdict, assert_refused, for_all};

/// Names and values of settings, valid or not. They are plain text, so that a failure prints
/// readably.
type Attempts = Vec<(String, String)>;

/// Returns test values for each setting, at and beyond its limits. The random browser test uses the
/// same file.
fn pools() -> BTreeMap<String, Vec<String>> {
    serde_json::from_str(include_str!("../../data/setting-values.json")).unwrap()
}

/// A strategy that gives one setting a value from `pool`, or leaves it out. It shrinks to leaving
/// it out.
fn attempts_at(name: String, pool: Vec<String>) -> impl Strategy<Value = Option<(String, String)>> {
    let is_common = ["dim", "level", "projection", "style"].contains(&name.as_str());
    let chance = if is_common { 0.7 } else { 0.07 };
    (proptest::bool::weighted(chance), 0..pool.len())
        .prop_map(move |(is_given, place)| is_given.then(|| (name.clone(), pool[place].clone())))
}

/// A strategy for a curve's name together with a random mixture of the other settings.
fn mixtures() -> impl Strategy<Value = Attempts> {
    let others = ["gilbert", "rows", "snake", "gosper", "dragon", "sierpinski-square", "atlas-77"];
    let curves = select(Vec::from_iter(catalog().iter().map(|entry| entry.name()).chain(others)));
    let others: Vec<_> = pools().into_iter().map(|(name, pool)| attempts_at(name, pool)).collect();
    (curves, others).prop_map(|(curve, others)| {
        let mut attempts = vec![("curve".into(), curve.into())];
        attempts.extend(others.into_iter().flatten());
        attempts
    })
}

/// Applies each name and value in turn, skipping those that are refused.
fn settings_from(attempts: &Attempts) -> Settings {
    let mut settings = Settings::default();
    for (name, value) in attempts {
        if let Err(error) = settings.set(name, value) {
            assert_ne!(name, "curve", "{error}");
        }
    }
    settings
}

fn reads_back(attempts: Attempts) -> Verdict {
    let query = settings_from(&attempts).to_query();
    let settings = Settings::from_query(&query).unwrap();
    prop_assert_eq!(settings.to_query(), query);
    let json = serde_json::to_value(&settings).unwrap();
    prop_assert_eq!(serde_json::from_value::<Settings>(json).unwrap(), settings);
    Ok(())
}

#[test]
fn links_and_json_read_back() {
    for_all(2000, mixtures(), reads_back);
}

#[test]
fn any_settings_give_a_file_or_a_message() {
    const MOST_BYTES: u64 = 100_000;
    let formats =
        select(&[Format::Svg, Format::Svg, Format::Tikz, Format::Obj, Format::Glb, Format::Csv]);
    let mut written = 0;
    let mut refused = 0;
    for_all(7000, (mixtures(), formats), |(attempts, format)| {
        match Export::new(&settings_from(&attempts), format) {
            Ok(export) if export.expected_bytes() < MOST_BYTES => {
                export.write(std::io::sink())?;
                written += 1;
            }
            Ok(_) => {}
            Err(_) => refused += 1,
        }
        Ok(())
    });
    assert!(written > 400 && refused > 400, "{written} written, {refused} refused");
}

#[test]
fn a_garbled_link_names_the_part_at_fault() {
    for (query, expected) in [
        ("levle=3", "unknown setting \"levle\"; did you mean \"level\"?"),
        ("level=%E0%A4%A", "level \"\u{fffd}%A\" is not a whole number"),
        ("projection=fisheye", "one of orthographic, perspective, oblique, petrie, grid"),
        ("slice=4", "as in 4:0"),
        ("zoom=NaN", "zoom \"NaN\" is not a number"),
    ] {
        assert_refused(Settings::from_query(query), expected);
    }
}
