//! Places the panels: around the picture on a wide screen, and as tabs under it on a narrow one.

use std::rc::Rc;

use egui::{Frame, Margin, Panel, RichText, ScrollArea, Ui};

use super::panels::definition::Strip;
use super::panels::gallery::Gallery;
use super::panels::{axes, editor, guide, look, properties, timeline, toolbar};
use super::picture::Picture;
use super::protocol::{Control, Slot};
use super::render::Gpu;
use super::session::Session;
use super::theme::bold;
use super::widgets::Button;

/// Below this width the side panels become tabs.
const WIDE: f32 = 900.0;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Section {
    Definition,
    Curves,
    Examples,
    Axes,
    Look,
    Properties,
}

const LEFT: &[Section] = &[Section::Curves, Section::Examples];
const RIGHT: &[Section] = &[Section::Axes, Section::Look, Section::Properties];
const SHEET: &[Section] = &[
    Section::Definition,
    Section::Curves,
    Section::Examples,
    Section::Axes,
    Section::Look,
    Section::Properties,
];

impl Section {
    fn is_offered(self, session: &Session) -> bool {
        match self {
            Self::Definition => {
                session.offers(Control::Definition) || session.offers(Control::Editor)
            }
            Self::Curves => session.offers(Control::Curve),
            Self::Examples => session.offers(Control::Examples),
            Self::Axes => session.offers(Control::Slice),
            Self::Properties => session.offers(Control::Properties),
            Self::Look => session.offers(Control::Look),
        }
    }
}

pub(super) struct Layout {
    pub picture: Picture,
    gallery: Gallery,
    strip: Strip,
    /// The open tab on the left, on the right and in the sheet.
    tabs: [Section; 3],
    /// Whether the right panel is open, once the user has said.
    options: Option<bool>,
}

impl Layout {
    pub fn new(gpu: Rc<Gpu>) -> Self {
        let tabs = [LEFT[0], RIGHT[0], SHEET[0]];
        Self {
            picture: Picture::new(gpu),
            gallery: Gallery::default(),
            strip: Strip::default(),
            tabs,
            options: None,
        }
    }

