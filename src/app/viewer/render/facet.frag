// Lights a facet. This must agree with `on_facet` in src/picture/shapes/light.rs.

// The light on the ground, in one layer that reaches `ambientHalf` from the picture's middle.
uniform mediump sampler3D ambient;
uniform float ambientHalf;
uniform vec3 paper;

flat in vec3 ink;
flat in float fading;
flat in float cliffLight;
in vec2 ground;

out vec4 colour;

void main() {
    float groundLight = textureLod(ambient, vec3(ground / ambientHalf * 0.5 + 0.5, 0.5), 0.0).r;
    colour = vec4(mix(ink * (cliffLight > 0.0 ? cliffLight : groundLight), paper, fading), 1.0);
}
