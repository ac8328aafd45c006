//! Every way to choose one option on each axis.

/// Iterates over the lists that take one item from each of `options`. The first axis varies fastest.
pub(crate) fn combinations<T: Clone>(options: Vec<Vec<T>>) -> impl Iterator<Item = Vec<T>> {
    let mut choices = Some(vec![0; options.len()]).filter(|_| !options.iter().any(Vec::is_empty));
    std::iter::from_fn(move || {
        let current = choices.as_mut()?;
        let chosen = options.iter().zip(&*current).map(|(items, &n)| items[n].clone()).collect();
        match (0..options.len()).find(|&axis| current[axis] + 1 < options[axis].len()) {
            Some(axis) => {
                current[..axis].fill(0);
                current[axis] += 1;
            }
            None => choices = None,
        }
        Some(chosen)
    })
}