    pub fn show(&mut self, ui: &mut Ui, session: &mut Session) {
        let (palette, size) = (session.palette(), ui.available_size());
        let frame = |x, y| Frame::new().fill(palette.panel).inner_margin(Margin::symmetric(x, y));
        let offered = |sections: &[Section]| -> Vec<_> {
            sections.iter().copied().filter(|s| s.is_offered(session)).collect()
        };
        let (left, right, sheet) = (offered(LEFT), offered(RIGHT), offered(SHEET));
        let is_wide = size.x >= WIDE;
        session.child_in_definition = None;

        if is_wide && !left.is_empty() {
            Panel::left("left").resizable(false).exact_size(264.0).frame(frame(12, 10)).show(
                ui,
                |ui| {
                    if session.host.is_page {
                        ui.add_space(4.0);
                        ui.label(
                            RichText::new(" wellfolded").font(bold(17.0)).color(palette.accent),
                        );
                    }
                    self.tabbed(ui, session, &left, 0);
                },
            );
        }
        // Hidden axes are what the options are mostly for, so they open with them.
        let has_own_button = session.offers(Control::Look);
        let mut options =
            self.options.unwrap_or(!has_own_button || session.model.view().curve().dim() > 3);
        if toolbar::is_needed(session) {
            let toggle = (is_wide && has_own_button).then_some(&mut options);
            let bar = Panel::top("toolbar")
                .resizable(false)
                .frame(frame(if is_wide { 14 } else { 8 }, 8));
            if bar.show(ui, |ui| toolbar::show(ui, session, toggle)).inner {
                self.options = Some(options);
            }
        }
        if is_wide && options && !right.is_empty() {
            let panel =
                Panel::right("right").resizable(false).exact_size(300.0).frame(frame(14, 8));
            panel.show(ui, |ui| self.tabbed(ui, session, &right, 1));
        }
        if std::mem::take(&mut session.reveal_editor) {
            self.tabs[2] = Section::Definition;
        }
        let under = if is_wide { offered_first(&sheet, Section::Definition) } else { &sheet[..] };
        if !under.is_empty() {
            let wanted = match under {
                [Section::Definition] => Strip::height(session) + editor::height(session) + 18.0,
                [Section::Axes] if !session.offers(Control::Look) => {
                    axes::brief_height(session) + 16.0
                }
                _ => (size.y * 0.33).max(190.0),
            };
            let panel =
                Panel::bottom("sheet").resizable(false).exact_size(wanted.min(size.y * 0.5));
            panel.frame(frame(if is_wide { 14 } else { 8 }, 6)).show(ui, |ui| {
                let is_detailed = options && self.tabs[1] == Section::Properties;
                if is_wide
                    && !is_detailed
                    && right.contains(&Section::Properties)
                    && ui.available_width() > 660.0
                {
                    let frame = Frame::new().inner_margin(Margin { left: 14, ..Margin::ZERO });
                    let beside = Panel::right("chips")
                        .resizable(false)
                        .exact_size(if options { 262.0 } else { 340.0 })
                        .frame(frame);
                    if beside.show(ui, |ui| properties::chips(ui, session)).inner {
                        (self.options, self.tabs[1]) = (Some(true), Section::Properties);
                    }
                }
                self.tabbed(ui, session, under, 2);
            });
        }
        if session.offers(Control::Play) {
            let panel =
                Panel::bottom("timeline").resizable(false).exact_size(46.0).frame(frame(8, 7));
            panel.show(ui, |ui| timeline::show(ui, session, self.picture.head_index(session)));
        }
        if session.example.is_some() {
            let panel = Panel::top("guide").resizable(false).frame(frame(14, 9).fill(palette.wash));
            panel.show(ui, |ui| guide::caption(ui, session));
        }
        // Measuring can go on for long, so it stops when nobody is looking.
        let open_tab = if is_wide { options.then_some(self.tabs[1]) } else { Some(self.tabs[2]) };
        if open_tab != Some(Section::Properties) {
            [Slot::Measure, Slot::RivalMeasure]
                .into_iter()
                .for_each(|slot| session.jobs.forget(slot));
        }
        egui::CentralPanel::no_frame().show(ui, |ui| self.picture.show(ui, session));
    }

    fn tabbed(&mut self, ui: &mut Ui, session: &mut Session, sections: &[Section], slot: usize) {
        if !sections.contains(&self.tabs[slot]) {
            self.tabs[slot] = sections[0];
        }
        if sections.len() > 1 {
            let is_tight = sections.len() > 4;
            let tabs = |ui: &mut Ui| {
                ui.spacing_mut().item_spacing.x = 0.0;
                for &section in sections {
                    if Button::new(&format!("{section:?}"))
                        .flat()
                        .tight(is_tight)
                        .selected(self.tabs[slot] == section)
                        .show(ui)
                        .clicked()
                    {
                        self.tabs[slot] = section;
                    }
                }
            };
            let bar = ScrollArea::horizontal()
                .id_salt("tabs")
                .scroll_bar_visibility(egui::scroll_area::ScrollBarVisibility::AlwaysHidden);
            bar.show(ui, |ui| ui.horizontal(tabs));
        }
        let section = self.tabs[slot];
        let margin =
            Margin { right: if section == Section::Curves { 0 } else { 7 }, ..Margin::ZERO };
        ScrollArea::vertical()
            .id_salt(section as u8)
            .auto_shrink(false)
            .content_margin(margin)
            .show(ui, |ui| match section {
                Section::Definition => {
                    self.strip.show(ui, session, &self.picture);
                    editor::show(ui, session);
                    let has_room =
                        sections.contains(&Section::Properties) && !session.editor.is_open;
                    if has_room && properties::chips(ui, session) {
                        self.tabs[slot] = Section::Properties;
                    }
                }
                Section::Curves => self.gallery.show(ui, session),
                Section::Examples => guide::list(ui, session),
                Section::Axes => axes::show(ui, session),
                Section::Properties => properties::show(ui, session),
                Section::Look => look::show(ui, session),
            });
    }
}

fn offered_first(sections: &[Section], wanted: Section) -> &[Section] {
    &sections[..usize::from(sections.first() == Some(&wanted))]
}
