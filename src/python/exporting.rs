//! Exports, which are the files that the command line writes for the same settings.

use std::io::{self, Write};

use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::engine::error::{Error, Result};
use crate::export::Export;
use crate::picture::path::loading::dataset_of;
use crate::picture::{Settings, View};

/// An export whose settings have been checked.
#[pyclass(frozen)]
pub(super) struct RawExport(Export);

#[pymethods]
impl RawExport {
    /// `query` has the settings as in a link, and `data` the content of any file that they name.
    #[new]
    fn new(py: Python, query: &str, format: &str, data: &[u8]) -> Result<Self> {
        py.detach(|| {
            let format = format.parse()?;
            let settings = Settings::from_query(query)?;
            let dataset = dataset_of::<Error>(&settings, |_| Ok(data.to_vec()))?;
            Export::of_view(View::with_data(&settings, dataset.as_ref())?, format).map(Self)
        })
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings()
    }

    /// Writes to a buffered binary file. Ctrl-C stops it.
    fn write(&self, py: Python, file: Py<PyAny>) -> PyResult<()> {
        let mut interruption = None;
        let check_signals = |_| {
            Python::attach(|py| py.check_signals()).map_err(|error| {
                interruption = Some(error);
                io::Error::other("interrupted")
            })
        };
        let written = py.detach(|| self.0.write_with_progress(PythonFile(&file), check_signals));
        interruption.map_or_else(|| Ok(written?), Err)
    }
}

struct PythonFile<'a>(&'a Py<PyAny>);

impl Write for PythonFile<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Python::attach(|py| self.0.call_method1(py, "write", (PyBytes::new(py, bytes),)))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// An array's rows as lines of CSV, from which every double is read back exactly.
#[pyfunction]
pub(super) fn table_of(py: Python, numbers: PyReadonlyArray2<f64>) -> io::Result<Vec<u8>> {
    let numbers = numbers.as_array();
    py.detach(|| {
        let mut table = Vec::new();
        for row in numbers.rows() {
            for (column, number) in row.iter().enumerate() {
                let end = if column + 1 == row.len() { '\n' } else { ',' };
                write!(table, "{number:?}{end}")?;
            }
        }
        Ok(table)
    })
}
