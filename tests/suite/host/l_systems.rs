//! L-systems that users type.

use proptest::prelude::*;

use super::*;
use crate::support::for_all;

fn path(text: &str, flags: &str) -> String {
    stdout(&format!("path --definition - {flags}"), text.as_bytes())
}

#[test]
fn the_forms_of_textbooks_are_read_alike() {
    let expected = stdout("path dragon -l 6", b"");
    for text in [
        "angle 90\naxiom F\nF -> F+G\nG -> F-G",
        "variables : F G\r\nconstants : + −\r\nstart  : F\r\nrules  : (F → F+G), (G → F−G)\r\nangle  : 90°",
        "δ=90°\nFl\nFl→Fl+Fr+\nFr→-Fl-Fr",
        "ω: A; p1: A → A + B; p2: B → A – B; angle = π/2",
        "# Two letters that do not draw.\nAxiom = FX\nX = X+YF+\nY = -FX-Y\nAngle = 360/4",
        "\u{feff}angle 90 degrees\naxiom: X\ndraw X, Y\nX => X+Y\nY => X-Y\n",
    ] {
        assert_eq!(path(text, "-l 6"), expected, "{text}");
    }
    assert_eq!(path("n=2, δ=90°\nF\nF → F+F", "").lines().count(), 5);
}

#[test]
fn a_fault_is_named_with_its_place() {
    let explosive = format!("angle 90\naxiom F\nF -> {}", "F".repeat(900));
    for (text, flags, expected) in [
        ("angle 90\naxiom F\nF -> F[+F]F", "", "line 3, column 7: brackets make branches"),
        ("angle 90\r\naxiom F\r\nF -> F*F", "", "line 3, column 7: \"*\" is not a letter"),
        ("angle wide\naxiom F", "", "line 1, column 7: \"wide\" is not an angle"),
        ("axiom F\nF -> FF", "", "needs an angle"),
        ("angle 90\nF -> FF", "", "needs an axiom"),
        ("angle 90\naxiom F\nF -> FF\nF -> F", "", "line 4, column 1: this is a second rule"),
        ("angle 90\naxiom X\nX -> XX+Y", "", "never draws"),
        (&explosive, "-l 20", "this path has levels 0 to 4"),
    ] {
        let message = refusal(&format!("path --definition - {flags}"), text.as_bytes());
        assert!(message.contains(expected), "{text}: {message}");
    }
}

#[test]
fn a_range_of_a_deep_level_costs_only_itself() {
    // Level 2n of the dragon ends 2ⁿ steps from its start.
    let end = 1_u128 << 72;
    assert_eq!(
        stdout(&format!("path dragon -l 72 --range {end}..{}", end + 1), b""),
        "68719476736 0\n"
    );
}

#[test]
fn the_path_is_that_of_spelling_the_word_out() {
    let word = || {
        prop::collection::vec(prop::sample::select(&['F', 'G', 'X', 'f', '+', '-', '|']), 0..6)
            .prop_map(String::from_iter)
    };
    for_all(
        60,
        (word(), [word(), word(), word()], 1..360_u32, 0..5_u32),
        |(axiom, rules, angle, level)| {
            let [f, g, x] = &rules;
            let text = format!("angle {angle}\naxiom F{axiom}\nF -> {f}\nG -> {g}\nX -> {x}");
            let mut word = format!("F{axiom}");
            for _ in 0..level {
                word = word
                    .chars()
                    .map(|letter| {
                        "FGX".find(letter).map_or(letter.into(), |rule| rules[rule].clone())
                    })
                    .collect();
            }
            let mut expected = vec![0.0, 0.0];
            let mut heading = 0.0_f64;
            for letter in word.chars() {
                match letter {
                    '+' => heading += f64::from(angle),
                    '-' => heading -= f64::from(angle),
                    '|' => heading += 180.0,
                    'X' => {}
                    _ => {
                        let &[x, y] = expected.last_chunk().unwrap();
                        expected.extend([
                            x + heading.to_radians().cos(),
                            y + heading.to_radians().sin(),
                        ]);
                    }
                }
            }
            let found: Vec<f64> = path(&text, &format!("-l {level}"))
                .split_whitespace()
                .map(|number| number.parse().unwrap())
                .collect();
            prop_assert_eq!(found.len(), expected.len());
            prop_assert!(found.iter().zip(&expected).all(|(a, b)| (a - b).abs() < 1e-7));

            let mut settings = Settings::from_query(&format!("level={level}")).unwrap();
            settings.set("definition", &text).unwrap();
            let mut drawing = Vec::new();
            Export::new(&settings, Format::Svg).unwrap().write(&mut drawing).unwrap();
            prop_assert!(!String::from_utf8(drawing).unwrap().contains("NaN"));
            Ok(())
        },
    );
}

#[test]
fn fractints_files_are_read_by_its_rules() {
    let hilbert = path("angle 90; axiom X; X -> +YF-XFX-FY+; Y -> -XF+YFY+FX-", "-l 2");
    assert_eq!(hilbert.lines().count(), 16);
    let [entry, body] =
        ["fractint.l", "fractint-body.l"].map(|name| String::from_utf8(published(name)).unwrap());
    let continued =
        "Maze{ ; a {note}\nangle 4 ; right\naxiom p\np=+qf-\nP=pfp-fq+\nq=-pf+qfq+fp-}\n";
    for text in [&entry, &body, continued] {
        assert_eq!(path(text, "-l 2"), hilbert, "{text}");
    }
    assert!(warnings("path --definition -", &body).contains("read as Fractint's"));
    // This has a meaning as it stands, and keeps it.
    let doubtful = "Angle 6\nAxiom F\nF=F+F--F+F";
    assert!(warnings("path --definition -", doubtful).contains("the angle is 6 degrees"));
    assert_eq!(path(doubtful, "-l 1"), path("angle 6.0; F; F -> F+F--F+F", "-l 1"));

    let file =
        format!("comment {{\n by nobody\n}}\n{entry}Tree {{\n Angle 8\n Axiom F\n F=F@2F\n}}\n");
    assert_eq!(path(&file, "-l 2 --entry maze"), hilbert);
    for (flags, expected) in [
        ("", "2 entries, as with --entry NAME: \"Maze\", \"Tree\""),
        ("--entry Maz", "did you mean \"Maze\"?"),
        ("--entry Tree", "line 13, column 5: Fractint's command @"),
    ] {
        let message = refusal(&format!("path --definition - {flags}"), file.as_bytes());
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn a_misspelt_keyword_is_blamed_on_its_line() {
    for (text, expected) in [
        (
            "axiom F\nangel 90\nF -> F+F",
            "line 2, column 1: unknown word \"angel\"; did you mean \"angle\"?",
        ),
        ("angle 90\naxoim F\nF -> F+F", "line 2, column 1: unknown word \"axoim\""),
        ("angel = 90\naxiom F\nF -> F+F", "line 1, column 1: unknown word"),
    ] {
        assert!(refusal("path --definition -", text.as_bytes()).contains(expected), "{text}");
    }
}
