// Builds Kwok's search arrays: DCT, truncation, then compaction by count, scan and scatter.
// Segment key * blocks + block holds the entries of one coefficient for one BLOCK of exemplars.

#define AREA (PATCH * PATCH)
#define KEYS (CHANNELS * AREA)
#define SLOTS (CHANNELS * KEPT)
#define NO_KEY (-1)

void transform(global const float *patch, int stride, global const float *basis, float *coefficients) {
    for (int i = 0; i < AREA; i++) {
        coefficients[i] = 0;
    }
    for (int y = 0; y < PATCH; y++) {
        for (int u = 0; u < PATCH; u++) {
            float row = 0;
            for (int x = 0; x < PATCH; x++) {
                row += patch[y * stride + x] * basis[u * PATCH + x];
            }
            for (int v = 0; v < PATCH; v++) {
                coefficients[v * PATCH + u] += row * basis[v * PATCH + y];
            }
        }
    }
}

float strongest_dropped(const float *coefficients, float negligible) {
    float strongest[KEPT + 1];
    for (int place = 0; place <= KEPT; place++) {
        strongest[place] = negligible;
    }
    for (int i = 0; i < AREA; i++) {
        float sinking = fabs(coefficients[i]);
        for (int place = 0; place <= KEPT; place++) {
            float held = strongest[place];
            strongest[place] = max(held, sinking);
            sinking = min(held, sinking);
        }
    }
    return strongest[KEPT];
}

// One work item an exemplar, from the first to before the end. Its slot s is at s * count + id, so that writes coalesce.
kernel void truncate_spectra(global const float *features, int width, int height, global const int *corners, int count,
                             int first, int end, global const float *basis, float negligible,
                             global int *keys, global float *values, global float *base_scores) {
    int id = first + get_global_id(0);
    if (id >= end) {
        return;
    }
    size_t slot = 0;
    float base = 0;
    for (int channel = 0; channel < CHANNELS; channel++) {
        float coefficients[AREA];
        transform(features + channel * width * height + corners[id], width, basis, coefficients);
        float cutoff = strongest_dropped(coefficients, negligible);
        for (int i = 0; i < AREA; i++) {
            if (fabs(coefficients[i]) > cutoff) {
                keys[slot * count + id] = channel * AREA + i;
                values[slot++ * count + id] = coefficients[i];
                base += coefficients[i] * coefficients[i];
            }
        }
    }
    for (; slot < SLOTS; slot++) {
        keys[slot * count + id] = NO_KEY;
    }
    base_scores[id] = base;
}

// One group a block.
kernel void count_entries(global const int *keys, int count, global int *segment_sizes) {
    local int sizes[KEYS];
    int item = get_local_id(0), block = get_group_id(0);
    for (int key = item; key < KEYS; key += GROUP) {
        sizes[key] = 0;
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int id = block * BLOCK + item; id < min(count, (block + 1) * BLOCK); id += GROUP) {
        for (size_t slot = 0; slot < SLOTS && keys[slot * count + id] != NO_KEY; slot++) {
            atomic_inc(&sizes[keys[slot * count + id]]);
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int key = item; key < KEYS; key += GROUP) {
        segment_sizes[key * get_num_groups(0) + block] = sizes[key];
    }
}

// Turns sizes into starts, and appends their total. Run as one group, in which each item takes a stretch.
kernel void scan_counts(global int *segments, int count) {
    local int stretch_sums[GROUP];
    int item = get_local_id(0);
    int stretch = (count + GROUP - 1) / GROUP;
    int from = min(count, item * stretch), to = min(count, from + stretch);
    int sum = 0;
    for (int i = from; i < to; i++) {
        sum += segments[i];
    }
    stretch_sums[item] = sum;
    barrier(CLK_LOCAL_MEM_FENCE);
    int start = 0;
    for (int earlier = 0; earlier < item; earlier++) {
        start += stretch_sums[earlier];
    }
    for (int i = from; i < to; i++) {
        int size = segments[i];
        segments[i] = start;
        start += size;
    }
    if (item == GROUP - 1) {
        segments[count] = start;
    }
}

// One group a block. The order within a segment does not matter, since an exemplar is in it at most once.
kernel void scatter_entries(global const int *keys, global const float *values, int count,
                            global const int *segment_starts, global int *entry_ids, global float *entry_values) {
    local int next_place[KEYS];
    int item = get_local_id(0), block = get_group_id(0);
    for (int key = item; key < KEYS; key += GROUP) {
        next_place[key] = segment_starts[key * get_num_groups(0) + block];
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    for (int id = block * BLOCK + item; id < min(count, (block + 1) * BLOCK); id += GROUP) {
        for (size_t slot = 0; slot < SLOTS && keys[slot * count + id] != NO_KEY; slot++) {
            int place = atomic_inc(&next_place[keys[slot * count + id]]);
            entry_ids[place] = id;
            entry_values[place] = values[slot * count + id];
        }
    }
}
