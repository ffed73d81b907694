// Exhaustive search: one work item an exemplar, so that neighbouring items read neighbouring pixels.

// As in Norm.java.
enum { SQUARED, ABSOLUTE, LARGEST };

// Compares the exemplars from `first` up to `end` whose corners lie in the columns from `left` up to `right`.
// The terms' values and weights follow their offsets.
kernel void measure(global const float *features, global const int *corners, int first, int end,
                    int width, int left, int right, int norm,
                    global const int *offsets, int terms, global ulong *group_best) {
    local ulong tree[GROUP];
    global const float *values = (global const float *) offsets + terms, *weights = values + terms;
    // Spare work items repeat the last exemplar.
    int id = min(first + (int) get_global_id(0), end - 1);
    int column = corners[id] % width;
    bool inside = column >= left && column < right;
    global const float *patch = features + corners[id];
    float sum = 0;
    for (int t = 0; inside && t < terms; t++) {
        float difference = fabs(patch[offsets[t]] - values[t]);
        float term = (norm == SQUARED ? difference * difference : difference) * weights[t];
        sum = norm == LARGEST ? max(sum, term) : sum + term;
    }
    ulong best = group_min(inside ? rank_of(sum, id) : ULONG_MAX, tree);
    if (get_local_id(0) == 0) {
        group_best[get_group_id(0)] = best;
    }
}

// Run as one group. With no exemplar in the window, the result is -1.
kernel void best_of_groups(global const ulong *group_best, int groups, global int *nearest) {
    local ulong tree[GROUP];
    ulong best = ULONG_MAX;
    for (int g = get_local_id(0); g < groups; g += GROUP) {
        best = min(best, group_best[g]);
    }
    best = group_min(best, tree);
    if (get_local_id(0) == 0) {
        *nearest = (int) best;
    }
}
