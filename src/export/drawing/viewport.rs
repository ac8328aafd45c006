//! The rectangle that one picture is drawn in: its size, its units, and the map from picture space.

use std::io;

use glam::{DVec2, DVec3};

use super::footer::Footer;
use crate::export::job::Job;
use crate::picture::settings::{Length, Size};
use crate::picture::{Camera, CameraMap, Projected, Scene, half_screen};

/// The factor by which the visible area grows when a picture is one of several, since it then has
/// larger labels at its edges and neighbours to keep clear of.
const ZOOM_OUT_IN_GRID: f64 = 1.1;

/// The rectangle of a drawing that holds one picture and its footer. Its coordinates start at the
/// top left corner, with y down.
pub(super) struct Viewport {
    /// The width and height in viewport units, which are chosen so that a cell is a whole number of
    /// them.
    pub size: DVec2,
    /// The physical length of one viewport unit.
    pub unit: Length,
    pub camera_map: CameraMap,
    /// The radius of the line, in picture space.
    pub radius: f64,
    pub footer: Footer,
    /// The viewport's top left corner, in screen space.
    corner: DVec2,
    /// Viewport units per unit of screen space.
    scale: f64,
    /// The factor by which text and hairlines are enlarged when the picture is one of several.
    label_scale: f64,
}

impl Viewport {
    pub fn new(job: &mut Job, size: Size) -> io::Result<Self> {
        let scene = job.scene;
        let settings = &scene.view.settings;
        let footer = Footer::new(scene, size, &job.ink);
        let aspect = size.aspect().map(|aspect| aspect_above(&footer, aspect));
        let camera_map = scene.camera_map(&Camera::new(settings), aspect.unwrap_or(1.0));
        let cell = scene.spacing() * camera_map.scale;
        let area = if !scene.view.has_space() {
            Area::NO_PICTURE
        } else {
            Area::shown(job, &camera_map, aspect)?.with_two_sides(cell)
        };
        let sides = area.high - area.low;
        let scale = viewport_scale(sides.max_element(), cell);
        let longest = sides.max_element() * scale;
        let pen = Pen::of(scene, size, sides.max_element() / camera_map.scale);
        let margin = match &pen {
            Some(pen) if !area.is_cropped => pen.margin(longest),
            _ => (longest * area.margin).round(),
        };
        let mut viewport_size = sides * scale + 2.0 * margin;
        viewport_size.y = match size.aspect() {
            Some(aspect) => viewport_size.x / aspect,
            None => viewport_size.y + viewport_size.x * footer.relative_height(),
        };

        let Length(longest_side, real_unit) = size.longest();
        let unit = Length(longest_side / viewport_size.max_element(), real_unit);
        let stated = pen.map(|pen| pen.radius).or(settings.radius.map(Length::millimetres));
        let radius = match stated {
            Some(stated) => stated / unit.millimetres() / scale / camera_map.scale,
            None => scene.radius(),
        };
        let corner = DVec2::new(area.low.x - margin / scale, area.high.y + margin / scale);
        let label_scale = (job.scenes.len() as f64).sqrt().min(1.7);
        Ok(Self {
            size: viewport_size,
            unit,
            camera_map,
            radius,
            footer,
            corner,
            scale,
            label_scale,
        })
    }

    /// Like [`CameraMap::see`], but with the position and the scale in viewport units.
    pub fn see(&self, point: DVec3) -> Projected {
        let seen = self.camera_map.see(point);
        let at = (seen.at - self.corner) * DVec2::new(self.scale, -self.scale);
        Projected { at, scale: seen.scale * self.scale, ..seen }
    }

    /// Viewport units per unit of picture space, at the depth of the picture's centre.
    pub fn magnification(&self) -> f64 {
        self.camera_map.scale * self.scale
    }

    /// The width of a thin guide line, in viewport units.
    pub fn hairline(&self) -> f64 {
        self.label_scale * self.size.max_element() / 750.0
    }

    pub fn font_size(&self) -> f64 {
        self.label_scale * self.size.max_element() / 40.0
    }
}

/// A plotter's pen. Lengths are in millimetres.
struct Pen {
    radius: f64,
    /// The longest side of the viewport.
    longest_side: f64,
}

impl Pen {
    /// The radius of a common fineliner's tip, in millimetres.
    const DEFAULT_RADIUS: f64 = 0.15;

