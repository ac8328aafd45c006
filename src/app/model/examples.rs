//! The guided examples. Each step is a link and a caption.

use crate::picture::Settings;
use crate::picture::settings::Stage;

/// A guided example: a series of captioned pictures on one topic.
pub(crate) struct Example {
    pub title: &'static str,
    /// A one-line summary, shown with the title in the list of examples.
    pub teaser: &'static str,
    pub steps: &'static [Slide],
}

/// The content of one step of a guided example.
pub(crate) struct Slide {
    /// The step's settings, as a link's query string.
    link: &'static str,
    pub caption: &'static str,
}

/// Identifies a slide by the index of its example in [`EXAMPLES`] and its number within that
/// example.
#[derive(Clone, Copy)]
pub(crate) struct Step {
    pub example: usize,
    pub number: usize,
}

impl Step {
    /// The first step of the first example, where a newcomer starts.
    pub const START: Self = Self { example: 0, number: 0 };

    pub fn slide(self) -> &'static Slide {
        &EXAMPLES[self.example].steps[self.number]
    }

    pub fn settings(self) -> Settings {
        Settings::from_query(self.slide().link).expect("a test reads every example's link")
    }
}

/// Iterates over every step of every example.
fn steps() -> impl Iterator<Item = Step> {
    let of_example = |example: usize| {
        (0..EXAMPLES[example].steps.len()).map(move |number| Step { example, number })
    };
    (0..EXAMPLES.len()).flat_map(of_example)
}

/// Finds the example step that has these settings, ignoring the camera, playback, theme and picked
/// cell.
pub(crate) fn matching(settings: &Settings) -> Option<Step> {
    let wanted = Settings { theme: None, cell: None, ..settings.clone() };
    let is_match = |step: &Step| {
        wanted
            .changes_from(&step.settings())
            .all(|setting| setting.invalidates == Stage::Camera || setting.name == "grow")
    };
    steps().find(is_match)
}

