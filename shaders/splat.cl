// The weighted mean of the points near each cell. Cells gather, since OpenCL 1.2 has no atomic add for floats.

// As Footprint.indexOf.
int weight_index(int point, int cell, int shift, int span) {
    return (point & ((1 << shift) - 1)) * span + span / 2 + cell - (point >> shift);
}

kernel void splat(global const int *xs, global const int *ys, global const float *values,
                  global const int *tile_starts, int frame_width, int frame_height,
                  global const float *across, int shift_x, int reach_x, int span_x,
                  global const float *down, int shift_y, int reach_y, int span_y,
                  global float *means, int width, int height) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= width || y >= height) {
        return;
    }
    int tiles_across = ((frame_width - 1) >> TILE_SHIFT) + 1;
    int left = (max(0, x - reach_x) << shift_x) >> TILE_SHIFT;
    int top = (max(0, y - reach_y) << shift_y) >> TILE_SHIFT;
    int right = (min(frame_width, (x + reach_x + 1) << shift_x) - 1) >> TILE_SHIFT;
    int bottom = (min(frame_height, (y + reach_y + 1) << shift_y) - 1) >> TILE_SHIFT;
    float sum = 0, total = 0;
    for (int row = top; row <= bottom; row++) {
        int end = tile_starts[row * tiles_across + right + 1];
        // A point of these tiles that is out of reach falls on the zeros that pad the tables.
        for (int k = tile_starts[row * tiles_across + left]; k < end; k++) {
            float weight = across[weight_index(xs[k], x, shift_x, span_x)]
                         * down[weight_index(ys[k], y, shift_y, span_y)];
            total += weight;
            sum += weight * values[k];
        }
    }
    means[y * width + x] = total > 0 ? sum / total : NAN;
}
