// Inverse search of 8x8 patches, one work item a node. NaN marks masked pixels. It follows PlainPatchFlow step by step.

// A part of a picture. All beyond it is masked.
typedef struct {
    global const float *pixels;
    int stride, width, height;
} View;

typedef struct {
    float8 values[8], slopes_x[8], slopes_y[8];
    float mean, variance, slope_x, slope_y, xx, xy, yy;
    int left, top;
} Patch;

typedef struct {
    float u, v, cost, warp_error, bias, pull_x, pull_y;
} Place;

float8 row_at(const View *picture, int x, int y) {
    if (y < 0 || y >= picture->height) {
        return (float8) NAN;
    }
    if (x >= 0 && x <= picture->width - 8) {
        return vload8(0, picture->pixels + y * picture->stride + x);
    }
    float row[8];
    for (int i = 0; i < 8; i++) {
        row[i] = x + i >= 0 && x + i < picture->width ? picture->pixels[y * picture->stride + x + i] : NAN;
    }
    return vload8(0, row);
}

float8 or_zero(float8 values) {
    return select(values, (float8) 0, isnan(values));
}

float total(float8 c) {
    return ((c.s0 + c.s1) + (c.s2 + c.s3)) + ((c.s4 + c.s5) + (c.s6 + c.s7));
}

bool describe(const View *from, Patch *patch) {
    float8 count = 0, sum = 0, squares = 0, sum_x = 0, sum_y = 0, xx = 0, xy = 0, yy = 0;
    for (int row = 0; row < 8; row++) {
        int x = patch->left, y = patch->top + row;
        float8 raw = row_at(from, x, y), nothing = raw * 0, value = or_zero(raw);
        float8 slope_x = or_zero((row_at(from, x + 1, y) - row_at(from, x - 1, y)) * 0.5f + nothing);
        float8 slope_y = or_zero((row_at(from, x, y + 1) - row_at(from, x, y - 1)) * 0.5f + nothing);
        patch->values[row] = raw;
        patch->slopes_x[row] = slope_x;
        patch->slopes_y[row] = slope_y;
        count += or_zero(nothing + 1);
        sum += value;
        squares += value * value;
        sum_x += slope_x;
        sum_y += slope_y;
        xx += slope_x * slope_x;
        xy += slope_x * slope_y;
        yy += slope_y * slope_y;
    }
    float each = 1 / total(count);
    patch->mean = total(sum) * each;
    patch->variance = fabs(total(squares) * each - patch->mean * patch->mean);
    patch->slope_x = total(sum_x) * each;
    patch->slope_y = total(sum_y) * each;
    patch->xx = total(xx) * each - patch->slope_x * patch->slope_x;
    patch->xy = total(xy) * each - patch->slope_x * patch->slope_y;
    patch->yy = total(yy) * each - patch->slope_y * patch->slope_y;
    return total(count) >= LEAST_PIXELS;
}

float8 between(const View *picture, int x, int y, float share) {
    float8 left = row_at(picture, x, y);
    return left + (row_at(picture, x + 1, y) - left) * share;
}

// Moves the patch to a place if it fits better there.
bool try_at(const View *to, const Patch *patch, float u, float v, Place *best) {
    float x = patch->left + u, y = patch->top + v;
    int left = (int) floor(x), top = (int) floor(y);
    float8 count = 0, sum = 0, squares = 0, pull_x = 0, pull_y = 0;
    float8 upper = between(to, left, top, x - left);
    for (int row = 0; row < 8; row++) {
        float8 lower = between(to, left, top + row + 1, x - left);
        float8 raw = upper + (lower - upper) * (y - top) - patch->values[row] - best->bias;
        float8 difference = or_zero(raw);
        count += or_zero(raw * 0 + 1);
        sum += difference;
        squares += difference * difference;
        pull_x += difference * patch->slopes_x[row];
        pull_y += difference * patch->slopes_y[row];
        upper = lower;
    }
    float each = 1 / total(count), mean = total(sum) * each;
    float warp_error = fabs(total(squares) * each - mean * mean), bias = best->bias + mean;
    float cost = warp_error + BIAS_COST * bias * bias;
    if (total(count) < LEAST_PIXELS || cost >= best->cost) {
        return false;
    }
    *best = (Place) {u, v, cost, warp_error, bias, total(pull_x) * each - mean * patch->slope_x,
                     total(pull_y) * each - mean * patch->slope_y};
    return true;
}

void descend(const View *to, const Patch *patch, Place *best) {
    float xx = patch->xx + DAMPING, xy = patch->xy, yy = patch->yy + DAMPING, inverse = 1 / (xx * yy - xy * xy);
    for (int step = 0; step < MOST_STEPS; step++) {
        float u = (xy * best->pull_y - yy * best->pull_x) * inverse;
        float v = (xy * best->pull_x - xx * best->pull_y) * inverse;
        if (u * u + v * v < CONVERGED || !try_at(to, patch, best->u + u, best->v + v, best)) {
            return;
        }
    }
}

// The two pictures of a size lie one after the other from `first` on. The part is x, y, width and height in the first;
// in the second it is shifted by the last two of `start`. Guesses and results are planes of nodes.
kernel void match(global const float *pictures, int first, int2 size, int4 part, global const float8 *start,
                  global const float *guess_u, int2 nodes, global float *found) {
    int across = nodes.x, down = nodes.y, x = get_global_id(0), y = get_global_id(1), node = y * across + x;
    if (x >= across || y >= down) {
        return;
    }
    global const float *corner = pictures + first + part.y * size.x + part.x, *guess_v = guess_u + across * down;
    View from = {corner, size.x, part.z, part.w};
    View to = {corner + (size.y + (int) (*start).s7) * size.x + (int) (*start).s6, size.x, part.z, part.w};
    Patch patch = {.left = x * SPACING - (8 - SPACING) / 2, .top = y * SPACING - (8 - SPACING) / 2};
    Place best = {.cost = INFINITY};
    float u = guess_u[node], v = guess_v[node];
    bool matched = !isnan(u) && describe(&from, &patch) && try_at(&to, &patch, u, v, &best);
    if (matched) {
        int neighbours[4] = {y * across + max(0, x - 2), y * across + min(across - 1, x + 2),
                             max(0, y - 2) * across + x, min(down - 1, y + 2) * across + x};
        for (int n = 0; n < 4; n++) {
            float other_u = guess_u[neighbours[n]], other_v = guess_v[neighbours[n]];
            if (fabs(other_u - u) + fabs(other_v - v) > DISTINCT) {
                try_at(&to, &patch, other_u, other_v, &best);
            }
        }
        descend(&to, &patch, &best);
    }
    float results[9] = {
        best.u, best.v, best.warp_error, best.bias, patch.mean, patch.variance, patch.xx, patch.xy, patch.yy};
    for (int i = 0; i < 9; i++) {
        found[i * across * down + node] = matched ? results[i] : NAN;
    }
}
