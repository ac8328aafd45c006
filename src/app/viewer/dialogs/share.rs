//! The share dialog. It offers only the ways of sharing that work from where the viewer is hosted.

use egui::Ui;

use super::export::WEB_PAGE;
use crate::app::protocol::{Effect, Site, Slot, Snippet, Task};
use crate::app::viewer::session::Session;
use crate::app::viewer::widgets::{fault, hint, way_on};
use crate::engine::words::file_name;

const LOCAL_WARNING: &str = "The viewer runs on this computer, so links and embedded figures work only here. To show others, save it as a web page and send that.";
const LOCAL_WARNING_WITH_FILE: &str = "The viewer runs on this computer, so links and embedded figures work only here. To show others, export a drawing and send that.";
const NO_CONNECTION: &str =
    "This figure is part of its page, and has no address of its own to link to.";

/// One way to share the view, as listed in the share dialog.
struct ShareOption {
    /// The snippet that this option copies to the clipboard. With `None`, it saves a web page
    /// instead.
    snippet: Option<Snippet>,
    title: &'static str,
    description: &'static str,
}

const LINK: ShareOption = ShareOption {
    snippet: Some(Snippet::Link),
    title: "Copy link",
    description: "Opens this view, with its camera and any definition that you typed.",
};
const EMBED: ShareOption = ShareOption {
    snippet: Some(Snippet::Element),
    title: "Embed in a page",
    description: "Copies two lines of HTML that make a live figure. If a page on another server shows nothing, use the iframe.",
};
const IFRAME: ShareOption = ShareOption {
    snippet: Some(Snippet::Iframe),
    title: "Embed as an iframe",
    description: "Copies one line that works in any page, and on sites that allow no scripts.",
};
const TAG: ShareOption = ShareOption {
    snippet: Some(Snippet::Element),
    title: "Copy the figure's HTML",
    description: "One tag, for a page that loads wellfolded already.",
};
const COMMAND: ShareOption = ShareOption {
    snippet: Some(Snippet::Command),
    title: "Copy as a command",
    description: "Makes this picture in a shell. Python's export takes the same names.",
};
const SAVE: ShareOption =
    ShareOption { snippet: None, title: "Save as a web page", description: WEB_PAGE.purpose };

/// Shows the ways to share the view. Returns whether something was copied.
pub(super) fn show(ui: &mut Ui, session: &mut Session) -> bool {
    ui.spacing_mut().item_spacing.y = 6.0;
    let has_own_file = own_file(session).is_some();
    let (options, remark): (&[ShareOption], _) = match session.host.site {
        Site::Public => (&[LINK, EMBED, IFRAME, COMMAND], None),
        // A saved page cannot hold a user's file.
        Site::Local if has_own_file => {
            (&[LINK, EMBED, IFRAME, COMMAND], Some(LOCAL_WARNING_WITH_FILE))
        }
        Site::Absent if has_own_file => (&[TAG, COMMAND], Some(NO_CONNECTION)),
        Site::Local => (&[SAVE, LINK, EMBED, IFRAME, COMMAND], Some(LOCAL_WARNING)),
        Site::Absent => (&[SAVE, TAG, COMMAND], Some(NO_CONNECTION)),
    };
    if let Some(caveat) = caveat(session) {
        fault(ui, &caveat);
    }
    if let Some(remark) = remark {
        hint(ui, remark);
    }
    let mut is_done = false;
    for option in options {
        if way_on(ui, option.title, option.description) {
            is_done = option.perform(session);
        }
    }
    match session.jobs.get(Slot::Download).map(|job| &job.result) {
        Some(Some(Err(message))) => fault(ui, message),
        Some(_) => hint(ui, "Saving…"),
        None => {}
    }
    is_done
}

/// The name of the open file, unless that is a built-in sample.
fn own_file(session: &Session) -> Option<&str> {
    session
        .model
        .settings()
        .file()
        .map(|(_, name)| name)
        .filter(|name| !name.starts_with("sample:"))
}

/// A sentence on what the user has on screen that a link would leave out, if there is anything.
pub(in crate::app::viewer) fn caveat(session: &Session) -> Option<String> {
    if let Some(name) = own_file(session) {
        return Some(format!(
            "A link holds the name of {}, but not its content. Send that file too, unless it is on the viewer's own server.",
            file_name(name)
        ));
    }
    let has_fault =
        session.model.state().editor.as_ref().is_some_and(|editor| editor.fault.is_some());
    has_fault.then(|| "Your text has a fault, so these share the last curve that was drawn.".into())
}

impl ShareOption {
    /// Copies the snippet, or starts saving the web page. Returns whether the action is already
    /// complete, which is true only of copying.
    fn perform(&self, session: &mut Session) -> bool {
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
