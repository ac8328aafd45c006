//! The sheet that a drawing is made on: its size, its units, and where points land on it.

use std::io;

use glam::{DVec2, DVec3};

use crate::export::job::Job;
use crate::scene::settings::{Length, Size, Unit};
use crate::scene::{Camera, Lens, Seen, half_screen};

const USUAL_SIZE: Length = Length(160.0, Unit::MM);

pub(in crate::export) struct Page {
    /// In page units, which are chosen so that a cell is a whole number of them.
    pub size: DVec2,
    /// The real length of one page unit.
    pub unit: Length,
    pub lens: Lens,
    /// The radius of the line, in picture space.
    pub radius: f64,
    /// The top left corner in screen space, and page units for one of screen space.
    corner: DVec2,
    scale: f64,
}

impl Page {
    pub fn new(job: &mut Job, size: Option<Size>) -> io::Result<Self> {
        let (scene, settings) = (job.scene, &job.scene.view.settings);
        let aspect = size.and_then(Size::aspect);
        let lens = scene.lens(&Camera::new(settings), aspect.unwrap_or(1.0));
        let is_cropped = aspect.is_some() || settings.zoom.is_some() || settings.pan.is_some();
        let (mut low, mut high) = (DVec2::INFINITY, DVec2::NEG_INFINITY);
        let mut include = |point: DVec3| {
            let at = lens.see(point).at;
            (low, high) = (low.min(at), high.max(at));
        };
        let mut margin = 0.0;
        if is_cropped {
            high = half_screen(aspect.unwrap_or(1.0));
            low = -high;
        } else if settings.is_for_plotter() {
            // The stroke itself measures the size asked for.
            job.stage(0.3, |job| {
                job.each(|vertex, _| {
                    include(vertex.position);
                    Ok(())
                })
            })?;
        } else {
            scene.projector.outline.iter().copied().for_each(include);
            margin = 0.055;
        }
        let cell = scene.spacing() * lens.scale;
        // A path along a line, or a single point, still needs a sheet with two sides.
        let padding = DVec2::select(
            (high - low).cmplt(DVec2::splat(1e-9)),
            DVec2::splat(cell / 2.0),
            DVec2::ZERO,
        );
        let (low, high) = (low - padding, high + padding);
        let longest = (high - low).max_element();
        let scale = match longest / cell {
            cells_across @ 0.01..20_000.0 => 2.0 * (500.0 / cells_across).ceil() / cell,
            _ => 40_000.0 / longest,
        };
        let margin = (longest * scale * margin).round();
        let page_size = (high - low) * scale + 2.0 * margin;
        let Length(length, unit) = size.map_or(USUAL_SIZE, Size::longest);
        let unit = Length(length / page_size.max_element(), unit);
        let stated = settings
            .radius
            .map(|radius| radius.millimetres() / unit.millimetres() / scale / lens.scale);
        Ok(Self {
            size: page_size,
            unit,
            lens,
            radius: stated.unwrap_or_else(|| scene.radius()),
            corner: DVec2::new(low.x - margin / scale, high.y + margin / scale),
            scale,
        })
    }

    /// As [`Lens::see`], in page units.
    pub fn see(&self, point: DVec3) -> Seen {
        let seen = self.lens.see(point);
        let at = (seen.at - self.corner) * DVec2::new(self.scale, -self.scale);
        Seen { at, scale: seen.scale * self.scale, ..seen }
    }

    /// Page units for one of picture space, at the depth of the picture's middle.
    pub fn magnification(&self) -> f64 {
        self.lens.scale * self.scale
    }

    pub fn hairline(&self) -> f64 {
        self.size.max_element() / 750.0
    }

    pub fn font_size(&self) -> f64 {
        self.size.max_element() / 40.0
    }
}
