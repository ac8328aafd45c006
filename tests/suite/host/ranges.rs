//! Tables of ranges: genomes, addresses and plain numbers.

use proptest::prelude::*;

use super::*;
use crate::support::for_all;

const EXPORT: &str = "export hilbert --values - -l 1 --format csv -o -";

/// The offset and the value of each quarter that has one, as in "0=1 12=a".
fn quarters(flags: &str, file: impl AsRef<[u8]>) -> String {
    let table = stdout(&format!("{EXPORT} {flags}"), file.as_ref());
    let rows =
        table.lines().skip(1).map(|line| line.splitn(3, ',').last().unwrap().replacen(',', "=", 1));
    rows.collect::<Vec<_>>().join(" ").replace('"', "")
}

#[test]
fn published_files_give_their_values() {
    for (name, expected) in [
        ("peaks.bed", "0=1 12=1"),
        ("bedgraph.bedgraph", &format!("0=1 4=1 8=1 12={}", 19.0 / 3.0)),
        ("two-chromosomes.tsv", "0=10 4=10 8=90 12=90"),
        ("short-prefixes.csv", "0=North 16777216=South 33554432=South 50331648=East"),
        ("registry.txt", "0=AA 256=AA 512=BB 768=CC"),
        ("semicolon-list.txt", "0=T1 768=T2"),
    ] {
        assert_eq!(quarters("", published(name)), expected, "{name}");
        let packed = bytes_from("gzip -c {}", &published(name), "txt");
        assert_eq!(quarters("", packed), expected, "{name}.gz");
    }
}

#[test]
fn genomes_are_read_in_every_form() {
    for (file, flags, expected) in [
        (
            "browser position chr1:1-9\nbrowser hide all\ntrack name=a useScore=1\nchr1 0 4\ntrack name=b\nchr1 12 16\n",
            "",
            "0=1 12=1",
        ),
        ("chr1\t0\t4\ta\t0\t+\nchr1\t12\t16\tb\t0\t-\n", "", "0=a 12=b"),
        ("chr1\t0\t4\ta\t300\t+\nchr1\t12\t16\tb\t900\t-\n", "", "0=300 12=900"),
        ("chr1\t0\t4\ta\t300\t+\nchr1\t12\t16\tb\t900\t-\n", "--columns strand", "0='+ 12='-"),
        (
            "chr1\t0\t4\t.\t0\t.\t5.5\t-1\t2\t1\nchr1\t12\t16\t.\t0\t.\t7\t-1\t3\t2\n",
            "",
            "0=5.5 12=7",
        ),
        (
            "chr1\t0\t4\ta\t0\t.\t0\t4\t255,0,0\nchr1\t12\t16\tb\t0\t.\t12\t16\t0,0,255\n",
            "",
            "0=a 12=b",
        ),
        ("#chrom\tchromStart\tchromEnd\tdepth\n1\t0\t8\t3\n2\t0\t8\t4\n", "", "0=3 4=3 8=4 12=4"),
        ("X\t0\t4\t23\n10\t0\t4\t10\nMT\t0\t4\t24\n2\t0\t4\t2\n", "", "0=2 4=10 8=23 12=24"),
        ("chrI\t0\t4\t1\nchrV\t0\t4\t5\nchrIX\t0\t4\t9\nchrX\t0\t4\t10\n", "", "0=1 4=5 8=9 12=10"),
        (
            "##gff-version 3\nI\tx\tgene\t1\t4\t.\t+\t.\tID=a;Name=b\nI\tx\texon\t13\t16\t.\t-\t0\tid \"c\";\n",
            "",
            "0=gene 12=exon",
        ),
        ("SNP,CHR,BP,P\nrs1,1,4,0.5\nrs2,1,16,0.25\n", "", "0=0.5 12=0.25"),
        ("chr1\t0\t4\nchr1\t9\t9\nchr1\t12\t16\n", "", "0=1 12=1"),
        ("chr1\t0\t4\nchr1\t12\t15\n", "--columns last:3", "0=0.8 4=0.2 12=1"),
        ("a\t0\t8\t1\nb\t0\t8\t2\n", "--columns chrom:1,start:2,end:3", "0=1 4=1 8=2 12=2"),
    ] {
        assert_eq!(quarters(flags, file), expected, "{file}");
    }
    assert!(warnings(EXPORT, "chr1\t0\t4\nchr1\t9\t9\n").contains("line 2 has an empty range"));
}

