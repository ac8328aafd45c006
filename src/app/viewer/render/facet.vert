// Draws the facets of an outline, a fill, a wall or a terrain.

// For each corner of each triangle, its position, and then the level part of its normal with the
// number of the cell whose colour it has. All but that number are the bits of floats.
uniform highp usampler2D hulls;
uniform vec3 plateColour;
uniform bool is3d;

const uint PLATE = 0xffffffffu;

flat out vec3 ink;
flat out float fading;
// The brightness of a cliff, or 0 on level ground, whose light is looked up.
flat out float cliffLight;
out vec2 ground;

void main() {
    if (vertexNumber() >= vertexCount) {
        gl_Position = vec4(0.0);
        return;
    }
    vec3 position = uintBitsToFloat(texel(hulls, 2 * vertexNumber()));
    uvec3 facet = texel(hulls, 2 * vertexNumber() + 1);
    bool isPlate = facet.z == PLATE;
    int number = isPlate ? 0 : int(facet.z);
    ink = isPlate ? plateColour : colourAt(cell(number).tint);
    bool isStrong = isPlate || !is3d || (isUnfaded(number, number) && trailStrength(number) > 0.0);
    fading = isStrong ? 0.0 : FADED_FLAT_TILE.paper;
    vec2 normal = uintBitsToFloat(facet.xy);
    cliffLight = normal == vec2(0.0) ? 0.0 : CLIFF_LIGHT * daylight(rotation * vec3(normal, 0.0));
    ground = position.xy;
    // Facets can be large, so their depth and their ground must be interpolated in perspective.
    vec3 turned = rotation * position;
    float distance = 1.0 / perspective(turned);
    gl_Position = vec4(pixel(turned) / halfViewport * distance, -turned.z / (2.0 * extent), distance);
}
