//! Makes up the actions that the viewer's controls and keys can perform in a given state.
//!
//! A new action belongs here, so that the random sequences try it with all the others.

use fastrand::Rng;

use super::page::{FILES, named};
use crate::app::model::actions::{
    Aim, Ask, Build, Choose, Drag, File, Finding, Guide, Mesh, Open, Play, Question, Show,
    TextField, Write,
};
use crate::app::model::tools::TOOLS;
use crate::app::model::{Action, Brush, Dialog, Model, Tab, tours};
use crate::data::dataset::{ColumnRole, Kind, Reading, RealBox};
use crate::engine::analysis::{Rating, Row};
use crate::engine::blueprint::Subdivision;
use crate::engine::catalog::listed;
use crate::engine::traversal::START_RULE;
use crate::picture::route::{IndexRange, Tiling};
use crate::picture::settings::{
    Animation, CellBox, Choice, Colour, Columns, Cut, Decimal, Exact, Label, Measure, Palette,
    Projection, Style, Summary, Theme, Through, Turn, Vertices,
};
use crate::picture::{Camera, View};

/// Links to start from, each with several settings that depend on others.
pub const LINKS: &[&str] = &[
    "",
    "curve=butz&dim=2&level=64&cell=5&range=3..9&compare=moore&zoom=1e9",
    "curve=gray&dim=2&exponent=2&slice=4:3&axes=1,3&rotate=1:4:20",
    "curve=hill-z&dim=5&style=tiles&vertices=regular&focus=10",
    "curve=gilbert&sides=40x30&cover=1,1:30,20&compare=rows&style=tiles",
    "curve=dragon&level=70&focus=2&apart=0.5&color=child",
    "curve=butz&dim=8&level=1&apart=0.5",
    "curve=z&dim=2&outward=3.5&animate=outward",
    "curve=peano&dim=3&level=3&slice=2:26&compare=coil",
    "curve=butz&dim=6&level=2&projection=children&grow=0.5&cut=6:0.5",
    "curve=beta&dim=4&level=2&range=3..9&measure=wba&compare=butz&compare-section=3:1..9",
    "curve=harmonious&dim=4&slice=4:0&compare=harmonious&compare-dim=3",
    "curve=butz&dim=2&level=3&levels=1,2,3&highlight=4..9",
    "points=flat.csv&parts=2&compare=z&cell=3",
    "curve=butz&dim=3&level=1&refine=3,1;5&parts=3&slice=3:2&compare=hill-z",
    "curve=polya&points=flat.csv&columns=x,y&capacity=1&parts=2",
    "image=sample:still-life&level=4&compare=peano&cell=2",
    "values=nets.txt&compare=rows",
    "curve=moore&dim=2&level=3&style=terrain&base=2mm&note=5:here;63:there&heading=Hills&close=on",
    "curve=z&dim=2&level=3&at=1/2&squaring=on&labels=bridges",
    "curve=polya&level=3&visits=1/2,1/4&at=0.3",
    "curve=butz&dim=2&level=4&compare=snake&cover=1,2:3,4&clusters=3x3",
];
const TEXTS: &[&str] = &[
    "",
    "[1,2} 1 [oops",
    "[1,2} 1 [1,2} -1,2 [1,2} 1 [1,2}",
    "{2,-1] 1 [1,2} 2 {1,-2] -1 [-2,-1}",
    "{2,-1] 1 [1,2} 2 {1,-2] 1 [-2,-1}",
    "[1} 1 [1}",
    "axiom F\nangle 90\nF -> F+F-F-F+F",
];

type Made = Option<Box<dyn Action>>;

fn made(action: impl Action + 'static) -> Made {
    Some(Box::new(action))
}

fn one_of<T: Clone>(random: &mut Rng, items: &[T]) -> T {
    items[random.usize(..items.len())].clone()
}

fn section(random: &mut Rng, within: IndexRange) -> IndexRange {
    let ends = [(); 2].map(|()| random.u128(within.first..=within.last));
    IndexRange { first: ends[0].min(ends[1]), last: ends[0].max(ends[1]) }
}

/// An action of a random group, or `None` if the one drawn has no control in this state.
pub fn any(random: &mut Rng, model: &Model) -> Made {
    let groups = [
        choose, choose, choose, show, show, show, drag, drag, aim, play, play, write, build, file,
        guide, open, ask, ask, mesh, mesh,
    ];
    one_of(random, &groups)(random, model)
}

