// The mean of each 2x2 block. Width and height are the finer level's.

kernel void halve(global const float *fine, int width, int height, global float *coarse) {
    int x = get_global_id(0), y = get_global_id(1);
    if (x < width / 2 && y < height / 2) {
        int at = 2 * y * width + 2 * x;
        float left = fine[at] + fine[at + width], right = fine[at + 1] + fine[at + width + 1];
        coarse[y * (width / 2) + x] = (left + right) * 0.25f;
    }
}
