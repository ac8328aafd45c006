//! Values along a curve.

use proptest::prelude::*;

use super::*;
use crate::support::for_all;

/// Exports the cells as CSV, and returns the last column without its header.
fn cells(flags: &str, file: &[u8]) -> Vec<String> {
    let table = stdout(&format!("export {flags} --format csv -o -"), file);
    table.lines().skip(1).map(|line| line.rsplit(',').next().unwrap().into()).collect()
}

#[test]
fn entropy_is_that_of_ent() {
    let file: Vec<u8> =
        (0..100_000_u64).map(|number| (number * number % 1009 % 200) as u8).collect();
    let report = read_with("ent -t {}", &file, "bin");
    let theirs: f64 = report.lines().nth(1).unwrap().split(',').nth(2).unwrap().parse().unwrap();
    let own: f64 = cells("butz --bytes - --summary entropy -l 0", &file)[0].parse().unwrap();
    assert!((own - theirs).abs() < 1e-6, "{own} against {theirs}");
}

#[test]
fn a_cell_summarises_its_own_stretch() {
    let curves = prop::sample::select(&[("butz", 4_usize), ("peano", 9), ("beta", 8)]);
    let summaries = prop::sample::select(&["mean", "min", "max", "sum"]);
    for_all(
        16,
        (curves, summaries, 1..70_000_usize, 0..3_u32, any::<bool>()),
        |((curve, children), summary, length, level, is_text)| {
            let bytes: Vec<u8> = (0..length).map(|number| (number * number % 251) as u8).collect();
            let deepest = (0..).find(|&level| children.pow(level) >= length).unwrap();
            let level = level.min(deepest);
            let text: String = bytes.iter().map(|byte| format!("{byte}\n")).collect();
            let (kind, file) =
                if is_text { ("values", text.as_bytes()) } else { ("bytes", &bytes[..]) };
            let expected = bytes.chunks(children.pow(deepest - level)).map(|stretch| {
                let values = || stretch.iter().map(|&byte| f64::from(byte));
                match summary {
                    "min" => values().fold(255.0, f64::min),
                    "max" => values().fold(0.0, f64::max),
                    "sum" => values().sum(),
                    _ => values().sum::<f64>() / stretch.len() as f64,
                }
            });
            let found = cells(&format!("{curve} --{kind} - --summary {summary} -l {level}"), file);
            prop_assert_eq!(found, expected.map(|value| value.to_string()).collect::<Vec<_>>());
            Ok(())
        },
    );
}

#[test]
fn ranges_are_read_in_every_form() {
    for (file, flags, expected) in [
        (
            "10.0.0.0/8 all of it\n10.128.0.0/10 inner\n",
            "",
            "\"all of it\" \"all of it\" \"inner\" \"all of it\"",
        ),
        ("from;to;hosts\n0.0.0.0;63.255.255.255;1,5\n192.0.0.0;255.255.255.255;4\n", "", "1.5 4"),
        ("::/2,a\nc000::/3,b\n", "", "\"a\" \"b\""),
        ("1.2.3.4\n1.2.3.4\n200.0.0.1\n", "", "2 1"),
        ("name,start,length,n\na,0,8,4\nb,0x8,8,2\n", "--summary sum", "2 2 1 1"),
        ("name,start,end,n\na,0,3,4\nb,12,15,2\n", "--columns name", "\"a\" \"b\""),
    ] {
        assert_eq!(
            cells(&format!("z --values - -l 1 {flags}"), file.as_bytes()).join(" "),
            expected,
            "{file}"
        );
    }
    for (file, expected) in [
        ("10.0.0.0/8,a\n::1,b\n", "line 2: this range is of another kind"),
        ("1.0.0.0/8,a\n1.0.0.0/33,b\n", "line 2"),
    ] {
        assert!(
            refusal("export z --values - --format svg -o -", file.as_bytes()).contains(expected),
            "{file}"
        );
    }
}

#[test]
fn labels_stay_text() {
    let file = b"0.0.0.0/2,<b>&</b>\n128.0.0.0/2,\\x{%}$ _\n";
    let svg = stdout("export butz --values - -l 3 --format svg -o -", file);
    let drawing = roxmltree::Document::parse(&svg).unwrap();
    assert_eq!(
        drawing
            .descendants()
            .filter(|node| node.is_text() && node.text() == Some("<b>&</b>"))
            .count(),
        2
    );
    let tikz = stdout("export butz --values - -l 3 --format tikz -o -", file);
    assert!(tikz.contains(r"{\textbackslash{}x\{\%\}\$ \_}"), "{tikz}");
}

#[test]
fn a_setting_that_does_not_fit_the_data_is_refused() {
    for (flags, expected) in [
        ("--parts 3", "parts needs points"),
        ("--points sample:towns --summary max", "summary needs values or bytes"),
        ("--points sample:towns --bytes sample:towns", "only one of"),
        ("--points sample:towns -l 4", "points have no levels"),
        ("--points sample:towns --parts 900", "800 points cannot make 900 parts"),
        ("--points sample:towns --query 0:1", "query has 1 coordinates"),
        ("--points sample:towns --columns x,height", "there is no column \"height\""),
        ("--values sample:towns --summary entropy", "these values have no entropy"),
        ("--bytes sample:program --scale log", "classes have colours of their own"),
        ("--bytes sample:other", "there is no sample"),
        ("--bytes -", "the file is empty"),
        ("--values no-such-file", "no-such-file"),
    ] {
        let message = refusal(&format!("export butz {flags} --format svg -o -"), b"");
        assert!(message.contains(expected), "{flags}: {message}");
    }
    let settings = Settings::from_query("points=places.csv").unwrap();
    assert!(
        Export::new(&settings, Format::Svg).unwrap_err().to_string().contains("needs the file")
    );
}
