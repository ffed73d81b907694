// Normalised convolution with an elliptic window for each 2×2 cells. Planes of one kind lie one after another.

kernel void steered_filter(global const float *weights, global const float *sums, global const float *windows,
                           int windows_across, int window_count, int radius, int margin, global float *out,
                           int width, int height) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= width || y >= height) {
        return;
    }
    int stride = width + 2 * margin, size = stride * (height + 2 * margin);
    int centre = (y + margin) * stride + x + margin, window = y / 2 * windows_across + x / 2;
    float xx = windows[window], xy = windows[window_count + window], yy = windows[2 * window_count + window];
    float weight = weights[centre], totals[CHANNELS];
    for (int c = 0; c < CHANNELS; c++) {
        totals[c] = sums[c * size + centre];
    }
    for (int j = 0; j <= radius; j++) {
        for (int i = j == 0 ? 1 : -radius; i <= radius; i++) {
            float base = fmax(0.0f, 1 - (xx * (i * i) + xy * (i * j) + yy * (j * j)));
            float square = base * base, tap = square * square * (square * square);
            int step = j * stride + i;
            weight += tap * (weights[centre + step] + weights[centre - step]);
            for (int c = 0; c < CHANNELS; c++) {
                totals[c] += tap * (sums[c * size + centre + step] + sums[c * size + centre - step]);
            }
        }
    }
    for (int c = 0; c < CHANNELS; c++) {
        out[(c * height + y) * width + x] = totals[c] / weight;
    }
}
