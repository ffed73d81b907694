// Kwok's Algorithm 1 on the arrays of search_arrays_build.cl, and the reduction to the best few exemplars.
// Each layer of work items has one target of the batch that fill_front.cl has chosen.

#define DIGIT_BITS 4
#define DIGITS (1 << DIGIT_BITS)

// One group a block, whose scores stay in local memory through all of the query's coefficients.
kernel void score_blocks(global const int *segment_starts, global const int *entry_ids,
                         global const float *entry_values, global const float *base_scores, int count,
                         global const int *query_keys, global const float *query_values, global const Batch *batch,
                         global float *scores, global ulong *block_best) {
    local float own[BLOCK];
    local ulong tree[GROUP];
    int item = get_local_id(0), block = get_group_id(0), target = get_global_id(2);
    if (target >= batch->count) {
        return;
    }
    scores += (size_t) target * count;
    block_best += target * get_num_groups(0);
    int first = block * BLOCK, size = min(BLOCK, count - first);
    for (int i = item; i < size; i += GROUP) {
        own[i] = base_scores[first + i];
    }
    for (int q = target * SLOTS; q < (target + 1) * SLOTS; q++) {
        barrier(CLK_LOCAL_MEM_FENCE);
        int segment = query_keys[q] * get_num_groups(0) + block;
        for (int e = segment_starts[segment] + item; e < segment_starts[segment + 1]; e += GROUP) {
            own[entry_ids[e] - first] += entry_values[e] * (-2 * query_values[q]);
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    ulong best = ULONG_MAX;
    for (int i = item; i < size; i += GROUP) {
        scores[first + i] = own[i];
        best = min(best, rank_of(own[i], first + i));
    }
    best = group_min(best, tree);
    if (item == 0) {
        block_best[block] = best;
    }
}

// The n-th lowest of some distinct ranks, counting from 1, found a digit at a time. The whole group must call it.
ulong nth_lowest(global const ulong *ranks, int count, int n, local int *histogram) {
    int item = get_local_id(0);
    ulong found = 0;
    for (int shift = 64 - DIGIT_BITS; shift >= 0; shift -= DIGIT_BITS) {
        for (int digit = item; digit < DIGITS; digit += GROUP) {
            histogram[digit] = 0;
        }
        barrier(CLK_LOCAL_MEM_FENCE);
        for (int i = item; i < count; i += GROUP) {
            ulong beyond = (ranks[i] ^ found) >> shift;
            if (beyond < DIGITS) {
                atomic_inc(&histogram[beyond]);
            }
        }
        barrier(CLK_LOCAL_MEM_FENCE);
        int digit = 0;
        for (; digit < DIGITS - 1 && histogram[digit] < n; digit++) {
            n -= histogram[digit];
        }
        found |= (ulong) digit << shift;
        barrier(CLK_LOCAL_MEM_FENCE);
    }
    return found;
}

// One group a target. The wanted-th best of the blocks' bests is a bar that all winners pass, and only that many blocks
// have anything under it. With fewer blocks than are wanted, the bar comes out as the highest rank there is.
kernel void select_best(global const float *scores, int count, global const ulong *block_best, int blocks, int wanted,
                        global const Batch *batch, global ulong *survivors, global int *best) {
    local int histogram[DIGITS];
    local int survivor_count, best_count;
    int item = get_local_id(0), target = get_global_id(2);
    if (target >= batch->count) {
        return;
    }
    scores += (size_t) target * count;
    block_best += target * blocks;
    survivors += (size_t) target * wanted * BLOCK;
    best += target * wanted;
    if (item == 0) {
        survivor_count = 0;
        best_count = 0;
    }
    ulong bar = nth_lowest(block_best, blocks, wanted, histogram);
    for (int block = item; block < blocks; block += GROUP) {
        int end = block_best[block] <= bar ? min(count, (block + 1) * BLOCK) : 0;
        for (int id = block * BLOCK; id < end; id++) {
            ulong own = rank_of(scores[id], id);
            if (own <= bar) {
                survivors[atomic_inc(&survivor_count)] = own;
            }
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE | CLK_GLOBAL_MEM_FENCE);
    bar = nth_lowest(survivors, survivor_count, wanted, histogram);
    for (int i = item; i < survivor_count; i += GROUP) {
        if (survivors[i] <= bar) {
            best[atomic_inc(&best_count)] = (int) survivors[i];
        }
    }
}
