//! Writes a lesson as the body of a web page. Whatever the teacher typed stays text.

use pulldown_cmark::{Event, HeadingLevel, Parser, Tag, TagEnd, html};

use super::lesson::{ExerciseKind, Lesson, Slide};
use crate::engine::error::Result;
use crate::engine::words::escaped;
use crate::engine::words::in_a_list;
use crate::picture::Settings;

/// The HTML of a lesson. `has_data` says whether the page holds the files that its steps name.
pub(crate) fn body(lesson: &Lesson, has_data: bool) -> Result<String> {
    let mut page = format!("<h1>{}</h1>\n", escaped(&lesson.title));
    let mut files = Vec::new();
    for (number, slide) in (1..).zip(&lesson.steps) {
        let settings =
            settings_of(slide).map_err(|error| error.prefixed(&format!("step {number}: ")))?;
        let own_file = settings
            .file()
            .map(|(_, name)| name.to_owned())
            .filter(|name| !name.starts_with("sample:"));
        let id = format!("step-{number}");
        let figure = figure(slide, &settings, &id, own_file.is_some() && !has_data);
        let text = from_markdown(&slide.text, &id);
        // The words of an exercise lead up to it.
        let [first, second] =
            if slide.exercise.is_some() { [text, figure] } else { [figure, text] };
        page += &format!("<section>\n{first}\n{second}\n</section>\n");
        files.extend(own_file.filter(|name| !files.contains(name)));
    }
    let data = match (files.is_empty(), has_data) {
        (true, _) => String::new(),
        (_, true) => format!(" This file includes the data of {}.", in_a_list(&files)),
        (_, false) => format!(
            " This file does not include {}; drop that on a figure to see it.",
            in_a_list(&files)
        ),
    };
    Ok(format!(
        "{page}<footer>Made with wellfolded. To edit this lesson, drop its file on the wellfolded viewer.{}</footer>\n",
        escaped(&data)
    ))
}

/// The settings of a step's figure. An exercise on one curve takes only that curve and a level.
fn settings_of(slide: &Slide) -> Result<Settings> {
    let mut settings = Settings::from_query(&slide.settings)?;
    if let Some(exercise) = slide.exercise.as_ref().filter(|own| own.kind != ExerciseKind::Choose) {
        settings.clear(|setting| !["curve", "definition", "dim", "level"].contains(&setting.name));
        settings.level = exercise.level.or(settings.level);
    }
    Ok(settings)
}

fn figure(slide: &Slide, settings: &Settings, id: &str, lacks_data: bool) -> String {
    let mut tag = format!("<space-filling-curve id=\"{id}\"");
    let mut add = |name: &str, value: &str| tag += &format!(" {name}=\"{}\"", escaped(value));
    for (name, value) in form_urlencoded::parse(settings.to_query().as_bytes()) {
        add(if name == "style" { "curve-style" } else { &name }, &value);
    }
    if let Some(exercise) = &slide.exercise {
        add("exercise", ["next", "find", "join", "choose"][exercise.kind as usize]);
        add("target", &exercise.target);
        add("question", &exercise.question);
        add("explanation", &exercise.explanation);
    } else {
        let extras = [(slide.shows_definition, ",definition"), (lacks_data, ",data")];
        add(
            "controls",
            &extras
                .iter()
                .filter(|(is_on, _)| *is_on)
                .fold("play".to_owned(), |list, (_, name)| list + name),
        );
    }
    tag + "></space-filling-curve>"
}

/// Converts Markdown to HTML that loads nothing and runs nothing. A link such as `#level=3` gives
/// those settings to the figure with this `id`.
fn from_markdown(text: &str, id: &str) -> String {
    let mut is_link_open = false;
    let safe = |event| match event {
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
    html::push_html(&mut converted, Parser::new(text).filter_map(safe));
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

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use serde_json::json;

    use super::*;

    fn page(title: &str, step: serde_json::Value) -> Result<String> {
        body(
            &Lesson::read(
                &json!({ "wellfoldedLesson": 1, "title": title, "steps": [step] }).to_string(),
            )?,
            false,
        )
    }

    #[test]
    fn a_teacher_s_text_stays_text() {
        for text in [
            "<script>alert(1)</script>",
            "a <img src=x onerror=alert(1)> b",
            "[a](javascript:alert(1)) <JavaScript:alert(1)> [b](data:text/html,x)",
            "![a](https://example.org/a.png)",
            "[a](<#\" onclick=\"x>) [b](<https://example.org/\" onclick=\"x>)",
            "```\"><script>\nx\n```",
        ] {
            let exercise =
                json!({ "kind": "find", "target": text, "question": text, "explanation": text });
            let html =
                page(text, json!({ "settings": "curve=z", "text": text, "exercise": exercise }))
                    .unwrap();
            let xml = format!("<main>{html}</main>");
            for node in roxmltree::Document::parse(&xml).unwrap().descendants() {
                assert!(!["script", "img"].contains(&node.tag_name().name()), "{html}");
                assert!(node.attributes().all(|own| !own.name().starts_with("on")), "{html}");
                assert!(
                    node.attribute("href").is_none_or(|href| href.starts_with(['#', 'h'])),
                    "{html}"
                );
            }
        }
    }

    #[test]
    fn markdown_gives_emphasis_and_links_that_drive_the_figure() {
        let html = page("", json!({ "settings": "style=tiles&points=a.csv", "text": "**Go** [on](#level=3&range=)" })).unwrap();
        for part in [
            "<strong>Go</strong>",
            "<a href=\"#step-1\" data-settings=\"level=3&amp;range=\">on</a>",
            "curve-style=\"tiles\"",
            "does not include a.csv",
        ] {
            assert!(html.contains(part), "{html}");
        }
    }

    #[test]
    fn a_damaged_lesson_is_refused_with_its_cause() {
        let refusal = |json| Lesson::read(json).unwrap_err().to_string();
        assert!(refusal(r#"{"wellfoldedLesson": 2, "new": 1}"#).contains("version 2"));
        assert!(refusal(r#"{"wellfoldedLesson": 1, "title": "#).contains("line 1"));
        assert!(refusal(r#"{"wellfoldedLesson": 1, "title": "", "stepz": []}"#).contains("stepz"));
        assert!(
            page("", json!({ "settings": "levle=3" }))
                .unwrap_err()
                .to_string()
                .starts_with("step 1: ")
        );
    }
}
