//! The page that one picture is drawn on: its size, its units, and where points land on it.

use std::io;

use glam::{DVec2, DVec3};

use super::footer::Footer;
use crate::export::job::Job;
use crate::picture::settings::{Length, Size, Unit};
use crate::picture::{Camera, CameraMap, Scene, Seen, half_screen};

/// The size of an SVG unless one is set. Pixels have no real size, so they are drawn on this too.
pub(in crate::export) const DEFAULT_PAGE: Size =
    Size { width: None, side: Length(160.0, Unit::MM) };

/// One of several pictures has larger letters at its edges, and a neighbour to keep clear of.
const ROOM_AMONG_OTHERS: f64 = 1.1;

pub(super) struct Page {
    /// In page units, which are chosen so that a cell is a whole number of them.
    pub size: DVec2,
    /// The real length of one page unit.
    pub unit: Length,
    pub camera_map: CameraMap,
    /// The radius of the line, in picture space.
    pub radius: f64,
    pub footer: Footer,
    /// The top left corner, in screen space.
    corner: DVec2,
    /// Page units for one of screen space.
    scale: f64,
    /// How much larger than usual its letters and hairlines are, since it is one of several.
    boldness: f64,
}

impl Page {
    pub fn new(job: &mut Job, size: Size) -> io::Result<Self> {
        let scene = job.scene;
        let settings = &scene.view.settings;
        let footer = Footer::new(scene, size, &job.ink);
        let aspect = size.aspect().map(|page| aspect_above(&footer, page));
        let camera_map = scene.camera_map(&Camera::new(settings), aspect.unwrap_or(1.0));
        let cell = scene.spacing() * camera_map.scale;
        let area = if !scene.view.has_space() {
            Area::NO_PICTURE
        } else {
            Area::shown(job, &camera_map, aspect)?.with_two_sides(cell)
        };
        let sides = area.high - area.low;
        let scale = page_scale(sides.max_element(), cell);
        let longest = sides.max_element() * scale;
        let pen = Pen::of(scene, size, sides.max_element() / camera_map.scale);
        let margin = match &pen {
            Some(pen) if !area.is_cropped => pen.margin(longest),
            _ => (longest * area.margin).round(),
        };
        let mut page_size = sides * scale + 2.0 * margin;
        page_size.y = match size.aspect() {
            Some(aspect) => page_size.x / aspect,
            None => page_size.y + page_size.x * footer.slimness(),
        };

        let Length(longest_side, real_unit) = size.longest();
        let unit = Length(longest_side / page_size.max_element(), real_unit);
        let stated = pen.map(|pen| pen.radius).or(settings.radius.map(Length::millimetres));
        let radius = match stated {
            Some(stated) => stated / unit.millimetres() / scale / camera_map.scale,
            None => scene.radius(),
        };
        let corner = DVec2::new(area.low.x - margin / scale, area.high.y + margin / scale);
        let boldness = (job.scenes.len() as f64).sqrt().min(1.7);
        Ok(Self { size: page_size, unit, camera_map, radius, footer, corner, scale, boldness })
    }

    /// As [`CameraMap::see`], in page units.
    pub fn see(&self, point: DVec3) -> Seen {
        let seen = self.camera_map.see(point);
        let at = (seen.at - self.corner) * DVec2::new(self.scale, -self.scale);
        Seen { at, scale: seen.scale * self.scale, ..seen }
    }

    /// Page units for one of picture space, at the depth of the picture's middle.
    pub fn magnification(&self) -> f64 {
        self.camera_map.scale * self.scale
    }

    pub fn hairline(&self) -> f64 {
        self.boldness * self.size.max_element() / 750.0
    }

    pub fn font_size(&self) -> f64 {
        self.boldness * self.size.max_element() / 40.0
    }
}

/// A plotter's pen. Lengths are in millimetres.
struct Pen {
    radius: f64,
    /// The longest side of the page.
    page: f64,
}

impl Pen {
    /// That of a common fineliner.
    const DEFAULT_RADIUS: f64 = 0.15;

