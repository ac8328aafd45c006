// Draws each cell as the triangles of its tile's hull.

// For each hull, `stride` pairs of a corner and a normal, as the bits of floats.
uniform highp usampler2D hulls;
uniform int stride;
uniform float tileSize;
uniform bool is3d;

// Flat tiles that touch are enlarged, or rounding would let the background show between them.
const float OVERLAP = 1.02;

out vec3 gapBefore;
out vec3 gapAfter;
out vec3 ink;

void main() {
    if (vertexNumber() >= vertexCount) {
        gl_Position = vec4(0.0);
        return;
    }
    int number = vertexNumber() / stride;
    if (hidesRest && number >= head) {
        gl_Position = vec4(0.0);
        return;
    }
    Cell here = cell(number);
    int corner = 2 * (here.hull * stride + vertexNumber() % stride);
    bool isStrong = isUnfaded(number, number) && trailStrength(number) > 0.0;
    float size = tileSize * (is3d && !isStrong ? FADED_3D_TILE.size : 1.0);
    if (!is3d && tileSize == 1.0) size *= OVERLAP;
    vec3 turned = rotation * (here.position + uintBitsToFloat(texel(hulls, corner)) * size);
    ink = colourAt(here.tint);
    if (is3d) {
        ink *= lightAt(here.position) * daylight(rotation * uintBitsToFloat(texel(hulls, corner + 1)));
        ink = mix(ink, paper, TILE_HAZE * haze(turned.z));
    }
    if (!isStrong) ink = mix(ink, paper, is3d ? FADED_3D_TILE.paper : FADED_FLAT_TILE.paper);
    gapBefore = gapAfter = vec3(0.0);
    gl_Position = clipSpace(turned);
}
