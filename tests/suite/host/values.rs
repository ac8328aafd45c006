//! Values along a curve.

use proptest::prelude::*;

use super::*;
use crate::support::for_all;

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

/// The offset and the value of each cell that has one, as in "0=1 2=3".
fn placed(flags: &str, file: &str) -> String {
    let table =
        stdout(&format!("export z -d 1 --values - {flags} --format csv -o -"), file.as_bytes());
    let rows = table.lines().skip(1).map(|line| line.split_once(',').unwrap().1.replace(',', "="));
    rows.collect::<Vec<_>>().join(" ")
}

#[test]
fn a_value_keeps_its_place_and_its_size() {
    for (file, flags, expected) in [
        ("day,sales\n1,10\n2,20", "--columns 1", "0=1 1=2"),
        ("1,10\n2,20", "--columns 1", "0=1 1=2"),
        ("1,10\n2,20", "--decimal comma", "0=1.1 1=2.2"),
        ("value\n0,5\n1\n2,25", "", "0=0.5 1=1 2=2.25"),
        ("id,value\n0,\n1,2", "", "1=2"),
        ("id,value\n,\n,\n1,2", "", "2=2"),
        ("a,b,note\n5,1,\n6,2,", "--columns b", "0=1 1=2"),
        ("value\n1\n\"\"\n3", "", "0=1 2=3"),
        ("value\n1\n\n\n3\n\n", "", "0=1 3=3"),
        ("value\nkg\n1\n3", "", "0=1 1=3"),
        ("day,value\n,-\na,1\nb,3", "", "0=1 1=3"),
        ("name,value\nm,\nb,3", "", "1=3"),
        ("Count,2\nname,value\na,1\nb,3", "", "0=1 1=3"),
        ("[1, 2, 4]", "", "0=1 1=2 2=4"),
        ("1/8\n3/8", "", "0=0.125 1=0.375"),
        ("start,end\n0,4\n1,5", "--columns series:end", "0=4 1=5"),
        ("n\tvalue\nA\t999\nB\t1,024", "--decimal point", "0=999 1=1024"),
        ("n\tvalue\nA\t999\nB\t1,024", "--decimal comma", "0=999 1=1.024"),
        ("n;value\nA;999\nB;1.024", "--decimal comma", "0=999 1=1024"),
        ("n;value\nA;1.024\nB;0,5", "", "0=1024 1=0.5"),
        ("n\tvalue\nA\t1,024\nB\t2,048,000", "", "0=1024 1=2048000"),
    ] {
        assert_eq!(placed(flags, file), expected, "{file}");
    }
}

#[test]
fn a_guess_is_stated_and_a_doubt_is_refused() {
    const EXPORT: &str = "export z --values - --format csv -o -";
    for file in ["n\tvalue\nA\t999\nB\t1,024", "n;value\nA;999\nB;1.024"] {
        let message = refusal(EXPORT, file.as_bytes());
        assert!(message.contains("line 3") && message.contains("--decimal"), "{message}");
    }
    for (file, expected) in [
        ("day,sales\n1,10\n2,20", "from column sales; --columns chooses another"),
        ("n\tvalue\nA\t2,048\nB\t1,024", "\"2,048\" is taken to have a decimal comma"),
        ("n;value\nA;1.024\nB;0,5", "line 2: \"1.024\" is read as thousands"),
        ("value\n1\n\n3", "the row at line 3 has no value"),
        ("start,end,n\n0,1,7", "the end (included) in column end and the value in column n"),
    ] {
        assert!(warnings(EXPORT, file).contains(expected), "{}", warnings(EXPORT, file));
    }
    assert_eq!(warnings(&format!("{EXPORT} --columns sales"), "day,sales\n1,10"), "");
    let of_points = warnings("export z --points - --format svg -o -", "a,b,c,d\n1,2,3,4");
    assert!(of_points.contains("from columns a and b"), "{of_points}");
}

#[test]
fn huge_values_do_not_overflow() {
    for file in ["value\n1.7e308\n1.7e308", "start,end,value\n0,5,1.7e308\n2,9,1.7e308"] {
        assert_eq!(cells("z --values - -l 0", file.as_bytes())[0].parse(), Ok(1.7e308));
        let sum =
            refusal("export z --values - -l 0 --summary sum --format csv -o -", file.as_bytes());
        assert!(sum.contains("out of range"), "{sum}");
    }
    let svg =
        stdout("export z --values - --scale log --bounds 1e-160:1e160 --format svg -o -", b"1\n2");
    assert!(svg.contains(">1e80<") && !svg.contains("inf"));
}

#[test]
fn labels_stay_text_in_a_spreadsheet() {
    let file = b"0.0.0.0/2,=1+1\n64.0.0.0/2,@SUM(1)\n128.0.0.0/2,-a\n192.0.0.0/2,a=b\n";
    assert_eq!(
        cells("z --values - -l 1", file),
        ["\"'=1+1\"", "\"'@SUM(1)\"", "\"'-a\"", "\"a=b\""]
    );
}

#[test]
fn tikz_sets_signs_or_says_that_it_cannot() {
    const EXPORT: &str = "export z --values - -l 2 --format tikz -o -";
    let signs = "0.0.0.0/1,CO₂\n128.0.0.0/1,5€ Zürich\n";
    let tikz = stdout(EXPORT, signs.as_bytes());
    assert!(tikz.contains("{CO$_{2}$}") && tikz.contains(r"{5\texteuro{} Zürich}"), "{tikz}");
    assert!(!warnings(EXPORT, signs).contains("pdflatex"));
    assert!(
        warnings(EXPORT, "0.0.0.0/1,Москва\n")
            .contains("\"Москва\" has letters that pdflatex may lack")
    );
}

#[test]
fn cells_of_one_colour_have_no_seams() {
    let export = "export hilbert --values - -l 8 --labels none --size 600px --format png -o -";
    let png = run(export, &published("quarters.tsv")).stdout;
    let crop = "ffmpeg -v error -i {} -vf crop=100:100:100:100 -f rawvideo -pix_fmt gray -";
    let greys = bytes_from(crop, &png, "png");
    let spread = greys.iter().max().unwrap() - greys.iter().min().unwrap();
    assert!(greys.len() == 10_000 && spread <= 3, "{spread}");
}