    /// `across` is the picture's longest side, in picture space.
    fn of(scene: &Scene, size: Size, across: f64) -> Option<Self> {
        let settings = &scene.view.settings;
        let page = size.longest().millimetres();
        let as_on_screen = page * scene.radius() / (across + 2.0 * scene.radius());
        let radius = match (settings.radius, settings.thickness) {
            (Some(stated), _) => stated.millimetres(),
            (None, Some(_)) => as_on_screen,
            (None, None) => as_on_screen.min(Self::DEFAULT_RADIUS),
        };
        settings.is_for_plotter().then_some(Self { radius, page })
    }

    /// The margin in page units that keeps a path of this length, pen and all, on the page.
    /// Plotters' software crops a stroke that rounding has put a hair past the edge.
    fn margin(&self, path: f64) -> f64 {
        const HAIR: f64 = 0.02;
        let left_for_path = (self.page - 2.0 * self.radius).max(self.page / 100.0);
        path * self.radius.min(self.page / 2.0) / left_for_path + HAIR
    }
}

/// The aspect ratio of what a footer leaves of a page. It leaves some, however wide the page is.
fn aspect_above(footer: &Footer, page: f64) -> f64 {
    let height = page.recip();
    (height - footer.slimness()).max(height / 4.0).recip()
}

/// Page units for one of screen space, given the picture's longest side and a cell's in the latter.
/// A cell gets an even number of units, and the page at least 1,000; unless cells are so large or
/// so small that whole numbers are no help.
fn page_scale(longest_side: f64, cell: f64) -> f64 {
    let cells_across = longest_side / cell;
    if (0.01..20_000.0).contains(&cells_across) {
        let units_a_cell = 2.0 * (500.0 / cells_across).ceil();
        units_a_cell / cell
    } else {
        40_000.0 / longest_side
    }
}

/// The rectangle of screen space that goes on the page.
struct Area {
    low: DVec2,
    high: DVec2,
    /// The room to leave around it, as a share of its longest side.
    margin: f64,
    /// Whether it is what the camera sees, and not all that there is.
    is_cropped: bool,
}

impl Area {
    const EMPTY: Self =
        Self { low: DVec2::INFINITY, high: DVec2::NEG_INFINITY, margin: 0.0, is_cropped: false };

    /// A width and no height, for a page that is all footer.
    const NO_PICTURE: Self = Self { low: DVec2::ZERO, high: DVec2::X, ..Self::EMPTY };

    fn shown(job: &mut Job, camera_map: &CameraMap, aspect: Option<f64>) -> io::Result<Self> {
        let settings = &job.scene.view.settings;
        let has_camera = settings.zoom.is_some() || settings.pan.is_some();
        let is_cropped = aspect.is_some() || has_camera;
        if is_cropped {
            let is_among_others = job.scenes.len() > 1 && !has_camera;
            let room = if is_among_others { ROOM_AMONG_OTHERS } else { 1.0 };
            let half = room * half_screen(aspect.unwrap_or(1.0));
            Ok(Self { low: -half, high: half, margin: 0.0, is_cropped })
        } else if settings.is_for_plotter() {
            // The stroke itself measures the size asked for.
            job.stage(0.3, |job| Self::around_path(job, camera_map))
        } else {
            let mut area = Self { margin: 0.055, ..Self::EMPTY };
            for &point in &job.scene.projector.outline {
                area.include(camera_map.see(point).at);
            }
            Ok(area)
        }
    }

    fn around_path(job: &mut Job, camera_map: &CameraMap) -> io::Result<Self> {
        let mut area = Self::EMPTY;
        job.each(|vertex, _| {
            area.include(camera_map.see(vertex.position).at);
            Ok(())
        })?;
        Ok(area)
    }

    fn include(&mut self, point: DVec2) {
        self.low = self.low.min(point);
        self.high = self.high.max(point);
    }

    /// A path along a line, or a single point, still needs a sheet: a missing side is a cell long.
    fn with_two_sides(self, cell: f64) -> Self {
        let is_missing = (self.high - self.low).cmplt(DVec2::splat(1e-9));
        let padding = DVec2::select(is_missing, DVec2::splat(cell / 2.0), DVec2::ZERO);
        Self { low: self.low - padding, high: self.high + padding, ..self }
    }
}
