//! The label `bridges`: a straight line across each jump of the limit, as in Lebesgue's curve. A
//! thin chord from each tile's entry to its exit joins the bridges into one line.

use rustc_hash::FxHashMap;

use super::annotations::{Annotation, Annotations, Hue};
use crate::engine::query::{Approach, Rational, to_f64};
use crate::picture::Scene;
use crate::picture::route::Node;

/// The bridges are those between the tiles of the finest level that has at most this many.
const MAX_TILES: u128 = 1100;
/// Ends that are nearer than this share of a tile's width differ only by rounding.
const ROUNDING: f64 = 1e-6;
const HUE: Hue = Hue::Class(4);

pub(super) fn annotate(scene: &Scene, annotations: &mut Annotations) {
    let view = &scene.view;
    let route = view.route();
    let Some(curve) = route.curve() else { return };
    let is_legible = |&level: &u32| route.indices_of(view.focus, level).count() <= MAX_TILES;
    let level = (view.focus.level..=scene.level()).rfind(is_legible).unwrap_or(view.focus.level);
    let indices = route.indices_of(view.focus, level);
    let mut gates_of_rules = FxHashMap::default();
    let mut previous: Option<(Node, Vec<f64>)> = None;
    for node in (indices.first..=indices.last).map(|index| Node { level, index }) {
        let tile = route.tile(node).expect("the route has a curve");
        let gates = gates_of_rules.entry(tile.rule).or_insert_with(|| {
            [0, 1].map(|time| {
                let point = curve.limit(
                    tile.rule,
                    &Rational::from_integer(time.into()),
                    Approach::FromLater,
                );
                point.map(|point| point.iter().map(|value| to_f64(value) - 0.5).collect::<Vec<_>>())
            })
        });
        let [Ok(start), Ok(end)] = gates else { return };
        let bounds = route.bounds(view.focus, node);
        let in_order = if tile.transform.reversed { [end, start] } else { [start, end] };
        let [entry, exit] = in_order.map(|gate| bounds.to_frame(&tile.transform.apply(gate)));
        let chord = [&entry, &exit].map(|gate| scene.locate(node, gate)).into();
        annotations.add(Annotation::Line {
            points: chord,
            width: 1.0,
            hue: Hue::Text,
            is_cased: false,
        });
        if let Some((before, from)) = previous.replace((node, exit))
            && from.iter().zip(&entry).any(|(a, b)| (a - b).abs() > ROUNDING * bounds.width)
        {
            let [from, to] = [scene.locate(before, &from), scene.locate(node, &entry)];
            let generations = (view.focus.level..level)
                .filter(|&above| route.ancestor(before, above) != route.ancestor(node, above));
            let width = 1.4 + 0.9 * generations.count().min(3) as f64;
            annotations.add(Annotation::Line {
                points: vec![from, to],
                width,
                hue: HUE,
                is_cased: false,
            });
        }
    }
}
