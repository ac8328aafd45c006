//! The curves by family, each with a thumbnail that the engine draws.

use std::collections::HashMap;
use std::rc::Rc;

use egui::{Align, Rect, Stroke, Ui, Vec2, vec2};

use super::toolbar;
use crate::catalog::{Entry, Family, catalog};
use crate::scene::{Camera, Ink, Link, Scene, Settings, View};
use crate::viewer::icons::Icon;
use crate::viewer::protocol::Control;
use crate::viewer::session::Session;
use crate::viewer::theme::{Palette, colour, regular};
use crate::viewer::widgets::{heading, press_area};

const CARD: Vec2 = vec2(76.0, 88.0);

#[derive(Default)]
pub(in crate::viewer) struct Gallery {
    thumbnails: HashMap<&'static str, Vec<Segment>>,
    /// The curve that was last scrolled into view.
    revealed: Option<&'static str>,
}

/// In a square from −1 to 1.
struct Segment {
    ends: [Vec2; 2],
    depth: f32,
    tint: f32,
    link: Link,
}

impl Gallery {
    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        if session.is_toolbar_short {
            toolbar::rival(ui, session);
        }
        let columns = (ui.available_width() / CARD.x).floor().max(1.0);
        let size = vec2((ui.available_width() / columns).floor(), CARD.y);
        let current = session.model.view().entry.map(Entry::name);
        ui.spacing_mut().item_spacing = vec2(0.0, 2.0);
        for family in catalog().chunk_by(|a, b| a.family() == b.family()) {
            ui.horizontal(|ui| {
                ui.add_space(6.0);
                ui.vertical(|ui| heading(ui, &family[0].family().to_string()))
                    .response
                    .on_hover_text(explanation(family[0].family()));
            });
            ui.horizontal_wrapped(|ui| {
                for entry in family {
                    let is_current = current == Some(entry.name());
                    let (response, picture) = card(ui, size, entry.title(), is_current);
                    if ui.is_rect_visible(picture) {
                        let thumbnail =
                            self.thumbnails.entry(entry.name()).or_insert_with(|| thumbnail(entry));
                        paint(
                            ui,
                            picture,
                            thumbnail,
                            &Ink::new(&Settings::default(), session.ink().dark),
                        );
                    }
                    if is_current && self.revealed.replace(entry.name()) != current {
                        response.scroll_to_me(None);
                    }
                    if response.on_hover_text(entry.summary()).clicked() {
                        session.model.choose_curve(entry);
                        (session.example, session.editor.is_open) = (None, false);
                    }
                }
                if family[0].family() == Family::Composite && session.offers(Control::Editor) {
                    let (response, picture) = card(ui, size, "Your own", current.is_none());
                    Icon::Pencil.paint(ui.painter(), picture.center(), session.palette().accent);
                    ui.painter().rect_stroke(
                        picture.shrink(4.0),
                        6.0,
                        session.palette().hairline(),
                        egui::StrokeKind::Inside,
                    );
                    if response
                        .on_hover_text("Type a definition, or open one from a file.")
                        .clicked()
                    {
                        session.edit_own_curve();
                    }
                }
            });
        }
    }
}

fn explanation(family: Family) -> &'static str {
    match family {
        Family::Hilbert => "Continuous curves that halve the cube along every axis.",
        Family::Ternary => "Continuous curves that cut the cube in three along every axis.",
        Family::Discontinuous => "Orders of the halved cube that jump, but are simple to compute.",
        Family::Simplex => "Orders of a triangle, a tetrahedron or their like in any dimension.",
        Family::FixedDimension => "Curves that nobody has yet carried over to other dimensions.",
        Family::Composite => "Curves made of several rules that refer to each other.",
    }
}

/// A button with a caption, and the square above the caption.
fn card(ui: &mut Ui, size: Vec2, title: &str, selected: bool) -> (egui::Response, Rect) {
    let (palette, rect) = (Palette::of(ui), ui.allocate_space(size).1);
    let response = press_area(ui, rect.shrink(1.0), title, Some(selected));
    let colour = if selected { palette.accent } else { palette.text };
    // Long names are cut to the word that tells them apart.
    let short = if title.chars().count() > 12 {
        title.trim_end_matches("-code").trim_end_matches("-reflected")
    } else {
        title
    };
    let short =
        short.split([' ', '–']).next().filter(|_| short.chars().count() > 12).unwrap_or(short);
    ui.painter().text(
        rect.center_bottom() - vec2(0.0, 6.0),
        egui::Align2([Align::Center, Align::Max]),
        short,
        regular(11.5),
        colour,
    );
    (response, Rect::from_center_size(rect.center_top() + vec2(0.0, 35.0), Vec2::splat(56.0)))
}

fn thumbnail(entry: &Entry) -> Vec<Segment> {
    // The Hilbert curves differ only from three dimensions up.
    let dim = if entry.family() == Family::Hilbert { 3 } else { 2.max(*entry.dims().start()) };
    let level = entry.curve(dim).map_or(1, |curve| 81_u128.ilog(curve.children()));
    let settings = Settings {
        curve: Some(entry.name().into()),
        dim: Some(dim as u32),
        level: Some(level),
        ..Settings::default()
    };
    let Ok(view) = View::new(&settings) else { return Vec::new() };
    let scene = Scene::exact(&Rc::new(view), 1.0);
    let lens = scene.lens(&Camera::new(&settings), 1.0);
    let points: Vec<_> = scene
        .stream()
        .collect()
        .into_iter()
        .map(|vertex| (lens.see(vertex.position), vertex))
        .collect();
    let places: Vec<_> =
        points.iter().map(|(seen, _)| egui::pos2(seen.at.x as f32, -seen.at.y as f32)).collect();
    let bounds = Rect::from_points(&places);
    let segment = |end: usize| Segment {
        ends: [end - 1, end]
            .map(|point| (places[point] - bounds.center()) * 2.0 / bounds.size().max_elem()),
        depth: (points[end - 1].0.depth + points[end].0.depth) as f32,
        tint: points[end].1.tint,
        link: points[end].1.link,
    };
    let mut segments: Vec<_> = (1..points.len()).map(segment).collect();
    segments.sort_by(|a, b| a.depth.total_cmp(&b.depth));
    segments
}

fn paint(ui: &Ui, rect: Rect, segments: &[Segment], ink: &Ink) {
    for segment in segments {
        let [start, end] = segment.ends.map(|end| rect.center() + end * (rect.width() / 2.0 - 2.0));
        let width = 2.0 * segment.link.weight() as f32 * (1.0 + 0.3 * segment.depth);
        let faded = ink
            .at(segment.tint)
            .mixed(ink.paper(), f64::from(-segment.depth * 0.45).clamp(0.0, 0.5));
        // Running past the ends by half the width fills the corners.
        let overshoot = (end - start).normalized() * width * 0.4;
        ui.painter().add(egui::Shape::line(
            vec![start - overshoot, end + overshoot],
            Stroke::new(width, colour(faded)),
        ));
    }
}
