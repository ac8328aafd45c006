//! Fonts, colours and spacing.

use std::sync::Arc;

use egui::{
    Color32, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, Margin, Shadow, Stroke,
    TextStyle, Theme, vec2,
};

use crate::picture::{Ink, Rgb};

pub(super) const CONTROL_HEIGHT: f32 = 30.0;
/// The radius of a control's corners.
pub(super) const CORNER: f32 = 7.0;
pub(crate) const FONT: &[u8] = include_bytes!("../../../assets/fonts/Inter-Regular.otf");
const BOLD_FONT: &[u8] = include_bytes!("../../../assets/fonts/Inter-SemiBold.otf");

pub(super) fn regular(size: f32) -> FontId {
    FontId::proportional(size)
}

pub(super) fn bold(size: f32) -> FontId {
    FontId::new(size, FontFamily::Name("bold".into()))
}

pub(super) fn colour(Rgb([r, g, b]): Rgb) -> Color32 {
    Color32::from_rgb(r, g, b)
}

/// The colours of the interface, in the light theme or the dark.
#[derive(Clone, Copy)]
pub(super) struct Palette {
    /// The background of the picture.
    pub paper: Color32,
    /// The background of panels, menus and dialogs.
    pub panel: Color32,
    /// The background of a control at rest.
    pub control: Color32,
    /// The background of a control under the pointer.
    pub hover: Color32,
    /// The colour of borders and separators.
    pub line: Color32,
    pub text: Color32,
    /// The colour of secondary text.
    pub muted: Color32,
    pub accent: Color32,
    /// The background of a selected item.
    pub wash: Color32,
    /// The colour of errors, and of marks that call for attention.
    pub fault: Color32,
}

impl Palette {
    pub fn new(dark: bool) -> Self {
        let ink = Ink::usual(dark);
        let pick = |on_light, on_dark| colour(Rgb(if dark { on_dark } else { on_light }));
        Self {
            paper: colour(ink.paper()),
            panel: pick([246, 245, 241], [26, 29, 37]),
            control: pick([255, 255, 254], [37, 41, 52]),
            hover: pick([236, 235, 229], [48, 53, 66]),
            line: pick([221, 219, 211], [52, 57, 70]),
            text: colour(ink.text()),
            muted: pick([100, 104, 114], [154, 160, 174]),
            accent: colour(ink.accent()),
            wash: pick([220, 235, 238], [33, 62, 72]),
            fault: colour(ink.fault()),
        }
    }

    /// The palette of the theme that `ui` is drawn in.
    pub fn of(ui: &egui::Ui) -> Self {
        Self::new(ui.visuals().dark_mode)
    }

    /// The thin stroke of borders and separators.
    pub fn hairline(&self) -> Stroke {
        Stroke::new(1.0, self.line)
    }

    /// The background, border and margins of a card that floats over the picture.
    pub fn card(&self) -> egui::Frame {
        let frame =
            egui::Frame::new().fill(self.panel.gamma_multiply(0.96)).stroke(self.hairline());
        frame.corner_radius(CORNER + 2.0).inner_margin(Margin::symmetric(11, 8))
    }
}

/// Loads the fonts, and restyles both of egui's themes.
pub(super) fn install(context: &egui::Context) {
    let mut fonts = FontDefinitions::empty();
    fonts.font_data.insert("regular".into(), Arc::new(FontData::from_static(FONT)));
    fonts.font_data.insert("bold".into(), Arc::new(FontData::from_static(BOLD_FONT)));
    fonts.families.insert(FontFamily::Proportional, vec!["regular".into()]);
    fonts.families.insert(FontFamily::Monospace, vec!["regular".into()]);
    fonts.families.insert(bold(1.0).family, vec!["bold".into(), "regular".into()]);
    context.set_fonts(fonts);
    for theme in [Theme::Light, Theme::Dark] {
        context.style_mut_of(theme, |style| restyle(style, Palette::new(theme == Theme::Dark)));
    }
}

/// Selects the light or the dark theme, and turns egui's animations off if `reduced_motion` is set.
pub(super) fn choose(context: &egui::Context, dark: bool, reduced_motion: bool) {
    context.set_theme(Theme::from_dark_mode(dark));
    context.all_styles_mut(|style| style.animation_time = if reduced_motion { 0.0 } else { 0.1 });
}

fn restyle(style: &mut egui::Style, palette: Palette) {
    style.text_styles.extend([
        (TextStyle::Body, regular(13.0)),
        (TextStyle::Button, regular(13.0)),
        (TextStyle::Small, regular(11.5)),
    ]);
    style.interaction.selectable_labels = false;
    style.interaction.tooltip_delay = 0.35;
    let spacing = &mut style.spacing;
    spacing.item_spacing = vec2(8.0, 7.0);
    spacing.interact_size = vec2(24.0, 20.0);
    spacing.slider_rail_height = 4.0;
    spacing.icon_width = 16.0;
    spacing.icon_spacing = 7.0;
    spacing.tooltip_width = 300.0;
    spacing.menu_margin = Margin::same(7);
    spacing.scroll.dormant_handle_opacity = 0.25;
    restyle_visuals(&mut style.visuals, palette);
}

fn restyle_visuals(visuals: &mut egui::Visuals, palette: Palette) {
    let shadow =
        Shadow { offset: [0, 6], blur: 20, spread: 0, color: Color32::from_black_alpha(36) };
    visuals.window_shadow = shadow;
    visuals.popup_shadow = shadow;
    visuals.panel_fill = palette.panel;
    visuals.window_fill = palette.panel;
    visuals.window_stroke = palette.hairline();
    visuals.menu_corner_radius = CornerRadius::same(9);
    visuals.extreme_bg_color = palette.control;
    visuals.weak_text_color = Some(palette.muted);
    visuals.selection.bg_fill = palette.wash.lerp_to_gamma(palette.accent, 0.35);
    visuals.selection.stroke = Stroke::new(1.5, palette.accent);
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Circle;
    let widgets = &mut visuals.widgets;
    for (widget, edge) in [
        (&mut widgets.noninteractive, palette.line),
        (&mut widgets.inactive, palette.line),
        (&mut widgets.hovered, palette.muted),
        (&mut widgets.active, palette.accent),
        (&mut widgets.open, palette.accent),
    ] {
        widget.bg_fill = palette.line;
        widget.weak_bg_fill = palette.control;
        widget.bg_stroke = Stroke::new(1.0, edge);
        widget.fg_stroke = Stroke::new(1.3, palette.text);
        widget.corner_radius = CornerRadius::same(5);
        widget.expansion = 0.0;
    }
}
