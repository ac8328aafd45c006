//! One suite that every kind of route runs. A new kind adds a line to `every_kind!`.

#[cfg(feature = "export")]
mod drawn;
mod suite;

use std::sync::Arc;

use super::{Route, Source};

macro_rules! every_kind {
    ($($kind:ident: $route:expr,)*) => {$(
        mod $kind {
            use super::*;

            #[test]
            fn keeps_the_promises_of_the_trait() {
                suite::run(&*$route);
            }

            #[cfg(feature = "export")]
            #[test]
            fn is_drawn_written_and_explored() {
                drawn::run($route);
            }
        }
    )*};
}

every_kind! {
    square: named("butz", 2, 1),
    line: named("gray", 1, 1),
    ternary_cube: named("meurthe", 3, 1),
    four_dimensions: named("beta", 4, 1),
    squared: named("z", 2, 2),
    several_rules: named("ar2w2", 2, 1),
    simplex: named("maehara", 3, 1),
    off_the_grid: named("sub8", 3, 1),
    outward: Source { curve: Some("moore"), generations: Some(9), ..Source::default() }.route().unwrap(),
    rectangle: of_sides("gilbert", &[37, 10]),
    brick: of_sides("gilbert", &[5, 9, 3]),
    rows: named("rows", 4, 1),
    snake: of_sides("snake", &[5, 3, 6, 2]),
    dragon: named("dragon", 2, 1),
    flowsnake: named("gosper", 2, 1),
    closed_l_system: named("sierpinski-square", 2, 1),
}

fn named(name: &str, dim: usize, exponent: u32) -> Arc<dyn Route> {
    let source =
        Source { curve: Some(name), dim: Some(dim), exponent: Some(exponent), ..Source::default() };
    source.route().unwrap()
}

fn of_sides(name: &str, sides: &[u64]) -> Arc<dyn Route> {
    Source { curve: Some(name), sides: Some(sides), ..Source::default() }.route().unwrap()
}
