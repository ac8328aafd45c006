//! The sample image: three balls on a table, traced ray by ray.

use glam::DVec3;

const WIDTH: usize = 640;
const HEIGHT: usize = 512;
const EYE: DVec3 = DVec3::new(0.0, -8.0, 2.4);
const TOWARDS_LIGHT: DVec3 = DVec3::new(-0.6, -0.36, 0.714);
/// The point on the table under each ball, its radius and its lightness.
const BALLS: [([f64; 2], f64, f64); 3] =
    [([-0.55, 0.5], 1.25, 0.8), ([1.3, -0.7], 0.72, 0.42), ([-1.35, -1.55], 0.42, 0.62)];

/// The image as a PNG file.
pub(super) fn png() -> Vec<u8> {
    let pixel = |number: usize| {
        let right = (number % WIDTH) as f64 / WIDTH as f64 - 0.5;
        let up = (HEIGHT as f64 / 2.0 - (number / WIDTH) as f64) / WIDTH as f64;
        let ray = DVec3::new(0.6 * right + 0.012, 1.0, 0.6 * up - 0.195).normalize();
        (255.0 * lightness(ray).clamp(0.0, 1.0)) as u8
    };
    let mut file = Vec::new();
    let encoder = png::Encoder::new(&mut file, WIDTH as u32, HEIGHT as u32);
    let pixels: Vec<_> = (0..WIDTH * HEIGHT).map(pixel).collect();
    let written = encoder.write_header().and_then(|mut writer| writer.write_image_data(&pixels));
    written.expect("a vector has room");
    file
}

/// The middle, the radius and the lightness of each ball.
fn balls() -> impl Iterator<Item = (DVec3, f64, f64)> {
    BALLS.into_iter().map(|([x, y], radius, own)| (DVec3::new(x, y, radius), radius, own))
}

fn lightness(ray: DVec3) -> f64 {
    let hits = balls().filter_map(|(middle, radius, own)| {
        let along = (middle - EYE).dot(ray);
        let inside = radius.powi(2) - (EYE + along * ray).distance_squared(middle);
        (inside > 0.0).then(|| (along - inside.sqrt(), middle, own))
    });
    let Some((distance, middle, own)) = hits.min_by(|a, b| a.0.total_cmp(&b.0)) else {
        let on_table = EYE - ray * EYE.z / ray.z;
        return if ray.z < 0.0 {
            0.3 + 0.72 * sunlight(on_table) * skylight(on_table)
        } else {
            1.0
        };
    };
    let point = EYE + distance * ray;
    let normal = (point - middle).normalize();
    let direct = normal.dot(TOWARDS_LIGHT).max(0.0) * sunlight(point);
    let from_table = 0.22 * (-normal.z).max(0.0);
    let shine = ray.reflect(normal).dot(TOWARDS_LIGHT).max(0.0).powi(24);
    own * (0.12 + 0.95 * direct + from_table) + 0.6 * shine
}

/// The share of the light that reaches a point past the balls, with soft edges to their shadows.
fn sunlight(point: DVec3) -> f64 {
    let passing = balls().map(|(middle, radius, _)| {
        let along = (middle - point).dot(TOWARDS_LIGHT);
        let clearance = (point + along * TOWARDS_LIGHT).distance(middle) - radius;
        if along > 0.0 { (0.5 + 3.0 * clearance / along).clamp(0.12, 1.0) } else { 1.0 }
    });
    passing.product()
}

/// The share of the sky that a point of the table sees.
fn skylight(point: DVec3) -> f64 {
    balls().map(|(middle, radius, _)| 1.0 - (radius / point.distance(middle)).powi(5)).product()
}
