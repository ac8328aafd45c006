//! The named paths that have no rules in the paper's notation.

use super::Construction::{Box, LSystem};
use super::{Entry, Family};
use crate::engine::boxes::Order;

/// The named box orders and L-systems.
pub(super) const ALL: &[Entry] = &[
    Entry {
        name: "gilbert",
        title: "Gilbert",
        aliases: &["Generalised Hilbert", "Generalized Hilbert", "Červený", "Cerveny"],
        family: Family::Common,
        summary: "Červený's way to carry Hilbert's curve over to a box of any size.",
        construction: Box(Order::Gilbert),
    },
    Entry {
        name: "rows",
        title: "Rows",
        aliases: &["row-major", "raster", "scanline"],
        family: Family::Common,
        summary: "Row after row, as an array lies in memory: the order to beat.",
        construction: Box(Order::Rows),
    },
    Entry {
        name: "snake",
        title: "Snake",
        aliases: &["boustrophedon", "serpentine"],
        family: Family::Common,
        summary: "Row after row, turning round at the end of each.",
        construction: Box(Order::Snake),
    },
    Entry {
        name: "gosper",
        title: "Gosper",
        aliases: &["flowsnake", "Peano Gosper"],
        family: Family::LSystem,
        summary: "The flowsnake: seven copies of itself fill an island of hexagons.",
        construction: LSystem(include_str!("definitions/gosper.txt")),
    },
    Entry {
        name: "dragon",
        title: "Dragon",
        aliases: &["Heighway", "Heighway dragon", "paperfolding"],
        family: Family::LSystem,
        summary: "A strip of paper, folded in half again and again, and opened to right angles.",
        construction: LSystem(include_str!("definitions/dragon.txt")),
    },
    Entry {
        name: "terdragon",
        title: "Terdragon",
        aliases: &[],
        family: Family::LSystem,
        summary: "Davis and Knuth's dragon: each step becomes three, on a grid of triangles.",
        construction: LSystem(include_str!("definitions/terdragon.txt")),
    },
    Entry {
        name: "sierpinski-square",
        title: "Sierpiński square",
        aliases: &["Sierpinski square"],
        family: Family::LSystem,
        summary: "A closed loop that fills a square standing on its corner.",
        construction: LSystem(include_str!("definitions/sierpinski-square.txt")),
    },
    Entry {
        name: "arrowhead",
        title: "Arrowhead",
        aliases: &["Sierpiński arrowhead", "Sierpinski arrowhead"],
        family: Family::LSystem,
        summary: "Runs through Sierpiński's triangle, and so fills no area at all.",
        construction: LSystem(include_str!("definitions/arrowhead.txt")),
    },
];
