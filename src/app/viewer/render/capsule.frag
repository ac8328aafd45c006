// Traces a ray against a capsule, which gives round joins and exact depth from two triangles.

uniform float nearness;
uniform float magnification;
uniform vec3 paper;
uniform bool is3d;
uniform bool isTube;
uniform float haloSize;

flat in vec3 start;
flat in vec3 finish;
flat in vec3 startColour;
flat in vec3 finishColour;
flat in vec3 ballColour;
flat in vec2 light;
flat in float size;
flat in float ball;
flat in int pattern;
flat in float pathFraction;
flat in float gapStart;
in vec2 plane;

out vec4 colour;

void main() {
    vec3 ray = normalize(vec3(plane * nearness, -1.0));
    vec3 fromRay = start - vec3(plane, 0.0);
    vec3 axis = finish - start;
    // Project the segment onto the plane perpendicular to the ray.
    vec3 near = fromRay - ray * dot(fromRay, ray);
    vec3 across = axis - ray * dot(axis, ray);
    float acrossSquared = max(dot(across, across), 1e-20);
    float closest = -dot(near, across) / acrossSquared;
    float along = clamp(closest, 0.0, 1.0);
    float miss = length(near + across * along);
    float radius = size;

    bool isOnBall = length(near + across) - ball < miss - size;
    if (isOnBall) {
        radius = ball;
        along = 1.0;
        miss = length(near + across);
    } else {
        if (pattern == DASHED && fract(along * length(axis) / (12.0 * size)) > 0.55) discard;
        // Find where the ray enters the cylinder, clamped to the segment so that the ends are
        // spheres.
        vec3 offset = near + across * closest;
        float chord = sqrt(max(size * size - dot(offset, offset), 0.0));
        float slope = dot(axis, ray) / max(length(axis), 1e-10);
        if (miss < size) along = clamp(closest - slope * chord / sqrt(acrossSquared), 0.0, 1.0);
    }

    vec3 centre = start + axis * along;
    float pixels = magnification / (1.0 - centre.z * nearness);
    float coverage = clamp((radius - miss) * pixels + 0.5, 0.0, 1.0);
    // A flat picture has no depth to protect a step's neighbours, so its gap stops short of them.
    float travelled = closest * length(axis);
    bool isBetweenCorners = travelled > gapStart && travelled < length(axis) - size;
    bool hasHalo = haloSize > 1.0 && (is3d || (isBetweenCorners && pattern == PLAIN && !isOnBall));
    float haloCoverage = pattern == FADED || !hasHalo ? coverage : clamp((radius * haloSize - miss) * pixels + 0.5, 0.0, 1.0);
    if (haloCoverage <= 0.0) discard;

    vec3 sideways = -(near + across * along) / radius;
    vec3 normal = normalize(sideways - ray * sqrt(max(1.0 - dot(sideways, sideways), 0.0)));
    vec3 ink = isOnBall ? ballColour : mix(startColour, finishColour, along);
    if (pattern == RING) ink = mix(paper, ink, clamp((miss - RING_HOLE * radius) * pixels + 0.5, 0.0, 1.0));
    if (isTube && pattern != FADED && !(pattern == RING && miss < RING_HOLE * radius)) {
        float facing = max(dot(normal, -ray), 0.0);
        ink *= (0.74 + 0.4 * dot(normal, LIGHT)) * mix(0.8, 1.0, smoothstep(0.0, 0.6, facing));
        ink += 0.34 * pow(max(dot(normal, normalize(LIGHT - ray)), 0.0), 36.0) + 0.04;
        // A dark outline separates a tube from those behind it.
        float outline = min(0.2 * radius * pixels, 1.3);
        ink *= mix(0.4, 1.0, clamp((radius - miss) * pixels - outline + 0.5, 0.0, 1.0));
        ink *= mix(light.x, light.y, along);
    }
    if (is3d) ink = mix(ink, paper, haze(centre.z));
    colour = vec4(hasHalo ? mix(paper, ink, coverage) : ink, haloCoverage);

    // A halo is pushed behind the neighbouring segments, so that it cuts only lines farther back.
    float depth = coverage > 0.0 ? centre.z + normal.z * radius : centre.z - 4.0 * radius * haloSize;
    // Where segments coincide in the projection, the later one wins instead of both flickering.
    depth += 0.05 * radius * pathFraction;
    // In a flat drawing, segments at full strength lie over faded ones.
    if (!is3d && !isTube) depth = pattern == FADED ? -extent : 0.0;
    gl_FragDepth = 0.5 - depth / (4.0 * extent);
}