#[test]
fn addresses_are_read_in_every_form() {
    let registry = "r|AA|ipv4|10.0.0.0|4|20000101|assigned\nr|BB|ipv6|2001:db8::|126|20000101|assigned\nr|CC|asn|3|1|20000101|assigned\n";
    for (file, flags, expected) in [
        ("10.0.0.0 - 10.0.0.127\n", "", "0=0.5 64=0.5"),
        ("10.0.0.0 - 10.0.0.63 a b\n10.0.0.192/26 # c\n10.0.0.64 d\n", "", "0=a b 64=d 192=c"),
        ("010.000.000.000-010.000.000.063,a\n10.0.0.192/255.255.255.192,b", "", "0=a 192=b"),
        ("start,length\n10.0.0.0,128", "", "0=0.5 64=0.5"),
        ("network,netmask\n10.0.0.0,255.255.255.128", "", "0=0.5 64=0.5"),
        ("10.0.0.0 255.255.255.128 a", "", "0=a 64=a"),
        ("ip,prefix length,n\n10.0.0.128,25,7", "", "128=7 192=7"),
        ("172.16/14,a\n172.19/16,b\n", "", "0=a 65536=a 131072=a 196608=b"),
        ("1.1.1.0/24,,2077456", "", "0=2077456 64=2077456 128=2077456 192=2077456"),
        ("Blocks in 2026\n\nblock,use\n10.0.0.0/26,a\n10.0.0.192/26,b", "", "0=a 192=b"),
        ("10.0.0.0/26,a\n::/64,b\n10.0.0.192/26,c", "--columns ipv4", "0=a 192=c"),
        (registry, "--columns ipv6", "0=BB 1=BB 2=BB 3=BB"),
        (registry, "--columns asn,status", "3=assigned"),
    ] {
        assert_eq!(quarters(flags, file), expected, "{file}");
    }
    assert!(warnings(EXPORT, registry).contains("2 rows, the first at line 2, have another kind"));
}

#[test]
fn no_single_row_decides_the_layout() {
    for (file, flags, expected) in [
        ("start,length,label\n0,0,z\n0,2,a", "", "0=a 1=a"),
        ("start,end,value\n0,1,NA\n2,3,7", "", "2=7 3=7"),
        ("start,end,label\n0,1,404\n2,3,b", "", "0=404 1=404 2=b 3=b"),
        ("Rooms\nstart,end,label\n0,1,404\n2,3,500", "", "0=404 1=404 2=500 3=500"),
        ("start;end;n\n-;-;-\n1.000;1.023;0,5", "", "768=0.5"),
        ("0,2,a\n3,1,b", "--columns start:1,length:2,label:3", "0=a 1=a 3=b"),
        ("start,end,n\n0,2,5\n3,4,6", "--columns stop:end", "0=5 1=5 3=6"),
        ("start,end,n\n0,1,5\n2,3,6", "--columns label:n", "0=5 1=5 2=6 3=6"),
    ] {
        assert_eq!(quarters(flags, file), expected, "{file}");
    }
    for (file, flags, expected) in [
        (
            "10.0.0.300/8,a\n10.0.0.0/8,b\n11.0.0.0/8,c",
            "",
            "line 1: \"10.0.0.300/8\" is not an address",
        ),
        ("start,end\n0,1\n5,2\n6,7", "", "line 3: this range ends before it starts"),
        ("start,end,n\n0,1,1\n2,3,1,024\n4,5,1", "", "line 3: this row has more fields"),
        ("net,mask\n10.0.0.0,255.0.255.0", "", "line 2: \"255.0.255.0\" is not a netmask"),
        ("start,length\n255.255.255.255,2", "", "line 2: this range runs past the last address"),
        ("a,b\n0,1", "--columns end:b", "say where the ranges start"),
        ("a,b\n0,1", "--columns start:c", "there is no column \"c\""),
        ("a,b\n0,1", "--columns start:a,end:b,length:b", "only one end"),
    ] {
        let message = refusal(&format!("{EXPORT} {flags}"), file.as_bytes());
        assert!(message.contains(expected), "{file}: {message}");
    }
}

