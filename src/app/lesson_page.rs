//! Writes a lesson as the body of a web page. Whatever the teacher typed stays text.

use super::lesson::{ExerciseKind, Lesson, Slide};
use super::lesson_text::from_markdown;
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
            r"$\text{<img src=x onerror=alert(1)>}$ $$\operatorname{<script>}$$ $a<b$ $\nope<img>$",
            r#"$\color{"onclick="x}a$ $\def\a{\a\a}\a$ $\char60 img$"#,
        ] {
            let exercise =
                json!({ "kind": "find", "target": text, "question": text, "explanation": text });
            let html =
                page(text, json!({ "settings": "curve=z", "text": text, "exercise": exercise }))
                    .unwrap();
            let xml = format!("<main>{}</main>", html.replace("&nbsp;", " "));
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
    fn formulas_are_set_and_products_and_prices_are_left_alone() {
        for (text, expected) in [
            ("$4^k$", "<msup><mn>4</mn><mi>k</mi></msup>"),
            ("2*2*2 = 8, *truly*", "2*2*2 = 8, <em>truly</em>"),
            ("from $5 to $10", "from $5 to $10"),
            (r"$\nope$", r"$\nope$"),
        ] {
            let html = from_markdown(text, "id");
            assert!(html.contains(expected), "{html}");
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
