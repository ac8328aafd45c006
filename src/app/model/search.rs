//! One search for curves, tools and tours.

use super::tools::{TOOLS, Tool};
use super::tours::{Step, TOURS};
use crate::engine::catalog::{Entry, listed};

/// A typed word also finds a keyword that it only starts with, if that has this many letters.
const MIN_STEM_LENGTH: usize = 4;

/// What a search has found.
pub(crate) struct Found {
    pub curves: Vec<&'static Entry>,
    pub tools: Vec<&'static Tool>,
    /// The first step of each tour that was found.
    pub tours: Vec<Step>,
}

impl Found {
    /// What matches all the words of `text`. With no words, that is the list of tools.
    pub fn by(text: &str) -> Self {
        let wanted: Vec<_> = words(text).collect();
        if text.trim().is_empty() {
            return Self { curves: Vec::new(), tools: TOOLS.iter().collect(), tours: Vec::new() };
        }
        let has_all = |texts: &[&str]| {
            let known: Vec<_> = texts.iter().flat_map(|text| words(text)).collect();
            wanted.iter().all(|word| known.iter().any(|keyword| is_alike(word, keyword)))
        };
        let tours = TOURS.iter().enumerate();
        Self {
            curves: listed().filter(|entry| entry.matches_search(text)).collect(),
            tools: TOOLS.iter().filter(|tool| has_all(&[tool.title, tool.keywords])).collect(),
            tours: tours
                .filter(|(_, tour)| has_all(&[&tour.title, &tour.teaser, &tour.keywords]))
                .map(|(tour, _)| Step { tour, number: 0 })
                .collect(),
        }
    }
}

fn words(text: &str) -> impl Iterator<Item = String> {
    let words = text.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(str::to_lowercase)
}

fn is_alike(typed: &str, keyword: &str) -> bool {
    keyword.starts_with(typed) || (keyword.len() >= MIN_STEM_LENGTH && typed.starts_with(keyword))
}
