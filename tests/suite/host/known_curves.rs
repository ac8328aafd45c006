//! Compares curves with the paths that other software computes for them.

use wellfolded::Curve;

use super::*;

/// Returns the lines of a file of other software's output, without its comments.
fn rows(name: &str) -> Vec<String> {
    let text = String::from_utf8(other_software(name)).unwrap();
    text.lines().filter(|line| !line.starts_with('#')).map(String::from).collect()
}

#[test]
fn paths_indices_and_points_are_those_of_the_tables() {
    let skilling = [(2, 3), (3, 3), (4, 2)].map(|(dim, level)| {
        (format!("hilbertcurve-2.0.5-d{dim}-l{level}"), format!("skilling -d {dim} -l {level}"))
    });
    let gilbert = ["13x13", "15x12", "7x10", "5x7x3", "8x6x4"]
        .map(|sides| (format!("gilbert-9b080a7-{sides}"), format!("gilbert --sides {sides}")));
    let pmtiles = ("pmtiles-3.8.1-d2-l4".to_string(), "skilling -d 2 -l 4".to_string());
    for (file, curve) in skilling.into_iter().chain(gilbert).chain([pmtiles]) {
        let split = |row: &String| {
            row.split_once(' ')
                .map(|(index, cell)| (format!("{index}\n"), format!("{cell}\n")))
                .unwrap()
        };
        let (indices, cells): (String, String) = rows(&file).iter().map(split).unzip();
        assert_eq!(stdout(&format!("path {curve}"), b""), cells, "{file}");
        assert_eq!(stdout(&format!("index {curve}"), cells.as_bytes()), indices, "{file}");
        assert_eq!(stdout(&format!("point {curve}"), indices.as_bytes()), cells, "{file}");
    }
}

#[test]
fn skilling_is_hilbertcurve_up_to_64_dimensions() {
    for row in rows("hilbertcurve-2.0.5-samples") {
        let numbers: Vec<u128> = row.split(' ').map(|number| number.parse().unwrap()).collect();
        let cell: Vec<_> = numbers[2..].iter().map(|&value| value as u64).collect();
        let grid = Curve::named("skilling", cell.len()).unwrap().grid(numbers[0] as u32).unwrap();
        assert_eq!((grid.index(&cell), grid.point(numbers[1])), (Ok(numbers[1]), Ok(cell)));
    }
}

#[test]
fn l_systems_are_those_of_planepath() {
    // PlanePath's triangular lattice counts x in half steps and y in rows.
    let triangular = [0.5, 0.75_f64.sqrt()];
    for (name, level, units) in
        [("gosper", 3, triangular), ("dragon", 9, [1.0, 1.0]), ("terdragon", 5, triangular)]
    {
        let own = stdout(&format!("path {name} -l {level}"), b"");
        let theirs = rows(&format!("planepath-129-{name}-l{level}"));
        assert_eq!(own.lines().count(), theirs.len());
        for (own, theirs) in own.lines().zip(&theirs) {
            for ((own, theirs), unit) in own.split(' ').zip(theirs.split(' ').skip(1)).zip(units) {
                let [own, theirs] = [own, theirs].map(|number| number.parse::<f64>().unwrap());
                assert!((own - theirs * unit).abs() < 1e-9, "{name}: {own} against {theirs}");
            }
        }
    }
}

#[test]
fn rows_need_more_ranges_than_hilberts_curve_on_the_same_grid() {
    let ranges = |curve: &str| {
        stdout(&format!("cover {curve} -d 2 -l 4 --box 4,0:7,7"), b"").lines().count()
    };
    assert_eq!((ranges("rows"), ranges("butz")), (8, 1));
    for query in
        ["curve=peano&dim=2&level=2&compare=rows", "curve=snake&dim=2&level=2&compare=peano"]
    {
        assert!(!export(&format!("{query}&cover=2,2:8,8"), Format::Svg).is_empty());
    }
}

#[test]
fn what_does_not_apply_is_refused_in_a_sentence() {
    for (line, expected) in [
        ("path butz --sides 4x4", "sides is for gilbert, rows and snake"),
        ("path gilbert --sides 40x4 -l 3", "leave out level"),
        ("path gilbert --sides 4x4 -d 3", "sides has dimension 2, not 3"),
        ("index rows -d 2", "or the box with --sides"),
        ("index rows -d 2 --unbounded", "is an order of a box"),
        ("index butz -l 3 --unbounded", "cannot be used with"),
        ("check gosper", "is an L-system"),
        ("index dragon -l 3", "needs a path through cells"),
        ("path dragon -d 3", "dimension 2, not 3"),
        ("path dragon --slice 1:0", "needs a path through cells"),
        ("path dragon --exponent 2", "exponent needs a curve that cuts a cube"),
        ("path dragon -l 999", "past the limit"),
        ("path butz --cut 1:0.5", "only in pictures"),
        ("export rows --apart 0.5 -o - --format svg", "made of children"),
        ("export gosper --style tiles -o - --format svg", "has no tiles"),
        ("export maehara --outward 2 -o - --format svg", "fills a cube"),
    ] {
        let message = refusal(line, b"");
        assert!(message.contains(expected), "{line}: {message}");
    }
}