    /// The pen for a scene, or `None` if it is not for a plotter. `across` is the picture's longest
    /// side, in picture space.
    fn of(scene: &Scene, size: Size, across: f64) -> Option<Self> {
        let settings = &scene.view.settings;
        let longest_side = size.longest().millimetres();
        let as_on_screen = longest_side * scene.radius() / (across + 2.0 * scene.radius());
        let radius = match (settings.radius, settings.thickness) {
            (Some(stated), _) => stated.millimetres(),
            (None, Some(_)) => as_on_screen,
            (None, None) => as_on_screen.min(Self::DEFAULT_RADIUS),
        };
        settings.is_for_plotter().then_some(Self { radius, longest_side })
    }

    /// The margin that keeps the pen's whole stroke on the paper, for a picture whose longest side
    /// is `path`. Both are in viewport units. It has a little to spare, since plotters' software
    /// crops a stroke that rounding has put just past the edge.
    fn margin(&self, path: f64) -> f64 {
        const SPARE: f64 = 0.02;
        let left_for_path = (self.longest_side - 2.0 * self.radius).max(self.longest_side / 100.0);
        path * self.radius.min(self.longest_side / 2.0) / left_for_path + SPARE
    }
}

/// The aspect ratio of the area above the footer, in a viewport of this aspect ratio. That area
/// keeps at least a quarter of the height.
fn aspect_above(footer: &Footer, aspect: f64) -> f64 {
    let height = aspect.recip();
    (height - footer.relative_height()).max(height / 4.0).recip()
}

/// Chooses the viewport units per unit of screen space, given the picture's longest side and a
/// cell's width in screen space. A cell gets an even number of units, and the picture at least
/// 1,000, unless cells are so large or so small that whole numbers are no help.
fn viewport_scale(longest_side: f64, cell: f64) -> f64 {
    let cells_across = longest_side / cell;
    if (0.01..20_000.0).contains(&cells_across) {
        let units_per_cell = 2.0 * (500.0 / cells_across).ceil();
        units_per_cell / cell
    } else {
        40_000.0 / longest_side
    }
}

/// The rectangle of screen space that a viewport shows.
struct Area {
    low: DVec2,
    high: DVec2,
    /// The margin to leave around the rectangle, as a fraction of its longest side.
    margin: f64,
    /// Whether the rectangle is what the camera sees, and not the bounds of the whole picture.
    is_cropped: bool,
}

impl Area {
    const EMPTY: Self =
        Self { low: DVec2::INFINITY, high: DVec2::NEG_INFINITY, margin: 0.0, is_cropped: false };

    /// An area with a width and no height, for a viewport that holds only a footer.
    const NO_PICTURE: Self = Self { low: DVec2::ZERO, high: DVec2::X, ..Self::EMPTY };

    /// The area to show: what the camera sees if an aspect ratio, zoom or pan is set, and otherwise
    /// the bounds of the picture.
    fn shown(job: &mut Job, camera_map: &CameraMap, aspect: Option<f64>) -> io::Result<Self> {
        let settings = &job.scene.view.settings;
        let has_camera = settings.zoom.is_some() || settings.pan.is_some();
        let is_cropped = aspect.is_some() || has_camera;
        if is_cropped {
            let is_among_others = job.scenes.len() > 1 && !has_camera;
            let zoom_out = if is_among_others { ZOOM_OUT_IN_GRID } else { 1.0 };
            let half = zoom_out * half_screen(aspect.unwrap_or(1.0));
            Ok(Self { low: -half, high: half, margin: 0.0, is_cropped })
        } else if settings.is_for_plotter() {
            // For a plotter, the stroke itself must measure the requested size.
            job.subtask(0.3, |job| Self::around_path(job, camera_map))
        } else {
            let mut area = Self { margin: 0.055, ..Self::EMPTY };
            for &point in &job.scene.projector.outline {
                area.include(camera_map.see(point).at);
            }
            Ok(area)
        }
    }

    /// The bounding box of the path's vertices in screen space.
    fn around_path(job: &mut Job, camera_map: &CameraMap) -> io::Result<Self> {
        let mut area = Self::EMPTY;
        job.for_each_vertex(|vertex, _| {
            area.include(camera_map.see(vertex.position).at);
            Ok(())
        })?;
        Ok(area)
    }

    fn include(&mut self, point: DVec2) {
        self.low = self.low.min(point);
        self.high = self.high.max(point);
    }

    /// Widens any side of zero length to `cell`, so that a straight path or a single point still
    /// has an area.
    fn with_two_sides(self, cell: f64) -> Self {
        let is_missing = (self.high - self.low).cmplt(DVec2::splat(1e-9));
        let padding = DVec2::select(is_missing, DVec2::splat(cell / 2.0), DVec2::ZERO);
        Self { low: self.low - padding, high: self.high + padding, ..self }
    }
}
