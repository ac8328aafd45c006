//! Choosing how the curve is shown. Each choice is an undo step.

use super::switching::choose_clearest_view;
use crate::app::model::next::{Action, Next, Recording};
use crate::engine::error::{Error, Result};
use crate::picture::route::Node;
use crate::picture::settings::{
    Choice, Colour, Label, List, Notes, Projection, Rest, Style, Switch, Theme, Through, Value,
    Vertices,
};
use crate::picture::{HiddenAxes, Settings};

/// The value that the `apart` setting gets when it is turned on.
const DEFAULT_APART: f64 = 0.6;
/// How many earlier levels a row of levels shows.
const LEVELS_BEFORE: u32 = 2;

/// The settings that are typed into a field.
#[derive(Clone, Copy, Debug)]
pub(crate) enum TextField {
    Vertices,
    Heading,
    Colours,
    Rise,
    Base,
}

impl TextField {
    fn setting(self) -> &'static str {
        match self {
            Self::Vertices => "vertices",
            Self::Heading => "heading",
            Self::Colours => "color",
            Self::Rise => "rise",
            Self::Base => "base",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Show {
    Projection(Projection),
    /// The projection that is easiest to follow in four dimensions or more.
    Clearest,
    /// The axes on screen, counted from 1. With none, they are chosen automatically.
    Axes(Vec<u32>),
    Style(Style),
    Colour(Colour),
    Theme(Theme),
    Through(Through),
    /// Whether one kind of label is shown.
    Label(Label, bool),
    /// Whether the children are drawn apart.
    Apart(bool),
    /// Whether the levels before this one are shown in a row with it.
    LevelsInRow(bool),
    Shape(Option<Vertices>),
    /// A setting's value as the user typed it. An empty text clears the setting.
    Typed(TextField, String),
    /// The text on the cell with this index. An empty one removes it.
    Note(u128, String),
    /// Whether the last cell is joined to the first.
    Closed(bool),
    /// Whether the path beyond the playhead is hidden.
    RestHidden(bool),
    /// Fills the picture with the focus's child at this position.
    Child(u128),
    /// Fills the picture with the focus's parent.
    Parent,
    /// Shows all of the focus again, in place of a section.
    WholeSection,
    /// Returns from all of space to the curve's own cube.
    OneCube,
}

impl Action for Show {
    fn recording(&self) -> Recording {
        Recording::Step
    }

    fn leaves_evidence(&self) -> bool {
        matches!(self, Self::Apart(true) | Self::LevelsInRow(true) | Self::Clearest)
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        let view = next.view();
        let settings = next.settings();
        match self {
            Self::Projection(projection) => project(next, *projection)?,
            Self::Clearest => show_clearest(next),
            Self::Axes(axes) => {
                settings.axes = List::of(axes.clone());
                settings.projection = Some(view.axes.projection);
            }
            Self::Style(style) => settings.style = Some(*style),
            Self::Colour(colour) => settings.color = Some(*colour),
            Self::Theme(theme) => settings.theme = Some(*theme).filter(|_| *theme != Theme::Auto),
            Self::Through(through) => {
                settings.through = Some(*through).filter(|_| *through != Through::Centroid);
            }
            Self::Label(label, is_shown) => set_label(settings, *label, *is_shown),
            Self::Apart(is_apart) => set_apart(next, *is_apart)?,
            Self::LevelsInRow(are_in_row) => set_levels(next, *are_in_row)?,
            Self::Shape(vertices) => settings.vertices.clone_from(vertices),
            Self::Typed(field, text) => settings.set(field.setting(), text)?,
            Self::Note(index, text) => set_note(settings, *index, text)?,
            Self::Closed(is_closed) => settings.close = is_closed.then_some(Switch::On),
            Self::RestHidden(is_hidden) => settings.rest = is_hidden.then_some(Rest::None),
            Self::Child(position) => {
                let fault = || Error::invalid("there is no smaller copy to step into");
                refocus(next, view.route().child(view.focus, *position).ok_or_else(fault)?);
            }
            Self::Parent if view.focus.level == 0 => {}
            Self::Parent => refocus(next, view.route().ancestor(view.focus, view.focus.level - 1)),
            Self::WholeSection => (settings.range, settings.time) = (None, None),
            Self::OneCube => {
                settings.forget_cells();
                settings.animate = None;
            }
        }
        Ok(())
    }
}

fn project(next: &mut Next, projection: Projection) -> Result<()> {
    let view = next.view();
    let kind = projection.kind();
    if !kind.suits(&view.path) {
        return Err(Error::invalid(format!("this path cannot be shown as {}", projection.title())));
    }
    let settings = next.settings();
    // The `axes` setting has another purpose when hidden axes are laid out as panels.
    let [had_panels, has_panels] = [*view.features(), kind.features()]
        .map(|features| features.hidden_axes == HiddenAxes::Panelled);
    settings.axes.take_if(|_| had_panels != has_panels);
    settings.projection = Some(projection);
    (settings.zoom, settings.pan) = (None, None);
    if kind.features().separates_children && view.path.values.is_none() {
        // The panels have one shape, and differ in which axis each step takes.
        settings.color = settings.color.or(Some(Colour::Axis));
    }
    Ok(())
}

fn set_note(settings: &mut Settings, index: u128, text: &str) -> Result<()> {
    let others = settings.notes().iter().filter(|(own, _)| *own != index).cloned().collect();
    let others = Notes(others).write();
    let own = if text.trim().is_empty() { String::new() } else { format!("{index}:{text}") };
    let all = format!("{others};{own}");
    settings.set("note", all.trim_matches(';'))
}

fn show_clearest(next: &mut Next) {
    let view = next.view();
    let settings = next.settings();
    choose_clearest_view(settings, view.route());
    (settings.axes, settings.zoom, settings.pan) = (None, None, None);
    if settings.projection == Some(Projection::Children) {
        // Each child of the focus gets a panel, in which its own children are single cells.
        settings.level = Some(view.stated_level().min(view.focus.level + 2));
        set_label(settings, Label::Lanes, true);
    }
}

pub(super) fn set_label(settings: &mut Settings, label: Label, is_shown: bool) {
    let shows = |&other: &Label| {
        if other == label { is_shown } else { other != Label::None && settings.shows(other) }
    };
    let shown = List::of(Label::ALL.iter().copied().filter(shows).collect());
    settings.labels = shown.or(Some(List(vec![Label::None])));
}

/// Returns an error unless the picture is of a path that is made of smaller copies.
pub(super) fn check_has_children(next: &Next) -> Result<()> {
    let view = next.view();
    if view.route().children(Node::WHOLE).is_empty() {
        return Err(Error::invalid("this path is not made of smaller copies"));
    }
    Ok(())
}

/// Unless the user chose other colours, children that are apart get a colour each.
fn set_apart(next: &mut Next, is_apart: bool) -> Result<()> {
    check_has_children(next)?;
    let has_own_colours = next.view().path.values.is_some();
    let settings = next.settings();
    settings.apart = is_apart.then_some(DEFAULT_APART);
    match settings.color {
        None if is_apart && !has_own_colours => settings.color = Some(Colour::Child),
        Some(Colour::Child) if !is_apart => settings.color = None,
        _ => {}
    }
    Ok(())
}

fn set_levels(next: &mut Next, are_in_row: bool) -> Result<()> {
    let view = next.view();
    if are_in_row && (view.facts().has_one_level() || view.is_tree()) {
        return Err(Error::invalid("this path has only one level"));
    }
    let first = view.level.saturating_sub(LEVELS_BEFORE).max(view.focus.level + 1).min(view.level);
    next.fix_level();
    let settings = next.settings();
    settings.levels = are_in_row.then(|| List((first..=view.level).collect()));
    if are_in_row && settings.shows(Label::Lanes) {
        set_label(settings, Label::Lanes, false);
        next.notice = Some("The lanes are hidden, since they show one level.".into());
    }
    Ok(())
}

/// Makes `node` the focus. The level stays, unless the node would then be a single cell.
fn refocus(next: &mut Next, node: Node) {
    let view = next.view();
    let settings = next.settings();
    if !view.is_tree() {
        settings.level = Some(view.level.max(node.level + 1).min(view.facts().max_level));
    }
    settings.focus =
        List::of(view.route().chain(node).iter().map(|position| position + 1).collect());
    (settings.zoom, settings.pan, settings.time, settings.grow) = (None, None, None, None);
    (settings.range, settings.measure) = (None, None);
}