fn choose(random: &mut Rng, model: &Model) -> Made {
    let view = model.view();
    let curves: Vec<_> = listed().map(Into::into).chain([named("atlas-77")]).collect();
    let curve = one_of(random, &curves);
    made(match random.u8(..12) {
        0..=2 => Choose::Curve(curve),
        3 | 4 => Choose::Dimension(one_of(random, &[1, 2, 2, 2, 3, 3, 3, 4, 4, 5, 9])),
        5 | 6 => Choose::Level(view.stated_level().saturating_add_signed(one_of(random, &[-1, 1]))),
        7 => Choose::Level(one_of(random, &[0, 1, 2, 3, view.facts().max_level])),
        8 if view.facts().dim <= 4 && random.bool() => Choose::Exponent(random.u32(1..=2)),
        8 => Choose::Sides(one_of(random, &["", "7x5", "4x3x2", "seven"]).into()),
        9 => Choose::Swap,
        10 if random.bool() => Choose::Compared(None),
        _ => Choose::Compared(
            Some(curve).filter(|curve| curve.dims().contains(&view.route().base_dim())),
        ),
    })
}

fn colour(random: &mut Rng, view: &View) -> Option<Colour> {
    let has_pieces = view.settings.range.is_some_and(|range| range.count() < 999)
        && view.route().curve().is_some()
        && view.route().cells().is_some();
    match view.summary() {
        Some(Summary::Class) => None,
        Some(_) => Some(Colour::Scale(Palette::Plasma)),
        None if has_pieces => Some(Colour::Pieces),
        None => Some(one_of(random, &[Colour::Axis, Colour::Scale(Palette::Cividis)])),
    }
}

fn show(random: &mut Rng, model: &Model) -> Made {
    let view = model.view();
    let axis = |random: &mut Rng| random.u32(1..=view.facts().dim as u32);
    made(match random.u8(..19) {
        16 => one_of(random, &[Show::Closed, Show::RestHidden])(random.bool()),
        17 => {
            Show::Note(view.settings.cell?, one_of(random, &["", "a; b & <c>", "the turn"]).into())
        }
        18 => {
            let colours = if view.summary() == Some(Summary::Class) { "" } else { "navy,gold" };
            let typed = [
                (TextField::Heading, "Fig. 1: <a>"),
                (TextField::Colours, colours),
                (TextField::Rise, "9mm"),
                (TextField::Base, "2mm"),
            ];
            let (field, text) = one_of(random, &typed);
            Show::Typed(field, one_of(random, &[text, text, ""]).into())
        }
        0 | 1 => Show::Projection(one_of(random, Projection::ALL)),
        2 if !view.axes.hidden.is_empty() && view.settings.file().is_none() => Show::Clearest,
        3 if view.has_space() => {
            let mut axes = vec![axis(random), axis(random)];
            axes.dedup();
            Show::Axes(axes)
        }
        4 => {
            Show::Style(Some(one_of(random, Style::ALL)).filter(|&style| view.takes_style(style))?)
        }
        5 => Show::Colour(colour(random, view)?),
        6 => Show::Theme(one_of(random, Theme::ALL)),
        7 => Show::Through(one_of(random, Through::ALL)),
        8 => {
            let label =
                Some(one_of(random, &Label::ALL[1..])).filter(|label| label.suits(&view.path));
            Show::Label(label?, random.bool())
        }
        9 => Show::Apart(random.bool()),
        10 => Show::LevelsInRow(random.bool()),
        11 if view.settings.image.is_some() => return None,
        11 if random.bool() => {
            Show::Typed(TextField::Vertices, one_of(random, &["", "0,0;2,0;1,1", "x"]).into())
        }
        11 => Show::Shape(random.bool().then_some(Vertices::Regular("regular"))),
        12 | 13 => Show::Child(random.u128(..9)),
        14 => Show::Parent,
        15 if view.settings.outward.is_some() => Show::OneCube,
        _ => Show::WholeSection,
    })
}

