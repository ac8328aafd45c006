//! Sorting that keeps the site's modules small.

/// Sorts in place. The standard sort adds 4 KB of wasm for each type, and a heap a tenth of that.
pub(crate) fn sort<T: Ord + Clone>(items: &mut [T]) {
    if cfg!(target_arch = "wasm32") {
        let sorted = std::collections::BinaryHeap::from(items.to_vec()).into_sorted_vec();
        items.iter_mut().zip(sorted).for_each(|(slot, item)| *slot = item);
    } else {
        items.sort_unstable();
    }
}
