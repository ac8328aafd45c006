//! Settings whose value is one of a few words. The viewer's lists of choices are built from these.

use super::{Kind, Value};
use crate::engine::words::joined;

/// An enum whose variants are the words that a setting accepts.
pub(crate) trait Choice: Copy + PartialEq + 'static {
    const ALL: &[Self];

    /// The word for this choice in a link or on the command line.
    fn word(self) -> &'static str;
    /// The label of this choice in the viewer's controls.
    fn title(self) -> &'static str;
    /// A sentence that explains this choice to the user, or an empty string if there is none.
    fn explanation(self) -> &'static str;
}

/// Defines enums that implement [`Choice`] and [`Value`]. Each variant is followed by its word, its
/// title, and optionally a colon and its explanation.
macro_rules! choices {
    ($(
        $(#[$doc:meta])*
        $type:ident { $($variant:ident $word:literal $title:literal $(: $explanation:literal)?,)* }
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $type {
            $($variant,)*
        }

        impl Choice for $type {
            const ALL: &[Self] = &[$(Self::$variant,)*];

            fn word(self) -> &'static str {
                match self { $(Self::$variant => $word,)* }
            }

            fn title(self) -> &'static str {
                match self { $(Self::$variant => $title,)* }
            }

            fn explanation(self) -> &'static str {
                match self { $(Self::$variant => concat!($($explanation)?),)* }
            }
        }

        impl Value for $type {
            const KIND: Kind = Kind::Choice(&[$($word,)*]);

            fn read(text: &str) -> Result<Self, String> {
                read_choice(text)
            }

            fn write(&self) -> String {
                self.word().into()
            }
        }
    )*};
}

fn read_choice<T: Choice>(text: &str) -> Result<T, String> {
    Ok(T::ALL[position_among(&mut T::ALL.iter().map(|choice| choice.word()), text)?])
}

/// The position of `text` among `words`. This is not generic, so that all choices share it.
#[inline(never)]
fn position_among(
    words: &mut dyn Iterator<Item = &'static str>,
    text: &str,
) -> Result<usize, String> {
    let words: Vec<_> = words.collect();
    let found = words.iter().position(|word| word.eq_ignore_ascii_case(text.trim()));
    found.ok_or_else(|| format!("one of {}", joined(words, ", ")))
}

choices! {
    Projection {
        Orthographic "orthographic" "Orthographic":
            "Parallel lines stay parallel, and hidden axes are dropped.",
        Perspective "perspective" "Perspective":
            "Far things shrink, in depth and along each hidden axis.",
        Oblique "oblique" "Oblique": "Each hidden axis runs off in a slanted direction of its own.",
        Petrie "petrie" "Petrie": "All axes fan out evenly in the plane.",
        Grid "grid" "Grid": "One small picture for each value of the hidden axes.",
        Children "children" "Children": "Each child alone in a panel, placed as the children are.",
        Lanes "lanes" "Lanes": "Each coordinate against time. Nothing hides anything, in any dimension.",
    }
    Style {
        Line "line" "Line",
        Tube "tube" "Tube",
        Tiles "tiles" "Tiles",
        Outline "outline" "Outline": "The border of the thick line, as a path to cut along.",
        Fill "fill" "Fill": "All that lies on one side of the curve.",
        Wall "wall" "Wall": "The line, raised. It prints without supports.",
        Terrain "terrain" "Terrain": "Each cell is as high as it is late, so jumps are cliffs.",
    }
    /// How the path is drawn beyond the playhead.
    Rest { Faint "faint" "Faint", None "none" "Hidden", }
    /// The point of each tile that a line passes through.
    Through { Centroid "centroid" "Centroid", Anchor "anchor" "Anchor", }
    Theme { Auto "auto" "Auto", Light "light" "Light", Dark "dark" "Dark", Print "print" "Print", }
    /// Colour scales that are perceptually uniform, and stay ordered under colour blindness.
    Palette { Viridis "viridis" "Viridis", Plasma "plasma" "Plasma", Cividis "cividis" "Cividis", }
    /// An annotation that can be drawn along with the curve.
    Label {
        None "none" "Nothing",
        Axes "axes" "Frame and axes",
        Ends "ends" "Start and end",
        Grid "grid" "Grid",
        Numbers "numbers" "Cell numbers",
        Previous "previous" "The level before",
        Vertices "vertices" "Order of the vertices":
            "A grey line through the shape's corners, in the order of the curve's visits.",
        Dots "dots" "First subcubes":
            "A dot where each child has its copy of the curve's start.",
        Lanes "lanes" "Lanes under the picture": "Each coordinate against time.",
        Bridges "bridges" "Bridges over jumps":
            "A straight line across each jump of the limit. With them, Z is Lebesgue's continuous curve.",
    }
    /// The measures of locality, named as in the JSON of `wellfolded measure`.
    Measure { WlInf "wl_inf" "WL∞", Wl2 "wl_2" "WL₂", Wl1 "wl_1" "WL₁", Wba "wba" "Box ratio", }
    /// The motion that the viewer's play button and an exported GIF show.
    Animation {
        Time "time" "Path": "The path is drawn from its start to its end.",
        Grow "grow" "Grow": "The level before turns into this one.",
        Turn "turn" "Turn": "The first rotation, or else the camera, goes once round.",
        Slice "slice" "Slice": "The first slice, or else one of the last axis, passes through the grid.",
        Outward "outward" "Out": "The cube turns out to be a child of a larger one, again and again.",
    }
    /// The statistic that a cell shows of the user's values that lie in it.
    Summary {
        Mean "mean" "Mean": "The mean of the values in a cell.",
        Min "min" "Least": "The least value in a cell, so that troughs survive.",
        Max "max" "Greatest": "The greatest value in a cell, so that peaks survive.",
        Sum "sum" "Sum": "The sum of the values in a cell, or without values the number of rows.",
        Entropy "entropy" "Entropy": "Bits of surprise in a byte: 0 for padding, 8 for what is compressed.",
        Class "class" "Class": "The kind of byte, or the label, that has most of a cell.",
    }
    Decimal { Point "point" "Point", Comma "comma" "Comma", }
    Scale { Linear "linear" "Linear", Log "log" "Logarithmic", }
    Switch { Off "off" "Off", On "on" "On", }
    Plotter { Off "off" "Off", On "on" "One stroke", Lift "lift" "Lift at jumps", }
}

impl Style {
    /// Whether the style is a shape that is made from a flat curve, and not the path as it is.
    pub fn is_shape(self) -> bool {
        !matches!(self, Self::Line | Self::Tube | Self::Tiles)
    }

    /// Whether the style is a flat shape, which has one colour.
    pub fn is_cut_out(self) -> bool {
        matches!(self, Self::Outline | Self::Fill)
    }

    /// Whether the style raises a flat curve into space.
    pub fn is_raised(self) -> bool {
        matches!(self, Self::Wall | Self::Terrain)
    }
}
