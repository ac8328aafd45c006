//! Moving the camera and picking a cell. Neither is an undo step of its own.

use glam::{DVec2, Vec3Swizzles};

use super::drag::{set_section, set_slice};
use crate::app::model::next::{Action, Next, Recording};
use crate::engine::error::{Error, Result};
use crate::engine::words::{grouped, joined, quoted};
use crate::picture::route::{CellLayer, Fixed, IndexRange, Node};
use crate::picture::settings::{Pair, Value};
use crate::picture::{Camera, Scene, Settings, View};

/// The lowest zoom that a gesture can reach.
const MIN_ZOOM: f64 = 0.4;
/// The highest zoom that a gesture can reach in a picture whose geometry is not regenerated as the
/// camera zooms.
const MAX_FIXED_ZOOM: f64 = 200.0;
/// A flat picture can be zoomed until one cell fills the screen, or up to this zoom if that is
/// higher.
const MIN_PLANE_ZOOM_LIMIT: f64 = 8.0;
/// How many cells span the screen after it has zoomed in on one.
const CELLS_AROUND_TARGET: f64 = 32.0;

#[derive(Clone, Debug)]
pub(crate) enum Aim {
    Camera(Camera),
    /// Picks the first cell of a node. `None` clears the picked cell.
    Pick(Option<Node>),
    /// Picks the cell with this index, and brings it into view.
    GoTo(u128),
    /// Goes to the index, the coordinates, or the address in the user's file, that the user typed.
    GoToTyped(String),
}

impl Action for Aim {
    fn recording(&self) -> Recording {
        Recording::Amendment
    }

    fn apply(&self, next: &mut Next) -> Result<()> {
        let view = next.view();
        match self {
            Self::Camera(camera) => set_camera(next.settings(), *camera),
            Self::Pick(Some(node)) => {
                next.settings().cell = Some(view.route().indices_of(*node, view.level).first);
                next.fix_level();
            }
            Self::Pick(None) => next.settings().cell = None,
            Self::GoTo(index) => go_to(next, *index)?,
            Self::GoToTyped(text) if text.trim().is_empty() => next.settings().cell = None,
            Self::GoToTyped(text) => go_to_typed(next, text)?,
        }
        Ok(())
    }
}

impl Aim {
    /// Zooms the camera `old` by `factor` around the point `about`, then moves the picture by
    /// `shift`. Both vectors are in screen space, and `aspect` is the pane's width over its height.
    pub fn pan_and_zoom(
        old: Camera,
        scene: &Scene,
        aspect: f64,
        about: DVec2,
        factor: f64,
        shift: DVec2,
    ) -> Self {
        let view = &scene.view;
        let deepest = match scene.plane {
            Some(_) => view.route().cells_across(view.focus, view.level).max(MIN_PLANE_ZOOM_LIMIT),
            None => MAX_FIXED_ZOOM,
        };
        // A link may set a zoom beyond these limits, which must not snap back at the first gesture.
        let zoom = (old.zoom * factor).clamp(old.zoom.min(MIN_ZOOM), old.zoom.max(deepest));
        let zoom = rounded_zoom(zoom);
        let on_screen = (about / old.zoom - (about + shift) / zoom) / scene.fit(aspect);
        let moved = match &scene.plane {
            Some(plane) => plane.matrix.inverse() * on_screen,
            None => on_screen,
        };
        let reach = Fixed::new(2.0 * scene.projector.radius);
        let panned = |axis: usize| old.pan[axis] + Fixed::new(moved[axis]);
        let pan = [0, 1].map(|axis| panned(axis).clamp(Fixed::ZERO - reach, reach));
        Self::Camera(Camera { zoom, pan, ..old })
    }
}

