//! The extension module `wellfolded._engine`, which `python/wellfolded/` wraps.
//!
//! The wrappers allocate every large result, so that a lack of memory is Python's `MemoryError`.
//! This module fills it, with the GIL released. `_engine.pyi` has its types.

mod arrays;
mod exporting;
mod ordering;
mod traversal;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

use crate::engine::error::Error;

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        PyValueError::new_err(error.to_string())
    }
}

#[pymodule(name = "_engine")]
mod module {
    #[pymodule_export]
    use super::exporting::{RawExport, table_of};
    #[pymodule_export]
    use super::ordering::{cells_of, order};
    #[pymodule_export]
    use super::traversal::{Level, Traversal, curves};
}
