// What DctSearch does before and after the search arrays, and the copy. Each layer of work items has one target.

// Nearly the best factor for a patch that is known at one side alone, and sweeps enough for it to settle.
#define OVER_RELAXATION (2 / (1 + 1.5f / PATCH))
#define PREFILL_SWEEPS (8 * PATCH)

// GradientPrefill, by red-black over-relaxation. The whole group must call it.
void prefill(local float *values, local const uchar *missing) {
    for (int sweep = 0; sweep < 2 * PREFILL_SWEEPS; sweep++) {
        barrier(CLK_LOCAL_MEM_FENCE);
        // A patch's side is odd, so every second index has one colour.
        for (int i = 2 * get_local_id(0) + sweep % 2; i < AREA; i += 2 * GROUP) {
            int x = i % PATCH, y = i / PATCH;
            if (missing[i]) {
                float sum = (x > 0 ? values[i - 1] : 0) + (x < PATCH - 1 ? values[i + 1] : 0)
                          + (y > 0 ? values[i - PATCH] : 0) + (y < PATCH - 1 ? values[i + PATCH] : 0);
                int count = (x > 0) + (x < PATCH - 1) + (y > 0) + (y < PATCH - 1);
                values[i] += OVER_RELAXATION * (sum / count - values[i]);
            }
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
}

// One group a channel. It gives the strongest coefficients, with 0 for those that Dct.java would drop.
kernel void transform_targets(global const float *lab, global const uchar *unknown, int2 size,
                              global const Batch *batch, global const float *basis, float negligible,
                              global int *keys, global float *coefficients) {
    local float values[AREA], rows[AREA];
    local uchar missing[AREA];
    int item = get_local_id(0), channel = get_group_id(0), target = get_global_id(2);
    if (target >= batch->count) {
        return;
    }
    Canvas canvas = {lab, 0, unknown, size.x, size.y};
    int left = batch->targets[target] % size.x - RADIUS, top = batch->targets[target] / size.x - RADIUS;
    for (int i = item; i < AREA; i += GROUP) {
        int x = left + i % PATCH, y = top + i / PATCH;
        missing[i] = !is_known(&canvas, x, y);
        values[i] = missing[i] ? 0 : lab[(channel * size.y + y) * size.x + x];
    }
    prefill(values, missing);
    for (int i = item; i < AREA; i += GROUP) {
        rows[i] = 0;
        for (int x = 0; x < PATCH; x++) {
            rows[i] += values[i / PATCH * PATCH + x] * basis[i % PATCH * PATCH + x];
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int i = item; i < AREA; i += GROUP) {
        values[i] = 0;
        for (int y = 0; y < PATCH; y++) {
            values[i] += rows[y * PATCH + i % PATCH] * basis[i / PATCH * PATCH + y];
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int i = item; i < AREA; i += GROUP) {
        float strength = fabs(values[i]);
        int rank = 0, as_strong = 0;
        for (int j = 0; j < AREA; j++) {
            rank += fabs(values[j]) > strength || (fabs(values[j]) == strength && j < i);
            as_strong += fabs(values[j]) >= strength;
        }
        if (rank < KEPT) {
            keys[target * SLOTS + channel * KEPT + rank] = channel * AREA + i;
            coefficients[target * SLOTS + channel * KEPT + rank] =
                as_strong <= KEPT && strength > negligible ? values[i] : 0;
        }
    }
}

// KnownPixelDistance.java, from the patch at (left, top) to the exemplar at a corner.
float distance_to(const Canvas *canvas, int left, int top, int corner) {
    float sum = 0, lightness = 0;
    int known = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
        global const float *plane = canvas->lab + channel * canvas->width * canvas->height;
        for (int y = 0; y < PATCH; y++) {
            for (int x = 0; x < PATCH; x++) {
                if (is_known(canvas, left + x, top + y)) {
                    float own = plane[(top + y) * canvas->width + left + x];
                    float difference = plane[corner + y * canvas->width + x] - own;
                    sum += difference * difference;
                    lightness += channel == 0 ? own : 0;
                    known += channel == 0;
                }
            }
        }
    }
    for (int i = 0; i < 4; i++) {
        int x = i % 2 * (PATCH - 1), y = i / 2 * (PATCH - 1);
        if (!is_known(canvas, left + x, top + y)) {
            float difference = canvas->lab[corner + y * canvas->width + x] - lightness / known;
            sum += difference * difference * TIE_WEIGHT;
        }
    }
    return sum;
}

// The local descent of Reranker.java, among the corners that are usable.
int descend(const Canvas *canvas, int left, int top, global const uchar *usable, int best) {
    float least = distance_to(canvas, left, top, best);
    for (int centre = -1; centre != best;) {
        centre = best;
        for (int step = 0; step < 9; step++) {
            int corner = centre + (step / 3 - 1) * canvas->width + step % 3 - 1;
            float own = corner >= 0 && usable[corner] ? distance_to(canvas, left, top, corner) : INFINITY;
            if (own < least) {
                least = own;
                best = corner;
            }
        }
    }
    return best;
}

// One group re-ranks a target's shortlist, and copies the winner. Patches do not touch, and no exemplar is written.
kernel void copy_best(global float *lab, global float *confidence, global uchar *unknown, int2 size,
                      global const int *corners, global const uchar *usable, global const int *shortlists, int wanted,
                      global Batch *batch, global int *sources) {
    local ulong tree[GROUP];
    local int winner;
    local float inherited;
    int item = get_local_id(0), target = get_global_id(2);
    if (target >= batch->count) {
        return;
    }
    Canvas canvas = {lab, confidence, unknown, size.x, size.y};
    int left = batch->targets[target] % size.x - RADIUS, top = batch->targets[target] / size.x - RADIUS;
    ulong best = ULONG_MAX;
    for (int i = item; i < wanted; i += GROUP) {
        int corner = corners[shortlists[target * wanted + i]];
        best = min(best, rank_of(distance_to(&canvas, left, top, corner), corner));
    }
    best = group_min(best, tree);
    if (item == 0) {
        winner = descend(&canvas, left, top, usable, (int) best);
        inherited = confidence_around(&canvas, left + RADIUS, top + RADIUS);
    }
    barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);
    for (int i = item; i < AREA; i += GROUP) {
        int x = left + i % PATCH, y = top + i / PATCH, pixel = y * size.x + x;
        if (contains(size.x, size.y, x, y) && unknown[pixel]) {
            int source = winner + i / PATCH * size.x + i % PATCH;
            for (int channel = 0; channel < CHANNELS; channel++) {
                lab[channel * size.x * size.y + pixel] = lab[channel * size.x * size.y + source];
            }
            sources[pixel] = source;
            confidence[pixel] = inherited;
            unknown[pixel] = 0;
            atomic_dec(&batch->remaining);
        }
    }
}
