// One vertex a cell, for when cells are only a few pixels apart.

uniform bool isSolid;

// Both ends of a line that is left out say so, in the one of three channels that is that line's.
// A flat output would do, but browsers differ in which end they take it from.
out vec3 gapBefore;
out vec3 gapAfter;
out vec3 ink;

bool isStrong(int number) {
    return isLit(number, number) && freshness(number) > 0.0;
}

// For the line that leads to a cell.
vec3 gap(int number, uint link) {
    bool isDrawn = (link == STEP || link == JUMP || link == JOIN) && (!isSolid || isStrong(number));
    return isDrawn ? vec3(0.0) : vec3(equal(ivec3(number % 3), ivec3(0, 1, 2)));
}

void main() {
    Cell here = cell(gl_VertexID);
    vec3 turned = rotation * here.position;
    gapBefore = gap(gl_VertexID, here.link);
    gapAfter = gap(gl_VertexID + 1, cell(min(gl_VertexID + 1, count - 1)).link);
    float fading = !isStrong(gl_VertexID) ? 0.8 : isSolid ? haze(turned.z) : 0.0;
    ink = mix(colourAt(here.tint) * lightAt(here.position), paper, fading);
    gl_Position = clipSpace(turned);
}
