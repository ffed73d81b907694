// What the shaders of a hole's window share.

// The planes of Uncertainty.java.
enum { TOTAL, INHERITED, FADE_IN };

// One work item's sample of a window's planes, and the pixel that it goes with.
typedef struct {
    bool inside;
    int x, y, plane, at, pixel;
} Sample;

// Sizes tell the subsampling, but for a plane so small that it makes no difference.
int subsampling(int pixels, int samples) {
    return samples == pixels ? 0 : samples == (pixels + 1) / 2 ? 1 : 2;
}

Sample own_sample(int4 extent) {
    int x = get_global_id(0), y = get_global_id(1), p = get_global_id(2);
    Plane own = plane_of(extent, p);
    return (Sample) {x < own.width && y < own.height, x, y, p, own.start + y * own.width + x,
                     (y << subsampling(extent.y, own.height)) * extent.x + (x << subsampling(extent.x, own.width))};
}

// Interpolates the cells of one of a window's planes at a sample. Beyond the outermost centres, the edge holds.
float from_cells(global const float *cells, int4 extent, int plane, int x, int y) {
    Plane grid = plane_of(coarser(extent, CELL_SHIFT), plane);
    int2 last = (int2) (grid.width - 1, grid.height - 1);
    float2 place = clamp(((float2) (x, y) + 0.5f) / (1 << CELL_SHIFT) - 0.5f, (float2) 0, convert_float2(last));
    int2 first = convert_int2(place), second = min(first + 1, last);
    float2 share = place - convert_float2(first);
    global const float *upper = cells + grid.start + first.y * grid.width;
    global const float *lower = cells + grid.start + second.y * grid.width;
    return mix(mix(upper[first.x], upper[second.x], share.x), mix(lower[first.x], lower[second.x], share.x), share.y);
}

// A blur that does not darken the plane's edge.
float mean_around(global const float *values, Plane own, int x, int y, constant float *taps, int radius) {
    float sum = 0, total = 0;
    for (int row = max(0, y - radius); row <= min(own.height - 1, y + radius); row++) {
        for (int column = max(0, x - radius); column <= min(own.width - 1, x + radius); column++) {
            float weight = taps[row - y + radius] * taps[column - x + radius];
            sum += weight * values[own.start + row * own.width + column];
            total += weight;
        }
    }
    return sum / total;
}
