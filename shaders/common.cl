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
    return tree[0];
}
