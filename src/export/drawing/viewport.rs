//! The rectangle that one picture is drawn in: its size, its units, and the map from picture space.

use std::io;

use glam::{DVec2, DVec3};

use super::footer::Footer;
use super::head;
use super::remarks::Remarks;
use crate::export::job::Job;
use crate::picture::settings::{Label, Length, Size};
use crate::picture::{CameraMap, Projected, Scene, Settings, half_screen};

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
    /// Half the thickness of an outline or a wall, which is not that of the pen that draws it.
    #[cfg_attr(not(feature = "export"), expect(dead_code))]
    pub radius_of_shape: f64,
    pub footer: Footer,
    /// The viewport's top left corner, in screen space.
    corner: DVec2,
    /// Viewport units per unit of screen space.
    scale: f64,
    /// The factor by which text and hairlines are enlarged when the picture is one of several.
    label_scale: f64,
}

impl Viewport {
    /// Lays out the job's scene at this size, with `remarks` in its footer.
    pub fn new(job: &mut Job, remarks: &Remarks, size: Size) -> io::Result<Self> {
        let scene = job.scene;
        let settings = &scene.view.settings;
        let footer = Footer::new(job, remarks, size);
        let aspect = size.aspect().map(|aspect| aspect_above(&footer, aspect));
        let camera_map = head::camera_map(job, aspect.unwrap_or(1.0))?;
        let cell = scene.spacing() * camera_map.scale;
        let area = if !scene.view.has_space() {
            Area::NO_PICTURE
        } else {
            Area::shown(job, &camera_map, aspect, size)?.with_two_sides(cell)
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
        let in_picture =
            |millimetres: f64| millimetres / unit.millimetres() / scale / camera_map.scale;
        let of_line =
            settings.radius.map_or(scene.radius(), |stated| in_picture(stated.millimetres()));
        let radius = pen.map_or(of_line, |pen| in_picture(pen.radius));
        let corner = DVec2::new(area.low.x - margin / scale, area.high.y + margin / scale);
        let label_scale = (job.scenes.len() as f64).sqrt().min(1.7);
        Ok(Self {
            size: viewport_size,
            unit,
            camera_map,
            radius,
            radius_of_shape: area.radius_of_shape.unwrap_or(of_line),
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

    /// The key by which tiles are sorted, which is larger nearer the eye. The order is exact where
    /// neighbouring tiles are mirror images of each other.
    pub fn nearness(&self, point: DVec3) -> f64 {
        self.see(point).depth - point.length_squared() * self.camera_map.nearness / 2.0
    }

    /// Viewport units per unit of picture space, at the depth of the picture's centre.
    pub fn magnification(&self) -> f64 {
        self.camera_map.scale * self.scale
    }

    /// The width of a flat line, in viewport units.
    pub fn line_width(&self) -> f64 {
        2.0 * self.radius * self.magnification()
    }

    /// The width of a thin guide line, in viewport units.
    pub fn hairline(&self) -> f64 {
        self.label_scale * self.size.max_element() / 750.0
    }

    pub fn font_size(&self) -> f64 {
        self.label_scale * self.size.max_element() / 40.0
    }
}

/// Whether the camera is zoomed, panned or following, so that the picture runs past its viewport.
pub(super) fn has_moved_camera(settings: &Settings) -> bool {
    settings.zoom.is_some() || settings.pan.is_some() || settings.follows_playhead()
}

/// The space round a picture, as a fraction of its longest side. Inside a margin that the user has
/// chosen, it is only what the labels need.
fn usual_margin(scene: &Scene) -> f64 {
    let settings = &scene.view.settings;
    let is_bare = !settings.shows(Label::Axes)
        && !settings.shows(Label::Grid)
        && scene.view.is_flat()
        && !scene.projector.has_panels();
    if settings.margin.is_some() && is_bare {
        0.002_f64.max(scene.radius() - scene.spacing() / 4.0)
    } else {
        0.055
    }
}

/// A plotter's pen. Lengths are in millimetres.
struct Pen {
    radius: f64,
    /// The longest side of the viewport.
    longest_side: f64,
}

impl Pen {
    /// Half the width of a line to cut along.
    const RADIUS_OF_CUT: f64 = 0.05;

    /// The pen for a scene, or `None` if it is not for a plotter. `across` is the picture's longest
    /// side, in picture space.
    fn of(scene: &Scene, size: Size, across: f64) -> Option<Self> {
        let settings = &scene.view.settings;
        let longest_side = size.longest().millimetres();
        let as_on_screen = longest_side * scene.radius() / (across + 2.0 * scene.radius());
        let radius = match (settings.radius, settings.thickness) {
            _ if scene.view.style.is_cut_out() => Self::RADIUS_OF_CUT,
            (Some(stated), _) => stated.millimetres(),
            (None, Some(_)) => as_on_screen,
            (None, None) => as_on_screen.min(Length::FINELINER_RADIUS.millimetres()),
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
    /// Half the thickness of the outline that the rectangle was fitted to, in picture space.
    radius_of_shape: Option<f64>,
}

impl Area {
    const EMPTY: Self = Self {
        low: DVec2::INFINITY,
        high: DVec2::NEG_INFINITY,
        margin: 0.0,
        is_cropped: false,
        radius_of_shape: None,
    };

    /// An area with a width and no height, for a viewport that holds only a footer.
    const NO_PICTURE: Self = Self { low: DVec2::ZERO, high: DVec2::X, ..Self::EMPTY };

    /// The area to show: what the camera sees if it has moved or an aspect ratio is set, and
    /// otherwise the bounds of the picture.
    fn shown(
        job: &mut Job,
        camera_map: &CameraMap,
        aspect: Option<f64>,
        size: Size,
    ) -> io::Result<Self> {
        let settings = &job.scene.view.settings;
        let has_camera = has_moved_camera(settings);
        let is_cropped = aspect.is_some() || has_camera;
        if is_cropped {
            let is_among_others = job.scenes.len() > 1 && !has_camera;
            let zoom_out = if is_among_others { ZOOM_OUT_IN_GRID } else { 1.0 };
            let half = zoom_out * half_screen(aspect.unwrap_or(1.0));
            Ok(Self { low: -half, high: half, is_cropped, ..Self::EMPTY })
        } else if settings.is_for_plotter() {
            // For a plotter, the stroke itself must measure the requested size.
            let around_path = job.subtask(0.3, |job| Self::around_path(job, camera_map))?;
            Ok(around_path.around_shape(job.scene, camera_map, size))
        } else {
            let mut area = Self { margin: usual_margin(job.scene), ..Self::EMPTY };
            for &point in &job.scene.projector.outline {
                area.include(camera_map.see(point).at);
            }
            if job.scene.view.has_compass() {
                // The picture was fitted to leave this corner of the screen to the compass.
                area.include(DVec2::new(-0.9, 0.9));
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

    /// The bounding box of the outline or the fill, if that is the style, of the path that this area bounds.
    #[cfg_attr(not(feature = "export"), expect(unused_variables))]
    fn around_shape(self, scene: &Scene, camera_map: &CameraMap, size: Size) -> Self {
        #[cfg(feature = "export")]
        if scene.view.style.is_cut_out() {
            let extent = (self.high - self.low).max_element() / camera_map.scale;
            let radius = scene.radius_of_wall(size.longest().millimetres(), extent);
            let mut area = Self { radius_of_shape: Some(radius), ..self };
            for corner in scene.regions(radius).contours().flatten() {
                area.include(camera_map.see(corner.extend(0.0)).at);
            }
            return area;
        }
        self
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
