//! Checks the promises of [`Route`] and [`Cells`], by comparing each method with the plain list of
//! vertices.

use crate::picture::route::{
    CellLayer, Cells, Connection, Fixed, IndexRange, MAX_CELLS_PAST_WINDOW, Node, Route, Tiling,
    VertexRequest, VertexSet, Window, WindowExtent,
};

/// The most vertices that a level may have to be checked.
const MAX_VERTICES: u128 = 5000;
const TOLERANCE: f64 = 1e-9;

/// One vertex, copied out of a batch.
#[derive(Clone, Debug)]
struct Listed {
    index: u128,
    connection: Connection,
    point: Vec<f64>,
}

pub fn run(route: &dyn Route) {
    let levels = 0..=route.facts().max_level;
    let small: Vec<_> = levels.filter(|&level| route.last_index(level) < MAX_VERTICES).collect();
    assert!(small.len() >= 3);
    for level in small {
        let whole = list(route, &everything(route, level));
        the_whole_is_in_order_and_in_its_bounds(route, level, &whole);
        a_range_is_part_of_the_whole(route, level, &whole);
        a_window_has_all_within_it_and_little_else(route, level, &whole);
        children_frame_their_own_vertices(route, level, &whole);
        coarser_vertices_partition_the_level(route, level);
        tiles_lie_around_their_vertices(route, level);
        if let Some(cells) = route.cells() {
            cells_agree_however_they_are_found(route, cells, level, &whole);
            a_slice_is_the_cells_of_a_layer(route, cells, level, &whole);
        }
    }
    the_last_level_costs_only_what_is_asked(route);
}

fn everything(route: &dyn Route, level: u32) -> VertexSet {
    let indices = route.indices_of(Node::WHOLE, level);
    VertexSet { level, frame: Node::WHOLE, indices, layers: Vec::new(), window: None }
}

fn all_axes(route: &dyn Route) -> VertexRequest {
    VertexRequest { axes: (0..route.facts().dim).collect(), ..VertexRequest::default() }
}

fn list(route: &dyn Route, vertex_set: &VertexSet) -> Vec<Listed> {
    let mut vertices = route.vertices(vertex_set, &all_axes(route));
    let mut listed = Vec::new();
    while let Some(batch) = vertices.next_batch() {
        assert!(!batch.connections.is_empty());
        assert_eq!(batch.coordinates.len(), batch.connections.len() * route.facts().dim);
        for (number, &connection) in batch.connections.iter().enumerate() {
            let index = batch.first_index + number as u128;
            listed.push(Listed { index, connection, point: batch.point(number).into() });
        }
    }
    assert!(route.count(vertex_set) >= listed.len() as u128, "{vertex_set:?}");
    listed
}

fn indices(listed: &[Listed]) -> Vec<u128> {
    listed.iter().map(|vertex| vertex.index).collect()
}

#[track_caller]
fn assert_near(found: &[f64], expected: &[f64]) {
    let is_near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() < TOLERANCE);
    assert!(is_near && found.len() == expected.len(), "{found:?} is not {expected:?}");
}

fn the_whole_is_in_order_and_in_its_bounds(route: &dyn Route, level: u32, whole: &[Listed]) {
    assert_eq!(indices(whole), Vec::from_iter(0..=route.last_index(level)));
    assert_eq!(whole[0].connection, Connection::None);
    assert!(
        whole[1..]
            .iter()
            .all(|vertex| matches!(vertex.connection, Connection::Step | Connection::Jump))
    );
    let coordinates = whole.iter().flat_map(|vertex| &vertex.point);
    // A shape that is stated by its vertices may reach out of its cube.
    let half = if route.facts().tiling == Tiling::OffGrid { 1.0 } else { 0.5 };
    assert!(coordinates.into_iter().all(|coordinate| coordinate.abs() <= half));

    let last_axis = route.facts().dim - 1;
    let wanted = VertexRequest { axes: vec![last_axis], ..VertexRequest::default() };
    let mut vertices = route.vertices(&everything(route, level), &wanted);
    let mut on_last_axis = Vec::new();
    while let Some(batch) = vertices.next_batch() {
        on_last_axis.extend_from_slice(&batch.coordinates);
    }
    assert_near(&on_last_axis, &Vec::from_iter(whole.iter().map(|vertex| vertex.point[last_axis])));
}

