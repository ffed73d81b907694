#version 330 core

// Draws the picture from its planes, with the hole's tint and the selection's outline.

// As in ViewMode.
const int RESULT = 0, INPUT = 1, MASK = 2, SPLIT = 3;

uniform sampler2D result0, result1, result2, input0, input1, input2, hole, selection;
uniform mat4 to_rgb;
uniform int mode;
uniform vec3 selection_colour;

// In the screen's pixels, from the top left.
uniform float window_height;
uniform vec4 place;
uniform float line_width;

// In the picture's pixels. Each mask's texture covers a rectangle, which is empty if there is no such mask.
uniform vec2 size;
uniform float divider;
uniform vec4 hole_place, selection_place;

out vec4 colour;

float level(sampler2D plane, vec2 at) {
    // Half a level finer than the screen's pixels, which keeps the picture crisp.
    return textureLod(plane, at, log2(textureSize(plane, 0).y / place.w) - 0.5).r;
}

vec3 picture(sampler2D first, sampler2D second, sampler2D third, vec2 at) {
    return (to_rgb * vec4(level(first, at), level(second, at), level(third, at), 1)).rgb;
}

// A mask's texture has a clear border, which stands for all that lies outside it.
float cover(sampler2D mask, vec4 rectangle, vec2 pixel) {
    return textureLod(mask, (pixel - rectangle.xy) / rectangle.zw, 0).r;
}

float outline(vec2 pixel) {
    vec3 step = vec3(line_width * size / place.zw, 0);
    float least = 1, most = 0;
    for (int side = 0; side < 4; side++) {
        vec2 beside = pixel + (side < 2 ? step.xz : step.zy) * (side % 2 * 2 - 1);
        float inside = smoothstep(0.4, 0.6, cover(selection, selection_place, beside));
        least = min(least, inside);
        most = max(most, inside);
    }
    return most - least;
}

void main() {
    vec2 at = (vec2(gl_FragCoord.x, window_height - gl_FragCoord.y) - place.xy) / place.zw;
    vec2 pixel = at * size;
    vec3 rgb;
    if (mode == RESULT || (mode == SPLIT && pixel.x > divider)) {
        rgb = picture(result0, result1, result2, at);
    } else {
        rgb = picture(input0, input1, input2, at);
    }
    if (mode == MASK && hole_place.z > 0) {
        rgb = mix(rgb, vec3(1, 0, 0.3), 0.55 * cover(hole, hole_place, pixel));
    }
    if (selection_place.z > 0) {
        rgb = mix(rgb, selection_colour, outline(pixel));
    }
    colour = vec4(rgb, 1);
}
