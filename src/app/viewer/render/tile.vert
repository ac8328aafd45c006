// Each cell draws the triangles of its solid.

// For each solid, `stride` pairs of a corner and a normal, as the bits of floats.
uniform highp usampler2D solids;
uniform int stride;
uniform float tileSize;
uniform bool isSolid;

// Flat tiles that touch are enlarged, or rounding would let the paper through between them.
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
    Cell here = cell(number);
    int corner = 2 * (here.solid * stride + vertexNumber() % stride);
    bool isStrong = isLit(number, number) && freshness(number) > 0.0;
    float size = tileSize * (isSolid && !isStrong ? FADED_SOLID_TILE.size : 1.0);
    if (!isSolid && tileSize == 1.0) size *= OVERLAP;
    vec3 turned = rotation * (here.position + uintBitsToFloat(texel(solids, corner)) * size);
    ink = colourAt(here.tint);
    if (isSolid) {
        ink *= lightAt(here.position) * daylight(rotation * uintBitsToFloat(texel(solids, corner + 1)));
        ink = mix(ink, paper, TILE_HAZE * haze(turned.z));
    }
    if (!isStrong) ink = mix(ink, paper, isSolid ? FADED_SOLID_TILE.paper : FADED_FLAT_TILE.paper);
    gapBefore = gapAfter = vec3(0.0);
    gl_Position = clipSpace(turned);
}
