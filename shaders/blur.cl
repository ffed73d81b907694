// Separable convolution, with zeros beyond the edge.

kernel void blur_columns(global const float *in, int width, int height, global const float *taps, int radius,
                         global float *out) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= width || y >= height) {
        return;
    }
    float sum = 0;
    for (int row = max(0, y - radius); row <= min(height - 1, y + radius); row++) {
        sum += in[row * width + x] * taps[row - y + radius];
    }
    out[y * width + x] = sum;
}

kernel void blur_rows(global const float *in, int width, int height, global const float *taps, int radius,
                      global float *out) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= width || y >= height) {
        return;
    }
    float sum = 0;
    for (int column = max(0, x - radius); column <= min(width - 1, x + radius); column++) {
        sum += in[y * width + column] * taps[column - x + radius];
    }
    out[y * width + x] = sum;
}
