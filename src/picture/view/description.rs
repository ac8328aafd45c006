//! A view in words: its title, its size and a description.

use crate::engine::catalog::Named;
use crate::engine::words::{file_name, grouped, joined, normalised};
use crate::picture::View;
use crate::picture::route::{Node, Outline, Tiling};
use crate::picture::settings::{Choice, Value};

/// The count from which a number of cells is written as a power, if it is one.
const LONG_COUNT: u128 = 1_000_000_000_000;

impl View {
    pub fn title(&self) -> String {
        let dim = self.route().base_dim();
        let name = self.named().map_or("Custom curve".into(), |named| named.title_in(dim));
        match self.settings.exponent() {
            1 => name,
            2 => format!("{name}, squared"),
            exponent => format!("{name}, to the power {exponent}"),
        }
    }

    /// The curve's full title, for places with enough space to show it.
    pub fn long_title(&self) -> String {
        let plain = self.named().filter(|_| self.settings.exponent() == 1);
        plain.map_or_else(|| self.title(), |named| named.long_title_in(self.route().base_dim()))
    }

    /// The curve's short name, for use in the names of exported files and objects.
    pub fn name(&self) -> String {
        self.named().map_or("curve".into(), |named| named.name())
    }

    /// The suggested name of an exported file, such as `butz-3d-level2.svg`.
    pub fn file_name(&self, extension: &str) -> String {
        let name_of = |named: Named| named.name_in(self.route().base_dim());
        let own = self.named().map_or(self.name(), name_of);
        let curves = match &self.settings.compare {
            Some(compared) => {
                let compared = Named::find(compared).map_or(normalised(compared), name_of);
                format!("{own}-and-{compared}")
            }
            None => own,
        };
        let purpose = match (self.settings.is_for_plotter(), self.style.is_shape()) {
            _ if self.settings.is_worksheet() => "worksheet-",
            (true, true) => "cut-",
            (true, false) => "plot-",
            (false, _) => "",
        };
        let curves = format!("{purpose}{curves}");
        if let Some((_, file)) = self.settings.file() {
            let stem =
                file_name(file).trim_start_matches("sample:").split('.').next().unwrap_or_default();
            return format!("{}-{curves}.{extension}", normalised(stem));
        }
        match &self.settings.sides {
            Some(sides) => format!("{curves}-{}.{extension}", sides.write()),
            None if self.is_tree() => format!("{curves}-{}d-mesh.{extension}", self.facts().dim),
            None => format!("{curves}-{}d-level{}.{extension}", self.facts().dim, self.level),
        }
    }

    /// What one vertex is called, and what several are.
    pub(super) fn nouns_of_vertices(&self) -> [&'static str; 2] {
        match self.facts().tiling {
            _ if self.is_tree() => ["leaf", "leaves"],
            Tiling::None => ["point", "points"],
            Tiling::Cubes => ["cell", "cells"],
            Tiling::InCells | Tiling::OffGrid => ["tile", "tiles"],
        }
    }

    /// The number of vertices at the view's level, with a noun, as in "64 cells".
    pub fn cell_count(&self) -> String {
        let [one, several] = self.nouns_of_vertices();
        let last = self.route().last_index(self.level);
        let base = self.facts().integer_scale();
        match (last, exponent_of_count(last, base)) {
            (0, _) => format!("1 {one}"),
            (LONG_COUNT.., Some(exponent)) => format!("{base}^{exponent} {several}"),
            _ => format!("{} {several}", grouped(last.saturating_add(1))),
        }
    }

    /// A few sentences that describe the picture for those who cannot see it.
    pub fn description(&self) -> String {
        let settings = &self.settings;
        let whole = self.route().outline(Node::WHOLE);
        let size = match (settings.file(), &settings.sides) {
            (Some((_, file)), _) => format!("on {}", file_name(file)),
            (_, Some(sides)) => format!("on {}", joined(&sides.0, " × ")),
            _ if self.is_tree() => format!("down to level {}", self.level),
            _ => format!("at level {}", self.level),
        };
        let shape = match self.facts().tiling {
            Tiling::None if settings.points.is_none() => "plane".into(),
            _ => shape_name(&whole, self.facts().dim),
        };
        let mut sentences = vec![format!(
            "{} {size}: a path through {} of a {shape}.",
            self.title(),
            self.cell_count()
        )];
        sentences.extend(self.outward_in_words());
        if let Some(range) = settings.range.filter(|range| !range.is_empty()) {
            sentences.push(format!("Indices {} to {} are shown.", range.first, range.last));
        }
        if settings.slice.is_some() {
            let slices = settings.slices().iter();
            let conditions =
                slices.map(|slice| format!("axis {} is {}", slice.axis, slice.coordinate));
            sentences.push(format!("Only cells where {} are shown.", joined(conditions, " and ")));
        }
        if !self.axes.hidden.is_empty() || !self.has_space() {
            sentences.push(format!("The projection is {}.", self.axes.projection.word()));
        }
        sentences.extend(self.section.as_ref().map(|section| section.sentence()));
        sentences.extend(self.answers());
        if let Some(named) = self.named() {
            sentences.push(named.summary().into());
        }
        sentences.join(" ")
    }
}

/// The exponent e for which baseᵉ = last + 1, or `None` if there is none. It takes `last` because
/// the count itself may be 2¹²⁸, which overflows.
fn exponent_of_count(mut last: u128, base: u32) -> Option<u32> {
    let base = u128::from(base);
    let mut digits = 0;
    while last % base == base - 1 {
        last /= base;
        digits += 1;
    }
    (last == 0).then_some(digits)
}

fn shape_name(outline: &Outline, dim: usize) -> String {
    match outline {
        _ if dim == 1 => "line segment".into(),
        Outline::Box { sides } if sides.iter().all(|&side| side == 1.0) => match dim {
            2 => "square".into(),
            3 => "cube".into(),
            _ => format!("{dim}-dimensional cube"),
        },
        Outline::Box { .. } if dim == 2 => "rectangle".into(),
        Outline::Box { .. } => format!("{dim}-dimensional box"),
        Outline::Polytope { vertices, .. } if vertices.len() == dim + 1 => match dim {
            2 => "triangle".into(),
            3 => "tetrahedron".into(),
            _ => format!("{dim}-dimensional simplex"),
        },
        Outline::Polytope { vertices, .. } => {
            format!("{dim}-dimensional shape with {} vertices", vertices.len())
        }
    }
}
