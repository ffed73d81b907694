// Moves a plane by an affine map, a run of RUN cells at a time. One work item a cell.

float cell(global const float *values, int width, int height, int x, int y) {
    return x >= 0 && x < width && y >= 0 && y < height ? values[y * width + x] : 0;
}

float between(global const float *values, int width, int height, int x, int y, float share) {
    float left = cell(values, width, height, x, y);
    return left + (cell(values, width, height, x + 1, y) - left) * share;
}

kernel void resample(global const float *from, int from_width, int from_height,
                     float u0, float ux, float uy, float v0, float vx, float vy,
                     global float *into, int width, int height) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x >= width || y >= height) {
        return;
    }
    float middle = x / RUN * RUN + (RUN - 1) / 2.0f;
    float u = u0 + ux * middle + uy * y, v = v0 + vx * middle + vy * y;
    int across = (int) floor(u), down = (int) floor(v);
    float upper = between(from, from_width, from_height, x + across, y + down, u - across);
    float lower = between(from, from_width, from_height, x + across, y + down + 1, u - across);
    into[y * width + x] = upper + (lower - upper) * (v - down);
}
