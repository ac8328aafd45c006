//! An imitation of the page around the model: the browser's history, and the worker that reads
//! files. It follows `web/lib/address.js`.

use std::sync::Arc;

use crate::app::model::{Action, Model, Remark};
use crate::app::protocol::{Arrival, Movement};
use crate::engine::catalog::Named;
use crate::engine::error::Error;
use crate::picture::Settings;
use crate::picture::path::loading::dataset_of;

/// The files that the user has, by name.
pub const FILES: [(&str, &str); 6] = [
    ("peaks.bed", "chr1\t0\t9\ta\t5\nchr1\t4\t20\tb\t7\nchr2\t2\t30\ta\t1\n"),
    (
        "registry.txt",
        "r|AA|ipv4|10.0.0.0|64|2000|assigned\nr|BB|ipv6|2001:db8::|124|2000|assigned\n",
    ),
    ("flat.csv", "x,y,z\n1,2,5\n3,1,4\n4,4,1\n0,3,2\n2,2,2\n"),
    ("series.csv", "low,high\n1,9\n2,8\n3,7\n4,6\n5,5\n6,4\n"),
    ("nets.txt", "1.0.0.0/8,First\n8.8.8.0/24,Resolver\n200.0.0.0/8,Last\n"),
    ("words.txt", "no numbers\nat all\n"),
];
const WELCOME: &str = "curve=butz&dim=2&level=5";

pub struct Page {
    pub model: Model,
    /// The fragment of each entry of the browser's history. An entry's index is its position.
    pub entries: Vec<String>,
    pub position: usize,
    /// What the model said about the latest change.
    pub remark: Option<Remark>,
    /// Whether files are read only when `read_file` is called.
    pub is_worker_slow: bool,
}

pub fn named(name: &str) -> Named {
    Named::find(name).unwrap()
}

impl Page {
    pub fn open(fragment: &str) -> Self {
        let entries = vec![fragment.into()];
        let mut page = Self {
            model: Model::default(),
            entries,
            position: 0,
            remark: None,
            is_worker_slow: false,
        };
        page.read_address(true);
        page
    }

    pub fn address(&self) -> &str {
        &self.entries[self.position]
    }

    /// Performs an action, whether or not it is refused.
    pub fn attempt(&mut self, action: &dyn Action) {
        self.model.perform(action);
        self.follow();
    }

    #[track_caller]
    pub fn act(&mut self, action: impl Action) -> &mut Self {
        self.attempt(&action);
        assert!(!matches!(self.remark, Some(Remark::Refusal(_))), "{action:?}: {:?}", self.remark);
        self
    }

    /// Performs an action that must be refused and change nothing, and returns the reason.
    #[track_caller]
    pub fn refusal(&mut self, action: impl Action) -> String {
        let before = (self.model.state().clone(), self.entries.clone());
        self.attempt(&action);
        assert_eq!((self.model.state().clone(), self.entries.clone()), before);
        assert!(self.model.awaited().is_none());
        let Some(Remark::Refusal(reason)) = self.remark.clone() else {
            panic!("{action:?} was accepted")
        };
        reason
    }

    pub fn notice(&self) -> &str {
        if let Some(Remark::Notice(text)) = &self.remark { text } else { "" }
    }

    pub fn undo(&mut self) -> &mut Self {
        self.model.undo();
        self.follow()
    }

    pub fn redo(&mut self) -> &mut Self {
        self.model.redo();
        self.follow()
    }

    pub fn back(&mut self) -> &mut Self {
        self.go_to(self.position.checked_sub(1))
    }

    pub fn forward(&mut self) -> &mut Self {
        self.go_to(Some(self.position + 1).filter(|&next| next < self.entries.len()))
    }

    fn go_to(&mut self, position: Option<usize>) -> &mut Self {
        let Some(position) = position else { return self };
        self.position = position;
        self.read_address(false)
    }

    pub fn reload(&mut self) -> &mut Self {
        let saved = std::mem::take(&mut self.model).saved();
        self.model.resume(&saved);
        self.read_address(false)
    }

    /// Follows a link to another view of the same page.
    pub fn follow_link(&mut self, fragment: &str) -> &mut Self {
        self.push(fragment.into());
        self.read_address(true)
    }

    fn push(&mut self, fragment: String) {
        self.position += 1;
        self.entries.truncate(self.position);
        self.entries.push(fragment);
    }

    fn read_address(&mut self, is_new: bool) -> &mut Self {
        let is_bare = self.address().is_empty();
        let settings =
            Settings::from_query(if is_bare { WELCOME } else { self.address() }).unwrap();
        let arrival = Arrival::Address { position: self.position as u32, is_new, is_bare };
        self.model.arrive(Some(settings), None, arrival);
        self.follow()
    }

    /// Reads the file that the model is waiting for, if there is one.
    pub fn read_file(&mut self) {
        let Some(awaited) = self.model.awaited().filter(|awaited| awaited.failure.is_none()) else {
            return;
        };
        let read = |name: &str| {
            let file = FILES.iter().find(|(own, _)| *own == name);
            file.map(|(_, text)| text.as_bytes().to_vec())
                .ok_or(Error::invalid("there is no such file"))
        };
        match dataset_of(&awaited.settings, read) {
            Ok(dataset) => self.model.receive(Arc::into_inner(dataset.unwrap()).unwrap()),
            Err(error) => self.model.refuse_file(error.to_string()),
        }
    }

    /// Does what the element does after a change: reads any file, and updates the address.
    pub fn follow(&mut self) -> &mut Self {
        if !self.is_worker_slow {
            self.read_file();
        }
        for report in self.model.take_reports() {
            match report.movement {
                Movement::Added => self.push(report.link),
                Movement::Amended => self.entries[self.position] = report.link,
                Movement::Moved => {
                    self.position = report.position as usize;
                    self.entries[self.position] = report.link;
                }
            }
            assert_eq!(self.position, report.position as usize);
        }
        self.remark = self.model.take_remark();
        self
    }
}
