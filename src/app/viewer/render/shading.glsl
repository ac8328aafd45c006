// Shared by all the shaders that draw cells. src/picture/colour/shading.rs generates the constants
// that are put before this file, and has Rust versions of its two functions.

// The radius of the whole picture, in picture space.
uniform float extent;

// The patterns in which a capsule can be drawn.
const int PLAIN = 0;
const int DASHED = 1;
const int RING = 2;
const int FADED = 3;

// The fraction by which a point at this depth fades into the background.
float haze(float depth) {
    return clamp(HAZE_PER_RADIUS * (HAZE_BEGINS - depth / extent), 0.0, THICKEST_HAZE);
}

// The brightness of a flat face with this normal.
float daylight(vec3 normal) {
    return AMBIENT_LIGHT + DIRECT_LIGHT * dot(normal, LIGHT);
}
