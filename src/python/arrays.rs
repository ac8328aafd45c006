//! Reads NumPy arrays of any integer type and any strides, without copying them whole.

use numpy::ndarray::{ArrayView2, Axis};
use numpy::{Element, PyReadonlyArray2};
use pyo3::prelude::*;

use crate::engine::error::{Error, Result};

/// How many rows are converted at a time. It is small enough for them to stay in the cache.
const ROWS_IN_BLOCK: usize = 2048;

/// A borrowed array of integers, with a row for each cell or index.
#[derive(FromPyObject)]
pub(super) enum Integers<'py> {
    U64(PyReadonlyArray2<'py, u64>),
    I64(PyReadonlyArray2<'py, i64>),
    U32(PyReadonlyArray2<'py, u32>),
    I32(PyReadonlyArray2<'py, i32>),
    U16(PyReadonlyArray2<'py, u16>),
    I16(PyReadonlyArray2<'py, i16>),
    U8(PyReadonlyArray2<'py, u8>),
    I8(PyReadonlyArray2<'py, i8>),
}

/// An integer type that the engine takes.
pub(super) trait Unsigned: Element + Copy + Default + Into<u64> + 'static {
    fn truncated(value: u64) -> Self;

    /// The array's own memory, if that holds this type row after row.
    fn memory_of<'a>(array: &'a Integers) -> Option<&'a [Self]>;
}

impl Unsigned for u32 {
    fn truncated(value: u64) -> Self {
        value as u32
    }

    fn memory_of<'a>(array: &'a Integers) -> Option<&'a [Self]> {
        if let Integers::U32(array) = array { array.as_array().to_slice() } else { None }
    }
}

impl Unsigned for u64 {
    fn truncated(value: u64) -> Self {
        value
    }

    fn memory_of<'a>(array: &'a Integers) -> Option<&'a [Self]> {
        if let Integers::U64(array) = array { array.as_array().to_slice() } else { None }
    }
}

/// The rows of an array, as they can be read without the GIL.
pub(super) trait Rows<T>: Sync {
    /// The numbers of `count` rows from `first` on, or `None` if one of them does not fit `T`. They
    /// are converted into `buffer` if need be.
    fn block<'a>(&'a self, first: usize, count: usize, buffer: &'a mut Vec<T>) -> Option<&'a [T]>;

    /// The numbers of one row, whatever they are.
    fn row(&self, number: usize) -> Vec<i128>;
}

/// Rows that the engine can read where they are.
struct InPlace<'a, T> {
    numbers: &'a [T],
    width: usize,
}

impl<T: Unsigned> Rows<T> for InPlace<'_, T> {
    fn block<'a>(&'a self, first: usize, count: usize, _: &'a mut Vec<T>) -> Option<&'a [T]> {
        Some(&self.numbers[first * self.width..][..count * self.width])
    }

    fn row(&self, number: usize) -> Vec<i128> {
        let row = &self.numbers[number * self.width..][..self.width];
        row.iter().map(|&value| value.into().into()).collect()
    }
}

impl<T: Unsigned, Given: Copy + Into<i128> + Sync> Rows<T> for ArrayView2<'_, Given> {
    fn block<'a>(&'a self, first: usize, count: usize, buffer: &'a mut Vec<T>) -> Option<&'a [T]> {
        let block = self.slice_axis(Axis(0), (first..first + count).into());
        buffer.resize(block.len(), T::default());
        let lost_bits = match block.as_slice() {
            Some(numbers) => convert_adjacent(numbers, buffer),
            None => block.columns().into_iter().enumerate().fold(0, |lost_bits, (axis, column)| {
                let slots = buffer.chunks_exact_mut(block.ncols()).map(|row| &mut row[axis]);
                lost_bits | convert(column, slots)
            }),
        };
        (lost_bits == 0).then_some(buffer)
    }

    fn row(&self, number: usize) -> Vec<i128> {
        self.index_axis(Axis(0), number).iter().map(|&value| value.into()).collect()
    }
}

/// Converts each number into a slot, and returns the bits that did not fit. Testing those only at the
/// end lets the loop use vectors.
#[inline(always)]
fn convert<'a, Given: Copy + Into<i128> + 'a, T: Unsigned>(
    numbers: impl IntoIterator<Item = &'a Given>,
    slots: impl IntoIterator<Item = &'a mut T>,
) -> u64 {
    let mut lost_bits = 0;
    for (&value, slot) in numbers.into_iter().zip(slots) {
        let value: i128 = value.into();
        *slot = T::truncated(value as u64);
        lost_bits |= (value as u64 ^ (*slot).into()) | u64::from(value < 0);
    }
    lost_bits
}

/// Runs [`convert`] on slices, with the widest vectors that the processor has.
fn convert_adjacent<Given: Copy + Into<i128>, T: Unsigned>(
    numbers: &[Given],
    slots: &mut [T],
) -> u64 {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2<Given: Copy + Into<i128>, T: Unsigned>(
            numbers: &[Given],
            slots: &mut [T],
        ) -> u64 {
            convert(numbers, slots)
        }
        // SAFETY: the processor has AVX2.
        return unsafe { with_avx2(numbers, slots) };
    }
    convert(numbers, slots)
}

impl Integers<'_> {
    /// The array must have `width` columns.
    pub fn rows<T: Unsigned>(&self, width: usize) -> Box<dyn Rows<T> + '_> {
        if let Some(numbers) = T::memory_of(self) {
            return Box::new(InPlace { numbers, width });
        }
        match self {
            Self::U64(array) => Box::new(array.as_array()),
            Self::I64(array) => Box::new(array.as_array()),
            Self::U32(array) => Box::new(array.as_array()),
            Self::I32(array) => Box::new(array.as_array()),
            Self::U16(array) => Box::new(array.as_array()),
            Self::I16(array) => Box::new(array.as_array()),
            Self::U8(array) => Box::new(array.as_array()),
            Self::I8(array) => Box::new(array.as_array()),
        }
    }
}

/// Fills `results`, which has `width` numbers for each row, by calling `answer` on blocks of rows.
///
/// If a block fails, `check` is asked about each of its rows, so that the error names the row.
pub(super) fn answer_in_blocks<T, R>(
    rows: &dyn Rows<T>,
    (results, width): (&mut [R], usize),
    answer: impl Fn(&[T], &mut [R]) -> Result<()>,
    check: impl Fn(&[i128]) -> Result<()>,
) -> Result<()> {
    // An error that no row causes must not be blamed on the first.
    answer(&[], &mut [])?;
    let mut buffer = Vec::new();
    for (number, results) in results.chunks_mut(ROWS_IN_BLOCK * width).enumerate() {
        let (first, count) = (number * ROWS_IN_BLOCK, results.len() / width);
        if rows.block(first, count, &mut buffer).is_some_and(|block| answer(block, results).is_ok())
        {
            continue;
        }
        for row in first..first + count {
            check(&rows.row(row)).map_err(|error| in_row(row, error))?;
        }
        return Err(Error::invalid("the array changed while it was read"));
    }
    Ok(())
}

/// Puts the number of a row, counted from 0 as in Python, before an error's message.
pub(super) fn in_row(row: usize, error: Error) -> Error {
    error.prefixed(&format!("row {row}: "))
}
