uniform sampler2D pixels;
uniform ivec2 corner;

out vec4 colour;

void main() {
    colour = vec4(texelFetch(pixels, ivec2(gl_FragCoord.xy) - corner, 0).rgb, 1.0);
}
