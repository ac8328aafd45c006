//! Settings: their written forms, and that no mixture of them can cause a panic.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::select;
use wellfolded::catalog;

use super::*;
use crate::support::{Verdict, assert_refused, for_all};

/// Settings as someone might give them, valid or not. They print as names and values.
type Attempts = Vec<(String, String)>;

/// Values for each setting, at and beyond its edges. The browser's random run reads them too.
fn pools() -> BTreeMap<String, Vec<String>> {
    serde_json::from_str(include_str!("../../data/setting-values.json")).unwrap()
}

/// One setting with a value from its pool, or left out, which is what it shrinks to.
fn attempts_at(name: String, pool: Vec<String>) -> impl Strategy<Value = Option<(String, String)>> {
    let is_common = ["dim", "level", "projection", "style"].contains(&name.as_str());
    let chance = if is_common { 0.7 } else { 0.1 };
    (proptest::bool::weighted(chance), 0..pool.len())
        .prop_map(move |(is_given, place)| is_given.then(|| (name.clone(), pool[place].clone())))
}

/// A curve, and a mixture of the other settings.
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

/// The settings that result when the values that are refused are passed over.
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
    for_all(5000, (mixtures(), formats), |(attempts, format)| {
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
