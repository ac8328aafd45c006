//! Printing and reading back, and the forms in which people save and paste definitions.

use proptest::prelude::*;
use proptest::sample::select;
use wellfolded::{Curve, Notation};

use crate::support::*;

const HILBERT: &str = "[2,1} 1 [1,2} 2 [1,2} -1 [-2,-1}";
const NOTATIONS: [Notation; 3] = [Notation::Text, Notation::Latex, Notation::Json];

fn reads_back(Subject { curve, .. }: &Subject, _: &mut Runner) -> Verdict {
    let expected = rules(curve);
    for notation in NOTATIONS {
        let printed = curve.describe(notation).unwrap();
        let read: Curve =
            printed.parse().map_err(|error| TestCaseError::fail(format!("{error}\n{printed}")))?;
        prop_assert_eq!(&rules(&read), &expected, "{}", printed);
        prop_assert_eq!(read.describe(notation).unwrap(), printed);
    }
    Ok(())
}

#[case]
fn every_notation_reads_back() {
    for_curves(&built_ins(1..=4), reads_back);
    for_random_curves(200, reads_back);
}

#[case]
fn clean_text_prints_as_it_was_typed() {
    for Printed { definition, .. } in printed() {
        assert_eq!(text(&definition.parse().unwrap()), definition);
    }
    for_all(200, definitions(1..=3), |definition| {
        prop_assert_eq!(text(&definition.subject().curve), definition.text);
        Ok(())
    });
}

/// Parses a JSON rule of two children, with its name and its first child's centre spelled as given.
fn two_children(name: &str, first_centre: &str) -> Curve {
    let child =
        |centre| format!(r#"{{"centre": ["{centre}"], "rule": "{name}", "permutation": [1]}}"#);
    let children = [child(first_centre), child("1/4")].join(",");
    let rule = format!(r#"{{"name": "{name}", "children": [{children}]}}"#);
    format!(r#" {{"shape": null, "rules": [{rule}]}} "#).parse().unwrap()
}

#[case]
fn json_may_escape_its_strings() {
    let plain = two_children("β", "-1/4");
    let escaped = two_children(r"\u03b2", r"-1\/4");
    assert_eq!(text(&plain), text(&escaped));
}

#[case]
fn untidy_forms_give_the_same_curve() {
    for form in [
        format!("\u{feff}{HILBERT}"),
        format!("\r\n\r\n{}\r\n", HILBERT.replace(' ', "\r\n")),
        format!("# A comment with [, }} and \\fwd\n{HILBERT} # another"),
        format!("```definition\r\n{HILBERT}\r\n```\r\n"),
        format!("`{HILBERT}`"),
        "[2,1} {1} [1,2}, {2}, [1,2} {-1,2,-2} [-2,-1}".into(),
        HILBERT.replace(' ', "\t"),
        HILBERT.replace(' ', "\u{a0}"),
        HILBERT.replace(',', " "),
        HILBERT.replace(',', ", "),
        HILBERT.replace(' ', ""),
        HILBERT.replace('-', "\u{2212}"),
        HILBERT.replace('-', "\u{2013}"),
        HILBERT.replace("[-2,-1}", "[-2-1}"),
        format!("${}$.", HILBERT.replace('}', "\\}")),
        r"\[\descr{%
          \fwd[2\\1]\edge[ 1]\fwd[1\\2]\edge[2]% Hilbert's
          \fwd[1\\2]\edge[\m1]\fwd[\m2\\\m1]}.\]"
            .into(),
        r"\begin{gather*}\descr{\fwd[2\\1]\edge[1]\fwd[1\\2]\edge[2]}\\
          \descr{\fwd[1\\2]\edge[\m 1]\fwd[\m2\\\m1]}\end{gather*}"
            .into(),
    ] {
        assert_eq!(text(&form.parse().unwrap_or_else(|error| panic!("{error}\n{form}"))), HILBERT);
    }
    let polya = r"$\descr{\fwd[1\\2]\edge[1]\rev[\m1\\2]\fwd[2\\\m1]\edge[2]\rev[\m2\\\m1]}$";
    for form in [
        polya,
        "[1,2} {1} {-1,2] ∅ [2,-1} {2} {-2,-1]",
        r"[1,2\} \{1\} \{-1,2] \emptyset [2,-1\} 2 \{-2,-1]",
        "[1,2}{1}{-1,2]{}[2,-1}{2}{-2,-1]",
    ] {
        assert_eq!(text(&form.parse().unwrap()), printed_text("polya"), "{form}");
    }
    assert_refused("[1} 1 {1}".parse::<Curve>(), "wrong bracket");
}

#[case]
fn json_may_be_fenced_and_write_whole_numbers_as_other_programs_do() {
    let json = HILBERT.parse::<Curve>().unwrap().describe(Notation::Json).unwrap();
    for form in
        [format!("```json\n{json}\n```"), json.replace('1', "1.0"), json.replace("-2", "\"-2\"")]
    {
        assert_eq!(text(&form.parse().unwrap()), HILBERT, "{form}");
    }
    assert_refused(json.replace('2', "2.5").parse::<Curve>(), "expected a whole number");
}

/// A strategy for one of `texts` with a character inserted or replaced.
fn damaged(texts: &[Vec<char>]) -> impl Strategy<Value = Definition> {
    (0..texts.len()).prop_flat_map(move |chosen| damaged_copies(&texts[chosen]))
}

fn damaged_copies(letters: &[char]) -> impl Strategy<Value = Definition> {
    let strays = select(Vec::from_iter("-0123[]{}()@=/\\,\"é\n".chars()));
    (0..letters.len(), 0..=1_usize, strays).prop_map(move |(place, removed, stray)| {
        let before = &letters[..place];
        let after = &letters[place + removed..];
        Definition { text: before.iter().chain([&stray]).chain(after).collect() }
    })
}

#[case]
fn damaged_definitions_never_panic() {
    let mut texts = Vec::new();
    for Subject { curve, .. } in built_ins(2..=3) {
        for notation in NOTATIONS {
            texts.push(curve.describe(notation).unwrap().chars().collect());
        }
    }
    let mut accepted = 0;
    let mut refused = 0;
    for_all(30 * texts.len() as u32, damaged(&texts), |definition| {
        match definition.text.parse::<Curve>() {
            Ok(curve) if !path(&curve, 2).is_empty() => accepted += 1,
            Err(error) if error.place().is_some() => refused += 1,
            _ => {}
        }
        Ok(())
    });
    assert!(accepted > 100 && refused > 1000, "{accepted} accepted, {refused} refused");
}
