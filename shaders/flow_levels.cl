// The steps of OpticalFlowEstimator and FlowCompletion around the search. A flow is a plane of u and one of v.

// The planes of Matches.java.
enum { U, V, WARP_ERROR, BIAS, MEAN, VARIANCE, XX, XY, YY };

float2 centre_of(int x, int y) {
    return (float2) (x, y) * SPACING + (SPACING - 1) / 2.0f;
}

float mean_of_four(global const float *fine, int width, int x, int y) {
    int at = 2 * y * width + 2 * x;
    return ((fine[at] + fine[at + width]) + (fine[at + 1] + fine[at + width + 1])) * 0.25f;
}

// Each layer of work items has one of the two pictures. Each level of both lies after the level before.
kernel void halve(global const float *pictures, int2 size, global float *levels) {
    int x = get_global_id(0), y = get_global_id(1), picture = get_global_id(2);
    int2 coarse = size / 2;
    if (x < coarse.x && y < coarse.y) {
        levels[(picture * coarse.y + y) * coarse.x + x] =
            mean_of_four(pictures + picture * size.x * size.y, size.x, x, y);
    }
}

// One group a picture makes so many more levels.
kernel void halve_small_levels(global float *levels, int2 size, int count) {
    int picture = get_global_id(2);
    for (int level = 0; level < count; level++) {
        int2 coarse = size / 2;
        global float *next = levels + 2 * size.x * size.y;
        for (int i = get_local_id(0); i < coarse.x * coarse.y; i += GROUP) {
            next[picture * coarse.x * coarse.y + i] =
                mean_of_four(levels + picture * size.x * size.y, size.x, i % coarse.x, i / coarse.x);
        }
        barrier(CLK_GLOBAL_MEM_FENCE);
        levels = next;
        size = coarse;
    }
}

// The dominant motion on a level twice as fine, between a part of one picture and the other's part that it leads to.
// The last two values are how much further that part lies.
float8 motion_between_parts(float8 motion, int2 size, int4 part) {
    motion.s03 = 2 * motion_at(motion, (float2) (-0.25f));
    float2 corner = convert_float2(part.xy), extent = convert_float2(part.zw);
    float2 room_after = convert_float2(size) - corner - extent;
    motion.s67 = floor(clamp(motion_at(motion, corner + extent / 2), -corner, room_after) + 0.5f);
    motion.s03 = motion_at(motion, corner) - motion.s67;
    return motion;
}

// Each node starts from the dominant motion, plus the rest of the flow at the node above it, if there are any.
kernel void guess_from_coarser(global const float8 *dominant, global const float *coarse_flow, int2 coarse_nodes,
                               int2 size, int4 part, int2 nodes, global float8 *start, global float *guess) {
    int x = get_global_id(0), y = get_global_id(1), node = y * nodes.x + x;
    if (x >= nodes.x || y >= nodes.y) {
        return;
    }
    float8 motion = motion_between_parts(*dominant, size, part);
    float2 rest = 0;
    if (coarse_nodes.x > 0) {
        int2 above = min((part.xy / SPACING + (int2) (x, y)) >> 1, coarse_nodes - 1);
        int at = above.y * coarse_nodes.x + above.x;
        rest = 2 * (float2) (coarse_flow[at], coarse_flow[coarse_nodes.x * coarse_nodes.y + at]);
    }
    float2 own = rest + motion_at(motion, centre_of(x, y));
    guess[node] = own.x;
    guess[nodes.x * nodes.y + node] = own.y;
    if (node == 0) {
        *start = motion;
    }
}

// Pools the matches around each node, less the dominant motion. With any strictness, each is first held against the
// flow that was pooled before.
kernel void pool_matches(global const float *matches, int2 nodes, global const float8 *dominant,
                         constant float *taps, int radius, float strictness, global const float *pooled,
                         global float *flow, global uchar *unmatched) {
    int x = get_global_id(0), y = get_global_id(1), count = nodes.x * nodes.y;
    if (x >= nodes.x || y >= nodes.y) {
        return;
    }
    float3 tensor = 0;
    float2 pull = 0;
    for (int row = max(0, y - radius); row <= min(nodes.y - 1, y + radius); row++) {
        for (int column = max(0, x - radius); column <= min(nodes.x - 1, x + radius); column++) {
            int other = row * nodes.x + column;
            global const float *match = matches + other;
            float error = match[WARP_ERROR * count];
            if (isnan(error)) {
                continue;
            }
            float2 rest = (float2) (match[U * count], match[V * count]) - motion_at(*dominant, centre_of(column, row));
            float doubt = (error + LEAST_WARP_ERROR) * (1 + UNEXPLAINED_WEIGHT * error / (match[VARIANCE * count] + 1));
            if (strictness > 0) {
                float2 off = rest - (float2) (pooled[other], pooled[count + other]);
                doubt *= 1 + strictness * (off.x * off.x + off.y * off.y);
            }
            float weight = taps[row - y + radius] * taps[column - x + radius] / doubt;
            float3 own = weight * (float3) (match[XX * count], match[XY * count], match[YY * count]);
            tensor += own;
            pull += own.xy * rest.x + own.yz * rest.y;
        }
    }
    float xx = tensor.x + PRIOR, xy = tensor.y, yy = tensor.z + PRIOR, inverse = 1 / (xx * yy - xy * xy);
    int node = y * nodes.x + x;
    flow[node] = (yy * pull.x - xy * pull.y) * inverse;
    flow[count + node] = (xx * pull.y - xy * pull.x) * inverse;
    unmatched[node] = unmatched[count + node] = isnan(matches[WARP_ERROR * count + node]);
}
