//! Light, haze and the weights of strokes. The files call these functions, and the shaders are
//! compiled with the same constants, so that the two look alike.

use glam::DVec3;

use crate::picture::route::Connection;

/// The direction of the light as the viewer sees it: above, to the left and in front.
const LIGHT: DVec3 = DVec3::new(-0.36, 0.72, 0.593);
/// How much of its colour a face shows side-on to the light, and how much more when facing it.
const AMBIENT_LIGHT: f64 = 0.76;
const DIRECT_LIGHT: f64 = 0.32;

/// Haze begins at this depth, in radii of the picture, and grows by so much for each radius.
const HAZE_BEGINS: f64 = 0.75;
const HAZE_A_RADIUS: f64 = 0.2;
const THICKEST_HAZE: f64 = 0.4;
/// Tiles hide what is behind them, and so need only this share of the haze.
pub(crate) const TILE_HAZE: f64 = 0.5;

/// The gap that a line in space cuts in those behind it, in its own widths.
pub(crate) const HALO: f64 = 2.2;
/// The hole in the ring that marks the start, as a share of its radius.
pub(crate) const RING_HOLE: f64 = 0.58;

/// How the path looks where it is not lit, or not reached yet.
#[derive(Clone, Copy)]
pub(crate) struct Faded {
    /// The share of its usual width.
    pub size: f64,
    /// How much of the paper's colour is mixed into it.
    pub paper: f64,
}

pub(crate) const FADED_FLAT_LINE: Faded = Faded { size: 0.6, paper: 0.72 };
pub(crate) const FADED_SOLID_LINE: Faded = Faded { size: 0.22, paper: 0.55 };
pub(crate) const FADED_FLAT_TILE: Faded = Faded { size: 1.0, paper: 0.78 };
pub(crate) const FADED_SOLID_TILE: Faded = Faded { size: 0.3, paper: 0.6 };
/// The opacity of faded guides, and of the paper that veils lanes.
pub(crate) const FADED_GUIDE: f64 = 0.16;
pub(crate) const VEIL: f64 = 0.74;

/// How much of its colour a flat face shows. The normal is as the viewer sees it.
pub(crate) fn daylight(normal: DVec3) -> f64 {
    AMBIENT_LIGHT + DIRECT_LIGHT * normal.dot(LIGHT)
}

/// How far a point fades towards the paper, in a picture of radius `extent`.
pub(crate) fn haze(depth: f64, extent: f64) -> f64 {
    (HAZE_A_RADIUS * (HAZE_BEGINS - depth / extent)).clamp(0.0, THICKEST_HAZE)
}

/// A link's width, as a share of the line's.
pub(crate) fn weight(connection: Connection) -> f64 {
    match connection {
        Connection::None | Connection::Arc => 0.0,
        Connection::Step => 1.0,
        Connection::Jump => 0.36,
        Connection::Departure | Connection::Join => 0.26,
    }
}

/// The constants above, as GLSL.
pub(crate) fn shader_constants() -> String {
    let numbers = [
        ("AMBIENT_LIGHT", AMBIENT_LIGHT),
        ("DIRECT_LIGHT", DIRECT_LIGHT),
        ("HAZE_BEGINS", HAZE_BEGINS),
        ("HAZE_A_RADIUS", HAZE_A_RADIUS),
        ("THICKEST_HAZE", THICKEST_HAZE),
        ("TILE_HAZE", TILE_HAZE),
        ("RING_HOLE", RING_HOLE),
    ];
    let mut text = format!("const vec3 LIGHT = vec3({}, {}, {});\n", LIGHT.x, LIGHT.y, LIGHT.z);
    for (name, value) in numbers {
        text += &format!("const float {name} = {value:?};\n");
    }
    let fadings = [
        ("FLAT_LINE", FADED_FLAT_LINE),
        ("SOLID_LINE", FADED_SOLID_LINE),
        ("FLAT_TILE", FADED_FLAT_TILE),
        ("SOLID_TILE", FADED_SOLID_TILE),
    ];
    text += "struct Faded { float size; float paper; };\n";
    for (name, Faded { size, paper }) in fadings {
        text += &format!("const Faded FADED_{name} = Faded({size:?}, {paper:?});\n");
    }
    let connections = [
        ("NO_LINK", Connection::None),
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
    text + &format!("const float LINK_WEIGHTS[] = float[]({});\n", weights.join(", "))
}
