//! One suite that every kind of route runs. A new kind adds a line to `every_kind!`.
//!
//! `Rows` and `Dragon` exist only here. They are as unlike the paper's curves as a path can be,
//! and keep everything above the seam from assuming more than the trait says.

mod dragon;
#[cfg(feature = "export")]
mod drawn;
mod rows;
mod suite;

use std::sync::Arc;

use super::{Batch, Link, Route, Scope, Source, Vertices, Wanted};

macro_rules! every_kind {
    ($($kind:ident: $route:expr,)*) => {$(
        mod $kind {
            use super::*;

            #[test]
            fn keeps_the_promises_of_the_trait() {
                suite::run(&*$route);
            }

            #[cfg(feature = "export")]
            #[test]
            fn is_drawn_written_and_explored() {
                drawn::run($route);
            }
        }
    )*};
}

every_kind! {
    square: named("butz", 2, 1),
    line: named("gray", 1, 1),
    ternary_cube: named("meurthe", 3, 1),
    four_dimensions: named("beta", 4, 1),
    squared: named("z", 2, 2),
    several_rules: named("ar2w2", 2, 1),
    simplex: named("maehara", 3, 1),
    off_the_grid: named("sub8", 3, 1),
    rectangle: Arc::new(rows::Rows::new(&[37, 10])) as Arc<dyn Route>,
    brick: Arc::new(rows::Rows::new(&[5, 9, 3])) as Arc<dyn Route>,
    l_system: Arc::new(dragon::Dragon::new()) as Arc<dyn Route>,
}

fn named(name: &str, dim: usize, exponent: u32) -> Arc<dyn Route> {
    let source =
        Source { curve: Some(name), definition: None, dim: Some(dim), exponent: Some(exponent) };
    source.route().unwrap()
}

/// A vertex, as the routes of these tests describe it.
struct Plain {
    /// On every axis, in the frame.
    point: Vec<f64>,
    cell: Vec<u64>,
    /// From the vertex before.
    link: Link,
}

/// Lists a scope by looking at every index in its range: slow, and plainly right.
struct Scan<F> {
    scope: Scope,
    wanted: Wanted,
    vertex: F,
    indices: std::ops::RangeInclusive<u128>,
    previous: Option<u128>,
    batch: Batch,
}

impl<F: Fn(u128) -> Plain> Scan<F> {
    /// `batch` has the tiles' shape, if that is wanted.
    fn new(scope: &Scope, wanted: &Wanted, batch: Batch, vertex: F) -> Self {
        let indices = scope.indices.first..=scope.indices.last;
        Self {
            scope: scope.clone(),
            wanted: wanted.clone(),
            vertex,
            indices,
            previous: None,
            batch,
        }
    }

    /// The vertex if it is in scope, measured from the window's centre.
    fn kept(&self, index: u128) -> Option<Plain> {
        let mut vertex = (self.vertex)(index);
        for side in self.scope.window.iter().flat_map(|window| &window.sides) {
            vertex.point[side.axis] -= side.centre.to_f64();
            if vertex.point[side.axis].abs() > side.half_length {
                return None;
            }
        }
        let mut layers = self.scope.layers.iter();
        layers.all(|layer| vertex.cell[layer.axis] == layer.coordinate).then_some(vertex)
    }
}

impl<F: Fn(u128) -> Plain> Vertices for Scan<F> {
    fn next_batch(&mut self) -> Option<&Batch> {
        let (index, vertex) = loop {
            let index = self.indices.next()?;
            if let Some(vertex) = self.kept(index) {
                break (index, vertex);
            }
        };
        let link = match self.previous.replace(index) {
            Some(previous) if previous + 1 == index => vertex.link,
            Some(_) if self.scope.window.is_none() => Link::Departure,
            _ => Link::None,
        };
        self.batch.restart(index);
        self.batch.links.push(link);
        self.batch.coordinates.extend(self.wanted.axes.iter().map(|&axis| vertex.point[axis]));
        if self.wanted.cells {
            self.batch.cells.extend(vertex.cell);
        }
        Some(&self.batch)
    }
}

/// [`Route::count`] for a route that scans.
fn count_by_scanning(route: &dyn Route, scope: &Scope) -> u128 {
    if scope.layers.is_empty() {
        return scope.indices.count();
    }
    let mut vertices = route.vertices(scope, &Wanted::default());
    std::iter::from_fn(|| vertices.next_batch().map(|batch| batch.links.len() as u128)).sum()
}
