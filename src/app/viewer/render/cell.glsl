// Shared by the vertex shaders: unpacks cells (see src/picture/screen/packed.rs) and applies the
// camera map.

uniform highp usampler2D cells;
// The cells' coordinates run from -bound to bound in picture space.
uniform float bound;
// While the level changes, cells slide from the coarser level's path as `morph` goes from 0 to 1.
uniform highp usampler2D coarseCells;
uniform float coarseBound;
uniform int coarseCount;
uniform int count;
uniform float morph;

uniform mat3 rotation;
// The reciprocal of the eye's distance, or 0 for a parallel view.
uniform float nearness;
uniform vec2 pan;
// The number of pixels per unit of picture space.
uniform float magnification;
// Half the viewport's size, in pixels.
uniform vec2 halfViewport;

// The colours of evenly spaced tints from 0 to 1.
uniform vec3 ramp[33];
// Whether the ramp's entries are separate categories, as for axes, rather than a gradient.
uniform bool isClassed;
// Whether a connection has one colour, rather than a gradient between the colours of its ends.
uniform bool isConnectionPlain;
uniform vec3 joinColour;
// The background colour.
uniform vec3 paper;
// The number of cells that the playhead has reached. Later cells are faded.
uniform int head;
// Whether later cells are left out instead.
uniform bool hidesRest;
// The highlighted ranges of cells, each excluding its end. If there are any, other cells are faded.
uniform int highlightCount;
uniform ivec2 highlights[64];

// The number of cells over which the path fades out behind the playhead, or 0 for no fading.
uniform float trail;

// Ambient occlusion, in a cube that reaches `ambientHalf` from the picture's middle. See
// src/picture/colour/occlusion.rs.
uniform mediump sampler3D ambient;
uniform float ambientHalf;
uniform bool isOccluded;

struct Cell {
    vec3 position;
    float tint;
    // How the path gets here from the cell before: STEP, JUMP and so on.
    uint connection;
    // The number of the tile's hull.
    int hull;
};

// Fetches a texel by its number, from a texture with 4096 texels in a row.
uvec3 texel(highp usampler2D source, int number) {
    return texelFetch(source, ivec2(number & 4095, number >> 12), 0).xyz;
}

vec3 unpackPosition(uvec3 words, float size) {
    const int MIDDLE = 1 << 21;
    return vec3(ivec3(words >> 10) - MIDDLE) * (size / float(MIDDLE));
}

// Unpacks a cell by its number among those drawn, and moves it if the level is changing.
Cell cell(int number) {
    uvec3 words = texel(cells, number);
    uvec3 lowBits = words & 1023u;
    uint attributes = lowBits.x | (lowBits.y << 10) | (lowBits.z << 20);
    vec3 position = unpackPosition(words, bound);
    if (morph < 1.0) {
        float onCoarse = (float(number) + 0.5) * float(coarseCount) / float(count) - 0.5;
        onCoarse = clamp(onCoarse, 0.0, float(coarseCount - 1));
        vec3 before = unpackPosition(texel(coarseCells, int(onCoarse)), coarseBound);
        vec3 after = unpackPosition(texel(coarseCells, min(int(onCoarse) + 1, coarseCount - 1)), coarseBound);
        position = mix(mix(before, after, fract(onCoarse)), position, morph);
    }
    float tint = float(attributes & 4095u) / 4095.0;
    uint connection = (attributes >> 12) & 7u;
    int hull = int(attributes >> 15);
    return Cell(position, tint, connection, hull);
}

// The factor by which perspective enlarges things at a point.
float perspective(vec3 turned) {
    return 1.0 / (1.0 - turned.z * nearness);
}

// Projects a point to pixels from the middle of the viewport.
vec2 pixel(vec3 turned) {
    return (turned.xy * perspective(turned) - pan) * magnification;
}

vec4 clipSpace(vec3 turned) {
    return vec4(pixel(turned) / halfViewport, -turned.z / (2.0 * extent), 1.0);
}

vec3 colourAt(float tint) {
    float entry = min(tint * 32.0, 31.999);
    return mix(ramp[int(entry)], ramp[int(entry) + 1], isClassed ? 0.0 : fract(entry));
}

// The ambient light at a point of picture space, from 0 to 1.
float lightAt(vec3 position) {
    return isOccluded ? textureLod(ambient, position / ambientHalf * 0.5 + 0.5, 0.0).r : 1.0;
}

// A cell's strength in the trail: 1 near the playhead, falling to 0 at `trail` cells behind it.
float trailStrength(int number) {
    return trail > 0.0 ? 1.0 - smoothstep(0.25 * trail, trail, float(head - number)) : 1.0;
}

// Whether the playhead has reached the cells from `first` to `last`, and they lie in one highlight
// if there are any.
bool isUnfaded(int first, int last) {
    bool found = highlightCount == 0;
    for (int range = 0; range < highlightCount; range++) {
        found = found || (first >= highlights[range].x && last < highlights[range].y);
    }
    return found && last < head;
}

// Triangles are drawn in instances of equal size, so the last instance may run past `vertexCount`.
uniform int verticesPerInstance;
uniform int vertexCount;

int vertexNumber() {
    return gl_InstanceID * verticesPerInstance + gl_VertexID;
}