fn drag(random: &mut Rng, model: &Model) -> Made {
    let view = model.view();
    let dim = view.facts().dim;
    let axis = random.usize(..dim);
    let fraction = f64::from(random.u8(1..=9)) / 10.0;
    made(match random.u8(..10) {
        0 => one_of(random, &[Drag::Thickness(fraction), Drag::Explode(fraction)]),
        1 => Drag::Apart(fraction - 0.1),
        2 if view.has_space() => {
            Drag::Cut(random.bool().then_some(Cut { axis: axis + 1, fraction }))
        }
        3 | 4 => Drag::Slice(
            axis,
            Some(random.u64(..=view.max_coordinate(axis)?)).filter(|_| random.u8(..4) > 0),
        ),
        5 if dim > 1 => Drag::Turns(vec![
            Turn { from: 1, to: dim, degrees: 90.0 * fraction };
            random.usize(..2)
        ]),
        6 | 7 if view.settings.grow.is_none() => {
            Drag::Section(section(random, view.focus_indices()))
        }
        _ if view.moves_nodes() => return None,
        _ if view.path.points.is_some() => {
            Drag::Query(RealBox { low: vec![0.0; dim], high: vec![3.0; dim] })
        }
        _ => Drag::Cover(small_box(random, view)?),
    })
}

fn small_box(random: &mut Rng, view: &View) -> Option<CellBox> {
    let first = view.focus_indices().first;
    let indices = section(
        random,
        view.focus_indices().within(IndexRange { first, last: first.saturating_add(60) }),
    );
    let [one, other] = [indices.first, indices.last]
        .map(|index| Some(view.route().cells()?.cell(view.node(index))));
    let (one, other) = (one?, other?);
    let corner =
        |pick: fn(u64, u64) -> u64| one.iter().zip(&other).map(|(&a, &b)| pick(a, b)).collect();
    (view.facts().dim <= 5).then(|| CellBox(corner(u64::min), corner(u64::max)))
}

fn ask(random: &mut Rng, model: &Model) -> Made {
    let view = model.view();
    let settings = &view.settings;
    let suits = |question: &Question| model.shown().views.iter().all(|view| question.suits(view));
    let are_cubes = model.shown().views.iter().all(|view| view.facts().is_cube());
    let has_time = settings.at.is_some();
    let has_box = settings.cover.is_some() || settings.clusters.is_some();
    let texts = [
        "1/3",
        "0.123456789",
        "2",
        "1/2, 1/4",
        "1/4 1/8 0",
        "3",
        "3 × 2",
        "0x9",
        "",
        "0,1:1,3",
        "0:99",
    ];
    let text = one_of(random, &texts).into();
    made(match random.u8(..12) {
        0 if has_time => return made(Drag::Time(Exact::simplest_near(random.f64(), 0.003))),
        1 if has_time => Ask::TypedTime(text),
        2 if has_time && view.suits_squaring() => Ask::Squaring(random.bool()),
        3 if settings.visits.is_some() => {
            Ask::Point(view.innermost_corner(view.node(view.focus_indices().last)))
        }
        4 if settings.visits.is_some() && view.facts().dim == 2 => Ask::TypedPoint(text),
        5 if has_box => Ask::TypedSides(text),
        6 | 7 if has_box && are_cubes && settings.file().is_none() => {
            Ask::Everywhere(random.bool())
        }
        8 if has_box => Ask::MaxRanges(random.u32(1..9)),
        9 => Ask::Close,
        10 if settings.stack.is_some() => {
            Ask::TypedStack(one_of(random, &["2, 3", "1,3", "9"]).into())
        }
        _ => Ask::Open(Some(one_of(random, &Question::ALL)).filter(suits)?),
    })
}

fn aim(random: &mut Rng, model: &Model) -> Made {
    let view = model.view();
    let index = section(random, view.focus_indices()).first;
    made(match random.u8(..6) {
        0 => Aim::Camera(Camera { yaw: 40.0, zoom: 2.0, ..model.camera() }),
        1 => Aim::Pick(None),
        2 | 3 => Aim::Pick(Some(view.node(index))),
        4 => Aim::GoTo(index),
        _ => Aim::GoToTyped(
            one_of(random, &["", "3", "-2", "1,000,000", "8.8.8.8", "x", "1,2", "(0, 1, 1)"])
                .into(),
        ),
    })
}

