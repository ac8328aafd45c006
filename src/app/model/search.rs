//! One search for curves, tools and tours.

use super::actions::{Build, Choose, Mesh, Open, Write};
use super::next::Action;
use super::panels::{Dialog, Tab};
use super::tours::{Step, TOURS};
use crate::app::protocol::Control;
use crate::engine::catalog::{Entry, listed};
use crate::picture::Settings;

/// A typed word also finds a keyword that it only starts with, if that has this many letters.
const MIN_STEM_LENGTH: usize = 4;

/// Something that the viewer can do, with the words that people look for it by.
pub(crate) struct Tool {
    pub title: &'static str,
    pub summary: &'static str,
    keywords: &'static str,
    /// The control that a figure must offer for the tool to be found.
    pub control: Control,
    target: Target,
}

/// Where a tool leads.
enum Target {
    Tab(Tab),
    Dialog(Dialog),
    Builder,
    Brush,
    Editor,
    Presenting,
    /// An example, as a link, and the tab that has its controls.
    Example(&'static str, Tab),
}

/// What a search has found.
pub(crate) struct Found {
    pub curves: Vec<&'static Entry>,
    pub tools: Vec<&'static Tool>,
    /// The first step of each tour that was found.
    pub tours: Vec<Step>,
}

impl Found {
    pub fn by(text: &str) -> Self {
        let wanted: Vec<_> = words(text).collect();
        let has_all = |texts: &[&str]| {
            let known: Vec<_> = texts.iter().flat_map(|text| words(text)).collect();
            wanted.iter().all(|word| known.iter().any(|keyword| is_alike(word, keyword)))
        };
        let tours = TOURS.iter().enumerate();
        Self {
            curves: listed().filter(|entry| entry.matches_search(text)).collect(),
            tools: TOOLS.iter().filter(|tool| has_all(&[tool.title, tool.keywords])).collect(),
            tours: tours
                .filter(|(_, tour)| has_all(&[&tour.title, &tour.teaser, &tour.keywords]))
                .map(|(tour, _)| Step { tour, number: 0 })
                .collect(),
        }
    }
}

fn words(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn is_alike(typed: &str, keyword: &str) -> bool {
    keyword.starts_with(typed) || (keyword.len() >= MIN_STEM_LENGTH && typed.starts_with(keyword))
}

impl Tool {
    /// The actions that open the tool.
    pub fn actions(&self) -> Vec<Box<dyn Action>> {
        match self.target {
            Target::Tab(tab) => vec![Box::new(Open::Tab(tab))],
            Target::Dialog(dialog) => vec![Box::new(Open::Dialog(Some(dialog)))],
            Target::Builder => vec![Box::new(Build::Open)],
            Target::Brush => vec![Box::new(Mesh::Start)],
            Target::Editor => vec![Box::new(Write::Example)],
            Target::Presenting => vec![Box::new(Open::Presenting(true))],
            Target::Example(link, tab) => {
                let settings = Settings::from_query(link).expect("a test opens every tool");
                vec![Box::new(Choose::Picture(settings.into())), Box::new(Open::Tab(tab))]
            }
        }
    }
}

const fn tool(
    title: &'static str,
    summary: &'static str,
    keywords: &'static str,
    control: Control,
    target: Target,
) -> Tool {
    Tool { title, summary, keywords, control, target }
}

pub(crate) const TOOLS: &[Tool] = &[
    tool(
        "Compare two curves",
        "Set a second curve beside this one.",
        "comparison versus vs beside side difference better",
        Control::Compare,
        Target::Tab(Tab::Compare),
    ),
    tool(
        "Query a box",
        "Draw a box, and see the runs of the curve that cover it.",
        "range queries cover box search database index clusters runs cost",
        Control::Look,
        Target::Example("curve=butz&dim=2&level=4&cover=3,3:8,10&max-ranges=64", Tab::Compare),
    ),
    tool(
        "Follow a time",
        "Drag a time, and see the levels close in on its point.",
        "limit converge interval fraction digits parameter at",
        Control::Look,
        Target::Example("curve=butz&dim=2&level=4&at=1/5", Tab::Compare),
    ),
    tool(
        "Pick a point",
        "See every time at which the curve visits a point.",
        "inverse preimage times injective multiple arrwwid corner",
        Control::Look,
        Target::Example("curve=butz&dim=2&level=4&visits=1/2,1/2", Tab::Compare),
    ),
    tool(
        "Split cells by hand",
        "Make an adaptive mesh, and cut it into parts.",
        "refine uneven depth tree quadtree octree leaves amr partition processors brush merge",
        Control::Look,
        Target::Brush,
    ),
    tool(
        "A picture as one line",
        "Draw a photograph with a curve that is dense where it is dark.",
        "image photo portrait png jpeg halftone plotter art",
        Control::Data,
        Target::Example("image=sample:still-life", Tab::Data),
    ),
    tool(
        "Terrain, wall and outline",
        "Raise a flat curve, or make a shape of it to cut or to print.",
        "landscape relief height solid fill laser pftrail style",
        Control::Look,
        Target::Example("curve=butz&dim=2&level=5&style=terrain", Tab::Look),
    ),
    tool(
        "Square a curve",
        "Apply a curve to its own coordinates, which squares its dimension.",
        "squared squaring exponent power",
        Control::Look,
        Target::Example(
            "curve=butz&dim=2&level=1&exponent=2&projection=children&color=axis&labels=axes,ends,lanes",
            Tab::Look,
        ),
    ),
    tool(
        "Build a curve by hand",
        "Click cells in order, and turn the copies until they join.",
        "invent make create design draw own new builder",
        Control::Editor,
        Target::Builder,
    ),
    tool(
        "Type a definition",
        "Write a curve in the paper's notation, or as an L-system.",
        "invent make create own new edit editor text latex json lsystem turtle grammar",
        Control::Editor,
        Target::Editor,
    ),
    tool(
        "Teach",
        "Read the course, or make a lesson with exercises.",
        "lesson course exercise quiz class students",
        Control::Examples,
        Target::Tab(Tab::Learn),
    ),
    tool(
        "Atlas",
        "Browse all 3D Hilbert curves, and all traversals of triangles and tetrahedra.",
        "all every catalogue best search simplex freudenthal maehara",
        Control::Curve,
        Target::Dialog(Dialog::Atlas),
    ),
    tool(
        "Use your own data",
        "Order points, or lay values, addresses or bytes along a curve.",
        "open import file csv table sort points map ip addresses binary partition identify",
        Control::Data,
        Target::Tab(Tab::Data),
    ),
    tool(
        "Properties and locality",
        "Whether the curve is continuous, and how compact it is.",
        "proof check measure continuity symmetric jumps ratio compact",
        Control::Properties,
        Target::Tab(Tab::Properties),
    ),
    tool(
        "Table of all curves",
        "Their properties and locality, side by side.",
        "rank best overview compare",
        Control::Properties,
        Target::Dialog(Dialog::Table),
    ),
    tool(
        "Slice, cut and rotate",
        "See inside a curve, or one layer of it.",
        "axes axis turn spin section plane facet 4d",
        Control::Slice,
        Target::Tab(Tab::Axes),
    ),
    tool(
        "Style and colour",
        "Lines, tubes or tiles, and their labels.",
        "look color theme dark light thickness grid numbers explode levels row",
        Control::Look,
        Target::Tab(Tab::Look),
    ),
    tool(
        "Lanes",
        "Each coordinate against time, in any dimension.",
        "chart graph plot higher dimensions",
        Control::Projection,
        Target::Example("curve=butz&dim=5&level=1&projection=lanes", Tab::Curves),
    ),
    tool(
        "All of space",
        "Press play, and the cube turns out to be a child of a larger one.",
        "outward unbounded infinite plane zoom out",
        Control::Look,
        Target::Example("curve=butz&dim=2&outward=1&animate=outward", Tab::Look),
    ),
    tool(
        "Export",
        "Save a drawing, an animation, a model or a table.",
        "download save svg pdf png gif tikz obj stl gltf glb csv json 3d print printer plotter blender figure image slide worksheet laser",
        Control::Export,
        Target::Dialog(Dialog::Export),
    ),
    tool(
        "Share or embed",
        "Copy a link, or put a live figure in your own page.",
        "url html iframe web website teach",
        Control::Share,
        Target::Dialog(Dialog::Share),
    ),
    tool(
        "Present",
        "Show only the picture.",
        "full screen fullscreen slides lecture",
        Control::Look,
        Target::Presenting,
    ),
    tool(
        "Help",
        "Words, gestures and keys.",
        "keyboard shortcuts glossary undo about paper",
        Control::Help,
        Target::Dialog(Dialog::Help),
    ),
];
