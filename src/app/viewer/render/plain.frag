// The fragment shader for hairlines and tiles, whose colours come from the vertex shader. It
// discards the lines that hairline.vert flags as gaps.

in vec3 gapBefore;
in vec3 gapAfter;
in vec3 ink;

out vec4 colour;

void main() {
    bool isAtEndOfGap = any(greaterThan(max(gapBefore, gapAfter), vec3(0.999)));
    if (isAtEndOfGap || gapBefore * gapAfter != vec3(0.0)) discard;
    colour = vec4(ink, 1.0);
}
