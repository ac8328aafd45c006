//! Everything that the viewer can do, for the search and for the list that the Start tab leads to.

use super::Model;
use super::actions::{Ask, Build, Choose, Mesh, Open, Question, Show, Write};
use super::next::Action;
use super::panels::{Dialog, Tab};
use crate::app::protocol::Control;
use crate::engine::catalog::Named;
use crate::picture::Settings;
use crate::picture::settings::Style;

/// Something that the viewer can do, with the words that people look for it by.
pub(crate) struct Tool {
    pub title: &'static str,
    pub summary: &'static str,
    pub(super) keywords: &'static str,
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
    /// A change to the user's own picture. Where that makes no sense, an example as below.
    Change(Change, &'static str, Tab),
    /// An example, as a link, and the tab that has its controls.
    Example(&'static str, Tab),
}

/// Something that a tool does to the picture on screen.
#[derive(Clone, Copy)]
enum Change {
    Ask(Question),
    Style(Style),
    LevelsInRow,
    Upright,
}

impl Change {
    /// The action that makes this change, or `None` if it does not suit the picture.
    fn action(self, model: &Model) -> Option<Box<dyn Action>> {
        let view = model.view();
        let (action, suits): (Box<dyn Action>, _) = match self {
            Self::Ask(question) => {
                let suits = model.shown().views.iter().all(|view| question.suits(view));
                (Box::new(Ask::Open(question)), suits)
            }
            Self::Style(style) => (Box::new(Show::Style(style)), view.takes_style(style)),
            Self::LevelsInRow => (
                Box::new(Show::LevelsInRow(true)),
                !view.facts().has_one_level() && !view.is_tree(),
            ),
            Self::Upright => {
                (Box::new(Choose::Curve(Named::upright_hilbert())), view.facts().dim == 2)
            }
        };
        (suits && !model.state().is_welcome && model.allows(&*action)).then_some(action)
    }
}

impl Tool {
    /// The actions that open the tool.
    pub fn actions(&self, model: &Model) -> Vec<Box<dyn Action>> {
        match self.target {
            Target::Tab(tab) => vec![Box::new(Open::Tab(tab))],
            Target::Dialog(dialog) => vec![Box::new(Open::Dialog(Some(dialog)))],
            Target::Builder => vec![Box::new(Build::Open)],
            Target::Brush => vec![Box::new(Mesh::Start)],
            Target::Editor => vec![Box::new(Write::Example)],
            Target::Presenting => vec![Box::new(Open::Presenting(true))],
            Target::Change(change, link, tab) => {
                change.action(model).map_or_else(|| example(link, tab), |action| vec![action])
            }
            Target::Example(link, tab) => example(link, tab),
        }
    }
}

fn example(link: &str, tab: Tab) -> Vec<Box<dyn Action>> {
    let settings = Settings::from_query(link).expect("a test opens every tool");
    vec![Box::new(Choose::Picture(settings.into())), Box::new(Open::Tab(tab))]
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
        Target::Change(
            Change::Ask(Question::Box),
            "curve=butz&dim=2&level=4&cover=3,3:8,10&max-ranges=64",
            Tab::Compare,
        ),
    ),
    tool(
        "Follow a time",
        "Drag a time, and see the levels close in on its point.",
        "limit converge interval fraction digits parameter at",
        Control::Look,
        Target::Change(Change::Ask(Question::Time), "curve=butz&dim=2&level=4&at=1/5", Tab::Curves),
    ),
    tool(
        "Pick a point",
        "See every time at which the curve visits a point.",
        "inverse preimage times injective multiple arrwwid corner",
        Control::Look,
        Target::Change(
            Change::Ask(Question::Point),
            "curve=butz&dim=2&level=4&visits=1/2,1/2",
            Tab::Curves,
        ),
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
        Target::Change(
            Change::Style(Style::Terrain),
            "curve=butz&dim=2&level=5&style=terrain",
            Tab::Look,
        ),
    ),
    tool(
        "Fill a rectangle",
        "Run a curve through a box with sides of any length.",
        "oblong size width height sides gilbert",
        Control::Curve,
        Target::Example("curve=gilbert&dim=2&sides=40x25", Tab::Look),
    ),
    tool(
        "Levels side by side",
        "Show the first levels in a row.",
        "construction iterations orders stages refinement",
        Control::Look,
        Target::Change(Change::LevelsInRow, "curve=butz&dim=2&levels=1,2,3", Tab::Look),
    ),
    tool(
        "Watch a level grow",
        "Press play, and copies of the level before turn and join.",
        "construction recursion children animation apart",
        Control::Play,
        Target::Example("curve=butz&dim=2&level=3&grow=0.35", Tab::Look),
    ),
    tool(
        "Hilbert's curve upright",
        "Up first, and ending at the bottom right, as most books and libraries have it.",
        "flip mirror swap rotate orientation wikipedia textbook usual xy2d d2xy skilling",
        Control::Curve,
        Target::Change(Change::Upright, "curve=skilling&dim=2&level=3", Tab::Curves),
    ),
    tool(
        "Facets on a stack",
        "See whether one child needs the facets of another in reverse order.",
        "palindromic palindrome push pop cache",
        Control::Look,
        Target::Example("curve=peano&dim=2&level=3&stack=1,6", Tab::Properties),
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
        "lesson course exercise quiz class students lecture tutorial",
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
        "open import file csv table sort points map ip addresses binary partition identify bounds genome geojson",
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
        "Save a slide, a figure, a worksheet, an animation, a table, or a file to plot, cut or print.",
        "download save svg pdf png gif tikz obj stl gltf glb csv json 3d print printer plotter blender figure image slide worksheet handout lecture laser cut closed loop",
        Control::Export,
        Target::Dialog(Dialog::Export),
    ),
    tool(
        "Share or embed",
        "Copy a link or a command, or put a live figure in your own page.",
        "url html iframe web website teach command line shell script code python",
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
