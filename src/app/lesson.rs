//! The format of a lesson, which teachers save and in which the built-in tours are written.
//! `docs/teaching.md` describes it. Saved lessons depend on version 1.

use serde::{Deserialize, Serialize};

use crate::engine::error::{Error, Result};

const VERSION: u32 = 1;
const MAX_STEPS: usize = 100;

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(crate) struct Lesson {
    /// The version of the format.
    pub wellfolded_lesson: u32,
    pub title: String,
    /// A summary of one line.
    #[serde(default)]
    pub teaser: String,
    /// More words by which the viewer's search finds a tour.
    #[serde(default)]
    pub keywords: String,
    pub steps: Vec<Slide>,
}

/// The content of one step.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub(crate) struct Slide {
    /// The settings, as in a link.
    pub settings: String,
    /// The words under the picture. A teacher's may have Markdown.
    #[serde(default)]
    pub text: String,
    /// Whether the text speaks of the definition, which must then be in view.
    #[serde(default)]
    pub shows_definition: bool,
    #[serde(default)]
    pub exercise: Option<Exercise>,
}

/// The element's attributes that make a figure an exercise.
#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(deny_unknown_fields)]
pub(crate) struct Exercise {
    pub kind: ExerciseKind,
    pub target: String,
    /// The level, in place of the step's own.
    #[serde(default)]
    pub level: Option<u32>,
    #[serde(default)]
    pub question: String,
    #[serde(default)]
    pub explanation: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
pub(crate) enum ExerciseKind {
    Next,
    Find,
    Join,
    Choose,
}

impl Lesson {
    /// Reads a lesson's JSON.
    pub fn read(json: &str) -> Result<Self> {
        #[derive(Deserialize)]
        #[serde(rename_all = "camelCase")]
        struct Head {
            wellfolded_lesson: u32,
        }
        let damaged = |error| Error::invalid(format!("this lesson is damaged: {error}"));
        let version = serde_json::from_str::<Head>(json).map_err(damaged)?.wellfolded_lesson;
        if version != VERSION {
            return Err(Error::invalid(format!(
                "this lesson is of version {version} of the format, and this viewer reads version {VERSION}; use a newer viewer"
            )));
        }
        let lesson: Self = serde_json::from_str(json).map_err(damaged)?;
        if lesson.steps.len() > MAX_STEPS {
            return Err(Error::limit(format!("a lesson has at most {MAX_STEPS} steps")));
        }
        Ok(lesson)
    }
}
