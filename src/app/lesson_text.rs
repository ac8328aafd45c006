//! Converts the text of a lesson's step, which is Markdown with formulas in TeX, to safe HTML.

use std::ops::Range;

use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd, html};
use pulldown_latex::config::DisplayMode;
use pulldown_latex::{RenderConfig, Storage, push_mathml};

use crate::engine::words::escaped;

/// The longest formula that is set. Its length also bounds how deeply it nests.
const MAX_FORMULA_BYTES: usize = 500;
/// Parts of the names of commands that are refused. A macro could expand for ever, and `\char` could
/// spell out markup.
const REFUSED_COMMANDS: [&str; 5] = ["def", "\\let", "futurelet", "command", "\\char"];

/// Converts Markdown to HTML that loads nothing and runs nothing. A link such as `#level=3` gives
/// those settings to the figure with this `id`.
pub(super) fn from_markdown<'a>(text: &'a str, id: &str) -> String {
    let mut is_link_open = false;
    let safe = |(event, span): (Event<'a>, Range<usize>)| match event {
        // The asterisks of 2*2*2 multiply.
        Event::Start(Tag::Emphasis) | Event::End(TagEnd::Emphasis) if is_product(text, &span) => {
            Some(Event::Text("*".into()))
        }
        Event::InlineMath(tex) => Some(formula(&tex, DisplayMode::Inline)),
        Event::DisplayMath(tex) => Some(formula(&tex, DisplayMode::Block)),
        Event::Html(raw) | Event::InlineHtml(raw) => Some(Event::Text(raw)),
        Event::Start(Tag::HtmlBlock) => Some(Event::Start(Tag::Paragraph)),
        Event::End(TagEnd::HtmlBlock) => Some(Event::End(TagEnd::Paragraph)),
        Event::Start(Tag::Image { .. }) | Event::End(TagEnd::Image) => None,
        // The lesson's title is the only heading of the first level.
        Event::Start(Tag::Heading { level: HeadingLevel::H1, .. }) => {
            Some(Event::Html("<h2>".into()))
        }
        Event::End(TagEnd::Heading(HeadingLevel::H1)) => Some(Event::Html("</h2>".into())),
        Event::Start(Tag::Link { dest_url, .. }) => {
            let start = start_of_link(&dest_url, id);
            is_link_open = start.is_some();
            start.map(|start| Event::Html(start.into()))
        }
        Event::End(TagEnd::Link) => is_link_open.then_some(Event::End(TagEnd::Link)),
        other => Some(other),
    };
    let mut converted = String::new();
    let events = Parser::new_ext(text, Options::ENABLE_MATH).into_offset_iter();
    html::push_html(&mut converted, events.filter_map(safe));
    converted
}

/// The opening tag of a link, or `None` if its address is of a kind that could run code.
fn start_of_link(address: &str, id: &str) -> Option<String> {
    if let Some(settings) = address.strip_prefix('#') {
        return Some(format!("<a href=\"#{id}\" data-settings=\"{}\">", escaped(settings)));
    }
    let is_safe = ["https://", "http://", "mailto:"]
        .iter()
        .any(|scheme| address.to_lowercase().starts_with(scheme));
    is_safe.then(|| format!("<a href=\"{}\" target=\"_blank\" rel=\"noopener\">", escaped(address)))
}

/// Whether the emphasis that takes this span of `text` starts right after a number or a name.
fn is_product(text: &str, span: &Range<usize>) -> bool {
    text[span.start..].starts_with('*')
        && text[..span.start].ends_with(|last: char| last.is_ascii_alphanumeric() || last == ')')
}

/// A formula as MathML, or as it was typed if it cannot be set.
fn formula(tex: &str, mode: DisplayMode) -> Event<'static> {
    match mathml(tex, mode) {
        Some(markup) => Event::Html(markup.into()),
        None => Event::Text(format!("${tex}$").into()),
    }
}

fn mathml(tex: &str, display_mode: DisplayMode) -> Option<String> {
    if tex.len() > MAX_FORMULA_BYTES || REFUSED_COMMANDS.iter().any(|name| tex.contains(name)) {
        return None;
    }
    let tex = tex.replace('<', "\\lt ").replace('>', "\\gt ");
    let storage = Storage::new();
    let events: Vec<_> = pulldown_latex::Parser::new(&tex, &storage).collect();
    if events.iter().any(Result::is_err) {
        return None;
    }
    let mut markup = String::new();
    push_mathml(
        &mut markup,
        events.into_iter(),
        RenderConfig { display_mode, ..RenderConfig::default() },
    )
    .ok()?;
    // The library leaves some signs of "less than" unescaped.
    Some(markup.replace("><<", ">&lt;<"))
}
