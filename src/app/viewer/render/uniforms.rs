//! Sets the shaders' uniforms. A uniform that a program does not use is skipped without an error,
//! so the names here must match the shaders exactly.

use three_d::{Mat3, Program, Vec3, Viewport, vec2};

use super::gpu::Geometry;
use super::look::{Look, Morph};
use crate::picture::settings::{Colour, Style};
use crate::picture::{Rgb, TINT_CLASSES, shading};

/// The most highlighted ranges, which must equal the length of `highlights` in `cell.glsl`.
const MAX_HIGHLIGHTS: usize = 64;
/// The number of intervals in the colour ramp. `ramp` in `cell.glsl` must have one more entry.
const RAMP_STEPS: usize = TINT_CLASSES;

/// Sets the uniforms that describe the cells, camera, style and highlights.
pub(super) fn set(
    program: &Program,
    geometry: &Geometry,
    morph: Option<&Morph>,
    look: &Look,
    viewport: Viewport,
) {
    set_cells(program, geometry, morph);
    set_camera_map(program, look, viewport);
    set_style(program, look, geometry);
    set_emphasis(program, look, geometry.count);
}

fn set_cells(program: &Program, geometry: &Geometry, morph: Option<&Morph>) {
    geometry.cells.bind(program, "cells");
    program.use_uniform_if_required("count", geometry.count as i32);
    program.use_uniform_if_required("bound", geometry.bound);
    geometry.light.bind(program, "ambient");
    program.use_uniform_if_required("ambientHalf", geometry.light_half);
    geometry.hulls.bind(program, "hulls");
    program.use_uniform_if_required("stride", geometry.stride as i32);

    let coarse = morph.map_or(geometry, |morph| &morph.coarse);
    coarse.cells.bind(program, "coarseCells");
    program.use_uniform_if_required("coarseCount", coarse.count as i32);
    program.use_uniform_if_required("coarseBound", coarse.bound);
    program.use_uniform_if_required("morph", morph.map_or(1.0, |morph| morph.fraction));
}

fn set_camera_map(program: &Program, look: &Look, viewport: Viewport) {
    let camera_map = &look.camera_map;
    let half_viewport = vec2(viewport.width as f32, viewport.height as f32) / 2.0;
    program.use_uniform_if_required(
        "rotation",
        Mat3::from(camera_map.rotation.as_mat3().to_cols_array_2d()),
    );
    program.use_uniform_if_required("nearness", camera_map.nearness as f32);
    program.use_uniform_if_required("pan", vec2(camera_map.pan.x as f32, camera_map.pan.y as f32));
    program.use_uniform_if_required("magnification", look.magnification(viewport) as f32);
    program.use_uniform_if_required("halfViewport", half_viewport);
    program.use_uniform_if_required("extent", look.extent as f32);
}

fn set_style(program: &Program, look: &Look, geometry: &Geometry) {
    let has_halo = look.style == Style::Line && (!look.is_flat || geometry.has_gaps);
    program.use_uniform_if_required("is3d", i32::from(!look.is_flat));
    program.use_uniform_if_required("isTube", i32::from(look.style == Style::Tube));
    program.use_uniform_if_required("radius", look.radius as f32);
    program.use_uniform_if_required("endSize", look.end_size as f32);
    program.use_uniform_if_required("haloSize", if has_halo { shading::HALO as f32 } else { 1.0 });
    program.use_uniform_if_required("tileSize", look.tile_size as f32);
    program.use_uniform_if_required("paper", colour(look.ink.paper()));
    program.use_uniform_if_required("plateColour", colour(look.ink.plate()));
    program.use_uniform_if_required("joinColour", colour(look.ink.join()));
    program.use_uniform_if_required("isClassed", i32::from(look.ink.is_classed()));
    let is_connection_plain = look.ink.is_classed() || look.ink.colour == Colour::Child;
    program.use_uniform_if_required("isConnectionPlain", i32::from(is_connection_plain));
    let step = |step: usize| colour(look.ink.at(step as f32 / RAMP_STEPS as f32));
    program.use_uniform_array("ramp", &Vec::from_iter((0..=RAMP_STEPS).map(step)));
}

/// Sets the uniforms for the playhead, ambient occlusion, the end marks and the highlights. `count`
/// is the number of cells drawn.
fn set_emphasis(program: &Program, look: &Look, count: usize) {
    const NO_CELL: i32 = -1;
    program.use_uniform_if_required("head", look.head as i32);
    program.use_uniform_if_required("headFraction", look.head.fract() as f32);
    program.use_uniform_if_required("hidesRest", i32::from(look.hides_rest));
    program.use_uniform_if_required("trail", look.trail.unwrap_or(0.0) as f32);
    // Ambient occlusion was computed from all the cells, so it is off while any are faded, since
    // those should cast no shade.
    let is_whole = look.highlights.is_empty() && look.head >= count as f64;
    program.use_uniform_if_required("isOccluded", i32::from(is_whole && look.style != Style::Line));
    let start = if look.marks_start { 0 } else { NO_CELL };
    let finish = if look.marks_finish { count as i32 - 1 } else { NO_CELL };
    program.use_uniform_if_required("ends", vec2(start, finish));

    let ranges = look.highlights.iter().take(MAX_HIGHLIGHTS);
    let highlights: Vec<_> =
        ranges.map(|range| vec2(range.start as i32, range.end as i32)).collect();
    program.use_uniform_if_required("highlightCount", highlights.len() as i32);
    if !highlights.is_empty() {
        program.use_uniform_array("highlights", &highlights);
    }
}

fn colour(Rgb(channels): Rgb) -> Vec3 {
    channels.map(|channel| f32::from(channel) / 255.0).into()
}
