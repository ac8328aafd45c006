//! The table of settings. Links list the settings in the order of this table.

use super::choices::{
    Animation, Decimal, Label, Measure, Plotter, Projection, Rest, Scale, Style, Summary, Switch,
    Theme, Through,
};
use super::colours::Colour;
use super::data_types::Columns;
use super::exact::Exact;
use super::field::Field;
use super::lengths::{Gap, Length, Size};
use super::row::Flag::{Implies, Short, Signed, Special};
use super::row::Reach::{Animations, Drawings, Models, Tables};
use super::row::Referent::{Axes, Cells};
use super::row::Stage::{Camera, File, Geometry, Level, Look, Route, Selection};
use super::row::{Setting, row};
use super::splits::Splits;
use super::texts::{Notes, Phrase};
use super::types::{CellBox, Cut, LevelSection, Sides, Slice, Turn, Vertices};
use super::value::{List, Pair, Value};
use crate::data::dataset::RealBox;
use crate::picture::rgb::Rgb;
use crate::picture::route::{Fixed, IndexRange};

/// Defines the [`Settings`] struct and the [`SETTINGS`] list from one table. Each entry gives a
/// setting's name, its field, the field's type and its [`Setting`] row.
macro_rules! settings {
    ($($name:literal $field:ident: $type:ty = $row:expr;)*) => {
        /// What to show and how. Every setting is optional, and has the name and syntax that it
        /// has in a link or on the command line.
        ///
        /// ```
        /// let mut settings = wellfolded::Settings::from_query("curve=beta&dim=4")?;
        /// settings.set("slice", "4:0")?;
        /// assert_eq!(settings.to_query(), "curve=beta&dim=4&slice=4:0");
        /// # Ok::<(), wellfolded::Error>(())
        /// ```
        #[derive(Clone, Debug, Default, PartialEq)]
        pub struct Settings {
            $(pub(crate) $field: Option<$type>,)*
        }

        /// The description of every setting, in the order of the fields of [`Settings`].
        pub(crate) const SETTINGS: &[Setting] =
            &[$(Setting { name: $name, kind: <$type>::KIND, ..$row },)*];

        /// These methods return one element for each setting, in the order of [`SETTINGS`].
        impl Settings {
            pub(super) fn fields(&self) -> [&dyn Field; SETTINGS.len()] {
                [$(&self.$field,)*]
            }

            pub(super) fn fields_mut(&mut self) -> [&mut dyn Field; SETTINGS.len()] {
                [$(&mut self.$field,)*]
            }

            pub(super) fn fields_differ(&self, other: &Self) -> [bool; SETTINGS.len()] {
                [$(self.$field != other.$field,)*]
            }
        }

        impl Settings {
            /// Takes from `other` each setting whose name passes `is_copied`.
            pub(crate) fn copy_from(&mut self, other: &Self, is_copied: impl Fn(&str) -> bool) {
                $(if is_copied($name) {
                    self.$field.clone_from(&other.$field);
                })*
            }
        }
    };
}

