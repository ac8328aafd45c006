//! Runs one suite of tests on every kind of route. A new kind needs a line in `every_kind!`.

#[cfg(feature = "export")]
mod drawn;
mod suite;

use crate::picture::Settings;
use crate::picture::path::OpenPath;

macro_rules! every_kind {
    ($($kind:ident: $query:literal,)*) => {$(
        mod $kind {
            use super::*;

            #[test]
            fn keeps_the_promises_of_the_trait() {
                suite::run(&*open($query).route);
            }

            #[cfg(feature = "export")]
            #[test]
            fn is_drawn_written_and_explored() {
                drawn::run(&open($query));
            }
        }
    )*};
}

every_kind! {
    square: "curve=butz&dim=2",
    line: "curve=gray&dim=1",
    ternary_cube: "curve=meurthe&dim=3",
    four_dimensions: "curve=beta&dim=4",
    squared: "curve=z&dim=2&exponent=2",
    several_rules: "curve=ar2w2&dim=2",
    simplex: "curve=maehara&dim=3",
    off_the_grid: "curve=sub8&dim=3",
    outward: "curve=moore&outward=9",
    rectangle: "curve=gilbert&sides=37x10",
    brick: "curve=gilbert&sides=5x9x3",
    rows: "curve=rows&dim=4",
    snake: "curve=snake&sides=5x3x6x2",
    dragon: "curve=dragon",
    flowsnake: "curve=gosper",
    closed_l_system: "curve=sierpinski-square",
}

fn open(query: &str) -> OpenPath {
    OpenPath::new(&Settings::from_query(query).unwrap(), None).unwrap()
}
