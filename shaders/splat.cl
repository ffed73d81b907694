// The weighted mean of the points near each cell. Cells gather, since OpenCL 1.2 has no atomic add for floats.

// The points' rows follow their columns. Each layer of work items makes one plane.

// As Footprint.indexOf.
int weight_index(int point, int cell, int shift, int span) {
    return (point & ((1 << shift) - 1)) * span + span / 2 + cell - (point >> shift);
}

kernel void splat(global const int *xs, global const float *planes, int count,
                  global const int *tile_starts, int frame_width, int frame_height,
                  global const float *weights, int shift, int reach, int span,
                  global float *means, int width, int height) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= width || y >= height) {
        return;
    }
    global const int *ys = xs + count;
    global const float *values = planes + get_global_id(2) * count;
    int tiles_across = ((frame_width - 1) >> TILE_SHIFT) + 1;
    int left = (max(0, x - reach) << shift) >> TILE_SHIFT;
    int top = (max(0, y - reach) << shift) >> TILE_SHIFT;
    int right = (min(frame_width, (x + reach + 1) << shift) - 1) >> TILE_SHIFT;
    int bottom = (min(frame_height, (y + reach + 1) << shift) - 1) >> TILE_SHIFT;
    float sum = 0, total = 0;
    for (int row = top; row <= bottom; row++) {
        int end = tile_starts[row * tiles_across + right + 1];
        // A point of these tiles that is out of reach falls on the zeros that pad the table.
        for (int k = tile_starts[row * tiles_across + left]; k < end; k++) {
            float weight = weights[weight_index(xs[k], x, shift, span)]
                         * weights[weight_index(ys[k], y, shift, span)];
            total += weight;
            sum += weight * values[k];
        }
    }
    means[(get_global_id(2) * height + y) * width + x] = total > 0 ? sum / total : NAN;
}
