//! The share dialog: a link or a snippet of HTML, which the element copies.

use egui::{StrokeKind, Ui};

use crate::protocol::{Effect, Snippet};
use crate::viewer::session::Session;
use crate::viewer::theme::CORNER;
use crate::viewer::widgets::{fault, hint, item};

const LOCAL_WARNING: &str = "The viewer runs on this computer, so these work only here. For others, put its dist folder on a web server and share from there.";

/// One way to share.
struct Offer {
    snippet: Snippet,
    title: &'static str,
    sentence: &'static str,
}

const OFFERS: [Offer; 3] = [
    Offer {
        snippet: Snippet::Link,
        title: "Copy link",
        sentence: "Opens this view, with its camera and any definition that you typed.",
    },
    Offer {
        snippet: Snippet::Element,
        title: "Embed in a page",
        sentence: "Copies two lines of HTML that make a live figure.",
    },
    Offer {
        snippet: Snippet::Iframe,
        title: "Embed as an iframe",
        sentence: "Copies one line, for sites that allow no scripts.",
    },
];

/// Returns whether something was copied.
pub(super) fn show(ui: &mut Ui, session: &mut Session) -> bool {
    ui.spacing_mut().item_spacing.y = 6.0;
    let outline = session.palette().hairline();
    let mut chosen = None;
    for offer in OFFERS {
        let is_selected = false;
        let response = item(ui, offer.title, offer.sentence, is_selected);
        ui.painter().rect_stroke(response.rect, CORNER, outline, StrokeKind::Inside);
        if response.clicked() {
            chosen = Some(offer.snippet);
        }
    }
    if session.editor.has_fault() {
        fault(ui, "Your text has a fault, so these share the last curve that was drawn.");
    }
    if session.host.is_local {
        hint(ui, LOCAL_WARNING);
    }
    if let Some(what) = chosen {
        session.effects.push(Effect::Copy { what });
    }
    chosen.is_some()
}
