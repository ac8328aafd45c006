//! Plots distance in space against distance along the curve, on logarithmic axes.

use egui::{
    Align2, Color32, Pos2, Rect, Role, Sense, Shape, Stroke, StrokeKind, Ui, pos2, remap, vec2,
};

use crate::app::viewer::theme::{Palette, regular};
use crate::app::viewer::widgets::{BandStop, band_mesh, describe};
use crate::engine::analysis::Sample;

/// The values that get a grid line, on either axis.
const DECADES: [f32; 5] = [1.0, 0.1, 0.01, 0.001, 0.0001];

/// The plot's rectangle on screen, and the values at its edges. The x axis is the lag, or distance
/// along the curve as a fraction of the whole, and ends at 1. The y axis is the distance in space.
struct Plot {
    area: Rect,
    min_lag: f32,
    min_distance: f32,
    max_distance: f32,
}

/// Shows the plot of distance in space against distance along the curve. `samples` must not be
/// empty, and must be sorted by lag.
pub(super) fn show(ui: &mut Ui, samples: &[Sample]) {
    debug_assert!(!samples.is_empty());
    let size = vec2(ui.available_width().min(420.0) - 8.0, 190.0);
    let (whole, response) = ui.allocate_exact_size(size, Sense::hover());
    describe(&response, Role::Image, "Plot of distance against time");
    let area = Rect::from_min_max(whole.min + vec2(36.0, 6.0), whole.max - vec2(6.0, 34.0));
    let plot = Plot::around(samples, area);
    plot.paint_grid(ui);
    let foot = pos2(area.center().x, whole.bottom());
    label(ui, foot, Align2::CENTER_BOTTOM, "Share of the curve between the two");
    plot.paint_samples(ui, samples);
}

fn label(ui: &Ui, point: Pos2, anchor: Align2, text: impl ToString) {
    ui.painter().text(point, anchor, text, regular(10.5), Palette::of(ui).muted);
}

impl Plot {
    /// Chooses axis ranges that fit `samples` into `area`, with a small margin above and below.
    fn around(samples: &[Sample], area: Rect) -> Self {
        let least = samples.iter().map(|sample| sample.least).fold(0.5, f32::min);
        let greatest = samples.iter().map(|sample| sample.greatest).fold(1.0, f32::max);
        Self {
            area,
            min_lag: samples[0].lag,
            // A distance of zero has no logarithm.
            min_distance: least.max(1e-6) / 1.3,
            max_distance: greatest * 1.2,
        }
    }

    /// The x coordinate on screen of a distance along the curve.
    fn x(&self, lag: f32) -> f32 {
        remap(lag.log10(), self.min_lag.log10()..=0.0, self.area.left()..=self.area.right())
    }

    /// The y coordinate on screen of a distance in space.
    fn y(&self, distance: f32) -> f32 {
        let logarithms = self.min_distance.log10()..=self.max_distance.log10();
        let logarithm = distance.max(self.min_distance).log10();
        remap(logarithm, logarithms, self.area.bottom()..=self.area.top())
    }

    fn paint_grid(&self, ui: &Ui) {
        let palette = Palette::of(ui);
        let area = self.area;
        ui.painter().rect(area, 0.0, palette.paper, palette.hairline(), StrokeKind::Outside);
        for decade in DECADES {
            if decade >= self.min_lag {
                let x = self.x(decade);
                ui.painter().vline(x, area.y_range(), palette.hairline());
                label(ui, pos2(x, area.bottom() + 4.0), Align2::CENTER_TOP, decade);
            }
            if decade >= self.min_distance {
                let y = self.y(decade);
                ui.painter().hline(area.x_range(), y, palette.hairline());
                label(ui, pos2(area.left() - 4.0, y), Align2::RIGHT_CENTER, decade);
            }
        }
    }

    /// Paints the mean distance as a line, inside a band from the least distance to the greatest.
    fn paint_samples(&self, ui: &Ui, samples: &[Sample]) {
        let accent = Palette::of(ui).accent;
        let band = accent.gamma_multiply(0.2);
        ui.painter().add(band_mesh(samples.iter().map(|sample| self.band_stop(sample, band))));
        let line = |distance: fn(&Sample) -> f32, width: f32| {
            let points =
                samples.iter().map(|sample| pos2(self.x(sample.lag), self.y(distance(sample))));
            Shape::line(points.collect(), Stroke::new(width, accent))
        };
        ui.painter().add(line(|sample| sample.least, 0.7));
        ui.painter().add(line(|sample| sample.mean, 2.0));
        ui.painter().add(line(|sample| sample.greatest, 0.7));
    }

    /// The vertical extent of the plot's band at one sample, from its least distance to its
    /// greatest.
    fn band_stop(&self, sample: &Sample, colour: Color32) -> BandStop {
        BandStop {
            x: self.x(sample.lag),
            from_y: self.y(sample.least),
            to_y: self.y(sample.greatest),
            colour,
        }
    }
}
