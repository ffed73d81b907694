// Adds to a picture the detail that sums of samples know of. One work item a cell.

// A coarser grid's value at a cell, interpolated linearly.
float upsampled(global const float *values, int width, int height, int shift_x, int shift_y, int x, int y) {
    float column = clamp((x + 0.5f) / (1 << shift_x) - 0.5f, 0.0f, width - 1.0f);
    float row = clamp((y + 0.5f) / (1 << shift_y) - 0.5f, 0.0f, height - 1.0f);
    int left = (int) column, right = min(left + 1, width - 1);
    global const float *upper = values + (int) row * width;
    global const float *lower = values + min((int) row + 1, height - 1) * width;
    float above = upper[left] + (upper[right] - upper[left]) * (column - left);
    float below = lower[left] + (lower[right] - lower[left]) * (column - left);
    return above + (below - above) * (row - (int) row);
}

// The result replaces the sums.
kernel void refine(global const float *base, int base_width, int base_height, int base_shift_x, int base_shift_y,
                   global const float *confidence, int confidence_width, int confidence_height, int confidence_shift_x, int confidence_shift_y,
                   global float *sums, global const float *weights, float prior, int width, int height) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= width || y >= height) {
        return;
    }
    int at = y * width + x;
    float below = upsampled(base, base_width, base_height, base_shift_x, base_shift_y, x, y);
    float detail = (sums[at] - weights[at] * below) / (weights[at] + prior);
    sums[at] = below + upsampled(confidence, confidence_width, confidence_height, confidence_shift_x, confidence_shift_y, x, y) * detail;
}

// Adds a last correction, and rounds.
kernel void quantise(global const float *base, int base_width, int base_height, int base_shift_x, int base_shift_y,
                   global const float *added, int added_width, int added_height, int added_shift_x, int added_shift_y,
                   global uchar *samples, int width, int height) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x < width && y < height) {
        float picture = upsampled(base, base_width, base_height, base_shift_x, base_shift_y, x, y);
        float correction = upsampled(added, added_width, added_height, added_shift_x, added_shift_y, x, y);
        samples[y * width + x] = convert_uchar_sat_rte(picture + correction);
    }
}
