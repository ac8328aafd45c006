// For hairlines and tiles, which are coloured by the vertex shader.

flat in float isDrawn;
in vec3 ink;

out vec4 colour;

void main() {
    if (isDrawn == 0.0) discard;
    colour = vec4(ink, 1.0);
}
