// Samples a window of a plane at points, with a separable filter of six taps.

float tap_weight(constant float *cubics, int tap, float t) {
    return ((cubics[4 * tap] * t + cubics[4 * tap + 1]) * t + cubics[4 * tap + 2]) * t + cubics[4 * tap + 3];
}

kernel void warp(global const float *window, int window_x, int window_y, int width, int height, constant float *cubics,
                 global const float *xs, global const float *ys, global float *values, int count) {
    int i = get_global_id(0);
    if (i >= count) {
        return;
    }
    int left = (int) (xs[i] + 2) - 2, top = (int) (ys[i] + 2) - 2;
    float sum = 0;
    for (int row = 0; row < 6; row++) {
        global const float *pixels = window + clamp(top + row - 2 - window_y, 0, height - 1) * width;
        float line = 0;
        for (int tap = 0; tap < 6; tap++) {
            line += pixels[clamp(left + tap - 2 - window_x, 0, width - 1)] * tap_weight(cubics, tap, xs[i] - left);
        }
        sum += line * tap_weight(cubics, row, ys[i] - top);
    }
    values[i] = sum;
}
