// One vertex a cell, for when cells are only a few pixels apart.

uniform bool isSolid;

// A line takes this from its later vertex.
flat out float isDrawn;
out vec3 ink;

void main() {
    Cell here = cell(gl_VertexID);
    vec3 turned = rotation * here.position;
    bool isStrong = isLit(gl_VertexID, gl_VertexID) && freshness(gl_VertexID) > 0.0;
    isDrawn = float(here.link == STEP || here.link == JUMP || here.link == JOIN);
    if (isSolid && !isStrong) isDrawn = 0.0;
    ink = mix(colourAt(here.tint) * lightAt(here.position), paper, !isStrong ? 0.8 : isSolid ? haze(turned.z) : 0.0);
    gl_Position = clipSpace(turned);
}
