uniform sampler2D pixels;
// The viewport's lower left corner on the screen, where the first of the copied pixels goes.
uniform ivec2 corner;

out vec4 colour;

void main() {
    colour = vec4(texelFetch(pixels, ivec2(gl_FragCoord.xy) - corner, 0).rgb, 1.0);
}
