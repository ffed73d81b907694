// Comes before every other OpenCL shader. GROUP, the work items in a group, is a power of two.

// Fused multiply-adds round differently from the CPU kernels that these must agree with.
#pragma OPENCL FP_CONTRACT OFF

// A number that orders as (score, id) does.
ulong rank_of(float score, int id) {
    uint bits = as_uint(score + 0.0f);
    return (ulong) (bits ^ (bits >> 31 ? 0xFFFFFFFFu : 0x80000000u)) << 32 | (uint) id;
}

// The least of the group's values, by a tree in local memory. Every work item of the group must call it.
ulong group_min(ulong own, local ulong *tree) {
    int item = get_local_id(0);
    tree[item] = own;
    for (int width = GROUP / 2; width > 0; width /= 2) {
        barrier(CLK_LOCAL_MEM_FENCE);
        if (item < width) {
            tree[item] = min(tree[item], tree[item + width]);
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    ulong least = tree[0];
    barrier(CLK_LOCAL_MEM_FENCE);
    return least;
}

// The same for a sum.
float group_sum(float own, local float *tree) {
    int item = get_local_id(0);
    tree[item] = own;
    for (int width = GROUP / 2; width > 0; width /= 2) {
        barrier(CLK_LOCAL_MEM_FENCE);
        if (item < width) {
            tree[item] += tree[item + width];
        }
    }
    barrier(CLK_LOCAL_MEM_FENCE);
    float sum = tree[0];
    barrier(CLK_LOCAL_MEM_FENCE);
    return sum;
}

// One of the planes of an Extent.java, whose int4 holds the first plane's size and then the second's and third's.
typedef struct {
    int start, width, height;
} Plane;

Plane plane_of(int4 extent, int index) {
    int2 size = index == 1 || index == 2 ? extent.zw : extent.xy;
    int subsampled = clamp(index - 1, 0, 2);
    return (Plane) {(index - subsampled) * extent.x * extent.y + subsampled * extent.z * extent.w, size.x, size.y};
}

int4 coarser(int4 extent, int shift) {
    return (extent + (1 << shift) - 1) >> shift;
}

bool contains(int width, int height, int x, int y) {
    return x >= 0 && y >= 0 && x < width && y < height;
}

// An AffineMotion.java is the first six of a float8: u, ux, uy, v, vx, vy.
float2 motion_at(float8 motion, float2 place) {
    return motion.s03 + motion.s14 * place.x + motion.s25 * place.y;
}