fn a_range_is_part_of_the_whole(route: &dyn Route, level: u32, whole: &[Listed]) {
    let last = route.last_index(level);
    let middle = IndexRange { first: last / 3, last: last - last / 5 };
    for range in [middle, IndexRange::only(last), IndexRange::EMPTY] {
        let vertex_set = everything(route, level).narrowed(range);
        let listed = list(route, &vertex_set);
        assert_eq!(indices(&listed), Vec::from_iter(range.first..=range.last));
        assert_eq!(route.count(&vertex_set), range.count());
        for vertex in &listed {
            let in_whole = &whole[vertex.index as usize];
            assert_near(&vertex.point, &in_whole.point);
            let connection =
                if vertex.index == range.first { Connection::None } else { in_whole.connection };
            assert_eq!(vertex.connection, connection, "index {}", vertex.index);
        }
    }
}

fn a_window_has_all_within_it_and_little_else(route: &dyn Route, level: u32, whole: &[Listed]) {
    let side = WindowExtent { axis: 0, centre: Fixed::new(0.21), half_length: 0.1 };
    let cell = route.cells_across(Node::WHOLE, level).recip();
    for may_widen in [false, true] {
        let window = Some(Window { sides: vec![side], may_widen });
        let kept = list(route, &VertexSet { window, ..everything(route, level) });
        let from_centre = |vertex: &Listed| vertex.point[0] - side.centre.to_f64();
        let kept_indices = indices(&kept);
        for vertex in whole.iter().filter(|vertex| from_centre(vertex).abs() < side.half_length) {
            assert!(kept_indices.binary_search(&vertex.index).is_ok(), "index {}", vertex.index);
        }
        for vertex in &kept {
            assert_near(&vertex.point[..1], &[from_centre(&whole[vertex.index as usize])]);
            let reach = side.half_length + f64::from(MAX_CELLS_PAST_WINDOW) * cell;
            assert!(vertex.point[0].abs() <= reach);
        }
        for [before, after] in kept.array_windows() {
            assert_eq!(after.connection == Connection::None, after.index != before.index + 1);
        }
    }
}

fn children_frame_their_own_vertices(route: &dyn Route, level: u32, whole: &[Listed]) {
    // The descent alternates between the last child and the first.
    let mut node = Node::WHOLE;
    let mut chain = Vec::new();
    while node.level < level && !route.children(node).is_empty() {
        let position =
            if node.level.is_multiple_of(2) { route.children(node).count() - 1 } else { 0 };
        assert_eq!(route.child(node, route.children(node).count()), None);
        node = route.child(node, position).unwrap();
        chain.push(position);
        assert_eq!(route.chain(node), chain);

        let bounds = route.bounds(Node::WHOLE, node);
        let indices = route.indices_of(node, level);
        for vertex in list(route, &VertexSet { frame: node, indices, ..everything(route, level) }) {
            let axes = vertex.point.iter().zip(&bounds.centre);
            let placed: Vec<_> =
                axes.map(|(own, centre)| centre.to_f64() + own * bounds.width).collect();
            assert_near(&placed, &whole[vertex.index as usize].point);
        }
    }
}

fn coarser_vertices_partition_the_level(route: &dyn Route, level: u32) {
    // Level 0 is left out, since its first vertex stands for everything.
    let Some(coarser) = level.checked_sub(1).filter(|&coarser| coarser > 0) else { return };
    let mut next = 0;
    for index in 0..=route.last_index(coarser) {
        let indices = route.indices_of(Node { level: coarser, index }, level);
        assert_eq!(indices.first, next);
        assert_eq!(route.range_at(indices, level, coarser), IndexRange::only(index));
        next = indices.last + 1;
    }
    assert_eq!(next, route.last_index(level) + 1);
    assert!(route.cells_across(Node::WHOLE, level) > route.cells_across(Node::WHOLE, coarser));
}

fn tiles_lie_around_their_vertices(route: &dyn Route, level: u32) {
    if route.facts().tiling == Tiling::None {
        return;
    }
    let cell = route.cells_across(Node::WHOLE, level).recip();
    let mut vertices = route.vertices(
        &everything(route, level),
        &VertexRequest { shapes: Some(route.facts().dim), ..all_axes(route) },
    );
    while let Some(batch) = vertices.next_batch() {
        let shape = batch.shape.as_ref().unwrap();
        assert!(shape.corners.len() > route.facts().dim);
        for axis in 0..route.facts().dim {
            let values = || shape.corners.iter().map(|corner| corner[axis]);
            let width = (values().max().unwrap() - values().min().unwrap()) as f64 * shape.unit;
            assert!((0.4 * cell..=2.1 * cell).contains(&width), "{width} against {cell}");
        }
    }
}

