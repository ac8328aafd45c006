// Covers each segment of the path with two triangles. The fragment shader ray-traces a capsule
// inside them.

uniform float radius;
uniform bool is3d;
// The fraction that is drawn of the segment at the playhead.
uniform float headFraction;
// The numbers of the first and the last cell, which are marked with balls; -1 for no mark.
uniform ivec2 ends;
// The radius of the end marks, as a multiple of the line's radius.
uniform float endSize;
// The width of the gap that a line cuts in those behind it, as a multiple of its own width.
uniform float haloSize;

flat out vec3 start;
flat out vec3 finish;
flat out vec3 startColour;
flat out vec3 finishColour;
flat out vec3 ballColour;
// The ambient light at the start and the finish.
flat out vec2 light;
// The capsule's radius.
flat out float size;
// The radius of a ball at the finish, or 0 for no ball.
flat out float ball;
flat out int pattern;
// How far along the path the segment is, from 0 to 1.
flat out float pathFraction;
// In a flat picture, the distance from the start at which the gap beside the line begins.
flat out float gapStart;
// The point at which the pixel's ray crosses the plane z = 0.
out vec2 plane;

// The distance from a corner at which the next step's gap may begin, in radii of the line. See
// `gap_inset` in src/picture/colour/shading.rs.
float gapInset(vec2 back, vec2 forth) {
    float cosine = clamp(dot(back, forth) / max(length(back) * length(forth), 1e-20), 0.0, 0.999);
    return (haloSize * cosine + 1.0) / sqrt(1.0 - cosine * cosine);
}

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
    pathFraction = float(number) / float(count);
    Cell to = cell(number);
    bool isDot = isEnd || to.connection == NO_CONNECTION || to.connection == ARC;
    Cell from = to;
    if (!isDot) from = cell(number - 1);

    bool isGrowing = number == head && !isDot && headFraction > 0.0;
    bool isStrong = isGrowing || isUnfaded(isDot ? number : number - 1, number);
    start = rotation * from.position;
    finish = rotation * (isGrowing ? mix(from.position, to.position, headFraction) : to.position);
    size = radius * (isEnd ? endSize : isDot ? 1.0 : CONNECTION_WEIGHTS[to.connection]);
    size = max(size, (isEnd ? 3.5 : 0.45) / magnification);
    gapStart = 0.0;
    if (!is3d && haloSize > 1.0 && number > 1 && from.connection != NO_CONNECTION) {
        vec3 back = rotation * cell(number - 2).position - start;
        gapStart = max(radius, size) * gapInset(back.xy, finish.xy - start.xy);
    }
    finishColour = colourAt(to.tint);
    startColour = isConnectionPlain ? finishColour : colourAt(from.tint);
    bool isGreyJoin = !isDot && to.connection == JOIN && !isClassed;
    ballColour = finishColour;
    if (isGreyJoin) startColour = finishColour = joinColour;
    pattern = PLAIN;
    if (segment == count) pattern = RING;
    if (!isEnd && to.connection == DEPARTURE) pattern = DASHED;
    light = vec2(lightAt(from.position), lightAt(to.position));
    float strength = isStrong ? trailStrength(number) : 0.0;
    // A camera that follows the playhead is inside the shape, where distant faded cells would fill
    // the view, so they are left out.
    bool isOutOfSight = is3d && trail > 0.0 && abs(float(number - head)) > 3.0 * trail;
    if (isOutOfSight || (hidesRest && number >= head && !isGrowing)) {
        gl_Position = vec4(0.0);
        return;
    }
    if (strength < 1.0) {
        size = max(size * mix(is3d ? FADED_3D_LINE.size : FADED_FLAT_LINE.size, 1.0, strength), 0.45 / magnification);
        float fading = (1.0 - strength) * (is3d ? FADED_3D_LINE.paper : FADED_FLAT_LINE.paper);
        startColour = mix(startColour, paper, fading);
        finishColour = mix(finishColour, paper, fading);
    }
    if (strength == 0.0 && pattern != DASHED) pattern = FADED;

    // A cell between two thin connections has no full-width step to show it, so it gets a ball.
    bool isLone = !isEnd && to.connection > STEP && (number + 1 == count || cell(number + 1).connection != STEP);
    ball = isLone && strength > 0.5 && !isGrowing ? radius : 0.0;

    vec2 a = pixel(start);
    vec2 b = pixel(finish);
    float reach = max(size, ball) * haloSize * max(perspective(start), perspective(finish)) * magnification * 1.06 + 1.5;
    vec2 along = distance(a, b) > 1e-3 ? normalize(b - a) : vec2(1.0, 0.0);
    int corner = vertexNumber() % 6;
    bool atFinish = corner == 1 || corner == 2 || corner == 4;
    bool onLeft = corner == 2 || corner == 4 || corner == 5;
    vec2 at = (atFinish ? b + along * reach : a - along * reach) + vec2(-along.y, along.x) * (onLeft ? reach : -reach);
    plane = at / magnification + pan;
    gl_Position = vec4(at / halfViewport, 0.0, 1.0);
}
