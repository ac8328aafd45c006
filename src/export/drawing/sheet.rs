//! The whole of a drawing: one page, or one for each curve and level, each under its title.

use std::io;
use std::rc::Rc;

use glam::DVec2;

use super::canvas::{Canvas, Op, Paint};
use super::clipping::Clipped;
use super::page::Page;
use super::picture;
use crate::engine::error::Result;
use crate::export::job::Job;
use crate::picture::pictures::{columns, pictures, titles};
use crate::picture::settings::{Length, Size};
use crate::picture::{Rgb, Scene, View};

/// The height of a title's line, as a share of its picture's shorter side; and of its letters, as a
/// share of that.
const TITLE_HEIGHT: f64 = 0.1;
const TITLE_LETTERS: f64 = 0.55;

/// The scenes of a drawing's pictures, each made for its share of the page.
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
    let aspect = Grid::new(&pictures, size).page.aspect().unwrap_or(1.0);
    Ok(pictures.iter().map(|view| make(view, aspect)).collect())
}

/// For its width. In a taller room, a picture's title and legend would drift away from it.
const TALLEST_PICTURE: f64 = 1.2;

/// How a sheet is divided. Lengths are in the unit of its size.
struct Grid {
    columns: usize,
    /// The room of each picture, with its title.
    share: DVec2,
    /// What is left empty above the title, and again below the picture.
    slack: f64,
    title_height: f64,
    /// The size of each picture.
    page: Size,
}

impl Grid {
    fn new(pictures: &[Rc<View>], size: Size) -> Self {
        if pictures.len() == 1 {
            return Self {
                columns: 1,
                share: DVec2::ZERO,
                slack: 0.0,
                title_height: 0.0,
                page: size,
            };
        }
        let first = &pictures[0];
        let columns = columns(pictures, size.aspect().unwrap_or(1.0));
        let counts = DVec2::new(columns as f64, (pictures.len() / columns) as f64);
        let title_share = if first.settings.is_for_plotter() { 0.0 } else { TITLE_HEIGHT };
        let default_shape = counts * DVec2::new(first.features().aspect, 1.0 + title_share);
        let shape = size.aspect().map_or(default_shape, |aspect| DVec2::new(aspect, 1.0));
        let Length(longest, unit) = size.longest();
        let share = shape * longest / shape.max_element() / counts;
        let title_height = title_share * share.x.min(share.y / (1.0 + title_share));
        let height = (share.y - title_height).min(TALLEST_PICTURE * share.x);
        let slack = (share.y - title_height - height) / 2.0;
        let page = Size { width: Some(share.x), side: Length(height, unit) };
        Self { columns, share, slack, title_height, page }
    }
}

pub(in crate::export) struct Sheet {
    /// In its units, which are those of its first page.
    pub size: DVec2,
    /// The real length of one of them.
    pub unit: Length,
    grid: Grid,
    pages: Vec<Page>,
    /// None for a lone picture or a plotter.
    titles: Vec<String>,
}

impl Sheet {
    pub fn new(job: &mut Job, size: Size) -> io::Result<Self> {
        let pictures: Vec<_> = job.scenes.iter().map(|scene| scene.view.clone()).collect();
        let grid = Grid::new(&pictures, size);
        if pictures.len() == 1 {
            let page = Page::new(job, size)?;
            return Ok(Self {
                size: page.size,
                unit: page.unit,
                grid,
                pages: vec![page],
                titles: Vec::new(),
            });
        }
        let page = |job: &mut Job, number| job.on_scene(number, |job| Page::new(job, grid.page));
        let pages: Vec<_> =
            job.stage(0.0, |job| (0..pictures.len()).map(|number| page(job, number)).collect())?;
        let unit = pages[0].unit;
        let counts = DVec2::new(grid.columns as f64, (pages.len() / grid.columns) as f64);
        let titles = if grid.title_height > 0.0 { titles(&pictures) } else { Vec::new() };
        Ok(Self { size: grid.share * counts / unit.0, unit, grid, pages, titles })
    }

    pub fn draw(&self, job: &mut Job, canvas: &mut impl Canvas) -> io::Result<()> {
        if let [page] = &self.pages[..] {
            let is_for_plotter = job.scene.view.settings.is_for_plotter();
            let clip = if is_for_plotter { Clipped::for_pen } else { Clipped::around };
            return picture::draw(job, page, &mut clip(page.size, canvas));
        }
        let share = self.grid.share / self.unit.0;
        let title_height = self.grid.title_height / self.unit.0;
        let slack = self.grid.slack / self.unit.0;
        for (number, page) in self.pages.iter().enumerate() {
            let (row, column) = (number / self.grid.columns, number % self.grid.columns);
            let corner = share * DVec2::new(column as f64, row as f64) + DVec2::Y * slack;
            let mut placed = Placed {
                canvas,
                scale: page.unit.0 / self.unit.0,
                corner: corner + DVec2::Y * title_height,
            };
            job.on_scene(number, |job| {
                picture::draw(job, page, &mut Clipped::among_others(page.size, &mut placed))
            })?;
            if let Some(title) = self.titles.get(number) {
                let centre = corner + DVec2::new(share.x / 2.0, 0.6 * title_height);
                canvas.text(centre, title, TITLE_LETTERS * title_height, job.ink.text())?;
            }
        }
        Ok(())
    }
}

/// Puts a page's shapes in its place on the sheet.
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
    const LONGEST_PATH: usize = C::LONGEST_PATH;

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