fn play(random: &mut Rng, model: &Model) -> Made {
    let view = model.view();
    let cells = view.visible_range().count().min(4096) as usize;
    let animation =
        Some(one_of(random, Animation::ALL)).filter(|animation| animation.suits(&view.path));
    made(match random.u8(..13) {
        0 | 1 => Play::of_button(&view.settings, model.panels().motion),
        2 => Play::Start(animation?),
        3 => Play::Prepare(animation?),
        4 => Play::Grow(random.bool().then(|| random.u128(..4))),
        5 => Play::StopGrowing,
        6 => one_of(random, &[Play::Sweep(0), Play::Spin(0)]),
        7 => Play::Scrub(random.f64() * 1.2),
        8 => Play::Step { is_forward: random.bool(), cells },
        9 => one_of(random, &[Play::Speed(Some(8.0)), Play::Follow(true)]),
        _ => Play::Advance { seconds: 0.6, cells },
    })
}

fn write(random: &mut Rng, model: &Model) -> Made {
    let children = model.view().route().curve().map(|curve| curve.children());
    let is_small = children.is_none_or(|children| children <= 256);
    made(match random.u8(..8) {
        0 if is_small => Write::Edit,
        1 => Write::Example,
        2 => Write::Draft(model.drafts().last()?.clone()),
        3 => Write::Close,
        4 if is_small => Write::Reverse(START_RULE, random.u128(..children?)),
        _ => model.state().editor.as_ref().map(|_| Write::Type(one_of(random, TEXTS).into()))?,
    })
}

fn build(random: &mut Rng, model: &Model) -> Made {
    let Some(builder) = model.state().builder else { return made(Build::Open) };
    let blueprint = &model.shown().buildable.as_ref()?.blueprint;
    let child = random.usize(..blueprint.child_count());
    made(match random.u8(..9) {
        0 => Build::Afresh(one_of(random, &Subdivision::ALL)),
        1 => one_of(random, &[Build::Close, Build::DrawOrder, Build::KeepOrder]),
        2 | 3 => Build::Turn(one_of(random, &blueprint.options(builder.chosen?))),
        4 => Build::Mended(
            blueprint.with_transform(child, one_of(random, &blueprint.options(child))),
        ),
        _ => Build::of_click(builder, child),
    })
}

fn mesh(random: &mut Rng, model: &Model) -> Made {
    let view = model.view();
    let last = view.route().last_index(view.level);
    let tile = view.route().address(view.node(random.u128(..=last)));
    let is_brushed = Mesh::suits(view) && last < 5000;
    made(match random.u8(..7) {
        0 => Mesh::Start,
        1 => {
            return made(Open::Brush(
                one_of(random, &[None, Some(Brush::Merge)]).filter(|_| is_brushed),
            ));
        }
        2 => Mesh::Parts(random.u32(1..=Mesh::max_parts(view).min(12))),
        3 if is_brushed => Mesh::Merge(tile),
        _ => is_brushed.then_some(Mesh::Split(tile))?,
    })
}

fn tree_of_file(random: &mut Rng, view: &View) -> Option<File> {
    if view.settings.image.is_some() {
        return Some(one_of(
            random,
            &[File::Contrast(1.5), File::Invert(true), File::Invert(false)],
        ));
    }
    view.settings.points.as_ref().map(|_| File::Capacity(one_of(random, &[None, Some(1), Some(2)])))
}