#[test]
fn chromosomes_are_named_and_bordered() {
    let drawn =
        |file: &[u8]| stdout("export hilbert --values - --labels axes --format svg -o -", file);
    let (two, one) =
        (drawn(&published("two-chromosomes.tsv")), drawn(b"start,end,n\n0,7,10\n8,15,90"));
    assert!(two.contains(">chrA<") && two.contains(">chrB<"));
    // Each half of the square has four sides, which are drawn over a casing.
    let strokes = |svg: &str| {
        let drawing = roxmltree::Document::parse(svg).unwrap();
        drawing
            .descendants()
            .filter_map(|node| node.attribute("d"))
            .map(|path| path.matches(['M', 'm']).count())
            .collect::<Vec<_>>()
    };
    assert_eq!(
        strokes(&two).iter().filter(|&&count| count == 8).count(),
        2 + strokes(&one).iter().filter(|&&count| count == 8).count()
    );
}

/// A range, as its offsets and its value.
type Valued = (std::ops::Range<usize>, f64);

/// The number of offsets that a range has in `cell`.
fn common((span, _): &Valued, cell: &std::ops::Range<usize>) -> f64 {
    (span.start.max(cell.start)..span.end.min(cell.end)).len() as f64
}

/// A cell's summary, by adding up every range that it meets.
fn added_up(summary: &str, ranges: &[Valued], cell: &std::ops::Range<usize>) -> f64 {
    let met = || ranges.iter().filter(|range| common(range, cell) > 0.0);
    let sum = |term: &dyn Fn(&Valued) -> f64| {
        met().map(|range| term(range) * common(range, cell)).sum::<f64>()
    };
    match summary {
        "min" => met().fold(f64::MAX, |min, (_, value)| value.min(min)),
        "max" => met().fold(f64::MIN, |max, (_, value)| value.max(max)),
        "sum" => sum(&|(span, value)| value / span.len() as f64),
        _ => sum(&|(_, value)| *value) / sum(&|_| 1.0),
    }
}

#[test]
fn overlapping_ranges_give_what_adding_them_up_does() {
    let ranges = prop::collection::vec((0..64_usize, 1..64_usize, -9..9), 1..24);
    for_all(24, (ranges, 0..=3_u32), |(ranges, level)| {
        let valued = |(start, length, value): (usize, usize, i32)| {
            (start..64.min(start + length), value.into())
        };
        let ranges: Vec<Valued> = ranges.into_iter().chain([(63, 1, 0)]).map(valued).collect();
        let label = |number: usize| format!("\"r{}\"", number % 8);
        let mut file = String::from("start,length,value,label\n");
        for (number, (span, value)) in ranges.iter().enumerate() {
            file += &format!("{},{},{value},{}\n", span.start, span.len(), label(number));
        }
        let size = 64 >> (2 * level);
        let most = |cell: &_| ranges.iter().map(|range| common(range, cell)).fold(0.0, f64::max);
        let filled: Vec<_> = (0..64)
            .step_by(size)
            .map(|start| start..start + size)
            .filter(|cell| most(cell) > 0.0)
            .collect();
        for summary in ["mean", "min", "max", "sum", "class"] {
            let found =
                cells(&format!("z --values - -l {level} --summary {summary}"), file.as_bytes());
            prop_assert_eq!(found.len(), filled.len());
            for (found, cell) in found.iter().zip(&filled) {
                let is_dominant =
                    |number| common(&ranges[number], cell) == most(cell) && *found == label(number);
                let is_right = match found.parse::<f64>() {
                    Ok(value) => (value - added_up(summary, &ranges, cell)).abs() < 1e-9,
                    Err(_) => (0..ranges.len()).any(is_dominant),
                };
                prop_assert!(is_right, "{summary} of {cell:?} is not {found} in\n{file}");
            }
        }
        Ok(())
    });
}

#[test]
fn the_innermost_block_round_a_cell_names_it() {
    let nested = "0.0.0.0/0,all\n0.0.0.0/1,half\n0.0.0.0/3,a\n32.0.0.0/3,b\n";
    assert_eq!(quarters("", nested), "0=half 1073741824=half 2147483648=all 3221225472=all");
}
