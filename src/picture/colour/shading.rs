//! Lighting, haze and the widths of strokes. Exports call these functions, and the shaders are
//! compiled with the same constants, so that files and the screen look alike.

use glam::{DVec2, DVec3};

use crate::picture::route::Connection;

/// The direction towards the light in camera coordinates: above, to the left and in front.
pub(crate) const LIGHT: DVec3 = DVec3::new(-0.36, 0.72, 0.593);
/// The brightness of a face that is side-on to the light.
const AMBIENT_LIGHT: f64 = 0.76;
/// The brightness that is added to a face that points straight at the light.
const DIRECT_LIGHT: f64 = 0.32;

/// The share of its daylight that a cliff of a wall or a terrain gets, which sets it off from the tops.
pub(crate) const CLIFF_LIGHT: f64 = 0.8;

/// The depth at which haze begins, in radii of the picture from its centre towards the viewer.
const HAZE_BEGINS: f64 = 0.75;
/// How much the haze grows with each radius of the picture farther from the viewer.
const HAZE_PER_RADIUS: f64 = 0.2;
const THICKEST_HAZE: f64 = 0.4;
/// The fraction of the haze that is applied to tiles, which need less since they hide what is
/// behind them.
pub(crate) const TILE_HAZE: f64 = 0.5;

/// The width of the gap that a line cuts in the lines behind it, as a multiple of its own width.
pub(crate) const HALO: f64 = 2.2;
/// The radius of the hole in the ring that marks the start, as a fraction of the ring's radius.
pub(crate) const RING_HOLE: f64 = 0.58;

/// How the path is drawn where it is outside the highlight, or not yet reached by the timeline.
#[derive(Clone, Copy)]
pub(crate) struct Faded {
    /// The factor by which a line's width or a tile's size is scaled.
    pub size: f64,
    /// The fraction of the paper's colour that is mixed into the path's.
    pub paper: f64,
}

pub(crate) const FADED_FLAT_LINE: Faded = Faded { size: 0.6, paper: 0.72 };
pub(crate) const FADED_3D_LINE: Faded = Faded { size: 0.22, paper: 0.55 };
pub(crate) const FADED_FLAT_TILE: Faded = Faded { size: 1.0, paper: 0.78 };
pub(crate) const FADED_3D_TILE: Faded = Faded { size: 0.3, paper: 0.6 };
/// The opacity of guides that belong to a faded stretch of the path.
pub(crate) const FADED_GUIDE: f64 = 0.16;
/// The opacity of the paper-coloured overlay on the faded stretches of a chart.
pub(crate) const FADED_CHART_OPACITY: f64 = 0.74;

/// The brightness of a flat face whose unit normal is given in camera coordinates.
pub(crate) fn daylight(normal: DVec3) -> f64 {
    AMBIENT_LIGHT + DIRECT_LIGHT * normal.dot(LIGHT)
}

/// The fraction of the paper's colour to mix into a point at this depth, in a picture of radius
/// `extent`.
pub(crate) fn haze(depth: f64, extent: f64) -> f64 {
    (HAZE_PER_RADIUS * (HAZE_BEGINS - depth / extent)).clamp(0.0, THICKEST_HAZE)
}

/// The width at which a connection is drawn, as a fraction of the line's full width.
pub(crate) fn weight(connection: Connection) -> f64 {
    match connection {
        Connection::None | Connection::Arc => 0.0,
        Connection::Step => 1.0,
        Connection::Jump => 0.36,
        Connection::Departure | Connection::Join => 0.26,
    }
}

/// The distance from a corner of a flat line at which the next step's gap may begin without cutting
/// the step before, in radii of the line. `back` and `forth` lead from the corner along the two
/// steps. This must agree with `gapInset` in `capsule.vert`.
pub(crate) fn gap_inset(back: DVec2, forth: DVec2) -> f64 {
    let cosine = back.normalize_or_zero().dot(forth.normalize_or_zero()).clamp(0.0, 0.999);
    (HALO * cosine + 1.0) / (1.0 - cosine * cosine).sqrt()
}

/// GLSL source that declares this module's constants and the numbers of the connections.
pub(crate) fn shader_constants() -> String {
    let numbers = [
        ("AMBIENT_LIGHT", AMBIENT_LIGHT),
        ("DIRECT_LIGHT", DIRECT_LIGHT),
        ("CLIFF_LIGHT", CLIFF_LIGHT),
        ("HAZE_BEGINS", HAZE_BEGINS),
        ("HAZE_PER_RADIUS", HAZE_PER_RADIUS),
        ("THICKEST_HAZE", THICKEST_HAZE),
        ("TILE_HAZE", TILE_HAZE),
        ("RING_HOLE", RING_HOLE),
    ];
    let mut text = format!("const vec3 LIGHT = vec3({}, {}, {});\n", LIGHT.x, LIGHT.y, LIGHT.z);
    for (name, value) in numbers {
        text += &format!("const float {name} = {value:?};\n");
    }
    let fadings = [
        ("FADED_FLAT_LINE", FADED_FLAT_LINE),
        ("FADED_3D_LINE", FADED_3D_LINE),
        ("FADED_FLAT_TILE", FADED_FLAT_TILE),
        ("FADED_3D_TILE", FADED_3D_TILE),
    ];
    text += "struct Faded { float size; float paper; };\n";
    for (name, Faded { size, paper }) in fadings {
        text += &format!("const Faded {name} = Faded({size:?}, {paper:?});\n");
    }
    let connections = [
        ("NO_CONNECTION", Connection::None),
        ("STEP", Connection::Step),
        ("JUMP", Connection::Jump),
        ("DEPARTURE", Connection::Departure),
        ("JOIN", Connection::Join),
        ("ARC", Connection::Arc),
    ];
    for (name, connection) in connections {
        text += &format!("const uint {name} = {}u;\n", connection as u32);
    }
    let weights = connections.map(|(_, connection)| format!("{:?}", weight(connection)));
    text + &format!("const float CONNECTION_WEIGHTS[] = float[]({});\n", weights.join(", "))
}
