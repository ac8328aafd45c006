//! The settings that a file does not show, so that the user can be told before it is written.

use super::format::{Format, Kind};
use crate::engine::words::in_a_list;
use crate::picture::settings::{Animation, Colour, Reach, Setting, Style};
use crate::picture::{NoEffect, Scene, Settings, View};

/// A sentence that lists the given settings that the format ignores, or `None` if there are none.
pub(super) fn left_out(settings: &Settings, format: Format) -> Option<String> {
    let given = settings.changes_from(&Settings::default());
    let names: Vec<_> = given
        .filter(|setting| is_left_out(setting, settings, format))
        .map(|setting| setting.name)
        .collect();
    (!names.is_empty()).then(|| format!("{} leaves out {}", format.row().title, in_a_list(&names)))
}

/// Whether a setting never affects files of this format, in the style that `settings` give.
pub(super) fn is_left_out(setting: &Setting, settings: &Settings, format: Format) -> bool {
    let has_wall = matches!(settings.style, Some(Style::Wall | Style::Outline));
    let needed = match format.row().kind {
        Kind::Drawing if format == Format::Gif => Reach::Animations,
        Kind::Drawing => Reach::Drawings,
        Kind::Model if has_wall && setting.name == "corners" => Reach::Drawings,
        Kind::Model => Reach::Models,
        Kind::Table => Reach::Tables,
    };
    let is_of_colour = ["color", "theme", "scale", "summary"].contains(&setting.name);
    setting.reach < needed
        || (format == Format::Stl && is_of_colour)
        || (format != Format::Pdf && setting.name == "solution")
}

/// Warnings about the given settings that the format supports, but that have no effect because of
/// the other settings.
pub(super) fn no_effect(scene: &Scene, format: Format) -> Vec<String> {
    let view = &scene.view;
    let mut cases = match format.row().kind {
        Kind::Drawing => in_a_drawing(view),
        Kind::Model | Kind::Table => in_a_model_or_table(scene, format.row().kind),
    };
    if format == Format::Gif {
        cases.extend(in_an_animation(&view.settings));
    }
    let is_played = format == Format::Gif && view.settings.animation() == Animation::Time;
    let has_playhead = is_played || view.settings.time.is_some();
    cases.push(NoEffect::when(!has_playhead, &["follow", "rest"], "without time"));
    cases.push(NoEffect::when(!view.has_space(), &["follow"], "on a chart"));
    cases.push(NoEffect::when(view.settings.radius.is_some(), &["thickness"], "beside radius"));
    cases.extend(view.no_effect_cases());
    let is_hidden = |&(index, _): &(u128, _)| {
        scene.point_at(scene.indices_of(view.node(index)).first).is_none()
    };
    cases.push(NoEffect::when(
        view.settings.notes().iter().any(is_hidden),
        &["note"],
        "on a cell that is not drawn",
    ));
    let mut kept = view.settings.clone();
    kept.clear(|setting| is_left_out(setting, &view.settings, format));
    kept.no_effect_warnings_for(cases)
}

fn in_a_drawing(view: &View) -> Vec<NoEffect> {
    const IGNORED_BY_PLOTTER: &[&str] = &[
        "parts", "query", "summary", "scale", "explode", "labels", "theme", "cell", "measure",
        "at", "visits", "stack", "clusters", "heading", "note", "paper", "rest", "rise", "base",
    ];
    let is_plotted = view.settings.is_for_plotter();
    let has_one_colour = matches!(view.settings.color, Some(Colour::Plain(_)));
    vec![
        NoEffect::when(is_plotted, IGNORED_BY_PLOTTER, "on a plotter"),
        NoEffect::when(is_plotted && !view.style.is_cut_out(), &["style"], "on a plotter"),
        NoEffect::when(
            is_plotted && view.style.is_cut_out(),
            &["highlight", "cover"],
            "on a plotted outline",
        ),
        NoEffect::when(!view.style.is_raised(), &["rise", "base"], "without a wall or a terrain"),
        NoEffect::when(
            is_plotted && !has_one_colour,
            &["color"],
            "on a plotter, but for one colour",
        ),
        NoEffect::when(!is_plotted && !view.axes.is_flat(), &["corners"], "in 3D"),
        NoEffect::when(view.facts().dim == 1, &["corners"], "in 1D"),
        NoEffect::when(view.facts().is_scattered, &["corners"], "on points"),
    ]
}

/// The cases in which a setting has no effect on an animation.
fn in_an_animation(settings: &Settings) -> [NoEffect; 3] {
    let animation = settings.animation();
    [
        NoEffect::when(animation != Animation::Time, &["speed"], "without animate=time"),
        NoEffect::when(animation == Animation::Time, &["time"], "while it is animated"),
        NoEffect::when(animation == Animation::Grow, &["grow"], "while it is animated"),
    ]
}

fn in_a_model_or_table(scene: &Scene, kind: Kind) -> Vec<NoEffect> {
    let view = &scene.view;
    let is_wire = kind == Kind::Model && view.style == Style::Line;
    let lists_cells = kind == Kind::Table && view.affine.is_none();
    vec![
        NoEffect::when(scene.window.is_none(), &["zoom", "pan"], "here, but to crop a flat curve"),
        NoEffect::when(is_wire, &["thickness", "radius"], "on a model of lines; use style=tube"),
        NoEffect::when(!view.style.is_shape(), &["rise", "base"], "without a wall or a terrain"),
        NoEffect::when(lists_cells, &["through"], "on a table without vertices"),
    ]
}
