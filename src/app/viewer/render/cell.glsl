// Shared by the vertex shaders: unpacks cells (see scene/screen/packed.rs) and applies the lens.

uniform highp usampler2D cells;
uniform float bound;
// While the level changes, cells slide from the path of the coarser level.
uniform highp usampler2D coarseCells;
uniform float coarseBound;
uniform int coarseCount;
uniform int count;
uniform float morph;

uniform mat3 rotation;
uniform float nearness;
uniform vec2 pan;
// Pixels for one unit of picture space, and half the viewport in pixels.
uniform float magnification;
uniform vec2 halfViewport;

uniform vec3 ramp[33];
// Whether each entry of the ramp is a class of its own, as for axes, rather than a point on a scale.
uniform bool isClassed;
// Whether a link has one colour, rather than running from its start's to its finish's.
uniform bool isLinkPlain;
uniform vec3 joinColour;
uniform vec3 paper;
// Cells from `head` on are not reached yet. If any ranges are lit, the other cells fade.
uniform int head;
uniform int litCount;
uniform ivec2 lit[64];

// Over how many cells the path fades behind its head; 0 if it does not.
uniform float trail;

// See scene/colour/occlusion.rs.
uniform mediump sampler3D ambient;
uniform float ambientHalf;
uniform bool isOccluded;

struct Cell {
    vec3 position;
    float tint;
    uint link;
    int solid;
};

uvec3 texel(highp usampler2D source, int number) {
    return texelFetch(source, ivec2(number & 4095, number >> 12), 0).xyz;
}

vec3 unpackPosition(uvec3 words, float size) {
    const int MIDDLE = 1 << 21;
    return vec3(ivec3(words >> 10) - MIDDLE) * (size / float(MIDDLE));
}

Cell cell(int number) {
    uvec3 words = texel(cells, number);
    uvec3 shares = words & 1023u;
    uint attributes = shares.x | (shares.y << 10) | (shares.z << 20);
    vec3 position = unpackPosition(words, bound);
    if (morph < 1.0) {
        float place = (float(number) + 0.5) * float(coarseCount) / float(count) - 0.5;
        place = clamp(place, 0.0, float(coarseCount - 1));
        vec3 before = unpackPosition(texel(coarseCells, int(place)), coarseBound);
        vec3 after = unpackPosition(texel(coarseCells, min(int(place) + 1, coarseCount - 1)), coarseBound);
        position = mix(mix(before, after, fract(place)), position, morph);
    }
    float tint = float(attributes & 4095u) / 4095.0;
    uint link = (attributes >> 12) & 7u;
    int solid = int(attributes >> 15);
    return Cell(position, tint, link, solid);
}

float growth(vec3 turned) {
    return 1.0 / (1.0 - turned.z * nearness);
}

vec2 pixel(vec3 turned) {
    return (turned.xy * growth(turned) - pan) * magnification;
}

vec4 clipSpace(vec3 turned) {
    return vec4(pixel(turned) / halfViewport, -turned.z / (2.0 * extent), 1.0);
}

vec3 colourAt(float tint) {
    float place = min(tint * 32.0, 31.999);
    return mix(ramp[int(place)], ramp[int(place) + 1], isClassed ? 0.0 : fract(place));
}

float lightAt(vec3 position) {
    return isOccluded ? textureLod(ambient, position / ambientHalf * 0.5 + 0.5, 0.0).r : 1.0;
}

// 1 at the head of the path, and 0 where its trail has faded.
float freshness(int number) {
    return trail > 0.0 ? 1.0 - smoothstep(0.25 * trail, trail, float(head - number)) : 1.0;
}

// Whether the cells from `first` to `last` are all shown at full strength.
bool isLit(int first, int last) {
    bool found = litCount == 0;
    for (int range = 0; range < litCount; range++) {
        found = found || (first >= lit[range].x && last < lit[range].y);
    }
    return found && last < head;
}

// Triangles are drawn in instances of this many vertices, of which only so many in all are real.
uniform int verticesAnInstance;
uniform int vertexCount;

int vertexNumber() {
    return gl_InstanceID * verticesAnInstance + gl_VertexID;
}
