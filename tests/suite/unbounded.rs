//! Curves through all of space.

use proptest::prelude::*;

use crate::support::*;

fn is_a_numbering_of_space(subject: &Subject, _: &mut Runner) -> Verdict {
    let dim = subject.curve.dim();
    let space = subject.curve.unbounded().unwrap();
    prop_assert_eq!(space.point(0), Ok(vec![0; dim]));

    let reach: i64 = [40, 7, 3, 1, 1, 1][dim - 1];
    for number in 0..(2 * reach + 1).pow(dim as u32) {
        let coordinate = |axis| number / (2 * reach + 1).pow(axis) % (2 * reach + 1) - reach;
        let cell: Vec<_> = (0..dim as u32).map(coordinate).collect();
        prop_assert_eq!(space.point(space.index(&cell).unwrap()), Ok(cell));
    }

    let is_continuous = dim <= 3 && subject.curve.check().unwrap().continuous.holds == Some(true);
    let far = i128::from(subject.curve.scale()).pow(dim as u32 * 4);
    for middle in [0, far, -far] {
        let cells: Vec<_> =
            (middle - 150..middle + 150).map(|index| space.point(index).unwrap()).collect();
        for (index, cell) in (middle - 150..).zip(&cells) {
            prop_assert_eq!(space.index(cell), Ok(index));
        }
        let touch = |[a, b]: &[Vec<i64>; 2]| a.iter().zip(b).all(|(a, b)| a.abs_diff(*b) <= 1);
        prop_assert!(!is_continuous || cells.array_windows().all(touch));
    }
    Ok(())
}

#[case]
fn built_ins_number_all_of_space() {
    for_curves(&cubes(1..=4), is_a_numbering_of_space);
    for_curves(&powers(&["gray", "moore"], 2), is_a_numbering_of_space);
}

#[case]
fn typed_curves_number_all_of_space() {
    for_random_curves(25, is_a_numbering_of_space);
}

#[case]
fn the_cells_around_the_origin_have_indices_in_high_dimensions() {
    for subject in cubes([16, 40]) {
        let space = subject.curve.unbounded().unwrap();
        let cell: Vec<_> = (0..subject.curve.dim() as i64).map(|axis| axis % 3 - 1).collect();
        assert_eq!(space.point(space.index(&cell).unwrap()), Ok(cell), "{subject}");
    }
}

#[case]
fn the_limits_are_exact() {
    let space = curve("beta", 3).unbounded().unwrap();
    for index in [i128::MIN, i128::MAX] {
        assert_eq!(space.index(&space.point(index).unwrap()), Ok(index));
    }
    assert_refused(space.index(&[i64::MAX; 3]), "128 bits");
    let line = curve("z", 1).unbounded().unwrap();
    assert_eq!(line.point(i64::MIN.into()), Ok(vec![i64::MIN]));
    assert_refused(line.point(i128::MAX), "64 bits");
    assert_refused(curve("polya", 2).unbounded(), "fills a cube");
}

#[case]
fn stored_indices_keep_their_cells() {
    for line in include_str!("../data/unbounded.txt").lines().skip(1) {
        let [name, index, cell] = line.split(' ').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let cell: Vec<_> = cell.split(',').map(|value| value.parse().unwrap()).collect();
        assert_eq!(
            curve(name, cell.len()).unbounded().unwrap().index(&cell),
            Ok(index.parse().unwrap()),
            "{line}"
        );
    }
}
