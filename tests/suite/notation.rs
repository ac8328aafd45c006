//! Printing and reading back, and the forms in which people save and paste definitions.

use wellfolded::{Curve, Notation};

use crate::support::*;

const HILBERT: &str = "[2,1} 1 [1,2} 2 [1,2} -1 [-2,-1}";

#[case]
fn every_notation_reads_back() {
    for (name, curve) in [built_ins(1..=4), random_curves(7, 200)].concat() {
        for notation in [Notation::Text, Notation::Latex, Notation::Json] {
            let printed = curve.describe(notation).unwrap();
            let read: Curve =
                printed.parse().unwrap_or_else(|error| panic!("{name}: {error}\n{printed}"));
            assert_eq!(rules(&read), rules(&curve), "{printed}");
            assert_eq!(read.describe(notation).unwrap(), printed);
        }
    }
}

#[case]
fn clean_text_prints_as_it_was_typed() {
    let mut random = fastrand::Rng::with_seed(8);
    let typed = (0..200).map(|_| random_definition(&mut random));
    for definition in typed.chain(printed().map(|(.., text)| text.into())) {
        assert_eq!(text(&definition.parse().unwrap()), definition);
    }
}

#[case]
fn json_may_escape_its_strings() {
    let json = |name: &str, low: &str| {
        let child =
            |centre| format!(r#"{{"centre": ["{centre}"], "rule": "{name}", "permutation": [1]}}"#);
        let children = [child(low), child("1/4")].join(",");
        format!(r#" {{"shape": null, "rules": [{{"name": "{name}", "children": [{children}]}}]}} "#)
    };
    let [plain, escaped] =
        [json("β", "-1/4"), json(r"\u03b2", r"-1\/4")].map(|json| text(&json.parse().unwrap()));
    assert_eq!(plain, escaped);
}

#[case]
fn untidy_forms_give_the_same_curve() {
    for form in [
        format!("\u{feff}{HILBERT}"),
        format!("\r\n\r\n{}\r\n", HILBERT.replace(' ', "\r\n")),
        format!("# A comment with [, }} and \\fwd\n{HILBERT} # another"),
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
    assert_eq!(text(&polya.parse().unwrap()), printed_text("polya"));
}

#[case]
fn damaged_definitions_never_panic() {
    let mut random = fastrand::Rng::with_seed(9);
    let (mut accepted, mut refused) = (0, 0);
    for (_, curve) in built_ins(2..=3) {
        for notation in [Notation::Text, Notation::Latex, Notation::Json] {
            let letters: Vec<char> = curve.describe(notation).unwrap().chars().collect();
            for _ in 0..30 {
                let mut damaged = letters.clone();
                let place = random.usize(..damaged.len());
                damaged.splice(
                    place..place + random.usize(..2),
                    random.choice("-0123[]{}()@=/\\,\"é\n".chars().collect::<Vec<_>>()),
                );
                match String::from_iter(damaged).parse::<Curve>() {
                    Ok(curve) => accepted += usize::from(!path(&curve, 2).is_empty()),
                    Err(error) => refused += usize::from(error.place().is_some()),
                }
            }
        }
    }
    assert!(accepted > 100 && refused > 1000, "{accepted} accepted, {refused} refused");
}
