//! Settings: their written forms, and that no mixture of them can cause a panic.

use wellfolded::catalog;

use super::*;

/// Values for each setting, at and beyond its edges. The browser's random run reads them too.
fn pools() -> Vec<(String, Vec<String>)> {
    let pools: std::collections::BTreeMap<_, _> =
        serde_json::from_str(include_str!("../../data/setting-values.json")).unwrap();
    pools.into_iter().collect()
}

fn random_settings(random: &mut fastrand::Rng, pools: &[(String, Vec<String>)]) -> Settings {
    let mut settings = Settings::default();
    settings.set("curve", random.choice(catalog()).unwrap().name()).unwrap();
    for (name, values) in pools {
        let is_common = ["dim", "level", "projection", "style"].contains(&name.as_str());
        if random.f64() < if is_common { 0.7 } else { 0.1 } {
            let _ = settings.set(name, random.choice(values).unwrap());
        }
    }
    settings
}

#[test]
fn links_and_json_read_back() {
    let (mut random, pools) = (fastrand::Rng::with_seed(10), pools());
    for _ in 0..2000 {
        let query = random_settings(&mut random, &pools).to_query();
        let settings = Settings::from_query(&query).unwrap();
        assert_eq!(settings.to_query(), query);
        assert_eq!(
            serde_json::from_value::<Settings>(serde_json::to_value(&settings).unwrap()).unwrap(),
            settings
        );
    }
}

#[test]
fn any_settings_give_a_file_or_a_message() {
    let (mut random, pools) = (fastrand::Rng::with_seed(11), pools());
    let (mut written, mut refused) = (0, 0);
    for _ in 0..4000 {
        let settings = random_settings(&mut random, &pools);
        let format = random
            .choice([Format::Svg, Format::Svg, Format::Tikz, Format::Obj, Format::Glb, Format::Csv])
            .unwrap();
        let attempt = std::panic::catch_unwind(|| match Export::new(&settings, format) {
            Ok(export) if export.expected_bytes() < 100_000 => {
                export.write(std::io::sink()).map(|()| (1, 0)).unwrap()
            }
            Ok(_) => (0, 0),
            Err(_) => (0, 1),
        });
        let (file, message) =
            attempt.unwrap_or_else(|_| panic!("{} as {format:?}", settings.to_query()));
        (written, refused) = (written + file, refused + message);
    }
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
        let message = Settings::from_query(query).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}
