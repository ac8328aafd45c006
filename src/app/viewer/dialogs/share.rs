//! The share dialog. It offers only what will work from where the viewer is.

use egui::{StrokeKind, Ui};

use super::export::WEB_PAGE;
use crate::app::protocol::{Effect, Site, Slot, Snippet, Task};
use crate::app::viewer::session::Session;
use crate::app::viewer::theme::CORNER;
use crate::app::viewer::widgets::{fault, hint, item};

const LOCAL_WARNING: &str = "The viewer runs on this computer, so links and embedded figures work only here. For others, send the web page, or put the dist folder on a web server and share from there.";
const NO_LINK: &str = "This figure is part of its page, and has no address of its own to link to.";

/// One way to share.
struct Offer {
    /// What it copies. With none, it saves the web page.
    snippet: Option<Snippet>,
    title: &'static str,
    sentence: &'static str,
}

const LINK: Offer = Offer {
    snippet: Some(Snippet::Link),
    title: "Copy link",
    sentence: "Opens this view, with its camera and any definition that you typed.",
};
const EMBED: Offer = Offer {
    snippet: Some(Snippet::Element),
    title: "Embed in a page",
    sentence: "Copies two lines of HTML that make a live figure. A page on another server, or opened from a file, needs this one to allow CORS; an iframe does not.",
};
const IFRAME: Offer = Offer {
    snippet: Some(Snippet::Iframe),
    title: "Embed as an iframe",
    sentence: "Copies one line that works in any page, and on sites that allow no scripts.",
};
const TAG: Offer = Offer {
    snippet: Some(Snippet::Element),
    title: "Copy the figure's HTML",
    sentence: "One tag, for a page that loads wellfolded already.",
};
const SAVE: Offer =
    Offer { snippet: None, title: "Save as a web page", sentence: WEB_PAGE.purpose };

/// Returns whether something was copied or saved.
pub(super) fn show(ui: &mut Ui, session: &mut Session) -> bool {
    ui.spacing_mut().item_spacing.y = 6.0;
    let (offers, remark): (&[Offer], _) = match session.host.site {
        Site::Public => (&[LINK, EMBED, IFRAME], None),
        Site::Local => (&[SAVE, LINK, EMBED, IFRAME], Some(LOCAL_WARNING)),
        Site::Absent => (&[SAVE, TAG], Some(NO_LINK)),
    };
    let mut is_done = false;
    for offer in offers {
        let is_selected = false;
        let response = item(ui, offer.title, offer.sentence, is_selected);
        ui.painter().rect_stroke(
            response.rect,
            CORNER,
            session.palette().hairline(),
            StrokeKind::Inside,
        );
        if response.clicked() {
            is_done = offer.take(session);
        }
    }
    match session.jobs.get(Slot::Download).map(|job| &job.result) {
        Some(Some(Ok(_))) => is_done = true,
        Some(Some(Err(message))) => fault(ui, message),
        Some(None) => hint(ui, "Saving…"),
        None => {}
    }
    if session.editor.has_fault() {
        fault(ui, "Your text has a fault, so these share the last curve that was drawn.");
    }
    if let Some(remark) = remark {
        hint(ui, remark);
    }
    is_done
}

impl Offer {
    /// Returns whether that is all there is to do.
    fn take(&self, session: &mut Session) -> bool {
        if let Some(what) = self.snippet {
            session.effects.push(Effect::Copy { what });
        } else {
            let settings = Box::new(session.model.settings().clone());
            session.jobs.start(
                Slot::Download,
                Task::Export { format: WEB_PAGE.extension.into(), settings },
            );
        }
        self.snippet.is_some()
    }
}
