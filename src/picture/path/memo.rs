//! Keeps the latest answers about a path, since a view is made again whenever the camera moves.

use std::any::Any;
use std::sync::{Arc, Mutex};

use crate::engine::error::Result;

/// The most answers that are kept. A picture of a squared curve asks for four at once.
const MAX_ANSWERS: usize = 8;

/// The answers that were used last, each with its question. The latest comes last.
#[derive(Debug, Default)]
pub(crate) struct Memo(Mutex<Vec<(String, Arc<dyn Any + Send + Sync>)>>);

impl Memo {
    /// The answer to `question`, which `work_out` finds unless it is known. The question must say
    /// all that the answer depends on, besides the path.
    pub fn answer<T: Any + Send + Sync>(
        &self,
        question: String,
        work_out: impl FnOnce() -> Result<T>,
    ) -> Result<Arc<T>> {
        let kept = || self.0.lock().expect("nothing panics while the list is locked");
        let known = kept().extract_if(.., |(asked, _)| *asked == question).next();
        let answer = match known.and_then(|(_, answer)| answer.downcast().ok()) {
            Some(answer) => answer,
            None => Arc::new(work_out()?),
        };
        let mut kept = kept();
        if kept.len() == MAX_ANSWERS {
            kept.remove(0);
        }
        kept.push((question, answer.clone()));
        Ok(answer)
    }
}
