// Two triangles around each segment. The fragment shader traces a capsule inside them.

uniform float radius;
uniform bool isSolid;
// The share of the segment at the head that is drawn.
uniform float headShare;
// The first and last cell, to mark with balls of this size; -1 for none.
uniform ivec2 ends;
uniform float endSize;
uniform float haloSize;

flat out vec3 start;
flat out vec3 finish;
flat out vec3 startColour;
flat out vec3 finishColour;
flat out vec3 ballColour;
// The ambient light at the start and the finish.
flat out vec2 light;
flat out float size;
// The radius of a ball at the finish, or 0.
flat out float ball;
flat out int pattern;
// How far along the path it is, from 0 to 1.
flat out float lateness;
out vec2 plane;

void main() {
    if (vertexNumber() >= vertexCount) {
        gl_Position = vec4(0.0);
        return;
    }
    int segment = vertexNumber() / 6;
    bool isEnd = segment >= count;
    int number = isEnd ? ends[segment - count] : segment;
    if (number < 0) {
        gl_Position = vec4(0.0);
        return;
    }
    lateness = float(number) / float(count);
    Cell to = cell(number);
    bool isDot = isEnd || to.link == NO_LINK || to.link == ARC;
    Cell from = to;
    if (!isDot) from = cell(number - 1);

    bool isGrowing = number == head && !isDot && headShare > 0.0;
    bool isStrong = isGrowing || isLit(isDot ? number : number - 1, number);
    start = rotation * from.position;
    finish = rotation * (isGrowing ? mix(from.position, to.position, headShare) : to.position);
    size = radius * (isEnd ? endSize : isDot ? 1.0 : LINK_WEIGHTS[to.link]);
    size = max(size, (isEnd ? 3.5 : 0.45) / magnification);
    finishColour = colourAt(to.tint);
    startColour = isLinkPlain ? finishColour : colourAt(from.tint);
    bool isGreyJoin = !isDot && to.link == JOIN && !isClassed;
    ballColour = finishColour;
    if (isGreyJoin) startColour = finishColour = joinColour;
    pattern = PLAIN;
    if (segment == count) pattern = RING;
    if (!isEnd && to.link == DEPARTURE) pattern = DASHED;
    light = vec2(lightAt(from.position), lightAt(to.position));
    float strength = isStrong ? freshness(number) : 0.0;
    // A camera that follows the head is inside the shape, where the faded rest would fill the view.
    if (isSolid && trail > 0.0 && abs(float(number - head)) > 3.0 * trail) {
        gl_Position = vec4(0.0);
        return;
    }
    if (strength < 1.0) {
        size = max(size * mix(isSolid ? FADED_SOLID_LINE.size : FADED_FLAT_LINE.size, 1.0, strength), 0.45 / magnification);
        float fading = (1.0 - strength) * (isSolid ? FADED_SOLID_LINE.paper : FADED_FLAT_LINE.paper);
        startColour = mix(startColour, paper, fading);
        finishColour = mix(finishColour, paper, fading);
    }
    if (strength == 0.0 && pattern != DASHED) pattern = FADED;

    // A cell between two thin links has no step to show it, so it gets a ball of its own.
    bool isLone = !isEnd && to.link > STEP && (number + 1 == count || cell(number + 1).link != STEP);
    ball = isLone && strength > 0.5 && !isGrowing ? radius : 0.0;

    vec2 a = pixel(start);
    vec2 b = pixel(finish);
    float reach = max(size, ball) * haloSize * max(growth(start), growth(finish)) * magnification * 1.06 + 1.5;
    vec2 along = distance(a, b) > 1e-3 ? normalize(b - a) : vec2(1.0, 0.0);
    int corner = vertexNumber() % 6;
    bool atFinish = corner == 1 || corner == 2 || corner == 4;
    bool onLeft = corner == 2 || corner == 4 || corner == 5;
    vec2 at = (atFinish ? b + along * reach : a - along * reach) + vec2(-along.y, along.x) * (onLeft ? reach : -reach);
    plane = at / magnification + pan;
    gl_Position = vec4(at / halfViewport, 0.0, 1.0);
}