fn read_all(cells: &dyn Cells, vertex_set: &VertexSet, dim: usize) -> Vec<Vec<u64>> {
    let mut read = cells.reader(vertex_set);
    let mut buffer = vec![0; 7 * dim];
    let mut all = Vec::new();
    loop {
        match read(&mut buffer) {
            0 => return all,
            count => all.extend(buffer.chunks(dim).take(count).map(Vec::from)),
        }
    }
}

fn cells_agree_however_they_are_found(
    route: &dyn Route,
    cells: &dyn Cells,
    level: u32,
    whole: &[Listed],
) {
    let dim = route.facts().dim;
    let vertex_set = everything(route, level);
    let singly: Vec<_> =
        whole.iter().map(|vertex| cells.cell(Node { level, index: vertex.index })).collect();
    assert_eq!(read_all(cells, &vertex_set, dim), singly);
    let mut vertices =
        route.vertices(&vertex_set, &VertexRequest { cells: true, ..VertexRequest::default() });
    let mut in_batches = Vec::new();
    while let Some(batch) = vertices.next_batch() {
        in_batches.extend_from_slice(&batch.cells);
    }
    assert_eq!(in_batches, singly.concat());

    for (vertex, cell) in whole.iter().zip(&singly).step_by(11) {
        for (axis, &coordinate) in cell.iter().enumerate() {
            assert!(coordinate <= cells.max_coordinate(level, axis));
            assert!(cells.coordinates_in(Node::WHOLE, level, axis).contains(&coordinate.into()));
            let [start, end] = cells.faces(Node::WHOLE, level, CellLayer { axis, coordinate });
            assert!((start.to_f64()..end.to_f64()).contains(&vertex.point[axis]));
        }
    }
    let node = Node { level, index: route.last_index(level) / 2 };
    for index in cells.neighbours(node).unwrap() {
        assert!(cells.neighbours(Node { level, index }).unwrap().contains(&node.index));
    }
    let cell = cells.cell(node);
    if let Ok(cover) = cells.cover(level, &cell, &cell, Some(2)) {
        let cover: Vec<_> = cover.collect();
        assert!(cover.len() <= 2 && cover.iter().any(|range| range.holds(node.index)));
    }
    if route.facts().is_cube() {
        assert_eq!(cells.index(level, &cell), Ok(node.index));
        let is_inside =
            |index: &u128| singly[*index as usize].iter().zip(&cell).all(|(own, high)| own <= high);
        let exact = cells
            .cover(level, &vec![0; dim], &cell, None)
            .unwrap()
            .flat_map(|range| range.first..=range.last);
        assert!(exact.eq(indices(whole).into_iter().filter(is_inside)));
    }
}

fn a_slice_is_the_cells_of_a_layer(
    route: &dyn Route,
    cells: &dyn Cells,
    level: u32,
    whole: &[Listed],
) {
    let axis = route.facts().dim - 1;
    let layer = CellLayer { axis, coordinate: cells.max_coordinate(level, axis) / 2 };
    let vertex_set = VertexSet { layers: vec![layer], ..everything(route, level) };
    let slice = list(route, &vertex_set);
    let is_in_layer = |&index: &u128| cells.cell(Node { level, index })[axis] == layer.coordinate;
    assert_eq!(indices(&slice), Vec::from_iter(indices(whole).into_iter().filter(is_in_layer)));
    assert_eq!(read_all(cells, &vertex_set, axis + 1).len(), slice.len());
    if route.facts().is_cube() {
        assert_eq!(route.count(&vertex_set), slice.len() as u128);
    }
    for [before, after] in slice.array_windows() {
        assert_eq!(after.connection == Connection::Departure, after.index != before.index + 1);
    }
    assert_eq!(cells.coordinates_at(layer, level, level), layer.coordinate..=layer.coordinate);
}

fn the_last_level_costs_only_what_is_asked(route: &dyn Route) {
    let level = route.facts().max_level;
    let last = route.last_index(level);
    let range = IndexRange { first: last - 9, last };
    assert_eq!(list(route, &everything(route, level).narrowed(range)).len(), 10);
    assert!(route.children(Node { level, index: last }).is_empty());
    assert!(route.check_level(level + 1).is_err());
}
