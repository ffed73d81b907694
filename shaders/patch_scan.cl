// Exhaustive search: one work item an exemplar, so that neighbouring items read neighbouring pixels.

kernel void measure(global const float *features, global const int *corners, int count,
                    global const int *offsets, global const float *values, global const float *weights, int terms,
                    global ulong *group_best) {
    local ulong tree[GROUP];
    // Spare work items repeat the last exemplar.
    int id = min((int) get_global_id(0), count - 1);
    global const float *patch = features + corners[id];
    float sum = 0;
    for (int t = 0; t < terms; t++) {
        float difference = patch[offsets[t]] - values[t];
        sum += difference * difference * weights[t];
    }
    ulong best = group_min(rank_of(sum, id), tree);
    if (get_local_id(0) == 0) {
        group_best[get_group_id(0)] = best;
    }
}

// Run as one group.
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
