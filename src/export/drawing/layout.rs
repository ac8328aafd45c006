//! Lays out a whole drawing: one viewport, or a grid with a titled viewport for each curve and
//! level.

use std::io;
use std::rc::Rc;

use glam::DVec2;

use super::canvas::{Canvas, Op, Paint};
use super::clipping::Clipped;
use super::picture;
use super::viewport::Viewport;
use crate::engine::error::Result;
use crate::export::job::Job;
use crate::picture::pictures::{columns, pictures, titles};
use crate::picture::settings::{Length, Size};
use crate::picture::{Rgb, Scene, View};

/// The height of a title's line, as a fraction of its picture's shorter side.
const TITLE_HEIGHT: f64 = 0.1;
/// The font size of a title, as a fraction of the height of its line.
const TITLE_FONT_SIZE: f64 = 0.55;

/// The scenes of a drawing's pictures, one for each compared curve and level. `make` is called with
/// each picture's view and the aspect ratio of its viewport.
pub(in crate::export) fn scenes(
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
    let aspect = Grid::new(&pictures, size).viewport.aspect().unwrap_or(1.0);
    Ok(pictures.iter().map(|view| make(view, aspect)).collect())
}

/// The greatest height of a viewport in a grid, as a multiple of its width. In a taller one, the
/// title and the legend would drift away from the picture.
const MAX_VIEWPORT_HEIGHT: f64 = 1.2;

/// The division of a drawing into equal slots, one for each picture. Lengths are in the unit of the
/// drawing's size.
struct Grid {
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
    fn new(pictures: &[Rc<View>], size: Size) -> Self {
        if pictures.len() == 1 {
            return Self {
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
        let default_shape = counts * DVec2::new(first.features().aspect, 1.0 + title_fraction);
        let shape = size.aspect().map_or(default_shape, |aspect| DVec2::new(aspect, 1.0));
        let Length(longest, unit) = size.longest();
        let slot = shape * longest / shape.max_element() / counts;
        let title_height = title_fraction * slot.x.min(slot.y / (1.0 + title_fraction));
        let height = (slot.y - title_height).min(MAX_VIEWPORT_HEIGHT * slot.x);
        let padding = (slot.y - title_height - height) / 2.0;
        let viewport = Size { width: Some(slot.x), side: Length(height, unit) };
        Self { columns, slot, padding, title_height, viewport }
    }
}

/// The layout of a whole drawing: its size, and a viewport for each of its pictures.
pub(in crate::export) struct DrawingLayout {
    /// The width and height in canvas units, which are the units of the first viewport.
    pub size: DVec2,
    /// The physical length of one canvas unit.
    pub unit: Length,
    grid: Grid,
    viewports: Vec<Viewport>,
    /// The title of each picture. The list is empty for a lone picture or a plotter.
    titles: Vec<String>,
}

impl DrawingLayout {
    pub fn new(job: &mut Job, size: Size) -> io::Result<Self> {
        let pictures: Vec<_> = job.scenes.iter().map(|scene| scene.view.clone()).collect();
        let grid = Grid::new(&pictures, size);
        if pictures.len() == 1 {
            let viewport = Viewport::new(job, size)?;
            return Ok(Self {
                size: viewport.size,
                unit: viewport.unit,
                grid,
                viewports: vec![viewport],
                titles: Vec::new(),
            });
        }
        let viewport =
            |job: &mut Job, number| job.on_scene(number, |job| Viewport::new(job, grid.viewport));
        let viewports: Vec<_> = job.subtask(0.0, |job| {
            (0..pictures.len()).map(|number| viewport(job, number)).collect()
        })?;
        let unit = viewports[0].unit;
        let counts = DVec2::new(grid.columns as f64, (viewports.len() / grid.columns) as f64);
        let titles = if grid.title_height > 0.0 { titles(&pictures) } else { Vec::new() };
        Ok(Self { size: grid.slot * counts / unit.0, unit, grid, viewports, titles })
    }

    pub fn draw(&self, job: &mut Job, canvas: &mut impl Canvas) -> io::Result<()> {
        if let [viewport] = &self.viewports[..] {
            let is_for_plotter = job.scene.view.settings.is_for_plotter();
            let clip = if is_for_plotter { Clipped::for_pen } else { Clipped::around };
            return picture::draw(job, viewport, &mut clip(viewport.size, canvas));
        }
        let slot = self.grid.slot / self.unit.0;
        let title_height = self.grid.title_height / self.unit.0;
        let padding = self.grid.padding / self.unit.0;
        for (number, viewport) in self.viewports.iter().enumerate() {
            let (row, column) = (number / self.grid.columns, number % self.grid.columns);
            let corner = slot * DVec2::new(column as f64, row as f64) + DVec2::Y * padding;
            let mut placed = Placed {
                canvas,
                scale: viewport.unit.0 / self.unit.0,
                corner: corner + DVec2::Y * title_height,
            };
            job.on_scene(number, |job| {
                picture::draw(job, viewport, &mut Clipped::among_others(viewport.size, &mut placed))
            })?;
            if let Some(title) = self.titles.get(number) {
                let centre = corner + DVec2::new(slot.x / 2.0, 0.6 * title_height);
                canvas.text(centre, title, TITLE_FONT_SIZE * title_height, job.ink.text())?;
            }
        }
        Ok(())
    }
}

/// A canvas that scales and moves one viewport's shapes to their place in the whole drawing.
struct Placed<'a, C> {
    canvas: &'a mut C,
    scale: f64,
    corner: DVec2,
}

impl<C> Placed<'_, C> {
    fn point(&self, point: DVec2) -> DVec2 {
        self.corner + point * self.scale
    }

    fn paint(&self, paint: Paint) -> Paint {
        Paint { width: paint.width * self.scale, ..paint }
    }
}

impl<C: Canvas> Canvas for Placed<'_, C> {
    const MAX_PATH_OPS: usize = C::MAX_PATH_OPS;

    fn path(&mut self, ops: &[Op], paint: Paint) -> io::Result<()> {
        let placed = ops.iter().map(|&op| match op {
            Op::Move(to) => Op::Move(self.point(to)),
            Op::Line(to) => Op::Line(self.point(to)),
            Op::Bend { control, to } => {
                Op::Bend { control: self.point(control), to: self.point(to) }
            }
            Op::Close => Op::Close,
        });
        let placed: Vec<_> = placed.collect();
        self.canvas.path(&placed, self.paint(paint))
    }

    fn circle(&mut self, centre: DVec2, radius: f64, paint: Paint) -> io::Result<()> {
        self.canvas.circle(self.point(centre), radius * self.scale, self.paint(paint))
    }

    fn text(&mut self, centre: DVec2, text: &str, size: f64, colour: Rgb) -> io::Result<()> {
        self.canvas.text(self.point(centre), text, size * self.scale, colour)
    }
}
