// Draws the path as a line strip with one vertex per cell, for when cells are only a few pixels
// apart.

uniform bool is3d;

// To hide line n of the strip, both its ends set channel n % 3: its start in `gapAfter`, and its
// finish in `gapBefore`. A flat output would be simpler, but browsers differ in which end they take
// it from.
out vec3 gapBefore;
out vec3 gapAfter;
out vec3 ink;

bool isStrong(int number) {
    return isUnfaded(number, number) && trailStrength(number) > 0.0;
}

// The gap flags of the line that leads to the cell `number`, which are zero if the line is drawn.
vec3 gap(int number, uint connection) {
    bool isDrawn = (connection == STEP || connection == JUMP || connection == JOIN) && (!is3d || isStrong(number));
    isDrawn = isDrawn && !(hidesRest && number >= head);
    return isDrawn ? vec3(0.0) : vec3(equal(ivec3(number % 3), ivec3(0, 1, 2)));
}

void main() {
    Cell here = cell(gl_VertexID);
    vec3 turned = rotation * here.position;
    gapBefore = gap(gl_VertexID, here.connection);
    gapAfter = gap(gl_VertexID + 1, cell(min(gl_VertexID + 1, count - 1)).connection);
    float fading = !isStrong(gl_VertexID) ? 0.8 : is3d ? haze(turned.z) : 0.0;
    ink = mix(colourAt(here.tint) * lightAt(here.position), paper, fading);
    gl_Position = clipSpace(turned);
}
