//! Orders of a box of any size.

use proptest::prelude::*;
use proptest::sample::select;
use wellfolded::BoxOrder;

use crate::support::*;

fn cells(order: &BoxOrder) -> Vec<Cell> {
    (0..=order.last_index()).map(|index| order.point(index).unwrap()).collect()
}

fn distance(a: &[u64], b: &[u64]) -> u64 {
    a.iter().zip(b).map(|(a, b)| a.abs_diff(*b)).sum()
}

#[case]
fn each_cell_is_visited_once() {
    let sides =
        prop_oneof![prop::collection::vec(1..40_u64, 2), prop::collection::vec(1..14_u64, 3)];
    for_all(150, (select(&["gilbert", "rows", "snake"]), sides), |(name, sides)| {
        let order = BoxOrder::named(name, &sides).unwrap();
        let cells = cells(&order);
        prop_assert_eq!(cells.len() as u64, sides.iter().product::<u64>());
        for (index, cell) in (0..).zip(&cells) {
            prop_assert_eq!(order.index(cell), Ok(index));
        }
        let is_even = sides.iter().all(|side| side % 2 == 0);
        if name == "snake" || (name == "gilbert" && is_even) {
            prop_assert!(cells.array_windows().all(|[a, b]| distance(a, b) == 1));
        }
        Ok(())
    });
}

#[case]
fn a_huge_box_is_answered_at_once() {
    for_all(200, (1..=1_u64 << 63, 1..=1_u64 << 63, any::<u128>()), |(width, height, index)| {
        let order = BoxOrder::named("gilbert", &[width, height]).unwrap();
        let index = index % (order.last_index() + 1);
        prop_assert_eq!(order.index(&order.point(index).unwrap()), Ok(index));
        Ok(())
    });
}

#[case]
fn on_a_power_of_two_gilbert_is_hilbert() {
    assert_eq!(
        cells(&BoxOrder::named("gilbert", &[16, 16]).unwrap()),
        path(&curve("skilling", 2), 4)
    );
}

#[case]
fn what_is_no_box_is_refused() {
    assert_refused(BoxOrder::named("gilbert", &[4, 0]), "has no cells");
    assert_refused(BoxOrder::named("gilbert", &[4; 4]), "it needs dimension 2 to 3");
    assert_refused(BoxOrder::named("rows", &[]), "it needs dimension 1 to 64");
    assert_refused(BoxOrder::named("rows", &[1 << 50; 3]), "past the limit");
    assert_refused(BoxOrder::named("butz", &[4, 4]), "gilbert, rows and snake do");
    assert_refused(BoxOrder::named("snake", &[4, 3]).unwrap().index(&[1, 3]), "axis 2");
}
