// Shared by all shaders that draw cells. The constants before it come from scene/colour/shading.rs, and
// the two functions are those of the same names there.

uniform float extent;

// How a strand is drawn.
const int PLAIN = 0;
const int DASHED = 1;
const int RING = 2;
const int FADED = 3;

float haze(float depth) {
    return clamp(HAZE_A_RADIUS * (HAZE_BEGINS - depth / extent), 0.0, THICKEST_HAZE);
}

float daylight(vec3 normal) {
    return AMBIENT_LIGHT + DIRECT_LIGHT * dot(normal, LIGHT);
}