fn file(random: &mut Rng, model: &Model) -> Made {
    let view = model.view();
    let kind = one_of(random, &[Kind::Points, Kind::Values, Kind::Bytes]);
    let is_table = !matches!(model.wanted_settings().file(), Some((Kind::Bytes | Kind::Image, _)));
    let name = one_of(random, &FILES).0;
    let summary = one_of(random, Summary::ALL);
    let suits = view
        .path
        .values
        .as_ref()
        .is_some_and(|values| summary.suits(values.data().0, values.data().1));
    let reading = view.path.dataset().map(|dataset| &dataset.head.reading);
    let mut column_among = |columns: &[String]| random.choice(columns).cloned();
    let offered = reading.and_then(|reading| column_among(&reading.offered));
    let column = reading.and_then(|reading| column_among(&reading.columns));
    let is_map = view.path.values.as_ref().is_some_and(|values| values.data().0.are_addresses());
    made(match random.u8(..15) {
        14 => view.path.points.as_ref().map(|_| {
            File::Bounds(one_of(random, &["", "0,0:9,9", "0,0,0:9,9,9", "0,0:1,1", "x"]).into())
        })?,
        8 => view.path.values.as_ref().and(offered).map(File::ColourBy)?,
        9 => File::Role(
            column?,
            Some(one_of(random, &ColumnRole::ALL)).filter(|_| random.u8(..5) > 0),
        ),
        10 if is_table && view.settings.bytes.is_none() && view.settings.image.is_none() => reading
            .map(|_| {
                File::Decimal(one_of(random, &[None, Some(Decimal::Point), Some(Decimal::Comma)]))
            })?,
        11 => view
            .settings
            .points
            .as_ref()
            .and(view.settings.parts)
            .map(|_| File::Weights(offered.filter(|_| random.bool())))?,
        12 if is_map && view.facts().dim == 2 => File::AsMap(random.bool()),
        13 => reading?.family.as_ref().map(|_| File::Family(one_of(random, &Reading::FAMILIES)))?,
        0 | 1 => File::Open(kind, name.into()),
        2 => model.wanted_settings().file().map(|_| File::Close)?,
        3 => model.awaited().map(|_| File::Supply(name.into()))?,
        4 if is_table => {
            let names = one_of(random, &["x,y", "x,y,z", "high", "w"]).split(',');
            File::Columns(Some(Columns(names.map(Into::into).collect())))
        }
        5 => tree_of_file(random, view)?,
        6 if suits => File::Summary(summary),
        _ => view
            .summary()
            .filter(|&own| own != Summary::Class)
            .map(|_| File::LogScale(random.bool()))?,
    })
}

fn guide(random: &mut Rng, model: &Model) -> Made {
    let steps: Vec<_> = tours::steps().filter(|step| step.settings().bytes.is_none()).collect();
    made(match random.u8(..6) {
        0 => Guide::Tour(one_of(random, &steps)),
        1 => Guide::CloseTour,
        2 => Guide::CloseEvidence,
        _ => Guide::ShowMe(finding(random, model)?),
    })
}

/// A finding with made-up sections, since to find true ones would take most of the test's time.
fn finding(random: &mut Rng, model: &Model) -> Option<Finding> {
    // The Properties tab, which has "Show me", is not offered while a file is open.
    if model.settings().file().is_some() {
        return None;
    }
    let views = &model.shown().views;
    let name = one_of(random, &["Continuous", "Self-similar square", Measure::Wba.title()]);
    let row = |view: &std::rc::Rc<View>| {
        view.route()
            .curve()
            .filter(|curve| curve.max_level() > 1 && view.settings.outward.is_none())?;
        let is_cube = view.facts().tiling == Tiling::Cubes;
        let level = view.facts().max_level.min(2);
        let sections =
            [serde_json::json!({ "level": level, "first": "1", "cells": 3, "ratio": 1.3 })];
        let rating = serde_json::json!({ "bounds": [1.3, 1.4], "sections": &sections[..usize::from(is_cube)] });
        let has_witness = (is_cube || name == "Continuous") && random.u8(..4) > 0 && level == 2;
        Some(Row {
            name: name.into(),
            holds: Some(!has_witness),
            witness: has_witness.then(|| (level, ["1".into(), "3".into()])),
            rating: serde_json::from_value::<Rating>(rating)
                .ok()
                .filter(|_| name == Measure::Wba.title() && level == 2),
            ..Row::default()
        })
    };
    let rows: Vec<_> = views.iter().map(row).collect::<Option<_>>()?;
    Finding::of(views, &rows.iter().collect::<Vec<_>>())
}

fn open(random: &mut Rng, model: &Model) -> Made {
    let is_on = random.bool();
    let actions = [
        Open::Tab(Tab::Look),
        Open::Dialog(is_on.then_some(Dialog::Export)),
        Open::Search(is_on.then(|| "z".into())),
        Open::Presenting(is_on),
        Open::CellDetails(is_on),
        Open::BoxTool(is_on),
        Open::Sound(is_on),
    ];
    if random.bool() {
        made(one_of(random, &actions))
    } else {
        TOOLS[random.usize(..TOOLS.len())].actions(model).into_iter().next()
    }
}
