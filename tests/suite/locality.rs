//! `measure`, against published values and the sections that it gives.

use std::ops::{ControlFlow, RangeInclusive};

use wellfolded::{Bounds, Curve, Locality};

use crate::support::*;

const TOLERANCE: f64 = 0.001;

fn measure(curve: &Curve, tolerance: f64) -> Locality {
    curve.measure(tolerance, |_| ControlFlow::Continue(())).unwrap()
}

fn four_measures(found: &Locality) -> [&Bounds; 4] {
    [&found.wl_inf, &found.wl_2, &found.wl_1, &found.wba]
}

fn exactly(value: f64) -> RangeInclusive<f64> {
    value..=value
}

#[case]
fn bounds_hold_the_published_values() {
    for (name, dim, published) in [
        ("hilbert", 2, [6.0, 6.0, 9.0, 2.4].map(exactly)),
        ("peano", 2, [8.0, 8.0, 32.0 / 3.0, 2.0].map(exactly)),
        ("coil", 2, [20.0 / 3.0, 20.0 / 3.0, 32.0 / 3.0, 2.5].map(exactly)),
        ("butz", 3, [exactly(896.0 / 37.0), 26.23235..=26.23245, 98.2..=98.4, 3.1105..=3.1115]),
        ("alfa", 3, [exactly(112.0 / 9.0), 22.7..=22.9, exactly(896.0 / 9.0), 3.1105..=3.1115]),
    ] {
        let found = measure(&curve(name, dim), TOLERANCE);
        for (bounds, value) in four_measures(&found).into_iter().zip(published) {
            assert!(bounds.lower <= *value.end(), "{name}: {bounds:?}");
            assert!(bounds.upper >= *value.start(), "{name}: {bounds:?}");
            assert!(bounds.upper <= bounds.lower * (1.0 + TOLERANCE), "{name}: {bounds:?}");
        }
    }
}

fn bounding_box_volume(vertices: &[Vec<i128>], dim: usize) -> f64 {
    let mut volume = 1.0;
    for axis in 0..dim {
        let lowest = vertices.iter().map(|vertex| vertex[axis]).min().unwrap();
        let highest = vertices.iter().map(|vertex| vertex[axis]).max().unwrap();
        volume *= (highest - lowest) as f64;
    }
    volume
}

#[case]
fn the_section_given_attains_the_lower_bound() {
    for (name, dim, tile_volume) in [
        ("meurthe", 2, 1.0),
        ("beta-omega", 2, 1.0),
        ("polya", 2, 0.5),
        ("beta", 3, 1.0),
        ("prism", 3, 0.5),
    ] {
        let curve = curve(name, dim);
        let bounds = measure(&curve, 0.02).wba;
        let section = bounds.section.unwrap();
        let grid = curve.grid(section.level).unwrap();
        let [first, last] = section.indices;
        let vertices: Vec<_> =
            (first..=last).flat_map(|index| grid.vertices(index).unwrap()).collect();
        let volume = (last - first + 1) as f64 * tile_volume;
        let box_ratio = bounding_box_volume(&vertices, dim) / volume;
        assert!((box_ratio / bounds.lower - 1.0).abs() < 1e-9, "{name}");
    }
}

#[case]
fn the_two_tiles_given_attain_the_lower_bound_of_each_distance() {
    for (name, dim, tile_volume) in [
        ("beta", 3, 1.0),
        ("butz", 3, 1.0),
        ("meurthe", 2, 1.0),
        ("ar2w2", 2, 1.0),
        ("polya", 2, 0.5),
    ] {
        let curve = curve(name, dim);
        let found = measure(&curve, TOLERANCE);
        for (bounds, power) in [(found.wl_1, 1), (found.wl_2, 2), (found.wl_inf, i32::MAX)] {
            let section = bounds.section.unwrap();
            let grid = curve.grid(section.level).unwrap();
            let [start, end] = section.indices.map(|index| grid.vertices(index).unwrap());
            let distances =
                start.iter().flat_map(|a| end.iter().map(move |b| distance_in_norm(a, b, power)));
            let volume = (section.indices[1] - section.indices[0] + 1) as f64 * tile_volume;
            let ratio = distances.fold(0.0, f64::max).powi(dim as i32) / volume;
            assert!((ratio / bounds.lower - 1.0).abs() < 1e-9, "{name} {power}: {ratio}");
        }
    }
}

fn distance_in_norm(a: &[i128], b: &[i128], power: i32) -> f64 {
    let sides = a.iter().zip(b).map(|(a, b)| (a - b).abs() as f64);
    if power == i32::MAX {
        return sides.fold(0.0, f64::max);
    }
    sides.map(|side| side.powi(power)).sum::<f64>().powf(f64::from(power).recip())
}

/// Measures a 4D curve until its bounding-box ratio is known to be at most 4, or to exceed 4, and
/// returns the bounds.
fn box_ratio_against_four(name: &str) -> Bounds {
    let stop_once_settled = |so_far: &Locality| {
        let is_settled = so_far.wba.upper <= 4.0 || so_far.wba.lower > 4.0;
        if is_settled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    curve(name, 4).measure(TOLERANCE, stop_once_settled).unwrap().wba
}

#[case]
fn alfa_and_beta_keep_the_box_ratio_within_four_and_butz_does_not() {
    for name in ["alfa", "beta"] {
        let bounds = box_ratio_against_four(name);
        assert!(bounds.lower <= 4.0 && bounds.upper <= 4.0, "{name}: {bounds:?}");
    }
    let bounds = box_ratio_against_four("butz");
    assert!(bounds.lower > 4.0, "{bounds:?}");
}

#[case]
fn jumps_make_every_measure_unbounded() {
    for bounds in four_measures(&measure(&curve("inside-out", 2), TOLERANCE)) {
        assert!(bounds.lower.is_infinite() && bounds.section.is_some(), "{bounds:?}");
    }
}

#[case]
fn stopping_keeps_valid_bounds() {
    let stopped = curve("peano", 3).measure(TOLERANCE, |_| ControlFlow::Break(())).unwrap();
    let finished = measure(&curve("peano", 3), TOLERANCE);
    for (early, late) in four_measures(&stopped).into_iter().zip(four_measures(&finished)) {
        assert!(early.lower <= late.lower && late.upper <= early.upper && early.upper.is_finite());
    }
}
