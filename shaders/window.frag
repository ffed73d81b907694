#version 330 core

// Draws the picture from its planes, and over it the mask, the divider, the brush, the box and the text.

// As in Controls.Mode.
const int RESULT = 0, INPUT = 1, MASK = 2, SPLIT = 3;

uniform sampler2D result0, result1, result2, input0, input1, input2, hole, text;
uniform mat4 to_rgb;
uniform int mode;

// In the screen's pixels, from the top left. The text's size is in its own pixels, and then its magnification.
uniform vec2 window;
uniform vec4 place;
uniform ivec3 text_size;

// In the picture's pixels. The brush has a middle and a radius; the box has two corners.
uniform vec2 size;
uniform float divider;
uniform vec3 brush;
uniform vec4 box;

out vec4 colour;

vec3 picture(sampler2D first, sampler2D second, sampler2D third, vec2 at) {
    vec4 samples = vec4(textureLod(first, at, 0).r, textureLod(second, at, 0).r, textureLod(third, at, 0).r, 1);
    return (to_rgb * samples).rgb;
}

bool is_marked(vec2 pixel) {
    float line = size.y / place.w;
    vec2 outside = max(box.xy - pixel, pixel - box.zw);
    return (mode == SPLIT && abs(pixel.x - divider) < line)
        || (brush.z > 0 && abs(distance(pixel, brush.xy) - brush.z) < 0.6 * line)
        || (box.z > box.x && abs(max(outside.x, outside.y)) < line);
}

void main() {
    vec2 screen = vec2(gl_FragCoord.x, window.y - gl_FragCoord.y);
    vec2 at = (screen - place.xy) / place.zw;
    vec3 rgb = vec3(0);
    if (at == clamp(at, 0, 1)) {
        bool restored = mode == RESULT || (mode == SPLIT && at.x * size.x > divider);
        rgb = restored ? picture(result0, result1, result2, at) : picture(input0, input1, input2, at);
        if (mode == MASK) {
            // The mask's bytes are 0 and 1.
            rgb = mix(rgb, vec3(1, 0, 0.3), 0.55 * 255 * textureLod(hole, at, 0).r);
        }
        rgb = is_marked(at * size) ? vec3(1) : rgb;
    }
    ivec2 letter = ivec2(screen) / text_size.z;
    if (all(lessThan(letter, text_size.xy))) {
        rgb = texelFetch(text, letter, 0).r > 0 ? vec3(1) : 0.35 * rgb;
    }
    colour = vec4(rgb, 1);
}