settings! {
    "curve" curve: String = row(Route, "The name of a curve").flagged(Special);
    "definition" definition: String =
        row(Route, "A curve in the paper's notation, instead of a name").flagged(Special);
    "dim" dim: u32 = row(Route, "The dimension, 1 to 64; 3 unless the curve or the data has another").flagged(Short('d'));
    "sides" sides: Sides =
        row(Route, "The box of gilbert, rows or snake, as 100x63 or 40x30x20");
    "level" level: u32 =
        row(Level, "The level of refinement, from 0").referring_to(Cells).flagged(Short('l'));
    "levels" levels: List<u32> =
        row(Geometry, "1,2,3: those levels in a row").referring_to(Cells).reaching(Drawings);
    "exponent" exponent: u32 = row(Route, "2 for the squared traversal, or more");
    "points" points: String = row(Geometry, "A file of points, to thread in the curve's order").about_data();
    "values" values: String =
        row(Geometry, "A column of numbers or a table of ranges, to lay along the curve").about_data();
    "bytes" bytes: String = row(Geometry, "Any file, whose bytes are laid along the curve").about_data();
    "image" image: String = row(Geometry, "A PNG or JPEG file, to draw as one line").about_data();
    "contrast" contrast: f64 =
        row(Geometry, "The contrast of the image, where 1 leaves it as it is").within(0.25, 4.0).about_data();
    "invert" invert: Switch =
        row(Geometry, "Whether the image is drawn in light ink on dark paper").about_data().flagged(Implies("on"));
    "capacity" capacity: u32 =
        row(Geometry, "Split each cell that holds more points than this").within(1.0, 1e9).about_data();
    "refine" refine: Splits =
        row(Selection, "Cells to split once more, named as in focus, as 3;3,1;2,4,4").referring_to(Cells);
    "columns" columns: Columns =
        row(Geometry, "The columns to read, by name or by number from 1, as lon,lat or start:2,end:3").about_data();
    "decimal" decimal: Decimal = row(Geometry, "The table's decimal mark").about_data();
    "bounds" bounds: RealBox =
        row(Geometry, "What points are scaled from, as -180,-90:180,90; or the ends of the colour scale")
            .about_data().flagged(Signed);
    "parts" parts: u32 =
        row(Geometry, "Cut the path into this many runs of equally many points, cells or leaves")
            .within(1.0, 1024.0).reaching(Tables);
    "weights" weights: String = row(Geometry, "The column whose sums the parts share equally").about_data();
    "query" query: RealBox =
        row(Look, "A box among the points, as 5,45:15,55; the parts that it misses fade")
            .about_data().flagged(Signed).reaching(Drawings);
    "summary" summary: Summary = row(Geometry, "What a cell shows of its values").about_data();
    "scale" scale: Scale = row(Geometry, "How values become colours").about_data().reaching(Models);
    "range" range: IndexRange = row(Selection, "A..B: only indices A to B - 1").referring_to(Cells);
    "slice" slice: List<Slice> =
        row(Selection, "4:0,5:3: only cells at 0 on axis 4 and at 3 on axis 5")
            .referring_to(Cells);
    "focus" focus: List<u128> =
        row(Geometry, "3,1: step into child 3, then into its child 1").referring_to(Cells)
            .reaching(Tables);
    "cut" cut: Cut =
        row(Selection, "3:0.5: hide whatever lies beyond the middle of axis 3")
            .referring_to(Axes);
    "apart" apart: f64 =
        row(Geometry, "How far children are drawn apart").within(0.0, 1.0);
    "grow" grow: f64 =
        row(Geometry, "The way from the level before to this one").within(0.0, 1.0);
    "outward" outward: f64 =
        row(Geometry, "Zoom out by this many generations, from one cell into all of space")
            .within(0.0, 100_000.0).referring_to(Cells).reaching(Tables);
    "measure" measure: Measure =
        row(Geometry, "Fill the picture with the range, and work out this ratio for it")
            .referring_to(Cells).reaching(Drawings);
    "projection" projection: Projection =
        row(Geometry, "How the axes that are not shown are drawn").referring_to(Axes);
    "axes" axes: List<u32> = row(Geometry, "1,3 or 1,2,4: the axes shown").referring_to(Axes);
    "rotate" rotate: List<Turn> =
        row(Geometry, "1:4:30: turn 30 degrees in the plane of axes 1 and 4")
            .referring_to(Axes);
    "vertices" vertices: Vertices =
        row(Geometry, "equilateral, tetrahedron, or points as in 0,0;2,0;1,1")
            .referring_to(Axes).flagged(Signed).reaching(Tables);
    "style" style: Style = row(Look, "How the path is drawn");
    "close" close: Switch =
        row(Geometry, "Whether the last cell is joined to the first").flagged(Implies("on"));
    "rise" rise: Length = row(Geometry, "The height of a wall or a terrain above its base, as 20mm");
    "base" base: Gap = row(Geometry, "The thickness of the plate under a wall or a terrain, as 2mm");
    "through" through: Through = row(Geometry, "The point of each tile that the line passes through")
        .reaching(Tables);
    "thickness" thickness: f64 =
        row(Look, "The width of the line or tube, in cells").within(0.01, 1.0);
    "explode" explode: f64 = row(Look, "How far tiles shrink apart").within(0.0, 0.9);
    "color" color: Colour = row(Look, "viridis, plasma, cividis, axis, child, pieces, a colour, or a gradient as navy,#ffcc00");
    "labels" labels: List<Label> =
        row(Look, "none, or some of axes, ends, grid, numbers, previous, vertices, dots, lanes, bridges")
            .reaching(Drawings);
    "heading" heading: Phrase = row(Look, "A title above the picture").reaching(Drawings);
    "note" note: Notes =
        row(Look, "Labels tied to cells, as 5:start here;12:the turn").referring_to(Cells).reaching(Drawings);
    "theme" theme: Theme = row(Look, "The colour of the paper");
    "camera" camera: Pair<f64> =
        row(Camera, "The camera's yaw and pitch, in degrees").flagged(Signed)
            .reaching(Drawings);
    "zoom" zoom: f64 =
        row(Camera, "The magnification; 1 shows everything")
            .within(0.1, 1e20).referring_to(Cells).reaching(Tables);
    "pan" pan: Pair<Fixed> =
        row(Camera, "The point in the middle of the picture, as x,y")
            .referring_to(Cells).flagged(Signed).reaching(Tables);
    "compare" compare: String = row(Look, "A second curve to show beside the first")
        .reaching(Drawings);
    "compare-dim" compare_dim: u32 =
        row(Look, "The second curve's dimension, if it has another").referring_to(Axes)
            .reaching(Drawings);
    "compare-section" compare_section: LevelSection =
        row(Look, "3:8..20 gives the second curve that level and section")
            .referring_to(Cells).reaching(Drawings);
    "time" time: f64 =
        row(Camera, "How much of the path is drawn").within(0.0, 1.0)
            .reaching(Drawings);
    "rest" rest: Rest = row(Look, "How the path is drawn beyond time").reaching(Drawings);
    "animate" animate: Animation =
        row(Camera, "What play and a GIF run through").reaching(Animations);
    "speed" speed: f64 =
        row(Camera, "The cells that play passes in a second").within(0.1, 1e6)
            .reaching(Animations);
    "follow" follow: Switch =
        row(Camera, "Whether the camera stays with the head of the path")
            .flagged(Implies("on")).reaching(Drawings);
    "cell" cell: u128 =
        row(Look, "The index of the picked cell").referring_to(Cells)
            .reaching(Drawings);
    "highlight" highlight: IndexRange =
        row(Look, "A..B lights that section and rings its ends").referring_to(Cells)
            .reaching(Drawings);
    "cover" cover: CellBox =
        row(Look, "3,3:8,10 marks the runs of the curve in this box")
            .referring_to(Cells).reaching(Drawings);
    "max-ranges" max_ranges: u32 =
        row(Look, "The most ranges that cover the box").within(1.0, Settings::HIGHEST_CAP as f64)
            .reaching(Drawings);
    "clusters" clusters: Sides =
        row(Geometry, "The sides of a box, as 5x5, whose runs colour each of its positions").referring_to(Axes);
    "at" at: List<Exact> =
        row(Look, "A time, as 1/5 or 0.2, with the nested pieces and cells that hold it").reaching(Drawings);
    "squaring" squaring: Switch =
        row(Look, "Whether each coordinate at that time is taken as a time again")
            .flagged(Implies("on")).reaching(Drawings);
    "visits" visits: List<Exact> =
        row(Look, "A point, as 1/2,1/2, with every time at which the curve reaches it")
            .referring_to(Axes).flagged(Signed).reaching(Drawings);
    "stack" stack: Pair<u32> =
        row(Look, "Two children, as 1,2, whose shared facets are pushed onto a stack and popped").reaching(Drawings);
    "size" size: Size =
        row(File, "The longest side of an export, as 100mm, or a page, as A4 or 1600x900px");
    "margin" margin: Gap = row(File, "The space round a drawing, as 10mm").reaching(Drawings);
    "paper" paper: Rgb = row(File, "A drawing's background colour").reaching(Drawings);
    "solution" solution: Switch =
        row(File, "Whether a PDF has a second page with the whole path").flagged(Implies("on")).reaching(Drawings);
    "radius" radius: Length =
        row(File, "The radius of an exported line or tube, as 1.5mm");
    "corners" corners: f64 =
        row(File, "How round the corners of a flat drawing or a wall are").within(0.0, 1.0)
            .reaching(Drawings);
    "plotter" plotter: Plotter =
        row(File, "One plain stroke, which lift breaks at jumps").flagged(Implies("on"))
            .reaching(Drawings);
}