pub(crate) const EXAMPLES: &[Example] = &[
    Example {
        title: "One-minute start",
        teaser: "What a curve, a level and a child are.",
        steps: &[
            Slide {
                link: "curve=butz&dim=2&level=1&labels=ends,grid,numbers",
                caption: "A space-filling curve is an order in which to visit every cell of a grid. This one is Hilbert's, at level 1: four cells, numbered from 0 to 3.",
            },
            Slide {
                link: "curve=butz&dim=2&level=2&grow=0.35&labels=axes,ends",
                caption: "The next level is made of four small copies, called children. Press play under the picture to see them turn until their ends meet.",
            },
            Slide {
                link: "curve=butz&dim=2&level=4&apart=0.5&color=child&labels=ends",
                caption: "Every level is made from the one before in that same way. The definition has a column for each child, which says how it is turned.",
            },
            Slide {
                link: "curve=butz&dim=3&level=2&apart=0.6&color=child",
                caption: "A cube has eight children. Drag to look round them. There are many ways to turn them, and this one, by Butz, is the oldest.",
            },
            Slide {
                link: "curve=butz&dim=4&level=2&projection=children&color=axis",
                caption: "In four dimensions there are sixteen, each here in a panel of its own. Colour is the axis of each step. Click a panel to step in, or pick another curve.",
            },
        ],
    },
    Example {
        title: "Why Hilbert's children turn",
        teaser: "The same U four times over leaves gaps. Two turns close them.",
        steps: &[
            Slide {
                link: "curve=u&dim=2&level=2&color=child&labels=axes,ends,grid,numbers,previous",
                caption: "Put an unturned copy of the grey U in each quarter, and two of the three joins between them are jumps.",
            },
            Slide {
                link: "curve=butz&dim=2&level=2&grow=0.35&labels=ends",
                caption: "Press play. The first and the last copy turn, and then each ends beside the next. The third is mirrored and reversed, which leaves a U as it was.",
            },
            Slide {
                link: "curve=u&dim=2&level=4&labels=axes,ends&compare=butz",
                caption: "So three columns differ from U's, but only two change a path. Made again at every level, those two turns remove every jump.",
            },
        ],
    },
    Example {
        title: "Five Hilbert curves in 3D",
        teaser: "One curve in the plane, many in space.",
        steps: &[
            Slide {
                link: "curve=butz&dim=3&level=2&apart=0.6&color=axis&compare=harmonious",
                caption: "All five visit the eight children in the same order. They differ in how each child is turned: Butz only cycles the axes, while Harmonious also swaps them.",
            },
            Slide {
                link: "curve=alfa&dim=3&level=2&apart=0.6&color=axis&compare=beta",
                caption: "Alfa and Beta turn as often as they can, which keeps every section compact. Alfa starts in a corner; Beta starts inside a face.",
            },
            Slide {
                link: "curve=base-camp&dim=3&level=2&apart=0.6&color=axis&compare=butz",
                caption: "Base-camp is continuous too, but some of its cells meet only along an edge, so it takes diagonal steps. They are grey.",
            },
        ],
    },
    Example {
        title: "Reading four dimensions and more",
        teaser: "Panels show where a curve goes, and lanes show when.",
        steps: &[
            Slide {
                link: "curve=beta&dim=4&level=1&projection=children&color=axis&labels=axes,ends,lanes",
                caption: "A 4D cube has sixteen corners. Here x₃ and x₄ run at a slant. The lanes underneath show each coordinate against time: x₁ changes eight times, and x₄ once.",
            },
            Slide {
                link: "curve=beta&dim=4&level=2&projection=children&color=axis&labels=axes,ends,lanes",
                caption: "At level 2 each panel is that same path with its axes swapped, so its colours change places. Point at a panel, a lane or a column to find it in the others.",
            },
            Slide {
                link: "curve=beta&dim=4&level=2&projection=lanes&compare=butz",
                caption: "Lanes alone. Beta sweeps x₁ slowly and evenly, while in Butz every axis has its turn at being the fast one.",
            },
            Slide {
                link: "curve=harmonious&dim=6&level=2&focus=1&projection=lanes",
                caption: "Lanes work in any dimension. This is the first child of 6D Harmonious, and the numbers on the right count the changes of each axis.",
            },
        ],
    },
    Example {
        title: "Why Beta's boxes are smaller",
        teaser: "The worst sections of two 4D curves, side by side.",
        steps: &[
            Slide {
                link: "curve=beta&dim=4&level=2&range=14..19&measure=wba&projection=children&color=axis&compare=butz&compare-section=2:14..19",
                caption: "A section's box ratio is its bounding box over its own cells. Every new axis that a few steps take doubles the box. Butz can take all four axes in a row, but Beta is hyperorthogonal: any four of its steps keep to three axes.",
            },
            Slide {
                link: "curve=beta&dim=4&level=2&range=59..133&measure=wba&projection=children&color=axis&compare=butz&compare-section=3:1751..1833",
                caption: "The same holds for the steps from child to child. So these, about the worst sections of each, have nearly as many cells, but Butz's needs a far larger box.",
            },
        ],
    },
    Example {
        title: "A facet of 4D Harmonious",
        teaser: "Slice the 4D curve at its boundary and find the 3D one.",
        steps: &[
            Slide {
                link: "curve=harmonious&dim=4&level=2&labels=axes,ends",
                caption: "The 4D Harmonious curve in perspective. The inner cube is the facet where x₄ is lowest, and the outer cube is where it is highest.",
            },
            Slide {
                link: "curve=harmonious&dim=4&level=2&slice=4:0&color=axis&compare=harmonious&compare-dim=3",
                caption: "Keep only that inner facet, and set the 3D curve beside it. Dashes mark where the 4D curve leaves and comes back. Close those gaps, and the two are the same.",
            },
            Slide {
                link: "curve=butz&dim=4&level=2&slice=4:0&color=axis&compare=butz&compare-dim=3",
                caption: "Harmonious does that on every facet but one. Butz, here, does it on none.",
            },
        ],
    },
    Example {
        title: "Base-camp's excursions",
        teaser: "A curve that keeps returning to the centre of the cube.",
        steps: &[
            Slide {
                link: "curve=base-camp&dim=3&level=3&range=0..128&labels=axes,ends",
                caption: "The first two octants lead from a corner to the centre of the cube: base camp.",
            },
            Slide {
                link: "curve=base-camp&dim=3&level=3&range=128..256&labels=axes,ends",
                caption: "The next two start at the centre and end there again. Press play to follow the excursion.",
            },
            Slide {
                link: "curve=base-camp&dim=3&level=3&range=256..384&labels=axes,ends",
                caption: "So do the two after them. In d dimensions there are half as many excursions as children, less two. The last pair then leaves for the middle of an edge.",
            },
        ],
    },
    Example {
        title: "Inside-out's hidden jumps",
        teaser: "It looks continuous until you look closer.",
        steps: &[
            Slide {
                link: "curve=inside-out&dim=2&level=2&labels=axes,ends,grid",
                caption: "At level 2 every step goes to a neighbouring cell, so this could be a continuous curve.",
            },
            Slide {
                link: "curve=inside-out&dim=2&level=3&labels=axes,ends,grid",
                caption: "At level 3 jumps appear, drawn thin. Each child ends inside itself rather than on its boundary.",
            },
            Slide {
                link: "curve=inside-out&dim=2&level=5&labels=axes,ends&compare=double-gray",
                caption: "The jumps never shrink away, but they are shorter than those of the Double-Gray-code traversal that Inside-out is made from.",
            },
        ],
    },
    Example {
        title: "Freudenthal against Maehara",
        teaser: "Two ways to cut a simplex into copies of itself.",
        steps: &[
            Slide {
                link: "curve=hill-z&dim=2&level=3&style=tiles&compare=maehara",
                caption: "Hill-Z uses Freudenthal's tiles, whose long sides are all parallel. Maehara's tiles mirror their neighbours, so the diagonals alternate.",
            },
            Slide {
                link: "curve=hill-z&dim=2&level=3&style=line&labels=axes,ends,grid&compare=maehara",
                caption: "Mirroring lets each tile end where the next begins. Without it, the path has to jump.",
            },
            Slide {
                link: "curve=hill-z&dim=3&level=1&apart=0.6&style=tiles&color=child&compare=maehara",
                caption: "In space, both put one, three, three and one tetrahedra in four subcubes, but cut those subcubes along different diagonals.",
            },
        ],
    },
    Example {
        title: "Cutting points into parts",
        teaser: "Sort places along a curve, and each run of them is a compact patch.",
        steps: &[
            Slide {
                link: "curve=butz&points=sample:towns",
                caption: "These 800 made-up towns are threaded in the order in which Hilbert's curve passes them. Point at one to see its row.",
            },
            Slide {
                link: "curve=butz&points=sample:towns&parts=8&compare=rows",
                caption: "Cut the thread into eight runs of a hundred. Along the curve each run is a patch; sorted by rows, it is a strip from side to side.",
            },
            Slide {
                link: "curve=butz&points=sample:towns&parts=32&query=15,15:30,35&compare=rows",
                caption: "A search for the towns in the red box must open every part whose box it touches. The others have faded. Try your own table under Curves, Data.",
            },
        ],
    },
    Example {
        title: "Finding structure in a file",
        teaser: "Bytes that are near in a file stay near in the picture.",
        steps: &[
            Slide {
                link: "curve=butz&bytes=sample:program&compare=rows",
                caption: "A made-up program, a byte to a cell. Its sections are patches on the curve, and bands in rows. Point at a cell to see its bytes.",
            },
            Slide {
                link: "curve=butz&level=6&bytes=sample:program&summary=entropy",
                caption: "Entropy says how surprising the bytes are. Padding has none, text and code have some, and the brightest patch is compressed. Drop any file of your own on the picture.",
            },
        ],
    },
    Example {
        title: "Down to level 40",
        teaser: "Zoom into a trillion trillion cells, like a map.",
        steps: &[
            Slide {
                link: "curve=butz&dim=2&level=40",
                caption: "Only the cells on screen are made, at the finest level that is legible. Scroll or pinch to zoom, and drag to pan.",
            },
            Slide {
                link: "curve=butz&dim=2&level=40&labels=ends&zoom=3e10&pan=0.1234567891,0.2",
                caption: "Thirty billion times closer, the last level is in view, and the curve looks just as it did. Click a cell for its exact index.",
            },
        ],
    },
];

#[cfg(test)]
mod tests {
    use super::*;
    #[cfg(feature = "data")]
    use crate::picture::{View, path::loading::dataset_of};

    #[test]
    fn every_step_is_a_valid_link_that_leads_back_to_it() {
        for step in steps() {
            let query = step.slide().link;
            let settings = Settings::from_query(query).unwrap();
            #[cfg(feature = "data")]
            {
                let dataset =
                    dataset_of(&settings, |_| Err(settings.missing_data_error())).unwrap();
                View::with_data(&settings, dataset.as_ref()).unwrap();
            }
            let found = matching(&settings).unwrap();
            assert_eq!((found.example, found.number), (step.example, step.number), "{query}");
        }
    }
}
