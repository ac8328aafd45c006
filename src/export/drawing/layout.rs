//! Lays out the pictures of a drawing: one viewport, or a grid with a titled viewport for each curve and
//! level.

use std::io;
use std::rc::Rc;

use glam::DVec2;

use super::canvas::{Canvas, Layer};
use super::clipping::Clipped;
use super::footer::Footer;
use super::picture;
use super::placed::Placed;
use super::remarks::Remarks;
use super::viewport::{Viewport, has_moved_camera};
use crate::engine::error::Result;
use crate::export::job::Job;
use crate::picture::pictures::{columns, pictures, titles};
use crate::picture::settings::{Length, Size};
use crate::picture::{Comparison, Ink, Scene, View};

/// The height of a title's line, as a fraction of its picture's shorter side.
const TITLE_HEIGHT: f64 = 0.1;
/// The font size of a title, as a fraction of the height of its line.
const TITLE_FONT_SIZE: f64 = 0.55;

/// The scenes of a drawing's pictures, one for each compared curve and level. `make` is called with
/// each picture's view and the aspect ratio of its viewport.
pub(super) fn scenes(
    view: View,
    size: Size,
    make: fn(&Rc<View>, f64) -> Scene,
) -> Result<Vec<Scene>> {
    let mut compared = view.compared(None)?;
    if let Some(compared) = &mut compared {
        compared.style = super::style(compared);
        compared.settings.highlight = compared.settings.highlight.or(view.settings.highlight);
    }
    let curves: Vec<_> = std::iter::once(view).chain(compared).map(Rc::new).collect();
    let pictures = pictures(&curves);
    let scenes_above = |footer_height| -> Vec<_> {
        let aspect = Grid::new(&pictures, size, footer_height).viewport.aspect().unwrap_or(1.0);
        pictures.iter().map(|view| make(view, aspect)).collect()
    };
    let scenes = scenes_above(0.0);
    if scenes.len() == 1 || scenes.iter().all(|scene| scene.window.is_none()) {
        return Ok(scenes);
    }
    // The shared footer depends on the scenes, and changes the shape that their windows must fill.
    let footer = Footer::of_remarks(&Remarks::new(&scenes), size, &Ink::usual(false));
    Ok(scenes_above(footer.relative_height()))
}

/// The largest fraction of a page's height that is kept for the footer that its pictures share.
const MAX_FOOTER_FRACTION: f64 = 0.5;
/// The greatest height of a viewport in a grid, as a multiple of its width. In a taller one, the
/// title and the legend would drift away from the picture.
const MAX_VIEWPORT_HEIGHT: f64 = 1.2;

/// The division of a drawing into equal slots, one for each picture. Lengths are in the unit of the
/// drawing's size.
struct Grid {
    /// The width and height of the whole drawing, with the footer that the pictures share.
    page: DVec2,
    columns: usize,
    /// The width and height of each slot, which holds a picture and its title.
    slot: DVec2,
    /// The space that is left empty above the title, and again below the picture.
    padding: f64,
    title_height: f64,
    /// The size of each picture's viewport.
    viewport: Size,
}

impl Grid {
    /// Divides a drawing of this size, above a footer whose height is `footer_height` times its
    /// width.
    fn new(pictures: &[Rc<View>], size: Size, footer_height: f64) -> Self {
        if pictures.len() == 1 {
            return Self {
                page: DVec2::ZERO,
                columns: 1,
                slot: DVec2::ZERO,
                padding: 0.0,
                title_height: 0.0,
                viewport: size,
            };
        }
        let first = &pictures[0];
        let columns = columns(pictures, size.aspect().unwrap_or(1.0));
        let counts = DVec2::new(columns as f64, (pictures.len() / columns) as f64);
        let title_fraction = if first.settings.is_for_plotter() { 0.0 } else { TITLE_HEIGHT };
        let slots = counts * DVec2::new(first.features().aspect, 1.0 + title_fraction);
        let default_shape = slots + DVec2::Y * footer_height * slots.x;
        let shape = size.aspect().map_or(default_shape, |aspect| DVec2::new(aspect, 1.0));
        let Length(longest, unit) = size.longest();
        let page = shape * longest / shape.max_element();
        let footer = (footer_height * page.x).min(MAX_FOOTER_FRACTION * page.y);
        let slot = (page - DVec2::Y * footer) / counts;
        let title_height = title_fraction * slot.x.min(slot.y / (1.0 + title_fraction));
        let height = (slot.y - title_height).min(MAX_VIEWPORT_HEIGHT * slot.x);
        let padding = (slot.y - title_height - height) / 2.0;
        let viewport = Size { width: Some(slot.x), side: Length(height, unit) };
        Self { page, columns, slot, padding, title_height, viewport }
    }
}

