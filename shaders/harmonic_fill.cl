// The steps of the coarse-to-fine harmonic fill. Width and height are always the finer level's.

kernel void clear_unknown(global float *values, global const uchar *unknown, int width, int height) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x < width && y < height && unknown[y * width + x]) {
        values[y * width + x] = 0;
    }
}

// Unknown pixels hold 0 on the way down, so they add nothing to the sum.
kernel void average_known(global const float *values, global const uchar *unknown, int width, int height,
                          global float *coarse, global uchar *coarse_unknown) {
    int x = get_global_id(0), y = get_global_id(1);
    if (2 * x >= width || 2 * y >= height) {
        return;
    }
    int a = 2 * y * width + 2 * x;
    int b = a + (2 * x + 1 < width);
    int down = 2 * y + 1 < height ? width : 0;
    int missing = unknown[a] + unknown[b] + unknown[a + down] + unknown[b + down];
    int at = y * ((width + 1) / 2) + x;
    coarse[at] = (values[a] + values[b] + values[a + down] + values[b + down]) / (4.000001f - missing);
    coarse_unknown[at] = missing == 4;
}

kernel void start_from_coarser(global float *values, global const uchar *unknown, int width, int height,
                               global const float *coarse) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= width || y >= height || !unknown[y * width + x]) {
        return;
    }
    int coarse_width = (width + 1) / 2;
    int other_x = clamp((x >> 1) + 2 * (x & 1) - 1, 0, coarse_width - 1);
    int other_y = clamp((y >> 1) + 2 * (y & 1) - 1, 0, (height - 1) / 2);
    global const float *near_row = coarse + (y >> 1) * coarse_width;
    global const float *far_row = coarse + other_y * coarse_width;
    values[y * width + x] = 0.75f * (0.75f * near_row[x >> 1] + 0.25f * near_row[other_x])
                          + 0.25f * (0.75f * far_row[x >> 1] + 0.25f * far_row[other_x]);
}

kernel void relax(global const float *from, global const uchar *unknown, int width, int height, global float *to) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= width || y >= height) {
        return;
    }
    int at = y * width + x;
    float own = from[at];
    float sideways = from[at - (x > 0)] + from[at + (x < width - 1)];
    float upright = from[y > 0 ? at - width : at] + from[y < height - 1 ? at + width : at];
    to[at] = own + ((sideways + upright + own) * 0.2f - own) * unknown[at];
}
