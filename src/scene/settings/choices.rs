//! Settings that are one word out of a few.

use super::Value;
use crate::words::joined;

macro_rules! choices {
    ($($(#[$doc:meta])* $type:ident { $($variant:ident $word:literal),* })*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum $type {
            $($variant,)*
        }

        impl $type {
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub fn word(self) -> &'static str {
                match self {
                    $(Self::$variant => $word,)*
                }
            }
        }

        impl Value for $type {
            fn read(text: &str) -> Result<Self, String> {
                let all = Self::ALL.iter().copied();
                let found = all.clone().find(|choice| choice.word().eq_ignore_ascii_case(text.trim()));
                found.ok_or_else(|| format!("one of {}", joined(all.map(Self::word), ", ")))
            }

            fn write(&self) -> String {
                self.word().into()
            }
        }
    )*};
}

choices! {
    Projection {
        Orthographic "orthographic", Perspective "perspective", Oblique "oblique", Petrie "petrie",
        Grid "grid"
    }
    Style { Line "line", Tube "tube", Tiles "tiles" }
    /// The point of each tile that a line passes through.
    Through { Centroid "centroid", Anchor "anchor" }
    Theme { Auto "auto", Light "light", Dark "dark" }
    /// Perceptually uniform scales that stay ordered under colour blindness.
    Palette { Viridis "viridis", Plasma "plasma", Cividis "cividis" }
    /// Something drawn besides the curve.
    Label {
        None "none", Axes "axes", Ends "ends", Grid "grid", Numbers "numbers", Previous "previous"
    }
    Plotter { Off "off", On "on", Lift "lift" }
}
