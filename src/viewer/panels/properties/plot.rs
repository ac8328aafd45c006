//! Distance in space against distance along the curve, on logarithmic axes.

use egui::{Align2, Rect, Shape, Stroke, Ui, pos2, remap, vec2};

use crate::viewer::theme::{Palette, regular};
use crate::viewer::widgets::ribbon;

/// A lag as a share of the curve, then the least, the mean and the greatest distance.
pub(super) type Samples = Vec<[f32; 4]>;

pub(super) fn show(ui: &mut Ui, samples: &Samples) {
    let palette = Palette::of(ui);
    let (whole, response) = ui.allocate_exact_size(
        vec2(ui.available_width().min(420.0) - 8.0, 190.0),
        egui::Sense::hover(),
    );
    response.widget_info(|| {
        egui::WidgetInfo::labeled(egui::Role::Image, true, "Plot of distance against time")
    });
    let area = Rect::from_min_max(whole.min + vec2(36.0, 6.0), whole.max - vec2(6.0, 34.0));
    let least = samples.iter().map(|sample| sample[1]).fold(0.5, f32::min).max(1e-6) / 1.3;
    let most = samples.iter().map(|sample| sample[3]).fold(1.0, f32::max) * 1.2;
    let x = |lag: f32| remap(lag.log10(), samples[0][0].log10()..=0.0, area.left()..=area.right());
    let y = |distance: f32| {
        remap(distance.max(least).log10(), least.log10()..=most.log10(), area.bottom()..=area.top())
    };

    let (painter, font) = (ui.painter(), regular(10.5));
    painter.rect(area, 0.0, palette.paper, palette.hairline(), egui::StrokeKind::Outside);
    for decade in [1.0, 0.1, 0.01, 0.001, 0.0001] {
        if decade >= samples[0][0] {
            painter.vline(x(decade), area.y_range(), palette.hairline());
            painter.text(
                pos2(x(decade), area.bottom() + 4.0),
                Align2::CENTER_TOP,
                decade,
                font.clone(),
                palette.muted,
            );
        }
        if decade >= least {
            painter.hline(area.x_range(), y(decade), palette.hairline());
            painter.text(
                pos2(area.left() - 4.0, y(decade)),
                Align2::RIGHT_CENTER,
                decade,
                font.clone(),
                palette.muted,
            );
        }
    }
    painter.text(
        pos2(area.center().x, whole.bottom()),
        Align2::CENTER_BOTTOM,
        "Share of the curve between the two",
        font,
        palette.muted,
    );
    painter.add(ribbon(samples.iter().map(|&[lag, low, _, high]| {
        (x(lag), [y(low), y(high)], palette.accent.gamma_multiply(0.2))
    })));
    for (column, width) in [(1, 0.7), (2, 2.0), (3, 0.7)] {
        let points = samples.iter().map(|sample| pos2(x(sample[0]), y(sample[column])));
        painter.add(Shape::line(points.collect(), Stroke::new(width, palette.accent)));
    }
}