/// Stores the camera, rounded to what the eye can tell apart so that links stay short.
pub(super) fn set_camera(settings: &mut Settings, camera: Camera) {
    let default = Camera::home(settings);
    let tenths = |degrees: f64| (degrees * 10.0).round() / 10.0;
    let yaw = tenths((camera.yaw + 180.0).rem_euclid(360.0) - 180.0);
    let pitch = tenths(camera.pitch.clamp(-90.0, 90.0));
    let zoom = rounded_zoom(camera.zoom);
    let decimals = (zoom.log10() + 5.0) as usize;
    let [x, y] = camera.pan.map(|pan| pan.rounded(decimals));
    settings.camera = (yaw != default.yaw || pitch != default.pitch).then_some(Pair(yaw, pitch));
    settings.zoom = (zoom != default.zoom).then_some(zoom);
    settings.pan = ([x, y] != default.pan).then_some(Pair(x, y));
}

/// Clamps a zoom to the setting's limits, and rounds it to four significant figures.
fn rounded_zoom(zoom: f64) -> f64 {
    let (lowest, highest) = Settings::limits_of("zoom").into_inner();
    let text = format!("{:.3e}", zoom.clamp(lowest, highest));
    text.parse().expect("a printed float reads back")
}

/// Picks the cell that `text` names by its index, its coordinates or an address in the user's file.
fn go_to_typed(next: &mut Next, text: &str) -> Result<()> {
    let view = next.view();
    if let Some(index) = index_of_address(view, text) {
        return go_to(next, index?);
    }
    if text.contains('/') && view.settings.file().is_none() {
        let advice = "is not an index; for a time, search for Follow a time";
        return Err(Error::invalid(format!("{} {advice}", quoted(text.trim()))));
    }
    let numbers: Vec<_> = text.split([',', ' ', '(', ')']).filter(|own| !own.is_empty()).collect();
    let has_marks_of_cell = text.contains(['(', ')']) || text.contains(", ");
    let is_in_thousands = numbers.iter().skip(1).all(|group| group.len() == 3);
    let as_cell = index_of_cell(view, text, &numbers);
    if has_marks_of_cell || !is_in_thousands {
        return go_to(next, as_cell?);
    }
    let as_index = typed_index(view, text).and_then(|index| go_to(next, index));
    let is_ambiguous = numbers.len() > 1 && as_cell.is_ok();
    if is_ambiguous && as_index.is_err() {
        return go_to(next, as_cell?);
    }
    if is_ambiguous {
        let cell = joined(&numbers, ", ");
        next.notice = Some(format!("That was read as an index. For the cell, type ({cell})."));
    }
    as_index
}

/// The index of the cell that holds an address of the user's file. `None` if `text` is no address.
fn index_of_address(view: &View, text: &str) -> Option<Result<u128>> {
    let values = view.path.values.as_ref()?;
    let (data, body) = values.data();
    Some(match data.offset_of_address(body, text)? {
        Some(offset) => Ok(values.holder(offset, view.level).index),
        None => Err(Error::invalid(format!("{} lies outside this map", quoted(text.trim())))),
    })
}

/// Reads an index whose thousands may be set apart. On a path through all of space, it counts from
/// the origin and may be negative.
fn typed_index(view: &View, text: &str) -> Result<u128> {
    let origin = view.route().origin(view.level).map(|origin| origin.index);
    let digits = text.replace([',', ' '], "");
    let index = match origin.zip(digits.strip_prefix(['-', '−'])) {
        Some((origin, digits)) => {
            u128::read(digits).and_then(|back| origin.checked_sub(back).ok_or("in view".into()))
        }
        None => u128::read(&digits).map(|index| index.saturating_add(origin.unwrap_or(0))),
    };
    index.map_err(|expected| Error::invalid(format!("index {} is not {expected}", quoted(text))))
}

/// The index of the cell whose coordinates are `numbers`, which were typed as `text`.
fn index_of_cell(view: &View, text: &str, numbers: &[&str]) -> Result<u128> {
    let text = quoted(text.trim());
    let has_plain_grid =
        view.facts().is_cube() && !view.is_tree() && view.settings.outward.is_none();
    let Some(cells) = view.route().cells().filter(|_| has_plain_grid) else {
        return Err(Error::invalid(format!(
            "{text} is not an index, and coordinates name no cell here"
        )));
    };
    let highest = (0..view.facts().dim).map(|axis| cells.max_coordinate(view.level, axis));
    let highest: Vec<_> = highest.collect();
    let coordinate =
        |(number, &highest): (&&str, &u64)| number.parse().ok().filter(|&own: &u64| own <= highest);
    let cell: Option<Vec<_>> = numbers.iter().zip(&highest).map(coordinate).collect();
    let cell = cell.filter(|_| numbers.len() == highest.len()).ok_or_else(|| {
        Error::invalid(format!(
            "{text} is neither an index nor a cell up to ({})",
            joined(&highest, ", ")
        ))
    })?;
    cells.index(view.level, &cell)
}