/// The layout of a drawing's pictures: their size together, and a viewport for each.
pub(super) struct Pictures {
    /// The width and height in canvas units, which are the units of the first viewport.
    pub size: DVec2,
    /// The physical length of one canvas unit.
    pub unit: Length,
    grid: Grid,
    viewports: Vec<Viewport>,
    /// The title of each picture. The list is empty for a lone picture or a plotter.
    titles: Vec<String>,
    /// The footer that several pictures share. A lone picture has the remarks in its own.
    footer: Option<Footer>,
    comparison: Option<Comparison>,
}

impl Pictures {
    pub fn new(job: &mut Job, size: Size) -> io::Result<Self> {
        let pictures: Vec<_> = job.scenes.iter().map(|scene| scene.view.clone()).collect();
        let remarks = Remarks::new(job.scenes);
        if pictures.len() == 1 {
            let viewport = Viewport::new(job, &remarks, size)?;
            return Ok(Self {
                size: viewport.size,
                unit: viewport.unit,
                grid: Grid::new(&pictures, size, 0.0),
                viewports: vec![viewport],
                titles: Vec::new(),
                footer: None,
                comparison: None,
            });
        }
        let footer = Footer::of_remarks(&remarks, size, &job.ink);
        let grid = Grid::new(&pictures, size, footer.relative_height());
        let viewport = |job: &mut Job| Viewport::new(job, &Remarks::default(), grid.viewport);
        let viewports: Vec<_> = job.subtask(0.0, |job| {
            (0..pictures.len()).map(|number| job.on_scene(number, viewport)).collect()
        })?;
        let unit = viewports[0].unit;
        Ok(Self {
            size: grid.page / unit.0,
            unit,
            titles: if grid.title_height > 0.0 { titles(&pictures) } else { Vec::new() },
            grid,
            viewports,
            footer: Some(footer),
            comparison: remarks.comparison,
        })
    }

    #[cfg(any(feature = "site-worker", all(test, feature = "export")))]
    pub fn first_viewport(&self) -> &Viewport {
        &self.viewports[0]
    }

    /// Draws the pictures with their top left corner at `origin`, and at this scale. If `is_framed`, the
    /// page goes on around them, so that its edge does not crop them.
    pub fn draw(
        &self,
        job: &mut Job,
        canvas: &mut impl Canvas,
        origin: DVec2,
        scale: f64,
        is_framed: bool,
    ) -> io::Result<()> {
        if let [viewport] = &self.viewports[..] {
            let settings = &job.scene.view.settings;
            let clip = match settings.is_for_plotter() {
                true => Clipped::for_pen,
                false if is_framed && has_moved_camera(settings) => Clipped::among_others,
                false => Clipped::around,
            };
            let placed = &mut Placed { canvas, scale, corner: origin };
            return picture::draw(job, viewport, None, &mut clip(viewport.size, placed));
        }
        let slot = self.grid.slot / self.unit.0;
        let title_height = self.grid.title_height / self.unit.0;
        let padding = self.grid.padding / self.unit.0;
        for (number, viewport) in self.viewports.iter().enumerate() {
            let (row, column) = (number / self.grid.columns, number % self.grid.columns);
            let corner = slot * DVec2::new(column as f64, row as f64) + DVec2::Y * padding;
            let mut placed = Placed {
                canvas,
                scale: scale * viewport.unit.0 / self.unit.0,
                corner: origin + scale * (corner + DVec2::Y * title_height),
            };
            job.on_scene(number, |job| {
                let canvas = &mut Clipped::among_others(viewport.size, &mut placed);
                picture::draw(job, viewport, self.comparison.as_ref(), canvas)
            })?;
            if let Some(title) = self.titles.get(number) {
                let centre = corner + DVec2::new(slot.x / 2.0, 0.6 * title_height);
                canvas.layer(Layer::Labels);
                canvas.text(
                    origin + scale * centre,
                    title,
                    scale * TITLE_FONT_SIZE * title_height,
                    job.ink.text(),
                )?;
            }
        }
        canvas.layer(Layer::Legend);
        let placed = &mut Placed { canvas, scale, corner: origin };
        self.footer.iter().try_for_each(|footer| footer.draw_marks(self.size, placed))
    }
}
