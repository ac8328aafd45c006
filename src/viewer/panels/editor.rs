//! The definition as text. The picture follows it whenever it is valid.

use egui::text::{LayoutJob, TextFormat};
use egui::{Margin, Stroke, TextBuffer, Ui};

use crate::error::Error;
use crate::notation::{Notation, flipped, offset_of};
use crate::traversal::{Curve, RuleId};
use crate::viewer::protocol::Effect;
use crate::viewer::session::Session;
use crate::viewer::theme::{Palette, regular};
use crate::viewer::widgets::{Button, fault, hint};
use crate::words::grouped;

/// The example with which the paper introduces its notation.
const STARTING_TEXT: &str = "{2,3,-1] 1 [3,1,2} 2 [3,1,2} -1 {-1,-2,-3] 1,3 {1,-2,-3] -1 {-1,-3,2] 1,-2 {-3,1,2] -1 [2,-3,-1}";
/// The text is laid out whole at every key, so a longer one is drawn but not shown for editing.
const LONGEST_TEXT: usize = 40_000;

#[derive(Default)]
pub(in crate::viewer) struct Editor {
    pub is_open: bool,
    text: String,
    fault: Option<Error>,
    /// The model's definition when the text was last brought in line with it.
    followed: Option<String>,
}

impl Editor {
    pub fn has_fault(&self) -> bool {
        self.is_open && self.fault.is_some()
    }

    pub fn open_with_fault(&mut self, text: String) {
        (self.is_open, self.fault, self.text) = (true, text.parse::<Curve>().err(), text);
    }
}

impl Session {
    /// Returns to the user's text, or starts one.
    pub fn edit_own_curve(&mut self) {
        self.follow_model();
        let text = if self.editor.text.is_empty() {
            STARTING_TEXT.into()
        } else {
            self.editor.text.clone()
        };
        self.editor.is_open = true;
        self.reveal_editor = true;
        self.type_definition(text);
    }

    /// Opens the editor on the curve shown, which stays as it is until the text changes.
    pub fn edit_current_curve(&mut self) {
        self.follow_model();
        if self.model.view().entry.is_some() {
            match self.model.view().base.describe(Notation::Text) {
                Ok(text) => (self.editor.text, self.editor.fault) = (text, None),
                Err(error) => return self.notice = Some(error.to_string()),
            }
        }
        self.editor.is_open = true;
    }

    pub fn flip(&mut self, rule: RuleId, digit: u128) {
        self.follow_model();
        if self.editor.has_fault() {
            return self.notice = Some("Mend the text first, so that none of it is lost".into());
        }
        let view = self.model.view().clone();
        let is_power = !view.base.is_same(view.curve());
        let own = view.settings.definition.clone().filter(|_| !is_power);
        let text = own.map_or_else(|| view.curve().describe(Notation::Text), Ok).and_then(|text| {
            let number = view.curve().named_rules()?.iter().position(|(id, _)| *id == rule);
            flipped(&text, number.unwrap_or(0), digit as usize)
        });
        match text {
            Ok(text) => {
                if is_power {
                    self.model.set_exponent(1);
                }
                self.type_definition(text);
            }
            Err(error) => self.notice = Some(error.to_string()),
        }
    }

    fn type_definition(&mut self, text: String) {
        self.editor.fault = self.model.set_definition(&text).err();
        self.editor.followed.clone_from(&self.model.settings().definition);
        self.editor.text = text;
        self.example = None;
        self.effects.extend(
            self.editor.fault.iter().map(|fault| Effect::Announce { text: fault.to_string() }),
        );
    }

    /// Takes up a definition that came from elsewhere: a link, a file, or going back.
    fn follow_model(&mut self) {
        let (editor, definition) = (&mut self.editor, &self.model.settings().definition);
        if editor.followed != *definition {
            editor.followed.clone_from(definition);
            match definition {
                Some(text) => (editor.text, editor.fault) = (text.clone(), None),
                None => editor.is_open = false,
            }
        }
    }
}

pub(in crate::viewer) fn height(session: &Session) -> f32 {
    if session.editor.is_open { 120.0 } else { 0.0 }
}

pub(in crate::viewer) fn show(ui: &mut Ui, session: &mut Session) {
    session.follow_model();
    if !session.editor.is_open {
        return;
    }
    ui.add_space(4.0);
    if session.editor.text.len() > LONGEST_TEXT {
        let limit = grouped(LONGEST_TEXT as u128);
        hint(
            ui,
            &format!(
                "This definition is longer than the {limit} characters that can be edited here. Edit it as a file and open that."
            ),
        );
    } else if let Some(text) = text_box(ui, &session.editor) {
        session.type_definition(text);
    }
    ui.horizontal(|ui| {
        if Button::new("Open a file").show(ui).clicked() {
            session.effects.push(Effect::OpenFile);
        }
        match &session.editor.fault {
            Some(error) => fault(ui, &error.to_string()),
            None => hint(
                ui,
                "Between two children stands a move: an axis, such as 1 or -2. LaTeX and JSON work too.",
            ),
        }
    });
}

/// Returns the text if it changed.
fn text_box(ui: &mut Ui, editor: &Editor) -> Option<String> {
    let palette = Palette::of(ui);
    let mut layouter = |ui: &Ui, text: &dyn TextBuffer, width: f32| {
        let text = text.as_str();
        // While a key is being handled, the fault still belongs to the text before it.
        let place = editor.fault.as_ref().and_then(Error::place).filter(|_| text == editor.text);
        let start = place.map_or(text.len(), |place| offset_of(text, place));
        let word = text[start..]
            .char_indices()
            .skip(1)
            .find(|&(_, letter)| letter.is_whitespace() || letter == ',');
        let end = word.map_or(text.len(), |(length, _)| start + length);
        let plain = TextFormat::simple(regular(14.0), palette.text);
        let marked = TextFormat {
            color: palette.fault,
            background: palette.fault.gamma_multiply(0.14),
            underline: Stroke::new(2.0, palette.fault),
            ..plain.clone()
        };
        let mut job = LayoutJob::default();
        job.wrap.max_width = width;
        for (part, format) in
            [(&text[..start], &plain), (&text[start..end], &marked), (&text[end..], &plain)]
        {
            job.append(part, 0.0, format.clone());
        }
        ui.painter().layout_job(job)
    };
    let mut text = editor.text.clone();
    let edit = egui::TextEdit::multiline(&mut text)
        .font(regular(14.0))
        .desired_rows(3)
        .desired_width(f32::INFINITY);
    let edit = edit.margin(Margin::symmetric(9, 7)).layouter(&mut layouter);
    let scrolled =
        egui::ScrollArea::vertical().id_salt("text").max_height(76.0).min_scrolled_height(76.0);
    scrolled
        .show(ui, |ui| ui.add(edit).accessible_name("Definition text"))
        .inner
        .changed()
        .then_some(text)
}