/// Picks the cell at `index`, and moves to it whatever would hide it or draw the eye elsewhere.
pub(super) fn go_to(next: &mut Next, index: u128) -> Result<()> {
    let view = next.view();
    let last = view.route().last_index(view.level);
    if index > last {
        let last = view.index_in_words(view.node(last));
        return Err(Error::invalid(format!("the last index here is {last}")));
    }
    next.fix_level();
    next.settings().cell = Some(index);
    move_playhead_to(next, index);
    move_slices_to(next, index)?;
    if view.features().zooms_by_range && view.reachable_indices().holds(index) {
        bring_into_chart(next, index);
    } else if !view.visible_range().holds(index) {
        let index = grouped(index);
        next.notice =
            Some(format!("Index {index} lies outside the part of the curve that is shown."));
    } else {
        zoom_to(next, index);
    }
    Ok(())
}

/// Puts a paused playhead on the cell, or removes it if only some cells are drawn.
fn move_playhead_to(next: &mut Next, index: u128) {
    let view = next.view();
    let drawn = view.visible_range();
    let is_plain = view.settings.slice.is_none() && view.settings.cut.is_none() && !view.is_tree();
    let time = (is_plain && drawn.holds(index) && drawn.count() > 1)
        .then(|| (index - drawn.first) as f64 / (drawn.last - drawn.first) as f64);
    if view.settings.time.is_some() {
        next.settings().time = time.map(super::rounded_time);
        next.panels.motion = None;
    }
}

fn move_slices_to(next: &mut Next, index: u128) -> Result<()> {
    let view = next.view();
    let Some(cells) = view.route().cells() else { return Ok(()) };
    let cell = cells.cell(view.node(index));
    let own_level = view.route().address(view.node(index)).level;
    for layer in view.settings.slices().iter().map(|slice| slice.layer()) {
        let own = CellLayer { coordinate: cell[layer.axis], ..layer };
        let spanned = cells.coordinates_at(own, own_level, view.level);
        if !spanned.contains(&layer.coordinate) {
            set_slice(next, layer.axis, Some(*spanned.start()))?;
            next.notice = Some("The slice has moved with the picked cell.".into());
        }
    }
    Ok(())
}

/// Narrows a chart to the cells around `index`, unless the steps there can be read already.
fn bring_into_chart(next: &mut Next, index: u128) {
    let view = next.view();
    let visible = view.visible_range();
    if !visible.holds(index) || visible.count() > CELLS_AROUND_TARGET as u128 {
        let half = CELLS_AROUND_TARGET as u128 / 2;
        let around =
            IndexRange { first: index.saturating_sub(half), last: index.saturating_add(half - 1) };
        set_section(next, around.within(view.reachable_indices()));
    }
}

/// Zooms in on a cell of a flat picture that is too large to show whole.
fn zoom_to(next: &mut Next, index: u128) {
    let view = next.view();
    let scene = Scene::on_screen(view, 1.0);
    let Some(plane) = scene.plane.as_ref().filter(|_| scene.window.is_some()) else { return };
    let cell = view.route().bounds(view.focus, view.node(index));
    let middle = plane.matrix.inverse() * scene.projector.middle.xy();
    let mut pan = [Fixed::ZERO; 2];
    for (plane_axis, &axis) in plane.axes.iter().enumerate() {
        pan[plane_axis] = cell.centre[axis] - Fixed::new(middle[plane_axis]);
    }
    let zoom = (view.route().cells_across(view.focus, view.level) / CELLS_AROUND_TARGET).max(1.0);
    set_camera(next.settings(), Camera { zoom, pan, ..Camera::new(&view.settings) });
}
