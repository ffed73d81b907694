// The steps of HarmonicPrior and HaloDetector.

kernel void square_detail(global const float *picture, global const float *blurred, int4 extent,
                          global float *squares) {
    Sample own = own_sample(extent);
    if (own.inside) {
        float detail = picture[own.at] - from_cells(blurred, extent, 0, own.x, own.y);
        squares[own.at] = detail * detail;
    }
}

// The roughness follows the uncertainty.
kernel void rate_harmonic_fill(global const float *cells, global const float *depth, int4 extent,
                               float least_roughness, float reach, global float *doubt) {
    Sample own = own_sample(extent);
    if (own.inside) {
        float roughness = from_cells(cells, extent, 0, own.x, own.y);
        doubt[own.at] = (roughness + least_roughness) * min(depth[own.at], reach) + 1;
        doubt[extent.x * extent.y + own.at] = roughness;
    }
}

// One group a ring, whose pixels are listed one ring after the other. It gives a sum of errors and their number.
kernel void measure_rings(global const float *picture, global const float *candidate, global const float *uncertainty,
                          int area, global const int *pixels, int2 counts, global float2 *sums) {
    local float tree[GROUP];
    int ring = get_group_id(0), first = ring * counts.x, end = counts.x + ring * counts.y;
    float sum = 0, count = 0;
    for (int i = first + get_local_id(0); i < end; i += GROUP) {
        int at = pixels[i];
        if (!isnan(candidate[at]) && uncertainty[INHERITED * area + at] == 0) {
            sum += fabs(candidate[at] - picture[at]);
            count++;
        }
    }
    sum = group_sum(sum, tree);
    count = group_sum(count, tree);
    if (get_local_id(0) == 0) {
        sums[ring] = (float2) (sum, count);
    }
}
